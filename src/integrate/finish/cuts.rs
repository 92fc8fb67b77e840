//! Logarithms and inverse hyperbolic tangents whose arguments pass through infinity, and so across a cut, where the
//! integrand is bounded. Each has a form that differs by a constant on either side, and does not.

use super::jumps::has_jump;
use super::winding::{map_summands, summands};
use crate::algebra::{Ring, shortest, with_sines_and_cosines};
use crate::decide::{Facts, divisors, vanishing_factors};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};

pub(super) fn without_crossings(f: &Expr, answer: &Expr, x: &Expr) -> Expr {
    let answer = map_summands(answer, x, &mut |term| match term.kind() {
        Kind::Call(function @ (Atanh | Acoth), [u]) if has_root(u, x) => other_tangent(f, function, u, x),
        Kind::Call(Atanh, [u]) => better_tangent(f, u, x),
        Kind::Call(Acoth, [u]) => better_tangent(f, &u.recip(), x),
        _ => None,
    });
    with_cancelled_poles(&answer, x).unwrap_or(answer)
}

fn has_root(u: &Expr, x: &Expr) -> bool {
    u.any(&mut |part| part.as_power().0.has(x) && part.as_power().1.as_i64().is_none())
}

/// The numerator and the denominator, in sines and cosines.
fn quotient(u: &Expr, x: &Expr) -> (Expr, Expr) {
    let mut ring = Ring::new(x).without_relations();
    let value = ring.fraction(&with_sines_and_cosines(u));
    let below = value.select(|base, n| n < 0 && ring.poly_expr(&base.poly()).has(x)).recip();
    (ring.compact(&(&value * &below)), ring.expr(&below))
}

/// Whether `u` may vanish other than at a pole or a branch point of `f`.
fn may_vanish(f: &Expr, u: &Expr, x: &Expr) -> bool {
    let singular = || vanishing_factors(&divisors(f));
    vanishing_factors(std::slice::from_ref(u)).iter().any(|factor| {
        factor.has(x) && !Facts::default().is_never_zero(factor) && (factor.has_call() || !singular().contains(factor))
    })
}

/// atanh u jumps where u passes through infinity and acoth u where it passes through 0, and otherwise they differ by
/// constants. Beside a root, only numbers tell whether that happens where the integrand is real.
fn other_tangent(f: &Expr, function: Function, u: &Expr, x: &Expr) -> Option<Expr> {
    let (other, side) = if function == Atanh { (Acoth, -1) } else { (Atanh, 1) };
    let may_cross =
        u.factors().iter().any(|factor| factor.has(x) && factor.as_power().1.as_i64().is_some_and(|n| n * side > 0));
    (may_cross && has_jump(f, &function.of(u), x)).then(|| other.of(u)).filter(|other| !has_jump(f, other, x))
}

/// atanh(p/q) is also atanh(q/p), ln((q + p)/(q - p))/2, and for real values atanh(2pq/(p² + q²))/2.
fn better_tangent(f: &Expr, u: &Expr, x: &Expr) -> Option<Expr> {
    let (p, q) = quotient(u, x);
    // Beside a root of the integrand, the zero may lie where that is not real.
    if !may_vanish(f, &q, x) || has_root(f, x) {
        return None;
    }
    if !may_vanish(f, &p, x) {
        return Some(shortest(u.recip(), q / p).atanh());
    }
    if !Facts::default().is_real(u) {
        return None;
    }
    let mut ring = Ring::new(x).without_relations();
    let (above, below) = ring.fraction(&(2 * &p * &q / (p.pow(2) + q.pow(2))).simplified()).expanded();
    let (above, below) = (ring.poly_expr(&above), ring.poly_expr(&below));
    let doubled = above / &below;
    let ratio = ((&q + &p).expanded() / (&q - &p).expanded()).ln();
    let has_pole = below.factors().iter().any(|factor| factor.has(x) && !factor.as_power().0.is_sum());
    Some(if has_pole || ratio.size() < doubled.size() { ratio } else { doubled.atanh() } / 2)
}

/// The answer with ln(p/q) as ln p - ln q, if a logarithm then cancels.
fn with_cancelled_poles(answer: &Expr, x: &Expr) -> Option<Expr> {
    let logarithms = |answer: &Expr| summands(answer, x).iter().filter(|term| term.as_call(Ln).is_some()).count();
    if logarithms(answer) < 2 {
        return None;
    }
    let split = map_summands(answer, x, &mut |term| {
        let u = Some(&term.as_call(Ln)?[0]).filter(|u| u.has_call() && !has_root(u, x))?;
        let (p, q) = Some(quotient(u, x)).filter(|(_, q)| q.has(x))?;
        let logarithm = |v: Expr| {
            Expr::sum(v.split_constant_factor(x).1.factors().iter().map(|w| w.as_power().1 * w.as_power().0.ln()))
        };
        Some(logarithm(p) - logarithm(q))
    });
    Some(super::tidy(&split, x, false)).filter(|tidied| split != *answer && logarithms(tidied) < logarithms(answer))
}

/// `answer` with its logarithms and inverse hyperbolic tangents in the forms that are real at `point`.
pub(crate) fn real_at(answer: &Expr, x: &Expr, point: &Expr, facts: &Facts) -> Expr {
    let is_negative = |u: Expr| u.replace(x, point).checked().is_ok_and(|value| facts.shows_positive(&-value));
    map_summands(answer, x, &mut |term| match term.as_unary()? {
        (Ln, u) if is_negative(u.clone()) => Some((-u).ln()),
        (Atanh, u) if is_negative(1 - u.pow(2)) => Some(Acoth.of(u)),
        (Acoth, u) if is_negative(u.pow(2) - 1) => Some(u.atanh()),
        _ => None,
    })
}
