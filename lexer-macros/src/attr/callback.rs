//! Callbacks. They reach the compiler as written; this only tells what form they have.

use super::cursor::{Cursor, Parsed, is_punct, is_word};
use crate::diagnostics::{Location, Mistake};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote_spanned;

pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) form: Form,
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
        // logos pastes a body into a block, so there it can be statements with no braces.
        let tokens = if body.iter().any(|token| is_punct(Some(token), ';')) {
            let head = &tokens[..tokens.len() - body.len()];
            quote_spanned!(body[0].span()=> #(#head)* { #(#body)* })
        } else {
            stream
        };
        Ok(Self { tokens, form })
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
