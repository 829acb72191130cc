//! The groups of a rule, for the report and in JSON.

use super::json::{array, guard_field, string};
use super::table::states;
use super::{Export, listed, printable};
use crate::base::vectors::{CollectVec, MapBoth};
use crate::groups::{Bound, Edge, Finder, Step, Tree, Value};
use crate::{GroupId, RuleId};

impl Export<'_> {
    pub(super) fn group(&self, rule: RuleId, group: GroupId) -> &str {
        &self.automata.grammar.rule(rule).pattern.groups[group.index()]
    }

    /// For each rule that has groups, how each is found.
    pub(super) fn group_lines(&self) -> Vec<String> {
        let (grammar, mut lines) = (&self.automata.grammar, Vec::new());
        for rule in grammar.rule_ids() {
            let mut clauses = Vec::new();
            for (index, name) in grammar.rule(rule).pattern.groups.iter().enumerate() {
                let how = how_found(&self.behavior.action(rule).finders, GroupId::new(index));
                clauses.push(format!("`{}` {how}", printable(name)));
            }
            if !clauses.is_empty() {
                lines.push(format!("{}: {}.", self.rule(rule), clauses.join("; ")));
            }
        }
        lines
    }

    pub(super) fn finder_json(&self, rule: RuleId, finder: &Finder) -> String {
        let mut groups = Vec::new();
        for bounds in &finder.groups {
            let name = string(self.group(rule, bounds.group));
            let (open, close) = (bound(bounds.open), bound(bounds.close));
            groups.push(format!(
                r#"{{"name": {name}, "open": {open}, "close": {close}}}"#
            ));
        }
        let mut out = format!(r#"{{"groups": [{}]"#, groups.join(", "));
        if let Some(pass) = &finder.pass {
            let mut states = Vec::new();
            for state in &pass.states {
                let at_end = (state.at_end.as_ref()).map(|at_end| tree(at_end, |all| results(all)));
                let onward = state.onward.as_ref().map(|onward| tree(onward, step));
                let [at_end, onward] =
                    [&at_end, &onward].map_both(|t| t.as_deref().unwrap_or("null"));
                states.push(format!(r#"{{"at_end": {at_end}, "onward": {onward}}}"#));
            }
            let (start, states) = (pass.start.index(), states.join(", "));
            out += &format!(r#", "pass": {{"start": {start}, "states": [{states}]}}"#);
        }
        out + "}"
    }
}

fn how_found(finders: &[Finder], group: GroupId) -> String {
    for finder in finders {
        for bounds in &finder.groups {
            match (bounds.open, bounds.close, &finder.pass) {
                _ if bounds.group != group => {}
                (Bound::Tracked(_), _, Some(pass)) | (_, Bound::Tracked(_), Some(pass)) => {
                    return format!("needs a pass of {}", states(pass.states.len()));
                }
                _ => return "is at a fixed place".to_owned(),
            }
        }
    }
    "is not used".to_owned()
}

fn bound(bound: Bound) -> String {
    let (key, number) = match bound {
        Bound::FromStart(distance) => ("from_start", distance),
        Bound::FromEnd(distance) => ("from_end", distance),
        Bound::Tracked(result) => ("tracked", result),
    };
    format!(r#"{{"{key}": {number}}}"#)
}

fn tree<T>(choice: &Tree<T>, leaf: fn(&T) -> String) -> String {
    match choice {
        Tree::Leaf(chosen) => leaf(chosen),
        Tree::Test(guard, branches) => {
            let (yes, no) = (tree(&branches[0], leaf), tree(&branches[1], leaf));
            format!(r#"{{{}, "yes": {yes}, "no": {no}}}"#, guard_field(*guard))
        }
    }
}

fn step(step: &Step) -> String {
    let mut edges = Vec::new();
    match step {
        Step::Done(values) => return results(values),
        Step::Skip { edge: only, .. } => edges.push(format!("{{{}}}", edge(only))),
        Step::Read(arms) => {
            for (classes, arm) in arms {
                let classes = classes.iter().map(|class| class.index()).collect_vec();
                let (classes, arm) = (listed(&classes), edge(arm));
                edges.push(format!(r#"{{"classes": [{classes}], {arm}}}"#));
            }
        }
    }
    format!(r#"{{"edges": [{}]}}"#, edges.join(", "))
}

fn edge(edge: &Edge) -> String {
    let moves = edge.moves.iter();
    let moves = moves.map(|(register, new)| format!("[{}, {}]", register.0, value(new)));
    let (moves, to) = (array(moves, ", "), edge.next.index());
    format!(r#""moves": {moves}, "to": {to}"#)
}

fn results(values: &[Value]) -> String {
    format!(
        r#"{{"results": {}}}"#,
        array(values.iter().map(value), ", ")
    )
}

fn value(value: &Value) -> String {
    match value {
        Value::Unset => "null".to_owned(),
        Value::Here => r#""here""#.to_owned(),
        Value::Kept(register) => register.0.to_string(),
    }
}
