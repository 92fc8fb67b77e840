//! Expressions as text.

mod classic;
mod lexer;
mod names;
mod parser;
mod plain;

pub use classic::{Piece, write_classic};
pub use parser::parse;
