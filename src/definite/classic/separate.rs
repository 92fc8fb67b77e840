//! The form of an integrand after a substitution: powers and logarithms of single positive factors.

use std::cmp::Ordering::{Greater, Less};

use crate::algebra::{Ring, composed, exponential_with_powers, with_sines_and_cosines};
use crate::decide::Facts;
use crate::expr::Function::{Atan, Cos, Ln, Sin};
use crate::expr::{Expr, Kind};

/// Spreads each power and logarithm in `f` over the factors of its base. `facts` hold the range of `u`.
pub(super) fn separated(f: &Expr, u: &Expr, facts: &Facts) -> Expr {
    let f = with_sines_and_cosines(f);
    f.rewrite(&mut |part| match part.kind() {
        _ if !part.has(u) => None,
        Kind::Power(base, exponent) if !base.has(u) => {
            Some(exponential_with_powers(&(exponent * base.ln()).expanded(), |weight, base| {
                base.has(u) && !weight.has(u)
            }))
        }
        Kind::Power(base, exponent)
            if !exponent.has(u) && (base.depth() > 2 || !base.is_sum()) || exponent.as_i64().is_some_and(|n| n < 0) =>
        {
            let factors = factors(base, u, facts, exponent.is_integer())?;
            Some(Expr::product(factors.iter().map(|(base, power)| base.pow(power.times_distributed(exponent)))))
        }
        Kind::Call(Ln, [argument]) => {
            Some(Expr::sum(factors(argument, u, facts, false)?.iter().map(|(base, power)| power * base.ln())))
        }
        Kind::Call(function, [argument]) => {
            let call = function.of(&argument.expanded());
            Some(call.rewrite(&mut |part| multiple_angle(part, facts).or_else(|| composed(part))))
        }
        _ => None,
    })
}

/// The sine or cosine of a multiple of an arctangent.
fn multiple_angle(call: &Expr, facts: &Facts) -> Option<Expr> {
    let (function, angle) = call.as_unary().filter(|(function, _)| matches!(function, Sin | Cos))?;
    let arctangent = angle.factors().last()?;
    let (t, n) = (&arctangent.as_call(Atan)?[0], (angle / arctangent).as_i64()?);
    let (re, im) = facts.rectangular(&(1 + Expr::I * t).pow(n)).ok()?;
    Some(if function == Sin { im } else { re } * (1 + t.pow(2)).pow(Expr::ratio(-n, 2)))
}

/// Bases and exponents whose powers multiply to `value`. All bases but one are positive, unless `is_any_sign`.
fn factors(value: &Expr, u: &Expr, facts: &Facts, is_any_sign: bool) -> Option<Vec<(Expr, Expr)>> {
    let mut ring = Ring::new(u).without_relations();
    let mut flat = Vec::new();
    for factor in value.factors() {
        let (base, exponent) = factor.as_power();
        if !(base.is_sum() && base.has(u) && exponent.is_integer()) {
            flat.push(factor.clone());
            continue;
        }
        let fraction = ring.fraction(base);
        flat.push(Expr::from(fraction.scale()).pow(exponent));
        flat.extend(
            fraction.powers().iter().map(|(own, power)| ring.poly_expr(&own.poly()).pow(i64::from(*power) * exponent)),
        );
    }
    let (mut positive, mut rest) = (Vec::new(), Expr::ONE);
    for factor in Expr::product(flat).factors() {
        let (base, exponent) = factor.as_power();
        match factor.has(u).then(|| facts.sign(base).ok()).flatten() {
            Some(Greater) => positive.push((base.clone(), exponent.clone())),
            Some(Less) if exponent.is_integer() => {
                positive.push((-base, exponent.clone()));
                rest *= Expr::integer(-1).pow(exponent);
            }
            None if is_any_sign && factor.has(u) => positive.push((base.clone(), exponent.clone())),
            _ => rest *= factor,
        }
    }
    let rest = if rest.factors().len() == 2 && rest.factors()[1].is_sum() { rest.distributed() } else { rest };
    positive.push((rest, Expr::ONE));
    Some(positive).filter(|all| all.iter().all(|(base, _)| !base.is_undefined()))
}

/// The exponents with which `x` occurs in `f`.
pub(super) fn powers_of(f: &Expr, x: &Expr) -> Vec<Expr> {
    match f.as_power() {
        (base, exponent) if base == x => vec![exponent.clone()],
        _ if f.has(x) => f.args().iter().flat_map(|arg| powers_of(arg, x)).collect(),
        _ => Vec::new(),
    }
}
