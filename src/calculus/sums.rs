//! Sums of polynomials times exponentials and waves, in closed form.

use crate::algebra::{Ring, distribute, tidy, with_exponentials};
use crate::decide::Facts;
use crate::expr::Expr;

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
