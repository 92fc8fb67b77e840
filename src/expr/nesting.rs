//! Sums inside sums, and products inside products.
//!
//! A loop that adds a term at each step would copy all earlier ones if its sum were flattened, and n steps would cost
//! n². So a graph stays one operand of the next sum or product. It is opened, by one level, only where one of its own operands cancels.

use smallvec::SmallVec;

use super::Expr;
use super::node::{MAX_DEPTH, mix};
use crate::budget::charge;
use crate::number::Number;

impl Expr {
    /// What is multiplied out keeps its canonical form as long as all algorithms take it.
    #[inline]
    pub(super) fn stays_nested(&self) -> bool {
        self.is_graph() && !self.has_infinity() && (!self.is_expanded() || self.depth() > MAX_DEPTH)
    }
}

/// Whether something cancels if the sums among the terms are opened.
#[cold]
pub(super) fn opens_sums(terms: &[Expr], constant: Option<&Number>) -> bool {
    let opened = terms.iter().flat_map(Expr::terms).map(Expr::split_coefficient);
    terms.iter().any(Expr::is_sum) && cancels(opened.chain(constant.map(|number| (number, &[][..]))))
}

/// The same for the products among factors. A product that stands alone is opened too, as it does not grow.
#[cold]
pub(super) fn opens_products(factors: &[Expr]) -> bool {
    let powers = factors.iter().flat_map(Expr::factors).filter_map(|factor| {
        let (base, exponent) = factor.as_power();
        Some((exponent.as_number()?, std::slice::from_ref(base)))
    });
    factors.iter().any(|factor| factor.factors().len() > 1) && (factors.len() == 1 || cancels(powers))
}

/// Whether the weights of some like parts add up to 0. Equal hashes will do: opening never changes the value.
fn cancels<'a>(weighted: impl Iterator<Item = (&'a Number, &'a [Expr])>) -> bool {
    let hash = |parts: &[Expr]| parts.iter().fold(0, |hash, part| mix(hash, part.hash_value()));
    let mut all: SmallVec<[(u64, &Number); 8]> = weighted.map(|(n, parts)| (hash(parts), n)).collect();
    charge(all.len() as u64);
    all.sort_by_key(|(hash, _)| *hash);
    all.chunk_by(|a, b| a.0 == b.0)
        .any(|like| like.len() > 1 && like.iter().fold(Number::ZERO, |sum, (_, n)| sum + *n).is_zero())
}
