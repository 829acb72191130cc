//! What a cursor says of the next token.

use lexer_runtime::{Cursor, CursorSource, ErrorKind, Lexer, Location};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", kind = Kind)]
enum Token<'s> {
    #[token("(")]
    #[lexer(group(Bracket))]
    Open,
    #[token(")")]
    #[lexer(group(Bracket))]
    Close,
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[token("/*", until = "*/")]
    #[lexer(trivia)]
    Comment,
}

fn walk<'s, Input: CursorSource<'s, Token<'s>>>(mut tokens: Cursor<'s, Token<'s>, Input>) {
    assert_eq!(
        (tokens.kind(), tokens.span(), tokens.slice()),
        (Some(Kind::Open), 1..2, "(")
    );
    assert_eq!(
        [1, 2, 3, 4, usize::MAX].map(|n| tokens.kind_at(n)),
        [Some(Kind::Name), None, Some(Kind::Close), None, None]
    );
    assert!(
        tokens.at(Kind::Bracket)
            && tokens.at([Kind::Name, Kind::Open])
            && tokens.at((Kind::Name, &[Kind::Open][..]))
    );
    assert!(!tokens.eat(Kind::Close) && !tokens.newline_before() && tokens.eat(Kind::Open));

    assert_eq!(
        tokens.trivia(),
        [(Kind::Comment, 2..7), (Kind::Comment, 8..12)]
    );
    assert_eq!((tokens.previous_end(), tokens.newline_before()), (2, true));
    assert_eq!(
        (tokens.location().to_string(), tokens.peek()),
        ("2:8".into(), Some(&Token::Name("é")))
    );
    assert_eq!(tokens.expect(Kind::Name), Ok((Token::Name("é"), 12..14)));

    assert_eq!(
        (tokens.kind(), tokens.at_end(), tokens.slice()),
        (None, false, "?")
    );
    assert_eq!(
        tokens.next().unwrap().0.unwrap_err().kind(),
        ErrorKind::Unmatched
    );
    assert_eq!(tokens.next(), Some((Ok(Token::Close), 15..16)));

    assert_eq!(
        (tokens.at_end(), tokens.span(), tokens.trivia()),
        (true, 21..21, &[(Kind::Comment, 16..20)][..])
    );
    assert_eq!(
        (tokens.next(), tokens.kind_at(1), tokens.newline_before()),
        (None, None, true)
    );
    assert_eq!(tokens.location_of(1), Location::of(tokens.source(), 1));
}

#[test]
fn a_scanner_and_stored_tokens_answer_alike() {
    let source = " (/*\n*/ /**/é?)/**/\r";
    walk(Token::lexer(source).cursor());
    walk(Token::tokenize(source).cursor());
}

#[test]
fn it_starts_where_the_scanner_stands() {
    let mut scanner = Token::lexer("\u{FEFF}a\nb c").skip_bom();
    assert_eq!(scanner.next(), Some(Ok(Token::Name("a"))));
    let tokens = scanner.cursor();
    assert_eq!(
        (
            tokens.slice(),
            tokens.previous_end(),
            tokens.newline_before()
        ),
        ("b", 4, true)
    );
    assert_eq!(tokens.location_of(3).to_string(), "1:1");

    let mut scanner = lexer_runtime::Scanner::<Token>::new_partial("a (b");
    scanner.nth(1);
    let mut tokens = scanner.suspend().resume_last("bc d").cursor();
    assert!(tokens.split(1));
    assert_eq!((tokens.span(), tokens.slice()), (3..4, "b"));
    assert!(tokens.by_ref().map(|(_, span)| span).eq([3..4, 4..5, 6..7]));
    assert_eq!(tokens.span(), 7..7);
}

#[test]
fn the_end_variant_is_a_token() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    enum Token {
        #[lexer(end)]
        End,
    }
    let mut tokens = Token::lexer("").cursor();
    assert!(!tokens.at_end() && tokens.eat(Token::End) && tokens.at_end());
}

#[test]
fn a_cursor_and_its_checkpoints_can_go_to_another_thread() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(Only))]
    enum Token {
        #[token("a")]
        A,
    }
    let mut tokens = Token::lexer("aa").cursor();
    let start = tokens.checkpoint();
    tokens.next();
    let count = std::thread::spawn(move || {
        tokens.restore(start);
        tokens.count()
    });
    assert_eq!(count.join().unwrap(), 2);
}
