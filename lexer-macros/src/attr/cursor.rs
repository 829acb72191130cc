//! Reads the comma-separated items of an attribute.

use super::fragment::{contents, unwrapped};
use crate::diagnostics::{Diagnostics, Location, Mistake};
use lexer_automata::pattern::Text;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Lit;

pub(super) type Parsed<T> = Result<T, Mistake>;

/// A position among the tokens between one pair of parentheses.
pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    at: usize,
    /// The parentheses, to blame when they are empty.
    outer: Span,
}

pub(super) fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

pub(super) fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

impl Cursor {
    pub(super) fn new(tokens: TokenStream, outer: Span) -> Self {
        let is_empty = |token: &TokenTree| contents(token).is_some_and(|inner| inner.is_empty());
        Self {
            tokens: tokens
                .into_iter()
                .filter(|token| !is_empty(token))
                .collect(),
            at: 0,
            outer,
        }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<TokenTree> {
        self.tokens.get(self.at + ahead).map(unwrapped)
    }

    /// The tokens of the `macro_rules!` fragment that comes next, if one does.
    pub(super) fn peek_fragment(&self) -> Option<Vec<TokenTree>> {
        contents(self.tokens.get(self.at)?)
    }

    /// Puts the tokens of a fragment that comes next, such as `priority = 3`, in its place.
    pub(super) fn open_fragment(&mut self) {
        while let Some(mut inner) = self.peek_fragment().filter(|inner| inner.len() > 1) {
            // A value stays in one piece, since its end is known.
            if inner.len() > 3 && is_punct(inner.get(1), '=') {
                let mut value = Group::new(Delimiter::None, inner.drain(2..).collect());
                value.set_span(self.tokens[self.at].span());
                inner.push(value.into());
            }
            self.tokens.splice(self.at..=self.at, inner);
        }
    }

    /// Whether the token `ahead` is past the current item.
    pub(super) fn item_ends(&self, ahead: usize) -> bool {
        let token = self.tokens.get(self.at + ahead);
        token.is_none() || is_punct(token, ',')
    }

    pub(super) fn expected(&self, what: &str) -> Mistake {
        let token = self.tokens.get(self.at).or(self.tokens.last());
        Mistake::new(
            token.map_or(self.outer, TokenTree::span),
            format!("expected {what}"),
        )
    }

    /// Reads each item that is left. A mistake in one does not hide those in the others.
    pub(super) fn each_item(
        &mut self,
        diagnostics: &mut Diagnostics,
        mut item: impl FnMut(&mut Self, &mut Diagnostics) -> Parsed<()>,
    ) {
        while self.at < self.tokens.len() {
            let read = item(self, diagnostics).and_then(|()| {
                if self.item_ends(0) || self.key_follows_parentheses() {
                    Ok(())
                } else {
                    Err(self.expected("`,` before this"))
                }
            });
            if diagnostics.keep(read).is_none() {
                self.take(Reading::Expression);
            }
            self.eat(',');
        }
    }

    /// logos takes no comma there, as in `ignore(case) priority = 3`.
    fn key_follows_parentheses(&self) -> bool {
        matches!(self.tokens[..self.at].last(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis)
            && (matches!(self.peek(0), Some(TokenTree::Ident(_))) || self.peek_fragment().is_some())
    }

    pub(super) fn eat(&mut self, c: char) -> bool {
        let found = is_punct(self.tokens.get(self.at), c);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = is_word(self.peek(0).as_ref(), word);
        self.at += usize::from(found);
        found
    }

    /// The names in the parentheses of `form`, each of which is `what`.
    pub(super) fn names(
        &mut self,
        form: &str,
        what: &str,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Vec<Ident>> {
        let mut names = Vec::new();
        self.parentheses(form)?.each_item(diagnostics, |cursor, _| {
            cursor.ident(what).map(|name| names.push(name))
        });
        Ok(names)
    }

    pub(super) fn ident(&mut self, what: &str) -> Parsed<Ident> {
        self.open_fragment();
        let Some(TokenTree::Ident(ident)) = self.peek(0) else {
            return Err(self.expected(what));
        };
        self.at += 1;
        Ok(ident)
    }

    /// The `=` of `form`.
    pub(super) fn equals(&mut self, form: &str) -> Parsed<&mut Self> {
        if self.eat('=') {
            Ok(self)
        } else {
            Err(self.expected(&format!("`{form}`")))
        }
    }

    pub(super) fn peek_parentheses(&self, ahead: usize) -> Option<Group> {
        match self.peek(ahead) {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                Some(group)
            }
            _ => None,
        }
    }

    /// The inside of the parentheses of `form`, which are not empty.
    pub(super) fn parentheses(&mut self, form: &str) -> Parsed<Self> {
        let group = self
            .peek_parentheses(0)
            .filter(|group| !group.stream().is_empty());
        let group = group.ok_or_else(|| self.expected(&format!("`{form}`")))?;
        self.at += 1;
        Ok(Self::new(group.stream(), group.span()))
    }

    /// The next token, if `read` takes it as a literal.
    fn literal<T>(&mut self, what: &str, read: impl FnOnce(Lit) -> Option<T>) -> Parsed<(T, Span)> {
        let literal = self
            .peek(0)
            .and_then(|token| syn::parse2::<Lit>(token.into()).ok());
        let value = literal.and_then(|literal| Some(literal.span()).zip(read(literal)));
        let (span, value) = value.ok_or_else(|| self.expected(what))?;
        self.at += 1;
        Ok((value, span))
    }

    /// A literal's value, and the literal as it was written.
    pub(super) fn text(&mut self) -> Parsed<((Text, String), Span)> {
        self.literal(
            "a string or byte-string literal, such as \"if\" or b\"if\"",
            |literal| match literal {
                Lit::Str(text) => Some((Text::Str(text.value()), text.token().to_string())),
                Lit::ByteStr(bytes) => {
                    Some((Text::Bytes(bytes.value()), bytes.token().to_string()))
                }
                _ => None,
            },
        )
    }

    pub(super) fn string(&mut self) -> Parsed<(String, Span)> {
        self.literal("a string literal", |literal| match literal {
            Lit::Str(text) => Some(text.value()),
            _ => None,
        })
    }

    pub(super) fn number(&mut self) -> Parsed<(usize, Span)> {
        self.literal("a whole number, such as `3`", |literal| match literal {
            Lit::Int(number) => number.base10_parse().ok(),
            _ => None,
        })
    }

    pub(super) fn boolean(&mut self) -> Parsed<bool> {
        let read = |literal| {
            if let Lit::Bool(flag) = literal {
                Some(flag.value)
            } else {
                None
            }
        };
        self.literal("`true` or `false`", read)
            .map(|(value, _)| value)
    }

    /// The rest of the item, checked to be a `T`.
    pub(super) fn syntax<T: syn::parse::Parse>(&mut self, what: &str) -> Parsed<TokenStream> {
        if self.item_ends(0) {
            return Err(self.expected(what));
        }
        let tokens = self.take(Reading::Type);
        match syn::parse2::<T>(tokens.clone()) {
            Ok(_) => Ok(tokens),
            Err(_) => Err(Mistake::new(
                Location::of(&tokens),
                format!("expected {what}"),
            )),
        }
    }

    /// The rest of the item, which the compiler will check as an expression.
    pub(super) fn expression(&mut self, what: &str) -> Parsed<TokenStream> {
        if self.item_ends(0) {
            Err(self.expected(what))
        } else {
            Ok(self.take(Reading::Expression))
        }
    }

    /// The tokens up to the comma that ends the item. Other commas stand between a closure's
    /// parameters or between generic arguments, whose brackets are not groups.
    fn take(&mut self, reading: Reading) -> TokenStream {
        let start = self.at;
        let (mut angles, mut in_parameters) = (0_usize, false);
        let (mut in_type, mut operand_next) = (reading == Reading::Type, true);
        while let Some(token) = self.tokens.get(self.at) {
            let previous = self.at.checked_sub(1).map(|at| &self.tokens[at]);
            let joined_to = |c| {
                is_punct(previous, c)
                    && matches!(previous, Some(TokenTree::Punct(p)) if p.spacing() == Spacing::Joint)
            };
            match token {
                TokenTree::Punct(punct) => {
                    match punct.as_char() {
                        ',' if angles == 0 && !in_parameters => break,
                        ';' if reading == Reading::Type => break,
                        '|' if in_parameters => in_parameters = false,
                        '|' if operand_next && !joined_to('|') => in_parameters = true,
                        '>' if joined_to('-') => in_type = true,
                        '<' if is_punct(self.tokens.get(self.at + 1), '=') => in_type = false,
                        '<' if angles > 0 || in_type || operand_next && !joined_to('<') => {
                            angles += 1
                        }
                        '>' if angles > 0 => angles -= 1,
                        ':' | '\'' => {}
                        _ => in_type &= operand_next || angles > 0 || reading == Reading::Type,
                    }
                    operand_next = punct.as_char() != '?';
                }
                TokenTree::Ident(word) => {
                    in_type |= word == "as";
                    operand_next = ["as", "move", "return", "mut"]
                        .iter()
                        .any(|keyword| word == keyword);
                }
                _ => {
                    in_type &= angles > 0 || reading == Reading::Type;
                    operand_next = false;
                }
            }
            self.at += 1;
        }
        self.tokens
            .get(start..self.at)
            .unwrap_or_default()
            .iter()
            .cloned()
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Type,
    Expression,
}

/// Sets an option that may be given once.
pub(super) fn set_once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Parsed<()> {
    if slot.is_some() {
        return Err(Mistake::new(
            key.span(),
            format!("`{key}` is given twice; remove one"),
        ));
    }
    *slot = Some(value);
    Ok(())
}
