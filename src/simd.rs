//! The SIMD building blocks. `wide` turns them into simd128 on wasm, and SSE or NEON in native tests.
//!
//! Coordinates go four samples to a register, as floats. Colours go two to a register, as 15-bit
//! integers: that halves the work of blending, and costs under a tenth of an sRGB code in each lerp.

use base::color::{ONE, Texel};
use bytemuck::cast;
pub use wide::{f32x4, i16x8, i32x4, i32x8, u32x4};

pub const LANES: usize = 4;
pub const RAMP: f32x4 = f32x4::from_array([0.0, 1.0, 2.0, 3.0]);

#[inline(always)]
pub fn splat(value: f32) -> f32x4 {
    f32x4::splat(value)
}

/// The four values from `at` on.
#[inline(always)]
pub fn load<T: Copy>(values: &[T], at: usize) -> [T; LANES] {
    let four = &values[at..at + LANES];
    [four[0], four[1], four[2], four[3]]
}

#[inline(always)]
pub fn store<T: Copy>(values: &mut [T], at: usize, four: [T; LANES]) {
    values[at..at + LANES].copy_from_slice(&four);
}

/// The nearest integer, for values within ±2²². Adding 1.5 × 2²³ leaves it in the float's low bits,
/// which is much faster than wasm's conversion with its range checks.
#[inline(always)]
pub fn to_int(value: f32x4) -> i32x4 {
    let magic = splat(12_582_912.0);
    cast::<_, i32x4>(value + magic) - cast::<_, i32x4>(magic)
}

/// The smaller of the two, with negative numbers counting as larger than any other.
#[inline(always)]
pub fn min_unsigned(a: i32x4, b: i32x4) -> i32x4 {
    cast(cast::<_, u32x4>(a).min(cast(b)))
}

/// log₂ to within 0.00004, and exact at powers of two: the exponent plus a fit to the mantissa.
#[inline(always)]
pub fn log2(value: f32x4) -> f32x4 {
    let bits: i32x4 = cast(value);
    let exponent = ((bits >> 23_i32) - i32x4::splat(127)).round_float();
    let m = cast::<_, f32x4>(bits & i32x4::splat(0x007f_ffff) | cast::<_, i32x4>(f32x4::ONE)) - 1.0;
    let fit = ((m * -0.045_301_25 + 0.150_267_51) * m - 0.268_884_2) * m + 0.442_251_85;
    exponent + m + m * (f32x4::ONE - m) * fit
}

/// ⌈log₂⌉, exactly.
#[inline(always)]
pub fn ceil_log2(value: f32x4) -> i32x4 {
    ((cast::<_, i32x4>(value) + i32x4::splat(0x007f_ffff)) >> 23_i32) - i32x4::splat(127)
}

/// The colours of four samples.
#[derive(Clone, Copy)]
pub struct Colors([i16x8; 2]);

impl Colors {
    #[inline(always)]
    pub fn new(texels: [Texel; LANES]) -> Self {
        Self(cast(texels))
    }

    #[inline(always)]
    pub fn splat(texel: Texel) -> Self {
        Self::new([texel; LANES])
    }

    /// The texels at four indices.
    #[inline(always)]
    pub fn gather(texels: &[Texel], index: &[i32; LANES]) -> Self {
        let texel = |lane: usize| cast::<_, u64>(texels[index[lane] as usize]);
        Self([
            cast(wide::u64x2::from_array([texel(0), texel(1)])),
            cast(wide::u64x2::from_array([texel(2), texel(3)])),
        ])
    }

    /// Each sample's value, from 0 to 1, in all four of its channels.
    #[inline(always)]
    pub fn grey(value: f32x4) -> Self {
        let fixed = to_int(value * f32::from(ONE));
        let doubled = fixed | fixed << 16_i32;
        Self([cast(doubled.interleave_low(doubled)), cast(doubled.interleave_high(doubled))])
    }

    /// Opaque colours from channels between 0 and 1.
    #[inline(always)]
    pub fn opaque([r, g, b]: [f32x4; 3]) -> Self {
        let fixed = |channel: f32x4| to_int(channel * f32::from(ONE));
        let red_green = fixed(r) | fixed(g) << 16_i32;
        let blue_alpha = fixed(b) | i32x4::splat(i32::from(ONE) << 16);
        Self([cast(red_green.interleave_low(blue_alpha)), cast(red_green.interleave_high(blue_alpha))])
    }

    #[inline(always)]
    pub fn texels(self) -> [Texel; LANES] {
        cast(self.0)
    }

    /// Red, green, blue and alpha, each of all four samples.
    #[inline(always)]
    pub fn channels(self) -> [i32x4; 4] {
        let [first, second]: [i32x4; 2] = cast(self.0);
        let even = first.interleave_low(second);
        let odd = first.interleave_high(second);
        let red_green = even.interleave_low(odd);
        let blue_alpha = even.interleave_high(odd);
        let low = i32x4::splat(0xffff);
        [red_green & low, red_green >> 16_i32, blue_alpha & low, blue_alpha >> 16_i32]
    }

    /// lerp(t, a, b) = a + t (b − a)
    #[inline(always)]
    pub fn lerp(t: Self, a: Self, b: Self) -> Self {
        let half = |i: usize| a.0[i] + t.0[i].mul_scale_round(b.0[i] - a.0[i]);
        Self([half(0), half(1)])
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self([self.0[0].mul_scale_round(other.0[0]), self.0[1].mul_scale_round(other.0[1])])
    }

    /// Lays these premultiplied colours over `below`.
    #[inline(always)]
    pub fn over(self, below: Self) -> Self {
        let half = |i: usize| {
            let [.., a0, _, _, _, a1] = self.0[i].to_array();
            let clear = i16x8::splat(ONE) - i16x8::from_array([a0, a0, a0, a0, a1, a1, a1, a1]);
            self.0[i].saturating_add(clear.mul_scale_round(below.0[i]))
        };
        Self([half(0), half(1)])
    }
}

/// Weights are whole numbers of 1 / `UNIT`, so that a set of them can sum to exactly 1.
pub const UNIT: f32 = 16384.0;

/// The weights of 2×2 blocks, given row by row, as `Sums::of_blocks` takes them.
#[inline(always)]
pub fn columns(below: [i32x4; 2], above: [i32x4; 2]) -> [i32x4; 2] {
    let narrow = |row: [i32x4; 2]| i16x8::from_i32x8_saturate(cast::<_, i32x8>(row));
    let below = narrow(below);
    let above = narrow(above);
    [cast(below.interleave_low(above)), cast(below.interleave_high(above))]
}

/// Weighted sums of texels for four samples, one channel a lane, in units of 1 / `UNIT` of a texel's.
#[derive(Clone, Copy)]
pub struct Sums(pub [i32x4; LANES]);

impl Sums {
    /// For a 2×2 block each, given as its two rows. A column's two weights share a 32-bit lane, so that
    /// one dot product weighs and adds the column's texels.
    #[inline(always)]
    pub fn of_blocks(blocks: [[[Texel; 2]; 2]; LANES], weights: [i32x4; 2]) -> Self {
        #[inline(always)]
        fn sum<const LANE: usize>([bottom, top]: [[Texel; 2]; 2], [left, right]: [i32x4; 2]) -> i32x4 {
            let bottom: i16x8 = cast(bottom);
            let top: i16x8 = cast(top);
            let weights = |pairs: i32x4| cast(pairs.shuffle_consts::<LANE, LANE, LANE, LANE>());
            bottom.interleave_low(top).dot(weights(left)) + bottom.interleave_high(top).dot(weights(right))
        }
        Self([
            sum::<0>(blocks[0], weights),
            sum::<1>(blocks[1], weights),
            sum::<2>(blocks[2], weights),
            sum::<3>(blocks[3], weights),
        ])
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        let a = self.0;
        let b = other.0;
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]])
    }

    #[inline(always)]
    pub fn colors(self) -> Colors {
        let round = |lane: usize| (self.0[lane] + i32x4::splat(1 << 13)) >> 14_i32;
        let narrow =
            |lane: usize| i16x8::from_i32x8_saturate(cast::<_, i32x8>([round(lane), round(lane + 1)]));
        Colors([narrow(0), narrow(2)])
    }
}

/// The weighted sum of four texels that lie side by side, one channel a lane, in units of a texel's.
/// The weights may be negative, and their sum must stay below 4.
#[inline(always)]
pub fn weighted_sum(texels: [Texel; LANES], weights: f32x4) -> f32x4 {
    let [first, second]: [i16x8; 2] = cast(texels);
    let fixed = to_int(weights * UNIT);
    let narrow = i16x8::from_i32x8_saturate(cast::<_, i32x8>([fixed, fixed]));
    // Texel 0 pairs with 2 and texel 1 with 3, so that one dot product weighs and adds two of them.
    let pairs: i32x4 =
        cast(narrow.interleave_low(cast(cast::<_, i32x4>(narrow).shuffle_consts::<1, 1, 1, 1>())));
    let even = first.interleave_low(second).dot(cast(pairs.shuffle_consts::<0, 0, 0, 0>()));
    let odd = first.interleave_high(second).dot(cast(pairs.shuffle_consts::<1, 1, 1, 1>()));
    (even + odd).round_float() * (1.0 / UNIT)
}

/// Rounds one colour to a texel, cutting off overshoot so that it stays a valid colour: unless alpha is
/// straight, no channel can be more than alpha.
#[inline(always)]
pub fn round_color(color: f32x4, is_straight: bool) -> Texel {
    let one = splat(f32::from(ONE));
    let limit = if is_straight { one } else { color.shuffle_consts::<3, 3, 3, 3>().fast_min(one) };
    let fixed = to_int(color.fast_min(limit).fast_max(f32x4::ZERO));
    cast::<_, [Texel; 2]>(i16x8::from_i32x8_saturate(cast::<_, i32x8>([fixed, fixed])))[0]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::on_both_targets;

    #[on_both_targets]
    fn logarithms_match_the_standard_library() {
        for step in -2000..2000 {
            let value = (step as f32 / 100.0).exp2();
            assert!((log2(splat(value)).to_array()[0] - value.log2()).abs() < 4e-5);
            assert_eq!(ceil_log2(splat(value)).to_array()[0], f64::from(value).log2().ceil() as i32);
        }
    }

    #[on_both_targets]
    fn each_texel_gets_its_own_weight() {
        let texels = [[100, 0, 0, 0], [0, 100, 0, 0], [0, 0, 100, 0], [0, 0, 0, 100]];
        let sum = weighted_sum(texels, f32x4::from_array([0.5, -0.25, 1.0, 0.125]));
        assert_eq!(sum.to_array(), [50.0, -25.0, 100.0, 12.5]);
    }
}
