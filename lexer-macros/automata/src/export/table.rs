//! The transition tables, as plain text.

use super::diagram::{Node, Step};
use super::{Export, Stage, listed, printable};
use crate::ClassId;
use crate::base::ordered::sort_by_key;
use crate::base::vectors::PushAll;
use crate::dfa::Role;

/// With more classes in use than this, a row lists its edges and has no column for each class.
const MOST_COLUMNS: usize = 10;

/// A cell wider than this pushes the rest of its row along, and does not widen its column.
const WIDEST_COLUMN: usize = 40;

impl Export<'_> {
    /// The transition table of each stage.
    pub fn tables(&self) -> String {
        Stage::ALL.map(|stage| self.table(stage)).join("\n")
    }

    /// The transition table of one stage, with what each state was in the stage before.
    pub fn table(&self, stage: Stage) -> String {
        let diagram = self.diagram(stage);
        let mut out = format!("{}: {}\n", stage.title(), states(diagram.state_count()));
        for entry in diagram.entries() {
            let name = printable(&entry.name);
            out += &match entry.state {
                0 => format!("  {name} matches nothing\n"),
                state => format!("  {name} → {state}\n"),
            };
        }
        let columns = self.columns(stage);
        let origin = [None, Some("NFA states"), Some("DFA states")][stage as usize];
        let mut header = vec!["state".to_owned(), "accepts".to_owned()];
        header.extend(origin.map(str::to_owned));
        match &columns {
            Some(classes) => header.push_all(classes.iter().map(|&class| self.labels.class(class))),
            None => header.push("edges".to_owned()),
        }
        let mut rows = vec![header];
        for (number, node) in diagram.nodes() {
            let accepts = self.labels.role(node.role);
            let accepts = accepts.filter(|_| matches!(node.role, Role::Read(_)));
            let (mut accepts, options) = (accepts.unwrap_or_default(), self.options_at(node.role));
            if !options.is_empty() {
                accepts += &format!(" ({options})");
            }
            let mut row = vec![number.to_string(), accepts];
            row.extend(origin.map(|_| format!("{{{}}}", listed(&node.origin))));
            match (&columns, node.role) {
                (Some(classes), Role::Read(_)) => {
                    row.push_all(classes.iter().map(|&class| self.cell(node, class)));
                }
                _ => row.push(self.edge_list(node)),
            }
            rows.push(row);
        }
        out + "\n" + &aligned(&rows)
    }

    /// The classes that a DFA's edges read, if they are few and short enough for a column each.
    fn columns(&self, stage: Stage) -> Option<Vec<ClassId>> {
        let mut columns = Vec::new();
        for (_, node) in self.diagram(stage).nodes() {
            for &(step, _) in &node.edges {
                if let Step::Read(label) = step {
                    columns.extend(&self.labels.sets[label.0].classes);
                }
            }
            sort_by_key(&mut columns, |class: &ClassId| class.index());
            columns.dedup();
            if stage == Stage::Nfa || columns.len() > MOST_COLUMNS {
                return None;
            }
        }
        let short = |&class: &ClassId| self.labels.class(class).len() <= WIDEST_COLUMN;
        columns.iter().all(short).then_some(columns)
    }

    fn cell(&self, node: &Node, class: ClassId) -> String {
        let reads = |step| match step {
            Step::Read(label) => self.labels.sets[label.0].classes.contains(&class),
            _ => false,
        };
        let edge = node.edges.iter().find(|edge| reads(edge.0));
        edge.map_or("-".to_owned(), |edge| edge.1.to_string())
    }

    fn edge_list(&self, node: &Node) -> String {
        let mut parts = Vec::new();
        if let Role::Test(guard) = node.role {
            parts.push(format!("test {}", self.labels.guard(guard)));
        }
        for &(step, target) in &node.edges {
            parts.push(format!("{} → {target}", self.labels.step(step)));
        }
        parts.join("   ")
    }
}

/// `1 state` or `2 states`.
pub(super) fn states(count: usize) -> String {
    format!("{count} state{}", if count == 1 { "" } else { "s" })
}

/// Indented rows with their columns lined up. The last cell of a row takes what room it needs.
pub(crate) fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (column, cell) in row[..row.len().saturating_sub(1)].iter().enumerate() {
            let width = cell.chars().count();
            if width > widths[column] && width <= WIDEST_COLUMN {
                widths[column] = width;
            }
        }
    }
    let mut out = String::new();
    for row in rows {
        for (cell, &width) in row.iter().zip(&widths) {
            out += &format!("  {cell:width$}");
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
    out
}
