//! Sturm-Liouville problems.

use std::mem::MaybeUninit;

use symintegration::Expr;
use symintegration::ode::{EigenProblem, Mode};

use crate::arguments::{copy_out, expr, items, required};
use crate::boundary::{Fallible, boundary, si_result};
use crate::handle::{produce, si_expr};

/// A linear second-order equation for `y[x]` with the symbol `lambda` in the coefficient of y, and a list of two
/// homogeneous boundary conditions. At a singular end, `y[0] == y[0]` says that y is bounded. The handles are borrowed.
#[repr(C)]
pub struct si_eigenproblem<'a> {
    pub ode: Option<&'a si_expr>,
    pub y: Option<&'a si_expr>,
    pub x: Option<&'a si_expr>,
    pub lambda: Option<&'a si_expr>,
    pub conditions: Option<&'a si_expr>,
}

fn read(problem: Option<&si_eigenproblem>) -> Fallible<EigenProblem> {
    let &si_eigenproblem { ode, y, x, lambda, conditions } = required(problem)?;
    Ok(EigenProblem::new(expr(ode)?, expr(y)?, expr(x)?, expr(lambda)?, items(conditions)?)?)
}

fn pairs(modes: Vec<Mode>) -> Expr {
    Expr::list(modes.into_iter().map(|mode| Expr::list([mode.eigenvalue, mode.eigenfunction])))
}

/// The list [p, q, w] of the form (p y')' + (q + lambda w) y.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_self_adjoint(
    problem: Option<&si_eigenproblem>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        let form = read(problem)?.self_adjoint().clone();
        Ok(Expr::list([form.p, form.q, form.weight]))
    })
}

/// The list [modes, characteristic]. A mode is a list of an eigenvalue and its normalised eigenfunction: single ones,
/// then those that stand for each n = 1, 2, ... Without a closed form there is one mode, in terms of lambda, for each
/// zero of the characteristic function.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_spectrum(
    problem: Option<&si_eigenproblem>,
    n: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        let spectrum = read(problem)?.spectrum(expr(n)?)?;
        Ok(Expr::list([pairs(spectrum.modes), spectrum.characteristic]))
    })
}

/// The first `count` eigenvalues of a problem without parameters.
///
/// # Safety
/// `out` has room for `count` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_eigenproblem_eigenvalues(
    problem: Option<&si_eigenproblem>,
    count: u32,
    out: *mut f64,
) -> si_result {
    // SAFETY: the caller's promise.
    boundary(|| unsafe { copy_out(&read(problem)?.eigenvalues(count as usize)?, out) })
}

/// The list of the first `count` modes: exact if they have a closed form, otherwise with doubles.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_first_modes(
    problem: Option<&si_eigenproblem>,
    count: u32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(pairs(read(problem)?.first_modes(count as usize)?)))
}

/// The list of the coefficients of f, one for each mode of si_eigenproblem_spectrum.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_coefficients(
    problem: Option<&si_eigenproblem>,
    f: Option<&si_expr>,
    n: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(Expr::list(read(problem)?.coefficients(expr(f)?, expr(n)?)?)))
}

/// The sum of the first `count` terms of the eigenfunction expansion of f.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_expansion(
    problem: Option<&si_eigenproblem>,
    f: Option<&si_expr>,
    count: u32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(read(problem)?.expansion(expr(f)?, count as usize)?))
}

/// The first `count` terms of the solution of the equation with its right side, where lambda has the given value. At
/// an eigenvalue there is a free constant, or no solution, which is SI_UNDEFINED.
#[unsafe(no_mangle)]
pub extern "C" fn si_eigenproblem_response(
    problem: Option<&si_eigenproblem>,
    value: Option<&si_expr>,
    count: u32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(read(problem)?.response(expr(value)?, count as usize)?))
}
