//! What the crates share: colour, meshes, work that pauses, and guesses at misspelt names.

pub mod area;
pub mod color;
pub mod job;
pub mod mesh;
pub mod spelling;
