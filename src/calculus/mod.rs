//! Derivatives, series and limits.

mod derivative;

pub use derivative::differentiate;
