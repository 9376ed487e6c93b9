//! The textures that come with the lab, each made on first use and then shared.

use super::{SharedTexture, Texture, patterns};
use crate::cache::Cache;
use crate::import;
use crate::settings::TextureName;
use std::cell::RefCell;

thread_local! {
    static MADE: Cache<TextureName, RefCell<Texture>> = const { Cache::new(6) };
}

pub async fn get(name: TextureName) -> SharedTexture {
    MADE.with(|cache| cache.entry(name, async move { RefCell::new(make(name).await) })).get().await
}

async fn make(name: TextureName) -> Texture {
    match name {
        TextureName::UvGrid => patterns::uv_grid().await,
        TextureName::Checker => patterns::checker().await,
        TextureName::Grid => patterns::grid().await,
        TextureName::Gradient => patterns::gradient().await,
        // A loaded model with no texture of its own is plain grey.
        TextureName::Grey | TextureName::Custom => patterns::grey().await,
        TextureName::Cat => photo(include_bytes!("../../assets/cat.jpg")).await,
        TextureName::Earth => photo(include_bytes!("../../assets/earth.jpg")).await,
        TextureName::ZonePlate => patterns::zone_plate().await,
        TextureName::Text => patterns::text().await,
        TextureName::Brick => patterns::brick().await,
        TextureName::Tune => patterns::tune().await,
    }
}

async fn photo(bytes: &[u8]) -> Texture {
    import::image::decode(bytes).expect("the assets are valid images").into_texture().await
}
