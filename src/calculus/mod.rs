//! Derivatives, series and limits.

pub(crate) mod asymptotic;
pub(crate) mod cases;
mod derivative;
mod equivalence;
pub(crate) mod impulses;
pub(crate) mod limit;
mod linearization;
mod series;
mod step;
pub(crate) mod sums;
pub mod vector;

pub use derivative::differentiate;
pub use equivalence::{Agreement, differ_by_constant, equivalent};
pub use limit::{Side, limit};
pub(crate) use series::LocalSeries;
pub use series::{integrate_series, series};
pub(crate) use step::differential;
pub use step::{Operation, Step, explain_derivative};
