//! glTF 2.0, as JSON or as GLB: the default scene, in its rest pose.

mod data;
mod materials;

use super::files::{Files, Source};
use super::soup::{ABSENT, Corner, Soup};
use super::{MAX_TRIANGLES, text, too_many_triangles};
use crate::job::{paced, pause};
use data::{Accessor, Data, item};
use glam::{DMat3, DMat4, DVec2, DVec3, Mat4, Quat, Vec3, Vec4};
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked;
use gltf::json::{Node, Root};
use materials::{Materials, UvSets};

/// Required extensions that we read, or that change only lighting, which we do our own way.
const HARMLESS: [&str; 7] = [
    "KHR_texture_transform",
    "KHR_mesh_quantization",
    "KHR_materials_",
    "KHR_lights_",
    "EXT_lights_",
    "EXT_texture_webp",
    "EXT_texture_avif",
];

pub async fn read(bytes: Vec<u8>, files: &mut Files<'_, impl Source>) -> Result<Soup, String> {
    let (json, binary) = unpack(bytes)?;
    let root = parse(&text::decode(json))?;
    let instances = instances(&root)?;

    // Accessors state their counts, so the limit is checked before any buffer is read.
    let counts: Result<Vec<u64>, String> = root
        .meshes
        .iter()
        .map(|mesh| {
            mesh.primitives
                .iter()
                .try_fold(0, |sum, part| Ok(triangle_count(&root, part)?.saturating_add(sum)))
        })
        .collect();
    let counts = counts?;
    if instances.iter().fold(0, |sum: u64, &(mesh, _)| sum.saturating_add(counts[mesh])) > MAX_TRIANGLES {
        return Err(too_many_triangles());
    }

    let data = Data::load(&root, binary, files).await?;
    let (mut soup, mut materials) = (Soup { crease: 1.0, ..Soup::default() }, Materials::default());
    let mut work = 0;
    for (mesh, transform) in instances.into_iter().filter(|&(mesh, _)| counts[mesh] > 0) {
        for part in &root.meshes[mesh].primitives {
            let count = triangle_count(&root, part)? as usize;
            if count > 0 {
                let (surface, uv_sets) =
                    materials.surface(&data, part.material, &mut soup.surfaces, files).await?;
                add(&data, part, count, transform, uv_sets, &mut soup).await?;
                soup.surface_of.resize(soup.triangles.len(), surface);
            }
            work += count + 8;
            if work > 8192 {
                work = 0;
                pause().await;
            }
        }
    }
    Ok(soup)
}

/// The JSON, and a GLB's own buffer.
fn unpack(bytes: Vec<u8>) -> Result<(Vec<u8>, Option<Vec<u8>>), String> {
    if !bytes.starts_with(b"glTF") {
        return Ok((bytes, None));
    }
    let word = |at: usize| bytes.get(at..at + 4).map_or(0, bytemuck::pod_read_unaligned::<u32>) as usize;
    match (word(4), word(8)) {
        (1, _) => Err(OLD_VERSION.into()),
        (_, length) if length < 20 || length > bytes.len() => Err(format!(
            "it is damaged or cut short: its header says {length} bytes, and it has {}",
            bytes.len()
        )),
        (_, length) => {
            let glb = gltf::Glb::from_slice(&bytes[..length])
                .map_err(|error| format!("it is damaged ({error})"))?;
            Ok((glb.json.into_owned(), glb.bin.map(|binary| binary.into_owned())))
        }
    }
}

const OLD_VERSION: &str = "it is glTF 1, which Texture Lab does not read. Export it as glTF 2";

fn parse(json: &str) -> Result<Root, String> {
    /// Read first and by itself, since a file that needs an extension may not parse without it.
    #[derive(serde::Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Header {
        asset: Option<serde_json::Value>,
        #[serde(default)]
        extensions_required: Vec<String>,
    }
    let invalid = |error| format!("it is not valid glTF ({error})");
    let header: Header = serde_json::from_str(json).map_err(invalid)?;
    if header
        .asset
        .is_some_and(|asset| asset["version"].as_str().is_some_and(|version| version.starts_with('1')))
    {
        return Err(OLD_VERSION.into());
    }
    if let Some(name) =
        header.extensions_required.iter().find(|name| !HARMLESS.iter().any(|known| name.starts_with(known)))
    {
        let known =
            [("draco", "Draco compression"), ("basisu", "KTX2 textures"), ("meshopt", "meshopt compression")];
        let what =
            known.iter().find(|(part, _)| name.contains(part)).map_or("an extension", |(_, what)| what);
        return Err(format!(
            "it needs {what} ({name}), which Texture Lab lacks. Export it again without that"
        ));
    }
    serde_json::from_str(json).map_err(invalid)
}

fn local_transform(node: &Node) -> DMat4 {
    let from_parts = || {
        let rotation = node
            .rotation
            .map_or(Quat::IDENTITY, |rotation| Quat::from_vec4(Vec4::from(rotation.0).normalize_or(Vec4::W)));
        Mat4::from_scale_rotation_translation(
            node.scale.map_or(Vec3::ONE, Vec3::from),
            rotation,
            node.translation.unwrap_or_default().into(),
        )
    };
    node.matrix.map_or_else(from_parts, |matrix| Mat4::from_cols_array(&matrix)).as_dmat4()
}

/// Each use of a mesh in the scene, with its transform.
fn instances(root: &Root) -> Result<Vec<(usize, DMat4)>, String> {
    let children =
        |node: &Node| node.children.iter().flatten().map(|child| child.value()).collect::<Vec<_>>();
    let tops: Vec<usize> = match root.scenes.get(root.scene.map_or(0, |scene| scene.value())) {
        Some(scene) => scene.nodes.iter().map(|node| node.value()).collect(),
        None if root.nodes.is_empty() => {
            return Ok((0..root.meshes.len()).map(|mesh| (mesh, DMat4::IDENTITY)).collect());
        }
        None => {
            let mut is_top = vec![true; root.nodes.len()];
            root.nodes
                .iter()
                .flat_map(children)
                .filter(|&child| child < root.nodes.len())
                .for_each(|child| is_top[child] = false);
            (0..root.nodes.len()).filter(|&node| is_top[node]).collect()
        }
    };
    let mut waiting: Vec<_> = tops.into_iter().rev().map(|node| (node, DMat4::IDENTITY)).collect();
    let (mut seen, mut instances) = (vec![false; root.nodes.len()], Vec::new());
    while let Some((index, parent)) = waiting.pop() {
        let node = item(&root.nodes, index, "node")?;
        if std::mem::replace(&mut seen[index], true) {
            return Err(format!(
                "node {index} is its own ancestor or has two parents, and glTF's nodes must form a tree"
            ));
        }
        let transform = parent * local_transform(node);
        if let Some(mesh) = node.mesh {
            item(&root.meshes, mesh.value(), "mesh")?;
            // A skinned mesh is placed by its joints, and its node's transform does not count.
            instances.push((mesh.value(), if node.skin.is_some() { DMat4::IDENTITY } else { transform }));
        }
        waiting.extend(children(node).into_iter().rev().map(|child| (child, transform)));
    }
    Ok(instances)
}

fn triangle_count(root: &Root, part: &Primitive) -> Result<u64, String> {
    let Some(positions) = part.attributes.get(&Checked::Valid(Semantic::Positions)) else { return Ok(0) };
    let corners = item(&root.accessors, part.indices.unwrap_or(*positions).value(), "accessor")?.count.0;
    Ok(match part.mode {
        Checked::Valid(Mode::Triangles) => corners / 3,
        Checked::Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
        _ => 0,
    })
}

async fn add(
    data: &Data<'_>,
    part: &Primitive,
    count: usize,
    transform: DMat4,
    uv_sets: UvSets,
    soup: &mut Soup,
) -> Result<(), String> {
    let attribute = |name| {
        part.attributes.get(&Checked::Valid(name)).map(|&index| data.accessor(index.value())).transpose()
    };
    let Some(positions) = attribute(Semantic::Positions)? else { return Ok(()) };
    let (normals, colors) = (attribute(Semantic::Normals)?, attribute(Semantic::Colors(0))?);
    let uvs = [attribute(Semantic::TexCoords(uv_sets[0].0))?, attribute(Semantic::TexCoords(uv_sets[1].0))?];
    let indices = part.indices.map(|index| data.accessor(index.value())).transpose()?;
    if [&normals, &colors, &uvs[0], &uvs[1]].into_iter().flatten().any(|other| other.count < positions.count)
    {
        return Err("a mesh has fewer normals, colours or texture coordinates than vertices".into());
    }
    let normal_transform = DMat3::from_mat4(transform).inverse().transpose();
    let is_mirrored = transform.determinant() < 0.0;

    let push_vertex = |i: usize, soup: &mut Soup| {
        let vector = |accessor: &Accessor| DVec3::from_slice(&accessor.get(i));
        let mut corner = Corner { position: soup.positions.len() as u32, uv: ABSENT, normal: ABSENT };
        if let Some(colors) = &colors {
            soup.colors.resize(soup.positions.len(), Vec3::ONE);
            soup.colors.push(vector(colors).as_vec3());
        }
        soup.positions.push(transform.transform_point3(vector(&positions)));
        if let Some(normals) = &normals {
            corner.normal = soup.normals.len() as u32;
            soup.normals.push((normal_transform * vector(normals)).normalize_or_zero().as_vec3());
        }
        let uv = |set: usize| {
            uvs[set]
                .as_ref()
                .map(|uvs| uv_sets[set].1.transform_point2(DVec2::from_slice(&uvs.get(i)).as_vec2()))
        };
        if let Some(first) = uv(0) {
            corner.uv = soup.uvs.len() as u32;
            soup.uvs.push(first);
            soup.second_uvs.push(uv(1).unwrap_or(first));
        }
        corner
    };

    // Many parts may share one vast list of vertices. For those, a table of it all would cost too much.
    let mut made = vec![None; if positions.count <= 12 * count { positions.count } else { 0 }];
    let (first_position, mut bad_index) = (soup.positions.len(), None);
    paced(0..count, 8192, |i| {
        let [a, b, c] = match part.mode {
            Checked::Valid(Mode::TriangleStrip) => [i, i + 1 + i % 2, i + 2 - i % 2],
            Checked::Valid(Mode::TriangleFan) => [i + 1, i + 2, 0],
            _ => [3 * i, 3 * i + 1, 3 * i + 2],
        };
        let vertices = if is_mirrored { [a, c, b] } else { [a, b, c] }
            .map(|n| indices.as_ref().map_or(n, |indices| indices.get(n)[0] as usize));
        match vertices.into_iter().find(|&vertex| vertex >= positions.count) {
            Some(vertex) => bad_index = Some(vertex),
            None => {
                let corners = vertices.map(|vertex| match made.get_mut(vertex) {
                    Some(corner) => *corner.get_or_insert_with(|| push_vertex(vertex, soup)),
                    None => push_vertex(vertex, soup),
                });
                soup.triangles.push(corners);
            }
        }
    })
    .await;
    if let Some(vertex) = bad_index {
        return Err(format!("a triangle uses vertex {vertex}, but its mesh has only {}", positions.count));
    }
    if !soup.positions[first_position..].iter().all(|position| position.is_finite()) {
        return Err("a vertex's position is infinite or not a number".into());
    }
    Ok(())
}
