//! Splitting an integral into pieces on which the integrand is smooth, and choosing a method for each.

use std::cmp::Ordering::{Equal, Greater};

use super::Integral;
use super::convergence::Behaviour;
use crate::budget::{attempt, charge, remaining};
use crate::calculus::Side;
use crate::calculus::impulses::has_impulse;
use crate::decide::{Decided, Stuck};
use crate::error::Error;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::numeric::Verdict;
use crate::solve::{Defect, criticals};

/// The work that is spent on looking for a better form of a value that is known.
const POLISHING_WORK: u64 = 2_000_000;

/// The size of a value that is worth a second try, term by term.
const UNREADABLE_SIZE: u32 = 200;
/// The work that is spent on the quadrature of many periods.
const REFUTING_WORK: u64 = 1_000_000;

/// The pieces of an integral, and what is known of their ends.
pub(super) struct Partition<'a> {
    pub pieces: Vec<Integral<'a>>,
    /// The points where the integral diverges, with the sign of each infinity.
    pub divergences: Vec<(Expr, i64)>,
    is_convergence_known: bool,
    /// What would have to be known to locate the branch points that are left inside the pieces.
    pub unplaced: Option<Stuck>,
}

impl<'a> Integral<'a> {
    /// The value, which is not tidied.
    pub(super) fn value(&self) -> Decided<Expr> {
        charge(100);
        if self.lower == self.upper || self.f.is_zero() {
            return Ok(Expr::ZERO);
        }
        if !self.f.has(&self.x) && !self.lower.has_infinity() && !self.upper.has_infinity() {
            return Ok(&self.f * (&self.upper - &self.lower));
        }
        let (constant, varying) = self.f.split_constant_factor(&self.x);
        if !constant.is_one() {
            return match self.of(varying).value() {
                Ok(value) if !value.has_infinity() => Ok(constant * value),
                Ok(_) | Err(Stuck::Failed(Error::Divergent(_))) if self.facts.is_zero(&constant)? => Ok(Expr::ZERO),
                Ok(value) if self.facts.is_real(&constant) => Ok(self.facts.sign(&constant)? as i64 * value),
                outcome => outcome.map(|value| constant * value),
            };
        }
        if has_impulse(&self.f, &self.x) {
            return self.with_impulses();
        }
        if let Some(value) = self.by_continuous_antiderivative() {
            return Ok(value);
        }
        match self.oriented() {
            Ok(_) if self.facts.compare(&self.lower, &self.upper)? == Equal => Ok(Expr::ZERO),
            Ok((sign, ascending)) => Ok(sign * ascending.ascending_value()?),
            Err(stuck) => self.in_either_direction()?.ok_or(stuck),
        }
    }

    fn ascending_value(&self) -> Decided<Expr> {
        if let Some(value) = self.by_periods()? {
            return self.unrefuted(value);
        }
        if let Some(value) = self.of_bessel_functions()? {
            return Ok(value);
        }
        if let Some(value) = self.by_steps().or_else(|| self.by_glasser()).and_then(|value| self.unrefuted(value).ok())
        {
            return Ok(value);
        }
        if let Some(value) = self.by_pieces()? {
            return Ok(value);
        }
        let partition = match self.partition() {
            Err(Stuck::Failed(Error::TooLarge(_))) => return self.unrefuted(self.with_endless_defects()?),
            outcome => outcome?,
        };
        if !partition.divergences.is_empty() {
            return self.divergence(&partition.divergences);
        }
        let mut values = Vec::new();
        for piece in &partition.pieces {
            match piece.smooth_value(&partition) {
                Ok(value) if value.has_infinity() => return self.sum_with_infinities(&partition),
                Err(Stuck::Failed(Error::Unsolved(_))) if partition.pieces.len() > 1 => {
                    return self.accepted(self.classic(), &partition, false);
                }
                outcome => values.push(outcome?),
            }
        }
        Ok(Expr::sum(values))
    }

    /// The sum of the pieces, one of which is infinite although the integrand did not show it.
    fn sum_with_infinities(&self, partition: &Partition) -> Decided<Expr> {
        let mut divergences = Vec::new();
        for piece in &partition.pieces {
            let value = piece.smooth_value(partition)?;
            divergences.extend(value.has_infinity().then(|| (piece.upper.clone(), value.infinite_sign())));
        }
        self.divergence(&divergences)
    }

    /// The infinity of the sign that all divergences share, or else the error.
    pub(super) fn divergence(&self, divergences: &[(Expr, i64)]) -> Decided<Expr> {
        let sign = divergences[0].1;
        match divergences.iter().find(|(_, own)| *own == 0 || *own != sign) {
            None => Ok(sign * Expr::INFINITY),
            Some((point, _)) => Err(self.diverges_at(point).into()),
        }
    }

    /// Splits the interval at the critical points of the integrand, and tests each for convergence.
    pub(super) fn partition(&self) -> Decided<Partition<'a>> {
        let all = criticals(&self.f, &self.x, &self.inside());
        let (mut placed, mut unplaced) = (Vec::new(), None);
        for critical in &all {
            match (critical.defect == Defect::BranchPoint).then(|| self.interval().interior_points([critical])) {
                Some(Err(stuck)) => unplaced = Some(stuck),
                _ => placed.push(critical),
            }
        }
        let ends =
            [vec![self.lower.clone()], self.interval().interior_points(placed)?, vec![self.upper.clone()]].concat();
        let mut partition =
            Partition { pieces: Vec::new(), divergences: Vec::new(), is_convergence_known: true, unplaced };
        for [lower, upper] in ends.array_windows() {
            let piece = self.over(lower, upper).without_breaks()?;
            let mut singular = criticals(&piece.f, &self.x, &piece.inside());
            singular.retain(|critical| critical.defect == Defect::Singularity);
            for (end, side) in [(lower, Side::Above), (upper, Side::Below)] {
                match self.interval().is_critical(&singular, end).then(|| piece.behaviour(end, side)).transpose()? {
                    Some(Behaviour::Diverges(sign)) => partition.divergences.push((end.clone(), sign)),
                    Some(Behaviour::Unknown) => partition.is_convergence_known = false,
                    _ => {}
                }
            }
            match partition.pieces.last_mut() {
                // A point without a closed form is of no use as a bound.
                Some(last) if lower.has_float() && last.f == piece.f => last.upper = piece.upper,
                _ => partition.pieces.push(piece),
            }
        }
        Ok(partition)
    }

    /// The pieces for quadrature. An error only if the integral is known to diverge.
    pub(super) fn convergent_pieces(&self) -> Result<Vec<Integral<'a>>, Error> {
        if self.f.calls(|function| function == Cases)
            && let Ok(pieces) = self.interval().pieces(&self.f, &|_| true)
            && pieces.iter().all(|piece| piece.f != self.f)
        {
            let parts = pieces
                .iter()
                .map(|piece| self.over(&piece.lower, &piece.upper).of(piece.f.clone()).convergent_pieces());
            return Ok(parts.collect::<Result<Vec<_>, _>>()?.concat());
        }
        let Ok(Partition { pieces, divergences, .. }) = self.partition() else { return Ok(vec![self.clone()]) };
        divergences.first().map_or(Ok(pieces), |(point, _)| Err(self.diverges_at(point)))
    }

    /// The same piece with `abs`, `sign`, `floor` and conditions decided, and inner integrals done.
    fn without_breaks(&self) -> Decided<Integral<'a>> {
        let mut f = self.f.clone();
        let mut stuck = None;
        let interval = self.interval();
        let mut decide = |part: &Expr| {
            let value = match part.kind() {
                Kind::Call(Floor, _) if interval.is_switch(part) => return interval.decided(part).ok(),
                _ if interval.is_switch(part) => interval.decided(part),
                Kind::Call(Atan2, [y, x]) if part.has(&self.x) => {
                    interval.constant_sign(y).map(|sign| sign * Expr::PI / 2 - (x / y).atan())
                }
                _ => return None,
            };
            value.map_err(|why| stuck = Some(why)).ok()
        };
        for _ in 0..2 {
            f = rewrite_free(&f, &mut decide);
            if !f.calls(|function| function == DefiniteIntegral) {
                break;
            }
            f = f.rewrite_outermost(&mut |part| {
                part.as_call(DefiniteIntegral).map(|_| super::definite(part, &self.inside()))
            });
            // Only conditions that need no further split may be decided at one point.
            f = self.inside().refine(&f);
            if f.calls(|function| matches!(function, IsPositive | IsNonnegative)) {
                break;
            }
        }
        stuck.map_or(Ok(self.of(f.checked()?)), Err)
    }

    /// The value of a piece: by the antiderivative if that gives a plain form, else the best form of any method.
    fn smooth_value(&self, partition: &Partition) -> Decided<Expr> {
        if self.lower.has_float() || self.upper.has_float() {
            return Err(self.unsolved());
        }
        if self.f.calls(|function| matches!(function, IsPositive | IsNonnegative))
            && criticals(&self.f, &self.x, self.facts).iter().any(|c| c.defect == Defect::Break)
        {
            return self.value();
        }
        let direct = self.accepted(self.by_antiderivative(partition.unplaced.as_ref()), partition, true);
        if direct.as_ref().is_ok_and(|value| obscurity(value).0 == 0)
            || matches!(direct, Err(Stuck::Failed(Error::Divergent(_))))
        {
            return direct;
        }
        let work = (remaining() / 2).min(if direct.is_ok() { POLISHING_WORK } else { u64::MAX });
        let classic =
            attempt(work, || self.accepted(self.classic(), partition, false)).unwrap_or_else(|_| Err(self.unsolved()));
        match (direct, classic) {
            (Ok(direct), Ok(classic)) => Ok(std::cmp::min_by_key(direct, classic, obscurity)),
            (Ok(direct), _) if self.f.is_sum() && direct.size() > UNREADABLE_SIZE => {
                let apart =
                    attempt(remaining() / 2, || self.termwise().map(|sum| self.tidied(&sum))).ok().and_then(Result::ok);
                Ok([direct].into_iter().chain(apart).min_by_key(obscurity).unwrap_or_default())
            }
            (Ok(value), _) | (_, Ok(value)) => Ok(value),
            (Err(stuck @ Stuck::Sign(_)), _) | (_, Err(stuck @ Stuck::Sign(_))) => Err(stuck),
            _ => self.termwise(),
        }
    }

    fn termwise(&self) -> Decided<Expr> {
        let sum = if self.f.is_sum() { self.f.clone() } else { self.f.distributed() };
        if !sum.is_sum() || sum.terms().len() > 24 {
            return Err(self.unsolved());
        }
        let finite = |term: &Expr| match self.of(term.clone()).value() {
            Ok(value) if value.has_infinity() => Err(self.unsolved()),
            Err(Stuck::Failed(_)) => Err(self.unsolved()),
            outcome => outcome,
        };
        Ok(Expr::sum(sum.terms().iter().map(finite).collect::<Decided<Vec<_>>>()?))
    }

    /// The tidied candidate, if quadrature confirms it, or cannot tell while the integral is known to converge.
    /// An antiderivative with limits at both ends shows that itself.
    fn accepted(&self, candidate: Decided<Expr>, partition: &Partition, shows_convergence: bool) -> Decided<Expr> {
        let value = match candidate {
            Ok(value) if value.has_infinity() && !partition.is_convergence_known => return Ok(value),
            Err(Stuck::Failed(Error::Divergent(_))) if !partition.is_convergence_known => return candidate,
            Ok(value) if !value.has_infinity() => {
                self.note_divisors(&value);
                self.shortened(&value.checked().map_err(|_| self.unsolved())?)
            }
            Err(stuck @ Stuck::Sign(_)) => return Err(stuck),
            _ => return Err(self.unsolved()),
        };
        let is_formal = self.f.any(&mut |part| matches!(part.kind(), Kind::Symbol(_, [_, ..])));
        match self.check(&value) {
            Verdict::Agrees => Ok(value),
            Verdict::Undecided if partition.is_convergence_known || shows_convergence || is_formal => Ok(value),
            _ => Err(self.unsolved()),
        }
    }

    /// A value that was put together from those of a few periods, unless quadrature refutes it.
    pub(super) fn unrefuted(&self, value: Expr) -> Decided<Expr> {
        let verdict = (!value.has_infinity()).then(|| attempt(REFUTING_WORK, || self.check(&value)));
        if verdict == Some(Ok(Verdict::Differs)) { Err(self.unsolved()) } else { Ok(value) }
    }

    /// The value for bounds in unknown order, if no critical point lies between them or at one.
    fn in_either_direction(&self) -> Decided<Option<Expr>> {
        let line = self.over(&-Expr::INFINITY, &Expr::INFINITY);
        let is_clear = |f: &Expr| -> Decided<bool> {
            let mut criticals = criticals(f, &self.x, self.facts);
            if [&self.lower, &self.upper].iter().any(|end| self.interval().is_critical(&criticals, end)) {
                return Ok(false);
            }
            criticals.retain(|critical| critical.defect != Defect::BranchPoint || f == &self.f);
            let Ok(points) = line.interval().interior_points(&criticals) else { return Ok(false) };
            points.iter().try_fold(true, |is_clear, point| {
                Ok(is_clear
                    && (self.interval().order(point, &self.lower)? == Greater)
                        == (self.interval().order(point, &self.upper)? == Greater))
            })
        };
        if self.f.calls(|function| function >= DefiniteIntegral) || !is_clear(&self.f)? {
            return Ok(None);
        }
        let antiderivative = self.antiderivative()?;
        let value = match is_clear(&antiderivative)? {
            true => (antiderivative.replace(&self.x, &self.upper) - antiderivative.replace(&self.x, &self.lower))
                .checked()
                .ok(),
            false => self.increase_over_periods(&antiderivative).ok(),
        };
        Ok(value.filter(|value| self.check(value) != Verdict::Differs))
    }
}

/// Rewrites from the leaves up, but not under a bound variable.
fn rewrite_free(f: &Expr, rule: &mut impl FnMut(&Expr) -> Option<Expr>) -> Expr {
    let inner = if f.bound_variable().is_some() { f.clone() } else { f.map(|arg| rewrite_free(arg, rule)) };
    rule(&inner).unwrap_or(inner)
}

/// Orders closed forms from the most familiar.
fn obscurity(value: &Expr) -> (u8, u32) {
    let has = |test: fn(Function) -> bool| u8::from(value.calls(test));
    let rank = 4 * u8::from(value.has_imaginary_unit())
        + 4 * has(|f| (Hyp1F1..=RootSum).contains(&f))
        + 2 * has(|f| f.is_special() && f != Gamma && f != Zeta && f != Erf)
        + u8::from(value.size() > 60);
    (rank, value.size())
}
