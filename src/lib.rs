//! An embeddable symbolic integrator that checks every answer.
//!
//! ```
//! use symintegration::{Expr, integrate, integrate_definite, parse};
//!
//! let (f, x) = (parse("1/(1 + x^2)")?, Expr::symbol("x"));
//! assert_eq!(integrate(&f, &x)?, x.atan());
//! assert_eq!(integrate_definite(&f, &x, &Expr::ZERO, &Expr::INFINITY)?, Expr::PI / 2);
//! # Ok::<(), symintegration::Error>(())
//! ```
//!
//! An [`Expr`] is an immutable formula, made by [`parse`] or with the arithmetic operators. The functions of this crate
//! take expressions and return a [`Result`]. Each runs under the default [`Budget`] unless it is called inside
//! [`Budget::run`]. A call that is out of budget is left by unwinding, so the crate needs `panic = "unwind"`.

#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(panic = "abort")]
compile_error!("symintegration leaves a call that is out of budget by unwinding: build with panic = \"unwind\"");

#[macro_use]
mod operators;

mod error;
mod host;

mod budget;

mod number;

mod expr;

mod syntax;

mod poly;

mod numeric;

mod algebra;

mod decide;

mod solve;

mod calculus;

mod compile;

mod integrate;

mod definite;

mod explain;

mod transform;

mod rules;

pub mod ode;

mod input;

pub use algebra::{Bindings, apart, cancel, coefficient, collect, expand, factor, match_parts, matches, matrix};
pub use algebra::{square_free, together};
pub use budget::{Budget, CancelFlag, MeteredAllocator, release_memory};
pub use calculus::{Agreement, Operation, Side, Step, vector};
pub use calculus::{
    differ_by_constant, differentiate, equivalent, explain_derivative, integrate_series, limit, series,
};
pub use compile::{Backend, Care, Compiled, Language, compile, compile_with, compile_with_care, export, export_with};
pub use decide::{Rewrite, ZeroTest, rewrite, sign_of, simplify, zero_test};
pub use definite::{Quadrature, integrate_definite, nintegrate, principal_value};
pub use error::{Error, Result};
pub use explain::{explain, explain_definite};
pub use expr::{Callback, Constant, Domain, Expr, Function, Kind, Symbol};
pub use input::{parse, parse_input};
pub use integrate::{Antiderivative, Context, Options, Outcome, integrate, integrate_batch, integrate_with};
pub use num_complex::Complex64;
pub use number::Number;
pub use numeric::{evaluate, evaluate_complex, evaluate_real};
pub use rules::{Rule, Substitution, substitute};
pub use solve::{Solutions, real_roots, solve, solve_completely, solve_system};
pub use syntax::{to_classic, to_latex};
pub use transform::{fourier, inverse_fourier, inverse_laplace, laplace};

/// What the C ABI needs besides. Like every other hidden item it is no part of the API, and may change in any version.
#[doc(hidden)]
pub mod internal {
    pub use crate::budget::{PromptRelease, with_stack};
    pub use crate::compile::Entry;
    pub use crate::expr::RunningSum;
    pub use crate::host::with_default_floats;
    pub use crate::number::Integer;
    pub use crate::syntax::{Piece, call_by_name, write_classic};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Guide;
