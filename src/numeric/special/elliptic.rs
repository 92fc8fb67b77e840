//! Legendre's elliptic integrals, with parameter m = k², for complex amplitudes and parameters.
//!
//! They are defined on the strip |Re φ| ≤ π/2, whose edges take the values from inside, and continued
//! quasi-periodically. F and E use Carlson's duplication (DLMF 19.36); Π is a Lauricella function.

use std::f64::consts::{FRAC_PI_2, PI};

use num_complex::Complex64;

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

/// Carlson's R_F(x, y, 1) and R_D(x, y, 1).
fn carlson(mut x: Complex64, mut y: Complex64) -> (Complex64, Complex64) {
    if x == ZERO && y == ZERO {
        return (UNDEFINED, UNDEFINED);
    }
    let (mut z, mut sum, mut weight) = (ONE, ZERO, 1.0);
    for _ in 0..100 {
        if size(x - z) + size(y - z) < 2e-3 * size(z) {
            break;
        }
        let (root_x, root_y, root_z) = (sqrt(x), sqrt(y), sqrt(z));
        let (xy, yz, zx) = (root_x + root_y, root_y + root_z, root_z + root_x);
        sum += weight * recip(root_z * yz * zx);
        (x, y, z, weight) = (xy * zx / 4.0, xy * yz / 4.0, yz * zx / 4.0, weight / 4.0);
    }
    let mean = (x + y + z) / 3.0;
    let (dx, dy) = (1.0 - x * recip(mean), 1.0 - y * recip(mean));
    let (e2, e3) = (dx * dy - (dx + dy).powi(2), -dx * dy * (dx + dy));
    let first = (1.0 - e2 / 10.0 + e3 / 14.0 + e2 * e2 / 24.0 - 3.0 * e2 * e3 / 44.0) * recip(sqrt(mean));

    let mean = (x + y + 3.0 * z) / 5.0;
    let (dx, dy) = (1.0 - x * recip(mean), 1.0 - y * recip(mean));
    let (p, dz) = (dx * dy, -(dx + dy) / 3.0);
    let (e2, e3) = (p - 6.0 * dz * dz, (3.0 * p - 8.0 * dz * dz) * dz);
    let (e4, e5) = (3.0 * (p - dz * dz) * dz * dz, p * dz.powi(3));
    let series = 1.0 - 3.0 * e2 / 14.0 + e3 / 6.0 + 9.0 * e2 * e2 / 88.0 - 3.0 * e4 / 22.0 - 9.0 * e2 * e3 / 52.0
        + 3.0 * e5 / 26.0;
    (first, 3.0 * sum + weight * series * recip(mean * sqrt(mean)))
}

fn first_kind(phi: Amplitude, [m]: [Complex64; 1]) -> Complex64 {
    phi.sin * carlson(phi.cos_squared, phi.delta(m)).0
}

fn second_kind(phi: Amplitude, [m]: [Complex64; 1]) -> Complex64 {
    if m == ONE {
        return phi.sin;
    }
    let (rf, rd) = carlson(phi.cos_squared, phi.delta(m));
    phi.sin * rf - m * phi.sin.powi(3) * rd / 3.0
}

fn third_kind(phi: Amplitude, [n, m]: [Complex64; 2]) -> Complex64 {
    third_kind_in_strip(phi.sin, [ONE, m, n].map(|p| phi.delta(p)))
}

/// Π from sin φ and the values of 1 - p sin²φ for p = 1, m and n.
pub(crate) fn third_kind_in_strip(sin: Complex64, [x, y, p]: [Complex64; 3]) -> Complex64 {
    let factor = |b: f64, complement: Complex64| Factor { b: real(b), z: 1.0 - complement, complement };
    sin * lauricella(real(0.5), &[factor(0.5, x), factor(0.5, y), factor(1.0, p)], real(1.5))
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
