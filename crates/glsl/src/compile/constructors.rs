//! Making values from their parts: `vec4(rgb, 1.0)`, `mat2(1.0)`, `float[](1.0, 2.0)`, `Tap(p, w)`.

use super::builder::FALSE;
use super::matrices::cells;
use super::{Compiler, Value};
use crate::machine::code::Register;
use crate::problem::{Checked, Span, counted};
use crate::types::{Scalar, Type};

impl Compiler<'_> {
    pub(super) fn construct(&mut self, ty: &Type, parts: &[Value], span: Span) -> Checked<Vec<Register>> {
        let wanted: Vec<&Type> = match ty {
            Type::Void => return span.refuse("there are no values of type void"),
            Type::Vector(scalar, _) => return self.gather(ty, *scalar, parts, span),
            Type::Matrix(columns, rows) => return self.matrix(*columns, *rows, parts, span),
            Type::Sampler => return span.refuse("a sampler2D cannot be made: use iChannel0, or a uniform"),
            Type::Array(element, count) => vec![element; *count],
            Type::Struct(shape) => shape.fields.iter().map(|(_, ty)| ty).collect(),
        };
        if parts.len() != wanted.len() {
            return span.refuse(format!(
                "{ty} wants {}, not {}",
                counted(wanted.len(), "value"),
                parts.len()
            ));
        }
        let name = ty.to_string();
        let mut numbers = Vec::new();
        for (part, wanted) in parts.iter().zip(wanted) {
            numbers.extend(self.convert(part, wanted, &name)?.numbers);
        }
        Ok(numbers)
    }

    /// One scalar fills the whole. Otherwise numbers are taken in order, and the last part may have some over.
    fn gather(&mut self, ty: &Type, to: Scalar, parts: &[Value], span: Span) -> Checked<Vec<Register>> {
        let size = ty.size();
        let mut numbers = Vec::new();
        for part in parts {
            let Some(from) = part.ty.scalar() else {
                return part.span.refuse(format!("{} cannot be made from {}", ty.a(), part.ty.a()));
            };
            if numbers.len() >= size {
                return part.span.refuse(format!("{ty} has its {} before this one", counted(size, "number")));
            }
            numbers.extend(part.numbers.iter().map(|&number| self.cast(number, from, to)));
        }
        match numbers.len() {
            1 => Ok(numbers.repeat(size)),
            count if count < size => {
                span.refuse(format!("{ty} wants {}, not {count}", counted(size, "number")))
            }
            _ => Ok(numbers[..size].into()),
        }
    }

    fn matrix(&mut self, columns: usize, rows: usize, parts: &[Value], span: Span) -> Checked<Vec<Register>> {
        let cells = cells(columns, rows);
        let diagonal = |number, (column, row)| if column == row { number } else { FALSE };
        match parts {
            [Value { ty: Type::Matrix(old_columns, old_rows), numbers, .. }] => {
                let one = self.code.float(1.0);
                let cell = |(column, row): (usize, usize)| {
                    if column < *old_columns && row < *old_rows {
                        numbers[column * old_rows + row]
                    } else {
                        diagonal(one, (column, row))
                    }
                };
                Ok(cells.map(cell).collect())
            }
            [part @ Value { ty: Type::Vector(_, 1), .. }] => {
                let number = self.made_of(part, Scalar::Float).at(0);
                Ok(cells.map(|cell| diagonal(number, cell)).collect())
            }
            _ if parts.iter().any(|part| matches!(part.ty, Type::Matrix(..))) => {
                span.refuse("a matrix that is made from a matrix takes nothing else")
            }
            _ => self.gather(&Type::Matrix(columns, rows), Scalar::Float, parts, span),
        }
    }
}
