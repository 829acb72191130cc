//! What a port by the renames alone does for a whole parser: one JSON parser, over each library.

#[path = "support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use support::{cargo, print_table, read, run, workspace};

/// Strings keep their escapes, so a real parser would spend less of its time in the lexer than this.
#[derive(PartialEq)]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    Array(Vec<Value>),
    Object(BTreeMap<String, Value>),
}

macro_rules! parser {
    ($name:ident, $library:ident, $derive:ident, $attribute:ident, $scanner:ident) => {
        mod $name {
            use super::Value;
            use $library::{$derive, $scanner};

    #[rustfmt::skip]
            #[derive($derive, Clone, Copy, PartialEq)]
            #[$attribute(skip r"[ \t\r\n]+")]
            enum Token {
                #[token("{")] OpenObject,
                #[token("}")] CloseObject,
                #[token("[")] OpenArray,
                #[token("]")] CloseArray,
                #[token(":")] Colon,
                #[token(",")] Comma,
                #[token("true")] True,
                #[token("false")] False,
                #[token("null")] Null,
                #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
                #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text,
            }

            pub fn parse(text: &str) -> Option<Value> {
                let tokens = &mut Token::lexer(text);
                value(next(tokens)?, tokens).filter(|_| tokens.next().is_none())
            }

            fn next(tokens: &mut $scanner<Token>) -> Option<Token> {
                tokens.next()?.ok()
            }

            fn text(tokens: &$scanner<Token>) -> String {
                tokens.slice()[1..tokens.slice().len() - 1].to_owned()
            }

            fn value(first: Token, tokens: &mut $scanner<Token>) -> Option<Value> {
                Some(match first {
                    Token::Null => Value::Null,
                    Token::True | Token::False => Value::Bool(first == Token::True),
                    Token::Number => Value::Number(tokens.slice().parse().ok()?),
                    Token::Text => Value::Text(text(tokens)),
                    Token::OpenArray => Value::Array(list(Token::CloseArray, tokens, value)?),
                    Token::OpenObject => Value::Object(
                        list(Token::CloseObject, tokens, member)?
                            .into_iter()
                            .collect(),
                    ),
                    _ => return None,
                })
            }

            fn member(first: Token, tokens: &mut $scanner<Token>) -> Option<(String, Value)> {
                let key = (first == Token::Text).then(|| text(tokens))?;
                next(tokens).filter(|&token| token == Token::Colon)?;
                Some((key, value(next(tokens)?, tokens)?))
            }

            fn list<T>(
                close: Token,
                tokens: &mut $scanner<Token>,
                item: fn(Token, &mut $scanner<Token>) -> Option<T>,
            ) -> Option<Vec<T>> {
                let (mut items, mut token) = (Vec::new(), next(tokens)?);
                while token != close {
                    if !items.is_empty() {
                        token = next(tokens).filter(|_| token == Token::Comma)?;
                    }
                    items.push(item(token, tokens)?);
                    token = next(tokens)?;
                }
                Some(items)
            }
        }
    };
}

parser!(ours, lexer_runtime, Lexer, lexer, Scanner);
parser!(theirs, logos, Logos, logos, Lexer);

const ROUNDS: usize = 200;

fn main() -> ExitCode {
    support::main(|paths| {
        let metadata = run(cargo().args(["metadata", "--format-version=1"]))?;
        let mut texts = vec![("cargo metadata".to_owned(), metadata)];
        for path in paths.iter().map(|path| workspace().join(path)) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            texts.push((name.into_owned(), read(&path)?));
        }
        let mut rows = Vec::new();
        for (name, text) in texts {
            if ours::parse(&text).is_none_or(|value| theirs::parse(&text) != Some(value)) {
                return Err(format!("{name} is not JSON, or the two parsers disagree").into());
            }
            let mut best = [Duration::MAX; 2];
            for turn in (0..2).cycle().take(2 * ROUNDS) {
                let start = Instant::now();
                let _value = black_box([ours::parse, theirs::parse][turn](black_box(&text)));
                best[turn] = best[turn].min(start.elapsed());
            }
            let [ours, logos] = best.map(|time| text.len() as f64 / 1e6 / time.as_secs_f64());
            rows.push(vec![
                name,
                format!("{ours:.0}"),
                format!("{logos:.0}"),
                format!("{:.2}", ours / logos),
            ]);
        }
        let title = format!("Parsing JSON into a tree, in MB/s (best of {ROUNDS}):");
        print_table(&title, &["File", "On ours", "On logos", "Ratio"], 1, &rows);
        Ok(())
    })
}
