//! Writes the attributes of a grammar as a user would.

use lexer_oracle::{
    Action, Case, ModeChange, Name, Pattern, Piece, Rule, SUBPATTERNS, Spec, Variant,
};

/// Those of the enum, apart from its rules.
pub fn of_enum(spec: &Spec) -> String {
    let modes = format!("modes({})", mode_list(0..spec.mode_count()));
    let subpatterns = list(SUBPATTERNS, |(name, text)| {
        format!("subpattern {name} = {text:?}")
    });
    let options = [
        (spec.bytes, "utf8 = false"),
        (spec.ordered, "ordered"),
        (spec.merge_errors, "merge_errors"),
        (spec.extra_modes > 0, &modes),
        (spec.case != Case::Exact, ignore(spec.case)),
        (spec.has_subpatterns(), &subpatterns),
    ];
    let set = options.iter().filter(|(on, _)| *on);
    set.map(|(_, option)| format!("    #[lexer({option})]\n"))
        .collect()
}

pub fn of_variant(variant: &Variant) -> String {
    let mut options = Vec::from_iter(variant.trivia.then(|| "trivia".to_owned()));
    if !variant.groups.is_empty() {
        options.push(format!(
            "group({})",
            list(&variant.groups, |&group| name(Name::Group(group)))
        ));
    }
    let each = options.iter();
    each.map(|option| format!("        #[lexer({option})]\n"))
        .collect()
}

pub fn of_rule(spec: &Spec, rule: &Rule, callback: Option<String>) -> String {
    let arguments = arguments(spec, rule, callback);
    match (rule.action, &rule.pattern) {
        (Action::Skip, _) => format!("    #[lexer(skip({arguments}))]\n"),
        (Action::Reject, _) => format!("    #[lexer(reject({arguments}))]\n"),
        (_, Pattern::Literal(_)) => format!("        #[token({arguments})]\n"),
        (_, Pattern::Regex(_)) => format!("        #[regex({arguments})]\n"),
    }
}

pub fn list<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(", ")
}

pub fn mode_list(modes: impl IntoIterator<Item = usize>) -> String {
    list(modes, |mode| format!("M{mode}"))
}

fn name(name: Name) -> String {
    match name {
        Name::Variant(Spec::CATCH_ALL) => "Unknown".into(),
        Name::Variant(number) => format!("V{number}"),
        Name::Group(number) => format!("G{number}"),
    }
}

fn ignore(case: Case) -> &'static str {
    match case {
        Case::Exact => "ignore(none)",
        Case::Ascii => "ignore(ascii_case)",
        Case::Unicode => "ignore(case)",
    }
}

fn delimiter(pieces: &[Piece]) -> String {
    let each = pieces.iter().map(|piece| match piece {
        Piece::Text(text) => text.replace('{', "{{").replace('}', "}}"),
        Piece::Group(name) => format!("{{{name}}}"),
    });
    each.collect()
}

fn arguments(spec: &Spec, rule: &Rule, callback: Option<String>) -> String {
    let mut arguments = vec![match rule.byte_string {
        true => format!("b\"{}\"", rule.source().escape_ascii()),
        false => format!("{:?}", String::from_utf8_lossy(&rule.source())),
    }];
    arguments.extend((rule.action == Action::Reject).then(|| "\"refused\"".into()));
    arguments.extend(callback);
    arguments.extend((rule.action == Action::More).then(|| "more".into()));
    arguments.extend((rule.case != spec.case).then(|| ignore(rule.case).into()));
    arguments.extend(
        rule.priority
            .map(|priority| format!("priority = {priority}")),
    );
    for (key, pieces) in [("until", &rule.until), ("nested", &rule.nested)] {
        arguments.extend((!pieces.is_empty()).then(|| format!("{key} = {:?}", delimiter(pieces))));
    }
    for (key, names) in [("after", &rule.after), ("not_after", &rule.not_after)] {
        arguments
            .extend((!names.is_empty()).then(|| format!("{key}({})", list(names.clone(), name))));
    }
    arguments.extend(match rule.modes[..] {
        [0] => None,
        _ if rule.modes.len() == spec.mode_count() => Some("mode(*)".into()),
        _ => Some(format!("mode({})", mode_list(rule.modes.clone()))),
    });
    let always = if rule.always { ", always" } else { "" };
    arguments.extend(rule.change.map(|change| match change {
        ModeChange::Push(mode) => format!("push(M{mode}{always})"),
        ModeChange::Pop if rule.always => "pop(always)".into(),
        ModeChange::Pop => "pop".into(),
        ModeChange::PopIfAny => format!("pop(if_any{always})"),
        ModeChange::Switch(mode) => format!("switch(M{mode}{always})"),
        ModeChange::SwitchAndPush(saved, mode) => {
            format!("switch(M{saved}), push(M{mode}{always})")
        }
    }));
    arguments.join(", ")
}
