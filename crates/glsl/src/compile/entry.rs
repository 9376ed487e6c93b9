//! The function that is run: `lookup`, or else the one that a pasted shader has in its place.

use super::given::{DUVDX, DUVDY, UV};
use super::{Compiler, Value, builder::FALSE};
use crate::advice;
use crate::machine::code::Register;
use crate::parse::syntax::{Function, Item, Passing};
use crate::problem::{Checked, Span};
use crate::types::{Type, VEC2};

const LOOKUP: &str = "vec4 lookup(vec2 uv, vec2 duvdx, vec2 duvdy)";

/// These draw a picture of their own, and are never run.
pub fn is_main(function: &Function) -> bool {
    matches!(function.name.text, "main" | "mainImage") && function.result.name.text == "void"
}

fn gives(function: &Function, types: &[&str]) -> bool {
    function.result.brackets.is_none() && types.contains(&function.result.name.text)
}

fn takes(function: &Function, types: &[&str]) -> bool {
    let plain_types = function.parameters.iter().map(|parameter| {
        let is_array = parameter.brackets.is_some() || parameter.ty.brackets.is_some();
        let is_input = matches!(parameter.passing, Passing::In | Passing::Const);
        if is_input && !is_array { parameter.ty.name.text } else { "" }
    });
    plain_types.eq(types.iter().copied())
}

/// It is chosen before anything is compiled, since the lack of one is the first thing to tell.
pub fn choose<'a>(items: &'a [Item<'a>]) -> Checked<&'a Function<'a>> {
    let all =
        items.iter().filter_map(|item| if let Item::Function(found) = item { Some(found) } else { None });
    let last_first: Vec<_> = all.rev().collect();
    let find = |fits: &dyn Fn(&Function) -> bool| last_first.iter().copied().find(|function| fits(function));

    if let Some(named) = find(&|function| function.name.text == "lookup") {
        let fits = |function: &Function| {
            function.name.text == "lookup" && gives(function, &["vec4"]) && takes(function, &["vec2"; 3])
        };
        return find(&fits).ok_or_else(|| named.name.span.diagnostic(format!("lookup must be {LOOKUP}")));
    }
    let gives_color = |function: &Function| function.body.is_some() && gives(function, &["vec3", "vec4"]);
    let takes_uv =
        |function: &Function| takes(function, &["sampler2D", "vec2"]) || takes(function, &["vec2"]);
    if let Some(pasted) = find(&|function| gives_color(function) && takes_uv(function)) {
        return Ok(pasted);
    }
    let has = |function: &Function, ty| function.parameters.iter().any(|given| given.ty.name.text == ty);
    let likeliest = find(&|function| gives_color(function) && has(function, "sampler2D"))
        .or_else(|| find(&|function| gives_color(function) && has(function, "vec2")));
    Err(how_to_call(likeliest, find(&is_main)))
}

fn how_to_call(filter: Option<&Function>, main: Option<&Function>) -> crate::problem::Diagnostic {
    let mut words = match main {
        Some(main) => {
            format!("{} draws a picture of its own, but a filter gives one colour. ", main.name.text)
        }
        None => format!("a filter needs the function {LOOKUP}. "),
    };
    words += &match (filter, main) {
        (Some(filter), _) => format!("Call {} from lookup, like this", filter.name.text),
        (None, Some(_)) => {
            "Make its filter a function of uv, and call that from lookup, starting from this".into()
        }
        (None, None) => "Start from this".into(),
    };
    let color = filter.map_or("texture(iChannel0, uv)".into(), call_of);
    let span = main.or(filter).map_or(Span::default(), |function| function.name.span);
    span.diagnostic(words).offering(format!("{LOOKUP} {{\n  return {color};\n}}"))
}

/// The first `vec2` is taken for uv, and the other arguments are guessed from their names.
fn call_of(function: &Function) -> String {
    let uv = function.parameters.iter().position(|parameter| parameter.ty.name.text == "vec2");
    let arguments = function.parameters.iter().enumerate().map(|(i, parameter)| match parameter.name {
        _ if Some(i) == uv => "uv".into(),
        name => advice::likely_value(name.map_or("", |name| name.text), parameter.ty.name.text),
    });
    let call = format!("{}({})", function.name.text, arguments.collect::<Vec<_>>().join(", "));
    if gives(function, &["vec3"]) { format!("vec4({call}, 1.0)") } else { call }
}

impl<'a> Compiler<'a> {
    /// Returns the colour.
    pub(super) fn call_entry(&mut self, entry: &'a Function<'a>) -> Checked<Vec<Register>> {
        let span = entry.name.span;
        if entry.name.text != "lookup" {
            self.remark(span, format!("there is no lookup, so {} is run as the filter", entry.name.text));
        }
        let same_types = |other: &Function| {
            let types: Vec<_> = entry.parameters.iter().map(|parameter| parameter.ty.name.text).collect();
            other.name.text == entry.name.text && takes(other, &types)
        };
        let index = self.functions.iter().position(|known| same_types(known.syntax));
        let index = index.ok_or_else(|| span.diagnostic(format!("a filter needs the function {LOOKUP}")))?;

        let mut footprint = [UV, DUVDX, DUVDY].into_iter();
        let argument = |(_, ty): &(_, Type)| match *ty == VEC2 {
            true => Value::new(VEC2, footprint.next().unwrap_or(UV).into(), span),
            false => Value::new(Type::Sampler, vec![FALSE], span),
        };
        let arguments = self.functions[index].parameters.iter().map(argument).collect();
        self.is_inlining = true;
        let (mut color, _) = self.inline(index, arguments, span)?;
        color.resize(4, self.code.float(1.0));
        Ok(color)
    }
}
