//! Callbacks. The compiler checks them; this tells what form they have.

use super::contact::Contact;
use super::cursor::{Cursor, Parsed};
use crate::diagnostics::{Location, Mistake};
use crate::syntax::fragment::{flattened, unwrapped};
use crate::syntax::list::split;
use crate::syntax::types::{is_type, with_turbofish};
use crate::syntax::{is_punct, is_word, keeping_precedence};
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) form: Form,
    pub(crate) contact: Contact,
    /// A closure's parameters after the scanner. In `tokens` they have become one tuple.
    pub(crate) groups: Vec<Parameter>,
    /// Where it was written.
    pub(super) location: Location,
}

/// A parameter that takes the group of its name.
pub(crate) struct Parameter {
    pub(crate) name: Ident,
    pub(crate) ty: Option<TokenStream>,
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
        let mut tokens = cursor
            .expression("a callback: a closure or the path of a function")?
            .into_iter()
            .collect_vec();
        while let [TokenTree::Group(group)] = &tokens[..] {
            if !matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
                || group.stream().is_empty()
            {
                break;
            }
            tokens = group.stream().into_iter().collect_vec();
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
                tokens: with_turbofish(&keeping_precedence(&tokens)),
                location,
                form: Form::Function,
                contact: Contact::Unknown,
                groups: Vec::new(),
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
        let mut parameters = split(parameters).into_iter();
        let scanner = parameters.next().unwrap_or_default();
        let form = if takes_shared(&flattened(scanner)) {
            Form::SharedClosure
        } else {
            Form::Closure
        };
        let (bindings, groups): (Vec<_>, Vec<_>) =
            parameters.map(parameter).collect::<Parsed<_>>()?;
        let tuple = (!groups.is_empty()).then(|| quote!(, (#(#bindings,)*)));
        let capture = &tokens[..tokens.len() - closure.len()];
        let [open, close] = [0, len + 1].map_both(|at| disowned(closure[at].clone()));
        let contact = Contact::of(scanner, body);
        let body = closure_body(&keeping_precedence(body));
        Ok(Self {
            tokens: quote!(#(#capture)* #open #(#scanner)* #tuple #close #body),
            form,
            contact,
            groups,
            location,
        })
    }

    /// Whether it is written with a call that looks at the next character.
    pub(super) fn peeks(&self) -> bool {
        let mut pending = self.tokens.clone().into_iter().collect_vec();
        while let Some(token) = pending.pop() {
            match token {
                TokenTree::Ident(name) if name == "peek_char" || name == "peek_byte" => {
                    return true;
                }
                TokenTree::Group(group) => pending.extend(group.stream()),
                _ => {}
            }
        }
        false
    }
}

/// What binds a group, and its name and type.
fn parameter(tokens: &[TokenTree]) -> Parsed<(TokenStream, Parameter)> {
    let colon = tokens.iter().position(|token| is_punct(Some(token), ':'));
    let binding = flattened(&tokens[..colon.unwrap_or(tokens.len())]);
    match &binding[usize::from(is_word(binding.first(), "mut"))..] {
        [TokenTree::Ident(name)] if name != "_" => {
            let ty: Option<TokenStream> =
                colon.map(|colon| tokens[colon + 1..].iter().cloned().collect());
            // It is printed far from here, where the compiler's own message would mislead.
            if colon.is_some_and(|colon| !is_type(&tokens[colon + 1..])) {
                return Err(Mistake::new(
                    Location::of(&quote!(#(#tokens)*)),
                    format!("expected a type after the `:`, as in `{name}: u8`"),
                ));
            }
            Ok((
                quote!(#(#binding)*),
                Parameter {
                    name: name.clone(),
                    ty,
                },
            ))
        }
        _ => Err(Mistake::new(
            Location::of(&quote!(#(#tokens)*)),
            "a parameter after the scanner takes the group of its name; write that name, as in \
             `|_, digits|` for `(?<digits>..)`",
        )),
    }
}

/// logos pastes a body into a block, less any parentheses around it. So there it can be statements
/// with no braces, and a tuple needs a second pair, which the compiler would call needless.
fn closure_body(body: &[TokenTree]) -> TokenStream {
    let mut body = body.iter().map(unwrapped).collect_vec();
    if let [TokenTree::Group(group)] = &body[..] {
        if group.delimiter() == Delimiter::Parenthesis && !is_tuple(group) {
            body = group.stream().into_iter().collect_vec();
        }
    }
    if body.iter().any(|token| is_punct(Some(token), ';')) {
        body = quote_spanned!(body[0].span()=> { #(#body)* })
            .into_iter()
            .collect_vec();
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
