//! Integrals that a reflection of the interval onto itself makes easy.
//!
//! If h·dx is unchanged by the reflection σ and φ(x) + φ(σx) is a constant c, then ∫φ·h dx = (c/2)·∫h dx.

use super::Integral;
use crate::decide::{Decided, tidy_value};
use crate::expr::{Domain, Expr};

/// The most factors whose subsets are tried.
const MAX_FACTORS: usize = 5;

impl Integral<'_> {
    /// Decreasing maps of the interval onto itself, each with the point that it fixes.
    fn reflections(&self) -> Vec<(Expr, Expr)> {
        let (x, a, b) = (&self.x, &self.lower, &self.upper);
        let mut all = Vec::new();
        match (a.infinite_sign(), b.infinite_sign()) {
            (0, 0) => all.push((a + b - x, (a + b) / 2)),
            (-1, 1) => all.push((-x, Expr::ZERO)),
            (0, 1) if a.is_zero() => all.push((x.recip(), Expr::ONE)),
            _ => {}
        }
        if a.is_zero() && b.is_one() {
            all.push(((1 - x) / (1 + x), Expr::integer(2).sqrt() - 1));
        } else if !b.has_infinity() && self.facts.shows_positive(a) {
            all.push((a * b / x, (a * b).sqrt()));
        }
        all
    }

    pub(in crate::definite) fn vanishes_inside(&self, value: &Expr) -> bool {
        let s = self.fresh_symbol(Domain::Positive, &[]);
        self.facts.vanishes(&value.replace(&self.x, &self.interval().point_at(&(1 + s).recip()))).is_yes()
    }

    pub(super) fn by_symmetry(&self) -> Decided<Expr> {
        let (x, factors) = (&self.x, self.f.factors());
        for (image, centre) in self.reflections() {
            let (reflect, stretch) = (|f: &Expr| f.replace(x, &image), -image.diff(x));
            if self.vanishes_inside(&(&self.f + reflect(&self.f) * &stretch)) {
                return Ok(Expr::ZERO);
            }
            for choice in 1..if factors.len() <= MAX_FACTORS { 1u32 << factors.len() } else { 0 } {
                let phi = Expr::product(
                    factors.iter().enumerate().filter(|(k, _)| choice >> k & 1 == 1).map(|(_, factor)| factor.clone()),
                );
                let (h, sum) = (&self.f / &phi, &phi + reflect(&phi));
                if !phi.has(x) || !self.vanishes_inside(&(&h - reflect(&h) * &stretch)) {
                    continue;
                }
                let values =
                    [centre.clone(), self.interval().point_at(&Expr::ratio(2, 3))].map(|point| sum.replace(x, &point));
                let Some(constant) = values.into_iter().find(|value| !value.is_undefined()) else { continue };
                if self.vanishes_inside(&(sum - &constant)) {
                    return Ok(tidy_value(&(constant / 2), self.facts) * self.of(h).value()?);
                }
            }
        }
        Err(self.unsolved())
    }

    /// The same on one half of the interval, if the other half mirrors it.
    pub(super) fn by_symmetry_of_half(&self) -> Decided<Expr> {
        let (x, sum) = (&self.x, &self.lower + &self.upper);
        if sum.has_infinity()
            || sum.is_undefined()
            || !self.f.has_wave()
            || !self.vanishes_inside(&(&self.f - self.f.replace(x, &(&sum - x))))
        {
            return Err(self.unsolved());
        }
        Ok(2 * self.over(&self.lower, &(sum / 2)).by_symmetry()?)
    }
}
