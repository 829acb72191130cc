//! Turns matches into tokens, as the runtime does.

use crate::base::limits::MAX_MODE_DEPTH;
use crate::dfa::Scan;
use crate::export::{Action, Behavior, Lexeme, ModeChange, Piece};
use crate::{Automata, GroupId, ModeId, RuleId};
use std::collections::BTreeMap;
use std::ops::Range;

/// The span of each group that a rule uses, if it takes part.
type Groups = BTreeMap<GroupId, Option<Range<usize>>>;

pub(super) struct Scanner<'a> {
    automata: &'a Automata,
    behavior: &'a Behavior,
    pub(super) text: &'a [u8],
    /// Where the next scan begins.
    pub(super) start: usize,
    /// Where its token does, which is earlier if `more` kept some text.
    from: usize,
    pub(super) mode: ModeId,
    saved: Vec<ModeId>,
    last: usize,
    /// The rules that have taken no text at `start`, and the fewest modes saved there.
    idle: (Vec<RuleId>, usize),
}

/// What came of one scan.
pub(super) struct Outcome {
    pub(super) span: Range<usize>,
    pub(super) won: Option<Won>,
    pub(super) fault: Option<Fault>,
}

/// A match that counts.
pub(super) struct Won {
    pub(super) rule: RuleId,
    /// Where the pattern's match ends.
    pub(super) end: usize,
    pub(super) groups: Groups,
    pub(super) closing: Option<Range<usize>>,
}

/// Why an outcome is an error.
pub(super) enum Fault {
    Unmatched,
    /// The only match is an empty one, which this rule may not have.
    Empty(RuleId),
    Unterminated,
    Rejected(String),
    NoModeToPop,
    TooManyModes,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        automata: &'a Automata,
        behavior: &'a Behavior,
        mode: ModeId,
        text: &'a [u8],
    ) -> Self {
        Self {
            automata,
            behavior,
            text,
            start: 0,
            from: 0,
            mode,
            saved: Vec::new(),
            last: 0,
            idle: (Vec::new(), 0),
        }
    }

    /// What the automata know as the mode.
    pub(super) fn condition(&self) -> ModeId {
        ModeId::new(self.mode.index() * self.behavior.lasts + self.last)
    }

    /// The rules that may not take the empty text again.
    pub(super) fn barred(&self) -> &[RuleId] {
        match &self.idle {
            (rules, depth) if self.saved.len() >= *depth => rules,
            _ => &[],
        }
    }

    fn longest_match(&self, start: usize) -> Scan {
        let (dfa, alphabet) = (&self.automata.minimal.dfa, &self.automata.alphabet);
        let mut scan = dfa.scan(alphabet, self.condition(), self.text, start);
        let is_barred = |(rule, end)| end == self.start && self.barred().contains(&rule);
        scan.accepted = scan.accepted.filter(|&accepted| !is_barred(accepted));
        scan
    }

    /// The match of a scan from `start`, unless it is an empty one that its rule may not have.
    fn counted(&self, scan: Scan, start: usize) -> Option<(RuleId, usize)> {
        (scan.accepted)
            .filter(|&(rule, end)| end > start || self.behavior.action(rule).may_be_empty)
    }

    /// Where the error ends that `scan` has found.
    fn unmatched(&self, mut scan: Scan) -> usize {
        let mut end = self.start;
        loop {
            let first = self.automata.alphabet.unit().symbol_at(self.text, end);
            end = scan.reach.max(end + first.map_or(1, |(_, length)| length));
            if !self.behavior.merges_errors || end == self.text.len() {
                return end;
            }
            scan = self.longest_match(end);
            if self.counted(scan, end).is_some() {
                return end;
            }
        }
    }

    fn act(&mut self, rule: RuleId, end: usize) -> Outcome {
        let (action, mut groups) = (self.behavior.action(rule), Groups::new());
        if end == self.start {
            if self.barred().is_empty() {
                self.idle = (Vec::new(), self.saved.len());
            }
            self.idle.0.push(rule);
        }
        for finder in &action.finders {
            let spans = finder.find(self.automata, self.text, self.start..end);
            groups.extend(finder.groups.iter().map(|bounds| bounds.group).zip(spans));
        }
        let closing = self.closing(action, &groups, end);
        let (token_end, mut fault) = match (&closing, &action.lexeme) {
            (None, _) => (self.text.len(), Some(Fault::Unterminated)),
            (Some(closing), Lexeme::Reject(message)) => {
                (closing.end, Some(Fault::Rejected(message.clone())))
            }
            (Some(closing), _) => (closing.end, None),
        };
        if fault.is_none() || action.always {
            let refusal = self.change_mode(action.mode).err();
            fault = fault.or(refusal);
        }
        Outcome {
            span: self.from..token_end,
            won: Some(Won {
                rule,
                end,
                groups,
                closing: closing.filter(|_| !action.until.is_empty()),
            }),
            fault,
        }
    }

    /// What closes the opening that ends at `at`. With no `until`, that is the empty text there.
    fn closing(&self, action: &Action, groups: &Groups, mut at: usize) -> Option<Range<usize>> {
        let [closing, nested] = [&action.until, &action.nested].map(|pieces| {
            let spelt = pieces.iter().flat_map(|piece| match piece {
                Piece::Text(text) => &text[..],
                Piece::Group(group) => &self.text[groups[group].clone().unwrap_or_default()],
            });
            spelt.copied().collect::<Vec<u8>>()
        });
        let comes = |at: usize, wanted: &[u8]| {
            let found = self.text.get(at..at + wanted.len());
            found.is_some_and(|found| {
                found == wanted || action.folds && found.eq_ignore_ascii_case(wanted)
            })
        };
        let mut depth = 0;
        while at <= self.text.len() {
            if comes(at, &closing) {
                if depth == 0 {
                    return Some(at..at + closing.len());
                }
                (depth, at) = (depth - 1, at + closing.len());
            } else if !nested.is_empty() && comes(at, &nested) {
                (depth, at) = (depth + 1, at + nested.len());
            } else {
                at += 1;
            }
        }
        None
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        let mut save = |mode| match self.saved.len() {
            MAX_MODE_DEPTH => Err(Fault::TooManyModes),
            _ => {
                self.saved.push(mode);
                Ok(())
            }
        };
        self.mode = match change {
            ModeChange::Stay => self.mode,
            ModeChange::Switch(entered) => entered,
            ModeChange::Push(entered) => save(self.mode).map(|()| entered)?,
            ModeChange::SwitchAndPush(saved, entered) => save(saved).map(|()| entered)?,
            ModeChange::Pop => self.saved.pop().ok_or(Fault::NoModeToPop)?,
            ModeChange::PopIfAny => self.saved.pop().unwrap_or(self.mode),
        };
        Ok(())
    }

    fn move_past(&mut self, outcome: &Outcome) {
        let end = outcome.span.end;
        if end > self.start {
            self.idle.0.clear();
        }
        (self.start, self.from) = (end, end);
        let Some(won) = outcome.won.as_ref().filter(|_| outcome.fault.is_none()) else {
            self.last = self.behavior.error_last.unwrap_or(self.last);
            return;
        };
        let action = self.behavior.action(won.rule);
        match action.lexeme {
            Lexeme::More => self.from = outcome.span.start,
            Lexeme::Emit if !action.is_trivia => self.last = action.last,
            _ => {}
        }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Outcome;

    fn next(&mut self) -> Option<Outcome> {
        let scan = self.longest_match(self.start);
        let error = |end, fault| Outcome {
            span: self.from..end,
            won: None,
            fault: Some(fault),
        };
        let outcome = match self.counted(scan, self.start) {
            Some((rule, end)) => self.act(rule, end),
            None if self.start < self.text.len() => {
                let empty = scan.accepted.map(|(rule, _)| Fault::Empty(rule));
                error(self.unmatched(scan), empty.unwrap_or(Fault::Unmatched))
            }
            None if self.from < self.start => error(self.start, Fault::Unterminated),
            None => return None,
        };
        self.move_past(&outcome);
        Some(outcome)
    }
}
