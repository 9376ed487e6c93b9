//! The renderer behind Texture Lab. Data runs one way:
//!
//! settings → geometry → visible samples → footprints → filter → shade → pixels
//!
//! Conventions: uv (0, 0) is an image's bottom-left corner, screen (0, 0) is the top-left corner, and
//! the centres of pixels and texels lie at +0.5. Colours are linear and premultiplied by alpha until
//! the last step.
//!
//! The crate has no public Rust interface; `wasm` is its only way in.

mod built_in;
mod cache;
mod color;
mod filter;
mod frame;
mod import;
mod inspect;
mod job;
mod lab;
mod paint;
mod raster;
mod raycast;
mod rect;
mod scene;
mod settings;
mod shade;
mod simd;
mod sound;
#[cfg(test)]
mod testing;
mod texture;
mod variants;
mod wasm;

// A crate of its own, in src/glsl, that is used like any other part.
#[allow(clippy::single_component_path_imports)]
use glsl;
