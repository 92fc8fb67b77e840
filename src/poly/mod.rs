//! Polynomials over the integers and fractions of them: arithmetic, gcd, factoring, resultants and real roots.

mod divide;
mod monomial;
mod multiply;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use monomial::Monomial;
pub(crate) use sparse::Poly;
