//! A line of an MTL file that names a map: its options, and its path.

use crate::files::Files;
use crate::image::Usage;
use crate::model::Map;
use crate::model::Wrap;
use crate::text::{first_word, number, readings};
use glam::{Affine2, Vec2};

/// Each with the most values that it takes.
const OPTIONS: [(&str, usize); 14] = [
    ("-s", 3),
    ("-o", 3),
    ("-t", 3),
    ("-mm", 2),
    ("-bm", 1),
    ("-blendu", 1),
    ("-blendv", 1),
    ("-cc", 1),
    ("-clamp", 1),
    ("-imfchan", 1),
    ("-type", 1),
    ("-colorspace", 1),
    ("-boost", 1),
    ("-texres", 1),
];

#[derive(Clone)]
pub struct MapLine {
    /// Its readings, from the model's folder.
    pub paths: Vec<String>,
    scale: Vec2,
    offset: Vec2,
    clamp: bool,
    pub bump_multiplier: f32,
    /// Red, green or blue, if it asks for just one.
    pub channel: Option<usize>,
}

impl MapLine {
    /// Options come first, or now and then last. The rest is a path from `folder`, spaces included.
    pub fn read(text: &str, folder: &str) -> Option<Self> {
        let scale = Vec2::ONE;
        let offset = Vec2::ZERO;
        let mut line =
            Self { paths: Vec::new(), scale, offset, clamp: false, bump_multiplier: 1.0, channel: None };
        let rest = line.take_options(text, true);
        let is_option = |&at: &usize| OPTIONS.iter().any(|(name, _)| *name == first_word(&rest[at + 1..]).0);
        let end = rest.match_indices(" -").map(|(at, _)| at).find(is_option).unwrap_or(rest.len());
        line.take_options(rest[end..].trim_start(), false);
        let paths = [readings(rest)[0], readings(rest[..end].trim_end())[1]];
        line.paths = paths.map(|path| format!("{folder}{path}")).into();
        (!rest.is_empty()).then_some(line)
    }

    /// Returns what follows them.
    fn take_options<'a>(&mut self, mut rest: &'a str, path_follows: bool) -> &'a str {
        while let Some(&(option, most)) = OPTIONS.iter().find(|(name, _)| *name == first_word(rest).0) {
            rest = first_word(rest).1;
            for axis in 0..most {
                let (word, after) = first_word(rest);
                match (option, number(word).map(|value| value as f32)) {
                    (_, value) if most > 1 && (value.is_none() || path_follows && after.is_empty()) => break,
                    ("-s", Some(value)) if axis < 2 => self.scale[axis] = value,
                    ("-o", Some(value)) if axis < 2 => self.offset[axis] = value,
                    ("-bm", Some(value)) => self.bump_multiplier = value,
                    ("-clamp", _) => self.clamp = word.eq_ignore_ascii_case("on"),
                    ("-imfchan", _) => self.channel = ["r", "g", "b"].iter().position(|&name| name == word),
                    _ => {}
                }
                rest = after;
            }
        }
        rest
    }

    pub fn transform(&self) -> Affine2 {
        Affine2::from_translation(self.offset) * Affine2::from_scale(self.scale)
    }

    /// `uv` is the transform that the surface's uv will have had.
    pub async fn load(&self, usage: Usage, uv: Affine2, files: &mut Files<'_>) -> Option<Map> {
        let index = files.find_texture(&self.paths)?;
        Some(Map {
            wrap: [if self.clamp { Wrap::Clamp } else { Wrap::Repeat }; 2],
            placement: Map::placement(uv, self.transform()).unwrap_or(Map::IN_PLACE),
            ..files.map_in(index, usage).await?
        })
    }
}
