//! The canonical order. It depends on structure alone, and is the order in which expressions print.

use std::cmp::Ordering::{self, Equal};
use std::collections::BTreeSet;

use super::node::Head;
use super::{Constant, Expr, Kind};
use crate::budget::charge;

/// Comparing a tree of this size is too quick to charge.
pub(super) const SMALL_TREE: u32 = 64;
/// A larger tree may be a small graph, so a comparison remembers its equal parts and visits each pair once.
const LARGE_TREE: u32 = 1024;
/// The arguments of a wide node are charged so many at a time.
const CHARGED_RUN: usize = 16;

/// The addresses of the arguments of large nodes that have compared equal.
type EqualPairs = BTreeSet<(*const Expr, *const Expr)>;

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

/// The order, where the top levels decide it.
#[inline(always)]
fn compare_tops(a: &Expr, b: &Expr) -> Option<Ordering> {
    let heads = match (a.head(), b.head()) {
        (Some(a), Some(b)) if std::ptr::eq(a, b) => return Some(Equal),
        (Some(Head::Symbol(a)), Some(Head::Symbol(b))) => a.compare(b),
        (Some(Head::Call(f)), Some(Head::Call(g))) => f.cmp(g),
        (Some(Head::Matrix(a)), Some(Head::Matrix(b))) => a.cmp(b),
        (None, None) => match (a.kind(), b.kind()) {
            (Kind::Number(a), Kind::Number(b)) => return Some(a.cmp(b)),
            (Kind::Constant(a), Kind::Constant(b)) => return Some(a.cmp(&b)),
            _ => rank(a).cmp(&rank(b)),
        },
        _ => rank(a).cmp(&rank(b)),
    };
    heads.is_ne().then_some(heads)
}

impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        match compare_tops(self, other) {
            Some(order) => order,
            None if self.size() <= SMALL_TREE => self.args().cmp(other.args()),
            None => compare_large(self, other),
        }
    }
}

#[inline(never)]
fn compare_large(a: &Expr, b: &Expr) -> Ordering {
    compare_arguments(a, b, &mut EqualPairs::new())
}

fn compare_arguments(a: &Expr, b: &Expr, known: &mut EqualPairs) -> Ordering {
    charge(1);
    for (k, (a, b)) in a.args().iter().zip(b.args()).enumerate() {
        if k % CHARGED_RUN == CHARGED_RUN - 1 {
            charge(CHARGED_RUN as u64);
        }
        let pair = (a.args().as_ptr(), b.args().as_ptr());
        let order = match compare_tops(a, b) {
            Some(order) => order,
            None if a.size() <= SMALL_TREE => a.args().cmp(b.args()),
            None if a.size() <= LARGE_TREE => compare_arguments(a, b, known),
            None if known.contains(&pair) => Equal,
            None => {
                let order = compare_arguments(a, b, known);
                known.extend(order.is_eq().then_some(pair));
                order
            }
        };
        if order != Equal {
            return order;
        }
    }
    a.args().len().cmp(&b.args().len())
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
