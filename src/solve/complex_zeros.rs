//! The real zeros of an expression that is complex, or has complex parts, from those of real expressions.

use super::inverse::many_to_one_argument;
use super::zeros::unsolved;
use super::{Interval, criticals, polynomial_roots};
use crate::algebra::{Ring, tidy, with_hyperbolic_exponentials};
use crate::decide::{Decided, Stuck};
use crate::expr::{Expr, Function};
use crate::poly::Dense;

impl Interval<'_> {
    pub(super) fn is_real(&self, u: &Expr) -> bool {
        u.is_real() || self.inside().is_real(u)
    }

    /// Whether `g` may vanish where real inverses do not show it, as cos √x - 2 does at a negative x.
    pub(super) fn is_complex(&self, g: &Expr) -> bool {
        let may_hide_zeros =
            |part: &Expr| many_to_one_argument(part).is_some_and(|u| u.has(self.x) && !self.is_real(u));
        g.has_imaginary_unit() || g.any(&mut |part| may_hide_zeros(part))
    }

    pub(super) fn zeros_of_complex(&self, g: &Expr) -> Decided<Vec<Expr>> {
        match self.zeros_of_a_part(g) {
            // One part may have too many zeros where the whole has none.
            Err(Stuck::Failed(_)) if g.symbols().len() == 1 => {
                self.zeros_by_modulus(g).or_else(|_| self.zeros_between_branch_points(g)).map_err(|_| unsolved())
            }
            outcome => outcome,
        }
    }

    /// The zeros of the imaginary part, or of the real part where there is no other.
    fn zeros_of_a_part(&self, g: &Expr) -> Decided<Vec<Expr>> {
        let inside = self.inside();
        let plain = g.rewrite(&mut |part| {
            let (re, im) = inside.rectangular(&part.as_call(Function::Abs)?[0]).ok().filter(|(_, im)| !im.is_zero())?;
            Some(inside.refine(&tidy(&(re.pow(2) + im.pow(2))).sqrt()))
        });
        let (re, im) = inside.rectangular(&plain).map_err(|_| unsolved())?;
        if inside.shows_nonzero(&re) {
            return Ok(Vec::new());
        }
        let part = if self.facts.vanishes(&im).known()? { re } else { im };
        if part == *g || self.is_complex(&part) { Err(unsolved()) } else { self.zeros(&part) }
    }

    /// A polynomial in one e^u vanishes only where Re u is ln |r| for one of its roots r.
    fn zeros_by_modulus(&self, g: &Expr) -> Decided<Vec<Expr>> {
        let mut ring = Ring::new(self.x).without_relations();
        let numerator = ring.fraction(&with_hyperbolic_exponentials(g)).expanded().0;
        let varying: Vec<_> = numerator.variables().into_iter().filter(|&v| ring.generator(v).has(self.x)).collect();
        let [v] = varying[..] else { return Err(unsolved()) };
        let (base, exponent) =
            Some(ring.generator(v).as_power()).filter(|(_, u)| u.has(self.x)).ok_or_else(unsolved)?;
        let growth = self.inside().rectangular(&(exponent * base.ln()))?.0;
        let roots = Dense::from_fraction(&numerator.into(), v).and_then(|p| polynomial_roots(&ring, &p));
        let mut levels = vec![base.clone()];
        for root in roots.ok_or_else(unsolved)?.iter().filter(|root| !root.is_zero()) {
            let level = &growth - root.abs().ln();
            levels.push(Some(level).filter(|level| self.facts.vanishes(level).is_no()).ok_or_else(unsolved)?);
        }
        self.zeros_of_all(&levels)
    }

    /// A part turns complex only at one of its branch points.
    fn zeros_between_branch_points(&self, g: &Expr) -> Decided<Vec<Expr>> {
        let mut zeros = self.interior_points(&criticals(g, self.x, &self.inside()))?;
        if zeros.is_empty() || zeros.iter().any(Expr::has_float) {
            return Err(unsolved());
        }
        for [lower, upper] in
            [vec![self.lower.clone()], zeros.clone(), vec![self.upper.clone()]].concat().array_windows()
        {
            zeros.extend(Interval { lower, upper, ..*self }.zeros(g)?);
        }
        Ok(zeros)
    }
}
