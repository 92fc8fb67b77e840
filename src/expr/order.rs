//! The canonical order. It depends on structure alone, and is the order in which expressions print.

use std::cmp::Ordering::{self, Equal};

use super::node::Head;
use super::{Constant, Expr, Kind};

#[inline]
fn rank(value: &Expr) -> u8 {
    match value.head() {
        None => match value.kind() {
            Kind::Constant(Constant::E) => 6,
            Kind::Constant(_) => 1,
            _ => 0,
        },
        Some(Head::Symbol(_)) => 2,
        Some(Head::Sum) => 3,
        Some(Head::Product) => 4,
        Some(Head::Power) => 5,
        Some(Head::Call(_)) => 7,
        Some(Head::Matrix(_)) => 8,
        Some(Head::Undefined(_)) => 9,
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        let heads = match (self.head(), other.head()) {
            (Some(a), Some(b)) if std::ptr::eq(a, b) => return Equal,
            (Some(Head::Symbol(a)), Some(Head::Symbol(b))) => a.compare(b),
            (Some(Head::Call(f)), Some(Head::Call(g))) => f.cmp(g),
            (Some(Head::Matrix(a)), Some(Head::Matrix(b))) => a.cmp(b),
            (None, None) => match (self.kind(), other.kind()) {
                (Kind::Number(a), Kind::Number(b)) => return a.cmp(b),
                (Kind::Constant(a), Kind::Constant(b)) => return a.cmp(&b),
                _ => rank(self).cmp(&rank(other)),
            },
            _ => rank(self).cmp(&rank(other)),
        };
        if heads != Equal {
            return heads;
        }
        if self.size() > 64 {
            crate::budget::charge(1);
        }
        self.args().cmp(other.args())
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
    let constants = |factors: &[Expr]| factors.iter().take_while(|f| rank(f.as_power().0) < 2).count();
    let ((a_constants, a), (b_constants, b)) = (a.split_at(constants(a)), b.split_at(constants(b)));
    compare_factors(a, b).then_with(|| compare_factors(a_constants, b_constants))
}

fn compare_factors(a: &[Expr], b: &[Expr]) -> Ordering {
    for (a, b) in a.iter().zip(b) {
        let ((a_base, a_exponent), (b_base, b_exponent)) = (a.as_power(), b.as_power());
        let order = a_base
            .cmp(b_base)
            .then_with(|| if std::ptr::eq(a_exponent, b_exponent) { Equal } else { b_exponent.cmp(a_exponent) });
        if order != Equal {
            return order;
        }
    }
    b.len().cmp(&a.len())
}
