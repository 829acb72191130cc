//! Random regexes over a few symbols, so that rules often overlap.

use crate::syntax::LOOKS;
use crate::{Branch, Case, Context, Pattern, Rng, Rule};

const ANCHORS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\b",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

/// The opening of a group that is yet to be named.
const UNNAMED: &str = "(?<>";

/// What random rules are made of.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    /// The symbols of literals.
    pub letters: &'static str,
    /// Regexes for one symbol.
    pub classes: &'static [&'static str],
    /// How often, in percent, a repeat is lazy.
    pub lazy: usize,
    /// How often a leaf is an anchor.
    pub anchors: usize,
    /// How often an alternative has trailing context.
    pub contexts: usize,
    /// How often a rule ignores case.
    pub folding: usize,
    /// How often a leaf is a look-ahead or a look-behind of bounded length.
    pub looks: usize,
    /// How often a part is a named group.
    pub groups: usize,
}

impl Palette {
    /// Three letters and nothing special.
    pub const PLAIN: Self = Self {
        letters: "abc",
        classes: &["[ab]", "[bc]", "[^a]", "[a-c]"],
        lazy: 0,
        anchors: 0,
        contexts: 0,
        folding: 0,
        looks: 0,
        groups: 0,
    };

    /// Subpatterns, by themselves and inside classes.
    pub const SUBPATTERNS: Self = Self {
        letters: "abAk é",
        classes: &[
            "(?&pair)",
            "[(?&pair)k]",
            "[^(?&pair)(?&blank)]",
            "[^(?&other)]",
            "[(?&wide)(?&blank)]",
            "[(?&chain)&&[^(?&wide)]]",
            "[(?&other)~~(?&wide)]",
            "[a-z--(?&pair)]",
        ],
        folding: 30,
        ..Self::PLAIN
    };

    /// Characters of every width, and those whose case folds oddly.
    pub const UNICODE: Self = Self {
        letters: "aksKé\u{17F}\u{212A}σς€★☆𝄞\0",
        classes: &[
            ".",
            "(?s:.)",
            "[^a]",
            "[^é]",
            "[a-zé]",
            "[α-ω]",
            r"\p{Greek}",
            r"\d",
            r"\s",
            r"\S",
            r"[^\x00-\x7F]",
            r"[\x7F-\x{800}]",
            r"[\x{D7FF}-\x{E000}]",
            r"[\x{FFFF}-\x{10FFFF}]",
            "[j-t&&[^s]]",
            "[^kS★]",
            "[^a[^a]]",
        ],
        folding: 25,
        ..Self::PLAIN
    };

    /// What anchors tell apart.
    pub const LINES: Self = Self {
        letters: "aab \n\ré",
        classes: &["[ab]", ".", "(?R:.)", r"[\r\n]", "[^a]", "[a é★]"],
        anchors: 25,
        ..Self::PLAIN
    };

    /// Raw bytes beside the characters that they can be part of.
    pub const BYTES: Self = Self {
        letters: "abK\0é€",
        classes: &[
            r"(?-u:\xFF)",
            r"(?-u:\xC3)",
            r"(?-u:\xA9)",
            r"(?-u:[\x80-\xBF])",
            "(?-u:[^a])",
            "(?s-u:.)",
            r"(?-u:[\x7F-\x81])",
            r"(?-u:\w)",
            ".",
            "[é-ü]",
            "[^b]",
        ],
        folding: 15,
        ..Self::PLAIN
    };

    /// A literal or a regex that cannot match the empty text.
    pub fn rule(&self, rng: &mut Rng) -> Rule {
        let mut rule = if rng.chance(20) {
            let length = rng.within(1..=4);
            Rule::literal((0..length).map(|_| self.letter(rng)).collect::<String>())
        } else {
            let count = rng.pick(&[1, 1, 1, 2, 3]);
            let mut branches: Vec<_> = (0..count).map(|_| self.branch(rng)).collect();
            name_groups(rng, &mut branches);
            Rule::new(Pattern::Regex(branches))
        };
        if rng.chance(self.folding) {
            rule.case = rng.pick(&[Case::Ascii, Case::Unicode]);
        }
        rule.byte_string |= rule.source().is_ascii() && is_bytewise_safe(&rule) && rng.chance(10);
        rule
    }

    fn branch(&self, rng: &mut Rng) -> Branch {
        let depth = rng.within(1..=2);
        let (mut body, nullable) = self.sequence(rng, depth);
        if nullable {
            let symbol = self.symbol(rng);
            body.insert_str(rng.pick(&[0, body.len()]), &symbol);
        }
        if rng.chance(self.anchors) {
            body.insert_str(0, rng.pick(ANCHORS));
        }
        let mut contexts = Vec::new();
        // One sign for all: a context beside its own negation is seen to be hopeless at compile
        // time, which shortens errors in a way that the oracle does not model.
        let negated = rng.chance(50);
        while contexts.len() < 2 && rng.chance(self.contexts >> (2 * contexts.len())) {
            let regex = match rng.below(3) {
                0 => self.symbol(rng),
                // It is one of the three levels that look-around may have.
                _ if self.looks > 0 => {
                    format!(
                        "{}{}*{}",
                        self.look(rng, 2),
                        self.symbol(rng),
                        self.symbol(rng)
                    )
                }
                _ => self.sequence(rng, 1).0,
            };
            contexts.push(Context { negated, regex });
        }
        Branch { body, contexts }
    }

    fn letter(&self, rng: &mut Rng) -> char {
        rng.pick(&self.letters.chars().collect::<Vec<_>>())
    }

    pub(super) fn symbol(&self, rng: &mut Rng) -> String {
        match self.letter(rng) {
            _ if rng.chance(35) => rng.pick(self.classes).to_owned(),
            letter if letter.is_control() => format!(r"\x{:02X}", u32::from(letter)),
            letter => regex_syntax::escape(&letter.to_string()),
        }
    }

    /// A regex with no top-level `|`, and whether it can match the empty text.
    fn sequence(&self, rng: &mut Rng, depth: usize) -> (String, bool) {
        let (mut text, mut nullable) = (String::new(), true);
        for _ in 0..rng.within(1..=3) {
            let (part, part_nullable) = self.repeat(rng, depth);
            text += &part;
            nullable &= part_nullable;
        }
        (text, nullable)
    }

    fn repeat(&self, rng: &mut Rng, depth: usize) -> (String, bool) {
        if rng.chance(self.anchors) {
            return (rng.pick(ANCHORS).to_owned(), true);
        }
        if self.looks > 0 && rng.chance(self.looks) {
            return (self.look(rng, 3), true);
        }
        let (mut atom, nullable) = self.atom(rng, depth);
        if self.groups > 0 && rng.chance(self.groups / 2) {
            atom = format!("{UNNAMED}{atom})");
        }
        if rng.chance(55) {
            return (atom, nullable);
        }
        let operator = rng.pick(&[
            "*", "*", "+", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}",
        ]);
        let lazy = if rng.chance(self.lazy) { "?" } else { "" };
        let optional = matches!(operator, "*" | "?" | "{0,2}");
        let mut repeat = format!("{atom}{operator}{lazy}");
        if self.groups > 0 && rng.chance(self.groups) {
            repeat = format!("{UNNAMED}{repeat})");
        }
        (repeat, nullable || optional)
    }

    /// A look-around that takes at least one symbol, with others inside it to this `depth` in all.
    pub(super) fn look(&self, rng: &mut Rng, depth: usize) -> String {
        let choice = |rng: &mut Rng| {
            let mut parts = vec![self.symbol(rng)];
            for _ in 0..rng.pick(&[0, 0, 1, 1, 2]) {
                let part = match rng.below(5) {
                    _ if rng.chance(self.anchors) => rng.pick(ANCHORS).to_owned(),
                    0 | 1 if depth > 1 => self.look(rng, depth - 1),
                    2 => self.symbol(rng) + rng.pick(&["?", "??", "{0,2}", "{2}"]),
                    _ => self.symbol(rng),
                };
                parts.insert(rng.within(0..=parts.len()), part);
            }
            parts.concat()
        };
        let choices: Vec<_> = (0..rng.pick(&[1, 1, 1, 2])).map(|_| choice(rng)).collect();
        format!("{}{})", rng.pick(&LOOKS), choices.join("|"))
    }

    fn atom(&self, rng: &mut Rng, depth: usize) -> (String, bool) {
        if depth == 0 || rng.chance(70) {
            return (self.symbol(rng), false);
        }
        let (mut choices, mut nullable) = (Vec::new(), false);
        for _ in 0..rng.within(1..=2) {
            let (choice, choice_nullable) = match rng.chance(8) {
                true => (String::new(), true),
                false => self.sequence(rng, depth - 1),
            };
            choices.push(choice);
            nullable |= choice_nullable;
        }
        let open = match rng.chance(self.folding / 2) {
            true => "(?i:",
            false if self.groups > 0 && rng.chance(self.groups) => UNNAMED,
            false => rng.pick(&["(", "(?:"]),
        };
        (format!("{open}{})", choices.join("|")), nullable)
    }
}

/// Gives each group a name, and by that a type to be held in.
fn name_groups(rng: &mut Rng, branches: &mut [Branch]) {
    let mut number = 0;
    for Branch { body, contexts } in branches {
        while body.contains(UNNAMED) {
            let holder = rng.pick(b"sssssstttttc") as char;
            *body = body.replacen(UNNAMED, &format!("(?<{holder}{number}>"), 1);
            number += 1;
        }
        for context in contexts {
            context.regex = context.regex.replace(UNNAMED, "(");
        }
    }
}

/// Whether a rule is valid in any lexer with Unicode off: it has no class that reaches past ASCII.
fn is_bytewise_safe(rule: &Rule) -> bool {
    let source = String::from_utf8_lossy(&rule.source()).into_owned();
    let wide = [".", "[^", r"\p", r"\S", r"\x{", "(?&"];
    !wide.iter().any(|class| source.contains(class))
}
