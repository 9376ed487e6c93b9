use crate::inspect::story::tell;
use crate::testing::*;
use base::job::finish;
use glam::Vec2;
use std::collections::HashMap;
use std::f32::consts::{FRAC_PI_4, PI, TAU};

#[test]
fn displacement_leaves_closed_models_closed() {
    for model in ["cube", "sphere", "cylinder", "torus"] {
        let scene = scene(&format!("model={model} material=displacement repeat=1.3 width=1 height=1"));
        let mesh = scene.mesh();
        assert!(mesh.triangles.len() > 50_000);
        // On a closed surface, every edge is run through once in each direction.
        let mut balance = HashMap::new();
        for triangle in 0..mesh.triangles.len() {
            let corners = mesh
                .corners(&mesh.positions, triangle)
                .map(|position| (position + 0.0).to_array().map(f32::to_bits));
            for (from, to) in (0..3).map(|i| (corners[i], corners[(i + 1) % 3])) {
                *balance.entry((from.min(to), from.max(to))).or_insert(0) += if from < to { 1 } else { -1 };
            }
        }
        assert_eq!(balance.values().filter(|&&count| count != 0).count(), 0, "{model}");
    }
}

#[test]
fn each_mapping_has_its_formula() {
    // Tilting the top 45° towards the camera puts latitude 45° north in the middle of the view.
    let sine = FRAC_PI_4.sin();
    let cases = [
        ("mesh", 0.75),
        ("equirectangular", 0.75),
        ("planar", 0.5 + sine / 2.0),
        ("cylindrical", 0.5 + sine / 2.0),
        ("mercator", 0.5 + (FRAC_PI_4 + PI / 8.0).tan().ln() / TAU),
    ];
    for (mapping, v) in cases {
        let scene = scene(&format!("model=sphere rotate-x=-45 width=9 height=9 mapping={mapping}"));
        assert!(finish(tell(&scene, 4, 4)).unwrap().uv.abs_diff_eq(Vec2::new(0.5, v), 1e-4), "{mapping}");
    }
}

#[test]
fn no_triangle_of_a_mapping_runs_backwards_over_the_seam() {
    for (model, mapping) in [("sphere", "mercator"), ("cube", "equirectangular"), ("torus", "cylindrical")] {
        let scene = scene(&format!("model={model} mapping={mapping} width=1 height=1"));
        for triangle in 0..scene.mesh().triangles.len() {
            let [a, b, c] = scene.uvs(triangle).map(|uv| uv.x);
            assert!(a.max(b).max(c) - a.min(b).min(c) < 0.6, "{model}");
        }
    }
}

#[test]
fn the_courtyard_is_large_tiled_and_seen_from_inside() {
    let scene = scene("model=courtyard view=untextured width=120 height=90");
    assert!(
        scene.mesh().triangles.len() >= 20_000
            && scene.appearances.len() >= 5
            && scene.model.uv_bounds[1].x > 5.0
    );
    let sky = render(&scene).pixels.iter().filter(|&&pixel| pixel == BACKGROUND).count();
    assert!(sky < 120 * 90 / 50);
}

#[test]
fn coarse_levels_of_the_atlas_bleed_between_charts() {
    // Near its edge the lawn is green on level 0, and on level 7 takes on the cream of the wall beside it.
    let scene = scene("model=atlas width=1 height=1");
    let atlas = scene.appearances[0].shown.texture.borrow();
    let red = |level: usize| atlas.texel(level, 20 >> level, 180 >> level)[0];
    assert!(red(7) > red(0) * 3 / 2);
}
