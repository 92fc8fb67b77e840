//! Rewriting of expressions that needs no calculus and no sign.

mod coefficient;
mod compact;
mod dense_product;
mod derivative;
mod echelon;
mod expand;
mod identities;
mod logarithms;
pub mod matrix;
mod normal_forms;
mod parts;
mod pattern;
mod product_to_sum;
mod ring;
mod simplify;
mod values;

pub use coefficient::coefficient;
pub(crate) use compact::shortest;
pub(crate) use derivative::Slopes;
pub(crate) use echelon::{Echelon, Row};
pub(crate) use expand::distribute;
pub use expand::expand;
pub(crate) use identities::{common_measure, composed, exponential_with_powers, inverted_polylog, tidy};
pub(crate) use identities::{in_simpler_functions, with_hyperbolic_exponentials};
pub(crate) use logarithms::{join_logarithms, split_logarithms};
pub use normal_forms::{apart, cancel, collect, factor, square_free, together};
pub(crate) use normal_forms::{entrywise, partial_fractions};
pub use pattern::{Bindings, match_parts, matches};
pub(crate) use product_to_sum::product_to_sum;
pub(crate) use ring::Ring;
pub(crate) use simplify::{
    FORM_WORK, in_sine_and_cosine, with_exponentials, with_simple_angles, with_sines_and_cosines,
};
