//! Where and on what scale an expression lives, as far as its polynomial parts tell.

use super::tape::coefficients;
use crate::expr::{Expr, Kind};
use crate::number::{Number, Rational};

/// The highest degree of a part that is looked into.
const MAX_DEGREE: usize = 16;
/// The most landmarks or units of one expression.
const MAX_CHOICES: usize = 12;

/// The coefficients of a sum that is a polynomial in `x`, lowest first.
fn as_polynomial(part: &Expr, x: &Expr) -> Option<Vec<Expr>> {
    let is_high = |inner: &Expr| inner.as_power().1.as_i64().is_some_and(|n| n > MAX_DEGREE as i64) && inner.has(x);
    let is_candidate = part.is_sum() && part.has(x) && !part.any(&mut { is_high });
    let mut all = is_candidate.then(|| coefficients(part, x))??;
    while all.pop_if(|c| c.is_zero()).is_some() {}
    Some(all).filter(|all| all.len() <= MAX_DEGREE + 1)
}

/// The first few that differ.
pub(super) fn distinct(all: Vec<Expr>) -> Vec<Expr> {
    let mut kept: Vec<Expr> = Vec::new();
    for item in all {
        kept.extend((kept.len() < MAX_CHOICES && !item.is_undefined() && !kept.contains(&item)).then_some(item));
    }
    kept
}

/// The centres of the polynomial parts of `f`: the mean of the roots of each. A sum that also has other terms counts
/// with those that are polynomials.
pub(crate) fn landmarks(f: &Expr, x: &Expr) -> Vec<Expr> {
    distinct(f.gather(|part| {
        let terms = part.is_sum().then(|| part.terms().iter().filter(|term| coefficients(term, x).is_some()))?;
        let all = as_polynomial(&Expr::sum(terms.cloned()), x)?;
        let [.., second, leading] = &all[..] else { return None };
        Some(second.map_terms(|term| -term / (leading * (all.len() as i64 - 1))))
    }))
}

/// Positive numbers s for which x = s·t gives a power of t in `f` the same weight as its neighbours.
pub(crate) fn units(f: &Expr, x: &Expr) -> Vec<Expr> {
    let monomial = |term: &Expr| {
        let (weight, factors) = term.split_coefficient();
        let Number::Exact(weight) = weight else { return None };
        let powers = factors.iter().map(Expr::as_power).find(|(base, _)| *base == x);
        Some((weight.abs(), powers.map_or(Some(&Rational::ZERO), |(_, n)| n.as_rational())?.clone()))
    };
    let balance = |(a, m): &(Rational, Rational), (b, n): &(Rational, Rational)| {
        let (p, q) = (m - n).words().filter(|(p, q)| *p != 0 && p.abs().max(*q) <= MAX_DEGREE as i64)?;
        Some(Expr::from(Expr::from(b / a).pow(Expr::ratio(q, p)).split_coefficient().0.clone()))
    };
    distinct(f.gather(|part| {
        let groups: Vec<&[Expr]> = match part.kind() {
            Kind::Sum(terms) => vec![terms],
            Kind::Power(..) | Kind::Call(..) => part.args().iter().map(Expr::terms).collect(),
            _ => Vec::new(),
        };
        let mut found = Vec::new();
        for terms in groups.into_iter().filter(|terms| terms.iter().any(|term| term.has(x))) {
            let mut all: Vec<_> = terms.iter().take(MAX_CHOICES).filter_map(monomial).collect();
            all.extend((!part.is_sum()).then_some((Rational::ONE, Rational::ZERO)));
            found.extend(all.array_windows().filter_map(|[a, b]| balance(a, b)));
        }
        found
    }))
}

/// `f` at x = `origin` + `unit`·t. Its polynomial parts are multiplied out where that is no longer, so that the origin
/// cancels exactly.
pub(crate) fn recentred(f: &Expr, x: &Expr, origin: &Expr, unit: &Expr, t: &Expr) -> Expr {
    let moved = f.replace(x, &(origin + unit * t));
    if origin.is_zero() {
        return moved;
    }
    moved.rewrite(&mut |part| {
        let is_multiple = matches!(part.factors(), [number, sum] if number.as_number().is_some() && sum.is_sum());
        let part =
            if is_multiple && part.has(t) { &part.factors()[1].scaled(part.split_coefficient().0) } else { part };
        let Some(all) = as_polynomial(part, t) else { return Some(part.clone()) };
        let flat = |c: &Expr| {
            c.map_terms(|term| match term.split_coefficient() {
                (number, [sum]) => sum.scaled(number),
                _ => term.clone(),
            })
        };
        let expanded = Expr::sum((0..).zip(&all).map(|(k, c): (i64, _)| flat(c) * t.pow(k)));
        Some(if all.len() <= 2 || expanded.size() <= part.size() { expanded } else { part.clone() })
    })
}

/// The length of an expression, in which a number counts by its digits.
pub(crate) fn weight(f: &Expr) -> u64 {
    let digits = f.gather(|part| part.as_rational().map(|r| r.numerator().bits() + r.denominator().bits() - 1));
    2 * u64::from(f.size()) + digits.into_iter().sum::<u64>()
}

/// The unit in which `f` is shortest, up to a constant factor.
pub(crate) fn natural_unit(f: &Expr, x: &Expr) -> Expr {
    let choices = [Expr::ONE].into_iter().chain(units(f, x));
    choices.min_by_key(|unit| weight(&f.replace(x, &(unit * x)).split_constant_factor(x).1)).unwrap_or(Expr::ONE)
}
