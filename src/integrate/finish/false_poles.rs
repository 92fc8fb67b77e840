//! Tangents and secants whose poles cancel, so that the answer has no value at a point where the integrand has one.
//!
//! With s = sin θ, a rational function of θ is A(s) + B(s)·cos θ. Where s = ±1 it is finite only if A and B are, so in
//! lowest terms this form has no false pole there. The same holds with the sine and the cosine exchanged.

use crate::algebra::{Ring, with_sines_and_cosines};
use crate::budget::attempt;
use crate::expr::Function::*;
use crate::expr::{Domain, Expr};

/// The largest answer that is rewritten, and the work for that.
const MAX_SIZE: u32 = 300;
const WORK: u64 = 300_000;

pub(super) fn without_false_poles(f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
    if answer.size() > MAX_SIZE || !answer.has_wave() {
        return None;
    }
    let mut poles = answer.gather(|part| match part.as_unary().filter(|(_, theta)| theta.has(x))? {
        (Tan | Sec, theta) => Some((theta.clone(), true)),
        (Cot | Csc, theta) => Some((theta.clone(), false)),
        _ => None,
    });
    poles.dedup();
    poles.iter().find_map(|(theta, is_at_quarters)| {
        // A factor with all these poles leaves the integrand no value there.
        let has_poles = |factor: &Expr| {
            let (base, n) = factor.as_power();
            let exponents = base
                .as_unary()
                .filter(|(_, own)| *own == theta)
                .and_then(|(function, _)| function.sine_cosine_exponents());
            exponents
                .zip(n.as_i64())
                .is_some_and(|((sine, cosine), n)| n * if *is_at_quarters { cosine } else { sine } < 0)
        };
        let (slope, offset) = theta.as_linear(x).filter(|_| !f.factors().iter().any(has_poles))?;
        let angles = [0, 1].map(|half_turns| Expr::PI * Expr::ratio(2 * half_turns + i64::from(*is_at_quarters), 2));
        let has_value = |g: &Expr, angle: &Expr| {
            let point = (angle - &offset) / &slope;
            !g.rewrite_outermost(&mut |part| part.as_linear(x).map(|_| part.replace(x, &point).expanded()))
                .is_undefined()
        };
        let wanted: Vec<&Expr> = angles.iter().filter(|angle| has_value(f, angle)).collect();
        let is_whole = |g: &Expr| wanted.iter().all(|angle| has_value(g, angle));
        let (even, odd) = if *is_at_quarters { (theta.sin(), theta.cos()) } else { (theta.cos(), theta.sin()) };
        (!is_whole(answer)).then(|| {
            let (plain, broken): (Vec<_>, Vec<_>) = answer.terms().iter().cloned().partition(is_whole);
            attempt(WORK, || in_lowest_terms(&Expr::sum(broken), &even, &odd, x))
                .ok()
                .filter(is_whole)
                .map(|mended| mended + Expr::sum(plain))
        })?
    })
}

/// `g` as A(even) + B(even)·odd.
fn in_lowest_terms(g: &Expr, even: &Expr, odd: &Expr, x: &Expr) -> Expr {
    let c = Expr::fresh_symbol(&[g, x], Domain::Real);
    let mut ring = Ring::new(&c).without_relations();
    let outermost = |part: &Expr| {
        part.as_unary().is_some_and(|(function, _)| !function.is_trigonometric())
            || part.as_power().1.as_i64().is_none()
    };
    let plain = g.rewrite_outermost(&mut |part| match part.as_unary() {
        _ if outermost(part) => Some(part.clone()),
        Some(_) => Some(with_sines_and_cosines(part).replace(odd, &c)),
        None => None,
    });
    let (above, below) = ring.fraction(&plain).expanded();
    let [above, below] = [above, below].map(|side| ring.poly_expr(&side));
    let conjugate = below.replace(&c, &-&c);
    let reduced = |product: Expr| {
        product.expanded().rewrite_outermost(&mut |part| {
            let n = Some(part.as_power()).filter(|(base, _)| **base == c)?.1.as_i64()?;
            Some((1 - even.pow(2)).pow(n / 2) * c.pow(n % 2))
        })
    };
    let (above, norm) = (reduced(above * &conjugate), reduced(below * conjugate));
    let mut part = |side: Expr| {
        let value = ring.fraction(&(side / &norm));
        ring.compact(&value)
    };
    part(above.replace(&c, &Expr::ZERO)) + part(above.diff(&c)) * odd
}
