//! Parsing and printing.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use symintegration::{Expr, parse, parse_input, to_classic, to_latex};

use crate::arguments::{choice, expr, items, string};
use crate::boundary::{Failure, Fallible, deliver, si_result};
use crate::handle::{produce, si_expr};

/// The ways to print an expression.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_notation_t {
    /// `x^2/2 - sqrt(x)`, which si_parse reads back exactly.
    SI_NOTATION_PLAIN = 0,
    /// `1/2*x^(2)-x^(1/2)`, as SymbolicC++ prints.
    SI_NOTATION_CLASSIC = 1,
    /// For math mode, with the package amsmath.
    SI_NOTATION_LATEX = 2,
}

/// A string for the caller to free with `si_string_free`.
pub(crate) fn owned_string(text: impl Into<Vec<u8>>) -> Fallible<*mut c_char> {
    CString::new(text).map(CString::into_raw).map_err(Failure::invalid)
}

/// Frees a string that the library wrote.
///
/// # Safety
/// `text` came from this library, is unchanged and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_string_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: `owned_string` made it.
        drop(unsafe { CString::from_raw(text) });
    }
}

/// Reads a formula and keeps its shape. `e`, `pi`, `i` and `Inf` are the constants.
///
/// # Safety
/// `text` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_parse(text: *const c_char, out: Option<&mut MaybeUninit<Box<si_expr>>>) -> si_result {
    // SAFETY: the caller's promise.
    produce(out, || Ok(parse(unsafe { string(text)? })?))
}

/// Reads what a person has typed. Unlike si_parse it takes `dy/dx` for a derivative, and `BesselJ[0,x]` for Mathematica's
/// function. `unknowns` lists functions such as `y[x]`, for which `y`, `y'` and `y(0)` then stand; if the list is empty,
/// they are the names that the text differentiates.
///
/// # Safety
/// `text` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_parse_input(
    text: *const c_char,
    unknowns: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    // SAFETY: the caller's promise.
    produce(out, || Ok(parse_input(unsafe { string(text)? }, items(unknowns)?)?))
}

/// The text of f in an si_notation_t.
#[unsafe(no_mangle)]
pub extern "C" fn si_to_string(
    f: Option<&si_expr>,
    notation: i32,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> si_result {
    let writers: [fn(&Expr) -> symintegration::Result<String>; 3] =
        [|f| Ok(f.to_string()), |f| Ok(to_classic(f)), to_latex];
    deliver(out, || owned_string(choice(notation, writers)?(expr(f)?.printable()?)?))
}
