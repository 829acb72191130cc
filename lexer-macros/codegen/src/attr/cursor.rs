//! Reads the comma-separated items of an attribute.

use crate::diagnostics::{Diagnostics, Location, Mistake};
use crate::syntax::fragment::{contents, unwrapped};
use crate::syntax::list::{expression_len, stream, type_len};
use crate::syntax::{is_punct, is_word, literal, types};
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::pattern::Text;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

pub(super) type Parsed<T> = Result<T, Mistake>;

/// A position among the tokens between one pair of parentheses.
pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    at: usize,
    /// The parentheses, to blame when they are empty.
    outer: Span,
}

impl Cursor {
    pub(super) fn new(tokens: TokenStream, outer: Span) -> Self {
        let is_empty = |token: &TokenTree| contents(token).is_some_and(|inner| inner.is_empty());
        Self {
            tokens: tokens
                .into_iter()
                .filter(|token| !is_empty(token))
                .collect_vec(),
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
                self.take(expression_len);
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

    /// The next token, if `read` takes its text as a literal.
    fn literal<T>(&mut self, what: &str, read: fn(&str) -> Option<T>) -> Parsed<(T, Span)> {
        if let Some(token @ (TokenTree::Literal(_) | TokenTree::Ident(_))) = self.peek(0) {
            if let Some(value) = read(&token.to_string()) {
                self.at += 1;
                return Ok((value, token.span()));
            }
        }
        Err(self.expected(what))
    }

    /// A literal's value, and the literal as it was written.
    pub(super) fn text(&mut self) -> Parsed<((Text, String), Span)> {
        self.literal(
            "a string or byte-string literal, such as \"if\" or b\"if\"",
            |written| Some((literal::text(written)?, written.to_owned())),
        )
    }

    pub(super) fn string(&mut self) -> Parsed<(String, Span)> {
        self.literal("a string literal", |written| match literal::text(written) {
            Some(Text::Str(text)) => Some(text),
            _ => None,
        })
    }

    pub(super) fn number(&mut self) -> Parsed<(usize, Span)> {
        self.literal("a whole number, such as `3`", literal::number)
    }

    pub(super) fn boolean(&mut self) -> Parsed<bool> {
        Ok(self
            .literal("`true` or `false`", |word| word.parse().ok())?
            .0)
    }

    /// The rest of the item, which is a type.
    pub(super) fn ty(&mut self) -> Parsed<TokenStream> {
        self.checked("a type", |tokens| {
            types::is_type(tokens).then(|| stream(tokens))
        })
    }

    /// What `read` makes of the rest of the item, which is written as types are.
    pub(super) fn checked<T>(
        &mut self,
        what: &str,
        read: fn(&[TokenTree]) -> Option<T>,
    ) -> Parsed<T> {
        if self.item_ends(0) {
            return Err(self.expected(what));
        }
        let tokens = self.take(|rest| type_len(rest, ",;"));
        read(tokens)
            .ok_or_else(|| Mistake::new(Location::of(&stream(tokens)), format!("expected {what}")))
    }

    /// The rest of the item, which the compiler will check as an expression.
    pub(super) fn expression(&mut self, what: &str) -> Parsed<TokenStream> {
        if self.item_ends(0) {
            Err(self.expected(what))
        } else {
            Ok(stream(self.take(expression_len)))
        }
    }

    fn take(&mut self, len: fn(&[TokenTree]) -> usize) -> &[TokenTree] {
        let start = self.at;
        self.at += len(&self.tokens[start..]);
        &self.tokens[start..self.at]
    }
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
