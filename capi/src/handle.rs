//! The handle of an expression.

use std::mem::MaybeUninit;

use symintegration::Expr;
use symintegration::internal::RunningSum;

use crate::arguments::expr;
use crate::boundary::{Fallible, deliver, hand_out, si_result};

/// A formula, list, equation or matrix. Only si_add_assign changes one. Free it with si_expr_free.
pub struct si_expr(pub(crate) RunningSum);

impl si_expr {
    /// A new handle, or the error that made the value undefined.
    pub(crate) fn new(value: Expr) -> Fallible<Box<si_expr>> {
        Ok(Box::new(si_expr(value.checked()?.into())))
    }

    pub(crate) fn get(&self) -> &Expr {
        self.0.total()
    }
}

/// [`deliver`] for a function whose output is an expression.
pub(crate) fn produce(out: Option<&mut MaybeUninit<Box<si_expr>>>, body: impl FnOnce() -> Fallible<Expr>) -> si_result {
    deliver(out, || si_expr::new(body()?))
}

/// [`produce`] without the thread's budget, for a function that only wraps what it is given.
pub(crate) fn wrap(out: Option<&mut MaybeUninit<Box<si_expr>>>, body: impl FnOnce() -> Fallible<Expr>) -> si_result {
    hand_out(out, || si_expr::new(body()?))
}

/// Another handle of the same expression, in constant time. NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_expr_clone(f: Option<&si_expr>) -> Option<Box<si_expr>> {
    Some(Box::new(si_expr(expr(f).ok()?.clone().into())))
}

/// Frees a handle. Expressions that were built from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn si_expr_free(f: Option<Box<si_expr>>) {
    drop(f);
}
