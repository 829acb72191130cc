//! Pictures, tables and a report of a grammar's automata.
//!
//! Each stage becomes one labelled graph, and every format is printed from those graphs. States are
//! numbered from 1 in each stage, and the dead state is left out.

pub(crate) mod classes;
mod diagram;
mod drawing;
mod html;
mod json;
pub(crate) mod notation;
mod properties;
mod report;
pub(crate) mod table;
#[cfg(feature = "cli")]
mod trace;

use crate::{Automata, ModeId};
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

/// What a scanner does when a rule matches. The default emits a token and keeps the mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// What becomes of the lexeme.
    pub lexeme: Lexeme,
    /// What becomes of the mode.
    pub mode: ModeChange,
}

/// What becomes of a rule's lexeme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lexeme {
    /// It is a token.
    #[default]
    Emit,
    /// It is dropped.
    Skip,
    /// It is kept as the start of the next token.
    More,
}

/// How a rule changes the mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModeChange {
    /// It does not.
    #[default]
    Stay,
    /// `push(..)`.
    Push(ModeId),
    /// `pop`.
    Pop,
    /// `switch(..)`.
    Switch(ModeId),
}

/// The name and contents of each file that `export_dir` gets.
///
/// `speedups` are sentences for the report. `actions` has an entry for each rule, in the order of
/// the grammar, so that the HTML page skips, keeps text and changes modes as the scanner does. A
/// rule with no entry gets the default.
pub fn files(
    automata: &Automata,
    name: &str,
    speedups: &[String],
    actions: &[Action],
) -> Vec<(String, String)> {
    let export = Export::new(automata, name);
    let in_file_name = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
    let stem = name.replace(|c| !in_file_name(c), "_");
    let mut files = Vec::new();
    for stage in Stage::ALL {
        files.push((format!("{stem}.{}.dot", stage.key()), export.dot(stage)));
        files.push((format!("{stem}.{}.mmd", stage.key()), export.mermaid(stage)));
    }
    files.push((format!("{stem}.table.txt"), export.tables()));
    files.push((format!("{stem}.report.txt"), export.report(speedups)));
    files.push((format!("{stem}.json"), export.json(actions)));
    files.push((format!("{stem}.html"), export.html(actions)));
    files
}

/// The minimal DFA alone, for Graphviz.
pub fn minimal_dot(automata: &Automata, name: &str) -> String {
    Export::new(automata, name).dot(Stage::Minimal)
}

/// The minimal DFA alone, for Mermaid.
pub fn minimal_mermaid(automata: &Automata, name: &str) -> String {
    Export::new(automata, name).mermaid(Stage::Minimal)
}

/// A grammar's automata, labelled and ready to print in any format.
pub struct Export<'a> {
    automata: &'a Automata,
    name: &'a str,
    labels: Labels<'a>,
    diagrams: [Diagram; 3],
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
        }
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
