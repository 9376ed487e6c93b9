//! The names that a program has without declaring them, and the variables that a GPU would fill from outside.

use super::builder::FALSE;
use super::places::{Access, Place};
use super::{Compiler, Meaning, Value};
use crate::advice;
use crate::machine::code::Register;
use crate::parse::PREDEFINED;
use crate::parse::syntax::Name;
use crate::problem::{Checked, Span};
use crate::types::{FLOAT, INT, IVEC2, Type, VEC3, VEC4};

// The machine's first registers.
pub const UV: [Register; 2] = [0, 1];
pub const DUVDX: [Register; 2] = [2, 3];
pub const DUVDY: [Register; 2] = [4, 5];
const PIXEL: [Register; 2] = [6, 7];
pub const LEVEL_COUNT: Register = 8;

/// How many names there are here. A program does not pay for looking past them.
pub const COUNT: usize = 16;

const RESOLUTION: &str = "iChannelResolution";

/// Who would set a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Setter {
    Application,
    VertexShader,
    /// Shadertoy, or the GPU itself.
    Host,
}

impl<'a> Compiler<'a> {
    /// They lie in a scope around the program's own, so that it may use any of these names for something else.
    pub(super) fn declare_given(&mut self) {
        let variable = |ty, numbers, access| Meaning::Variable(Place::new(ty, numbers, access).into());
        self.names.push(("pixelCoord", variable(IVEC2, PIXEL.into(), Access::ReadOnly)));
        self.names.push(("levelCount", variable(INT, vec![LEVEL_COUNT], Access::ReadOnly)));
        self.names.push((RESOLUTION, Meaning::Resolutions));
        for name in ["iChannel0", "iChannel1", "iChannel2", "iChannel3"] {
            self.names.push((name, variable(Type::Sampler, vec![FALSE], Access::ReadOnly)));
        }
        for (name, value) in PREDEFINED {
            self.names.push((name, variable(INT, vec![self.code.int(value)], Access::Constant)));
        }
        let of_host = [
            ("iResolution", VEC3),
            ("iTime", FLOAT),
            ("iFrame", INT),
            ("iMouse", VEC4),
            ("gl_FragCoord", VEC4),
        ];
        self.names.extend(of_host.map(|(name, ty)| (name, Meaning::Unset(ty, Setter::Host))));
        self.scope = self.names.len();
    }

    /// A `uniform`, an `in` or an `out` that has no value. Every sampler is the one texture.
    pub(super) fn declare_external(&mut self, name: Name<'a>, ty: Type, setter: Setter) -> Checked<()> {
        let element = if let Type::Array(element, _) = &ty { element } else { &ty };
        if *element == Type::Sampler {
            let numbers = vec![FALSE; ty.size()];
            return self.bind(name, Value::new(ty, numbers, name.span), Access::ReadOnly);
        }
        match name.text {
            RESOLUTION | "levelCount" => Ok(()),
            _ => self.name(name, Meaning::Unset(ty, setter)),
        }
    }

    /// Shadertoy's width, height and depth of each of its four textures.
    pub(super) fn resolutions(&mut self) -> Place {
        let mut numbers = self.size_of(FALSE);
        numbers.push(self.code.float(1.0));
        Place::new(Type::Array(VEC3.into(), 4), numbers.repeat(4), Access::ReadOnly)
    }

    /// A pasted shader may use such a variable as it likes in functions that the filter never calls.
    pub(super) fn unset(&mut self, name: &str, ty: Type, setter: Setter, span: Span) -> Checked<Place> {
        if !self.is_inlining {
            let numbers = (0..ty.size()).map(|_| self.code.declare(FALSE)).collect();
            return Ok(Place::new(ty, numbers, Access::Variable));
        }
        let define = format!("#define {name} {}", advice::likely_value(name, &ty.to_string()));
        span.refuse(match setter {
            _ if name == "gl_FragCoord" => "gl_FragCoord is not supported here: use pixelCoord".into(),
            Setter::Application => {
                format!("{name} is a uniform, which nothing sets here. Write a value in its place, such as {define}")
            }
            Setter::VertexShader => {
                format!("{name} is an input or output of a whole shader. A filter is given uv, and returns its colour")
            }
            Setter::Host => format!("{name} is Shadertoy’s, and nothing sets it here. Give it a value, such as {define}"),
        })
    }
}
