//! Normal forms, simplification and the test for zero.

use std::mem::MaybeUninit;

use symintegration::ZeroTest;

use crate::arguments::expr;
use crate::boundary::{deliver, si_result};
use crate::handle::{produce, si_expr};

/// The product of the irreducible factors over the rationals.
#[unsafe(no_mangle)]
pub extern "C" fn si_factor(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::factor(expr(f)?)?))
}

/// The product of powers of coprime square-free factors.
#[unsafe(no_mangle)]
pub extern "C" fn si_square_free(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::square_free(expr(f)?)?))
}

/// One fraction in lowest terms with a factored denominator.
#[unsafe(no_mangle)]
pub extern "C" fn si_together(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::together(expr(f)?)?))
}

/// One fraction in lowest terms, multiplied out above and below.
#[unsafe(no_mangle)]
pub extern "C" fn si_cancel(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::cancel(expr(f)?)?))
}

/// Partial fractions in x, which is a symbol or a call of a function.
#[unsafe(no_mangle)]
pub extern "C" fn si_apart(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(symintegration::apart(expr(f)?, expr(x)?)?))
}

/// The terms of the expanded expression, grouped by their power of x.
#[unsafe(no_mangle)]
pub extern "C" fn si_collect(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(symintegration::collect(expr(f)?, expr(x)?)?))
}

/// A short form with the same value for all real values of the symbols; never longer than f.
#[unsafe(no_mangle)]
pub extern "C" fn si_simplify(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(symintegration::simplify(expr(f)?)?))
}

/// What si_zero_test found.
#[repr(i32)]
pub enum si_zero_test_t {
    SI_ZERO_TEST_UNDECIDED = 0,
    /// Proved by exact algebra.
    SI_ZERO_TEST_ZERO = 1,
    /// Zero at every sample point, but not proved.
    SI_ZERO_TEST_NUMERICALLY_ZERO = 2,
    /// Different from zero at some real point.
    SI_ZERO_TEST_NON_ZERO = 3,
}

/// Whether f vanishes for all real values of its symbols at which it is defined.
#[unsafe(no_mangle)]
pub extern "C" fn si_zero_test(f: Option<&si_expr>, out: Option<&mut MaybeUninit<si_zero_test_t>>) -> si_result {
    deliver(out, || {
        Ok(match symintegration::zero_test(expr(f)?)? {
            ZeroTest::Zero => si_zero_test_t::SI_ZERO_TEST_ZERO,
            ZeroTest::NumericallyZero => si_zero_test_t::SI_ZERO_TEST_NUMERICALLY_ZERO,
            ZeroTest::NonZero => si_zero_test_t::SI_ZERO_TEST_NON_ZERO,
            _ => si_zero_test_t::SI_ZERO_TEST_UNDECIDED,
        })
    })
}
