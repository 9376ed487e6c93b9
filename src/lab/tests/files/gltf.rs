use super::*;
use crate::testing::BACKGROUND;
use base64::Engine;
use serde_json::{Value, json};

/// A square's corners, anticlockwise from the bottom left; their uv; and indices.
pub fn buffer() -> Vec<u8> {
    let positions: [f32; 12] = [-1.0, -1.0, 0.0, 1.0, -1.0, 0.0, 1.0, 1.0, 0.0, -1.0, 1.0, 0.0];
    let uvs: [f32; 8] = [0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0];
    // A list of two triangles, then the same square as a strip.
    [bytemuck::cast_slice(&positions), bytemuck::cast_slice(&uvs), &[0_u8, 1, 2, 0, 2, 3, 0, 1, 3, 2][..]]
        .concat()
}

pub fn document() -> Value {
    json!({
        "asset": { "version": "2.0" },
        "scene": 0,
        "scenes": [{ "nodes": [0] }],
        "nodes": [{ "children": [1] }, { "mesh": 0 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "indices": 2, "material": 0 }] }],
        "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }],
        "textures": [{ "source": 0, "sampler": 0 }],
        "samplers": [{}],
        "images": [{ "uri": "my%20colours.png" }],
        "buffers": [{ "uri": "data%20file.bin", "byteLength": 90 }],
        "bufferViews": [{ "buffer": 0, "byteLength": 90 }],
        "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2" },
            { "bufferView": 0, "byteOffset": 80, "componentType": 5121, "count": 6, "type": "SCALAR" },
            { "bufferView": 0, "byteOffset": 86, "componentType": 5121, "count": 4, "type": "SCALAR" },
        ],
    })
}

pub fn glb() -> Vec<u8> {
    let mut document = document();
    let png = four_colors();
    document["buffers"] = json!([{ "byteLength": 90 + png.len() }]);
    document["bufferViews"] = json!([{ "buffer": 0, "byteLength": 90 }, { "buffer": 0, "byteOffset": 90, "byteLength": png.len() }]);
    document["images"] = json!([{ "bufferView": 1, "mimeType": "image/png" }]);
    let chunk = |kind: &[u8], mut bytes: Vec<u8>| {
        bytes.resize(bytes.len().next_multiple_of(4), b' ');
        [&(bytes.len() as u32).to_le_bytes(), kind, &bytes].concat()
    };
    let body =
        [chunk(b"JSON", document.to_string().into()), chunk(b"BIN\0", [buffer(), png].concat())].concat();
    [&b"glTF\x02\0\0\0"[..], &(body.len() as u32 + 12).to_le_bytes(), &body].concat()
}

pub fn try_load(document: &Value, image: &[u8]) -> (Lab, Loaded) {
    let lab = Lab::default();
    let loaded = load_into(
        &lab,
        &[
            ("a.gltf", document.to_string().as_bytes()),
            ("data file.bin", &buffer()),
            ("my colours.png", image),
        ],
    );
    (lab, loaded)
}

pub fn changed(change: impl FnOnce(&mut Value)) -> (Lab, Loaded) {
    let mut document = document();
    change(&mut document);
    try_load(&document, &four_colors())
}

pub fn shown(change: impl FnOnce(&mut Value)) -> [[u8; 4]; 4] {
    let (lab, loaded) = changed(change);
    assert_eq!(loaded.error, None);
    quarters(&lab, "")
}

pub const UPRIGHT: [[u8; 4]; 4] = [RED, GREEN, BLUE, WHITE];

#[test]
fn side_files_embedded_data_and_glb_all_show_the_texture_upright() {
    assert_eq!(shown(|_| {}), UPRIGHT);
    assert_eq!(quarters(&load(&[("model", &glb())]).0, ""), UPRIGHT);
    let uri = |bytes| {
        format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(bytes))
    };
    let mut document = document();
    document["buffers"][0]["uri"] = uri(buffer()).into();
    document["images"][0]["uri"] = uri(four_colors()).into();
    assert_eq!(quarters(&load(&[("a.gltf", format!("\u{feff}{document}").as_bytes())]).0, ""), UPRIGHT);
}

#[test]
fn strips_and_fans_keep_their_front_faces() {
    let part = |value: Value| shown(move |document| document["meshes"][0]["primitives"][0] = value);
    let attributes = json!({ "POSITION": 0, "TEXCOORD_0": 1 });
    assert_eq!(part(json!({ "attributes": attributes, "material": 0, "mode": 5, "indices": 3 })), UPRIGHT);
    assert_eq!(part(json!({ "attributes": attributes, "material": 0, "mode": 6 })), UPRIGHT);
}

#[test]
fn transforms_nest_and_a_mirrored_node_keeps_its_front() {
    // The child is mirrored left to right, and then the parent turns it a quarter anticlockwise.
    let turned = shown(|document| {
        document["nodes"][0]["rotation"] = json!([0, 0, 0.5_f32.sqrt(), 0.5_f32.sqrt()]);
        document["nodes"][1]["matrix"] = json!([-9, 0, 0, 0, 0, 9, 0, 0, 0, 0, 9, 0, 500, 0, 0, 1]);
    });
    assert_eq!(turned, [RED, BLUE, GREEN, WHITE]);
}

#[test]
fn the_back_shows_only_if_the_material_is_double_sided() {
    let back = |double: bool| {
        quarters(
            &changed(|document| document["materials"][0]["doubleSided"] = double.into()).0,
            "rotate-y=180",
        )
    };
    assert_eq!([back(false), back(true)], [[BACKGROUND; 4], [GREEN, RED, WHITE, BLUE]]);
}

#[test]
fn texture_transforms_and_wrap_modes_apply() {
    let of = |transform: Value, wrap_s: u32| {
        shown(|document| {
            document["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["extensions"] =
                json!({ "KHR_texture_transform": transform });
            document["samplers"][0] = json!({ "wrapS": wrap_s });
        })
    };
    let repeat = 10497;
    let clamp = 33071;
    let mirror = 33648;
    assert_eq!(of(json!({ "scale": [0.5, 0.5] }), repeat), [RED; 4]);
    assert_eq!(of(json!({ "offset": [1, 0.5] }), clamp), [WHITE, WHITE, GREEN, GREEN]);
    assert_eq!(of(json!({ "offset": [1, 0] }), mirror), [GREEN, RED, WHITE, BLUE]);
    // (u, v) becomes (v, −u), which is (v, 1 − u) once wrapped.
    assert_eq!(of(json!({ "rotation": std::f64::consts::FRAC_PI_2 }), repeat), [BLUE, RED, WHITE, GREEN]);
}

#[test]
fn alpha_is_ignored_unless_it_is_a_mask() {
    let image =
        encode(RgbaImage::from_vec(2, 1, vec![255, 0, 0, 60, 0, 255, 0, 90]).unwrap(), ImageFormat::Png);
    let mut document = document();
    assert_eq!(quarters(&try_load(&document, &image).0, "")[..2], [RED, GREEN]);
    document["materials"][0]["alphaMode"] = "MASK".into();
    document["materials"][0]["alphaCutoff"] = 0.3.into();
    assert_eq!(quarters(&try_load(&document, &image).0, "")[..2], [BACKGROUND, GREEN]);
}

#[test]
fn normal_and_occlusion_maps_are_data() {
    let image = encode(RgbaImage::from_vec(1, 1, vec![128, 128, 255, 255]).unwrap(), ImageFormat::Png);
    let lit = |material: Value| {
        let mut document = document();
        document["materials"][0] = material;
        quarters(&try_load(&document, &image).0, "light=on light-azimuth=90 light-elevation=0")[0][0]
    };
    // Decoded as sRGB, this normal would not be flat, and this occlusion would leave a fifth of the ambient light.
    assert_eq!(
        [lit(json!({ "normalTexture": { "index": 0 } })), lit(json!({ "occlusionTexture": { "index": 0 } }))],
        [code(0.32 + 0.8 / 255.0), code(0.32 * 128.0 / 255.0)]
    );
}

#[test]
fn sparse_values_replace_dense_ones() {
    // Vertex 1, at the bottom right, takes the uv of vertex 0.
    let sparse = json!({ "count": 1, "indices": { "bufferView": 0, "byteOffset": 81, "componentType": 5121 }, "values": { "bufferView": 0, "byteOffset": 48 } });
    assert_eq!(shown(|document| document["accessors"][1]["sparse"] = sparse)[3], BLUE);
}

#[test]
fn refusals_name_their_cause() {
    let cases = [
        (
            "/extensionsRequired",
            json!(["KHR_draco_mesh_compression"]),
            "needs Draco compression (KHR_draco_mesh_compression)",
        ),
        ("/extensionsRequired", json!(["KHR_texture_basisu"]), "needs KTX2 textures"),
        ("/asset/version", json!("1.0"), "glTF 1"),
        ("/nodes/1", json!({ "mesh": 0, "children": [0] }), "node 0 is its own ancestor"),
        ("/accessors/2/count", json!(99), "accessor 2 runs past the end"),
        ("/accessors/0/count", json!(3), "uses vertex 3, but its mesh has only 3"),
        ("/buffers/0/uri", json!("gone.bin"), "its buffer gone.bin is missing"),
    ];
    for (pointer, value, cause) in cases {
        let (_, loaded) = changed(|document| {
            document["extensionsRequired"] = json!([]);
            *document.pointer_mut(pointer).unwrap() = value;
        });
        assert!(loaded.error.as_ref().unwrap().contains(cause), "{:?}", loaded.error);
    }
}

#[test]
fn instances_count_towards_the_limit() {
    let (_, loaded) = changed(|document| {
        document["accessors"][2]["count"] = 9_000_000.into();
        document["nodes"][0]["mesh"] = 0.into();
    });
    assert!(loaded.error.unwrap().contains("more than 5 million triangles"));
}
