//! The transcendental Risch algorithm (Bronstein, *Symbolic Integration I*), and the Risch-Norman ansatz.
//!
//! At each level of the tower, Hermite reduction removes the multiple poles and residues the simple ones; the Laurent
//! polynomial that is left needs limited integration or the Risch differential equation in the field below.

mod equation;
mod field;
mod norman;
mod poles;
mod real_form;

mod tower;

use super::rational::integrate_fraction;
use crate::expr::Expr;
use crate::poly::Fraction;
use equation::Laurent;
use field::{Generator, normal, pole_order, value_modulo};
pub(crate) use norman::ansatz;
use tower::Tower;

/// An integral under construction: an element of the field, Σ c·ln p, and terms in their final form.
struct Parts {
    rational: Vec<Fraction>,
    logarithms: Vec<(Fraction, Fraction)>,
    others: Vec<Expr>,
}

/// Why there is no answer.
#[derive(PartialEq)]
pub(crate) enum Failure {
    NonElementary,
    Undecided,
}
use Failure::{NonElementary, Undecided};

pub(crate) fn integrate(f: &Expr, x: &Expr) -> Result<Expr, Failure> {
    let (mut tower, mut rest) = Tower::build(f, x).ok_or(Undecided)?;
    let mut parts = Parts { rational: Vec::new(), logarithms: Vec::new(), others: Vec::new() };
    for below in (1..tower.field.generators.len()).rev() {
        rest = tower.descend(below, rest, &mut parts).map_err(|why| if tower.exact { why } else { Undecided })?;
    }
    let real = !f.has_imaginary_unit();
    if real && tower.field.ring.expr(&rest).has_imaginary_unit() {
        let constant =
            tower.descend(0, std::mem::replace(&mut rest, Fraction::zero()), &mut parts).or(Err(Undecided))?;
        parts.rational.push(constant * Fraction::variable(0));
    }
    let last = integrate_fraction(&mut tower.field.ring, &rest);
    Ok(real_form::write(&tower.field, parts, real) + last)
}

impl Tower {
    /// Integrates all that holds the generator after the first `below`, and returns the rest.
    fn descend(&mut self, below: usize, f: Fraction, parts: &mut Parts) -> Result<Fraction, Failure> {
        let t = self.field.generators[below].clone();
        let (mut f, power) = (f, |n| Fraction::variable(t.variable).pow(n));
        for p in self.normal_poles(&t, [&f]) {
            self.exact &= !p.has_algebraic();
            f = self.hermite(&t, f, &p, parts).ok_or(Undecided)?;
            f = poles::remove_pole(&mut self.field, &t, f, &p, parts)?;
        }
        let laurent = |f: &Fraction| Laurent::new(f, t.variable).ok_or(Undecided);
        let whole = laurent(&f)?;
        let lowest = if t.rate.is_some() { whole.low } else { 1 };
        for n in (lowest..=whole.high()).rev().filter(|&n| n != 0) {
            let mut solve = |rate: Fraction, g: Fraction, others: &[Fraction]| {
                self.solve_for(below, &rate, g, others).ok_or(Undecided)?.ok_or(NonElementary)
            };
            let term = match &t.rate {
                Some(rate) => solve(rate * n, whole.at(n), &[])?.y * power(n),
                None => {
                    let found = solve(Fraction::zero(), laurent(&f)?.at(n), std::slice::from_ref(&t.derivative))?;
                    found.y * power(n) - &found.weights[0] * power(n + 1) / (n + 1)
                }
            };
            f -= self.field.derive(&term);
            parts.rational.push(term);
        }
        Some(normal(&f)).filter(|f| !f.has(t.variable)).ok_or(Undecided)
    }

    /// Lowers the pole at `p` to a simple one.
    fn hermite(&self, t: &Generator, mut f: Fraction, p: &Fraction, parts: &mut Parts) -> Option<Fraction> {
        for order in (1..pole_order(&f, p)).rev() {
            let leading = normal(&(&f * p.pow(order + 1) / self.field.derive(p)));
            let term =
                -value_modulo(&leading, p, t.variable)?.at(&Fraction::variable(t.variable)) / (p.pow(order) * order);
            f = normal(&(f - self.field.derive(&term)));
            parts.rational.push(term);
        }
        Some(f)
    }
}
