//! Rewriting of expressions without calculus.

mod compact;
mod expand;
mod product_to_sum;
mod replace;

pub use expand::expand;
mod ring;

pub(crate) use compact::shortest;
pub(crate) use product_to_sum::product_to_sum;
pub(crate) use ring::Ring;
