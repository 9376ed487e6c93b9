//! The machine's instructions. Functions have been inlined, so only `if` and loops are left to jump.

use super::arithmetic::Math;
use super::fault::Cause;
use crate::MAX_STEPS;
use crate::problem::Span;
use crate::types::Type;

/// It holds one number for each sample.
pub type Register = usize;

/// The first registers hold uv, duvdx, duvdy, `pixelCoord` and `levelCount`.
pub const INPUTS: usize = 9;

/// Each is described as arguments → results. All but `Math` take the mask as their first argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Math(Math),
    /// value → a variable, which keeps its old value where the mask is off.
    Store,
    /// index, the numbers of all elements → those of one.
    Pick,
    /// index, the numbers of one element → those of all.
    Put,
    /// x, y, level, or for a probe u, v, d → red, green, blue, alpha.
    Read(ReadKind),
    /// value → dFdx, dFdy.
    Derivatives,
    /// level → width, height.
    LevelSize,
    /// condition, the number to blame → nothing. It is a fault if the condition is false.
    Require(Cause),
    /// Jumps past its `EndIf` if no sample is left.
    If,
    EndIf,
    Loop,
    /// → the samples that go round once more, at this many steps. If there are none, it leaves the loop.
    While(usize),
    EndLoop,
    /// The numbers of a value → nothing. For the inspector; the number is that of its `Label`.
    Note(usize),
    /// numbers → nothing. Notes if one of them is negative.
    Caution(Caution),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ReadKind {
    /// One texel, wrapped.
    Texel,
    /// One texel, not wrapped: outside the level it is zero, as in WebGL2.
    Fetch,
    /// A trilinear lookup.
    Probe,
}

/// What GLSL leaves undefined.
#[derive(Clone, Copy, PartialEq)]
pub enum Caution {
    NegativeRemainder,
    NegativeBase,
}

#[derive(Clone)]
pub struct Instruction {
    pub op: Op,
    pub arguments: Vec<Register>,
    pub results: Vec<Register>,
    /// Where a jump goes.
    pub target: usize,
    pub span: Span,
}

impl Instruction {
    pub fn steps(&self) -> usize {
        match self.op {
            Op::Math(math) => math.steps(),
            Op::Read(ReadKind::Probe) => 100,
            Op::Read(_) => 20,
            Op::Caution(_) => 0,
            Op::Pick => 4 * self.results.len(),
            Op::Put => 4 * self.arguments.len(),
            Op::LevelSize | Op::While(_) | Op::Derivatives => 4,
            _ => 1,
        }
    }
}

/// What a noted value is called.
#[derive(Clone)]
pub struct Label {
    pub name: Span,
    pub ty: Type,
}

#[derive(Clone, Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
    pub constants: Vec<(Register, i32)>,
    pub labels: Vec<Label>,
    /// Where the colour ends up.
    pub color: Vec<Register>,
    /// Of all that lies outside loops.
    pub steps: usize,
    /// Whether each sample runs with three helpers, for derivatives.
    pub has_helpers: bool,
    /// Whether the helpers need to read the texture too.
    pub helpers_read: bool,
}

impl Code {
    pub fn lanes_per_sample(&self) -> usize {
        if self.has_helpers { 4 } else { 1 }
    }

    pub fn most_steps(&self) -> usize {
        let mut depth = 0;
        let mut deepest = 0;
        for instruction in &self.instructions {
            depth += i32::from(instruction.op == Op::Loop) - i32::from(instruction.op == Op::EndLoop);
            deepest = deepest.max(depth);
        }
        match deepest {
            0 => self.steps * self.lanes_per_sample(),
            1 => MAX_STEPS * self.lanes_per_sample(),
            // Samples may take turns at an inner loop, and four of them always run together.
            _ => 4 * MAX_STEPS,
        }
    }
}
