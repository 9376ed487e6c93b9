//! `switch`. The mask grows at each label by the samples that it matches, and so falls through.

use super::Compiler;
use super::builder::FALSE;
use crate::machine::Math;
use crate::machine::code::Register;
use crate::parse::syntax::{Case, Expression};
use crate::problem::Checked;
use crate::types::{Scalar, Type};

impl<'a> Compiler<'a> {
    pub(super) fn switch(&mut self, selector: &'a Expression<'a>, cases: &'a [Case<'a>]) -> Checked<()> {
        let selector = self.value(selector)?;
        if !matches!(selector.ty, Type::Vector(Scalar::Int | Scalar::Uint, 1)) {
            return selector.span.refuse(format!("switch wants an int here, not {}", selector.ty.a()));
        }
        self.note(selector.span, &selector);
        let labels = self.labels(&selector.ty, cases)?;
        let mut unmatched = self.code.mask;
        let mut matched = Vec::new();
        for label in &labels {
            matched.push(label.map(|label| {
                let is_equal = self.code.math(Math::IntEqual, &[selector.at(0), label]);
                unmatched = self.code.math(Math::AndNot, &[unmatched, is_equal]);
                self.code.math(Math::And, &[self.code.mask, is_equal])
            }));
        }

        let broken = self.code.declare(if labels.contains(&None) { FALSE } else { unmatched });
        let outer = self.call_in_hand().broken.replace(broken);
        let time = self.code.now();
        self.code.mask = FALSE;
        for (case, matched) in cases.iter().zip(matched) {
            self.code.mask = self.code.math(Math::Or, &[self.code.mask, matched.unwrap_or(unmatched)]);
            self.statements(&case.body)?;
            self.code.forget_since(time);
        }
        self.call_in_hand().broken = outer;
        let broken = self.code.load(broken);
        self.code.mask = self.code.math(Math::Or, &[self.code.mask, broken]);
        Ok(())
    }

    /// Each case's constant, and `None` for `default`.
    fn labels(&mut self, ty: &Type, cases: &'a [Case<'a>]) -> Checked<Vec<Option<Register>>> {
        let mut labels = Vec::new();
        for case in cases {
            let mut label = None;
            if let Some(expression) = &case.label {
                let value = self.value(expression)?;
                if !value.is_constant {
                    return value.span.refuse("a case needs a constant");
                }
                label = Some(self.convert(&value, ty, "case")?.at(0));
            }
            if labels.contains(&label) {
                return case.keyword.refuse("the switch has this case already");
            }
            labels.push(label);
        }
        Ok(labels)
    }
}
