//! Callbacks. The compiler checks them; this tells what form they have.

use super::cursor::{Cursor, Parsed, is_punct, is_word};
use super::fragment::{flattened, keeping_precedence, unwrapped};
use crate::diagnostics::{Location, Mistake};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::PathArguments;

pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) form: Form,
    /// Where it was written.
    pub(super) location: Location,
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
        let location = Location::of(&tokens.iter().cloned().collect::<TokenStream>());
        let wrong = |message| Err(Mistake::new(location, message));
        if let [TokenTree::Literal(_)] = tokens[..] {
            return wrong(
                "expected a callback or an option; for another pattern, add another attribute, \
                 and for a priority, write `priority = n`",
            );
        }
        let closure = &tokens[usize::from(is_word(tokens.first(), "move"))..];
        if !is_punct(closure.first(), '|') {
            return Ok(Self {
                tokens: with_turbofish(keeping_precedence(&tokens).into_iter().collect()),
                location,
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
        let form = if takes_shared(&flattened(parameters)) {
            Form::SharedClosure
        } else {
            Form::Closure
        };
        let head = tokens[..tokens.len() - body.len()].iter().cloned();
        let mut tokens: TokenStream = head
            .map(|token| match is_punct(Some(&token), '|') {
                true => disowned(token),
                false => token,
            })
            .collect();
        tokens.extend(closure_body(&keeping_precedence(body)));
        Ok(Self {
            tokens,
            form,
            location,
        })
    }
}

/// logos pastes a body into a block, less any parentheses around it. So there it can be statements
/// with no braces, and a tuple needs a second pair, which the compiler would call needless.
fn closure_body(body: &[TokenTree]) -> TokenStream {
    let mut body: Vec<_> = body.iter().map(unwrapped).collect();
    if let [TokenTree::Group(group)] = &body[..] {
        if group.delimiter() == Delimiter::Parenthesis && !is_tuple(group) {
            body = group.stream().into_iter().collect();
        }
    }
    if body.iter().any(|token| is_punct(Some(token), ';')) {
        body = quote_spanned!(body[0].span()=> { #(#body)* })
            .into_iter()
            .collect();
    }
    match &body[..] {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            disowned(block.clone().into()).into()
        }
        _ => body.into_iter().collect(),
    }
}

/// A closure's bar or block, marked as the macro's own. Under logos no closure is left for a lint
/// such as `clippy::redundant_closure` to judge, and so a port must not raise one.
fn disowned(mut token: TokenTree) -> TokenTree {
    token.set_span(Span::call_site().located_at(token.span()));
    token
}

/// A `path` or `ty` fragment may be `parse<u8>`, which as an expression is `parse::<u8>`.
fn with_turbofish(function: TokenStream) -> TokenStream {
    let Ok(mut path) = syn::parse2::<syn::Path>(function.clone()) else {
        return function;
    };
    for segment in &mut path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    path.into_token_stream()
}

fn is_tuple(group: &Group) -> bool {
    let mut cursor = Cursor::new(group.stream(), group.span());
    cursor.expression("").is_err() || cursor.eat(',')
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
