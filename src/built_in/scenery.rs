//! The courtyard's own textures. All but the banner and the ivy tile.

use crate::texture::Texture;
use crate::texture::noise::{clouds, masonry, noise, random, smoothstep};
use base::color::rgb;
use glam::{IVec2, Vec2, Vec4};
use std::f32::consts::TAU;

/// Pale slabs, with a dark diamond where four of them meet.
pub async fn paving() -> Texture {
    Texture::from_uv(512, |uv| {
        let slab = (uv * 4.0).floor().as_ivec2();
        let to_edge = 0.5 - ((uv * 4.0).fract() - 0.5).abs();
        let diamond = to_edge.element_sum() - 0.2;
        let pale = rgb(0xb7a88f).lerp(rgb(0xe4dac6), 0.5 * random(slab, 1) + 0.5 * clouds(uv, 8, 2));
        let (stone, to_joint) = if diamond < 0.0 {
            (rgb(0x3f4650), -diamond)
        } else {
            (pale, diamond.min(to_edge.min_element()))
        };
        let grain = 0.85 + 0.25 * noise(uv, 256, 3);
        (rgb(0x574d40).lerp(stone, smoothstep(0.006, 0.018, to_joint)) * grain).extend(1.0)
    })
    .await
}

pub async fn stone() -> Texture {
    Texture::from_uv(256, |uv| {
        let (block, to_joint) = masonry(uv, 2, 4);
        let sand = rgb(0xc4b08c).lerp(rgb(0xeee3cb), 0.4 * random(block, 4) + 0.6 * clouds(uv, 16, 5));
        rgb(0x7a6c55).lerp(sand, smoothstep(0.001, 0.006, to_joint)).extend(1.0)
    })
    .await
}

pub async fn fluting() -> Texture {
    Texture::from_uv(256, |uv| {
        let groove = 0.72 + 0.28 * (uv.x * 8.0 * TAU).sin();
        (rgb(0xd2c4a6).lerp(rgb(0xf7f0e0), clouds(uv, 8, 6)) * groove).extend(1.0)
    })
    .await
}

/// Woven cloth with a gold border, a sunburst and a band of zigzags.
pub async fn banner(hex: u32) -> Texture {
    Texture::from_texels(128, 256, |x, y| {
        let point = Vec2::new(x as f32 - 63.5, y as f32 + 0.5);
        let to_edge = (64.0 - point.x.abs()).min(point.y).min(256.0 - point.y);
        let from_sun = point - Vec2::Y * 160.0;
        let ray = 30.0 + 9.0 * (12.0 * from_sun.to_angle()).cos();
        let zigzag = point.y - 58.0 - (point.x.rem_euclid(16.0) - 8.0).abs();
        let inside = [
            2.5 - (to_edge - 8.0).abs(),
            (ray - from_sun.length()).min((from_sun.length() - 15.0).abs() - 2.0),
            2.0 - (zigzag.abs() - 7.0).abs(),
        ];
        let gold = smoothstep(-0.7, 0.7, inside.into_iter().fold(f32::MIN, f32::max));
        (rgb(hex).lerp(rgb(0xf0c04a), gold) * if (x + y) % 2 == 0 { 1.0 } else { 0.85 }).extend(1.0)
    })
    .await
}

/// A spray of leaves, transparent between them.
pub async fn ivy() -> Texture {
    let leaves: Vec<_> = (0..46)
        .map(|i| {
            let chance = |seed| random(IVec2::splat(i), seed);
            let outward = Vec2::from_angle(TAU / 4.0 + (chance(7) - 0.5) * 1.25);
            let centre = Vec2::new(0.5, 0.0) + outward * Vec2::new(0.8, 1.0) * (0.88 - i as f32 / 60.0);
            (
                centre,
                outward.rotate(Vec2::from_angle(2.0 * chance(8) - 1.0)),
                rgb(0x24642c).lerp(rgb(0x8cc152), chance(9)),
            )
        })
        .collect();
    Texture::from_uv(256, |uv| {
        leaves.iter().filter(|leaf| leaf.0.distance_squared(uv) < 0.01).fold(
            Vec4::ZERO,
            |below, &(centre, along, green)| {
                let length = (uv - centre).dot(along) / 0.095;
                let width = (uv - centre).perp_dot(along).abs();
                let coverage = smoothstep(-0.003, 0.003, 0.042 * (1.0 - length * length) - width);
                below
                    .lerp((green * if width < 0.003 { 1.5 } else { 1.0 - 8.0 * width }).extend(1.0), coverage)
            },
        )
    })
    .await
}
