//! The principal branch of Lambert's W, by Halley's iteration (Corless, Gonnet, Hare, Jeffrey and Knuth, 1996).

use std::f64::consts::E;

use num_complex::Complex64;

use crate::numeric::complex::*;

pub(crate) fn lambert_w(z: Complex64) -> Complex64 {
    // The second term is what the double nearest to 1/e lacks.
    let p = sqrt(2.0 * E * (z + 1.0 / E - 1.2428753672788363e-17));
    let near_branch_point = [-43.0 / 540.0, 11.0 / 72.0, -1.0 / 3.0, 1.0, -1.0].iter().fold(ZERO, |sum, c| sum * p + c);
    let mut w = match p.norm() {
        ..2e-3 => return near_branch_point,
        ..1.3 => near_branch_point,
        _ if z.norm() < 3.0 && z.re > -0.3 => 0.8 * ln_1p(z),
        _ if z.norm() < 1.0 => p - 1.0 - p * p / 3.0 + p * p * p / 10.0,
        _ => ln(z) - ln(ln(z)) * (1.0 - recip(ln(z))),
    };
    for _ in 0..40 {
        let miss = w - z * exp(-w);
        let step = miss / (w + 1.0 - (w + 2.0) * miss / (2.0 * w + 2.0));
        w -= step;
        if size(step) <= 1e-9 * size(w) {
            break;
        }
    }
    w
}
