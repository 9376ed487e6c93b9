//! The scene: a model, a camera and a texture, ready to be sampled anywhere on screen.

pub mod camera;
pub mod mesh;
pub mod model;
mod shapes;

use crate::frame::truth::Truth;
use crate::raster::Bins;
use crate::raster::planes::barycentric_planes;
use crate::rect::Rect;
use crate::settings::Settings;
use crate::texture::SharedTexture;
use camera::Camera;
use glam::{DVec2, DVec3, DVec4, Vec2};
use mesh::Mesh;
use model::Model;
use std::rc::Rc;

pub struct Scene {
    pub settings: Settings,
    pub model: Rc<Model>,
    pub texture: SharedTexture,
    pub camera: Camera,
    pub bins: Bins,
    /// The true picture, if this scene is it or shows the error against it.
    pub truth: Option<Rc<Truth>>,
}

impl Scene {
    pub async fn new(settings: Settings, model: Rc<Model>, texture: SharedTexture) -> Self {
        let camera = Camera::new(&settings, model.drop);
        let bins = Bins::new(&model.mesh, &camera, settings.samples).await;
        Self { settings, model, texture, camera, bins, truth: None }
    }

    pub fn mesh(&self) -> &Mesh {
        &self.model.mesh
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.settings.width, self.settings.height)
    }

    /// A uv of the mesh, after `repeat` and the offsets.
    pub fn place(&self, uv: Vec2) -> DVec2 {
        uv.as_dvec2() * self.settings.repeat + DVec2::new(self.settings.offset_u, self.settings.offset_v)
    }

    pub fn uvs(&self, triangle: usize) -> [DVec2; 3] {
        self.mesh().corners(&self.mesh().uvs, triangle).map(|uv| self.place(uv))
    }

    /// The planes of α/w, β/w and γ/w over the screen.
    pub fn planes(&self, triangle: usize) -> [DVec3; 3] {
        barycentric_planes(self.clip(triangle).map(|clip| self.camera.homogeneous(clip)))
    }

    pub fn clip(&self, triangle: usize) -> [DVec4; 3] {
        self.mesh().corners(&self.mesh().positions, triangle).map(|position| self.camera.clip(position))
    }
}
