//! Sharing a slow frame out. A frame is a pure function of its scene, so a piece of it can be made
//! anywhere. The frame never waits for one: it takes those that have come, and makes the rest itself.

use super::truth::Truth;
use super::{Frame, TileRenderer, glide};
use crate::color::{ENCODER, Pixel};
use crate::raster::TILE;
use crate::rect::Rect;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Pieces that were made elsewhere. They are numbered: the tiles row by row, then the frames of the film.
#[derive(Default)]
pub struct Given(RefCell<BTreeMap<usize, Vec<Pixel>>>);

impl Given {
    pub fn take(&self, piece: usize) -> Option<Vec<Pixel>> {
        self.0.borrow_mut().remove(&piece)
    }
}

impl Frame {
    /// The frame whose pieces are shared out: the true picture, if this one needs it.
    fn dearest(&self) -> &Frame {
        self.truth.as_ref().map_or(self, |truth| &truth.frame)
    }

    pub(super) fn tile_count(&self) -> usize {
        let grid = self.bounds().cells(TILE);
        grid.width() * grid.rows().len()
    }

    pub(super) fn piece_count(&self) -> usize {
        self.tile_count() + glide::SHIFTS.len()
    }

    /// The number of the tile that `area` lies in.
    pub(super) fn tile_number(&self, area: Rect) -> usize {
        (area.y0 / TILE * self.bounds().cells(TILE).x1 + area.x0 / TILE) as usize
    }

    /// How many tiles after this one are there already, for the progress bar.
    pub(super) fn given_after(&self, tile: usize) -> usize {
        self.dearest().given.0.borrow().range(tile + 1..self.tile_count().max(tile + 1)).count()
    }

    /// The pieces that are still to make, in the order in which they will be needed.
    pub fn wanted(&self, with_film: bool) -> Vec<usize> {
        let truth = self.truth.as_deref();
        let tiles = self.bounds().split(TILE).enumerate();
        let tiles = tiles.filter(|&(_, tile)| !truth.is_some_and(|truth| truth.has(tile))).map(|(i, _)| i);
        let needs_film = with_film && !truth.is_some_and(Truth::has_film);
        let film = (self.tile_count()..self.piece_count()).filter(|_| needs_film);
        tiles.chain(film).filter(|piece| !self.dearest().given.0.borrow().contains_key(piece)).collect()
    }

    /// `None` where the user's filter goes wrong, so that the frame itself meets the fault and reports it.
    pub async fn make(&self, piece: usize) -> Option<Vec<Pixel>> {
        let frame = self.dearest();
        let Some(tile) = frame.bounds().split(TILE).nth(piece) else {
            return Some(glide::still(frame, piece - frame.tile_count()).await);
        };
        let (mut renderer, encoder) = (TileRenderer::new(frame), &*ENCODER);
        renderer.render(tile).await;
        let mut pixels = Vec::with_capacity(tile.width() * tile.rows().len());
        for y in tile.rows() {
            pixels.extend(renderer.row(tile, y).iter().map(|&color| encoder.encode(color)));
        }
        renderer.fault.is_none().then_some(pixels)
    }

    pub fn give(&self, piece: usize, pixels: Vec<Pixel>) {
        self.dearest().given.0.borrow_mut().insert(piece, pixels);
    }
}
