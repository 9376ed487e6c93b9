use super::bins::Corner;
use super::planes::{Divisor, Planes, barycentric_at, barycentric_planes};
use super::*;
use crate::rect::Rect;
use crate::scene::camera::Camera;
use crate::scene::model::{Model, Properties};
use crate::simd::splat;
use crate::testing::{on_both_targets, seeded, settings};
use crate::texture::noise::random;
use base::job::finish;
use base::mesh::{Mesh, Vertex};
use glam::{DVec2, DVec3, IVec2, Vec2, Vec3};
use proptest::prelude::*;

/// How many of the primitives cover each pixel's sample.
fn hits(primitives: &[Primitive], size: usize, offset: IVec2) -> Vec<u32> {
    let mut hits = vec![0; size * size];
    for (primitive, tile) in primitives
        .iter()
        .flat_map(|primitive| Rect::of_size(size, size).split(TILE).map(move |tile| (primitive, tile)))
    {
        coverage::cover(primitive, tile, offset, |x, y, covered, _| {
            for lane in (0..4).filter(|lane| covered.to_bitmask() >> lane & 1 == 1) {
                hits[y as usize * size + x as usize + lane] += 1;
            }
        });
    }
    hits
}

fn primitive(points: [[i32; 2]; 3]) -> Primitive {
    Primitive {
        corners: points.map(|point| Corner { at: IVec2::from(point) * SUBPIXELS + CENTRE, inv_w: 1.0 }),
        triangle: 0,
    }
}

#[test]
fn the_lectures_triangle_has_its_barycentric_coordinates() {
    let planes = barycentric_planes([[0.0, 0.0, 1.0], [4.0, 0.0, 1.0], [0.0, 4.0, 1.0]].map(DVec3::from));
    assert_eq!(barycentric_at(planes, DVec2::ONE), DVec3::new(0.5, 0.25, 0.25));
}

#[test]
fn an_edge_from_w_1_to_w_9_has_u_one_tenth_at_its_screen_midpoint() {
    let corners = [DVec3::new(0.0, 0.0, 1.0), DVec3::new(10.0 * 9.0, 0.0, 9.0), DVec3::new(0.0, 10.0, 1.0)];
    let u_at_midpoint = |affine| {
        let planes = Planes::new(corners, [DVec2::ZERO, DVec2::X, DVec2::Y], DVec2::ZERO, affine);
        Divisor::new(planes.q, splat(5.0), 0.0, 1.0).value(planes.uv[0]).to_array()[0]
    };
    assert!((u_at_midpoint(None) - 0.1).abs() < 1e-6);
    assert!((u_at_midpoint(Some(&primitive([[0, 0], [10, 0], [0, 10]]))) - 0.5).abs() < 1e-6);
}

#[test]
fn samples_on_top_and_left_edges_are_inside_and_others_are_not() {
    // Every edge passes through pixel centres.
    let upper = hits(&[primitive([[0, 0], [3, 0], [0, 3]])], 4, CENTRE);
    assert_eq!(upper, [1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
    let lower = hits(&[primitive([[3, 0], [3, 3], [0, 3]])], 4, CENTRE);
    assert_eq!(lower, [0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0]);
}

/// A plane of 8×8 cells whose inner vertices are moved by whole quarters of a unit.
fn jittered_plane(reach: f32, seed: u32) -> Mesh {
    let mut mesh = Mesh::default();
    mesh.add_patch(8, 8, |st| {
        let jitter = |axis| (random((st * 8.0).as_ivec2(), seed ^ axis) * 3.0).floor() - 1.0;
        let position = ((st * 2.0 - 1.0) + Vec2::new(jitter(1), jitter(2)) / 32.0) * reach;
        Vertex { position: position.extend(0.0), normal: Vec3::Z, uv: st }
    });
    mesh
}

fn covers_every_pixel_once(mesh: &Mesh, text: &str, offset: IVec2) -> bool {
    let camera = Camera::new(&settings(&format!("width=96 height=96 {text}")), 0.0);
    let model = finish(Model::new(mesh.clone(), Properties::default()));
    hits(&finish(Bins::new(&model, &camera, 4, &|_| true)).primitives, 96, offset)
        .iter()
        .all(|&count| count == 1)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[on_both_targets]
    fn shared_edges_through_samples_leave_no_hole_and_no_double_hit(seed: u32) {
        // Every vertex lies on a pixel's corner, and so does every sample.
        prop_assert!(covers_every_pixel_once(&jittered_plane(4.0 / 3.0, seed), "", IVec2::ZERO));
    }

    #[on_both_targets]
    fn nor_do_they_after_clipping(
        seed: u32, reach in 40.0..2000.0_f32, tilt in -50..50, turn in -15..15, roll in 0..360, offset in [0..256, 0..256],
    ) {
        // The plane fills the view, and reaches past the guard band and behind the camera.
        let pose = format!("rotate-x={tilt} rotate-y={turn} rotate-z={roll}");
        prop_assert!(covers_every_pixel_once(&jittered_plane(reach, seed), &pose, offset.into()));
    }
}
