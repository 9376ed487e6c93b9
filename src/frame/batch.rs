//! A batch of visible samples on its way through interpolation, filtering and shading.

use super::visible::{Run, in_tile};
use crate::color::Texel;
use crate::filter::Footprints;
use crate::raster::planes::{Divisor, Plane, Planes};
use crate::simd::{LANES, RAMP, store};
use glam::{DVec2, Vec3};
use std::ops::Range;

/// What must be interpolated besides uv.
#[derive(Clone, Copy)]
pub struct Needs {
    pub differentials: bool,
    /// Barycentric coordinates and w, from which any other attribute follows.
    pub barycentric: bool,
}

impl Needs {
    pub const ALL: Self = Self { differentials: true, barycentric: true };
    pub const FOOTPRINTS: Self = Self { differentials: true, barycentric: false };
}

/// A run of pixels, and where its samples lie in the batch.
pub struct Span {
    pub run: Run,
    pub triangle: usize,
    first: usize,
}

impl Span {
    pub fn samples(&self) -> Range<usize> {
        self.first..self.first + self.run.length
    }
}

/// Work goes four samples at a time and may run past the end of a span; the next span overwrites that.
pub struct Batch {
    pub spans: Vec<Span>,
    pub count: usize,
    pub surface: usize,
    pub uv: Footprints,
    /// β and γ, in the places of u and v.
    pub barycentric: Footprints,
    pub inv_w: [f32; Batch::LENGTH],
    pub colors: [Texel; Batch::LENGTH],
}

impl Batch {
    pub const LENGTH: usize = Footprints::CAPACITY + LANES;

    pub fn new() -> Self {
        let (uv, barycentric) = (Footprints::new(), Footprints::new());
        Self {
            spans: Vec::new(),
            count: 0,
            surface: 0,
            uv,
            barycentric,
            inv_w: [0.0; _],
            colors: [[0; 4]; _],
        }
    }

    pub fn clear(&mut self) {
        self.spans.clear();
        self.count = 0;
    }

    pub fn has_room(&self, run: Run) -> bool {
        self.count == 0 || (run.surface == self.surface && self.count + run.length <= Footprints::CAPACITY)
    }

    /// Adds a run whose samples are yet to be filled in, and returns their places.
    pub fn reserve(&mut self, run: Run, triangle: usize) -> Range<usize> {
        self.spans.push(Span { run, triangle, first: self.count });
        self.surface = run.surface;
        self.count += run.length;
        self.count - run.length..self.count
    }

    /// Fills in `samples`, of which the first lies at `start` on screen. Neighbours are `step` apart.
    #[inline(always)]
    pub fn interpolate(
        &mut self,
        samples: Range<usize>,
        planes: &Planes,
        start: DVec2,
        step: f32,
        needs: Needs,
    ) {
        let start = (start - planes.anchor).as_vec2();
        let (mut x, mut at) = (RAMP + start.x, samples.start);
        while at < samples.end.min(Footprints::CAPACITY) {
            let divisor = Divisor::new(planes.q, x, start.y, step);
            fill(&mut self.uv, at, &divisor, planes.uv, needs.differentials);
            if needs.barycentric {
                fill(&mut self.barycentric, at, &divisor, planes.barycentric, needs.differentials);
                store(&mut self.inv_w, at, planes.inv_w.at(x, start.y).to_array());
            }
            x += LANES as f32;
            at += LANES;
        }
    }

    /// Each sample's triangle and place.
    pub fn samples(&self) -> impl Iterator<Item = (usize, usize)> {
        self.spans.iter().flat_map(|span| span.samples().map(|i| (span.triangle, i)))
    }

    /// (α, β, γ) of one sample.
    pub fn weights(&self, i: usize) -> Vec3 {
        let (beta, gamma) = (self.barycentric.u[i], self.barycentric.v[i]);
        Vec3::new(1.0 - beta - gamma, beta, gamma)
    }

    /// Copies the colours to their pixels in a tile.
    pub fn scatter(&self, tile: &mut [Texel]) {
        for span in &self.spans {
            let at = in_tile(span.run.x, span.run.y);
            for (pixel, color) in tile[at..at + span.run.length].iter_mut().zip(&self.colors[span.samples()])
            {
                *pixel = *color;
            }
        }
    }
}

#[inline(always)]
fn fill(into: &mut Footprints, at: usize, divisor: &Divisor, planes: [Plane; 2], differentials: bool) {
    let (u, v) = (divisor.value(planes[0]), divisor.value(planes[1]));
    store(&mut into.u, at, u.to_array());
    store(&mut into.v, at, v.to_array());
    if differentials {
        let ([dudx, dudy], [dvdx, dvdy]) =
            (divisor.differentials(planes[0], u), divisor.differentials(planes[1], v));
        store(&mut into.dudx, at, dudx.to_array());
        store(&mut into.dvdx, at, dvdx.to_array());
        store(&mut into.dudy, at, dudy.to_array());
        store(&mut into.dvdy, at, dvdy.to_array());
    }
}
