//! Arctangents of tangents without their jumps (after Jeffrey and Rich, "The evaluation of trigonometric integrals
//! avoiding spurious discontinuities", 1994).
//!
//! With t = tan u, atan((at + b)/(ct + d)) is the argument of A·e^(iu) + B·e^(-iu), where 2A = d + a + i(b - c) and
//! 2B = d - a + i(b + c). If δ = ad - bc is positive, then |A| > |B|, so that winds as u does. The rest is the argument of
//! N + 2δ + (P + iQ)·e^(-2iu), with N = a² + b² + c² + d² and P + iQ = 4B·conj(A), and its real part is positive.
//!
//! For either sign, δ becomes ρ = sqrt(δ²) and the whole gets the factor δ/ρ. That form also serves where the parameters
//! make δ imaginary, and so for atanh: it then breaks only at the poles of the integrand.

use crate::algebra::Ring;
use crate::decide::Facts;
use crate::expr::{Domain, Expr, Function, Kind};
use crate::number::Rational;

/// `answer` with the image of each part that only constants multiply, where there is one.
pub(super) fn map_summands(answer: &Expr, x: &Expr, image: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
    match answer.kind() {
        _ if !answer.has_call() || !answer.has(x) => answer.clone(),
        Kind::Sum(_) => answer.map(|term| map_summands(term, x, image)),
        Kind::Product(factors) if factors.iter().filter(|factor| factor.has(x)).count() == 1 => {
            answer.map(|factor| map_summands(factor, x, image))
        }
        _ => image(answer).unwrap_or_else(|| answer.clone()),
    }
}

/// Those parts.
pub(super) fn summands(answer: &Expr, x: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    map_summands(answer, x, &mut |part| {
        found.push(part.clone());
        None
    });
    found
}

/// Two parts of `answer`, up to a constant: its arctangents of linear fractions of a tangent, made continuous wherever
/// their derivatives are bounded, and the rest.
pub(crate) fn unwound_part(answer: &Expr, x: &Expr) -> (Expr, Expr) {
    let mut images = Vec::new();
    let rest = map_summands(answer, x, &mut |part| {
        let (function, z) = part.as_unary().filter(|(_, z)| z.has_call())?;
        let image = match function {
            Function::Atan => continuous_arctangent(z, x, 1),
            Function::Atanh if !Facts::default().is_real(z) => continuous_arctangent(z, x, -1),
            Function::Acoth if !Facts::default().is_real(z) => continuous_arctangent(&z.recip(), x, -1),
            _ => None,
        };
        images.push((part.clone(), image?));
        Some(Expr::ZERO)
    });
    let weighted = |(part, image): &(Expr, Expr)| {
        let s = Expr::fresh_symbol(&[answer], Domain::Plain);
        map_summands(answer, x, &mut |own| (own == part).then(|| s.clone())).diff(&s) * image
    };
    images.sort();
    images.dedup();
    (Expr::sum(images.iter().map(weighted)), rest)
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

/// atan z for `kind` 1, and atanh z, which is atan(iz)/i, for -1.
fn continuous_arctangent(z: &Expr, x: &Expr, kind: i64) -> Option<Expr> {
    let t = Expr::fresh_symbol(&[z], Domain::Real);
    let ((u, g), mut ring, facts) = (in_tangent(z, x, &t)?, Ring::new(&t), Facts::default());
    let value = ring.fraction(&g);
    let [a, b, c, d] = value.as_linear_fraction().filter(|_| ring.kernels(&value).is_empty())?;
    let n = kind * (a.pow(2) + b.pow(2)) + c.pow(2) + d.pow(2);
    let (p, q) = (kind * (b.pow(2) - a.pow(2)) + d.pow(2) - c.pow(2), 2 * (kind * &a * &b + &c * &d));
    let [n, p, q, delta] = [n, p, q, &a * &d - &b * &c].map(|weight| ring.expr(&weight.factored()));
    // δ = r·sqrt(D), with r and D real.
    let (roots, plain): (Vec<_>, Vec<_>) = delta.factors().iter().cloned().partition(|factor| !facts.is_real(factor));
    let (root, r) = (Expr::product(roots), Expr::product(plain));
    let radicand = root.pow(2);
    if ![&n, &p, &q, &radicand, &ring.expr(&c), &ring.expr(&d)].into_iter().all(|weight| facts.is_real(weight))
        || delta.is_zero()
    {
        return None;
    }
    let turned = if kind > 0 && root.factors().len() == 1 && root != Expr::I {
        root.clone()
    } else {
        (kind * radicand).expanded().sqrt()
    };
    let sign = Expr::product(r.factors().iter().map(|factor| match factor.as_power() {
        (_, n) if n.as_i64().is_some_and(|n| n % 2 == 0) => Expr::ONE,
        (base, n) => facts.refine(&if n.as_i64().is_some() { base } else { factor }.sign()),
    }));
    let unit = common_divisor(&[&n, &p, &q, &(2 * &r)]);
    let unit = if (&n / &unit).looks_negative() { -unit } else { unit };
    let [n, p, q] = [n, p, q].map(|weight| {
        let reduced = ring.fraction(&(weight / &unit));
        ring.compact_sum(&reduced)
    });
    let double = u.map_terms(|term| 2 * term);
    let (sine, cosine, rho) = (double.sin(), double.cos(), 2 * &sign * &r * &turned / &unit);
    Some(sign * root / turned * (u + ((&q * &cosine - &p * &sine) / (n + rho + p * cosine + q * sine)).atan()))
}

/// The product of the least whole powers of the factors, and of the common divisor of the numbers.
fn common_divisor(products: &[&Expr]) -> Expr {
    let products: Vec<&Expr> = products.iter().copied().filter(|product| !product.is_zero()).collect();
    let whole = |factor: &Expr| Some((factor.as_power().0.clone(), factor.as_power().1.as_i64()?));
    let mut bases: Vec<Expr> = products
        .iter()
        .flat_map(|product| product.split_coefficient().1)
        .filter_map(whole)
        .map(|(base, _)| base)
        .collect();
    bases.sort();
    bases.dedup();
    let exponent = |product: &Expr, base: &Expr| {
        product.factors().iter().filter_map(whole).find(|(own, _)| own == base).map_or(0, |(_, n)| n)
    };
    let numbers = products.iter().map(|product| product.factors()[0].as_rational().cloned().unwrap_or(Rational::ONE));
    let powers =
        bases.iter().map(|base| base.pow(products.iter().map(|product| exponent(product, base)).min().unwrap_or(0)));
    Expr::product(powers) * Expr::from(numbers.fold(Rational::ZERO, |divisor, number| divisor.gcd(&number)))
}
