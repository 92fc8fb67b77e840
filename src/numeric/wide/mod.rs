//! Arithmetic of up to 1,024 bits that lives on the stack. It neither allocates nor looks at a budget, so a compiled
//! formula may fall back on it.

mod ball;
mod float;
mod special;

#[cfg(test)]
mod tests;

pub(crate) use ball::WideBall;
pub(crate) use float::Precision;
