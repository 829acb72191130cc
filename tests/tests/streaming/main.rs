//! Input in pieces: partial scanners and the reader.

mod callbacks;
mod cuts;
mod encoding;
mod looking;
mod reader;
mod support;
mod utf16;
