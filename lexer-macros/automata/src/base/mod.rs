//! What every stage is made of. Nothing here knows of a stage.

pub mod anchor;
pub mod graph;
pub(crate) mod ids;
pub mod limits;
pub mod ordered;
pub mod set;
pub mod vectors;
