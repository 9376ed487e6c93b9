//! What a texel's numbers mean. Filtering is right only on linear, premultiplied colours. The other
//! encodings are what many renderers use all the same, and are here to show what comes of that.

use super::{SharedTexture, Texture};
use crate::cache::Cache;
use base::color::{decode, from_texel, linear_to_srgb, srgb_to_linear};
use glam::{Vec3, Vec4};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use tsify::Tsify;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Tsify)]
pub struct Encoding {
    /// Colours are sRGB codes, over 255.
    pub codes: bool,
    /// Colours are not multiplied by alpha.
    pub straight: bool,
}

impl Encoding {
    /// From a linear colour that is not multiplied by its alpha.
    fn join(self, color: Vec3, alpha: f32) -> Vec4 {
        let color = if self.codes { color.map(linear_to_srgb) } else { color };
        (if self.straight { color } else { color * alpha }).extend(alpha)
    }

    /// From linear and premultiplied.
    pub fn encode(self, color: Vec4) -> Vec4 {
        if self == Self::default() { color } else { self.join(color.truncate() / color.w.max(1e-6), color.w) }
    }

    /// To linear and premultiplied. Under straight alpha, this is where a dark fringe is born: the
    /// colour has been mixed with that of transparent texels, and now counts in full.
    pub fn decode(self, stored: Vec4) -> Vec4 {
        if self == Self::default() {
            return stored;
        }
        let stored = stored.clamp(Vec4::ZERO, Vec4::ONE);
        let color = if self.straight { stored.truncate() } else { stored.truncate() / stored.w.max(1e-6) };
        (if self.codes { color.map(srgb_to_linear) } else { color }).extend(1.0) * stored.w
    }
}

/// Tells textures apart without keeping them alive.
struct Original(Weak<RefCell<Texture>>);

impl PartialEq for Original {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

thread_local! {
    static RECODED: Cache<(Original, Encoding), RefCell<Texture>> = const { Cache::new(2) };
}

/// The texture in another encoding, with its pyramid built in that. Data has no encoding.
pub async fn recoded(texture: &SharedTexture, encoding: Encoding) -> SharedTexture {
    if texture.borrow().is_data || texture.borrow().encoding == encoding {
        return texture.clone();
    }
    let key = (Original(Rc::downgrade(texture)), encoding);
    RECODED.with(|cache| cache.entry(key, recode(texture.clone(), encoding))).get().await
}

async fn recode(original: SharedTexture, encoding: Encoding) -> RefCell<Texture> {
    let level = original.borrow().levels[0];
    let mut texture = Texture::level_zero(level.width, level.height, |x, y| {
        let original = original.borrow();
        let color = from_texel(original.texel(0, x, y));
        match original.faint_colors.get(level.index(x, y)) {
            Some(&[r, g, b]) if color.w < 0.25 => encoding.join(decode([r, g, b, 255]).truncate(), color.w),
            _ => encoding.encode(color),
        }
    })
    .await;
    texture.encoding = encoding;
    texture.build_pyramid().await;
    RefCell::new(texture)
}
