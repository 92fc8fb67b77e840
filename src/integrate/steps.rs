//! The record of how an answer was found.

use crate::expr::Expr;

/// One integral that a method solved, with the integrals to which it reduced it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub method: &'static str,
    pub integrand: Expr,
    pub variable: Expr,
    pub result: Expr,
    /// The method's choices as equations, such as u = x².
    pub choices: Vec<(Expr, Expr)>,
    pub steps: Vec<Step>,
}

/// What the method now running has recorded so far.
#[derive(Default)]
pub(super) struct Record {
    pub choices: Vec<(Expr, Expr)>,
    pub steps: Vec<Step>,
}
