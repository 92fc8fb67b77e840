//! Slopes that are polynomials in y, or become so: the equations of Riccati, Chini and Abel.

use super::{Effort, Field, Search};
use crate::algebra::{Ring, distribute, tidy};
use crate::expr::Expr;
use crate::ode::contiguous::in_lowest_members;
use crate::ode::equation::free_of;
use crate::ode::formal::formal_power;
use crate::ode::linear::Linear;
use crate::poly::{Dense, Fraction};

/// The most terms of a shift, of which single ones are tried too.
const MAX_SHIFT_TERMS: usize = 4;

impl Field {
    /// The slope as a quotient of polynomials in y.
    fn as_quotient(&self) -> Option<(Ring, Dense, Dense)> {
        let mut ring = Ring::new(self.variables().1);
        let slope = Some(ring.fraction(&self.slope())).filter(|slope| ring.kernels(slope).is_empty())?;
        let below = slope.select(|base, exponent| exponent < 0 && base.has(0)).recip();
        Some((ring, Dense::from_fraction(&(slope * &below), 0)?, Dense::from_fraction(&below, 0)?))
    }

    fn as_polynomial(&self) -> Option<(Ring, Dense)> {
        self.as_quotient().filter(|(_, _, below)| below.degree() == 0).map(|(ring, above, _)| (ring, above))
    }

    /// y' = f·y² + g·y + h is linear in u, where y = -u'/(f·u).
    pub(super) fn riccati(&self) -> Option<Expr> {
        let ((x, y), (ring, slope)) =
            (self.variables(), self.as_polynomial().filter(|(_, slope)| slope.degree() == 2)?);
        let [h, g, f] = slope.lowest().map(|c| ring.compact(&c));
        let by_linear = |[h, g, f]: [Expr; 3], unknown: &Expr| {
            let coefficients = vec![&f * h, (-g - f.diff(x) / &f).checked().ok()?, Expr::ONE];
            let linear = Linear { coefficients, forcing: Expr::ZERO, axis: self.along_x.clone() };
            let basis = linear.general_solution(None)?.basis;
            let mut ring = Ring::new(y).without_relations();
            let [first, second] = [0, 1].map(|k| {
                let line = &f * unknown * &basis[k] + basis[k].diff(x);
                ring.fraction(&in_lowest_members(&line).checked().unwrap_or(line))
            });
            Some(ring.compact(&(second / first)))
        };
        // The zeros of f are singular points for u; those of h are for the equation of 1/y.
        let reciprocal = [-&f, -&g, -&h];
        by_linear([h, g, f], y).or_else(|| by_linear(reciprocal, &y.recip()))
    }

    /// y' = f·yⁿ + g·y + h, perhaps after a shift of y, where a scaling of y separates the variables.
    pub(super) fn chini(&self, search: &Search) -> Option<Expr> {
        let y = self.variables().1;
        let shifted = || {
            let (ring, slope) = self.as_polynomial().filter(|(_, slope)| slope.degree() >= 2)?;
            let n = slope.degree();
            let whole = ring.compact(&(slope.coefficient(n - 1) / slope.leading() / n as i64));
            // The linear term of Riccati's equation may stay, so any part of the shift may be the one that matters.
            let spread = whole.expanded();
            let parts =
                spread.terms().iter().filter(|_| n == 2 && (2..=MAX_SHIFT_TERMS).contains(&spread.terms().len()));
            let shifts = [whole.clone()].into_iter().chain(parts.flat_map(|term| [term.clone(), &spread - term]));
            let solve = |field: &Field| field.bernoulli().or_else(|| field.scaled(&field.search(Effort::Classes)));
            shifts.filter(|shift| !shift.is_zero()).find_map(|shift| self.changed(&(y + shift), search, &solve))
        };
        self.scaled(search).or_else(shifted)
    }

    fn scaled(&self, search: &Search) -> Option<Expr> {
        let (x, y) = self.variables();
        let (n, [h, g, f]) = match self.as_polynomial() {
            Some((ring, slope)) if slope.degree() > 1 && slope.terms().all(|(k, _)| k < 2 || k == slope.degree()) => {
                let n = slope.degree();
                (Expr::integer(n as i64), [0, 1, n].map(|k| ring.compact(&slope.coefficient(k))))
            }
            Some(_) => return None,
            None => self.as_trinomial()?,
        };
        // With y = σ·v and σⁿ = h/f, v' = (h/σ)·(vⁿ + 1) + (g - σ'/σ)·v.
        let rate = ((h.diff(x) / &h - f.diff(x) / &f) / &n).checked().ok()?;
        let linear = tidy(&(g - &rate));
        let scale = match free_of(&linear, x).filter(Expr::is_zero) {
            Some(_) => formal_power(&(h / f), &n.recip(), x),
            None => tidy(&(h / linear)),
        };
        free_of(&(scale.diff(x) / &scale - rate), x).filter(Expr::is_zero)?;
        self.changed(&(y / scale.split_constant_factor(x).1), search, &Field::separable)
    }

    /// n and [h, g, f] with y' = h + g·y + f·yⁿ.
    pub(super) fn as_trinomial(&self) -> Option<(Expr, [Expr; 3])> {
        let (x, y) = self.variables();
        let (mut n, mut coefficients) = (None, [Expr::ZERO; 3]);
        for term in distribute(&self.slope(), y).terms() {
            let (coefficient, power) = term.split_constant_factor(y);
            let place = match power.as_power() {
                _ if power.is_one() => 0,
                _ if power == *y => 1,
                (base, own)
                    if base == y && !own.has(x) && !own.has(y) && n.get_or_insert_with(|| own.clone()) == own =>
                {
                    2
                }
                _ => return None,
            };
            coefficients[place] += coefficient;
        }
        Some((n.unwrap_or_default(), coefficients))
    }

    /// Abel's equation of the second kind, (y + g)·y' = a cubic, is one of the first kind in 1/(y + g).
    pub(super) fn abel(&self, search: &Search) -> Option<Expr> {
        let (ring, _, below) =
            self.as_quotient().filter(|(_, above, below)| above.degree() <= 3 && below.degree() == 1)?;
        let new = (self.variables().1 - ring.compact(&below.root())).recip();
        self.changed(&new, search, &|field| field.bernoulli().or_else(|| field.chini(&field.search(Effort::Classes))))
    }

    /// An Abel equation with a known solution can be written w' = h(x)/(w - k(x)). Then x may be a simpler function of w
    /// (Kamke, *Differentialgleichungen*, A 4.10 and 4.11).
    pub(super) fn abel_inverted(&self, search: &Search) -> Option<Expr> {
        let ((x, y), (ring, above, below)) = (self.variables(), self.as_quotient()?);
        let effort = if search.effort == Effort::Full { Effort::Changes } else { Effort::Classes };
        if (above.degree(), below.degree()) == (3, 0) && above.coefficient(0).is_zero() {
            return self.changed(&y.recip(), search, &|field| field.abel_inverted(&field.search(search.effort)));
        }
        let pole = Some(below.root()).filter(|_| below.degree() == 1 && above.degree() <= 2)?;
        // In v = y - pole, v' = a·v + b + c/v.
        let [_, b, a] = above
            .compose(&Dense::new(vec![pole.clone(), Fraction::one()]))
            .lowest()
            .map(|c| ring.compact(&(c / below.leading())));
        let pole = ring.compact(&pole);
        let scale = self.along_x.integrating_factor(&-a);
        let new = (y - &pole) * &scale - self.along_x.integral(&tidy(&((b - pole.diff(x)) * &scale)));
        let new = Some(tidy(&new)).filter(|new| !new.has_pending() && new != y)?;
        self.changed(&new, search, &|field| field.transposed().first_integral_with(effort))
    }
}
