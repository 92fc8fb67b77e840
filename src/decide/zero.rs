//! Whether a value is zero, and the sign of a constant.

use std::cmp::Ordering;

use super::{Facts, Truth};
use crate::algebra::{FORM_WORK, Ring, with_exponentials};
use crate::budget::{attempt, guarded};
use crate::error::Result;
use crate::expr::Function::Floor;
use crate::expr::{Expr, Kind};
use crate::number::Number;
use crate::numeric::Verdict;
use crate::numeric::{Region, compare, evaluate_real, sign_by_balls};

/// What [`zero_test`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroTest {
    /// Proved by exact algebra.
    Zero,
    /// Zero at every sample point, but not proved.
    NumericallyZero,
    /// Different from zero at some real point.
    NonZero,
    /// Too few points could be evaluated.
    Undecided,
}

/// Whether `f` vanishes for all real values of its symbols at which it is defined.
pub fn zero_test(f: &Expr) -> Result<ZeroTest> {
    guarded(|| {
        let f = f.clone().checked()?;
        if let Some(number) = f.as_number() {
            return Ok(if number.is_zero() { ZeroTest::Zero } else { ZeroTest::NonZero });
        }
        if is_provably_zero(&f) {
            return Ok(ZeroTest::Zero);
        }
        Ok(match compare(&f, &Expr::ZERO, Region::Everywhere).verdict {
            Verdict::Agrees => ZeroTest::NumericallyZero,
            Verdict::Differs => ZeroTest::NonZero,
            Verdict::Undecided => ZeroTest::Undecided,
        })
    })
}

/// Whether exact algebra shows quickly that `f` vanishes.
pub(crate) fn is_provably_zero(f: &Expr) -> bool {
    let vanishes = || f.commutes() && Ring::default().fraction(&with_exponentials(f)).is_zero();
    attempt(FORM_WORK, || vanishes() || f.simplified().is_zero()) == Ok(true)
}

/// Whether the value is zero for all real values of the symbols, as far as sampling can tell.
pub(crate) fn vanishes(value: &Expr) -> Truth {
    match value.as_number().ok_or_else(|| compare(value, &Expr::ZERO, Region::Everywhere).verdict) {
        Ok(number) => number.is_zero().into(),
        Err(Verdict::Undecided) => Truth::Unknown,
        Err(verdict) => (verdict == Verdict::Agrees).into(),
    }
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

impl Facts {
    /// Whether `value` is zero wherever the facts hold.
    pub(crate) fn vanishes(&self, value: &Expr) -> Truth {
        match value.kind() {
            Kind::Symbol(..) | Kind::Constant(_) | Kind::Undefined(_) => Truth::No,
            Kind::Product(factors) => factors.iter().any(|factor| self.vanishes(factor).is_yes()).into(),
            Kind::Power(base, exponent) if exponent.is_positive() => self.vanishes(base),
            Kind::Power(..) => Truth::No,
            _ if value.is_constant() && value.is_real() => {
                constant_sign(value).map_or(Truth::Unknown, |sign| sign.is_eq().into())
            }
            _ => match vanishes(&self.refine(value)) {
                Truth::Unknown if Ring::default().fraction(value).is_zero() => Truth::Yes,
                truth => truth,
            },
        }
    }
}
