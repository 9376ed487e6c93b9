//! What an image looks like, for when nothing says what it is for.

use glam::Vec3;
use image::{DynamicImage, GenericImageView};

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Grey,
    /// Unit vectors that point out of the surface. If `is_level`, they do so straight on average, which
    /// tells them from a picture of the sky.
    Normals {
        is_level: bool,
    },
    Colors,
}

/// Some pixels from all over. Steps of irrational size do not fall in with any pattern.
pub fn samples(image: &DynamicImage) -> impl Iterator<Item = [u8; 4]> {
    let at = |i: u32, step: f64, side: u32| ((f64::from(i) * step).fract() * f64::from(side)) as u32;
    (0..4096).map(move |i| {
        image.get_pixel(at(i, 0.754_877_666, image.width()), at(i, 0.569_840_291, image.height())).0
    })
}

pub fn of(image: &DynamicImage) -> Content {
    let colors = samples(image).map(|pixel| Vec3::from_slice(&pixel.map(f32::from)) / 255.0);
    // A baked map is often black between its charts.
    let colors: Vec<_> = colors.filter(|color| color.max_element() > 0.03).collect();
    let are_mostly = |test: &dyn Fn(Vec3) -> bool| {
        10 * colors.iter().filter(|&&color| test(color)).count() >= 9 * colors.len()
    };

    let mean = colors.iter().sum::<Vec3>() / colors.len() as f32 * 2.0 - 1.0;
    if are_mostly(&|color| color.max_element() - color.min_element() < 0.08) {
        Content::Grey
    } else if mean.z > 0.5
        && are_mostly(&|color| color.z > 0.5 && (0.7..1.3).contains(&(color * 2.0 - 1.0).length()))
    {
        Content::Normals { is_level: mean.truncate().length() < 0.15 }
    } else {
        Content::Colors
    }
}
