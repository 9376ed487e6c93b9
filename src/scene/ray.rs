//! A ray, and where it meets a triangle.

use glam::{DVec3, Vec3};

#[derive(Clone, Copy)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

/// Where a ray meets a triangle's plane.
pub struct Hit {
    /// The point is origin + t × direction.
    pub t: f64,
    /// All at least 0 if the point is inside the triangle.
    pub barycentric: DVec3,
    pub from_front: bool,
}

impl Ray {
    /// For each edge, the volume that it spans with the ray. Triangles that share the edge get the same
    /// number but for its sign, so no ray can slip between them.
    #[inline(always)]
    fn volumes(&self, corners: [Vec3; 3]) -> (DVec3, f64) {
        let from_origin = |i: usize| corners[i].as_dvec3() - self.origin;
        let a = from_origin(0);
        let b = from_origin(1);
        let c = from_origin(2);
        let bc = b.cross(c);
        (
            DVec3::new(
                bc.dot(self.direction),
                c.cross(a).dot(self.direction),
                a.cross(b).dot(self.direction),
            ),
            a.dot(bc),
        )
    }

    #[inline(always)]
    pub fn meet_plane(&self, corners: [Vec3; 3]) -> Hit {
        let (volumes, height) = self.volumes(corners);
        let scale = volumes.element_sum().recip();
        Hit { t: height * scale, barycentric: volumes * scale, from_front: scale < 0.0 }
    }
}
