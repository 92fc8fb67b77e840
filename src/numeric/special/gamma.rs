//! The gamma function and its logarithmic derivatives, by recurrence and Stirling's series (DLMF 5.11).

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::zeta::{BERNOULLI, hurwitz_zeta};
use crate::numeric::complex::*;

/// The modulus from which Stirling's series reaches full precision in the right half-plane.
const ASYMPTOTIC: f64 = 8.0;

/// Up to these sizes a quotient of gamma functions, and a product, keep 13 digits.
const MAX_IN_QUOTIENT: f64 = 100.0;
const MAX_FACTORS: i32 = 500;

pub(super) fn is_pole(z: Complex64) -> bool {
    z.im == 0.0 && z.re <= 0.0 && z.re.fract() == 0.0
}

pub(crate) fn gamma(z: Complex64) -> Complex64 {
    if is_pole(z) {
        UNDEFINED
    } else if z.im == 0.0 {
        real(libm::tgamma(z.re))
    } else {
        exp(log_gamma(z))
    }
}

/// 1/Γ(z), which is entire.
pub(super) fn reciprocal_gamma(z: Complex64) -> Complex64 {
    if is_pole(z) { ZERO } else { recip(gamma(z)) }
}

/// Γ(a)Γ(b)/Γ(a + b), unless an argument is a pole, or so large that its rounding would show.
pub(crate) fn beta(a: Complex64, b: Complex64) -> Option<Complex64> {
    let is_plain = |z: Complex64| size(z) <= MAX_IN_QUOTIENT && (z.re > 0.0 || size(z - z.re.round()) > 0.01);
    [a, b, a + b].into_iter().all(is_plain).then(|| gamma(a) * recip(gamma(a + b)) * gamma(b))
}

pub(crate) fn binomial(n: Complex64, k: Complex64) -> Option<Complex64> {
    let falling = |k: i32| (0..k).map(f64::from).fold(ONE, |product, j| product * (n - j) / (j + 1.0));
    match (whole(n), whole(k)) {
        (Some(n @ 0..), Some(k)) if !(0..=n).contains(&k) => Some(ZERO),
        (Some(n @ 0..), Some(k)) if k.min(n - k) <= MAX_FACTORS => Some(falling(k.min(n - k))),
        (_, Some(k @ 0..=MAX_FACTORS)) => Some(falling(k)),
        _ => Some(recip((n + 1.0) * beta(k + 1.0, n - k + 1.0)?)),
    }
    .filter(|value| value.is_finite())
}

/// The branch of ln Γ that is analytic off the negative axis.
pub(crate) fn log_gamma(mut z: Complex64) -> Complex64 {
    if is_pole(z) {
        return UNDEFINED;
    }
    if z.im == 0.0 {
        return Complex64::new(libm::lgamma(z.re), PI * z.re.floor().min(0.0));
    }
    if z.im < 0.0 {
        return log_gamma(z.conj()).conj();
    }
    if z.re < -ASYMPTOTIC {
        let wave = cis_pi(2.0 * z.re) * (-TAU * z.im).exp();
        return TAU.ln() - log_gamma(1.0 - z) - ln_1p(-wave) + I * PI * (z - 0.5);
    }
    let mut sum = ZERO;
    while z.re < 0.0 || z.norm() < ASYMPTOTIC {
        sum -= ln(z);
        z += 1.0;
    }
    let (mut power, step) = (recip(z), recip(z * z));
    for (k, bernoulli) in (2..).step_by(2).zip(BERNOULLI) {
        sum += power * bernoulli / f64::from(k * (k - 1));
        power *= step;
    }
    sum + (z - 0.5) * ln(z) - z + 0.5 * TAU.ln()
}

pub(crate) fn digamma(mut z: Complex64) -> Complex64 {
    if is_pole(z) {
        return UNDEFINED;
    }
    if z.re < 0.0 {
        return digamma(1.0 - z) - PI * recip(tan(PI * (z - z.re.round())));
    }
    let mut sum = ZERO;
    while z.norm() < ASYMPTOTIC {
        sum -= recip(z);
        z += 1.0;
    }
    let (mut power, step) = (ONE, recip(z * z));
    for (k, bernoulli) in (2..).step_by(2).zip(BERNOULLI) {
        power *= step;
        sum -= power * bernoulli / f64::from(k);
    }
    sum + ln(z) - 0.5 * recip(z)
}

/// The derivative of whole order `n` of the digamma function.
pub(crate) fn polygamma(n: Complex64, z: Complex64) -> Complex64 {
    match whole(n) {
        Some(0) => digamma(z),
        Some(1..) if !is_pole(z) => -cis_pi(n.re) * gamma(n + 1.0) * hurwitz_zeta(n + 1.0, z),
        _ => UNDEFINED,
    }
}
