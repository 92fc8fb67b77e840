//! The canonical order. It depends on structure alone, and is the order in which expressions print.

use std::cmp::Ordering::{self, Equal};

use super::{Constant, Expr, Kind};

fn rank(kind: Kind) -> u8 {
    match kind {
        Kind::Number(_) => 0,
        Kind::Constant(Constant::E) => 6,
        Kind::Constant(_) => 1,
        Kind::Symbol(..) => 2,
        Kind::Sum(_) => 3,
        Kind::Product(_) => 4,
        Kind::Power(..) => 5,
        Kind::Call(..) => 7,
        Kind::Matrix { .. } => 8,
        Kind::Undefined(_) => 9,
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        if self.is_same(other) {
            return Equal;
        }
        if self.size() > 64 {
            crate::budget::charge(1);
        }
        let heads = match (self.kind(), other.kind()) {
            (Kind::Number(a), Kind::Number(b)) => return a.cmp(b),
            (Kind::Constant(a), Kind::Constant(b)) => return a.cmp(&b),
            (Kind::Symbol(a, _), Kind::Symbol(b, _)) => a.compare(b),
            (Kind::Call(f, _), Kind::Call(g, _)) => f.cmp(&g),
            (Kind::Matrix { columns: a, .. }, Kind::Matrix { columns: b, .. }) => a.cmp(&b),
            (a, b) => rank(a).cmp(&rank(b)),
        };
        heads.then_with(|| self.args().cmp(other.args()))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Expr) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Orders the terms of a sum by their factors without the coefficient: descending powers, constants last.
#[inline(never)]
pub(super) fn compare_monomials(a: &[Expr], b: &[Expr]) -> Ordering {
    let constants = |factors: &[Expr]| factors.iter().take_while(|f| rank(f.as_power().0.kind()) < 2).count();
    let ((a_constants, a), (b_constants, b)) = (a.split_at(constants(a)), b.split_at(constants(b)));
    compare_factors(a, b).then_with(|| compare_factors(a_constants, b_constants))
}

fn compare_factors(a: &[Expr], b: &[Expr]) -> Ordering {
    for (a, b) in a.iter().zip(b).filter(|(a, b)| !a.is_same(b)) {
        let ((a_base, a_exponent), (b_base, b_exponent)) = (a.as_power(), b.as_power());
        let order = a_base.cmp(b_base).then_with(|| b_exponent.cmp(a_exponent));
        if order != Equal {
            return order;
        }
    }
    b.len().cmp(&a.len())
}
