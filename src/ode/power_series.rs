//! Solutions as power series. Those at a singular point are left to `frobenius`.

use super::conditions::Conditions;
use super::derivatives;
use super::equation::Ode;
use super::frobenius::Frobenius;
use crate::algebra::tidy;
use crate::calculus::LocalSeries;
use crate::decide::{Facts, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Expr, on_trees};
use crate::solve::roots;

/// The terms below the power `order` of `x - point` of the solution, linear or not.
///
/// The conditions, if any, are all initial values at the point. Without them `C1`, `C2`, ... stand for these values.
///
/// At a regular singular point of a linear equation, each solution is a power of `x - point` times such a series, which
/// may hold logarithms. The conditions may then be fewer than the order of the equation.
pub fn series_solution(ode: &Expr, y: &Expr, x: &Expr, point: &Expr, order: u32, conditions: &[Expr]) -> Result<Expr> {
    on_trees([ode, y, x, point].into_iter().chain(conditions), || {
        let has_doubles = ode.has_float() || conditions.iter().any(Expr::has_float);
        let conditions = Conditions::new(conditions, std::slice::from_ref(y))?;
        let (ode, point) =
            (Ode::new(ode, y, x, &conditions)?.beside(point), &point.clone().checked()?.with_exact_numbers());
        let (n, constants) = (ode.order(), ode.constants(ode.order()));
        if point.has(x) || point.has_infinity() {
            return Err(Error::InvalidArgument(format!("{point} is not a finite point")));
        }
        let rounded = |sum: Expr| if has_doubles { sum.in_doubles() } else { sum }.checked();
        if let Some(singular) =
            ode.linear().and_then(|linear| Frobenius::at_singular_point(&linear, point, order as usize))
        {
            return rounded(singular.solution(order as usize, &conditions, &constants)?);
        }
        let values = match conditions.initial_values(n) {
            Some((own, values)) if own == *point => values,
            None if conditions.is_empty() => constants.clone(),
            _ => {
                return Err(Error::InvalidArgument(format!("the conditions have to be {n} initial values at {point}")));
            }
        };
        let [highest] = &roots(&ode.residual, &ode.jets[n]).found[..] else { return Err(ode.unsolved()) };

        // The series are in t = x - point, for which x itself stands.
        let factorial = |k: usize| Expr::factorial(k as i64);
        let polynomial =
            |coefficients: &[Expr], t: &Expr| Expr::sum((0..).zip(coefficients).map(|(k, c): (i64, _)| c * t.pow(k)));
        let expansion = |f: &Expr, coefficients: &[Expr], below: usize| {
            let jets = ode.jets.iter().cloned().zip(derivatives(&polynomial(coefficients, x), x, n + 1));
            let f = f.replace_all(&jets.chain([(x.clone(), x + point)]).collect::<Vec<_>>()).checked()?;
            Ok::<_, Error>(LocalSeries::new(&f, x, &Expr::ZERO, &(below as i64).into(), &Facts::default())?.terms)
        };
        let singular = || Error::Unsolved(format!("{point} is not an ordinary point of the equation"));
        let is_regular =
            |terms: &[(Expr, Expr)]| terms.iter().all(|(power, c)| power.as_i64().is_some_and(|k| k >= 0) && !c.has(x));
        let mut coefficients: Vec<_> = values.iter().enumerate().map(|(k, value)| value / factorial(k)).collect();
        for jet in &ode.jets[..n] {
            if !expansion(&highest.diff(jet), &coefficients, 1).is_ok_and(|terms| is_regular(&terms)) {
                return Err(singular());
            }
        }
        for k in 0..(order as usize).saturating_sub(n) {
            let terms = Some(expansion(highest, &coefficients, k + 1)?)
                .filter(|terms| is_regular(terms))
                .ok_or_else(singular)?;
            let next = terms
                .into_iter()
                .find(|(power, _)| power.as_i64() == Some(k as i64))
                .map(|(_, c)| c)
                .unwrap_or_default();
            coefficients.push((next * factorial(k) / factorial(k + n)).expanded());
        }
        if !expansion(&ode.residual, &coefficients, coefficients.len() - n)?
            .iter()
            .all(|(power, c)| !power.is_positive() && !power.is_zero() || vanishes(c).is_yes())
        {
            return Err(singular());
        }
        coefficients.truncate(order as usize);
        let written =
            |coefficients: Vec<Expr>| polynomial(&coefficients.iter().map(tidy).collect::<Vec<_>>(), &(x - point));
        let sum = if ode.linear().is_some() && conditions.is_empty() {
            let zeros: Vec<_> = constants.iter().map(|constant| (constant.clone(), Expr::ZERO)).collect();
            let parts = constants
                .iter()
                .map(|constant| constant * written(coefficients.iter().map(|c| c.diff(constant)).collect()));
            Expr::sum(parts) + written(coefficients.iter().map(|c| c.replace_all(&zeros)).collect())
        } else {
            written(coefficients)
        };
        rounded(sum)
    })
}
