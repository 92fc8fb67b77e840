//! Matrices. Sums and products are in `arithmetic`.

use std::mem::MaybeUninit;

use symintegration::matrix;

use crate::arguments::expr;
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

/// Rows for columns. A scalar is its own transpose.
#[unsafe(no_mangle)]
pub extern "C" fn si_transpose(m: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(matrix::transpose(expr(m)?)?))
}

/// The determinant; of anything but a matrix, the unevaluated `det(m)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_determinant(m: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(matrix::determinant(expr(m)?)?))
}

/// The trace; of anything but a matrix, the unevaluated `tr(m)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_trace(m: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(matrix::trace(expr(m)?)?))
}

/// The inverse. A singular matrix gives SI_DIVISION_BY_ZERO.
#[unsafe(no_mangle)]
pub extern "C" fn si_inverse(m: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(matrix::inverse(expr(m)?)?))
}

/// The Kronecker product; unevaluated unless both are matrices.
#[unsafe(no_mangle)]
pub extern "C" fn si_kronecker(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::kronecker(expr(a)?, expr(b)?)?))
}

/// The block-diagonal matrix of a and b; unevaluated unless both are matrices.
#[unsafe(no_mangle)]
pub extern "C" fn si_direct_sum(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::direct_sum(expr(a)?, expr(b)?)?))
}

/// The entrywise product; unevaluated unless both are matrices.
#[unsafe(no_mangle)]
pub extern "C" fn si_hadamard(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::hadamard(expr(a)?, expr(b)?)?))
}

/// The dot product of rows or columns of one length.
#[unsafe(no_mangle)]
pub extern "C" fn si_dot(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::dot(expr(a)?, expr(b)?)?))
}

/// The cross product of rows or columns of length 3, as a column.
#[unsafe(no_mangle)]
pub extern "C" fn si_cross(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(matrix::cross(expr(a)?, expr(b)?)?))
}
