//! What the renderer and the importer share: colour, meshes, and work that pauses.

pub mod area;
pub mod color;
pub mod job;
pub mod mesh;
