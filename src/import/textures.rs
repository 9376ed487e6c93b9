//! Turning a load's images into textures, within one budget of memory.

use super::files::{Files, Source};
use super::image::{self, Content, Decoded, Usage};
use crate::color::from_texel;
use crate::job::pause;
use crate::scene::model::OwnMap;
use crate::texture::{MAX_SIZE, SharedTexture, Texture, shared};
use glam::{Vec2, Vec4};
use std::collections::HashMap;
use std::rc::Rc;

/// A photo's size may come after a thumbnail and a colour profile.
const HEADER_BYTES: u64 = 4_000_000;

/// All of a model's textures together. At about 11 bytes a texel, wasm's 4 GB would not hold many more.
const TEXEL_BUDGET: usize = 6 * MAX_SIZE * MAX_SIZE;

/// For `leave_undrawn`.
pub const MISPLACED: &str = "uv of a map’s own, unlike the colours’";

#[derive(Default)]
pub struct Textures {
    made: HashMap<(usize, Usage), Option<SharedTexture>>,
    masked: Vec<(Option<SharedTexture>, SharedTexture, Vec4, SharedTexture)>,
    contents: HashMap<usize, Option<Content>>,
    /// The image last looked at, which is usually the next to be used.
    seen: Option<(usize, Decoded)>,
    texels: usize,
}

impl Textures {
    /// The longest side that the next one may have.
    fn room(&self) -> usize {
        (TEXEL_BUDGET.saturating_sub(self.texels) / 3).isqrt().clamp(64, MAX_SIZE)
    }
}

impl<S: Source> Files<'_, S> {
    pub async fn decode(&self, bytes: &[u8], usage: Usage) -> Result<Decoded, String> {
        // Decoding cannot pause, so the page gets to show its progress bar first.
        pause().await;
        let is_as_saved = self.version_1 && image::own_format(bytes).is_some();
        image::read(bytes, usage != Usage::Photo || is_as_saved, self.source).await
    }

    /// Looks at the header of a large image first, which spares reading one that has too many pixels.
    pub async fn decode_file(&mut self, index: usize, usage: Usage) -> Result<Decoded, String> {
        if let Some((_, decoded)) =
            self.textures.seen.take().filter(|seen| seen.0 == index && usage != Usage::Photo)
        {
            return Ok(decoded);
        }
        if self.list[index].size > HEADER_BYTES {
            image::check_header(&self.peek(index, HEADER_BYTES).await?)?;
        }
        let bytes = self.peek(index, u64::MAX).await?;
        self.decode(&bytes, usage).await
    }

    /// `None` if it cannot be decoded.
    pub async fn content(&mut self, index: usize) -> Option<Content> {
        if !self.textures.contents.contains_key(&index) {
            let decoded = self.decode_file(index, Usage::Data).await.ok();
            self.textures.contents.insert(index, decoded.as_ref().map(Decoded::content));
            self.textures.seen = decoded.map(|decoded| (index, decoded));
        }
        self.textures.contents[&index]
    }

    pub async fn texture(&mut self, name: &str, decoded: Decoded, usage: Usage) -> Texture {
        decoded.notes.iter().for_each(|note| self.warn(format!("{name} {note}.")));
        if usage == Usage::Opaque && decoded.hides_black() {
            self.warn(format!("The model ignores the alpha of {name}, whose clear parts come out black."));
        }
        let room = self.textures.room();
        let (from, to) = (decoded.size(usage), decoded.fitted_size(usage, room));
        if from != to {
            let reason = if room < MAX_SIZE {
                "to leave memory for the model’s other textures"
            } else {
                "since 4096 is the longest side allowed"
            };
            self.warn(format!(
                "{name} was shrunk from {}×{} to {}×{}, {reason}.",
                from.0, from.1, to.0, to.1
            ));
        }
        self.textures.texels += to.0 * to.1;
        decoded.into_texture(usage, room).await
    }

    /// A model's texture. One that cannot be had is a warning, and the model goes without it.
    pub async fn optional_texture(
        &mut self,
        name: &str,
        decoded: Result<Decoded, String>,
        usage: Usage,
    ) -> Option<SharedTexture> {
        let decoded =
            decoded.map_err(|cause| self.warn(format!("The texture {name} cannot be used: {cause}.")));
        Some(shared(self.texture(name, decoded.ok()?, usage).await))
    }

    pub async fn texture_in(&mut self, index: usize, usage: Usage) -> Option<SharedTexture> {
        if !self.textures.made.contains_key(&(index, usage)) {
            self.report.used.insert(index);
            let decoded = self.decode_file(index, usage).await;
            let texture = self.optional_texture(&self.name(index), decoded, usage).await;
            self.textures.made.insert((index, usage), texture);
        }
        self.textures.made[&(index, usage)].clone()
    }

    /// As `find`, with a warning if it is not there.
    pub fn find_texture(&mut self, paths: &[String]) -> Option<usize> {
        let found = self.find(paths);
        if found.is_none() {
            let words = self.miss(paths.last()?);
            self.warn(format!("The texture {words}."));
        }
        found
    }

    /// A side file as a map. Drawings are tied to its name, so the way that this is made must never change.
    pub async fn map_in(&mut self, index: usize, usage: Usage) -> Option<OwnMap> {
        let texture = self.texture_in(index, usage).await?;
        Some(OwnMap::new(self.relative_path(index), texture))
    }

    /// A colour map, or else white, with its alpha multiplied by `weights` · the mask's (r, g, b, 1).
    pub async fn masked(&mut self, color: Option<OwnMap>, mask: OwnMap, weights: Vec4) -> OwnMap {
        let under = color.as_ref().map(|color| color.texture.clone());
        let known = self.textures.masked.iter().find(|known| {
            known.0.as_ref().map(Rc::as_ptr) == under.as_ref().map(Rc::as_ptr)
                && Rc::ptr_eq(&known.1, &mask.texture)
                && known.2 == weights
        });
        if let Some((.., texture)) = known {
            return OwnMap { texture: texture.clone(), ..color.unwrap_or(mask) };
        }
        let size =
            under.iter().fold(mask.texture.borrow().size(), |size, under| size.max(under.borrow().size()));
        let size = (size * (self.textures.room() as f32 / size.max_element()).min(1.0)).ceil();
        let nearest = |texture: &SharedTexture, uv: Vec2| {
            let texture = texture.borrow();
            let at = uv * texture.size();
            from_texel(texture.texel(0, at.x as usize, at.y as usize))
        };
        let texel = |x, y| {
            let uv = (Vec2::new(x as f32, y as f32) + 0.5) / size;
            let alpha = weights.dot(nearest(&mask.texture, uv)).clamp(0.0, 1.0);
            under.as_ref().map_or(Vec4::ONE, |under| nearest(under, uv)) * alpha
        };
        let texture = shared(Texture::from_texels(size.x as usize, size.y as usize, texel).await);
        self.textures.texels += size.element_product() as usize;
        self.textures.masked.push((under, mask.texture.clone(), weights, texture.clone()));
        OwnMap { texture, ..color.unwrap_or(mask) }
    }
}
