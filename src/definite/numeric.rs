//! Quadrature with what is known of the integrand: its singular points, its kinks and whether it diverges.

use super::{Integral, Notes, unevaluated};
use crate::budget::{attempt, remaining};
use crate::calculus::impulses::has_impulse;
use crate::decide::Facts;
use crate::error::{Error, Result};
use crate::expr::{Expr, on_trees};
use crate::numeric::{Area, Complex64, Estimate, UNDERFLOW, quadrature};

/// The error up to which a value is returned, as a share of it or of the integral of the modulus.
const USEFUL_ERROR: f64 = 0.01;
const CANCELLED_ERROR: f64 = 1e-6;
/// The relative width that is left out at a singular point without a closed form.
const SLIVER: f64 = 16.0 * f64::EPSILON;

/// The result of [`nintegrate`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quadrature {
    /// The integral.
    pub value: Complex64,
    /// The absolute error: a bound or an estimate.
    pub error: f64,
    /// Whether the error is a proved bound. It is an estimate at an infinite or singular end, and for most special functions.
    pub is_bound: bool,
}

/// The integral by adaptive quadrature, split at the singular points and kinks of `f`, which holds no symbol but `x`.
pub fn nintegrate(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Quadrature> {
    let problem = unevaluated(f, x, lower, upper)?;
    if let Some(symbol) = problem.symbols().first() {
        return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
    }
    on_trees([f, x, lower, upper], || {
        let (facts, notes) = (Facts::default(), Notes::default());
        let (sign, whole) = Integral::from_problem(&problem, &facts, &notes)?.oriented()?;
        if has_impulse(&whole.f, &whole.x) {
            return Err(Error::NotNumeric("quadrature cannot see an impulse: use integrate".into()));
        }
        if whole.lower == whole.upper || facts.vanishes(&whole.f).is_yes() {
            return Ok(Quadrature { value: Complex64::ZERO, error: 0.0, is_bound: true });
        }
        let far = [&whole.lower, &whole.upper].into_iter().find(|end| end.has_infinity());
        if let Some(far) = far.filter(|_| attempt(remaining() / 8, || whole.never_fades()) == Ok(true)) {
            return Err(whole.diverges_at(far));
        }
        let pieces = attempt(remaining() / 4, || whole.convergent_pieces()).ok().transpose()?;
        let mut areas = pieces.unwrap_or_else(|| vec![whole]).into_iter().map(|piece| piece.area());
        let total = areas.try_fold(Area::ZERO, |total, area| area.map(|area| total + area))?;
        let Estimate { value, error } = total.sum;
        if value.is_finite() && (error <= USEFUL_ERROR * value.norm() || total.is_within(CANCELLED_ERROR)) {
            return Ok(Quadrature { value: value * sign as f64, error, is_bound: total.is_bound });
        }
        let why = if error < 1e6 * UNDERFLOW {
            "sees only values below the range of doubles in"
        } else {
            "does not converge on"
        };
        Err(Error::Unsolved(format!("quadrature {why} {problem}")))
    })
}

impl Integral<'_> {
    /// The value of a piece without parameters. An end that is a double may lie just beyond its singular point, so a
    /// sliver is left out there, and the next one tells its worth.
    fn area(&self) -> Result<Area> {
        let inset = |end: &Expr, steps: f64| {
            end.approximate().filter(|_| end.has_float()).map(|end| Expr::from(end + steps * SLIVER * end.abs()))
        };
        let (lower, upper) = (inset(&self.lower, 1.0), inset(&self.upper, -1.0));
        let mut area =
            quadrature(&self.f, &self.x, lower.as_ref().unwrap_or(&self.lower), upper.as_ref().unwrap_or(&self.upper))?;
        for (near, far) in lower.zip(inset(&self.lower, 2.0)).into_iter().chain(upper.zip(inset(&self.upper, -2.0))) {
            area.sum.error += 8.0 * quadrature(&self.f, &self.x, &near, &far)?.mass;
            area.is_bound = false;
        }
        Ok(area)
    }
}
