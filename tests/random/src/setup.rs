//! Seeds, and the way from a random grammar into the pipeline. The build script uses this file too.

use lexer_automata::base::limits::Limits;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::{Grammar, Rule, RuleKind};
use lexer_automata::groups::{Finder, TooAmbiguous};
use lexer_automata::pattern::{Empty, IgnoreCase, Parser, Text};
use lexer_automata::{Automata, GroupId, ModeId, RuleId};
use lexer_oracle::{Case, Pattern, Rng, SUBPATTERNS, Spec};

/// The number in an environment variable, if it is set.
pub fn number(variable: &str) -> Option<u64> {
    let value = std::env::var(variable).ok()?;
    let number = value.parse();
    Some(number.unwrap_or_else(|_| panic!("{variable} must be a whole number, not {value:?}")))
}

/// The random numbers of the test called `name`, under `LEXER_SEED`.
pub fn rng(name: &str) -> Rng {
    let seed = number("LEXER_SEED").unwrap_or(0);
    let mix = |seed, byte| Rng::new(seed).bits() ^ u64::from(byte);
    Rng::new(name.bytes().fold(seed, mix))
}

/// `spec` as the pipeline takes it. Its rules compete whatever the last token is.
pub fn grammar(spec: &Spec, limits: Limits) -> Grammar {
    let unit = if spec.bytes { Unit::Byte } else { Unit::Char };
    let mut parser = Parser::new(unit, limits);
    for (name, text) in SUBPATTERNS {
        let defined = parser.define(name, &Text::Str((*text).to_owned()));
        defined.unwrap_or_else(|error| panic!("{error}"));
    }
    let rule = |rule: &lexer_oracle::Rule| {
        let name = String::from_utf8_lossy(&rule.source()).into_owned();
        let text = match rule.byte_string {
            true => Text::Bytes(rule.source()),
            false => Text::Str(name.clone()),
        };
        let case = match rule.case {
            Case::Exact => IgnoreCase::No,
            Case::Ascii => IgnoreCase::Ascii,
            Case::Unicode => IgnoreCase::Unicode,
        };
        let kind = match rule.pattern {
            Pattern::Literal(_) => RuleKind::Literal,
            Pattern::Regex(_) => RuleKind::Regex,
        };
        let pattern = parser.rule(kind, &text, case, Empty::Anywhere);
        Rule {
            name,
            pattern: pattern.unwrap_or_else(|error| panic!("{error}")),
            priority: rule.priority,
            kind,
            modes: rule.modes.iter().map(|&mode| ModeId::new(mode)).collect(),
        }
    };
    Grammar {
        unit,
        rules: spec.rules.iter().map(rule).collect(),
        sets: parser.finish(),
        modes: (0..spec.mode_count())
            .map(|mode| format!("M{mode}"))
            .collect(),
        ordered: spec.ordered,
        limits,
    }
}

/// What finds `groups` in the lexemes of a rule.
pub fn finder(
    automata: &Automata,
    rule: usize,
    groups: &[GroupId],
) -> Result<Finder, TooAmbiguous> {
    let mut work = automata.grammar.limits.work_or_default() / 20;
    Finder::new(automata, RuleId::new(rule), groups, &mut work)
}
