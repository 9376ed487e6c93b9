//! The built-in maps of the materials. Heights, normals and gloss are data, and never sRGB.

use crate::texture::Texture;
use crate::texture::noise::{clouds, random, smoothstep};
use base::color::{from_texel, rgb};
use base::job::paced;
use glam::{IVec2, Vec2, Vec3, Vec4};
use std::f32::consts::{PI, TAU};

const SIZE: usize = 512;

/// The distance from height 0 to height 1, as a fraction of the map's side. The normal map and the
/// displacement both use it, which is what makes them the same bumps.
pub const RELIEF: f32 = 0.036;

/// Cobblestones: a dome on each cell of a tiling Voronoi pattern.
pub async fn heights() -> Texture {
    const CELLS: i32 = 9;
    let texture = Texture::from_uv(SIZE, |uv| {
        let point = uv * CELLS as f32;
        let mut nearest = f32::MAX;
        let mut second = f32::MAX;
        for i in 0..9 {
            let cell = point.as_ivec2() + IVec2::new(i % 3 - 1, i / 3 - 1);
            let chance = |seed| 0.2 + 0.6 * random(cell.rem_euclid(IVec2::splat(CELLS)), seed);
            let distance = point.distance(cell.as_vec2() + Vec2::new(chance(1), chance(2)));
            (nearest, second) = (nearest.min(distance), second.min(nearest.max(distance)));
        }
        let rise = 1.0 - (1.0 - ((second - nearest) / 0.4).min(1.0)).powi(3);
        Vec3::splat(rise * (1.0 - 1.2 * nearest * nearest).max(0.0)).extend(1.0)
    });
    texture.await.into_data()
}

/// The tangent-space normals of a height map, stored as (n + 1) / 2.
pub async fn normals(heights: &Texture) -> Texture {
    let height = |x: usize, y: usize| from_texel(heights.texel(0, x % SIZE, y % SIZE)).x * RELIEF;
    let texture = Texture::from_texels(SIZE, SIZE, |x, y| {
        let rise =
            Vec2::new(height(x + 1, y) - height(x + SIZE - 1, y), height(x, y + 1) - height(x, y + SIZE - 1));
        let normal = (-rise * SIZE as f32 / 2.0).extend(1.0).normalize();
        ((normal + 1.0) / 2.0).extend(1.0)
    });
    texture.await.into_data()
}

/// A round badge on a transparent ground.
pub async fn logo() -> Texture {
    let ink = rgb(0x16233f);
    let paper = rgb(0xffc93c);
    let mut texture = Texture::level_zero(SIZE, SIZE, |x, y| {
        let from_centre = Vec2::new(x as f32, y as f32) + 0.5 - SIZE as f32 / 2.0;
        let radius = from_centre.length() / 0.68;
        let coverage = smoothstep(1.0, -1.0, radius - 112.0 - 5.0 * (20.0 * from_centre.to_angle()).cos());
        paper.lerp(ink, smoothstep(3.5, 2.0, (radius - 95.0).abs())).extend(1.0) * coverage
    })
    .await;
    let centre = Vec2::splat(SIZE as f32 / 2.0);
    texture.write("TEXTURE", centre + Vec2::Y * 18.0, 13.5, ink);
    texture.write("LAB", centre - Vec2::Y * 15.0, 28.0, ink);
    texture.build_pyramid().await;
    texture
}

/// Bare metal in thin, slightly bent lines, on a transparent ground.
pub async fn scratches() -> Texture {
    let mut texture = Texture::level_zero(SIZE, SIZE, |_, _| Vec4::ZERO).await;
    paced(0..70, 2, |i| {
        let chance = |seed| random(IVec2::splat(i as i32), seed);
        let start = (Vec2::new(chance(1), chance(2)) * 0.84 + 0.08) * SIZE as f32;
        let angle = 0.6 + (chance(3) * PI).cos().powi(3) * 1.4;
        let bend = (chance(4) - 0.5) * 0.1;
        let step = 2.0 + 10.0 * chance(5);
        let point = |n: i32| start + Vec2::from_angle(angle + bend * n as f32) * step * n as f32;
        let segments: Vec<_> = (-3..3).map(|n| [point(n), point(n + 1)]).collect();
        texture.stroke(&segments, 0.1 + 0.6 * chance(6), rgb(0xe6e8ec));
    })
    .await;
    texture.build_pyramid().await;
    texture
}

/// Polished and brushed bands, worn dull in patches.
pub async fn gloss() -> Texture {
    let texture = Texture::from_uv(SIZE / 2, |uv| {
        let band = smoothstep(-0.1, 0.1, (uv.element_sum() * 5.0 * TAU).sin());
        Vec3::splat((0.25 + 0.75 * band) * smoothstep(0.3, 0.45, clouds(uv, 8, 11))).extend(1.0)
    });
    texture.await.into_data()
}
