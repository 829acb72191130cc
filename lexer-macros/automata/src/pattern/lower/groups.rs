//! What stands in parentheses: named groups, contexts and the rest.

use super::{Lowered, Lowering, Place, Scored};
use crate::GroupId;
use crate::base::vectors::MapBoth;
use crate::pattern::error::{PatternError, Problem};
use crate::pattern::expr::{Expr, Side, Tag};
use crate::pattern::syntax::{Extension, Syntax};
use regex_syntax::ast::{Group, GroupKind};

/// A test costs the product of the lengths of the contexts that nest in it, and a frame for each.
const DEEPEST_CONTEXT: usize = 3;

impl Lowering<'_> {
    pub(super) fn group(&mut self, syntax: &Syntax, group: &Group, place: Place) -> Lowered {
        self.nested(syntax, &group.span, |this| {
            match (syntax.extensions.get(&group.span.start.offset), &group.kind) {
                (Some(&Extension::Context { negated, side }), _) => {
                    let body = Box::new(this.context(syntax, group, side, place)?);
                    Ok(Scored(
                        Expr::Context {
                            body,
                            negated,
                            side,
                        },
                        0,
                    ))
                }
                (Some(Extension::Reference(name)), _) => this
                    .expand(name, place)
                    .map_err(|problem| syntax.error(problem, &group.span)),
                (None, GroupKind::CaptureName { name, .. }) if this.contexts == 0 => {
                    let next = GroupId::new(this.groups.entries().len());
                    let id = *this.groups.get_or_insert_with(name.name.clone(), |_| next);
                    let Scored(body, length) = this.node(syntax, &group.ast, place)?;
                    let [open, close] = [Tag::Open(id), Tag::Close(id)].map_both(Expr::Tag);
                    Ok(Scored(Expr::Concat(vec![open, body, close]), length))
                }
                (None, _) => {
                    if let Some(flags) = group.flags() {
                        this.flags.apply(flags);
                    }
                    this.node(syntax, &group.ast, place)
                }
            }
        })
    }

    /// The body of a context.
    fn context(
        &mut self,
        syntax: &Syntax,
        group: &Group,
        side: Side,
        place: Place,
    ) -> Result<Expr, PatternError> {
        let fail = |problem| Err(syntax.error(problem, &group.span));
        if self.contexts == DEEPEST_CONTEXT {
            return fail(Problem::ContextsTooDeep(DEEPEST_CONTEXT));
        }
        self.contexts += 1;
        let Scored(body, _) = self.node(syntax, &group.ast, Place::Inside)?;
        self.contexts -= 1;
        match (side, place) {
            _ if body.longest(&|_| 1).is_some() => Ok(body),
            (Side::Behind, _) => fail(Problem::UnboundedLookBehind),
            (Side::Ahead, Place::Inside) => fail(Problem::UnboundedLookAhead),
            (Side::Ahead, _) => Ok(body),
        }
    }
}
