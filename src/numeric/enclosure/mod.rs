//! Enclosures: sets that hold every value of an expression in one variable over an interval or a complex rectangle.
//!
//! They are sure but may be far too wide, most of all where terms cancel. A function that has no rule of its own is
//! enclosed by the mean value theorem, through the enclosure of its derivative.

mod bounds;
mod monotone;
mod oscillating;
mod patch;

use super::ball::{Ball, DoubleBall, of_reciprocal};
use super::long_ball::LongBall;
use super::machine::Machine;
use super::tape::{Op, Slot, Tape};
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::expr::Function::{self, Floor, *};
use crate::number::Number;
pub(crate) use bounds::Bounds;
pub(crate) use monotone::monotone_image;
pub(crate) use patch::Patch;

/// How many derivatives deep the mean value theorem is applied.
const MAX_SLOPES: u8 = 2;
/// The precision of constants that cancel in doubles.
const CONSTANT_BITS: usize = 256;
/// By how much the enclosure of a part has to exceed its values at both ends to count as a possible peak.
const PEAK_RATIO: f64 = 16.0;
/// The share of an interval on which its enclosures are tried for tightness.
const PROBE: f64 = 1e-6;
/// How far beyond an interval, as a share of it, the foot of a peak is sought.
const OVERHANG: f64 = 0.125;

pub(crate) struct Enclosure {
    tape: Tape,
    result: Slot,
    /// The last run on the real line, and the last one beside it.
    along: Vec<Patch>,
    beside: Vec<Patch>,
    /// For each call that is enclosed through its derivative, the call itself and that derivative.
    slopes: Vec<(Slot, Tape, Enclosure)>,
}

impl Enclosure {
    /// For an expression that holds no symbol but `x`.
    pub fn new(f: &Expr, x: &Expr) -> Result<Enclosure> {
        Enclosure::with_slopes(f, x, MAX_SLOPES)
    }

    fn with_slopes(f: &Expr, x: &Expr, depth: u8) -> Result<Enclosure> {
        let mut tape = Tape::new([x]);
        let result = tape.value(f)?;
        if let Some(symbol) = tape.inputs.get(1) {
            return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
        }
        let slope = |(slot, op): (Slot, &Op)| {
            let (function, orders) = match op {
                Op::Elementary(function, _) if function.is_inverse() => (*function, &[][..]),
                Op::Special(function, arguments) => (*function, arguments.split_last()?.1),
                _ => return None,
            };
            let number = |&slot: &Slot| if let Op::Number(n) = &tape.ops[slot] { Some(n.clone().into()) } else { None };
            let arguments: Vec<Expr> = orders.iter().map(number).chain([Some(x.clone())]).collect::<Option<_>>()?;
            let (derivative, mut call) = (function.partial(&arguments, orders.len())?, Tape::new([x]));
            call.value(&Expr::call(function, arguments)).ok()?;
            Some((slot, call, Enclosure::with_slopes(&derivative, x, depth - 1).ok()?))
        };
        let is_wanted =
            |(slot, op): &(Slot, &Op)| depth > 0 && tape.varies[*slot] && !matches!(op, Op::Special(HypPFQ, _));
        let slopes = tape.ops.iter().enumerate().filter(is_wanted).filter_map(slope).collect();
        let along = constants(&tape);
        Ok(Enclosure { beside: along.clone(), along, tape, result, slopes })
    }

    /// The values for `x` in a real interval.
    pub fn over(&mut self, x: Bounds) -> Patch {
        self.run(Patch::real(x), false)
    }

    /// The values on a rectangle round the interval of the last call of [`Enclosure::over`], continued from there.
    pub fn round(&mut self, x: Patch) -> Patch {
        self.run(x, true)
    }

    /// Whether a part of the expression may rise far above its values at or beyond the ends of `x`, or makes a steep step
    /// between them, of which two make a peak. Where its argument cancels, the enclosures say nothing of that.
    pub fn may_peak(&mut self, x: Bounds) -> bool {
        // A peak on an end shows only against the values beyond it.
        let beyond = [x.low - OVERHANG * x.width().min(x.low.abs()), x.high + OVERHANG * x.width()];
        let [before, after] = beyond.map(|point| self.parts_over(Bounds::point(point)));
        let [first, second, whole] = [Bounds::point(x.low), Bounds::point(x.high), x].map(|x| self.parts_over(x));
        let peaks = |slot: Slot| {
            let height = |parts: &[Patch]| parts[slot].modulus().high;
            height(&whole) > PEAK_RATIO * height(&first).max(height(&second)).min(height(&before).max(height(&after)))
        };
        let crosses = |a: Slot| whole[a].is_real() && first[a].re.sign() != second[a].re.sign();
        let steps = |a: Slot| crosses(a) && whole[a].re.width() > PEAK_RATIO;
        let suspect = |(slot, op): (Slot, &Op)| {
            let (argument, is_suspect) = match *op {
                Op::Exp(a) => (a, peaks(slot) || steps(a)),
                Op::Recip(a) | Op::Power(a, _) => (a, peaks(slot)),
                Op::Elementary(Sign | Abs, a) => (a, crosses(a)),
                Op::Elementary(Floor, a) => {
                    (a, first[slot].re.high < whole[slot].re.high || whole[slot].re.low < first[slot].re.low)
                }
                Op::Select(test, ..) => (test, whole[test].re.low <= 0.0 && whole[test].re.high > 0.0),
                Op::Elementary(Tanh | Atan | Cosh, a) => (a, steps(a)),
                Op::Special(Erf | Erfc, ref arguments) => (arguments[0], peaks(slot) || steps(arguments[0])),
                _ => return None,
            };
            (is_suspect && whole[slot].is_real()).then_some(argument)
        };
        let suspects: Vec<Slot> =
            self.tape.ops.iter().enumerate().filter(|(slot, _)| self.tape.varies[*slot]).filter_map(suspect).collect();
        // Next to an end, a tight enclosure is about as wide as the values differ.
        let is_tight = |(end, inwards): (f64, f64)| {
            let inner = end + inwards * PROBE * x.width();
            let [a, b, between] =
                [Bounds::point(end), Bounds::point(inner), Bounds::point(end).hull(Bounds::point(inner))]
                    .map(|x| self.parts_over(x));
            suspects.iter().any(|&slot| {
                let (size, change) = (a[slot].modulus(), (a[slot].centre() - b[slot].centre()).norm());
                let is_sharp = a[slot].diameter() <= PROBE * size.high;
                size.low > 1e300 || is_sharp && between[slot].diameter() <= PEAK_RATIO * change.max(PROBE * size.high)
            })
        };
        !suspects.is_empty() && [(x.low, 1.0), (x.high, -1.0)].into_iter().any(is_tight)
    }

    fn parts_over(&mut self, x: Bounds) -> Vec<Patch> {
        self.over(x);
        self.along.clone()
    }

    fn run(&mut self, x: Patch, is_beside: bool) -> Patch {
        charge(self.tape.ops.len() as u64 * if is_beside { 3 } else { 1 });
        for slot in 0..self.tape.ops.len() {
            if self.tape.varies[slot] {
                let value = self.operation(slot, x, is_beside);
                (if is_beside { &mut self.beside } else { &mut self.along })[slot] = value;
            }
        }
        (if is_beside { &self.beside } else { &self.along })[self.result]
    }

    fn operation(&mut self, slot: Slot, x: Patch, is_beside: bool) -> Patch {
        let (values, along) = (if is_beside { &self.beside } else { &self.along }, &self.along);
        let is_on_cut = |a: Slot| along[a].is_real() && along[a].re.high < 0.0;
        let (function, orders, a) = match self.tape.ops[slot] {
            Op::Input(_) => return x,
            Op::Add(a, b) => return values[a] + values[b],
            Op::Multiply(a, b) => return values[a] * values[b],
            Op::Recip(a) => return values[a].recip(),
            Op::WholePower(a, n) => return values[a].whole_power(n),
            Op::Power(a, b) => return (values[a].ln(is_on_cut(a)) * values[b]).exp(),
            Op::Sqrt(a) => return values[a].sqrt(is_on_cut(a)),
            Op::Exp(a) => return values[a].exp(),
            Op::Elementary(Ln, a) => return values[a].ln(is_on_cut(a)),
            Op::RealPart(a) => return values[a].mapped(values[a].re, Bounds::ZERO, !is_beside),
            Op::Select(test, a, b) => {
                let (test, a, b) = (along[test], values[a], values[b]);
                return match () {
                    () if test.is_real() && test.re.low > 0.0 => a,
                    () if test.re.high <= 0.0 || test.im.excludes_zero() => b,
                    () => Patch { re: a.re.hull(b.re), im: a.im.hull(b.im), is_smooth: false },
                };
            }
            Op::Elementary(function, a) => (function, &[][..], a),
            Op::Special(LambertBranch, ref arguments) => (LambertBranch, &arguments[1..], arguments[0]),
            Op::Special(function, ref arguments) => {
                (function, &arguments[..arguments.len() - 1], arguments[arguments.len() - 1])
            }
            _ => return Patch::UNKNOWN,
        };
        let number =
            |&slot: &Slot| if let Op::Number(n) = &self.tape.ops[slot] { Some(Number::to_f64(n)) } else { None };
        let Some(orders) = orders.iter().map(number).collect::<Option<smallvec::SmallVec<[f64; 5]>>>() else {
            return Patch::UNKNOWN;
        };
        let (u, on_line) = (values[a], along[a]);
        by_rule(function, &orders, u, on_line, is_beside).unwrap_or_else(|| {
            match self.slopes.iter_mut().find(|(own, ..)| *own == slot) {
                Some((_, call, slope)) if function.is_entire_special() || on_line.is_real() => {
                    by_mean_value(call, slope, u, on_line)
                }
                _ => Patch::UNKNOWN,
            }
        })
    }
}

/// The image of `u`, which is or surrounds the values `on_line` for real inputs.
fn by_rule(function: Function, orders: &[f64], u: Patch, on_line: Patch, is_beside: bool) -> Option<Patch> {
    let piece = |re: Bounds| u.mapped(re, Bounds::ZERO, on_line.is_real() && re.low == re.high);
    Some(match function {
        Abs if on_line.is_real() && on_line.excludes_zero() => {
            if on_line.re.low > 0.0 {
                u
            } else {
                -u
            }
        }
        Abs => u.mapped(u.modulus(), Bounds::ZERO, !is_beside && u.excludes_zero()),
        Sign if on_line.is_real() => {
            let sign = |x: f64| f64::from(i8::from(x > 0.0) - i8::from(x < 0.0));
            piece(Bounds::new(sign(on_line.re.low), sign(on_line.re.high)))
        }
        Floor if on_line.is_real() => piece(Bounds::new(on_line.re.low.floor(), on_line.re.high.floor())),
        _ if let Some(direct) = of_reciprocal(function) => {
            by_rule(direct, orders, u.recip(), on_line.recip(), is_beside)?
        }
        _ if u.is_real()
            && let Some(image) = monotone_image(function, orders, u.re) =>
        {
            u.mapped(image.re, image.im, image.is_smooth)
        }
        _ if function.is_bessel() || function.is_airy() || function == HyperU => {
            oscillating::image(function, orders, u)
        }
        Sin => u.sin(),
        Cos => u.cos(),
        Tan => u.sin() * u.cos().recip(),
        Sinh => -u.times_i().sin().times_i(),
        Cosh => u.times_i().cos(),
        Tanh => {
            // The exponential is the one that stays small.
            let side = Patch::real(Bounds::point(u.centre().re.signum()));
            let sum = ((-u - u) * side).exp() + Patch::ONE;
            side * (sum.recip() + sum.recip() - Patch::ONE)
        }
        _ => return None,
    })
}

/// F(u) lies in F(c) + F'(u)·(u - c), for a point c of the values `on_line`.
fn by_mean_value(call: &Tape, slope: &mut Enclosure, u: Patch, on_line: Patch) -> Patch {
    let centre = on_line.centre();
    let along = slope.run(on_line, false);
    let rate = if u.is_real() { along } else { slope.run(u, true) };
    if !rate.is_smooth || !centre.is_finite() {
        return Patch::UNKNOWN;
    }
    let mut machine = Machine::in_doubles(call);
    machine.run_at(&[centre]);
    Patch::from_ball(machine.values[call.ops.len() - 1].settled())
        + rate * (u - Patch::from_ball(DoubleBall::exact(centre)))
}

/// The values of the operations that depend on no input.
fn constants(tape: &Tape) -> Vec<Patch> {
    let mut balls = Machine::in_doubles(tape).values;
    let cancels =
        |(slot, op): (Slot, &Op)| matches!(op, Op::Add(..)) && !tape.varies[slot] && !balls[slot].is_within(1e-12);
    if tape.ops.iter().enumerate().any(cancels) {
        balls = Machine::<LongBall>::new(tape, CONSTANT_BITS).values.iter().map(Ball::to_double).collect();
    }
    // A long ball that underflows has no radius as a double.
    let patch = |(ball, op): (&DoubleBall, &Op)| match op {
        Op::I => Patch::ONE.times_i(),
        Op::Number(number) if number.is_zero() => Patch::real(Bounds::ZERO),
        _ if ball.centre.norm() < f64::MIN_POSITIVE => {
            Patch::from_ball(DoubleBall { radius: ball.radius + f64::MIN_POSITIVE, ..ball.settled() })
        }
        _ => Patch::from_ball(ball.settled()),
    };
    balls.iter().zip(&tape.ops).map(patch).collect()
}
