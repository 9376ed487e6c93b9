//! Calls: finding out what is called, and passing the arguments.

use super::builder::FALSE;
use super::functions::Signature;
use super::{Compiler, Meaning, Value, built_ins};
use crate::advice;
use crate::parse::syntax::{Expression, Name, Passing, TypeName};
use crate::problem::{Checked, Span, counted};
use crate::types::Type;

type Arguments<'a> = &'a [Expression<'a>];

pub fn require_count(name: &str, wanted: usize, given: usize, span: Span) -> Checked<()> {
    if wanted == given {
        Ok(())
    } else {
        span.refuse(format!("{name} takes {}, not {given}", counted(wanted, "argument")))
    }
}

impl<'a> Compiler<'a> {
    pub(super) fn call(
        &mut self,
        callee: &'a TypeName<'a>,
        arguments: Arguments<'a>,
        span: Span,
    ) -> Checked<Value> {
        let name = callee.name;
        let is_type = callee.brackets.is_some() || self.type_named(name.text).is_some();
        match self.meaning(name.text) {
            _ if is_type => {}
            Some(Meaning::Function(_)) => return self.call_own(name, arguments, span),
            Some(_) => {
                return name.span.refuse(format!("{} is a variable here, so it cannot be called", name.text));
            }
            None if name.text == "modf" => return self.modf(arguments, span),
            None if built_ins::names().any(|known| known == name.text) => {}
            None => return self.unknown_function(name),
        }
        let values = arguments.iter().map(|argument| self.value(argument)).collect::<Checked<Vec<_>>>()?;
        self.code.span = span;
        let (ty, numbers) = if is_type {
            let ty = self.resolve(callee, &None, Some(values.len()))?;
            let numbers = self.construct(&ty, &values, span)?;
            (ty, numbers)
        } else {
            self.built_in(name.text, &values, span)?
        };
        let is_known = numbers.iter().all(|&number| self.code.constant(number).is_some());
        Ok(Value { ty, numbers, is_constant: is_known && values.iter().all(|value| value.is_constant), span })
    }

    fn unknown_function<T>(&self, Name { text, span }: Name) -> Checked<T> {
        let later = self.text[span.to..].match_indices(&format!(" {text}(")).any(|(at, _)| {
            self.text[..span.to + at].split_whitespace().next_back().and_then(Type::named).is_some()
        });
        if later {
            return span
                .refuse(format!("{text} is defined further down: move it above the function that calls it"));
        }
        let own = self.functions.iter().map(|function| function.syntax.name.text);
        span.refuse(advice::unknown("function", text, own.chain(built_ins::names().map(|name| name as &str))))
    }

    fn call_own(&mut self, name: Name, arguments: Arguments<'a>, span: Span) -> Checked<Value> {
        let overload = |(known, meaning): &(&str, Meaning)| match meaning {
            Meaning::Function(index) if *known == name.text => Some(*index),
            _ => None,
        };
        let overloads: Vec<_> = self.in_sight().filter_map(overload).collect();
        // Each is worked out once. The place of an `out` argument is kept, to be assigned to afterwards.
        let mut places = Vec::new();
        let mut values = Vec::new();
        for argument in arguments {
            let place = self.place(argument)?;
            values.push(self.load(&place, argument.span));
            places.push(place);
        }
        self.spend(overloads.len() * (1 + arguments.len()), span)?;
        let function = self.overload(name, &overloads, &values);
        // A program's own `texture` does not hide the one that takes a sampler.
        let takes_sampler = |ty: Option<&Type>| ty == Some(&Type::Sampler);
        let own_does = function.as_ref().is_ok_and(|&own| {
            let parameters = &self.functions[own].parameters;
            parameters.len() == values.len() && takes_sampler(parameters.first().map(|(_, ty)| ty))
        });
        if takes_sampler(values.first().map(|value| &value.ty)) && !own_does {
            self.code.span = span;
            if let Some((ty, numbers)) = self.texture_function(name.text, &values, span)? {
                return Ok(Value::new(ty, numbers, span));
            }
        }
        let function = function?;
        let Signature { result, parameters, .. } = self.functions[function].clone();
        require_count(name.text, parameters.len(), values.len(), span)?;
        for (((passing, ty), value), place) in parameters.iter().zip(&mut values).zip(&places) {
            if matches!(passing, Passing::Out | Passing::InOut) {
                self.require_variable(place, value.span)?;
                self.convert(
                    &Value::new(ty.clone(), vec![FALSE; ty.size()], value.span),
                    &place.ty,
                    value.span.of(self.text),
                )?;
            }
            *value = match passing {
                Passing::Out => Value::new(ty.clone(), vec![FALSE; ty.size()], value.span),
                _ => self.convert(value, ty, name.text)?,
            };
        }
        let (numbers, ends) = if self.is_inlining {
            self.inline(function, values, span)?
        } else {
            (self.code.fresh(result.size()), self.unknown_arguments(function))
        };
        for (i, (passing, _)) in parameters.iter().enumerate() {
            if matches!(passing, Passing::Out | Passing::InOut) {
                let value = self.convert(&ends[i], &places[i].ty, name.text)?;
                self.store(&places[i], &value, arguments[i].span);
            }
        }
        Ok(Value::new(result, numbers, span))
    }

    /// The one that needs the fewest conversions. An only one is taken as it is, to say better what is wrong.
    fn overload(&self, name: Name, overloads: &[usize], values: &[Value]) -> Checked<usize> {
        let conversions = |&index: &usize| {
            let parameters = &self.functions[index].parameters;
            let pairs = || parameters.iter().zip(values);
            let fits = |((passing, ty), value): (&(Passing, Type), &Value)| match passing {
                Passing::Out => ty.widens_to(&value.ty),
                Passing::InOut => *ty == value.ty,
                _ => value.ty.widens_to(ty),
            };
            let count = pairs().filter(|((_, ty), value)| *ty != value.ty).count();
            (parameters.len() == values.len() && pairs().all(fits)).then_some((count, index))
        };
        let fitting: Vec<_> = overloads.iter().filter_map(conversions).collect();
        let types = || values.iter().map(|value| value.ty.to_string()).collect::<Vec<_>>().join(", ");
        match (overloads, fitting.iter().min()) {
            ([only], _) => Ok(*only),
            (_, None) => name.span.refuse(format!("no version of {} takes ({})", name.text, types())),
            (_, Some(&(fewest, index)))
                if fitting.iter().filter(|(count, _)| *count == fewest).count() == 1 =>
            {
                Ok(index)
            }
            _ => name.span.refuse(format!("more than one version of {} could take ({})", name.text, types())),
        }
    }

    /// The one built-in function with an `out` parameter.
    fn modf(&mut self, arguments: Arguments<'a>, span: Span) -> Checked<Value> {
        require_count("modf", 2, arguments.len(), span)?;
        let value = self.value(&arguments[0])?;
        let place = self.target(&arguments[1])?;
        let (ty, numbers) = self.built_in("trunc", std::slice::from_ref(&value), span)?;
        let whole = Value::new(ty, numbers, arguments[1].span);
        let stored = self.convert(&whole, &place.ty, whole.span.of(self.text))?;
        self.store(&place, &stored, whole.span);
        Ok(Value { is_constant: false, ..self.binary(Name { text: "-", span }, &value, &whole)? })
    }
}
