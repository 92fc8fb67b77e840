//! Parsing and printing.

use std::borrow::Cow;
use std::ffi::CString;
use std::mem::MaybeUninit;

use libc::{c_char, c_void};
use symintegration::internal::{Piece, write_classic};
use symintegration::{Expr, Number, parse, to_classic, to_latex};

use crate::arguments::{choice, expr, required, string};
use crate::boundary::{Failure, Fallible, boundary, deliver, si_result};
use crate::handle::{produce, si_expr};

/// A byte of a name that is not UTF-8, or is zero, is kept as the private-use character this far above it.
const BYTE_ESCAPE: u32 = 0x10_ff00;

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

/// Receives the pieces of classic text. Each callback gets `context` first, and must return normally.
#[repr(C)]
pub struct si_writer {
    pub context: *mut c_void,
    /// Bytes that do not end in a zero.
    pub on_text: Option<extern "C" fn(context: *mut c_void, bytes: *const c_char, count: u64)>,
    pub on_integer: Option<extern "C" fn(context: *mut c_void, value: i64)>,
    pub on_double: Option<extern "C" fn(context: *mut c_void, value: f64)>,
}

pub(crate) fn escape_bytes(bytes: &[u8]) -> String {
    let escape = |byte: u8| char::from_u32(BYTE_ESCAPE + u32::from(byte)).unwrap_or_default();
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|c| if c == '\0' { escape(0) } else { c });
        valid.chain(chunk.invalid().iter().copied().map(escape))
    });
    characters.collect()
}

fn unescape_bytes(text: &str) -> Cow<'_, [u8]> {
    if text.is_ascii() {
        return text.as_bytes().into();
    }
    let bytes = |c: char| match u32::from(c).checked_sub(BYTE_ESCAPE) {
        Some(byte) => vec![byte as u8],
        None => c.to_string().into_bytes(),
    };
    text.chars().flat_map(bytes).collect()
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

/// The text of f in an si_notation_t.
#[unsafe(no_mangle)]
pub extern "C" fn si_to_string(
    f: Option<&si_expr>,
    notation: i32,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> si_result {
    let writers: [fn(&Expr) -> symintegration::Result<String>; 3] =
        [|f| Ok(f.to_string()), |f| Ok(to_classic(f)), to_latex];
    deliver(out, || owned_string(choice(notation, writers)?(expr(f)?)?))
}

/// Hands over the classic text of f with its numbers apart, so that the caller can format them.
#[unsafe(no_mangle)]
pub extern "C" fn si_write_classic(f: Option<&si_expr>, writer: Option<&si_writer>) -> si_result {
    boundary(|| {
        let si_writer { context, on_text, on_integer, on_double } = *required(writer)?;
        let (on_text, on_integer, on_double) = (required(on_text)?, required(on_integer)?, required(on_double)?);
        let text = |bytes: &[u8]| on_text(context, bytes.as_ptr().cast(), bytes.len() as u64);
        let exact = |value: &Number| match value.to_i64() {
            Some(value) => on_integer(context, value),
            None => text(value.to_string().as_bytes()),
        };
        write_classic(expr(f)?, &mut |piece| match piece {
            Piece::Text(piece) => text(&unescape_bytes(piece)),
            Piece::Number(Number::Float(value)) => on_double(context, *value),
            Piece::Number(value) => exact(value),
        });
        Ok(())
    })
}
