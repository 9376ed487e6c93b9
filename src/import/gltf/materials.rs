//! glTF's materials, as far as they are about textures: colour, alpha, normals and occlusion.

use super::data::{Data, embedded, item, paths};
use crate::import::files::{Files, Source};
use crate::import::image::Usage;
use crate::scene::model::{OwnMap, Surface};
use crate::settings::Wrap;
use crate::texture::SharedTexture;
use glam::{Affine2, Vec2, Vec3};
use gltf::json::material::AlphaMode;
use gltf::json::texture::WrappingMode;
use gltf::json::validation::Checked;
use gltf::json::{Index, Material};
use serde_json::{Map, Value};
use std::collections::hash_map::{Entry, HashMap};

/// For the first and the second uv: which of the mesh's sets it is, and the transform to our own uv.
pub type UvSets = [(u32, Affine2); 2];

/// A material's use of a texture.
#[derive(Clone, Copy)]
struct Reference {
    texture: usize,
    set: u32,
    transform: Affine2,
}

fn numbers<const N: usize>(value: &Value) -> Option<[f32; N]> {
    let all: Option<Vec<f32>> =
        value.as_array()?.iter().map(|number| Some(number.as_f64()? as f32)).collect();
    all?.first_chunk().copied()
}

impl Reference {
    fn new(texture: usize, set: u32, extensions: Option<&Map<String, Value>>) -> Self {
        let given = extensions.and_then(|all| all.get("KHR_texture_transform")).unwrap_or(&Value::Null);
        let vector = |name: &str, otherwise| numbers(&given[name]).map_or(otherwise, Vec2::from);
        // The extension's angle is anticlockwise as seen, and glTF's v runs downwards.
        let angle = -given["rotation"].as_f64().unwrap_or(0.0) as f32;
        let transform = Affine2::from_scale_angle_translation(
            vector("scale", Vec2::ONE),
            angle,
            vector("offset", Vec2::ZERO),
        );
        Self { texture, set: given["texCoord"].as_u64().map_or(set, |set| set as u32), transform }
    }
}

/// The colour, and the textures for colour, normals and occlusion.
fn references(material: &Material) -> (Vec3, [Option<Reference>; 3]) {
    macro_rules! reference {
        ($info:expr) => {
            $info.as_ref().map(|info| {
                Reference::new(
                    info.index.value(),
                    info.tex_coord,
                    info.extensions.as_ref().map(|all| &all.others),
                )
            })
        };
    }
    let pbr = &material.pbr_metallic_roughness;
    let (mut tint, mut color) =
        (Vec3::from_slice(&pbr.base_color_factor.0), reference!(pbr.base_color_texture));
    // Older files describe their colour in this extension alone.
    if let Some(older) =
        material.extensions.as_ref().and_then(|all| all.others.get("KHR_materials_pbrSpecularGlossiness"))
    {
        let info = &older["diffuseTexture"];
        let set = info["texCoord"].as_u64().unwrap_or(0) as u32;
        color = info["index"]
            .as_u64()
            .map(|index| Reference::new(index as usize, set, info["extensions"].as_object()))
            .or(color);
        tint = numbers(&older["diffuseFactor"]).map_or(Vec3::ONE, Vec3::from);
    }
    // Unlit scans often carry their picture as emission, over black.
    if color.is_none() && tint == Vec3::ZERO {
        (tint, color) = (material.emissive_factor.0.into(), reference!(material.emissive_texture));
    }
    (tint, [color, reference!(material.normal_texture), reference!(material.occlusion_texture)])
}

#[derive(Default)]
pub struct Materials {
    made: HashMap<Option<usize>, (u32, UvSets)>,
    images: HashMap<(usize, Usage), Option<(String, SharedTexture)>>,
}

impl Materials {
    /// The surface of a material, which is added to `surfaces` on first use.
    pub async fn surface(
        &mut self,
        data: &Data<'_>,
        index: Option<Index<Material>>,
        surfaces: &mut Vec<Surface>,
        files: &mut Files<'_, impl Source>,
    ) -> Result<(u32, UvSets), String> {
        let index = index.map(|index| index.value());
        if let Some(&made) = self.made.get(&index) {
            return Ok(made);
        }
        let (mut surface, mut used) = (Surface { tint: Vec3::splat(0.8), ..Surface::default() }, [None; 3]);
        if let Some(index) = index {
            let material = item(&data.root.materials, index, "material")?;
            let (tint, [color, normal, occlusion]) = references(material);
            let name = material.name.clone().unwrap_or_else(|| format!("Material {index}"));
            let alpha = material.pbr_metallic_roughness.base_color_factor.0[3];
            let cutoff = match material.alpha_mode {
                Checked::Valid(AlphaMode::Mask) => Some(material.alpha_cutoff.map_or(0.5, |cutoff| cutoff.0)),
                Checked::Valid(AlphaMode::Blend) => {
                    files.warn(format!(
                        "The material \"{name}\" is translucent. It is shown as a cut-out, or as opaque."
                    ));
                    color.map(|_| 0.5 * alpha)
                }
                _ => None,
            };
            surface = Surface {
                name,
                color: self
                    .map(data, color, if cutoff.is_some() { Usage::WithAlpha } else { Usage::Opaque }, files)
                    .await?,
                normal: self.map(data, normal, Usage::Data, files).await?,
                occlusion: self.map(data, occlusion, Usage::Data, files).await?,
                tint: tint.clamp(Vec3::ZERO, Vec3::ONE),
                // The factor multiplies the texture's alpha, which comes to dividing the cutoff.
                cutoff: cutoff.map(|cutoff| cutoff / alpha.max(1e-6)),
                two_sided: material.double_sided,
            };
            used = [color, normal, occlusion];
        }
        let flip = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);
        let set = |reference: Option<Reference>| {
            reference.map_or((0, flip), |reference| (reference.set, flip * reference.transform))
        };
        let made = (surfaces.len() as u32, [set(used[0].or(used[1]).or(used[2])), set(used[2])]);
        surfaces.push(surface);
        self.made.insert(index, made);
        Ok(made)
    }

    async fn map(
        &mut self,
        data: &Data<'_>,
        reference: Option<Reference>,
        usage: Usage,
        files: &mut Files<'_, impl Source>,
    ) -> Result<Option<OwnMap>, String> {
        let Some(reference) = reference else { return Ok(None) };
        let texture = item(&data.root.textures, reference.texture, "texture")?;
        let other = |name: &str| {
            texture.extensions.as_ref()?.others.get(name)?["source"].as_u64().map(|index| index as usize)
        };
        let own = Some(texture.source.value()).filter(|&index| index != u32::MAX as usize);
        let Some(index) = own.or(other("EXT_texture_webp")).or(other("EXT_texture_avif")) else {
            files.warn(format!(
                "Texture {} has no image in a format that Texture Lab reads.",
                reference.texture
            ));
            return Ok(None);
        };
        let mode = |mode| match mode {
            Checked::Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
            Checked::Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
            _ => Wrap::Repeat,
        };
        let sampler = texture
            .sampler
            .map(|sampler| item(&data.root.samplers, sampler.value(), "sampler"))
            .transpose()?;
        let wrap = sampler.map_or([Wrap::Repeat; 2], |sampler| [mode(sampler.wrap_s), mode(sampler.wrap_t)]);
        let image = match self.images.entry((index, usage)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(load_image(data, index, usage, files).await?),
        };
        Ok(image.clone().map(|(name, texture)| OwnMap { name, texture, wrap }))
    }
}

async fn load_image(
    data: &Data<'_>,
    index: usize,
    usage: Usage,
    files: &mut Files<'_, impl Source>,
) -> Result<Option<(String, SharedTexture)>, String> {
    let image = item(&data.root.images, index, "image")?;
    let uri = image.uri.as_deref().unwrap_or("");
    let bytes = match image
        .buffer_view
        .map(|view| data.view(view.value()).map(<[u8]>::to_vec))
        .or_else(|| embedded(uri))
    {
        Some(bytes) => bytes,
        None => return Ok(files.texture_at(&paths(uri).each_ref().map(String::as_str), usage).await),
    };
    // The number tells images of the same name apart, as drawing on them must.
    let name = image.name.as_ref().map_or(format!("image {index}"), |name| format!("{name} (image {index})"));
    Ok(files.optional_texture(&name, bytes, usage).await.map(|texture| (name, texture)))
}
