#![deny(deprecated)]
use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "Cargo.toml/folder")]
enum Unwritable {}

#[derive(Lexer)]
#[lexer(export_dir = "Cargo.toml/folder", allow(failed_export))]
enum Allowed {}

macro_rules! module {
    ($name:ident, $text:literal, $folder:literal) => {
        mod $name {
            #[derive(lexer_runtime::Lexer)]
            #[lexer(export_dir = $folder)]
            enum Token {
                #[token($text)]
                Letter,
            }
        }
    };
}

module!(first, "a", "../target/twins");
module!(equal, "a", "../target/twins");
module!(apart, "b", "../target/twins/apart");
module!(rival, "b", "../target/twins/apart/..");

fn main() {}
