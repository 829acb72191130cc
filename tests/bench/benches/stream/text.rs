//! A generated stream of C-like text.

use std::io::{self, Read};

const LINES: [&str; 10] = [
    "static int @(const char *@, unsigned @) {",
    "  if (@->@ != # && !@) return #;",
    "  for (@ = 0; @ < @; @++) @[@] ^= @ >> #;",
    "  @ = @(@, &@, sizeof(@));",
    "  /* The @ of @ is @,\n  ** unless @ ≥ # or @ is @. */",
    "  @(\"@ %d: @\\n\", @.@);",
    "  case #: @ += #.5; break;",
    "  struct @ *@ = 0; // @ @",
    "#define @ #",
    "}\n",
];

/// At least `bytes` of whole lines, the same on every run, and too varied for a branch predictor to learn.
pub fn block(bytes: usize) -> String {
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut below = |bound: usize| {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        (state >> 32) as usize % bound
    };
    let mut text = String::with_capacity(bytes + 1024);
    while text.len() < bytes {
        for (column, character) in LINES[below(LINES.len())].chars().enumerate() {
            match character {
                '@' => text.extend((0..=below(12)).map(|_| char::from(b'a' + below(26) as u8))),
                '#' if column > 0 => text += &(below(100_000) >> below(16)).to_string(),
                _ => text.push(character),
            }
        }
        text.push('\n');
    }
    text
}

/// A block, some number of times over.
pub struct Repeated<'a> {
    block: &'a [u8],
    unread: &'a [u8],
    times: u64,
}

impl<'a> Repeated<'a> {
    pub fn new(block: &'a str, times: u64) -> Self {
        Self {
            block: block.as_bytes(),
            unread: &[],
            times,
        }
    }
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() && self.times > 0 {
            (self.unread, self.times) = (self.block, self.times - 1);
        }
        self.unread.read(buffer)
    }
}
