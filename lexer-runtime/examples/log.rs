//! Lists the typed fields of a server's log, as it arrives:
//! `cargo run --example log -- lexer-runtime/examples/samples/gateway.log`

mod common;
#[path = "tokens/log.rs"]
mod token;

use common::stream::Consumer;
use common::{Output, Stop};
use lexer_runtime::Batch;
use std::process::ExitCode;
use token::Token;

struct Listing;

impl Consumer<Token<'static>> for Listing {
    fn token<'b>(
        &mut self,
        token: Token<'b>,
        _: &mut Batch<'b, Token<'static>>,
        output: &mut Output,
    ) -> Result<(), Stop> {
        match token {
            Token::Time {
                year,
                month,
                day,
                hour,
                minute,
                second,
                millisecond,
            } => {
                let seconds = (u32::from(hour) * 60 + u32::from(minute)) * 60 + u32::from(second);
                let milliseconds = seconds * 1000 + u32::from(millisecond.unwrap_or(0));
                writeln!(
                    output,
                    "time\t{year}-{month:02}-{day:02} + {milliseconds} ms"
                )
            }
            Token::Level { level } => writeln!(output, "level\t{level:?}"),
            Token::Address { ip, port: None } => writeln!(output, "address\t{ip}"),
            Token::Address {
                ip,
                port: Some(port),
            } => writeln!(output, "address\t{ip}, port {port}"),
            Token::Network { ip, bits } => {
                writeln!(output, "network\t{ip}, size {}", 1_u64 << (32 - bits))
            }
            Token::Size { amount, unit } => {
                writeln!(output, "size\t{:.0} bytes", amount * f64::from(unit.bytes))
            }
            Token::Pair { key, value } => writeln!(output, "pair\t{key}: {value}"),
            Token::Text { text } => writeln!(output, "text\t{text}"),
            Token::LineEnd => writeln!(output),
        }
    }
}

fn main() -> ExitCode {
    common::run(
        "Lists the typed fields of a server's log.",
        |input, output| input.feed(&mut Listing, output),
    )
}
