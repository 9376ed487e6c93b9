//! Choosing among a folder's files, and finding side files in it.

use super::*;

const SPECKLED: [[u8; 4]; 2] = [[90, 90, 90, 255], [160, 160, 160, 255]];
const LEVEL_NORMALS: [[u8; 4]; 2] = [[218, 128, 218, 255], [37, 128, 218, 255]];

fn square() -> String {
    obj::OBJ.replace("mtllib", "#").replace("usemtl", "#")
}

fn picks(model: Option<&str>, image: Option<&str>) -> Picks {
    Picks { model: model.map(String::from), image: image.map(String::from), version_1: false }
}

/// The image that a model wears, among images that differ only in name.
fn worn(model: &str, names: &str) -> String {
    let square = square();
    let image = row(&[GREEN]);
    let mut files: Vec<(&str, &[u8])> = names
        .split(' ')
        .map(|name| (name, if name.ends_with(".obj") { square.as_bytes() } else { &image[..] }))
        .collect();
    files.push((model, square.as_bytes()));
    load_picked(&Lab::default(), &files, &picks(Some(model), None)).choice.picks.image.unwrap()
}

#[test]
fn names_tell_the_colour_map() {
    for (model, names, wanted) in [
        ("head.obj", "bump.png head_AO.png head_SSS.png head_diffuse.png head_nm.png", "head_diffuse.png"),
        ("cow_triangulated.obj", "hmap.png cow_texture.png", "cow_texture.png"),
        ("a.obj", "aNormalTexture.png aSpecularColor.png zBaseColor_2k.png", "zBaseColor_2k.png"),
        ("a.obj", "metal_plate.png metal_plate_rough_1k.png", "metal_plate.png"),
        ("height_chart.obj", "a.png height_chart.png", "height_chart.png"),
        ("head.obj", "floor_diffuse.png head.png preview.png", "head.png"),
        ("head.obj", "head_eye_diffuse.png head_eye.obj head_skin.png", "head_skin.png"),
        ("b/model.obj", "a/model.obj a/albedo.png b/maps/skin.png", "b/maps/skin.png"),
        ("head.obj", "screenshot.png", "screenshot.png"),
        ("head.obj", "head_spec.png screenshot.png", ""),
    ] {
        assert_eq!(worn(model, names), wanted);
    }
}

#[test]
fn content_tells_what_names_do_not_and_a_loose_normal_map_is_used() {
    let square = square();
    let grey = row(&SPECKLED);
    let normals = row(&LEVEL_NORMALS);
    let white = row(&[WHITE]);
    let (lab, loaded) = load(&[
        ("a.obj", square.as_bytes()),
        ("1.png", &grey),
        ("2.png", &normals),
        ("3.png", &row(&[GREEN])),
    ]);
    assert_eq!((quarters(&lab, "")[0], loaded.used), (GREEN, vec![0, 2, 3]));

    // Normals in the model's own space point every way, and are not used.
    let in_object_space = row(&[[128, 128, 0, 255], [128, 128, 255, 255]]);
    let (lab, _) = load(&[
        ("a.obj", square.as_bytes()),
        ("a_diffuse.png", &white),
        ("a_nm.png", &in_object_space),
        ("a_nm_2.png", &normals),
    ]);
    assert_lit(&lab, [45.0, -45.0]);
}

#[test]
fn the_model_is_the_one_with_uv_that_is_no_helper() {
    let square = square();
    let padding = "# padding\n".repeat(50);
    let larger = square.clone() + &padding;
    let no_uvs = format!("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n{padding}{padding}");
    let (_, loaded) = load(&[
        ("cow_a.obj", no_uvs.as_bytes()),
        ("cow_control_mesh.obj", (larger.clone() + &padding).as_bytes()),
        ("cow_eye.obj", square.as_bytes()),
        ("cow_smooth.obj", larger.as_bytes()),
    ]);
    assert_eq!(
        (loaded.choice.picks.model.unwrap(), loaded.choice.models.len()),
        ("cow_smooth.obj".into(), 4)
    );
}

#[test]
fn a_model_that_is_refused_gives_way_to_the_next_unless_it_was_picked() {
    let square = square();
    let files: [(&str, &[u8]); 2] = [
        ("a.gltf", br#"{"extensionsRequired":["KHR_draco_mesh_compression"]}"#),
        ("a.obj", square.as_bytes()),
    ];
    assert!(load(&files).1.warnings[0].starts_with("a.gltf cannot be opened: it needs Draco"));
    assert!(load_picked(&Lab::default(), &files, &picks(Some("a.gltf"), None)).error.is_some());
}

#[test]
fn a_pick_goes_before_any_choice() {
    let square = square();
    let red = row(&[RED]);
    let green = row(&[GREEN]);
    let files: [(&str, &[u8]); 3] =
        [("a_spec.png", &red), ("a_diffuse.png", &green), ("a.obj", square.as_bytes())];
    let shown = |files, image, text| {
        let lab = Lab::default();
        load_picked(&lab, files, &picks(None, image));
        quarters(&lab, text)[0]
    };
    // With no image it has Kd's default of 0.8, which is code 231.
    let on_model = [None, Some("a_spec.png"), Some("")].map(|image| shown(&files, image, ""));
    assert_eq!(on_model, [GREEN, RED, [231, 231, 231, 255]]);
    assert_eq!(
        [None, Some("a_spec.png")].map(|image| shown(&files[..2], image, "model=square")),
        [GREEN, RED]
    );
}

#[test]
fn an_image_that_the_model_names_for_another_purpose_is_not_worn() {
    let mtl = "newmtl Côté #1\nKd 0 0 1\nmap_Ks picture.png".as_bytes();
    let (lab, loaded) =
        load(&[("a.obj", obj::OBJ.as_bytes()), ("Café mat.mtl", mtl), ("picture.png", &row(&[RED]))]);
    assert_eq!(quarters(&lab, "")[0], BLUE);
    assert_eq!(loaded.warnings, ["a.obj may look different elsewhere. Not drawn: map_Ks."]);
}

#[test]
fn the_files_of_a_version_1_page_mean_what_they_did() {
    let lab = Lab::default();
    let version_1 = Picks { version_1: true, ..Picks::default() };
    let obj = format!("{}usemtl other\nf 1/1/1 1/1/1 1/1/1", obj::OBJ);
    let mtl = "newmtl Côté #1\nd 0.1\nmap_Bump maps/a_nm.png\nnewmtl other".as_bytes();
    let files =
        [("x/a.obj", obj.as_bytes()), ("x/Café mat.mtl", mtl), ("x/maps/a_nm.png", &row(&LEVEL_NORMALS))];
    load_picked(&lab, &files, &version_1);
    assert_eq!(quarters(&lab, "")[..2], LEVEL_NORMALS);
    // Its drawing goes by this.
    assert_eq!(
        finish(lab.scene(settings("model=custom texture=custom"))).appearances[0].shown.name,
        "a_nm.png"
    );
}

#[test]
fn a_side_file_is_found_by_its_path_from_the_file_that_names_it() {
    let red = row(&[RED]);
    let green = row(&[GREEN]);
    let blue = row(&[BLUE]);
    for (library, path, wanted) in [
        ("m.mtl", "t.png", RED),
        ("m.mtl", "a/t.png", GREEN),
        ("m.mtl", "./a/../b\\T.PNG", BLUE),
        ("a/m.mtl", "t.png", GREEN),
        ("a/m.mtl", "../t.png", RED),
        ("m.mtl", "D:\\work\\b\\t.png", BLUE),
    ] {
        let obj = obj::OBJ.replace("Café mat.mtl", library);
        let mtl = obj::MTL.replace("Œuf 1.png", path);
        let mut files: [(&str, &[u8]); 5] = [
            ("t.png", &red),
            ("a/t.png", &green),
            ("b/t.png", &blue),
            ("o.obj", obj.as_bytes()),
            (library, mtl.as_bytes()),
        ];
        for _ in 0..files.len() {
            files.rotate_left(1);
            assert_eq!(quarters(&load(&files).0, "")[0], wanted, "{library} {path}");
        }
    }
}

#[test]
fn one_file_that_stands_in_for_two_is_named() {
    let mtl = "newmtl Côté #1\nmap_Kd a/t.png\nnorm b/t.png".as_bytes();
    let (_, loaded) = load(&[("o.obj", obj::OBJ.as_bytes()), ("Café mat.mtl", mtl), ("t.png", &row(&[RED]))]);
    assert_eq!(loaded.warnings, ["The model names both a/t.png and b/t.png, and t.png is used for both."]);
}

#[test]
fn what_a_download_left_in_place_of_a_file_is_named_as_that() {
    let pointer = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n";
    let page = b"\n\n<!DOCTYPE html>\n<html><body><svg></svg>\nv 0 0 0\n";
    for (bytes, cause) in [(&pointer[..], "Git LFS pointer"), (page, "web page")] {
        let message = refusal(&[("a.png", &four_colors()), ("b.glb", bytes)]);
        assert!(message.starts_with("b.glb") && message.contains(cause), "{message}");
        let (_, loaded) = load(&[
            ("a.obj", obj::OBJ.as_bytes()),
            ("Café mat.mtl", obj::MTL.as_bytes()),
            ("Œuf 1.png", bytes),
        ]);
        assert!(loaded.warnings[0].contains("Œuf 1.png") && loaded.warnings[0].contains(cause));
        let document = gltf::document().to_string();
        assert!(refusal(&[("a.gltf", document.as_bytes()), ("data file.bin", bytes)]).contains(cause));
        load(&[("index.html", bytes), ("a.png", &four_colors())]);
    }
}

#[test]
fn an_empty_model_is_not_passed_over_for_its_texture() {
    assert_eq!(refusal(&[("a.png", &four_colors()), ("a.obj", b"")]), "a.obj cannot be opened: it is empty.");
}

#[test]
fn texture_space_shows_the_tile_that_the_uv_lie_in() {
    use crate::inspect::texture_view::{Subject, Window, home, render, shift};
    use glam::DVec2;
    for tile in [DVec2::new(0.0, -1.0), DVec2::new(7.0, 3.0)] {
        let uvs = [(0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)]
            .map(|(u, v)| format!("vt {} {}\n", tile.x + u, tile.y + v));
        let (lab, _) = load(&[
            ("a.obj", (uvs.concat() + &square().replace("vt ", "#")).as_bytes()),
            ("a.png", &four_colors()),
        ]);
        let scene = finish(lab.scene(settings("model=custom texture=custom")));
        let map = &scene.appearances[0].shown;
        let image = Default::default();
        assert_eq!(home(&scene, map), [tile, tile + 1.0]);
        assert_eq!(shift(&scene, map, (tile + 2.5).as_vec2()), DVec2::splat(2.0));
        let window = Window { low: tile, high: tile + 1.0, width: 16, height: 16 };
        finish(render(&scene, Subject::default(), &window, 0, true, &image));
        assert_eq!([image.borrow().at(4, 4), image.borrow().at(12, 12)], [RED, WHITE]);
    }
}

#[test]
fn a_screenshot_is_never_worn_and_an_image_that_cannot_be_read_is_named() {
    let square = square();
    let shot = row(&[GREEN]);
    let files = [
        ("t/a.obj", square.as_bytes()),
        ("t/uvmap.DDS", b"DDS |\0\0\0"),
        ("t/screenshots/diffuse.png", &shot),
    ];
    let (_, loaded) = load(&files);
    assert_eq!(loaded.choice.picks.image.unwrap(), "");
    assert!(loaded.warnings[0].starts_with("uvmap.DDS was passed over: it is a DDS texture"));
    assert!(load(&files[1..]).1.warnings[0].starts_with("uvmap.DDS was passed over"));
    assert_eq!(worn("renders/a.obj", "renders/a.png"), "renders/a.png");
}
