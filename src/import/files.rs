//! The files of one load: finding side files among them, and turning images into textures.

use super::image::{self, Decoded, Usage};
use super::kind::Kind;
use crate::job::pause;
use crate::texture::{MAX_SIZE, SharedTexture, Texture, shared};
use std::collections::HashMap;
use std::ops::Range;

const MAX_BYTES: u64 = 256_000_000;
/// A photo's size may come after a thumbnail and a colour profile.
const HEADER_BYTES: u64 = 4_000_000;
const MAX_WARNINGS: usize = 20;

/// All of a model's textures together. At about 11 bytes a texel, wasm's 4 GB would not hold many more.
const TEXEL_BUDGET: usize = 6 * MAX_SIZE * MAX_SIZE;

pub struct File {
    /// With the folders that it was dropped in, if any.
    pub path: String,
    pub size: u64,
    /// Its first few kilobytes. The rest is read only if it is needed.
    pub head: Vec<u8>,
}

impl File {
    pub fn name(&self) -> &str {
        base_name(&self.path)
    }
}

pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// What only the browser can do.
pub trait Source {
    async fn read(&self, index: usize, bytes: Range<u64>) -> Result<Vec<u8>, String>;

    /// The width and the RGBA pixels of an image in a format that we do not decode ourselves.
    async fn decode(&self, bytes: &[u8]) -> Result<(u32, Vec<u8>), String>;

    /// A name without the differences that file systems ignore: letter case and Unicode normal form.
    fn fold(&self, name: &str) -> String;
}

pub struct Files<'a, S> {
    source: &'a S,
    pub list: Vec<File>,
    pub kinds: Vec<Kind>,
    /// Where the model is, which its paths start from.
    pub folder: String,
    pub warnings: Vec<String>,
    pub missing: Vec<String>,
    pub used: Vec<usize>,
    by_name: HashMap<String, Vec<usize>>,
    textures: HashMap<(usize, Usage), Option<SharedTexture>>,
    texels: usize,
}

impl<'a, S: Source> Files<'a, S> {
    pub fn new(list: Vec<File>, source: &'a S) -> Self {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        list.iter()
            .enumerate()
            .for_each(|(i, file)| by_name.entry(source.fold(file.name())).or_default().push(i));
        Self {
            source,
            kinds: list.iter().map(Kind::of).collect(),
            list,
            folder: String::new(),
            warnings: Vec::new(),
            missing: Vec::new(),
            used: Vec::new(),
            by_name,
            textures: HashMap::new(),
            texels: 0,
        }
    }

    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        } else if self.warnings.len() == MAX_WARNINGS {
            self.warnings.push("Further warnings are left out.".into());
        }
    }

    /// Goes by the base name, since paths are often of the author's own disk. Folders only break ties.
    pub fn find(&self, path: &str) -> Option<usize> {
        let parts = |path: &str| -> Vec<String> {
            path.rsplit(['/', '\\']).filter(|&part| part != ".").map(|part| self.source.fold(part)).collect()
        };
        let wanted = parts(&format!("{}{path}", self.folder));
        let likeness =
            |&&i: &&usize| parts(&self.list[i].path).iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        self.by_name.get(&self.source.fold(base_name(path)))?.iter().max_by_key(likeness).copied()
    }

    /// Notes that a side file is missing, and returns the words for that.
    pub fn miss(&mut self, path: &str) -> String {
        self.missing.push(path.into());
        format!("{} is missing. Drop it here to add it", base_name(path))
    }

    pub async fn read_part(&self, index: usize, bytes: Range<u64>) -> Result<Vec<u8>, String> {
        let size = self.list[index].size;
        if size > MAX_BYTES {
            return Err(format!("at {} MB it is over the limit of 256 MB", size.div_ceil(1_000_000)));
        }
        self.source.read(index, bytes).await
    }

    pub async fn read(&mut self, index: usize) -> Result<Vec<u8>, String> {
        self.used.push(index);
        self.read_part(index, 0..self.list[index].size).await
    }

    /// Looks at the header of a large image first, which spares reading one that has too many pixels.
    pub async fn read_image(&mut self, index: usize) -> Result<Vec<u8>, String> {
        if self.list[index].size > HEADER_BYTES {
            image::check_header(&self.read_part(index, 0..HEADER_BYTES).await?)?;
        }
        self.read(index).await
    }

    pub async fn texture(&mut self, name: &str, bytes: &[u8], usage: Usage) -> Result<Texture, String> {
        // Decoding cannot pause, so the page gets to show its progress bar first.
        pause().await;
        let decoded = if image::own_format(bytes).is_some() {
            image::decode(bytes)?
        } else {
            image::check_header(bytes)?;
            let (width, pixels) = self.source.decode(bytes).await?;
            Decoded::from_rgba(width, pixels)?
        };
        let room = (TEXEL_BUDGET.saturating_sub(self.texels) / 3).isqrt().clamp(64, MAX_SIZE);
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
        self.texels += to.0 * to.1;
        Ok(decoded.into_texture(usage, room).await)
    }

    /// A model's texture. One that cannot be had is a warning, and the model goes without it.
    pub async fn optional_texture(
        &mut self,
        name: &str,
        bytes: Result<Vec<u8>, String>,
        usage: Usage,
    ) -> Option<SharedTexture> {
        let texture = match bytes {
            Ok(bytes) => self.texture(name, &bytes, usage).await,
            Err(cause) => Err(cause),
        };
        texture
            .map_err(|cause| self.warn(format!("The texture {name} cannot be used: {cause}.")))
            .ok()
            .map(shared)
    }

    pub async fn texture_in(&mut self, index: usize, usage: Usage) -> Option<SharedTexture> {
        if !self.textures.contains_key(&(index, usage)) {
            let (name, bytes) = (self.list[index].name().to_string(), self.read_image(index).await);
            let texture = self.optional_texture(&name, bytes, usage).await;
            self.textures.insert((index, usage), texture);
        }
        self.textures[&(index, usage)].clone()
    }

    /// The texture at the first of `paths` that is there, with its name.
    pub async fn texture_at(&mut self, paths: &[&str], usage: Usage) -> Option<(String, SharedTexture)> {
        let Some(index) = paths.iter().find_map(|path| self.find(path)) else {
            let words = self.miss(paths.last()?);
            self.warn(format!("The texture {words}."));
            return None;
        };
        Some((
            self.list[index].path.trim_start_matches(&self.folder).into(),
            self.texture_in(index, usage).await?,
        ))
    }
}
