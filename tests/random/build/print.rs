//! Writes a grammar as a user would.

use lexer_oracle::{Action, Callback, Case, Family, ModeChange, Pattern, Rule, Spec};

/// A module with the enum of one grammar, and the test that checks it.
pub fn module(family: Family, turn: usize, seed: u64) -> String {
    let spec = family.spec(turn, seed);
    let name = format!("{family:?}_{turn}").to_lowercase();
    let source = if spec.bytes { "[u8]" } else { "str" };
    let borrows = spec.rules.iter().any(|rule| rule.action == Action::Slice);
    let token = if borrows { "Token<'s>" } else { "Token" };
    let modes = match spec.extra_modes {
        0 => String::new(),
        _ => format!(", modes: {}", mode_list(0..spec.mode_count())),
    };
    let (mut variants, mut arms) = (String::new(), String::new());
    let mut attributes = options(&spec);
    for (index, rule) in spec.rules.iter().enumerate() {
        let arguments = arguments(&spec, rule);
        if rule.action == Action::Skip {
            attributes += &format!("    #[lexer(skip({arguments}))]\n");
            continue;
        }
        variants += &match rule.pattern {
            Pattern::Literal(_) => format!("        #[token({arguments})]\n"),
            Pattern::Regex(_) => format!("        #[regex({arguments})]\n"),
        };
        if spec
            .rules
            .get(index + 1)
            .is_some_and(|next| next.shares_variant)
        {
            continue;
        }
        let number = spec.variant_of(index);
        if rule.action == Action::Slice {
            variants += &format!("        V{number}(&'s {source}),\n");
            arms += &format!("Token::V{number}(slice) => ({number}, Some(slice)), ");
        } else {
            variants += &format!("        V{number},\n");
            arms += &format!("Token::V{number} => ({number}, None), ");
        }
    }
    format!(
        "mod {name} {{
    #[derive(lexer_runtime::Lexer)]
{attributes}    pub enum {token} {{
{variants}    }}

    subject!({family:?}, {turn}, {seed}, <'s> {token}, {source}, {{ {arms}}}{modes});
}}

"
    )
}

fn mode_list(modes: impl IntoIterator<Item = usize>) -> String {
    let names: Vec<String> = modes.into_iter().map(|mode| format!("M{mode}")).collect();
    names.join(", ")
}

fn options(spec: &Spec) -> String {
    let modes = format!("modes({})", mode_list(0..spec.mode_count()));
    let options = [
        (spec.bytes, "utf8 = false"),
        (spec.ordered, "ordered"),
        (spec.merge_errors, "merge_errors"),
        (spec.extra_modes > 0, &modes),
    ];
    let set = options.iter().filter(|(on, _)| *on);
    set.map(|(_, option)| format!("    #[lexer({option})]\n"))
        .collect()
}

fn arguments(spec: &Spec, rule: &Rule) -> String {
    let mut arguments = vec![match rule.byte_string {
        true => format!("b\"{}\"", rule.source().escape_ascii()),
        false => format!("{:?}", String::from_utf8_lossy(&rule.source())),
    }];
    arguments.extend(match rule.action {
        Action::Call(callback) => Some(path(callback).into()),
        Action::More => Some("more".into()),
        Action::Skip | Action::Unit | Action::Slice => None,
    });
    arguments.extend(match rule.case {
        Case::Exact => None,
        Case::Ascii => Some("ignore(ascii_case)".into()),
        Case::Unicode => Some("ignore(case)".into()),
    });
    arguments.extend(
        rule.priority
            .map(|priority| format!("priority = {priority}")),
    );
    arguments.extend(match rule.modes[..] {
        [0] => None,
        _ if rule.modes.len() == spec.mode_count() => Some("mode(*)".into()),
        _ => Some(format!("mode({})", mode_list(rule.modes.clone()))),
    });
    arguments.extend(rule.change.map(|change| match change {
        ModeChange::Push(mode) => format!("push(M{mode})"),
        ModeChange::Pop => "pop".into(),
        ModeChange::Switch(mode) => format!("switch(M{mode})"),
    }));
    arguments.join(", ")
}

fn path(callback: Callback) -> &'static str {
    match callback {
        Callback::Skip => "lexer_runtime::skip",
        Callback::SkipOdd => "crate::callbacks::skip_odd",
        Callback::FailOdd => "crate::callbacks::fail_odd",
        Callback::Bump => "crate::callbacks::bump",
        Callback::BumpAndFail => "|scanner| !crate::callbacks::bump(scanner)",
    }
}
