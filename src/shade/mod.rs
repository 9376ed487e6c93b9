//! Shading: from a batch of visible samples to their colours.

pub mod false_color;
mod light;

use crate::color::{Texel, rgb, to_texel};
use crate::filter::Sampler;
use crate::frame::batch::{Batch, Needs, Span};
use crate::scene::Scene;
use crate::settings::View;
use crate::simd::{Colors, LANES, f32x4, load, store};
use glam::{Vec3, Vec4};
use light::Light;

/// The colour of a model with no texture and no colours of its own.
const CLAY: Vec4 = Vec4::new(0.75, 0.75, 0.75, 1.0);

pub struct Shader<'a> {
    scene: &'a Scene,
    pub background: Texel,
    light: Option<Light>,
    vertex_colors: bool,
}

impl<'a> Shader<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        let settings = &scene.settings;
        Self {
            scene,
            background: to_texel(rgb(settings.background).extend(1.0)),
            light: settings.light.then(|| Light::new(scene)),
            vertex_colors: settings.vertex_colors && !scene.mesh().colors.is_empty(),
        }
    }

    pub fn needs(&self) -> Needs {
        let settings = &self.scene.settings;
        Needs {
            differentials: settings.view.is_false_color() || settings.filter.picks_level(),
            barycentric: settings.view.is_false_color() || self.light.is_some() || self.vertex_colors,
        }
    }

    /// Fills in the batch's colours, which come out opaque.
    pub fn shade(&mut self, batch: &mut Batch) {
        let texture = self.scene.texture.borrow();
        let sampler = Sampler::new(&texture, &self.scene.settings);
        match self.scene.settings.view {
            View::Shaded | View::Error => sampler.sample_batch(&batch.uv, batch.count, &mut batch.colors),
            View::Untextured => {
                batch.colors.fill(to_texel(if self.vertex_colors { Vec4::ONE } else { CLAY }))
            }
            _ => return false_color::shade(self.scene, &sampler, batch),
        }
        if self.vertex_colors || self.light.is_some() {
            self.tint(batch);
        }
        let background = Colors::splat(self.background);
        for at in (0..batch.count).step_by(LANES) {
            let color = Colors::new(load(&batch.colors, at)).over(background);
            store(&mut batch.colors, at, color.texels());
        }
    }

    /// Multiplies by the vertex colours and the light.
    fn tint(&self, batch: &mut Batch) {
        let mesh = self.scene.mesh();
        let mut tints = [[0; 4]; Batch::LENGTH];
        for span in &batch.spans {
            let normals = self.light.as_ref().map(|light| (light, light.facing_normals(mesh, span.triangle)));
            let colors = self.vertex_colors.then(|| mesh.corners(&mesh.colors, span.triangle));
            each_quad(span, |at| {
                let mut tint = colors.map_or([f32x4::ONE; 3], |colors| interpolate(batch, at, colors));
                let brightness =
                    normals.map_or(f32x4::ONE, |(light, normals)| light.on(interpolate(batch, at, normals)));
                for channel in &mut tint {
                    // `max` also turns the NaN of a degenerate triangle into 0.
                    *channel = (*channel * brightness).max(f32x4::ZERO).fast_min(f32x4::ONE);
                }
                store(&mut tints, at, Colors::opaque(tint).texels());
            });
        }
        for at in (0..batch.count).step_by(LANES) {
            let color = Colors::new(load(&batch.colors, at)).times(Colors::new(load(&tints, at)));
            store(&mut batch.colors, at, color.texels());
        }
    }
}

#[inline(always)]
fn each_quad(span: &Span, visit: impl FnMut(usize)) {
    span.samples().step_by(LANES).for_each(visit);
}

/// α a + β b + γ c, for the four samples from `at` on.
#[inline(always)]
fn interpolate(batch: &Batch, at: usize, [a, b, c]: [Vec3; 3]) -> [f32x4; 3] {
    let (beta, gamma) = (
        f32x4::from_array(load(&batch.barycentric.u, at)),
        f32x4::from_array(load(&batch.barycentric.v, at)),
    );
    let component = |i: usize| beta * (b[i] - a[i]) + gamma * (c[i] - a[i]) + a[i];
    [component(0), component(1), component(2)]
}
