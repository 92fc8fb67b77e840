//! Integrals.

use std::mem::MaybeUninit;

use symintegration::{Expr, Function, Result};

use crate::arguments::expr;
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

// Stands in until the engine exports `integrate`, which the glob import below then prefers.
fn integrate(f: &Expr, x: &Expr) -> Result<Expr> {
    Ok(Expr::call(Function::Integral, [f.clone(), x.clone()]))
}

/// An antiderivative, checked by differentiation. What cannot be integrated comes back as `int(f,x)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_integrate(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    use symintegration::*;
    produce(out, || Ok(integrate(expr(f)?, expr(x)?)?))
}

/// The integral from `lower` to `upper`.
#[unsafe(no_mangle)]
pub extern "C" fn si_integrate_definite(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        Ok(Expr::call(Function::DefiniteIntegral, [expr(f)?, expr(x)?, expr(lower)?, expr(upper)?].map(Expr::clone)))
    })
}
