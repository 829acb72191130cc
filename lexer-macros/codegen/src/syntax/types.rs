//! Tells types and paths from other tokens, by recursive descent.
//!
//! A type in an attribute is printed far from there, where the compiler's message about a mistake
//! in it would mislead. Every type is accepted, and a few things that are not, such as `&dyn A + B`.

use super::list::{stream, trees, type_len};
use super::words::{is_keyword, is_punct, is_word};
use crate::syntax::fragment::flattened;
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::quote;

pub(crate) fn is_type(tokens: &[TokenTree]) -> bool {
    whole(tokens, |reader| reader.ty())
}

/// Whether they are a path such as `a::b<C>`.
pub(crate) fn is_path(tokens: &[TokenTree]) -> bool {
    whole(tokens, |reader| reader.path(false))
}

/// The name of the lifetime that they are.
pub(crate) fn lifetime(tokens: &[TokenTree]) -> Option<Ident> {
    match &flattened(tokens)[..] {
        [first, TokenTree::Ident(name)] if is_punct(Some(first), '\'') => Some(name.clone()),
        _ => None,
    }
}

/// The last segment of a path, `&` for a reference, or else the whole type.
pub(crate) fn name(ty: &TokenStream) -> String {
    let tokens = flattened(&trees(ty.clone()));
    if let [TokenTree::Group(group)] = &tokens[..] {
        if group.delimiter() == Delimiter::Parenthesis && is_type(&trees(group.stream())) {
            return name(&group.stream());
        }
    }
    if is_punct(tokens.first(), '&') {
        return "&".to_owned();
    }
    if !is_path(&tokens) && !is_punct(tokens.first(), '<') {
        return ty.to_string();
    }
    let (mut last, mut rest) = (String::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        if let TokenTree::Ident(segment) = first {
            last = segment.to_string();
        }
        rest = rest.get(type_len(rest, ":") + 1..).unwrap_or_default();
    }
    last
}

/// A `path` or `ty` fragment may be `parse<u8>`, which as an expression is `parse::<u8>`.
pub(crate) fn with_turbofish(function: &[TokenTree]) -> TokenStream {
    if !is_path(function) {
        return stream(function);
    }
    let (tokens, mut path) = (flattened(function), TokenStream::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (segment, after) = rest.split_at(rest.len().min(type_len(rest, ":") + 1));
        path.extend(match segment {
            [TokenTree::Ident(name), arguments @ ..] if is_punct(arguments.first(), '<') => {
                let arguments = stream(arguments);
                quote!(#name::#arguments)
            }
            _ => stream(segment),
        });
        rest = after;
    }
    path
}

/// Reads one thing, and says whether it was there. After `false` the position means nothing.
type Read = fn(&mut Reader) -> bool;

fn whole(tokens: &[TokenTree], read: Read) -> bool {
    let (tokens, at) = (flattened(tokens), 0);
    let mut reader = Reader { tokens, at };
    read(&mut reader) && reader.is_done()
}

struct Reader {
    tokens: Vec<TokenTree>,
    at: usize,
}

impl Reader {
    fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    fn skip_if(&mut self, found: bool, count: usize) -> bool {
        self.at += if found { count } else { 0 };
        found
    }

    fn eat(&mut self, c: char) -> bool {
        self.skip_if(is_punct(self.peek(0), c), 1)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.skip_if(is_word(self.peek(0), word), 1)
    }

    /// `::` or `->`.
    fn eat_pair(&mut self, first: char, second: char) -> bool {
        let joined = matches!(self.peek(0), Some(TokenTree::Punct(punct))
            if punct.as_char() == first && punct.spacing() == Spacing::Joint);
        self.skip_if(joined && is_punct(self.peek(1), second), 2)
    }

    fn eat_lifetime(&mut self) -> bool {
        let is_named = matches!(self.peek(1), Some(TokenTree::Ident(_)));
        self.skip_if(is_named && is_punct(self.peek(0), '\''), 2)
    }

    fn eat_literal(&mut self) -> bool {
        self.skip_if(matches!(self.peek(0), Some(TokenTree::Literal(_))), 1)
    }

    fn at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    /// A group of any kind, all of whose tokens `read` takes.
    fn group(&mut self, read: Read) -> bool {
        let found = matches!(self.peek(0), Some(TokenTree::Group(group))
            if whole(&trees(group.stream()), read));
        self.skip_if(found, 1)
    }

    /// Whatever is left, which is for the compiler to judge.
    fn anything(&mut self) -> bool {
        self.at = self.tokens.len();
        true
    }

    /// Items with commas between them, up to a `>` or the end.
    fn list(&mut self, item: Read) -> bool {
        while !self.is_done() && !is_punct(self.peek(0), '>') {
            if !item(self) {
                return false;
            } else if !self.eat(',') {
                break;
            }
        }
        true
    }

    fn ty(&mut self) -> bool {
        if self.at_group(Delimiter::Parenthesis) {
            self.group(|inner| inner.list(Self::ty)) && self.more_bounds()
        } else if self.at_group(Delimiter::Bracket) {
            self.group(|inner| {
                inner.ty() && (!inner.eat(';') || !inner.is_done() && inner.anything())
            })
        } else if self.eat('&') {
            self.eat_lifetime();
            self.eat_word("mut");
            self.ty()
        } else if self.eat('*') {
            (self.eat_word("const") || self.eat_word("mut")) && self.ty()
        } else if self.eat('!') || self.eat_word("_") {
            true
        } else if self.eat_word("dyn") || self.eat_word("impl") {
            self.bounds()
        } else if self.eat('<') {
            let qualified = self.ty() && (!self.eat_word("as") || self.path(true));
            qualified && self.eat('>') && self.eat_pair(':', ':') && self.segments(false)
        } else {
            self.binder() && self.function_or_path()
        }
    }

    fn function_or_path(&mut self) -> bool {
        let start = self.at;
        self.eat_word("unsafe");
        if self.eat_word("extern") {
            self.eat_literal();
        }
        if self.eat_word("fn") {
            // Its parameters may have names, attributes and `...`.
            return self.at_group(Delimiter::Parenthesis)
                && self.group(Self::anything)
                && self.result();
        }
        if self.at != start || !self.path(false) {
            return false;
        }
        match self.eat('!') {
            true => self.group(Self::anything),
            false => self.more_bounds(),
        }
    }

    /// `-> Type`, if it is there.
    fn result(&mut self) -> bool {
        !self.eat_pair('-', '>') || self.ty()
    }

    /// `for<'a>`, if it is there.
    fn binder(&mut self) -> bool {
        !self.eat_word("for") || self.arguments()
    }

    fn bounds(&mut self) -> bool {
        let found = if self.at_group(Delimiter::Parenthesis) {
            self.group(Self::bounds)
        } else if self.eat_word("use") {
            self.arguments()
        } else {
            self.eat('?');
            self.eat_lifetime() || self.binder() && self.path(true)
        };
        found && self.more_bounds()
    }

    /// `+ Bound`, if it is there. A `+` may also come last.
    fn more_bounds(&mut self) -> bool {
        let goes_on = self.eat('+') && !self.is_done();
        !goes_on || is_punct(self.peek(0), ',') || is_punct(self.peek(0), '>') || self.bounds()
    }

    /// Only in a bound can a segment be `Fn(A) -> B`.
    fn path(&mut self, is_bound: bool) -> bool {
        self.eat_pair(':', ':');
        self.segments(is_bound)
    }

    fn segments(&mut self, is_bound: bool) -> bool {
        let Some(TokenTree::Ident(name)) = self.peek(0) else {
            return false;
        };
        let name = name.to_string();
        if is_keyword(&name) && !matches!(&*name, "crate" | "self" | "Self" | "super" | "try") {
            return false;
        }
        self.at += 1;
        let mut goes_on = self.eat_pair(':', ':');
        if is_bound && self.at_group(Delimiter::Parenthesis) {
            return self.group(|inner| inner.list(Self::ty)) && self.result();
        } else if is_punct(self.peek(0), '<') {
            if !self.arguments() {
                return false;
            }
            goes_on = self.eat_pair(':', ':');
        }
        !goes_on || self.segments(is_bound)
    }

    fn arguments(&mut self) -> bool {
        self.eat('<') && self.list(Self::argument) && self.eat('>')
    }

    fn argument(&mut self) -> bool {
        if self.eat('-') {
            self.eat_literal()
        } else if self.at_group(Delimiter::Brace) {
            self.group(Self::anything)
        } else if self.eat_literal() || self.eat_word("true") || self.eat_word("false") {
            true
        } else if self.eat_lifetime() {
            self.more_bounds()
        } else if !self.ty() {
            false
        } else if self.eat('=') {
            self.argument()
        } else {
            !self.eat(':') || self.bounds()
        }
    }
}
