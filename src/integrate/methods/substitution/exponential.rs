//! The substitution u = c^(ax+b), for a function of exponentials and hyperbolic functions.

use super::Change;
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;
use crate::number::Rational;

/// A part of the integrand that is base^exponent or a hyperbolic function of `exponent`.
struct Occurrence<'a> {
    part: &'a Expr,
    base: &'a Expr,
    exponent: &'a Expr,
    /// The slope of its logarithm.
    rate: Expr,
}

static E: Expr = Expr::E;

fn collect<'a>(f: &'a Expr, x: &Expr, found: &mut Vec<Occurrence<'a>>) -> Option<()> {
    let (base, exponent) = match f.kind() {
        _ if !f.has(x) => return Some(()),
        Kind::Symbol(..) => return None,
        Kind::Power(base, exponent) if !base.has(x) => (base, exponent),
        Kind::Call(function, [u]) if function.is_hyperbolic() => (&E, u),
        _ => return f.args().iter().try_for_each(|arg| collect(arg, x, found)),
    };
    match exponent.as_linear(x) {
        Some((slope, _)) => found.push(Occurrence { part: f, base, exponent, rate: slope * base.ln() }),
        None => return exponent.terms().iter().try_for_each(|term| collect(term, x, found)),
    }
    Some(())
}

pub(crate) fn exponential(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let f = &f.rewrite(&mut |part| split_exponent(part, x));
    let mut found = Vec::new();
    collect(f, x, &mut found)?;
    let is_inner = |occurrence: &&Occurrence| !f.factors().contains(occurrence.part);
    let reference =
        found.iter().filter(is_inner).min_by_key(|occurrence| occurrence.exponent.looks_negative()).or(found.first())?;
    let ratio = |occurrence: &Occurrence| (&occurrence.rate / &reference.rate).as_rational().cloned();
    // An outer factor of another rate becomes a symbolic power of u.
    let unit = found.iter().try_fold(Rational::ZERO, |unit, occurrence| match ratio(occurrence) {
        Some(ratio) => Some(unit.gcd(&ratio)),
        None => (!is_inner(&occurrence) && occurrence.part.as_unary().is_none()).then_some(unit),
    })?;
    let unit = Expr::from(if reference.exponent.as_linear(x)?.0.looks_negative() { -unit } else { unit });
    let (exponent, rate) = (reference.exponent.scaled(unit.as_number()?), &unit * &reference.rate);
    let mut change = Change::to(&reference.base.pow(&exponent), f, x);
    let (u, offset) = (change.variable.clone(), exponent.as_linear(x)?.1);
    let mut rules = Vec::new();
    for occurrence in &found {
        let (k, own_offset) = (&occurrence.rate / &rate, occurrence.exponent.as_linear(x)?.1);
        let value = match k.as_i64() {
            None => change.branch(it, &u, k, occurrence.part, false),
            Some(_) if occurrence.base == reference.base => {
                u.pow(&k) * reference.base.pow((own_offset - k * &offset).expanded())
            }
            Some(_) => u.pow(&k) * occurrence.base.pow(own_offset) / reference.base.pow(&offset).pow(k),
        };
        let (sinh, cosh) = ((&value - value.recip()) / 2, (&value + value.recip()) / 2);
        rules.push(match occurrence.part.as_unary().map(|(function, _)| function) {
            Some(Sinh) => sinh,
            Some(Cosh) => cosh,
            Some(Tanh) => sinh / cosh,
            Some(Coth) => cosh / sinh,
            Some(Sech) => cosh.recip(),
            Some(_) => sinh.recip(),
            None => value,
        });
    }
    let g =
        change.forward(f, x, &mut |part| found.iter().position(|known| known.part == part).map(|k| rules[k].clone()));
    let g = g.rewrite(&mut |part| part.as_call(List).map(|factors| Expr::product(factors.iter().cloned())));
    let logarithm = u.ln();
    let is_formal = !f.calls(|function| function == Ln);
    change.integrate_with(it, &(g / (rate * u)), &mut |part| {
        (*part == logarithm && is_formal).then(|| &exponent * reference.base.ln())
    })
}

/// c^(ax + g(x)) as the list [c^(ax), c^g(x)], since a product would merge the two again.
fn split_exponent(part: &Expr, x: &Expr) -> Option<Expr> {
    let (base, exponent) = Some(part.as_power()).filter(|(base, exponent)| !base.has(x) && exponent.is_sum())?;
    let (linear, rest): (Vec<_>, Vec<_>) =
        exponent.terms().iter().cloned().partition(|term| term.as_linear(x).is_some());
    (!rest.is_empty() && linear.iter().any(|term| term.has(x)))
        .then(|| Expr::list([linear, rest].map(|terms| base.pow(Expr::sum(terms)))))
}
