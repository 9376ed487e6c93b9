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

/// Removes what is mostly see-through, unless nothing would be left. Returns the warnings.
pub async fn leave_out(soup: &mut Soup) -> Vec<String> {
    let opacities = std::mem::take(&mut soup.opacities);
    let is_glass = |surface: usize| opacities[surface] < 0.5;
    let is_all_glass = (0..opacities.len()).all(is_glass);
    let fate = if is_all_glass { "drawn all the same, as there is nothing else" } else { "left out" };
    let warning = |range: std::ops::Range<f32>, what: String| {
        let those = soup.surfaces.iter().zip(&opacities).filter(|(_, opacity)| range.contains(opacity));
        let names: Vec<_> = those.map(|(surface, _)| format!("\"{}\"", surface.name)).collect();
        let (plural, verb) = if names.len() > 1 { ("s", "are") } else { ("", "is") };
        (!names.is_empty()).then(|| format!("The material{plural} {} {verb} {what}.", in_short(&names, 8)))
    };
    let warnings = [
        warning(f32::NEG_INFINITY..0.5, format!("mostly see-through, and so {fate}")),
        warning(0.5..0.99, "translucent, and shown as a cut-out or as opaque".into()),
    ];

    if is_all_glass {
        soup.surfaces.iter_mut().for_each(|surface| surface.cutoff = None);
    } else if (0..opacities.len()).any(is_glass) {
        let kept: Vec<_> = (0..opacities.len()).filter(|&surface| !is_glass(surface)).collect();
        let mut count = 0;
        paced(0..soup.triangles.len(), 65536, |i| {
            if let Ok(surface) = kept.binary_search(&(soup.surface_of[i] as usize)) {
                soup.triangles[count] = soup.triangles[i];
                soup.surface_of[count] = surface as u32;
                count += 1;
            }
        })
        .await;
        soup.triangles.truncate(count);
        soup.surface_of.truncate(count);
        soup.surfaces = kept.iter().map(|&surface| soup.surfaces[surface].clone()).collect();
        soup.uv_transforms =
            kept.iter().filter_map(|&surface| soup.uv_transforms.get(surface).copied()).collect();
    }
    warnings.into_iter().flatten().collect()
}
