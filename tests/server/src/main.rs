//! Runs the server on standard input and output.

use lsp_server::Connection;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (connection, threads) = Connection::stdio();
    let result = lexer_server::serve(connection).and_then(|()| Ok(threads.join()?));
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
