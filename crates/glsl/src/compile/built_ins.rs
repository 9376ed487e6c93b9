//! The built-in functions, and the types that each takes.

use super::calls::require_count;
use super::{Compiler, Value};
use crate::machine::code::{Op, Register};
use crate::problem::{Checked, Span};
use crate::types::{FLOAT, INT, IVEC2, Scalar, Type, VEC2, VEC4};
use Scalar::{Bool, Float, Int, Uint};

/// Names; a letter for each parameter; and what the vectors may be made of.
///
/// `T` is a scalar or a vector, and `V` a vector, of one size throughout. `S` is that or a scalar, `s` a scalar,
/// `B` bools of that size, `3` a vec3 and `M` a matrix. Where a name comes twice, the first that fits is taken.
const SIGNATURES: &[(&str, &str, &[Scalar])] = &[
    ("radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", "T", &[Float]),
    ("exp log exp2 log2 sqrt inversesqrt floor trunc round roundEven ceil fract", "T", &[Float]),
    ("isnan isinf floatBitsToInt floatBitsToUint length normalize", "T", &[Float]),
    ("intBitsToFloat", "T", &[Int]),
    ("uintBitsToFloat", "T", &[Uint]),
    ("abs sign", "T", &[Int, Float]),
    ("atan pow modf distance dot reflect", "TT", &[Float]),
    ("mod", "TS", &[Float]),
    ("min max", "TS", &[Int, Uint, Float]),
    ("clamp", "TSS", &[Int, Uint, Float]),
    ("mix", "TTB", &[Float]),
    ("mix", "TTS", &[Float]),
    ("step", "ST", &[Float]),
    ("smoothstep", "SST", &[Float]),
    ("cross", "33", &[Float]),
    ("faceforward", "TTT", &[Float]),
    ("refract", "TTs", &[Float]),
    ("matrixCompMult", "MM", &[Float]),
    ("transpose determinant inverse", "M", &[Float]),
    ("outerProduct", "VV", &[Float]),
    ("lessThan lessThanEqual greaterThan greaterThanEqual", "VV", &[Int, Uint, Float]),
    ("equal notEqual", "VV", &[Bool, Int, Uint, Float]),
    ("any all not", "V", &[Bool]),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    ["texel", "probe", "levelSize"]
        .into_iter()
        .chain(SIGNATURES.iter().flat_map(|(names, ..)| names.split(' ')))
}

impl Compiler<'_> {
    pub(super) fn built_in(
        &mut self,
        name: &str,
        values: &[Value],
        span: Span,
    ) -> Checked<(Type, Vec<Register>)> {
        self.code.work += 8;
        let (op, parameters, result): (_, &[Type], _) = match name {
            "texel" => (Op::Texel, &[IVEC2, INT], VEC4),
            "probe" => (Op::Probe, &[VEC2, FLOAT], VEC4),
            "levelSize" => (Op::LevelSize, &[INT], IVEC2),
            _ => return self.standard(name, values, span),
        };
        require_count(name, parameters.len(), values.len(), span)?;
        let mut arguments = Vec::new();
        for (value, ty) in values.iter().zip(parameters) {
            arguments.extend(self.convert(value, ty, name)?.numbers);
        }
        let numbers = self.code.emit(op, &arguments, result.size());
        Ok((result, numbers))
    }

    fn standard(&mut self, name: &str, values: &[Value], span: Span) -> Checked<(Type, Vec<Register>)> {
        let named = || SIGNATURES.iter().filter(|(names, ..)| names.split(' ').any(|known| known == name));
        let has_bools = values.last().is_some_and(|last| last.ty.scalar() == Some(Bool));
        let fitting = named()
            .find(|(_, letters, _)| letters.len() == values.len() && (has_bools || !letters.contains('B')));
        let &(_, letters, scalars) = fitting.or(named().next_back()).expect("the name is a built-in one");
        require_count(name, letters.len(), values.len(), span)?;

        let widest = values.iter().filter_map(|value| value.ty.scalar()).max().unwrap_or(Float);
        let scalar =
            *scalars.iter().find(|&&scalar| widest.widens_to(scalar)).unwrap_or(&scalars[scalars.len() - 1]);
        let leader = &values[letters.find(['T', 'V', 'M']).unwrap_or(0)];
        let size = match (&leader.ty, letters.as_bytes()[0]) {
            (Type::Matrix(side), b'M') => *side,
            (other, b'M') => {
                return leader.span.refuse(format!("{name} wants a matrix here, not {}", other.a()));
            }
            (Type::Vector(_, size @ 2..), _) => *size,
            (other, b'V') => {
                return leader.span.refuse(format!("{name} wants a vector here, not {}", other.a()));
            }
            (Type::Vector(..), _) => 1,
            (other, _) => {
                return leader
                    .span
                    .refuse(format!("{name} wants a number or a vector here, not {}", other.a()));
            }
        };
        let mut arguments = Vec::new();
        for (letter, value) in letters.chars().zip(values) {
            let ty = match letter {
                'M' => Type::Matrix(size),
                'B' => Type::Vector(Bool, size),
                '3' => Type::Vector(scalar, 3),
                's' => Type::Vector(scalar, 1),
                'S' if value.ty.size() == 1 => Type::Vector(scalar, 1),
                _ => Type::Vector(scalar, size),
            };
            arguments.push(self.convert(value, &ty, name)?);
        }
        if name == "outerProduct" && size == 4 {
            return span.refuse("this would make a mat4, which is not supported here");
        }
        if let Some(result) = self.geometry(name, &arguments, size) {
            return Ok(result);
        }
        let name = if letters == "TTB" {
            "select"
        } else if (name, letters) == ("atan", "TT") {
            "atan2"
        } else {
            name
        };
        let component =
            |i| self.formula(name, scalar, [0, 1, 2].map(|k| arguments[k % arguments.len()].at(i)));
        let (scalars, numbers): (Vec<_>, Vec<_>) = (0..size).map(component).unzip();
        Ok((Type::Vector(scalars[0], size), numbers))
    }
}
