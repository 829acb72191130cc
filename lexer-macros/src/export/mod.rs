//! `export_dir`: writes pictures of the automata, and a report.

use crate::attr::{ModeChange, Rule, Spec};
use crate::diagnostics::Diagnostics;
use crate::grammar::Compiled;
use crate::plan::Plan;
use lexer_automata::export::{self, Action, Lexeme};
use proc_macro2::Ident;
use std::path::{Path, PathBuf};
use std::{fs, io};
use syn::ext::IdentExt;

pub(crate) fn write(
    name: &Ident,
    spec: &Spec,
    compiled: &Compiled,
    plan: &Plan,
    diagnostics: &mut Diagnostics,
) {
    let Some((target, span)) = &spec.options.export_dir else {
        return;
    };
    // The compiler runs in the workspace's root, which a member does not know.
    let target =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(target);
    let (automata, name) = (&compiled.automata, name.unraw().to_string());
    let files = match target.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => vec![(target, export::minimal_dot(automata, &name))],
        Some("mmd") => vec![(target, export::minimal_mermaid(automata, &name))],
        _ => {
            let actions: Vec<_> = compiled
                .origins
                .iter()
                .map(|&rule| action(spec, spec.rule(rule)))
                .collect();
            let files = export::files(automata, &name, &plan.describe(), &actions);
            files
                .into_iter()
                .map(|(file, contents)| (target.join(file), contents))
                .collect()
        }
    };
    for (path, contents) in files {
        if let Err(error) = write_if_changed(&path, &contents) {
            let cure = "give `export_dir` a folder that can be written, or remove it";
            return diagnostics.error(
                *span,
                format!("cannot write `{}`: {error}; {cure}", path.display()),
            );
        }
    }
}

/// Writing the same again would wake any tool that watches the folder, and so start another build.
fn write_if_changed(path: &Path, contents: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, contents)
}

fn action(spec: &Spec, rule: &Rule) -> Action {
    let mode = |name| spec.mode(name).unwrap_or_default();
    Action {
        lexeme: match rule.variant {
            _ if rule.more => Lexeme::More,
            Some(_) => Lexeme::Emit,
            None => Lexeme::Skip,
        },
        mode: match &rule.change {
            None => export::ModeChange::Stay,
            Some(ModeChange::Push(name)) => export::ModeChange::Push(mode(name)),
            Some(ModeChange::Pop(_)) => export::ModeChange::Pop,
            Some(ModeChange::Switch(name)) => export::ModeChange::Switch(mode(name)),
        },
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_folder_that_cannot_be_made_is_an_error() {
        let input = quote::quote!(
            #[lexer(export_dir = "Cargo.toml/folder")]
            enum Token {}
        );
        let output = crate::expand(input).to_string();
        assert!(output.contains("cannot write") && output.contains("a folder that can be written"));
    }
}
