//! Grammars for the tests, and a seeded source of more.

use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;
use lexer_automata::{Automata, ModeId};

pub fn build(unit: Unit, regexes: &[&str]) -> Automata {
    Automata::build(Grammar::from_any_regexes(unit, regexes).unwrap()).unwrap()
}

/// A lexer with these modes, and rules given as a name, a regex and the one mode that has it.
pub fn with_modes(unit: Unit, modes: &[&str], rules: &[(&str, &str, usize)]) -> Automata {
    let regexes: Vec<_> = rules.iter().map(|rule| rule.1).collect();
    let mut grammar = Grammar::from_any_regexes(unit, &regexes).unwrap();
    grammar.modes = modes.iter().map(|&mode| mode.to_owned()).collect();
    for (rule, &(name, _, mode)) in grammar.rules.iter_mut().zip(rules) {
        rule.name = name.to_owned();
        rule.modes = vec![ModeId::new(mode)];
    }
    Automata::build(grammar).unwrap()
}

/// Text that means something in at least one of the formats.
pub const HOSTILE: [&str; 8] = [
    "</script><script>document.title='x'</script>",
    "<!--<script>",
    "<img src=x onerror=alert(1)>",
    r#""]; x -> y [label="\"#,
    r"\N\l &amp; &#65; #quot;",
    "a\nb\r\0\u{1b}[31m\u{2028}\u{202e}",
    "%%{init: {}}%% `*a*` $$x$$ |",
    "{title} ${x} 'é' fa:fa-user direction TB",
];

/// A lexer whose rules and modes have those names, and whose patterns match them.
pub fn hostile() -> Automata {
    let regexes =
        HOSTILE.map(|text| format!(r#"{}(?!</script>|["\\&])"#, regex_syntax::escape(text)));
    let rules: Vec<_> = (0..HOSTILE.len())
        .map(|i| (HOSTILE[i], &*regexes[i], i))
        .collect();
    with_modes(Unit::Char, &HOSTILE, &rules)
}

/// The pieces of `text` between its bars.
pub fn words(text: &str) -> Vec<&[u8]> {
    text.split('|').map(str::as_bytes).collect()
}

#[track_caller]
pub fn assert_lines(text: &str, lines: &[&str]) {
    for line in lines {
        let found = text.lines().any(|other| other.trim() == *line);
        assert!(found, "no line `{line}` in:\n{text}");
    }
}

/// A linear congruential generator.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Up to `most` of `pieces`, end to end.
    pub fn text(&mut self, pieces: &[&[u8]], most: usize) -> Vec<u8> {
        (0..self.below(most + 1))
            .flat_map(|_| self.pick(pieces))
            .copied()
            .collect()
    }
}
