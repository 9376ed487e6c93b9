//! The one list of settings. Links, attributes, the JavaScript interface, the controls and
//! docs/settings.md all derive from it. A released name or value must never change.

use super::kinds::{Color, Degrees, Number, Or, Place, Switch, Whole, choice, choices};
use super::settings;

choices! {
    ModelName {
        Square = "square" "Square",
        Cube = "cube" "Cube",
        Triangle = "triangle" "Triangle",
        Sphere = "sphere" "Sphere",
        Cylinder = "cylinder" "Cylinder",
        Torus = "torus" "Torus",
        Floor = "floor" "Endless floor",
    }
    TextureName {
        UvGrid = "uv-grid" "UV grid",
        Checker = "checker" "Checkerboard",
        Grid = "grid" "Grid lines",
        Gradient = "gradient" "Gradient",
        Grey = "grey" "Plain grey",
        Cat = "cat" "Cat",
        Earth = "earth" "Earth",
        ZonePlate = "zone-plate" "Zone plate",
        Text = "text" "Text",
        Brick = "brick" "Brick",
        Tune = "tune" "Tune",
        Custom = "custom" "Your file",
    }
    Wrap {
        Repeat = "repeat" "Repeat",
        Clamp = "clamp" "Clamp to edge",
        Mirror = "mirror" "Mirror",
        Border = "border" "Transparent border",
    }
    Filter {
        Nearest = "nearest" "Nearest",
        Bilinear = "bilinear" "Bilinear",
        Bicubic = "bicubic" "Bicubic",
        MipNearest = "mip-nearest" "Nearest level",
        Trilinear = "trilinear" "Trilinear",
        Anisotropic = "anisotropic" "Anisotropic",
        Ewa = "ewa" "EWA",
    }
    Interpolation {
        Perspective = "perspective" "Perspective-correct",
        Affine = "affine" "Affine (screen space)",
    }
    View {
        Shaded = "shaded" "Textured",
        Untextured = "untextured" "Untextured",
        Uv = "uv" "Texture coordinates",
        Barycentric = "barycentric" "Barycentric coordinates",
        Depth = "depth" "Depth",
        Level = "level" "Mip level",
        Anisotropy = "anisotropy" "Anisotropy",
        Cost = "cost" "Cost",
        Error = "error" "Error",
    }
    Tool {
        Orbit = "orbit" "Orbit",
        Inspect = "inspect" "Inspect",
    }
    Tab {
        Pixel = "pixel" "Pixel",
        Pyramid = "pyramid" "Mip pyramid",
        Measure = "measure" "Error and cost",
    }
}

settings! {
    picture {
        /// The model to draw.
        model: ModelName = "square", "Model type", choice::<ModelName>();
        /// Positive values tilt the top away. Rotations apply in the order z, y, x.
        rotate_x: f64 = "0", "Rotation around horizontal", Degrees;
        /// Positive values turn the right side away.
        rotate_y: f64 = "0", "Rotation around vertical", Degrees;
        /// Positive values turn the model anticlockwise.
        rotate_z: f64 = "0", "Rotation around view axis", Degrees;
        /// At 1, the unrotated square exactly fills the view's height.
        scale: f64 = "1", "Object scale", Number(0.01, 64.0, 0.0);
        /// The vertical field of view, in degrees. The camera moves so that the square keeps its size.
        fov: f64 = "45", "Field of view", Number(5.0, 120.0, 1.0);
        /// The image on the model. `custom` is a loaded file.
        texture: TextureName = "uv-grid", "Base texture", choice::<TextureName>();
        /// Multiplies uv.
        repeat: f64 = "1", "Repeat", Number(0.01, 256.0, 0.0);
        /// Is added to u, after `repeat`.
        offset_u: f64 = "0", "Shift u", Number(-2.0, 2.0, 0.01);
        /// Is added to v, after `repeat`.
        offset_v: f64 = "0", "Shift v", Number(-2.0, 2.0, 0.01);
        /// What a tap outside the image reads.
        wrap: Wrap = "repeat", "Wrap", choice::<Wrap>();
        /// How texels become one colour; see [filters](filters.md).
        filter: Filter = "trilinear", "Filter", choice::<Filter>(), when |s| s.reads_texture();
        /// Makes every filter read this mip level, or the last one if there are fewer.
        level: Option<f64> = "auto", "Fixed level", Or("auto", Number(0.0, 12.0, 1.0)),
            when |s| s.reads_texture();
        /// Is added to the level that a mipmapping filter works out.
        level_bias: f64 = "0", "Level bias", Number(-12.0, 12.0, 0.1),
            when |s| s.reads_texture() && s.filter.picks_level() && s.level.is_none();
        /// The largest ratio of a footprint's two axes, for `anisotropic` and `ewa`.
        anisotropy: f64 = "16", "Largest anisotropy", Number(1.0, 16.0, 1.0),
            when |s| s.reads_texture() && matches!(s.filter, Filter::Anisotropic | Filter::Ewa);
        /// How many samples, spread over the pixel's square, are averaged.
        samples: usize = "1", "Samples a pixel", Whole(1, 512);
        /// `affine` leaves out the division by w, to show the error.
        interpolation: Interpolation = "perspective", "Interpolation", choice::<Interpolation>();
        /// What the pixels show.
        view: View = "shaded", "View", choice::<View>();
        /// When off, a pixel is exactly the filtered texture, over the background.
        light: bool = "on", "Lighting", Switch, when |s| !s.view.is_false_color();
        /// Whether a model's vertex colours tint it.
        vertex_colors: bool = "on", "Vertex colours", Switch, when |s| s.model == ModelName::Triangle;
        /// Shows around the model and through transparent texels.
        background: u32 = "#39414f", "Background", Color;
        /// Rendered pixels. Left out, the page fits the picture to its view.
        width: usize = "512", "Width", Whole(1, 4096);
        /// Rendered pixels. Left out, the page fits the picture to its view.
        height: usize = "512", "Height", Whole(1, 4096);
    }
    page {
        /// The width of a rendered pixel in CSS pixels, rounded to whole device pixels.
        pixel_size: usize = "1", "Pixel size", Whole(1, 32);
        /// Draws the triangles' edges over the screen view.
        wireframe: bool = "off", "Wireframe", Switch;
        /// Draws the triangles' edges over the texture view.
        uv_layout: bool = "on", "UV layout", Switch;
        /// Marks where the screen's samples fall in texture space.
        sample_dots: bool = "off", "Samples", Switch;
        /// What dragging in the screen view does.
        tool: Tool = "orbit", "Tool", choice::<Tool>();
        /// The inspected pixel, as fractions of the picture's width and height from its top left.
        pin: Option<[f64; 2]> = "none", "Pinned pixel", Or("none", Place);
        /// Zooms the texture view in on the inspected pixel.
        follow: bool = "on", "Follow pixel", Switch;
        /// The panel below the views.
        tab: Tab = "pixel", "Panel", choice::<Tab>();
        /// Where the second side of a comparison begins, as a fraction of the width. `render` obeys it too.
        wipe: f64 = "0.5", "Wipe", Number(0.0, 1.0, 0.01);
        /// Shows all seven filters and the true picture side by side.
        filter_grid: bool = "off", "All filters", Switch;
        /// Keeps the model turning.
        spin: bool = "off", "Spin", Switch;
        /// Keeps the texture sliding over the model.
        glide: bool = "off", "Glide", Switch;
    }
}

impl Settings {
    /// Whether the filter has any part in the view.
    pub fn reads_texture(&self) -> bool {
        !matches!(self.view, View::Untextured | View::Uv | View::Barycentric | View::Depth)
    }
}

impl View {
    /// Whether samples get colours that stand for numbers. The error view is made from shaded pictures.
    pub fn is_false_color(self) -> bool {
        !matches!(self, Self::Shaded | Self::Untextured | Self::Error)
    }
}

impl Filter {
    /// Whether the filter chooses its mip level from the footprint.
    pub fn picks_level(self) -> bool {
        !matches!(self, Self::Nearest | Self::Bilinear | Self::Bicubic)
    }

    pub fn blends_levels(self) -> bool {
        matches!(self, Self::Trilinear | Self::Anisotropic | Self::Ewa)
    }
}
