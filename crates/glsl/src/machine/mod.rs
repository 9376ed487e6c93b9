//! Runs code for 4 N samples at once. Finding out what to do next costs as much as several additions,
//! so each instruction is done for all of them before the next is looked at.

mod arithmetic;
pub mod code;
pub mod fault;
mod log;
mod memory;
mod quads;
mod tidy;

pub use arithmetic::Math;
pub use code::{Code, ReadKind};
pub use fault::{Cause, Fault};
pub use log::{Line, Log, Step};

use super::MAX_STEPS;
use super::problem::Span;
use crate::LANES;
use arithmetic::Lanes;
use bytemuck::{cast, cast_slice, cast_slice_mut};
use code::{INPUTS, Instruction, Op, Register};
use glam::{IVec2, Vec2, Vec4};
use std::ops::Range;
use wide::{f32x4, i32x4};

/// What one call of `lookup` is given.
#[derive(Clone, Copy, Default)]
pub struct Input {
    /// uv, duvdx and duvdy.
    pub footprint: [Vec2; 3],
    pub pixel: IVec2,
}

/// A call that reads the texture, four lanes to an element. Where the mask is off, the arguments may be
/// anything, and so may the colours.
pub struct Reads<'a> {
    pub kind: ReadKind,
    /// The sample in the first lane.
    pub first: usize,
    /// If it is more than 1, a sample's further lanes are helpers, which run at neighbouring pixels.
    pub lanes_per_sample: usize,
    pub mask: &'a [i32x4],
    /// x, y and the level; or the bits of u, v and d.
    pub arguments: [&'a [i32x4]; 3],
    /// Red, green, blue and alpha.
    pub colors: [&'a mut [f32x4]; 4],
}

/// All that a program can see of the world.
pub trait Textures {
    fn level_sizes(&self) -> &[IVec2];
    fn read(&mut self, reads: Reads);
    /// Whether a texel outside its level is a fault.
    fn is_raw(&self) -> bool {
        false
    }
    /// These samples are about to start again.
    fn forget(&mut self, _samples: Range<usize>) {}
}

pub struct Machine<const N: usize> {
    registers: Vec<Lanes<N>>,
    samples: Range<usize>,
    lanes_per_sample: usize,
    /// The lanes that hold a sample without a fault.
    alive: Lanes<N>,
    steps: Lanes<N>,
    faults: Vec<Fault>,
    /// The loops that are running, and how often each has gone round.
    loops: Vec<(usize, Span)>,
}

fn any<const N: usize>(mask: &Lanes<N>) -> bool {
    mask.iter().fold(i32x4::ZERO, |all, &four| all | four).any()
}

fn numbers<const N: usize>(lanes: &Lanes<N>) -> &[i32] {
    cast_slice(lanes)
}

impl<const N: usize> Machine<N> {
    pub fn new(code: &Code) -> Self {
        let zero = [i32x4::ZERO; N];
        let mut registers = vec![zero; code.registers];
        code.constants.iter().for_each(|&(register, bits)| registers[register] = [i32x4::splat(bits); N]);
        let lanes_per_sample = code.lanes_per_sample();
        Self {
            registers,
            samples: 0..0,
            lanes_per_sample,
            alive: zero,
            steps: zero,
            faults: Vec::new(),
            loops: Vec::new(),
        }
    }

    /// Gives up, and returns false, if the samples take turns at long loops: fewer at a time are faster then.
    pub fn run(
        &mut self,
        code: &Code,
        inputs: &[Input],
        samples: Range<usize>,
        textures: &mut dyn Textures,
        mut log: Option<&mut Log>,
    ) -> bool {
        let inputs = &inputs[samples.clone()];
        let level_count = textures.level_sizes().len();
        if code.has_helpers {
            self.start(code, &Vec::from_iter(inputs.iter().flat_map(quads::quad_around)), level_count);
        } else {
            self.start(code, inputs, level_count);
        }
        self.samples = samples;
        let mut at = 0;
        let mut work = 0;
        while let Some(instruction) = code.instructions.get(at) {
            let Instruction { op, arguments, results, target, span } = instruction;
            match *op {
                Op::Math(math) => {
                    let (out, arguments) = self.split(results[0], [arguments[0], arguments[1], arguments[2]]);
                    math.apply(out, arguments);
                }
                Op::Store => {
                    let (out, [mask, value]) = self.split(results[0], [arguments[0], arguments[1]]);
                    (0..N).for_each(|i| out[i] = mask[i].select(value[i], out[i]));
                }
                Op::Pick | Op::Put => self.index(instruction),
                Op::Read(kind) => self.read(kind, instruction, code.helpers_read, textures),
                Op::Derivatives => self.derivatives(instruction),
                Op::LevelSize => self.level_size(instruction, textures.level_sizes()),
                Op::Require(cause) => {
                    let holds = &self.registers[arguments[1]];
                    let broken = self.active(arguments[0], |i| !holds[i]);
                    self.fail(&broken, cause, arguments[2], *span);
                }
                Op::If if !any(&self.active(arguments[0], |_| !i32x4::ZERO)) => at = *target,
                Op::If | Op::EndIf => {}
                Op::Loop => self.loops.push((0, *span)),
                Op::While(steps) => {
                    work += steps;
                    if N > 1 && work > 2 * MAX_STEPS {
                        return false;
                    }
                    if !self.go_round(arguments[0], results[0], steps) {
                        self.loops.pop();
                        at = *target;
                    }
                }
                Op::EndLoop => at = *target,
                Op::Note(_) | Op::Caution(_) => {
                    log.iter_mut().for_each(|log| self.note(code, instruction, log));
                }
            }
            at += 1;
        }
        true
    }

    fn start(&mut self, code: &Code, inputs: &[Input], level_count: usize) {
        let columns: &mut [i32] = cast_slice_mut(self.registers[..INPUTS].as_flattened_mut());
        for (lane, Input { footprint, pixel }) in inputs.iter().take(LANES * N).enumerate() {
            let [u, v, dudx, dvdx, dudy, dvdy]: [i32; 6] = cast(*footprint);
            for (i, bits) in [u, v, dudx, dvdx, dudy, dvdy, pixel.x, pixel.y].into_iter().enumerate() {
                columns[i * LANES * N + lane] = bits;
            }
        }
        self.registers[INPUTS - 1] = [i32x4::splat(level_count as i32); N];
        self.alive = [i32x4::ZERO; N];
        cast_slice_mut(&mut self.alive)[..inputs.len()].fill(-1);
        self.steps = [i32x4::splat(code.steps as i32); N];
        self.faults.clear();
        self.loops.clear();
    }

    /// Hands over what the last run came to.
    pub fn collect(&mut self, code: &Code, colors: &mut [Vec4], faults: &mut Vec<Fault>) {
        let [r, g, b, a] = [0, 1, 2, 3].map(|i| &self.registers[code.color[i]]);
        let samples_per_element = LANES / self.lanes_per_sample;
        for (i, four) in colors[self.samples.clone()].chunks_mut(samples_per_element).enumerate() {
            let turned = f32x4::transpose([cast(r[i]), cast(g[i]), cast(b[i]), cast(a[i])]);
            four.iter_mut().zip(turned).for_each(|(color, channels)| *color = channels.to_array().into());
        }
        faults.append(&mut self.faults);
    }

    /// For the sample in the first lane.
    #[inline(never)]
    fn note(&self, code: &Code, instruction: &Instruction, log: &mut Log) {
        let mut values = instruction.arguments.iter().map(|&register| numbers(&self.registers[register])[0]);
        let is_active = values.next().is_some_and(|mask| mask & numbers(&self.alive)[0] != 0);
        match instruction.op {
            Op::Note(label) if is_active => log.note(&code.labels[label], &mut values),
            Op::Caution(caution) if is_active => log.caution(caution, &mut values, instruction.span),
            _ => {}
        }
    }

    /// One register to write, and some others to read.
    #[inline(always)]
    fn split<const K: usize>(
        &mut self,
        out: Register,
        from: [Register; K],
    ) -> (&mut Lanes<N>, [&Lanes<N>; K]) {
        let (below, rest) = self.registers.split_at_mut(out);
        let (written, above) = rest.split_at_mut(1);
        let below = &*below;
        let above = &*above;
        (
            &mut written[0],
            from.map(|register| below.get(register).unwrap_or_else(|| &above[register - out - 1])),
        )
    }

    /// The living samples under a mask that also meet a condition.
    #[inline(always)]
    fn active(&self, mask: Register, condition: impl Fn(usize) -> i32x4) -> Lanes<N> {
        let mut lanes = self.alive;
        let mask = &self.registers[mask];
        (0..N).for_each(|i| lanes[i] &= mask[i] & condition(i));
        lanes
    }

    /// A sample's first fault is its last: it takes no more part in reads or loops.
    #[inline(never)]
    fn fail(&mut self, broken: &Lanes<N>, cause: Cause, blamed: Register, span: Span) {
        if any(broken) {
            for lane in (0..LANES * N).filter(|&lane| numbers(broken)[lane] != 0) {
                let sample = self.samples.start + lane / self.lanes_per_sample;
                let number = numbers(&self.registers[blamed])[lane];
                if lane % self.lanes_per_sample == 0 {
                    self.faults.push(Fault { sample, cause, number, span });
                }
                cast_slice_mut(&mut self.alive)[lane] = 0;
            }
        }
    }

    /// Each sample pays for its own rounds, so that its fate does not depend on its neighbours.
    fn go_round(&mut self, mask: Register, out: Register, steps: usize) -> bool {
        let going = self.active(mask, |_| !i32x4::ZERO);
        (0..N).for_each(|i| self.steps[i] += going[i] & i32x4::splat(steps as i32));
        self.loops.last_mut().into_iter().for_each(|(rounds, _)| *rounds += 1);
        let spent = self.active(mask, |i| self.steps[i].simd_gt(i32x4::splat(MAX_STEPS as i32)));
        // The loop that has gone round most is to blame, not one within it that happened to be running.
        let (_, span) = self.loops.iter().max_by_key(|(rounds, _)| *rounds).copied().unwrap_or_default();
        self.fail(&spent, Cause::TooManySteps, mask, span);
        self.registers[out] = self.active(mask, |_| !i32x4::ZERO);
        any(&self.registers[out])
    }
}
