//! Triangle meshes, and ways to build them.

use glam::{Vec2, Vec3};

#[derive(Clone, Default)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub uvs: Vec<Vec2>,
    /// Linear colours; empty if the mesh has none.
    pub colors: Vec<Vec3>,
    /// Anticlockwise, seen from the front.
    pub triangles: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub uv: Vec2,
}

impl Mesh {
    pub fn push(&mut self, vertex: Vertex) -> u32 {
        self.positions.push(vertex.position);
        self.normals.push(vertex.normal);
        self.uvs.push(vertex.uv);
        self.positions.len() as u32 - 1
    }

    /// One of the per-vertex lists, at a triangle's three corners.
    #[inline]
    pub fn corners<T: Copy>(&self, list: &[T], triangle: usize) -> [T; 3] {
        let [a, b, c] = self.triangles[triangle];
        [list[a as usize], list[b as usize], list[c as usize]]
    }

    /// Adds a surface given as a function of the unit square, cut into `columns` × `rows` cells.
    pub fn add_patch(&mut self, columns: u32, rows: u32, surface: impl Fn(Vec2) -> Vertex) {
        let first = self.positions.len() as u32;
        for j in 0..=rows {
            for i in 0..=columns {
                self.push(surface(Vec2::new(i as f32 / columns as f32, j as f32 / rows as f32)));
            }
        }
        for j in 0..rows {
            for i in 0..columns {
                let at = |di, dj| first + (j + dj) * (columns + 1) + i + di;
                for triangle in [[at(0, 0), at(1, 0), at(1, 1)], [at(0, 0), at(1, 1), at(0, 1)]] {
                    // At a pole, one of the two has collapsed to a line.
                    let [a, b, c] = triangle.map(|corner| self.positions[corner as usize]);
                    if a != b && b != c && c != a {
                        self.triangles.push(triangle);
                    }
                }
            }
        }
    }
}
