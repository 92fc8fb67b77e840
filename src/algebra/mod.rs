//! Rewriting of expressions without calculus.

mod compact;
mod dense_product;
mod expand;
mod normal_forms;
mod product_to_sum;
mod simplify;

pub use expand::expand;
mod rewrite;
mod ring;

pub(crate) use compact::shortest;
pub(crate) use normal_forms::partial_fractions;
pub use normal_forms::{apart, cancel, collect, factor, square_free, together};
pub(crate) use product_to_sum::product_to_sum;
pub(crate) use ring::Ring;
mod bounds;
mod closed_forms;
mod rectangular;
mod signs;

pub(crate) use bounds::Bounds;
pub(crate) use closed_forms::{common_measure, composed, inverted_polylog, tidy, tidy_value};
pub(crate) use rectangular::{in_simpler_functions, with_hyperbolic_exponentials};
pub use signs::sign_of;
pub(crate) use signs::{Decided, Facts, Stuck};
pub use simplify::{ZeroTest, simplify, zero_test};
pub(crate) use simplify::{with_exponentials, with_simple_angles, with_sines_and_cosines};
mod coefficient;
pub mod matrix;
mod parts;
mod pattern;
mod solve;
mod values;

pub use coefficient::coefficient;
pub use pattern::{Bindings, match_parts, matches};
pub use rewrite::{Rewrite, rewrite};
pub(crate) use simplify::is_provably_zero;
pub use solve::{Solutions, solve, solve_system};
pub(crate) use solve::{polynomial_roots, roots};
