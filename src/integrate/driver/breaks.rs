//! The choice between the two ways across a break: a formula in `abs` and `sign`, which is short, and the pieces, which
//! always join.

use super::{Continuity, Integrator};

use crate::budget::attempt;
use crate::decide::Facts;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::finish::{
    continuous, has_jump, is_joined_at_kinks, may_jump, passes_check, prepare, real_at, tidy,
};
use crate::integrate::methods::piecewise::{by_pieces, integrated_impulses, with_moduli};
use crate::solve::{Defect, Interval, criticals};

/// The work for a second way to an answer that is known.
const SECOND_WAY_WORK: u64 = 1_000_000;

impl Integrator {
    /// The tidied, continuous and checked answer.
    pub(super) fn checked(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        match self.continuity {
            Continuity::Ignored => self.finished(f, x),
            _ if f.breaks_along(x) => self.across_breaks(f, x),
            _ => self.finished(f, x).map(|answer| self.by_moduli(f, &answer, x).unwrap_or(answer)),
        }
    }

    fn across_breaks(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        let is_hard = |part: &Expr| match part.kind() {
            Kind::Call(Function::Abs | Function::Sign, [u]) => u.as_linear(x).is_none() && u.is_real(),
            Kind::Call(function, _) => function.has_breaks() && part.has(x),
            _ => false,
        };
        // A formula takes each sign for a constant, and is mended only at linear kinks.
        let is_loose = |part: &Expr| part.as_call(Function::Sign).is_some() && is_hard(part);
        let formula = |it: &mut Integrator| it.finished(f, x).filter(|answer| !answer.any(&mut { is_loose }));
        let outside_logarithms =
            f.rewrite(&mut |part| Some(part.as_call(Function::Ln)?[0].as_call(Function::Abs)?[0].ln()));
        let short = (!outside_logarithms.any(&mut { is_hard })).then(|| formula(self));
        if matches!(&short, Some(Some(answer)) if is_joined_at_kinks(f, answer, x)) {
            return short?;
        }
        (self.splits_kinks, self.failed) = (true, Vec::new());
        let pieces = self.finished(f, x);
        (self.splits_kinks, self.failed) = (false, Vec::new());
        pieces.or_else(|| short.unwrap_or_else(|| formula(self)))
    }

    /// Another answer by the pieces, where the root of a square makes the first one jump or need a case for a point.
    fn by_moduli(&mut self, f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
        let g = ((answer.has_break() || answer.has_wave()) && may_jump(f, x)).then(|| with_moduli(f, x))??;
        let is_mended = answer.calls(|function| function == Function::Cases);
        let way = || {
            let other = (is_mended || has_jump(f, answer, x)).then(|| by_pieces(self, &g, x, &Facts::default()))??;
            Some(tidy(&other, x, self.options.real))
        };
        let found = attempt(SECOND_WAY_WORK, way).ok().flatten();
        self.pending.clear();
        // One step instead of two that have to cancel is worth some length.
        found.filter(|other| (!is_mended || 2 * other.size() <= 3 * answer.size()) && passes_check(f, other, x))
    }

    /// Whether the answer has to be continuous on the whole line.
    pub(crate) fn needs_proof(&self) -> bool {
        self.continuity == Continuity::Proved
    }

    /// An antiderivative of a smooth `f` for one interval, real there if that is easily had.
    pub(crate) fn on_piece(&mut self, f: &Expr, interval: &Interval) -> Option<Expr> {
        let x = interval.x;
        let answer = self.integrate(f, x)?;
        let plain = real_at(
            &interval.inside().refine(&tidy(&answer, x, false)),
            x,
            &interval.point_at(&Expr::ratio(3, 7)),
            interval.facts,
        );
        let is_smooth = |g: &Expr| {
            let mut points = criticals(g, x, &interval.inside());
            points.retain(|point| point.defect != Defect::Break);
            interval.interior_points(&points).is_ok_and(|points| points.is_empty())
        };
        // Whether the integral converges at a singular end may depend on the parameters.
        let has_regular_ends = || {
            let mut points = criticals(f, x, &interval.inside());
            points.retain(|point| point.defect == Defect::Singularity);
            [interval.lower, interval.upper].iter().all(|end| end.has_infinity() || !interval.is_critical(&points, end))
        };
        match self.continuity {
            _ if is_smooth(&plain) && (!self.needs_proof() || is_smooth(f) && has_regular_ends()) => Some(plain),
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
    if !f.has_break() || !f.calls(|function| matches!(function, Function::Heaviside | Function::Dirac)) {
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
