//! Takes apart the item that the derive is on, which the compiler has found to be well formed.

use super::list::{expression_len, split, stream, trees, type_len};
use super::words::{is_punct, is_word};
use crate::syntax::fragment::{contents, flattened, unwrapped};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

pub(crate) struct Item {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) ident: Ident,
    pub(crate) parameters: Vec<Parameter>,
    /// What follows `where`.
    pub(crate) predicates: TokenStream,
    pub(crate) is_enum: bool,
    pub(crate) variants: Vec<Variant>,
}

/// A generic parameter.
pub(crate) struct Parameter {
    pub(crate) kind: ParameterKind,
    pub(crate) ident: Ident,
    /// As an impl declares it: with its bounds, and without its default.
    pub(crate) declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParameterKind {
    Lifetime,
    Type,
    Const,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) ident: Ident,
    /// Each one's name, unless it is in a tuple, and its type.
    pub(crate) fields: Vec<(Option<Ident>, TokenStream)>,
    /// The brackets around the fields.
    pub(crate) brackets: Option<Group>,
}

pub(crate) struct Attribute {
    /// All of it, from the `#`.
    pub(crate) tokens: TokenStream,
    /// Empty if it is a longer path.
    pub(crate) name: String,
    /// The `(..)` of `#[name(..)]`.
    pub(crate) arguments: Option<Group>,
    /// Whether it is just `#[name]`.
    pub(crate) is_bare: bool,
}

impl Item {
    /// `None` if it is not a struct, an enum or a union, which only an editor can pass.
    pub(crate) fn parse(tokens: TokenStream) -> Option<Self> {
        let mut tokens = trees(tokens);
        // It can come as an `item` fragment.
        while let Some(inner) = tokens.last().and_then(contents) {
            tokens.pop();
            tokens.extend(inner);
        }
        let rest = &mut &tokens[..];
        let (attributes, visibility) = (attributes(rest), stream(visibility(rest)));
        let (is_enum, ident) = (ident(rest)? == "enum", ident(rest)?);
        let mut parameters = Vec::new();
        if is_punct(rest.first(), '<') {
            let len = type_len(&rest[1..], ">");
            for tokens in split(&rest[1..=len]) {
                parameters.push(parameter(tokens)?);
            }
            *rest = rest.get(len + 2..)?;
        }
        let (body, mut clause) = rest.split_last()?;
        // The fields of a tuple struct come before its `where`.
        while !clause.is_empty() && !is_word(clause.first(), "where") {
            clause = &clause[1..];
        }
        let variants = match body {
            TokenTree::Group(body) if is_enum => variants(&trees(body.stream()))?,
            _ => Vec::new(),
        };
        Some(Self {
            attributes,
            visibility,
            ident,
            parameters,
            predicates: stream(clause.get(1..).unwrap_or_default()),
            is_enum,
            variants,
        })
    }
}

fn parameter(mut tokens: &[TokenTree]) -> Option<Parameter> {
    attributes(&mut tokens);
    let flat = flattened(tokens);
    let (kind, mut rest) = match flat.first() {
        first if is_punct(first, '\'') => (ParameterKind::Lifetime, &flat[1..]),
        first if is_word(first, "const") => (ParameterKind::Const, &flat[1..]),
        _ => (ParameterKind::Type, &flat[..]),
    };
    Some(Parameter {
        kind,
        ident: ident(&mut rest)?,
        declaration: stream(&tokens[..type_len(tokens, "=")]),
    })
}

fn variants(mut rest: &[TokenTree]) -> Option<Vec<Variant>> {
    let mut variants = Vec::new();
    while !rest.is_empty() {
        let attributes = attributes(&mut rest);
        visibility(&mut rest);
        let ident = ident(&mut rest)?;
        let (brackets, fields) = match rest.first().map(unwrapped) {
            Some(TokenTree::Group(group)) => (Some(group.clone()), fields(&group)?),
            _ => (None, Vec::new()),
        };
        variants.push(Variant {
            attributes,
            ident,
            fields,
            brackets,
        });
        // Past the fields, any discriminant and the comma.
        rest = rest.get(expression_len(rest) + 1..).unwrap_or_default();
    }
    Some(variants)
}

fn fields(brackets: &Group) -> Option<Vec<(Option<Ident>, TokenStream)>> {
    let mut fields = Vec::new();
    for mut field in split(&trees(brackets.stream())) {
        attributes(&mut field);
        visibility(&mut field);
        fields.push(match brackets.delimiter() {
            Delimiter::Brace => (Some(ident(&mut field)?), stream(field.get(1..)?)),
            _ => (None, stream(field)),
        });
    }
    Some(fields)
}

// Each of these takes its tokens off the front of `rest`.

fn attributes(rest: &mut &[TokenTree]) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while let [TokenTree::Punct(hash), TokenTree::Group(brackets), ..] = rest {
        if hash.as_char() != '#' {
            break;
        }
        let inside = flattened(&trees(brackets.stream()));
        attributes.push(Attribute {
            tokens: stream(&rest[..2]),
            name: match inside.first() {
                Some(TokenTree::Ident(name)) if !is_punct(inside.get(1), ':') => name.to_string(),
                _ => String::new(),
            },
            arguments: match &inside[..] {
                [_, TokenTree::Group(arguments)] => Some(arguments.clone()),
                _ => None,
            },
            is_bare: inside.len() == 1,
        });
        *rest = &rest[2..];
    }
    attributes
}

fn visibility<'a>(rest: &mut &'a [TokenTree]) -> &'a [TokenTree] {
    let is_fragment = |inner: Vec<_>| inner.is_empty() || is_word(inner.first(), "pub");
    let len = match rest {
        [first, ..] if contents(first).is_some_and(is_fragment) => 1,
        // Otherwise the parentheses are a field's type.
        [first, TokenTree::Group(_), _, ..] if is_word(Some(first), "pub") => 2,
        _ => usize::from(is_word(rest.first(), "pub")),
    };
    let visibility;
    (visibility, *rest) = rest.split_at(len);
    visibility
}

fn ident(rest: &mut &[TokenTree]) -> Option<Ident> {
    let TokenTree::Ident(ident) = unwrapped(rest.first()?) else {
        return None;
    };
    *rest = &rest[1..];
    Some(ident)
}
