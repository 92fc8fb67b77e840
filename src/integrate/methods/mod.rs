//! The methods of integration, each with its rows for the table of the driver.

pub(super) mod bessel;
pub(super) mod derivative_divides;
pub(super) mod features;
mod groups;
pub(super) mod linearity;
pub(super) mod oscillatory;
pub(super) mod parts;
pub(super) mod piecewise;
pub(super) mod polylogarithm;
pub(super) mod rational;
pub(super) mod reduction;
pub(super) mod rewriting;
pub(super) mod risch;
pub(super) mod special;
pub(super) mod substitution;
pub(super) mod table;
pub(super) mod trigonometric;
pub(super) mod waves;

use super::Integrator;
use crate::expr::Expr;
use crate::integrate::methods::features::Features;

/// Takes an integrand and its variable to an antiderivative.
pub(super) type Run = fn(&mut Integrator, &Expr, &Expr) -> Option<Expr>;

/// A way to integrate. It gets an integrand without a constant factor, and may hand simpler integrals back.
pub(crate) struct Method {
    /// What `explain` calls it.
    pub label: &'static str,
    /// The integrand must have one of these features, and none outside `allows`.
    pub needs: Features,
    pub allows: Features,
    pub run: Run,
    /// Whether it may multiply a power out, and so cannot take a huge exponent.
    pub expands: bool,
    /// Whether it is right across the breaks of `cases`, `floor` and `dirac`.
    pub takes_cases: bool,
    /// The only form of integrand that it takes, if there is one.
    pub form: Option<Form>,
}

/// The top level of an integrand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Sum,
    Product,
    Single,
}

impl Form {
    pub(super) fn of(f: &Expr) -> Form {
        match (f.is_sum(), f.factors().len()) {
            (true, _) => Form::Sum,
            (_, 1) => Form::Single,
            _ => Form::Product,
        }
    }
}

impl Method {
    pub(super) const fn without_algebra(self) -> Method {
        Method { expands: false, ..self }
    }

    pub(super) const fn only_on(self, form: Form) -> Method {
        Method { form: Some(form), ..self }
    }

    pub(super) const fn with_cases(self) -> Method {
        Method { takes_cases: true, ..self }
    }
}

pub(super) const fn method(label: &'static str, needs: Features, allows: Features, run: Run) -> Method {
    Method { label, needs, allows, run, expands: true, takes_cases: false, form: None }
}
