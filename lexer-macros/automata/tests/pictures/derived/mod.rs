//! The files that `export_dir` wrote for real enums when this test was compiled.

mod files;
mod lexers;
mod page;

use std::fs;
use std::path::Path;

fn read(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/exported/pictures");
    fs::read_to_string(folder.join(name))
        .unwrap_or_else(|error| panic!("{name}: {error}; rebuild this test"))
}
