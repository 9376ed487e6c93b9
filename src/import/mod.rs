//! Reading users' files. Nothing here may panic or hang, whatever the bytes: every failure is a
//! sentence that names the file and the cause.

mod files;
mod gltf;
pub mod image;
mod kind;
mod obj;
mod soup;
#[cfg(test)]
mod tests;
mod text;

pub use files::{File, Source};

use crate::scene::model::{Model, OwnMap, Traits};
use crate::texture::Texture;
use files::Files;
use image::Usage;
use kind::Kind;

pub const MAX_TRIANGLES: u64 = 5_000_000;

pub enum Content {
    Image(Texture),
    Model(Box<Model>),
}

pub struct Import {
    pub outcome: Result<Content, String>,
    pub warnings: Vec<String>,
    /// The side files that were wanted and not there, as the model names them.
    pub missing: Vec<String>,
    /// The places of the files that were read.
    pub used: Vec<usize>,
}

/// Opens the model among the files, with its side files; or if there is none, the image.
pub async fn import(list: Vec<File>, source: &impl Source) -> Import {
    let mut files = Files::new(list, source);
    let outcome = open(&mut files).await;
    Import { outcome, warnings: files.warnings, missing: files.missing, used: files.used }
}

fn too_many_triangles() -> String {
    "it has more than 5 million triangles, which is the limit".into()
}

async fn open(files: &mut Files<'_, impl Source>) -> Result<Content, String> {
    let mut order: Vec<usize> = (0..files.list.len()).collect();
    order.sort_by_key(|&i| (files.kinds[i].rank(), files.list[i].path.clone()));
    let &main = order.first().ok_or("No file was given.")?;
    let (name, kind) = (files.list[main].name().to_string(), files.kinds[main]);
    let is_rival = |&&i: &&usize| i != main && files.kinds[i].rank() / 10 == kind.rank() / 10;
    let rivals: Vec<_> = order.iter().filter(is_rival).map(|&i| files.list[i].name().to_string()).collect();
    if !rivals.is_empty() {
        let more = if rivals.len() > 3 { format!(" and {} more", rivals.len() - 3) } else { String::new() };
        files.warn(format!(
            "One can be open at a time. This is {name}; left out: {}{more}.",
            rivals[..rivals.len().min(3)].join(", ")
        ));
    }

    let content = match kind {
        Kind::Obj | Kind::Gltf => model(files, main, &order).await,
        Kind::Image | Kind::BrowserImage => match files.read_image(main).await {
            Ok(bytes) => files.texture(&name, &bytes, Usage::Photo).await.map(Content::Image),
            Err(cause) => Err(cause),
        },
        Kind::Mtl => Err("it holds only materials. Open it together with its OBJ file".into()),
        Kind::Foreign(advice) => Err(advice.into()),
        Kind::Unknown if files.list[main].size == 0 => Err("it is empty".into()),
        Kind::Unknown => Err("it is not an image, an OBJ file or a glTF file".into()),
    };
    content.map_err(|cause| format!("{name} cannot be opened: {cause}."))
}

async fn model(files: &mut Files<'_, impl Source>, main: usize, order: &[usize]) -> Result<Content, String> {
    let name = files.list[main].name().to_string();
    files.folder = files.list[main].path.trim_end_matches(&name).into();
    let mut soup = match files.kinds[main] {
        Kind::Obj => obj::read(main, files).await?,
        _ => gltf::read(files.read(main).await?, files).await?,
    };

    // An image that comes with a model that names none is surely meant for it.
    let is_loose =
        |i: &&usize| matches!(files.kinds[**i], Kind::Image | Kind::BrowserImage) && !files.used.contains(i);
    let is_bare = soup.surfaces.iter().all(|surface| surface.color.is_none());
    if let Some(&loose) = order.iter().find(is_loose).filter(|_| is_bare) {
        let image_name = files.list[loose].name().to_string();
        if let Some(texture) = files.texture_in(loose, Usage::Opaque).await {
            files.warn(format!("{name} has no texture of its own, so it wears {image_name}."));
            let map = OwnMap::new(&image_name, texture);
            soup.surfaces
                .iter_mut()
                .for_each(|surface| (surface.color, surface.tint) = (Some(map.clone()), glam::Vec3::ONE));
        }
    }

    let (mesh, surfaces, notes) = soup.finish().await?;
    notes.into_iter().for_each(|note| files.warn(format!("{name} {note}.")));
    Ok(Content::Model(Box::new(Model::new(mesh, Traits { surfaces, ..Traits::default() }).await)))
}
