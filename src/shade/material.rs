//! Surfaces with more than a colour map. Each map goes through the chosen filter on its own, and then
//! the results are combined sample by sample.

use super::custom;
use super::light::Light;
use crate::filter::{Footprints, Trace};
use crate::raster::batch::Batch;
use crate::scene::Scene;
use crate::scene::appearance::Appearance;
use crate::scene::map::{Map, Source};
use crate::settings::{Material, Occlusion, Role};
use base::color::{Texel, from_texel, to_texel};
use base::mesh::Mesh;
use glam::{Vec2, Vec3, Vec4};

/// The colour under the layers when the base is switched off, and the share of light that a mirror keeps.
const PRIMER: Vec4 = Vec4::new(0.12, 0.13, 0.15, 1.0);
const REFLECTANCE: f32 = 0.92;

pub struct Materials {
    footprints: Box<Footprints>,
    /// The filtered colours of each of the surface's maps.
    layers: Vec<[Texel; Batch::LENGTH]>,
    trace: Trace,
}

impl Materials {
    pub fn new() -> Self {
        Self { footprints: Box::new(Footprints::new()), layers: Vec::new(), trace: Trace::default() }
    }

    fn filter(&mut self, scene: &Scene, map: &Map, batch: &mut Batch, layer: usize) {
        if let Some(own) = &scene.custom {
            let (colors, faults) = custom::filter(scene, own, map, batch);
            self.layers[layer] = colors;
            return batch.faults.extend(faults);
        }
        let colors = &mut self.layers[layer];
        let is_solid = matches!(map.source, Source::Position(_));
        for (triangle, i) in batch.samples() {
            let lookup = map.lookup(scene, triangle, batch.footprints(i));
            if is_solid {
                colors[i] = to_texel(map.texture.borrow().encoding.decode(map.read(
                    &scene.settings,
                    lookup,
                    &mut self.trace,
                )));
            } else {
                self.footprints.set(i, lookup.footprint);
            }
        }
        if !is_solid {
            map.sampler(&map.texture.borrow(), &scene.settings).sample_batch(
                &self.footprints,
                batch.count,
                colors,
            );
        }
    }

    /// Fills in the batch's colours, lit but not yet over the background.
    pub fn shade(
        &mut self,
        scene: &Scene,
        appearance: &Appearance,
        light: Option<&Light>,
        vertex_colors: bool,
        batch: &mut Batch,
    ) {
        self.layers.resize(self.layers.len().max(appearance.maps.len()), [[0; 4]; _]);
        for (layer, map) in appearance.maps.iter().enumerate() {
            self.filter(scene, map, batch, layer);
        }
        let layer =
            |role| appearance.maps.iter().position(|map| map.role == role).map(|layer| &self.layers[layer]);
        let base = layer(Role::Color).or(layer(Role::Solid));
        let [normals, occlusion, mirror, logo, scratches, gloss] =
            [Role::Normal, Role::Occlusion, Role::Environment, Role::Logo, Role::Scratches, Role::Gloss]
                .map(layer);
        let emission = (appearance.glow != Vec3::ZERO).then(|| &self.layers[appearance.maps.len() - 1]);
        let mesh = scene.mesh();
        let settings = &scene.settings;
        let occlusion_alone =
            settings.material == Material::Occlusion && settings.occlusion == Occlusion::Alone;

        for span in 0..batch.spans.len() {
            let triangle = batch.spans[span].triangle;
            let samples = batch.spans[span].samples();
            let lighting = light.map(|light| (light, light.side(mesh, triangle)));
            let tangents = normals.map_or([Vec3::ZERO; 2], |_| mesh.tangents(triangle));
            for i in samples {
                let weights = batch.weights(i);
                let read = |layer: Option<&[Texel; _]>| layer.map(|layer| from_texel(layer[i]));
                // The lesson's occlusion darkens all light, to be plain to see. A model's own is as glTF has it.
                let (open, open_to_ambient) = match read(occlusion).map_or(1.0, |value| value.x) {
                    open if settings.material == Material::Occlusion => (open, 1.0),
                    open => (1.0, 1.0 + appearance.occlusion_strength * (open - 1.0)),
                };
                let color = if let Some(surroundings) = read(mirror) {
                    surroundings * Vec3::splat(REFLECTANCE).extend(1.0)
                } else if occlusion_alone {
                    Vec3::splat(open).extend(1.0)
                } else {
                    let mut color = read(base).unwrap_or(PRIMER);
                    color = if appearance.cutoff.is_some() { color / color.w.max(1e-4) } else { color };
                    let vertex_color =
                        if vertex_colors { mesh.blend(&mesh.colors, triangle, weights) } else { Vec3::ONE };
                    color *= appearance.tint.extend(1.0);
                    for above in [read(logo), read(scratches)].into_iter().flatten() {
                        color = above + color * (1.0 - above.w);
                    }
                    let mut brightness = 1.0;
                    let mut highlight = 0.0;
                    if let Some((light, side)) = lighting {
                        let normal = mesh.blend(&mesh.normals, triangle, weights).normalize_or_zero();
                        let normal = side
                            * read(normals).map_or(normal, |stored| {
                                let axes = tangent_axes(mesh, triangle, weights, normal, tangents);
                                perturb(
                                    normal,
                                    axes,
                                    stored,
                                    appearance.normal_scale * settings.relief as f32,
                                )
                            });
                        brightness = light.occluded(normal, open_to_ambient);
                        if settings.material == Material::Layered {
                            let position = mesh.blend(&mesh.positions, triangle, weights);
                            highlight = light.specular(position, normal)
                                * read(gloss).map_or(0.25, |value| value.x)
                                * color.w;
                        }
                    }
                    let glow = read(emission)
                        .map_or(Vec3::ZERO, |map| map.truncate() / map.w.max(1e-4) * appearance.glow);
                    (color.truncate() * vertex_color * brightness * open + highlight + glow * color.w)
                        .min(Vec3::splat(color.w))
                        .extend(color.w)
                };
                batch.colors[i] = to_texel(if color.is_finite() { color } else { Vec4::W });
            }
        }
    }
}

/// The directions in which u and v grow along the surface: from the vertices, or else the triangle's `own`.
fn tangent_axes(mesh: &Mesh, triangle: usize, weights: Vec3, normal: Vec3, own: [Vec3; 2]) -> [Vec3; 2] {
    let along_surface = |vector: Vec3| vector.reject_from_normalized(normal).normalize_or_zero();
    if mesh.vertex_tangents.is_empty() {
        return own.map(along_surface);
    }
    let given = mesh.blend(&mesh.vertex_tangents, triangle, weights);
    let tangent = along_surface(given.truncate());
    [tangent, normal.cross(tangent) * given.w.signum()]
}

/// A tangent-space normal is relative to those directions.
fn perturb(normal: Vec3, [tangent, bitangent]: [Vec3; 2], stored: Vec4, strength: Vec2) -> Vec3 {
    let local = (stored.truncate() * 2.0 - 1.0) * strength.extend(1.0);
    (tangent * local.x + bitangent * local.y + normal * local.z).normalize_or(normal)
}
