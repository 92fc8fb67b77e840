//! Expansion and coefficients.

use std::mem::MaybeUninit;

use crate::arguments::expr;
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

/// Distributes products and positive integer powers over sums, also inside the arguments of functions.
#[unsafe(no_mangle)]
pub extern "C" fn si_expand(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::expand(expr(f)?)?))
}

/// True only if si_expand has nothing to do, and for NULL. Takes constant time.
#[unsafe(no_mangle)]
pub extern "C" fn si_is_expanded(f: Option<&si_expr>) -> bool {
    f.is_none_or(|f| f.0.is_expanded())
}

/// The coefficient of base^n in f multiplied out: the sum of the cofactors that are free of `base`. For n = 0 it is
/// the value at base = 0 without the negative powers; for a numeric base, the numeric term divided by base^n.
#[unsafe(no_mangle)]
pub extern "C" fn si_coefficient(
    f: Option<&si_expr>,
    base: Option<&si_expr>,
    n: i64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(symintegration::coefficient(expr(f)?, expr(base)?, n)?))
}
