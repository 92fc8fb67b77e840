//! Normal forms of rational expressions. Whatever is not rational, such as sin(x), counts as one more variable.

use super::Ring;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind, on_trees};
use crate::poly::{Dense, Factorization, Fraction, Place};

/// Applies `rewrite` to `f`, or to each entry of a matrix, list or equation.
pub(crate) fn entrywise(f: &Expr, rewrite: &dyn Fn(&Expr) -> Result<Expr>) -> Result<Expr> {
    on_trees([f], || match f.kind() {
        Kind::Matrix { .. } | Kind::Call(Function::List | Function::Equation, _) => {
            Ok(f.with_args(f.args().iter().map(|entry| entrywise(entry, rewrite)).collect::<Result<_>>()?))
        }
        _ if !f.commutes() => Err(Error::InvalidArgument(format!("{f} has factors that do not commute"))),
        _ => rewrite(&f.clone().checked()?)?.checked(),
    })
}

fn with_fraction(f: &Expr, write: impl Fn(&Ring, Fraction) -> Expr) -> Result<Expr> {
    entrywise(f, &|f| {
        let mut ring = Ring::default().without_relations();
        let value = ring.fraction(f);
        Ok(write(&ring, value))
    })
}

/// The product of the irreducible factors over the rationals: `x^2-1` gives `(x+1)*(x-1)`.
pub fn factor(f: &Expr) -> Result<Expr> {
    with_fraction(f, |ring, value| ring.spell(&value.factored(), |poly| ring.poly_expr(poly)))
}

/// The product of powers of coprime square-free factors, found without factoring: `x^3-x^2-x+1` gives `(x+1)*(x-1)^2`.
pub fn square_free(f: &Expr) -> Result<Expr> {
    with_fraction(f, |ring, value| {
        let (above, below) = value.expanded();
        let [above, below] = [above, below].map(|poly| {
            let (content, powers) = poly.square_free();
            Expr::product(powers.iter().map(|(p, k)| ring.poly_expr(p).pow(i64::from(*k))).chain([content.into()]))
        });
        above / below
    })
}

/// One fraction in lowest terms with a factored denominator: `1/x+1/(x+1)` gives `(2*x+1)/(x*(x+1))`.
pub fn together(f: &Expr) -> Result<Expr> {
    with_fraction(f, |ring, value| ring.expr(&value))
}

/// One fraction in lowest terms, multiplied out above and below: `(x^3-1)/(x^2-1)` gives `(x^2+x+1)/(x+1)`.
pub fn cancel(f: &Expr) -> Result<Expr> {
    with_fraction(f, |ring, value| {
        let (above, below) = value.expanded();
        ring.poly_expr(&above) / ring.poly_expr(&below)
    })
}

fn variable_ring(x: &Expr) -> Result<Ring> {
    match x.kind() {
        Kind::Symbol(..) | Kind::Call(..) => Ok(Ring::new(x)),
        _ => Err(Error::InvalidArgument(format!("{x} is not a symbol or a call of a function"))),
    }
}

/// Partial fractions in `x` over the rationals and the other variables: `2/(x^2-1)` gives `1/(x-1)-1/(x+1)`.
pub fn apart(f: &Expr, x: &Expr) -> Result<Expr> {
    entrywise(f, &|f| {
        let mut ring = variable_ring(x)?;
        let value = ring.fraction(f);
        Ok(Expr::sum(partial_fractions(&value).iter().map(|term| ring.compact(term))))
    })
}

/// The powers of variable 0 and the fractions a/p^k, with a of lower degree than p, whose sum is `value`.
pub(crate) fn partial_fractions(value: &Fraction) -> Vec<Fraction> {
    if value.is_zero() {
        return Vec::new();
    }
    let (f, x) = (Factorization::new(value), Fraction::variable(0));
    let polynomial = f.polynomial_part(&Place::variable());
    let mut terms: Vec<Fraction> = polynomial.terms().map(|(k, c)| c * x.pow(k as i64)).collect();
    for (k, (place, order)) in f.places.iter().enumerate().filter(|(_, (_, order))| *order < 0) {
        let digits: Vec<Dense> = if place.poly.degree() == 1 {
            let series = f.laurent_series(k, -order as usize);
            (0..-order as usize).map(|j| series.coefficient(j).into()).collect()
        } else {
            f.principal_part(k)
        };
        terms.extend(
            digits.iter().zip(*order..).filter(|(a, _)| !a.is_zero()).map(|(a, j)| a.at(&x) * place.value.pow(j)),
        );
    }
    terms
}

/// The terms of the expanded expression, grouped by their power of `x`: `a*x+b*x+1` gives `(a+b)*x+1`.
pub fn collect(f: &Expr, x: &Expr) -> Result<Expr> {
    variable_ring(x)?;
    entrywise(f, &|f| {
        let mut groups = std::collections::BTreeMap::<Expr, Vec<Expr>>::new();
        for term in f.expanded().terms() {
            let power = term.factors().iter().find(|factor| factor.as_power().0 == x).cloned().unwrap_or(Expr::ONE);
            groups.entry(power.clone()).or_default().push(term / power);
        }
        Ok(Expr::sum(groups.into_iter().map(|(power, terms)| Expr::sum(terms) * power)))
    })
}
