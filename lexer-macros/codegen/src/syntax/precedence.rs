//! Keeps a `macro_rules!` fragment in one piece inside an expression.

use super::types::is_path;
use crate::syntax::fragment::{contents, flattened};
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// The compiler ignores invisible groups in what a derive gives it, and so would read `$sum * 2`
/// as `1 + 2 * 2`. This puts parentheses where they are needed.
pub(crate) fn keeping_precedence(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let guard = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else {
            return token.clone();
        };
        let inner = group.stream().into_iter().collect_vec();
        let (mut delimiter, mut span) = (group.delimiter(), group.span());
        if contents(token).is_some_and(|it| would_split(&tokens[..at], &it, &tokens[at + 1..])) {
            (delimiter, span) = (Delimiter::Parenthesis, Span::call_site().located_at(span));
        }
        let mut group = Group::new(
            delimiter,
            TokenStream::from_iter(keeping_precedence(&inner)),
        );
        group.set_span(span);
        group.into()
    };
    tokens.iter().enumerate().map(guard).collect_vec()
}

/// Whether a neighbour of `fragment` could take a part of it as its operand.
fn would_split(before: &[TokenTree], fragment: &[TokenTree], after: &[TokenTree]) -> bool {
    let is = |token: Option<&TokenTree>, marks: &str, words: &[&str]| match token {
        Some(TokenTree::Punct(punct)) => marks.contains(punct.as_char()),
        Some(TokenTree::Ident(word)) => words.iter().any(|other| word == other),
        _ => false,
    };
    let member_follows = matches!(after.first(), Some(TokenTree::Punct(dot))
        if dot.as_char() == '.' && dot.spacing() == Spacing::Alone);
    let fragment = flattened(fragment);
    // A negative number may be the end of a range pattern, where parentheses are not allowed.
    if let [TokenTree::Punct(_), TokenTree::Literal(_)] = fragment[..] {
        return member_follows;
    }
    let any = |marks, words| fragment.iter().any(|token| is(Some(token), marks, words));
    let is_operation = any("+-*/%^|&!<>=.", &["as"])
        && !any(
            ";#",
            &["enum", "fn", "impl", "macro_rules", "struct", "trait"],
        )
        && !is_path(&fragment);
    is_operation
        && (member_follows
            || is(before.last(), "+-*/%^|&!<>", &["mut"])
            || is(after.first(), "+-*/%^|&!<>=?", &["as"])
            || matches!(after.first(), Some(TokenTree::Group(group))
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)))
}
