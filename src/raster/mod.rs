//! The rasterizer: which triangle is in front at each sample, and its attributes there.
//!
//! Read `plain.rs` first: it does all of that in one short file. The rest is the same, made fast.
//! Triangles are clipped, snapped to a fixed-point grid and sorted into tiles (`bins`). Snapped
//! corners decide coverage, where only exact arithmetic keeps shared edges free of holes (`coverage`).
//! Attributes come from the unsnapped triangle, so snapping never shifts a texture (`planes`).

pub mod batch;
mod bins;
pub mod clip;
pub mod coverage;
#[cfg(test)]
mod plain;
#[cfg(test)]
mod plain_tests;
pub mod planes;
pub mod samples;
#[cfg(test)]
mod tests;
pub mod visible;

pub use bins::{Bins, Primitive};

/// The side of a tile, in pixels.
pub const TILE: i32 = 64;

/// Screen positions are whole numbers of 1/256 pixel.
pub const SUBPIXEL_BITS: i32 = 8;
pub const SUBPIXELS: i32 = 1 << SUBPIXEL_BITS;

/// A pixel's centre, as an offset from its top-left corner.
pub const CENTRE: glam::IVec2 = glam::IVec2::splat(SUBPIXELS / 2);
