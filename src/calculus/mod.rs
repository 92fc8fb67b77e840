//! Derivatives, series and limits.

mod derivative;
mod equivalence;
mod step;
pub mod vector;

pub use derivative::differentiate;
mod asymptotic;
pub(crate) mod cases;
pub(crate) mod limit;
mod series;

pub use equivalence::{Agreement, differ_by_constant, equivalent};
pub use limit::{Side, limit};
pub(crate) use series::LocalSeries;
pub use series::{integrate_series, series};
pub use step::{Operation, Step, explain_derivative};
