//! How to test for the bytes of a self-loop, 16 at a time.

use crate::format::CASE_BIT;
use lexer_automata::base::vectors::CollectVec;

/// With more ranges than this, a table lookup for each byte is as fast as the vector code.
const MOST_RANGES: usize = 8;
/// A loop over no more bytes than this, such as white space or digits, usually ends at once.
const NARROW: usize = 16;

/// The bytes `b` for which `b | fold` is in `first..=last`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ByteRange {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) fold: u8,
}

/// The runtime's `ByteSet`.
#[derive(PartialEq, Eq)]
pub(crate) struct ByteSet {
    pub(crate) members: [bool; 256],
    pub(crate) ranges: Vec<ByteRange>,
    pub(crate) negated: bool,
    pub(crate) probe: bool,
}

impl ByteSet {
    pub(crate) fn new(members: [bool; 256]) -> Self {
        let (direct, complement) = (cover(&members), cover(&members.map(|member| !member)));
        let negated = !complement.is_empty() && complement.len() <= direct.len();
        let mut ranges = if negated { complement } else { direct };
        if ranges.len() > MOST_RANGES {
            ranges.clear();
        }
        let probe = members.iter().filter(|&&member| member).count() <= NARROW;
        Self {
            members,
            ranges,
            negated,
            probe,
        }
    }
}

/// The maximal ranges of consecutive `bytes`, which are in order.
pub(crate) fn ranges(bytes: &[u8]) -> impl Iterator<Item = (u8, u8)> {
    bytes
        .chunk_by(|a, b| b - a == 1)
        .map(|run| (run[0], run[run.len() - 1]))
}

/// Ranges whose union is `members`, with two that differ only in the case bit taken as one.
fn cover(members: &[bool; 256]) -> Vec<ByteRange> {
    let bytes: Vec<u8> = (0..=u8::MAX)
        .filter(|&byte| members[usize::from(byte)])
        .collect_vec();
    let mut cover: Vec<ByteRange> = Vec::new();
    for (first, last) in ranges(&bytes) {
        let foldable = first & CASE_BIT != 0 && first / CASE_BIT == last / CASE_BIT;
        let upper = ByteRange {
            first: first ^ CASE_BIT,
            last: last ^ CASE_BIT,
            fold: 0,
        };
        match cover.iter_mut().find(|range| foldable && **range == upper) {
            Some(range) => {
                *range = ByteRange {
                    first,
                    last,
                    fold: CASE_BIT,
                }
            }
            None => cover.push(ByteRange {
                first,
                last,
                fold: 0,
            }),
        }
    }
    cover
}
