//! Decides how a state reads: which bytes it runs over, and in what order it tests the others.

use super::{COMMON_BYTES, Planner, grouped};
use crate::plan::byteset::ByteSet;
use crate::plan::charmap::MultibyteSet;
use crate::plan::functions::{Call, Multibyte, Reader, Target};
use crate::plan::one_byte::{OneByteToken, OneByteTokens};
use lexer_automata::base::vectors::{CollectVec, PushAll};
use lexer_automata::{ClassId, StateId};

/// With fewer arms than this, the compiler uses conditional branches anyway.
const FEWEST_FOR_JUMP_TABLE: usize = 5;

impl Planner<'_> {
    pub(super) fn reader(&mut self, state: StateId, targets: &[Target]) -> Reader {
        let stay = Target::Local(state);
        let mut loops = [false; 256];
        let mut multibyte_arms = grouped(
            self.multibyte_classes
                .iter()
                .map(|&class| (targets[class.index()], class)),
        );
        let multibyte = match multibyte_arms[..] {
            [(target, _)] if target != stay => Multibyte::Alike(target),
            [] => Multibyte::Alike(Target::Stop),
            [_] => {
                // A loop on every such character is a loop on all of their bytes.
                loops[0x80..].fill(true);
                Multibyte::Alike(Target::Stop)
            }
            _ => {
                let looped = multibyte_arms.iter().find(|(target, _)| *target == stay);
                let run = looped.map(|(_, classes)| self.multibyte_set_number(classes));
                multibyte_arms.retain(|(target, _)| ![stay, Target::Stop].contains(target));
                Multibyte::Decoded {
                    run,
                    arms: multibyte_arms,
                }
            }
        };

        let by_byte = self
            .byte_classes
            .iter()
            .zip(0..=u8::MAX)
            .map(|(class, byte)| (targets[class.index()], byte));
        let mut edges: Vec<(Target, u8)> = by_byte
            .filter(|&(target, _)| !matches!(target, Target::Stop))
            .collect_vec();
        edges.retain(|&(target, byte)| {
            loops[usize::from(byte)] = target == stay;
            target != stay
        });
        let run = loops.contains(&true).then(|| self.set_number(loops));
        let mut arms = grouped(edges);
        // A shortcut has no state of its own.
        let begins =
            state == StateId::DEAD || self.fast_starts.iter().any(|starts| starts[0] == state);
        let (likely, one_byte_tokens) = match begins && arms.len() >= FEWEST_FOR_JUMP_TABLE {
            true => (
                take_likely(&mut arms),
                self.one_byte_tokens(&arms).map(Box::new),
            ),
            false => (Vec::new(), None),
        };
        let leaves = !targets
            .iter()
            .any(|target| matches!(target, Target::Local(_)));
        Reader {
            rest_apart: leaves && (!likely.is_empty() || one_byte_tokens.is_some()),
            accept: self.accept(state),
            run,
            likely,
            arms,
            one_byte_tokens,
            multibyte,
        }
    }

    fn one_byte_tokens(&self, arms: &[(Target, Vec<u8>)]) -> Option<OneByteTokens> {
        let mut candidates = Vec::new();
        for (target, bytes) in arms {
            let (outcome, continued_by) = match *target {
                Target::Final(outcome) => (Some(outcome), Vec::new()),
                Target::Call(Call {
                    function,
                    entry: None,
                    may_fail: false,
                }) => {
                    self.budget.spend(self.dfa.class_count() + 256)?;
                    let targets = self.targets(function);
                    let goes_on = |class: &ClassId| targets[class.index()] != Target::Stop;
                    let multibyte = self.multibyte_classes.iter().any(goes_on);
                    let continues = |&byte: &u8| {
                        self.byte_classes
                            .get(usize::from(byte))
                            .map_or(multibyte, goes_on)
                    };
                    (
                        self.accept(function),
                        (0..=u8::MAX).filter(continues).collect_vec(),
                    )
                }
                _ => continue,
            };
            // A token that usually goes on, as a number does, would only mispredict twice.
            if let Some(outcome) = outcome.filter(|outcome| {
                outcome.0 < self.plain && (continued_by.is_empty() || bytes.len() == 1)
            }) {
                candidates.push_all(bytes.iter().map(|&byte| OneByteToken {
                    byte,
                    outcome,
                    continued_by: continued_by.clone(),
                }));
            }
        }
        OneByteTokens::new(&candidates)
    }

    pub(super) fn set_number(&mut self, members: [bool; 256]) -> usize {
        self.sets
            .iter()
            .position(|set| set.members == members)
            .unwrap_or_else(|| {
                self.sets.push(ByteSet::new(members));
                self.sets.len() - 1
            })
    }

    fn multibyte_set_number(&mut self, classes: &[ClassId]) -> usize {
        self.multibyte_sets
            .iter()
            .position(|set| set.classes == classes)
            .unwrap_or_else(|| {
                self.multibyte_sets
                    .push(MultibyteSet::new(self.alphabet, classes));
                self.multibyte_sets.len() - 1
            })
    }
}

/// Takes the arms of a start state that text in general is full of: white space and words.
fn take_likely(arms: &mut Vec<(Target, Vec<u8>)>) -> Vec<(Target, Vec<u8>)> {
    let mut take = |likely: fn(&[u8]) -> bool| {
        arms.iter()
            .position(|(_, bytes)| likely(bytes))
            .map(|at| arms.remove(at))
    };
    let space = take(|bytes| bytes.contains(&b' '));
    space
        .into_iter()
        .chain(take(|bytes| bytes.len() >= COMMON_BYTES))
        .collect_vec()
}
