//! The incomplete gamma function and the exponential, logarithmic and trigonometric integrals (DLMF 6 and 8).

use std::f64::consts::PI;

use num_complex::Complex64;

use super::gamma::{digamma, gamma, is_pole};
use super::hypergeometric::hypergeometric;
use super::{MAX_TERMS, is_negligible};
use crate::budget::charge;
use crate::numeric::complex::*;

/// Γ(a, z).
pub(crate) fn upper_gamma(a: Complex64, z: Complex64) -> Complex64 {
    if z == ZERO {
        return if a.re > 0.0 { gamma(a) } else { UNDEFINED };
    }
    match split(a, z) {
        (true, rest) => gamma(a) + pow(z, a) * rest,
        (false, rest) => pow(z, a) * rest,
    }
}

/// E_n(z) = z^(n-1) Γ(1-n, z).
pub(crate) fn expint(n: Complex64, z: Complex64) -> Complex64 {
    if z == ZERO {
        return if n.re > 1.0 { recip(n - 1.0) } else { UNDEFINED };
    }
    match split(1.0 - n, z) {
        (true, rest) => gamma(1.0 - n) * pow(z, n - 1.0) + rest,
        (false, rest) => rest,
    }
}

/// Returns (complete, r) with Γ(a, z) = z^a r, plus Γ(a) if `complete`.
fn split(a: Complex64, z: Complex64) -> (bool, Complex64) {
    let modulus = z.norm();
    // The terms of the series exceed its sum by e^(|z| + Re z); the continued fraction is slow where that is small.
    if modulus + z.re < 2.0 && modulus < 700.0 {
        (!is_pole(a), alternating_series(a, z))
    } else if a.re > modulus {
        (true, -exp(-z) / a * hypergeometric(&[ONE], &[a + 1.0], z))
    } else {
        (false, exp(-z) * continued_fraction(a, z))
    }
}

/// -Σ (-z)^k/(k!(a + k)), where the pole of a term is cancelled by that of Γ(a).
fn alternating_series(a: Complex64, z: Complex64) -> Complex64 {
    let (mut sum, mut power) = (ZERO, ONE);
    for k in (0..MAX_TERMS).map(f64::from) {
        charge(1);
        let term = if a + k == ZERO { power * (ln(z) - digamma(real(k + 1.0))) } else { power / (a + k) };
        sum -= term;
        power *= -z / (k + 1.0);
        if is_negligible(power, sum) && k > size(z) {
            break;
        }
    }
    sum
}

/// Legendre's continued fraction for e^z z^(-a) Γ(a, z), evaluated from its tail.
fn continued_fraction(a: Complex64, z: Complex64) -> Complex64 {
    let depth = (12.0 + 300.0 / (z.norm() + z.re).max(2.0) + 2.0 * size(a)).min(MAX_TERMS as f64) as u32;
    charge(depth.into());
    let tail = (1..depth).rev().map(f64::from).fold(ZERO, |tail, k| k * (k - a) * recip(z - a + 2.0 * k + 1.0 - tail));
    recip(z - a + 1.0 - tail)
}

pub(crate) fn ei(z: Complex64) -> Complex64 {
    let value = -expint(ONE, -z);
    if z.im == 0.0 { real(value.re) } else { value + I * PI.copysign(z.im) }
}

pub(crate) fn li(z: Complex64) -> Complex64 {
    if z == ZERO { ZERO } else { ei(ln(z)) }
}

pub(crate) fn shi(z: Complex64) -> Complex64 {
    if size(z) < 2.0 {
        z * hypergeometric(&[real(0.5)], &[real(1.5), real(1.5)], z * z / 4.0)
    } else if z.re < 0.0 {
        -shi(-z)
    } else {
        0.5 * (ei(z) + expint(ONE, z))
    }
}

pub(crate) fn chi(z: Complex64) -> Complex64 {
    if z.im == 0.0 && z.re < 0.0 { chi(-z) + I * PI } else { 0.5 * (ei(z) - expint(ONE, z)) }
}

pub(crate) fn si(z: Complex64) -> Complex64 {
    let value = over_i(shi(times_i(z)));
    if z.im == 0.0 { real(value.re) } else { value }
}

pub(crate) fn ci(z: Complex64) -> Complex64 {
    if z.im == 0.0 {
        return Complex64::new(-expint(ONE, times_i(z)).re, ln(z).im);
    }
    chi(times_i(z)) + I * (ln(z).im - ln(times_i(z)).im)
}
