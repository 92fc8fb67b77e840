//! The fundamental theorem, for an antiderivative that may jump: F(b⁻) - F(a⁺) between its own critical points.

use std::f64::consts::PI;

use super::Integral;
use crate::budget::{attempt, remaining};
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Decided, Facts, Stuck};
use crate::error::Error;
use crate::expr::{Domain, Expr};
use crate::integrate::{Outcome, antiderivative_with_jumps};
use crate::numeric::{Verdict, evaluate};
use crate::solve::ZERO_RESOLUTION;
use crate::solve::{Critical, Defect, criticals};

impl Integral<'_> {
    pub(super) fn antiderivative(&self) -> Decided<Expr> {
        let found = attempt(remaining() / 3, || antiderivative_with_jumps(&self.f, &self.x));
        let found = found.ok().filter(|found| found.outcome == Outcome::Solved).ok_or_else(|| self.unsolved())?;
        self.note_divisors(&found.value);
        Ok(found.value)
    }

    /// `unplaced` is the reason why branch points of the integrand may lie inside, beyond which it is not real.
    pub(super) fn by_antiderivative(&self, unplaced: Option<&Stuck>) -> Decided<Expr> {
        let primitive = self.antiderivative()?;
        if let Some(stuck) = unplaced
            && Facts::default().compare_everywhere(&self.f, &primitive.diff(&self.x)).verdict != Verdict::Agrees
        {
            return Err(stuck.clone());
        }
        self.increase(&self.inside().refine(&primitive))
    }

    /// The increase of `primitive` over the interval, without its jumps.
    pub(super) fn increase(&self, primitive: &Expr) -> Decided<Expr> {
        let criticals = self.discontinuities(primitive);
        let at = |end, side| self.end_value(primitive, &criticals, end, side);
        let terms = [at(&self.upper, Side::Below)?, -at(&self.lower, Side::Above)?];
        let infinite: Vec<_> =
            terms.iter().zip([&self.upper, &self.lower]).filter(|(value, _)| value.has_infinity()).collect();
        if !infinite.is_empty() {
            return self.divergence(
                &infinite.into_iter().map(|(value, end)| (end.clone(), value.infinite_sign())).collect::<Vec<_>>(),
            );
        }
        match self.jumps(primitive) {
            Err(Stuck::Failed(Error::TooLarge(_))) => self.increase_over_periods(primitive),
            jumps => Ok(Expr::sum(terms) - Expr::sum(jumps?.into_iter().map(|(_, jump)| jump))),
        }
    }

    /// The points inside the interval where `primitive` may jump, and by how much.
    pub(super) fn jumps(&self, primitive: &Expr) -> Decided<Vec<(Expr, Expr)>> {
        let criticals = self.discontinuities(primitive);
        let with_jump = |point: Expr| {
            let value = |side| self.end_value(primitive, &criticals, &point, side);
            let jump = if point.has_float() {
                self.measured_jump(primitive, &point)
            } else {
                Some(value(Side::Above)? - value(Side::Below)?)
            };
            jump.filter(|jump| !jump.has_infinity() && !jump.is_undefined())
                .map(|jump| (point, jump))
                .ok_or_else(|| self.unsolved())
        };
        self.interval().interior_points(&criticals)?.into_iter().map(with_jump).collect()
    }

    pub(super) fn discontinuities(&self, primitive: &Expr) -> Vec<Critical> {
        let mut criticals = criticals(primitive, &self.x, &self.inside());
        criticals.retain(|critical| critical.defect != Defect::BranchPoint);
        criticals
    }

    pub(super) fn end_value(
        &self,
        primitive: &Expr,
        criticals: &[Critical],
        point: &Expr,
        side: Side,
    ) -> Decided<Expr> {
        let direct = (!self.interval().is_critical(criticals, point)).then(|| primitive.replace(&self.x, point));
        match direct
            .filter(|value| !value.is_undefined())
            .map_or_else(|| one_sided_limit(primitive, &self.x, point, side, self.facts), Ok)
        {
            Err(Stuck::Oscillates(_)) => self.divergence(&[(point.clone(), 0)]),
            outcome => outcome,
        }
    }

    /// The jump at a point without a closed form: each logarithm or arctangent jumps by a simple multiple of π or πi.
    fn measured_jump(&self, primitive: &Expr, point: &Expr) -> Option<Expr> {
        let (centre, mut jumps) = (point.approximate()?, Vec::new());
        for term in primitive.distributed().terms() {
            let (constant, varying) = term.split_constant_factor(&self.x);
            let at = |side: f64| {
                evaluate(&varying, &[(self.x.clone(), (centre + side * 1e3 * ZERO_RESOLUTION * centre.abs()).into())])
                    .ok()
            };
            let quarters = (at(1.0)? - at(-1.0)?) * 2.0 / PI;
            let whole = |part: f64| ((part - part.round()).abs() < 1e-3).then(|| Expr::ratio(part.round() as i64, 2));
            jumps.push(constant * Expr::PI * (whole(quarters.re)? + Expr::I * whole(quarters.im)?));
        }
        Some(Expr::sum(jumps))
    }

    /// The sum over the pieces, each of which stops short of a pole or an infinite end by the same ε or 1/ε.
    pub(super) fn principal_value(&self) -> Decided<Expr> {
        match self.value() {
            Ok(value) if value.has_infinity() => {}
            Err(Stuck::Failed(Error::Divergent(_))) => {}
            outcome => return outcome,
        }
        let (sign, whole) = self.oriented()?;
        let (partition, epsilon) = (whole.partition()?, self.fresh_symbol(Domain::Positive, &[]));
        let mut terms = Vec::new();
        for piece in &partition.pieces {
            let primitive = piece.antiderivative()?;
            for (end, side) in [(&piece.lower, Side::Above), (&piece.upper, Side::Below)] {
                let near = if end.infinite_sign() == 0 {
                    end + side as i64 * &epsilon
                } else {
                    end.infinite_sign() / &epsilon
                };
                terms.push(-(side as i64) * primitive.replace(&self.x, &near));
            }
            terms.extend(piece.jumps(&primitive)?.into_iter().map(|(_, jump)| -jump));
        }
        if partition.divergences.iter().any(|(point, _)| point.has_float()) {
            return Err(self.unsolved());
        }
        // Only a divergence that has a partner can cancel.
        let is_paired = |point: &Expr| {
            whole.interval().contains(point).unwrap_or(false) || point.has_infinity() && whole.lower == -&whole.upper
        };
        if !partition.divergences.iter().all(|(point, _)| is_paired(point)) {
            return self.value();
        }
        match one_sided_limit(&Expr::sum(terms), &epsilon, &Expr::ZERO, Side::Above, self.facts) {
            Err(Stuck::Oscillates(_) | Stuck::Failed(Error::Undefined(_))) => self.value(),
            outcome => Ok(sign * outcome?),
        }
    }
}
