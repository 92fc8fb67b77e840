//! Numbers from expressions: evaluation with error bounds, special functions, seeded comparison and quadrature.

mod ball;
mod compare;
pub(crate) mod complex;
mod evaluate;
mod extent;
mod functions;
mod integrand;
mod long_ball;
mod long_float;
mod long_special;
mod machine;
mod quadrature;
mod real_function;
mod sample;
mod special;
mod tape;
#[cfg(test)]
mod tests;

pub(crate) use compare::Comparison;
pub use compare::Verdict;
pub(crate) use compare::{Region, check_antiderivative, compare, compare_derivatives};
pub(crate) use evaluate::{estimate, sign_by_balls};
pub use evaluate::{evaluate, evaluate_complex, evaluate_real};
pub(crate) use extent::decades;
pub(crate) use functions::function_value;
pub(crate) use integrand::quadrature;
pub(crate) use machine::approximate_roots;
pub(crate) use num_complex::Complex64;
pub(crate) use quadrature::Estimate;
pub(crate) use real_function::{numeric_zeros, with_real_function};
pub(crate) use sample::draw;
