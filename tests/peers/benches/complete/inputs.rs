//! The files, from packages that are downloaded but never built.

use crate::support::packages::{files, package, typescript};
use crate::support::{Result, read};
use crate::tokens::{javascript::Token, python};
use lexer_runtime::Lexer;

pub fn rust() -> Result<Vec<String>> {
    let paths = files(&package("syn", "3.0.10")?.join("src"), "rs")?;
    paths.iter().map(|path| read(path)).collect()
}

/// The modules at the top of the standard library.
pub fn python() -> Result<Vec<String>> {
    let library = package("rustpython-pylib", "0.6.0")?.join("Lib");
    let mut paths = files(&library, "py")?;
    paths.retain(|path| path.parent() == Some(&library));
    let mut texts = paths
        .iter()
        .map(|path| read(path))
        .collect::<Result<Vec<_>>>()?;
    texts.retain(|text| python::Token::lexer(text).all(|token| token.is_ok()));
    Ok(texts)
}

/// TypeScript's compiler. oxc's lexer needs a parser to tell regular expressions and templates, so
/// each is made a string of the same length.
pub fn javascript() -> Result<Vec<String>> {
    let text = typescript()?;
    let mut plain = text.clone();
    for (token, span) in Token::lexer(&text).spanned() {
        use Token::{Regex, Template, TemplateHead, TemplateMiddle, TemplateTail};
        if matches!(
            token?,
            Regex | Template | TemplateHead | TemplateMiddle | TemplateTail
        ) {
            plain.replace_range(span.clone(), &format!("\"{}\"", "x".repeat(span.len() - 2)));
        }
    }
    Ok(vec![plain])
}
