//! From what the importer has read to a model.

use crate::scene::model::{Model, OwnMap, Properties, Surface};
use crate::settings::Wrap;
use crate::texture::{SharedTexture, Texture, shared};
use import::Bitmap;

pub async fn model(model: import::Model) -> Model {
    let mut textures = Textures { built: vec![None; model.bitmaps.len()], bitmaps: model.bitmaps };
    let mut surfaces = Vec::new();
    for material in model.materials {
        surfaces.push(Surface {
            name: material.name,
            color: textures.map(material.color).await,
            normal: textures.map(material.normal).await,
            normal_scale: material.normal_scale,
            occlusion: textures.map(material.occlusion).await,
            occlusion_strength: material.occlusion_strength,
            glow: material.glow,
            emission: textures.map(material.emission).await,
            only_glows: material.only_glows,
            tint: material.tint,
            cutoff: material.cutoff,
            two_sided: material.two_sided,
        });
    }
    Model::new(model.mesh, Properties { surfaces, ..Properties::default() }).await
}

/// A bitmap gets its pyramid when a map first uses it.
struct Textures {
    bitmaps: Vec<Bitmap>,
    built: Vec<Option<SharedTexture>>,
}

impl Textures {
    async fn map(&mut self, map: Option<import::Map>) -> Option<OwnMap> {
        let import::Map { name, bitmap, wrap, placement } = map?;
        if self.built[bitmap].is_none() {
            let texels = std::mem::take(&mut self.bitmaps[bitmap]);
            self.built[bitmap] = Some(shared(Texture::from_bitmap(texels).await));
        }
        let wrap = wrap.map(|wrap| match wrap {
            import::Wrap::Repeat => Wrap::Repeat,
            import::Wrap::Clamp => Wrap::Clamp,
            import::Wrap::Mirror => Wrap::Mirror,
        });
        Some(OwnMap { name, texture: self.built[bitmap].clone()?, wrap, placement })
    }
}
