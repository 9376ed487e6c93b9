use super::*;
use crate::inspect::story::tell;
use crate::inspect::texture_view::{Subject, Window};
use crate::lab::Lab;
use crate::testing::*;
use base::color::ONE;
use base::job::finish;
use glam::{DVec2, Vec2, Vec4};
use proptest::prelude::*;

fn brush(path: &[[f64; 2]], radius: f64) -> Brush {
    Brush { path: path.iter().map(|&point| point.into()).collect(), radius, color: 0xff0000 }
}

fn worn(lab: &Lab, text: &str) -> Texture {
    finish(lab.frame(settings(text))).appearances[0].shown.texture.borrow().clone()
}

fn white(size: usize) -> Texture {
    texture(size, size, |_, _| Vec4::ONE)
}

/// Each texel's centre, with how much red was put on its white.
fn ink(texture: &Texture) -> Vec<(Vec2, f32)> {
    let texel = |(x, y)| {
        (
            Vec2::new(x as f32, y as f32) + 0.5,
            1.0 - f32::from(texture.texel(0, x as usize, y as usize)[1]) / f32::from(ONE),
        )
    };
    texture.bounds().points().map(texel).filter(|&(_, ink)| ink > 0.0).collect()
}

const BASE: &str = "texture=custom light=off width=200 height=200";

#[test]
fn a_point_drawn_on_screen_lands_within_a_texel_of_the_inspectors_uv() {
    for pose in [
        "rotate-x=60 rotate-z=20",
        "rotate-x=50 interpolation=affine",
        "rotate-y=40 repeat=3 samples=4",
        "rotate-y=40 repeat=3 wrap=mirror",
        "model=sphere",
        "model=torus rotate-x=30 renderer=raycast",
        "model=floor rotate-x=-30",
    ] {
        let lab = lab_with(white(128));
        let text = format!("{BASE} {pose}");
        let scene = finish(lab.frame(settings(&text)));
        lab.draw(0, &brush(&[[140.5, 130.5]], 2.5).on_screen(&scene));
        let ink = ink(&worn(&lab, &text));
        let uv = finish(tell(&scene, 140, 130)).unwrap().uv;
        let fold = |u: f32| if pose.ends_with("mirror") { 1.0 - (u.rem_euclid(2.0) - 1.0).abs() } else { u };
        // A dot on the texture's edge goes on at the opposite one.
        let offset = |at: Vec2| (at - uv.map(fold) * 128.0 + 64.0).rem_euclid(Vec2::splat(128.0)) - 64.0;
        let miss = ink.iter().map(|&(at, ink)| offset(at) * ink).sum::<Vec2>()
            / ink.iter().map(|(_, ink)| ink).sum::<f32>();
        assert!(miss.length() < 1.0, "{pose}: {miss}");
    }
}

#[test]
fn a_fast_stroke_over_seams_edges_and_outlines_has_no_gap_and_no_streak() {
    for pose in [
        "model=sphere rotate-y=170",
        "model=cube rotate-y=135 rotate-x=-20",
        "model=torus rotate-z=90",
        "repeat=3 rotate-y=30",
    ] {
        let lab = lab_with(white(512));
        let text = format!("{BASE} filter=bilinear {pose}");
        let scene = finish(lab.frame(settings(&text)));
        let before = render(&scene);
        lab.draw(0, &brush(&[[-20.0, 108.0], [220.0, 108.0]], 5.0).on_screen(&scene));
        let after = render(&finish(lab.frame(settings(&text))));
        for x in (2..198).filter(|&x| (x - 2..x + 3).all(|x| before.at(x, 108) != BACKGROUND)) {
            assert!(after.at(x, 108)[1] < 30, "{pose}: a gap at {x}");
        }
        if !pose.starts_with("repeat") {
            let strays = (0..200 * 200)
                .filter(|i: &usize| (i / 200).abs_diff(108) > 8 && after.pixels[*i] != before.pixels[*i]);
            assert_eq!(strays.count(), 0, "{pose}");
            // Nor has anything landed where it cannot be seen: the stroke is a twentieth of the view.
            assert!(ink(&worn(&lab, &text)).len() < 512 * 512 / 20, "{pose}");
        }
    }
}

#[test]
fn a_square_on_the_tilted_model_is_wider_at_its_far_end_in_the_texture() {
    let lab = lab_with(white(256));
    let text = format!("{BASE} rotate-x=55");
    let path = [[70.0, 75.0], [130.0, 75.0], [130.0, 135.0], [70.0, 135.0], [70.0, 75.0]];
    lab.draw(0, &brush(&path, 1.0).on_screen(&finish(lab.frame(settings(&text)))));
    let ink = ink(&worn(&lab, &text));
    let width = |far: bool| {
        ink.iter().filter(|(at, _)| (at.y > 128.0) == far).map(|(at, _)| at.x - 128.0).fold(0.0, f32::max)
    };
    assert!(width(true) > 1.1 * width(false));
}

#[test]
fn the_drawing_stays_when_the_base_changes() {
    let lab = Lab::default();
    let window = Window { low: DVec2::ZERO, high: DVec2::ONE, width: 100, height: 100 };
    lab.draw(0, &brush(&[[25.0, 25.0]], 5.0).on_texture(&scene(""), Subject::default(), &window));
    for name in ["grey", "earth", "cat", "grey"] {
        let texture = worn(&lab, &format!("texture={name}"));
        let at = (texture.size() * Vec2::new(0.25, 0.75)).as_uvec2();
        assert_eq!(texture.texel(0, at.x as usize, at.y as usize), [ONE, 0, 0, ONE]);
    }
    // Another lab shares the built-in textures, but not the drawing.
    assert_ne!(worn(&Lab::default(), "texture=grey").texel(0, 128, 384), [ONE, 0, 0, ONE]);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn undo_is_exact_and_partly_updated_levels_equal_a_full_rebuild(
        size in (1..150_usize, 1..150_usize),
        strokes in prop::collection::vec(([[0.0..200.0, 0.0..200.0], [0.0..200.0, 0.0..200.0]], 0.5..15.0), 2..5),
    ) {
        let lab = lab_with(random_texture(size.0, size.1, 1));
        let text = format!("{BASE} rotate-x=40 scale=2");
        let scene = finish(lab.frame(settings(&text)));
        let mut history = vec![(0, worn(&lab, &text))];
        for (path, radius) in strokes {
            let count = history[history.len() - 1].0;
            let marks = brush(&path, radius).on_screen(&scene);
            lab.draw(count, &marks);
            let painted = worn(&lab, &text);
            let rebuilt = texture(size.0, size.1, |x, y| base::color::from_texel(painted.texel(0, x, y)));
            prop_assert!(painted.texels() == rebuilt.texels());
            history.push((count + marks.len(), painted));
        }
        for (count, wanted) in history.iter().rev() {
            lab.draw(*count, &[]);
            prop_assert!(worn(&lab, &text).texels() == wanted.texels());
        }
    }
}
