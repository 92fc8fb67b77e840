//! Equations that mix exponentials or logarithms with each other, or with the unknown.
//!
//! Two terms that cancel give c·R·e^u = 1. If R is a power of w = u/β + δ, that is w·e^w = y, which Lambert's W solves
//! (Corless, Gonnet, Hare, Jeffrey and Knuth, 1996). Then u'·R/R' is w itself, which tests the form and gives β.

use std::cmp::Ordering::{Greater, Less};

use crate::algebra::{Ring, tidy, with_hyperbolic_exponentials};
use crate::decide::Facts;
use crate::expr::Function::{Acos, LambertBranch, LambertW, Ln, Log};
use crate::expr::{Domain, Expr, Kind, prime_powers};
use crate::number::Rational;

/// Equations among whose real roots are those of `f`, a polynomial in `kernels`.
pub(super) fn exponential_equations(f: &Expr, kernels: &[&Expr], x: &Expr) -> Option<Vec<Expr>> {
    let plain = in_plain_kernels(f, x);
    if plain != *f {
        return Some(vec![plain]);
    }
    let by_logarithms = || {
        let (powers, level) = joined_logarithms(f, x)?;
        if level.has(x) { by_lambert(&powers, &-level, x) } else { Some(vec![powers - level.exp()]) }
    };
    of_two_terms(f, x).or_else(by_logarithms).or_else(|| of_homogeneous(f, kernels, x))
}

/// Without hyperbolic functions and `acos`, with natural logarithms, and with primes for rational bases.
fn in_plain_kernels(f: &Expr, x: &Expr) -> Expr {
    with_hyperbolic_exponentials(f).rewrite(&mut |part| match part.kind() {
        Kind::Call(Acos, [u]) if u.has(x) => Some(Expr::PI / 2 - u.asin()),
        Kind::Call(Log, [base, u]) if part.has(x) => Some(u.ln() / base.ln()),
        Kind::Power(base, u) if base.is_positive() && u.has(x) => {
            let powers = |n, sign: i64| prime_powers(n).into_iter().map(move |(p, k)| Expr::from(p).pow(sign * k * u));
            let base = base.as_rational()?;
            Some(Expr::product(powers(base.numerator(), 1).chain(powers(base.denominator(), -1))))
        }
        _ => None,
    })
}

/// From c + a·Σ r_k·ln u_k with rational r_k, the two sides of ln ∏ u_k^(r_k) = -c/a.
fn joined_logarithms(f: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let mut ring = Ring::default().without_relations();
    let value = ring.fraction(f);
    let is_logarithm = |v: &usize| ring.generator(*v).as_call(Ln).is_some_and(|u| u[0].has(x)) && value.has(*v);
    let logarithms: Vec<usize> = (0..ring.len()).filter(is_logarithm).collect();
    let scale = value.derivative(*logarithms.first()?);
    let (mut powers, mut rest) = (Expr::ONE, &value / &scale);
    for &v in &logarithms {
        let weight = value.derivative(v) / &scale;
        powers *= ring.generator(v).args()[0].pow(weight.as_rational()?);
        rest -= weight * ring.variable(v);
    }
    logarithms.iter().all(|&v| !rest.has(v) && !scale.has(v)).then(|| (powers, -ring.expr(&rest)))
}

/// A sum of logarithms and a constant as an equation without them.
pub(super) fn exponentiated(f: &Expr, x: &Expr) -> Option<Expr> {
    joined_logarithms(f, x).filter(|(_, level)| !level.has(x)).map(|(powers, level)| powers - level.exp())
}

/// For a sum of two exponentials with any cofactors.
fn of_two_terms(f: &Expr, x: &Expr) -> Option<Vec<Expr>> {
    let (mut groups, mut bases) = (Vec::<(Expr, Expr)>::new(), Vec::new());
    for term in f.terms() {
        let (powers, cofactor): (Vec<_>, Vec<_>) = term.factors().iter().partition(|f| f.as_power().1.has(x));
        bases.extend(powers.iter().map(|power| power.as_power().0));
        let logarithm = Expr::sum(powers.iter().map(|power| power.as_power()).map(|(base, u)| u * base.ln()));
        let cofactor = Expr::product(cofactor.into_iter().cloned());
        match groups.iter_mut().find(|(known, _)| *known == logarithm) {
            Some((_, total)) => *total += cofactor,
            None => groups.push((logarithm, cofactor)),
        }
    }
    let [(u, a), (v, b)] = &groups[..] else { return None };
    // A base that may be negative has real powers at whole exponents, which its logarithm does not show.
    let ratio = Some(tidy(&(-a / b))).filter(|_| bases.iter().all(|base| !base.has(x) || base.is_positive()))?;
    if ratio.has(x) { by_lambert(&ratio, &(u - v), x) } else { Some(vec![u - v - ratio.recip().ln()]) }
}

/// For `cofactor`·e^u = 1.
fn by_lambert(cofactor: &Expr, u: &Expr, x: &Expr) -> Option<Vec<Expr>> {
    let constant = |value: Expr| Some(tidy(&value)).filter(|value| !value.has(x) && !value.is_undefined());
    let (c, powers) = factored(cofactor, x);
    let w = tidy(&(u.diff(x) / Expr::sum(powers.iter().map(|(base, k)| k * base.diff(x) / base))));
    let beta = constant(u.diff(x) / w.diff(x)).filter(|beta| !beta.is_zero())?;
    // With s = R^(1/β) and z = s·e^(u/β), the equation is c·z^β = 1, and w·e^w is a multiple of z.
    let s = Expr::product(powers.iter().map(|(base, k)| base.pow(tidy(&(k / &beta)))));
    let multiple = constant(&w / s)? * constant(&w - u / &beta)?.exp();
    let levels = match beta.as_rational().and_then(Rational::words) {
        Some((p, q)) => real_radicals(&c.pow(-q * p.signum()), p.abs()),
        None => vec![c.pow(-beta.recip())],
    };
    Some(levels.iter().flat_map(|z| real_branches(&tidy(&(&multiple * z)))).map(|value| &w - value).collect())
}

/// The constant factor, and the bases and exponents of the others.
fn factored(f: &Expr, x: &Expr) -> (Expr, Vec<(Expr, Expr)>) {
    let mut ring = Ring::new(x).without_relations();
    let value = ring.fraction(f).factored();
    let (constant, varying) = ring.split_constant(&value);
    let powers = varying.powers().iter().map(|(base, k)| {
        let factor = ring.poly_expr(&base.poly());
        (factor.as_power().0.clone(), factor.as_power().1 * i64::from(*k))
    });
    (ring.expr(&constant), powers.collect())
}

/// Those n-th roots that are real for some values of the parameters.
fn real_radicals(value: &Expr, n: i64) -> Vec<Expr> {
    let root = |value: &Expr| value.pow(Expr::ratio(1, n));
    match Facts::default().sign(value) {
        _ if n == 1 => vec![value.clone()],
        _ if n % 2 == 0 => vec![root(value), -root(value)],
        Ok(Greater) => vec![root(value)],
        Ok(Less) => vec![-root(&-value)],
        _ => vec![root(value), -root(&-value)],
    }
}

/// The principal W(y), and the branch -1 unless that is shown not to be another real value.
fn real_branches(y: &Expr) -> Vec<Expr> {
    let facts = Facts::default();
    let may_be_positive =
        |u: Expr| facts.sign(&u).map_or(!u.is_constant() && !(-&u).is_nonnegative(), |sign| sign.is_gt());
    let has_second = may_be_positive(-y) && may_be_positive(y + Expr::E.recip());
    let second = has_second.then(|| Expr::call(LambertBranch, [y.clone(), -Expr::ONE]));
    [LambertW.of(y)].into_iter().chain(second).collect()
}

/// A polynomial of one degree in two kernels, as a product of linear ones.
fn of_homogeneous(f: &Expr, kernels: &[&Expr], x: &Expr) -> Option<Vec<Expr>> {
    let &[p, q] = kernels else { return None };
    let mut ring = Ring::default().without_relations();
    let value = ring.fraction(f);
    let place = |kernel: &Expr| (0..ring.len()).find(|&v| ring.generator(v) == kernel);
    let (v, w) = (place(p)?, place(q)?);
    let degree = (value.derivative(v) * ring.variable(v) + value.derivative(w) * ring.variable(w)) / &value;
    degree.as_i64().filter(|degree| *degree > 1)?;
    let t = Expr::fresh_symbol(&[f, x], Domain::Plain);
    let (ratio, one) = (ring.fraction(&t), ring.fraction(&Expr::ONE));
    let ratios = super::roots(&ring.expr(&value.substitute(v, &ratio).substitute(w, &one)), &t).all()?;
    Some(ratios.iter().map(|ratio| p - ratio * q).collect())
}
