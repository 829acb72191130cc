//! Which crate, and which of its files, an exported enum comes from.

use lexer_automata::base::ordered::Set;
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::Span;
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::{env, fs, iter};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Owner {
    /// The source file that the compiler was given.
    pub(super) root: PathBuf,
    /// Where the enum and its rules are written. Before Rust 1.88, the compiler does not say.
    pub(super) sources: Set<PathBuf>,
}

/// Stands in for the method of Rust 1.88, which is preferred wherever it exists.
#[allow(dead_code)]
trait LocalFile {
    fn local_file(&self) -> Option<PathBuf> {
        None
    }
}

impl LocalFile for proc_macro::Span {}

impl Owner {
    /// The owner of the enum with these spans, if this process is a compiler.
    #[allow(
        clippy::incompatible_msrv,
        unstable_name_collisions,
        reason = "see `LocalFile`"
    )]
    pub(super) fn of_spans(spans: impl Iterator<Item = Span>) -> Option<Self> {
        let root = crate_root().filter(|_| proc_macro::is_available())?;
        let files: Set<_> = spans
            .filter_map(|span| span.unwrap().local_file())
            .collect();
        let sources = files.items().iter().flat_map(fs::canonicalize).collect();
        Some(Self { root, sources })
    }

    /// With paths that start at `folder`, and so stay the same when a project is moved or cloned.
    pub(super) fn seen_from(&self, folder: &Path) -> Self {
        let relative = |file: &PathBuf| {
            let pairs = file.components().zip(folder.components());
            let shared = pairs.take_while(|(a, b)| a == b).count();
            let up = folder
                .components()
                .skip(shared)
                .map(|_| Component::ParentDir);
            up.chain(file.components().skip(shared)).collect()
        };
        Self {
            root: relative(&self.root),
            sources: self.sources.items().iter().map(relative).collect(),
        }
    }

    /// The full path of its root, unless the crate or its export has been removed since.
    pub(super) fn live_root(&self, folder: &Path) -> Option<PathBuf> {
        let exports = |source| {
            fs::read_to_string(folder.join(source)).is_ok_and(|text| text.contains("export_dir"))
        };
        let live = self.sources.items().is_empty() || self.sources.items().iter().any(exports);
        folder.join(&self.root).canonicalize().ok().filter(|_| live)
    }

    /// The root and then the sources, with tabs between them.
    pub(super) fn line(&self) -> String {
        let paths = iter::once(&self.root).chain(self.sources.items());
        let paths = paths.map(|path| path.to_string_lossy()).collect_vec();
        paths.join("\t").replace(MAIN_SEPARATOR, "/") + "\n"
    }

    pub(super) fn of_line(line: &str) -> Self {
        let mut paths = line.split('\t').map(PathBuf::from);
        Self {
            root: paths.next().unwrap_or_default(),
            sources: paths.collect(),
        }
    }
}

fn crate_root() -> Option<PathBuf> {
    let is_source =
        |path: &PathBuf| path.extension().is_some_and(|it| it == "rs") && path.is_file();
    env::args_os().skip(1).find_map(|argument| {
        // Cargo moves the arguments to a file when they are very many.
        let paths = match argument.to_str().and_then(|text| text.strip_prefix('@')) {
            Some(file) => fs::read_to_string(file)
                .ok()?
                .lines()
                .map(PathBuf::from)
                .collect_vec(),
            None => vec![PathBuf::from(argument)],
        };
        paths.into_iter().find(is_source)?.canonicalize().ok()
    })
}
