//! The simple built-in models. At scale 1 the solids stay in view however they are turned.

use base::mesh::{Mesh, Vertex};
use glam::{Vec2, Vec3};
use std::f32::consts::{PI, TAU};

/// The sine and cosine of a fraction of a full turn. 0 and 1 give the very same numbers, so a seam
/// has no crack.
pub fn turn(fraction: f32) -> (f32, f32) {
    (fraction.fract() * TAU).sin_cos()
}

/// The horizontal direction at `u`; 0.5 faces the camera, and the seam is at the back.
pub fn around(u: f32) -> Vec3 {
    let (sin, cos) = turn(u);
    Vec3::new(-sin, 0.0, -cos)
}

/// The direction at longitude and latitude `uv`, with the south pole at v = 0.
pub fn on_sphere(uv: Vec2) -> Vec3 {
    let radius = (uv.y.min(1.0 - uv.y) * PI).sin();
    around(uv.x) * radius - Vec3::Y * (uv.y * PI).cos()
}

pub fn square() -> Mesh {
    let mut mesh = Mesh::default();
    mesh.add_patch(1, 1, |uv| Vertex { position: (uv * 2.0 - 1.0).extend(0.0), normal: Vec3::Z, uv });
    mesh
}

pub fn triangle(uvs: [f64; 6]) -> Mesh {
    let mut mesh =
        Mesh { colors: vec![Vec3::X, Vec3::Y, Vec3::Z], triangles: vec![[0, 1, 2]], ..Mesh::default() };
    for (position, &[u, v]) in
        [Vec3::new(-1.0, -1.0, 0.0), Vec3::new(1.0, -1.0, 0.0), Vec3::Y].into_iter().zip(uvs.as_chunks().0)
    {
        mesh.push(Vertex { position, normal: Vec3::Z, uv: Vec2::new(u as f32, v as f32) });
    }
    mesh
}

/// Unfolds into a cross, so each face shows its own part of the texture, undistorted.
pub fn cube() -> Mesh {
    // The outward normal, the face's upward direction, and its cell in a 4×4 grid.
    let faces = [
        (Vec3::Z, Vec3::Y, (1.0, 1.5)),
        (Vec3::X, Vec3::Y, (2.0, 1.5)),
        (Vec3::NEG_Z, Vec3::Y, (3.0, 1.5)),
        (Vec3::NEG_X, Vec3::Y, (0.0, 1.5)),
        (Vec3::Y, Vec3::NEG_Z, (1.0, 2.5)),
        (Vec3::NEG_Y, Vec3::Z, (1.0, 0.5)),
    ];
    let mut mesh = Mesh::default();
    for (normal, up, cell) in faces {
        mesh.add_patch(1, 1, |st| Vertex {
            position: (normal + up.cross(normal) * (2.0 * st.x - 1.0) + up * (2.0 * st.y - 1.0)) * 0.52,
            normal,
            uv: (Vec2::from(cell) + st) / 4.0,
        });
    }
    mesh
}

pub fn sphere() -> Mesh {
    let mut mesh = Mesh::default();
    mesh.add_patch(48, 24, |uv| Vertex { position: on_sphere(uv) * 0.85, normal: on_sphere(uv), uv });
    mesh
}

/// The side unrolls over the top half of the texture, and the two caps lie below it.
pub fn cylinder() -> Mesh {
    const RADIUS: f32 = 0.5;
    const HALF_HEIGHT: f32 = 0.72;
    let mut mesh = Mesh::default();
    mesh.add_patch(32, 1, |st| Vertex {
        position: around(st.x) * RADIUS + Vec3::Y * (2.0 * st.y - 1.0) * HALF_HEIGHT,
        normal: around(st.x),
        uv: Vec2::new(st.x, 0.5 + st.y / 2.0),
    });
    for side in [1.0, -1.0] {
        mesh.add_patch(32, 1, |st| {
            let out = around(st.x) * if side > 0.0 { 1.0 - st.y } else { st.y };
            Vertex {
                position: out * RADIUS + Vec3::Y * side * HALF_HEIGHT,
                normal: Vec3::Y * side,
                uv: Vec2::new(0.5 - side / 4.0, 0.25) + Vec2::new(out.x, -side * out.z) * 0.2,
            }
        });
    }
    mesh
}

pub fn torus() -> Mesh {
    let mut mesh = Mesh::default();
    mesh.add_patch(48, 24, |uv| {
        // u runs clockwise round the ring from its bottom; v runs from the back, in through the hole.
        let (sin, cos) = turn(uv.x);
        let (tube_sin, tube_cos) = turn(uv.y);
        let out = Vec3::new(-sin, -cos, 0.0);
        let normal = -out * tube_sin - Vec3::Z * tube_cos;
        Vertex { position: out * 0.6 + normal * 0.27, normal, uv }
    });
    mesh
}

/// Square cells in the middle, each the size of the square and with one copy of the texture, and around
/// them rings that grow until the edge is less than a pixel from the horizon. Two vast
/// triangles would do for us, but a GPU that draws `geometry()` would shear their texture by snapping.
pub fn floor(fine: bool) -> Mesh {
    // The even rings, the size of their cells in uv, the growing rings, and how fast those grow.
    let (even, size, growing, growth) =
        if fine { (112.0, 1.0 / 64.0, 52.0, 1.146_f32) } else { (4.0, 1.0, 9.0, 2.0) };
    let rings = even + growing;
    let mut mesh = Mesh::default();
    mesh.add_patch(2 * rings as u32, 2 * rings as u32, |st| {
        let cell = ((st * 2.0 - 1.0) * rings).round();
        let ring = cell.abs().max_element();
        let uv = size * if ring > even { cell / ring * even * growth.powf(ring - even) } else { cell };
        Vertex { position: Vec3::new(2.0 * uv.x - 1.0, 0.0, 1.0 - 2.0 * uv.y), normal: Vec3::Y, uv }
    });
    mesh
}
