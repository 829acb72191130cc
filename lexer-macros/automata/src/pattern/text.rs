//! The text that a rule or a subpattern is given as.

use crate::base::vectors::CollectVec;

/// The value of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// A string: Unicode is on.
    Str(String),
    /// A byte string: as if under `(?-u)`.
    Bytes(Vec<u8>),
}

impl Text {
    /// The literal's bytes.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The literal as the text of a pattern, with bytes above ASCII escaped.
    pub fn source(&self) -> String {
        self.source_with_starts().0
    }

    /// [`source`](Self::source), and where each of the literal's characters or bytes starts in it.
    pub(super) fn source_with_starts(&self) -> (String, Vec<usize>) {
        let bytes = match self {
            Self::Str(text) => {
                return (text.clone(), text.char_indices().map(|c| c.0).collect_vec());
            }
            Self::Bytes(bytes) => bytes,
        };
        let (mut source, mut starts, mut escaped) = (String::new(), Vec::new(), false);
        for &byte in bytes {
            starts.push(source.len());
            if byte.is_ascii() {
                source.push(byte.into());
            } else {
                // A second backslash would escape the user's, and leave `xFF` as three characters.
                source += &format!("{}x{byte:02X}", if escaped { "" } else { r"\" });
            }
            escaped = byte == b'\\' && !escaped;
        }
        (source, starts)
    }
}
