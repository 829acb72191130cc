//! The bytes at hand, and what is known of the input on each side of them.

/// The most bytes before a position that an anchor looks at.
pub(crate) const LOOK_BACK: usize = char::MAX.len_utf8();

/// The bytes to scan.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) lead: Lead,
    pub(crate) ending: Ending,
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

/// Where the text starts, as anchors see it.
#[derive(Clone, Copy)]
pub(crate) enum Lead {
    /// After this many bytes of a byte-order mark.
    Starts(u8),
    /// Before the bytes at hand. The last `len` of `bytes` came just before them.
    Continues { bytes: [u8; LOOK_BACK], len: u8 },
}

impl Lead {
    pub(crate) const NONE: Self = Self::Starts(0);

    /// The length of the byte-order mark that was passed over, as far as it is at hand.
    #[inline(always)]
    pub(crate) fn mark_len(self) -> usize {
        match self {
            Self::Starts(len) => len.into(),
            Self::Continues { .. } => 0,
        }
    }

    /// Whether the bytes at hand alone could mislead an anchor from `at` on.
    #[inline]
    pub(crate) fn matters_from(self, at: usize) -> bool {
        match self {
            Self::Starts(len) => len > 0 && at <= len.into(),
            Self::Continues { .. } => at < LOOK_BACK,
        }
    }
}

impl Input<'_> {
    /// The text that an anchor at `at` can look back on, put together in `room`.
    pub(crate) fn before<'a>(&self, at: usize, room: &'a mut [u8; 2 * LOOK_BACK]) -> &'a [u8] {
        let mark = self.lead.mark_len();
        let first = at.saturating_sub(LOOK_BACK);
        let near = &self.bytes[if at < mark { first } else { first.max(mark) }..at];
        room[LOOK_BACK..][..near.len()].copy_from_slice(near);
        let mut start = LOOK_BACK;
        if let (Lead::Continues { bytes, len }, 0) = (self.lead, first) {
            room[..LOOK_BACK].copy_from_slice(&bytes);
            start -= usize::from(len);
        }
        let end = LOOK_BACK + near.len();
        &room[start.max(end - LOOK_BACK)..end]
    }

    /// The lead of these bytes without their first `dropped`.
    pub(crate) fn lead_after(&self, dropped: usize) -> Lead {
        match self.lead {
            Lead::Starts(len) if dropped <= len.into() => Lead::Starts(len - dropped as u8),
            _ => {
                let (mut room, mut bytes) = ([0; 2 * LOOK_BACK], [0; LOOK_BACK]);
                let before = self.before(dropped, &mut room);
                bytes[LOOK_BACK - before.len()..].copy_from_slice(before);
                let len = before.len() as u8;
                Lead::Continues { bytes, len }
            }
        }
    }
}
