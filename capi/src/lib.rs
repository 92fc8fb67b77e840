//! The C ABI of libsymintegration: opaque handles, statuses and the panic boundary. It holds no mathematics.
//!
//! Doc comments here become the comments of `include/symintegration.h`, whose opening states the conventions.
//! Pointers are `Option`s of references wherever possible, so that NULL is checked by type and the code is safe.
//! `<signal.h>` defines macros such as `si_status`, `si_value` and `si_int`: those names cannot be used.

// Types carry their C names.
#![allow(non_camel_case_types)]

mod arguments;
mod boundary;
mod budget;
mod handle;
/// cbindgen:ignore
#[cfg(target_family = "wasm")]
mod wasm;

mod arithmetic;
mod classic;
mod construct;
mod inspect;
mod integers;
mod text;
mod values;

mod algebra;
mod identities;
mod matrix;
mod normal_forms;
mod rules;
mod solve;

mod asymptotics;
mod calculus;
mod vector;

mod compile;

mod context;
mod definite;
mod explain;
mod integrate;
mod transform;

mod eigenproblem;
mod ode;

/// The version of the library that is loaded, such as "0.1.0". Never freed.
#[unsafe(no_mangle)]
pub extern "C" fn si_version() -> *const std::ffi::c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
