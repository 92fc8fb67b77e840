//! The recurrences among the special functions that derivatives bring in, which are their differential equations.

use crate::expr::Function::{BesselI, BesselJ, BesselK, BesselY, Hyp1F1, Hyp2F1, HyperU};
use crate::expr::{Expr, Function, Kind};

/// The furthest that a function is taken down its recurrence.
const MAX_STEPS: i64 = 12;

/// The function, its parameters and its argument, if it has a recurrence.
pub(super) fn as_member(call: &Expr) -> Option<(Function, &[Expr], &Expr)> {
    match call.kind() {
        Kind::Call(
            function @ (BesselJ | BesselY | BesselI | BesselK | Hyp1F1 | HyperU | Hyp2F1),
            [parameters @ .., z],
        ) => Some((function, parameters, z)),
        _ => None,
    }
}

/// By how much each parameter of `call` exceeds that of `other`, if they differ in nothing else.
fn steps_above(call: &Expr, other: &Expr) -> Option<i64> {
    let ((function, own, z), (kind, others, w)) = (as_member(call)?, as_member(other)?);
    let gap = |(a, b): (&Expr, &Expr)| (a - b).distributed().as_i64();
    let steps = (function == kind && z == w).then(|| gap((&own[0], &others[0])))??;
    (steps.abs() <= MAX_STEPS && own.iter().zip(others).all(|pair| gap(pair) == Some(steps))).then_some(steps)
}

/// (α, β) with f₂ = α·f₀ + β·f₁, where f_k has each of the `parameters` raised by k.
fn recurrence(function: Function, parameters: &[Expr], z: &Expr) -> (Expr, Expr) {
    let (first, second) = match (function, parameters) {
        (BesselJ | BesselY, [order]) => return (-Expr::ONE, 2 * (order + 1) / z),
        (BesselI, [order]) => return (Expr::ONE, -2 * (order + 1) / z),
        (BesselK, [order]) => return (Expr::ONE, 2 * (order + 1) / z),
        (Hyp1F1, [a, b]) => (b * (b + 1) / ((a + 1) * z), (z - b) / b),
        (HyperU, [a, b]) => (((a + 1) * z).recip(), b - z),
        (_, [a, b, c]) => (c * (c + 1) / ((a + 1) * (b + 1) * z * (1 - z)), ((a + b + 1) * z - c) / c),
        _ => unreachable!("the functions of `as_member` have these parameters"),
    };
    (first.clone(), first * second)
}

/// `f` with each such function written through the two lowest of its kind in `f`. Undefined where a recurrence fails.
pub(super) fn in_lowest_members(f: &Expr) -> Expr {
    let mut calls = f.gather(|part| as_member(part).map(|_| part.clone()));
    calls.sort();
    calls.dedup();
    let lowered = |call: &Expr| {
        let (steps, lowest) = calls.iter().filter_map(|other| Some((steps_above(call, other)?, other))).max()?;
        let (function, parameters, z) = as_member(lowest)?;
        let raised = |k: i64| parameters.iter().map(move |parameter| parameter + k);
        let next = calls.iter().find(|other| steps_above(other, lowest) == Some(1)).cloned();
        let mut members =
            vec![lowest.clone(), next.unwrap_or_else(|| Expr::call(function, raised(1).chain([z.clone()])))];
        for k in 0..steps - 1 {
            let (alpha, beta) = recurrence(function, &raised(k).collect::<Vec<_>>(), z);
            members.push(alpha * &members[k as usize] + beta * &members[k as usize + 1]);
        }
        Some((call.clone(), members.swap_remove(steps as usize)))
    };
    f.replace_all(&calls.iter().filter_map(lowered).collect::<Vec<_>>())
}
