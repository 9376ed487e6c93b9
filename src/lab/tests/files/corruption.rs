//! Valid files, cut and corrupted: each must give an error or a picture, never a panic or a hang.

use super::*;
use crate::testing::seeded;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

fn error_or_picture(lab: &Lab, loaded: &Loaded, name: &str) {
    match &loaded.error {
        Some(message) => assert!(message.contains(" cannot be opened: "), "{name}: {message}"),
        None => {
            let model = if loaded.triangles > 0 { "custom" } else { "square" };
            for extra in ["light=on filter=ewa", "renderer=raycast"] {
                assert!(
                    picture(lab, &format!("model={model} width=12 height=12 {extra}"))
                        .pixels
                        .iter()
                        .all(|pixel| pixel[3] == 255)
                );
            }
        }
    }
}

const RICH_MTL: &str = "newmtl Côté #1\nKe 1 0 1\nd 0.6\nTr 0.4\nmap_Kd -s 2 2 t.png\nmap_Ke -o 0.5 t.png
    map_d -imfchan r t.png\nbump -s 3 1 t.png -bm 2";

fn valid_files() -> Vec<(&'static str, Vec<u8>)> {
    let tga =
        encode(RgbaImage::from_fn(5, 3, |x, y| image::Rgba([x as u8, y as u8, 0, 255])), ImageFormat::Tga);
    vec![
        ("a.obj", obj::OBJ.into()),
        ("Café mat.mtl", obj::MTL.into()),
        ("a.glb", gltf::glb()),
        ("a.png", four_colors()),
        ("a.jpg", images::tagged_jpeg(6)),
        ("a.tga", tga),
        ("a.zip", archives::model_zip()),
        ("text.ppm", images::TEXT_PPM.into()),
        ("deep.pgm", b"P5 2 2 1000\r\n\0\r\n\x01\x02\x03\x04\0\0".into()),
        ("p3.jpg", images::P3_JPEG.into()),
        ("scans.jpg", images::SEPARATE_SCANS.into()),
        ("Café mat.mtl", RICH_MTL.into()),
    ]
}

/// With a skin, tangents, and every kind of map.
fn rich_gltf() -> Value {
    let mut document = gltf_materials::skinned();
    let map = json!({ "index": 0, "scale": 1, "strength": 1 });
    let through = json!({ "transmissionFactor": 0.6, "transmissionTexture": map });
    document["materials"][0] = json!({
        "alphaMode": "BLEND", "emissiveFactor": [1, 1, 1], "extensions": { "KHR_materials_transmission": through },
        "normalTexture": map, "occlusionTexture": map, "emissiveTexture": map,
    });
    document
}

fn pointers(value: &Value, path: &str, all: &mut Vec<String>) {
    all.push(path.into());
    match value {
        Value::Array(list) => {
            list.iter().enumerate().for_each(|(i, item)| pointers(item, &format!("{path}/{i}"), all))
        }
        Value::Object(map) => {
            map.iter().for_each(|(key, item)| pointers(item, &format!("{path}/{key}"), all))
        }
        _ => {}
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn damaged_bytes(
        (name, mut bytes) in select(valid_files()),
        edits in prop::collection::vec((any::<Index>(), prop_oneof![
            any::<u8>().prop_map(|byte| vec![byte]),
            select(vec![&b"\xff\xff\xff\x7f"[..], b"\0\0\xc0\x7f", b"\0\0\0\0", b"-", b"9", b"e308", b"\\\n", b" nan "]).prop_map(<[u8]>::to_vec),
        ]), 0..4),
        cut in prop::option::weighted(0.3, any::<Index>()),
    ) {
        for (place, patch) in edits {
            let at = place.index(bytes.len());
            bytes.iter_mut().skip(at).zip(patch).for_each(|(byte, new)| *byte = new);
        }
        bytes.truncate(cut.map_or(usize::MAX, |cut| cut.index(bytes.len())));
        let (lab, beside): (_, (&str, &[u8])) = (Lab::default(), if name.ends_with("mtl") { ("b.obj", obj::OBJ.as_bytes()) } else { ("other", b"") });
        let image = if name.ends_with("mtl") { four_colors() } else { Vec::new() };
        error_or_picture(&lab, &load_into(&lab, &[(name, &bytes), beside, ("t.png", &image)]), name);
    }

    #[test]
    fn false_gltf_values(edits in prop::collection::vec((any::<Index>(), select(vec![
        json!(0), json!(1), json!(2), json!(3), json!(5), json!(-1), json!(5122), json!(5125), json!(u32::MAX), json!(u64::MAX),
        json!(1e38), json!(null), json!("MAT4"), json!("data:,"), json!([]), json!([0, 0]), json!({}),
    ])), 1..4), is_rich: bool) {
        let mut document = if is_rich { rich_gltf() } else { gltf::document() };
        document["bufferViews"][0]["byteStride"] = json!(4);
        document["nodes"][1]["scale"] = json!([1, 1, 1]);
        for (place, value) in edits {
            let mut all = Vec::new();
            pointers(&document, "", &mut all);
            *document.pointer_mut(place.get::<String>(&all)).unwrap() = value;
        }
        let (lab, loaded) = gltf::try_load(&document, &four_colors());
        error_or_picture(&lab, &loaded, "a.gltf");
    }
}
