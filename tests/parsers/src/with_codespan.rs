//! A `LexError` as a diagnostic of codespan-reporting.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{self, SimpleFile};
use codespan_reporting::term::{self, Config};
use lexer_runtime::LexError;

/// The diagnostic for an error in `source`.
pub fn diagnostic(error: &LexError, source: &str) -> Diagnostic<()> {
    let help = error
        .suggestion(source)
        .map(|literal| format!("did you mean `{literal}`?"));
    Diagnostic::error()
        .with_message(error.message())
        .with_label(Label::primary((), error.span()))
        .with_notes_iter(help)
}

/// The same as text, for the file `name`.
pub fn render(error: &LexError, name: &str, source: &str) -> Result<String, files::Error> {
    let file = SimpleFile::new(name, source);
    term::emit_into_string(&Config::default(), &file, &diagnostic(error, source))
}
