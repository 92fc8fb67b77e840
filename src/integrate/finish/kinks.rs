//! Formulas in `abs` and `sign` that stay continuous where the integrand has a kink or a step.

use crate::algebra::tidy;
use crate::budget::attempt;
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::Facts;
use crate::expr::{Expr, Function, Kind};

const WORK_PER_KINK: u64 = 200_000;

/// The zeros of the linear u in abs(u) and sign(u).
fn kinks(f: &Expr, x: &Expr) -> Vec<Expr> {
    if !f.has_break() {
        return Vec::new();
    }
    let mut kinks = f.gather(|part| match part.kind() {
        Kind::Call(Function::Abs | Function::Sign, [u]) if u.has(x) && u.is_real() => {
            u.as_linear(x).map(|(slope, offset)| tidy(&(-offset / slope)))
        }
        _ => None,
    });
    kinks.sort();
    kinks.dedup();
    kinks
}

/// The limits from below and from above, which may be infinite.
fn sides(answer: &Expr, x: &Expr, point: &Expr) -> Option<[Expr; 2]> {
    let limit = |side| one_sided_limit(answer, x, point, side, &Facts::default()).ok();
    attempt(WORK_PER_KINK, || Some([limit(Side::Below)?, limit(Side::Above)?])).ok()?
}

/// Removes the finite jumps of `answer` at the kinks of `f`.
pub(super) fn without_jumps(f: &Expr, answer: Expr, x: &Expr) -> Expr {
    let kinks = kinks(f, x);
    if kinks.is_empty() || answer.calls(|function| matches!(function, Function::Cases | Function::Heaviside)) {
        return answer;
    }
    let correction = |point: &Expr| {
        let [below, above] = sides(&answer, x, point).filter(|sides| !sides.iter().any(Expr::has_infinity))?;
        Some((above - below).simplified() * (x - point).sign() / -2)
            .filter(|term| !term.has_imaginary_unit() && !term.is_undefined())
    };
    let corrections: Vec<Expr> = kinks.iter().filter_map(correction).collect();
    if corrections.is_empty() { answer } else { answer + Expr::sum(corrections) }
}

/// Whether `answer` has, at each kink of `f`, the value that it tends to from both sides, or tends to infinity. A
/// product of steps is wrong where two of them coincide, which symbolic ones may.
pub(crate) fn is_joined_at_kinks(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    let is_joined = |point: &Expr| {
        let value = answer.replace(x, point);
        let meets = |limit: &Expr| {
            value.is_undefined() && f.replace(x, point).is_undefined()
                || Facts::default().vanishes(&(limit - &value)).is_yes()
        };
        sides(answer, x, point).is_some_and(|sides| sides.iter().any(Expr::has_infinity) || sides.iter().all(meets))
    };
    let may_coincide =
        |term: &Expr| matches!(&kinks(term, x)[..], all @ [_, _, ..] if !all.iter().all(Expr::is_constant));
    !f.terms().iter().any(may_coincide) && kinks(f, x).iter().all(is_joined)
}
