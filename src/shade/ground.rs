//! A ground under the model, and the shadow that the model casts on it.
//!
//! Flattening the mesh on to the ground along the light gives the shadow's exact shape, and the
//! rasterizer draws that like any other mesh. The ground stays still while the model turns above it.

use super::light::towards_light;
use crate::raster::visible::{Visible, in_tile};
use crate::raster::{Bins, SUBPIXELS};
use crate::rect::Rect;
use crate::scene::camera::Camera;
use crate::scene::model::Model;
use crate::settings::Settings;
use crate::texture::noise::smoothstep;
use base::color::{Texel, rgb, to_texel};
use glam::{DMat3, DMat4, DVec2, DVec3, IVec2};

/// Tilted towards the viewer, who would otherwise see it almost edge-on.
const UP: DVec3 = DVec3::new(0.0, 0.8, 0.6);

/// In the model's coordinates.
pub struct Ground {
    normal: DVec3,
    /// How far below the origin it lies: just clear of the model, however that is turned.
    depth: f64,
    shadow: Option<Bins>,
}

impl Ground {
    pub async fn new(settings: &Settings, model: &Model, camera: &Camera) -> Option<Self> {
        if !settings.shadow || !settings.can_have_shadow() {
            return None;
        }
        let to_model = camera.rotation.transpose();
        let normal = to_model * UP;
        let light = to_model * towards_light(settings);
        let depth = f64::from(model.radius) * 1.05;
        let mut shadow = None;
        if light.dot(normal) > 0.05 {
            // p goes to p − slide × (its height above the ground).
            let slide = light / light.dot(normal);
            let flatten =
                DMat3::IDENTITY - DMat3::from_cols(slide * normal.x, slide * normal.y, slide * normal.z);
            let camera = camera.after(DMat4::from_translation(-slide * depth) * DMat4::from_mat3(flatten));
            shadow = Some(Bins::new(model, &camera, settings.samples, &|_| true).await);
        }
        Some(Self { normal, depth, shadow })
    }

    /// Colours one sample in each pixel of `area`. `visible` is scratch space.
    pub fn draw(
        &self,
        camera: &Camera,
        background: u32,
        area: Rect,
        offset: IVec2,
        visible: &mut Visible,
        colors: &mut [Texel],
    ) {
        visible.clear(area);
        if let Some(bins) = &self.shadow {
            bins.list(area)
                .iter()
                .for_each(|&primitive| visible.draw(0, &bins.primitives[primitive as usize], area, offset));
        }
        let background = rgb(background);
        let lit = rgb(0xc9cdd4);
        let shaded = rgb(0x4a5160);
        for (x, y) in area.points() {
            let ray = camera.ray(DVec2::new(x.into(), y.into()) + offset.as_dvec2() / f64::from(SUBPIXELS));
            let t = -(ray.origin.dot(self.normal) + self.depth) / ray.direction.dot(self.normal);
            let from_foot = (ray.origin + ray.direction * t + self.normal * self.depth).length() / self.depth;
            let presence = if t > 0.0 { smoothstep(4.5, 1.5, from_foot as f32) } else { 0.0 };
            let color =
                if self.shadow.is_none() || visible.inv_w[in_tile(x, y)].is_finite() { shaded } else { lit };
            colors[in_tile(x, y)] = to_texel(background.lerp(color, presence).extend(1.0));
        }
    }
}
