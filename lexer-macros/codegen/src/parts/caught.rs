//! What the fields of the `catch_all` variant hold.
//!
//! It goes by how their types are written: an error type may be `&str`, or have no value to give.

use crate::attr::{Field, Spec};
use crate::diagnostics::Diagnostics;
use crate::syntax::types;
use lexer_automata::base::vectors::CollectVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Caught {
    Slice,
    Span,
    Error,
}

pub(super) fn fields(spec: &Spec, diagnostics: &mut Diagnostics) -> Vec<Caught> {
    let Some(variant) = spec.catch_all else {
        return Vec::new();
    };
    let fields = &spec.variant(variant).fields;
    let written = spec.options.error.as_ref();
    let error = written.map_or("LexError".to_owned(), |error| types::name(&error.ty));
    let caught = |field: &Field| match spec.catches_error {
        Some(_) if fields.len() == 1 => Caught::Error,
        _ if field.is("&") => Caught::Slice,
        _ if field.is(&error) => Caught::Error,
        _ if field.is("Span") || field.is("Range") => Caught::Span,
        Some(_) => Caught::Error,
        None => Caught::Slice,
    };
    let caught = fields.iter().map(caught).collect_vec();
    if let Some(span) = spec
        .catches_error
        .filter(|_| !caught.contains(&Caught::Error))
    {
        let message =
            format!("this variant has no field for the error; give it one of type `{error}`");
        diagnostics.error(span, message);
    }
    caught
}
