//! Sizes of minimal DFAs that the textbooks give.

use lexer_automata::Automata;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;

fn live_states(regexes: &[&str]) -> usize {
    Automata::build(Grammar::from_regexes(Unit::Char, regexes).unwrap())
        .unwrap()
        .minimal
        .dfa
        .live_states()
        .count()
}

#[test]
fn abb_takes_four_states() {
    assert_eq!(live_states(&["(a|b)*abb"]), 4);
}

#[test]
fn last_symbol_takes_two_states() {
    assert_eq!(live_states(&["(a|b)*a"]), 2);
}

#[test]
fn nth_symbol_from_the_end_takes_two_to_the_n_states() {
    for n in 1..=12 {
        assert_eq!(
            live_states(&[&format!("(a|b)*a(a|b){{{}}}", n - 1)]),
            1 << n
        );
    }
}

#[test]
fn different_rules_keep_their_accepting_states() {
    assert_eq!(live_states(&["a|b"]), 2);
    assert_eq!(live_states(&["a", "b"]), 3);
}

#[test]
fn a_lazy_comment_is_the_unrolled_one() {
    assert_eq!(live_states(&[r"/\*(?s:.*?)\*/"]), 5);
    assert_eq!(live_states(&[r"/\*([^*]|\*+[^*/])*\*+/"]), 5);
}
