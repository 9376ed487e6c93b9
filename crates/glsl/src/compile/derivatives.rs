//! `dFdx`, `dFdy` and `fwidth`. As in OpenGL, y points up.

use super::Compiler;
use super::given::{DUVDX, DUVDY, UV};
use crate::machine::Math::*;
use crate::machine::code::{Op, Register};

pub const NAMES: [&str; 3] = ["dFdx", "dFdy", "fwidth"];

impl Compiler<'_> {
    pub(super) fn derivative(&mut self, name: &str, numbers: &[Register]) -> Vec<Register> {
        let [dx, dy] = self.derivatives(numbers);
        match name {
            "dFdx" => dx,
            "dFdy" => dy,
            _ => {
                let sign = self.code.float(-0.0);
                let across = self.each(AndNot, &dx, &[sign]);
                let up = self.each(AndNot, &dy, &[sign]);
                self.each(Add, &across, &up)
            }
        }
    }

    /// Along x, and along y.
    pub(super) fn derivatives(&mut self, numbers: &[Register]) -> [Vec<Register>; 2] {
        let pairs: Vec<_> = numbers.iter().map(|&number| self.derivatives_of(number)).collect();
        [0, 1].map(|axis| pairs.iter().map(|pair| pair[axis]).collect())
    }

    /// Those of uv itself are known, which saves running the code for the neighbouring pixels.
    fn derivatives_of(&mut self, number: Register) -> Vec<Register> {
        let Some(axis) = UV.iter().position(|&input| input == number) else {
            return self.code.emit(Op::Derivatives, &[number], 2);
        };
        let sign = self.code.float(-0.0);
        vec![DUVDX[axis], self.code.math(Xor, &[DUVDY[axis], sign])]
    }
}
