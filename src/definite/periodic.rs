//! Integrands that repeat, over many periods or infinitely many.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Integral;
use super::convergence::Behaviour;
use crate::algebra::{common_measure, tidy};
use crate::calculus::Side;
use crate::calculus::cases::conditional;
use crate::decide::{Decided, Stuck, exact_floor, tidy_value};
use crate::error::Error;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::unwound_part;
use crate::solve::criticals;

impl Integral<'_> {
    /// The rates of the linear angles of the circular functions in the integrand, if they are all linear.
    pub(super) fn frequencies(&self) -> Option<Vec<Expr>> {
        let rates = self.f.gather(|part| match part.as_unary().filter(|_| part.has(&self.x))? {
            (Function::Floor, u) => Some(u.as_linear(&self.x).map(|(rate, _)| 2 * Expr::PI * rate)),
            (function, u) => function.is_trigonometric().then(|| u.as_linear(&self.x).map(|(rate, _)| rate)),
        });
        rates.into_iter().collect()
    }

    /// Whether the integrand is zero; or else is not, whatever the parameters are.
    fn is_null(&self) -> Decided<bool> {
        if self.inside().vanishes(&self.f).known()? {
            return Ok(true);
        }
        let mut values = (1..6)
            .map(|k| self.f.replace(&self.x, &self.interval().point_at(&Expr::ratio(k * k, 31))))
            .filter(|value| !value.is_undefined());
        let mut question = self.unsolved();
        let is_alive = self.f.symbols() == [self.x.clone()]
            || values.any(|value| match self.facts.is_zero(&value) {
                Err(stuck) => {
                    question = stuck;
                    false
                }
                Ok(is_zero) => !is_zero,
            });
        if is_alive { Ok(false) } else { Err(question) }
    }

    /// (T, q) with f(x + T) = q·f(x) and T > 0.
    fn repetition(&self) -> Option<(Expr, Expr)> {
        let rate = common_measure(self.frequencies()?)?;
        let period = 2 * Expr::PI / (self.facts.sign(&rate).ok()? as i64 * rate);
        let growth = self.f.factors().iter().filter_map(|factor| match factor.kind() {
            Kind::Power(base, u) if !base.has(&self.x) => Some(base.pow(u.as_linear(&self.x)?.0 * &period)),
            _ => None,
        });
        let ratio = Expr::product(growth);
        let shifted = |g: &Expr, periods: i64| g.replace(&self.x, &(&self.x + periods * &period));
        // Sampling shows an identity only between critical points, so those have to repeat too.
        let repeats = |g: &Expr| self.facts.vanishes(&(shifted(g, 1).pow(2) - g * shifted(g, 2))).is_yes();
        let holds = self.facts.vanishes(&(shifted(&self.f, 1) - &ratio * &self.f)).is_yes()
            && criticals(&self.f, &self.x, self.facts).iter().all(|critical| repeats(&critical.vanishing));
        holds.then_some((period, ratio))
    }

    /// Whether the integrand repeats without being zero, so that it has no integral out to infinity.
    pub(super) fn never_fades(&self) -> bool {
        self.repetition().is_some_and(|(_, ratio)| ratio.is_one()) && matches!(self.is_null(), Ok(false))
    }

    /// The value from that over one period, if the integrand is periodic and the interval holds two or more.
    pub(super) fn by_periods(&self) -> Decided<Option<Expr>> {
        let Some((period, _)) = self.repetition().filter(|(_, ratio)| ratio.is_one()) else { return Ok(None) };
        let start = [&self.lower, &self.upper].into_iter().find(|end| !end.has_infinity()).cloned().unwrap_or_default();
        let one_period = || self.over(&start, &(&start + &period)).value();
        if self.lower.has_infinity() || self.upper.has_infinity() {
            let far = if self.upper.has_infinity() { &self.upper } else { &self.lower };
            return match one_period() {
                Ok(mean) if mean.has_infinity() => Ok(Some(mean)),
                Ok(mean) if self.facts.is_zero(&mean)? && self.is_null()? => Ok(Some(Expr::ZERO)),
                Ok(mean) => self.divergence(&[(far.clone(), self.facts.sign(&mean)? as i64)]).map(Some),
                Err(Stuck::Failed(Error::Unsolved(_))) if !self.is_null()? => {
                    self.divergence(&[(far.clone(), self.inside().sign(&self.f).unwrap_or(Equal) as i64)]).map(Some)
                }
                Err(stuck) => Err(stuck),
            };
        }
        let periods = tidy(&((&self.upper - &self.lower) / &period));
        let whole_periods = periods.is_constant().then(|| exact_floor(&periods)).flatten();
        let count = match whole_periods {
            _ if periods.is_integer() && periods.as_i64().is_none_or(|n| n >= 2) => periods,
            Some(count) if (&count - 1).is_positive() => count,
            _ => return Ok(None),
        };
        let (whole, rest) = (one_period()?, self.over(&start, &tidy(&(&self.upper - &count * &period))).value()?);
        Ok(Some(if whole.has_infinity() { whole } else { count * whole + rest }))
    }

    /// The increase of the antiderivative of a smooth periodic integrand, with its jumps counted by `floor`.
    pub(super) fn increase_over_periods(&self, primitive: &Expr) -> Decided<Expr> {
        if let Some(value) = self.increase_without_jumps(primitive) {
            return Ok(value);
        }
        let (period, _) = self.repetition().filter(|(_, ratio)| ratio.is_one()).ok_or_else(|| self.unsolved())?;
        // A start that is no simple angle keeps the jumps off the ends.
        let start = &period / 101;
        let one = self.over(&start, &(&start + &period));
        let (mut steps, mut conditions) = (Expr::ZERO, Vec::new());
        for (point, jump) in one.jumps(primitive)? {
            let turns = (&self.x - point) / &period;
            steps += tidy_value(&jump, self.facts) * Function::Floor.of(&turns.expanded());
            let clearance =
                |end: &Expr| Function::IsNonzero.of(&(Expr::PI * turns.replace(&self.x, end)).expanded().sin());
            conditions.extend([&self.lower, &self.upper].into_iter().filter(|end| !end.is_constant()).map(clearance));
        }
        // At a jump, `floor` has the value that it has just above it.
        let criticals = self.discontinuities(primitive);
        let at = |end: &Expr| {
            Ok::<_, Stuck>(self.end_value(primitive, &criticals, end, Side::Above)? - steps.replace(&self.x, end))
        };
        let value = at(&self.upper)? - at(&self.lower)?;
        let problem = self.f.integral_between(&self.x, &self.lower, &self.upper);
        Some(conditional([(value, conditions)], &problem))
            .filter(|value| *value != problem)
            .ok_or_else(|| self.unsolved())
    }

    /// The same where the jumps are those of arctangents of tangents, which have a continuous form.
    fn increase_without_jumps(&self, primitive: &Expr) -> Option<Expr> {
        let (unwound, rest) = unwound_part(primitive, &self.x);
        let line = self.over(&-Expr::INFINITY, &Expr::INFINITY);
        let points = line.interval().interior_points(&criticals(&rest, &self.x, self.facts));
        let is_smooth = points.is_ok_and(|points| points.is_empty());
        let at = |end: &Expr| self.facts.refine(&(&unwound + &rest).replace(&self.x, end));
        let is_finite = !self.lower.has_infinity() && !self.upper.has_infinity();
        (is_smooth && is_finite && !unwound.is_zero()).then(|| at(&self.upper) - at(&self.lower))?.checked().ok()
    }

    /// The value when the critical points have no end: a geometric series, or a pole among the first few.
    pub(super) fn with_endless_defects(&self) -> Decided<Expr> {
        match (self.lower.infinite_sign(), self.upper.infinite_sign()) {
            (0, 0) => Err(self.unsolved()),
            (0, _) => self.along_ray(&self.lower, 1),
            (_, 0) => self.along_ray(&self.upper, -1),
            _ => {
                let halves = [self.along_ray(&Expr::ZERO, -1)?, self.along_ray(&Expr::ZERO, 1)?];
                Expr::sum(halves).checked().or_else(|_| self.divergence(&[(Expr::INFINITY, 0)]))
            }
        }
    }

    /// A periodic factor that is never negative does not help the rest to converge.
    fn by_envelope(&self, direction: i64) -> Decided<Expr> {
        let repeats = |factor: &Expr| self.of(factor.clone()).repetition().is_some_and(|(_, ratio)| ratio.is_one());
        let (periodic, envelope): (Vec<_>, Vec<_>) = self.f.factors().iter().cloned().partition(repeats);
        let (periodic, far) = (Expr::product(periodic), direction * Expr::INFINITY);
        match self.of(Expr::product(envelope)).behaviour(&far, Side::Both)? {
            Behaviour::Diverges(sign) if sign != 0 && periodic.is_nonnegative() => self.divergence(&[(far, sign)]),
            _ => Err(self.unsolved()),
        }
    }

    fn along_ray(&self, start: &Expr, direction: i64) -> Decided<Expr> {
        let stretch =
            |length: &Expr| Ok::<_, Stuck>(direction * self.over(start, &(start + direction * length)).value()?);
        let Some((period, ratio)) = self.repetition() else {
            let first =
                self.over(start, &(start + direction * 20)).oriented()?.1.partition().map_err(|_| self.unsolved())?;
            return match first.divergences.first() {
                // Poles further out may have either sign.
                Some((point, _)) => self.divergence(&[(point.clone(), if self.f.is_nonnegative() { 1 } else { 0 })]),
                None => self.by_envelope(direction),
            };
        };
        let (first, ratio) = (stretch(&period)?, ratio.pow(direction));
        match self.facts.compare(&ratio.abs(), &Expr::ONE)? {
            _ if first.has_infinity() => Ok(first),
            Less => Ok(first / (1 - ratio)),
            _ if self.facts.is_zero(&first)? && self.is_null()? => Ok(Expr::ZERO),
            Equal | Greater => self.divergence(&[(direction * Expr::INFINITY, i64::from(self.f.is_nonnegative()))]),
        }
    }
}
