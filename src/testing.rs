//! What the tests share.

use crate::frame::Frame;
use crate::frame::{self, image::Image};
use crate::inspect::measure::Measurement;
use crate::lab::{Imported, Lab};
use crate::scene::model::{Model, Properties};
use crate::settings::{Named, Request, Settings};
use crate::texture::noise::random;
use crate::texture::{Texture, shared};
use base::color::{Pixel, from_texel, squared_error};
use base::job::finish;
use base::mesh::Mesh;
use glam::{IVec2, Vec4};
use proptest::test_runner::{Config, RngSeed};
use std::cell::RefCell;
use std::rc::Rc;

/// Marks a test that `wasm-pack test` runs too, where SIMD is simd128 and not SSE or NEON.
#[cfg(not(target_arch = "wasm32"))]
pub use std::prelude::v1::test as on_both_targets;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as on_both_targets;

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1983), failure_persistence: None, ..Config::default() }
}

/// Apart from `custom`, which needs something from the user.
pub fn all<T: Named>() -> Vec<T> {
    T::ALL.iter().filter(|(_, name, _)| *name != "custom").map(|(value, ..)| *value).collect()
}

pub fn texture(width: usize, height: usize, texel: impl FnMut(usize, usize) -> Vec4) -> Texture {
    finish(Texture::from_texels(width, height, texel))
}

/// Opaque noise. Many channels are black, where sRGB shows the smallest error.
pub fn random_texture(width: usize, height: usize, seed: u32) -> Texture {
    texture(width, height, |x, y| {
        let channel =
            |i: u32| (random(IVec2::new(x as i32, y as i32), seed ^ i) * 2.0 - 1.0).max(0.0).powi(2);
        Vec4::new(channel(1), channel(2), channel(3), 1.0)
    })
}

/// The same, but a quarter of the texels are clear, a quarter are opaque, and the rest lie between.
pub fn translucent_texture(width: usize, height: usize, seed: u32) -> Texture {
    let opaque = random_texture(width, height, seed);
    texture(width, height, |x, y| {
        let alpha = random(IVec2::new(x as i32, y as i32), seed ^ 4) * 2.0 - 0.5;
        from_texel(opaque.texel(0, x, y)) * alpha.clamp(0.0, 1.0)
    })
}

/// Settings written as in a link, with spaces between them.
pub fn settings(text: &str) -> Settings {
    let pairs = text.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let pairs: Vec<_> = pairs.map(|(name, value)| (name.into(), value.into())).collect();
    let request = Request::read(&pairs, |_| Ok(()));
    assert_eq!(request.problems, [""; 0]);
    request.settings
}

pub fn scene(text: &str) -> Frame {
    finish(Lab::default().frame(settings(text)))
}

pub fn lab_with(texture: Texture) -> Lab {
    let lab = Lab::default();
    lab.image.replace(Some(shared(texture)));
    lab
}

pub fn lab_with_model(mesh: Mesh, properties: Properties) -> Lab {
    let lab = Lab::default();
    let model = Rc::new(finish(Model::new(mesh, properties)));
    lab.model.replace(Some(Imported { solid: model.clone(), whole: model }));
    lab
}

pub fn mesh_scene(mesh: Mesh, text: &str) -> Frame {
    finish(lab_with_model(mesh, Properties::default()).frame(settings(&format!("model=custom {text}"))))
}

/// An unlit scene that wears `texture`.
pub fn scene_with(texture: Texture, text: &str) -> Frame {
    finish(lab_with(texture).frame(settings(&format!("texture=custom light=off {text}"))))
}

pub fn render(scene: &Frame) -> Image {
    let image = RefCell::default();
    finish(frame::render(scene, &image));
    image.into_inner()
}

pub fn measured(lab: &Lab, text: &str) -> Measurement {
    finish(lab.measure(&finish(lab.frame(settings(text))))).unwrap()
}

impl Image {
    pub fn at(&self, x: usize, y: usize) -> Pixel {
        self.pixels[y * self.width + x]
    }
}

/// The largest difference of any channel.
pub fn difference(a: Pixel, b: Pixel) -> u8 {
    (0..4).map(|i| a[i].abs_diff(b[i])).max().unwrap()
}

/// Peak signal-to-noise ratio, in decibels.
pub fn psnr(a: &Image, b: &Image) -> f64 {
    let squares: f64 = a.pixels.iter().zip(&b.pixels).map(|(&a, &b)| f64::from(squared_error(a, b))).sum();
    10.0 * (255.0 * 255.0 * a.pixels.len() as f64 / squares).log10()
}

pub const BACKGROUND: Pixel = [0x39, 0x41, 0x4f, 255];
