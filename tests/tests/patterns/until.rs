//! `until` and `nested`.

use crate::support::{spelt, tokens};
use lexer_runtime::{ErrorKind, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip("<!--", until = "-->"))]
enum Token {
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    Raw,
    #[token("/*", until = "*/", nested = "/*")]
    Comment,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]", nested = "[{level}[")]
    Long,
    #[token("{{", until = "}}}}")]
    Braces,
    #[token("<script>", until = "</Script>", ignore(case))]
    Script,
    #[regex(r"\$(?<tag>\w+)?\$", until = "${tag}$")]
    Dollar,
    #[token("/**/!")]
    Longer,
    #[regex("[a-z]")]
    Letter,
}

#[test]
fn a_token_goes_on_through_its_closing() {
    for (input, expected) in [
        ("r##'a'#b'###", "Raw(r##'a'#b'##) Unmatched(#)"),
        ("r''r", "Raw(r'') Letter(r)"),
        ("/*/*/ */*/a", "Comment(/*/*/ */*/) Letter(a)"),
        ("/**/ /**/!", "Comment(/**/) Longer(/**/!)"),
        (
            "[=[ [[ [=[ ]] ]=] ]=]x",
            "Long([=[ [[ [=[ ]] ]=] ]=]) Letter(x)",
        ),
        ("{{ } }}}", "Braces({{ } }}) Unmatched(})"),
        ("a<!-- é --->b", "Letter(a) Letter(b)"),
        (
            "<SCRIPT>x</sCRIPT>y",
            "Script(<SCRIPT>x</sCRIPT>) Letter(y)",
        ),
        ("$é$ $$ $e$ $é$$$$$", "Dollar($é$ $$ $e$ $é$) Dollar($$$$)"),
    ] {
        assert_eq!(spelt::<Token>(input), expected);
    }
}

#[test]
fn with_no_closing_the_rest_is_one_error() {
    for input in ["r#'a'", "/* /* */", "/*/", "<!--", "[=[]=", "$a$ $A$"] {
        assert_eq!(spelt::<Token>(input), format!("Unterminated({input})"));
    }
}

#[test]
fn long_delimiters_are_found_among_near_misses() {
    let level = "=".repeat(70);
    let inside = format!("]{} ]{level}=] [{level}[ ]{level}]", &level[1..]).repeat(3);
    let token = format!("[{level}[{inside}]{level}]");
    assert_eq!(
        spelt::<Token>(format!("{token}a").leak()),
        format!("Long({token}) Letter(a)")
    );
}

#[test]
fn fields_and_callbacks_see_the_whole_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, skip("b", more))]
    enum Held<'s> {
        #[token("(", until = ")")]
        Whole(&'s str),
        #[regex("<<(?<tag>[A-Z]+)\n", until = "\n{tag}", |s, tag| { s.extras += 1; (s.extras, tag, s.enclosed()) })]
        Here(u8, &'s str, &'s str),
        #[regex("`(?<language>[a-z]*) ", until = "`")]
        Code { language: &'s str },
        #[token("'", until = "'", |s| (s.slice(), s.own_slice(), s.enclosed()))]
        Parts(&'s str, &'s str, &'s str),
    }
    use Held::*;
    assert_eq!(
        tokens("b(x)<<AB\n1\nA\nAB`rs x`<<C\n\nCb'y'b'"),
        [
            Ok(Whole("b(x)")),
            Ok(Here(1, "AB", "1\nA")),
            Ok(Code { language: "rs" }),
            Ok(Here(2, "C", "")),
            Ok(Parts("b'y'", "'y'", "y")),
            Err(ErrorKind::Unterminated),
        ]
    );
}

#[test]
fn an_opening_is_not_the_name_of_its_token() {
    assert_eq!(Token::Comment.token_name(), "Comment");
    assert_eq!(Token::LITERALS, ["/**/!"]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip("[(]", until = ")", more))]
enum Enclosing<'s> {
    #[token("<<", until = ">", |s| s.enclosed())]
    Tag(&'s str),
    #[regex("<?[a-z>]+", |s| s.enclosed())]
    Word(&'s str),
}

#[test]
fn what_a_kept_match_enclosed_is_not_the_next_rules() {
    assert_eq!(
        tokens("(a)b(c)<<d>"),
        [Ok(Enclosing::Word("b")), Ok(Enclosing::Tag("d"))]
    );
}

#[test]
fn what_a_token_enclosed_is_forgotten_once_its_closing_is_given_back() {
    let mut scanner = Enclosing::lexer("<<a>b");
    assert_eq!(scanner.next(), Some(Ok(Enclosing::Tag("a"))));
    scanner.truncate(1);
    assert_eq!(scanner.next(), Some(Ok(Enclosing::Word("<a>b"))));
}

#[test]
fn a_shortened_token_encloses_what_it_still_has() {
    for (len, expected) in [(6, "abc"), (5, "abc"), (4, "ab"), (2, ""), (1, "")] {
        let mut scanner = Enclosing::lexer("<<abc>");
        scanner.next();
        scanner.truncate(len);
        assert_eq!(scanner.enclosed(), expected);
        let rest = (len < 6).then(|| Ok(Enclosing::Word(&"<<abc>"[len..])));
        assert_eq!(scanner.next(), rest);
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Here<'s> {
        #[regex("<<(?<tag>[A-Z]+)\n", until = "\n{tag}\n", |s| { s.truncate(s.slice().len() - 1); s.enclosed() })]
        Document(&'s str),
        #[token("\n")]
        Newline,
    }
    assert_eq!(
        tokens("<<E\nbody\nE\n"),
        [Ok(Here::Document("body")), Ok(Here::Newline)]
    );
}

#[test]
fn an_error_callback_tells_an_unterminated_token_by_its_slice() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(bool, |s| s.slice().starts_with("/*")))]
    enum Token {
        #[token("/*", until = "*/")]
        Comment,
    }
    assert!(Token::lexer("?/* a").eq([Err(false), Err(true)]));
}
