//! An end of the interval at which the equation is singular.
//!
//! At the distance t from it the solutions go as t^(α ± δ), or as t^α and t^α·ln t. The condition there has to choose
//! the smaller one, the principal solution.

use super::EigenProblem;
use crate::algebra::tidy;
use crate::calculus::Side;
use crate::calculus::limit::limit_given;
use crate::decide::{tidy_value, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr};
use crate::numeric::Verdict;

pub(super) struct SingularEnd {
    pub point: Expr,
    /// 1 at the lower end, -1 at the upper.
    pub inwards: i64,
}

/// The equation t²y'' + damping·t·y' + potential·y = 0 in the distance t, and its α and δ.
pub(super) struct Local {
    pub t: Expr,
    pub damping: Expr,
    pub potential: Expr,
    pub alpha: Expr,
    pub delta: Expr,
}

pub(super) fn unknown_modes() -> Error {
    Error::Unsolved("the eigenfunctions of this singular problem are not found".into())
}

impl EigenProblem {
    pub(super) fn singular_ends(&self) -> Vec<SingularEnd> {
        let ends = [(&self.interval.0, 1), (&self.interval.1, -1)];
        let is_singular = |end: &Expr| {
            let point = [(self.x().clone(), end.clone())];
            let potential = self.linear.coefficients[0].replace(&self.lambda, &Expr::ZERO);
            let is_pole = |c: &Expr| self.facts().is_defined_at(c, &point).is_no();
            let density = self.linear.coefficients[0].diff(&self.lambda);
            [&potential, &self.linear.coefficients[1], &density].into_iter().any(is_pole)
        };
        let singular = ends.into_iter().filter(|(end, _)| is_singular(end));
        singular.map(|(end, inwards)| SingularEnd { point: end.clone(), inwards }).collect()
    }

    pub(super) fn local(&self, end: &SingularEnd) -> Result<Local> {
        let (t, facts) = (self.ode.axis.clone().fresh(Domain::Positive), self.facts());
        let moved = |k: usize, scale: Expr| {
            tidy(
                &(scale
                    * facts.refine(&self.linear.coefficients[k].replace(self.x(), &(&end.point + end.inwards * &t)))),
            )
        };
        let (potential, damping) = (moved(0, t.pow(2)), moved(1, end.inwards * &t));
        let start = |f: &Expr| {
            let limit = limit_given(f, &t, &Expr::ZERO, Side::Above, &facts).ok();
            limit.filter(|value| !value.has_infinity() && !value.has(&self.lambda)).ok_or_else(unknown_modes)
        };
        let alpha = tidy(&((1 - start(&damping)?) / 2));
        let square = crate::algebra::factor(&(alpha.pow(2) - start(&potential)?))?;
        let delta = tidy_value(&square.sqrt(), &facts);
        if facts.is_real(&delta) { Ok(Local { t, damping, potential, alpha, delta }) } else { Err(unknown_modes()) }
    }

    /// Fails unless the condition at `end` holds for the principal solution alone. That goes on with t^`next` times its
    /// first term.
    pub(super) fn require_principal(&self, end: &SingularEnd, local: &Local, next: &Expr) -> Result<()> {
        let (facts, own) = (self.facts(), self.conditions_at(&end.point));
        let (principal, other) = (tidy(&(&local.alpha + &local.delta)), tidy(&(&local.alpha - &local.delta)));
        let is_nonnegative = |u: &Expr| u.is_nonnegative() || facts.sign(u).is_ok_and(|sign| sign.is_ge());
        let other_is_unbounded = facts.shows_positive(&-&other) || is_nonnegative(&-&local.alpha);
        let fixes_value = || self.weights_at(&end.point).is_ok_and(|[_, slope]| slope.is_zero());
        let is_alone = other_is_unbounded || vanishes(&other).is_yes() && fixes_value();
        let distance = end.inwards * (self.x() - &end.point);
        let model = distance.pow(&principal) + &local.t * distance.pow(&principal + next);
        let is_separated = own.samples.is_empty() == own.residuals.is_empty();
        if is_separated
            && is_alone
            && is_nonnegative(&principal)
            && own.check(&[model], &self.ode.axis) == Verdict::Agrees
        {
            return Ok(());
        }
        Err(Error::Unsolved(format!(
            "the solutions go as the powers {principal} and {other} of the distance from {}, and the condition there \
             has to allow the first of them only",
            end.point
        )))
    }
}
