//! The tokens of Pascal, and the symbol table that they fill.

use lexer_runtime::Lexer;
use std::borrow::Cow;
use std::collections::HashMap;

#[derive(Lexer, Debug)]
#[lexer(kind = Kind, extras = SymbolTable<'s>, ignore(ascii_case), merge_errors)]
#[lexer(skip r"\s+", skip(r"\{", until = "}}"), skip(r"\(\*", until = "*)"), skip r"//[^\r\n]*")]
#[lexer(subpattern quoted = r"'([^'\r\n]|'')*")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(reject("(?&quoted)", "this string is not closed on its line"))]
#[lexer(reject(r#""[^"\r\n]*"?"#, "a Pascal string takes single quotes"))]
#[lexer(reject(r"[0-9]+(\.[0-9]+)?e[+-]?(?![a-z])", "this exponent has no digits"))]
#[lexer(reject("!=", "Pascal writes `<>` for `!=`"))]
#[lexer(reject(r"[^\x00-\x7F\s\u{FEFF}]+", "outside strings and comments, Pascal is ASCII"))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("and")] #[lexer(group(Multiplying))] And,
    #[token("array")] Array,
    #[token("begin")] #[lexer(group(Section))] Begin,
    #[token("case")] Case,
    #[token("const")] #[lexer(group(Section))] Const,
    #[token("div")] #[lexer(group(Multiplying))] Div,
    #[token("do")] Do,
    #[token("downto")] Downto,
    #[token("else")] Else,
    #[token("end")] End,
    #[token("file")] File,
    #[token("for")] For,
    #[token("function")] #[lexer(group(Section, Routine))] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] #[lexer(group(Comparing))] In,
    #[token("label")] #[lexer(group(Section))] Label,
    #[token("mod")] #[lexer(group(Multiplying))] Mod,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("of")] Of,
    #[token("or")] #[lexer(group(Adding))] Or,
    #[token("packed")] Packed,
    #[token("procedure")] #[lexer(group(Section, Routine))] Procedure,
    #[token("program")] Program,
    #[token("record")] Record,
    #[token("repeat")] Repeat,
    #[token("set")] Set,
    #[token("then")] Then,
    #[token("to")] To,
    #[token("type")] #[lexer(group(Section))] Type,
    #[token("until")] Until,
    #[token("var")] #[lexer(group(Section))] Var,
    #[token("while")] While,
    #[token("with")] With,

    #[regex("(?<name>[a-z_][a-z0-9_]*)", |s, name| s.extras.enter(name))]
    #[lexer(name = "a name")]
    Identifier(SymbolId),
    #[regex("[0-9]+", |s| s.slice().parse())]
    #[regex(r"\$(?<digits>[0-9a-f]+)", |_, digits| i64::from_str_radix(digits, 16))]
    #[lexer(name = "an integer")]
    Integer(i64),
    // A digit must follow the dot, so `1..9` is a range.
    #[regex(r"(?<value>[0-9]+(\.[0-9]+|(\.[0-9]+)?e[+-]?[0-9]+))", |_, value: f64| finite(value))]
    #[lexer(name = "a real")]
    Real(f64),
    #[regex(r"'(?<text>([^'\r\n]|'')*)'", |_, text| unquoted(text))]
    #[lexer(name = "a string")]
    String(Cow<'s, str>),

    #[token("=")] #[lexer(group(Comparing))] Equal,
    #[token("<>")] #[lexer(group(Comparing))] NotEqual,
    #[token("<")] #[lexer(group(Comparing))] Less,
    #[token("<=")] #[lexer(group(Comparing))] LessOrEqual,
    #[token(">")] #[lexer(group(Comparing))] Greater,
    #[token(">=")] #[lexer(group(Comparing))] GreaterOrEqual,
    #[token(":=")] Assign,
    #[token("+")] #[lexer(group(Adding, Sign))] Plus,
    #[token("-")] #[lexer(group(Adding, Sign))] Minus,
    #[token("*")] #[lexer(group(Multiplying))] Times,
    #[token("/")] #[lexer(group(Multiplying))] Slash,
    #[token("^")] Caret,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] Range,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}

/// An index into [`SymbolTable::symbols`].
#[derive(Clone, Copy, Debug)]
pub struct SymbolId(pub usize);

pub struct Symbol<'s> {
    /// As it was first spelt.
    pub name: &'s str,
    pub occurrences: usize,
}

/// One entry for each identifier, whatever its case.
#[derive(Default)]
pub struct SymbolTable<'s> {
    ids: HashMap<String, SymbolId>,
    pub symbols: Vec<Symbol<'s>>,
}

impl<'s> SymbolTable<'s> {
    fn enter(&mut self, name: &'s str) -> SymbolId {
        let id = *self
            .ids
            .entry(name.to_ascii_lowercase())
            .or_insert_with(|| {
                self.symbols.push(Symbol {
                    name,
                    occurrences: 0,
                });
                SymbolId(self.symbols.len() - 1)
            });
        self.symbols[id.0].occurrences += 1;
        id
    }
}

fn finite(value: f64) -> Result<f64, &'static str> {
    (value.is_finite().then_some(value)).ok_or("this number is too large for a real")
}

/// Between the quotes, `''` stands for one.
fn unquoted(text: &str) -> Cow<'_, str> {
    match text.contains('\'') {
        true => text.replace("''", "'").into(),
        false => text.into(),
    }
}
