//! Bounds the code of the state functions, which the compiler must then get through.

use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::{ClassId, StateId};

const MOST_STATES: usize = 1_500;
const MOST_TOKENS: usize = 500_000;
const TOKENS_IN_AN_ARM: usize = 20;
/// The table of a loop on characters above ASCII takes as long to compile as this many tokens.
const TOKENS_IN_A_MULTIBYTE_SET: usize = 500;

/// How many states may become code. They are numbered breadth first, so these are the ones nearest
/// to a start.
pub(super) fn states_as_code(
    dfa: &Dfa,
    successors: &[Vec<StateId>],
    byte_classes: &[ClassId],
    multibyte_classes: &[ClassId],
) -> usize {
    let mut tokens = 0;
    let fits = |&state: &StateId| {
        tokens += TOKENS_IN_AN_ARM * successors[state.index()].len();
        if let Role::Read(_) = dfa.role(state) {
            let row = dfa.row(state);
            let named = |classes: &[ClassId]| {
                let nexts = classes.iter().map(|class| row[class.index()].index());
                nexts
                    .filter(|&next| next != 0 && next != state.index())
                    .count()
            };
            tokens += 2 * named(byte_classes);
            let next = |class: &ClassId| row[class.index()];
            if multibyte_classes
                .iter()
                .any(|class| next(class) != next(&multibyte_classes[0]))
            {
                tokens += 2 * named(multibyte_classes);
                if multibyte_classes.iter().any(|class| next(class) == state) {
                    tokens += TOKENS_IN_A_MULTIBYTE_SET;
                }
            }
        }
        tokens <= MOST_TOKENS
    };
    dfa.live_states().take(MOST_STATES).take_while(fits).count()
}
