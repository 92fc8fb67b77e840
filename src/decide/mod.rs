//! The one place that says whether a value is zero, equal, positive, whole or real.
//!
//! Every answer may be unknown: a [`Truth`], a sign that is `None`, or a [`Stuck`] that names what it depends on.

mod bounds;
mod closed_forms;
mod constant;
mod domain;
mod identity;
mod rectangular;
mod regions;
mod rewrite;
mod signs;
mod truth;
mod zero;

pub(crate) use closed_forms::{tidy_if_real, tidy_value};
pub(crate) use constant::{constant_is_zero, constant_sign, decided_condition, exact_floor};
pub(crate) use domain::{divisors, vanishing_factors};
pub use rewrite::{Rewrite, rewrite, simplify};
pub(crate) use signs::Facts;
pub use signs::sign_of;
pub(crate) use truth::{Decided, Stuck, Truth};
pub use zero::{ZeroTest, zero_test};
pub(crate) use zero::{is_provably_zero, vanishes};
