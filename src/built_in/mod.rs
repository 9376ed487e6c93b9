//! The models and textures that come with the lab.

pub mod maps;
pub mod models;
mod patterns;
mod scenery;
#[cfg(test)]
mod tests;
pub mod textures;
