//! Compresses the minimal DFA into the runtime's `Table`, which documents the format.

use crate::actions::Outcome;
use crate::format::{FIELD_EXCEPTIONS, FIELD_KIND, FIELD_ROW, FIELD_VALUE};
use crate::format::{KIND_FINAL, KIND_TEST, STATE_FIELDS};
use lexer_automata::alphabet::Alphabet;
use lexer_automata::analysis::fallback::Fallback;
use lexer_automata::base::ordered::Map;
use lexer_automata::base::set::Unit;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::nfa::{Accept, Guard};
use lexer_automata::{Automata, ClassId, StateId};

/// A state that differs from every shared row in more classes than this gets its own.
const MOST_EXCEPTIONS: usize = 4;
/// The most shared rows that one state is compared with.
const MOST_MODELS: usize = 16;

#[repr(usize)]
enum Kind {
    Reads,
    Final = KIND_FINAL,
    Test = KIND_TEST,
}

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) states: Vec<u16>,
    pub(crate) rows: Vec<u16>,
    pub(crate) exceptions: Vec<u16>,
    pub(crate) class_count: usize,
    pub(crate) byte_classes: Vec<u16>,
    pub(crate) starts: Vec<u16>,
    pub(crate) contexts: Vec<u16>,
    pub(crate) guards: Vec<Guard>,
    pub(crate) unbounded: usize,
}

impl Table {
    pub(crate) fn new(automata: &Automata, outcomes: &[Outcome]) -> Self {
        let dfa = &automata.minimal.dfa;
        let unbounded = Fallback::new(dfa).unbounded;
        let others = dfa
            .live_states()
            .filter(|state| unbounded.binary_search(state).is_err());
        let order = [StateId::DEAD]
            .into_iter()
            .chain(unbounded.iter().copied())
            .chain(others)
            .collect_vec();
        let numbers = &mut vec![0; order.len()][..];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = number as u16;
        }
        let numbered = |states: &[StateId]| {
            states
                .iter()
                .map(|state| numbers[state.index()])
                .collect_vec()
        };

        let class_count = dfa.class_count().max(2);
        let mut table = Self {
            rows: vec![0; class_count],
            class_count,
            byte_classes: byte_classes(&automata.alphabet)
                .iter()
                .map(|class| class.index() as u16)
                .collect_vec(),
            starts: numbered(&dfa.starts),
            contexts: numbered(&dfa.contexts),
            unbounded: unbounded.len(),
            ..Self::default()
        };
        let successors = dfa.successors();
        let loops = StateId::all(order.len())
            .map(|state| successors[state.index()].contains(&state))
            .collect_vec();
        let mut row_of = vec![None; order.len()];
        row_of[StateId::DEAD.index()] = Some(0);
        let (mut rows_by_bytes, mut guard_numbers) = (Map::default(), Map::default());
        for state in order {
            let (kind, value) = match dfa.role(state) {
                Role::Test(guard) => (
                    Kind::Test,
                    *guard_numbers.get_or_insert_with(guard, |_| {
                        table.guards.push(guard);
                        table.guards.len() - 1
                    }),
                ),
                Role::Read(accept) => {
                    let value = match accept {
                        None => 0,
                        Some(Accept::Context) => 1,
                        Some(Accept::Rule(rule)) => outcomes[rule.index()].0 + 1,
                    };
                    (
                        if successors[state.index()].is_empty() {
                            Kind::Final
                        } else {
                            Kind::Reads
                        },
                        value,
                    )
                }
            };
            // A state inside a keyword is like the loop of the identifier that it falls into.
            let models = successors[state.index()]
                .iter()
                .filter(|next| loops[next.index()] && !loops[state.index()]);
            let shared = [&StateId::DEAD]
                .into_iter()
                .chain(models.take(MOST_MODELS))
                .find_map(|&model| Some((model, differences(dfa, state, model)?)));
            let (model, exceptions) = shared.unwrap_or((state, Vec::new()));
            let row = *row_of[model.index()].get_or_insert_with(|| {
                let mut row = numbered(dfa.row(model));
                row.resize(class_count, 0);
                // The states behind the tests of one place differ only in what they accept.
                *rows_by_bytes.get_or_insert_with(little_endian(&row), |_| {
                    table.rows.extend(row);
                    table.rows.len() / class_count - 1
                })
            });
            table.push_state(kind, value, row);
            for (class, target) in exceptions {
                table
                    .exceptions
                    .extend([class as u16, numbers[target.index()]]);
            }
        }
        table.push_state(Kind::Final, 0, 0);
        table
    }

    fn push_state(&mut self, kind: Kind, value: usize, row: usize) {
        let first = self.exceptions.len() / 2;
        let mut fields = [0; STATE_FIELDS];
        fields[FIELD_KIND] = kind as u16;
        fields[FIELD_VALUE] = value as u16;
        fields[FIELD_ROW] = row as u16;
        fields[FIELD_EXCEPTIONS] = first as u16;
        fields[FIELD_EXCEPTIONS + 1] = (first >> 16) as u16;
        self.states.extend_from_slice(&fields);
    }
}

/// The columns in which `state` differs from `model`, if they are few.
fn differences(dfa: &Dfa, state: StateId, model: StateId) -> Option<Vec<(usize, StateId)>> {
    let (row, model) = (dfa.row(state), dfa.row(model));
    let (mut differences, mut column) = (Vec::new(), 0);
    while column < row.len() {
        if column >= model.len() || row[column].index() != model[column].index() {
            if differences.len() == MOST_EXCEPTIONS {
                return None;
            }
            differences.push((column, row[column]));
        }
        column += 1;
    }
    Some(differences)
}

/// The class of each symbol that is one byte long.
pub(crate) fn byte_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let count = if alphabet.unit() == Unit::Byte {
        0x100
    } else {
        0x80
    };
    (0..count).map(|byte| alphabet.class_of(byte)).collect_vec()
}

/// The classes that have multi-byte characters.
pub(crate) fn multibyte_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    match alphabet.unit() {
        Unit::Char => high_classes(alphabet),
        Unit::Byte => Vec::new(),
    }
}

/// The classes that have symbols above ASCII, be they characters or bytes.
pub(crate) fn high_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let is_high = |&class: &ClassId| !alphabet.members(class).is_ascii();
    alphabet.classes().filter(is_high).collect_vec()
}

pub(crate) fn little_endian(values: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; 2 * values.len()];
    let (slots, mut at) = (&mut bytes[..], 0);
    while at < values.len() {
        (slots[2 * at], slots[2 * at + 1]) = (values[at] as u8, (values[at] >> 8) as u8);
        at += 1;
    }
    bytes
}
