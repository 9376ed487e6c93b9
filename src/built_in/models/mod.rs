//! The built-in models, each made on first use and then shared.

mod courtyard;
mod house;
mod parts;
pub mod shapes;

use crate::cache::Cache;
use crate::scene::model::{Model, Properties};
use crate::settings::{Material, ModelName, Settings};
use glam::Vec2;
use std::rc::Rc;

thread_local! {
    static MODELS: Cache<Key, Model> = const { Cache::new(3) };
}

/// All that a built-in model depends on.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    name: ModelName,
    /// Dicing the floor evenly would spend its triangles on the horizon, so it has a fine form of its own.
    fine: bool,
    triangle_uv: [f64; 6],
}

pub async fn get(settings: &Settings) -> Rc<Model> {
    let key = Key {
        name: settings.model,
        fine: settings.model == ModelName::Floor && settings.material == Material::Displacement,
        triangle_uv: if settings.model == ModelName::Triangle { settings.triangle_uv } else { [0.0; 6] },
    };
    MODELS.with(|cache| cache.entry(key, make(key))).get().await
}

async fn make(Key { name, fine, triangle_uv }: Key) -> Model {
    let unwrapped =
        |u, v| Properties { unique_uv: true, detail_repeat: Vec2::new(u, v), ..Properties::default() };
    let (mesh, properties) = match name {
        // A loaded model never comes from here.
        ModelName::Square | ModelName::Custom => (shapes::square(), unwrapped(1.0, 1.0)),
        ModelName::Cube => {
            (shapes::cube(), Properties { front: Vec2::new(0.375, 0.5), ..unwrapped(2.0, 2.0) })
        }
        ModelName::Triangle => (shapes::triangle(triangle_uv), unwrapped(1.0, 1.0)),
        ModelName::Sphere => (shapes::sphere(), unwrapped(2.0, 1.0)),
        ModelName::Cylinder => {
            (shapes::cylinder(), Properties { front: Vec2::new(0.5, 0.75), ..unwrapped(2.0, 2.0) })
        }
        ModelName::Torus => (shapes::torus(), unwrapped(2.0, 1.0)),
        ModelName::Floor => (shapes::floor(fine), Properties { drop: 0.5, ..Properties::default() }),
        ModelName::Atlas => house::make().await,
        ModelName::Courtyard => courtyard::make().await,
    };
    Model::new(mesh, properties).await
}
