//! Reading the tree.

use std::ffi::c_char;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::MaybeUninit;

use symintegration::internal::with_default_floats;
use symintegration::{Domain, Expr, Function, Kind, Number, Symbol};

use crate::arguments::{element, expr};
use crate::boundary::{Failure, Fallible, deliver, hand_out, si_result};
use crate::construct::si_domain_t;
use crate::handle::{produce, si_expr, wrap};
use crate::text::owned_string;

/// The top level of an expression.
#[repr(i32)]
pub enum si_kind_t {
    /// The kind of NULL.
    SI_KIND_NONE = 0,
    SI_KIND_INTEGER = 1,
    SI_KIND_RATIONAL = 2,
    SI_KIND_DOUBLE = 3,
    SI_KIND_CONSTANT = 4,
    /// Its operands are what it depends on.
    SI_KIND_SYMBOL = 5,
    SI_KIND_SUM = 6,
    SI_KIND_PRODUCT = 7,
    /// Base and exponent. Exponentials and roots are powers.
    SI_KIND_POWER = 8,
    /// A function, or an unevaluated derivative, integral or limit.
    SI_KIND_CALL = 9,
    SI_KIND_LIST = 10,
    /// The two sides, then any wildcards.
    SI_KIND_EQUATION = 11,
    /// The entries, row by row.
    SI_KIND_MATRIX = 12,
}
use si_kind_t::*;

/// What f is at its top level.
#[unsafe(no_mangle)]
pub extern "C" fn si_kind(f: Option<&si_expr>) -> si_kind_t {
    match f.map(|f| f.get().kind()) {
        Some(Kind::Number(Number::Exact(value))) if value.is_integer() => SI_KIND_INTEGER,
        Some(Kind::Number(Number::Exact(_))) => SI_KIND_RATIONAL,
        Some(Kind::Number(Number::Float(_))) => SI_KIND_DOUBLE,
        Some(Kind::Constant(_)) => SI_KIND_CONSTANT,
        Some(Kind::Symbol(..)) => SI_KIND_SYMBOL,
        Some(Kind::Sum(_)) => SI_KIND_SUM,
        Some(Kind::Product(_)) => SI_KIND_PRODUCT,
        Some(Kind::Power(..)) => SI_KIND_POWER,
        Some(Kind::Call(Function::List, _)) => SI_KIND_LIST,
        Some(Kind::Call(Function::Equation, _)) => SI_KIND_EQUATION,
        Some(Kind::Call(..)) => SI_KIND_CALL,
        Some(Kind::Matrix { .. }) => SI_KIND_MATRIX,
        _ => SI_KIND_NONE,
    }
}

/// The number of terms, factors, arguments, items or entries. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_operand_count(f: Option<&si_expr>) -> u64 {
    f.map_or(0, |f| f.get().args().len() as u64)
}

/// A term, factor, argument, item or entry, counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn si_operand(
    f: Option<&si_expr>,
    index: u64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || element(expr(f)?.args(), index).cloned())
}

/// The number of columns of a matrix. 0 for anything else, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_column_count(f: Option<&si_expr>) -> u64 {
    match f.and_then(|f| f.0.settled()).map(Expr::kind) {
        Some(Kind::Matrix { columns, .. }) => columns as u64,
        _ => 0,
    }
}

/// The name of a symbol, of a constant or of the function that is called.
#[unsafe(no_mangle)]
pub extern "C" fn si_name(f: Option<&si_expr>, out: Option<&mut MaybeUninit<*mut c_char>>) -> si_result {
    hand_out(out, || match expr(f)?.kind() {
        Kind::Symbol(symbol, _) => owned_string(symbol.name()),
        Kind::Constant(_) => owned_string(expr(f)?.to_string()),
        Kind::Call(function, _) => owned_string(function.name()),
        _ => Err(Failure::invalid("only symbols, constants and calls have names")),
    })
}

/// Whether a and b have the same structure once multiplied out. 2 equals 2.0. One that is too large to print
/// is compared as it stands.
#[unsafe(no_mangle)]
pub extern "C" fn si_equal(a: Option<&si_expr>, b: Option<&si_expr>, out: Option<&mut MaybeUninit<bool>>) -> si_result {
    deliver(out, || {
        let (a, b) = (expr(a)?, expr(b)?);
        let can_expand = a.printable().is_ok() && b.printable().is_ok();
        Ok(a == b || (can_expand && symintegration::expand(a)? == symintegration::expand(b)?))
    })
}

/// Writes -1, 0 or 1 as a comes before, equals or comes after b: numbers by value, the rest in a fixed total order.
#[unsafe(no_mangle)]
pub extern "C" fn si_order(a: Option<&si_expr>, b: Option<&si_expr>, out: Option<&mut MaybeUninit<i32>>) -> si_result {
    deliver(out, || Ok(expr(a)?.cmp(expr(b)?) as i32))
}

/// A hash that is the same for expressions whose si_order is 0. It may differ between versions. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_hash(f: Option<&si_expr>) -> u64 {
    f.map_or(0, |f| with_default_floats(|| BuildHasherDefault::<DefaultHasher>::new().hash_one(f.get())))
}

/// Whether `part` occurs in f as a whole subexpression.
#[unsafe(no_mangle)]
pub extern "C" fn si_has(
    f: Option<&si_expr>,
    part: Option<&si_expr>,
    out: Option<&mut MaybeUninit<bool>>,
) -> si_result {
    deliver(out, || Ok(expr(f)?.has(expr(part)?)))
}

/// The sorted list of the free symbols that have no arguments.
#[unsafe(no_mangle)]
pub extern "C" fn si_symbols(f: Option<&si_expr>, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    produce(out, || Ok(Expr::list(expr(f)?.symbols())))
}

fn symbol(handle: Option<&si_expr>) -> Fallible<&Symbol> {
    match expr(handle)?.kind() {
        Kind::Symbol(symbol, _) => Ok(symbol),
        _ => Err(Failure::invalid("a symbol is needed")),
    }
}

/// What is assumed of a symbol.
#[unsafe(no_mangle)]
pub extern "C" fn si_domain_of(f: Option<&si_expr>, out: Option<&mut MaybeUninit<si_domain_t>>) -> si_result {
    hand_out(out, || {
        Ok(match symbol(f)?.domain() {
            Domain::Real => si_domain_t::SI_DOMAIN_REAL,
            Domain::Positive => si_domain_t::SI_DOMAIN_POSITIVE,
            Domain::Integer => si_domain_t::SI_DOMAIN_INTEGER,
            _ => si_domain_t::SI_DOMAIN_PLAIN,
        })
    })
}

/// False for a symbol that si_set_commuting has switched off.
#[unsafe(no_mangle)]
pub extern "C" fn si_is_commuting(f: Option<&si_expr>, out: Option<&mut MaybeUninit<bool>>) -> si_result {
    hand_out(out, || Ok(symbol(f)?.commutes()))
}
