//! What the machine can do with numbers. The compiler works constants out with the very same code.

use bytemuck::cast;
use wide::{f32x4, i32x4, u32x4};

/// One number for each of 4 N samples, whatever its type. True has all of its bits set, so it is a mask.
pub type Lanes<const N: usize> = [i32x4; N];

#[derive(Clone, Copy, PartialEq)]
pub enum Math {
    // On floats.
    Add,
    Subtract,
    Multiply,
    Divide,
    MultiplyAdd,
    Mix,
    Min,
    Max,
    Floor,
    Ceil,
    Trunc,
    Round,
    Sqrt,
    Less,
    AtMost,
    Equal,
    ToInt,
    FloorToInt,
    ToUint,
    // On ints and uints.
    IntAdd,
    IntSubtract,
    IntMultiply,
    IntMin,
    IntMax,
    IntLess,
    UintLess,
    IntEqual,
    IntToFloat,
    // On bits, and so on bools.
    Copy,
    And,
    AndNot,
    Or,
    Xor,
    Select,
    // The slow ones.
    UintToFloat,
    IntDivide,
    IntRemainder,
    UintDivide,
    UintRemainder,
    ShiftLeft,
    IntShiftRight,
    UintShiftRight,
    Sin,
    Cos,
    Atan,
    Exp2,
    Log2,
    Pow,
}

impl Math {
    /// Roughly its time, in additions.
    pub fn steps(self) -> usize {
        match self {
            Self::Exp2 | Self::Log2 | Self::Pow => 50,
            Self::Sin | Self::Cos | Self::Atan => 20,
            _ if self as u8 >= Self::UintToFloat as u8 || self == Self::ToUint => 8,
            _ => 1,
        }
    }

    /// An operation with fewer than three arguments ignores the rest.
    #[inline(always)]
    pub fn apply<const N: usize>(self, out: &mut Lanes<N>, arguments: [&Lanes<N>; 3]) {
        let on = Operands { out, arguments };
        match self {
            Self::Add => on.floats(|a, b, _| a + b),
            Self::Subtract => on.floats(|a, b, _| a - b),
            Self::Multiply => on.floats(|a, b, _| a * b),
            Self::Divide => on.floats(|a, b, _| a / b),
            Self::MultiplyAdd => on.floats(|a, b, c| a * b + c),
            Self::Mix => on.floats(|a, b, t| a * (f32x4::ONE - t) + b * t),
            // As GLSL words them, which settles what comes of NaN.
            Self::Min => on.floats(|a, b, _| b.simd_lt(a).select(b, a)),
            Self::Max => on.floats(|a, b, _| a.simd_lt(b).select(b, a)),
            Self::Floor => on.floats(|a, _, _| a.floor()),
            Self::Ceil => on.floats(|a, _, _| a.ceil()),
            Self::Trunc => on.floats(|a, _, _| a.trunc()),
            Self::Round => on.floats(|a, _, _| a.round_ties_even()),
            Self::Sqrt => on.floats(|a, _, _| a.sqrt()),
            Self::Less => on.floats(|a, b, _| a.simd_lt(b)),
            Self::AtMost => on.floats(|a, b, _| a.simd_le(b)),
            Self::Equal => on.floats(|a, b, _| a.simd_eq(b)),
            Self::ToInt => on.floats(|a, _, _| cast(a.trunc_int())),
            Self::FloorToInt => on.each(|a, _| f32::from_bits(a as u32).floor() as i32),
            Self::ToUint => on.each(|a, _| f32::from_bits(a as u32) as i64 as i32),
            Self::IntAdd => on.ints(|a, b, _| a + b),
            Self::IntSubtract => on.ints(|a, b, _| a - b),
            Self::IntMultiply => on.ints(|a, b, _| a * b),
            Self::IntMin => on.ints(|a, b, _| a.min(b)),
            Self::IntMax => on.ints(|a, b, _| a.max(b)),
            Self::IntLess => on.ints(|a, b, _| a.simd_lt(b)),
            Self::UintLess => on.ints(|a, b, _| cast(cast::<_, u32x4>(a).simd_lt(cast::<_, u32x4>(b)))),
            Self::IntEqual => on.ints(|a, b, _| a.simd_eq(b)),
            Self::IntToFloat => on.ints(|a, _, _| cast(a.round_float())),
            Self::Copy => on.ints(|a, _, _| a),
            Self::And => on.ints(|a, b, _| a & b),
            Self::AndNot => on.ints(|a, b, _| a & !b),
            Self::Or => on.ints(|a, b, _| a | b),
            Self::Xor => on.ints(|a, b, _| a ^ b),
            Self::Select => on.ints(|mask, yes, no| mask.select(yes, no)),
            Self::UintToFloat => on.each(|a, _| cast(a as u32 as f32)),
            // Samples that are masked out may well divide by zero.
            Self::IntDivide => on.each(|a, b| if b == 0 { 0 } else { a.wrapping_div(b) }),
            Self::IntRemainder => on.each(|a, b| a.checked_rem(b).unwrap_or(0)),
            Self::UintDivide => on.each(|a, b| (a as u32).checked_div(b as u32).unwrap_or(0) as i32),
            Self::UintRemainder => on.each(|a, b| (a as u32).checked_rem(b as u32).unwrap_or(0) as i32),
            Self::ShiftLeft => on.each(|a, b| a.wrapping_shl(b as u32)),
            Self::IntShiftRight => on.each(|a, b| a.wrapping_shr(b as u32)),
            Self::UintShiftRight => on.each(|a, b| (a as u32).wrapping_shr(b as u32) as i32),
            Self::Sin => on.slowly(|a, _| a.sin()),
            Self::Cos => on.slowly(|a, _| a.cos()),
            Self::Atan => on.slowly(f32x4::atan2),
            // These must be exact at powers of two, where a filter changes level.
            Self::Exp2 => on.each_float(|a, _| a.exp2()),
            Self::Log2 => on.each_float(|a, _| a.log2()),
            Self::Pow => on.each_float(f32::powf),
        }
    }
}

struct Operands<'a, const N: usize> {
    out: &'a mut Lanes<N>,
    arguments: [&'a Lanes<N>; 3],
}

impl<const N: usize> Operands<'_, N> {
    #[inline(always)]
    fn ints(self, work: impl Fn(i32x4, i32x4, i32x4) -> i32x4) {
        let [a, b, c] = self.arguments;
        for i in 0..N {
            self.out[i] = work(a[i], b[i], c[i]);
        }
    }

    #[inline(always)]
    fn floats(self, work: impl Fn(f32x4, f32x4, f32x4) -> f32x4) {
        self.ints(|a, b, c| cast(work(cast(a), cast(b), cast(c))));
    }

    /// For work that is too long to be copied N times.
    #[inline(never)]
    fn slowly(self, work: fn(f32x4, f32x4) -> f32x4) {
        self.floats(|a, b, _| work(a, b));
    }

    /// For work that SIMD has no instruction for.
    #[inline(never)]
    fn each(self, work: impl Fn(i32, i32) -> i32) {
        let [a, b, _] = self.arguments.map(|lanes| bytemuck::cast_slice::<_, i32>(lanes));
        for ((out, &a), &b) in bytemuck::cast_slice_mut(self.out).iter_mut().zip(a).zip(b) {
            *out = work(a, b);
        }
    }

    fn each_float(self, work: impl Fn(f32, f32) -> f32) {
        self.each(|a, b| cast(work(cast(a), cast(b))));
    }
}
