//! Real forms of ∫A/p where p, perhaps after a shift, is a binomial or a quadratic in x^n.

use crate::algebra::Ring;
use crate::expr::Expr;
use crate::integrate::algorithms::arc;
use crate::poly::{Dense, Fraction};
use crate::solve::quadratic_roots;

/// The highest degree whose roots are written out.
const MAX_DEGREE: usize = 24;

pub(super) fn integrate(ring: &mut Ring, numerator: &Dense, p: &Dense) -> Option<Expr> {
    let degree = p.degree();
    let shift = p.coefficient(degree - 1) / (p.leading() * degree as i64);
    let inverse = Dense::new(vec![-&shift, Fraction::one()]);
    let (numerator, p) = if shift.is_zero() {
        (numerator.clone(), p.clone())
    } else {
        (numerator.compose(&inverse), p.compose(&inverse))
    };
    let (n, z) = (p.stride(), Fraction::variable(0) + shift);
    if degree > MAX_DEGREE || degree > 2 * n {
        return None;
    }
    let (numerator, p) = (numerator.scaled(&p.leading().recip()), p.monic());
    if n == degree {
        return Some(binomial(ring, &numerator, n, &-p.coefficient(0), &z));
    }
    let quadratic = Dense::new(vec![p.coefficient(0), p.coefficient(n), Fraction::one()]);
    if ring.is_negative(&quadratic.discriminant()) {
        return Some(if n == 2 {
            biquadratic(ring, &numerator, &p, &z)
        } else {
            trinomial(ring, &numerator, n, &quadratic, &z)
        });
    }
    let [r, s] = quadratic_roots(ring, &quadratic);
    let halves = [(&r, &s), (&s, &r)].map(|(root, other)| {
        let part = (0..n).map(|j| (numerator.coefficient(j) + numerator.coefficient(j + n) * root) / (root - other));
        binomial(ring, &Dense::new(part.collect()), n, root, &z)
    });
    Some(Expr::sum(halves))
}

/// ∫A(z)/(z^n - c) dz. Terms that are functions of a power of z go to a lower degree.
fn binomial(ring: &mut Ring, numerator: &Dense, n: usize, c: &Fraction, z: &Fraction) -> Expr {
    let mut terms = Vec::new();
    for divisor in (1..=n).filter(|divisor| n.is_multiple_of(*divisor)) {
        let m = n / divisor;
        let belongs = |j: usize| num_integer::gcd(j + 1, m) == 1;
        let part = (0..m).map(|j| {
            if belongs(j) { numerator.coefficient((j + 1) * divisor - 1) / divisor as i64 } else { Fraction::zero() }
        });
        let (part, u) = (Dense::new(part.collect()), z.pow(divisor as i64));
        terms.push(match m {
            _ if part.is_zero() => continue,
            1 => ring.compact(&part.leading()) * ring.compact(&(u - c)).split_constant_factor(ring.generator(0)).1.ln(),
            2 => arc(ring, &(-part.leading() / c), &c.recip(), &u),
            _ => roots_of_unity(ring, &part, m as i64, c, &u),
        });
    }
    Expr::sum(terms)
}

/// ∫A(u)/(u^n - c) du from the roots ρ·e^(iπk/n), where the residue of u^j is ζ^(j+1)/(n·c).
fn roots_of_unity(ring: &mut Ring, numerator: &Dense, n: i64, c: &Fraction, u: &Fraction) -> Expr {
    let negative = n % 2 == 0 && ring.looks_negative(c);
    let radius = ring.adjoin_root(&if negative { -c } else { c.clone() }, n);
    let weights: Vec<(Fraction, i64)> =
        numerator.terms().map(|(j, a)| (a * radius.pow(j as i64 + 1) / (c * n), j as i64 + 1)).collect();
    let angles = (i64::from(negative)..=n).step_by(2).map(|k| Expr::ratio(k, n) * Expr::PI);
    Expr::sum(angles.map(|angle| {
        let residue: Vec<_> = weights.iter().map(|(weight, j)| (weight.clone(), &angle * *j)).collect();
        conjugate_pair(ring, &residue, &radius, &angle, u)
    }))
}

/// ∫A(z)/(z^2n + b·z^n + c) dz for b² < 4c, where z^n = √c·e^(±iφ).
fn trinomial(ring: &mut Ring, numerator: &Dense, n: usize, quadratic: &Dense, z: &Fraction) -> Expr {
    let [c, b] = quadratic.lowest();
    let (n, c) = (n as i64, ring.expr(&c));
    let phi = (-ring.expr(&b) / (2 * c.sqrt())).acos();
    let (radius, gap) = (c.pow(Expr::ratio(1, 2 * n)), ring.expr(&-quadratic.discriminant()).sqrt());
    let (radius, gap) = (ring.fraction(&radius), ring.fraction(&gap));
    Expr::sum((0..n).map(|k| {
        let angle = (&phi + 2 * k * Expr::PI) / n;
        let powers = numerator.terms().map(|(j, a)| (a, j as i64 + 1 - n));
        let residue: Vec<_> =
            powers.map(|(a, j)| (a * radius.pow(j) / (&gap * n), &angle * j - Expr::PI / 2)).collect();
        conjugate_pair(ring, &residue, &radius, &angle, z)
    }))
}

/// The logarithms at the roots radius·e^(±i·angle), where the residue at the first is Σ weight·e^(i·phase).
fn conjugate_pair(
    ring: &mut Ring,
    residue: &[(Fraction, Expr)],
    radius: &Fraction,
    angle: &Expr,
    z: &Fraction,
) -> Expr {
    let mut part =
        |of: fn(&Expr) -> Expr| Fraction::sum(residue.iter().map(|(weight, phase)| weight * ring.fraction(&of(phase))));
    let (real, imaginary) = (part(Expr::cos), part(Expr::sin));
    let (centre, height) = (radius * ring.fraction(&angle.cos()), radius * ring.fraction(&angle.sin()));
    let ln = |value: Fraction| ring.compact(&value).split_constant_factor(ring.generator(0)).1.ln();
    if height.is_zero() {
        return ring.compact(&real) * ln(z - centre);
    }
    let arctangent = ring.compact(&((z - &centre) / height)).atan();
    ring.compact(&real) * ln(z * z - 2 * centre * z + radius * radius) - ring.compact(&(2 * imaginary)) * arctangent
}

/// ∫A(z)/(z⁴ + b·z² + q²) dz for b² < 4q², through the factors z² ± r·z + q with r² = 2q - b.
fn biquadratic(ring: &mut Ring, numerator: &Dense, p: &Dense, z: &Fraction) -> Expr {
    let [a0, a1, a2, a3] = numerator.lowest();
    let (b, q) = (p.coefficient(2), ring.adjoin_root(&p.coefficient(0), 2));
    let (square, inverse) = (z * z, (&b * &b - 4 * &q * &q).recip());
    let odd = ring.compact(&(&a3 / 4)) * ring.compact(&p.at(z)).ln()
        + arc(ring, &((a3 * &b / 2 - a1) * &inverse), &inverse, &(2 * &square + &b));
    // A = α·(z² + q) + β·(q - z²) in its even part.
    let (alpha, beta) = ((&a0 / &q + &a2) / 2, (a0 / &q - a2) / 2);
    let (r, s) = (ring.any_root(&(2 * &q - &b), 2), ring.any_root(&(2 * &q + b), 2));
    let (z, sum) = (ring.compact(z), ring.compact(&(square + q)));
    let arctangents = ((2 * &z + &r) / &s).atan() + ((2 * &z - &r) / &s).atan();
    odd + ring.compact(&alpha) / s * arctangents + ring.compact(&beta) / &r * (&r * z / sum).atanh()
}
