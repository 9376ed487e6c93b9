//! Derivatives, as a GPU finds them: the code runs for all four pixels of a 2×2 quad, and they compare values.
//!
//! In such code a sample takes four lanes. The first is its own, and the other three are helpers, which run the
//! code at its neighbours in the quad. A helper has no faults and gives no colour.

use super::code::{Instruction, Register};
use super::{Input, Machine};
use bytemuck::cast;
use glam::IVec2;

/// The sample, its neighbours in the same row and in the same column, and the one across.
pub fn quad_around(input: &Input) -> [Input; 4] {
    let [uv, duvdx, duvdy] = input.footprint;
    let inwards = 1 - 2 * (input.pixel & 1);
    [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE].map(|which| {
        let step = which * inwards;
        let uv = uv + step.x as f32 * duvdx + step.y as f32 * duvdy;
        Input { footprint: [uv, duvdx, duvdy], pixel: input.pixel + step }
    })
}

/// The registers of `pixelCoord`.
const PIXEL: [Register; 2] = [6, 7];

impl<const N: usize> Machine<N> {
    pub(super) fn derivatives(&mut self, Instruction { arguments, results, .. }: &Instruction) {
        for i in 0..N {
            let values: [f32; 4] = cast(self.registers[arguments[1]][i]);
            let [x, y] = PIXEL.map(|register| self.registers[register][i].to_array()[0] as usize & 1);
            // By column, and by row from the top.
            let at = |column: usize, row: usize| values[(column ^ x) + 2 * (row ^ y)];
            // All four share one pair of differences, which GLSL calls coarse.
            let across = at(1, 1) - at(0, 1);
            let up = at(0, 0) - at(0, 1);
            self.registers[results[0]][i] = cast([across; 4]);
            self.registers[results[1]][i] = cast([up; 4]);
        }
    }
}
