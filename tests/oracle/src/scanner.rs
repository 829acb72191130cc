//! Which rule wins, and what the tokens of an input are, straight from the definitions.

use crate::matcher::{Matcher, Verdict};
use crate::spec::{Action, Callback, ModeChange, Pattern, Rule, Spec};
use crate::syntax;
use std::ops::Range;

/// A grammar, ready to answer for any input.
#[derive(Debug)]
pub struct Oracle {
    /// The grammar.
    pub spec: Spec,
    rules: Vec<CompiledRule>,
    /// For each byte, the rules that can begin with it.
    candidates: Vec<Vec<usize>>,
}

#[derive(Debug)]
struct CompiledRule {
    /// Each alternative, with its contexts and whether they are negated.
    branches: Vec<(Matcher, Vec<(Matcher, bool)>)>,
    lazy: bool,
    score: usize,
}

/// What all the rules of a mode make of one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Longest {
    /// The winning rule and the end of its lexeme.
    pub winner: Option<(usize, usize)>,
    /// The end of the longest run of whole symbols that some rule read.
    pub reach: usize,
}

/// Why an item is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule matches.
    Unmatched,
    /// The input ended with text kept by `more`.
    Unterminated,
    /// A `pop` found nothing pushed.
    NothingToPop,
    /// A `push` found the stack full. The oracle's own stack has no limit.
    TooDeep,
    /// A callback failed.
    Rejected,
}

/// A token, as the number of its variant, or an error; and its span.
pub type Item = (Result<usize, Fault>, Range<usize>);

impl CompiledRule {
    fn new(rule: &Rule) -> Self {
        let compile = |regex: &str| Matcher::new(&syntax::translate(rule, regex));
        let branches = syntax::branches(rule);
        let bodies: Vec<_> = branches.iter().map(|b| syntax::parse(&b.body)).collect();
        let length = match &rule.pattern {
            Pattern::Literal(text) => text.len(),
            Pattern::Regex(_) => bodies.iter().map(syntax::least_length).min().unwrap_or(0),
        };
        let branches = branches.iter().map(|branch| {
            let contexts = branch.contexts.iter();
            let contexts = contexts.map(|context| (compile(&context.regex), context.negated));
            (compile(&branch.body), contexts.collect())
        });
        Self {
            branches: branches.collect(),
            lazy: bodies.iter().any(syntax::has_lazy_repeat),
            score: 2 * length,
        }
    }

    /// The end of its match from `start`, and how far it read.
    fn run(&self, text: &[u8], start: usize) -> (Option<usize>, usize) {
        let (mut end, mut reach) = (None, start);
        for (body, contexts) in &self.branches {
            reach = reach.max(body.run(text, start, &mut |at| {
                if hold(contexts, text, at) {
                    end = end.max(Some(at));
                    if self.lazy {
                        return Verdict::DropLessPreferred;
                    }
                }
                Verdict::Continue
            }));
            if self.lazy && end.is_some() {
                break;
            }
        }
        (end, reach)
    }
}

fn hold(contexts: &[(Matcher, bool)], text: &[u8], at: usize) -> bool {
    let mut contexts = contexts.iter();
    contexts.all(|(context, negated)| context.matches_at(text, at) != *negated)
}

impl Oracle {
    /// Compiles each rule of `spec`.
    pub fn new(spec: Spec) -> Self {
        let rules: Vec<_> = spec.rules.iter().map(CompiledRule::new).collect();
        let may_begin = |rule: usize, byte: u8| match spec.rules[rule].pattern {
            Pattern::Literal(_) => rules[rule].run(&[byte], 0).1 > 0,
            Pattern::Regex(_) => true,
        };
        // Only worth working out where there are many literals.
        let few = rules.len() < 20;
        let candidates = (0..=u8::MAX).map(|byte| {
            let all = 0..rules.len();
            all.filter(|&rule| few || may_begin(rule, byte)).collect()
        });
        Self {
            candidates: candidates.collect(),
            rules,
            spec,
        }
    }

    /// A rule's standing among matches of one length: the greater wins, and equal ones tie.
    pub fn standing(&self, index: usize) -> (usize, usize) {
        let rule = &self.spec.rules[index];
        if self.spec.ordered {
            return (rule.priority.unwrap_or(0), usize::MAX - index);
        }
        let literal = matches!(rule.pattern, Pattern::Literal(_));
        let priority = rule.priority.unwrap_or(self.rules[index].score);
        (priority, literal.into())
    }

    /// Whether `span` of `text` is a lexeme of a rule; for a lazy rule, the one that it prefers.
    pub fn is_lexeme(&self, rule: usize, text: &[u8], span: Range<usize>) -> bool {
        let rule = &self.rules[rule];
        if rule.lazy {
            return rule.run(text, span.start).0 == Some(span.end);
        }
        let mut found = false;
        for (body, contexts) in &rule.branches {
            body.run(text, span.start, &mut |at| {
                found |= at == span.end && hold(contexts, text, at);
                Verdict::Continue
            });
        }
        found
    }

    /// Tries every rule of `mode` at `start`, which is before the end of `text`. A tie goes to the
    /// rule written first.
    pub fn longest(&self, mode: usize, text: &[u8], start: usize) -> Longest {
        let (mut winner, mut reach) = (None, start);
        for &rule in &self.candidates[usize::from(text[start])] {
            if !self.spec.rules[rule].modes.contains(&mode) {
                continue;
            }
            let (end, read) = self.rules[rule].run(text, start);
            reach = reach.max(read);
            let Some(end) = end else { continue };
            let merit = |(rule, end)| (end, self.standing(rule));
            if winner.map(merit) < Some(merit((rule, end))) {
                winner = Some((rule, end));
            }
        }
        while !self.spec.is_boundary(text, reach) {
            reach -= 1;
        }
        Longest { winner, reach }
    }

    /// A scanner at the start of `text`.
    pub fn scan<'a>(&'a self, text: &'a [u8]) -> OracleScanner<'a> {
        OracleScanner {
            oracle: self,
            text,
            at: 0,
            mode: 0,
            pushed: Vec::new(),
            furthest: 0,
        }
    }
}

/// The items of one input. Its fields are all the state that it has.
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
    /// How far any rule has read, not counting trailing context.
    pub furthest: usize,
}

impl OracleScanner<'_> {
    /// Changes the mode, unless there is nothing to pop.
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        self.mode = match change {
            ModeChange::Push(mode) => {
                self.pushed.push(self.mode);
                mode
            }
            ModeChange::Pop => self.pushed.pop().ok_or(Fault::NothingToPop)?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    fn longest(&mut self) -> Longest {
        let longest = self.oracle.longest(self.mode, self.text, self.at);
        self.furthest = self.furthest.max(longest.reach);
        longest
    }

    fn take_symbol(&mut self) {
        self.at = self.oracle.spec.symbol_end(self.text, self.at);
    }

    fn take_unmatched(&mut self) {
        while self.at < self.text.len() {
            let longest = self.longest();
            if longest.winner.is_some() {
                break;
            }
            self.take_symbol();
            self.at = self.at.max(longest.reach);
            if !self.oracle.spec.merge_errors {
                break;
            }
        }
    }

    /// What a callback makes of the text from `start`; `None` if it skips it.
    fn call(&mut self, callback: Callback, start: usize) -> Option<Result<(), Fault>> {
        if let Callback::Bump | Callback::BumpAndFail = callback {
            self.take_symbol();
        }
        match (callback, (self.at - start) % 2) {
            (Callback::Skip, _) | (Callback::SkipOdd, 1) => None,
            (Callback::BumpAndFail, _) | (Callback::FailOdd, 1) => Some(Err(Fault::Rejected)),
            _ => Some(Ok(())),
        }
    }
}

impl Iterator for OracleScanner<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let Self { oracle, text, .. } = *self;
        let mut start = self.at;
        while self.at < text.len() {
            let Some((index, end)) = self.longest().winner else {
                self.take_unmatched();
                return Some((Err(Fault::Unmatched), start..self.at));
            };
            let rule = &oracle.spec.rules[index];
            self.at = end;
            let mut outcome = match rule.action {
                Action::Skip | Action::More => None,
                Action::Unit | Action::Slice => Some(Ok(())),
                Action::Call(callback) => self.call(callback, start),
            };
            // An error keeps the mode.
            let change = rule.change.filter(|_| !matches!(outcome, Some(Err(_))));
            if let Some(Err(fault)) = change.map(|change| self.change_mode(change)) {
                outcome = Some(Err(fault));
            }
            if let Some(outcome) = outcome {
                let token = outcome.map(|()| oracle.spec.variant_of(index));
                return Some((token, start..self.at));
            }
            if rule.action != Action::More {
                start = self.at;
            }
        }
        (start < self.at).then_some((Err(Fault::Unterminated), start..self.at))
    }
}
