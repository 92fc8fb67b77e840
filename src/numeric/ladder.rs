//! Raises the precision until a ball answers a question about a value.
//!
//! A ball that excludes 0 proves a value to be non-zero. Nothing numeric proves a zero, so one rule stands in for a
//! proof: a quantity counts as zero if [`ZERO_BITS`] cannot tell it from zero, and no part of the computation could
//! hide at that precision. The rule serves for the value, its imaginary part, and the distance of an argument from a cut.

use num_complex::Complex64;

use super::axis::{Axis, trusted_axis};
use super::ball::{Ball, DoubleBall};
use super::complex::{ZERO, real};
use super::evaluate::decide_cases;
use super::hiding::{hidden_depth, with_small_parts_apart};
use super::long_ball::LongBall;
use super::machine::Machine;
use super::tape::{Op, Slot, Tape};
use crate::budget::{attempt, remaining};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};

/// The precisions, in bits, that are tried after doubles.
pub(super) const PRECISIONS: [usize; 3] = [128, 640, ZERO_BITS];
const ZERO_BITS: usize = 3200;
/// Those that are tried only where a part may hide, and the work that each may take.
const DEEP_PRECISIONS: [usize; 2] = [12_800, 51_200];
const DEEP_WORK: u64 = 15_000_000;

/// The power of its smallest part up to which a value is looked for: sin(tan ε) - tan(sin ε) begins with ε⁷.
const HIDDEN_ORDER: f64 = 16.0;
/// The relative error that is put up with where quadrature or a function in doubles allows no better.
pub(super) const ROUGH_TOLERANCE: f64 = 1e-9;

/// What is asked of a value.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The relative radius.
    tolerance: f64,
    /// The precision from which an argument that cannot be told from a cut is on it.
    cut_bits: usize,
    /// The same for a real or imaginary part of the value to be zero; 0 if the parts do not matter.
    part_bits: usize,
}

impl Goal {
    /// The margin covers the radii of special functions in doubles, which are estimates.
    pub(crate) const NONZERO: Goal = Goal { tolerance: 1e-6, cut_bits: ZERO_BITS, part_bits: 0 };
    pub(crate) const SIGN: Goal = Goal { part_bits: ZERO_BITS, ..Goal::NONZERO };
    pub(super) const ESTIMATE: Goal = Goal { tolerance: 1e-12, cut_bits: PRECISIONS[1], part_bits: 0 };
    pub(super) const DIGITS: Goal = Goal { tolerance: 3e-14, part_bits: PRECISIONS[0], ..Goal::ESTIMATE };
}

/// What the precisions have shown.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reading {
    Zero,
    /// A value other than zero, and a bound on its error. A part is 0 only if it counts as zero, or the goal leaves it
    /// open. Beyond the range of doubles a part is an infinity or the least double, of the right sign.
    Apart(Complex64, f64),
    /// The narrowest ball that was found, if any. It does not reach the goal.
    Open(Option<(Complex64, f64)>),
}

/// Reads a constant. `is_zero_by_algebra` is asked once, if the first precisions cannot tell it from zero.
pub(crate) fn read_constant(f: &Expr, goal: Goal, is_zero_by_algebra: &dyn Fn() -> bool) -> Reading {
    read(&decide_cases(f, &[]), &[], goal, is_zero_by_algebra).unwrap_or(Reading::Open(None))
}

/// Reads `f` at the decimals that `values` spell.
pub(super) fn read(
    f: &Expr,
    values: &[(Expr, Complex64)],
    goal: Goal,
    is_zero_by_algebra: &dyn Fn() -> bool,
) -> Result<Reading> {
    let mut ladder = Ladder::new(f, values, goal)?;
    if let Some(reading) = ladder.in_doubles().or_else(|| ladder.at(PRECISIONS[0])) {
        return Ok(reading);
    }
    if ladder.may_vanish && is_zero_by_algebra() {
        return Ok(Reading::Zero);
    }
    if let Some(reading) = ladder.climb(&PRECISIONS[1..]) {
        return Ok(reading);
    }
    if ladder.hides_at(ZERO_BITS) {
        let apart = Some(with_small_parts_apart(&f.with_exact_numbers())).filter(|apart| apart != f);
        let other = apart.and_then(|apart| Ladder::new(&apart, values, goal).ok()?.climb(&PRECISIONS));
        if let Some(reading) = other.or_else(|| ladder.climb(&DEEP_PRECISIONS)) {
            return Ok(reading);
        }
    }
    Ok(Reading::Open(ladder.best.map(|ball| (ball.centre, ball.radius))))
}

struct Ladder {
    tape: Tape,
    slot: Slot,
    inputs: Vec<Complex64>,
    goal: Goal,
    /// All values in doubles.
    doubles: Vec<DoubleBall>,
    /// The narrowest ball so far that rests on no guess.
    best: Option<DoubleBall>,
    /// Of the last precision: whether its ball is finite and holds zero, the logarithm of its radius, how deep a part
    /// can hide, and whether a part in doubles kept it from improving.
    may_vanish: bool,
    radius: f64,
    depth: f64,
    has_stalled: bool,
}

impl Ladder {
    fn new(f: &Expr, values: &[(Expr, Complex64)], goal: Goal) -> Result<Ladder> {
        let mut tape = Tape::new(values.iter().map(|(symbol, _)| symbol));
        let slot = tape.value(f)?;
        if let Some(symbol) = tape.inputs.get(values.len()) {
            return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
        }
        let inputs = values.iter().map(|&(_, value)| value).collect();
        Ok(Ladder {
            tape,
            slot,
            inputs,
            goal,
            doubles: Vec::new(),
            best: None,
            may_vanish: true,
            radius: f64::INFINITY,
            depth: 0.0,
            has_stalled: false,
        })
    }

    fn has(&self, test: fn(&Op) -> bool) -> bool {
        self.tape.ops.iter().any(test)
    }

    fn hides_at(&self, bits: usize) -> bool {
        HIDDEN_ORDER * self.depth > bits as f64
    }

    fn in_doubles(&mut self) -> Option<Reading> {
        let mut machine = Machine::in_doubles(&self.tape);
        machine.run_at_decimals(&self.inputs);
        self.doubles = machine.values;
        let axis = trusted_axis(&self.tape, &self.doubles, self.slot)?;
        let DoubleBall { centre, radius } = self.doubles[self.slot];
        let centre = match axis {
            Axis::ORIGIN if radius.is_finite() => return Some(Reading::Zero),
            Axis::REAL => real(centre.re),
            Axis::IMAGINARY => Complex64::new(0.0, centre.im),
            _ => centre,
        };
        let ball = Some(DoubleBall { centre, radius }).filter(|ball| ball.centre.is_finite() && radius.is_finite())?;
        self.best = Some(ball);
        let is_rough = self.has(|op| matches!(op, Op::Integral(..) | Op::Callback(..)));
        let attainable = if is_rough {
            ROUGH_TOLERANCE
        } else if self.has(|op| matches!(op, Op::Special(..))) {
            1e-12
        } else {
            0.0
        };
        let tolerance = self.goal.tolerance.max(attainable);
        let has_parts = self.goal.part_bits == 0
            || axis != Axis::UNKNOWN
            || radius <= tolerance.max(1e-11) * centre.re.abs().min(centre.im.abs());
        (ball.is_within(tolerance) && centre != ZERO && has_parts).then_some(Reading::Apart(centre, radius))
    }

    fn climb(&mut self, precisions: &[usize]) -> Option<Reading> {
        precisions.iter().find_map(|&bits| match bits {
            _ if self.has_stalled => None,
            _ if bits > ZERO_BITS && (self.depth > HIDDEN_ORDER * bits as f64 || !self.hides_at(bits / 4)) => None,
            // Work is left for an answer from the narrowest ball, or for a refusal.
            _ => attempt((remaining() / 4 * 3).min(if bits > ZERO_BITS { DEEP_WORK } else { u64::MAX }), || {
                self.at(bits)
            })
            .ok()?,
        })
    }

    fn at(&mut self, bits: usize) -> Option<Reading> {
        let mut machine = Machine::<LongBall>::after(&self.doubles, &self.tape, bits);
        machine.run_at_decimals(&self.inputs);
        let (value, radius) = (&machine.values[self.slot], machine.values[self.slot].log2().1);
        let doubts = value.doubts();
        self.depth = hidden_depth(&self.tape, &machine.values);
        self.has_stalled = doubts.is_rough && radius > self.radius - 4.0 && bits > PRECISIONS[0];
        (self.may_vanish, self.radius) = (value.is_finite() && !value.excludes_zero(), radius);
        let is_sharp = has_kept_precision(&self.tape, &machine.values, bits);
        let rule_holds_from = |least: usize| bits >= least && !self.hides_at(bits) && is_sharp;
        if !value.is_finite() || doubts.has_guessed_side && !rule_holds_from(self.goal.cut_bits) {
            self.has_stalled &= !doubts.has_guessed_side;
            return None;
        }
        if value.is_zero() || self.may_vanish && !doubts.is_rough && rule_holds_from(ZERO_BITS) {
            return Some(Reading::Zero);
        }
        let tolerance = if doubts.is_rough { self.goal.tolerance.max(ROUGH_TOLERANCE) } else { self.goal.tolerance };
        // Beside ten digits of the whole, a number may leave out a part that it has not found.
        let is_number = self.goal.part_bits < ZERO_BITS;
        let is_final = is_number && (bits >= ZERO_BITS || doubts.is_rough || bits as f64 > 2.0 * self.depth + 53.0);
        let part = |part: LongBall| match part.excludes_zero() {
            true => {
                (is_final || self.goal.part_bits == 0 || part.accuracy() > -tolerance.log2()).then(|| in_range(&part))
            }
            false => {
                let counts_as_zero = !doubts.is_rough && rule_holds_from(self.goal.part_bits);
                (part.is_zero() || self.goal.part_bits == 0 || is_final || counts_as_zero).then_some(0.0)
            }
        };
        let ball = value.to_double();
        if let (true, Some(re), Some(im)) =
            (value.accuracy() > -tolerance.log2(), part(value.real_part()), part(value.imaginary_part()))
        {
            let centre = Complex64::new(re, im);
            return Some(Reading::Apart(centre, ball.radius + (centre - ball.centre).norm()));
        }
        let is_narrower = |ball: &DoubleBall| ball.radius < self.best.map_or(f64::INFINITY, |best| best.radius);
        self.best = Some(ball).filter(|ball| ball.centre.is_finite()).filter(is_narrower).or(self.best);
        None
    }
}

/// The double of a real ball that excludes zero; the least one for a value below their range.
fn in_range(part: &LongBall) -> f64 {
    let sign = part.elementary(Function::Sign).to_double().centre.re;
    part.to_double().centre.re.abs().max(f64::from_bits(1)).copysign(sign)
}

/// Whether every special function has a fair share of the precision. Otherwise a ball round zero says nothing.
fn has_kept_precision(tape: &Tape, values: &[LongBall], bits: usize) -> bool {
    let mut calls =
        tape.ops.iter().zip(values).filter(|(op, ball)| matches!(op, Op::Special(..)) && !ball.doubts().is_rough);
    calls.all(|(_, ball)| if ball.excludes_zero() { ball.accuracy() } else { -ball.log2().1 } > bits as f64 / 4.0)
}
