//! Where to stand inside a model, and how to walk from there.

use super::Bvh;
use crate::scene::camera::Camera;
use crate::scene::model::Model;
use crate::scene::ray::Ray;
use crate::settings::Settings;
use glam::DVec3;

/// Fractions of the model's box. The middle comes first, and so wins among places that are alike.
const ACROSS: [f64; 5] = [0.5, 0.35, 0.65, 0.2, 0.8];
const HEIGHTS: [f64; 4] = [0.1, 0.25, 0.5, 0.75];
/// Of the way from the floor to the ceiling.
const EYE_HEIGHT: f64 = 0.25;

pub struct Standpoint {
    pub eye: DVec3,
    /// The `rotate-y` that looks down the longest view, in degrees.
    pub heading: f64,
}

fn ahead(heading: f64) -> DVec3 {
    let (sin, cos) = heading.to_radians().sin_cos();
    DVec3::new(sin, 0.0, -cos)
}

/// The place on a floor that has the most room around and above it, with walls on its sides.
pub async fn find(model: &Model) -> Standpoint {
    let bvh = Bvh::of(model).await;
    let corners = || model.mesh.positions.iter().map(|position| position.as_dvec3());
    let low = corners().fold(DVec3::MAX, DVec3::min);
    let size = corners().fold(DVec3::MIN, DVec3::max) - low;
    let reach = |origin, direction| {
        bvh.nearest(&Ray { origin, direction }, 0.0..f64::INFINITY, |_, _| true).map(|(_, distance)| distance)
    };

    let mut best = Standpoint { eye: low + size / 2.0, heading: 0.0 };
    let mut best_room = f64::MIN;
    let starts =
        ACROSS.iter().flat_map(|&x| ACROSS.iter().flat_map(move |&z| HEIGHTS.map(|y| DVec3::new(x, y, z))));
    for start in starts.map(|fraction| low + size * fraction) {
        let Some(floor) = reach(start, DVec3::NEG_Y).map(|drop| start.y - drop) else { continue };
        let ceiling = reach(start, DVec3::Y).map_or(low.y + size.y, |rise| start.y + rise);
        let eye = start.with_y(floor + EYE_HEIGHT * (ceiling - floor));
        let views = [0.0, 45.0, 90.0, 135.0, 180.0, -135.0, -90.0, -45.0].map(|heading: f64| {
            // A view that meets nothing leads out of the model, and counts as a very short one.
            (heading, reach(eye, ahead(heading)).unwrap_or(0.01).max(1e-4))
        });
        // Logarithms, so that one wall close by spoils a place.
        let width = views.iter().map(|(_, length)| length.ln()).sum::<f64>() / views.len() as f64;
        let room = width + (ceiling - floor).ln();
        if room > best_room + 0.05 {
            let longest = (0..8).fold(0, |a, b| if views[b].1 > 1.01 * views[a].1 { b } else { a });
            let heading = views[longest].0;
            // From further back, more of the place is in sight.
            let behind = views[(longest + 4) % 8].1;
            best = Standpoint { eye: eye - ahead(heading) * behind / 2.0, heading };
            best_room = room;
        }
    }
    best
}

/// The eye after a step, which is given in the viewer's frame: x right, y up, z backwards.
pub fn walked(settings: &Settings, step: DVec3) -> DVec3 {
    let camera = Camera::new(settings, 0.0);
    (camera.eye + camera.rotation.transpose() * step).clamp(DVec3::splat(-2.0), DVec3::splat(2.0))
}
