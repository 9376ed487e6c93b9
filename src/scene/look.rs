//! What a surface wears in one scene: the maps that the material asks for, its own or built-in ones.

use super::map::{Map, Source};
use super::model::{Model, OwnMap, Surface};
use crate::settings::{Material, Occlusion, Role, Settings, Wrap};
use crate::texture::{SharedTexture, built_in};
use glam::{Vec2, Vec3};

pub struct Look {
    /// The model's own name for the material; empty if it wears none of its own.
    pub name: String,
    pub maps: Vec<Map>,
    pub tint: Vec3,
    pub cutoff: Option<f32>,
    /// The map that the texture view shows and the inspector explains.
    pub shown: Map,
}

impl Look {
    /// `base` is the base texture; `own` says whether the surface's own material goes before it.
    pub async fn new(
        surface: &Surface,
        own: bool,
        base: &SharedTexture,
        model: &Model,
        settings: &Settings,
    ) -> Self {
        let plain = Surface::default();
        let worn = if own { surface } else { &plain };
        let own_map = |role, map: &OwnMap, source| {
            let wrap = if map.wrap == [Wrap::Repeat; 2] { [settings.wrap; 2] } else { map.wrap };
            Map { role, name: map.name.clone(), texture: map.texture.clone(), wrap, source }
        };
        let base =
            own_map(Role::Color, worn.color.as_ref().unwrap_or(&OwnMap::new("", base.clone())), Source::UV);

        let mut maps = Vec::new();
        for &role in settings.material.roles() {
            // A baked map comes with the model, whatever it wears.
            let baked = surface.occlusion.as_ref();
            maps.push(match (role, baked, &worn.normal) {
                (Role::Color, ..) => base.clone(),
                (Role::Occlusion, Some(baked), _) => own_map(role, baked, Source::SecondUv),
                (Role::Normal, _, Some(normal)) if settings.material == Material::Normal => {
                    own_map(role, normal, Source::UV)
                }
                _ => built_in_map(role, model, settings).await,
            });
        }
        if settings.material == Material::Color && settings.light {
            maps.extend(worn.normal.iter().map(|map| own_map(Role::Normal, map, Source::UV)));
            maps.extend(worn.occlusion.iter().map(|map| own_map(Role::Occlusion, map, Source::SecondUv)));
        }
        let with_role = |role| maps.iter().find(|map| map.role == role);
        let shown = settings.map.and_then(with_role).unwrap_or(&maps[0]).clone();
        maps.retain(|map| is_switched_on(map.role, settings));
        let cutoff = worn.cutoff.filter(|_| maps.iter().any(|map| map.role == Role::Color));
        Self { name: worn.name.clone(), maps, tint: worn.tint, cutoff, shown }
    }

    pub fn map(&self, role: Role) -> Option<&Map> {
        self.maps.iter().find(|map| map.role == role)
    }
}

fn is_switched_on(role: Role, settings: &Settings) -> bool {
    match (settings.material, role) {
        (Material::Layered, Role::Color) => settings.layer_base,
        (Material::Occlusion, Role::Occlusion) => settings.occlusion != Occlusion::Off,
        (_, Role::Logo) => settings.layer_logo,
        (_, Role::Scratches) => settings.layer_scratches,
        (_, Role::Gloss) => settings.layer_gloss,
        // Heights move vertices; shading has no use for them.
        (_, Role::Height) => false,
        _ => true,
    }
}

pub async fn built_in_map(role: Role, model: &Model, settings: &Settings) -> Map {
    let (scale, wrap) = (model.traits.detail_repeat, [settings.wrap; 2]);
    let (source, wrap) = match role {
        Role::Environment => (Source::Reflection, [Wrap::Repeat, Wrap::Clamp]),
        Role::Solid => (Source::Position(built_in::wood().await), wrap),
        Role::Logo => (Source::Uv { scale, shift: 0.5 - model.traits.front * scale }, [Wrap::Repeat; 2]),
        _ => (Source::Uv { scale, shift: Vec2::ZERO }, [Wrap::Repeat; 2]),
    };
    Map { role, name: String::new(), texture: built_in::map(role).await, wrap, source }
}
