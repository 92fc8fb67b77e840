//! The error functions and the Fresnel integrals, on the Faddeeva function of the `errorfunctions` crate.

use std::f64::consts::PI;

use errorfunctions::ComplexErrorFunctions;
use num_complex::Complex64;

use super::hypergeometric::hypergeometric;
use crate::numeric::complex::*;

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
