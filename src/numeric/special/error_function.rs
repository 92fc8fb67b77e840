//! The error functions and the Fresnel integrals, on the Faddeeva function of the `errorfunctions` crate.

use std::f64::consts::{FRAC_2_SQRT_PI, PI};

use errorfunctions::ComplexErrorFunctions;
use num_complex::Complex64;

use super::hypergeometric::hypergeometric;
use crate::numeric::complex::*;

const ROOT_PI: f64 = 2.0 / FRAC_2_SQRT_PI;

pub(crate) fn erf(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(libm::erf(z.re)) } else { z.erf() }
}

pub(crate) fn erfc(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(libm::erfc(z.re)) } else { z.erfc() }
}

pub(crate) fn erfi(z: Complex64) -> Complex64 {
    over_i(erf(times_i(z)))
}

/// C(z) + iS(z) and C(z) - iS(z).
fn spirals(z: Complex64) -> (Complex64, Complex64) {
    let spiral = |turn: Complex64| turn * erf(PI.sqrt() * turn.conj() * z);
    let forward = spiral(Complex64::new(0.5, 0.5));
    (forward, if z.im == 0.0 { forward.conj() } else { spiral(Complex64::new(0.5, -0.5)) })
}

pub(crate) fn fresnel_s(z: Complex64) -> Complex64 {
    if size(z) < 1.0 {
        let series = hypergeometric(&[real(0.75)], &[real(1.5), real(1.75)], -(PI / 4.0 * z * z).powi(2));
        return PI / 6.0 * z.powi(3) * series;
    }
    let (forward, backward) = spirals(z);
    0.5 * over_i(forward - backward)
}

pub(crate) fn fresnel_c(z: Complex64) -> Complex64 {
    let (forward, backward) = spirals(z);
    0.5 * (forward + backward)
}

pub(crate) fn inverse_erf(z: Complex64) -> Complex64 {
    match z.re.abs() {
        _ if z.im != 0.0 => UNDEFINED,
        ..0.5 => {
            real((0..5).fold(ROOT_PI / 2.0 * z.re, |w, _| w - ROOT_PI / 2.0 * (libm::erf(w) - z.re) * (w * w).exp()))
        }
        size @ ..1.0 => real(inverse_erfc(1.0 - size).copysign(z.re)),
        _ => UNDEFINED,
    }
}

/// For 0 < y < 1. Newton's iteration on ln erfc, which is concave, descends from a start above the root.
pub(crate) fn inverse_erfc(y: f64) -> f64 {
    let step = |w: f64| w + ROOT_PI / 2.0 * (libm::erfc(w) / y).ln() * libm::erfc(w) * (w * w).exp();
    (0..6).fold((-y.ln()).sqrt(), |w, _| step(w))
}
