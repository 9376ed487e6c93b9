//! What a surface wears in one scene.

use super::map::Map;
use crate::settings::Role;
use glam::Vec3;

#[derive(Clone)]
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
    pub fn map(&self, role: Role) -> Option<&Map> {
        self.maps.iter().find(|map| map.role == role)
    }
}
