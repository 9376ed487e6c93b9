//! Smooth tangents for a mesh with a normal map, made as Mikkelsen's MikkTSpace makes them, since that is
//! what maps are baked against: each vertex takes the mean of its triangles' tangents, weighed by their angles
//! there, and triangles whose uv are mirrored keep apart from the others. Its own library cannot pause.

use base::job::{collect, paced};
use base::mesh::Mesh;
use glam::{Vec3, Vec4};
use std::collections::HashMap;

/// For each vertex, the first one that is equal to it. A file need not share them between its triangles.
async fn twins(mesh: &Mesh) -> Vec<usize> {
    let mut first = HashMap::with_capacity(mesh.positions.len());
    collect(mesh.positions.len(), |i| {
        let bits = |vector: Vec3| (vector + 0.0).to_array().map(f32::to_bits);
        *first.entry([mesh.positions[i], mesh.normals[i], mesh.uvs[i].extend(0.0)].map(bits)).or_insert(i)
    })
    .await
}

/// A triangle's tangent at a corner, as long as its angle there; and whether its uv are mirrored.
fn share(mesh: &Mesh, triangle: usize, corner: usize) -> (Vec3, bool) {
    let [along_u, along_v] = mesh.tangents(triangle);
    let positions = mesh.corners(&mesh.positions, triangle);
    let normal = mesh.corners(&mesh.normals, triangle)[corner];
    let flat = |vector: Vec3| vector.reject_from_normalized(normal).normalize_or_zero();
    let [a, b] = [1, 2].map(|step| flat(positions[(corner + step) % 3] - positions[corner]));
    (flat(along_u) * a.dot(b).clamp(-1.0, 1.0).acos(), normal.cross(along_u).dot(along_v) < 0.0)
}

/// Keeps those that the file gave, which are the ones that are not zero.
pub async fn fill_in(mesh: &mut Mesh) {
    let is_given = collect(mesh.positions.len(), |i| mesh.vertex_tangents[i] != Vec4::ZERO).await;
    if !is_given.contains(&false) {
        return;
    }
    let twins = twins(mesh).await;
    let corners = 0..3 * mesh.triangles.len();
    let mut sums = vec![[Vec3::ZERO; 2]; twins.len()];
    let mut sides = Vec::new();
    paced(corners.clone(), 16384, |i| {
        let (tangent, is_mirrored) = share(mesh, i / 3, i % 3);
        sums[twins[mesh.triangles[i / 3][i % 3] as usize]][usize::from(is_mirrored)] += tangent;
        sides.push(u8::from(is_mirrored));
    })
    .await;

    // A vertex on the line of a mirror becomes two.
    let mut made = vec![[None; 2]; twins.len()];
    paced(corners, 32768, |i| {
        let triangle = i / 3;
        let corner = i % 3;
        let side = usize::from(sides[i]);
        let vertex = mesh.triangles[triangle][corner] as usize;
        if is_given[vertex] {
            return;
        }
        if made[vertex][side].is_none() && made[vertex][1 - side].is_some() {
            mesh.detach(triangle, corner, mesh.uvs[vertex]);
        }
        let own = *made[vertex][side].get_or_insert(mesh.triangles[triangle][corner]);
        mesh.triangles[triangle][corner] = own;
        mesh.vertex_tangents[own as usize] =
            sums[twins[vertex]][side].normalize_or_zero().extend([1.0, -1.0][side]);
    })
    .await;
}
