//! Finding a sum inside a longer sum, and a product or power inside a longer product.

use super::matrix::matrix_product;
use crate::budget::{abandon, charge};
use crate::error::Error;
use crate::expr::{Args, Expr, Kind};

/// The most factors that a run of non-commuting powers may stand for.
const MAX_WORD: i64 = 1_000_000;

/// A positive integer power counts as repeated factors; any other factor is a unit of its own.
pub(super) fn repeated(factor: &Expr) -> (&Expr, i64) {
    let (base, exponent) = factor.as_power();
    exponent.as_i64().or_else(|| whole_double(exponent)).filter(|&n| n > 0).map_or((factor, 1), |n| (base, n))
}

fn whole_double(exponent: &Expr) -> Option<i64> {
    exponent.as_number().map(|number| number.to_f64()).filter(|n| n.fract() == 0.0 && *n < 1e15).map(|n| n as i64)
}

/// The non-commuting factors in order, with their powers written out.
pub(super) fn word(factors: &[Expr]) -> Vec<&Expr> {
    let mut letters = Vec::new();
    for (base, count) in factors.iter().filter(|factor| !factor.commutes()).map(repeated) {
        if count > MAX_WORD - letters.len() as i64 {
            abandon(Error::TooLarge("a product of non-commuting factors is too long"));
        }
        charge(count as u64);
        letters.extend(std::iter::repeat_n(base, count as usize));
    }
    letters
}

impl Expr {
    /// Puts `to` for `from` among the terms or factors of the expression, and `rest` of each of the others for it.
    /// Gives the result and how often `from` fitted, or `None` if it does not.
    pub(crate) fn replace_operands(
        &self,
        from: &Expr,
        to: &Expr,
        rest: &mut dyn FnMut(&Expr) -> Expr,
    ) -> Option<(Expr, u64)> {
        match (self.kind(), from.kind()) {
            _ if self == from => Some((to.clone(), 1)),
            (Kind::Sum(terms), Kind::Sum(wanted)) => {
                charge((terms.len() * wanted.len()) as u64 / 8);
                wanted.iter().all(|term| terms.contains(term)).then(|| {
                    let others = terms.iter().filter(|term| !wanted.contains(term)).map(rest);
                    (self.with_matrix_args(others.chain([to.clone()]).collect()), 1)
                })
            }
            (Kind::Product(_) | Kind::Power(..), _) if from.factors().len() > 1 || repeated(from).1 > 1 => {
                replace_factors(self.factors(), from.factors(), to, rest)
            }
            _ => None,
        }
    }
}

fn replace_factors(
    factors: &[Expr],
    wanted: &[Expr],
    to: &Expr,
    rest: &mut dyn FnMut(&Expr) -> Expr,
) -> Option<(Expr, u64)> {
    let count_in = |factors: &[Expr], unit: &Expr| -> i64 {
        charge(1);
        factors.iter().map(repeated).filter(|(base, _)| *base == unit).map(|(_, count)| count).sum()
    };
    let commuting = wanted.iter().filter(|factor| factor.commutes()).map(repeated);
    let mut fits = commuting.map(|(unit, count)| count_in(factors, unit) / count).min().unwrap_or(i64::MAX);
    if fits == 0 {
        return None;
    }
    let (letters, run) = (word(factors), word(wanted));
    // `None` marks a place for the replacement.
    let mut ordered: Vec<Option<&Expr>> = Vec::new();
    let (mut at, mut found) = (0, 0);
    while at < letters.len() {
        charge(1 + run.len() as u64 / 8);
        let is_run = !run.is_empty() && found < fits && letters[at..].starts_with(&run);
        ordered.push((!is_run).then_some(letters[at]));
        (at, found) = if is_run { (at + run.len(), found + 1) } else { (at + 1, found) };
    }
    if !run.is_empty() {
        fits = Some(found).filter(|&found| found > 0)?;
    }
    let mut result = Args::new();
    for (unit, count) in factors.iter().filter(|factor| factor.commutes()).map(repeated) {
        let left = count - fits * count_in(wanted, unit);
        if left > 0 {
            result.push(rest(&unit.pow(left)));
        }
    }
    if run.is_empty() {
        result.push(to.pow(fits));
    }
    result.extend(ordered.into_iter().map(|letter| letter.map_or_else(|| to.clone(), &mut *rest)));
    let has_matrix = result.iter().any(|factor| matches!(factor.kind(), Kind::Matrix { .. }));
    Some((if has_matrix { matrix_product(result.into_iter()) } else { Expr::product(result) }, fits as u64))
}
