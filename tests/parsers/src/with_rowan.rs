//! A lossless tree of nested lists, such as `(add 1 (neg x)) ; a comment`. It has every byte of any
//! input, so an editor can print it back.

use lexer_runtime::{Cursor, Lexer, Unexpected};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// Nothing is skipped, and no text is an error to the cursor, so all of it has a kind.
#[derive(Lexer, Clone, Debug)]
#[lexer(kind = Kind, merge_errors)]
#[allow(missing_docs, reason = "each rule says it all")]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+")]
    #[lexer(name = "an atom")]
    Atom,
    #[regex(r"\s+")]
    #[lexer(trivia)]
    Space,
    #[regex(r";[^\r\n]*")]
    #[lexer(trivia)]
    Comment,
    #[lexer(catch_all, name = "unknown text")]
    Unknown,
}

/// What an element of the tree is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Syntax {
    /// A leaf.
    Token(Kind),
    /// A list with its parentheses.
    List,
    /// The whole input.
    Root,
}

/// The leaves take the numbers of their kinds, and the nodes those from the top down.
const LIST: u16 = u16::MAX;
const ROOT: u16 = u16::MAX - 1;

impl Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(SyntaxKind(number): SyntaxKind) -> Self {
        Kind::try_from(number).map_or(
            if number == LIST {
                Self::List
            } else {
                Self::Root
            },
            Self::Token,
        )
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(match kind {
            Self::Token(kind) => kind.into(),
            Self::List => LIST,
            Self::Root => ROOT,
        })
    }
}

/// The tree of `source`, and what is wrong in it.
pub fn parse(source: &str) -> (SyntaxNode<Syntax>, Vec<Unexpected<Kind>>) {
    let (mut tokens, mut tree) = (Token::lexer(source).cursor(), GreenNodeBuilder::new());
    let (mut open, mut errors) = (0_usize, Vec::new());
    tree.start_node(SyntaxKind(ROOT));
    while let Some(kind) = tokens.kind() {
        add_trivia(&tokens, &mut tree);
        let closes = open > 0 && tokens.at(Kind::Close);
        if tokens.at(Kind::Open) {
            tree.start_node(SyntaxKind(LIST));
            open += 1;
        } else if !closes && !tokens.at(Kind::Atom) {
            errors.push(tokens.unexpected());
        }
        tree.token(SyntaxKind(kind.into()), tokens.slice());
        tokens.next();
        if closes {
            tree.finish_node();
            open -= 1;
        }
    }
    add_trivia(&tokens, &mut tree);
    if open > 0 {
        errors.extend(tokens.expect(Kind::Close).err());
    }
    (0..=open).for_each(|_| tree.finish_node());
    (SyntaxNode::new_root(tree.finish()), errors)
}

fn add_trivia(tokens: &Cursor<'_, Token>, tree: &mut GreenNodeBuilder<'_>) {
    for (kind, span) in tokens.trivia() {
        tree.token(SyntaxKind((*kind).into()), &tokens.source()[span.clone()]);
    }
}

#[cfg(test)]
mod tests {
    use super::{Kind, Syntax, parse};

    #[test]
    fn lists_are_nodes_and_trivia_are_leaves() {
        let (tree, errors) = parse("(add 1 (neg x)) ; note");
        let lists = tree
            .descendants()
            .filter(|node| node.kind() == Syntax::List);
        assert!(
            lists
                .map(|list| list.to_string())
                .eq(["(add 1 (neg x))", "(neg x)"])
        );
        assert_eq!(
            tree.last_token().unwrap().kind(),
            Syntax::Token(Kind::Comment)
        );
        assert_eq!(errors, []);
    }

    #[test]
    fn errors_are_listed() {
        let errors = parse(") (a ?!").1;
        assert!(errors.iter().map(ToString::to_string).eq([
            "expected `(` or an atom, found `)`",
            "expected `(`, `)` or an atom, found unknown text",
            "expected `)`, found end of input",
        ]));
    }

    #[test]
    fn every_input_is_printed_back() {
        let pieces = ["(", ")", "é", " ", ";", "\r\n", "?", "\u{FEFF}"];
        for number in 0..8_usize.pow(5) {
            let source: String = (0..5)
                .map(|digit| pieces[number >> (3 * digit) & 7])
                .collect();
            assert_eq!(parse(&source).0.to_string(), source);
        }
    }
}
