//! Lexers with all that masks must deal with. Each has common words and rare ones, parted by `¦`.

use lexer_runtime::{Filter, Lexer, Scanner};

/// A digest of the callbacks that have run, and of where.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Calls(u64);

fn note<'s, Token: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, Token>) -> u64 {
    let place = (scanner.span().start << 8 ^ scanner.span().end) as u64;
    scanner.extras.0 = (scanner.extras.0 ^ place)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(23);
    scanner.extras.0
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Calls, kind = CodeKind, modes(Code, Text), merge_errors)]
#[lexer(skip r"\s+", skip "//.*", skip(r"/\*", until = "*/", nested = "/*"))]
#[lexer(reject("0[0-9]+", "no leading zero", priority = 9))]
pub enum Code<'s> {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Name(&'s str),
    #[regex("[a-z]+", after(Dot), priority = 50)] Member,
    #[regex("if|in|int|else|instanceof|a_keyword_of_many_bytes")] Keyword,
    #[regex("[0-9]+", |s| { note(s); s.slice().parse() })] Byte(u8),
    #[regex(r"[0-9]+\.[0-9]+|0x[0-9a-f]+")] Number,
    #[regex(r#"b?"([^"\\\n]|\\.)*""#)] Double,
    #[regex(r"'([^'\\]|\\.)*'")] Single(&'s str),
    #[regex(r"/[^/*\n]+/", not_after(Name, Byte, Close))] Pattern,
    #[regex(r"[-+*/<>=!]=?|<<=?|===|->|\+\+|\.\.\.")] Operator,
    #[regex(r"\$[a-z]+")] Variable,
    #[token(".")] Dot,
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex("#.*")] #[lexer(trivia)] Comment,
    #[token("`", push(Text))] #[token("`", mode(Text), pop)] Tick,
    #[regex("[a-z]+", mode(Text))] #[regex("[^a-z`]", mode(Text))] Word,
    #[token("@", more)] #[token(";")] Semicolon,
    #[lexer(end)] End,
}

pub const CODE: [&str; 2] = [
    "x¦a1b¦if¦int¦inx¦.¦.if¦7¦42¦(¦)¦;¦=¦==¦+¦<<=¦->¦\"it's\"¦''¦\"\"¦'a'¦$v¦\n¦instanceof",
    "é¦xé¦\u{A0}¦300¦007¦1.5¦0x1f¦1x¦\"\\\"\"¦\"é\"¦'\"'¦b\"\"¦\"¦'¦/¦/a/¦//x\n¦/* /* */ */¦/*¦#x\n¦`¦`a b`¦@¦?¦..¦...¦$¦\
     a_keyword_of_many_bytes¦a_keyword_of_many_bytez¦\0",
];

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = Calls, skip r"[ \n]")]
pub enum Data {
    #[regex(r"[\[\]{}:,]")] Punctuation,
    #[token("true")] True,
    #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")] Number,
    #[regex(r#""([ !#-\[\]-~]|\\.)+""#)] Text,
    #[lexer(catch_all)] Stray,
}

pub const DATA: [&str; 2] = [
    "[¦]¦{¦:¦,¦true¦null¦0¦105¦-3¦\"key\"¦\n",
    "tru¦truenull¦012¦-¦1.¦1.5¦\"\"¦\"é\"¦\"\\n\"¦\"¦\t",
];

/// Declares a lexer with more than 256 kinds of token.
macro_rules! query {
    ($($filler:ident)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(extras = Calls, ignore(case), ordered, allow(unreachable_rule))]
        pub enum Query {
            $(#[token("\0")] $filler,)*
            #[regex("[ \n]+")] #[lexer(trivia)] Space,
            #[token("select")] Select,
            #[token("as")] As,
            #[token("current_timestamp")] Now,
            #[regex(r"[a-z_][a-z0-9_]*(?=\()")] Function,
            #[regex(r"[a-z_][a-z0-9_]*\b")] Name,
            #[regex("'([^']|'')*'")] Text,
            #[regex("[0-9]+")] Number,
            #[regex(r"[(),]|\[\[?|\{\{|<>?")] Operator,
            #[regex("--.*", |s| { note(s); Filter::Skip })] Comment,
        }
    };
}

query!(
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 A16 A17 A18 A19 A20 A21 A22 A23 A24 A25
    B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12 B13 B14 B15 B16 B17 B18 B19 B20 B21 B22 B23 B24 B25
    C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17 C18 C19 C20 C21 C22 C23 C24 C25
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 D20 D21 D22 D23 D24 D25
    E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12 E13 E14 E15 E16 E17 E18 E19 E20 E21 E22 E23 E24 E25
    F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24 F25
    G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 G10 G11 G12 G13 G14 G15 G16 G17 G18 G19 G20 G21 G22 G23 G24 G25
    H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 H10 H11 H12 H13 H14 H15 H16 H17 H18 H19 H20 H21 H22 H23 H24 H25
    I0 I1 I2 I3 I4 I5 I6 I7 I8 I9 I10 I11 I12 I13 I14 I15 I16 I17 I18 I19 I20 I21 I22 I23 I24 I25
    J0 J1 J2 J3 J4 J5 J6 J7 J8 J9 J10 J11 J12 J13 J14 J15 J16 J17 J18 J19 J20 J21 J22 J23 J24 J25
);

pub const QUERY: [&str; 2] = [
    "a¦f(¦SELECT¦select¦As¦ass¦'a'¦12¦,¦)¦<¦<>¦\n",
    "ſelect¦CURRENT_TIMESTAMP¦current_timestamq¦'it''s'¦'¦[[¦{{¦[¦--x\n¦é¦1a",
];

/// Its callbacks skip, fail, move the scanner and change its mode, as their digest happens to say.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = Calls, modes(Plain, Other), allow(unreachable_mode), skip(" +", mode(*)), skip "#.*")]
pub enum Script {
    #[regex("[a-z]+")] #[regex("[a-z]", mode(Other))] Name,
    #[regex("if|in|do")] Keyword,
    #[regex("[0-9]+", mode(*), |s| note(s) % 4 > 0)] Number,
    #[regex("[0-9]+", after(Close), priority = 9)] Index,
    #[token("!", mode(*), act)] Bang,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("\n", mode(*))] Newline,
    Indent,
    Dedent,
}

fn act(scanner: &mut Scanner<Script>) -> Filter<Script> {
    match note(scanner) % 12 {
        0 => _ = scanner.try_bump(1),
        1 => _ = scanner.seek(scanner.span().end + 2),
        2 => scanner.set_mode(ScriptMode::Other),
        3..6 => scanner.set_mode(ScriptMode::Plain),
        6 if !scanner.remainder().trim_start().starts_with('!') => _ = scanner.next(),
        7 => return Filter::Emit(Script::Close),
        8 => return Filter::Skip,
        _ => {}
    }
    Filter::Emit(Script::Bang)
}

pub const SCRIPT: [&str; 2] = ["ab¦if¦12¦(¦)¦\n¦x", "!¦!¦!1¦?¦#x\n"];
