//! Legendre's elliptic integrals, with parameter m = k², for complex amplitudes and parameters.
//!
//! They are defined on the strip |Re φ| ≤ π/2, whose edges take the values from inside, and continued
//! quasi-periodically. They are Carlson's integrals; where those do not serve, Π is a Lauricella function.

use std::f64::consts::{FRAC_PI_2, PI};

use num_complex::Complex64;

use super::carlson::{first_and_second, first_and_third};
use super::lauricella::{Factor, lauricella};
use crate::numeric::complex::*;

/// An amplitude in the strip: its sine, and the square of its cosine.
#[derive(Clone, Copy)]
struct Amplitude {
    sin: Complex64,
    cos_squared: Complex64,
}

const QUARTER_TURN: Amplitude = Amplitude { sin: ONE, cos_squared: ZERO };

impl Amplitude {
    /// 1 - m sin²φ.
    fn delta(self, m: Complex64) -> Complex64 {
        let (scaled, kept) = (m * self.sin * self.sin, m * self.cos_squared);
        let (delta, scale) = if size(kept) < size(scaled) { (1.0 - m + kept, kept) } else { (1.0 - scaled, scaled) };
        settle(delta, 4.0 * f64::EPSILON * size(scale))
    }
}

/// Continues `integral`, a function of an amplitude in the strip and of the parameters, to every amplitude.
fn continued<const N: usize>(
    phi: Complex64,
    parameters: [Complex64; N],
    integral: fn(Amplitude, [Complex64; N]) -> Complex64,
) -> Complex64 {
    const EDGE: f64 = 8.0 * f64::EPSILON;
    let periods = if phi.re.abs() <= FRAC_PI_2 + EDGE { 0.0 } else { (phi.re / PI).round() };
    let phi = phi - periods * PI;
    let rest = if phi.im == 0.0 || phi.re.abs() < FRAC_PI_2 - EDGE {
        integral(Amplitude { sin: sin(phi), cos_squared: cos(phi) * cos(phi) }, parameters)
    } else {
        let edge = Amplitude { sin: real(phi.im.cosh().copysign(phi.re)), cos_squared: real(-phi.im.sinh().powi(2)) };
        // Principal roots are the limits from inside on the half-edges that asin reaches; the others mirror them.
        if phi.re * phi.im < 0.0 {
            integral(edge, parameters)
        } else {
            integral(edge, parameters.map(|p| p.conj())).conj()
        }
    };
    if periods == 0.0 { rest } else { rest + 2.0 * periods * integral(QUARTER_TURN, parameters) }
}

fn first_kind(phi: Amplitude, [m]: [Complex64; 1]) -> Complex64 {
    phi.sin * first_and_second(phi.cos_squared, phi.delta(m)).0
}

fn second_kind(phi: Amplitude, [m]: [Complex64; 1]) -> Complex64 {
    if m == ONE {
        return phi.sin;
    }
    let (rf, rd) = first_and_second(phi.cos_squared, phi.delta(m));
    phi.sin * rf - m * phi.sin.powi(3) * rd / 3.0
}

fn third_kind(phi: Amplitude, [n, m]: [Complex64; 2]) -> Complex64 {
    third_kind_in_strip(phi.sin, [ONE, m, n].map(|p| phi.delta(p)))
}

/// Π from sin φ and the values of 1 - p sin²φ for p = 1, m and n.
pub(crate) fn third_kind_in_strip(sin: Complex64, deltas: [Complex64; 3]) -> Complex64 {
    sin * by_duplication(deltas).unwrap_or_else(|| by_path(deltas))
}

/// Π/sin φ, unless its two parts cancel.
fn by_duplication([x, y, p]: [Complex64; 3]) -> Option<Complex64> {
    let (rf, rj) = first_and_third(x, y, p)?;
    Some(rf + (1.0 - p) * rj / 3.0).filter(|sum| sum.is_finite() && size(rf) < 30.0 * size(*sum))
}

fn by_path([x, y, p]: [Complex64; 3]) -> Complex64 {
    let factor = |b: f64, complement: Complex64| Factor { b: real(b), z: 1.0 - complement, complement };
    lauricella(real(0.5), &[factor(0.5, x), factor(0.5, y), factor(1.0, p)], real(1.5))
}

pub(crate) fn elliptic_f(phi: Complex64, m: Complex64) -> Complex64 {
    continued(phi, [m], first_kind)
}

pub(crate) fn elliptic_e(phi: Complex64, m: Complex64) -> Complex64 {
    continued(phi, [m], second_kind)
}

pub(crate) fn elliptic_pi(n: Complex64, phi: Complex64, m: Complex64) -> Complex64 {
    continued(phi, [n, m], third_kind)
}

pub(crate) fn complete_elliptic_k(m: Complex64) -> Complex64 {
    first_kind(QUARTER_TURN, [m])
}

pub(crate) fn complete_elliptic_e(m: Complex64) -> Complex64 {
    second_kind(QUARTER_TURN, [m])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn duplication_agrees_with_the_path_on_every_side_of_the_cuts() {
        let on_line = [-4e4, -7.0, -1.3, -0.2, -1e-7, 1e-9, 0.01, 0.6, 1.0, 2.5, 900.0].map(real);
        let off_line = [(-2.0, 0.4), (0.3, 1.7), (0.5, -3.0)].map(|(re, im)| Complex64::new(re, im));
        let (values, mut compared) = ([&on_line[..], &off_line].concat(), 0);
        for &x in values.iter().chain([&ZERO]) {
            for deltas in values.iter().flat_map(|&y| values.iter().map(move |&p| [x, y, p])) {
                let (Some(value), expected) = (by_duplication(deltas), by_path(deltas)) else { continue };
                assert!(size(value - expected) < 1e-13 * size(expected), "{deltas:?}: {value} for {expected}");
                compared += 1;
            }
        }
        assert!(compared > 2000);
    }
}
