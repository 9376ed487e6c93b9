//! An opaque image as its file has it, at three bytes a texel in place of eight.

use crate::color::{ONE, Texel, decode, to_texel};
use glam::Vec4;

#[derive(Clone)]
pub struct Packed {
    pub codes: Vec<[u8; 3]>,
    /// What each code stands for.
    values: [i16; 256],
}

impl Packed {
    /// Data, such as normals, is stored without sRGB's curve.
    pub fn new(codes: Vec<[u8; 3]>, is_data: bool) -> Self {
        let value = |code: usize| match is_data {
            true => Vec4::splat(code as f32 / 255.0),
            false => decode([code as u8, 0, 0, 255]),
        };
        Self { codes, values: std::array::from_fn(|code| to_texel(value(code))[0]) }
    }

    #[inline(always)]
    pub fn unpack(&self, [r, g, b]: [u8; 3]) -> Texel {
        let value = |code: u8| self.values[usize::from(code)];
        [value(r), value(g), value(b), ONE]
    }
}
