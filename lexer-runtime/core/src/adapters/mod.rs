//! Iterators over a scanner, for what parsers ask of one.

#[cfg(feature = "alloc")]
mod indent;
mod located;
#[cfg(feature = "alloc")]
mod lookahead;
mod triples;

#[cfg(feature = "alloc")]
pub use indent::{Indented, Layout, Role};
pub use located::Located;
#[cfg(feature = "alloc")]
pub use lookahead::Lookahead;
pub use triples::Triples;
