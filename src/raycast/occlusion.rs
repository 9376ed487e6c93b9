//! Baking ambient occlusion: for each texel, the share of its sky that no nearby triangle hides.

use super::{Bvh, charts};
use crate::raster::SUBPIXELS;
use crate::raster::planes::{barycentric_at, barycentric_planes};
use crate::raster::samples::spread;
use crate::rect::Rect;
use crate::scene::model::Model;
use crate::scene::ray::Ray;
use crate::texture::Texture;
use crate::texture::noise::random;
use base::job::{collect, paced};
use base::mesh::Mesh;
use glam::{DVec2, DVec3, IVec2, Vec2, Vec3};
use std::f32::consts::TAU;

const RAYS: usize = 48;
/// How far a ray looks; the square is 2 wide. Without a limit a room would be black.
const REACH: f64 = 0.8;

/// The model's mesh with second uv, and the map that they lead into.
pub async fn bake(model: &Model) -> (Mesh, Texture) {
    let side = if model.properties.unique_uv { 256 } else { 512 };
    let mut mesh = Mesh::clone(&model.mesh);
    mesh.second_uvs =
        if model.properties.unique_uv { mesh.uvs.clone() } else { charts::unwrap(&mesh, side).await };

    let owners = owners(&mesh, side).await;
    let bvh = Bvh::of(model).await;
    let directions = hemisphere();
    let mut values = Vec::with_capacity(side * side);
    paced(0..side * side, 64, |texel| {
        let spin = random(IVec2::splat(texel as i32), 0) * TAU;
        values.push(
            owners[texel]
                .map(|(triangle, weights)| openness(model, &bvh, triangle, weights, &directions, spin)),
        );
    })
    .await;

    // The first pass smooths the noise of so few rays. All three grow the charts into the gaps between
    // them, where a filter would otherwise find a colour that belongs to nothing.
    for pass in 0..3 {
        values = collect(side * side, |texel| {
            let around = Rect::new((texel % side) as i32 - 1, (texel / side) as i32 - 1, 3, 3)
                .intersect(Rect::of_size(side, side));
            let known = around.points().filter_map(|(x, y)| values[y as usize * side + x as usize]);
            let (sum, count) = known.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
            values[texel].filter(|_| pass > 0).or((count > 0.0).then(|| sum / count))
        })
        .await;
    }
    let texture =
        Texture::from_texels(side, side, |x, y| Vec3::splat(values[y * side + x].unwrap_or(1.0)).extend(1.0));
    (mesh, texture.await)
}

/// For each texel, the triangle that lies on its centre, and the barycentric coordinates there.
async fn owners(mesh: &Mesh, side: usize) -> Vec<Option<(usize, Vec3)>> {
    let mut owners = vec![None; side * side];
    paced(0..mesh.triangles.len(), (mesh.triangles.len() / 256).min(2048), |triangle| {
        let [a, b, c] = mesh.corners(&mesh.second_uvs, triangle).map(|uv| uv.as_dvec2() * side as f64);
        let planes = barycentric_planes([a, b, c].map(|corner| corner.extend(1.0)));
        let area = Rect::covering(a.min(b).min(c).as_vec2(), a.max(b).max(c).as_vec2());
        for (x, y) in area.intersect(Rect::of_size(side, side)).points() {
            let weights = barycentric_at(planes, DVec2::new(x.into(), y.into()) + 0.5);
            if weights.cmpge(DVec3::splat(-1e-9)).all() {
                owners[y as usize * side + x as usize] = Some((triangle, weights.as_vec3()));
            }
        }
    })
    .await;
    owners
}

/// Directions about +z, more of them where the cosine is large, because light from there counts more.
fn hemisphere() -> Vec<Vec3> {
    let direction = |offset: IVec2| {
        let Vec2 { x: area, y: turn } = offset.as_vec2() / SUBPIXELS as f32;
        (Vec2::from_angle(turn * TAU) * area.sqrt()).extend((1.0 - area).sqrt())
    };
    spread(RAYS).into_iter().map(direction).collect()
}

fn openness(model: &Model, bvh: &Bvh, triangle: usize, weights: Vec3, directions: &[Vec3], spin: f32) -> f32 {
    let mesh = &model.mesh;
    let [a, b, c] = mesh.corners(&mesh.positions, triangle);
    let plane = (b - a).cross(c - a).normalize_or(Vec3::Z);
    // Rays go about the triangle's own normal. About a smoothed one, some would start into the surface.
    let normal = plane * plane.dot(mesh.corners(&mesh.normals, triangle).iter().sum()).signum();
    let (tangent, bitangent) = normal.any_orthonormal_pair();
    let point = a * weights.x + b * weights.y + c * weights.z;
    let origin = (point + normal * 2e-4 * point.length().max(1.0)).as_dvec3();

    let spin = Vec2::from_angle(spin);
    // A cut-out is mostly holes, and would cast the shade of its whole card.
    let is_solid = |triangle| model.properties.surfaces[mesh.surface(triangle)].cutoff.is_none();
    let is_open = |direction: &&Vec3| {
        let across = spin.rotate(direction.truncate());
        let direction = (tangent * across.x + bitangent * across.y + normal * direction.z).as_dvec3();
        !bvh.is_blocked(&Ray { origin, direction }, 0.0..REACH, is_solid)
    };
    directions.iter().filter(is_open).count() as f32 / directions.len() as f32
}
