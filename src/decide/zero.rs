//! Whether a value is zero.

use super::{Facts, Truth, constant_is_zero};
use crate::algebra::{FORM_WORK, Ring, with_exponentials};
use crate::budget::{attempt, guarded};
use crate::error::Result;
use crate::expr::{Expr, Kind};
use crate::numeric::Verdict;
use crate::numeric::{Region, compare};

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

impl Facts {
    /// Whether `value` is zero wherever the facts hold.
    pub(crate) fn vanishes(&self, value: &Expr) -> Truth {
        match value.kind() {
            Kind::Symbol(..) | Kind::Constant(_) | Kind::Undefined(_) => Truth::No,
            Kind::Product(factors) => factors.iter().any(|factor| self.vanishes(factor).is_yes()).into(),
            Kind::Power(base, exponent) if exponent.is_positive() => self.vanishes(base),
            Kind::Power(..) => Truth::No,
            _ if value.is_constant() && value.is_real() => constant_is_zero(value),
            _ => match vanishes(&self.refine(value)) {
                Truth::Unknown if Ring::default().fraction(value).is_zero() => Truth::Yes,
                truth => truth,
            },
        }
    }
}
