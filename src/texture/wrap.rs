//! What a tap outside the image reads. Wrapping applies to each tap, not to the sample's uv, or a
//! filter that straddles the edge would leave a seam.

use crate::named::choices;
use crate::simd::{f32x4, i32x4, min_unsigned, splat};

choices! {
    Wrap {
        Repeat = "repeat" "Repeat",
        Clamp = "clamp" "Clamp to edge",
        Mirror = "mirror" "Mirror",
        Border = "border" "Border",
    }
}

/// Further out than this, in uv, no filter's window reaches back to the image.
const OUT_OF_REACH: f32 = 128.0;

impl Wrap {
    /// The texel that position `i` reads in a row of `n`, or `None` for the border.
    pub fn texel(self, i: i32, n: i32) -> Option<i32> {
        match self {
            Self::Repeat => Some(i.rem_euclid(n)),
            Self::Clamp => Some(i.clamp(0, n - 1)),
            Self::Mirror => {
                let i = i.rem_euclid(2 * n);
                Some(i.min(2 * n - 1 - i))
            }
            Self::Border => (0..n).contains(&i).then_some(i),
        }
    }

    /// After how many uv the texture is the same again, if it ever is.
    pub fn period(self) -> Option<f64> {
        match self {
            Self::Repeat => Some(1.0),
            Self::Mirror => Some(2.0),
            Self::Clamp | Self::Border => None,
        }
    }

    /// A coordinate near the image that gives the same colour as `u`, so that texel positions stay
    /// small enough to be precise.
    pub fn reduce(self, u: f32) -> f32 {
        match self {
            Self::Repeat => u - u.floor(),
            Self::Mirror => u - 2.0 * (u * 0.5).floor(),
            Self::Clamp | Self::Border => u.clamp(-OUT_OF_REACH, OUT_OF_REACH),
        }
    }

    #[inline(always)]
    pub fn reduce_lanes(self, u: f32x4) -> f32x4 {
        match self {
            Self::Repeat => u - u.floor(),
            Self::Mirror => u - (u * 0.5).floor() * 2.0,
            Self::Clamp | Self::Border => u.fast_max(splat(-OUT_OF_REACH)).fast_min(splat(OUT_OF_REACH)),
        }
    }

    /// `texel` for positions within two texels of a reduced coordinate. The border is −1.
    #[inline(always)]
    pub fn texel_lanes(self, i: i32x4, n: i32x4) -> i32x4 {
        // Of i, i + n and i − n, the one inside 0..n is the smallest as an unsigned number.
        let fold = |n: i32x4| min_unsigned(min_unsigned(i, i + n), i - n);
        let last = n - i32x4::ONE;
        match self {
            Self::Repeat => min_unsigned(fold(n), last),
            Self::Clamp => i.max(i32x4::ZERO).min(last),
            Self::Mirror => {
                let i = min_unsigned(fold(n + n), n + last);
                i.min(n + last - i)
            }
            Self::Border => i | i.simd_gt(last) | i.simd_lt(i32x4::ZERO),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_four_modes_read_the_texels_that_opengl_specifies() {
        let row = |wrap: Wrap| (-4..7).map(|i| wrap.texel(i, 3).unwrap_or(9)).collect::<Vec<_>>();
        assert_eq!(row(Wrap::Repeat), [2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0]);
        assert_eq!(row(Wrap::Clamp), [0, 0, 0, 0, 0, 1, 2, 2, 2, 2, 2]);
        assert_eq!(row(Wrap::Mirror), [2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0]);
        assert_eq!(row(Wrap::Border), [9, 9, 9, 9, 0, 1, 2, 9, 9, 9, 9]);
    }
}
