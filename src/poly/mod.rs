//! Polynomials over the integers and fractions of them: arithmetic, gcd, factoring, resultants and real roots.

mod algebraic;
mod dense;
mod divide;
mod factor;
mod fraction;
mod gcd;
mod hensel;
mod modular;
mod monomial;
mod multiply;
mod places;
mod resultant;
mod roots;
mod small_factors;
mod span;
mod sparse;
#[cfg(test)]
mod tests;
mod zassenhaus;
mod zippel;

pub(crate) use dense::Dense;
pub(crate) use fraction::{Base, Fraction, Relation};
pub(crate) use monomial::{MAX_DEGREE, Monomial};
pub(crate) use places::{Factorization, Place};
pub(crate) use span::{dependent_subsets, spanning_subset};
pub(crate) use sparse::Poly;

pub(crate) use roots::RealRoot;
