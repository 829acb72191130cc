//! Fields from groups, on generated parts of a log.

use crate::{Race, Summed, checksum};
use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " ")]
enum Groups<'s> {
    #[regex("(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})")]
    Time { hour: u8, minute: u8, second: u8 },
    #[regex("(?<key>[a-z]+)=(?<value>[^ ]*)")]
    Pair { key: &'s str, value: &'s str },
    #[regex("(?<count>[0-9]+)(?<unit>kB|MB)?")]
    Size { count: u64, unit: Option<&'s str> },
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum ByHand<'s> {
    #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}", |s| time(s.slice()))]
    Time { hour: u8, minute: u8, second: u8 },
    #[regex("[a-z]+=[^ ]*", |s| pair(s.slice()))]
    Pair { key: &'s str, value: &'s str },
    #[regex("[0-9]+(kB|MB)?", |s| size(s.slice()))]
    Size { count: u64, unit: Option<&'s str> },
}

#[inline(always)]
fn time(text: &str) -> Option<(u8, u8, u8)> {
    Some((
        text[..2].parse().ok()?,
        text[3..5].parse().ok()?,
        text[6..].parse().ok()?,
    ))
}

#[inline(always)]
fn pair(text: &str) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == b'=')?;
    Some((&text[..at], &text[at + 1..]))
}

#[inline(always)]
fn size(text: &str) -> Option<(u64, Option<&str>)> {
    if !text.ends_with('B') {
        return Some((text.parse().ok()?, None));
    }
    let (count, unit) = text.split_at(text.len() - 2);
    Some((count.parse().ok()?, Some(unit)))
}

macro_rules! summed {
    ($($name:ident),*) => {$(
        impl Summed for $name<'_> {
            #[inline(always)]
            fn sum(&self) -> u64 {
                match *self {
                    Self::Time { hour, minute, second } => u64::from_le_bytes([hour, minute, second, 0, 0, 0, 0, 0]),
                    Self::Pair { key, value } => (key.len() << 8 | value.len()) as u64,
                    Self::Size { count, unit } => count << 2 | unit.map_or(0, str::len) as u64,
                }
            }
        }
    )*};
}

summed!(Groups, ByHand);

pub fn races() -> Vec<Race> {
    let mut state = 1_u64;
    let mut below = |bound: u64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) % bound
    };
    let mut texts = [const { String::new() }; 3];
    for _ in 0..100_000 {
        let key = ["id", "user", "path", "method", "duration"][below(5) as usize];
        let (unit, most) = (["", "kB", "MB"][below(3) as usize], 10 << below(17));
        texts[0] += &format!("{:02}:{:02}:{:02} ", below(24), below(60), below(60));
        texts[1] += &format!("{key}={} ", "x".repeat(below(20) as usize));
        texts[2] += &format!("{}{unit} ", below(most));
    }
    let features = [
        "groups: `12:30:59`",
        "groups: `key=value`",
        "groups: `12kB` or `12`",
    ];
    let race = |(feature, text)| Race {
        feature,
        rival: "slices in a callback",
        text,
        lexers: [
            |text| checksum::<Groups>(text),
            |text| checksum::<ByHand>(text),
        ],
    };
    features.into_iter().zip(texts).map(race).collect()
}
