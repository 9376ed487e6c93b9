//! A batch's way through the user's own filter.

use crate::filter::Footprint;
use crate::filter::custom::{Custom, Lookups, MAGENTA};
use crate::raster::batch::Batch;
use crate::scene::Scene;
use crate::scene::map::{Map, Source};
use base::color::{Texel, to_texel};
use glam::IVec2;
use glsl::Fault;

/// Gives `work` the lookups of all samples in one map.
pub fn with_lookups<T>(scene: &Scene, map: &Map, batch: &Batch, work: impl FnOnce(&Lookups) -> T) -> T {
    let mut inputs = Vec::with_capacity(batch.count);
    let mut depths = Vec::new();
    for span in &batch.spans {
        let samples = span.samples().zip(span.run.x..).map(|(i, x)| (i, IVec2::new(x, span.run.y)));
        if let Source::Uv { scale, shift } = map.source {
            // As `Map::lookup`, without what only other sources need.
            inputs.extend(
                samples.map(|(i, pixel)| Footprint::moved(batch.uv.get(i), scale, shift).seen_at(pixel)),
            );
            continue;
        }
        for (i, pixel) in samples {
            let lookup = map.lookup(scene, span.triangle, batch.footprints(i));
            inputs.push(lookup.metric().seen_at(pixel));
            depths.push(lookup.depth());
        }
    }
    map.with_lookups(&scene.settings, &inputs, &depths, work)
}

/// Filters one map. Returns the samples that have a fault in place of a colour.
pub fn filter(
    scene: &Scene,
    custom: &Custom,
    map: &Map,
    batch: &Batch,
) -> ([Texel; Batch::LENGTH], Vec<Fault>) {
    let mut colors = [[0; 4]; _];
    let faults = with_lookups(scene, map, batch, |lookups| custom.sample_batch(lookups, &mut colors));
    (colors, faults)
}

/// Last of all, so that no light or layer can hide a fault.
pub fn mark_faults(batch: &mut Batch) {
    batch.faults.iter().for_each(|fault| batch.colors[fault.sample] = to_texel(MAGENTA));
}
