//! Immutable shared expressions in canonical form.
//!
//! Constructors apply only rules that hold on the principal branch for all real values of the symbols. They never
//! fail: a division by zero, or a result past the limits, gives an undefined expression that absorbs whatever is
//! built on it and that [`Expr::checked`] turns into its error.

mod approximate;
mod args;
mod assume;
mod convert;
mod declared;
mod function;
mod inspect;
mod marks;
mod nesting;
mod node;
mod order;
mod power;
mod product;
mod replace;
mod running_sum;
mod sum;
mod surd;
mod symbol;
mod trees;
mod walk;

pub(crate) use approximate::Approximation;
pub(crate) use args::Args;
pub use declared::Callback;
pub(crate) use declared::{Declaration, Declarations};
pub use function::Function;
pub use node::{Constant, Expr, Kind};
pub use running_sum::RunningSum;
pub(crate) use surd::prime_powers;
pub use symbol::{Domain, Symbol};
pub(crate) use trees::on_trees;
pub(crate) use walk::{Memo, Walk, WordMap};
