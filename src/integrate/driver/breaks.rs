//! The choice between the two ways across a break: a formula in `abs` and `sign`, which is short, and the pieces, which
//! always join.

use super::{Continuity, Integrator};

use crate::budget::attempt;
use crate::decide::Facts;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::finish::{continuous, is_joined_at_kinks, passes_check, prepare, tidy};
use crate::integrate::methods::piecewise::{by_pieces, integrated_impulses, with_moduli};
use crate::solve::{Defect, Interval, criticals};

/// The work for a second way to an answer that is known.
const SECOND_WAY_WORK: u64 = 1_000_000;

impl Integrator {
    /// The tidied, continuous and checked answer.
    pub(super) fn checked(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        if self.continuity == Continuity::Ignored {
            return self.finished(f, x);
        }
        if !f.breaks_along(x) {
            let answer = self.finished(f, x)?;
            // A case for a single point often comes of the root of a square.
            let moduli = answer.calls(|function| function == Function::Cases).then(|| with_moduli(f, x)).flatten();
            let other = moduli.and_then(|g| {
                let way = || by_pieces(self, &g, x, &Facts::default()).map(|other| tidy(&other, x, self.options.real));
                let found = attempt(SECOND_WAY_WORK, way).ok().flatten();
                self.pending.clear();

                found.filter(|other| passes_check(f, other, x))
            });
            // One step instead of two that have to cancel is worth some length.
            return Some(other.filter(|other| 2 * other.size() <= 3 * answer.size()).unwrap_or(answer));
        }
        let is_hard = |part: &Expr| match part.kind() {
            Kind::Call(Function::Abs | Function::Sign, [u]) => u.as_linear(x).is_none() && u.is_real(),
            Kind::Call(function, _) => function.has_breaks() && part.has(x),
            _ => false,
        };
        let mut is_loose = |part: &Expr| part.as_call(Function::Sign).is_some() && is_hard(part);
        let outside_logarithms =
            f.rewrite(&mut |part| Some(part.as_call(Function::Ln)?[0].as_call(Function::Abs)?[0].ln()));
        let formula = (!outside_logarithms.any(&mut { is_hard })).then(|| self.finished(f, x));
        if let Some(Some(answer)) = &formula
            && !answer.any(&mut is_loose)
            && is_joined_at_kinks(f, answer, x)
        {
            return formula?;
        }
        (self.splits_kinks, self.failed) = (true, Vec::new());
        let pieces = self.finished(f, x);
        self.splits_kinks = false;
        // Where the pieces fail, the other methods take a sign for a constant.
        pieces.or(formula.flatten()).filter(|answer| !answer.any(&mut is_loose))
    }

    /// Whether the answer has to be continuous on the whole line.
    pub(crate) fn needs_proof(&self) -> bool {
        self.continuity == Continuity::Proved
    }

    /// An antiderivative of a smooth `f` for one interval, real there if that is easily had.
    pub(crate) fn on_piece(&mut self, f: &Expr, interval: &Interval) -> Option<Expr> {
        let x = interval.x;
        let answer = self.integrate(f, x)?;
        let has_root = answer.any(&mut |part| {
            part.as_power().1.as_i64().is_none() && *part.as_power().0 != Expr::E && !part.is_constant()
        });
        let plain = interval.inside().refine(&tidy(&answer, x, !has_root));
        let is_smooth = |g: &Expr| {
            let mut points = criticals(g, x, &interval.inside());
            points.retain(|point| point.defect != Defect::Break);
            interval.interior_points(&points).is_ok_and(|points| points.is_empty())
        };
        match self.continuity {
            _ if is_smooth(&plain) && (!self.needs_proof() || is_smooth(f)) => Some(plain),
            Continuity::Proved => None,
            _ => Some(continuous(f, &tidy(&answer, x, false), x, false)),
        }
    }

    /// See [`continuous_antiderivative`](crate::integrate::continuous_antiderivative).
    pub(crate) fn proved_continuous(&mut self, f: &Expr, x: &Expr, facts: &Facts) -> Option<Expr> {
        let exact = prepare(f, x);
        let (steps, regular) = integrated_impulses(&exact, x)?;
        let term = |term: &Expr| {
            let (constant, varying) = term.split_constant_factor(x);
            Some(constant * by_pieces(self, &varying, x, facts)?)
        };
        let answer = Expr::sum(regular.terms().iter().map(term).collect::<Option<Vec<_>>>()?);
        // The check knows no facts.
        (!facts.positive().is_empty() || passes_check(&regular, &answer, x)).then(|| in_kind(f, steps + answer, x))
    }
}

/// For an integrand written with steps, the answer with a step in place of each `cases` that begins at 0.
pub(super) fn in_kind(f: &Expr, answer: Expr, x: &Expr) -> Expr {
    if !f.calls(|function| matches!(function, Function::Heaviside | Function::Dirac)) {
        return answer;
    }
    answer.rewrite(&mut |part| match part.as_call(Function::Cases)? {
        [value, condition, otherwise] if otherwise.is_zero() => {
            let u = &condition.as_call(Function::IsPositive)?[0];
            let (slope, offset) = u.as_linear(x).filter(|(slope, _)| !slope.is_zero())?;
            Facts::default()
                .vanishes(&value.replace(x, &(-offset / slope)))
                .is_yes()
                .then(|| value * Function::Heaviside.of(u))
        }
        _ => None,
    })
}
