//! Canonical sums.

use std::mem::take;

use super::node::{Head, flag};
use super::order::compare_monomials;
use super::{Args, Expr, Kind, nesting};
use crate::budget::{charge, discard};
use crate::error::Error;
use crate::number::Number;

/// Past this many terms, sorting them is most of the work, and is charged.
const LONG_SUM: usize = 256;

impl Expr {
    /// The sum, flattened, with like terms merged.
    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
        let mut sum = Terms::default();
        for term in terms {
            sum.push(term);
        }
        sum.finish()
    }

    /// [`Expr::sum`] of terms that stay where they are.
    #[inline(never)]
    pub(super) fn sum_of(terms: &[Expr]) -> Expr {
        let mut sum = Terms::default();
        terms.iter().for_each(|term| sum.push_copy(term));
        sum.finish()
    }

    /// The sum of terms taken, in order, from one canonical sum.
    #[inline(never)]
    pub(crate) fn ordered_sum(mut terms: Args) -> Expr {
        if terms.len() < 2 { terms.pop().unwrap_or(Expr::ZERO) } else { Expr::node(Head::Sum, terms) }
    }

    /// The product with a number, which goes to each term of a sum. `*` leaves `2*(x+1)` as it is.
    pub(crate) fn scaled(&self, factor: &Number) -> Expr {
        match self.kind() {
            Kind::Sum(terms) if !factor.is_one() && !self.stays_nested() => {
                Expr::sum(terms.iter().map(|term| term.times_number(factor)))
            }
            _ => self.times_number(factor),
        }
    }
}

/// A sum under construction.
#[derive(Default)]
struct Terms {
    constant: Option<Number>,
    flat: Args,
}

impl Drop for Terms {
    fn drop(&mut self) {
        discard(&mut self.flat);
    }
}

impl Terms {
    #[inline(never)]
    fn push(&mut self, term: Expr) {
        if matches!(term.head(), None | Some(Head::Sum)) { self.push_copy(&term) } else { self.flat.push(term) }
    }

    #[inline(never)]
    fn push_copy(&mut self, term: &Expr) {
        match (term.as_number(), &mut self.constant) {
            (Some(number), Some(sum)) => *sum += number,
            (Some(number), none) => *none = Some(number.clone()),
            _ if term.is_sum() && !term.stays_nested() => term.args().iter().for_each(|inner| self.push_copy(inner)),
            _ => self.flat.push(term.clone()),
        }
    }

    #[inline(never)]
    fn finish(&mut self) -> Expr {
        charge(self.flat.len() as u64);
        if self.flat.iter().any(|term| term.has_flag(flag::UNDEFINED | flag::INFINITY | flag::GRAPH)) {
            if let Some(absorbing) = absorbing_term(&self.flat) {
                return absorbing;
            } else if nesting::opens_sums(&self.flat, self.constant.as_ref()) {
                take(&mut self.flat).iter().flat_map(Expr::terms).for_each(|term| self.push_copy(term));
            }
        }
        let (constant, flat) = (self.constant.take(), &mut self.flat);
        let (is_long, mut has_like_terms) = (flat.len() > LONG_SUM, false);
        // A sort compares every two terms that end up as neighbours.
        flat.sort_by(|a, b| {
            if is_long {
                charge(2 + 2 * a.args().len() as u64);
            }
            let order = compare_monomials(a.split_coefficient().1, b.split_coefficient().1);
            has_like_terms |= order.is_eq();
            order
        });
        if has_like_terms {
            let like = |a: &Expr, b: &Expr| a.split_coefficient().1 == b.split_coefficient().1;
            *flat = flat.chunk_by(like).map(merge_like_terms).filter(|term| !term.is_zero()).collect();
            if flat.iter().any(|term| (term.is_sum() && !term.stays_nested()) || term.has_infinity()) {
                return Expr::sum(take(flat).into_iter().chain(constant.map(Expr::from)));
            }
        }
        if let Some(number) = constant.filter(|number| flat.is_empty() || !number.is_zero()) {
            if matches!(number, Number::Float(value) if !value.is_finite()) {
                return Expr::sum(take(flat).into_iter().chain([number.into()]));
            }
            flat.push(number.into());
        }
        if flat.len() < 2 { flat.pop().unwrap_or(Expr::ZERO) } else { Expr::node_taking(Head::Sum, None, flat) }
    }
}

fn merge_like_terms(terms: &[Expr]) -> Expr {
    if let [term] = terms {
        return term.clone();
    }
    let coefficient = terms.iter().fold(Number::ZERO, |sum, term| sum + term.split_coefficient().0);
    Expr::with_coefficient(coefficient, terms[0].split_coefficient().1)
}

/// An undefined term absorbs all others, and ±Inf the finite real ones; Inf - Inf has no value.
#[cold]
fn absorbing_term(terms: &[Expr]) -> Option<Expr> {
    if let Some(undefined) = terms.iter().find(|term| term.is_undefined()) {
        return Some(undefined.clone());
    }
    let is_infinite = |term: &&Expr| term.split_coefficient().1 == [Expr::INFINITY];
    let first = terms.iter().find(is_infinite)?;
    if terms.iter().filter(is_infinite).any(|term| term != first) {
        return Some(Expr::undefined(Error::Undefined("Inf - Inf".into())));
    }
    terms.iter().all(|term| term == first || (!term.has_infinity() && term.is_real())).then(|| first.clone())
}

binary_operator!(Expr, Add add, AddAssign add_assign, |a, b| match (a.as_rational(), b.as_rational()) {
    (Some(a), Some(b)) => (a + b).into(),
    (Some(zero), _) if zero.is_zero() => b.clone(),
    (_, Some(zero)) if zero.is_zero() => a.clone(),
    _ => {
        let mut sum = Terms::default();
        sum.push_copy(a);
        sum.push_copy(b);
        sum.finish()
    }
});
binary_operator!(Expr, Sub sub, SubAssign sub_assign, |a, b| a + -b);
negation_operator!(Expr, |a| a.scaled(&-Number::ONE));
integer_operands!(Expr: Add add, Sub sub, Mul mul, Div div);
