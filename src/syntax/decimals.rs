//! Operations on the doubles of a text, each of which is the decimal that it spells.
//!
//! The constructors compute in binary and fold `sin(0.7)` to a number. That would make `0.7^2` differ from `0.49`, and
//! `1-cos(1e-10)` zero.

use crate::expr::{Args, Expr, Kind};
use crate::number::Rational;

/// A sum keeps its exact value if a term is smaller than this fraction of it, and rounding would cut that term short.
const SMALL_TERM: f64 = 1e-3;
/// The largest whole exponent whose power is computed exactly.
const MAX_EXACT_EXPONENT: f64 = 64.0;

fn is_double(value: &Expr) -> bool {
    value.as_number().is_some() && value.has_float()
}

/// The nearest double, if the range of doubles holds the number.
fn rounded(exact: Expr) -> Expr {
    let double = exact.as_rational().map(Rational::to_f64).filter(|double| double.is_normal() || exact.is_zero());
    double.map_or(exact, Expr::from)
}

/// Takes the numbers out of `operands` as exact ones, if there are several and one is a double.
fn take_numbers(operands: &mut Vec<Expr>) -> Option<Vec<Expr>> {
    let numbers = || operands.iter().filter(|operand| operand.as_number().is_some());
    let exact = (numbers().any(is_double) && numbers().count() > 1)
        .then(|| numbers().map(Expr::with_exact_numbers).collect())?;
    operands.retain(|operand| operand.as_number().is_none());
    Some(exact)
}

pub(super) fn sum(mut terms: Vec<Expr>) -> Expr {
    if let Some(numbers) = take_numbers(&mut terms) {
        let exact = Expr::sum(numbers.iter().cloned());
        let size = |number: &Expr| number.as_rational().map_or(0.0, |r| r.to_f64().abs());
        let has_small_term = numbers.iter().any(|number| size(number) < SMALL_TERM * size(&exact));
        let double = rounded(exact.clone());
        terms.push(if has_small_term && !(double.with_exact_numbers() - &exact).is_zero() { exact } else { double });
    }
    Expr::sum(terms)
}

pub(super) fn product(mut factors: Vec<Expr>) -> Expr {
    if let Some(numbers) = take_numbers(&mut factors) {
        factors.push(rounded(Expr::product(numbers)));
    }
    Expr::product(factors)
}

/// The quotient of a number by anything.
pub(super) fn quotient(number: &Expr, divisor: &Expr) -> Expr {
    if divisor.as_number().is_none() || !is_double(number) && !is_double(divisor) {
        return number / divisor;
    }
    rounded(number.with_exact_numbers() / divisor.with_exact_numbers())
}

pub(super) fn power(base: &Expr, exponent: &Expr) -> Expr {
    let Some(n) =
        exponent.as_number().filter(|_| base.as_number().is_some() && (is_double(base) || is_double(exponent)))
    else {
        return base.pow(exponent);
    };
    match n.to_f64() {
        n if n.fract() == 0.0 && n.abs() <= MAX_EXACT_EXPONENT => rounded(base.with_exact_numbers().pow(n as i64)),
        0.5 if is_double(base) => call(base, &|u| Some(u.sqrt())).unwrap_or_else(|| base.sqrt()),
        _ => base.pow(exponent),
    }
}

/// `apply(argument)`, in which a function of a double stays a call unless its value is rational.
pub(super) fn call(argument: &Expr, apply: &dyn Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    let folded = apply(argument)?;
    if !is_double(argument) || !is_double(&folded) {
        return Some(folded);
    }
    let (exact, t) = (apply(&argument.with_exact_numbers())?, Expr::symbol("t"));
    let shape = apply(&t)?;
    Some(match shape.kind() {
        _ if exact.as_number().is_some() => rounded(exact),
        Kind::Call(..) | Kind::Power(..) if shape.args().contains(&t) => {
            shape.held(shape.args().iter().map(|arg| if *arg == t { argument } else { arg }.clone()).collect::<Args>())
        }
        _ => folded,
    })
}
