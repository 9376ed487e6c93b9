//! What a file is, going by its first bytes. The name only settles what those leave open.

use super::{File, image, text};
use imagesize::ImageType;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    Gltf,
    Obj,
    /// One that we decode ourselves.
    Image,
    BrowserImage,
    Mtl,
    /// A format that we know of and do not read, with what to do instead.
    Foreign(&'static str),
    Unknown,
}

macro_rules! export_instead {
    ($what:literal) => {
        Kind::Foreign(concat!(
            "it is ",
            $what,
            ", which Texture Lab does not read. Export it as glTF (.glb) or OBJ"
        ))
    };
}

type Signatures = &'static [&'static [u8]];

/// Signatures and extensions. Compressed Blender files and several others have only the latter.
const FOREIGN: &[(Signatures, &[&str], Kind)] = &[
    (&[b"Kaydara FBX", b"; FBX"], &["fbx"], export_instead!("an FBX file")),
    (&[b"BLENDER"], &["blend", "blend1"], export_instead!("a Blender project")),
    (&[b"solid "], &["stl"], export_instead!("an STL file")),
    (&[b"ply\n", b"ply\r"], &["ply"], export_instead!("a PLY file")),
    (&[b"PXR-USDC", b"#usda"], &["usd", "usda", "usdc", "usdz"], export_instead!("a USD file")),
    (
        &[],
        &["dae", "3ds", "max", "ma", "mb", "c4d", "skp", "3mf", "abc", "x3d", "wrl", "step", "stp"],
        export_instead!("a kind of model"),
    ),
    (
        &[b"PK\x03\x04", b"7z\xbc\xaf", b"Rar!"],
        &[],
        Kind::Foreign("it is an archive. Unpack it, and open the files or the folder"),
    ),
];

impl Kind {
    pub fn of(file: &File) -> Self {
        let (head, name) = (&file.head[..], file.name().to_lowercase());
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        if head.starts_with(b"glTF") {
            return Self::Gltf;
        }
        if image::own_format(head).is_some() {
            return Self::Image;
        }
        let text = text::decode(head.to_vec());
        let has_line = |keyword: &str| {
            text.split(['\n', '\r']).any(|line| line.split_whitespace().next() == Some(keyword))
        };
        let is_text = !text.contains('\0');
        let start = text.trim_start();
        // Buffers are raw numbers, which may begin like anything.
        let is_image = extension != "bin"
            && imagesize::image_type(head).is_ok_and(|kind| !is_text || kind != ImageType::Bmp);
        if is_image || start.starts_with('<') && text.contains("<svg") {
            Self::BrowserImage
        } else if start.starts_with('{')
            && (extension == "gltf" || ["\"asset\"", "\"accessors\""].iter().any(|key| text.contains(key)))
        {
            Self::Gltf
        } else if is_text && (has_line("v") || has_line("mtllib")) {
            Self::Obj
        } else if is_text && has_line("newmtl") {
            Self::Mtl
        } else if let Some(&(.., kind)) = FOREIGN.iter().find(|(starts, extensions, _)| {
            starts.iter().any(|start| head.starts_with(start)) || extensions.contains(&extension)
        }) {
            kind
        } else {
            // A long preamble of comments can hide what a text file is.
            match extension {
                "obj" if is_text && !head.is_empty() => Self::Obj,
                "mtl" => Self::Mtl,
                _ => Self::Unknown,
            }
        }
    }

    /// Among several files, the one of the lowest rank is opened. The tens are the rivals for that.
    pub fn rank(self) -> u8 {
        match self {
            Self::Gltf => 0,
            Self::Obj => 1,
            Self::Foreign(_) => 10,
            Self::Image => 20,
            Self::BrowserImage => 21,
            Self::Mtl => 30,
            Self::Unknown => 40,
        }
    }
}
