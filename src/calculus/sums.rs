//! Sums in closed form: of polynomials times exponentials and waves, of fractions and of logarithms.

use std::collections::BTreeMap;

use crate::algebra::{Ring, distribute, partial_fractions, tidy, with_exponentials};
use crate::decide::Facts;
use crate::expr::Expr;
use crate::expr::Function::{Ln, LogGamma, PolyGamma};

/// The most steps by which a term is shifted to meet its like.
const MAX_SHIFT: u64 = 100;

/// S with S(k + 1) - S(k) = `term`, for the integer symbol `k`.
pub(crate) fn antidifference(term: &Expr, k: &Expr) -> Option<Expr> {
    let is_wave =
        |part: &Expr| part.has(k) && part.as_unary().is_some_and(|(f, _)| f.sine_cosine_exponents().is_some());
    let plain = term.rewrite(&mut |part| is_wave(part).then(|| with_exponentials(part)));
    let sum =
        Expr::sum(distribute(&plain, k).terms().iter().map(|term| of_product(term, k)).collect::<Option<Vec<_>>>()?);
    if sum.has_imaginary_unit() && term.is_real() {
        return Facts::default().rectangular(&sum).ok().map(|(re, _)| re.simplified());
    }
    Some(sum)
}

/// Likewise for k ≥ 1, where `k` is a positive symbol, and `term` may hold powers and logarithms of linear factors.
///
/// Each such term is shifted until its factor is k + a with 0 ≤ a < 1, at the price of a telescoping sum. What does not
/// cancel then is summed by ln Γ and its derivatives.
pub(crate) fn special_antidifference(term: &Expr, k: &Expr, facts: &Facts) -> Option<Expr> {
    let with_linear_logarithms = term.rewrite(&mut |part| {
        let mut ring = Ring::new(k);
        let argument = ring.fraction(part.as_call(Ln).filter(|_| part.has(k))?.first()?).factored();
        let (constant, varying) = ring.expr(&argument).split_constant_factor(k);
        let monic = |factor: &Expr| {
            let ((base, n), (slope, offset)) = (factor.as_power(), factor.as_power().0.as_linear(k)?);
            let is_positive = facts.shows_positive(base) && facts.shows_positive(&slope);
            is_positive.then(|| n * (slope.ln() + (k + offset / &slope).ln()))
        };
        Some(constant.ln() + Expr::sum(varying.factors().iter().map(monic).collect::<Option<Vec<_>>>()?))
    });
    let (mut sum, mut shifted) = (Expr::ZERO, Expr::ZERO);
    for term in in_simple_terms(&with_linear_logarithms, k).terms() {
        let shift = offset_in(term, k).and_then(|a| a.terms().last()?.as_rational()?.floor().to_i64()).unwrap_or(0);
        if shift.unsigned_abs() > MAX_SHIFT {
            return None;
        }
        let at =
            |step: i64| term.replace(k, &(k - step)).rewrite(&mut |part| part.as_linear(k).map(|_| part.expanded()));
        sum += shift.signum() * Expr::sum((shift.min(0) + 1..=shift.max(0)).map(at));
        shifted += at(shift);
    }
    for term in in_simple_terms(&shifted, k).terms() {
        let (constant, varying) = term.split_constant_factor(k);
        sum += match (offset_in(term, k), varying.as_power()) {
            (None, _) => antidifference(term, k)?,
            (Some(a), _) if varying == (k + &a).ln() => constant * LogGamma.of(&(k + a)),
            (Some(a), (base, n)) => {
                let order = (-n - 1).as_i64().filter(|order| *order >= 0)?;
                let scale = base.as_linear(k)?.0.pow(n) * Expr::integer(-1).pow(order) / Expr::factorial(order);
                constant * scale * Expr::call(PolyGamma, [order.into(), k + a])
            }
        };
    }
    Some(sum)
}

/// A sum of partial fractions, each times at most one product of other functions of `k`.
fn in_simple_terms(sum: &Expr, k: &Expr) -> Expr {
    let mut groups = BTreeMap::<Expr, Expr>::new();
    for term in distribute(sum, k).terms() {
        let is_rational = |factor: &&Expr| {
            !factor.has(k) || factor.as_power().1.is_integer() && !factor.has_call() && !factor.as_power().1.has(k)
        };
        let rational = Expr::product(term.factors().iter().filter(is_rational).cloned());
        *groups.entry(term / &rational).or_default() += rational;
    }
    Expr::sum(groups.into_iter().flat_map(|(function, rational)| {
        let mut ring = Ring::new(k);
        let fraction = ring.fraction(&rational);
        let parts = if ring.kernels(&fraction).is_empty() { partial_fractions(&fraction) } else { vec![fraction] };
        parts.iter().map(|part| ring.expr(part) * &function).collect::<Vec<_>>()
    }))
}

/// The a of the first logarithm, pole or root of a multiple of k + a in `term`.
fn offset_in(term: &Expr, k: &Expr) -> Option<Expr> {
    let inner = |factor: &Expr| match factor.as_power() {
        (base, n) if !n.has(k) && n.as_i64().is_none_or(|n| n < 0) => base.as_linear(k),
        (base, _) => base.as_call(Ln)?[0].as_linear(k),
    };
    term.factors()
        .iter()
        .filter(|factor| factor.has(k))
        .find_map(inner)
        .map(|(slope, offset)| (offset / slope).expanded())
}

/// For p(k)·rᵏ it is q(k)·rᵏ with r·q(k + 1) - q(k) = p(k), which gives q from its highest term down.
fn of_product(term: &Expr, k: &Expr) -> Option<Expr> {
    let (constant, varying) = term.split_constant_factor(k);
    let (mut growth, mut ratio, mut p) = (Expr::ONE, Expr::ONE, Expr::ONE);
    for factor in varying.factors() {
        match factor.as_power() {
            (base, u) if !base.has(k) && u.has(k) => {
                (growth, ratio) = (growth * factor, ratio * base.pow(u.expanded().as_linear(k)?.0))
            }
            _ => p *= factor,
        }
    }
    let is_steady = Facts::default().vanishes(&(&ratio - 1)).known().ok()?;
    let (ratio, mut ring, mut q) = (if is_steady { Expr::ONE } else { ratio }, Ring::new(k), Expr::ZERO);
    for degree in (0..=ring.polynomial(&p)?.degree()).rev() {
        let rest = ring.polynomial(&(&p - &ratio * q.replace(k, &(k + 1)) + &q))?;
        let (leading, n) = (ring.compact(&rest.coefficient(degree)), degree as i64);
        q += if is_steady { leading * k.pow(n + 1) / (n + 1) } else { tidy(&(leading / (&ratio - 1))) * k.pow(n) };
    }
    Some(constant * q * growth)
}
