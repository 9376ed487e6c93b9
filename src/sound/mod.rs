//! Pictures as sound. The core says what is to be heard, and the page plays it.

mod row;
#[cfg(test)]
mod tests;

pub use row::row;

use crate::frame::image::Image;
use base::color::{Pixel, decode};
use base::job::paced;
use serde::Serialize;
use tsify::Tsify;

const LOWEST_HZ: f32 = 150.0;
const HIGHEST_HZ: f32 = 900.0;
const COLUMN_SECONDS: f32 = 0.005;

/// Less red than this is a tint, not a line.
const FAINTEST: f32 = 0.1;

/// What one column sounds like.
#[derive(Clone, Copy, Serialize, Tsify)]
pub struct Note {
    pub hz: f32,
    /// From 0, silence, to 1.
    pub loudness: f32,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Sound {
    pub column_seconds: f32,
    pub notes: Vec<Note>,
    /// Samples to play as they are. With none, the notes are played.
    pub wave: Vec<f32>,
    pub sample_rate: f32,
}

/// For pure red mixed with any grey, this is the share of the red. Orange and purple get 0.
fn redness(pixel: Pixel) -> f32 {
    let [r, g, b, _] = decode(pixel).into();
    let excess = r - g.max(b);
    if excess >= FAINTEST && (g - b).abs() < 0.2 * excess { excess } else { 0.0 }
}

/// Each column's pitch is the height of its topmost red. Equal steps in height are equal musical
/// intervals. With `pure_red`, red that a filter has mixed with anything else does not count.
pub async fn tune(image: &Image, pure_red: bool) -> Sound {
    let measure = |pixel: Pixel| match pure_red {
        true => f32::from(pixel[0] >= 254 && pixel[1].max(pixel[2]) <= 1 && pixel[3] == 255),
        false => redness(pixel),
    };
    let mut notes = Vec::new();
    paced(0..image.width, 32768 / image.height, |x| {
        let column = (0..image.height).map(|y| (y, measure(image.pixels[y * image.width + x])));
        let mut line = column.skip_while(|&(_, red)| red == 0.0).take_while(|&(_, red)| red > 0.0).peekable();
        let height = line.peek().map_or(0.0, |&(y, _)| 1.0 - (y as f32 + 0.5) / image.height as f32);
        // A line's topmost pixel is its soft rim, so the loudness is that of its reddest.
        let loudness = line.fold(0.0, |most, (_, red)| red.max(most));
        notes.push(Note { hz: LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ).powf(height), loudness });
    })
    .await;
    Sound { column_seconds: COLUMN_SECONDS, notes, wave: Vec::new(), sample_rate: 0.0 }
}
