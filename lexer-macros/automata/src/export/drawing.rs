//! Graphviz and Mermaid. In both, an accepting state has a double border and a test is a diamond.

use super::diagram::{Node, Step};
use super::{Export, Stage, listed, printable, shortened};
use crate::base::vectors::CollectVec;
use crate::dfa::Role;

/// The most characters of a name in a picture.
const LONGEST_NAME: usize = 60;

/// The most NFA states listed in a DFA state; the tables have them all.
const LARGEST_SET: usize = 6;

impl Export<'_> {
    /// One stage for Graphviz.
    pub fn dot(&self, stage: Stage) -> String {
        let diagram = self.diagram(stage);
        let mut out = format!("digraph \"{} {}\" {{\n", dot_name(self.name), stage.key());
        out += "  rankdir=LR;\n  nodesep=0.3;\n  ranksep=0.35;\n";
        out +=
            "  node [fontname=\"Helvetica\", fontsize=12, width=0.4, height=0.4, margin=0.03];\n";
        out += "  edge [fontname=\"Courier\", fontsize=12, arrowsize=0.7];\n";
        for (index, entry) in diagram.entries().enumerate() {
            let name = dot_name(&entry.name);
            out += &format!("  start{index} [shape=plaintext, label=\"{name}\"];\n");
            if entry.state != 0 {
                out += &format!("  start{index} -> {};\n", entry.state);
            }
        }
        let labels = self
            .labels
            .sets
            .iter()
            .map(|l| dot_text(&l.text))
            .collect_vec();
        for (number, node) in diagram.nodes() {
            let caption = self.caption(stage, number, node, dot_text);
            let shape = match node.role {
                Role::Test(_) => "diamond, style=filled, fillcolor=\"#fff3cd\"",
                Role::Read(Some(_)) => {
                    "ellipse, peripheries=2, style=filled, fillcolor=\"#dcf2e0\""
                }
                Role::Read(None) => "ellipse",
            };
            let caption = caption.join(r"\n");
            out += &format!("  {number} [label=\"{caption}\", shape={shape}];\n");
            for &(step, target) in &node.edges {
                let (label, style) = match step {
                    Step::Read(label) => (&*labels[label.0], ""),
                    _ => (self.labels.step(step), ", style=dashed"),
                };
                out += &format!("  {number} -> {target} [label=\"{label}\"{style}];\n");
            }
        }
        out + "}\n"
    }

    /// One stage for Mermaid.
    pub fn mermaid(&self, stage: Stage) -> String {
        let diagram = self.diagram(stage);
        let mut out = "flowchart LR\n  classDef entry fill:none,stroke:none\n".to_owned();
        for (index, entry) in diagram.entries().enumerate() {
            let name = mermaid_text(&shortened(printable(&entry.name), LONGEST_NAME));
            out += &format!("  start{index}[\"{name} \"]:::entry\n");
            if entry.state != 0 {
                out += &format!("  start{index} --> s{}\n", entry.state);
            }
        }
        let labels = self.labels.sets.iter().map(|l| mermaid_text(&l.text));
        let labels = labels.collect_vec();
        for (number, node) in diagram.nodes() {
            let caption = self.caption(stage, number, node, mermaid_text).join("<br>");
            let (open, close) = match node.role {
                Role::Test(_) => ("{", "}"),
                Role::Read(Some(_)) => ("(((", ")))"),
                Role::Read(None) => ("((", "))"),
            };
            out += &format!("  s{number}{open}\"{caption}\"{close}\n");
            for &(step, target) in &node.edges {
                let (label, arrow) = match step {
                    Step::Read(label) => (&*labels[label.0], "-->"),
                    _ => (self.labels.step(step), "-.->"),
                };
                out += &format!("  s{number} {arrow}|\"{label}\"| s{target}\n");
            }
        }
        out
    }

    /// The lines of text in a state.
    fn caption(
        &self,
        stage: Stage,
        number: usize,
        node: &Node,
        escape: fn(&str) -> String,
    ) -> Vec<String> {
        let mut lines = vec![number.to_string()];
        let reads = matches!(node.role, Role::Read(_));
        if stage == Stage::Dfa && reads && node.origin.len() <= LARGEST_SET {
            lines.push(format!("{{{}}}", listed(&node.origin)));
        }
        let role = self.labels.role(node.role);
        lines.extend(role.map(|text| escape(&shortened(text, LONGEST_NAME))));
        let options = self.options_at(node.role);
        if !options.is_empty() {
            lines.push(escape(&shortened(options, LONGEST_NAME)));
        }
        lines
    }
}

fn dot_name(name: &str) -> String {
    dot_text(&shortened(printable(name), LONGEST_NAME))
}

/// Graphviz reads both backslash escapes and HTML entities in a quoted label.
fn dot_text(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"");
    text.replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and directives in a quoted label, so spaces and punctuation become
/// entities. It takes even a decoded `\n` for a line break, so an invisible word joiner splits that,
/// and likewise its marks for maths and icons.
fn mermaid_text(text: &str) -> String {
    let (mut escaped, mut previous) = (String::new(), ' ');
    for c in text.chars() {
        if matches!((previous, c), ('\\', 'n') | ('$', '$') | (':', 'f')) {
            escaped += "#8288;";
        }
        if c.is_ascii_punctuation() || c == ' ' {
            escaped += &format!("#{};", c as u32);
        } else {
            escaped.push(c);
        }
        previous = c;
    }
    escaped
}
