//! Derivatives, series and limits.

mod derivative;
pub mod vector;

pub use derivative::differentiate;
mod asymptotic;
pub(crate) mod cases;
pub(crate) mod limit;
mod series;

pub use limit::{Side, limit};
pub(crate) use series::LocalSeries;
pub use series::{integrate_series, series};
