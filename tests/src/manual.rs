//! Runs the Rust blocks of the README and of each page in `docs/` as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    automata: "docs/automata.md",
    editors: "docs/editors.md",
    from_lex: "docs/from-lex.md",
    guarantees: "docs/guarantees.md",
    matching: "docs/matching.md",
    parsers: "docs/parsers.md",
    performance: "docs/performance.md",
    porting_from_logos: "docs/porting-from-logos.md",
    recipes: "docs/recipes.md",
    streaming: "docs/streaming.md",
    tutorial: "docs/tutorial.md",
}

#[test]
fn every_page_is_listed() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut directories = vec![root.join("docs")];
    while let Some(directory) = directories.pop() {
        for entry in directory.read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                directories.push(path);
            } else if path.extension().is_some_and(|extension| extension == "md") {
                assert!(
                    PAGES.iter().any(|page| root.join(page) == path),
                    "add {} to `pages!` in tests/src/manual.rs",
                    path.display()
                );
            }
        }
    }
}
