//! Fills batches with the attributes of visible samples, by the rasterizer's planes or by rays.

use super::{Frame, Route};
use crate::raster::batch::{Batch, Needs};
use crate::raster::planes::Planes;
use crate::raster::samples::spacing;
use crate::raster::visible::Run;
use crate::raster::{Primitive, SUBPIXELS, TILE};
use crate::raycast;
use crate::rect::Rect;
use glam::{DVec2, IVec2};

pub struct Interpolator<'a> {
    frame: &'a Frame,
    /// The distance between neighbouring samples, and where in their pixels the current ones lie.
    step: f32,
    within_pixel: DVec2,
    /// The corner of the current tile.
    tile: IVec2,
    /// The rasterizer's primitives, and those of them that are in the tile. A run's id counts in the latter.
    primitives: &'a [Primitive],
    list: &'a [u32],
    /// A primitive's planes are worked out when it is first seen; `places` says where they are kept.
    places: Vec<Option<u32>>,
    planes: Vec<Planes>,
}

impl<'a> Interpolator<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let step = spacing(frame.settings.samples);
        let within_pixel = DVec2::ZERO;
        let tile = IVec2::NEG_ONE;
        Self {
            frame,
            step,
            within_pixel,
            tile,
            primitives: &[],
            list: &[],
            places: Vec::new(),
            planes: Vec::new(),
        }
    }

    pub fn enter(&mut self, area: Rect, offset: IVec2) {
        self.within_pixel = offset.as_dvec2() / f64::from(SUBPIXELS);
        let tile = IVec2::new(area.x0, area.y0) / TILE * TILE;
        if let Route::Raster(bins) = &self.frame.route
            && tile != self.tile
        {
            self.tile = tile;
            self.primitives = &bins.primitives;
            self.list = bins.list(area);
            self.planes.clear();
            self.places.clear();
            self.places.resize(self.list.len(), None);
        }
    }

    /// Rays have no primitives: their runs' ids are the triangles themselves.
    #[inline(always)]
    pub fn triangle(&self, id: usize) -> usize {
        self.list.get(id).map_or(id, |&primitive| self.primitives[primitive as usize].triangle as usize)
    }

    #[inline(always)]
    pub fn add(&mut self, batch: &mut Batch, run: Run, needs: Needs) {
        let triangle = self.triangle(run.id);
        let samples = batch.reserve(run, triangle);
        let start = DVec2::new(run.x.into(), run.y.into()) + self.within_pixel;
        let Some(&place) = self.places.get(run.id) else {
            for (i, x) in samples.zip(0..) {
                raycast::interpolate(
                    self.frame,
                    triangle,
                    start + DVec2::X * f64::from(x),
                    self.step.into(),
                    batch,
                    i,
                );
            }
            return;
        };
        let place = place.unwrap_or_else(|| self.set_up(run.id));
        batch.interpolate(samples, &self.planes[place as usize], start, self.step, needs);
    }

    fn set_up(&mut self, id: usize) -> u32 {
        let frame = self.frame;
        let primitive = &self.primitives[self.list[id] as usize];
        let place = self.planes.len() as u32;
        let triangle = primitive.triangle as usize;
        let anchor = (primitive.corners[0].at / SUBPIXELS).clamp(self.tile, self.tile + TILE).as_dvec2();
        let affine = frame.is_affine().then_some(primitive);
        self.planes.push(Planes::new(frame.homogeneous(triangle), frame.uvs(triangle), anchor, affine));
        self.places[id] = Some(place);
        place
    }
}
