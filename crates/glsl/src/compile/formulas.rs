//! The built-in functions that work on each component by itself, as the GLSL specification defines them.

use super::Compiler;
use super::builder::{FALSE, TRUE};
use crate::machine::Math::{self, *};
use crate::machine::code::Register;
use crate::types::Scalar::{self, Bool, Float, Int, Uint};
use std::f32::consts::{LN_2, LOG2_E, PI};

impl Compiler<'_> {
    /// One component of the result, and its type. Arguments that the function does not have mean nothing.
    pub(super) fn formula(
        &mut self,
        name: &str,
        scalar: Scalar,
        [x, y, z]: [Register; 3],
    ) -> (Scalar, Register) {
        let operator = match name {
            "lessThan" => "<",
            "lessThanEqual" => "<=",
            "greaterThan" => ">",
            "greaterThanEqual" => ">=",
            "equal" => "==",
            "notEqual" => "!=",
            "isnan" => return (Bool, self.compare("!=", Float, x, x)),
            "isinf" => {
                let size = self.float_formula("abs", [x; 3]);
                return (Bool, self.with(Equal, size, f32::INFINITY));
            }
            "not" => return (Bool, self.code.not(x)),
            "floatBitsToInt" => return (Int, x),
            "floatBitsToUint" => return (Uint, x),
            "intBitsToFloat" | "uintBitsToFloat" => return (Float, x),
            "clamp" => {
                let (_, raised) = self.formula("max", scalar, [x, y, y]);
                return self.formula("min", scalar, [raised, z, z]);
            }
            _ if scalar == Float => return (Float, self.float_formula(name, [x, y, z])),
            _ => return (scalar, self.whole_formula(name, scalar, x, y)),
        };
        (Bool, self.compare(operator, scalar, x, y))
    }

    fn whole_formula(&mut self, name: &str, scalar: Scalar, x: Register, y: Register) -> Register {
        let code = &mut self.code;
        match (name, scalar) {
            ("abs", _) => {
                let negated = code.math(IntSubtract, &[FALSE, x]);
                code.math(IntMax, &[x, negated])
            }
            ("sign", _) => {
                // The bits of true are those of −1.
                let raised = code.math(IntMax, &[x, TRUE]);
                let one = code.int(1);
                code.math(IntMin, &[raised, one])
            }
            (_, Int) => code.math(if name == "min" { IntMin } else { IntMax }, &[x, y]),
            _ => {
                let is_less = code.math(UintLess, &[x, y]);
                code.math(Select, &if name == "min" { [is_less, x, y] } else { [is_less, y, x] })
            }
        }
    }

    fn with(&mut self, math: Math, x: Register, constant: f32) -> Register {
        let constant = self.code.float(constant);
        self.code.math(math, &[x, constant])
    }

    fn of(&mut self, name: &str, x: Register) -> Register {
        self.float_formula(name, [x; 3])
    }

    fn float_formula(&mut self, name: &str, [x, y, z]: [Register; 3]) -> Register {
        let [one, half, sign] = [1.0, 0.5, -0.0].map(|value| self.code.float(value));
        let (math, arguments): (Math, &[Register]) = match name {
            "radians" => return self.with(Multiply, x, PI / 180.0),
            "degrees" => return self.with(Multiply, x, 180.0 / PI),
            "sin" => (Sin, &[x]),
            "cos" => (Cos, &[x]),
            "tan" => (Divide, &[self.of("sin", x), self.of("cos", x)]),
            "asin" | "acos" => {
                let sides = [Add, Subtract].map(|math| self.code.math(math, &[one, x]));
                let square = self.code.math(Multiply, &sides);
                let other = self.of("sqrt", square);
                (Atan, &if name == "asin" { [x, other] } else { [other, x] })
            }
            "atan" => (Atan, &[x, one]),
            "atan2" => (Atan, &[x, y]),
            "sinh" | "cosh" => {
                let up = self.of("exp", x);
                let down = self.code.math(Divide, &[one, up]);
                (Multiply, &[self.code.math(if name == "sinh" { Subtract } else { Add }, &[up, down]), half])
            }
            "tanh" => {
                // Further out, tanh is ±1 to the last bit, and the quotient would become ∞ / ∞.
                let x = self.with(Max, x, -10.0);
                let x = self.with(Min, x, 10.0);
                (Divide, &[self.of("sinh", x), self.of("cosh", x)])
            }
            "asinh" | "acosh" => {
                let size = if name == "asinh" { self.of("abs", x) } else { x };
                let shift = self.code.float(if name == "asinh" { 1.0 } else { -1.0 });
                let square = self.code.math(MultiplyAdd, &[x, x, shift]);
                let root = self.of("sqrt", square);
                let sum = self.code.math(Add, &[size, root]);
                (Xor, &[self.of("log", sum), self.code.math(And, &[x, sign])])
            }
            "atanh" => {
                let sides = [Add, Subtract].map(|math| self.code.math(math, &[one, x]));
                let ratio = self.code.math(Divide, &sides);
                (Multiply, &[self.of("log", ratio), half])
            }
            "pow" => (Pow, &[x, y]),
            "exp" => (Exp2, &[self.with(Multiply, x, LOG2_E)]),
            "log" => (Multiply, &[self.of("log2", x), self.code.float(LN_2)]),
            "exp2" => (Exp2, &[x]),
            "log2" => (Log2, &[x]),
            "sqrt" => (Sqrt, &[x]),
            "inversesqrt" => (Divide, &[one, self.of("sqrt", x)]),
            "abs" => (AndNot, &[x, sign]),
            "sign" => {
                let sides = [[FALSE, x], [x, FALSE]].map(|pair| self.code.math(Less, &pair));
                (Subtract, &sides.map(|side| self.code.math(And, &[side, one])))
            }
            "floor" => (Floor, &[x]),
            "trunc" => (Trunc, &[x]),
            "round" | "roundEven" => (Round, &[x]),
            "ceil" => (Ceil, &[x]),
            "fract" => (Subtract, &[x, self.of("floor", x)]),
            "mod" => {
                let ratio = self.code.math(Divide, &[x, y]);
                let whole = self.of("floor", ratio);
                (Subtract, &[x, self.code.math(Multiply, &[y, whole])])
            }
            "min" => (Min, &[x, y]),
            "max" => (Max, &[x, y]),
            "mix" => (Mix, &[x, y, z]),
            "select" => (Select, &[z, y, x]),
            "step" => (AndNot, &[one, self.code.math(Less, &[y, x])]),
            "smoothstep" => {
                let parts = [z, y].map(|end| self.code.math(Subtract, &[end, x]));
                let ratio = self.code.math(Divide, &parts);
                let (_, t) = self.formula("clamp", Float, [ratio, FALSE, one]);
                let falling = self.with(Multiply, t, -2.0);
                (Multiply, &[self.code.math(Multiply, &[t, t]), self.with(Add, falling, 3.0)])
            }
            _ => unreachable!("{name} has a signature but no formula"),
        };
        self.code.math(math, arguments)
    }
}
