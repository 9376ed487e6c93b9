//! Looking into a scene: what is where, and the pictures that explain it.

pub mod lines;
pub mod pick;
pub mod texture_view;
