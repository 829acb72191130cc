//! Grammars that put look-around, groups, closings and conditions among all the other options.

use super::{add_callbacks, add_modes, assign, regexes, share_variants, skips_first};
use super::{conditions, delimiters, keywords, shapes};
use crate::syntax::{self, LOOKS};
use crate::{Action, Callback, Carrier, Case, Family, ModeChange, Palette, Pattern};
use crate::{Rng, Rule, Spec, Variant};

/// A grammar that has what `family` is about, and now and then what the others are.
pub(super) fn grammar(rng: &mut Rng, family: Family, turn: usize) -> Spec {
    let mut has = |own| family == own || rng.chance(if family == Family::Mixed { 70 } else { 10 });
    let [around, groups, until, last, empty] = [
        Family::Around,
        Family::Groups,
        Family::Until,
        Family::Last,
        Family::Empty,
    ]
    .map(&mut has);
    let (mut palette, bytes) = palette(rng, turn);
    palette.groups = if groups { 50 } else { 0 };
    // A last resort leaves no place for an empty match.
    let crowded = around && !empty && turn % 2 != 1;
    palette.looks = if crowded { 25 } else { 0 };
    let mut spec = match turn % 5 {
        3 if family != Family::Groups => keywords::grammar(rng, turn, "aeksz", &[Case::Exact]),
        4 if family != Family::Groups => {
            let shapes: [fn(&mut Rng, usize) -> Spec; 2] = [shapes::first_bytes, shapes::fallback];
            rng.pick(&shapes)(rng, turn)
        }
        _ => regexes(rng, palette, bytes),
    };
    spec.bytes |= bytes;
    if around {
        add_looks(rng, &mut spec, &palette, turn);
    }
    if until {
        delimiters::add(rng, &mut spec, &palette, turn);
    }
    if empty || rng.chance(40) {
        add_modes(rng, &mut spec);
    }
    if empty {
        conditions::add_empty_rules(rng, &mut spec, &palette);
    }
    add_actions(rng, &mut spec);
    add_options(rng, &mut spec);
    if spec.rules.iter().any(has_several_looks) {
        add_last_resort(&mut spec);
    }
    let mut spec = skips_first(spec);
    share_variants(rng, &mut spec);
    if last {
        conditions::add_lasts(rng, &mut spec, empty);
    }
    spec
}

/// What the regexes are made of, and whether that needs a lexer of bytes.
fn palette(rng: &mut Rng, turn: usize) -> (Palette, bool) {
    let lines = Palette {
        anchors: 12,
        ..Palette::LINES
    };
    let (palette, bytes) = [
        (Palette::PLAIN, false),
        (lines, rng.chance(25)),
        (Palette::UNICODE, false),
        (Palette::SUBPATTERNS, rng.chance(25)),
        (Palette::PLAIN, false),
        (Palette::SUBPATTERNS, false),
        (Palette::BYTES, true),
    ][turn % 7];
    // A class of nothing makes errors shorter, in a way that the oracle does not model.
    let classes = palette.classes.strip_suffix(&["[^a[^a]]"]);
    let palette = Palette {
        classes: classes.unwrap_or(palette.classes),
        lazy: rng.pick(&[0, 0, 40]),
        contexts: rng.pick(&[0, 0, 25]),
        ..palette
    };
    (palette, bytes)
}

/// Puts one look-around before or after some alternatives, and adds rules with one in the middle.
fn add_looks(rng: &mut Rng, spec: &mut Spec, palette: &Palette, turn: usize) {
    for rule in spec.rules.iter_mut().filter(|rule| !rule.byte_string) {
        let mut branches = syntax::branches(rule);
        let body = &mut branches[0].body;
        if rng.chance(25) && !body.contains("(?=") && !body.contains("(?<") {
            let look = palette.look(rng, 3);
            *body = rng.pick(&[format!("{look}(?:{body})"), format!("(?:{body}){look}")]);
            rule.pattern = Pattern::Regex(branches);
        }
    }
    let [first, second] = [(); 2].map(|()| palette.symbol(rng));
    let look = palette.look(rng, 3);
    let regex = match turn % 4 {
        // More than a scanner remembers from before its buffer.
        1 => format!("(?<={first}{{{}}}){second}|{first}", rng.within(15..=20)),
        2 => format!("(?:{look}{second})+"),
        _ => format!("{first}+{look}{second}"),
    };
    let priority = Some(20);
    spec.rules.insert(
        0,
        Rule {
            priority,
            ..Rule::regex(regex)
        },
    );
}

fn has_several_looks(rule: &Rule) -> bool {
    let outermost = |branch: &crate::Branch| {
        let (mut count, mut open) = (branch.contexts.len(), Vec::new());
        for (at, bracket) in branch.body.match_indices(['(', ')']) {
            let is_look = LOOKS.iter().any(|look| branch.body[at..].starts_with(look));
            count += usize::from(is_look && !open.contains(&true));
            match bracket {
                _ if branch.body[..at].ends_with('\\') => {}
                "(" => open.push(is_look),
                _ => drop(open.pop()),
            }
        }
        count
    };
    syntax::branches(rule)
        .iter()
        .any(|branch| outermost(branch) > 1)
}

/// Leaves no text unmatched. Two look-arounds at one place may be seen at compile time to exclude
/// each other, which shortens errors in a way that the oracle does not model.
fn add_last_resort(spec: &mut Spec) {
    spec.rules.push(Rule {
        priority: Some(0),
        modes: (0..spec.mode_count()).collect(),
        ..Rule::regex(if spec.bytes { "(?s-u:.)" } else { "(?s:.)" })
    });
}

fn add_actions(rng: &mut Rng, spec: &mut Spec) {
    if rng.chance(30) {
        add_callbacks(rng, spec);
    }
    let peek = Action::Call(Callback::FailBeforeOdd);
    for action in [
        Action::More,
        Action::Slice,
        Action::Parts,
        Action::Reject,
        peek,
    ] {
        if rng.chance(30) {
            assign(rng, spec, action);
        }
    }
    // What one rule enclosed must not show in another.
    if spec.rules.iter().any(|rule| !rule.until.is_empty()) {
        assign(rng, spec, Action::Parts);
    }
    for rule in &mut spec.rules {
        if (1..=12).contains(&rule.groups().len()) && rng.chance(85) {
            rule.action = Action::Groups(rng.pick(&[Carrier::Fields, Carrier::Closure]));
        } else if !rule.until.is_empty() && rng.chance(60) {
            rule.action = rng.pick(&[Action::Parts, Action::Parts, Action::More]);
        }
    }
}

fn add_options(rng: &mut Rng, spec: &mut Spec) {
    let modes = spec.mode_count();
    for rule in &mut spec.rules {
        rule.change = rule.change.map(|change| match change {
            ModeChange::Pop if rng.chance(40) => ModeChange::PopIfAny,
            ModeChange::Push(mode) if rng.chance(40) => {
                ModeChange::SwitchAndPush(rng.below(modes), mode)
            }
            change => change,
        });
        rule.always = rule.change.is_some() && rng.chance(40);
    }
    spec.case = spec
        .rules
        .iter()
        .map(|rule| rule.case)
        .find(|_| rng.chance(50))
        .unwrap_or_default();
    spec.merge_errors = rng.chance(35);
    spec.catch_all = rng.chance(35).then(Variant::default);
    spec.end = rng.chance(35);
}
