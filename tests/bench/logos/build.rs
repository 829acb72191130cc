//! Writes the grammars as logos enums.

use lexer_bench_common::{Library, grammars, write_lexers};

fn main() -> std::io::Result<()> {
    write_lexers(Library::Logos, &grammars::shared())
}
