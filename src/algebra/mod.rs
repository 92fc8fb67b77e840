//! Rewriting of expressions without calculus.

mod expand;
mod replace;

pub use expand::expand;
