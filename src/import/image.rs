//! Image files to textures. PNG, JPEG and TGA are decoded here, because a browser's canvas would
//! round the colours of translucent texels and cut 16 bits to 8.

use crate::color::{decode as decode_pixel, srgb_to_linear};
use crate::job::collect;
use crate::texture::{Texture, area_weights};
use glam::Vec4;
use image::metadata::Orientation;
use image::{DynamicImage, GenericImageView, ImageDecoder, ImageFormat, ImageReader, RgbaImage};
use std::io::Cursor;

const MAX_PIXELS: u64 = 128_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Usage {
    /// Alone, and so the way up that its EXIF tag says. A model's uv were made for the stored pixels.
    Photo,
    WithAlpha,
    /// Its alpha is to be ignored.
    Opaque,
    Data,
}

pub struct Decoded {
    image: DynamicImage,
    orientation: Orientation,
}

/// Goes by the content, not by the file's name.
pub fn own_format(bytes: &[u8]) -> Option<ImageFormat> {
    match *bytes {
        [0x89, b'P', b'N', b'G', ..] => Some(ImageFormat::Png),
        [0xff, 0xd8, 0xff, ..] => Some(ImageFormat::Jpeg),
        // TGA has no signature, but few other files have a header whose every field makes sense as one.
        [
            _,
            has_palette @ (0 | 1),
            kind @ (1..=3 | 9..=11),
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            w0,
            w1,
            h0,
            h1,
            8 | 15 | 16 | 24 | 32,
            0..0x40,
            ..,
        ] => (w0 | w1 > 0 && h0 | h1 > 0 && (has_palette == 1 || kind & 7 != 1)).then_some(ImageFormat::Tga),
        _ => None,
    }
}

fn check_size(width: u64, height: u64) -> Result<(), String> {
    match width.saturating_mul(height) {
        0 => Err("it has no pixels".into()),
        1..=MAX_PIXELS => Ok(()),
        _ => Err(format!("at {width}×{height} pixels it is over the limit of 128 megapixels")),
    }
}

/// Refuses an image whose first bytes say that it is too large. Any other fault is left for decoding.
pub fn check_header(bytes: &[u8]) -> Result<(), String> {
    let size = match own_format(bytes) {
        Some(format) => ImageReader::with_format(Cursor::new(bytes), format)
            .into_dimensions()
            .ok()
            .map(|(x, y)| (x.into(), y.into())),
        None => imagesize::blob_size(bytes).ok().map(|size| (size.width as u64, size.height as u64)),
    };
    size.map_or(Ok(()), |(width, height)| check_size(width, height))
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let format = own_format(bytes).ok_or("it is not a PNG, JPEG or TGA image")?;
    let damaged = |error: image::ImageError| {
        format!("the image is damaged or cut short ({})", error.to_string().trim())
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    // Ours is the limit that counts. This one only stops a false chunk length from taking all memory.
    let mut limits = image::Limits::no_limits();
    limits.max_alloc = Some(9 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok(Decoded { image: DynamicImage::from_decoder(decoder).map_err(damaged)?, orientation })
}

impl Decoded {
    pub fn from_rgba(width: u32, pixels: Vec<u8>) -> Result<Self, String> {
        let height = (pixels.len() / 4) as u32 / width.max(1);
        check_size(width.into(), height.into())?;
        let image =
            RgbaImage::from_raw(width, height, pixels).ok_or("the browser decoded only a part of it")?;
        Ok(Self { image: image.into(), orientation: Orientation::NoTransforms })
    }

    /// Whether rows and columns change places, and then whether x and y run backwards in the file.
    fn turn(&self, usage: Usage) -> [bool; 3] {
        match if usage == Usage::Photo { self.orientation.to_exif() } else { 1 } {
            2 => [false, true, false],
            3 => [false, true, true],
            4 => [false, false, true],
            5 => [true, false, false],
            6 => [true, false, true],
            7 => [true, true, true],
            8 => [true, true, false],
            _ => [false; 3],
        }
    }

    pub fn size(&self, usage: Usage) -> (usize, usize) {
        let (width, height) = (self.image.width() as usize, self.image.height() as usize);
        if self.turn(usage)[0] { (height, width) } else { (width, height) }
    }

    /// The size of its texture: its own, unless a side is longer than `longest`.
    pub fn fitted_size(&self, usage: Usage, longest: usize) -> (usize, usize) {
        let (width, height) = self.size(usage);
        let shrink = (longest as f64 / width.max(height) as f64).min(1.0);
        let fit = |side: usize| (side as f64 * shrink).round().max(1.0) as usize;
        (fit(width), fit(height))
    }

    /// Linear and premultiplied, from the file's own (x, y).
    fn color(&self, x: u32, y: u32, usage: Usage) -> Vec4 {
        let deep = match &self.image {
            DynamicImage::ImageLuma16(image) => {
                Some([image[(x, y)][0], image[(x, y)][0], image[(x, y)][0], u16::MAX])
            }
            DynamicImage::ImageLumaA16(image) => Some([0, 0, 0, 1].map(|i| image[(x, y)][i])),
            DynamicImage::ImageRgb16(image) => {
                Some([image[(x, y)][0], image[(x, y)][1], image[(x, y)][2], u16::MAX])
            }
            DynamicImage::ImageRgba16(image) => Some(image[(x, y)].0),
            _ => None,
        };
        let has_alpha = matches!(usage, Usage::Photo | Usage::WithAlpha);
        let stored = match (deep, usage) {
            (Some(deep), _) => Vec4::from(deep.map(f32::from)) / 65535.0,
            (None, Usage::Data) => Vec4::from(self.image.get_pixel(x, y).0.map(f32::from)) / 255.0,
            (None, _) => {
                let [r, g, b, a] = self.image.get_pixel(x, y).0;
                return decode_pixel([r, g, b, if has_alpha { a } else { 255 }]);
            }
        };
        let color =
            if usage == Usage::Data { stored.truncate() } else { stored.truncate().map(srgb_to_linear) };
        color.extend(1.0) * if has_alpha { stored.w } else { 1.0 }
    }

    /// Any shrinking averages by area, in linear light.
    pub async fn into_texture(self, usage: Usage, longest: usize) -> Texture {
        let (from, to, [swaps, flips_x, flips_y]) =
            (self.size(usage), self.fitted_size(usage, longest), self.turn(usage));
        let place = |x: usize, y: usize| {
            let (x, y) = (x as u32, (from.1 - 1 - y) as u32);
            let (x, y) = if swaps { (y, x) } else { (x, y) };
            let flipped = |flips: bool, i: u32, count: u32| if flips { count - 1 - i } else { i };
            (flipped(flips_x, x, self.image.width()), flipped(flips_y, y, self.image.height()))
        };
        let texel = |x, y| {
            let (x, y) = place(x, y);
            self.color(x, y, usage)
        };
        let shrunk = |x, y| {
            let row = |j| area_weights(x, from.0, to.0).map(|(i, share)| texel(i, j) * share).sum::<Vec4>();
            area_weights(y, from.1, to.1).map(|(j, share)| row(j) * share).sum()
        };
        let mut texture =
            Texture::from_texels(to.0, to.1, |x, y| if from == to { texel(x, y) } else { shrunk(x, y) })
                .await;
        if !texture.is_opaque && from == to {
            texture.faint_colors = collect(to.0 * to.1, |i| {
                let (x, y) = place(i % to.0, i / to.0);
                let [r, g, b, _] = self.image.get_pixel(x, y).0;
                [r, g, b]
            })
            .await;
        }
        if usage == Usage::Data { texture.into_data() } else { texture }
    }
}
