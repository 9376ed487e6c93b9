//! From a part of the screen to batches of visible samples. Frames and the inspector both go through
//! here, so that the inspector sees the very numbers that made the picture.

use super::batch::{Batch, Needs};
use super::samples::spacing;
use super::visible::{Run, Visible};
use crate::job::pause;
use crate::raster::planes::Planes;
use crate::raster::{CENTRE, Piece, SUBPIXELS, TILE};
use crate::rect::Rect;
use crate::scene::Scene;
use crate::settings::Interpolation;
use glam::{DVec2, IVec2};

pub struct Scanner<'a> {
    scene: &'a Scene,
    visible: Box<Visible>,
    runs: Vec<Run>,
    batch: Box<Batch>,
    setups: Setups,
}

impl<'a> Scanner<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        let (visible, batch) = (Box::new(Visible::new()), Box::new(Batch::new()));
        Self { scene, visible, runs: Vec::new(), batch, setups: Setups::default() }
    }

    /// Takes one sample, at `offset`, in each pixel of `area`, which lies within one tile.
    pub fn scan(&mut self, area: Rect, offset: IVec2, needs: Needs, visit: &mut dyn FnMut(&mut Batch)) {
        let Self { scene, visible, runs, batch, setups } = self;
        visible.find(scene, area, offset);
        visible.runs(area, runs);

        let (list, step) = (scene.bins.list(area), spacing(scene.settings.samples));
        let within_pixel = offset.as_dvec2() / f64::from(SUBPIXELS);
        setups.enter(area, list.len());
        batch.clear();
        for &run in runs.iter() {
            if !batch.has_room(run) {
                visit(batch);
                batch.clear();
            }
            let piece = &scene.bins.pieces[list[run.id] as usize];
            let samples = batch.reserve(run, piece.triangle as usize);
            let start = DVec2::new(run.x.into(), run.y.into()) + within_pixel;
            batch.interpolate(samples, setups.planes(scene, run.id, piece), start, step, needs);
        }
        if batch.count > 0 {
            visit(batch);
        }
    }
}

/// Visits the sample at the centre of every pixel of the screen, as (batch, index, x, y).
pub async fn each_pixel(scene: &Scene, mut visit: impl FnMut(&Batch, usize, i32, i32)) {
    let mut scanner = Scanner::new(scene);
    for tile in scene.bounds().split(TILE / 2) {
        scanner.scan(tile, CENTRE, Needs::ALL, &mut |batch| {
            for span in &batch.spans {
                span.samples().zip(span.run.x..).for_each(|(i, x)| visit(batch, i, x, span.run.y));
            }
        });
        pause().await;
    }
}

/// The planes of the current tile's pieces, each worked out when it is first seen.
#[derive(Default)]
struct Setups {
    tile: Option<IVec2>,
    places: Vec<Option<u32>>,
    planes: Vec<Planes>,
}

impl Setups {
    fn enter(&mut self, area: Rect, pieces: usize) {
        let tile = Some(IVec2::new(area.x0, area.y0) / TILE * TILE);
        if self.tile != tile {
            self.tile = tile;
            self.planes.clear();
            self.places.clear();
            self.places.resize(pieces, None);
        }
    }

    #[inline(always)]
    fn planes(&mut self, scene: &Scene, id: usize, piece: &Piece) -> &Planes {
        let place = match self.places[id] {
            Some(place) => place as usize,
            None => self.set_up(scene, id, piece),
        };
        &self.planes[place]
    }

    fn set_up(&mut self, scene: &Scene, id: usize, piece: &Piece) -> usize {
        let (triangle, tile) = (piece.triangle as usize, self.tile.unwrap_or_default());
        let anchor = (piece.corners[0].at / SUBPIXELS).clamp(tile, tile + TILE);
        let corners = scene.clip(triangle).map(|clip| scene.camera.homogeneous(clip));
        let affine = (scene.settings.interpolation == Interpolation::Affine).then_some(piece);
        self.places[id] = Some(self.planes.len() as u32);
        self.planes.push(Planes::new(corners, scene.uvs(triangle), anchor.as_dvec2(), affine));
        self.planes.len() - 1
    }
}
