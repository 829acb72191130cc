//! Expands large enums of many shapes, and counts the work of planning and the code that results.

use crate::actions::Actions;
use crate::diagnostics::Diagnostics;
use crate::parts::Parts;
use crate::plan::Plan;
use crate::plan::budget::Budgets;
use crate::{attr, code, generics, grammar};
use lexer_automata::base::limits::Limits;
use lexer_oracle::Rng;
use proc_macro2::{TokenStream, TokenTree};

#[derive(Default)]
struct Enum {
    modes: usize,
    subpatterns: Vec<String>,
    rules: Vec<String>,
}

struct Cost {
    /// Steps of the subset construction and of the planner's searches.
    work: usize,
    tokens: usize,
    plan: Plan,
}

fn count(tokens: TokenStream) -> usize {
    let size = |token| match token {
        TokenTree::Group(group) => 1 + count(group.stream()),
        _ => 1,
    };
    tokens.into_iter().map(size).sum()
}

impl Enum {
    /// Adds a rule that beats all before it, in the modes `within`.
    fn rule(&mut self, regex: &str, within: &str) {
        let priority = self.rules.len();
        self.rules.push(format!(
            "#[regex({regex:?}, mode({within}), priority = {priority})] V{priority},"
        ));
    }

    /// Adds a variant of its own to a rule with `options`, which may name earlier variants.
    fn rule_with(&mut self, regex: &str, options: &str) {
        let priority = self.rules.len();
        self.rules.push(format!(
            "#[regex({regex:?}, mode(*), priority = {priority}, {options})] V{priority},"
        ));
    }

    fn source(&self) -> String {
        let modes: String = (0..self.modes.max(1)).map(|n| format!("M{n},")).collect();
        let subpatterns = self.subpatterns.iter().enumerate();
        let subpatterns: String = subpatterns
            .map(|(n, text)| format!("subpattern s{n} = {text:?},"))
            .collect();
        format!(
            "#[lexer({subpatterns} modes({modes}))] enum Token {{ {} }}",
            self.rules.concat()
        )
    }

    /// `None` if it is refused.
    fn cost(&self, allowed: usize) -> Option<Cost> {
        let input = crate::syntax::item(&self.source());
        let diagnostics = &mut Diagnostics::default();
        let spec = attr::parse(&input, diagnostics);
        let signature = generics::Signature::new(&input, &spec.options, diagnostics);
        let compiled = grammar::compile(&spec, diagnostics);
        let parts = Parts::new(&spec, &compiled, diagnostics);
        let (actions, budgets) = (Actions::new(&spec, parts), Budgets::new(allowed));
        let plan = Plan::within(&compiled, &actions, &budgets);
        let searches = [
            &budgets.words,
            &budgets.hosts,
            &budgets.shortcuts,
            &budgets.blocks,
        ];
        let planning: usize = searches.iter().map(|budget| budget.spent()).sum();
        (!diagnostics.has_errors()).then(|| Cost {
            work: compiled.automata.subsets.work + planning,
            tokens: count(code::expand(
                &input,
                &spec,
                &signature,
                &compiled.lasts,
                &actions,
                &plan,
            )),
            plan,
        })
    }
}

/// Adds `n` of something to an enum.
type Shape = fn(&mut Enum, usize);

const SHAPES: [(&str, Shape); 14] = [
    ("keywords", |e, n| {
        (0..n).for_each(|i| e.rule(&format!("(?i)k{i}s"), "*"))
    }),
    ("contexts", |e, n| {
        (0..n).for_each(|i| e.rule(&format!("@[a-z]+(?= *:{i};)"), "*"))
    }),
    ("negative contexts", |e, n| {
        (0..n).for_each(|i| e.rule(&format!("#[a-z]+(?!:{i};)"), "*"))
    }),
    ("anchors", |e, n| {
        (0..n).for_each(|i| e.rule(&format!(r"(?m)^%{i}\b"), "*"))
    }),
    ("folded classes", |e, n| {
        (0..n).for_each(|i| e.rule(&format!(r"(?i)~{i}[^\p{{Lu}}{i}]"), "*"))
    }),
    ("a long literal", |e, n| e.rule(&"-=".repeat(4 * n), "*")),
    ("states like a loop", |e, n| {
        e.rule(&format!("[a-z]*a[a-z]{{{}}}!", n.ilog2() + 1), "*")
    }),
    ("modes that are alike", |e, n| e.modes = e.modes.max(n)),
    ("modes that differ", |e, n| {
        e.modes = e.modes.max(n);
        (0..n).for_each(|i| e.rule(&format!("<{i}>"), &format!("M{i}")));
    }),
    ("look-aheads inside", |e, n| {
        (0..n).for_each(|i| e.rule(&format!(r"\+{i}(?!--)[-a-z]+"), "*"))
    }),
    ("groups in many rules", |e, n| {
        (0..n).for_each(|i| e.rule_with(&format!("&{i}(?<a>[a-z]*?)(?<b>x+)?y*"), "|_, a, b| ()"))
    }),
    ("closings", |e, n| {
        (0..n).for_each(|i| {
            e.rule_with(
                &format!("'{i}(?<a>#*)'+"),
                r#"until = "{a}'", nested = "(""#,
            )
        })
    }),
    ("a long `after` list", |e, n| {
        let names: String = (0..n).map(|i| format!("V{},", e.rules.len() + i)).collect();
        (0..n).for_each(|i| e.rule(&format!(",{i}"), "*"));
        e.rule_with("/[a-z]+/", &format!("after({names})"));
    }),
    ("a chain of subpatterns in classes", |e, n| {
        e.subpatterns.push("[a-c]".into());
        // Each names the one before twice, and the chain is within the limit on nesting.
        for i in 0..n as u32 {
            let last = e.subpatterns.len() - if i % 64 == 0 { i as usize + 1 } else { 1 };
            e.subpatterns
                .push(format!(r"[(?&s{last})[^(?&s{last})\x{{{:X}}}]]", 0x100 + i));
        }
        e.rule(&format!("`[(?&s{})]", e.subpatterns.len() - 1), "*");
    }),
];

fn with_names() -> Enum {
    let mut grammar = Enum::default();
    grammar.rule("[a-zA-Z0-9_\u{17F}\u{212A}]+", "*");
    grammar
}

#[test]
fn work_and_code_grow_with_the_grammar() {
    for (name, shape) in SHAPES {
        let [small, large] = [32, 128].map(|n| {
            let mut grammar = with_names();
            shape(&mut grammar, n);
            // With no limit, only the searches themselves can keep the count down.
            grammar.cost(usize::MAX).expect(name)
        });
        assert!(
            large.work < 7 * small.work,
            "{name}: {} steps, then {}",
            small.work,
            large.work
        );
        assert!(
            large.tokens < 6 * small.tokens,
            "{name}: {} tokens, then {}",
            small.tokens,
            large.tokens
        );
    }
}

#[test]
fn mixtures_stay_within_bounds() {
    let (rng, allowed) = (&mut Rng::new(0), Limits::DEFAULT.work());
    let mut built = 0;
    for _ in 0..12 {
        let mut grammar = with_names();
        for _ in 0..3 {
            let size = 1 << rng.within(3..=8);
            rng.pick(&SHAPES).1(&mut grammar, size);
        }
        if let Some(Cost { work, tokens, .. }) = grammar.cost(allowed) {
            assert!(
                work < 5 * allowed && tokens < 700_000,
                "{work} steps and {tokens} tokens: {}",
                grammar.source()
            );
            built += 1;
        }
    }
    assert!(built >= 6, "only {built} fit");
}

/// Here the work grows faster than the grammar, and a limit ends it.
#[test]
fn what_is_compared_in_pairs_gives_code_in_proportion_or_is_refused() {
    let shapes: [(&str, Shape); 2] = [
        ("look-behinds at one place", |e, n| {
            (0..n).for_each(|i| e.rule(&format!("(?<=:{i};)!"), "*"))
        }),
        ("`after` lists that differ", |e, n| {
            (0..n).for_each(|i| {
                e.rule_with(&format!(";{i}"), &format!("after(V{})", e.rules.len() - 1))
            })
        }),
    ];
    for (name, shape) in shapes {
        let [small, large, huge] = [16, 64, 300].map(|n| {
            let mut grammar = with_names();
            shape(&mut grammar, n);
            grammar.cost(Limits::DEFAULT.work()).map(|cost| cost.tokens)
        });
        assert!(
            large.expect(name) < 6 * small.expect(name) && huge.is_none(),
            "{name}"
        );
    }
}

#[test]
fn what_doubles_at_each_step_is_refused() {
    let shapes: [(&str, Shape); 4] = [
        ("look-behinds that can hold together", |e, n| {
            (0..n).for_each(|i| e.rule(&format!("(?<=a.{{{i}}})!{i}"), "*"))
        }),
        ("a look-behind that must remember", |e, n| {
            e.rule(&format!("(?<=[ab]{{{n}}}a[ab]{{0,{n}}})!"), "*")
        }),
        ("a group that must remember", |e, n| {
            e.rule_with(
                &format!("<(?:[ab]*(?<g>a)[ab]{{{n}}}|[ab]*)c*"),
                "|_, g| ()",
            )
        }),
        ("groups that guards choose", |e, n| {
            let groups: String = (0..n).map(|i| format!("(?<g{i}>(?=.{{{i}}}a))?")).collect();
            let names: String = (0..n).map(|i| format!(", g{i}")).collect();
            e.rule_with(&format!("<{groups}"), &format!("|_{names}| ()"));
        }),
    ];
    for (name, shape) in shapes {
        let fits = [3, 30].map(|n| {
            let mut grammar = with_names();
            shape(&mut grammar, n);
            grammar.cost(Limits::DEFAULT.work()).is_some()
        });
        assert_eq!(fits, [true, false], "{name}");
    }
}

#[test]
fn a_planner_without_work_left_drops_its_optimisations() {
    let mut grammar = with_names();
    for regex in ["if", "else", "while", "r\"[a-z]*\""] {
        grammar.rule(regex, "*");
    }
    let applied = |allowed| {
        let plan = grammar.cost(allowed).unwrap().plan;
        (
            plan.keywords.len(),
            plan.functions.starts[0].1[0].shortcut.is_some(),
        )
    };
    assert_eq!(applied(Limits::DEFAULT.work()), (1, true));
    assert_eq!(applied(0), (0, false));
}
