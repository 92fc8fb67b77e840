//! The comparison of a closed form with quadrature, and with the form that was compared.

use std::cmp::Ordering;

use super::Integral;
use crate::budget::{attempt, remaining};
use crate::decide::tidy_if_real;
use crate::error::Error;
use crate::expr::{Expr, Kind};
use crate::numeric::{Estimate, UNDERFLOW, Verdict, estimate, evaluate_complex, quadrature};

/// The relative difference that refutes a value, beyond the errors of both sides.
const TOLERANCE: f64 = 1e-9;
/// The largest error of a quadrature that confirms, as a share of the value, or of the integral of the modulus.
const CONFIRMING_ERROR: f64 = 1e-5;
const CANCELLED_ERROR: f64 = 1e-8;

fn differ(a: Estimate, b: Estimate) -> bool {
    (a.value - b.value).norm() > 10.0 * (a.error + b.error) + TOLERANCE * b.value.norm() + UNDERFLOW
}

impl Integral<'_> {
    /// Seeded values of the parameters for which the facts hold and `value` has a number, and that number.
    fn sample(&self, value: &Expr) -> Option<(Vec<(Expr, Expr)>, Estimate)> {
        let (parameters, mut number) = (self.parameters(), None);
        let mut has_value = |point: &[(Expr, Expr)]| {
            number = estimate(&value.replace_all(point));
            number.is_some()
                && self.notes.borrow().iter().all(|divisor| !divisor.replace_all(point).is_zero())
                && !self.f.replace_all(point).is_undefined()
                && self.lower.replace_all(point) != self.upper.replace_all(point)
        };
        let point = match parameters.is_empty() {
            true => has_value(&[]).then(Vec::new),
            false => self.facts.witness(&parameters, has_value),
        };
        point.zip(number)
    }

    /// Compares `value` with quadrature. One that has seen nothing, or only underflow, confirms nothing.
    pub(super) fn check(&self, value: &Expr) -> Verdict {
        if value.any(&mut |part| matches!(part.kind(), Kind::Symbol(_, [_, ..]))) {
            return Verdict::Undecided;
        }
        let Some((point, expected)) = self.sample(value) else {
            // A number beyond the range of doubles is no fault of the value.
            let is_huge = matches!(evaluate_complex(value), Err(Error::TooLarge(_)));
            return if is_huge { Verdict::Undecided } else { Verdict::Differs };
        };
        let [f, lower, upper] = [&self.f, &self.lower, &self.upper].map(|part| part.replace_all(&point));
        let Ok(Ok(area)) = attempt(remaining() / 3, || quadrature(&f, &self.x, &lower, &upper)) else {
            return Verdict::Undecided;
        };
        let (scale, error) = (expected.value.norm(), area.sum.error + expected.error);
        match () {
            () if differ(area.sum, expected) && error < 0.01 * area.mass.max(scale) => Verdict::Differs,
            () if area.mass > 0.0 && (error <= CONFIRMING_ERROR * scale || error <= CANCELLED_ERROR * area.mass) => {
                Verdict::Agrees
            }
            () => Verdict::Undecided,
        }
    }

    pub(super) fn shortened(&self, value: &Expr) -> Expr {
        tidy_if_real(
            value,
            self.facts,
            !value.is_real()
                && self.inside().is_real(&self.f)
                && self.facts.compare(&self.lower, &self.upper).is_ok_and(Ordering::is_lt),
        )
    }

    /// The shortest form of a value that has been checked, if that has the same number.
    pub(super) fn tidied(&self, value: &Expr) -> Expr {
        let tidied = self.shortened(value);
        let sample = (tidied != *value).then(|| self.sample(value)).flatten();
        let is_changed =
            |(point, number): (Vec<_>, _)| estimate(&tidied.replace_all(&point)).is_some_and(|own| differ(own, number));
        if sample.is_some_and(is_changed) { value.clone() } else { tidied }
    }
}
