//! What an error or a warning says about a place in a pattern.

use super::written::Written;
use std::ops::Range;

/// A place in a pattern, what is wrong there, and what can stand there instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    place: Range<usize>,
    pub(super) reason: String,
    fixes: Vec<Fix>,
}

/// Text to stand in the place of a remark. If it is empty, the place is to be removed.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Fix {
    text: String,
    purpose: String,
}

impl Remark {
    /// A remark on `place`, which counts in the pattern's [`source`](super::Text::source).
    pub fn new(place: Range<usize>, reason: impl Into<String>) -> Self {
        Self {
            place,
            reason: reason.into(),
            fixes: Vec::new(),
        }
    }

    /// Offers `text` for the place. `purpose`, such as "for the character", says when to take it.
    pub fn fix(mut self, text: &str, purpose: &str) -> Self {
        self.fixes.push(Fix {
            text: text.to_owned(),
            purpose: purpose.to_owned(),
        });
        self
    }

    /// One line of message, then the pattern as it was `written` with carets under the place.
    pub fn show(&self, written: &Written) -> String {
        let mut message = written.spell_backslashes(&self.reason);
        for (position, Fix { text, purpose }) in self.fixes.iter().enumerate() {
            message += if position == 0 { "; " } else { ", or " };
            message += &match text.as_str() {
                "" => "remove it".to_owned(),
                text => format!("write `{}`", written.spell(text)),
            };
            if !purpose.is_empty() {
                message += &format!(" {}", written.spell_backslashes(purpose));
            }
        }
        message + &written.excerpt(&self.place)
    }
}
