//! Callbacks. They reach the compiler as written; this only tells what form they have.

use super::cursor::{Cursor, Parsed, is_punct, is_word};
use crate::diagnostics::{Location, Mistake};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) form: Form,
    /// Whether it is a closure whose every result is written `Ok(..)`, so that nothing in it names
    /// the type that `?` converts to.
    pub(crate) only_ok: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Closure,
    /// A closure whose parameter is declared a shared reference.
    SharedClosure,
    /// A path, or any other expression that can be called.
    Function,
}

impl Callback {
    pub(super) fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        let mut tokens: Vec<_> = cursor
            .expression("a callback: a closure or the path of a function")?
            .into_iter()
            .collect();
        while let [TokenTree::Group(group)] = &tokens[..] {
            if !matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
                || group.stream().is_empty()
            {
                break;
            }
            tokens = group.stream().into_iter().collect();
        }
        let stream: TokenStream = tokens.iter().cloned().collect();
        let wrong = |message| Err(Mistake::new(Location::of(&stream), message));
        if let [TokenTree::Literal(_)] = tokens[..] {
            return wrong(
                "expected a callback or an option; for another pattern, add another attribute, \
                 and for a priority, write `priority = n`",
            );
        }
        let closure = &tokens[usize::from(is_word(tokens.first(), "move"))..];
        if !is_punct(closure.first(), '|') {
            return Ok(Self {
                tokens: stream,
                form: Form::Function,
                only_ok: false,
            });
        }
        let len = closure[1..]
            .iter()
            .position(|token| is_punct(Some(token), '|'))
            .unwrap_or(0);
        let (parameters, body) = (
            &closure[1..=len],
            closure.get(len + 2..).unwrap_or_default(),
        );
        if parameters.is_empty() || body.is_empty() {
            return wrong(
                "a callback takes the scanner and has a body, as in `|s| s.slice().len()` or `|_| 0`",
            );
        }
        let form = if takes_shared(parameters) {
            Form::SharedClosure
        } else {
            Form::Closure
        };
        Ok(Self {
            tokens: stream,
            form,
            only_ok: ends_in_ok(body) && returns_only_ok(body),
        })
    }
}

fn takes_shared(parameters: &[TokenTree]) -> bool {
    let Some(colon) = parameters
        .iter()
        .position(|token| is_punct(Some(token), ':'))
    else {
        return false;
    };
    let declared = &parameters[colon + 1..];
    is_punct(declared.first(), '&')
        && !declared
            .iter()
            .take(4)
            .any(|token| is_word(Some(token), "mut"))
}

fn ends_in_ok(body: &[TokenTree]) -> bool {
    match body {
        [TokenTree::Group(block)] => ends_in_ok(&block.stream().into_iter().collect::<Vec<_>>()),
        [before @ .., ok, TokenTree::Group(_)] if is_word(Some(ok), "Ok") => before
            .last()
            .is_none_or(|last| is_punct(Some(last), ';') || matches!(last, TokenTree::Group(_))),
        _ => false,
    }
}

/// A macro might expand to a `return`, unless it is one of the standard library's.
fn returns_only_ok(body: &[TokenTree]) -> bool {
    const HARMLESS: [&str; 9] = [
        "format",
        "vec",
        "matches",
        "assert",
        "assert_eq",
        "debug_assert",
        "println",
        "eprintln",
        "unreachable",
    ];
    body.iter().enumerate().all(|(at, token)| match token {
        TokenTree::Group(group) => returns_only_ok(&group.stream().into_iter().collect::<Vec<_>>()),
        TokenTree::Ident(word) if word == "return" => {
            is_word(body.get(at + 1), "Ok") && !is_punct(body.get(at + 2), ':')
        }
        TokenTree::Ident(word) if is_punct(body.get(at + 1), '!') && word != "if" => {
            !matches!(body.get(at + 2), Some(TokenTree::Group(_)))
                || HARMLESS.iter().any(|name| word == name)
        }
        _ => true,
    })
}
