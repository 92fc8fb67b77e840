//! The value of an expression, in doubles where they suffice and at higher precision where digits cancel.

use num_complex::Complex64;

use super::complex::{ZERO, settle, size};

use super::ladder::{Goal, ROUGH_TOLERANCE, Reading, read};
use super::quadrature::Estimate;
use crate::budget::guarded;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};
use crate::number::{Number, Rational};

/// The principal value of `f` with each listed symbol, or other subexpression, set to its number. A double stands for
/// the decimal that it spells.
///
/// The value is right to 12 digits or more however much cancels, and to 9 if it holds an unevaluated integral, a
/// declared function, or a special function that can be had in doubles only. Where that cannot be had, the result is an error. It is 0 only for a value
/// that counts as zero; one below the range of doubles gives the least double of its sign.
pub fn evaluate(f: &Expr, values: &[(Expr, Complex64)]) -> Result<Complex64> {
    guarded(|| match read(&decide_cases(f, values), values, Goal::DIGITS, &|| false)? {
        Reading::Zero => Ok(ZERO),
        Reading::Apart(value, _) if value.is_finite() => Ok(value),
        Reading::Apart(..) => Err(Error::TooLarge("the value exceeds a double")),
        Reading::Open(Some((value, error))) if error < ROUGH_TOLERANCE * size(value) => Ok(settle(value, error)),
        Reading::Open(Some((value, error))) => {
            Err(Error::NotNumeric(format!("{f} is known only to be within {error:.1e} of {value:e}")))
        }
        Reading::Open(None) => Err(Error::NotNumeric(format!("{f} has no finite value that can be computed"))),
    })
}

/// The value of an expression without symbols, as [`evaluate`] gives it.
pub fn evaluate_complex(f: &Expr) -> Result<Complex64> {
    evaluate(f, &[])
}

/// The value of a real expression without symbols. `Inf` and `-Inf` give the infinities.
pub fn evaluate_real(f: &Expr) -> Result<f64> {
    if f.infinite_sign() != 0 {
        return Ok(f.infinite_sign() as f64 * f64::INFINITY);
    }
    let plain = f.as_number().filter(|number| number.is_zero() || number.to_f64() != 0.0).map(Number::to_f64);
    let value = plain.map_or_else(|| evaluate_complex(f), |number| Ok(number.into()))?;
    if value.im == 0.0 { Ok(value.re) } else { Err(Error::NotNumeric(format!("{f} is not real"))) }
}

/// The value of a constant with a bound on its error, if it is finite.
pub(crate) fn estimate(f: &Expr) -> Option<Estimate> {
    match read(&decide_cases(f, &[]), &[], Goal::ESTIMATE, &|| false).ok()? {
        Reading::Zero => Some(Estimate::ZERO),
        Reading::Apart(value, error) | Reading::Open(Some((value, error))) => {
            value.is_finite().then_some(Estimate { value, error })
        }
        Reading::Open(None) => None,
    }
}

/// Decides each condition that can be decided, so that only the case that applies is evaluated. In a graph they are
/// too many to be taken one by one, and are left to the tape.
pub(super) fn decide_cases(f: &Expr, values: &[(Expr, Complex64)]) -> Expr {
    if !f.has_break() || f.is_graph() || !f.calls(|function| function >= Function::Floor && function.has_breaks()) {
        return f.clone();
    }
    f.unfolded(&|_| true).rewrite(&mut |part| {
        let reading = |u: &Expr, goal: Goal| read(u, values, goal, &|| false).ok();
        if let Some((u, _)) = part.as_impulse() {
            return matches!(reading(u, Goal::NONZERO)?, Reading::Apart(..)).then_some(Expr::ZERO);
        }
        // No ball decides the floor of a whole number that rounding has blurred.
        if let Some([u]) = part.as_call(Function::Floor) {
            let Reading::Apart(z, error) = reading(u, Goal::ESTIMATE)? else { return None };
            let nearest = Expr::from(Rational::from_decimal(z.re.round())?);
            let is_close = (z.re - z.re.round()).abs() <= error + f64::EPSILON * z.re.abs();
            return (is_close && matches!(reading(&(u - &nearest), Goal::NONZERO)?, Reading::Zero)).then_some(nearest);
        }
        let (test, u) = part.as_unary().filter(|(test, _)| test.is_condition())?;
        let sign = match reading(u, if test == Function::IsNonzero { Goal::NONZERO } else { Goal::SIGN })? {
            Reading::Zero => 0,
            Reading::Apart(z, _) if z.im == 0.0 && z.re > 0.0 => 1,
            Reading::Apart(..) => -1,
            Reading::Open(_) => return None,
        };
        Some(test.of(&sign.into()))
    })
}
