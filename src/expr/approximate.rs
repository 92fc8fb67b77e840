//! Real values in doubles with a running bound on their error, at the cost of one walk.

use super::{Constant, Expr, Function, Kind};
use crate::budget::charge;
use crate::number::Number;

/// The relative error of one operation or call of an elementary function.
const ROUNDING: f64 = f64::EPSILON;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Approximation {
    pub value: f64,
    pub error: f64,
}

impl Approximation {
    pub(crate) const ZERO: Approximation = Approximation { value: 0.0, error: 0.0 };

    /// `value` after a rounding, which may be an underflow.
    pub(crate) fn rounded(value: f64) -> Approximation {
        Approximation { value, error: ROUNDING * value.abs() + f64::MIN_POSITIVE }
    }

    pub(crate) fn is_within(self, tolerance: f64) -> bool {
        self.value.is_finite() && self.error <= tolerance * self.value.abs()
    }

    pub(crate) fn plus(self, other: Approximation) -> Approximation {
        let value = self.value + other.value;
        Approximation { value, error: self.error + other.error + ROUNDING * value.abs() }
    }

    pub(crate) fn times(self, other: Approximation) -> Approximation {
        if self.is_zero() || other.is_zero() {
            return Approximation::ZERO;
        }
        let spread = self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Approximation::rounded(self.value * other.value).widened(spread)
    }

    fn is_zero(self) -> bool {
        self.value == 0.0 && self.error == 0.0
    }

    fn widened(self, spread: f64) -> Approximation {
        Approximation { error: self.error + spread, ..self }
    }

    /// The power, unless it is not real or the base may be zero.
    pub(crate) fn pow(self, exponent: Approximation) -> Option<Approximation> {
        if self.is_zero() {
            return (exponent.value > exponent.error).then_some(self);
        }
        let relative = self.error / self.value.abs();
        let through_exponent =
            if exponent.error == 0.0 { 0.0 } else { exponent.error * (self.value.ln().abs() + relative) };
        let spread = exponent.value.abs() * relative + through_exponent;
        let power = Approximation::rounded(self.value.powf(exponent.value));
        (relative < 1e-3 && spread < 1e-3 && power.value.is_finite())
            .then(|| power.widened(1.01 * spread * power.value.abs()))
    }

    /// A function with real values in the table. Its change is measured to both sides, which shows a pole or a jump.
    pub(crate) fn call(self, function: Function) -> Option<Approximation> {
        let value = function.real_value(self.value).filter(|_| self.error < 1e-3 && self.is_within(1e-3))?;
        if self.is_zero() && value == 0.0 {
            return Some(self);
        }
        let step = if self.error == 0.0 { 0.0 } else { self.error.max(ROUNDING * self.value.abs()) };
        let change = |step: f64| function.real_value(self.value + step).map(|moved| (moved - value).abs());
        // The inverse functions of a reciprocal round that first.
        let step = if function.is_inverse() { step + ROUNDING * self.value.abs() } else { step };
        let has_slope_below_one = matches!(function, Function::Sin | Function::Cos);
        let spread = if has_slope_below_one { step } else { change(step)?.max(change(-step)?) };
        Some(Approximation::rounded(value).widened(2.0 * spread + 8.0 * ROUNDING * value.abs()))
    }
}

impl From<&Number> for Approximation {
    fn from(number: &Number) -> Approximation {
        let value = number.to_f64();
        let is_whole = number.to_i64().is_some() || matches!(number, Number::Float(value) if value.fract() == 0.0);
        if is_whole && value.abs() < 1e15 { Approximation { value, error: 0.0 } } else { Approximation::rounded(value) }
    }
}

impl Expr {
    /// The value of a real elementary constant, if doubles give nine right digits of it. So its sign is certain.
    pub(crate) fn approximate(&self) -> Option<f64> {
        Some(self)
            .filter(|f| !f.is_graph())?
            .approximation()
            .filter(|found| found.is_within(1e-9))
            .map(|found| found.value)
    }

    fn approximation(&self) -> Option<Approximation> {
        self.approximation_from(&mut Expr::approximation)
    }

    /// The value of this node, from those that `of` gives its arguments.
    pub(crate) fn approximation_from(
        &self,
        of: &mut dyn FnMut(&Expr) -> Option<Approximation>,
    ) -> Option<Approximation> {
        charge(1);
        match self.kind() {
            Kind::Number(number) => Some(number.into()),
            Kind::Constant(Constant::E) => Some(Approximation::rounded(std::f64::consts::E)),
            Kind::Constant(Constant::Pi) => Some(Approximation::rounded(std::f64::consts::PI)),
            Kind::Sum(terms) => terms.iter().try_fold(Approximation::ZERO, |sum, term| Some(sum.plus(of(term)?))),
            Kind::Product([first, rest @ ..]) => {
                rest.iter().try_fold(of(first)?, |product, factor| Some(product.times(of(factor)?)))
            }
            Kind::Power(base, exponent) => of(base)?.pow(of(exponent)?),
            Kind::Call(function, [u]) => of(u)?.call(function),
            _ => None,
        }
    }
}
