//! Writes the options that change what a rule's match means, much as its attribute has them.

use super::{Action, Export, Lexeme, ModeChange, Piece, printable};
use crate::dfa::Role;
use crate::nfa::Accept;
use crate::{ModeId, RuleId};

impl Export<'_> {
    /// The options of the rule that a state accepts, or nothing.
    pub(super) fn options_at(&self, role: Role) -> String {
        match role {
            Role::Read(Some(Accept::Rule(rule))) => self.options(rule).join(", "),
            _ => String::new(),
        }
    }

    /// Those that act once `rule` has won, but for `more` and a plain change of mode.
    pub(super) fn options(&self, rule: RuleId) -> Vec<String> {
        let (action, mut options) = (self.behavior.action(rule), Vec::new());
        if let Lexeme::Reject(message) = &action.lexeme {
            options.push(format!("{message:?}"));
        }
        for (key, pieces) in [("until", &action.until), ("nested", &action.nested)] {
            if !pieces.is_empty() {
                options.push(format!("{key} = \"{}\"", self.delimiter(rule, pieces)));
            }
        }
        if action.folds {
            options.push("ignore(ascii_case)".to_owned());
        }
        options.extend(self.change(action));
        if action.is_trivia {
            options.push("trivia".to_owned());
        }
        options
    }

    fn change(&self, action: &Action) -> Option<String> {
        let always = if action.always { ", always" } else { "" };
        Some(match action.mode {
            ModeChange::PopIfAny => format!("pop(if_any{always})"),
            ModeChange::SwitchAndPush(saved, entered) => {
                let (saved, entered) = (self.mode(saved), self.mode(entered));
                format!("switch({saved}), push({entered}{always})")
            }
            ModeChange::Pop if action.always => "pop(always)".to_owned(),
            ModeChange::Push(mode) if action.always => format!("push({}, always)", self.mode(mode)),
            ModeChange::Switch(mode) if action.always => {
                format!("switch({}, always)", self.mode(mode))
            }
            _ => return None,
        })
    }

    pub(super) fn mode(&self, mode: ModeId) -> String {
        printable(&self.automata.grammar.modes[mode.index() * self.behavior.lasts])
    }

    fn delimiter(&self, rule: RuleId, pieces: &[Piece]) -> String {
        let mut written = String::new();
        for piece in pieces {
            match piece {
                Piece::Group(group) => written += &format!("{{{}}}", self.group(rule, *group)),
                Piece::Text(bytes) => {
                    let text = match std::str::from_utf8(bytes) {
                        Ok(text) => printable(&text.replace('\\', r"\\").replace('"', "\\\"")),
                        Err(_) => bytes.escape_ascii().to_string(),
                    };
                    written += &text.replace('{', "{{").replace('}', "}}");
                }
            }
        }
        written
    }
}
