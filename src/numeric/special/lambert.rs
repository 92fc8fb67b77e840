//! Lambert's W, by Halley's iteration (Corless, Gonnet, Hare, Jeffrey and Knuth, 1996).

use std::f64::consts::{E, TAU};

use num_complex::Complex64;

use crate::numeric::complex::*;

/// The local variable p at the branch point, with p² = 2(ez + 1).
fn local_variable(z: Complex64) -> Complex64 {
    // The second term is what the double nearest to 1/e lacks.
    sqrt(2.0 * E * (z + 1.0 / E - 1.2428753672788363e-17))
}

fn branch_point_series(p: Complex64) -> Complex64 {
    [-43.0 / 540.0, 11.0 / 72.0, -1.0 / 3.0, 1.0, -1.0].iter().fold(ZERO, |sum, c| sum * p + c)
}

pub(crate) fn lambert_branch(z: Complex64, k: i32) -> Complex64 {
    match k {
        0 => return lambert_w(z),
        _ if z == ZERO => return UNDEFINED,
        _ if z.im < 0.0 => return lambert_branch(z.conj(), -k).conj(),
        _ => {}
    }
    // The equation is w + ln(-w) = target, whose cut these branches do not meet.
    let target = ln(z) + I * TAU * (f64::from(k) - 0.5 * f64::from(k.signum()));
    let p = local_variable(z);
    let mut w = match p.norm() {
        ..2e-3 if k == -1 => return branch_point_series(-p),
        ..1.3 if k == -1 => branch_point_series(-p),
        _ => target - ln(-target),
    };
    for _ in 0..40 {
        let step = (w + ln(-w) - target) * w / (w + 1.0);
        w -= step;
        if size(step) <= 1e-11 * size(w) {
            break;
        }
    }
    w
}

pub(crate) fn lambert_w(z: Complex64) -> Complex64 {
    let p = local_variable(z);
    let near_branch_point = branch_point_series(p);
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
