//! Exact numbers of any size with an inline machine-word case, and doubles.

mod huge;
mod integer;
mod random;
mod rational;
mod scalar;

pub use integer::Integer;
pub(crate) use random::{GOLDEN, Random, scramble};
pub use rational::Rational;
pub use scalar::Number;

/// The largest exact power or factorial that is computed, in bits.
pub(crate) const MAX_BITS: u64 = 1 << 20;
