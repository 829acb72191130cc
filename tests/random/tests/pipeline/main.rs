//! Properties of the pipeline, on random grammars and mutated patterns.

mod agreement;
mod causes;
mod classes;
mod conflicts;
mod contests;
mod fuzz;
mod groups;
mod limits;
mod minimality;
mod simulation;
