//! The tokens of JavaScript.
//!
//! # What only a parser can tell
//!
//! Whether `/` divides or starts a regular expression depends on the grammar. The last token nearly
//! always settles it. After these it does not, and the lexer takes the likelier reading:
//!
//! | After | It takes `/` as | Which is wrong in |
//! |---|---|---|
//! | `)` | division | `if (a) /b/.test(c)` |
//! | `++`, `--` | division | `++/a/.lastIndex` |
//! | `of` | division | `for (a of /b/.exec(c))` |
//! | a name or a string that ends a statement with no `;` | division | `var a`, then `/b/.test(c)` on the next line |
//! | `}` | a regular expression, if one closes on the line | `a = {} / b / c` |
//! | `yield`, `await` | the same | `yield / b / c`, where `yield` is a variable |
//!
//! A parser puts these right with [`reread_slash`]. In the 1,396,253 tokens of jQuery 3.7.1, lodash
//! 4.17.21 and TypeScript 5.8.3, a slash stands in such a place 11 times, always after `)`, and each
//! of them divides.
//!
//! It is also for the parser to refuse legacy octal in strict code, to check the escapes of names
//! and untagged templates, and to parse regular expressions. `<!--` and `-->` are operators, as in a
//! module; only a classic script has them as comments.

use lexer_runtime::{LexError, Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::duplicated_attributes, reason = "rules share a mode")]
// Braces are counted only inside a template's `${..}`, so all others cost no change of mode.
#[lexer(modes(Code, Substitution, Braces), merge_errors)]
#[lexer(subpattern line_end = r"[\n\r\u{2028}\u{2029}]")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern unicode_escape = r"\\u((?&hex){4}|\{0*((?&hex){1,5}|10(?&hex){4})\})")]
#[lexer(subpattern name_start = r"[$_\p{ID_Start}]")]
#[lexer(subpattern name_part = r"[$\u{200C}\u{200D}\p{ID_Continue}]")]
#[lexer(subpattern name = "(?&name_start)(?&name_part)*")]
#[lexer(subpattern any_name = "((?&name_start)|(?&unicode_escape))((?&name_part)|(?&unicode_escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexer(subpattern tail = r"(\.(?&digits)?)?([eE][+-]?(?&digits))?")]
#[lexer(subpattern decimal = r"(?&integer)(?&tail)|\.(?&digits)([eE][+-]?(?&digits))?")]
#[lexer(subpattern based = "0([xX](?&hex)(_?(?&hex))*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)")]
#[lexer(subpattern legacy = "0[0-7]+|0[0-7]*[89][0-9]*(?&tail)")]
#[lexer(subpattern escape = r"\\([^xu]|\r\n|x(?&hex){2})|(?&unicode_escape)")]
#[lexer(subpattern single_quoted = r"'([^'\\\n\r]|\\(\r\n|(?s:.)))*")]
#[lexer(subpattern double_quoted = r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*"#)]
#[lexer(subpattern template_text = r"([^`$\\]|\$(?!\{)|\\(?s:.))*")]
#[lexer(subpattern regex_escape = r"\\[^(?&line_end)]")]
#[lexer(subpattern class_open = r"\[([^\]\\(?&line_end)]|(?&regex_escape))*")]
#[lexer(subpattern regex_open = r"/(?!\*)([^/\[\\(?&line_end)]|(?&regex_escape)|(?&class_open)\])+")]
#[lexer(skip(r"[\t\v\f\u{FEFF}\p{Zs}(?&line_end)]+", mode(*)))]
#[lexer(skip("//[^(?&line_end)]*", mode(*)), skip(r"/\*", until = "*/", mode(*)))]
// Each of these loses to a well-formed token, which is longer or has a higher priority.
#[lexer(reject("((?&decimal)|(?&based)|(?&legacy))(?&name_part)+", "this number is malformed, or a name follows it with no space", mode(*), priority = 0))]
#[lexer(reject(r#"(?&single_quoted)'|(?&double_quoted)""#, r"this string has a malformed escape; write \xXX, \uXXXX or \u{X} up to 10FFFF", mode(*), priority = 0))]
#[lexer(reject(r"((?&single_quoted)|(?&double_quoted))\\?", "this string is not closed on its line", mode(*)))]
#[lexer(reject(r"`(?&template_text)\\?\z", "this template is never closed", mode(*)))]
#[lexer(reject(r"\}(?&template_text)\\?\z", "this template is never closed", mode(Substitution), pop))]
#[lexer(reject(r"\z", "the input ends inside the `${` of a template", mode(Substitution, Braces), switch(Code)))]
#[lexer(reject("((?&regex_open)|/)(?&class_open)?", "this regular expression is not closed on its line", mode(*), not_after(Operand, Unsure), priority = 5))]
#[lexer(reject(r"\\", r"outside a string, `\` starts \uXXXX or \u{X} in a name", mode(*)))]
#[lexer(reject("#", "expected a private name after `#`", mode(*)))]
pub enum Token {
    #[regex(r"\A#![^(?&line_end)]*")]
    Hashbang,

    #[regex("(?&name)", mode(*))]
    #[lexer(group(Operand))]
    Name,
    /// A name after `.` or `?.`, even one that spells a keyword, so that `a.in / 2` divides.
    // As a second rule of `Name`, it would keep the keywords out of their hash table.
    #[regex("(?&name)", mode(*), after(Dot, QuestionDot), priority = 100)]
    #[lexer(group(Operand))]
    PropertyName,
    /// A name with a `\u` escape, which is never a keyword.
    #[regex("(?&any_name)", mode(*), priority = 1)]
    #[lexer(group(Operand))]
    EscapedName,
    #[regex("#(?&any_name)", mode(*))]
    #[lexer(group(Operand))]
    PrivateName,

    #[regex("(?&decimal)|(?&based)", mode(*))]
    #[lexer(group(Operand))]
    Number,
    /// A number with a leading zero: octal as `017`, or decimal as `089`.
    #[regex("(?&legacy)", mode(*))]
    #[lexer(group(Operand))]
    LegacyNumber,
    #[regex("((?&integer)|(?&based))n", mode(*))]
    #[lexer(group(Operand))]
    BigInt,
    #[regex(r#"'([^'\\\n\r]|(?&escape))*'|"([^"\\\n\r]|(?&escape))*""#, mode(*))]
    #[lexer(group(Operand))]
    String,
    #[regex("(?&regex_open)/(?&name_part)*", mode(*), not_after(Operand))]
    #[lexer(group(Operand))]
    Regex,

    #[regex("`(?&template_text)`", mode(*))]
    #[lexer(group(Operand))]
    Template,
    #[regex(r"`(?&template_text)\$\{", mode(*), push(Substitution))]
    TemplateHead,
    #[regex(r"\}(?&template_text)\$\{", mode(Substitution))]
    TemplateMiddle,
    #[regex(r"\}(?&template_text)`", mode(Substitution), pop)]
    #[lexer(group(Operand))]
    TemplateTail,

    #[token("{")]
    #[token("{", mode(Substitution, Braces), push(Braces))]
    OpenBrace,
    #[token("}")]
    #[token("}", mode(Braces), pop)]
    #[lexer(group(Unsure))]
    CloseBrace,
    #[token("(", mode(*))] OpenParen,
    #[token(")", mode(*))] #[lexer(group(Operand))] CloseParen,
    #[token("[", mode(*))] OpenBracket,
    #[token("]", mode(*))] #[lexer(group(Operand))] CloseBracket,
    #[token(";", mode(*))] Semicolon,
    #[token(",", mode(*))] Comma,
    #[token(":", mode(*))] Colon,
    #[token(".", mode(*))] Dot,
    #[token("...", mode(*))] Ellipsis,
    #[token("=>", mode(*))] Arrow,
    #[token("?", mode(*))] Question,
    // `a?.5:b` is a conditional.
    #[regex(r"\?\.(?![0-9])", mode(*))] #[lexer(name = "?.")] QuestionDot,

    #[token("<", mode(*))] Less,
    #[token(">", mode(*))] Greater,
    #[token("<=", mode(*))] LessEqual,
    #[token(">=", mode(*))] GreaterEqual,
    #[token("==", mode(*))] Equal,
    #[token("!=", mode(*))] NotEqual,
    #[token("===", mode(*))] StrictEqual,
    #[token("!==", mode(*))] StrictNotEqual,
    #[token("+", mode(*))] Plus,
    #[token("-", mode(*))] Minus,
    #[token("*", mode(*))] Star,
    #[token("/", mode(*))] Slash,
    #[token("%", mode(*))] Percent,
    #[token("**", mode(*))] Power,
    #[token("++", mode(*))] #[lexer(group(Operand))] Increment,
    #[token("--", mode(*))] #[lexer(group(Operand))] Decrement,
    #[token("<<", mode(*))] ShiftLeft,
    #[token(">>", mode(*))] ShiftRight,
    #[token(">>>", mode(*))] UnsignedShiftRight,
    #[token("&", mode(*))] BitAnd,
    #[token("|", mode(*))] BitOr,
    #[token("^", mode(*))] BitXor,
    #[token("~", mode(*))] BitNot,
    #[token("!", mode(*))] Not,
    #[token("&&", mode(*))] And,
    #[token("||", mode(*))] Or,
    #[token("??", mode(*))] Coalesce,

    #[token("=", mode(*))] Assign,
    #[token("+=", mode(*))] PlusAssign,
    #[token("-=", mode(*))] MinusAssign,
    #[token("*=", mode(*))] StarAssign,
    #[token("/=", mode(*))] SlashAssign,
    #[token("%=", mode(*))] PercentAssign,
    #[token("**=", mode(*))] PowerAssign,
    #[token("<<=", mode(*))] ShiftLeftAssign,
    #[token(">>=", mode(*))] ShiftRightAssign,
    #[token(">>>=", mode(*))] UnsignedShiftRightAssign,
    #[token("&=", mode(*))] BitAndAssign,
    #[token("|=", mode(*))] BitOrAssign,
    #[token("^=", mode(*))] BitXorAssign,
    #[token("&&=", mode(*))] AndAssign,
    #[token("||=", mode(*))] OrAssign,
    #[token("??=", mode(*))] CoalesceAssign,

    #[token("await", mode(*))] #[lexer(group(Unsure))] Await,
    #[token("break", mode(*))] Break,
    #[token("case", mode(*))] Case,
    #[token("catch", mode(*))] Catch,
    #[token("class", mode(*))] Class,
    #[token("const", mode(*))] Const,
    #[token("continue", mode(*))] Continue,
    #[token("debugger", mode(*))] Debugger,
    #[token("default", mode(*))] Default,
    #[token("delete", mode(*))] Delete,
    #[token("do", mode(*))] Do,
    #[token("else", mode(*))] Else,
    #[token("enum", mode(*))] Enum,
    #[token("export", mode(*))] Export,
    #[token("extends", mode(*))] Extends,
    #[token("false", mode(*))] #[lexer(group(Operand))] False,
    #[token("finally", mode(*))] Finally,
    #[token("for", mode(*))] For,
    #[token("function", mode(*))] Function,
    #[token("if", mode(*))] If,
    #[token("import", mode(*))] Import,
    #[token("in", mode(*))] In,
    #[token("instanceof", mode(*))] Instanceof,
    #[token("new", mode(*))] New,
    #[token("null", mode(*))] #[lexer(group(Operand))] Null,
    #[token("return", mode(*))] Return,
    #[token("super", mode(*))] #[lexer(group(Operand))] Super,
    #[token("switch", mode(*))] Switch,
    #[token("this", mode(*))] #[lexer(group(Operand))] This,
    #[token("throw", mode(*))] Throw,
    #[token("true", mode(*))] #[lexer(group(Operand))] True,
    #[token("try", mode(*))] Try,
    #[token("typeof", mode(*))] Typeof,
    #[token("var", mode(*))] Var,
    #[token("void", mode(*))] Void,
    #[token("while", mode(*))] While,
    #[token("with", mode(*))] With,
    #[token("yield", mode(*))] #[lexer(group(Unsure))] Yield,

    // Keywords only in some places, or only in strict code. Before a `/` they are variables.
    #[token("as", mode(*))] #[lexer(group(Operand))] As,
    #[token("async", mode(*))] #[lexer(group(Operand))] Async,
    #[token("from", mode(*))] #[lexer(group(Operand))] From,
    #[token("get", mode(*))] #[lexer(group(Operand))] Get,
    #[token("implements", mode(*))] #[lexer(group(Operand))] Implements,
    #[token("interface", mode(*))] #[lexer(group(Operand))] Interface,
    #[token("let", mode(*))] #[lexer(group(Operand))] Let,
    #[token("of", mode(*))] #[lexer(group(Operand))] Of,
    #[token("package", mode(*))] #[lexer(group(Operand))] Package,
    #[token("private", mode(*))] #[lexer(group(Operand))] Private,
    #[token("protected", mode(*))] #[lexer(group(Operand))] Protected,
    #[token("public", mode(*))] #[lexer(group(Operand))] Public,
    #[token("set", mode(*))] #[lexer(group(Operand))] Set,
    #[token("static", mode(*))] #[lexer(group(Operand))] Static,
    #[token("using", mode(*))] #[lexer(group(Operand))] Using,
}

/// Scans the current `/`, `/=` or regular expression again, with the other reading of its slash.
#[allow(dead_code, reason = "only a parser calls it")]
pub fn reread_slash(scanner: &mut Scanner<Token>) -> Option<Result<Token, LexError>> {
    // The first reading stays the last token: an operand follows a `/`, and an operator a regex.
    scanner.seek(scanner.span().start).ok()?;
    scanner.next()
}
