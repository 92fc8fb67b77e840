//! Signs and zeros of constants.

use std::cmp::Ordering;

use super::Truth;
use crate::expr::Expr;
use crate::expr::Function::Floor;
use crate::number::Number;
use crate::numeric::{evaluate_real, sign_by_balls};

/// Whether a real or complex constant is zero.
pub(crate) fn constant_is_zero(value: &Expr) -> Truth {
    constant_sign(&value.abs()).map_or(Truth::Unknown, |sign| sign.is_eq().into())
}

/// The sign of a real constant.
pub(crate) fn constant_sign(value: &Expr) -> Option<Ordering> {
    value.as_number().map(|number| number.cmp(&Number::ZERO)).or_else(|| sign_by_balls(value))
}

/// The floor of a real constant as a number, if it is rational or small enough for doubles to tell.
pub(crate) fn exact_floor(value: &Expr) -> Option<Expr> {
    let by_value =
        || evaluate_real(&Floor.of(value)).ok().filter(|n| n.abs() < 1e13).map(|n| (n.round() as i64).into());
    value.as_rational().map(|r| r.floor().into()).or_else(by_value)
}
