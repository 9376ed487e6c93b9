//! Renders a floor under three filters, and says what each does at one far pixel.
//!
//!     cargo run --example filters [FOLDER]

#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

use std::path::PathBuf;
use texture_lab::{Lab, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args_os().nth(1).map_or_else(std::env::temp_dir, PathBuf::from);
    let scene = Settings::new().set("model", "floor").set("texture", "checker").set("rotate-x", -14);
    let mut lab = Lab::new();
    for filter in ["nearest", "trilinear", "ewa"] {
        let image = lab.render(&scene.clone().set("filter", filter))?;
        let path = folder.join(format!("floor-{filter}.png"));
        std::fs::write(&path, image.to_png())?;

        let pixel = lab.inspect(256, 140)?.ok_or("the pixel is not on the floor")?;
        println!("{}: d = {:.2}, {} texel reads", path.display(), pixel.level, pixel.reads);
    }
    Ok(())
}
