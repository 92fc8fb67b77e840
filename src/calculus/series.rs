//! Taylor, Laurent and Puiseux series with logarithms, and their integrals.

use std::cmp::Ordering::Less;

use super::asymptotic::{Asymptotics, integral_of_term};
use super::limit::{Side, approach, require_point};
use crate::algebra::{entrywise, tidy};
use crate::decide::{Decided, Facts, Stuck};
use crate::error::Result;
use crate::expr::Expr;

/// The terms of `f` below the power `order` of `x - point`, or of `1/x` if the point is `Inf` or `-Inf`.
///
/// Fractional powers and logarithms are those of an approach from above.
pub fn series(f: &Expr, x: &Expr, point: &Expr, order: i32) -> Result<Expr> {
    require_point(x, point)?;
    entrywise(f, &|f| {
        let local = LocalSeries::new(f, x, point, &order.into(), &Facts::default())?;
        Ok(local.written(local.terms.iter().cloned()))
    })
}

/// An antiderivative of `f` as a series: the terms below the power `order`, without a constant.
pub fn integrate_series(f: &Expr, x: &Expr, point: &Expr, order: i32) -> Result<Expr> {
    // At infinity the local variable is t = ±1/x, and dx = ∓dt/t².
    let (shift, scale) = if point.infinite_sign() == 0 { (0, 1) } else { (-2, -point.infinite_sign()) };
    require_point(x, point)?;
    entrywise(f, &|f| {
        let local = LocalSeries::new(f, x, point, &(i64::from(order) - 1 - shift).into(), &Facts::default())?;
        let integrate = |(exponent, coefficient): &(Expr, Expr)| match coefficient.has(x) {
            true => Err(Stuck::unsolved("the series oscillates")),
            false => {
                Ok((exponent + shift + 1, scale * integral_of_term(&(exponent + shift), coefficient, &local.log)?))
            }
        };
        Ok(local.written(local.terms.iter().map(integrate).collect::<Decided<Vec<_>>>()?))
    })
}

/// Σ coefficient·t^exponent in a local variable t.
pub(crate) struct LocalSeries {
    /// Exponents, ascending, and coefficients.
    pub terms: Vec<(Expr, Expr)>,
    /// The symbol for ln t in the coefficients.
    pub log: Expr,
    t: Expr,
    has_doubles: bool,
}

impl LocalSeries {
    pub fn new(f: &Expr, x: &Expr, point: &Expr, order: &Expr, facts: &Facts) -> Decided<LocalSeries> {
        let mut engine = Asymptotics::new(facts, &[f, x, point]);
        let moved = f.exact_near(x, point).ok_or_else(|| Stuck::unsolved("rounded numbers cancel at the point"))?;
        let moved = moved.replace(x, &approach(&point.with_exact_numbers(), Side::Above, &engine.x));
        let prepared = engine.prepare(&moved)?;
        let (series, log) = engine.series(&prepared, order)?;
        let t = if point.infinite_sign() == 0 { x - point } else { point.infinite_sign() / x };
        let mut terms = Vec::new();
        for (exponent, coefficient) in series.terms {
            if facts.compare(&exponent, order)? != Less {
                break;
            }
            if coefficient.has(&engine.unknown) {
                return Err(Stuck::unsolved(format_args!(
                    "the series of {f} is known only below the power {exponent}"
                )));
            }
            terms.push((exponent, engine.thawed(&coefficient).replace(&engine.x, &t.recip())));
        }
        Ok(LocalSeries { terms, log, t, has_doubles: f.has_float() || point.has_float() })
    }

    fn written(&self, terms: impl IntoIterator<Item = (Expr, Expr)>) -> Expr {
        let (base, unit) = self.t.as_power();
        let log = if unit.is_one() { self.t.ln() } else { -base.ln() };
        Expr::sum(terms.into_iter().map(|(exponent, coefficient)| {
            let coefficient = if self.has_doubles { tidy(&coefficient).in_doubles() } else { tidy(&coefficient) };
            coefficient.replace(&self.log, &log) * base.pow(unit * exponent)
        }))
    }
}
