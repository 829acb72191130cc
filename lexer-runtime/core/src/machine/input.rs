//! The bytes at hand, and what is known of the input on each side of them.

use core::ops::Range;

/// The most bytes of one character, and so the most that an anchor looks at on each side.
pub(crate) const CHAR: usize = char::MAX.len_utf8();

/// How many bytes a scanner remembers from before its buffer, for a lexer that it morphs into.
const LEAD: usize = 16;

/// The bytes to scan.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) lead: Lead,
    pub(crate) ending: Ending,
}

impl<'a> Input<'a> {
    /// What the state functions see: bytes whose lead does not matter, and whose end is not known.
    #[inline(always)]
    pub(super) fn open(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            lead: Lead::NONE,
            ending: Ending::Open,
        }
    }
}

/// What follows the bytes that a scanner has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Nothing.
    Complete,
    /// More input, or nothing: it is not known yet.
    Open,
    /// Bytes that are not text, which no token can include.
    #[cfg_attr(not(feature = "std"), expect(dead_code))]
    Barrier,
}

/// The answer depends on input that has not come.
pub(crate) struct Starved;

/// Where the text starts, as anchors and look-behinds see it.
#[derive(Clone, Copy)]
pub(crate) enum Lead {
    /// After this many bytes of a byte-order mark.
    Starts(u8),
    /// Before the bytes at hand. The last `len` of `bytes` came just before them.
    Continues { bytes: [u8; LEAD], len: u8 },
}

impl Lead {
    pub(crate) const NONE: Self = Self::Starts(0);

    /// After bytes that are not UTF-8. A lone continuation byte ends no character, so no look-behind
    /// reads it or gets past it.
    #[cfg(feature = "std")]
    pub(crate) const INVALID: Self = Self::Continues {
        bytes: [0x80; LEAD],
        len: 1,
    };

    /// After text that nothing will look back on.
    #[cfg(feature = "edit")]
    pub(crate) const UNKNOWN: Self = Self::Continues {
        bytes: [0; LEAD],
        len: 0,
    };

    /// Whether no text comes before `at`.
    #[inline]
    pub(crate) fn is_start(self, at: usize) -> bool {
        matches!(self, Self::Starts(len) if at <= len.into())
    }

    /// The length of the byte-order mark that was passed over, as far as it is at hand.
    #[inline(always)]
    pub(crate) fn mark_len(self) -> usize {
        match self {
            Self::Starts(len) => len.into(),
            Self::Continues { .. } => 0,
        }
    }

    /// Whether the bytes at hand alone could mislead one who looks `look_back` bytes back from `at`.
    #[inline]
    pub(crate) fn matters_from(self, at: usize, look_back: usize) -> bool {
        look_back > 0
            && match self {
                Self::Starts(len) => len > 0 && at.saturating_sub(len.into()) < look_back,
                Self::Continues { .. } => at < look_back,
            }
    }

    /// Whether some of those bytes may be gone.
    #[inline]
    pub(crate) fn falls_short(self, at: usize, look_back: usize) -> bool {
        look_back > LEAD
            && matches!(self, Self::Continues { len, .. } if usize::from(len) == LEAD)
            && at < look_back - LEAD
    }
}

/// Positions here are negative in the lead.
impl Input<'_> {
    /// As much as fits in `room` of the text before `at`.
    pub(crate) fn before<'a>(&self, at: isize, room: &'a mut [u8]) -> &'a [u8] {
        let first = match self.lead {
            Lead::Starts(mark) if at < mark.into() => 0,
            Lead::Starts(mark) => mark.into(),
            Lead::Continues { len, .. } => -isize::from(len),
        };
        self.copy(first.max(at - room.len() as isize)..at, room)
    }

    /// As much as fits in `room` of the text from `at` on.
    pub(crate) fn after<'a>(&self, at: isize, room: &'a mut [u8]) -> &'a [u8] {
        self.copy(at..self.bytes.len() as isize, room)
    }

    fn copy<'a>(&self, range: Range<isize>, room: &'a mut [u8]) -> &'a [u8] {
        let len = range.len().min(room.len());
        for (byte, at) in room.iter_mut().zip(range) {
            *byte = match self.lead {
                Lead::Continues { bytes, .. } if at < 0 => bytes[LEAD - at.unsigned_abs()],
                _ => self.bytes[at as usize],
            };
        }
        &room[..len]
    }

    /// The lead of these bytes without their first `dropped`.
    pub(crate) fn lead_after(&self, dropped: usize) -> Lead {
        let mut bytes = [0; LEAD];
        let len = match self.lead {
            Lead::Starts(len) if dropped <= len.into() => return Lead::Starts(len - dropped as u8),
            lead if dropped >= LEAD + lead.mark_len() => {
                bytes.copy_from_slice(&self.bytes[dropped - LEAD..dropped]);
                LEAD
            }
            _ => {
                let len = self.before(dropped as isize, &mut bytes).len();
                bytes.copy_within(..len, LEAD - len);
                len
            }
        };
        let len = len as u8;
        Lead::Continues { bytes, len }
    }
}
