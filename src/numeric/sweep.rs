//! Runs a tape on balls of doubles at several points at once.
//!
//! Each operation is looked at once for all points, and the loops of arithmetic vectorise. The values are those that
//! [`Machine`] gives point by point.

use std::ops::Range;

use num_complex::Complex64;

use super::ball::{Ball, DoubleBall};
use super::machine::{Machine, whole_power};
use super::tape::{Op, Slot, Tape};
use crate::budget::charge;

/// The most points of one run.
pub(super) const LANES: usize = 8;

/// The values of one operation.
#[derive(Clone, Copy)]
struct Column {
    re: [f64; LANES],
    im: [f64; LANES],
    radius: [f64; LANES],
}

impl Column {
    fn constant(ball: DoubleBall) -> Column {
        Column { re: [ball.centre.re; LANES], im: [ball.centre.im; LANES], radius: [ball.radius; LANES] }
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> DoubleBall {
        DoubleBall { centre: Complex64::new(self.re[lane], self.im[lane]), radius: self.radius[lane] }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, ball: DoubleBall) {
        (self.re[lane], self.im[lane], self.radius[lane]) = (ball.centre.re, ball.centre.im, ball.radius);
    }

    /// `operation` on the first `count` lanes, and one more if that makes whole pairs.
    #[inline(never)]
    fn combine(
        &mut self,
        a: &Column,
        b: &Column,
        count: usize,
        operation: impl Fn(&DoubleBall, &DoubleBall) -> DoubleBall,
    ) {
        for lane in 0..count.next_multiple_of(2).min(LANES) {
            self.set(lane, operation(&a.get(lane), &b.get(lane)));
        }
    }
}

/// A set of lanes.
#[derive(Clone, Copy, Default)]
pub(super) struct Lanes(u8);

impl Lanes {
    pub fn first(count: usize) -> Lanes {
        Lanes(((1u32 << count) - 1) as u8)
    }

    pub fn insert(&mut self, lane: usize) {
        self.0 |= 1 << lane;
    }

    pub fn contains(self, lane: usize) -> bool {
        self.0 >> lane & 1 == 1
    }

    /// One more than the last lane.
    fn end(self) -> usize {
        (u8::BITS - self.0.leading_zeros()) as usize
    }
}

impl Iterator for Lanes {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then(|| self.0.trailing_zeros() as usize % LANES)?;
        self.0 &= self.0 - 1;
        Some(lane)
    }
}

pub(super) struct Sweep<'a> {
    tape: &'a Tape,
    /// It computes the constants, and the rarer operations.
    machine: Machine<'a, DoubleBall>,
    columns: Vec<Column>,
    inputs: Vec<[Complex64; LANES]>,
}

impl<'a> Sweep<'a> {
    pub fn new(tape: &'a Tape) -> Sweep<'a> {
        let machine = Machine::in_doubles(tape);
        let columns = machine.values.iter().map(|&value| Column::constant(value)).collect();
        Sweep { tape, machine, columns, inputs: vec![[Complex64::ZERO; LANES]; tape.inputs.len()] }
    }

    /// The values of the input at `position`, to be set before a run.
    pub fn input(&mut self, position: usize) -> &mut [Complex64; LANES] {
        &mut self.inputs[position]
    }

    #[inline]
    pub fn value(&self, slot: Slot, lane: usize) -> DoubleBall {
        self.columns[slot].get(lane)
    }

    /// Computes the operations of `slots` that depend on an input. The other lanes lose their values there.
    pub fn run(&mut self, slots: Range<Slot>, lanes: Lanes) {
        let (tape, count, trusts_cuts) = (self.tape, lanes.end(), self.machine.trusts_cuts());
        if count == 0 {
            return;
        }
        charge(1 + (slots.len() * count) as u64 / 2);
        for slot in slots.filter(|&slot| tape.varies[slot]) {
            let (earlier, [out, ..]) = self.columns.split_at_mut(slot) else { return };
            let mut each = |value: &dyn Fn(usize) -> DoubleBall| lanes.for_each(|lane| out.set(lane, value(lane)));
            match tape.ops[slot] {
                Op::Add(a, b) => out.combine(&earlier[a], &earlier[b], count, DoubleBall::plus),
                Op::Multiply(a, b) => out.combine(&earlier[a], &earlier[b], count, DoubleBall::times),
                Op::WholePower(a, 2) => out.combine(&earlier[a], &earlier[a], count, DoubleBall::times),
                Op::WholePower(a, n @ 1..) => {
                    *out = whole_power(&earlier[a], n, |a, b| {
                        let mut product = *a;
                        product.combine(a, b, count, DoubleBall::times);
                        product
                    })
                }
                Op::Input(k) => lanes.for_each(|lane| out.set(lane, DoubleBall::exact(self.inputs[k][lane]))),
                Op::Recip(a) => lanes.for_each(|lane| out.set(lane, earlier[a].get(lane).recip())),
                Op::Sqrt(a) if trusts_cuts => lanes.for_each(|lane| out.set(lane, earlier[a].get(lane).sqrt())),
                Op::Exp(a) => each(&|lane| earlier[a].get(lane).exp()),
                Op::Elementary(function, a) if trusts_cuts => each(&|lane| earlier[a].get(lane).elementary(function)),
                Op::FurtherRoot => {}
                Op::Power(a, b) if trusts_cuts => each(&|lane| earlier[a].get(lane).pow(&earlier[b].get(lane))),
                _ => self.by_machine(slot, lanes),
            }
        }
    }

    /// A lane with the operands of the one before it has its value too.
    #[inline(never)]
    fn by_machine(&mut self, slot: Slot, lanes: Lanes) {
        let (ops, machine) = (&self.tape.ops, &mut self.machine);
        let further = ops[slot + 1..].iter().take_while(|op| matches!(op, Op::FurtherRoot)).count();
        for (k, lane) in lanes.enumerate() {
            let mut is_new = k == 0;
            ops[slot].for_each_operand(|operand| {
                let value = self.columns[operand].get(lane);
                let before = std::mem::replace(&mut machine.values[operand], value);
                is_new |= (before.centre, before.radius) != (value.centre, value.radius);
            });
            if is_new {
                machine.run(slot..slot + 1, &[]);
            }
            (slot..=slot + further).for_each(|result| self.columns[result].set(lane, machine.values[result]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::Expr;

    #[test]
    fn every_lane_has_the_values_of_the_machine() {
        let formulas = [
            "x^7*a/(1+x^2)+sqrt(x-a)*exp(x)-tan(x)^3",
            "abs(x)^a+ln(x)*erf(a*x)+re(asin(x))+cases(x,positive(x-a),a)",
            "rootsum(t^3+x*t+1,t,t*ln(x-t))",
            "sqrt(x+i/10^20)+atanh(x+i)",
        ];
        for formula in formulas {
            let (f, inputs) = (crate::parse(formula).unwrap(), ["x", "a"].map(Expr::symbol));
            let mut tape = Tape::new(&inputs);
            tape.value(&f).unwrap();
            let (mut sweep, mut machine) = (Sweep::new(&tape), Machine::in_doubles(&tape));
            let point = |lane: usize| [0.7 * lane as f64 - 2.0, 0.3 + 0.1 * lane as f64].map(Complex64::from);
            (0..2).for_each(|k| *sweep.input(k) = std::array::from_fn(|lane| point(lane)[k]));
            let lanes = Lanes(0b0101_1011);
            sweep.run(0..tape.ops.len(), lanes);
            for lane in lanes {
                machine.run_at(&point(lane));
                let swept: Vec<_> = (0..tape.ops.len()).map(|slot| sweep.value(slot, lane)).collect();
                assert_eq!(format!("{swept:?}"), format!("{:?}", machine.values), "{formula}");
            }
        }
    }
}
