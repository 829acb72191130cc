//! JSON, which is also what the HTML page runs on.

use super::diagram::{Entry, Node, Step};
use super::{Export, Lexeme, ModeChange, Piece, Stage, listed};
use crate::RuleId;
use crate::base::anchor::Neighbor;
use crate::base::set::Unit;
use crate::base::vectors::CollectVec;
use crate::dfa::Role;
use crate::nfa::{Accept, Guard};

impl Export<'_> {
    /// The rules, the alphabet and the three automata.
    pub fn json(&self) -> String {
        let (grammar, alphabet) = (&self.automata.grammar, &self.automata.alphabet);
        let unit = match grammar.unit {
            Unit::Char => "char",
            Unit::Byte => "byte",
        };
        let rules = grammar.rule_ids().map(|rule| self.rule_json(rule));
        let intervals = alphabet.intervals().iter();
        let intervals = intervals.map(|(first, class)| format!("[{first}, {}]", class.index()));
        let sets = self.labels.sets.iter().map(|label| {
            let classes = label
                .classes
                .iter()
                .map(|class| class.index())
                .collect_vec();
            format!("[{}]", listed(&classes))
        });
        let mut out = format!("{{\n\"name\": {},\n", string(self.name));
        out += &format!("\"unit\": \"{unit}\",\n");
        if self.behavior.lasts > 1 {
            out += &format!("\"lasts\": {},\n", self.behavior.lasts);
        }
        out += &format!("\"rules\": {},\n", array(rules, ",\n  "));
        out += &format!("\"alphabet\": {},\n", array(intervals, ", "));
        out += &format!("\"sets\": {}", array(sets, ", "));
        let labels = self
            .labels
            .sets
            .iter()
            .map(|l| string(&l.text))
            .collect_vec();
        for stage in Stage::ALL {
            let diagram = self.diagram(stage);
            let states = diagram.nodes();
            let states = states.map(|(number, node)| self.state(stage, number, node, &labels));
            out += &format!(
                ",\n\"{}\": {{\"starts\": {}, \"contexts\": {}, \"states\": {}}}",
                stage.key(),
                entries(&diagram.starts),
                entries(&diagram.contexts),
                array(states, ",\n  "),
            );
        }
        out + "\n}\n"
    }

    fn rule_json(&self, rule: RuleId) -> String {
        let (grammar, action) = (&self.automata.grammar, self.behavior.action(rule));
        let (name, priority) = (string(&grammar.rule(rule).name), grammar.priority(rule));
        let mut out = format!(r#"{{"name": {name}, "priority": {priority}, "action": "#);
        match &action.lexeme {
            Lexeme::Emit => out += r#""emit""#,
            Lexeme::Skip => out += r#""skip""#,
            Lexeme::More => out += r#""more""#,
            Lexeme::Reject(message) => {
                out += &format!(r#""reject", "message": {}"#, string(message));
            }
        }
        out += &change_fields(action.mode);
        for (key, pieces) in [("until", &action.until), ("nested", &action.nested)] {
            if !pieces.is_empty() {
                let pieces = pieces.iter().map(|piece| match piece {
                    Piece::Text(bytes) => format!("{bytes:?}"),
                    Piece::Group(group) => string(self.group(rule, *group)),
                });
                out += &format!(r#", "{key}": {}"#, array(pieces, ", "));
            }
        }
        for (key, is_set) in [
            ("folds", action.folds),
            ("always", action.always),
            ("may_be_empty", action.may_be_empty),
            ("trivia", action.is_trivia),
        ] {
            if is_set {
                out += &format!(r#", "{key}": true"#);
            }
        }
        if action.last > 0 {
            out += &format!(r#", "last": {}"#, action.last);
        }
        if !action.finders.is_empty() {
            let finders = action.finders.iter();
            let finders = finders.map(|finder| self.finder_json(rule, finder));
            out += &format!(r#", "finders": {}"#, array(finders, ", "));
        }
        out + "}"
    }

    fn state(&self, stage: Stage, number: usize, node: &Node, labels: &[String]) -> String {
        let mut out = format!(r#"{{"id": {number}"#);
        match node.role {
            Role::Read(None) => {}
            Role::Read(Some(Accept::Context)) => out += r#", "accepts_context": true"#,
            Role::Read(Some(Accept::Rule(rule))) => {
                let name = string(&self.automata.grammar.rule(rule).name);
                out += &format!(r#", "accepts": {name}, "rule": {}"#, rule.index());
            }
            Role::Test(guard) => {
                let text = string(&self.labels.guard(guard));
                out += &format!(r#", "test": {text}, {}"#, guard_field(guard));
            }
        }
        if stage != Stage::Nfa {
            out += &format!(r#", "from": [{}]"#, listed(&node.origin));
        }
        let edges = node.edges.iter().map(|&(step, to)| match step {
            Step::Read(label) => {
                let (set, label) = (label.0, &labels[label.0]);
                format!(r#"{{"label": {label}, "set": {set}, "to": {to}}}"#)
            }
            _ => format!(r#"{{"label": "{}", "to": {to}}}"#, self.labels.step(step)),
        });
        out + &format!(r#", "edges": {}}}"#, array(edges, ", "))
    }
}

fn change_fields(change: ModeChange) -> String {
    match change {
        ModeChange::Stay => String::new(),
        ModeChange::Push(mode) => format!(r#", "push": {}"#, mode.index()),
        ModeChange::Pop => r#", "pop": true"#.to_owned(),
        ModeChange::PopIfAny => r#", "pop": true, "if_any": true"#.to_owned(),
        ModeChange::Switch(mode) => format!(r#", "switch": {}"#, mode.index()),
        ModeChange::SwitchAndPush(saved, entered) => {
            change_fields(ModeChange::Switch(saved)) + &change_fields(ModeChange::Push(entered))
        }
    }
}

/// A context by its number, or an anchor by its truth table over pairs of neighbours.
pub(super) fn guard_field(guard: Guard) -> String {
    match guard {
        Guard::Context(context) => format!(r#""context": {}"#, context.index()),
        Guard::Behind(context) => format!(r#""behind": {}"#, context.index()),
        Guard::Anchor(anchor) => {
            let mut table = String::new();
            for before in Neighbor::ALL {
                for after in Neighbor::ALL {
                    table.push(if anchor.holds(before, after) {
                        '1'
                    } else {
                        '0'
                    });
                }
            }
            format!(r#""anchor": "{table}""#)
        }
    }
}

fn entries(entries: &[Entry]) -> String {
    let each = |Entry { name, state }: &Entry| {
        format!(r#"{{"name": {}, "state": {state}}}"#, string(name))
    };
    array(entries.iter().map(each), ", ")
}

pub(super) fn array(items: impl Iterator<Item = String>, separator: &str) -> String {
    format!("[{}]", items.collect_vec().join(separator))
}

/// A JSON string with no `<`, so that it is also safe inside a `<script>`.
pub(super) fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out += r"\n",
            '\0'..' ' | '<' | '\u{7F}'..='\u{9F}' | '\u{2028}' | '\u{2029}' => {
                out += &format!(r"\u{:04x}", c as u32);
            }
            _ => out.push(c),
        }
    }
    out + "\""
}
