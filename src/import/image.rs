//! Image files to textures.

use crate::color::decode as decode_pixel;
use crate::texture::{MAX_SIZE, Texture, area_weights};
use glam::Vec4;
use image::{DynamicImage, GenericImageView, ImageDecoder, ImageReader};
use std::io::Cursor;

const MAX_PIXELS: u64 = 128_000_000;

pub struct Decoded(DynamicImage);

/// Goes by the content, not by the file's name. An error gives the cause.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let mut reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|error| error.to_string())?;
    if !reader.format().is_some_and(|format| format.reading_enabled()) {
        return Err("it is not a PNG or JPEG image".into());
    }
    reader.no_limits();
    let damaged = |error| format!("the image is damaged or cut short ({error})");
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(format!("{width}×{height} pixels is over the limit of 128 megapixels"));
    }
    let orientation = decoder.orientation().map_err(damaged)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    image.apply_orientation(orientation);
    Ok(Decoded(image))
}

impl Decoded {
    pub fn size(&self) -> (usize, usize) {
        (self.0.width() as usize, self.0.height() as usize)
    }

    /// The size of its texture: its own, unless that is too large.
    pub fn fitted_size(&self) -> (usize, usize) {
        let (width, height) = self.size();
        let longer = width.max(height).max(MAX_SIZE);
        let fit = |side: usize| ((side * MAX_SIZE) as f64 / longer as f64).round().max(1.0) as usize;
        (fit(width), fit(height))
    }

    pub async fn into_texture(self) -> Texture {
        let ((from_width, from_height), (width, height)) = (self.size(), self.fitted_size());
        let texel =
            |x: usize, y: usize| decode_pixel(self.0.get_pixel(x as u32, (from_height - 1 - y) as u32).0);
        Texture::from_texels(width, height, |x, y| {
            let columns = area_weights(x, from_width, width);
            let row = |(j, share): (usize, f32)| {
                columns.clone().map(|(i, part)| texel(i, j) * part).sum::<Vec4>() * share
            };
            area_weights(y, from_height, height).map(row).sum()
        })
        .await
    }
}
