//! Carlson's symmetric elliptic integrals, by duplication (DLMF 19.36; Carlson, "Numerical computation of real or
//! complex elliptic integrals", 1995). Their third argument is 1.

use num_complex::Complex64;

use crate::numeric::complex::*;

/// Arguments this close to each other leave a rest that the series gives to rounding.
const CLOSE: f64 = 2e-3;
const MAX_DUPLICATIONS: usize = 100;

/// R_F(x, y, 1) and R_D(x, y, 1).
pub(super) fn first_and_second(mut x: Complex64, mut y: Complex64) -> (Complex64, Complex64) {
    if x == ZERO && y == ZERO {
        return (UNDEFINED, UNDEFINED);
    }
    let (mut z, mut sum, mut weight) = (ONE, ZERO, 1.0);
    for _ in 0..MAX_DUPLICATIONS {
        if size(x - z) + size(y - z) < CLOSE * size(z) {
            break;
        }
        let (root_x, root_y, root_z) = (sqrt(x), sqrt(y), sqrt(z));
        let (xy, yz, zx) = (root_x + root_y, root_y + root_z, root_z + root_x);
        sum += weight * recip(root_z * yz * zx);
        (x, y, z, weight) = (xy * zx / 4.0, xy * yz / 4.0, yz * zx / 4.0, weight / 4.0);
    }
    (first_series(x, y, z), 3.0 * sum + weight * third_series(x, y, z, z))
}

/// R_F(x, y, 1) and R_J(x, y, 1, p), if the arguments share the closed upper or the open right half-plane. Their roots
/// then share a quadrant, and no step meets a cut.
pub(super) fn first_and_third(mut x: Complex64, mut y: Complex64, mut p: Complex64) -> Option<(Complex64, Complex64)> {
    let all = [x, y, p];
    if !(all.iter().all(|w| w.im >= 0.0) || all.iter().all(|w| w.re > 0.0)) || x == ZERO && y == ZERO {
        return None;
    }
    let (mut z, mut sum, mut weight) = (ONE, ZERO, 1.0);
    for _ in 0..MAX_DUPLICATIONS {
        if size(x - z) + size(y - z) + size(p - z) < CLOSE * size(z) {
            return Some((first_series(x, y, z), 6.0 * sum + weight * third_series(x, y, z, p)));
        }
        let [root_x, root_y, root_z, root_p] = [x, y, z, p].map(sqrt);
        let shifted = p + root_x * root_y + root_y * root_z + root_z * root_x;
        let inverse = recip((root_p + root_x) * (root_p + root_y) * (root_p + root_z));
        let e = (root_p - root_x) * (root_p - root_y) * (root_p - root_z) * inverse;
        sum += weight * inverse * degenerate(e, 2.0 * root_p * shifted * inverse);
        let (xy, yz, zx) = (root_x + root_y, root_y + root_z, root_z + root_x);
        (x, y, z, p, weight) = (xy * zx / 4.0, xy * yz / 4.0, yz * zx / 4.0, shifted / 4.0, weight / 4.0);
    }
    None
}

/// R_C(1, 1 + e) for |e| ≤ 1. `complement` is 1 + e, with its digits where that is small.
fn degenerate(e: Complex64, complement: Complex64) -> Complex64 {
    if size(e) < 1e-3 {
        return 1.0 - e * (1.0 / 3.0 - e * (1.0 / 5.0 - e * (1.0 / 7.0 - e / 9.0)));
    }
    let s = sqrt(-e);
    recip(s) * if size(complement) < 0.5 { ln((1.0 + s) * (1.0 + s) * recip(complement)) / 2.0 } else { atanh(s) }
}

fn first_series(x: Complex64, y: Complex64, z: Complex64) -> Complex64 {
    let mean = (x + y + z) / 3.0;
    let (dx, dy) = (1.0 - x * recip(mean), 1.0 - y * recip(mean));
    let (e2, e3) = (dx * dy - (dx + dy).powi(2), -dx * dy * (dx + dy));
    (1.0 - e2 / 10.0 + e3 / 14.0 + e2 * e2 / 24.0 - 3.0 * e2 * e3 / 44.0) * recip(sqrt(mean))
}

fn third_series(x: Complex64, y: Complex64, z: Complex64, p: Complex64) -> Complex64 {
    let mean = (x + y + z + 2.0 * p) / 5.0;
    let [dx, dy, dz] = [x, y, z].map(|w| 1.0 - w * recip(mean));
    let (dp, product) = (-(dx + dy + dz) / 2.0, dx * dy * dz);
    let (e2, cube) = (dx * dy + dy * dz + dz * dx - 3.0 * dp * dp, dp * dp * dp);
    let (e3, e4) = (product + 2.0 * e2 * dp + 4.0 * cube, (2.0 * product + e2 * dp + 3.0 * cube) * dp);
    let series = 1.0 - 3.0 * e2 / 14.0 + e3 / 6.0 + 9.0 * e2 * e2 / 88.0 - 3.0 * e4 / 22.0 - 9.0 * e2 * e3 / 52.0
        + 3.0 * product * dp * dp / 26.0;
    series * recip(mean * sqrt(mean))
}
