//! A running bound on the rounding error of a graph, as more nodes of it (Higham, *Accuracy and Stability of Numerical
//! Algorithms*, section 3.3).
//!
//! Errors are in units of the last place of 1. Only what follows a sum that may cancel needs a bound of its own.

use super::graph::{Value, Wire};
use super::operation::Operation::{self, *};
use super::operation::Unary::{self, *};
use super::sensitive::Sensitive;
use crate::expr::WordMap;

/// The error of a special function, and the error that stands for a jump which may have been missed.
const SPECIAL_ERROR: f64 = 16.0;
const MISSED_JUMP: f64 = 1e30;
/// Up to this exponent a power has only a few times the error of its base.
const MODERATE_EXPONENT: f64 = 16.0;

/// The arithmetic that a graph will run in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    Double,
    Float,
}

impl Width {
    pub(super) fn epsilon(self) -> f64 {
        if self == Width::Double { f64::EPSILON } else { f32::EPSILON.into() }
    }

    /// A small number that stays normal.
    pub(super) fn tiny(self) -> f64 {
        if self == Width::Double { 1e-300 } else { 1e-37 }
    }

    /// The factor by which errors may grow: it leaves ten digits of a double, and five of a float.
    pub(super) fn allowed_loss(self) -> f64 {
        if self == Width::Double { 65536.0 } else { 64.0 }
    }
}

#[derive(Clone, Copy)]
enum Error<'a> {
    None,
    /// A few units of the last place of the value itself.
    Rounding,
    Bound(Wire<'a>),
}

#[derive(Clone, Copy)]
struct Known<'a> {
    wire: Wire<'a>,
    error: Error<'a>,
    is_real: bool,
    is_nonnegative: bool,
}

impl<'a> Known<'a> {
    fn size(self) -> Wire<'a> {
        if self.is_nonnegative { self.wire } else { self.wire.abs() }
    }

    fn bound(self) -> Wire<'a> {
        match self.error {
            Error::None => self.wire.number(0.0),
            Error::Rounding => self.size(),
            Error::Bound(bound) => bound,
        }
    }

    /// The bound, if it can be more than rounding.
    fn excess(self) -> Wire<'a> {
        if self.is_sharp() { self.wire.number(0.0) } else { self.bound() }
    }

    fn is_exact(self) -> bool {
        matches!(self.error, Error::None)
    }

    fn is_sharp(self) -> bool {
        !matches!(self.error, Error::Bound(_))
    }
}

pub(super) struct Guard<'a> {
    any: Wire<'a>,
    width: Width,
    known: WordMap<Value, Known<'a>>,
}

impl<'a> Guard<'a> {
    pub(super) fn new(any: Wire<'a>, width: Width) -> Guard<'a> {
        Guard { any, width, known: WordMap::default() }
    }

    /// A bound on the error of `value`.
    pub(super) fn bound(&mut self, value: Value) -> Wire<'a> {
        self.analyse(value).bound()
    }

    /// `value` where it has kept its digits, else `fallback`.
    pub(super) fn checked(&mut self, value: Value, fallback: Wire<'a>) -> Wire<'a> {
        let known = self.analyse(value);
        (known.size() * self.width.allowed_loss() + self.width.tiny() - known.excess()).select(known.wire, fallback)
    }

    fn analyse(&mut self, value: Value) -> Known<'a> {
        let mut waiting = vec![value];
        while let Some(wire) = waiting.last().map(|&value| self.any.to(value)) {
            let operation = wire.operation().filter(|_| !self.known.contains_key(&wire.value));
            let operands = operation.as_ref().map_or(&[][..], Operation::operands);
            if let Some(&open) = operands.iter().find(|operand| !self.known.contains_key(operand)) {
                waiting.push(open);
                continue;
            }
            waiting.pop();
            let known = operation.map(|operation| self.result(wire, &operation.map(|operand| self.known[operand])));
            self.known.entry(wire.value).or_insert_with(|| known.unwrap_or_else(|| leaf(wire)));
        }
        self.known[&value]
    }

    fn result(&self, wire: Wire<'a>, operation: &Operation<Known<'a>>) -> Known<'a> {
        let (is_real, is_nonnegative) = signs(operation);
        let mut result = Known { wire, error: Error::Rounding, is_real, is_nonnegative };
        let is_sharp = operation.operands().iter().all(|operand| operand.is_sharp());
        let relative = |a: Known<'a>| a.excess() / (a.size() + self.width.tiny());
        result.error = match *operation {
            Negate([a]) | Unary(Abs, [a]) => a.error,
            Add([a, b]) | Subtract([a, b]) if a.is_exact() && b.is_exact() || is_sharp && is_nonnegative => {
                result.error
            }
            Add([a, b]) | Subtract([a, b]) if a.is_exact() || b.is_exact() => {
                Error::Bound(a.bound() + b.bound() + result.size())
            }
            Add([a, b]) | Subtract([a, b]) => Error::Bound(a.bound() + b.bound()),
            Unary(function, [a]) => self.function(function, a, result),
            Special(..) | Declared(..) | Root(..) => {
                let errors = operation.operands().iter().map(|&a| relative(a));
                Error::Bound(result.size() * errors.fold(wire.number(SPECIAL_ERROR), |sum, error| sum + error))
            }
            // A large exponent magnifies even the rounding of its base.
            Power([a, b]) if !a.is_exact() && b.wire.as_constant().is_none_or(|n| n.norm() > MODERATE_EXPONENT) => {
                let of_base = b.size() * a.bound() / (a.size() + self.width.tiny());
                Error::Bound(result.size() * (of_base + b.excess() + 1.0))
            }
            Select([_, a, b]) if a.is_sharp() && b.is_sharp() => result.error,
            _ if is_sharp => result.error,
            Select([test, a, b]) => Error::Bound(test.wire.select(a.bound(), b.bound())),
            // Two factors that are all error may both come out as 0.
            Multiply([a, b]) => {
                Error::Bound(a.excess() * b.size() + b.excess() * (a.size() + a.excess() * self.width.epsilon()))
            }
            Divide([a, b]) => Error::Bound((a.excess() + result.size() * b.excess()) / b.size()),
            Hypot([a, b]) => Error::Bound(a.bound() + b.bound()),
            Atan2([y, x]) => {
                let spread = y.bound() * x.size() + x.bound() * y.size();
                Error::Bound(spread / (x.wire * x.wire + y.wire * y.wire + self.width.tiny()) + result.size())
            }
            Power([a, b]) => Error::Bound(result.size() * (b.size() * relative(a) + b.excess() + 1.0)),
            MultiplyAdd(_) => unreachable!("only tapes have it"),
        };
        if let (Some(points), [.., a]) = (Sensitive::of(operation), operation.operands())
            && !a.is_exact()
        {
            // On a zero the value says nothing of the slope.
            let slope = result.size() * points.nearness(a.wire, self.width.tiny());
            result.error = Error::Bound(result.bound() + a.bound() * result.size().select(slope, wire.number(1.0)));
        }
        result
    }

    fn function(&self, function: Unary, a: Known<'a>, result: Known<'a>) -> Error<'a> {
        let amplifies =
            matches!(function, Ln | Log1p | Sin | Cos | Tan | Asin | Acos | Acosh | Atanh | Floor | Re | Im);
        if a.is_exact() || a.is_sharp() && !amplifies {
            return if matches!(function, Floor | Sign) { Error::None } else { Error::Rounding };
        }
        let (x, error, size) = (a.wire, a.bound(), result.size());
        // What a large argument loses is the function's own condition, which no precision mends.
        let beyond_rounding = || error / (a.size() + 1.0);
        let missed = |distance: Wire<'a>| {
            Error::Bound((error * (4.0 * self.width.epsilon()) - distance).select(x.number(MISSED_JUMP), x.number(0.0)))
        };
        let spread = match function {
            Sign => return missed(a.size()),
            Floor => return missed(0.5 - (x - result.wire - 0.5).abs()),
            Abs | Re | Im => return Error::Bound(error),
            Sqrt => error / (size + self.width.tiny()),
            Exp | Cosh | Erfc | Gamma => size * error,
            Expm1 | Sinh | Exprel => (size + 1.0) * error,
            Ln => error / a.size(),
            Log1p => error / (x + 1.0).abs(),
            Sin | Cos | Tanh | Asinh | Atan | Erf | Sinc => beyond_rounding(),
            Tan => beyond_rounding() * (size * size + 1.0),
            Asin | Acos | Acosh => error / ((1.0 - x * x).abs().of(Sqrt) + self.width.epsilon()),
            Atanh => error / (1.0 - x * x).abs(),
        };
        Error::Bound(spread + size)
    }
}

fn leaf(wire: Wire) -> Known {
    let is_real = wire.as_constant().is_none_or(|z| z.im == 0.0);
    let error = if wire.is_exact() { Error::None } else { Error::Rounding };
    Known { wire, error, is_real, is_nonnegative: is_real && wire.as_constant().is_some_and(|z| z.re >= 0.0) }
}

/// Whether the result is real, and whether it is also never negative, even if the graph runs in complex arithmetic.
fn signs(operation: &Operation<Known>) -> (bool, bool) {
    let all = |test: fn(&Known) -> bool| operation.operands().iter().all(test);
    let (is_real, is_nonnegative) = (all(|a| a.is_real), all(|a| a.is_nonnegative));
    match *operation {
        Multiply([a, b]) if a.wire.value == b.wire.value => (is_real, is_real),
        Add(_) | Multiply(_) | Divide(_) => (is_real, is_nonnegative),
        Select([_, a, b]) => (a.is_real && b.is_real, a.is_nonnegative && b.is_nonnegative),
        Unary(Abs, _) => (true, true),
        Unary(Exp | Cosh | Erfc | Exprel, _) | Hypot(_) => (is_real, is_real),
        Unary(Sqrt, _) | Power(_) => (is_nonnegative, is_nonnegative),
        Unary(Ln | Log1p, _) => (is_nonnegative, false),
        Unary(Asin | Acos | Acosh | Atanh, _) | Special(..) | Root(..) => (false, false),
        _ => (is_real, false),
    }
}
