//! Modes that are waves.
//!
//! If the coefficients are constant in x, or in a logarithm t of it, the solutions are e^(αt) times waves of a number μ
//! whose square is linear in λ. The conditions then ask for A·sin μL + B·cos μL + C = 0 with polynomials A, B and C in
//! μ. That has roots in closed form if one term is alone, or if B = ±C as for periodic conditions.

use super::{EigenProblem, Mode, Spectrum};
use crate::algebra::{shortest, tidy};
use crate::decide::{Facts, tidy_value, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function};
use crate::numeric::Verdict;
use crate::ode::axis::exponential;
use crate::ode::check::cancel;
use crate::ode::conditions::{Conditions, collected};
use crate::ode::derivatives;
use crate::ode::linear::{General, Linear};
use crate::solve::roots;

/// The solutions e^(αt)·cos μt and e^(αt)·sin(μt)/μ, with t = 0 at the left end.
pub(super) struct Waves {
    basis: [Expr; 2],
    mu: Expr,
    /// μ² in terms of λ, and λ in terms of μ.
    square: Expr,
    eigenvalue: Expr,
    /// The value of t at the right end.
    length: Expr,
}

impl EigenProblem {
    pub(super) fn waves(&self) -> Option<Waves> {
        let (x, (a, b)) = (self.x(), &self.interval);
        let constant = self.linear.constant_coefficients().map(|coefficients| (coefficients, x.clone()));
        let found = constant.or_else(|| self.linear.in_logarithm().map(|(equation, t)| (equation.coefficients, t)));
        let (coefficients, t) = found?;
        let (alpha, mu) = (-&coefficients[1] / 2, self.ode.axis.clone().fresh(Domain::Positive));
        let square = (&coefficients[0] - alpha.pow(2)).expanded();
        let eigenvalue =
            tidy(&((mu.pow(2) - square.replace(&self.lambda, &Expr::ZERO)) / square.diff(&self.lambda))).expanded();
        let (envelope, t) = (exponential(&(alpha * &t)), (&t - t.replace(x, a)).checked().ok()?);
        let basis = [&envelope * (&mu * &t).cos(), envelope * (&mu * &t).sin() / &mu];
        Some(Waves { basis, mu, square, eigenvalue, length: t.replace(x, b).checked().ok()? })
    }

    /// The mode, if it solves the equation and meets `conditions`.
    pub(super) fn checked(&self, mode: Mode, conditions: &Conditions) -> Result<Mode> {
        let terms = derivatives(&mode.eigenfunction, self.x(), 3).into_iter().zip(&self.linear.coefficients);
        let terms: Vec<_> = terms.map(|(jet, c)| jet * c.replace(&self.lambda, &mode.eigenvalue)).collect();
        let meets = conditions.check(std::slice::from_ref(&mode.eigenfunction), &self.ode.axis);
        match (cancel(&terms, &self.ode.axis), meets) {
            (Verdict::Agrees, Verdict::Agrees) => Ok(mode),
            _ => Err(Error::Unsolved("an eigenfunction was found but could not be confirmed".into())),
        }
    }

    /// The eigenfunctions in the span of `basis`, normalised and checked.
    fn modes_in(&self, basis: &[Expr], eigenvalue: &Expr, conditions: &Conditions, facts: &Facts) -> Result<Vec<Mode>> {
        let (constants, general) = (self.ode.constants(2), General { basis: basis.to_vec(), particular: Expr::ZERO });
        let family = conditions.impose(&[general], &constants, self.x())?.unwrap_or_default();
        let members = family.iter().flat_map(|family| constants.iter().map(|constant| family.diff(constant)));
        let normalised = |member: Expr| {
            let member = collected(&tidy(&member).split_constant_factor(self.x()).1, self.x());
            let norm = self.weighted(&member.pow(2), facts)?;
            let eigenfunction = shortest(tidy_value(&norm.recip().sqrt(), facts), tidy(&norm.recip()).sqrt()) * member;
            self.checked(Mode { eigenvalue: eigenvalue.clone(), eigenfunction }, conditions)
        };
        members.filter(|member| !vanishes(member).is_yes()).map(normalised).collect()
    }

    pub(super) fn wave_modes(&self, waves: Waves, n: &Expr) -> Result<Spectrum> {
        let Waves { basis, mu, square, eigenvalue, length } = waves;
        let rows = basis
            .clone()
            .map(|function| self.conditions.at(|sample| self.conditions.sample(&function, self.x(), sample)));
        let determinant = &rows[0][0] * &rows[1][1] - &rows[0][1] * &rows[1][0];
        let [a, b, c] = wave_coefficients(&determinant, &mu);
        let angle = &mu * &length;
        let in_lambda = |f: &Expr| f.replace(&mu, &square.sqrt());
        let characteristic = in_lambda(&tidy(&(&a * angle.sin() + &b * angle.cos() + &c)).split_constant_factor(&mu).1);
        let (half_turns, cofactor) = match () {
            () if characteristic.is_zero() => {
                return Err(Error::InvalidArgument("the conditions are not independent".into()));
            }
            () if b.is_zero() && c.is_zero() => (n.clone(), &a * &mu),
            () if a.is_zero() && c.is_zero() => (n - Expr::HALF, b),
            () if a.is_zero() && vanishes(&(&b + &c)).is_yes() => (2 * n, b * mu.pow(2)),
            () if a.is_zero() && vanishes(&(&b - &c)).is_yes() => (2 * n - 1, b),
            () => {
                self.weights_at(&self.interval.1)?;
                let one_end = self.conditions_at(&self.interval.0);
                let modes = self.modes_in(&basis, &eigenvalue, &one_end, &self.facts())?.into_iter();
                let modes = modes.map(|mode| Mode {
                    eigenvalue: self.lambda.clone(),
                    eigenfunction: in_lambda(&mode.eigenfunction),
                });
                return Ok(Spectrum { modes: modes.collect(), characteristic });
            }
        };
        let mut modes = Vec::new();
        let singles = roots(&in_lambda(&cofactor), &self.lambda).all();
        let mut singles = singles.ok_or_else(|| Error::Unsolved("some eigenvalues are not found".into()))?;
        singles.dedup();
        for single in singles {
            let coefficients = self.linear.coefficients.iter().map(|c| c.replace(&self.lambda, &single)).collect();
            let general =
                Linear { coefficients, forcing: Expr::ZERO, axis: self.ode.axis.clone() }.general_solution(None);
            modes.extend(self.modes_in(
                &general.ok_or_else(|| self.ode.unsolved())?.basis,
                &single,
                &self.conditions,
                &self.facts(),
            )?);
        }
        let number = half_turns * Expr::PI / length;
        let [first, second] = basis.map(|function| function.replace(&mu, &number));
        let facts = self.counting(n);
        modes.extend(self.modes_in(&[first, second], &eigenvalue.replace(&mu, &number), &self.conditions, &facts)?);
        Ok(Spectrum { modes, characteristic })
    }
}

/// [A, B, C] with `f` = A·sin θ + B·cos θ + C, where θ is the one angle that holds `mu`.
fn wave_coefficients(f: &Expr, mu: &Expr) -> [Expr; 3] {
    let at = |sin: i64, cos: i64| {
        f.rewrite_outermost(&mut |part| match part.as_unary().filter(|_| part.has(mu))? {
            (Function::Sin, _) => Some(sin.into()),
            (Function::Cos, _) => Some(cos.into()),
            _ => None,
        })
    };
    let mean = (at(0, 1) + at(0, -1)) / 2;
    [at(1, 0) - &mean, at(0, 1) - &mean, mean]
        .map(|part| if vanishes(&part).is_yes() { Expr::ZERO } else { tidy(&part) })
}
