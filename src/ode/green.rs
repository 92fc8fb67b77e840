//! Green's functions of linear two-point boundary value problems.

use std::cmp::Ordering;

use super::check::cancel;
use super::conditions::Conditions;
use super::derivatives;
use super::equation::Ode;
use super::linear::{Linear, linear_parts};
use crate::algebra::matrix::determinant;
use crate::algebra::{shortest, tidy};
use crate::calculus::cases::conditional;
use crate::calculus::limit::require_symbol;
use crate::decide::Facts;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, on_trees};
use crate::numeric::Verdict;
use crate::solve::solve_system;

/// G(x, s), as `cases(above, positive(x-s), below)`, such that ∫G·f(s) ds solves L y = f under the conditions.
///
/// L is the part of `ode` that holds `y`, taken to the left side. The conditions count with their constants dropped.
pub fn greens_function(ode: &Expr, y: &Expr, x: &Expr, conditions: &[Expr], s: &Expr) -> Result<Expr> {
    require_symbol(s)?;
    if ode.has(s) || conditions.iter().any(|condition| condition.has(s)) {
        return Err(Error::InvalidArgument(format!("the problem holds the symbol {s} already")));
    }
    on_trees([ode, y, x, s].into_iter().chain(conditions), || {
        let conditions = Conditions::new(conditions, std::slice::from_ref(y))?.homogeneous()?;
        let (ode, (_, upper)) = (Ode::new(ode, y, x, &conditions)?.beside(s), conditions.interval()?);
        let linear = Linear { forcing: Expr::ZERO, ..ode.linear().ok_or_else(|| ode.unsolved())? };
        let general = linear.general_solution(None).ok_or_else(|| ode.unsolved())?;
        let weights = linear.monic().impulse_weights(&general.basis).ok_or_else(|| ode.unsolved())?;
        let leading = &linear.coefficients[ode.order()];
        let impulse = Expr::sum(
            general.basis.iter().zip(weights).map(|(function, weight)| function * (weight / leading).replace(x, s)),
        );

        let constants = ode.constants(ode.order());
        let below = general.combination(&constants);
        let equations = conditions.at(|sample| {
            conditions.sample(&if sample.point == upper { &below + &impulse } else { below.clone() }, x, sample)
        });
        let rows = equations.iter().flat_map(|equation| constants.iter().map(|constant| equation.diff(constant)));
        let is_singular = match equations.len().cmp(&constants.len()) {
            Ordering::Equal => {
                Facts::default().vanishes(&determinant(&Expr::matrix(constants.len(), rows).checked()?)?).known()?
            }
            order => order.is_lt(),
        };
        if is_singular {
            return Err(Error::Undefined(
                "there is no Green's function unless only 0 solves the homogeneous problem".into(),
            ));
        }
        let is_determined =
            |values: &Vec<Expr>| values.iter().all(|value| constants.iter().all(|constant| !value.has(constant)));
        let values = solve_system(&equations, &constants)?.found.pop().filter(is_determined);
        let values = values
            .ok_or_else(|| Error::Unsolved("the conditions give no Green's function that can be found".into()))?;
        let below = general.combination(&values);
        let [above, below] = [&below + impulse, below].map(|side| shortest(tidy(&side), side.simplified()));

        // At s the last derivative but one jumps by 1/a_n, and those before it not at all.
        let jumps = derivatives(&(&above - &below), x, ode.order())
            .into_iter()
            .enumerate()
            .map(|(k, jump)| (jump - if k + 1 == ode.order() { leading.recip() } else { Expr::ZERO }).replace(x, s));
        let at_ends =
            conditions.at(|sample| conditions.sample(if sample.point == upper { &above } else { &below }, x, sample));
        if jumps.chain(at_ends).any(|residual| cancel(&[residual], &ode.axis) != Verdict::Agrees) {
            return Err(Error::Unsolved("a Green's function was found but could not be confirmed".into()));
        }
        conditional([(above, vec![Function::IsPositive.of(&(x - s))])], &below).checked()
    })
}

impl Conditions {
    /// The coefficient of each sample in each condition, and its constant side.
    pub fn linear_parts(&self) -> Result<Vec<(Vec<Expr>, Expr)>> {
        let symbols: Vec<_> = (0..self.samples.len()).map(|k| Expr::symbol(&format!("#{k}"))).collect();
        let rules: Vec<_> =
            self.samples.iter().map(|sample| sample.written.clone()).zip(symbols.iter().cloned()).collect();
        let parts = self.residuals.iter().map(|residual| linear_parts(&residual.replace_all(&rules), &symbols));
        parts.collect::<Option<_>>().ok_or_else(|| Error::InvalidArgument("the conditions have to be linear".into()))
    }

    fn homogeneous(self) -> Result<Conditions> {
        let residuals =
            self.linear_parts()?.into_iter().zip(&self.residuals).map(|((_, constant), residual)| residual + constant);
        Ok(Conditions { residuals: residuals.collect(), samples: self.samples.clone() })
    }
}
