//! Quadrature, and the comparison of a closed form with it.

use super::Integral;
use crate::budget::{attempt, remaining};
use crate::error::Result;
use crate::expr::{Expr, Kind};
use crate::number::Number;
use crate::numeric::{Estimate, Verdict, estimate, quadrature};

impl Integral<'_> {
    /// The value of an integral without parameters. It is split at the peak of each Gaussian, which may be too narrow
    /// or too far out for any node to feel.
    pub(super) fn quadrature(&self) -> Result<Estimate> {
        let mut peaks = self.f.gather(|part| {
            let (_, exponent) = Some(part.as_power()).filter(|(base, u)| !base.has(&self.x) && u.has(&self.x))?;
            let peak = exponent.diff(&self.x).as_linear(&self.x).map(|(slope, offset)| -offset / slope)?;
            let place = peak.approximate().filter(|_| matches!(self.interval().contains(&peak), Ok(true)))?;
            Some((Number::Float(place), peak))
        });
        peaks.sort();
        peaks.dedup();
        let inner = peaks.iter().map(|(_, peak)| peak);
        let ends: Vec<&Expr> = [&self.lower].into_iter().chain(inner).chain([&self.upper]).collect();
        let parts = ends.array_windows().map(|[lower, upper]| quadrature(&self.f, &self.x, lower, upper));
        parts.into_iter().try_fold(Estimate::ZERO, |total, part| Ok(total + part?))
    }

    /// Compares `value` with quadrature, at seeded values of the parameters for which the facts hold.
    pub(super) fn check(&self, value: &Expr) -> Verdict {
        let mut expected = None;
        let mut has_value = |point: &[(Expr, Expr)]| {
            expected = estimate(&value.replace_all(point));
            expected.is_some()
                && !self.f.replace_all(point).is_undefined()
                && self.lower.replace_all(point) != self.upper.replace_all(point)
        };
        if value.any(&mut |part| matches!(part.kind(), Kind::Symbol(_, [_, ..]))) {
            return Verdict::Undecided;
        }
        let parameters = self.parameters();
        let point = if parameters.is_empty() {
            has_value(&[]).then(Vec::new)
        } else {
            self.facts.witness(&parameters, has_value)
        };
        let (Some(point), Some(expected)) = (point, expected) else { return Verdict::Differs };
        let [f, lower, upper] = [&self.f, &self.lower, &self.upper].map(|part| part.replace_all(&point));
        let Ok(Ok(estimate)) = attempt(remaining() / 3, || self.over(&lower, &upper).of(f).quadrature()) else {
            return Verdict::Undecided;
        };
        let (scale, miss) = (expected.value.norm(), (estimate.value - expected.value).norm());
        let error = estimate.error + expected.error;
        if miss > 10.0 * error + 1e-9 * scale + 1e-300 && error < 0.01 * estimate.value.norm().max(scale) {
            Verdict::Differs
        } else if error <= 1e-5 * scale || error < 1e-8 {
            Verdict::Agrees
        } else {
            Verdict::Undecided
        }
    }
}
