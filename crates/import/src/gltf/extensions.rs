//! What each of glTF's extensions means to us. Names are matched by their beginnings.

/// Those that we read, and those that change nothing in a still picture.
const SILENT: &[&str] = &[
    "KHR_texture_transform",
    "KHR_mesh_quantization",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_emissive_strength",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "EXT_texture_webp",
    "EXT_texture_avif",
    "KHR_animation_pointer",
    "KHR_xmp",
    "KHR_audio",
    "KHR_physics",
    "KHR_implicit_shapes",
    "KHR_interactivity",
    "MSFT_lod",
];

/// Those without which the model can still be shown, though it will look different.
const COSMETIC: &[&str] =
    &["KHR_materials_", "KHR_lights_", "EXT_lights_", "EXT_mesh_gpu_instancing", "KHR_node_"];

/// A file that does not require one of these also holds its data in the plain form.
const COMPRESSIONS: [(&str, &str); 3] =
    [("draco", "Draco compression"), ("basisu", "KTX2 textures"), ("meshopt", "meshopt compression")];

fn is_in(list: &[&str], name: &str) -> bool {
    list.iter().any(|known| name.starts_with(known))
}

fn compression(name: &str) -> Option<&'static str> {
    COMPRESSIONS.iter().find(|(part, _)| name.contains(part)).map(|&(_, what)| what)
}

pub fn check_required(name: &str) -> Result<(), String> {
    if is_in(SILENT, name) || is_in(COSMETIC, name) {
        return Ok(());
    }
    let what = compression(name).unwrap_or("an extension");
    Err(format!("it needs {what} ({name}), which Texture Lab lacks. Export it again without that"))
}

pub fn is_not_drawn(name: &str) -> bool {
    !is_in(SILENT, name) && compression(name).is_none()
}
