//! The instructions that reach for something by a number: an element, a level, a texel.

use super::code::{Instruction, Op, ReadKind, Register};
use super::{Cause, Machine, Reads, Textures, any, numbers};
use crate::LANES;
use crate::problem::Span;
use bytemuck::{cast, cast_slice_mut};
use glam::IVec2;
use wide::{f32x4, i32x4};

impl<const N: usize> Machine<N> {
    /// The number in a register, if all samples under the mask agree on it, as they mostly do.
    fn shared(&self, mask: Register, register: Register) -> Option<i32> {
        // A derivative may look at a helper that is not under the mask, and must not find another sample's there.
        if self.lanes_per_sample > 1 {
            return None;
        }
        let active = self.active(mask, |_| !i32x4::ZERO);
        let lanes = &self.registers[register];
        let first = numbers(lanes)[numbers(&active).iter().position(|&lane| lane != 0).unwrap_or(0)];
        (!any(&self.active(mask, |i| lanes[i].simd_ne(i32x4::splat(first))))).then_some(first)
    }

    /// `Pick` and `Put`. An index that is out of range has had its fault already.
    pub(super) fn index(&mut self, Instruction { op, arguments, results, .. }: &Instruction) {
        let mask = arguments[0];
        let index = arguments[1];
        let values = &arguments[2..];
        let size = values.len().min(results.len());
        let last = values.len().max(results.len()) / size - 1;
        // The registers to copy from and to, for an index.
        let pairs = |index: i32| {
            let start = (index as usize).min(last) * size;
            let (from, to) = if *op == Op::Pick { (start, 0) } else { (0, start) };
            values[from..].iter().zip(&results[to..]).take(size)
        };
        if let Some(index) = self.shared(mask, index) {
            for (&from, &to) in pairs(index) {
                let (out, [mask, value]) = self.split(to, [mask, from]);
                (0..N).for_each(|i| out[i] = mask[i].select(value[i], out[i]));
            }
            return;
        }
        for lane in 0..LANES * N {
            if *op == Op::Pick && self.lanes_per_sample > 1 || numbers(&self.registers[mask])[lane] != 0 {
                for (&from, &to) in pairs(numbers(&self.registers[index])[lane]) {
                    cast_slice_mut(&mut self.registers[to])[lane] = numbers(&self.registers[from])[lane];
                }
            }
        }
    }

    fn require_level(&mut self, mask: Register, level: Register, count: usize, span: Span) {
        let levels = &self.registers[level];
        let last = i32x4::splat(count as i32 - 1);
        let outside = self.active(mask, |i| (levels[i] | (last - levels[i])) >> 31_i32);
        self.fail(&outside, Cause::Level(count), level, span);
    }

    pub(super) fn level_size(&mut self, instruction: &Instruction, sizes: &[IVec2]) {
        let mask = instruction.arguments[0];
        let level = instruction.arguments[1];
        self.require_level(mask, level, sizes.len(), instruction.span);
        let size = |level: i32| sizes[(level as usize).min(sizes.len() - 1)];
        let shared = self.shared(mask, level);
        for (axis, &out) in instruction.results.iter().enumerate() {
            let (out, [levels]) = self.split(out, [level]);
            match shared {
                Some(level) => out.fill(i32x4::splat(size(level)[axis])),
                None => {
                    let lanes = cast_slice_mut(out).iter_mut().zip(numbers(levels));
                    lanes.for_each(|(out, &level)| *out = size(level)[axis]);
                }
            }
        }
    }

    /// The level is one that is there.
    fn require_inside(&mut self, mask: Register, [x, y, level]: [Register; 3], sizes: &[IVec2], span: Span) {
        for (axis, register) in [x, y].into_iter().enumerate() {
            let mut outside = self.active(mask, |_| !i32x4::ZERO);
            for (lane, is_outside) in cast_slice_mut::<_, i32>(&mut outside).iter_mut().enumerate() {
                let size = sizes.get(numbers(&self.registers[level])[lane] as usize);
                let position = numbers(&self.registers[register])[lane];
                if size.is_some_and(|size| (0..size[axis]).contains(&position)) {
                    *is_outside = 0;
                }
            }
            self.fail(&outside, Cause::Outside(axis), register, span);
        }
    }

    pub(super) fn read(
        &mut self,
        kind: ReadKind,
        instruction: &Instruction,
        helpers_read: bool,
        textures: &mut dyn Textures,
    ) {
        let Instruction { arguments, results, span, .. } = instruction;
        let mask = arguments[0];
        let arguments = [arguments[1], arguments[2], arguments[3]];
        if kind == ReadKind::Probe {
            let is_nan = |k: usize, i: usize| cast::<_, f32x4>(self.registers[arguments[k]][i]).is_nan();
            let broken = self.active(mask, |i| cast(is_nan(0, i) | is_nan(1, i) | is_nan(2, i)));
            self.fail(&broken, Cause::ProbeAtNan, mask, *span);
        } else {
            self.require_level(mask, arguments[2], textures.level_sizes().len(), *span);
            if textures.is_raw() {
                self.require_inside(mask, arguments, textures.level_sizes(), *span);
            }
        }
        let has_helpers = self.lanes_per_sample > 1;
        let readers = i32x4::from_array(if has_helpers && !helpers_read { [-1, 0, 0, 0] } else { [-1; 4] });
        let readers = self.active(mask, |_| readers);
        let mut colors = [[f32x4::ZERO; N]; 4];
        textures.read(Reads {
            kind,
            first: self.samples.start,
            lanes_per_sample: self.lanes_per_sample,
            mask: &readers,
            arguments: arguments.map(|register| &self.registers[register][..]),
            colors: colors.each_mut().map(|channel| &mut channel[..]),
        });
        for (&out, channel) in results.iter().zip(&colors) {
            cast_slice_mut(&mut self.registers[out]).copy_from_slice(channel);
            if has_helpers {
                (0..N).for_each(|i| self.registers[out][i] &= readers[i]);
            }
        }
    }
}
