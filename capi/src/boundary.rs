//! The one place where errors and panics become statuses.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use symintegration::Error;
use symintegration::internal::{with_default_floats, with_stack};

use crate::budget::{stated_stack, thread_budget};

/// How a call ended. Later versions may add failures.
#[repr(i32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum si_result {
    SI_OK = 0,
    SI_NULL_ARGUMENT = 1,
    SI_INVALID_UTF8 = 2,
    /// An argument of the wrong kind.
    SI_INVALID_ARGUMENT = 3,
    /// Text that is no formula. The message gives the column.
    SI_SYNTAX = 4,
    SI_DIVISION_BY_ZERO = 5,
    /// An operation without a value, such as Inf - Inf or a function at its pole.
    SI_UNDEFINED = 6,
    /// A number was asked of an expression that has none of that kind.
    SI_NOT_NUMERIC = 7,
    /// A well-posed problem that no method of the library solves.
    SI_UNSOLVED = 8,
    SI_TOO_LARGE = 9,
    SI_TOO_DEEP = 10,
    SI_OUT_OF_BUDGET = 11,
    SI_DEADLINE_PASSED = 12,
    SI_CANCELLED = 13,
    /// A fault of the library. The handles involved stay valid.
    SI_INTERNAL = 14,
    /// Matrices whose shapes do not fit the operation.
    SI_SHAPE_MISMATCH = 15,
    SI_INDEX_OUT_OF_RANGE = 16,
    /// An improper integral without a value. The message gives the place.
    SI_DIVERGENT = 17,
    /// The memory of the budget is used up.
    SI_OUT_OF_MEMORY = 18,
}
use si_result::*;

pub(crate) struct Failure {
    status: si_result,
    message: String,
}

pub(crate) type Fallible<T> = Result<T, Failure>;

impl Failure {
    pub(crate) fn new(status: si_result, message: impl Display) -> Failure {
        Failure { status, message: message.to_string() }
    }

    pub(crate) fn null() -> Failure {
        Failure::new(SI_NULL_ARGUMENT, "an argument is NULL")
    }

    pub(crate) fn invalid(message: impl Display) -> Failure {
        Failure::new(SI_INVALID_ARGUMENT, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::Syntax { .. } => SI_SYNTAX,
            Error::DivisionByZero => SI_DIVISION_BY_ZERO,
            Error::Undefined(_) => SI_UNDEFINED,
            Error::Divergent(_) => SI_DIVERGENT,
            Error::InvalidArgument(_) => SI_INVALID_ARGUMENT,
            Error::ShapeMismatch(_) => SI_SHAPE_MISMATCH,
            Error::NotNumeric(_) => SI_NOT_NUMERIC,
            Error::Unsolved(_) => SI_UNSOLVED,
            Error::TooLarge(_) => SI_TOO_LARGE,
            Error::TooDeep => SI_TOO_DEEP,
            Error::OutOfBudget => SI_OUT_OF_BUDGET,
            Error::DeadlinePassed => SI_DEADLINE_PASSED,
            Error::Cancelled => SI_CANCELLED,
            Error::OutOfMemory => SI_OUT_OF_MEMORY,
            _ => SI_INTERNAL,
        };
        Failure::new(status, error)
    }
}

const MESSAGE_CAPACITY: usize = 512;

thread_local! {
    /// A fixed buffer needs no destructor, so the library can be unloaded while threads live on.
    static LAST_ERROR: Cell<[u8; MESSAGE_CAPACITY]> = const { Cell::new([0; MESSAGE_CAPACITY]) };
}

#[cold]
fn record(message: &str) {
    let kept = &message[..message.floor_char_boundary(MESSAGE_CAPACITY - 1)];
    let mut buffer = [0; MESSAGE_CAPACITY];
    buffer[..kept.len()].copy_from_slice(kept.as_bytes());
    LAST_ERROR.set(buffer);
}

/// The message of the last call that failed on this thread. It lasts until the next one fails; never free it.
#[unsafe(no_mangle)]
pub extern "C" fn si_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast_const().cast())
}

fn set_up() {
    // The library carries its own copy of Rust's runtime, so this hook sees no panics but ours.
    panic::set_hook(Box::new(|panic| record(&format!("internal error: {panic}"))));
    // Windows kills the other threads before it runs a DLL's handlers, and one of them may hold a lock.
    #[cfg(unix)]
    {
        extern "C" fn clear_up() {
            symintegration::release_memory();
        }
        // SAFETY: the C library runs the handlers of a shared library when that is unloaded, and forgets them.
        unsafe { libc::atexit(clear_up) };
    }
}

/// Runs the body of a C function, without the thread's budget: for calls that do no symbolic work.
#[inline(always)]
pub(crate) fn shielded(body: impl FnOnce() -> Fallible<()>) -> si_result {
    static FIRST_CALL: Once = Once::new();
    FIRST_CALL.call_once(set_up);
    match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => SI_OK,
        Ok(Err(failure)) => {
            record(&failure.message);
            failure.status
        }
        Err(_) => SI_INTERNAL,
    }
}

/// Runs the body of a C function under the thread's budget.
pub(crate) fn boundary(body: impl FnOnce() -> Fallible<()>) -> si_result {
    shielded(|| thread_budget().run(|| Ok(body()))?)
}

/// [`boundary`] for a function with one output, which is written only on success.
pub(crate) fn deliver<T>(out: Option<&mut MaybeUninit<T>>, body: impl FnOnce() -> Fallible<T>) -> si_result {
    boundary(|| {
        out.ok_or_else(Failure::null)?.write(body()?);
        Ok(())
    })
}

/// [`deliver`] without the thread's budget, for a function that only hands out what is already there.
pub(crate) fn hand_out<T>(out: Option<&mut MaybeUninit<T>>, body: impl FnOnce() -> Fallible<T>) -> si_result {
    shielded(|| {
        out.ok_or_else(Failure::null)?.write(with_default_floats(body)?);
        Ok(())
    })
}

/// Runs `body`, which cannot report a failure, with the stack and the floating-point state that a budget provides.
pub(crate) fn unbudgeted<T>(body: impl FnOnce() -> T) -> T {
    let mut body = Some(body);
    let mut run = || body.take().map(with_default_floats);
    // Where no stack can be borrowed, the caller's is the only chance.
    with_stack(stated_stack(), &mut run).unwrap_or_else(|_| run()).expect("the body runs once")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(boundary(|| panic!("{}", "é".repeat(MESSAGE_CAPACITY))), SI_INTERNAL);
        let buffer = LAST_ERROR.get();
        let message = std::ffi::CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap();
        assert!(message.starts_with("internal error") && message.ends_with('é'));
    }
}
