//! An embeddable symbolic integrator that checks every answer.

#![deny(unsafe_code)]

#[cfg(panic = "abort")]
compile_error!("symintegration leaves a call that is out of budget by unwinding: build with panic = \"unwind\"");

#[macro_use]
mod operators;

mod budget;
mod error;

mod number;
mod poly;

mod expr;

mod syntax;

mod numeric;

mod algebra;

mod calculus;

mod compile;

mod integrate;
pub mod ode;
mod rules;

pub use algebra::expand;
pub use algebra::sign_of;
pub use algebra::{Bindings, Solutions, coefficient, matches, matches_in, matrix, solve, solve_system};
pub use algebra::{Rewrite, rewrite};
pub use algebra::{ZeroTest, apart, cancel, collect, factor, simplify, square_free, together, zero_test};
pub use budget::{Budget, CancelFlag};
pub use calculus::differentiate;
pub use calculus::vector;
pub use calculus::{Agreement, Operation, Step, differ_by_constant, equivalent, explain_derivative};
pub use calculus::{Side, integrate_series, limit, series};
pub use compile::{Backend, Compiled, Entry, Language, compile, compile_with, export};
pub use error::{Error, Result};
pub use expr::Callback;
pub use expr::{Constant, Domain, Expr, Function, Kind, RunningSum, Symbol};
pub use integrate::{Antiderivative, Options, Outcome, integrate, integrate_batch, integrate_with};
pub use integrate::{Context, explain};
pub use integrate::{Quadrature, integrate_definite, nintegrate, principal_value};
pub use num_complex::Complex64;
pub use number::{Integer, Number, Rational};
pub use numeric::{Verdict, evaluate, evaluate_complex, evaluate_real};
pub use rules::{Rule, Substitution, substitute};
pub use syntax::to_latex;
pub use syntax::{Piece, parse, write_classic};
