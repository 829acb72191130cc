//! Writes the grammars as enums for our derive.

use lexer_bench_common::{Library, grammars, write_lexers};

fn main() -> std::io::Result<()> {
    let mut all = grammars::shared();
    all.extend([grammars::c_lazy(), grammars::c_features()]);
    write_lexers(Library::Ours, &all)
}
