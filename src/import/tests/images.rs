use super::*;
use crate::color::{ONE, srgb_to_linear};
use image::{GrayImage, ImageBuffer, Luma, Rgb, RgbImage, Rgba};

fn texels(lab: &Lab) -> crate::texture::Texture {
    lab.image.borrow().as_ref().unwrap().borrow().clone()
}

/// A JPEG whose quarters are black, dark, light and white, with an EXIF orientation tag.
pub fn tagged_jpeg(orientation: u8) -> Vec<u8> {
    let jpeg =
        encode(GrayImage::from_fn(32, 16, |x, y| Luma([(x / 16 + y / 8 * 2) as u8 * 85])), ImageFormat::Jpeg);
    let exif = [
        &b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..],
        &[orientation],
        &[0; 6],
    ]
    .concat();
    [&jpeg[..2], &exif, &jpeg[2..]].concat()
}

#[test]
fn content_decides_and_not_the_name() {
    let image = RgbaImage::from_vec(2, 2, [RED, GREEN, BLUE, WHITE].concat()).unwrap();
    for (name, format) in [("photo.jpg", ImageFormat::Png), ("no extension", ImageFormat::Tga)] {
        let (lab, _) = load(&[(name, &encode(image.clone(), format))]);
        assert_eq!(quarters(&lab, "model=square"), [RED, GREEN, BLUE, WHITE]);
    }
}

#[test]
fn sixteen_bits_and_faint_alpha_keep_their_precision() {
    let deep = ImageBuffer::from_pixel(1, 1, Rgb([33_000_u16, 0, 65_535]));
    let wanted = (srgb_to_linear(33_000.0 / 65_535.0) * f32::from(ONE)).round() as i16;
    assert_eq!(
        texels(&load(&[("a", &encode(deep, ImageFormat::Png))]).0).texel(0, 0, 0),
        [wanted, 0, ONE, ONE]
    );
    // Code 128 is 0.2159 of the light, and alpha is 3/255.
    let faint = RgbaImage::from_pixel(1, 1, Rgba([128, 0, 255, 3]));
    assert_eq!(texels(&load(&[("a", &encode(faint, ImageFormat::Png))]).0).texel(0, 0, 0), [83, 0, 385, 385]);
}

#[test]
fn a_photo_is_turned_as_the_image_crate_turns_it() {
    for orientation in 1..=8 {
        let file = tagged_jpeg(orientation);
        let mut wanted = image::load_from_memory(&file).unwrap();
        wanted.apply_orientation(image::metadata::Orientation::from_exif(orientation).unwrap());
        let upright = encode(wanted, ImageFormat::Png);
        assert!(
            texels(&load(&[("a", &file)]).0).texels() == texels(&load(&[("a", &upright)]).0).texels(),
            "{orientation}"
        );
    }
}

#[test]
fn a_large_image_is_shrunk_in_linear_light_and_says_so() {
    let stripes = RgbImage::from_fn(8192, 2, |x, _| Rgb([(x % 2) as u8 * 255; 3]));
    let (lab, loaded) = load(&[("wide.png", &encode(stripes, ImageFormat::Png))]);
    assert!(loaded.warnings[0].starts_with("wide.png was shrunk from 8192×2 to 4096×1"));
    assert_eq!(quarters(&lab, "model=square")[0], [188, 188, 188, 255]);
}

#[test]
fn too_many_pixels_are_refused_from_the_header() {
    let tga =
        [&[0, 0, 2][..], &[0; 9], &20_000_u16.to_le_bytes(), &7_000_u16.to_le_bytes(), &[24, 0]].concat();
    let gif = [&b"GIF89a"[..], &tga[12..], &[0; 20]].concat();
    for file in [tga, gif] {
        assert!(
            refusal(&[("big", &file)])
                .contains("at 20000×7000 pixels it is over the limit of 128 megapixels")
        );
    }
}

#[test]
fn a_failed_load_leaves_the_lab_as_it_was() {
    let (lab, _) = load(&[("good.png", &four_colors())]);
    assert!(
        load_into(&lab, &[("bad.png", &four_colors()[..40])]).error.unwrap().contains("damaged or cut short")
    );
    assert_eq!(quarters(&lab, "model=square"), [RED, GREEN, BLUE, WHITE]);
}

#[test]
fn straight_alpha_finds_the_colour_under_transparent_texels() {
    let image = RgbaImage::from_vec(2, 1, [BLUE, [255, 0, 0, 0]].concat()).unwrap();
    let (lab, _) = load(&[("a.png", &encode(image, ImageFormat::Png))]);
    let mean = |alpha| quarters(&lab, &format!("model=square level=1 background=#000000 alpha={alpha}"))[0];
    // Half of the light is code 188, and a quarter is 137.
    assert_eq!([mean("premultiplied"), mean("straight")], [[0, 0, 188, 255], [137, 0, 137, 255]]);
}
