//! Numbers, symbols, lists, equations and calls.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicU64, Ordering};

use symintegration::internal::{Integer, call_by_name};
use symintegration::{Domain, Expr, Function, Symbol};

use crate::arguments::{array, choice, expr, items, length, string};
use crate::boundary::si_result;
use crate::handle::{produce, si_expr, wrap};

/// The named constants.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_constant_t {
    SI_CONSTANT_E = 0,
    SI_CONSTANT_PI = 1,
    SI_CONSTANT_I = 2,
    SI_CONSTANT_INFINITY = 3,
}

/// What is assumed of a symbol.
#[repr(i32)]
pub enum si_domain_t {
    /// Results hold for real values of either sign.
    SI_DOMAIN_PLAIN = 0,
    SI_DOMAIN_REAL = 1,
    SI_DOMAIN_POSITIVE = 2,
    SI_DOMAIN_INTEGER = 3,
}

/// What si_set_commuting does to a symbol.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_commuting_t {
    SI_COMMUTING_OFF = 0,
    SI_COMMUTING_ON = 1,
    SI_COMMUTING_TOGGLE = 2,
}

/// An exact integer.
#[unsafe(no_mangle)]
pub extern "C" fn si_integer(value: i64, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    wrap(out, || Ok(value.into()))
}

/// An exact integer of any size, from its decimal digits and an optional sign.
///
/// # Safety
/// `digits` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_big_integer(
    digits: *const c_char,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    // SAFETY: the caller's promise.
    produce(out, || Ok(unsafe { string(digits)? }.parse::<Integer>()?.into()))
}

/// An exact fraction.
#[unsafe(no_mangle)]
pub extern "C" fn si_rational(
    numerator: i64,
    denominator: i64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || Ok(Expr::ratio(numerator, denominator)))
}

/// An inexact number. The infinities become Inf and -Inf; a NaN is SI_UNDEFINED.
#[unsafe(no_mangle)]
pub extern "C" fn si_double(value: f64, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    wrap(out, || Ok(value.into()))
}

/// The constant that an si_constant_t names.
#[unsafe(no_mangle)]
pub extern "C" fn si_constant(which: i32, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    wrap(out, || choice(which, [Expr::E, Expr::PI, Expr::I, Expr::INFINITY]))
}

/// A plain symbol. The name is never parsed, and symbols of one name are equal.
///
/// # Safety
/// `name` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_symbol(name: *const c_char, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    // SAFETY: the caller's promise.
    unsafe { si_symbol_in(name, 0, out) }
}

/// A symbol whose values are assumed to lie in an si_domain_t.
///
/// # Safety
/// `name` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_symbol_in(
    name: *const c_char,
    domain: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || {
        let domain = choice(domain, [Domain::Plain, Domain::Real, Domain::Positive, Domain::Integer])?;
        // SAFETY: the caller's promise.
        Ok(Symbol::new(unsafe { string(name)? }).with_domain(domain).into())
    })
}

/// A symbol that differs from all others made this way: `c@1`, `c@2` and so on.
#[unsafe(no_mangle)]
pub extern "C" fn si_unique_symbol(out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    wrap(out, || Ok(Expr::symbol(&format!("c@{}", NEXT.fetch_add(1, Ordering::Relaxed)))))
}

/// The unknown function `y[arguments]`. A matrix passes the list to its entries; anything else stays as it is.
#[unsafe(no_mangle)]
pub extern "C" fn si_depend(
    y: Option<&si_expr>,
    arguments: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(expr(y)?.depending_on(items(arguments)?)))
}

/// Applies an si_commuting_t to a symbol, or to the entries of a matrix. Two symbols fail to commute only if both
/// are switched off.
#[unsafe(no_mangle)]
pub extern "C" fn si_set_commuting(
    f: Option<&si_expr>,
    change: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        let setting = choice(change, [Some(false), Some(true), None])?;
        Ok(expr(f)?.with_commuting(|commutes| setting.unwrap_or(!commutes)))
    })
}

/// The list `[a, b, ..]`.
///
/// # Safety
/// `members` has `count` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_list(
    members: *const Option<&si_expr>,
    count: u64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || {
        // SAFETY: the caller's promise.
        let members = unsafe { array(members, count)? };
        Ok(Expr::list(members.iter().map(|member| expr(*member).cloned()).collect::<Result<Vec<_>, _>>()?))
    })
}

/// The matrix with a list of entries, row by row.
#[unsafe(no_mangle)]
pub extern "C" fn si_matrix(
    entries: Option<&si_expr>,
    columns: u64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || Ok(Expr::matrix(length::<Expr>(columns)?, items(entries)?.iter().cloned())))
}

/// The equation `lhs == rhs`. As a rule it replaces lhs by rhs.
#[unsafe(no_mangle)]
pub extern "C" fn si_equation(
    lhs: Option<&si_expr>,
    rhs: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || Ok(Expr::equation(expr(lhs)?, expr(rhs)?)))
}

/// An equation in which a list of symbols are wildcards: as a rule, each stands for any expression.
#[unsafe(no_mangle)]
pub extern "C" fn si_rule(
    lhs: Option<&si_expr>,
    rhs: Option<&si_expr>,
    wildcards: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || {
        Ok(Expr::call(Function::Equation, [expr(lhs)?, expr(rhs)?].into_iter().chain(items(wildcards)?).cloned()))
    })
}

/// The function that si_parse knows by this name, such as "sin", "sqrt" or "polylog", of one argument or of a list of them.
///
/// # Safety
/// `name` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_call(
    name: *const c_char,
    arguments: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    // SAFETY: the caller's promise.
    produce(out, || Ok(call_by_name(unsafe { string(name)? }, items(arguments)?)?))
}
