//! The canonical order. It depends on structure alone, and is the order in which expressions print.

use std::cmp::Ordering::{self, Equal};
use std::collections::BTreeSet;
use std::slice::from_ref;

use super::node::{Head, LARGE_TREE, SHALLOW};
use super::walk::{WordSet, address};
use super::{Constant, Expr, Kind};
use crate::budget::charge;

/// Comparing a tree of this size is too quick to charge.
pub(super) const SMALL_TREE: u32 = 64;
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
            None if self.size() <= SMALL_TREE && !other.is_graph() => self.args().cmp(other.args()),
            None => compare_large(self, other),
        }
    }
}

#[inline(never)]
fn compare_large(a: &Expr, b: &Expr) -> Ordering {
    if needs_loop(a, b) { compare_in_a_loop(a, b) } else { compare_arguments(a, b, &mut EqualPairs::new()) }
}

fn needs_loop(a: &Expr, b: &Expr) -> bool {
    a.is_graph() || b.is_graph() || a.depth().min(b.depth()) > SHALLOW
}

/// Graphs come after trees, and by their depth and hash, so that only equal ones take a descent.
fn compare_in_a_loop(a: &Expr, b: &Expr) -> Ordering {
    let key = |f: &Expr| f.is_graph().then(|| (f.depth(), f.hash_value()));
    let (mut seen, mut outer, mut rest) = (WordSet::default(), Vec::new(), (from_ref(a), from_ref(b)));
    loop {
        charge(1);
        let ([a, a_rest @ ..], [b, b_rest @ ..]) = rest else {
            match (rest.0.len().cmp(&rest.1.len()), outer.pop()) {
                (Equal, Some(next)) => rest = next,
                (order, _) => return order,
            }
            continue;
        };
        rest = (a_rest, b_rest);
        let order = match compare_tops(a, b) {
            Some(order) => order,
            None if !needs_loop(a, b) => a.cmp(b),
            None => key(a).cmp(&key(b)).then_with(|| {
                if a.size() <= LARGE_TREE || seen.insert((address(a), address(b))) {
                    outer.push(std::mem::replace(&mut rest, (a.args(), b.args())));
                }
                Equal
            }),
        };
        if order != Equal {
            return order;
        }
    }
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
