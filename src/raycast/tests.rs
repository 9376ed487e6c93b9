use super::occlusion::bake;
use super::*;
use crate::scene::model::{Model, Properties};
use crate::scene::ray::Ray;
use crate::testing::*;
use base::color::from_texel;
use base::job::finish;
use base::mesh::{Mesh, Vertex};
use glam::Vec2;
use glam::Vec3;
use proptest::prelude::*;

#[test]
fn rays_and_the_rasterizer_agree_to_35_decibels() {
    for pose in [
        "rotate-x=60 rotate-z=20",
        "model=torus rotate-x=50",
        "model=floor",
        "model=courtyard",
        "model=sphere material=environment",
    ] {
        let by = |renderer| render(&scene(&format!("width=200 height=160 renderer={renderer} {pose}")));
        let decibels = psnr(&by("raster"), &by("raycast"));
        assert!(decibels >= 35.0, "{pose}: {decibels}");
    }
}

/// The baked value on a floor, `distance` from where a wall may stand across its middle.
fn on_floor(with_wall: bool, distance: f32) -> f32 {
    let mut mesh = Mesh::default();
    mesh.add_patch(1, 1, |uv| Vertex {
        position: Vec3::new(2.0 * uv.x - 1.0, 0.0, 1.0 - 2.0 * uv.y),
        normal: Vec3::Y,
        uv,
    });
    if with_wall {
        mesh.add_patch(1, 1, |uv| Vertex {
            position: Vec3::new(2.0 * uv.x - 1.0, uv.y, 0.0),
            normal: Vec3::Z,
            uv,
        });
    }
    let (mesh, map) = finish(bake(&finish(Model::new(mesh, Properties::default()))));
    let uv = mesh.second_uvs[0].lerp(mesh.second_uvs[3], 0.5 - distance / 2.0) * map.size();
    from_texel(map.texel(0, uv.x as usize, uv.y as usize)).x
}

#[test]
fn baked_occlusion_is_1_in_the_open_and_a_half_at_the_foot_of_a_wall() {
    assert_eq!(on_floor(false, 0.01), 1.0);
    assert!((on_floor(true, 0.01) - 0.5).abs() < 0.04);
}

#[test]
fn the_courtyards_charts_do_not_overlap() {
    let scene = scene("model=courtyard");
    let mesh = scene.mesh();
    let uvs = finish(charts::unwrap(scene.mesh(), 512));
    assert!(uvs.iter().all(|uv| uv.cmpge(Vec2::ZERO).all() && uv.cmple(Vec2::ONE).all()));
    // Triangles whose centres fall in one texel must be neighbours in the model too.
    let mut owners = std::collections::HashMap::new();
    for triangle in 0..mesh.triangles.len() {
        let texel = (mesh.blend(&uvs, triangle, Vec3::splat(1.0 / 3.0)) * 512.0).as_ivec2();
        let centre = mesh.blend(&mesh.positions, triangle, Vec3::splat(1.0 / 3.0));
        assert!(owners.entry(texel).or_insert(centre).distance(centre) < 0.2);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_hierarchy_finds_what_testing_every_triangle_finds(from in prop::array::uniform3(-2.0..2.0), to in prop::array::uniform3(-0.7..0.7)) {
        let scene = scene("model=torus width=1 height=1");
        let mesh = scene.mesh();
        let ray = Ray { origin: from.into(), direction: DVec3::from(to) - DVec3::from(from) };
        let hits = (0..mesh.triangles.len()).map(|triangle| ray.meet_plane(mesh.corners(&mesh.positions, triangle)));
        let nearest = hits.filter(|hit| hit.t >= 0.0 && hit.barycentric.min_element() >= 0.0).map(|hit| hit.t).reduce(f64::min);
        let found = finish(Bvh::of(&scene.model)).nearest(&ray, 0.0..f64::INFINITY, |_, _| true);
        prop_assert_eq!(found.map(|(_, t)| t), nearest);
    }
}
