//! Reading users' files.

pub mod image;
