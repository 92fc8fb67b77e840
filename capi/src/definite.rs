//! Definite integrals.

use std::mem::MaybeUninit;

use symintegration::{integrate_definite, nintegrate, principal_value};

use crate::arguments::expr;
use crate::boundary::{deliver, si_result};
use crate::handle::{produce, si_expr};
use crate::values::si_complex;

/// The result of si_nintegrate.
#[repr(C)]
pub struct si_quadrature {
    pub value: si_complex,
    /// An estimate of the absolute error.
    pub error: f64,
}

/// The result of si_nintegrate_bounded.
#[repr(C)]
pub struct si_bounded_quadrature {
    pub value: si_complex,
    /// The absolute error.
    pub error: f64,
    /// Whether the error is a proved bound, and not only an estimate.
    pub is_bound: bool,
}

/// The integral from `lower` to `upper`, which may be reversed, infinite or symbolic. A divergent one is Inf or -Inf,
/// or else SI_DIVERGENT. A value that holds for some parameters only is `cases(value,condition,..,otherwise)`; what is
/// not found comes back as `int(f,x,lower,upper)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_integrate_definite(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(integrate_definite(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?))
}

/// Cauchy's principal value of the integral.
#[unsafe(no_mangle)]
pub extern "C" fn si_principal_value(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(principal_value(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?))
}

/// The integral by adaptive quadrature. f holds no symbol but x.
#[unsafe(no_mangle)]
pub extern "C" fn si_nintegrate(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<si_quadrature>>,
) -> si_result {
    deliver(out, || {
        let result = nintegrate(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?;
        Ok(si_quadrature { value: result.value.into(), error: result.error })
    })
}

/// si_nintegrate, which also says whether its error is a proved bound.
#[unsafe(no_mangle)]
pub extern "C" fn si_nintegrate_bounded(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<si_bounded_quadrature>>,
) -> si_result {
    deliver(out, || {
        let result = nintegrate(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?;
        Ok(si_bounded_quadrature { value: result.value.into(), error: result.error, is_bound: result.is_bound })
    })
}
