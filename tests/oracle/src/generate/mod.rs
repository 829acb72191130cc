//! Seeded random grammars, in families that each aim at one part of a lexer.

mod conditions;
mod delimiters;
mod draw;
mod features;
mod inputs;
mod keywords;
mod regex;
mod shapes;

pub use inputs::Inputs;
pub use regex::Palette;

use crate::{Action, Callback, Case, ModeChange, Rng, Rule, Spec};

/// A kind of grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Overlapping regexes over three letters.
    Plain,
    /// Characters of every width, large classes and case folding.
    Unicode,
    /// Byte lexers.
    Bytes,
    /// Lazy repeats.
    Lazy,
    /// Trailing context.
    Contexts,
    /// Anchors, anywhere in a pattern.
    Anchors,
    /// Lazy repeats, contexts and anchors together.
    Guards,
    /// Modes and `more`.
    Modes,
    /// Callbacks that skip, fail and bump.
    Callbacks,
    /// Keywords inside an identifier rule.
    Keywords,
    /// Keywords that ignore case.
    FoldedKeywords,
    /// Keywords with NUL, digits, `_` and non-ASCII, only some of which ignore case.
    OddKeywords,
    /// Self-loops on sets of 1 to 10 ranges.
    Loops,
    /// Cycles of several states.
    Cycles,
    /// Many ways to begin a token: operators, prefixed strings and leading anchors.
    FirstBytes,
    /// Unbounded fall-back.
    Fallback,
    /// Long chains of states.
    Chains,
    /// More than 2,000 states.
    Huge,
    /// Look-ahead and look-behind, anywhere and inside each other.
    Around,
    /// Named groups.
    Groups,
    /// `until` and `nested`.
    Until,
    /// `after` and `not_after`.
    Last,
    /// Rules that take no text.
    Empty,
    /// Those five together.
    Mixed,
}

impl Family {
    fn is_code_like(self) -> bool {
        use Family::{Cycles, Fallback, FoldedKeywords, Keywords, OddKeywords};
        matches!(
            self,
            Keywords | FoldedKeywords | OddKeywords | Cycles | Fallback
        )
    }

    /// A grammar of this family. Successive values of `turn` go through the family's chief cases,
    /// and `seed` decides the rest. It may have ties, or be too large.
    pub fn spec(self, turn: usize, seed: u64) -> Spec {
        let rng = &mut Rng::new(seed);
        let guards = Palette {
            lazy: 35,
            contexts: 40,
            anchors: 15,
            ..Palette::LINES
        };
        let mut spec = match self {
            Self::Plain | Self::Modes | Self::Callbacks => regexes(rng, Palette::PLAIN, false),
            Self::Unicode => regexes(rng, Palette::UNICODE, turn % 4 == 3),
            Self::Bytes => bytes(rng, turn),
            Self::Lazy => regexes(
                rng,
                Palette {
                    lazy: 60,
                    ..Palette::PLAIN
                },
                false,
            ),
            Self::Contexts => regexes(
                rng,
                Palette {
                    contexts: 60,
                    letters: "abcé",
                    ..Palette::PLAIN
                },
                turn % 4 == 3,
            ),
            Self::Anchors => regexes(rng, Palette::LINES, false),
            Self::Guards => regexes(rng, guards, turn % 3 == 2),
            Self::Keywords => keywords::grammar(rng, turn, "aeksz", &[Case::Exact]),
            Self::FoldedKeywords => {
                let case = if turn % 8 < 5 {
                    Case::Unicode
                } else {
                    Case::Ascii
                };
                keywords::grammar(rng, turn % 5, "aeksz_", &[case])
            }
            Self::OddKeywords => {
                let cases = [Case::Exact, Case::Unicode, Case::Ascii];
                keywords::grammar(
                    rng,
                    turn + 1,
                    ["aaksks\0_19@é", "aaeksks_1\u{17F}\u{212A}"][turn / 3 % 2],
                    &cases[..=turn % 3],
                )
            }
            Self::Loops => shapes::loops(rng, turn),
            Self::Cycles => shapes::cycles(rng),
            Self::FirstBytes => shapes::first_bytes(rng, turn),
            Self::Fallback => shapes::fallback(rng, turn),
            Self::Chains => return skips_first(shapes::chains(rng, turn)),
            Self::Huge => return skips_first(shapes::huge(rng, turn)),
            Self::Around | Self::Groups | Self::Until | Self::Last | Self::Empty | Self::Mixed => {
                return features::grammar(rng, self, turn);
            }
        };
        if self.is_code_like() && rng.chance(50) {
            spec.rules
                .extend([",", "=", ")", "+", "+=", "%"].map(Rule::literal));
        }
        // Most grammars stay bare, since each of these turns some fast path off.
        if self == Self::Modes || rng.chance(if self == Self::Fallback { 50 } else { 20 }) {
            add_modes(rng, &mut spec);
        }
        if self == Self::Callbacks || rng.chance(20) {
            add_callbacks(rng, &mut spec);
        }
        if rng.chance(if self == Self::Modes { 70 } else { 12 }) {
            assign(rng, &mut spec, Action::More);
        }
        if rng.chance(35) {
            assign(rng, &mut spec, Action::Slice);
        }
        spec.merge_errors = rng.chance(20);
        let mut spec = skips_first(spec);
        share_variants(rng, &mut spec);
        spec
    }
}

fn regexes(rng: &mut Rng, palette: Palette, bytes: bool) -> Spec {
    let mut rules: Vec<Rule> = (0..rng.within(2..=5)).map(|_| palette.rule(rng)).collect();
    for rule in &mut rules {
        rule.priority = rng.chance(20).then(|| rng.below(8));
    }
    if rng.chance(40) {
        rules[0].action = Action::Skip;
    }
    Spec {
        bytes,
        ordered: rng.chance(50),
        rules,
        ..Spec::default()
    }
}

fn bytes(rng: &mut Rng, turn: usize) -> Spec {
    let anchors = if turn % 3 == 2 { 15 } else { 0 };
    let mut spec = regexes(
        rng,
        Palette {
            anchors,
            ..Palette::BYTES
        },
        true,
    );
    let raw = (0..rng.within(1..=3)).map(|_| rng.pick(b"a\0\x80\xC3\xFF"));
    spec.rules.push(Rule::literal(raw.collect::<Vec<u8>>()));
    spec
}

fn add_modes(rng: &mut Rng, spec: &mut Spec) {
    spec.extra_modes = rng.within(1..=2);
    let count = spec.mode_count();
    let change = |rng: &mut Rng| {
        let mode = rng.below(count);
        rng.pick(&[
            ModeChange::Push(mode),
            ModeChange::Switch(mode),
            ModeChange::Pop,
        ])
    };
    for rule in &mut spec.rules {
        rule.modes = (0..count).filter(|_| rng.chance(70)).collect();
        if rule.modes.is_empty() {
            rule.modes.push(rng.below(count));
        }
        rule.change = rng.chance(20).then(|| change(rng));
    }
    // Every mode can be entered and left.
    let doors = [
        ("}", ModeChange::Pop),
        ("{", ModeChange::Push(1)),
        ("`", ModeChange::Switch(0)),
        ("~", ModeChange::Switch(count - 1)),
    ];
    for (text, change) in doors {
        spec.rules.push(Rule {
            modes: (0..count).collect(),
            change: Some(change),
            action: rng.pick(&[Action::Unit, Action::Unit, Action::Skip, Action::More]),
            priority: Some(9),
            ..Rule::literal(text)
        });
    }
}

fn add_callbacks(rng: &mut Rng, spec: &mut Spec) {
    use Callback::{Bump, BumpAndFail, FailOdd, Skip, SkipOdd};
    for _ in 0..2 {
        let callback = rng.pick(&[Skip, SkipOdd, FailOdd, Bump, BumpAndFail]);
        assign(rng, spec, Action::Call(callback));
    }
}

/// Gives `action` to about one rule in five, and to at least one.
fn assign(rng: &mut Rng, spec: &mut Spec, action: Action) {
    for _ in 0..spec.rules.len().div_ceil(5) {
        let index = rng.below(spec.rules.len());
        spec.rules[index].action = action;
    }
}

/// Makes the rules of the enum regexes and moves them to the front, as they are when written.
fn skips_first(mut spec: Spec) -> Spec {
    for rule in spec
        .rules
        .iter_mut()
        .filter(|rule| rule.action.is_on_enum())
    {
        rule.pattern = crate::Pattern::Regex(crate::syntax::branches(rule));
    }
    spec.rules.sort_by_key(|rule| !rule.action.is_on_enum());
    spec
}

fn share_variants(rng: &mut Rng, spec: &mut Spec) {
    let unit = |rule: &Rule| matches!(rule.action, Action::Unit | Action::More | Action::Call(_));
    for index in 1..spec.rules.len() {
        let possible = unit(&spec.rules[index - 1]) && unit(&spec.rules[index]);
        spec.rules[index].shares_variant = possible && rng.chance(15);
    }
}
