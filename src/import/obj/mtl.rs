//! OBJ's materials. Whatever is wrong in them is at most a warning: the model can show without.

use crate::import::files::{Files, Source};
use crate::import::image::Usage;
use crate::import::kind::Kind;
use crate::import::text::{self, Lines, first_word, number, readings, words};
use crate::scene::model::{OwnMap, Surface};
use crate::settings::Wrap;
use glam::{Affine2, Vec2, Vec3};
use std::collections::HashMap;

const DEFAULT_COLOR: Vec3 = Vec3::splat(0.8);

#[derive(Default, Clone)]
struct Material {
    color: Option<Vec3>,
    color_map: Option<MapLine>,
    normal_map: Option<MapLine>,
    has_alpha_map: bool,
}

#[derive(Clone)]
struct MapLine {
    path: String,
    scale: Vec2,
    offset: Vec2,
    clamp: bool,
}

impl MapLine {
    /// Options come first. All that follows them is the file's path, spaces included.
    fn read(mut rest: &str) -> Option<Self> {
        let mut line = Self { path: String::new(), scale: Vec2::ONE, offset: Vec2::ZERO, clamp: false };
        loop {
            let (option, after) = first_word(rest);
            let most = match option {
                "-s" | "-o" | "-t" => 3,
                "-mm" => 2,
                "-blendu" | "-blendv" | "-cc" | "-clamp" | "-imfchan" | "-type" | "-colorspace" | "-bm"
                | "-boost" | "-texres" => {
                    let (value, after) = first_word(after);
                    line.clamp |= option == "-clamp" && value.eq_ignore_ascii_case("on");
                    rest = after;
                    continue;
                }
                _ => return (!rest.is_empty()).then(|| Self { path: rest.into(), ..line }),
            };
            rest = after;
            for axis in 0..most {
                let (word, after) = first_word(rest);
                let Some(value) = number(word).filter(|_| !after.is_empty()) else { break };
                match option {
                    "-s" if axis < 2 => line.scale[axis] = value as f32,
                    "-o" if axis < 2 => line.offset[axis] = value as f32,
                    _ => {}
                }
                rest = after;
            }
        }
    }

    async fn load(&self, usage: Usage, files: &mut Files<'_, impl Source>) -> Option<OwnMap> {
        let (name, texture) = files.texture_at(&readings(&self.path), usage).await?;
        Some(OwnMap { name, texture, wrap: [if self.clamp { Wrap::Clamp } else { Wrap::Repeat }; 2] })
    }
}

#[derive(Default)]
pub struct Library {
    materials: Vec<Material>,
    /// Each material under both readings of its name.
    places: HashMap<String, usize>,
    /// Whether every file was found. If not, unknown materials need no warning of their own.
    is_complete: bool,
}

impl Library {
    /// `lines` are what follows each `mtllib`: one name, which may have spaces in it, or several.
    pub async fn read(lines: &[String], is_needed: bool, files: &mut Files<'_, impl Source>) -> Self {
        let (mut found, mut lost) = (Vec::new(), Vec::new());
        for line in lines {
            let [whole, cut] = readings(line);
            let is_list = words(cut).all(|word| word.to_lowercase().ends_with(".mtl"));
            match files.find(whole).or(files.find(cut)) {
                Some(index) => found.push(index),
                None if is_list => words(cut).for_each(|word| {
                    files.find(word).map_or_else(|| lost.push(word), |index| found.push(index))
                }),
                None => lost.push(cut),
            }
        }
        // Files get renamed, and the name inside the OBJ stays behind.
        let all: Vec<_> = (0..files.list.len()).filter(|&i| files.kinds[i] == Kind::Mtl).collect();
        if let (&[only], true) = (&all[..], found.is_empty() && is_needed) {
            files.warn(format!(
                "The model does not name {}, but it is the only material file here, so it is used.",
                files.list[only].name()
            ));
            (found, lost) = (all, Vec::new());
        }

        let mut library = Self { is_complete: lost.is_empty(), ..Self::default() };
        for name in lost {
            let words = files.miss(name);
            files.warn(format!("The material file {words}."));
        }
        found.sort_unstable();
        found.dedup();
        for index in found {
            match files.read(index).await {
                Ok(bytes) => library.add(&text::decode(bytes)),
                Err(cause) => files.warn(format!("{} cannot be used: {cause}.", files.list[index].name())),
            }
        }
        library
    }

    fn add(&mut self, text: &str) {
        for line in Lines::new(text) {
            let (keyword, rest) = first_word(&line);
            if keyword == "newmtl" {
                let [whole, cut] = readings(rest);
                self.places.insert(whole.into(), self.materials.len());
                self.places.entry(cut.into()).or_insert(self.materials.len());
                self.materials.push(Material::default());
            }
            let Some(material) = self.materials.last_mut() else { continue };
            match &keyword.to_lowercase()[..] {
                "kd" => {
                    material.color =
                        match words(rest).map_while(number).map(|value| value as f32).collect::<Vec<_>>()[..]
                        {
                            [r, g, b, ..] => Some(Vec3::new(r, g, b)),
                            [grey] => Some(Vec3::splat(grey)),
                            _ => None,
                        }
                }
                "map_kd" => material.color_map = MapLine::read(rest),
                "norm" => material.normal_map = MapLine::read(rest),
                "map_d" => material.has_alpha_map = true,
                _ => {}
            }
        }
    }

    /// The surface for a `usemtl` name, and the change that its texture's options make to uv.
    pub async fn surface(
        &self,
        name: &str,
        has_vertex_colors: bool,
        files: &mut Files<'_, impl Source>,
    ) -> (Surface, Affine2) {
        let place = readings(name).iter().find_map(|&name| self.places.get(name));
        if place.is_none() && !name.is_empty() && self.is_complete {
            files.warn(format!("The material \"{name}\" is not defined in any material file."));
        }
        let material = place.map(|&place| self.materials[place].clone()).unwrap_or_default();
        let tint = material.color.unwrap_or(if has_vertex_colors { Vec3::ONE } else { DEFAULT_COLOR });
        let mut surface = Surface {
            name: readings(name)[0].into(),
            tint: tint.clamp(Vec3::ZERO, Vec3::ONE),
            ..Surface::default()
        };
        let mut transform = Affine2::IDENTITY;
        if let Some(line) = &material.color_map {
            surface.color =
                line.load(if material.has_alpha_map { Usage::WithAlpha } else { Usage::Opaque }, files).await;
            surface.cutoff = (material.has_alpha_map && surface.color.is_some()).then_some(0.5);
            transform = Affine2::from_translation(line.offset) * Affine2::from_scale(line.scale);
            // Exporters put anything in Kd beside a texture, even black, and do not mean it as a tint.
            surface.tint = if surface.color.is_some() { Vec3::ONE } else { DEFAULT_COLOR };
        }
        if let Some(line) = &material.normal_map {
            surface.normal = line.load(Usage::Data, files).await;
        }
        (surface, transform)
    }
}
