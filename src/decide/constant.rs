//! Signs and zeros of constants.
//!
//! A constant is non-zero when a ball excludes 0. It is zero when algebra shows it, or by the rule of `numeric::ladder`:
//! some 3,000 bits cannot tell it from zero, and no part of it could hide at that precision.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Truth;
use crate::algebra::{Ring, with_exponentials};
use crate::budget::attempt;
use crate::expr::Function::{AppellF1, IsNonzero, IsPositive};
use crate::expr::{Expr, Kind};
use crate::number::{Number, Rational};
use crate::numeric::{Goal, Reading, evaluate_real, read_constant};

/// The work for algebra to show a zero, which is about what the highest ordinary precision would take.
const ALGEBRA_WORK: u64 = 100_000;

/// Reads the constant without its numeric factor, so that scaling changes nothing. Returns the sign of that factor too.
fn read(value: &Expr, goal: Goal) -> (Reading, Ordering) {
    let value = value.with_exact_numbers();
    let scale = value.terms()[0].split_coefficient().0;
    let unscaled = match scale {
        Number::Exact(scale) if scale.bits() > 64 => value.scaled(&Number::Exact(scale.recip())),
        _ => return (read_as_it_is(&value, goal), Greater),
    };
    (read_as_it_is(&unscaled, goal), scale.cmp(&Number::ZERO))
}

fn read_as_it_is(value: &Expr, goal: Goal) -> Reading {
    let cancels = |form: &Expr| Ring::default().fraction(form).is_zero();
    let is_zero = || cancels(value) || value.has_call() && cancels(&with_exponentials(value));
    read_constant(value, goal, &|| attempt(ALGEBRA_WORK, is_zero) == Ok(true))
}

/// Whether a real or complex constant is zero.
pub(crate) fn constant_is_zero(value: &Expr) -> Truth {
    if let Some(number) = value.as_number() {
        return number.is_zero().into();
    }
    match read(value, Goal::NONZERO).0 {
        Reading::Zero => Truth::Yes,
        Reading::Apart(..) => Truth::No,
        Reading::Open(_) => sign_beyond_reach(value).map_or(Truth::Unknown, |sign| sign.is_eq().into()),
    }
}

/// Whether a constant is real.
fn constant_is_real(value: &Expr) -> Truth {
    match read(value, Goal::SIGN).0 {
        Reading::Zero => Truth::Yes,
        Reading::Apart(z, _) => (z.im == 0.0).into(),
        Reading::Open(_) => Truth::Unknown,
    }
}

/// The sign of a constant. `None` if it is not real, or if that or its sign is unknown.
pub(crate) fn constant_sign(value: &Expr) -> Option<Ordering> {
    if let Some(number) = value.as_number() {
        return Some(if number.is_zero() {
            Equal
        } else if number.is_negative() {
            Less
        } else {
            Greater
        });
    }
    if let Some(clear) = value.approximate() {
        return clear.partial_cmp(&0.0);
    }
    match read(value, Goal::SIGN) {
        (Reading::Zero, _) => Some(Equal),
        (Reading::Apart(z, _), scale) => (z.im == 0.0).then(|| (z.re * f64::from(scale as i8)).total_cmp(&0.0)),
        (Reading::Open(_), _) => sign_beyond_reach(value),
    }
}

/// The sign from the form alone, for a constant such as e^(-10^20) that no ball holds apart from zero.
fn sign_beyond_reach(value: &Expr) -> Option<Ordering> {
    let is_exponential =
        |factor: &Expr| matches!(factor.kind(), Kind::Power(base, u) if *base == Expr::E && u.is_real());
    let (exponentials, rest): (Vec<_>, Vec<_>) = value.factors().iter().cloned().partition(is_exponential);
    // A pole makes the form say nothing, so each exponent and each divisor has to be known.
    let mut is_doubtful = |part: &Expr| match part.kind() {
        Kind::Power(base, exponent) if !exponent.is_positive() => {
            *base != Expr::E && constant_is_zero(base) != Truth::No
        }
        Kind::Call(function, _) => function > AppellF1,
        _ => false,
    };
    match () {
        () if !value.is_constant() || value.has_infinity() || value.any(&mut is_doubtful) => None,
        () if value.is_positive() => Some(Greater),
        () if value.is_negative() => Some(Less),
        () if exponentials.is_empty() => None,
        () => constant_sign(&Expr::product(rest)),
    }
}

/// The floor of a real constant as a number, if it is rational or within the range of doubles.
pub(crate) fn exact_floor(value: &Expr) -> Option<Expr> {
    let value = value.with_exact_numbers();
    if let Some(rational) = value.as_rational() {
        return Some(Rational::floor(rational).into());
    }
    // Each round takes a dozen digits off a large value.
    let mut nearest = Expr::ZERO;
    for _ in 0..32 {
        let rest = &value - &nearest;
        match evaluate_real(&rest).ok()? {
            small if small.abs() < 0.75 => return Some(nearest - i64::from(constant_sign(&rest)? == Less)),
            large => nearest += Expr::from(Rational::from_decimal(large.round())?),
        }
    }
    None
}

/// A condition on a constant with a plain number in its place, if that can be decided.
pub(crate) fn decided_condition(condition: &Expr) -> Option<Expr> {
    let holds = match condition.as_unary().filter(|(_, u)| u.is_constant() && u.as_number().is_none())? {
        (IsNonzero, u) => Some(constant_is_zero(u)).filter(|truth| *truth != Truth::Unknown)? == Truth::No,
        (test, u) if test.is_condition() => constant_sign(u)
            .map(|sign| test.holds_for(sign))
            .or_else(|| (constant_is_real(u) == Truth::No).then_some(false))?,
        _ => return None,
    };
    Some(IsPositive.of(&i64::from(holds).into()))
}
