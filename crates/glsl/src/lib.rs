//! The part of GLSL ES 3.00 in which users write filters.
//!
//! text → tokens → a syntax tree → instructions on single numbers → a machine
//!
//! The machine works as a GPU does: it runs each instruction for many samples at once, and a mask says
//! which of them are taking part. Code arrives in links, so every stage has a limit.
//!
//! This crate is compiled for size. What runs the machine is `inline` or generic, and so is compiled with its
//! caller, for speed.

mod advice;
mod compile;
mod machine;
mod parse;
mod problem;
#[cfg(test)]
mod tests;
mod types;

pub use machine::{Cause, Fault, Input, Line, Reads, Textures};
pub use problem::Problem;

use glam::Vec4;
use machine::{Code, Log, Machine};
use problem::Checked;
use std::cell::RefCell;

/// The most steps that one lookup may take. A step is one operation on one number.
pub const MAX_STEPS: usize = 100_000;
/// How many samples go through the machine together.
pub const WIDTH: usize = 64;
const LANES: usize = 4;

pub struct Program {
    text: String,
    code: Code,
    /// The same, with every variable worked out and noted for the inspector.
    logging: Code,
    wide: RefCell<Machine<{ WIDTH / 4 }>>,
    narrow: RefCell<Machine<1>>,
}

impl Program {
    pub fn compile(text: &str) -> Result<Self, Problem> {
        let translate = || -> Checked<_> { compile::compile(text, &parse::parse(text)?)?.finish() };
        let (code, logging) = translate().map_err(|diagnostic| diagnostic.place_in(text))?;
        let wide = Machine::new(&code).into();
        let narrow = Machine::new(&code).into();
        Ok(Self { text: text.into(), code, logging, wide, narrow })
    }

    /// The most steps that the machine can take over a lookup, counting those that it sits out.
    pub fn most_steps(&self) -> usize {
        self.code.most_steps()
    }

    /// Calls `lookup` for each input. Returns the samples that have a fault in place of a colour.
    #[inline]
    pub fn run(&self, inputs: &[Input], textures: &mut dyn Textures, colors: &mut [Vec4]) -> Vec<Fault> {
        let mut faults = Vec::new();
        for first in (0..inputs.len()).step_by(WIDTH) {
            let samples = first..inputs.len().min(first + WIDTH);
            if samples.len() > 8 {
                let mut machine = self.wide.borrow_mut();
                if machine.run(&self.code, inputs, samples.clone(), textures, None) {
                    machine.collect(&self.code, colors, &mut faults);
                    continue;
                }
                textures.forget(samples.clone());
            }
            let mut machine = self.narrow.borrow_mut();
            for first in samples.clone().step_by(4) {
                machine.run(&self.code, inputs, first..samples.end.min(first + 4), textures, None);
                machine.collect(&self.code, colors, &mut faults);
            }
        }
        faults
    }

    /// The values that one lookup's variables take, line by line, and the fault that ends it.
    #[inline]
    pub fn explain(&self, input: Input, textures: &mut dyn Textures) -> (Vec<Line>, Option<Fault>) {
        let mut log = Log::new(&self.text);
        let mut faults = Vec::new();
        let mut machine = Machine::<1>::new(&self.logging);
        machine.run(&self.logging, &[input], 0..1, textures, Some(&mut log));
        machine.collect(&self.logging, &mut [Vec4::ZERO], &mut faults);
        (log.lines(), faults.pop())
    }

    /// A fault in words. `place` says where it happened, such as "at pixel (3, 4)".
    pub fn describe(&self, fault: &Fault, place: &str) -> Problem {
        fault.diagnostic(place).place_in(&self.text)
    }
}
