//! Logarithms of products, split and joined.

use crate::expr::{Args, Expr, Function, prime_powers};
use crate::number::Rational;

/// Takes the positive factors, and the real exponents of positive bases, out of each logarithm.
pub(crate) fn split_logarithms(f: &Expr, is_positive: &dyn Fn(&Expr) -> bool) -> Expr {
    f.rewrite(&mut |part| {
        let u = &part.as_call(Function::Ln)?[0];
        let split = |factor: &Expr| match (factor.as_power(), factor.as_rational().filter(|r| r.is_positive())) {
            (_, Some(r)) => {
                let side = |n| Expr::sum(prime_powers(n).into_iter().map(|(p, k)| Expr::from(p).ln() * k));
                Some(side(r.numerator()) - side(r.denominator()))
            }
            ((base, exponent), _) if is_positive(base) && exponent.is_real() => {
                let inner = if base == u { base.ln() } else { split_logarithms(&base.ln(), is_positive) };
                Some(inner.map_terms(|term| term * exponent))
            }
            _ => None,
        };
        let rest = Expr::product(u.factors().iter().filter(|factor| split(factor).is_none()).cloned());
        Some(Expr::sum(u.factors().iter().filter_map(split)) + rest.ln())
    })
}

/// Joins the terms r·c·ln u of a sum that share the cofactor c. One u of each group may have any sign if its r is 1.
pub(crate) fn join_logarithms(sum: &Expr, is_positive: &dyn Fn(&Expr) -> bool) -> Option<Expr> {
    let mut groups: Vec<(Expr, Args, bool)> = Vec::new();
    let mut others = Vec::new();
    for term in sum.terms() {
        let logarithm = term.factors().iter().find(|factor| factor.as_call(Function::Ln).is_some());
        let r = term.factors()[0].as_rational().cloned().unwrap_or(Rational::ONE);
        let Some((u, cofactor)) = logarithm.map(|ln| (&ln.args()[0], term / ln / Expr::from(&r))) else {
            others.push(term.clone());
            continue;
        };
        let is_signed = !is_positive(u);
        match groups.iter_mut().find(|(known, _, has_signed)| *known == cofactor && !(is_signed && *has_signed)) {
            _ if is_signed && !r.is_one() => others.push(term.clone()),
            Some((_, powers, has_signed)) => {
                powers.push(u.pow(r));
                *has_signed |= is_signed;
            }
            None => groups.push((cofactor, Args::from_iter([u.pow(r)]), is_signed)),
        }
    }
    groups.first()?;
    Some(Expr::sum(groups.into_iter().map(|(cofactor, powers, _)| cofactor * Expr::product(powers).ln()).chain(others)))
}
