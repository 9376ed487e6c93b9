//! Shrinking a row of texels by area, for the mip pyramid and for images that are too large.

/// When `from` texels shrink to `to`, the old texels under new texel `i`, each with its share of it.
/// Weighing by area is what keeps an odd size from dropping a row or a column.
pub fn area_weights(i: usize, from: usize, to: usize) -> impl Iterator<Item = (usize, f32)> + Clone {
    // In units of 1 / (from × to) of the image, every boundary is a whole number.
    let [i, from, to] = [i, from, to].map(|n| n as u64);
    let start = i * from;
    let end = (i + 1) * from;
    (start / to..end.div_ceil(to))
        .map(move |j| (j as usize, (end.min((j + 1) * to) - start.max(j * to)) as f32 / from as f32))
}
