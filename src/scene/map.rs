//! A map: a texture in some role, and the way that a sample finds its place in it.

use super::Scene;
use crate::filter::custom::{Allowed, Lookups};
use crate::filter::solid::{self, SolidFootprint};
use crate::filter::{Footprint, Sampler, Trace};
use crate::settings::{Role, Settings, Wrap};
use crate::texture::volume::Volume;
use crate::texture::{SharedTexture, Texture};
use glam::{DVec2, Vec2, Vec3, Vec4};
use glsl::Input;
use std::f32::consts::{PI, TAU};
use std::rc::Rc;

#[derive(Clone)]
pub struct Map {
    pub role: Role,
    /// For a model's own image, its name; empty for the base texture and the built-in maps.
    pub name: String,
    pub texture: SharedTexture,
    pub wrap: [Wrap; 2],
    pub source: Source,
}

#[derive(Clone)]
pub enum Source {
    /// The mesh's uv after `repeat` and the offsets, then times `scale`, then plus `shift`.
    Uv { scale: Vec2, shift: Vec2 },
    /// The mesh's second uv, which no setting moves.
    SecondUv,
    /// The longitude and latitude of the mirrored line of sight.
    Reflection,
    /// The position in the model, within a solid.
    Position(Rc<Volume>),
}

impl Source {
    pub const UV: Self = Self::Uv { scale: Vec2::ONE, shift: Vec2::ZERO };
}

/// A sample's place in a map.
#[derive(Clone, Copy)]
pub struct Lookup {
    pub footprint: Footprint,
    pub solid: Option<SolidFootprint>,
}

impl Lookup {
    /// The footprint whose lengths decide the level.
    pub fn metric(self) -> Footprint {
        self.solid.map_or(self.footprint, SolidFootprint::flattened).sanitized()
    }

    /// The third coordinate, in a solid.
    pub fn depth(self) -> f32 {
        self.solid.map(|solid| solid.point.z).filter(|z| z.is_finite()).unwrap_or(0.0)
    }
}

impl Map {
    pub fn sampler<'a>(&self, texture: &'a Texture, settings: &Settings) -> Sampler<'a> {
        Sampler { wrap: self.wrap, ..settings.sampler(texture) }
    }

    /// Filters one sample with the plain form of the filter.
    pub fn read(&self, settings: &Settings, lookup: Lookup, trace: &mut Trace) -> Vec4 {
        let texture = self.texture.borrow();
        let sampler = self.sampler(&texture, settings);
        match (&self.source, lookup.solid) {
            (Source::Position(volume), Some(footprint)) => solid::sample(&sampler, volume, footprint, trace),
            _ => sampler.sample(lookup.footprint, trace),
        }
    }

    /// For the user's own filter. `depths` matter only in a solid.
    pub fn with_lookups<T>(
        &self,
        settings: &Settings,
        inputs: &[Input],
        depths: &[f32],
        work: impl FnOnce(&Lookups) -> T,
    ) -> T {
        let texture = self.texture.borrow();
        let solid =
            if let Source::Position(volume) = &self.source { Some((&**volume, depths)) } else { None };
        let is_raw = settings.reads == Allowed::Raw;
        work(&Lookups { sampler: self.sampler(&texture, settings), inputs, solid, is_raw })
    }

    /// Where a triangle's corners lie in the map, if that is fixed by uv.
    pub fn corners(&self, scene: &Scene, triangle: usize) -> Option<[DVec2; 3]> {
        let mesh = scene.mesh();
        match self.source {
            Source::Uv { scale, shift } => {
                Some(scene.uvs(triangle).map(|uv| uv * scale.as_dvec2() + shift.as_dvec2()))
            }
            Source::SecondUv => Some(mesh.corners(&mesh.second_uvs, triangle).map(|uv| uv.as_dvec2())),
            Source::Reflection | Source::Position(_) => None,
        }
    }

    /// For a sample on `triangle`, given the footprints of its uv and of its weights β and γ.
    pub fn lookup(&self, scene: &Scene, triangle: usize, [uv, weights]: [Footprint; 2]) -> Lookup {
        let mesh = scene.mesh();
        // An attribute here, and its changes to the sample on the right and to the one below.
        let varying = |[a, b, c]: [Vec3; 3]| {
            let along = |weights: Vec2| (b - a) * weights.x + (c - a) * weights.y;
            (a + along(weights.uv), [along(weights.duvdx), along(weights.duvdy)])
        };
        let flat = |(point, [dx, dy]): (Vec3, [Vec3; 2])| Footprint {
            uv: point.truncate(),
            duvdx: dx.truncate(),
            duvdy: dy.truncate(),
        };
        let mut solid = None;
        let footprint = match self.source {
            Source::Uv { scale, shift } => uv.moved(scale, shift),
            Source::SecondUv => {
                flat(varying(mesh.corners(&mesh.second_uvs, triangle).map(|uv| uv.extend(0.0))))
            }
            Source::Reflection => {
                let position = varying(mesh.corners(&mesh.positions, triangle));
                let normal = varying(mesh.corners(&mesh.normals, triangle));
                reflection(scene, position, normal)
            }
            Source::Position(_) => {
                let place = |position| Volume::coordinates(position * scene.settings.repeat as f32);
                let (point, steps) = varying(mesh.corners(&mesh.positions, triangle).map(place));
                let point = point + scene.place(Vec2::ZERO).as_vec2().extend(0.0);
                solid = Some(SolidFootprint { point, steps });
                flat((point, steps))
            }
        };
        Lookup { footprint, solid }
    }
}

/// (0.5, 0.5) is the direction towards the viewer, and u grows to their left, as seen from within.
fn longitude_latitude(direction: Vec3) -> Vec2 {
    Vec2::new((-direction.x).atan2(direction.z) / TAU, direction.y.clamp(-1.0, 1.0).asin() / PI) + 0.5
}

/// The surroundings stay still while the model turns, so directions are taken in the viewer's frame.
fn reflection(scene: &Scene, position: (Vec3, [Vec3; 2]), normal: (Vec3, [Vec3; 2])) -> Footprint {
    let eye = scene.camera.eye.as_vec3();
    let rotation = scene.camera.rotation.as_mat3();
    let mirrored = |position: Vec3, normal: Vec3| {
        longitude_latitude(rotation * (position - eye).normalize().reflect(normal.normalize()))
    };
    let uv = mirrored(position.0, normal.0);
    let step = |axis: usize| {
        let step = mirrored(position.0 + position.1[axis], normal.0 + normal.1[axis]) - uv;
        // Across the seam, u jumps by 1. Left in, that would pick the coarsest level and draw a line.
        Vec2::new(step.x - step.x.round(), step.y)
    };
    Footprint { uv, duvdx: step(0), duvdy: step(1) }
}
