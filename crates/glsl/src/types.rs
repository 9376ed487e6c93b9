//! The types. A value of any of them is a flat list of numbers; a matrix's go column by column.

use std::fmt;
use std::rc::Rc;

/// In the order in which one converts to the next, apart from `Bool`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Bool,
    Int,
    Uint,
    Float,
}

impl Scalar {
    /// Whether it converts without being asked, as in desktop GLSL.
    pub fn widens_to(self, other: Self) -> bool {
        self == other || self != Self::Bool && self < other
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Int | Self::Uint)
    }
}

#[derive(Clone, PartialEq)]
pub enum Type {
    Void,
    /// A vector of one is a scalar.
    Vector(Scalar, usize),
    /// Its columns and its rows.
    Matrix(usize, usize),
    /// There is only one texture, so its one number means nothing.
    Sampler,
    Array(Rc<Type>, usize),
    Struct(Rc<Struct>),
}

pub struct Struct {
    pub name: String,
    pub fields: Vec<(String, Type)>,
    pub scalars: Vec<Scalar>,
    /// Where it is declared, which tells it from another of the same name.
    pub at: usize,
}

impl PartialEq for Struct {
    fn eq(&self, other: &Self) -> bool {
        self.at == other.at
    }
}

pub const BOOL: Type = Type::Vector(Scalar::Bool, 1);
pub const INT: Type = Type::Vector(Scalar::Int, 1);
pub const FLOAT: Type = Type::Vector(Scalar::Float, 1);
pub const IVEC2: Type = Type::Vector(Scalar::Int, 2);
pub const VEC2: Type = Type::Vector(Scalar::Float, 2);
pub const VEC3: Type = Type::Vector(Scalar::Float, 3);
pub const VEC4: Type = Type::Vector(Scalar::Float, 4);

const NAMES: [(Scalar, [&str; 4]); 4] = [
    (Scalar::Bool, ["bool", "bvec2", "bvec3", "bvec4"]),
    (Scalar::Int, ["int", "ivec2", "ivec3", "ivec4"]),
    (Scalar::Uint, ["uint", "uvec2", "uvec3", "uvec4"]),
    (Scalar::Float, ["float", "vec2", "vec3", "vec4"]),
];

impl Type {
    pub fn named(name: &str) -> Option<Self> {
        let side = |digit: &u8| usize::from(digit - b'0');
        match name.as_bytes() {
            b"void" => Some(Self::Void),
            b"sampler2D" => Some(Self::Sampler),
            [b'm', b'a', b't', n @ b'2'..=b'4'] => Some(Self::Matrix(side(n), side(n))),
            [b'm', b'a', b't', n @ b'2'..=b'4', b'x', m @ b'2'..=b'4'] => {
                Some(Self::Matrix(side(n), side(m)))
            }
            _ => NAMES.iter().find_map(|(scalar, names)| {
                Some(Self::Vector(*scalar, names.iter().position(|known| *known == name)? + 1))
            }),
        }
    }

    /// How many numbers it holds.
    pub fn size(&self) -> usize {
        match self {
            Self::Void => 0,
            Self::Vector(_, count) => *count,
            Self::Matrix(columns, rows) => columns * rows,
            Self::Sampler => 1,
            Self::Array(element, count) => element.size() * count,
            Self::Struct(shape) => shape.scalars.len(),
        }
    }

    pub fn scalars(&self) -> Vec<Scalar> {
        match self {
            Self::Array(element, count) => element.scalars().repeat(*count),
            Self::Struct(shape) => shape.scalars.clone(),
            Self::Sampler => vec![Scalar::Int],
            _ => self.scalar().map_or(Vec::new(), |scalar| vec![scalar; self.size()]),
        }
    }

    /// What a scalar, a vector or a matrix is made of.
    pub fn scalar(&self) -> Option<Scalar> {
        match self {
            Self::Vector(scalar, _) => Some(*scalar),
            Self::Matrix(..) => Some(Scalar::Float),
            _ => None,
        }
    }

    /// A vector of the same size, made of `scalar`. Other types stay as they are.
    pub fn made_of(&self, scalar: Scalar) -> Self {
        if let Self::Vector(_, count) = self { Self::Vector(scalar, *count) } else { self.clone() }
    }

    pub fn widens_to(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Vector(a, n), Self::Vector(b, m)) => n == m && a.widens_to(*b),
            _ => self == other,
        }
    }

    /// "a vec2", "an ivec2".
    pub fn a(&self) -> String {
        let name = self.to_string();
        match self {
            Self::Void => "nothing".into(),
            _ if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) => format!("an {name}"),
            _ => format!("a {name}"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Void => out.write_str("void"),
            Self::Vector(scalar, count) => out.write_str(NAMES[*scalar as usize].1[count - 1]),
            Self::Matrix(columns, rows) if columns == rows => write!(out, "mat{columns}"),
            Self::Matrix(columns, rows) => write!(out, "mat{columns}x{rows}"),
            Self::Sampler => out.write_str("sampler2D"),
            Self::Array(element, count) => write!(out, "{element}[{count}]"),
            Self::Struct(shape) => out.write_str(&shape.name),
        }
    }
}
