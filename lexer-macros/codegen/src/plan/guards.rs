//! The data by which generated code tests anchors and look-behinds.

use super::table::{byte_classes, multibyte_classes};
use crate::format::DEPENDS_ON_MORE;
use lexer_automata::base::anchor::Anchor;
use lexer_automata::base::ordered::Set;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::nfa::{Guard, NfaState};
use lexer_automata::pattern::Side;
use lexer_automata::{Automata, ContextId};

pub(crate) struct Guards {
    anchors: Set<Anchor>,
    /// For each look-behind and each last byte: 1 if it then matches, 0 if not, or
    /// [`DEPENDS_ON_MORE`].
    pub(crate) behinds: Vec<(ContextId, Vec<u8>)>,
    /// The most bytes before a token that any of them reads.
    pub(crate) look_back: usize,
}

impl Guards {
    pub(super) fn new(automata: &Automata) -> Self {
        let Automata {
            nfa,
            alphabet,
            minimal,
            ..
        } = automata;
        let mut anchors = Set::default();
        for state in &nfa.states {
            if let NfaState::Test {
                guard: Guard::Anchor(anchor),
                ..
            } = *state
            {
                anchors.insert(anchor);
            }
        }
        let (one_byte, multibyte) = (byte_classes(alphabet), multibyte_classes(alphabet));
        let by_byte = |context| {
            let answer = |&class| {
                minimal
                    .dfa
                    .answer_by(context, class)
                    .map_or(DEPENDS_ON_MORE, u8::from)
            };
            let mut answers: Vec<u8> = one_byte.iter().map(answer).collect_vec();
            let agreed = multibyte
                .iter()
                .map(answer)
                .reduce(|one, other| if one == other { one } else { DEPENDS_ON_MORE });
            answers.resize(256, agreed.unwrap_or(DEPENDS_ON_MORE));
            (context, answers)
        };
        let contexts = ContextId::all(nfa.contexts.len());
        let behinds = contexts.filter(|context| nfa.contexts[context.index()].side == Side::Behind);
        Self {
            anchors,
            behinds: behinds.map(by_byte).collect_vec(),
            look_back: automata.grammar.look_back(),
        }
    }

    pub(crate) fn anchors(&self) -> &[Anchor] {
        self.anchors.items()
    }

    /// The position of `anchor` among [`anchors`](Self::anchors).
    pub(crate) fn position(&self, anchor: Anchor) -> usize {
        self.anchors().partition_point(|&other| other < anchor)
    }

    pub(super) fn has_unicode_boundary(&self) -> bool {
        self.anchors()
            .iter()
            .any(|anchor| matches!(anchor, Anchor::UnicodeWord(_)))
    }
}
