//! Division and roots of exact integers.

use std::mem::MaybeUninit;

use symintegration::internal::Integer;
use symintegration::{Error, Number};

use crate::arguments::expr;
use crate::boundary::{Failure, Fallible, si_result};
use crate::handle::{produce, si_expr};

fn integer(handle: Option<&si_expr>) -> Fallible<Integer> {
    match expr(handle)?.as_number() {
        Some(Number::Exact(value)) if value.is_integer() => Ok(value.numerator()),
        _ => Err(Failure::new(si_result::SI_NOT_NUMERIC, "an exact integer is needed")),
    }
}

fn divisor(handle: Option<&si_expr>) -> Fallible<Integer> {
    Ok(Some(integer(handle)?).filter(|value| !value.is_zero()).ok_or(Error::DivisionByZero)?)
}

/// The quotient of two integers, truncated as in C.
#[unsafe(no_mangle)]
pub extern "C" fn si_integer_quotient(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok((integer(a)? / divisor(b)?).into()))
}

/// The remainder of two integers, with the sign of a as in C.
#[unsafe(no_mangle)]
pub extern "C" fn si_integer_remainder(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok((integer(a)? % divisor(b)?).into()))
}

/// The square root of an integer, rounded down.
#[unsafe(no_mangle)]
pub extern "C" fn si_integer_sqrt(n: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || match integer(n)? {
        n if n.is_negative() => Err(Error::Undefined("the integer square root of a negative number".into()).into()),
        n => Ok(n.root(2).into()),
    })
}
