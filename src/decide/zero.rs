//! Whether a value is zero.

use super::regions::switches;
use super::{Decided, Facts, Truth, constant_is_zero};
use crate::algebra::{FORM_WORK, Ring, with_exponentials};
use crate::budget::attempt;
use crate::error::Result;
use crate::expr::{Expr, Kind, on_trees};
use crate::numeric::Verdict;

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
    on_trees([f], || {
        let f = f.clone().checked()?;
        if let Some(number) = f.as_number() {
            return Ok(if number.is_zero() { ZeroTest::Zero } else { ZeroTest::NonZero });
        }
        if is_provably_zero(&f) {
            return Ok(ZeroTest::Zero);
        }
        Ok(match Facts::default().compare_everywhere(&f, &Expr::ZERO).verdict {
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

/// Whether the value is zero for all real values of the symbols.
pub(crate) fn vanishes(value: &Expr) -> Truth {
    Facts::default().vanishes(value)
}

impl Facts {
    /// Whether `value` is zero wherever the facts hold. No means that it is not zero somewhere.
    pub(crate) fn vanishes(&self, value: &Expr) -> Truth {
        let has_regions = |factor: &&Expr| {
            !factor.is_constant() && factor.any(&mut |part| part.is_sum() && !part.gather(switches).is_empty())
        };
        match value.kind() {
            Kind::Number(number) => number.is_zero().into(),
            Kind::Symbol(..) | Kind::Constant(_) | Kind::Undefined(_) => Truth::No,
            // Two factors can vanish in turn, as |x| - x and |x| + x do.
            Kind::Product(factors) if factors.iter().filter(has_regions).nth(1).is_none() => {
                let mut truths = factors.iter().map(|factor| self.vanishes(factor)).filter(|truth| !truth.is_no());
                truths.next().map_or(Truth::No, |first| if truths.any(Truth::is_yes) { Truth::Yes } else { first })
            }
            Kind::Power(base, exponent) if exponent.is_positive() => self.vanishes(base),
            Kind::Power(base, exponent) if exponent.is_negative() || base.is_positive() => Truth::No,
            _ if value.is_constant() && !value.has_float() => constant_is_zero(value),
            _ => match self.compare_everywhere(&self.refine(value), &Expr::ZERO).verdict {
                Verdict::Undecided => Truth::Unknown,
                verdict => (verdict == Verdict::Agrees).into(),
            },
        }
    }

    /// Whether `value` is zero, or else zero nowhere. If that depends on its symbols, the error asks for a sign.
    pub(crate) fn is_zero(&self, value: &Expr) -> Decided<bool> {
        match self.vanishes(value).known()? {
            false if !value.is_constant() && !value.has_infinity() => {
                let (re, im) = self.rectangular(value)?;
                Ok(!self.shows_nonzero(&im) && self.sign(&re)?.is_eq() && self.sign(&im)?.is_eq())
            }
            is_zero => Ok(is_zero),
        }
    }
}
