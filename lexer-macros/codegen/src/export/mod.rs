//! `export_dir`: writes pictures of the automata, and a report.

mod behavior;
mod folder;
mod owner;
#[cfg(test)]
mod tests;

use crate::attr::Spec;
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::Compiled;
use crate::parts::Parts;
use crate::plan::Plan;
use crate::syntax::Unraw;
use folder::{Files, Trouble};
use lexer_automata::export::{Export, Stage};
use owner::Owner;
use proc_macro2::{Ident, Span};
use std::path::{Path, PathBuf};

pub(crate) fn write(
    name: &Ident,
    spec: &Spec,
    compiled: &Compiled,
    parts: &Parts,
    plan: &Plan,
    diagnostics: &mut Diagnostics,
) {
    let Some((written, span)) = &spec.options.export_dir else {
        return;
    };
    // The compiler runs in the workspace's root, which a member does not know.
    let target =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(written);
    let rules = spec.rules.iter().map(|rule| rule.span);
    let owner = Owner::of_spans(rules.chain([name.span(), Span::call_site()]));
    let (automata, name) = (&compiled.automata, name.unraw());
    let export = Export::new(automata, &name).with(behavior::of(spec, compiled, parts));
    let alone = |contents| {
        let file = target.file_name().unwrap_or_default().to_string_lossy();
        Files {
            folder: target.parent().unwrap_or(Path::new("")).to_owned(),
            // `Token.minimal.dot` is also among the files that a folder gets for `Token`.
            stem: (file.split_once(".minimal.").map_or(&*file, |parts| parts.0)).to_owned(),
            contents: vec![(file.to_string(), contents)],
        }
    };
    let files = match target.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => alone(export.dot(Stage::Minimal)),
        Some("mmd") => alone(export.mermaid(Stage::Minimal)),
        _ => Files {
            folder: target.clone(),
            contents: export.files(&plan.describe()),
            stem: name.clone(),
        },
    };
    let cure = "give each enum an `export_dir` of its own";
    let message = match files.save(owner) {
        Ok(()) => return,
        Err(Trouble::Unwritable(error)) => format!(
            "cannot write to `{written}`: {error}; give `export_dir` a folder that can be written, \
             or remove it"
        ),
        Err(Trouble::Taken) => format!(
            "`{name}` is not exported, since it would overwrite the files that another enum of \
             this crate has at `{written}`; {cure}"
        ),
        Err(Trouble::Replaced(root)) => format!(
            "exporting `{name}` overwrote the files that another enum, in the crate of `{}`, had \
             at `{written}`; {cure}",
            root.display()
        ),
    };
    if !spec.options.allowed.contains(&Lint::FailedExport) {
        diagnostics.warn(Lint::FailedExport, *span, message);
    }
}
