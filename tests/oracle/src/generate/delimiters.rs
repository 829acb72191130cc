//! Rules with `until` and `nested`.

use crate::{Case, Palette, Piece, Rng, Rule, Spec};

/// Adds one to three. Successive values of `turn` go through the kinds of delimiter.
pub(super) fn add(rng: &mut Rng, spec: &mut Spec, palette: &Palette, turn: usize) {
    for (index, mark) in ["<", "%", "@"]
        .into_iter()
        .enumerate()
        .take(rng.within(1..=3))
    {
        let mut rule = match (turn + index) % 4 {
            0 => fixed(rng, mark, 1..=3),
            1 => fixed(rng, mark, 30..=40),
            2 => with_groups(rng, mark),
            _ => of_any_pattern(rng, palette),
        };
        if rng.chance(40) || starts_with(&rule.nested, &rule.until) {
            rule.nested.clear();
        }
        rule.priority = Some(30 + index);
        spec.rules.insert(0, rule);
    }
}

/// A `nested` that starts with its `until` does not compile.
fn starts_with(text: &[Piece], start: &[Piece]) -> bool {
    match (text, start) {
        ([Piece::Text(text), ..], [Piece::Text(start)]) => text.starts_with(start),
        ([first, text @ ..], [other, start @ ..]) => first == other && starts_with(text, start),
        (_, start) => start.is_empty(),
    }
}

/// A text of one of these lengths, which mostly repeats itself.
fn text(rng: &mut Rng, letters: &[char], lengths: std::ops::RangeInclusive<usize>) -> Piece {
    let period: Vec<char> = (0..rng.within(1..=4)).map(|_| rng.pick(letters)).collect();
    let mut text: Vec<char> = period
        .into_iter()
        .cycle()
        .take(rng.within(lengths))
        .collect();
    if rng.chance(50) {
        let at = rng.below(text.len());
        text[at] = rng.pick(letters);
    }
    Piece::Text(text.into_iter().collect())
}

fn fixed(rng: &mut Rng, mark: &str, lengths: std::ops::RangeInclusive<usize>) -> Rule {
    let case = rng.pick(&[Case::Exact, Case::Ascii, Case::Unicode]);
    // `{` and `[` differ only in the bit of case.
    let letters = rng.pick(&[&['a', 'b'][..], &['a', 'B', '★'], &['k', '{', '[', '}']]);
    let nested = rng.pick(&[1..=3, lengths.clone()]);
    Rule {
        case,
        until: vec![text(rng, letters, lengths)],
        nested: vec![text(rng, letters, nested)],
        ..Rule::literal(mark)
    }
}

fn with_groups(rng: &mut Rng, mark: &str) -> Rule {
    let opening = rng.pick(&[
        "(?<t0>#*)'",
        "(?<t0>[ab]+):",
        "(?<t0>(?:ab){15,18}a?):",
        "(?<t0>=+)?(?<s1>[aé]*):",
        "(?<t0>a*?)(?<t1>a?b*)(?=[ :])",
    ]);
    let rule = Rule::regex(format!("{mark}{opening}"));
    delimited(rng, rule)
}

fn of_any_pattern(rng: &mut Rng, palette: &Palette) -> Rule {
    let rule = Palette {
        groups: 40,
        ..*palette
    }
    .rule(rng);
    delimited(rng, rule)
}

/// `rule` with delimiters made of its groups and of short texts.
fn delimited(rng: &mut Rng, rule: Rule) -> Rule {
    let groups = rule.groups().into_iter().take(4);
    let groups: Vec<_> = groups.map(|group| Piece::Group(group.name)).collect();
    // Letters beside a group cannot ignore case.
    let letters = if rule.case == Case::Exact {
        ['a', '>', '#']
    } else {
        ['}', '>', '#']
    };
    let mut pieces = || {
        let mut pieces = Vec::new();
        if groups.is_empty() || rng.chance(75) {
            pieces.push(text(rng, &letters, 1..=2));
        }
        for _ in 0..rng.within(1..=2).min(groups.len()) {
            pieces.insert(rng.pick(&[0, pieces.len()]), rng.pick(&groups));
        }
        pieces
    };
    Rule {
        until: pieces(),
        nested: pieces(),
        ..rule
    }
}
