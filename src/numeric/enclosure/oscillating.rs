//! The images of rectangles under the Bessel, Airy and Tricomi functions, from their equation y'' = p·y' + q·y.
//!
//! With λ² ≥ |q| and L = λ + max |p|, the larger of |y| and |y'|/λ grows no faster than e^(Lr) with the distance r
//! (Grönwall), and that bounds the remainder of the tangent at the centre.

use num_complex::Complex64;

use super::{Bounds, Patch};
use crate::expr::Function::{self, *};
use crate::numeric::ball::DoubleBall;
use crate::numeric::complex::{real, size};
use crate::numeric::function_value;

/// The error that is allowed for in a value, relative to the amplitude of the function.
const SPECIAL_ERROR: f64 = 1e-12;
/// |J(ν, x)| ≤ this·x^(-1/3) for ν ≥ 0 (Landau, 2000).
const LANDAU: f64 = 0.7858;

/// `orders` are the arguments before the last.
pub(super) fn image(function: Function, orders: &[f64], u: Patch) -> Patch {
    let is_entire = function.is_airy() || matches!(function, BesselJ | BesselI) && orders[0].fract() == 0.0;
    let is_smooth = is_entire || u.re.low > 0.0 || u.im.excludes_zero();
    let is_real = u.is_real() && (is_entire || u.re.low >= 0.0);
    let near = if is_smooth && u.diameter().is_finite() { by_tangent(function, orders, u) } else { None };
    let near = near.unwrap_or(Patch::UNKNOWN);
    let range = Bounds::around(0.0, greatest_modulus(function, orders, u) * (1.0 + SPECIAL_ERROR));
    u.mapped(near.re.within(range), if is_real { Bounds::ZERO } else { near.im.within(range) }, is_smooth)
}

/// A bound that stays useful on wide rectangles, and at the origin (DLMF 10.14).
fn greatest_modulus(function: Function, orders: &[f64], u: Patch) -> f64 {
    let modulus = u.modulus();
    match (function, orders) {
        (BesselJ | BesselI, &[order @ 0.0..=100.0]) => {
            let growth = if function == BesselJ { u.im } else { u.re }.abs().high.exp();
            let near_origin = growth * (modulus.high / 2.0).powf(order) / libm::tgamma(order + 1.0) + f64::MIN_POSITIVE;
            if function == BesselJ && u.is_real() {
                near_origin.min(LANDAU / modulus.low.cbrt()).min(1.0)
            } else {
                near_origin
            }
        }
        // J² + Y² falls on the positive axis (Nicholson), and |K(z)| ≤ K(Re z).
        (BesselY, &[order]) if u.is_real() && u.re.low > 0.0 => {
            [BesselJ, BesselY].map(|kind| size(function_value(kind, &[real(order), real(u.re.low)]))).iter().sum()
        }
        (BesselK, &[order]) if u.re.low > 0.0 => {
            function_value(BesselK, &[real(order), real(u.re.low)]).re + f64::MIN_POSITIVE
        }
        (AiryAi, _) if u.is_real() => 1.0,
        _ => f64::INFINITY,
    }
}

fn by_tangent(function: Function, orders: &[f64], u: Patch) -> Option<Patch> {
    let (c, modulus) = (u.centre(), u.modulus());
    let r = u.diameter() / 2.0 + f64::EPSILON * size(c);
    let at = |function: Function, orders: &[f64]| {
        let arguments: smallvec::SmallVec<[_; 3]> = orders.iter().map(|&order| real(order)).chain([c]).collect();
        function_value(function, &arguments)
    };
    let (p, q) = match *orders {
        [0.0] => (modulus.low.recip(), 1.0),
        [order] => (modulus.low.recip(), 1.0 + (order / modulus.low).powi(2)),
        [a, b] => (1.0 + b.abs() / modulus.low, (a.abs() / modulus.low).max(modulus.low.powi(-2))),
        _ => (0.0, modulus.high.max(1.0)),
    };
    let (lambda, reach) = (q.sqrt(), (p + q.sqrt()) * r);
    // The derivatives of a function of whole order are means of others, all of them below e^|z|.
    let is_at_origin =
        matches!(function, BesselJ | BesselI) && orders[0].fract() == 0.0 && modulus.high < 2.0 && reach > r * 4.0;
    if !is_at_origin && reach > 30.0 || function == HyperU && reach > 1.0 {
        return None;
    }
    let (y, slope) = match *orders {
        [order] => {
            let (alpha, beta) = function.recurrence();
            let sum = beta as f64 * at(function, &[order - 1.0]) + at(function, &[order + 1.0]);
            (at(function, orders), -0.5 * alpha as f64 * sum)
        }
        [a, b] => (at(function, orders), -a * at(function, &[a + 1.0, b + 1.0])),
        _ if matches!(function, AiryAi | AiryAiPrime) => (at(AiryAi, &[]), at(AiryAiPrime, &[])),
        _ => (at(AiryBi, &[]), at(AiryBiPrime, &[])),
    };
    let amplitude = size(y).max(size(slope) / lambda) + f64::MIN_POSITIVE;
    let curved = amplitude * reach.exp() * (reach * reach / 2.0).min(1.0);
    let rounding = amplitude * (SPECIAL_ERROR * (1.0 + reach) + 16.0 * f64::EPSILON * lambda * size(c));
    let (value, slope, error): (Complex64, Complex64, f64) = match function {
        AiryAiPrime | AiryBiPrime => (slope, c * y, lambda * (curved + rounding) + amplitude * reach.exp() * r * r),
        _ if is_at_origin => {
            (y, slope, curved.min(modulus.high.exp() * r * r / 2.0) + rounding.min(SPECIAL_ERROR * (size(y) + r)))
        }
        _ => (y, slope, curved + rounding),
    };
    let point = |z: Complex64| Patch::from_ball(DoubleBall::exact(z));
    let spread = Bounds::around(0.0, error);
    (value.is_finite() && slope.is_finite() && error.is_finite())
        .then(|| point(value) + point(slope) * (u - point(c)) + Patch { re: spread, im: spread, is_smooth: true })
}
