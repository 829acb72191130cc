//! Fixed texts that were meant as regexes.

use crate::base::limits::Limits;
use crate::pattern::skim;
use crate::pattern::syntax::Syntax;
use crate::pattern::text::Text;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};

/// Whether the text of a `#[token]` is a regex with a part that no language has as a token.
/// Operators such as `[]`, `.*`, `|>` and `\d` do not count.
pub fn is_meant_as_regex(text: &Text, limits: &Limits) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() < 3 || !bytes.iter().any(|byte| b"[|*+?".contains(byte)) {
        return false;
    }
    let Ok(syntax) = Syntax::parse(text, limits, &|_| false) else {
        return false;
    };
    let source = &*syntax.source;
    let is_word = |text: &str| text.len() > 1 && text.chars().all(skim::is_name_part);
    let is_comment = source
        .strip_suffix(".*")
        .is_some_and(|start| ["//", "#", "--", ";", "%"].contains(&start));
    if is_comment || source.strip_prefix("(?i)").is_some_and(is_word) {
        return true;
    }
    let mut pending = vec![&syntax.ast];
    while let Some(ast) = pending.pop() {
        let telling = match ast {
            Ast::Concat(concat) => {
                pending.extend(&concat.asts);
                false
            }
            Ast::Group(group) => {
                pending.push(&group.ast);
                false
            }
            Ast::Alternation(alternation) => {
                pending.extend(&alternation.asts);
                alternation
                    .asts
                    .iter()
                    .all(|ast| is_word(syntax.text(ast.span())))
            }
            Ast::Repetition(repetition) => {
                pending.push(&repetition.ast);
                let body = syntax.text(repetition.ast.span());
                match *repetition.ast {
                    Ast::ClassPerl(_) | Ast::ClassUnicode(_) => true,
                    Ast::ClassBracketed(_) => {
                        body.len() > 3 && !syntax.text(&repetition.op.span).starts_with('?')
                    }
                    _ => (body == "\r" || body == r"\r") && source.contains('?'),
                }
            }
            Ast::ClassBracketed(class) => match &class.kind {
                ClassSet::Item(ClassSetItem::Union(union)) => {
                    // Text such as `[non-goal]` has a range too, but among plain letters.
                    let is_letter = |item: &_| matches!(item, ClassSetItem::Literal(literal) if literal.c.is_alphabetic());
                    union.items.iter().any(is_common_range) && !union.items.iter().any(is_letter)
                }
                ClassSet::Item(item) => is_common_range(item),
                ClassSet::BinaryOp(_) => false,
            },
            _ => false,
        };
        if telling {
            return true;
        }
    }
    false
}

fn is_common_range(item: &ClassSetItem) -> bool {
    matches!(item, ClassSetItem::Range(range) if "01aA".contains(range.start.c) && range.end.c.is_ascii_alphanumeric())
}
