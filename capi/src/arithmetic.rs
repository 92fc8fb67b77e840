//! The operators. None multiplies out: see `si_expand`.

use std::mem::MaybeUninit;

use symintegration::{Expr, Kind, matrix};

use crate::arguments::{expr, required};
use crate::boundary::{boundary, si_result};
use crate::handle::{produce, si_expr};

/// a + b. The operators take matrices too. None multiplies out: see si_expand.
#[unsafe(no_mangle)]
pub extern "C" fn si_add(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::add(expr(a)?, expr(b)?)?))
}

/// Adds `term` to `sum` in place. A long sum built this way takes nearly linear time. They may be the same handle.
///
/// # Safety
/// No other thread uses `sum` meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_add_assign(sum: *mut si_expr, term: *const si_expr) -> si_result {
    boundary(|| {
        // SAFETY: each is NULL or a live handle, and the shared borrow ends before the unique one begins.
        let (term, sum) = unsafe { (expr(term.as_ref())?.clone(), required(sum.as_mut())?) };
        if let Kind::Matrix { .. } = term.kind() {
            sum.0 = matrix::add(sum.get(), &term)?.into();
            return Ok(());
        }
        Ok(sum.0.add(&term)?)
    })
}

/// a - b.
#[unsafe(no_mangle)]
pub extern "C" fn si_subtract(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::subtract(expr(a)?, expr(b)?)?))
}

/// a·b.
#[unsafe(no_mangle)]
pub extern "C" fn si_multiply(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::multiply(expr(a)?, expr(b)?)?))
}

/// a/b.
#[unsafe(no_mangle)]
pub extern "C" fn si_divide(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::divide(expr(a)?, expr(b)?)?))
}

/// The principal power. That of a matrix waits for si_expand.
#[unsafe(no_mangle)]
pub extern "C" fn si_power(
    base: Option<&si_expr>,
    exponent: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(expr(base)?.pow(expr(exponent)?)))
}

/// -f.
#[unsafe(no_mangle)]
pub extern "C" fn si_negate(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(matrix::subtract(&Expr::ZERO, expr(f)?)?))
}
