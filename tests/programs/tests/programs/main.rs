//! Runs the examples of `lexer-runtime` as a user would, and their token enums by themselves.

mod acorn;
mod common;
mod javascript;
mod json;
mod log;
mod pascal;
mod python;
mod run;
mod rust;
mod streaming;

#[path = "../../../../lexer-runtime/examples/tokens"]
mod tokens {
    pub mod javascript;
    pub mod log;
    #[allow(dead_code, reason = "only the program makes indents")]
    pub mod python;
    pub mod rust;
}
