//! Derivatives.

use std::mem::MaybeUninit;

use crate::arguments::expr;
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

/// The derivative of the given order. x is a symbol, a dependent symbol or a derivative of one.
#[unsafe(no_mangle)]
pub extern "C" fn si_differentiate(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    order: u32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(symintegration::differentiate(expr(f)?, expr(x)?, order)?))
}
