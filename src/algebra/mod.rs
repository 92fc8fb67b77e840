//! Rewriting of expressions without calculus.

mod bounds;
mod closed_forms;
mod coefficient;
mod compact;
mod dense_product;
mod expand;
pub mod matrix;
mod normal_forms;
mod parts;
mod pattern;
mod product_to_sum;
mod rectangular;
mod rewrite;
mod ring;
mod signs;
mod simplify;
mod solve;
mod values;

pub(crate) use bounds::Bounds;
pub(crate) use closed_forms::{common_measure, composed, exponential_with_powers, inverted_polylog, tidy, tidy_value};
pub use coefficient::coefficient;
pub(crate) use compact::shortest;
pub use expand::expand;
pub use normal_forms::{apart, cancel, collect, factor, square_free, together};
pub(crate) use normal_forms::{entrywise, partial_fractions};
pub use pattern::{Bindings, match_parts, matches};
pub(crate) use product_to_sum::product_to_sum;
pub(crate) use rectangular::{in_simpler_functions, with_hyperbolic_exponentials};
pub use rewrite::{Rewrite, rewrite};
pub(crate) use ring::Ring;
pub use signs::sign_of;
pub(crate) use signs::{Decided, Facts, Stuck};
pub use simplify::{ZeroTest, simplify, zero_test};
pub(crate) use simplify::{is_provably_zero, with_exponentials, with_simple_angles, with_sines_and_cosines};
pub use solve::{Solutions, solve, solve_system};
pub(crate) use solve::{polynomial_roots, roots};
