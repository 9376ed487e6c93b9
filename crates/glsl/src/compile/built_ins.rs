//! The built-in functions, and the types that each takes.

use super::calls::require_count;
use super::{Compiler, Value, derivatives, matrices, textures};
use crate::advice;
use crate::machine::code::{Caution, Register};
use crate::problem::{Checked, Span};
use crate::types::{Scalar, Type};
use Scalar::{Bool, Float, Int, Uint};

/// Names; a letter for each parameter; and what the vectors may be made of.
///
/// `T` is a scalar or a vector, and `V` a vector, of one size throughout. `S` is that or a scalar, `s` a scalar,
/// `B` bools of that size and `3` a vec3. Where a name comes twice, the first that fits is taken.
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
    ("lessThan lessThanEqual greaterThan greaterThanEqual", "VV", &[Int, Uint, Float]),
    ("equal notEqual", "VV", &[Bool, Int, Uint, Float]),
    ("any all not", "V", &[Bool]),
];

/// Those that a program cannot have its own versions of.
fn standard_names() -> impl Iterator<Item = &'static str> {
    SIGNATURES.iter().flat_map(|(names, ..)| names.split(' ')).chain(matrices::NAMES)
}

pub fn is_standard(name: &str) -> bool {
    standard_names().any(|known| known == name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    textures::names().chain(derivatives::NAMES).chain(standard_names())
}

impl Compiler<'_> {
    pub(super) fn built_in(
        &mut self,
        name: &str,
        values: &[Value],
        span: Span,
    ) -> Checked<(Type, Vec<Register>)> {
        self.code.work += 8;
        if let Some(result) = self.texture_function(name, values, span)? {
            return Ok(result);
        }
        if matrices::NAMES.contains(&name) {
            return self.matrix_function(name, values, span);
        }
        if derivatives::NAMES.contains(&name) {
            require_count(name, 1, values.len(), span)?;
            let ty = Type::Vector(Float, values[0].ty.size().min(4));
            let value = self.convert(&values[0], &ty, name)?;
            return Ok((ty, self.derivative(name, &value.numbers)));
        }
        if let ("mix", [t, a, b]) = (name, values)
            && t.ty.size() == 1
            && a.ty.size() > 1
            && a.ty == b.ty
        {
            return t.span.refuse(format!("mix wants {} here, not {}. {}", a.ty.a(), t.ty.a(), advice::LERP));
        }
        self.standard(name, values, span)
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
        let leader = &values[letters.find(['T', 'V']).unwrap_or(0)];
        let size = match (&leader.ty, letters.as_bytes()[0]) {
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
                'B' => Type::Vector(Bool, size),
                '3' => Type::Vector(scalar, 3),
                's' => Type::Vector(scalar, 1),
                'S' if value.ty.size() == 1 => Type::Vector(scalar, 1),
                _ => Type::Vector(scalar, size),
            };
            arguments.push(self.convert(value, &ty, name)?);
        }
        if name == "pow" {
            self.caution(Caution::NegativeBase, &arguments[0].numbers, span);
        }
        if let Some(result) = self.geometry(name, &arguments) {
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
