//! Names and printing as SymbolicC++ has them: names of any bytes, and numbers that the caller formats.

use std::borrow::Cow;
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use symintegration::internal::{Piece, write_classic};
use symintegration::{Expr, Number};

use crate::arguments::{array, expr, required};
use crate::boundary::{boundary, si_result};
use crate::handle::{si_expr, wrap};

/// A byte of a name that is not UTF-8, or is zero, is kept as the private-use character this far above it.
const BYTE_ESCAPE: u32 = 0x10_ff00;

/// Receives the pieces of classic text. Each callback gets `data` first, and must return normally.
#[repr(C)]
pub struct si_writer {
    pub data: *mut c_void,
    /// Bytes that do not end in a zero.
    pub on_text: Option<extern "C" fn(data: *mut c_void, bytes: *const c_char, count: u64)>,
    pub on_integer: Option<extern "C" fn(data: *mut c_void, value: i64)>,
    pub on_double: Option<extern "C" fn(data: *mut c_void, value: f64)>,
}

fn escape_bytes(bytes: &[u8]) -> String {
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

/// A symbol as SymbolicC++ names it: by any bytes, which si_write_classic gives back. "e", "pi" and "Inf" are the
/// constants.
///
/// # Safety
/// `name` has `count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_classic_symbol(
    name: *const c_char,
    count: u64,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || {
        // SAFETY: the caller's promise.
        Ok(match unsafe { array(name.cast::<u8>(), count)? } {
            b"e" => Expr::E,
            b"pi" => Expr::PI,
            b"Inf" => Expr::INFINITY,
            bytes => Expr::symbol(&escape_bytes(bytes)),
        })
    })
}

/// Hands over the classic text of f with its numbers apart, so that the caller can format them.
#[unsafe(no_mangle)]
pub extern "C" fn si_write_classic(f: Option<&si_expr>, writer: Option<&si_writer>) -> si_result {
    boundary(|| {
        let si_writer { data, on_text, on_integer, on_double } = *required(writer)?;
        let (on_text, on_integer, on_double) = (required(on_text)?, required(on_integer)?, required(on_double)?);
        let text = |bytes: &[u8]| on_text(data, bytes.as_ptr().cast(), bytes.len() as u64);
        let exact = |value: &Number| match value.to_i64() {
            Some(value) => on_integer(data, value),
            None => text(value.to_string().as_bytes()),
        };
        write_classic(expr(f)?.printable()?, &mut |piece| match piece {
            Piece::Text(piece) => text(&unescape_bytes(piece)),
            Piece::Number(Number::Float(value)) => on_double(data, *value),
            Piece::Number(value) => exact(value),
        });
        Ok(())
    })
}
