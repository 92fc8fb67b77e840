//! Canonical sums.

use super::node::{Head, flag};
use super::order::compare_monomials;
use super::{Args, Expr, Kind};
use crate::budget::charge;
use crate::error::Error;
use crate::number::Number;

/// Past this many terms, sorting them is most of the work, and is charged.
const LONG_SUM: usize = 256;

impl Expr {
    /// The sum, flattened, with like terms merged.
    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
        let mut constant: Option<Number> = None;
        let mut flat = Args::new();
        let mut take = |term: Expr| match term.as_number() {
            Some(number) => constant = Some(constant.as_ref().map_or_else(|| number.clone(), |sum| sum + number)),
            None => flat.push(term),
        };
        for term in terms {
            match term.kind() {
                Kind::Sum(inner) => inner.iter().cloned().for_each(&mut take),
                Kind::Undefined(_) => return term,
                _ => take(term),
            }
        }
        charge(flat.len() as u64);
        if let Some(infinite) = infinite_sum(&flat) {
            return infinite;
        }
        let is_long = flat.len() > LONG_SUM;
        flat.sort_by(|a, b| {
            if is_long {
                charge(2 + 2 * a.args().len() as u64);
            }
            compare_monomials(a.split_coefficient().1, b.split_coefficient().1)
        });
        let like = |a: &Expr, b: &Expr| a.split_coefficient().1 == b.split_coefficient().1;
        if flat.windows(2).any(|pair| like(&pair[0], &pair[1])) {
            flat = flat.chunk_by(like).map(merge_like_terms).filter(|term| !term.is_zero()).collect();
            if flat.iter().any(Expr::is_sum) {
                return Expr::sum(flat.into_iter().chain(constant.map(Expr::from)));
            }
        }
        flat.extend(constant.filter(|number| flat.is_empty() || !number.is_zero()).map(Expr::from));
        Expr::ordered_sum(flat)
    }

    /// The sum of terms taken, in order, from one canonical sum.
    pub(crate) fn ordered_sum(mut terms: Args) -> Expr {
        if terms.len() < 2 { terms.pop().unwrap_or(Expr::ZERO) } else { Expr::node(Head::Sum, terms) }
    }

    /// The product with a number, which goes to each term of a sum. `*` leaves `2*(x+1)` as it is.
    pub(crate) fn scaled(&self, factor: &Number) -> Expr {
        match self.kind() {
            Kind::Sum(terms) if !factor.is_one() => Expr::sum(terms.iter().map(|term| term.times_number(factor))),
            _ => self.times_number(factor),
        }
    }
}

fn merge_like_terms(terms: &[Expr]) -> Expr {
    if let [term] = terms {
        return term.clone();
    }
    let coefficient = terms.iter().fold(Number::ZERO, |sum, term| sum + term.split_coefficient().0);
    Expr::with_coefficient(coefficient, terms[0].split_coefficient().1)
}

/// ±Inf absorbs the finite real terms; Inf - Inf has no value.
fn infinite_sum(terms: &[Expr]) -> Option<Expr> {
    if !terms.iter().any(|term| term.has_flag(flag::INFINITY)) {
        return None;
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
    _ => Expr::sum([a.clone(), b.clone()]),
});
binary_operator!(Expr, Sub sub, SubAssign sub_assign, |a, b| a + -b);
negation_operator!(Expr, |a| a.scaled(&-Number::ONE));
integer_operands!(Expr: Add add, Sub sub, Mul mul, Div div);
