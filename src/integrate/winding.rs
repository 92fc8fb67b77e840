//! Arctangents of tangents without their jumps (after Jeffrey and Rich, "The evaluation of trigonometric integrals
//! avoiding spurious discontinuities", 1994).
//!
//! For k > 0, atan(k·tan u + m) is the argument of A·e^(iu) + B·e^(-iu) with 2A = 1 + k + i·m and 2B = 1 - k + i·m.
//! Since |A| > |B|, that winds as u does, and the rest is the argument of N + (P + i·Q)·e^(-2iu), whose real part is
//! positive. Here N = 4|A|² and P + i·Q = 4B·conj(A).

use crate::algebra::Ring;
use crate::expr::{Expr, Function, Kind};

/// `answer` with each term c·atan(k·tan u + m) made continuous, where m is real and the sign of k is known.
pub(super) fn unwound(answer: &Expr, x: &Expr) -> Expr {
    match answer.kind() {
        _ if !answer.has_call() => answer.clone(),
        Kind::Sum(_) => answer.map(|term| unwound(term, x)),
        Kind::Product(factors) if factors.iter().filter(|factor| factor.has(x)).count() == 1 => {
            answer.map(|factor| unwound(factor, x))
        }
        Kind::Call(Function::Atan, [z]) if z.has_call() => {
            continuous_arctangent(z, x).unwrap_or_else(|| answer.clone())
        }
        _ => answer.clone(),
    }
}

fn continuous_arctangent(z: &Expr, x: &Expr) -> Option<Expr> {
    let mut found = None;
    z.any(&mut |part| {
        found = Some(part).filter(|part| part.has(x) && part.as_unary().is_some()).cloned();
        found.is_some()
    });
    let tangent = found?;
    let (function, u) =
        tangent.as_unary().filter(|(f, u)| matches!(f, Function::Tan | Function::Cot) && u.is_real())?;
    let (k, m) = z.as_linear(&tangent).filter(|(k, m)| !k.has(x) && !m.has(x))?;
    let sign = known_sign(&k).filter(|_| m.is_real() || m.approximate().is_some())?;
    // cot u = tan(π/2 - u).
    let turn = if function == Function::Tan { 1 } else { -1 };
    let double = u.map_terms(|term| 2 * term);
    let (sine, cosine) = (double.sin(), turn * double.cos());

    let mut ring = Ring::new(x);
    let (k, m) = (sign * ring.fraction(&k), sign * ring.fraction(&m));
    let (n, p, q) = ((1 + &k).pow(2) + m.pow(2), 1 - k.pow(2) + m.pow(2), 2 * k * m);
    let Some(unit) = [&p, &q].into_iter().find(|weight| !weight.is_zero()) else { return Some(sign * turn * u) };
    let unit = if unit.as_rational().is_some() || q.is_zero() && ring.expr(unit).is_constant() { unit } else { &n };
    let unit = &if ring.looks_negative(unit) { -unit } else { unit.clone() };
    let [n, p, q] = [&n, &p, &q].map(|weight| ring.compact_sum(&(weight / unit)));
    let rest = (&q * &cosine - &p * &sine) / (n + p * cosine + q * sine);
    Some(sign * (turn * u + rest.atan()))
}

fn known_sign(value: &Expr) -> Option<i64> {
    let approximate = value.approximate().filter(|value| value.abs() > 1e-9).map(|value| value.signum() as i64);
    approximate.or_else(|| value.is_positive().then_some(1)).or_else(|| value.is_negative().then_some(-1))
}
