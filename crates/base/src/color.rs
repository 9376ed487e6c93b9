//! Colour in linear light, and its conversion to and from sRGB.
//!
//! Averaging sRGB codes darkens an image: half black and half white is code 188, not 128. So texels
//! are decoded before any filtering, and each pixel is encoded once, at the end.

use glam::{Vec3, Vec4};
use std::sync::LazyLock;

/// Red, green, blue and alpha, linear and premultiplied, from 0 to [`ONE`]. Fifteen bits keep even the
/// darkest sRGB codes ten steps apart, and two texels fit in one SIMD register.
pub type Texel = [i16; 4];
pub const ONE: i16 = i16::MAX;

/// sRGB-encoded red, green, blue and straight alpha, as a canvas wants them.
pub type Pixel = [u8; 4];

pub fn to_texel(color: Vec4) -> Texel {
    let scaled = color.clamp(Vec4::ZERO, Vec4::ONE) * f32::from(ONE) + 0.5;
    scaled.to_array().map(|channel| channel as i16)
}

pub fn from_texel(texel: Texel) -> Vec4 {
    Vec4::from_array(texel.map(f32::from)) / f32::from(ONE)
}

pub fn srgb_to_linear(value: f32) -> f32 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

pub fn linear_to_srgb(value: f32) -> f32 {
    if value <= 0.003_130_8 { value * 12.92 } else { 1.055 * value.powf(1.0 / 2.4) - 0.055 }
}

static DECODED: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|code| srgb_to_linear(code as f32 / 255.0)));

pub fn decode(pixel: Pixel) -> Vec4 {
    let [r, g, b] = [pixel[0], pixel[1], pixel[2]].map(|code| DECODED[usize::from(code)]);
    Vec4::new(r, g, b, 1.0) * (f32::from(pixel[3]) / 255.0)
}

/// The linear form of an sRGB colour written `0xrrggbb`.
pub fn rgb(hex: u32) -> Vec3 {
    let [_, r, g, b] = hex.to_be_bytes();
    decode([r, g, b, 255]).truncate()
}

/// The linear colour that the screen shows as `shown`, for false colours that are meant as codes.
pub fn displayed(shown: Vec3) -> Vec4 {
    let [r, g, b] = (shown * 255.0 + 0.5).to_array().map(|code| code as u8);
    decode([r, g, b, 255])
}

/// The mean squared difference of the three colour channels, in codes.
pub fn squared_error(a: Pixel, b: Pixel) -> f32 {
    (0..3).map(|i| f32::from(a[i].abs_diff(b[i])).powi(2)).sum::<f32>() / 3.0
}

/// The sRGB code of every 15-bit linear value.
pub struct Encoder([u8; 1 << 15]);

pub static ENCODER: LazyLock<Encoder> = LazyLock::new(|| {
    Encoder(std::array::from_fn(|value| (linear_to_srgb(value as f32 / f32::from(ONE)) * 255.0 + 0.5) as u8))
});

impl Encoder {
    /// For an opaque colour.
    #[inline(always)]
    pub fn encode(&self, texel: Texel) -> Pixel {
        // The mask changes no value; it spares the bounds check.
        let bits = bytemuck::cast::<_, u64>(texel);
        let code = |channel: u32| {
            u32::from(self.0[(bits >> (16 * channel)) as usize & ONE as usize]) << (8 * channel)
        };
        (code(0) | code(1) | code(2) | 255 << 24).to_le_bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_survives_decoding_and_encoding() {
        for code in 0..=255 {
            let pixel = [code, 255 - code, code / 2, 255];
            assert_eq!(ENCODER.encode(to_texel(decode(pixel))), pixel);
        }
    }

    #[test]
    fn code_128_is_a_fifth_of_the_light() {
        // ((128 / 255 + 0.055) / 1.055) ^ 2.4, from IEC 61966-2-1.
        assert!((rgb(0x80_80_80).x - 0.215_860_5).abs() < 1e-6);
    }
}
