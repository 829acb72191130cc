//! The cursor, and the kinds that it asks about.

mod asking;
mod indented;
mod kinds;
mod messages;
mod model;
mod moves;
