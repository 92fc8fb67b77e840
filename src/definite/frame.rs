//! The coordinates in which an integral is simplest. Moving or stretching a problem then changes nothing in its solution.

use super::Integral;
use crate::expr::Expr;
use crate::numeric::{landmarks, recentred, units, weight};

/// By how much a change has to lower the weight, so that a problem that is plain already keeps its form.
const LEAST_GAIN: u64 = 8;

impl<'a> Integral<'a> {
    /// The same integral after the best substitution x → origin + unit·x.
    pub(super) fn in_natural_frame(self) -> Integral<'a> {
        let ends = [&self.lower, &self.upper].into_iter().filter(|end| !end.has_infinity()).cloned();
        let marks = landmarks(&self.f, &self.x);
        let origins = marks.iter().cloned().chain(ends.filter(|_| !marks.is_empty()));
        let origins = origins.filter(|origin| origin.is_constant() && origin.is_real() && !origin.is_zero());
        let best = [Expr::ZERO].into_iter().chain(origins).map(|origin| self.moved(&origin, &Expr::ONE).in_best_unit());
        best.min_by_key(Integral::weight).filter(|best| best.weight() + LEAST_GAIN <= self.weight()).unwrap_or(self)
    }

    fn in_best_unit(self) -> Integral<'a> {
        let number = |end: &Expr| end.terms()[0].split_coefficient().0.clone();
        let of_ends = [&self.lower, &self.upper].map(|end| Expr::from(number(end)).abs());
        let choices =
            units(&self.f, &self.x).into_iter().chain(of_ends).filter(|unit| !unit.is_zero() && !unit.is_one());
        let scaled: Vec<_> = choices.map(|unit| self.moved(&Expr::ZERO, &unit)).collect();
        [self].into_iter().chain(scaled).min_by_key(Integral::weight).expect("the list holds self")
    }

    fn moved(&self, origin: &Expr, unit: &Expr) -> Integral<'a> {
        let image = |f: &Expr| recentred(f, &self.x, origin, unit, &self.x);
        let end = |end: &Expr| if end.has_infinity() { end.clone() } else { ((end - origin) / unit).expanded() };
        let (lower, upper) = (end(&self.lower), end(&self.upper));
        Integral { f: unit * image(&self.f), lower, upper, given: image(&self.given), ..self.clone() }
    }

    fn weight(&self) -> u64 {
        weight(&self.f.split_constant_factor(&self.x).1) + weight(&self.lower) + weight(&self.upper)
    }
}
