//! Runs a tape on balls of either kind.

use std::f64::consts::TAU;
use std::ops::Range;

use num_complex::Complex64;
use smallvec::SmallVec;

use super::ball::{Ball, DoubleBall};
use super::complex::{I, ONE, ZERO, recip, size};
use super::functions::special_ball;
use super::long_ball::log_sum;
use super::nth_root::nth_root;
use super::tape::{Op, Slot, Tape};
use crate::budget::charge;
use crate::expr::Function;
use crate::number::Number;

/// The share of the precision beyond which the size of a constant is extreme.
const EXTREME_SHARE: f64 = 0.7;

pub(super) struct Machine<'a, B> {
    tape: &'a Tape,
    bits: usize,
    /// Whether the tape has an `i` and a constant so large or small that a true imaginary part could pass for noise.
    /// An argument that meets a cut then gives an infinite radius, and the caller has to raise the precision.
    distrusts_cuts: bool,
    /// Whether a run is one of many, as opposed to the one value that is asked for.
    is_sampling: bool,
    /// The values of an earlier run at the same inputs, if any. Its integrals are not computed again.
    earlier: &'a [DoubleBall],
    pub values: Vec<B>,
}

impl<'a> Machine<'a, DoubleBall> {
    pub fn in_doubles(tape: &'a Tape) -> Self {
        Machine::new(tape, f64::MANTISSA_DIGITS as usize)
    }
}

impl<'a, B: Ball> Machine<'a, B> {
    /// Computes all that depends on no input.
    pub fn new(tape: &'a Tape, bits: usize) -> Self {
        Machine::after(&[], tape, bits)
    }

    /// Likewise, to repeat the run that gave the values `earlier`.
    pub fn after(earlier: &'a [DoubleBall], tape: &'a Tape, bits: usize) -> Self {
        let mut machine = Machine {
            tape,
            bits,
            distrusts_cuts: false,
            is_sampling: true,
            earlier,
            values: vec![B::from_double(DoubleBall::UNDEFINED, bits); tape.ops.len()],
        };
        machine.execute(0..tape.ops.len(), false, &[]);
        let is_extreme = |ball: &B| {
            let (modulus, radius) = ball.log2();
            modulus.max(radius).is_finite() && modulus.max(radius).abs() > EXTREME_SHARE * bits as f64
        };
        machine.distrusts_cuts = tape.ops.iter().any(|op| matches!(op, Op::I)) && machine.values.iter().any(is_extreme);
        machine
    }

    pub fn trusts_cuts(&self) -> bool {
        !self.distrusts_cuts
    }

    pub fn exact(&self, z: Complex64) -> B {
        B::from_double(DoubleBall::exact(z), self.bits)
    }

    /// Computes the operations of `slots` that depend on an input.
    pub fn run(&mut self, slots: Range<Slot>, inputs: &[B]) {
        self.execute(slots, true, inputs);
    }

    /// Runs the whole tape at exact inputs.
    pub fn run_at(&mut self, inputs: &[Complex64]) {
        let inputs: SmallVec<[B; 4]> = inputs.iter().map(|&z| self.exact(z)).collect();
        self.run(0..self.values.len(), &inputs);
    }

    /// Runs the whole tape at the decimals that the inputs spell. The caller has to see to the sides of cuts.
    pub fn run_at_decimals(&mut self, inputs: &[Complex64]) {
        (self.distrusts_cuts, self.is_sampling) = (false, false);
        let decimal = |z: &Complex64| match (B::decimal(z.re, self.bits), z.im) {
            (re, 0.0) => re,
            (re, im) => re.plus(&B::decimal(im, self.bits).times(&self.exact(I))),
        };
        let inputs: SmallVec<[B; 4]> = inputs.iter().map(decimal).collect();
        self.run(0..self.values.len(), &inputs);
    }

    fn execute(&mut self, slots: Range<Slot>, varying: bool, inputs: &[B]) {
        charge(1 + slots.len() as u64 / 2);
        for slot in slots.filter(|&slot| self.tape.varies[slot] == varying) {
            let values = &self.values;
            self.values[slot] = match self.tape.ops[slot] {
                Op::Input(index) => inputs[index].clone(),
                Op::Number(Number::Exact(ref value)) => B::rational(value, self.bits),
                Op::Number(Number::Float(value)) => B::decimal(value, self.bits),
                Op::Pi => B::pi(self.bits),
                Op::I => self.exact(I),
                Op::Add(a, b) => values[a].plus(&values[b]),
                Op::Multiply(a, b) => values[a].times(&values[b]),
                Op::Recip(a) => values[a].recip(),
                Op::WholePower(_, 0) => self.exact(ONE),
                Op::WholePower(a, n) => whole_power(&values[a], n, B::times),
                Op::Power(a, b) => values[a].pow(&values[b]),
                Op::Sqrt(a) => values[a].sqrt(),
                Op::Exp(a) => values[a].exp(),
                Op::RealPart(a) => values[a].real_part(),
                Op::Select(test, a, b) => match values[test].is_positive() {
                    Some(holds) => values[if holds { a } else { b }].clone(),
                    None => {
                        values[b].plus(&values[a].minus(&values[b]).times(&self.exact(ONE / 2.0).with_radius(-1.0)))
                    }
                },
                Op::Elementary(function, a) => values[a].elementary(function),
                Op::Special(function, ref slots) => {
                    let arguments: SmallVec<[&B; 6]> = slots.iter().map(|&slot| &values[slot]).collect();
                    B::special(function, &arguments, self.bits).unwrap_or_else(|| {
                        B::from_double(
                            special_ball(function, &self.doubles(slots), varying && self.is_sampling),
                            self.bits,
                        )
                    })
                }
                Op::Callback(ref value, u) => B::from_double(declared(value, self.doubles(&[u])[0]), self.bits),
                Op::Integral(..) if let Some(&known) = self.earlier.get(slot) => B::from_double(known, self.bits),
                Op::Integral(ref integrand, ref parameters) => {
                    let parameters: Vec<_> = self.doubles(parameters).iter().map(|ball| ball.centre).collect();
                    B::from_double(integrand.integrate(&parameters), self.bits)
                }
                Op::Roots(ref coefficients) => {
                    let roots = self.roots(coefficients);
                    self.values[slot..][..roots.len()].clone_from_slice(&roots);
                    continue;
                }
                Op::FurtherRoot => continue,
                Op::NthRoot(k, ref slots) => {
                    let coefficients: Vec<B> = slots.iter().map(|&slot| values[slot].clone()).collect();
                    nth_root(&coefficients, k, self.bits)
                        .unwrap_or_else(|| B::from_double(DoubleBall::UNDEFINED, self.bits))
                }
            };
            if self.distrusts_cuts && self.may_meet_cut(&self.tape.ops[slot]) {
                self.values[slot] = self.values[slot].with_radius(f64::INFINITY);
            }
        }
    }

    #[cold]
    fn may_meet_cut(&self, op: &Op) -> bool {
        let is_aside = |z: &B| z.is_right_of_zero() || z.negated().is_right_of_zero();
        let is_off_the_line = |slot: Slot| is_aside(&self.values[slot].times(&self.exact(I)));
        match *op {
            Op::Sqrt(a) | Op::Power(a, _) | Op::Elementary(Function::Ln, a) => {
                !self.values[a].is_right_of_zero() && !is_off_the_line(a)
            }
            Op::Elementary(Function::Atan | Function::Acot | Function::Asinh | Function::Acsch, a) => {
                !is_aside(&self.values[a])
            }
            Op::Elementary(function, a) => function.is_inverse() && !is_off_the_line(a),
            Op::Special(function, ref slots) => {
                function >= Function::Ei && slots.last().is_some_and(|&a| !is_off_the_line(a))
            }
            _ => false,
        }
    }

    fn doubles(&self, slots: &[Slot]) -> SmallVec<[DoubleBall; 6]> {
        slots.iter().map(|&slot| self.values[slot].to_double().settled()).collect()
    }

    /// The roots in doubles, polished by Newton's iteration, whose last step bounds their error.
    fn roots(&self, coefficients: &[Slot]) -> Vec<B> {
        let centres: Vec<_> = self.doubles(coefficients).iter().map(|ball| ball.centre).collect();
        let polish = |root: B, _| {
            let root = root.with_radius(f64::NEG_INFINITY);
            let horner = |(value, slope): (B, B), &c: &Slot| {
                (value.times(&root).plus(&self.values[c]), slope.times(&root).plus(&value))
            };
            let (value, slope) = coefficients.iter().rev().fold((self.exact(ZERO), self.exact(ZERO)), horner);
            let step = value.times(&slope.recip());
            let next = root.minus(&step);
            next.with_radius(log_sum(step.log2().0, next.log2().1))
        };
        let mut roots = vec![ZERO; centres.len() - 1];
        approximate_roots(&centres, &mut roots);
        roots.into_iter().map(|z| (0..(self.bits / 13).ilog2()).fold(self.exact(z), polish)).collect()
    }
}

#[inline]
pub(super) fn whole_power<T: Clone>(base: &T, n: u64, times: impl Fn(&T, &T) -> T) -> T {
    (0..n.ilog2()).rev().fold(base.clone(), |power, bit| {
        let square = times(&power, &power);
        if n >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

/// The Aberth-Ehrlich iteration for the polynomial with these coefficients, lowest first.
pub(crate) fn approximate_roots(coefficients: &[Complex64], roots: &mut [Complex64]) {
    let degree = coefficients.len() - 1;
    let bound = |k: usize| (coefficients[k] / coefficients[degree]).norm().powf(1.0 / (degree - k) as f64);
    let radius = (0..degree).map(bound).fold(1e-30, f64::max);
    for (k, root) in roots.iter_mut().enumerate() {
        *root = Complex64::from_polar(radius, 0.4 + TAU * k as f64 / degree as f64);
    }
    for _ in 0..200 {
        charge((degree * degree) as u64);
        let mut has_moved = false;
        for k in 0..degree {
            let z = roots[k];
            let (value, slope) = coefficients.iter().rev().fold((ZERO, ZERO), |(v, s), c| (v * z + c, s * z + v));
            let repulsion: Complex64 = (0..degree).filter(|&j| j != k).map(|j| recip(z - roots[j])).sum();
            let step = value * recip(slope - value * repulsion);
            roots[k] -= step;
            has_moved |= size(step) > 1e-10 * size(z);
        }
        if !has_moved {
            break;
        }
    }
}

/// The value of a declared function, which is trusted to twelve digits.
fn declared(value: &crate::expr::Callback, u: DoubleBall) -> DoubleBall {
    let centre = if u.centre.im == 0.0 { value(u.centre.re) } else { f64::NAN };
    let change =
        if u.radius > 1e-13 * size(u.centre) { 2.0 * (value(u.centre.re + u.radius) - centre).abs() } else { 0.0 };
    DoubleBall { centre: centre.into(), radius: 1e-12 * centre.abs() + change + 1e-300 }
}
