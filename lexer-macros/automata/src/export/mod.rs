//! Pictures, tables and a report of a grammar's automata.
//!
//! Each stage becomes one labelled graph, and every format is printed from those graphs. States are
//! numbered from 1 in each stage, and the dead state is left out.

mod behavior;
mod diagram;
mod drawing;
mod groups;
mod html;
mod json;
pub(crate) mod notation;
mod options;
mod report;
pub(crate) mod table;
#[cfg(feature = "cli")]
mod trace;

use crate::Automata;
pub use behavior::{Action, Behavior, Lexeme, ModeChange, Piece};
use diagram::{Diagram, Labels};
#[cfg(feature = "cli")]
pub use trace::EmptyMatch;

/// One of the three automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The NFA.
    Nfa,
    /// The DFA before minimisation.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: [Self; 3] = [Self::Nfa, Self::Dfa, Self::Minimal];

    /// Its name in file names and in JSON.
    fn key(self) -> &'static str {
        ["nfa", "dfa", "minimal"][self as usize]
    }

    fn title(self) -> &'static str {
        ["NFA", "DFA", "Minimal DFA"][self as usize]
    }
}

/// A grammar's automata, labelled and ready to print in any format.
pub struct Export<'a> {
    automata: &'a Automata,
    name: &'a str,
    labels: Labels<'a>,
    diagrams: [Diagram; 3],
    /// It has an action for every rule.
    behavior: Behavior,
}

impl<'a> Export<'a> {
    /// Labels the automata of the lexer called `name`.
    pub fn new(automata: &'a Automata, name: &'a str) -> Self {
        Self::numbered(automata, name, &diagram::reading_order(&automata.nfa))
    }

    /// As [`new`](Self::new), with the NFA's states numbered in this order. Edges into a state of
    /// ε-edges that is left out go straight to its targets.
    pub(crate) fn numbered(
        automata: &'a Automata,
        name: &'a str,
        order: &[crate::NfaStateId],
    ) -> Self {
        let mut labels = Labels::new(automata);
        let diagrams = diagram::of_each_stage(automata, order, &mut labels);
        Self {
            automata,
            name,
            labels,
            diagrams,
            behavior: Behavior::default(),
        }
        .with(Behavior::default())
    }

    /// Says what the scanner does with its matches, for every format to show or to follow.
    pub fn with(mut self, behavior: Behavior) -> Self {
        self.behavior = behavior;
        let rules = self.automata.grammar.rules.len();
        self.behavior.actions.resize_with(rules, Action::default);
        self
    }

    /// The name and contents of each file that `export_dir` gets. `speedups` are sentences for the
    /// report.
    pub fn files(&self, speedups: &[String]) -> Vec<(String, String)> {
        let in_file_name = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
        let stem = self.name.replace(|c| !in_file_name(c), "_");
        let mut files = Vec::new();
        for stage in Stage::ALL {
            files.push((format!("{stem}.{}.dot", stage.key()), self.dot(stage)));
            files.push((format!("{stem}.{}.mmd", stage.key()), self.mermaid(stage)));
        }
        files.push((format!("{stem}.table.txt"), self.tables()));
        files.push((format!("{stem}.report.txt"), self.report(speedups)));
        files.push((format!("{stem}.json"), self.json()));
        files.push((format!("{stem}.html"), self.html()));
        files
    }

    fn diagram(&self, stage: Stage) -> &Diagram {
        &self.diagrams[stage as usize]
    }
}

/// `text` on one line, with the characters that control a terminal or reorder text escaped.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            ' '..='~' => shown.push(c),
            '\0'..='\u{9F}'
            | '\u{2028}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}'
            | '\u{FFFE}'..='\u{FFFF}' => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown
}

/// `text`, cut off with `…` after `most` characters.
pub(crate) fn shortened(mut text: String, most: usize) -> String {
    if text.len() > most {
        if let Some((end, _)) = text.char_indices().nth(most) {
            text.replace_range(end.., "…");
        }
    }
    text
}

/// `1, 2, 3`.
pub(crate) fn listed(numbers: &[usize]) -> String {
    let mut text = String::new();
    for number in numbers {
        text += if text.is_empty() { "" } else { ", " };
        text += &number.to_string();
    }
    text
}
