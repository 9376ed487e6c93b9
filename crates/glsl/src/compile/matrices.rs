//! Products and the built-in functions of matrices, whose numbers go column by column.

use super::builder::FALSE;
use super::calls::require_count;
use super::{Compiler, Value};
use crate::machine::Math::*;
use crate::machine::code::Register;
use crate::problem::{Checked, Span};
use crate::types::{FLOAT, Scalar, Type};

pub const NAMES: [&str; 5] = ["matrixCompMult", "outerProduct", "transpose", "determinant", "inverse"];

type Numbers = Vec<Register>;

/// The column and row of each number.
pub fn cells(columns: usize, rows: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..columns * rows).map(move |i| (i / rows, i % rows))
}

impl Compiler<'_> {
    /// `None` unless one is a matrix, and the other a matrix or a vector that fits it.
    pub(super) fn matrix_product(&mut self, a: &Value, b: &Value) -> Option<(Type, Numbers)> {
        // A vector is one row on the left, and one column on the right.
        let (inner, ty) = match (&a.ty, &b.ty) {
            (&Type::Matrix(n, rows), &Type::Matrix(columns, m)) if n == m => (n, Type::Matrix(columns, rows)),
            (&Type::Matrix(n, rows), &Type::Vector(_, m)) if n == m => (n, Type::Vector(Scalar::Float, rows)),
            (&Type::Vector(_, n), &Type::Matrix(columns, m)) if n == m => {
                (n, Type::Vector(Scalar::Float, columns))
            }
            _ => return None,
        };
        let rows = a.numbers.len() / inner;
        let mut numbers = Vec::new();
        for column in b.numbers.chunks(inner) {
            for row in 0..rows {
                let row: Vec<_> = a.numbers[row..].iter().copied().step_by(rows).collect();
                numbers.push(self.dot(&row, column));
            }
        }
        Some((ty, numbers))
    }

    pub(super) fn matrix_function(
        &mut self,
        name: &str,
        values: &[Value],
        span: Span,
    ) -> Checked<(Type, Numbers)> {
        let count = if matches!(name, "matrixCompMult" | "outerProduct") { 2 } else { 1 };
        require_count(name, count, values.len(), span)?;
        if name == "outerProduct" {
            return self.outer_product(&values[0], &values[1]);
        }
        let Value { ty, numbers: m, span, .. } = &values[0];
        let &Type::Matrix(columns, rows) = ty else {
            return span.refuse(format!("{name} wants a matrix here, not {}", ty.a()));
        };
        Ok(match name {
            "matrixCompMult" => {
                let other = self.convert(&values[1], ty, name)?;
                (ty.clone(), self.each(Multiply, m, &other.numbers))
            }
            "transpose" => {
                let turned = cells(rows, columns).map(|(column, row)| m[row * rows + column]);
                (Type::Matrix(rows, columns), turned.collect())
            }
            _ if columns != rows => {
                return span.refuse(format!("{name} wants a square matrix, not {}", ty.a()));
            }
            "determinant" => (FLOAT, vec![self.adjugate(m).1]),
            _ => {
                let (adjugate, determinant) = self.adjugate(m);
                (ty.clone(), self.each(Divide, &adjugate, &[determinant]))
            }
        })
    }

    fn outer_product(&mut self, column: &Value, row: &Value) -> Checked<(Type, Numbers)> {
        let [a, b] = [column, row].map(|vector| match vector.ty {
            Type::Vector(_, size @ 2..) => {
                self.convert(vector, &Type::Vector(Scalar::Float, size), "outerProduct")
            }
            _ => vector.span.refuse(format!("outerProduct wants a vector here, not {}", vector.ty.a())),
        });
        let a = a?.numbers;
        let b = b?.numbers;
        let numbers =
            cells(b.len(), a.len()).map(|(column, row)| self.code.math(Multiply, &[a[row], b[column]]));
        Ok((Type::Matrix(b.len(), a.len()), numbers.collect()))
    }

    /// The inverse times the determinant, and the determinant.
    fn adjugate(&mut self, m: &[Register]) -> (Numbers, Register) {
        if let [a, b, c, d] = *m {
            let negated = self.each(Subtract, &[FALSE; 2], &[b, c]);
            return (vec![d, negated[0], negated[1], a], self.dot(&[a, b], &[d, negated[1]]));
        }
        if m.len() == 9 {
            let column = |i: usize| &m[3 * (i % 3)..][..3];
            let rows = [0, 1, 2].map(|i| self.cross(column(i + 1), column(i + 2)));
            return ((0..9).map(|i| rows[i % 3][i / 3]).collect(), self.dot(column(0), &rows[0]));
        }
        let cofactors: Numbers = cells(4, 4).map(|(column, row)| self.cofactor(m, column, row)).collect();
        let adjugate = cells(4, 4).map(|(column, row)| cofactors[row * 4 + column]).collect();
        (adjugate, self.dot(&m[..4], &cofactors[..4]))
    }

    /// Of a `mat4`.
    fn cofactor(&mut self, m: &[Register], column: usize, row: usize) -> Register {
        let others = cells(4, 4).zip(m).filter(|(cell, _)| cell.0 != column && cell.1 != row);
        let minor: Numbers = others.map(|(_, &number)| number).collect();
        let normal = self.cross(&minor[3..6], &minor[6..]);
        let determinant = self.dot(&minor[..3], &normal);
        let is_odd = (column + row) % 2 == 1;
        if is_odd { self.code.math(Subtract, &[FALSE, determinant]) } else { determinant }
    }
}
