//! The modes of a regular problem from the general solution of its equation, as for a ring-shaped drum.

use super::{EigenProblem, Mode, Spectrum};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr};
use crate::ode::equation::free_of;
use crate::ode::linear::Linear;

impl EigenProblem {
    pub(super) fn by_general_solution(&self) -> Result<Spectrum> {
        let (x, lambda, (a, b)) = (self.x(), &self.lambda, &self.interval);
        let general = Linear { forcing: Expr::ZERO, ..self.linear.clone() }.general_solution(None);
        let basis = general.map(|general| general.basis).filter(|basis| !basis.iter().any(Expr::has_pending));
        let Some([u, v]) = basis.as_deref() else {
            return Err(Error::Unsolved("the eigenfunctions have no closed form".into()));
        };
        let (left, right) = (self.weights_at(a)?, self.weights_at(b)?);
        let condition =
            |[value, slope]: &[Expr; 2], f: &Expr, end: &Expr| (value * f + slope * f.diff(x)).replace(x, end);
        // Over the Wronskian, the solution has initial values that do not depend on λ, so it vanishes for none.
        let wronskian = (u * v.diff(x) - v * u.diff(x)).replace(x, a).checked()?;
        let shape = (condition(&left, u, a) * v - condition(&left, v, a) * u)
            / free_of(&wronskian, lambda).map_or(wronskian, |_| Expr::ONE);
        let characteristic = condition(&right, &shape, b).checked()?;
        let shape = self
            .checked(Mode { eigenvalue: lambda.clone(), eigenfunction: shape }, &self.conditions_at(a))?
            .eigenfunction;
        // By Lagrange's identity the norm is p·(y'·∂y/∂λ - y·∂y'/∂λ) at the far end.
        let (slope, rate) = (shape.diff(x), shape.diff(lambda));
        let norm = if rate.has_pending() {
            let t = self.ode.axis.clone().fresh(Domain::Plain);
            (&self.form.weight * shape.pow(2)).replace(x, &t).integral_between(&t, a, b)
        } else {
            let far = if right[1].is_zero() { &slope * rate } else { &slope * &rate - &shape * rate.diff(x) };
            (&self.form.p * far).replace(x, b)
        };
        let eigenfunction = (shape / (self.orientation() * norm).sqrt()).checked()?;
        Ok(Spectrum { modes: vec![Mode { eigenvalue: lambda.clone(), eigenfunction }], characteristic })
    }
}
