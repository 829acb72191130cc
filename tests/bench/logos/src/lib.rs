//! The logos lexers and their timed loops.
//!
//! They are slow to compile, so they live apart, where a change to our macro does not rebuild them.

#[cfg(feature = "lexers")]
include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
