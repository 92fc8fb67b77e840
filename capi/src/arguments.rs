//! Checked reading of what C passes in.

use std::ffi::{CStr, c_char};

use symintegration::{Expr, Function, Kind};

use crate::boundary::{Failure, Fallible, si_result};
use crate::handle::si_expr;

pub(crate) fn required<T>(pointer: Option<T>) -> Fallible<T> {
    pointer.ok_or_else(Failure::null)
}

#[inline]
pub(crate) fn expr(handle: Option<&si_expr>) -> Fallible<&Expr> {
    required(handle)?.value()
}

/// The items of a list, or the entries of a matrix.
pub(crate) fn components(handle: Option<&si_expr>) -> Fallible<&[Expr]> {
    if let Kind::Matrix { entries, .. } = expr(handle)?.kind() { Ok(entries) } else { items(handle) }
}

/// The items of a list. Any other expression is a list of one.
pub(crate) fn items(handle: Option<&si_expr>) -> Fallible<&[Expr]> {
    expr(handle).map(items_of)
}

fn items_of(value: &Expr) -> &[Expr] {
    match value.kind() {
        Kind::Call(Function::List, items) => items,
        _ => std::slice::from_ref(value),
    }
}

/// The items of a list that may be NULL.
pub(crate) fn optional_items(handle: Option<&si_expr>) -> &[Expr] {
    handle.map_or(&[], |handle| items_of(handle.get()))
}

/// # Safety
/// `pointer` is NULL or points to a zero-terminated string that outlives the result.
pub(crate) unsafe fn string<'a>(pointer: *const c_char) -> Fallible<&'a str> {
    // SAFETY: the caller's promise; NULL is refused first.
    let text = unsafe { CStr::from_ptr(required(pointer.as_ref().map(|_| pointer))?) };
    text.to_str().map_err(|error| Failure::new(si_result::SI_INVALID_UTF8, format!("the text is not UTF-8: {error}")))
}

/// # Safety
/// `pointer` is NULL or points to `count` values that outlive the result. NULL is accepted for none.
#[inline(always)]
pub(crate) unsafe fn array<'a, T>(pointer: *const T, count: u64) -> Fallible<&'a [T]> {
    match length::<T>(count)? {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(Failure::null()),
        // SAFETY: the caller's promise.
        count => Ok(unsafe { std::slice::from_raw_parts(pointer, count) }),
    }
}

/// # Safety
/// As for [`array`], and nothing else refers to the values.
#[inline(always)]
pub(crate) unsafe fn array_mut<'a, T>(pointer: *mut T, count: u64) -> Fallible<&'a mut [T]> {
    match length::<T>(count)? {
        0 => Ok(&mut []),
        _ if pointer.is_null() => Err(Failure::null()),
        // SAFETY: the caller's promise.
        count => Ok(unsafe { std::slice::from_raw_parts_mut(pointer, count) }),
    }
}

/// # Safety
/// `out` is NULL or has room for `values`. NULL is accepted for none.
pub(crate) unsafe fn copy_out(values: &[f64], out: *mut f64) -> Fallible<()> {
    if !values.is_empty() {
        // SAFETY: the caller's promise; NULL is refused first.
        unsafe {
            required(std::ptr::NonNull::new(out))?.as_ptr().copy_from_nonoverlapping(values.as_ptr(), values.len())
        };
    }
    Ok(())
}

#[inline(always)]
pub(crate) fn length<T>(count: u64) -> Fallible<usize> {
    let fits = |count: &usize| std::alloc::Layout::array::<T>(*count).is_ok();
    usize::try_from(count).ok().filter(fits).ok_or_else(|| Failure::invalid("no array has that many elements"))
}

/// The element at an index that C passed in.
pub(crate) fn element<T>(elements: &[T], index: u64) -> Fallible<&T> {
    let absent =
        || Failure::new(si_result::SI_INDEX_OUT_OF_RANGE, format!("no index {index} among {}", elements.len()));
    usize::try_from(index).ok().and_then(|index| elements.get(index)).ok_or_else(absent)
}

/// The meaning of an enumerator, from the meanings in the order of their values.
pub(crate) fn choice<T, const N: usize>(value: i32, meanings: [T; N]) -> Fallible<T> {
    let meaning = usize::try_from(value).ok().and_then(|index| meanings.into_iter().nth(index));
    meaning.ok_or_else(|| Failure::invalid(format!("{value} is not a value of the enumeration")))
}

/// Reads an options struct from a caller that was compiled against any version of it. Such a struct must never
/// have padding, which a newer caller need not have set to zero.
///
/// # Safety
/// `T` is `repr(C)`, begins with its size as a `u32`, and is valid for any bits. `pointer` is NULL or points to as
/// many bytes as that field says.
pub(crate) unsafe fn options<T: Default>(pointer: *const T) -> Fallible<T> {
    let mut known = T::default();
    if pointer.is_null() {
        return Ok(known);
    }
    // SAFETY: the caller's promise.
    let given = unsafe { array(pointer.cast::<u8>(), pointer.cast::<u32>().read().into())? };
    let (shared, unknown) = given.split_at(given.len().min(size_of::<T>()));
    if shared.len() < size_of::<u32>() {
        return Err(Failure::invalid("the size field of the options is not set"));
    }
    if unknown.iter().any(|byte| *byte != 0) {
        return Err(Failure::invalid("an option is set that this version of the library does not have"));
    }
    // SAFETY: `shared` is no longer than `T`, which is valid for any bits.
    unsafe { std::ptr::from_mut(&mut known).cast::<u8>().copy_from_nonoverlapping(shared.as_ptr(), shared.len()) };
    Ok(known)
}
