//! Which rule wins at one place, straight from the definitions.

use crate::event::Event;
use crate::matcher::{Matcher, Verdict};
use crate::spec::{Group, Pattern, Rule, Spec};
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
    groups: Vec<Group>,
    /// What its winning shows.
    events: Vec<Event>,
}

/// What all the rules of a mode make of one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Longest {
    /// The winning rule and the end of its lexeme.
    pub winner: Option<(usize, usize)>,
    /// The end of the longest run of whole symbols that some rule read.
    pub reach: usize,
}

impl CompiledRule {
    fn new(rule: &Rule) -> Self {
        let compile = |regex: &str| Matcher::new(&syntax::translate(rule, regex));
        let branches = syntax::branches(rule);
        let bodies: Vec<_> = branches.iter().map(|b| syntax::parse(&b.body)).collect();
        let length = match &rule.pattern {
            Pattern::Literal(text) => text.len(),
            Pattern::Regex(_) => bodies.iter().map(syntax::least_length).min().unwrap_or(0),
        };
        let looks_inside = |opening| branches.iter().any(|branch| branch.body.contains(opening));
        let is_regex = matches!(rule.pattern, Pattern::Regex(_));
        let looks_ahead = is_regex && (looks_inside("(?=") || looks_inside("(?!"));
        let branches = branches.iter().map(|branch| {
            let contexts = branch.contexts.iter();
            let contexts = contexts.map(|context| (compile(&context.regex), context.negated));
            (compile(&branch.body), contexts.collect())
        });
        let branches: Vec<(Matcher, _)> = branches.collect();
        let events = [
            (Event::LookAhead, looks_ahead),
            (Event::LookBehind, rule.looks_behind()),
            (
                Event::NestedLook,
                branches.iter().any(|(body, _)| body.look_depth() > 1),
            ),
            (Event::Subpattern, rule.has_syntax("(?&")),
            (Event::After, !rule.after.is_empty()),
            (Event::NotAfter, !rule.not_after.is_empty()),
        ];
        let events = events
            .into_iter()
            .filter_map(|(event, shown)| shown.then_some(event));
        Self {
            branches,
            events: events.collect(),
            lazy: bodies.iter().any(syntax::has_lazy_repeat),
            score: 2 * length,
            groups: rule.groups(),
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
            Pattern::Literal(_) => rules[rule].run(&[byte], 0) != (None, 0),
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

    /// What it shows that `rule` wins.
    pub(crate) fn events(&self, rule: usize) -> &[Event] {
        &self.rules[rule].events
    }

    /// Each group of a rule, with its place in the lexeme over `span` if it takes part.
    pub fn groups(
        &self,
        rule: usize,
        text: &[u8],
        span: Range<usize>,
    ) -> Vec<(&Group, Option<Range<usize>>)> {
        let rule = &self.rules[rule];
        let branches = rule.branches.iter();
        let found = branches
            .filter(|(_, contexts)| hold(contexts, text, span.end))
            .find_map(|(body, _)| body.groups(text, span.clone()))
            .expect("the rule matches its lexeme");
        let place = |group: &Group| {
            let named = found.iter().find(|(name, _)| *name == group.name);
            named.map(|(_, span)| span.clone())
        };
        let groups = rule.groups.iter();
        groups.map(|group| (group, place(group))).collect()
    }

    /// Tries every rule of `mode` at `start`. A tie goes to the rule written first.
    pub fn longest(&self, mode: usize, text: &[u8], start: usize) -> Longest {
        self.longest_of(|rule| rule.modes.contains(&mode), text, start)
    }

    /// The same for the rules that `competes` admits.
    pub(crate) fn longest_of(
        &self,
        competes: impl Fn(&Rule) -> bool,
        text: &[u8],
        start: usize,
    ) -> Longest {
        let (mut winner, mut reach) = (None, start);
        // A rule that takes no text is among the candidates of every byte.
        let first = text.get(start).copied().unwrap_or(0);
        for &rule in &self.candidates[usize::from(first)] {
            if !competes(&self.spec.rules[rule]) {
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
}
