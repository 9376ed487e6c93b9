//! Models, each built on first use and then shared.

use super::mesh::Mesh;
use super::shapes;
use crate::cache::Cache;
use crate::settings::ModelName;
use glam::Vec2;
use std::rc::Rc;

pub struct Model {
    pub mesh: Mesh,
    /// How far below the line of sight it stands.
    pub drop: f64,
    /// The lowest and highest uv.
    pub uv_bounds: [Vec2; 2],
}

thread_local! {
    static MADE: Cache<ModelName, Model> = const { Cache::new(4) };
}

impl Model {
    pub fn new(mesh: Mesh) -> Self {
        let uv_bounds =
            mesh.uvs.iter().fold([Vec2::MAX, Vec2::MIN], |[low, high], &uv| [low.min(uv), high.max(uv)]);
        Self { mesh, drop: 0.0, uv_bounds }
    }

    pub async fn built_in(name: ModelName) -> Rc<Self> {
        MADE.with(|cache| cache.entry(name, Self::make(name))).get().await
    }

    async fn make(name: ModelName) -> Self {
        match name {
            ModelName::Square => Self::new(shapes::square()),
            ModelName::Cube => Self::new(shapes::cube()),
            ModelName::Triangle => Self::new(shapes::triangle()),
            ModelName::Sphere => Self::new(shapes::sphere()),
            ModelName::Cylinder => Self::new(shapes::cylinder()),
            ModelName::Torus => Self::new(shapes::torus()),
            ModelName::Floor => Self { drop: 0.5, ..Self::new(shapes::floor()) },
        }
    }
}
