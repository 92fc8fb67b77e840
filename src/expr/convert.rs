//! Expressions from numbers and references, so that operands need no conversion.

use super::Expr;
use crate::number::{Integer, Number, Rational};

impl From<&Rational> for Expr {
    fn from(value: &Rational) -> Self {
        value.clone().into()
    }
}

impl From<Integer> for Expr {
    fn from(value: Integer) -> Self {
        Rational::from(value).into()
    }
}

impl From<i64> for Expr {
    #[inline]
    fn from(value: i64) -> Self {
        Expr::integer(value)
    }
}

impl From<i32> for Expr {
    #[inline]
    fn from(value: i32) -> Self {
        Expr::integer(value.into())
    }
}

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        Number::Float(value).into()
    }
}

impl From<&Expr> for Expr {
    #[inline]
    fn from(value: &Expr) -> Self {
        value.clone()
    }
}
