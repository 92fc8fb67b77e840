//! The comparison of a closed form with quadrature.

use super::Integral;
use crate::budget::{attempt, remaining};
use crate::expr::Expr;
use crate::numeric::{Verdict, estimate, quadrature};

impl Integral<'_> {
    /// Compares `value` with quadrature, at seeded values of the parameters for which the facts hold.
    pub(super) fn check(&self, value: &Expr) -> Verdict {
        let mut expected = None;
        let mut has_value = |point: &[(Expr, Expr)]| {
            expected = estimate(&value.replace_all(point));
            expected.is_some()
                && !self.f.replace_all(point).is_undefined()
                && self.lower.replace_all(point) != self.upper.replace_all(point)
        };
        if value.any(&mut |part| matches!(part.kind(), crate::expr::Kind::Symbol(_, [_, ..]))) {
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
        let Ok(Ok(estimate)) = attempt(remaining() / 3, || quadrature(&f, &self.x, &lower, &upper)) else {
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
