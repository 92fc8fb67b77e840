//! Glasser's substitution ("A remarkable property of definite integrals", 1983).
//!
//! If φ is x minus positive multiples of fractions 1/(x - b), it takes each real value at points where the reciprocals of
//! its slopes add up to 1, so ∫F(φ(x)) dx = ∫F(u) du over the whole line. -cot and tan are sums of such fractions.

use super::Integral;
use crate::expr::Function::{Cot, Tan};
use crate::expr::{Domain, Expr};

impl Integral<'_> {
    pub(super) fn by_glasser(&self) -> Option<Expr> {
        let (x, is_whole) = (&self.x, self.lower.infinite_sign() < 0);
        if self.upper.infinite_sign() == 0 || !is_whole && !self.lower.is_zero() {
            return None;
        }
        let candidates = self.f.gather(|part| Some((part.clone(), self.glasser_slope(part)?)));
        candidates.into_iter().find_map(|(phi, slope)| {
            let u = self.fresh_symbol(Domain::Plain, &[]);
            let outer = Some(self.f.replace(&phi, &u)).filter(|outer| !outer.has(x))?.replace(&u, x);
            // Infinitely many poles need absolute convergence.
            let is_sound = !phi.has_wave() || outer.is_nonnegative();
            let is_even = || self.facts.vanishes(&(&self.f - self.f.replace(x, &-x))).is_yes();
            let line = (is_sound && (is_whole || is_even()))
                .then(|| self.of(outer).over(&-Expr::INFINITY, &Expr::INFINITY))?;
            Some(line.value().ok().filter(|value| !value.has_infinity())? / (slope * if is_whole { 1 } else { 2 }))
        })
    }

    /// The modulus of the slope at infinity, if `phi` is a linear function plus poles that all lean the same way.
    fn glasser_slope(&self, phi: &Expr) -> Option<Expr> {
        let x = &self.x;
        let (linear, poles): (Vec<_>, Vec<_>) =
            phi.is_sum().then(|| phi.terms())?.iter().cloned().partition(|term| term.as_linear(x).is_some());
        let slope = Expr::sum(linear).as_linear(x)?.0;
        let rises_with_slope = |term: &Expr| {
            let (weight, pole) = term.split_constant_factor(x);
            let (sign, u) = match (pole.as_unary(), pole.as_power()) {
                (Some((Tan, u)), _) => (1, u),
                (Some((Cot, u)), _) => (-1, u),
                (_, (u, n)) if n.as_i64() == Some(-1) => (-1, u),
                _ => return false,
            };
            u.as_linear(x).is_some_and(|(rate, offset)| {
                self.facts.is_real(&offset)
                    && self.facts.shows_nonzero(&rate)
                    && self.facts.shows_positive(&(sign * weight * rate * &slope))
            })
        };
        let is_map = !slope.is_zero() && !poles.is_empty() && poles.iter().all(rises_with_slope);
        (is_map && self.facts.is_real(&phi.split_constant_term(x).0))
            .then(|| Some(self.facts.sign(&slope).ok()? as i64 * &slope))?
    }
}
