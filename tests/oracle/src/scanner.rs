//! What the items of an input are, straight from the definitions.

use crate::closing::Delimiters;
use crate::contest::{Longest, Oracle};
use crate::event::{Event, Tally};
use crate::item::{Fault, Field, Item, Token};
use crate::options::{Action, Callback, Carrier, Case, Holder, ModeChange, Name, Piece};
use crate::spec::{Rule, Spec};
use std::ops::Range;

/// The items of one input.
#[derive(Clone, Debug)]
pub struct OracleScanner<'a> {
    oracle: &'a Oracle,
    text: &'a [u8],
    /// Where the next item starts.
    pub at: usize,
    /// The current mode.
    pub mode: usize,
    /// The modes to return to.
    pub pushed: Vec<usize>,
    /// How far any rule has read, not counting look-ahead.
    pub furthest: usize,
    /// What has happened so far.
    pub tally: Tally,
    /// The variant of the last token.
    last: Option<usize>,
    /// The latest place where rules took no text: each of them, with the number of modes then saved.
    idle: (usize, Vec<(usize, usize)>),
    is_done: bool,
}

/// The fields of a token, or an error; `None` if a match gives nothing.
type Outcome = Option<Result<Vec<Field>, Fault>>;

impl Oracle {
    /// A scanner at the start of `text`.
    pub fn scan<'a>(&'a self, text: &'a [u8]) -> OracleScanner<'a> {
        OracleScanner {
            oracle: self,
            text,
            at: 0,
            mode: 0,
            pushed: Vec::new(),
            furthest: 0,
            tally: Tally::default(),
            last: None,
            idle: (0, Vec::new()),
            is_done: false,
        }
    }

    /// What happens in a scan of `text`.
    pub fn tally(&self, text: &[u8]) -> Tally {
        let mut scanner = self.scan(text);
        scanner.by_ref().for_each(drop);
        scanner.tally
    }
}

impl OracleScanner<'_> {
    /// Changes the mode, unless there is nothing to pop.
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        self.mode = match change {
            ModeChange::Push(mode) => {
                self.pushed.push(self.mode);
                mode
            }
            ModeChange::SwitchAndPush(saved, mode) => {
                self.tally.note(Event::SwitchAndPush, true);
                self.pushed.push(saved);
                mode
            }
            ModeChange::Pop => self.pushed.pop().ok_or(Fault::NothingToPop)?,
            ModeChange::PopIfAny => {
                self.tally.note(Event::PopOfNone, self.pushed.is_empty());
                self.pushed.pop().unwrap_or(self.mode)
            }
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    /// Moves as `bump` and `truncate` do.
    pub fn move_to(&mut self, at: usize) {
        self.is_done &= at == self.at;
        self.at = at;
    }

    /// Moves as `seek` does, which gives every rule that takes no text a new turn.
    pub fn seek(&mut self, at: usize) {
        self.move_to(at);
        self.idle.1.clear();
        self.last = self.last.filter(|_| at > 0);
    }

    fn is_last(&self, name: Name) -> bool {
        (self.last).is_some_and(|last| self.oracle.spec.is_named(last, name))
    }

    fn longest(&mut self) -> Longest {
        let names_last = |names: &[Name]| names.iter().any(|&name| self.is_last(name));
        let competes = |rule: &Rule| {
            rule.modes.contains(&self.mode)
                && (rule.after.is_empty() || names_last(&rule.after))
                && !names_last(&rule.not_after)
        };
        let longest = self.oracle.longest_of(competes, self.text, self.at);
        self.furthest = self.furthest.max(longest.reach);
        longest
    }

    /// Whether `rule` may take no text here. If so, it has then had its turn.
    fn take_turn(&mut self, rule: usize) -> bool {
        let (depth, (place, turns)) = (self.pushed.len(), &mut self.idle);
        if std::mem::replace(place, self.at) != self.at {
            turns.clear();
        }
        // Only the turns since the fewest modes were first saved count against it.
        let fewest = turns.iter().fold(depth, |fewest, turn| fewest.min(turn.1));
        let mut recent = turns.iter().skip_while(|turn| turn.1 > fewest);
        let allowed = recent.all(|turn| turn.0 != rule);
        let is_again = turns.iter().any(|turn| turn.0 == rule);
        turns.extend(allowed.then_some((rule, depth)));
        let event = if allowed {
            Event::Empty
        } else {
            Event::EmptyBarred
        };
        self.tally.note(event, true);
        self.tally.note(Event::EmptyAgain, allowed && is_again);
        (self.tally).note(Event::EmptyAtEnd, allowed && self.at == self.text.len());
        allowed
    }

    fn take_symbol(&mut self) {
        self.at = self.oracle.spec.symbol_end(self.text, self.at);
    }

    /// Takes an error that reads to `reach`. With `merge_errors`, also those that would follow it.
    fn take_unmatched(&mut self, mut reach: usize) {
        self.note_last(None);
        loop {
            self.take_symbol();
            self.at = self.at.max(reach);
            if !self.oracle.spec.merge_errors || self.at == self.text.len() {
                return;
            }
            let longest = self.longest();
            if longest.winner.is_some() {
                return;
            }
            reach = longest.reach;
        }
    }

    /// Notes a token of `variant`, or an error.
    fn note_last(&mut self, variant: Option<usize>) {
        let spec = &self.oracle.spec;
        let variant = variant.or(spec.catch_all.as_ref().map(|_| Spec::CATCH_ALL));
        match variant {
            Some(variant) if spec.variant(variant).trivia => {
                self.tally.note(Event::Trivia, self.last.is_some());
            }
            _ => self.last = variant,
        }
    }

    /// Goes through the closing of the rule that has matched `opening`, and gives the text between.
    fn close(&mut self, index: usize, opening: Range<usize>) -> Result<Range<usize>, Fault> {
        let (rule, text) = (&self.oracle.spec.rules[index], self.text);
        let groups = self.oracle.groups(index, text, opening.clone());
        let delimiters = Delimiters::new(rule, |name| {
            let (_, span) = groups.iter().find(|(group, _)| group.name == name).unwrap();
            text[span.clone().unwrap_or_default()].to_vec()
        });
        let Some((closing, nested)) = delimiters.find(text, opening.end) else {
            self.at = text.len();
            self.tally.note(Event::NeverClosed, true);
            return Err(Fault::Unterminated);
        };
        self.at = closing.end;
        let has_group = rule
            .until
            .iter()
            .any(|piece| matches!(piece, Piece::Group(_)));
        for (event, happened) in [
            (Event::Closed, true),
            (Event::ClosedByGroup, has_group),
            (Event::ClosedByLongText, closing.len() > 32),
            (
                Event::ClosedInOtherCase,
                text[closing.clone()] != delimiters.closing,
            ),
            (Event::ClosedAfterNesting, nested > 0),
        ] {
            self.tally.note(event, happened);
        }
        Ok(opening.end..closing.start)
    }

    /// What a callback makes of the text from `start`.
    fn call(&mut self, callback: Callback, start: usize) -> Outcome {
        if let Callback::Bump | Callback::BumpAndFail = callback {
            self.take_symbol();
        }
        self.tally
            .note(Event::Peek, callback == Callback::FailBeforeOdd);
        let odd_follows = self.text.get(self.at).is_some_and(|byte| byte % 2 == 1);
        match (callback, (self.at - start) % 2) {
            (Callback::Skip, _) | (Callback::SkipOdd, 1) => None,
            (Callback::BumpAndFail, _) | (Callback::FailOdd, 1) => Some(Err(Fault::Rejected)),
            (Callback::FailBeforeOdd, _) if odd_follows => Some(Err(Fault::Rejected)),
            _ => Some(Ok(Vec::new())),
        }
    }

    fn group_fields(&mut self, index: usize, lexeme: Range<usize>) -> Result<Vec<Field>, Fault> {
        let mut fields = Vec::new();
        for (group, span) in self.oracle.groups(index, self.text, lexeme) {
            self.tally.note(Event::AbsentGroup, span.is_none());
            let text = &self.text[span.clone().unwrap_or_default()];
            let is_char = std::str::from_utf8(text).is_ok_and(|text| text.chars().count() == 1);
            fields.push(match (span, group.holder()) {
                (None, _) => Field::Absent,
                (Some(span), Holder::Span) => Field::Span(span),
                (_, Holder::Char) if !is_char => {
                    self.tally.note(Event::UnparsedGroup, true);
                    return Err(Fault::Unparsed);
                }
                _ => Field::Text(text.to_vec()),
            });
        }
        Ok(fields)
    }

    /// What a rule makes of its `lexeme`, in the token from `start`.
    fn act(&mut self, index: usize, start: usize, lexeme: Range<usize>) -> Outcome {
        let (rule, text) = (&self.oracle.spec.rules[index], self.text);
        let field = |span: Range<usize>| Field::Text(text[span].to_vec());
        self.at = lexeme.end;
        let enclosed = match rule.until.is_empty() {
            true => lexeme.clone(),
            false => match self.close(index, lexeme.clone()) {
                Ok(enclosed) => enclosed,
                Err(fault) => return Some(Err(fault)),
            },
        };
        match rule.action {
            Action::Skip | Action::More => None,
            Action::Unit => Some(Ok(Vec::new())),
            Action::Slice => Some(Ok(vec![field(start..self.at)])),
            Action::Parts => Some(Ok(vec![field(lexeme.start..self.at), field(enclosed)])),
            Action::Call(callback) => self.call(callback, start),
            Action::Reject => Some(Err(Fault::Rejected)),
            Action::Groups(_) => Some(self.group_fields(index, lexeme)),
        }
    }

    fn note_winner(&mut self, index: usize) {
        let (spec, rule) = (&self.oracle.spec, &self.oracle.spec.rules[index]);
        let by_group = |&name: &Name| matches!(name, Name::Group(_)) && self.is_last(name);
        for (event, happened) in [
            (Event::AfterGroup, rule.after.iter().any(by_group)),
            (
                Event::DefaultCase,
                spec.case != Case::Exact && rule.case == spec.case,
            ),
            (
                Event::GroupInField,
                rule.action == Action::Groups(Carrier::Fields),
            ),
            (
                Event::GroupInClosure,
                rule.action == Action::Groups(Carrier::Closure),
            ),
            (Event::Reject, rule.action == Action::Reject),
        ] {
            self.tally.note(event, happened);
        }
        for &event in self.oracle.events(index) {
            self.tally.note(event, true);
        }
    }

    fn give(&mut self, token: Result<Token, Fault>, start: usize) -> Item {
        self.note_last(token.as_ref().ok().map(|token| token.variant));
        let is_caught = token.is_err() && self.oracle.spec.catch_all.is_some();
        self.tally.note(Event::Caught, is_caught);
        (token, start..self.at)
    }
}

/// An error is given as one even where `catch_all` takes its place.
impl Iterator for OracleScanner<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let (spec, mut start) = (&self.oracle.spec, self.at);
        if self.is_done {
            return None;
        }
        loop {
            let Longest { winner, reach } = self.longest();
            let winner = winner.filter(|&(rule, end)| end > self.at || self.take_turn(rule));
            let Some((index, end)) = winner else {
                if self.at == self.text.len() {
                    break;
                }
                self.take_unmatched(reach);
                return Some(self.give(Err(Fault::Unmatched), start));
            };
            self.note_winner(index);
            let rule = &spec.rules[index];
            let mut outcome = self.act(index, start, self.at..end);
            let failed = matches!(outcome, Some(Err(_)));
            let always = rule.always || rule.action == Action::Reject;
            if let Some(change) = rule.change.filter(|_| always || !failed) {
                self.tally.note(Event::ChangeAfterError, failed);
                match self.change_mode(change) {
                    Err(fault) if !failed => outcome = Some(Err(fault)),
                    _ => {}
                }
            }
            if let Some(outcome) = outcome {
                let variant = spec.variant_of(index);
                return Some(self.give(outcome.map(|fields| Token { variant, fields }), start));
            }
            if rule.action != Action::More {
                start = self.at;
            }
        }
        if start < self.at {
            return Some(self.give(Err(Fault::Unterminated), start));
        }
        self.is_done = true;
        self.tally.note(Event::End, spec.end);
        let (variant, fields) = (Spec::END, Vec::new());
        spec.end
            .then_some((Ok(Token { variant, fields }), start..start))
    }
}
