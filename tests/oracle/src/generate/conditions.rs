//! Rules that ask about the last token, and rules that take no text.

use crate::{Action, ModeChange, Name, Palette, Rng, Rule, Spec, Variant};

/// Adds rules that change the mode where a guard holds. They often go round in circles.
pub(super) fn add_empty_rules(rng: &mut Rng, spec: &mut Spec, palette: &Palette) {
    let count = spec.mode_count();
    for index in 0..rng.within(2..=4) {
        let guard = match rng.below(6) {
            0 => r"\z".to_owned(),
            1 => rng
                .pick(&[r"\b", r"\B", "(?m:^)", "(?m:$)", r"\A"])
                .to_owned(),
            2 => format!("(?!{})", palette.symbol(rng)),
            _ => palette.look(rng, 2),
        };
        let symbol = palette.symbol(rng);
        let regex = match rng.below(8) {
            0 => format!("{symbol}|{guard}"),
            1 => format!("{symbol}*{guard}"),
            2 => format!("{guard}{symbol}??"),
            3 => format!("(?<s0>{symbol}?){guard}"),
            _ => guard,
        };
        let mode = rng.below(count);
        let mut modes: Vec<_> = (0..count).filter(|_| rng.chance(70)).collect();
        modes.extend(modes.is_empty().then_some(0));
        let changes = [
            ModeChange::Push(mode),
            ModeChange::Switch(mode),
            ModeChange::Pop,
            ModeChange::Pop,
        ];
        spec.rules.push(Rule {
            modes,
            change: Some(rng.pick(&changes)),
            priority: Some(40 + index),
            action: rng.pick(&[Action::Unit, Action::Unit, Action::Skip, Action::More]),
            ..Rule::regex(regex)
        });
    }
}

/// Gives variants `trivia` and groups, and rules `after` and `not_after`. The rules must be in their
/// final order. With `empty`, it adds a token that takes no text and keeps the mode.
pub(super) fn add_lasts(rng: &mut Rng, spec: &mut Spec, empty: bool) {
    let mut names = Vec::new();
    let rules = spec.rules.iter_mut().enumerate();
    let variants = rules
        .filter(|(_, rule)| !rule.action.is_on_enum() && !rule.shares_variant)
        .map(|(number, rule)| (number, &mut rule.variant));
    let caught = spec
        .catch_all
        .iter_mut()
        .map(|variant| (Spec::CATCH_ALL, variant));
    for (number, variant) in variants.chain(caught) {
        *variant = Variant {
            trivia: rng.chance(20),
            groups: (0..2).filter(|_| rng.chance(40)).collect(),
        };
        if !variant.trivia {
            names.push(Name::Variant(number));
            names.extend(variant.groups.iter().map(|&group| Name::Group(group)));
        }
    }
    if names.is_empty() {
        return;
    }
    let list = |rng: &mut Rng| {
        let mut list = Vec::new();
        for _ in 0..rng.within(1..=3) {
            let name = rng.pick(&names);
            list.extend((!list.contains(&name)).then_some(name));
        }
        list
    };
    // The last rule may be there to leave no text unmatched.
    let count = spec.rules.len() - 1;
    for _ in 0..count.div_ceil(2).min(5) {
        let rule = &mut spec.rules[rng.below(count)];
        match rng.chance(50) {
            true => (rule.after, rule.not_after) = (list(rng), Vec::new()),
            false => (rule.after, rule.not_after) = (Vec::new(), list(rng)),
        }
    }
    if empty {
        spec.rules.push(Rule {
            after: list(rng),
            priority: Some(rng.pick(&[39, 50])),
            modes: (0..spec.mode_count()).collect(),
            ..rng.pick(&[Rule::literal(""), Rule::regex(";?"), Rule::regex(r"\n|\z")])
        });
    }
}
