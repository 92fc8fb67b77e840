//! Numbers from expressions: evaluation with error bounds, special functions, seeded comparison and quadrature.

mod analytic;
mod axis;
mod ball;
mod close_look;
mod compare;
pub(crate) mod complex;
mod enclosure;
mod evaluate;
mod extent;
mod frame;
mod functions;
mod hiding;
mod jump;
mod ladder;
mod long_ball;
mod long_float;
mod long_special;
mod machine;
mod nth_root;
mod quadrature;
mod real_function;
mod sample;
mod special;
mod sweep;
mod tape;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use close_look::compare_at;
pub(crate) use compare::Comparison;
pub use compare::Verdict;
pub(crate) use compare::{Region, check_antiderivative, compare, compare_derivatives};
pub(crate) use enclosure::{Bounds, Enclosure, monotone_image};
pub(crate) use evaluate::estimate;
pub use evaluate::{evaluate, evaluate_complex, evaluate_real};
pub(crate) use extent::decades;
pub(crate) use frame::{landmarks, natural_unit, recentred, units, weight};
pub(crate) use functions::function_value;
pub(crate) use ladder::{Goal, Reading, read_constant};
pub(crate) use machine::approximate_roots;
pub(crate) use num_complex::Complex64;
pub(crate) use quadrature::{Area, Estimate, UNDERFLOW, quadrature};
pub(crate) use real_function::with_real_function;
pub(crate) use sample::draw;

pub(crate) use analytic::Analytic;
pub(crate) use wide::{Precision, WideBall};

pub(crate) use jump::jumps_at;

pub(crate) use tape::coefficients as polynomial_coefficients;
