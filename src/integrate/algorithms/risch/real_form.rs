//! The expression of an integral over a tower, with complex exponentials turned back into sines and cosines.

use super::Parts;
use super::field::{Field, normal};
use crate::expr::{Args, Expr};
use crate::integrate::algorithms::present_sum;
use crate::poly::{Fraction, Poly};

/// The integral; its real part if `real`, which counts all but `i` as real.
pub(super) fn write(field: &Field, parts: Parts, real: bool) -> Expr {
    let (ring, Parts { rational, logarithms, others }) = (&field.ring, parts);
    let is_complex = |f: &Fraction| real && (0..ring.len()).any(|v| f.has(v) && ring.generator(v).has_imaginary_unit());
    let (complex, plain): (Vec<_>, Vec<_>) = rational.into_iter().partition(is_complex);
    let logarithms = logarithms.iter().map(|(c, p)| {
        if !is_complex(c) && !is_complex(p) {
            return ring.compact(c) * ring.compact(p).ln();
        }
        let ((above, below), p) = (normal(c).expanded(), p.expanded().0);
        let angle = middle_angle(field, &p);
        let ([c_real, c_imaginary], [a, b]) = (turned(field, &above, &Expr::ZERO), turned(field, &p, &angle));
        let (modulus, argument) = match (a.is_zero(), b.is_zero()) {
            (false, false) => ((a.pow(2) + b.pow(2)).simplified().ln() / 2, (b / a).simplified().atan() + angle),
            _ => ((a + b).ln(), angle),
        };
        (c_real * modulus - c_imaginary * argument) / ring.poly_expr(&below)
    });
    let (above, below) = normal(&Fraction::sum(complex)).expanded();
    let angle = middle_angle(field, &below);
    let ([a, b], [c, d]) = (turned(field, &above, &angle), turned(field, &below, &angle));
    let quotient = (a * &c + b * &d) / (c.pow(2) + d.pow(2));
    let plain = present_sum(ring, plain, |ring, term| ring.compact(term));
    quotient.simplified() + plain + Expr::sum(logarithms.chain(others))
}

/// (m, θ) for a generator m·e^(iθ).
fn polar(generator: &Expr) -> (Expr, Expr) {
    match generator.as_power() {
        _ if *generator == Expr::I => (Expr::ONE, Expr::PI / 2),
        (base, exponent) if *base == Expr::E && exponent.has_imaginary_unit() => {
            let (turning, growing) = Args::partition(exponent.expanded().terms(), &Expr::has_imaginary_unit);
            (Expr::sum(growing).exp(), Expr::sum(turning.iter().map(|term| term / Expr::I)))
        }
        _ => (generator.clone(), Expr::ZERO),
    }
}

/// The angle about which the terms of a polynomial lie, so that a real function becomes visibly real.
fn middle_angle(field: &Field, p: &Poly) -> Expr {
    Expr::sum(
        p.variables()
            .into_iter()
            .filter(|&v| *field.ring.generator(v) != Expr::I)
            .map(|v| polar(field.ring.generator(v)).1 * Expr::ratio((p.degree(v) + p.low_degree(v)).into(), 2)),
    )
}

/// The real and imaginary parts of p·e^(-i·angle).
fn turned(field: &Field, p: &Poly, angle: &Expr) -> [Expr; 2] {
    let terms = p.terms().iter().map(|(monomial, c)| {
        monomial.powers().fold((Expr::from(c.clone()), -angle), |(modulus, phase), (v, n)| {
            let (own_modulus, own_phase) = polar(field.ring.generator(v));
            (modulus * own_modulus.pow(i64::from(n)), phase + own_phase * i64::from(n))
        })
    });
    let terms: Vec<(Expr, Expr)> = terms.map(|(modulus, phase)| (modulus, phase.expanded())).collect();
    [Expr::cos, Expr::sin].map(|wave| Expr::sum(terms.iter().map(|(modulus, phase)| modulus * wave(phase))))
}
