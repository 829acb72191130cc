//! The tokens of a server's log. Groups fill their fields, so no rule has a callback.

use lexer_runtime::Lexer;
use std::net::{IpAddr, Ipv4Addr};
use std::str::FromStr;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+")]
#[lexer(subpattern word = r#"[^ \t\r\n"]+"#)]
#[lexer(subpattern key = "(?<key>[a-z_][a-z0-9_.]*)=")]
#[lexer(subpattern quoted = r#"([^"\\\r\n]|\\[^\r\n])*"#)]
#[lexer(subpattern date = "(?<year>[0-9]{4})-(?<month>0[1-9]|1[0-2])-(?<day>0[1-9]|[12][0-9]|3[01])")]
#[lexer(subpattern time = "(?<hour>[01][0-9]|2[0-3]):(?<minute>[0-5][0-9]):(?<second>[0-5][0-9]|60)")]
#[lexer(reject(
    r"(?m)^[0-9]{4}-(?&word)",
    "a line starts with a time in UTC, such as 2025-03-09T14:05:00Z",
    priority = 9
))]
#[lexer(reject(r#"(?&key)?"(?&quoted)\\?"#, "this text is not closed on its line"))]
pub enum Token<'s> {
    #[regex(r"(?&date)T(?&time)(\.(?<millisecond>[0-9]{3})[0-9]*)?Z")]
    Time {
        year: u16,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: u8,
        millisecond: Option<u16>,
    },
    #[regex(r"\[(?<level>[A-Z]+)\]", after(Time))]
    Level { level: Level },
    #[regex(r"(?<ip>[0-9]+(\.[0-9]+){3})(:(?<port>[0-9]+))?")]
    #[regex(r"\[(?<ip>[0-9a-fA-F]*:[0-9a-fA-F:.]+)\](:(?<port>[0-9]+))?")]
    Address { ip: IpAddr, port: Option<u16> },
    #[regex(r"(?<ip>[0-9]+(\.[0-9]+){3})/(?<bits>[12]?[0-9]|3[0-2])")]
    Network { ip: Ipv4Addr, bits: u8 },
    #[regex(r"(?<amount>[0-9]+(\.[0-9]+)?)(?<unit>([kMG]|[KMG]i)?B)")]
    Size { amount: f64, unit: Unit },
    #[regex("(?&key)(?<value>(?&word)?)")]
    #[regex(r#"(?&key)"(?<value>(?&quoted))""#)]
    Pair { key: &'s str, value: &'s str },
    // A word is the longer match wherever a typed token would be only a part of one.
    #[regex("(?<text>(?&word))", priority = 0)]
    #[regex(r#""(?<text>(?&quoted))""#)]
    Text { text: &'s str },
    #[regex(r"\r\n?|\n")]
    // The last line needs no line end.
    #[regex(r"(?<=[^\r\n])\z", not_after(LineEnd))]
    LineEnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Debug,
    Info,
    Warn,
    Error,
}

impl FromStr for Level {
    /// It converts into a `LexError`, which then has this message.
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "DEBUG" => Ok(Self::Debug),
            "INFO" => Ok(Self::Info),
            "WARN" => Ok(Self::Warn),
            "ERROR" => Ok(Self::Error),
            _ => Err("unknown level; write DEBUG, INFO, WARN or ERROR"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub bytes: u32,
}

impl FromStr for Unit {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let bytes = match text {
            "B" => 1,
            "kB" => 1_000,
            "MB" => 1_000_000,
            "GB" => 1_000_000_000,
            "KiB" => 1 << 10,
            "MiB" => 1 << 20,
            "GiB" => 1 << 30,
            _ => return Err(()),
        };
        Ok(Self { bytes })
    }
}
