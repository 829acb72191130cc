//! Writes a grammar as an enum with a test.

use crate::attributes::{self, list as joined, mode_list};
use lexer_oracle::{Action, Callback, Carrier, Family, Group, Holder, Rng, Rule, Spec};

/// The name, family, turn and seed of each grammar.
pub fn list(grammars: &[(Family, usize, u64)]) -> String {
    let entries = joined(grammars, |&(family, turn, seed)| {
        let name = module_name(family, turn);
        format!(
            "(concat!(module_path!(), \"::{name}\"), lexer_oracle::Family::{family:?}, {turn}, {seed})"
        )
    });
    format!("pub const ALL: &[(&str, lexer_oracle::Family, usize, u64)] = &[{entries}];\n")
}

fn module_name(family: Family, turn: usize) -> String {
    format!("{family:?}_{turn}").to_lowercase()
}

/// A module with the enum of one grammar, and the test that checks it.
pub fn module(family: Family, turn: usize, seed: u64, is_relexed: bool) -> String {
    let spec = family.spec(turn, seed);
    let source = if spec.bytes { "[u8]" } else { "str" };
    let (mut variants, mut arms) = (String::new(), String::new());
    let mut options = attributes::of_enum(&spec);
    for (index, rule) in spec.rules.iter().enumerate() {
        let attribute = attributes::of_rule(&spec, rule, callback(rule, source));
        if rule.action.is_on_enum() {
            options += &attribute;
            continue;
        }
        variants += &attribute;
        if spec
            .rules
            .get(index + 1)
            .is_some_and(|next| next.shares_variant)
        {
            continue;
        }
        let (number, fields) = (spec.variant_of(index), fields(rule, source));
        let names = joined(&fields, |(name, _)| name.clone());
        let (declared, bound) = match rule.action {
            _ if fields.is_empty() => (String::new(), String::new()),
            Action::Groups(Carrier::Fields) => {
                let typed = joined(&fields, |(name, ty)| format!("{name}: {ty}"));
                (format!(" {{ {typed} }}"), format!(" {{ {names} }}"))
            }
            _ => (
                format!("({})", joined(&fields, |(_, ty)| ty.clone())),
                format!("({names})"),
            ),
        };
        variants += &attributes::of_variant(spec.variant(number));
        variants += &format!("        V{number}{declared},\n");
        let values = joined(&fields, |(name, _)| format!("&{name}"));
        arms += &format!("Token::V{number}{bound} => token({number}, &[{values}]), ");
    }
    if let Some(variant) = &spec.catch_all {
        variants += &attributes::of_variant(variant);
        variants += &format!(
            "        #[lexer(catch_all)]\n        Unknown(&'s {source}, lexer_runtime::LexError, lexer_runtime::Span),\n"
        );
        arms += "Token::Unknown(slice, error, span) => crate::subject::caught(slice.len(), error, span), ";
    }
    if spec.end {
        variants += "        #[lexer(end)]\n        End,\n";
        arms += "Token::End => token(lexer_oracle::Spec::END, &[]), ";
    }
    let token = if variants.contains("&'s ") {
        "Token<'s>"
    } else {
        "Token"
    };
    let mut relexed = "";
    if is_relexed && !arms.is_empty() {
        options += "    #[lexer(kind = Kind)]\n";
        relexed = "    relexed!();\n";
    }
    let (name, catches, modes) = (
        module_name(family, turn),
        spec.catch_all.is_some(),
        declared_modes(&spec),
    );
    format!(
        "mod {name} {{
    #[derive(lexer_runtime::Lexer)]
{options}    pub enum {token} {{
{variants}    }}

    subject!({family:?}, {turn}, {seed}, <'s> {token}, {source}, {catches}, {{ {arms}}}{modes});
{relexed}}}

"
    )
}

/// The name and the type of each field of a rule's variant.
fn fields(rule: &Rule, source: &str) -> Vec<(String, String)> {
    let slice = |name: &str| (name.to_owned(), format!("&'s {source}"));
    match rule.action {
        Action::Slice => vec![slice("slice")],
        Action::Parts => vec![slice("own"), slice("enclosed")],
        Action::Groups(_) => (rule.groups().iter())
            .map(|group| (group.name.clone(), group_type(group, source)))
            .collect(),
        _ => Vec::new(),
    }
}

fn group_type(group: &Group, source: &str) -> String {
    let held = match group.holder() {
        Holder::Slice => format!("&'s {source}"),
        Holder::Span => "lexer_runtime::Span".into(),
        Holder::Char => "char".into(),
    };
    if group.optional {
        format!("Option<{held}>")
    } else {
        held
    }
}

/// The groups of a rule as the parameters of a closure, and as its value.
fn parameters(rule: &Rule, source: &str) -> [String; 2] {
    let parameter = |group: Group| match group.holder() {
        Holder::Slice => group.name,
        _ => format!("{}: {}", group.name, group_type(&group, source)),
    };
    let names = joined(rule.groups(), |group| group.name);
    let value = if names.contains(',') {
        format!("({names})")
    } else {
        names
    };
    [joined(rule.groups(), parameter), value]
}

fn callback(rule: &Rule, source: &str) -> Option<String> {
    let code = match rule.action {
        Action::Call(Callback::Skip) => "lexer_runtime::skip",
        Action::Call(Callback::SkipOdd) => "crate::callbacks::skip_odd",
        Action::Call(Callback::FailOdd) => "crate::callbacks::fail_odd",
        Action::Call(Callback::Bump) => "crate::callbacks::bump",
        Action::Call(Callback::BumpAndFail) => "|scanner| !crate::callbacks::bump(scanner)",
        Action::Call(Callback::FailBeforeOdd) => {
            "|s| s.peek_byte().is_none_or(|byte| byte % 2 == 0)"
        }
        Action::Parts => "|s| (s.own_slice(), s.enclosed())",
        Action::Groups(Carrier::Closure) => {
            let [parameters, value] = parameters(rule, source);
            return Some(format!("|_, {parameters}| {value}"));
        }
        _ => return None,
    };
    Some(code.into())
}

/// The same as [`module`] for a grammar whose callbacks run scripts. Successive values of `number` go
/// through the options that bear on callbacks.
pub fn scripted_module(family: Family, turn: usize, seed: u64, number: usize) -> String {
    let (spec, rng) = (family.spec(turn, seed), &mut Rng::new(seed));
    let (source, guest) = match spec.bytes {
        true => ("[u8]", "ByteGuest"),
        false => ("str", "TextGuest"),
    };
    let extras = ["()", "u32"][number % 2];
    let mut options =
        attributes::of_enum(&spec) + &format!("    #[lexer(extras = {extras}, kind = Kind)]\n");
    let mut variants = "        Newline,\n        Indent,\n        Dedent,\n".to_owned();
    let mut error = "lexer_runtime::LexError";
    if number % 3 == 0 {
        options += "    #[lexer(error(script::Fault, script::fault))]\n";
        error = "script::Fault";
    }
    if let Some(variant) = &spec.catch_all {
        variants += &attributes::of_variant(variant);
        variants += &format!("        #[lexer(catch_all)]\n        Unknown({error}),\n");
    } else if number % 3 == 1 {
        variants += "        #[lexer(catch_all)]\n        Unknown,\n";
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
        let callback = scripted_callback(rule, source, function, index);
        let field = if gives && callback.is_some() {
            "(u64)"
        } else {
            ""
        };
        let attribute = attributes::of_rule(&spec, rule, callback);
        if rule.action.is_on_enum() {
            options += &attribute;
        } else {
            variants += &attributes::of_variant(&rule.variant);
            variants += &format!("{attribute}        V{index}{field},\n");
        }
    }
    let (name, modes) = (module_name(family, turn), declared_modes(&spec));
    format!(
        "mod {name} {{
    use crate::script;

    #[derive(lexer_runtime::Lexer, Clone, Debug)]
{options}    pub enum Token {{
{variants}    }}

    subject!({family:?}, {turn}, {seed}, {source}, {extras}, {guest}{modes});
}}

"
    )
}

/// Some rules let their groups, or what they peek at, choose the script.
fn scripted_callback(rule: &Rule, source: &str, function: &str, index: usize) -> Option<String> {
    let by =
        |seen: &str| format!("{{ let slot = script::slot({seen}); script::{function}(s, slot) }}");
    Some(match (rule.action, index % 8) {
        (Action::Reject, _) => return None,
        (Action::Groups(_), _) => {
            let [parameters, value] = parameters(rule, source);
            format!("|s, {parameters}| {}", by(&value))
        }
        (_, 3 | 7) => return None,
        (_, 1) => format!("|s| {}", by("s.peek_byte()")),
        (_, 4) => format!("|s| {}, peeks = true", by("crate::subject::Text::peek(s)")),
        _ => format!("|s| script::{function}(s, {index})"),
    })
}

/// The last argument of `subject!`.
fn declared_modes(spec: &Spec) -> String {
    match spec.extra_modes {
        0 => String::new(),
        _ => format!(", modes: {}", mode_list(0..spec.mode_count())),
    }
}
