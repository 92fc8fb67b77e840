//! The numeric values of expressions.

use std::mem::MaybeUninit;

use symintegration::{Complex64, Expr, Function, Kind, Number, evaluate, evaluate_complex, evaluate_real};

use crate::arguments::{expr, items};
use crate::boundary::{Failure, Fallible, deliver, hand_out, si_result};
use crate::handle::{produce, si_expr};

/// A complex number.
#[repr(C)]
pub struct si_complex {
    pub re: f64,
    pub im: f64,
}

impl From<Complex64> for si_complex {
    fn from(Complex64 { re, im }: Complex64) -> si_complex {
        si_complex { re, im }
    }
}

/// The value of an exact integer that fits; otherwise SI_NOT_NUMERIC.
#[unsafe(no_mangle)]
pub extern "C" fn si_to_integer(f: Option<&si_expr>, out: Option<&mut MaybeUninit<i64>>) -> si_result {
    deliver(out, || {
        let f = expr(f)?;
        let value = f.as_number().and_then(Number::to_i64);
        value.ok_or_else(|| Failure::new(si_result::SI_NOT_NUMERIC, format!("{f} is not an exact machine integer")))
    })
}

/// The value of a real constant expression; otherwise SI_NOT_NUMERIC.
#[unsafe(no_mangle)]
pub extern "C" fn si_to_double(f: Option<&si_expr>, out: Option<&mut MaybeUninit<f64>>) -> si_result {
    match f.and_then(|f| f.0.settled()).map(Expr::kind) {
        Some(Kind::Number(&Number::Float(value))) => hand_out(out, || Ok(value)),
        _ => deliver(out, || Ok(evaluate_real(expr(f)?)?)),
    }
}

/// The principal value of an expression without symbols.
#[unsafe(no_mangle)]
pub extern "C" fn si_to_complex(f: Option<&si_expr>, out: Option<&mut MaybeUninit<si_complex>>) -> si_result {
    deliver(out, || Ok(evaluate_complex(expr(f)?)?.into()))
}

/// The principal value of f, to 12 digits however much cancels, where a list of equations gives a number for each
/// symbol or other subexpression.
#[unsafe(no_mangle)]
pub extern "C" fn si_evaluate(
    f: Option<&si_expr>,
    values: Option<&si_expr>,
    out: Option<&mut MaybeUninit<si_complex>>,
) -> si_result {
    let pair = |equation: &Expr| match equation.kind() {
        Kind::Call(Function::Equation, [part, value]) => Ok((part.clone(), evaluate_complex(value)?)),
        _ => Err(Failure::invalid(format!("{equation} is not an equation"))),
    };
    deliver(out, || Ok(evaluate(expr(f)?, &items(values)?.iter().map(pair).collect::<Fallible<Vec<_>>>()?)?.into()))
}

fn fraction(handle: Option<&si_expr>) -> Fallible<(Number, Number)> {
    let f = expr(handle)?;
    let parts = f.as_number().and_then(Number::fraction);
    parts.ok_or_else(|| Failure::new(si_result::SI_NOT_NUMERIC, format!("{f} is not an exact number")))
}

/// The numerator of an exact number in lowest terms; otherwise SI_NOT_NUMERIC.
#[unsafe(no_mangle)]
pub extern "C" fn si_numerator(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(fraction(f)?.0.into()))
}

/// The positive denominator that goes with si_numerator.
#[unsafe(no_mangle)]
pub extern "C" fn si_denominator(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(fraction(f)?.1.into()))
}
