//! PNG files, decoded row by row, so that a large one does not hold the page up.

use super::{Decoded, MAX_DECODER_BYTES, check_size, damaged};
use base::job::{paced, pause, report};
use bytemuck::{Pod, cast_slice_mut};
use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer};
use png::{BitDepth, ColorType, InterlaceInfo, Limits, Transformations};
use std::io::Cursor;

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// The image, and its colour profile.
pub async fn decode(bytes: &[u8]) -> Result<(Decoded, Option<Vec<u8>>), String> {
    let limits = Limits { bytes: MAX_DECODER_BYTES as usize };
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(bytes), limits);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    check_size(width.into(), height.into())?;
    // Palettes, and samples of under 8 bits, come out as plain bytes.
    decoder.set_transformations(Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let orientation = reader.info().exif_metadata.as_deref().and_then(Orientation::from_exif_chunk);
    let profile =
        reader.info().icc_profile.as_deref().filter(|_| color_code(bytes).is_none()).map(<[u8]>::to_vec);

    let (color, depth) = reader.output_color_type();
    let image: Option<DynamicImage> = if depth == BitDepth::Sixteen {
        let mut all = samples::<u16>(&mut reader).await?;
        paced(0..all.len(), 1 << 18, |i| all[i] = u16::from_be(all[i])).await;
        match color {
            ColorType::Grayscale => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageLuma16),
            ColorType::GrayscaleAlpha => {
                ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageLumaA16)
            }
            ColorType::Rgba => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageRgba16),
            _ => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageRgb16),
        }
    } else {
        let all = samples::<u8>(&mut reader).await?;
        match color {
            ColorType::Grayscale => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageLuma8),
            ColorType::GrayscaleAlpha => {
                ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageLumaA8)
            }
            ColorType::Rgba => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageRgba8),
            _ => ImageBuffer::from_raw(width, height, all).map(DynamicImage::ImageRgb8),
        }
    };
    let image = image.ok_or_else(|| damaged("rows are missing"))?;
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    Ok((Decoded { orientation, ..Decoded::new(image) }, profile))
}

/// All rows from the top, in the file's byte order.
async fn samples<T: Pod>(reader: &mut Reader<'_>) -> Result<Vec<T>, String> {
    let width = reader.info().width as usize;
    let height = reader.info().height as usize;
    let pixel_bytes = reader.output_color_type().0.samples() * size_of::<T>();
    let stride = width * pixel_bytes;
    let length = width * height * pixel_bytes / size_of::<T>();
    let mut all = Vec::with_capacity(length);
    let mut done = 0;
    while let Some(row) = reader.next_interlaced_row().map_err(damaged)? {
        let data = row.data();
        let start = done;
        done += data.len();
        if let InterlaceInfo::Adam7(place) = row.interlace() {
            all.resize(length, T::zeroed());
            png::expand_interlaced_row(cast_slice_mut(&mut all), stride, data, place, 8 * pixel_bytes as u8);
        } else {
            all.resize(done / size_of::<T>(), T::zeroed());
            cast_slice_mut(&mut all)[start..].copy_from_slice(data);
        }
        if done >> 16 > start >> 16 {
            report(done, stride * height);
            pause().await;
        }
    }
    Ok(all)
}

pub const SRGB: &[u8] = &[1, 13];

/// The numbers of its primaries and its curve, if it gives them. They go before any profile.
pub fn color_code(bytes: &[u8]) -> Option<&[u8]> {
    let length = |at: usize| Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let chunks = std::iter::successors(Some(8_usize), |&at| at.checked_add(length(at)?)?.checked_add(12));
    let mut starts = chunks.map_while(|at| bytes.get(at..)?.get(4..10));
    starts.find_map(|start| start.strip_prefix(b"cICP"))
}
