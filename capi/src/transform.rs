//! Laplace and Fourier transforms.

use std::mem::MaybeUninit;

use symintegration::{fourier, inverse_fourier, inverse_laplace, laplace};

use crate::arguments::expr;
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

/// The integral of f*e^(-s*t) from just below 0 to Inf, for all large s. That of an unknown function stays an integral.
/// SI_UNSOLVED if it is not found, and SI_DIVERGENT if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn si_laplace(
    f: Option<&si_expr>,
    t: Option<&si_expr>,
    s: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(laplace(expr(f)?, expr(t)?, expr(s)?)?))
}

/// The function of t > 0, with any impulses at 0, whose Laplace transform is f. SI_UNSOLVED if it is not found.
#[unsafe(no_mangle)]
pub extern "C" fn si_inverse_laplace(
    f: Option<&si_expr>,
    s: Option<&si_expr>,
    t: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(inverse_laplace(expr(f)?, expr(s)?, expr(t)?)?))
}

/// The integral of f*e^(-i*k*x) over the whole line, for real k; with impulses if f does not fade.
/// SI_UNSOLVED if it is not found.
#[unsafe(no_mangle)]
pub extern "C" fn si_fourier(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    k: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(fourier(expr(f)?, expr(x)?, expr(k)?)?))
}

/// The integral of f*e^(i*k*x)/(2*pi) over the whole line, which undoes si_fourier.
#[unsafe(no_mangle)]
pub extern "C" fn si_inverse_fourier(
    f: Option<&si_expr>,
    k: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(inverse_fourier(expr(f)?, expr(k)?, expr(x)?)?))
}
