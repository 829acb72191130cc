//! Indents and dedents.

use lexer_runtime::{ErrorKind, Layout, LexError, Lexer, Role, Scanner, Span};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\(\r\n?|\n)")]
#[lexer(skip r"/\*(?s:.*?)\*/")]
pub enum Token {
    #[regex("[a-z.]+|'[^']*'")]
    Atom,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("%|<[^>]*>")]
    Comment,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    #[lexer(end)]
    End,
}

pub const LAYOUT: Layout<Token> = Layout {
    newline: Token::Newline,
    indent: Token::Indent,
    dedent: Token::Dedent,
    role: |token| match token {
        Token::Open => Role::Open,
        Token::Close => Role::Close,
        Token::Comment => Role::Trivia,
        _ => Role::Other,
    },
};

/// The tokens, with `{`, `}` and `;` for the layout, `$` for the end, and `D` and `T` for its errors.
pub fn shape(input: &str) -> String {
    shape_of(input, Token::lexer(input).indented(LAYOUT))
}

pub type Item = (Result<Token, LexError>, Span);

pub fn shape_of(input: &str, tokens: impl Iterator<Item = Item>) -> String {
    let texts = tokens.map(|(token, span)| match token.map_err(|error| error.kind()) {
        Ok(Token::Indent) => "{",
        Ok(Token::Dedent) => "}",
        Ok(Token::Newline) => ";",
        Ok(Token::End) => "$",
        Err(ErrorKind::InconsistentDedent) => "D",
        Err(ErrorKind::InconsistentTabs) => "T",
        _ => &input[span],
    });
    texts.collect()
}

#[test]
fn blocks_open_and_close_with_any_line_ends() {
    for newline in ["\n", "\r\n", "\r"] {
        for last in ["", newline, "  "] {
            let input = [
                "a", "  b", "     c", "     d", "e", " f", "  g", " h", "   i",
            ]
            .join(newline)
                + last;
            assert_eq!(shape(&input), "a;{b;{c;d;}}e;{f;{g;}h;{i;}}$", "{input:?}");
        }
    }
    assert_eq!(shape(" a\nb"), "{a;}b;$");
}

#[test]
fn blank_and_comment_lines_do_not_count() {
    assert_eq!(
        shape("\n \na\n  b # x\n\n# y\n      # z\n %\n  c %\n   "),
        "a;{b;%c%;}$"
    );
    assert_eq!([shape(""), shape(" \n # x")], ["$", "$"]);
}

#[test]
fn brackets_continuations_and_long_tokens_join_lines() {
    assert_eq!(shape("a\n  (b\n(\n      c)\n ) d\n  e"), "a;{(b(c))d;e;}$");
    assert_eq!(shape("a \\\n   b '\n ' c\nd"), "ab'\n 'c;d;$");
    assert_eq!(shape(")\n a(\nb"), ");{a(b;}$");
}

#[test]
fn the_first_indented_backslash_gives_the_indentation() {
    assert_eq!(shape("a\n  b\n  \\\n      c\n"), "a;{b;c;}$");
    assert_eq!(shape("a\n  b\n\\\n  \\\r\n \\\nc"), "a;{b;c;}$");
    assert_eq!(shape("a\n\\\n  b\n  c"), "a;{b;c;}$");
    assert_eq!(shape("a\n  \\\n\nb\n # \\\nc"), "a;b;c;$");
}

#[test]
fn code_after_a_comment_is_indented_as_the_line_where_that_starts() {
    assert_eq!(shape("a\n  /* x\n   */ b\n  c"), "a;{b;c;}$");
    assert_eq!(
        shape("a\r\n\r\n  <\n> <\n   >b\n  c"),
        "a;<\n><\n   >{b;c;}$"
    );
    assert_eq!(shape("/*\n */ a\nb"), "a;b;$");
    assert_eq!(shape("a\n /*\n */\nb"), "a;b;$");
}

#[test]
fn a_byte_order_mark_that_is_passed_over_is_not_part_of_the_line() {
    for input in ["\u{FEFF} a\n b", "\u{FEFF} /**/a\n b"] {
        let scanner = Token::lexer(input).skip_bom();
        assert_eq!(shape_of(input, scanner.indented(LAYOUT)), "{a;b;}$");
    }
}

#[test]
fn an_inconsistent_dedent_is_one_error_over_the_indentation() {
    let input = "a\n    b\n      c\n  d\n  e\nf";
    assert_eq!(shape(input), "a;{b;{c;D}d;e;}f;$");
    let (error, span) = Token::lexer(input)
        .indented(LAYOUT)
        .find(|(token, _)| token.is_err())
        .unwrap();
    assert_eq!((error.unwrap_err().span(), span), (16..18, 16..18));
}

#[test]
fn tabs_are_as_in_python() {
    assert_eq!(shape("a\n\tb\n\t  c\n\t  \td\n\te"), "a;{b;{c;{d;}}e;}$");
    assert_eq!(shape("a\n\tb\n        c"), "a;{b;Tc;}$");
    assert_eq!(shape("a\n    b\n\tc"), "a;{b;T{c;}}$");
    assert_eq!(shape("a\n\tb\n\t\tc\n        d"), "a;{b;{c;T}d;}$");
    assert_eq!(shape("a\n  \x0Cb"), "a;b;$");
}

#[test]
fn an_error_starts_a_line_as_a_token_does() {
    assert_eq!(shape("a\n ?\nb"), "a;{?;}b;$");
}

#[test]
fn tokens_without_text_have_empty_spans() {
    let spans = Token::lexer("a\n b").indented(LAYOUT).map(|(_, span)| span);
    assert!(spans.eq([0..1, 1..2, 3..3, 3..4, 4..4, 4..4, 4..4]));
}

#[test]
fn partial_input_closes_nothing() {
    let tokens = Scanner::<Token>::new_partial("a\n b\n").indented(LAYOUT);
    assert_eq!(tokens.last(), Some((Ok(Token::Newline), 4..5)));
}

#[test]
fn a_custom_error_type_and_no_end_variant() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +", error(usize, |s| s.slice().len()))]
    enum Own {
        #[token("a")]
        A,
        #[regex("\n *")]
        Line,
        In,
        Out,
    }
    use Own::*;
    let layout = Layout {
        newline: Line,
        indent: In,
        dedent: Out,
        role: |_| Role::Other,
    };
    let tokens = Own::lexer("   a\n  a")
        .indented(layout)
        .map(|(token, _)| token);
    assert!(tokens.eq([Ok(In), Ok(A), Ok(Line), Err(2), Ok(A), Ok(Line), Ok(Out)]));
}

#[test]
fn it_can_be_sent_if_its_tokens_can() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Unshared {
        #[token("a", |_| std::cell::Cell::new(1))]
        Counter(std::cell::Cell<u8>),
        #[token("\n")]
        Line,
        In,
        Out,
    }
    let tokens = Unshared::lexer("a\n a").indented(Layout {
        newline: Unshared::Line,
        indent: Unshared::In,
        dedent: Unshared::Out,
        role: |_| Role::Other,
    });
    assert_eq!(std::thread::spawn(|| tokens.count()).join().unwrap(), 6);
}

#[test]
fn a_skipped_mark_is_no_part_of_the_first_line() {
    let tokens = Token::lexer("\u{FEFF} a").skip_bom().indented(LAYOUT);
    assert!(
        tokens
            .take(2)
            .eq([(Ok(Token::Indent), 4..4), (Ok(Token::Atom), 4..5)])
    );
}
