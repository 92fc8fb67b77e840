//! Limits, series and signs.

use std::cmp::Ordering;
use std::mem::MaybeUninit;

use symintegration::{Side, integrate_series, limit, series, sign_of};

use crate::arguments::{choice, expr};
use crate::boundary::{deliver, si_result};
use crate::handle::{produce, si_expr};

/// From where a point is approached.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_side_t {
    SI_SIDE_BOTH = 0,
    SI_SIDE_BELOW = 1,
    SI_SIDE_ABOVE = 2,
}

/// What is known of the sign of an expression.
#[repr(i32)]
pub enum si_sign_t {
    SI_SIGN_UNKNOWN = 0,
    SI_SIGN_NEGATIVE = 1,
    SI_SIGN_ZERO = 2,
    SI_SIGN_POSITIVE = 3,
}

/// The limit as x tends to `point`, which may be Inf or -Inf, from an si_side_t. One that does not exist gives
/// SI_UNDEFINED. One that depends on the sign of a parameter, or is not found, comes back as `limit(f,x,point,side)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_limit(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    point: Option<&si_expr>,
    side: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(limit(expr(f)?, expr(x)?, expr(point)?, choice(side, [Side::Both, Side::Below, Side::Above])?)?))
}

/// The terms below the power `order` of x - point, or of 1/x if the point is Inf or -Inf.
#[unsafe(no_mangle)]
pub extern "C" fn si_series(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    point: Option<&si_expr>,
    order: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(series(expr(f)?, expr(x)?, expr(point)?, order)?))
}

/// An antiderivative as a series: its terms below the power `order`, without a constant.
#[unsafe(no_mangle)]
pub extern "C" fn si_integrate_series(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    point: Option<&si_expr>,
    order: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(integrate_series(expr(f)?, expr(x)?, expr(point)?, order)?))
}

/// The sign that f has for all values of its symbols that their assumptions allow.
#[unsafe(no_mangle)]
pub extern "C" fn si_sign_of(f: Option<&si_expr>, out: Option<&mut MaybeUninit<si_sign_t>>) -> si_result {
    deliver(out, || {
        Ok(match sign_of(expr(f)?)? {
            None => si_sign_t::SI_SIGN_UNKNOWN,
            Some(Ordering::Less) => si_sign_t::SI_SIGN_NEGATIVE,
            Some(Ordering::Equal) => si_sign_t::SI_SIGN_ZERO,
            Some(Ordering::Greater) => si_sign_t::SI_SIGN_POSITIVE,
        })
    })
}
