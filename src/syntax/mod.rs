//! Expressions as text.

mod calls;
mod classic;
mod decimals;
mod latex;
mod lexer;
mod names;
mod parser;
mod plain;

pub use calls::call_by_name;
pub use classic::{Piece, to_classic, write_classic};
pub use latex::to_latex;
pub(crate) use latex::{latex, latex_body};
pub(crate) use names::is_free_function_name;
pub(crate) use parser::{Meanings, Source, read};
