//! From a syntax tree to instructions, checking names and types on the way.
//!
//! Each function is compiled once where it is defined, only to find its mistakes, and that code is thrown
//! away. Then `lookup` is compiled for real, with the body of each function in place of its call.

mod builder;
mod built_ins;
mod calls;
mod constructors;
mod declarations;
mod expressions;
mod formulas;
mod functions;
mod geometry;
mod operators;
mod places;
mod statements;

#[cfg(test)]
pub use built_ins::names as built_in_names;

use super::machine::code::{Label, Op, Register};
use super::machine::{Code, Math};
use super::parse::syntax::{Item, Name};
use super::problem::{Checked, Span};
use super::types::{INT, IVEC2, Scalar, Type};
use builder::Builder;
use functions::{Call, Signature};
use places::{Access, Place};
use std::rc::Rc;

/// These keep compiling within a few hundredths of a second, and within the stack.
const MAX_WORK: usize = 240_000;
const MAX_DEPTH: usize = 320;

#[derive(Clone)]
struct Value {
    ty: Type,
    numbers: Vec<Register>,
    /// Whether GLSL counts it as a constant expression.
    is_constant: bool,
    span: Span,
}

impl Value {
    fn new(ty: Type, numbers: Vec<Register>, span: Span) -> Self {
        Self { ty, numbers, is_constant: false, span }
    }

    /// A scalar stands for a vector of any size.
    fn at(&self, i: usize) -> Register {
        self.numbers[i % self.numbers.len()]
    }
}

/// What a name stands for.
#[derive(Clone)]
enum Meaning {
    Variable(Rc<Place>),
    Type(Type),
    /// Its place in `functions`.
    Function(usize),
}

struct Compiler<'a> {
    text: &'a str,
    code: Builder,
    /// Those of inner scopes come last.
    names: Vec<(&'a str, Meaning)>,
    /// Where the innermost scope begins in `names`.
    scope: usize,
    functions: Vec<Signature<'a>>,
    /// The functions that are being compiled, each called by the one before.
    calls: Vec<Call>,
    is_inlining: bool,
    depth: usize,
}

pub fn compile<'a>(text: &'a str, items: &'a [Item<'a>]) -> Checked<Code> {
    let given = |ty, numbers| Meaning::Variable(Place::new(ty, numbers, Access::ReadOnly).into());
    let mut compiler = Compiler {
        text,
        code: Builder::new(),
        names: vec![("pixelCoord", given(IVEC2, vec![6, 7])), ("levelCount", given(INT, vec![8]))],
        scope: 0,
        functions: Vec::new(),
        calls: Vec::new(),
        is_inlining: false,
        depth: 0,
    };
    for item in items {
        match item {
            Item::Declaration(declaration) => compiler.declaration(declaration)?,
            Item::Function(function) => compiler.function(function)?,
        }
    }
    let color = compiler.call_lookup()?;
    Ok(compiler.code.into_code(color))
}

impl<'a> Compiler<'a> {
    /// The names in sight, innermost first: the current function's, and the globals from before it.
    fn in_sight(&self) -> impl Iterator<Item = &(&'a str, Meaning)> {
        let (globals, locals) = self.calls.last().map_or((0, 0), |call| (call.globals, call.locals));
        self.names[..globals].iter().chain(&self.names[locals..]).rev()
    }

    fn meaning(&mut self, name: &str) -> Option<Meaning> {
        self.code.work += self.names.len() / 32;
        self.in_sight().find(|(known, _)| *known == name).map(|(_, meaning)| meaning.clone())
    }

    fn name(&mut self, name: Name<'a>, meaning: Meaning) -> Checked<()> {
        self.code.work += self.names.len() / 32;
        let clashes = |(known, old): &(&str, Meaning)| {
            *known == name.text && !matches!((old, &meaning), (Meaning::Function(_), Meaning::Function(_)))
        };
        if self.names[self.scope..].iter().any(clashes) {
            return name.span.refuse(format!("{} is already declared", name.text));
        }
        self.names.push((name.text, meaning));
        Ok(())
    }

    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = std::mem::replace(&mut self.scope, self.names.len());
        let result = work(self)?;
        self.names.truncate(std::mem::replace(&mut self.scope, outer));
        Ok(result)
    }

    fn spend(&mut self, work: usize, span: Span) -> Checked<()> {
        self.code.work += work;
        if self.code.work > MAX_WORK {
            return span.refuse("the program is too large, once every call is replaced by its function");
        }
        if self.depth > MAX_DEPTH {
            return span.refuse("calls, blocks and expressions are nested too deeply here");
        }
        Ok(())
    }

    fn note(&mut self, name: Span, value: &Value) {
        if self.is_inlining {
            self.code.labels.push(Label { name, ty: value.ty.clone() });
            self.code.emit(Op::Note(self.code.labels.len() - 1), &value.numbers, 0);
        }
    }

    /// As a constructor converts.
    fn cast(&mut self, number: Register, from: Scalar, to: Scalar) -> Register {
        use {Scalar::*, builder::FALSE};
        let code = &mut self.code;
        match (from, to) {
            (Bool, Bool) | (Float, Float) | (Int | Uint, Int | Uint) => number,
            (Bool, _) => {
                let one = if to == Float { code.float(1.0) } else { code.int(1) };
                code.math(Math::And, &[number, one])
            }
            (_, Bool) => {
                let is_zero =
                    code.math(if from == Float { Math::Equal } else { Math::IntEqual }, &[number, FALSE]);
                code.not(is_zero)
            }
            (Int, Float) => code.math(Math::IntToFloat, &[number]),
            (Uint, Float) => code.math(Math::UintToFloat, &[number]),
            (Float, Int) => code.math(Math::ToInt, &[number]),
            (Float, Uint) => code.math(Math::ToUint, &[number]),
        }
    }

    /// A scalar or a vector, made of `to`. Other values stay as they are.
    fn made_of(&mut self, value: &Value, to: Scalar) -> Value {
        let Type::Vector(from, _) = value.ty else { return value.clone() };
        let numbers = value.numbers.iter().map(|&number| self.cast(number, from, to)).collect();
        Value { ty: value.ty.made_of(to), numbers, ..*value }
    }

    /// `who` is what wants the type, such as the name of a function.
    fn convert(&mut self, value: &Value, to: &Type, who: &str) -> Checked<Value> {
        if value.ty.widens_to(to) {
            return Ok(self.made_of(value, to.scalar().unwrap_or(Scalar::Float)));
        }
        let advice = match (&value.ty, to) {
            (Type::Vector(Scalar::Float, n), Type::Vector(Scalar::Int, m)) if n == m => {
                format!(". Convert it with {to}(floor(…))")
            }
            (Type::Vector(_, n), Type::Vector(Scalar::Bool, 1)) if *n == 1 => {
                ". Compare it with something".into()
            }
            (Type::Vector(_, n), Type::Vector(_, m)) if n == m || *n == 1 => {
                format!(". Convert it with {to}(…)")
            }
            _ => String::new(),
        };
        value.span.refuse(format!("{who} wants {} here, not {}{advice}", to.a(), value.ty.a()))
    }
}
