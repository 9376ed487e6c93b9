//! The quick way to a bitmap, for the usual image: 8 bits of sRGB or of data, neither turned nor shrunk.

use super::Usage;
use crate::model::Bitmap;
use base::color::{decode, to_texel};
use base::job::paced;
use base::packed::Packed;
use image::DynamicImage;

pub async fn bitmap(image: &DynamicImage, usage: Usage) -> Option<Bitmap> {
    let kind = image.color();
    let width = image.width() as usize;
    let height = image.height() as usize;
    let rows = Rows { bytes: image.as_bytes(), width, height, channels: kind.channel_count().into() };
    let alpha_counts = match usage {
        _ if kind.bytes_per_pixel() != kind.channel_count() => return None,
        Usage::Mask | Usage::Heights => return None,
        Usage::Opaque | Usage::Data => false,
        Usage::Photo | Usage::WithAlpha => kind.has_alpha(),
    };
    if alpha_counts && !rows.are_opaque().await {
        return if rows.channels == 4 { Some(rows.translucent().await) } else { None };
    }
    let is_data = usage == Usage::Data;
    let packed = Some(Packed::new(rows.codes().await, is_data));
    Some(Bitmap { width, height, packed, is_data, is_opaque: true, ..Bitmap::default() })
}

struct Rows<'a> {
    bytes: &'a [u8],
    width: usize,
    height: usize,
    channels: usize,
}

impl Rows<'_> {
    /// From the bottom.
    async fn each(&self, visit: &mut dyn FnMut(&[u8])) {
        let length = self.width * self.channels;
        paced(0..self.height, (1 << 17) / self.width, |y| {
            visit(&self.bytes[(self.height - 1 - y) * length..][..length])
        })
        .await;
    }

    async fn are_opaque(&self) -> bool {
        let last = self.channels - 1;
        let mut all = true;
        self.each(&mut |row| {
            all = all && row[last..].iter().step_by(self.channels).all(|&alpha| alpha == 255)
        })
        .await;
        all
    }

    async fn codes(&self) -> Vec<[u8; 3]> {
        let mut codes = Vec::with_capacity(self.width * self.height);
        self.each(&mut |row| match self.channels {
            3 => codes.extend_from_slice(row.as_chunks().0),
            4 => codes.extend(row.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b])),
            _ => codes.extend(row.iter().step_by(self.channels).map(|&grey| [grey; 3])),
        })
        .await;
        codes
    }

    async fn translucent(&self) -> Bitmap {
        let Self { width, height, .. } = *self;
        let opaque = Packed::new(Vec::new(), false);
        let texel = |&pixel: &[u8; 4]| match pixel {
            [r, g, b, 255] => opaque.unpack([r, g, b]),
            [.., 0] => [0; 4],
            _ => to_texel(decode(pixel)),
        };
        let mut texels = Bitmap::room_for(width, height);
        self.each(&mut |row| texels.extend(row.as_chunks().0.iter().map(texel))).await;
        Bitmap { width, height, texels, faint_colors: self.codes().await, ..Bitmap::default() }
    }
}
