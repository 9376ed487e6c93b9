//! Surfaces that let light through. The renderer does not blend, so each must be either there or not.

use super::in_short;
use super::soup::Soup;
use crate::model::{Bitmap, Material};
use base::color::ONE;
use base::job::paced;

/// Stands for a texture that is solid in some places and not in others.
const PATCHY: f32 = 0.98;

/// What a blended surface's texture does to its opacity. Leaves and hair are mostly clear, but are not glass.
pub async fn opacity_of(surface: &Material, bitmaps: &[Bitmap]) -> f32 {
    let color = surface.color.as_ref().map(|map| &bitmaps[map.bitmap]);
    let Some(Bitmap { texels, is_opaque: false, .. }) = color else { return 1.0 };
    let mut highest = 0;
    paced(0..texels.len(), 65536, |i| highest = highest.max(texels[i][3])).await;
    (f32::from(highest) / f32::from(ONE)).min(PATCHY)
}

/// A surface that is wholly invisible would need no texture. Exporters mix up `d`, `Tr` and their opposites.
pub fn is_slip(opacity: f32, is_textured: bool) -> bool {
    is_textured && opacity <= 0.001
}

fn warning(names: &[String], what: &str) -> Option<String> {
    let names: Vec<_> = names.iter().map(|name| format!("\"{name}\"")).collect();
    let (plural, verb) = if names.len() > 1 { ("s", "are") } else { ("", "is") };
    (!names.is_empty()).then(|| format!("The material{plural} {} {verb} {what}.", in_short(&names, 8)))
}

/// Moves what is mostly see-through to the end, unless there is nothing else. Returns the warnings.
pub async fn set_apart(soup: &mut Soup) -> Vec<String> {
    let opacities = std::mem::take(&mut soup.opacities);
    let is_glass = |surface: usize| opacities[surface] < 0.5;
    let is_all_glass = (0..opacities.len()).all(is_glass);
    let fate = if is_all_glass { "drawn all the same, as there is nothing else" } else { "left out" };
    let within = |range: std::ops::Range<f32>| -> Vec<_> {
        let those = soup.surfaces.iter().zip(&opacities).filter(|(_, opacity)| range.contains(opacity));
        those.map(|(surface, _)| surface.name.clone()).collect()
    };
    let warnings = [
        warning(&soup.slips, "textured but marked as invisible, which is an exporter’s slip, and so drawn"),
        warning(&within(f32::NEG_INFINITY..0.5), &format!("mostly see-through, and so {fate}")),
        warning(&within(0.5..0.99), "translucent, and shown as a cut-out or as opaque"),
    ];

    if is_all_glass {
        soup.surfaces.iter_mut().for_each(|surface| surface.cutoff = None);
    } else if (0..opacities.len()).any(is_glass) {
        let (glass, solid): (Vec<_>, Vec<_>) = (0..opacities.len()).partition(|&surface| is_glass(surface));
        soup.glass_surfaces = glass.len();
        let order = [solid, glass].concat();
        let mut new_index = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| new_index[old] = new as u32);
        let mut panes = Vec::new();
        let mut count = 0;
        paced(0..soup.triangles.len(), 65536, |i| {
            let surface = soup.surface_of[i] as usize;
            if is_glass(surface) {
                panes.push((soup.triangles[i], new_index[surface]));
            } else {
                soup.triangles[count] = soup.triangles[i];
                soup.surface_of[count] = new_index[surface];
                count += 1;
            }
        })
        .await;
        soup.glass_triangles = panes.len();
        paced(0..panes.len(), 65536, |i| (soup.triangles[count + i], soup.surface_of[count + i]) = panes[i])
            .await;
        soup.surfaces = order.iter().map(|&surface| soup.surfaces[surface].clone()).collect();
        soup.uv_transforms =
            order.iter().filter_map(|&surface| soup.uv_transforms.get(surface).copied()).collect();
    }
    warnings.into_iter().flatten().collect()
}
