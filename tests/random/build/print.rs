//! Writes a grammar as a user would.

use lexer_oracle::{Action, Callback, Case, Family, ModeChange, Pattern, Rng, Rule, Spec};

/// A module with the enum of one grammar, and the test that checks it.
pub fn module(family: Family, turn: usize, seed: u64) -> String {
    let spec = family.spec(turn, seed);
    let name = format!("{family:?}_{turn}").to_lowercase();
    let source = if spec.bytes { "[u8]" } else { "str" };
    let borrows = spec.rules.iter().any(|rule| rule.action == Action::Slice);
    let token = if borrows { "Token<'s>" } else { "Token" };
    let modes = declared_modes(&spec);
    let (mut variants, mut arms) = (String::new(), String::new());
    let mut attributes = options(&spec);
    for (index, rule) in spec.rules.iter().enumerate() {
        let callback = match rule.action {
            Action::Call(callback) => Some(path(callback).into()),
            _ => None,
        };
        let arguments = arguments(&spec, rule, callback);
        if rule.action == Action::Skip {
            attributes += &format!("    #[lexer(skip({arguments}))]\n");
            continue;
        }
        variants += &attribute(rule, &arguments);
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

/// The same for a grammar whose callbacks run scripts. Successive values of `number` go through the
/// options that bear on callbacks.
pub fn scripted_module(family: Family, turn: usize, seed: u64, number: usize) -> String {
    let (spec, rng) = (family.spec(turn, seed), &mut Rng::new(seed));
    let name = format!("{family:?}_{turn}").to_lowercase();
    let (source, guest) = match spec.bytes {
        true => ("[u8]", "ByteGuest"),
        false => ("str", "TextGuest"),
    };
    let extras = ["()", "u32"][number % 2];
    let mut attributes = options(&spec) + &format!("    #[lexer(extras = {extras})]\n");
    let mut variants = "        Newline,\n        Indent,\n        Dedent,\n".to_owned();
    match number % 3 {
        0 => attributes += "    #[lexer(error(script::Fault, script::fault))]\n",
        1 => variants += "        #[lexer(catch_all)]\n        Unknown,\n",
        _ => {}
    }
    if number % 4 < 2 {
        variants += "        #[lexer(end)]\n        End,\n";
    }
    for (index, rule) in spec.rules.iter().enumerate() {
        let gives = !matches!(rule.action, Action::Skip | Action::More);
        let function = if gives {
            rng.pick(&["value", "maybe"])
        } else {
            "effect"
        };
        let callback = (index % 4 != 3).then(|| format!("|s| script::{function}(s, {index})"));
        let field = if gives && callback.is_some() {
            "(u64)"
        } else {
            ""
        };
        let arguments = arguments(&spec, rule, callback);
        if rule.action == Action::Skip {
            attributes += &format!("    #[lexer(skip({arguments}))]\n");
        } else {
            variants += &format!("{}        V{index}{field},\n", attribute(rule, &arguments));
        }
    }
    let modes = declared_modes(&spec);
    format!(
        "mod {name} {{
    use crate::script;

    #[derive(lexer_runtime::Lexer, Clone, Debug)]
{attributes}    pub enum Token {{
{variants}    }}

    subject!({family:?}, {turn}, {seed}, {source}, {extras}, {guest}{modes});
}}

"
    )
}

fn attribute(rule: &Rule, arguments: &str) -> String {
    match rule.pattern {
        Pattern::Literal(_) => format!("        #[token({arguments})]\n"),
        Pattern::Regex(_) => format!("        #[regex({arguments})]\n"),
    }
}

/// The last argument of `subject!`.
fn declared_modes(spec: &Spec) -> String {
    match spec.extra_modes {
        0 => String::new(),
        _ => format!(", modes: {}", mode_list(0..spec.mode_count())),
    }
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

fn arguments(spec: &Spec, rule: &Rule, callback: Option<String>) -> String {
    let mut arguments = vec![match rule.byte_string {
        true => format!("b\"{}\"", rule.source().escape_ascii()),
        false => format!("{:?}", String::from_utf8_lossy(&rule.source())),
    }];
    arguments.extend(callback);
    arguments.extend((rule.action == Action::More).then(|| "more".into()));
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
