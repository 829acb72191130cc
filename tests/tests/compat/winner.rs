//! Which rule wins.

use crate::scan;
use lexer_runtime::Lexer;

#[test]
fn the_longest_match_beats_any_priority_and_falls_back() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("if", priority = 100)]
        If,
        #[regex("[a-z]+")]
        Name,
        #[token(".")]
        Dot,
        #[token("...")]
        Dots,
    }
    assert_eq!(
        scan::<Token>("if iffy i .. ...."),
        "If Name Name Dot Dot Dots Dot"
    );
}

/// Asserts that a rule beats a priority of `$below` and loses to one of `$above`.
macro_rules! scores_between {
    ($below:literal, $above:literal, $kind:ident($pattern:literal), $input:literal) => {{
        #[derive(Lexer, Debug)]
        enum Wins {
            #[$kind($pattern)]
            Rule,
            #[regex(".+", priority = $below)]
            Other,
        }
        #[derive(Lexer, Debug)]
        #[lexer(allow(unreachable_rule))]
        enum Loses {
            #[$kind($pattern)]
            Rule,
            #[regex(".+", priority = $above)]
            Other,
        }
        assert_eq!(
            [scan::<Wins>($input), scan::<Loses>($input)],
            ["Rule", "Other"],
            "{}",
            $pattern
        );
    }};
}

#[test]
fn default_priorities() {
    scores_between!(5, 7, token("aé"), "aé");
    scores_between!(3, 5, regex("aé"), "aé");
    scores_between!(3, 5, regex("[a-z][0-9]"), "a1");
    scores_between!(3, 5, regex("abc|de"), "abc");
    scores_between!(11, 13, regex("(ab){3,5}"), "abababab");
    scores_between!(1, 3, regex("a+b*c?"), "aabc");
    scores_between!(1, 3, regex(r"^a\b(?!bc)"), "a");
}

#[test]
fn a_token_beats_a_regex_of_equal_priority() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("x")]
        X,
    }
    assert_eq!(scan::<Token>("ax"), "Letter X");
}

#[test]
fn in_an_ordered_lexer_the_first_rule_wins_unless_outranked() {
    #[derive(Lexer, Debug)]
    #[lexer(ordered, skip " ", allow(unreachable_rule))]
    enum Token {
        #[regex("[a-m]+")]
        Early,
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Late,
        #[token("fi", priority = 1)]
        Fi,
    }
    assert_eq!(scan::<Token>("if ifs fi"), "Early Late Fi");
}

#[test]
fn a_tie_that_a_third_rule_always_settles_is_no_error() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[ab]")]
        Left,
        #[regex("[bc]")]
        Right,
        #[token("b")]
        Both,
    }
    assert_eq!(scan::<Token>("abc"), "Left Both Right");
}
