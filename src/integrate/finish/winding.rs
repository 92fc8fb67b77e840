//! Arctangents of tangents without their jumps (after Jeffrey and Rich, "The evaluation of trigonometric integrals
//! avoiding spurious discontinuities", 1994).
//!
//! With t = tan u, atan((at + b)/(ct + d)) is the argument of A·e^(iu) + B·e^(-iu), where 2A = d + a + i(b - c) and
//! 2B = d - a + i(b + c). If ad > bc, then |A| > |B|, so that winds as u does. The rest is the argument of
//! N + (P + iQ)·e^(-2iu), with N = 4|A|² and P + iQ = 4B·conj(A), and its real part is positive.

use crate::algebra::Ring;
use crate::decide::Facts;
use crate::expr::{Domain, Expr, Function, Kind};
use crate::poly::Fraction;

/// `answer` with each arctangent of a real linear fraction of a tangent made continuous, if it is known to rise or fall.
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

/// (u, g) with z = g(tan u), where u is the angle of z or half of it.
fn in_tangent(z: &Expr, x: &Expr, t: &Expr) -> Option<(Expr, Expr)> {
    let waves = z.gather(|part| {
        Some(part.clone()).filter(|p| p.as_unary().is_some_and(|(f, u)| f.is_trigonometric() && u.has(x)))
    });
    let is_halved = waves.iter().any(|wave| !matches!(wave.as_unary(), Some((Function::Tan | Function::Cot, _))));
    let theta = Some(waves.first()?.args()[0].clone()).filter(Expr::is_real)?;
    let g = z.rewrite_outermost(&mut |part| {
        let (function, _) = part.as_unary().filter(|(f, own)| f.is_trigonometric() && **own == theta)?;
        let (m, n) = function.sine_cosine_exponents()?;
        Some(if is_halved { (2 * t).pow(m) * (1 - t.pow(2)).pow(n) * (1 + t.pow(2)).pow(-m - n) } else { t.pow(m) })
    });
    (!g.has(x)).then(|| (if is_halved { theta.map_terms(|term| term / 2) } else { theta }, g))
}

fn continuous_arctangent(z: &Expr, x: &Expr) -> Option<Expr> {
    let t = Expr::fresh_symbol(&[z], Domain::Real);
    let ((u, g), mut ring) = (in_tangent(z, x, &t)?, Ring::new(&t));
    let value = ring.fraction(&g);
    let [a, b, c, d] = value.as_linear_fraction().filter(|_| ring.kernels(&value).is_empty())?;
    let is_real = |weight| Facts::default().is_real(&ring.expr(weight));
    let sign = Facts::default().sign(&ring.expr(&(&a * &d - &b * &c))).ok()?;
    let sign = (sign.is_ne() && [&a, &b, &c, &d].into_iter().all(is_real)).then_some(sign as i64)?;
    let (a, b) = (sign * a, sign * b);
    let n = (&a + &d).pow(2) + (&b - &c).pow(2);
    let (p, q) = (d.pow(2) - a.pow(2) + b.pow(2) - c.pow(2), 2 * (a * b + c * d));
    // Any common divisor of N, P and Q will do; a constant P or Q gives the shortest form.
    let is_plain = |weight: &&Fraction| {
        !weight.is_zero()
            && (weight.as_rational().is_some() || (p.is_zero() || q.is_zero()) && ring.expr(weight).is_constant())
    };
    let unit = [&p, &q].into_iter().find(is_plain).unwrap_or(&n);
    let unit = if ring.looks_negative(unit) { -unit } else { unit.clone() };
    let [n, p, q] = [&n, &p, &q].map(|weight| ring.compact_sum(&(weight / &unit)));
    let double = u.map_terms(|term| 2 * term);
    let (sine, cosine) = (double.sin(), double.cos());
    Some(sign * (u + ((&q * &cosine - &p * &sine) / (n + p * cosine + q * sine)).atan()))
}
