//! What the kernels share: levels, texel addresses and fetches, for four samples at a time.

use super::Sampler;
use super::quads::Pair;
use crate::simd::{Colors, LANES, Sums, f32x4, i32x4, load, log2, min_unsigned, splat, to_int};
use crate::texture::Level;
use crate::texture::wrap::Wrap;
use base::color::Texel;

/// A mip level for each of four samples.
#[derive(Clone, Copy)]
pub struct Levels {
    pub size: Pair,
    width: i32x4,
    height: i32x4,
    offset: i32x4,
    /// The last x and y at which a 2×2 block fits.
    last_block: [i32x4; 2],
}

impl Levels {
    #[inline(always)]
    fn new(levels: [Level; LANES]) -> Self {
        let lanes = |field: fn(&Level) -> usize| {
            i32x4::from_array([
                field(&levels[0]) as i32,
                field(&levels[1]) as i32,
                field(&levels[2]) as i32,
                field(&levels[3]) as i32,
            ])
        };
        let width = lanes(|level| level.width);
        let height = lanes(|level| level.height);
        Self {
            size: [width.round_float(), height.round_float()],
            width,
            height,
            last_block: [width - i32x4::splat(2), height - i32x4::splat(2)],
            offset: lanes(|level| level.offset),
        }
    }
}

/// A bilinear lookup for each of four samples, found but not yet fetched.
#[derive(Clone, Copy, Default)]
pub enum Blocks {
    #[default]
    Weightless,
    /// Away from the edges nothing wraps, and one load fetches both texels of a row.
    Inside { below: [i32; LANES], above: [i32; LANES], weights: [i32x4; 2] },
    /// At an edge or on a packed level, which are rare, the texels have been fetched one by one already.
    Summed(Sums),
}

/// A sampler made ready for the kernels. With `REPEATS`, the wrap mode is known when compiling.
pub struct Reader<'a, const REPEATS: bool> {
    pub sampler: Sampler<'a>,
    /// All but the first `packed_count`; see `Texture`.
    texels: &'a [Texel],
    packed_count: i32,
    /// The size of level 0.
    pub size: Pair,
    /// The level of the filters that do not pick one.
    pub single_level: Levels,
    /// Each level in all four lanes, since neighbouring samples nearly always share theirs.
    uniform: [Levels; 16],
}

impl<'a, const REPEATS: bool> Reader<'a, REPEATS> {
    pub fn new(sampler: &Sampler<'a>) -> Self {
        let texture = sampler.texture;
        let uniform =
            std::array::from_fn(|d| Levels::new([texture.levels()[d.min(texture.last_level())]; LANES]));
        let size = uniform[0].size;
        let single_level = uniform[sampler.single_level()];
        let packed_count = texture.packed_count() as i32;
        Self { sampler: *sampler, texels: texture.texels(), packed_count, size, single_level, uniform }
    }

    #[inline(always)]
    pub fn wrap(&self) -> [Wrap; 2] {
        if REPEATS { [Wrap::Repeat; 2] } else { self.sampler.wrap }
    }

    #[inline(always)]
    pub fn reduce(&self, uv: Pair) -> Pair {
        [self.wrap()[0].reduce_lanes(uv[0]), self.wrap()[1].reduce_lanes(uv[1])]
    }

    #[inline(always)]
    pub fn biased(&self, length_squared: f32x4) -> f32x4 {
        length_squared * (self.sampler.bias_factor * self.sampler.bias_factor)
    }

    #[inline(always)]
    pub fn level_for(&self, length_squared: f32x4) -> f32x4 {
        let last = splat(self.sampler.texture.last_level() as f32);
        match self.sampler.fixed_level {
            Some(d) => splat(d),
            None => (log2(self.biased(length_squared)) * 0.5).fast_max(f32x4::ZERO).fast_min(last),
        }
    }

    /// `d` may be from 0 to 15; past the last level, it stands for that one.
    #[inline(always)]
    pub fn levels<'b>(&'b self, d: i32x4, mixed: &'b mut Option<Levels>) -> &'b Levels {
        if d.simd_eq(d.shuffle_consts::<0, 0, 0, 0>()).all() {
            return &self.uniform[d.to_array()[0] as usize & 15];
        }
        let texture = self.sampler.texture;
        let lanes = d.to_array();
        let level = |lane: usize| texture.levels()[(lanes[lane] as usize).min(texture.last_level())];
        mixed.insert(Levels::new([level(0), level(1), level(2), level(3)]))
    }

    /// The wrapped column of texel position `x`; −1 in the border.
    #[inline(always)]
    pub fn column(&self, levels: &Levels, x: i32x4) -> i32x4 {
        self.wrap()[0].texel_lanes(x, levels.width)
    }

    /// Where the wrapped row of texel position `y` starts; −1 in the border.
    #[inline(always)]
    pub fn row(&self, levels: &Levels, y: i32x4) -> i32x4 {
        let y = self.wrap()[1].texel_lanes(y, levels.height);
        let start = levels.offset + y * levels.width;
        if REPEATS { start } else { start | y >> 31_i32 }
    }

    #[inline(always)]
    pub fn index(&self, row: i32x4, column: i32x4) -> [i32; LANES] {
        // In the border the index is −1, which this turns into the last texel, the border's own.
        let index = if REPEATS {
            row + column
        } else {
            min_unsigned(
                (row + column) | (row | column) >> 31_i32,
                i32x4::splat(self.packed_count + self.texels.len() as i32 - 1),
            )
        };
        index.to_array()
    }

    #[inline(always)]
    pub fn gather(&self, index: &[i32; LANES]) -> Colors {
        if self.packed_count == 0 { Colors::gather(self.texels, index) } else { self.unpack(index) }
    }

    #[inline(never)]
    fn unpack(&self, index: &[i32; LANES]) -> Colors {
        let texel = |lane: usize| self.sampler.texture.at(index[lane] as usize);
        Colors::new([texel(0), texel(1), texel(2), texel(3)])
    }

    /// The 2×2 blocks whose bottom-left texels are (x, y). For `weights`, see `Sums::of_blocks`.
    #[inline(always)]
    pub fn locate(&self, levels: &Levels, x: i32x4, y: i32x4, weights: [i32x4; 2]) -> Blocks {
        let room = (x | y) | (levels.last_block[0] - x) | (levels.last_block[1] - y);
        let below = levels.offset + y * levels.width + x - i32x4::splat(self.packed_count);
        if (room | below).to_bitmask() != 0 {
            return Blocks::Summed(self.blocks_one_by_one(levels, x, y, weights));
        }
        Blocks::Inside { below: below.to_array(), above: (below + levels.width).to_array(), weights }
    }

    /// As `locate`, for blocks that may lie many periods away from the level.
    #[inline(always)]
    pub fn locate_anywhere(&self, levels: &Levels, [x, y]: Pair, weights: [i32x4; 2]) -> Blocks {
        let near = |position: f32x4, axis: usize| match self.wrap()[axis].period() {
            Some(period) => {
                let texels = levels.size[axis] * period as f32;
                position - texels * ((position + 0.5) / texels).floor()
            }
            None => position,
        };
        let outside = x.fast_min(y).fast_min((levels.size[0] - x).fast_min(levels.size[1] - y) - 1.0);
        let [x, y] = if outside.simd_lt(f32x4::ZERO).any() { [near(x, 0), near(y, 1)] } else { [x, y] };
        self.locate(levels, to_int(x), to_int(y), weights)
    }

    #[inline(always)]
    pub fn sum(&self, blocks: &Blocks) -> Sums {
        let (below, above, weights) = match blocks {
            Blocks::Inside { below, above, weights } => (below, above, *weights),
            Blocks::Summed(sums) => return *sums,
            Blocks::Weightless => return Sums([i32x4::ZERO; LANES]),
        };
        // Two slices of one length need only one bounds check between them.
        let [left, right] = [&self.texels[..self.texels.len() - 1], &self.texels[1..]];
        let row = |at: i32| [left[at as usize], right[at as usize]];
        let block = |lane: usize| [row(below[lane]), row(above[lane])];
        Sums::of_blocks([block(0), block(1), block(2), block(3)], weights)
    }

    #[cold]
    #[inline(never)]
    fn blocks_one_by_one(&self, levels: &Levels, x: i32x4, y: i32x4, weights: [i32x4; 2]) -> Sums {
        let x0 = self.column(levels, x);
        let x1 = self.column(levels, x + i32x4::ONE);
        let y0 = self.row(levels, y);
        let y1 = self.row(levels, y + i32x4::ONE);
        let texels = |row, column| self.gather(&self.index(row, column)).texels();
        let u00 = texels(y0, x0);
        let u10 = texels(y0, x1);
        let u01 = texels(y1, x0);
        let u11 = texels(y1, x1);
        let block = |lane: usize| [[u00[lane], u10[lane]], [u01[lane], u11[lane]]];
        Sums::of_blocks([block(0), block(1), block(2), block(3)], weights)
    }

    /// The texels (x, y) to (x + 3, y) of one level, wrapped.
    #[inline(always)]
    pub fn four_in_a_row(&self, level: Level, x: i32, y: i32) -> [Texel; LANES] {
        let width = level.width as i32;
        let height = level.height as i32;
        let start = level.offset as i32 - self.packed_count;
        if x >= 0 && x + 3 < width && y >= 0 && y < height && start >= 0 {
            return load(self.texels, (start + y * width + x) as usize);
        }
        self.four_one_by_one(level, x, y)
    }

    #[cold]
    fn four_one_by_one(&self, level: Level, x: i32, y: i32) -> [Texel; LANES] {
        let y = self.wrap()[1].texel(y, level.height as i32);
        std::array::from_fn(|i| match self.wrap()[0].texel(x + i as i32, level.width as i32).zip(y) {
            Some((x, y)) => self.sampler.texture.at(level.index(x as usize, y as usize)),
            None => [0; 4],
        })
    }
}
