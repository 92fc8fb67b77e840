//! Products with `dirac`, as impulses of constant weight.
//!
//! At a simple zero c of u, ∫ g·φ·δ⁽ⁿ⁾(u) dx = (-1)ⁿ·sign(u')·Dⁿ(g·φ/u') at c, with D = (1/u')·d/dx. The test functions
//! φ = (c - x)ʲ/j! give the weights of δ⁽ʲ⁾(x - c).

use super::Side;
use super::limit::limit_given;
use crate::algebra::tidy;
use crate::decide::{Decided, Stuck};
use crate::expr::{Domain, Expr};
use crate::solve::Interval;

/// The highest order of an impulse that is sifted.
const MAX_ORDER: i64 = 16;

/// weight·δ^(order)(x - point).
pub(crate) struct Impulse {
    pub weight: Expr,
    pub point: Expr,
    pub order: i64,
}

pub(crate) fn has_impulse(f: &Expr, x: &Expr) -> bool {
    f.has_break() && f.any(&mut |part| part.as_impulse().is_some_and(|(u, _)| u.has(x)))
}

/// `f` away from its impulses.
pub(crate) fn without_impulses(f: &Expr) -> Expr {
    if !f.has_break() {
        return f.clone();
    }
    f.rewrite(&mut |part| part.as_impulse().map(|_| Expr::ZERO))
}

fn not_sifted() -> Stuck {
    Stuck::unsolved("an impulse has no meaning there, or its place is not found")
}

/// (g, impulses) with f = g + Σ impulses on the closed interval, for an `f` that is linear in them. Some may lie outside.
pub(crate) fn sifted(f: &Expr, interval: &Interval) -> Decided<(Expr, Vec<Impulse>)> {
    let (x, s) = (interval.x, Expr::fresh_symbol(&[f, interval.x], Domain::Plain));
    let mut calls = f.gather(|part| part.as_impulse().filter(|(u, _)| u.has(x)).map(|_| part.clone()));
    calls.sort();
    calls.dedup();
    let mut impulses: Vec<Impulse> = Vec::new();
    for call in &calls {
        let g = f.replace(call, &s).diff(&s);
        let is_linear = !g.has(&s) && !has_impulse(&g, x) && !f.replace(call, &s).breaks_along(&s);
        let (u, n) = call.as_impulse().filter(|(_, n)| *n <= MAX_ORDER && is_linear).ok_or_else(not_sifted)?;
        for point in simple_zeros(u, interval)? {
            for order in 0..=n {
                let weight = weight(&(&g * (&point - x).pow(order) / Expr::factorial(order)), u, n, &point, interval)?;
                match impulses.iter_mut().find(|known| known.point == point && known.order == order) {
                    Some(known) => known.weight += weight,
                    None => impulses.push(Impulse { weight, point: point.clone(), order }),
                }
            }
        }
    }
    impulses.iter_mut().for_each(|impulse| impulse.weight = tidy(&impulse.weight));
    impulses.retain(|impulse| !impulse.weight.is_zero());
    let zeros: Vec<_> = calls.into_iter().map(|call| (call, Expr::ZERO)).collect();
    Ok((f.replace_all(&zeros).checked()?, impulses))
}

fn simple_zeros(u: &Expr, interval: &Interval) -> Decided<Vec<Expr>> {
    let Interval { x, facts, .. } = *interval;
    if let Some((slope, offset)) = u.as_linear(x).filter(|_| u.is_real()) {
        return Ok(vec![tidy(&(-offset / slope))]);
    }
    if u.breaks_along(x) || !interval.inside().is_real(u) {
        return Err(not_sifted());
    }
    let ends = [interval.lower, interval.upper].into_iter().filter(|end| !end.has_infinity()).cloned();
    let mut zeros: Vec<Expr> = Vec::new();
    for point in interval.zeros(u)?.into_iter().chain(ends) {
        let value = u.replace(x, &point);
        if point.has_float() {
            return Err(not_sifted());
        }
        if !value.is_undefined()
            && facts.is_zero(&value)?
            && !zeros.iter().any(|known| facts.vanishes(&(known - &point)).is_yes())
        {
            if facts.is_zero(&u.diff(x).replace(x, &point).checked().map_err(|_| not_sifted())?)? {
                return Err(not_sifted());
            }
            zeros.push(point);
        }
    }
    Ok(zeros)
}

/// ∫ g·δ⁽ⁿ⁾(u) dx across `point`.
fn weight(g: &Expr, u: &Expr, n: i64, point: &Expr, interval: &Interval) -> Decided<Expr> {
    let (x, slope) = (interval.x, u.diff(interval.x));
    let derivative = (0..n).fold(g / &slope, |h, _| -h.diff(x) / &slope);
    let value = match derivative.replace(x, point).checked() {
        Ok(value) if interval.facts.is_defined_at(&derivative, &[(x.clone(), point.clone())]).is_yes() => value,
        _ if has_impulse(&derivative, x) => return Err(not_sifted()),
        _ => limit_given(&derivative, x, point, Side::Both, interval.facts).map_err(|_| not_sifted())?,
    };
    let sign = interval.facts.refine(&slope.replace(x, point).sign());
    Some(sign * value).filter(|weight| !weight.has_infinity()).ok_or_else(not_sifted)
}

/// `f` without the impulses whose weight is 0, as that of x·δ(x) is.
pub(crate) fn without_empty_impulses(f: &Expr, x: &Expr) -> Expr {
    let (lower, facts) = (-Expr::INFINITY, crate::decide::Facts::default());
    let line = Interval { x, lower: &lower, upper: &Expr::INFINITY, facts: &facts };
    let calls = f.gather(|part| part.as_impulse().filter(|(u, _)| u.has(x)).map(|_| part.clone()));
    let is_plain = calls.iter().all(|call| call.args()[0].as_linear(x).is_some());
    match (is_plain && !calls.is_empty()).then(|| sifted(f, &line)) {
        Some(Ok((regular, impulses))) => {
            let written = impulses.iter().map(|Impulse { weight, point, order }| weight * (x - point).impulse(*order));
            crate::algebra::shortest(f.clone(), regular + Expr::sum(written))
        }
        _ => f.clone(),
    }
}
