//! What an OBJ's materials say, beyond colour.

use super::*;
use crate::testing::BACKGROUND;
use image::{GrayImage, Luma};

fn with(lines: &str, images: &[(&str, &[u8])]) -> (Lab, Loaded) {
    let mtl = format!("newmtl Côté #1\nKd 1 1 1\n{lines}");
    load(&[&[("a.obj", obj::OBJ.as_bytes()), ("Café mat.mtl", mtl.as_bytes())], images].concat())
}

#[test]
fn a_bump_map_that_holds_normals_is_a_normal_map() {
    let normals = row(&[[218, 128, 218, 255], [37, 128, 218, 255]]);
    for line in ["norm n.png", "map_Bump -bm 1.000000 n.png", "bump n.png", "map_bump n.png -bm 1"] {
        assert_lit(&with(line, &[("n.png", &normals)]).0, [45.0, -45.0]);
    }
    // tan 26.57° is a half.
    assert_lit(&with("bump n.png -bm 0.5", &[("n.png", &normals)]).0, [26.57, -26.57]);
    assert_lit(
        &with("map_Kd w.png\nbump -o 0.5 0 n.png", &[("n.png", &normals), ("w.png", &row(&[WHITE]))]).0,
        [-45.0, 45.0],
    );
}

#[test]
fn a_grey_bump_map_is_heights() {
    // White is a hundredth of the width above black, so with this multiplier the slope is 1, and faces downhill.
    let ramp = |height: fn(u32, u32) -> u32| {
        encode(GrayImage::from_fn(256, 256, |x, y| Luma([height(x, y) as u8])), ImageFormat::Png)
    };
    assert_lit(&with("bump -bm 100 h.png", &[("h.png", &ramp(|x, _| 255 - x))]).0, [45.0, 45.0]);
    let (lab, _) = with("bump -bm 100 h.png", &[("h.png", &ramp(|_, y| y))]);
    let lit =
        |elevation| quarters(&lab, &format!("light=on light-azimuth=0 light-elevation={elevation}"))[0][0];
    assert!(lit(45) == 255 && lit(-50) == code(0.32));
}

#[test]
fn map_d_may_name_a_mask_of_its_own() {
    let green = row(&[GREEN]);
    let black = [0, 0, 0, 255];
    for (line, mask) in [
        ("map_d m.png", [black, WHITE]),
        ("map_d m.png", [[255, 255, 255, 0], black]),
        ("map_d -imfchan b m.png", [[255, 255, 0, 255], BLUE]),
        ("d 0\nmap_d m.png", [[100, 100, 100, 255], [150, 150, 150, 255]]),
    ] {
        let (lab, _) = with(&format!("map_Kd c.png\n{line}"), &[("c.png", &green), ("m.png", &row(&mask))]);
        assert_eq!(quarters(&lab, "")[..2], [BACKGROUND, GREEN], "{line} {mask:?}");
    }
    let (lab, _) = with("Kd 1 0 0\nmap_d m.png", &[("m.png", &row(&[black, WHITE]))]);
    assert_eq!(quarters(&lab, "")[..2], [BACKGROUND, RED]);
}

#[test]
fn map_d_that_names_the_colour_map_means_its_alpha() {
    let of = |pixels| quarters(&with("map_Kd c.png\nmap_d c.png", &[("c.png", &row(pixels))]).0, "");
    assert_eq!(of(&[[255, 255, 255, 0], BLUE])[..2], [BACKGROUND, BLUE]);
    assert_eq!(of(&[RED, BLUE])[..2], [RED, BLUE]);
}

#[test]
fn a_pane_that_is_mostly_see_through_is_left_out() {
    let obj =
        b"mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -1 -1 .1\nv 1 -1 .1\nv 1 1 .1\nv -1 1 .1
        usemtl pane\nf 5 6 7 8\nusemtl wall\nf 1 2 3 4";
    for (lines, wanted, fate) in [
        ("d 0.2", RED, Some("left out")),
        ("d -halo 0,2", RED, Some("left out")),
        ("Tr 0.8", RED, Some("left out")),
        ("d 0.7", BLUE, Some("opaque")),
        ("d 1\nTr 1", BLUE, None),
        ("Tr 0", BLUE, None),
    ] {
        let mtl = format!("newmtl wall\nKd 1 0 0\nnewmtl pane\nKd 0 0 1\n{lines}");
        let (lab, loaded) = load(&[("a.obj", obj), ("m.mtl", mtl.as_bytes())]);
        let warning = loaded.warnings.iter().find(|warning| warning.contains("\"pane\""));
        assert_eq!((quarters(&lab, "")[0], warning.is_some()), (wanted, fate.is_some()), "{lines}");
        assert_eq!(
            quarters(&lab, "own-materials=off texture=uv-grid view=depth") > quarters(&lab, "view=depth"),
            wanted == RED
        );
        assert!(warning.zip(fate).is_none_or(|(warning, fate)| warning.contains(fate)));
    }
}

#[test]
fn a_textured_material_that_is_wholly_invisible_is_drawn_and_named() {
    let obj = format!("{}usemtl leaf\nv 0 0 1\nv 0.1 0 1\nv 0 0.1 1\nf -3 -2 -1", obj::OBJ);
    for (line, is_drawn) in [("d 0", true), ("Tr 1.0", true), ("d 0.1", false)] {
        let mtl = format!("newmtl leaf\nnewmtl Côté #1\n{line}\nmap_Kd c.png");
        let (lab, loaded) =
            load(&[("a.obj", obj.as_bytes()), ("Café mat.mtl", mtl.as_bytes()), ("c.png", &row(&[GREEN]))]);
        let is_named =
            loaded.warnings.iter().any(|warning| warning.contains("Côté") && warning.contains("slip"));
        assert_eq!((quarters(&lab, "")[2] == GREEN, is_named), (is_drawn, is_drawn), "{line}");
    }
}

#[test]
fn a_texture_of_an_unread_kind_is_named_and_its_conversion_takes_its_place() {
    let dds = ("t/wall.DDS", &b"DDS |\0\0\0"[..]);
    let (_, loaded) = with("map_Kd t/wall.DDS", &[dds]);
    assert!(loaded.warnings[0].contains("a DDS texture") && loaded.missing.contains(&"t/wall.png".into()));
    let (lab, loaded) = with("map_Kd t/wall.DDS", &[dds, ("wall.png", &row(&[GREEN]))]);
    assert_eq!((quarters(&lab, "")[0], loaded.warnings), (GREEN, vec![]));
}

#[test]
fn a_model_that_is_all_glass_still_shows() {
    let (lab, loaded) = with("d 0.1", &[]);
    assert!(quarters(&lab, "")[0] == WHITE && loaded.warnings[0].contains("drawn all the same"));
}

#[test]
fn ke_glows_under_the_light() {
    let lit = |lines| quarters(&with(lines, &[("e.png", &row(&[GREEN, BLUE]))]).0, "light=on");
    assert_eq!(lit("Kd 0 0 0\nKe 1 0 0\nmap_Ks e.png")[0], RED);
    assert_eq!(lit("Kd 0 0 0\nmap_Ke e.png")[..2], [GREEN, BLUE]);
}
