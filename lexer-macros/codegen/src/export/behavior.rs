//! Tells the exports what the scanner does with each match.

use crate::attr::{ModeChange, Operation, Rule, Spec, VariantId};
use crate::grammar::Compiled;
use crate::lasts::Lasts;
use crate::parts::{Parts, Piece, RuleParts};
use crate::syntax::Unraw;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::export::{self, Action, Behavior, Lexeme};
use lexer_automata::groups::Finder;

pub(super) fn of(spec: &Spec, compiled: &Compiled, parts: &Parts) -> Behavior {
    let (lasts, mut actions) = (&compiled.lasts, Vec::new());
    for &rule in &compiled.origins {
        let mut action = action(spec, lasts, spec.rule(rule));
        if let Some(parts) = parts.of(rule) {
            add_parts(&mut action, parts);
        }
        actions.push(action);
    }
    let name = |variant: VariantId| spec.variant(variant).ident.unraw();
    Behavior {
        actions,
        lasts: lasts.count,
        merges_errors: spec.options.merge_errors,
        catch_all: spec.catch_all.map(name),
        error_last: match spec.catch_all {
            Some(variant) if spec.variant(variant).is_trivia => None,
            Some(variant) => Some(lasts.of(variant).0),
            None => Some(0),
        },
        end: spec.end.map(name),
    }
}

fn action(spec: &Spec, lasts: &Lasts, rule: &Rule) -> Action {
    let mut action = Action::default();
    match (&rule.rejection, rule.variant) {
        (Some(message), _) => action.lexeme = Lexeme::Reject(message.clone()),
        _ if rule.more => action.lexeme = Lexeme::More,
        (_, None) => action.lexeme = Lexeme::Skip,
        (_, Some(variant)) => {
            action.is_trivia = spec.variant(variant).is_trivia;
            action.last = lasts.of(variant).0;
        }
    }
    if let Some(ModeChange { operation, always }) = &rule.change {
        let mode = |name| spec.mode(name).unwrap_or_default();
        action.always = *always;
        action.mode = match operation {
            Operation::Push(entered) => export::ModeChange::Push(mode(entered)),
            Operation::Pop(_) => export::ModeChange::Pop,
            Operation::PopIfAny(_) => export::ModeChange::PopIfAny,
            Operation::Switch(entered) => export::ModeChange::Switch(mode(entered)),
            Operation::SwitchAndPush(saved, entered) => {
                export::ModeChange::SwitchAndPush(mode(saved), mode(entered))
            }
        };
    }
    for (key, list) in [("after", &rule.after), ("not_after", &rule.not_after)] {
        if let Some(list) = list {
            let names = list.iter().map(|name| name.unraw()).collect_vec();
            let condition = format!("{key}({})", names.join(", "));
            action.conditions.push(condition);
        }
    }
    action
}

fn add_parts(action: &mut Action, parts: &RuleParts) {
    action.may_be_empty = parts.may_be_empty;
    action.finders.extend(parts.finder.clone());
    if let Some((delimiters, finder)) = &parts.delimiters {
        action.finders.extend(finder.clone());
        action.until = pieces(&delimiters.closing, finder.as_ref());
        action.nested = pieces(&delimiters.nested, finder.as_ref());
        action.folds = delimiters.folds;
    }
}

fn pieces(pieces: &[Piece], finder: Option<&Finder>) -> Vec<export::Piece> {
    let groups = finder.map_or(&[][..], |finder| &finder.groups);
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => export::Piece::Text(text.clone()),
        Piece::Group(slot) => export::Piece::Group(groups[slot.0].group),
    };
    pieces.iter().map(piece).collect_vec()
}
