//! Derivatives.

use super::impulses::{has_impulse, without_empty_impulses};
use crate::budget::guarded;
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Function, Kind};

/// The derivative of `f` of the given order. `x` is a symbol, a dependent symbol, or a derivative of one.
pub fn differentiate(f: &Expr, x: &Expr, order: u32) -> Result<Expr> {
    require_variable(x)?;
    guarded(|| {
        let mut derivative = f.clone();
        for k in 0..order {
            if derivative.is_zero() {
                break;
            }
            // Like terms merge only once they are multiplied out; a compact input stays compact.
            if k > 0 && f.is_expanded() && !derivative.is_graph() {
                derivative = derivative.expanded();
            }
            derivative = derivative.diff(x);
            if x.is_symbol() && !derivative.is_graph() && has_impulse(&derivative, x) && derivative.commutes() {
                derivative = without_empty_impulses(&derivative, x);
            }
        }
        derivative.checked()
    })
}

pub(super) fn require_variable(x: &Expr) -> Result<()> {
    match x.kind() {
        Kind::Symbol(..) | Kind::Constant(Constant::E | Constant::Pi) | Kind::Call(Function::Derivative, _) => Ok(()),
        _ => Err(Error::InvalidArgument(format!("cannot differentiate by {x}, which is not a symbol"))),
    }
}
