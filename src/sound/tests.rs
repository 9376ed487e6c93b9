use super::*;
use crate::testing::{render, scene, scene_with, texture};
use base::job::finish;
use glam::{Vec3, Vec4};

/// A red line on white, whose top row has its centre at 3/4 of the height. It ends half way across.
fn line() -> crate::texture::Texture {
    texture(
        50,
        50,
        |x, y| if x < 25 && (36..38).contains(&y) { Vec4::new(1.0, 0.0, 0.0, 1.0) } else { Vec4::ONE },
    )
}

#[test]
fn height_is_pitch_and_no_red_is_silence() {
    let notes = finish(tune(&render(&scene_with(line(), "width=50 height=50")), false)).notes;
    let wanted = 150.0 * 6_f32.powf(0.75);
    assert!(notes[..25].iter().all(|note| (note.hz - wanted).abs() < 0.01 && note.loudness == 1.0));
    assert!(notes[25..].iter().all(|note| note.loudness == 0.0));
}

#[test]
fn filtering_makes_red_quieter_and_pure_red_drop_out() {
    // Level 2's texels hold two rows of red and two of white.
    let image = render(&scene_with(
        texture(8, 8, |_, y| Vec3::X.max(Vec3::splat((y & 2) as f32 / 2.0)).extend(1.0)),
        "width=2 height=2",
    ));
    assert!((finish(tune(&image, false)).notes[0].loudness - 0.5).abs() < 0.01);
    assert_eq!(finish(tune(&image, true)).notes[0].loudness, 0.0);
}

#[test]
fn a_minified_zone_plate_folds_back_under_nearest_and_fades_under_trilinear() {
    // Along the middle row, the plate has (x − 64) / 64 × √2 cycles a pixel: the limit of ½ at x = 86.6.
    let sound = |filter| {
        finish(row(&scene(&format!("texture=zone-plate light=off width=128 height=128 filter={filter}")), 64))
    };
    let nearest = sound("nearest");
    let trilinear = sound("trilinear");
    let hz = |x: usize| (x as f32 + 0.5 - 64.0) / 64.0 * 2_f32.sqrt() * 1800.0;
    assert!((nearest.notes[75].hz - hz(75)).abs() < 40.0);
    assert!((nearest.notes[98].hz - (1800.0 - hz(98))).abs() < 40.0);

    // Around one cycle a pixel, the box filter of level 2 lets next to nothing through.
    let power =
        |sound: &Sound| sound.wave[104 * 90..114 * 90].iter().map(|sample| sample * sample).sum::<f32>();
    assert!(power(&trilinear) < 0.1 * power(&nearest));
}

#[test]
fn slowing_a_row_keeps_its_pitch() {
    // One cycle in four pixels is 450 Hz.
    let stripes = texture(200, 200, |x, _| Vec3::splat((x & 2) as f32 / 2.0).extend(1.0));
    let sound = finish(row(&scene_with(stripes, "width=200 height=200"), 9));
    assert_eq!(sound.wave.len(), 18000);
    let rises = sound.wave[4500..13500].windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count();
    assert!(rises.abs_diff(225) <= 2, "{rises}");
}
