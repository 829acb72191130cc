//! `subpattern name = ".."` and `(?&name)`.

use crate::scan;
use lexer_runtime::Lexer;

#[test]
fn a_subpattern_is_one_group_and_may_use_any_other() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern pair = "(?&bit){2}", subpattern bit = "0|1", subpattern r#type = " ")]
    #[lexer(skip "(?&type)+")]
    enum Token {
        #[regex("x(?&pair)+y")]
        Pairs,
        #[regex(r"\(?&bit\)")]
        Escaped,
        #[token("(?&pair)")]
        Literal,
    }
    assert_eq!(
        scan::<Token>("x0110y x0y (&bit) (?&pair)"),
        "Pairs !x0 !y Escaped Literal"
    );
}

#[test]
fn flags_inside_a_subpattern_stay_there() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern loose = "(?i)a", subpattern spaced = "(?x) c d # ends in a comment")]
    enum Token {
        #[regex("(?&loose)b")]
        Case,
        #[regex("(?&spaced) e")]
        Space,
    }
    assert_eq!(scan::<Token>("AbABcd ecde"), "Case !A !B Space !cd !e");
}

#[test]
fn flags_at_its_use_apply_to_it_but_for_verbose_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern letter = "a", subpattern any = ".", subpattern gap = "b c")]
    enum Token {
        #[regex("1(?i)(?&letter)")]
        #[regex("2(?&letter)", ignore(case))]
        #[regex("3(?&letter)")]
        Letter,
        #[regex("(?s)4(?&any)")]
        Any,
        #[regex("(?x) 5 (?&gap)")]
        Gap,
    }
    assert_eq!(
        scan::<Token>("1A2A3A4\n5b c5bc"),
        "Letter Letter !3 !A Any Gap !5b !c"
    );
}
