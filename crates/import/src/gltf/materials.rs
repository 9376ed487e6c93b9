//! glTF's materials, as far as they are about textures: colour, alpha, normals, occlusion and emission.

use super::data::{Data, embedded, paths};
use super::json::{Json, item};
use crate::files::Files;
use crate::glass;
use crate::image::Usage;
use crate::model::Wrap;
use crate::model::{Map, Material};
use crate::soup::Soup;
use crate::textures::MISPLACED;
use glam::{Affine2, Vec2, Vec3, Vec4};
use serde_json::Value;
use std::collections::hash_map::{Entry, HashMap};

/// For the first and the second uv: which of the mesh's sets it is, and the transform to our own uv.
pub type UvSets = [(usize, Affine2); 2];

/// glTF's v runs downwards, and ours upwards.
const FLIP: Affine2 = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);

fn vector<const N: usize>(value: &Value, otherwise: f32) -> [f32; N] {
    value.numbers().map_or([otherwise; N], |numbers| numbers.map(|number| number as f32))
}

/// The uv set and the transform of a material's reference to a texture.
fn uv_of(reference: &Value) -> (usize, Affine2) {
    let given = &reference["extensions"]["KHR_texture_transform"];
    let scale = vector(&given["scale"], 1.0);
    let offset = vector(&given["offset"], 0.0);
    // The extension's angle is anticlockwise as seen, with v downwards.
    let transform =
        Affine2::from_scale_angle_translation(scale.into(), -given["rotation"].float(0.0), offset.into());
    (given["texCoord"].whole().or(reference["texCoord"].whole()).unwrap_or(0), FLIP * transform)
}

/// What a material and its extensions say, before any image is read. Absent textures are null.
struct Description<'a> {
    /// With alpha.
    tint: Vec4,
    color: &'a Value,
    glow: Vec3,
    emission: &'a Value,
    only_glows: bool,
    /// The share of light that passes through, and a texture whose red multiplies that.
    transmission: f32,
    holes: &'a Value,
}

fn describe(material: &Value, version_1: bool) -> Description<'_> {
    let pbr = &material["pbrMetallicRoughness"];
    let extensions = &material["extensions"];
    let mut tint = Vec4::from(vector(&pbr["baseColorFactor"], 1.0));
    let mut color = &pbr["baseColorTexture"];
    // Older files describe their colour in this extension alone.
    if let Some(older) = extensions.get("KHR_materials_pbrSpecularGlossiness") {
        tint = vector(&older["diffuseFactor"], 1.0).into();
        color = older.get("diffuseTexture").unwrap_or(color);
    }
    let factor = Vec3::from(vector(&material["emissiveFactor"], 0.0));
    let emission = &material["emissiveTexture"];
    // Unlit scans often carry their picture as emission, over black.
    let only_glows = color.is_null() && tint.truncate() == Vec3::ZERO;
    if only_glows {
        tint = factor.extend(tint.w);
        color = emission;
    }
    let strength = extensions["KHR_materials_emissive_strength"]["emissiveStrength"].float(1.0);
    let through = &extensions["KHR_materials_transmission"];
    let (glow, transmission) = if version_1 {
        (Vec3::ZERO, 0.0)
    } else {
        (factor * strength, through["transmissionFactor"].float(0.0))
    };
    let emission = if only_glows || glow == Vec3::ZERO { &Value::Null } else { emission };
    let holes = if transmission > 0.5 { &through["transmissionTexture"] } else { &Value::Null };
    Description { tint, color, glow, emission, only_glows, transmission, holes }
}

#[derive(Default)]
pub struct Materials {
    made: HashMap<Option<usize>, (u32, UvSets)>,
    images: HashMap<(usize, Usage), Option<Map>>,
}

impl Materials {
    /// The surface of a material, which is added to the soup on first use.
    pub async fn surface(
        &mut self,
        data: &Data<'_>,
        index: &Value,
        soup: &mut Soup,
        files: &mut Files<'_>,
    ) -> Result<(u32, UvSets), String> {
        if let Some(&made) = self.made.get(&index.whole()) {
            return Ok(made);
        }
        let (surface, opacity, uv_sets) = self.read(data, index, files).await?;
        let made = (soup.surfaces.len() as u32, uv_sets);
        soup.surfaces.push(surface);
        soup.opacities.push(opacity);
        self.made.insert(index.whole(), made);
        Ok(made)
    }

    /// The surface, its opacity as `Soup` has it, and its uv.
    async fn read(
        &mut self,
        data: &Data<'_>,
        index: &Value,
        files: &mut Files<'_>,
    ) -> Result<(Material, f32, UvSets), String> {
        // The default material is one that says nothing, except that we show its back as well.
        let material = if index.is_null() { index } else { item(data.root, "materials", index)? };
        let Description { tint, color, glow, emission, only_glows, transmission, holes } =
            describe(material, files.version_1);
        let normal = &material["normalTexture"];
        let occlusion = &material["occlusionTexture"];
        if !material["pbrMetallicRoughness"]["metallicRoughnessTexture"].is_null() {
            files.leave_undrawn("metalness and roughness maps");
        }
        let first = uv_of(
            [color, holes, normal, emission].into_iter().find(|map| !map.is_null()).unwrap_or(occlusion),
        );
        let uv_sets = [first, uv_of(occlusion)];

        // The factor multiplies the texture's alpha, which comes to dividing the cutoff.
        let is_blended = material["alphaMode"] == "BLEND";
        let cutoff = match material["alphaMode"] == "MASK" {
            true => Some(material["alphaCutoff"].float(0.5) / tint.w.max(1e-6)),
            false => (is_blended && !color.is_null()).then_some(0.5),
        };
        let mut maps = [None, None, None, None, None];
        let uses = [
            (color, if cutoff.is_some() { Usage::WithAlpha } else { Usage::Opaque }, first),
            (normal, Usage::Data, first),
            (occlusion, Usage::Data, uv_sets[1]),
            (emission, Usage::Opaque, first),
            (holes, Usage::Data, first),
        ];
        for (map, (reference, usage, uv)) in
            maps.iter_mut().zip(uses).filter(|(_, (given, ..))| !given.is_null())
        {
            *map = self.map(data, reference, usage, uv, files).await?;
        }
        let [color, normal_map, occlusion_map, emission_map, mask] = maps;
        let unnamed = || index.whole().map_or(String::new(), |index| format!("Material {index}"));
        let mut surface = Material {
            name: material["name"].as_str().map_or_else(unnamed, String::from),
            color,
            normal: normal_map,
            normal_scale: Vec2::splat(normal["scale"].float(1.0)),
            occlusion: occlusion_map,
            occlusion_strength: occlusion["strength"].float(1.0),
            // Without its map, the whole surface would glow.
            glow: if emission.is_null() || emission_map.is_some() { glow } else { Vec3::ZERO },
            emission: emission_map,
            only_glows,
            tint: tint.truncate().max(Vec3::ZERO).min(Vec3::ONE),
            cutoff,
            two_sided: index.is_null() || material["doubleSided"] == true,
        };

        let mut opacity = if is_blended { tint.w } else { 1.0 };
        match mask {
            Some(mask) => {
                if mask.placement != Map::IN_PLACE {
                    files.leave_undrawn(MISPLACED);
                }
                let weights = Vec4::new(-transmission, 0.0, 0.0, 1.0);
                surface.color = Some(files.masked(surface.color.take(), mask, weights).await);
                surface.cutoff = cutoff.or(Some(0.5));
            }
            None => opacity *= 1.0 - transmission,
        }
        if is_blended || !holes.is_null() {
            opacity *= glass::opacity_of(&surface, &files.textures.bitmaps).await;
        }
        Ok((surface, opacity, uv_sets))
    }

    /// `uv` is the set and the transform by which it will be looked up.
    async fn map(
        &mut self,
        data: &Data<'_>,
        reference: &Value,
        usage: Usage,
        uv: (usize, Affine2),
        files: &mut Files<'_>,
    ) -> Result<Option<Map>, String> {
        let texture = item(data.root, "textures", &reference["index"])?;
        let sources =
            [texture, &texture["extensions"]["EXT_texture_webp"], &texture["extensions"]["EXT_texture_avif"]];
        let Some(index) = sources.into_iter().find_map(|holder| holder["source"].whole()) else {
            files.warn(format!(
                "Texture {} has no image in a format that Texture Lab reads.",
                reference["index"]
            ));
            return Ok(None);
        };
        let sampler =
            texture["sampler"].whole().map_or(&Value::Null, |sampler| &data.root["samplers"][sampler]);
        // These are OpenGL's numbers.
        let wrap = ["wrapS", "wrapT"].map(|axis| match sampler[axis].whole() {
            Some(33071) => Wrap::Clamp,
            Some(33648) => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        let (set, transform) = uv_of(reference);
        let placement = Map::placement(uv.1, transform).filter(|_| set == uv.0);
        if placement.is_none() {
            files.leave_undrawn(MISPLACED);
        }
        let image = match self.images.entry((index, usage)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(load_image(data, index, usage, files).await?),
        };
        Ok(image.clone().map(|map| Map { wrap, placement: placement.unwrap_or(map.placement), ..map }))
    }
}

async fn load_image(
    data: &Data<'_>,
    index: usize,
    usage: Usage,
    files: &mut Files<'_>,
) -> Result<Option<Map>, String> {
    let image = item(data.root, "images", &index.into())?;
    let uri = image["uri"].as_str().unwrap_or("");
    let in_view = image.get("bufferView").map(|view| data.view(view).map(<[u8]>::to_vec));
    let decoded = match in_view.or_else(|| embedded(uri)) {
        Some(Ok(bytes)) => files.decode(&bytes, usage).await,
        Some(Err(cause)) => Err(cause),
        None => {
            let Some(file) = files.find_texture(&paths(uri)) else { return Ok(None) };
            return Ok(files.map_in(file, usage).await);
        }
    };
    // The number tells images of the same name apart, as drawing on them must.
    let name =
        image["name"].as_str().map_or(format!("image {index}"), |name| format!("{name} (image {index})"));
    Ok(files.optional_texture(&name, decoded, usage).await.map(|texture| Map::new(&name, texture)))
}
