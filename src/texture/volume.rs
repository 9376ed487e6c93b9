//! A solid texture: a block of texels with a pyramid of its own, in which each level is an eighth.

use super::encoding::Encoding;
use super::noise::{noise, smoothstep};
use super::{Level, Texture};
use base::color::{ENCODER, Pixel, decode, rgb, to_texel};
use base::job::paced;
use glam::{IVec3, Vec2, Vec3, Vec4};

pub const SIDE: usize = 128;

pub struct Volume {
    /// Each level is a cube, slice by slice from z = 0. Two million texels are worth keeping as sRGB codes.
    levels: Vec<Vec<Pixel>>,
    encoding: Encoding,
}

impl Volume {
    /// Growth rings around a slanted trunk.
    pub async fn wood(encoding: Encoding) -> Self {
        let light = rgb(0xe9c088);
        let dark = rgb(0x7d4620);
        let mut levels = vec![
            Self::level(SIDE, |texel| {
                let point = (texel.as_vec3() + 0.5) / SIDE as f32;
                let across = Vec2::new(point.x - 0.3 - 0.25 * point.z, point.y - 0.3 - 0.15 * point.z);
                let wobble = noise(Vec2::new(point.x + 0.2 * point.z, point.y), 4, 1)
                    + 0.3 * noise(Vec2::new(point.z, point.y), 8, 2);
                let ring = (across.length() * 17.0 + wobble * 1.1).fract();
                let late_wood = smoothstep(0.2, 0.8, ring) * smoothstep(1.0, 0.82, ring);
                (light.lerp(dark, late_wood) * (0.9 + 0.15 * noise(across, 64, 3))).extend(1.0)
            })
            .await,
        ];
        for side in (0..SIDE.ilog2()).rev().map(|power| 1 << power) {
            let fine = &levels[levels.len() - 1];
            let corner = |texel: IVec3, i: i32| {
                stored(fine[index(texel * 2 + IVec3::new(i & 1, i >> 1 & 1, i >> 2), 2 * side)], encoding)
            };
            let coarse = Self::level(side, |texel| {
                encoding.decode((0..8).map(|i| corner(texel, i)).sum::<Vec4>() / 8.0)
            })
            .await;
            levels.push(coarse);
        }
        Self { levels, encoding }
    }

    async fn level(side: usize, color: impl Fn(IVec3) -> Vec4) -> Vec<Pixel> {
        let mut texels = Vec::with_capacity(side.pow(3));
        paced(0..side * side, 32, |row| {
            let y = (row % side) as i32;
            let z = (row / side) as i32;
            texels.extend((0..side as i32).map(|x| ENCODER.encode(to_texel(color(IVec3::new(x, y, z))))));
        })
        .await;
        texels
    }

    pub fn texel(&self, level: usize, at: IVec3) -> Vec4 {
        stored(self.levels[level][index(at, SIDE >> level)], self.encoding)
    }

    /// The cut at `depth`, from 0 to 1, through every level.
    pub fn slice(&self, depth: f32) -> Texture {
        let cut = |(texels, level): (&Vec<Pixel>, Level)| {
            let z = ((depth * level.width as f32) as usize).min(level.width - 1);
            texels[z * level.width.pow(2)..][..level.width.pow(2)]
                .iter()
                .map(|&pixel| to_texel(stored(pixel, self.encoding)))
                .collect::<Vec<_>>()
        };
        let levels = super::pyramid::layout(SIDE, SIDE);
        let texels = self.levels.iter().zip(levels.clone()).flat_map(cut).chain([[0; 4]]).collect();
        Texture {
            texels,
            packed: None,
            levels,
            is_data: false,
            is_opaque: true,
            encoding: self.encoding,
            faint_colors: Vec::new(),
        }
    }

    /// Where a point of the model lies in the block, which spans −1 to 1.
    pub fn coordinates(position: Vec3) -> Vec3 {
        position * 0.5 + 0.5
    }
}

/// An opaque texel, as filters read it.
fn stored(pixel: Pixel, encoding: Encoding) -> Vec4 {
    if encoding.codes { Vec4::from(pixel.map(f32::from)) / 255.0 } else { decode(pixel) }
}

fn index(at: IVec3, side: usize) -> usize {
    (at.z as usize * side + at.y as usize) * side + at.x as usize
}
