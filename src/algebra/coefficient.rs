//! Coefficients of powers and products.

use super::parts::word;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind, on_trees};

/// The coefficient of base^n in `f` multiplied out: the sum of the cofactors that are free of `base`.
///
/// `base` may be a product or a call. For n = 0 this is the value at base = 0 without the negative powers; for a
/// number it is the numeric term divided by base^n.
pub fn coefficient(f: &Expr, base: &Expr, n: i64) -> Result<Expr> {
    on_trees([f, base], || {
        if base.is_zero() {
            return Err(Error::InvalidArgument("0 has no coefficient".into()));
        }
        coefficient_in(&f.expanded(), base, n).checked()
    })
}

fn coefficient_in(f: &Expr, base: &Expr, n: i64) -> Expr {
    if let Kind::Matrix { .. } = f.kind() {
        return f.map(|entry| coefficient_in(entry, base, n));
    }
    let wanted = base.pow(n);
    if base.as_number().is_some() {
        return f.terms().last().filter(|term| term.as_number().is_some()).map_or(Expr::ZERO, |term| term / wanted);
    }
    if n == 0 {
        let holds_power = |term: &Expr| {
            let is_power_of = |factor: &Expr, unit: &Expr| {
                factor.as_power().0 == unit.as_power().0
                    && (factor.as_power().1 / unit.as_power().1).as_number().is_some()
            };
            base.split_coefficient().1.iter().all(|unit| term.factors().iter().any(|factor| is_power_of(factor, unit)))
        };
        let at_zero = |term: &Expr| {
            term.rewrite_outermost(&mut |part| match part.as_call(Function::Derivative) {
                _ if part == base => Some(Expr::ZERO),
                Some([call, ..]) if call == base => Some(part.clone()),
                _ => None,
            })
        };
        return Expr::sum(f.terms().iter().filter(|term| !holds_power(term)).map(at_zero));
    }
    if *f == wanted {
        return Expr::ONE;
    }
    let units: Vec<&Expr> = base.split_coefficient().1.iter().map(unit).collect();
    let is_free = |cofactor: &Expr| units.iter().all(|unit| !depends_on(cofactor, unit));
    Expr::sum(f.terms().iter().filter_map(|term| cofactor(term, &wanted)).filter(is_free))
}

/// What a factor is a numeric power of.
fn unit(factor: &Expr) -> &Expr {
    if factor.as_power().1.as_number().is_some() { factor.as_power().0 } else { factor }
}

/// As for `df`, the derivatives of y[x] are variables of their own.
fn depends_on(f: &Expr, unit: &Expr) -> bool {
    match f.as_call(Function::Derivative) {
        _ if !f.has(unit) => false,
        Some([call, ..]) if call == unit => false,
        _ => f == unit || f.args().iter().any(|arg| depends_on(arg, unit)),
    }
}

/// The other factors of a term that has exactly those of `wanted`, the non-commuting ones first and in order.
fn cofactor(term: &Expr, wanted: &Expr) -> Option<Expr> {
    charge(1);
    let commuting = |f: &'_ Expr| f.factors().iter().filter(|factor| factor.commutes()).cloned().collect::<Vec<_>>();
    if !wanted.factors().iter().all(|factor| !factor.commutes() || term.factors().contains(factor)) {
        return None;
    }
    let letters = word(term.factors());
    let after = letters.strip_prefix(&word(wanted.factors())[..])?.iter().map(|&letter| letter.clone());
    Some(Expr::product(commuting(term).into_iter().filter(|factor| !wanted.factors().contains(factor)).chain(after)))
}
