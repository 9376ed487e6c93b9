//! The built-in functions that work on a vector as a whole.

use super::builder::FALSE;
use super::{Compiler, Value};
use crate::machine::Math::{self, *};
use crate::machine::code::Register;
use crate::types::{BOOL, FLOAT, Type};

type Numbers = Vec<Register>;

impl Compiler<'_> {
    /// `None` for any other function.
    pub(super) fn geometry(&mut self, name: &str, arguments: &[Value]) -> Option<(Type, Numbers)> {
        let [a, b, c] = [0, 1, 2].map(|i| &arguments[i % arguments.len()].numbers[..]);
        let numbers = match name {
            "any" | "all" => {
                let math = if name == "any" { Or } else { And };
                return Some((BOOL, vec![a.iter().copied().reduce(|a, b| self.code.math(math, &[a, b]))?]));
            }
            "dot" => return Some((FLOAT, vec![self.dot(a, b)])),
            "length" => return Some((FLOAT, vec![self.length(a)])),
            "distance" => {
                let between = self.each(Subtract, a, b);
                return Some((FLOAT, vec![self.length(&between)]));
            }
            "normalize" => {
                let length = self.length(a);
                self.each(Divide, a, &[length])
            }
            "cross" => self.cross(a, b),
            "faceforward" => {
                let facing = self.dot(c, b);
                let sign = self.code.float(-0.0);
                let is_kept = self.code.math(Less, &[facing, FALSE]);
                let flip = self.code.math(AndNot, &[sign, is_kept]);
                self.each(Xor, a, &[flip])
            }
            "reflect" => {
                let along = self.dot(b, a);
                let twice = self.code.math(Add, &[along, along]);
                let back = self.each(Multiply, b, &[twice]);
                self.each(Subtract, a, &back)
            }
            "refract" => self.refract(a, b, c[0]),
            _ => return None,
        };
        Some((arguments[0].ty.clone(), numbers))
    }

    /// `b` may be a single number.
    pub(super) fn each(&mut self, math: Math, a: &[Register], b: &[Register]) -> Numbers {
        a.iter().zip(b.iter().cycle()).map(|(&a, &b)| self.code.math(math, &[a, b])).collect()
    }

    pub(super) fn dot(&mut self, a: &[Register], b: &[Register]) -> Register {
        let first = self.code.math(Multiply, &[a[0], b[0]]);
        (1..a.len()).fold(first, |sum, i| self.code.math(MultiplyAdd, &[a[i], b[i], sum]))
    }

    fn length(&mut self, a: &[Register]) -> Register {
        let square = self.dot(a, a);
        self.code.math(Sqrt, &[square])
    }

    pub(super) fn cross(&mut self, a: &[Register], b: &[Register]) -> Numbers {
        let plus = self.each(Multiply, &[a[1], a[2], a[0]], &[b[2], b[0], b[1]]);
        let minus = self.each(Multiply, &[a[2], a[0], a[1]], &[b[1], b[2], b[0]]);
        self.each(Subtract, &plus, &minus)
    }

    /// With k = 1 − η² (1 − (N·I)²), it is η I − (η N·I + √k) N, or nothing if k is negative.
    fn refract(&mut self, incident: &[Register], normal: &[Register], eta: Register) -> Numbers {
        let cosine = self.dot(normal, incident);
        let one = self.code.float(1.0);
        let squares = self.each(Multiply, &[cosine, eta], &[cosine, eta]);
        let less_one = self.code.math(Subtract, &[squares[0], one]);
        let k = self.code.math(MultiplyAdd, &[squares[1], less_one, one]);
        let root = self.code.math(Sqrt, &[k]);
        let bend = self.code.math(MultiplyAdd, &[eta, cosine, root]);
        let along = self.each(Multiply, incident, &[eta]);
        let back = self.each(Multiply, normal, &[bend]);
        let refracted = self.each(Subtract, &along, &back);
        let is_reflected = self.code.math(Less, &[k, FALSE]);
        self.each(AndNot, &refracted, &[is_reflected])
    }
}
