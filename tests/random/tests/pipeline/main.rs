//! Properties of the pipeline, on random grammars and mutated patterns.

mod agreement;
mod conflicts;
mod fuzz;
mod limits;
mod minimality;
mod simulation;
