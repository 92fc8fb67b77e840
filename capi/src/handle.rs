//! The handle of an expression.

use std::mem::MaybeUninit;

use symintegration::Expr;
use symintegration::internal::RunningSum;

use crate::boundary::{Fallible, deliver, hand_out, si_result, unbudgeted};
use crate::budget::thread_budget;

/// A formula, list, equation or matrix. Only si_add_assign changes one. Free it with si_expr_free.
pub struct si_expr(pub(crate) RunningSum);

impl si_expr {
    /// A new handle, or the error that made the value undefined.
    pub(crate) fn new(value: Expr) -> Fallible<Box<si_expr>> {
        Ok(Box::new(si_expr(value.checked()?.into())))
    }

    /// The value. Terms that si_add_assign has left waiting are sorted in under the thread's budget.
    #[inline]
    pub(crate) fn value(&self) -> Fallible<&Expr> {
        self.0.settled().map_or_else(|| self.settle(), Ok)
    }

    #[cold]
    fn settle(&self) -> Fallible<&Expr> {
        Ok(thread_budget().run(|| Ok(self.0.total()))?)
    }

    /// The value, for a function that cannot fail.
    pub(crate) fn get(&self) -> &Expr {
        self.0.settled().unwrap_or_else(|| unbudgeted(|| self.0.total()))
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
    Some(Box::new(si_expr(f?.0.clone())))
}

/// Frees a handle. Expressions that were built from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn si_expr_free(f: Option<Box<si_expr>>) {
    drop(f);
}
