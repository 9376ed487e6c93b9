//! Triangle set-up: transform, clip, snap, and list each triangle in the tiles that it may touch.

use super::{CENTRE, SUBPIXEL_BITS, SUBPIXELS, TILE, clip, coverage};
use crate::rect::Rect;
use crate::scene::camera::Camera;
use crate::scene::model::{CLUSTER, Model};
use base::job::paced;
use glam::{DVec4, IVec2};

/// A triangle on screen: one of the mesh, or a part of one that clipping has made into a polygon.
#[derive(Clone, Copy)]
pub struct Primitive {
    /// Clockwise on screen, whichever face shows.
    pub corners: [Corner; 3],
    pub triangle: u32,
}

#[derive(Clone, Copy)]
pub struct Corner {
    /// In subpixels.
    pub at: IVec2,
    pub inv_w: f32,
}

impl Corner {
    fn snap(camera: &Camera, clip: DVec4) -> Self {
        // The clamp only matters for corners that are about to be clipped away.
        let screen = camera.screen(clip).clamp(-camera.size, camera.size * 2.0);
        Self { at: (screen * f64::from(SUBPIXELS) + 0.5).floor().as_ivec2(), inv_w: clip.w.recip() as f32 }
    }
}

impl Primitive {
    /// Twice the signed area, in subpixels.
    pub fn area(&self) -> i64 {
        let [a, b, c] = self.corners.map(|corner| corner.at.as_i64vec2());
        (b - a).perp_dot(c - a)
    }

    /// The pixels that have a point between the offsets `first` and `last` inside the bounding box.
    #[inline]
    pub fn pixels(&self, first: IVec2, last: IVec2) -> Rect {
        let [a, b, c] = [self.corners[0].at, self.corners[1].at, self.corners[2].at];
        let low = (a.min(b).min(c) - last + (SUBPIXELS - 1)) >> SUBPIXEL_BITS;
        let high = (a.max(b).max(c) - first) >> SUBPIXEL_BITS;
        Rect { x0: low.x, y0: low.y, x1: high.x + 1, y1: high.y + 1 }
    }
}

pub struct Bins {
    pub primitives: Vec<Primitive>,
    /// For each tile, row by row, its primitives in the mesh's order.
    lists: Vec<Vec<u32>>,
    screen: Rect,
    /// How many tiles a row has.
    columns: i32,
    /// The range of offsets at which pixels will be sampled.
    offsets: [IVec2; 2],
}

impl Bins {
    /// `shows_back` says whether a triangle is drawn when it faces away.
    pub async fn new(
        model: &Model,
        camera: &Camera,
        samples: usize,
        shows_back: &dyn Fn(usize) -> bool,
    ) -> Self {
        let mesh = &model.mesh;
        let screen = Rect::of_size(camera.size.x as usize, camera.size.y as usize);
        let mut bins = Self {
            primitives: Vec::with_capacity(mesh.triangles.len().min(1 << 20)),
            lists: screen.split(TILE).map(|_| Vec::new()).collect(),
            screen,
            columns: screen.cells(TILE).x1,
            offsets: if samples == 1 { [CENTRE; 2] } else { [IVec2::ZERO, IVec2::splat(SUBPIXELS - 1)] },
        };
        // A vertex is projected when a triangle first needs it.
        let mut projected = vec![None; mesh.positions.len()];
        let mut project = |vertex: u32| {
            *projected[vertex as usize].get_or_insert_with(|| {
                let clip = camera.clip(mesh.positions[vertex as usize]);
                (Corner::snap(camera, clip), clip::outcode(clip))
            })
        };

        paced(0..model.clusters.len(), 4096 / CLUSTER, |cluster| {
            if clip::is_out_of_sight(camera, model.clusters[cluster]) {
                return;
            }
            for triangle in cluster * CLUSTER..mesh.triangles.len().min((cluster + 1) * CLUSTER) {
                let [a, b, c] = mesh.triangles[triangle];
                let [(a, a_out), (b, b_out), (c, c_out)] = [project(a), project(b), project(c)];
                if a_out | b_out | c_out == 0 {
                    bins.add([a, b, c], triangle, shows_back);
                } else if a_out & b_out & c_out == 0 {
                    let corners =
                        mesh.corners(&mesh.positions, triangle).map(|position| camera.clip(position));
                    let polygon: Vec<_> =
                        clip::polygon(&corners).iter().map(|&p| Corner::snap(camera, p)).collect();
                    for i in 2..polygon.len() {
                        bins.add([polygon[0], polygon[i - 1], polygon[i]], triangle, shows_back);
                    }
                }
            }
        })
        .await;
        bins
    }

    fn add(&mut self, corners: [Corner; 3], triangle: usize, shows_back: &dyn Fn(usize) -> bool) {
        let mut primitive = Primitive { corners, triangle: triangle as u32 };
        let pixels = primitive.pixels(self.offsets[0], self.offsets[1]).intersect(self.screen);
        if pixels.is_empty() {
            return;
        }
        // With y running down the screen, a front face has a negative area.
        let area = primitive.area();
        if area < 0 {
            primitive.corners.swap(1, 2);
        } else if area == 0 || !shows_back(triangle) {
            return;
        }
        let tiles = pixels.cells(TILE);
        for y in tiles.rows() {
            for x in tiles.columns() {
                // A large triangle misses about half of the tiles in its box.
                if tiles.width() < 3 && tiles.rows().len() < 3
                    || coverage::touches(&primitive, Rect::new(x * TILE, y * TILE, TILE, TILE))
                {
                    let index = self.index(x, y);
                    self.lists[index].push(self.primitives.len() as u32);
                }
            }
        }
        self.primitives.push(primitive);
    }

    fn index(&self, x: i32, y: i32) -> usize {
        (y * self.columns + x) as usize
    }

    /// The places in `list` of the primitives that may touch `area` itself.
    pub fn near(&self, area: Rect) -> impl Iterator<Item = usize> {
        let list = self.list(area);
        let is_whole_tile = area.width() == TILE as usize && area.rows().len() == TILE as usize;
        (0..list.len())
            .filter(move |&id| is_whole_tile || coverage::touches(&self.primitives[list[id] as usize], area))
    }

    /// The primitives that may touch the tile which `area` lies in.
    pub fn list(&self, area: Rect) -> &[u32] {
        &self.lists[self.index(area.x0 / TILE, area.y0 / TILE)]
    }
}
