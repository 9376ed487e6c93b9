//! A bounding volume hierarchy: boxes within boxes, so that a ray tests a few triangles and not all.

use crate::cache::Cache;
use crate::scene::model::Model;
use crate::scene::ray::{Hit, Ray};
use crate::simd::{f32x4, splat};
use base::job::{collect, paced, pause};
use base::mesh::Mesh;
use glam::Vec3;
use std::ops::Range;
use std::rc::Rc;

const LEAF_SIZE: usize = 3;
/// From this depth on, a group is split by count. Together they bound the stack that a ray needs.
const FREE_DEPTH: usize = 24;
const STACK: usize = 3 * (FREE_DEPTH + 16);

type Bounds = [Vec3; 2];
const EMPTY: Bounds = [Vec3::INFINITY, Vec3::NEG_INFINITY];

/// Four boxes, side by side for SIMD. Each holds a leaf's triangles, or else another node.
#[derive(Clone)]
struct Node {
    /// [low or high][axis][child]
    bounds: [[[f32; 4]; 3]; 2],
    /// The first triangle in `order`, or the node.
    index: [u32; 4],
    /// How many triangles; 0 for a node.
    count: [u32; 4],
}

pub struct Bvh {
    mesh: Rc<Mesh>,
    nodes: Vec<Node>,
    /// The triangles, with those of a leaf together.
    order: Vec<u32>,
}

struct Item {
    bounds: Bounds,
    triangle: u32,
}

/// Sorts `items` into the two sides of the middle of their centres' longest axis. Returns the border.
async fn split(items: &mut [Item], by_count: bool) -> usize {
    let centre = |item: &Item| item.bounds[0] + item.bounds[1];
    let [mut low, mut high] = EMPTY;
    paced(0..items.len(), 65536, |i| (low, high) = (low.min(centre(&items[i])), high.max(centre(&items[i]))))
        .await;
    let axis = (high - low).max_position();
    let mut border = 0;
    paced(0..items.len(), 65536, |i| {
        if centre(&items[i])[axis] < (low[axis] + high[axis]) / 2.0 {
            items.swap(i, border);
            border += 1;
        }
    })
    .await;
    if by_count || border == 0 || border == items.len() { items.len() / 2 } else { border }
}

thread_local! {
    static BUILT: Cache<u32, Bvh> = const { Cache::new(3) };
}

impl Bvh {
    /// Built on first use, and then shared.
    pub async fn of(model: &Model) -> Rc<Self> {
        BUILT.with(|cache| cache.entry(model.id, Self::build(model.mesh.clone()))).get().await
    }

    pub fn forget() {
        // A thread that is ending may have dropped its cache already.
        let _ = BUILT.try_with(Cache::clear);
    }

    async fn build(mesh: Rc<Mesh>) -> Self {
        let mut items = collect(mesh.triangles.len(), |triangle| {
            let [a, b, c] = mesh.corners(&mesh.positions, triangle);
            Item { bounds: [a.min(b).min(c), a.max(b).max(c)], triangle: triangle as u32 }
        })
        .await;
        let empty = Node {
            bounds: [[[f32::INFINITY; 4]; 3], [[f32::NEG_INFINITY; 4]; 3]],
            index: [0; 4],
            count: [0; 4],
        };
        let mut nodes = vec![empty.clone()];
        let mut waiting = vec![(0, 0..items.len(), 0)];
        let mut work = 0;
        while let Some((node, range, depth)) = waiting.pop() {
            work += range.len() + 16;
            if work > 32768 {
                work = 0;
                pause().await;
            }
            // Splitting the largest group three times gives up to four.
            let mut groups: Vec<Range<usize>> = vec![range];
            while let Some(largest) = (0..groups.len())
                .max_by_key(|&i| groups[i].len())
                .filter(|&i| groups.len() < 4 && groups[i].len() > LEAF_SIZE)
            {
                let group = groups.swap_remove(largest);
                let border = group.start + split(&mut items[group.clone()], depth >= FREE_DEPTH).await;
                groups.extend([group.start..border, border..group.end]);
            }
            for (child, group) in groups.into_iter().enumerate() {
                let [mut low, mut high] = EMPTY;
                paced(group.clone(), 65536, |i| {
                    (low, high) = (low.min(items[i].bounds[0]), high.max(items[i].bounds[1]))
                })
                .await;
                // A margin keeps rounding from losing a ray that grazes the box.
                let margin = 1e-5 + 1e-6 * low.abs().max(high.abs());
                for axis in 0..3 {
                    nodes[node].bounds[0][axis][child] = (low - margin)[axis];
                    nodes[node].bounds[1][axis][child] = (high + margin)[axis];
                }
                if group.len() <= LEAF_SIZE {
                    nodes[node].index[child] = group.start as u32;
                    nodes[node].count[child] = group.len() as u32;
                } else {
                    nodes[node].index[child] = nodes.len() as u32;
                    waiting.push((nodes.len(), group, depth + 1));
                    nodes.push(empty.clone());
                }
            }
        }
        Self { order: collect(items.len(), |i| items[i].triangle).await, mesh, nodes }
    }

    /// The nearest triangle within `span` along the ray that `counts`, and its t.
    pub fn nearest(
        &self,
        ray: &Ray,
        span: Range<f64>,
        mut counts: impl FnMut(usize, &Hit) -> bool,
    ) -> Option<(usize, f64)> {
        let mut found = None;
        self.walk(ray, span, |triangle, hit| {
            counts(triangle, hit).then(|| {
                found = Some((triangle, hit.t));
                hit.t
            })
        });
        found
    }

    /// Whether the ray meets anything that `counts`. The first such triangle ends the search.
    pub fn is_blocked(&self, ray: &Ray, span: Range<f64>, counts: impl Fn(usize) -> bool) -> bool {
        let mut blocked = false;
        self.walk(ray, span, |triangle, _| {
            blocked |= counts(triangle);
            blocked.then_some(f64::NEG_INFINITY)
        });
        blocked
    }

    /// Calls `visit` for triangles that the ray meets within `span`. It may give the span a new end.
    #[inline(always)]
    fn walk(&self, ray: &Ray, mut span: Range<f64>, mut visit: impl FnMut(usize, &Hit) -> Option<f64>) {
        let origin = ray.origin.as_vec3().to_array().map(splat);
        // A tiny component in place of a zero keeps 0 × ∞ out of the slab test.
        let inverse = ray.direction.as_vec3().map(|x| if x.abs() < 1e-20 { 1e20 } else { x.recip() });
        let near_side = inverse.to_array().map(|x| usize::from(x < 0.0));
        let inverse = inverse.to_array().map(splat);

        let mut stack = [0_u32; STACK];
        let mut height = 1;
        while height > 0 && span.start < span.end {
            height -= 1;
            let node = &self.nodes[stack[height] as usize];
            let mut enter = splat(span.start as f32);
            let mut leave = splat(span.end as f32);
            for axis in 0..3 {
                let crossing = |side: usize| {
                    (f32x4::from_array(node.bounds[side & 1][axis]) - origin[axis]) * inverse[axis]
                };
                enter = enter.fast_max(crossing(near_side[axis]));
                leave = leave.fast_min(crossing(1 - near_side[axis]));
            }
            let mut entered = enter.simd_le(leave).to_bitmask();
            while entered != 0 {
                let child = entered.trailing_zeros() as usize & 3;
                entered &= entered - 1;
                let index = node.index[child];
                let count = node.count[child];
                if count == 0 {
                    // Only a mesh with a NaN in it can lead here with the root, or overfill the stack.
                    if index != 0 && height < STACK {
                        stack[height] = index;
                        height += 1;
                    }
                    continue;
                }
                for &triangle in &self.order[index as usize..][..count as usize] {
                    let hit = ray.meet_plane(self.mesh.corners(&self.mesh.positions, triangle as usize));
                    if hit.barycentric.cmpge(glam::DVec3::ZERO).all() && span.contains(&hit.t) {
                        span.end = visit(triangle as usize, &hit).unwrap_or(span.end);
                    }
                }
            }
        }
    }
}
