//! Integrands with cases and impulses.

use super::Integral;
use crate::algebra::shortest;
use crate::budget::{attempt, remaining};
use crate::calculus::impulses::{Impulse, sifted};
use crate::decide::{Decided, Stuck};
use crate::error::Error;
use crate::expr::{Expr, Function};
use crate::integrate::continuous_antiderivative;
use crate::numeric::Verdict;
use crate::solve::{Piece, is_endless};

impl Integral<'_> {
    /// An impulse at an end counts half.
    pub(super) fn with_impulses(&self) -> Decided<Expr> {
        let line = self.over(&-Expr::INFINITY, &Expr::INFINITY);
        let range = self.oriented().map_or(line, |(_, ascending)| ascending);
        let (regular, impulses) = sifted(&self.f, &range.interval())?;
        let increase = |Impulse { weight, point, order }: &Impulse| {
            let at = |end: &Expr| match end.infinite_sign() {
                0 => self.facts.refine(&(end - point).impulse(order - 1)),
                sign => i64::from(sign > 0 && *order == 0).into(),
            };
            weight * (at(&self.upper) - at(&self.lower))
        };
        let sum = Expr::sum(impulses.iter().map(increase)).checked().map_err(|_| self.unsolved())?;
        Ok(sum + self.of(regular).value()?)
    }

    /// F(b) - F(a) for an integrand with breaks, where the parameters leave open which of them lie between the bounds.
    /// One formula then serves all cases and their borders.
    pub(super) fn by_continuous_antiderivative(&self) -> Option<Expr> {
        if self.lower.has_infinity() || self.upper.has_infinity() || !self.f.breaks_along(&self.x) {
            return None;
        }
        let is_placed = |(_, ascending): (i64, Integral)| ascending.interval().pieces(&self.f, &|_| true).is_ok();
        if self.parameters().is_empty() || self.oriented().is_ok_and(is_placed) {
            return None;
        }
        let primitive = attempt(remaining() / 4, || continuous_antiderivative(&self.f, &self.x, self.facts)).ok()??;
        let branches = primitive.gather(|part| part.as_call(Function::Cases).map(|_| part.clone()));
        let values = branches.iter().flat_map(|cases| cases.args().iter().step_by(2));
        values.chain([&primitive]).for_each(|value| self.note_divisors(value));
        let at = |end: &Expr| self.facts.refine(&primitive.replace(&self.x, end));
        let value = (at(&self.upper) - at(&self.lower)).checked().ok()?;
        (self.check(&value) != Verdict::Differs).then(|| shortest(value.clone(), value.expanded()))
    }

    /// The sum over the pieces, for an integrand with cases, or with a switch inside another.
    pub(super) fn by_pieces(&self) -> Decided<Option<Expr>> {
        let interval = self.interval();
        let is_nested = |part: &Expr| {
            interval.is_switch(part)
                && (part.as_unary().is_some_and(|(function, _)| function.is_condition())
                    || part.args()[0].any(&mut |inner| interval.is_switch(inner)))
        };
        if !self.f.has_break() || !self.f.any(&mut { is_nested }) {
            return Ok(None);
        }
        let pieces = match interval.pieces(&self.f, &|_| true) {
            Err(Stuck::Failed(Error::TooLarge(_))) => interval.pieces(&self.f, &|switch| !is_endless(switch, &self.x)),
            outcome => outcome,
        };
        let pieces = match pieces {
            Err(stuck @ Stuck::Sign(_)) => return Err(stuck),
            Ok(pieces) if pieces.iter().all(|piece| !piece.lower.has_float() && piece.f != self.f) => pieces,
            _ => return Ok(None),
        };
        let (mut values, mut divergences) = (Vec::new(), Vec::new());
        for Piece { lower, upper, f } in pieces {
            let value = self.over(&lower, &upper).of(f).value()?;
            divergences.extend(value.has_infinity().then(|| (upper, value.infinite_sign())));
            values.push(value);
        }
        if divergences.is_empty() { self.unrefuted(Expr::sum(values)) } else { self.divergence(&divergences) }.map(Some)
    }
}
