//! Colour profiles of the kind that cameras and screens have: a curve for each channel, then a matrix.

use base::color::srgb_to_linear;
use glam::{DVec3, Mat3, Vec3};
use moxcms::{ColorProfile, DataColorSpace, ParametricCurve, ToneReprCurve};

/// The colours of sRGB's primaries, in the XYZ under D50 that profiles lead to.
const SRGB: Mat3 =
    Mat3::from_cols_array(&[0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.71410]);

/// Every 8-bit code has an entry of its own.
const STEPS: usize = 255 * 4;

pub struct Profile {
    curves: [Vec<f32>; 3],
    to_srgb: Mat3,
}

/// The value at `x`, from 0 to 1, along a table that is not empty.
fn along(table: &[f32], x: f32) -> f32 {
    let at = x * (table.len() - 1) as f32;
    let before = table[at as usize];
    let after = table[(at as usize + 1).min(table.len() - 1)];
    before + (after - before) * at.fract()
}

fn tabulate(curve: &ToneReprCurve) -> Option<Vec<f32>> {
    let table = |light: &dyn Fn(f32) -> f32| (0..=STEPS).map(|i| light(i as f32 / STEPS as f32)).collect();
    Some(match curve {
        ToneReprCurve::Lut(entries) => match entries[..] {
            [] => vec![0.0, 1.0],
            [gamma] => table(&|x| x.powf(f32::from(gamma) / 256.0)),
            _ => entries.iter().map(|&entry| f32::from(entry) / 65535.0).collect(),
        },
        ToneReprCurve::Parametric(numbers) => {
            let ParametricCurve { g, a, b, c, d, e, f } = ParametricCurve::new(numbers)?;
            table(&|x| if x < d { c * x + f } else { (a * x + b).max(0.0).powf(g) + e })
        }
    })
}

impl Profile {
    /// `None` for another kind, such as a printer's tables.
    pub fn read(bytes: &[u8], has_color: bool) -> Option<Self> {
        let given = ColorProfile::new_from_slice(bytes).ok()?;
        let table = |curve: &Option<ToneReprCurve>| tabulate(curve.as_ref()?);
        match given.color_space {
            DataColorSpace::Gray if !has_color => {
                let curve = table(&given.gray_trc)?;
                Some(Self { curves: [curve.clone(), curve.clone(), curve], to_srgb: Mat3::IDENTITY })
            }
            DataColorSpace::Rgb => {
                let [r, g, b] = [given.red_colorant, given.green_colorant, given.blue_colorant]
                    .map(|xyz| DVec3::new(xyz.x, xyz.y, xyz.z).as_vec3());
                let curves = [table(&given.red_trc)?, table(&given.green_trc)?, table(&given.blue_trc)?];
                (g.y > 0.0).then(|| Self { curves, to_srgb: SRGB.inverse() * Mat3::from_cols(r, g, b) })
            }
            _ => None,
        }
    }

    /// Whether it is sRGB but for rounding, in which case converting would only spoil exact texels.
    pub fn is_srgb(&self) -> bool {
        let agrees = |curve, x| (along(curve, x) - srgb_to_linear(x)).abs() < 0.001;
        self.to_srgb.abs_diff_eq(Mat3::IDENTITY, 0.003)
            && self.curves.iter().all(|curve| (0..=32).all(|i| agrees(curve, i as f32 / 32.0)))
    }

    /// From stored values to linear sRGB. Colours that sRGB lacks are clipped.
    pub fn linear(&self, stored: Vec3) -> Vec3 {
        let light = Vec3::from_array(std::array::from_fn(|i| along(&self.curves[i], stored[i])));
        (self.to_srgb * light).max(Vec3::ZERO).min(Vec3::ONE)
    }
}
