//! The tokens of Rust.
//!
//! As in the compiler's own lexer, punctuation comes one character at a time, since only a parser
//! knows whether `>>` is one token or two. Checks on escapes, suffixes and editions are a parser's too.

use lexer_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes, reason = "rules share a priority")]
#[lexer(modes(Code, ShebangLine, Suffix), skip r"\p{Pattern_White_Space}+", merge_errors)]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(subpattern quoted = r#"[bc]?"([^"\\]|\\(?s:.))*"#)]
#[lexer(subpattern rest_of_line = r"([^\n]*[^\r\n])?")]
// What may part the `#!` of an attribute from its `[`. A look-ahead cannot count, so there, and only
// there, comments nest at most four deep.
#[lexer(subpattern depth_1 = r"[^*/]|\*(?!/)|/(?!\*)")]
#[lexer(subpattern depth_2 = r"(?&depth_1)|/\*(?&depth_1)*\*/")]
#[lexer(subpattern depth_3 = r"(?&depth_1)|/\*(?&depth_2)*\*/")]
#[lexer(subpattern depth_4 = r"(?&depth_1)|/\*(?&depth_3)*\*/")]
#[lexer(subpattern gap = r"\p{Pattern_White_Space}|//(?!!|/[^/]).*\n|/\*(?!!|\*[^*/])(?&depth_4)*\*/")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(reject(r"(?&quoted)\\?", "this string has no closing `\"`"))]
#[lexer(reject(
    r"b?'(\p{XID_Continue}{2,})?'",
    "a character literal holds one character; a string takes `\"`"
))]
#[lexer(reject("[bc]?r#+", "expected the `\"` of a raw string, or a name after `r#`"))]
#[lexer(reject(r"0[box]_*", "this number has no digits after its base", priority = 9))]
#[lexer(reject(
    r"(?&digits)(\.(?&digits))?[eE][+-]?_*",
    "this exponent has no digits",
    priority = 9
))]
pub enum Token {
    #[regex(r"\A#!(?!(?&gap)*\[)", more, switch(ShebangLine))]
    #[regex(r".*?(?=\r?\n|\z)", mode(ShebangLine), switch(Code))]
    Shebang,

    #[regex("//(?&rest_of_line)")]
    #[token("/*", until = "*/", nested = "/*")]
    Comment,
    #[regex(r"///|//(!|/[^/\r\n])(?&rest_of_line)")]
    #[regex(r"/\*(?=!|\*[^*/])", until = "*/", nested = "/*", priority = 5)]
    DocComment,

    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    #[regex(
        "abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield"
    )]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Identifier,
    // `'a'` is longer than `'a`, so it is a character.
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("((?&digits)|0[bo][0-9_]+|0x[0-9a-fA-F_]+)(?&name)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // The dot of `1..2` or `1.max(2)` is not part of the number.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\.[^'\n]*)'(?&name)?")]
    Character,
    #[regex(r#"(?&quoted)"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = "\"{hashes}", more, switch(Suffix))]
    #[regex(r"(?&name)|(?![_\p{XID_Start}])", mode(Suffix), switch(Code))]
    RawString,

    #[regex(r"[-+*/%^!&|=<>@.,;:#$?~]")]
    Punctuation,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
}
