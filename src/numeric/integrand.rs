//! An expression as the integrand of a quadrature.
//!
//! A node is given by its offset from an end of the interval. Where doubles lose a value, as next to a singular end, it
//! is computed at higher precision from the exact end, so that (1 - x)^(-9/10) is as easy as x^(-9/10).

use num_complex::Complex64;

use super::ball::{Ball, DoubleBall};
use super::complex::{ZERO, real, size};
use super::long_ball::LongBall;
use super::machine::Machine;
use super::quadrature::{Estimate, half_line, interval};
use super::tape::{Op, Slot, Tape};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::expr::Function::{Ci, Cos, FresnelC, FresnelS, Si, Sin, Tan};

#[derive(Clone, Copy, PartialEq)]
enum End {
    Finite(Slot),
    /// An infinity of this sign.
    Infinite(f64),
}

pub(super) struct Integrand {
    /// Its first input is the variable.
    tape: Tape,
    value: Slot,
    ends: [End; 2],
    zero: Slot,
}

/// The integral of `f`, which holds no symbol but `x`, between real constants or infinities.
pub(crate) fn quadrature(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Estimate> {
    let integrand = Integrand::new(f, x, lower, upper)?;
    if let Some(symbol) = integrand.parameters().first() {
        return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
    }
    let ball = integrand.integrate(&[]).settled();
    Ok(Estimate { value: ball.centre, error: ball.radius })
}

impl Integrand {
    pub fn new(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Integrand> {
        let variable = Expr::fresh_symbol(&[f, x, lower, upper], crate::expr::Domain::Real);
        let f = if lower.has(x) || upper.has(x) { f.replace(x, &variable) } else { f.clone() };
        let mut tape = Tape::new([if f.has(&variable) || !f.has(x) { &variable } else { x }]);
        let mut end = |bound: &Expr| match bound.infinite_sign() {
            0 => tape.value(bound).map(End::Finite),
            sign => Ok(End::Infinite(sign as f64)),
        };
        let ends = [end(lower)?, end(upper)?];
        Ok(Integrand { zero: tape.value(&Expr::ZERO)?, value: tape.value(&f)?, tape, ends })
    }

    fn may_oscillate(&self) -> bool {
        let is_wave = |op: &Op| {
            matches!(op, Op::I | Op::Elementary(Sin | Cos | Tan, _) | Op::Special(Si | Ci | FresnelS | FresnelC, _))
        };
        self.tape.ops.iter().any(is_wave)
    }

    pub fn parameters(&self) -> &[Expr] {
        &self.tape.inputs[1..]
    }

    pub fn integrate(&self, parameters: &[Complex64]) -> DoubleBall {
        let inputs: Vec<_> = [ZERO].iter().chain(parameters).copied().collect();
        let mut machine = Machine::in_doubles(&self.tape);
        machine.run_at(&inputs);
        let mut sampler =
            Sampler { integrand: self, inputs, machine, long: Vec::new(), largest: 0.0, far_noise: 1e-13 };
        let Estimate { value, error } = match self.ends {
            [End::Finite(lower), End::Finite(upper)] => {
                let length = sampler.length(lower, upper);
                let mut f = |from_upper: bool, t: f64| {
                    let (end, direction) = if from_upper { (upper, -length) } else { (lower, length) };
                    sampler.at(end, direction * t, length, t)
                };
                interval(&mut f, self.may_oscillate())
            }
            [End::Finite(end), End::Infinite(sign)] => sampler.ray(end, sign),
            [End::Infinite(sign), End::Finite(end)] => -sampler.ray(end, sign),
            [End::Infinite(from), End::Infinite(to)] if from == to => Estimate::ZERO,
            [End::Infinite(from), End::Infinite(to)] => sampler.ray(self.zero, to) + -sampler.ray(self.zero, from),
        };
        DoubleBall { centre: value, radius: if value.is_finite() { error } else { f64::INFINITY } }
    }
}

struct Sampler<'a> {
    integrand: &'a Integrand,
    inputs: Vec<Complex64>,
    machine: Machine<'a, DoubleBall>,
    long: Vec<Machine<'a, LongBall>>,
    /// The largest contribution that has been seen, against which errors are weighed.
    largest: f64,
    /// The relative noise that is put up with far out, where the rounding of a large phase cannot be helped cheaply.
    far_noise: f64,
}

impl<'a> Sampler<'a> {
    fn ray(&mut self, end: Slot, sign: f64) -> Estimate {
        let may_oscillate = self.integrand.may_oscillate();
        self.far_noise = if may_oscillate { 1e-8 } else { 1e-12 };
        // Once the values have faded to below the range of doubles, they are not computed further out.
        let (mut seen, mut faded) = (f64::INFINITY, f64::INFINITY);
        let mut f = |distance: f64| {
            let value = if distance < faded {
                self.at(end, real(sign * distance), real(sign), distance)
            } else {
                Estimate::ZERO
            };
            if (size(value.value) + value.error) * distance > 1e-250 {
                seen = if seen.is_finite() { seen.max(distance) } else { distance };
            } else if distance > seen.max(700.0) {
                faded = faded.min(distance);
            }
            value
        };
        half_line(&mut f, may_oscillate)
    }

    fn length(&mut self, lower: Slot, upper: Slot) -> Complex64 {
        let length = self.machine.values[upper].minus(&self.machine.values[lower]);
        if length.is_within(1e-14) {
            return length.settled().centre;
        }
        let values = &self.long_machine(0).values;
        values[upper].minus(&values[lower]).to_double().settled().centre
    }

    fn long_machine(&mut self, level: usize) -> &mut Machine<'a, LongBall> {
        if level == self.long.len() {
            let mut machine = Machine::new(&self.integrand.tape, [160, 480, 1600][level]);
            machine.run_at(&self.inputs);
            self.long.push(machine);
        }
        &mut self.long[level]
    }

    /// `scale` times the value at `end + offset`. The node stands for a stretch of about `width`.
    fn at(&mut self, end: Slot, offset: Complex64, scale: Complex64, width: f64) -> Estimate {
        let slot = self.integrand.value;
        let mut ball = sample(&mut self.machine, &self.inputs, end, offset, slot);
        for level in 0..3 {
            if ball.is_within(1e-12)
                || ball.radius * width <= self.largest * if width > 2.0 { self.far_noise } else { 1e-13 } + 1e-290
            {
                break;
            }
            let inputs = self.inputs.clone();
            let previous = std::mem::replace(&mut ball, sample(self.long_machine(level), &inputs, end, offset, slot));
            if ball.radius > 0.1 * previous.radius && ball.radius.is_finite() {
                break;
            }
        }
        if ball.is_within(0.1) {
            self.largest = self.largest.max(size(ball.centre) * width);
        }
        Estimate { value: ball.centre * scale, error: ball.radius * size(scale) }
    }
}

fn sample<B: Ball>(
    machine: &mut Machine<B>,
    inputs: &[Complex64],
    end: Slot,
    offset: Complex64,
    slot: Slot,
) -> DoubleBall {
    let mut inputs: smallvec::SmallVec<[B; 4]> = inputs.iter().map(|&z| machine.exact(z)).collect();
    inputs[0] = machine.values[end].plus(&machine.exact(offset));
    machine.run(0..slot + 1, &inputs);
    machine.values[slot].to_double()
}
