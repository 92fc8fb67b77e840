//! The value of one output at one point, in wide arithmetic; on a singular point, its limit from several directions.

use super::widened::{ENOUGH_BITS, UNDERFLOW, Widened, is_sharp};
use crate::numeric::Precision::{self, High, Low};
use crate::numeric::{Analytic, WideBall, draw};

/// Ten digits, which do where a special function is known only in doubles.
const ROUGH_BITS: f64 = 33.0;
/// An imaginary part this small beside the real one is the error of a constant or a function in doubles.
const IMAGINARY_NOISE: f64 = 1e-13;
/// The binary logarithm of a radius within which a value that the highest precision cannot tell from zero is zero.
const ZERO_RADIUS: f64 = -700.0;
/// The relative step, as a binary logarithm, that measures how an output changes.
const SHIFT: i64 = -8;
/// The steps off a singular point. The first settles, at little cost, whatever does not cancel. The others leave ever
/// fewer bits to cancel, and serve a limit that is approached ever more slowly.
const STEPS: [(Precision, i64); 4] = [(Low, -4096), (Low, -60), (High, -120), (High, -400)];
/// The bits by which an output shrinks from step to step if it tends to zero, and grows at a pole, even of a logarithm.
const FALL: f64 = 10.0;
const GROWTH: f64 = 0.25;
/// An input below this may be too small for any precision to resolve.
const TINY_INPUT: f64 = 1e-60;

pub(super) enum Outcome {
    Real(f64),
    NotReal,
    /// It grows without bound towards the point.
    Pole,
    /// It has values nearby, but no limit was found.
    Unsettled,
    Unknown,
}

pub(super) struct Point<'a> {
    pub formula: &'a Widened,
    pub output: usize,
    pub inputs: &'a [f64],
    /// Whether each input may be moved.
    pub may_move: &'a [bool],
}

/// Why the point itself has no value.
enum Failure {
    Singular,
    /// Too few digits are left.
    Blurred,
}

/// What the output is at one step from the point, in the directions in which it is real.
enum Around {
    Agrees(f64),
    /// The binary logarithms of its least and its largest size.
    Differs(f64, f64),
    Unknown,
}

fn outcome(z: &WideBall) -> Outcome {
    let value = z.to_complex();
    let is_real = z.is_real() || value.im.abs() < IMAGINARY_NOISE * value.re.abs();
    if is_real { Outcome::Real(value.re) } else { Outcome::NotReal }
}

impl Point<'_> {
    pub(super) fn value(&self) -> Outcome {
        let limit = match self.directly() {
            Ok(outcome) => return outcome,
            Err(Failure::Singular) => self.limit(),
            Err(Failure::Blurred) => Outcome::Unsettled,
        };
        let has_tiny_input = self.inputs.iter().any(|&x| x != 0.0 && x.abs() < TINY_INPUT);
        if !has_tiny_input || matches!(limit, Outcome::Real(_) | Outcome::Pole) {
            return limit;
        }
        // A limit other than zero is as good as the value so close by.
        let agreed = STEPS[1..3].iter().find_map(|&(precision, step)| match self.around(precision, step, TINY_INPUT) {
            Around::Agrees(value) if value != 0.0 => Some(value),
            _ => None,
        });
        agreed.map_or(limit, Outcome::Real)
    }

    #[inline(never)]
    fn directly(&self) -> Result<Outcome, Failure> {
        let at =
            |precision| self.formula.run(self.output, precision, &|k| WideBall::decimal(self.inputs[k], precision));
        let low = at(Low);
        if is_sharp(&low) && !low.has_guessed {
            return Ok(outcome(&low));
        }
        let high = at(High);
        let (size, radius) = high.log2();
        if is_sharp(&high) || radius < size - ROUGH_BITS {
            return Ok(outcome(&high));
        }
        if radius < ZERO_RADIUS && !high.excludes_zero() {
            return Ok(Outcome::Real(0.0));
        }
        // Next to a zero of the function, the error need only be that of inputs with ten digits.
        if high.is_finite() {
            let change = self.moved(Low, SHIFT, 0, 0.0) - high.with_precision(Low);
            if change.excludes_zero() && radius < change.log2().0 - SHIFT as f64 - ROUGH_BITS {
                return Ok(outcome(&high));
            }
        }
        Err(if high.is_finite() { Failure::Blurred } else { Failure::Singular })
    }

    fn limit(&self) -> Outcome {
        let (mut outcome, mut before) = (Outcome::Unknown, None);
        for (precision, step) in STEPS {
            match self.around(precision, step, 0.0) {
                Around::Agrees(value) if value.is_infinite() => return Outcome::Pole,
                Around::Agrees(value) => return Outcome::Real(value),
                Around::Differs(least, _) if least > -UNDERFLOW => return Outcome::Pole,
                Around::Differs(least, largest) if step != STEPS[0].1 => {
                    outcome = match before.replace((least, largest)) {
                        Some((_, earlier)) if least > earlier + GROWTH && least > 0.0 => Outcome::Pole,
                        Some((earlier, _)) if largest < earlier - FALL => Outcome::Real(0.0),
                        _ => Outcome::Unsettled,
                    };
                }
                _ => {}
            }
        }
        outcome
    }

    /// An input below `negligible` moves as far as 0 does.
    #[inline(never)]
    fn around(&self, precision: Precision, step: i64, negligible: f64) -> Around {
        // Any two inputs move alike in one pair of opposite directions, and against each other in another.
        let pairs = 1 + self.inputs.len().max(2).next_power_of_two().ilog2();
        let (mut first, mut count, mut agrees) = (None, 0, true);
        let (mut least, mut largest) = (f64::INFINITY, f64::NEG_INFINITY);
        for direction in 0..2 * pairs {
            let value = self.moved(precision, step, direction, negligible);
            let (size, radius) = value.log2();
            if !value.excludes_zero() && radius >= ZERO_RADIUS {
                return Around::Unknown;
            }
            if value.is_real() {
                let (gap, noise) = (value - *first.get_or_insert(value)).log2();
                let allowed = if value.excludes_zero() { (size - ENOUGH_BITS).max(UNDERFLOW) } else { ZERO_RADIUS };
                agrees &= gap.max(noise) < allowed;
                (least, largest, count) = (least.min(size.max(radius)), largest.max(size.max(radius)), count + 1);
            }
        }
        match first.filter(|_| count > 1) {
            Some(first) if agrees => {
                Around::Agrees(if first.excludes_zero() { first.to_complex().re + 0.0 } else { 0.0 })
            }
            Some(_) => Around::Differs(least, largest),
            None => Around::Unknown,
        }
    }

    /// The output with each input moved by about 2^`step` of itself. Odd directions are opposite to the even ones.
    fn moved(&self, precision: Precision, step: i64, direction: u32, negligible: f64) -> WideBall {
        self.formula.run(self.output, precision, &|k| {
            let x = WideBall::decimal(self.inputs[k], precision);
            let is_zero = self.inputs[k].abs() <= negligible;
            if !self.may_move[k] || is_zero && step == SHIFT {
                return x;
            }
            let is_reversed = ((2 * k) >> (direction / 2) ^ direction as usize) & 1 == 1;
            let share = (1.0 + draw((direction / 2).into(), k)) * if is_reversed { -1.0 } else { 1.0 };
            let unit = if is_zero { x.whole(1) } else { x };
            x + (unit * WideBall::around(share.into(), 0.0, precision)).scaled(step)
        })
    }
}
