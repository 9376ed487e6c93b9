//! The elliptical weighted average (Greene and Heckbert 1986): every texel inside the footprint's
//! ellipse, weighted by a Gaussian, on the two levels where the minor axis is about one texel.

use super::quads::{Pair, Quad};
use super::reader::Reader;
use super::trace::Window;
use super::trilinear::between_levels;
use super::{Footprint, Sampler, Trace};
use crate::rect::Rect;
use crate::simd::{Colors, LANES, RAMP, f32x4, i32x4, round_color, splat, to_int, weighted_sum};
use crate::texture::Level;
use bytemuck::cast;
use glam::{IVec2, Vec2, Vec4};

/// The radii, in texels of the level read, are at least 1, so that some texel is always inside. These
/// upper limits bound the cost when a fixed level or a bias picks a level far too fine.
const MAX_MAJOR: f32 = 64.0;
const MAX_MINOR: f32 = 4.0;

pub fn plain(sampler: &Sampler, footprint: Footprint, d: f32, trace: &mut Trace) -> Vec4 {
    let axes = footprint.axes(sampler.texture.size()).limited(sampler.anisotropy);
    between_levels(d, trace, |level, share, trace| {
        let texel = (1 << level) as f32;
        let major = axes.direction * (axes.major / texel).clamp(1.0, MAX_MAJOR);
        let minor = axes.direction.perp() * (axes.minor / texel).clamp(1.0, MAX_MINOR);
        let size = sampler.texture.levels()[level].size();
        trace.ellipses.push([major / size, minor / size]);
        average(&Window::new(sampler, footprint.uv, level, trace), major, minor, share, trace)
    })
}

fn average(window: &Window, major: Vec2, minor: Vec2, share: f32, trace: &mut Trace) -> Vec4 {
    let reach = (major * major + minor * minor).map(f32::sqrt);
    let first_tap = trace.taps.len();
    let (mut sum, mut total) = (Vec4::ZERO, 0.0);
    for (x, y) in Rect::covering(window.position - reach, window.position + reach).points() {
        let offset = IVec2::new(x, y).as_vec2() + 0.5 - window.position;
        // r is 1 on the ellipse, where the weight falls to 0.
        let along = |axis: Vec2| offset.dot(axis) / axis.length_squared();
        let r2 = along(major).powi(2) + along(minor).powi(2);
        if r2 < 1.0 {
            let weight = (-2.0 * r2).exp() - (-2.0_f32).exp();
            sum += weight * window.tap(IVec2::new(x, y), weight, trace);
            total += weight;
        }
    }
    for tap in &mut trace.taps[first_tap..] {
        tap.weight *= share / total;
    }
    sum / total
}

#[inline(always)]
pub fn kernel<const R: bool>(reader: &Reader<R>, quad: &Quad) -> Colors {
    let axes = quad.limited_axes(reader.size, reader.sampler.anisotropy);
    let (d, uv) = (reader.level_for(axes.minor * axes.minor), reader.reduce(quad.uv()));
    let read = |level: i32x4| {
        // 2 to the power of −level, made from its exponent bits.
        let shrink: f32x4 = cast((i32x4::splat(127) - level) << 23_i32);
        let radius = |axis: f32x4, limit| (axis * shrink).fast_max(f32x4::ONE).fast_min(splat(limit));
        let (major, minor) = (radius(axes.major, MAX_MAJOR), radius(axes.minor, MAX_MINOR));
        let size = reader.levels(level, &mut None).size;
        let ellipses = Ellipses::new([uv[0] * size[0], uv[1] * size[1]], axes.direction, major, minor);
        let (texture, level) = (reader.sampler.texture, level.to_array());
        Colors::new(std::array::from_fn(|lane| {
            let level = texture.levels()[(level[lane] as usize).min(texture.last_level())];
            round_color(ellipses.average(lane, reader, level), texture.encoding.straight)
        }))
    };
    let (level, t) = (to_int(d.floor()), d - d.floor());
    let fine = read(level);
    if t.simd_gt(f32x4::ZERO).any() {
        Colors::lerp(Colors::grey(t), fine, read(level + i32x4::ONE))
    } else {
        fine
    }
}

/// Four ellipses, ready to be walked row by row. At (x, y) from the centre,
/// r² = across (x − shear y)² + up y².
struct Ellipses {
    /// The centre is this texel's centre plus `fraction`.
    texel: [[i32; LANES]; 2],
    fraction: [[f32; LANES]; 2],
    across: [f32; LANES],
    shear: [f32; LANES],
    up: [f32; LANES],
    /// Half the length of the longest row.
    half_row: [f32; LANES],
    /// The first and last rows inside, counted from `texel`.
    rows: [[i32; LANES]; 2],
}

impl Ellipses {
    #[inline(always)]
    fn new(position: Pair, [cos, sin]: Pair, major: f32x4, minor: f32x4) -> Self {
        let (major2, minor2) = (major * major, minor * minor);
        let height2 = major2 * sin * sin + minor2 * cos * cos;
        let (height, up) = (height2.sqrt(), f32x4::ONE / height2);
        let (x, y) = (position[0] - 0.5, position[1] - 0.5);
        let fraction = [x - x.floor(), y - y.floor()];
        Self {
            texel: [to_int(x.floor()).to_array(), to_int(y.floor()).to_array()],
            fraction: [fraction[0].to_array(), fraction[1].to_array()],
            across: (height2 / (major2 * minor2)).to_array(),
            shear: ((major2 - minor2) * sin * cos * up).to_array(),
            up: up.to_array(),
            half_row: (major * minor / height).to_array(),
            rows: [
                to_int((fraction[1] - height).ceil()).to_array(),
                to_int((fraction[1] + height).floor()).to_array(),
            ],
        }
    }

    /// Here the lanes are four texels of a row.
    #[inline(always)]
    fn average<const R: bool>(&self, lane: usize, reader: &Reader<R>, level: Level) -> f32x4 {
        let (across, half_row) = (splat(self.across[lane]), splat(self.half_row[lane]));
        let (mut sum, mut total) = (f32x4::ZERO, f32x4::ZERO);
        let mut y = splat(self.rows[0][lane] as f32 - self.fraction[1][lane]);
        for row in self.rows[0][lane]..self.rows[1][lane] + 1 {
            let room = f32x4::ONE - y * y * self.up[lane];
            let middle = y * self.shear[lane] + self.fraction[0][lane];
            let first = (middle - half_row).ceil();
            let (mut x, mut column) =
                (first + RAMP - middle, self.texel[0][lane] + to_int(first).to_array()[0]);
            loop {
                let weights = gaussian((room - across * x * x).fast_max(f32x4::ZERO));
                sum += weighted_sum(reader.four_in_a_row(level, column, self.texel[1][lane] + row), weights);
                total += weights;
                (x, column) = (x + 4.0, column + 4);
                if x.simd_ge(half_row).all() {
                    break;
                }
            }
            y += 1.0;
        }
        sum / total.reduce_add()
    }
}

/// exp(−2r²) − exp(−2) as a polynomial in t = 1 − r², to within 0.03%.
#[inline(always)]
fn gaussian(t: f32x4) -> f32x4 {
    t * ((((t * 0.082_457_9 + 0.046_151_18) * t + 0.196_568_8) * t + 0.268_546) * t + 0.270_732_45)
}
