//! Expansion.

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
