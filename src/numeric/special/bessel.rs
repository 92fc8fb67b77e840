//! Bessel functions of real order and Airy functions, by Amos's algorithm in the `complex-bessel` crate.

use std::f64::consts::FRAC_2_PI;

use complex_bessel::{self as amos, Error};
use num_complex::Complex64;

use crate::budget::charge;
use crate::expr::Function::{self, *};
use crate::numeric::complex::*;

/// Amos's error grows with the order, and with the phase of an Airy function. It is below 2e-13 up to these.
const MAX_ORDER: f64 = 100.0;
const MAX_AIRY_ARGUMENT: f64 = 40.0;
/// From here on I overflows and K underflows, at each of those orders.
const BEYOND_DOUBLES: f64 = 800.0;
/// The crate refuses huge arguments; from here on a few terms of the asymptotic series do.
const FAR_WAVES: f64 = 1e6;
/// That of the least double.
const LEAST_LOGARITHM: f64 = -745.0;

/// `None` where the crate has no value, or too rough a one.
pub(crate) fn bessel(function: Function, order: Complex64, z: Complex64) -> Option<Complex64> {
    charge(2);
    match (function, whole(order).filter(|n| n.abs() <= MAX_ORDER as i32 && z.im == 0.0)) {
        (BesselJ, Some(n)) => return Some(real(libm::jn(n, z.re))),
        (BesselY, Some(n)) if z.re > 0.0 => return Some(real(libm::yn(n, z.re))),
        _ if order.norm() > MAX_ORDER || z.re < BEYOND_DOUBLES => {}
        (BesselJ | BesselY, _) if order.im == 0.0 && z.im == 0.0 && z.re > FAR_WAVES => {
            let wave = hankel(order.re, z.re);
            return Some(real(if function == BesselJ { wave.re } else { wave.im }));
        }
        (BesselK, _) => return Some(ZERO),
        (BesselI, _) => return Some(real(f64::INFINITY)),
        _ => {}
    }
    charge(10);
    let evaluate = match function {
        BesselJ => amos::besselj,
        BesselY => amos::bessely,
        BesselI => amos::besseli,
        _ => amos::besselk,
    };
    let is_real = z.im == 0.0 && (z.re >= 0.0 || whole(order).is_some() && matches!(function, BesselJ | BesselI));
    match (order.im == 0.0 && order.re.abs() <= MAX_ORDER).then(|| evaluate(order.re, above_the_cut(z)))? {
        // The crate flushes to zero well before doubles do, and for any order at a tiny argument.
        Ok(value) if value == ZERO && function == BesselK => {
            Some(amos::besselk_scaled(order.re, z).ok()? * exp(-z / 2.0) * exp(-z / 2.0))
        }
        Ok(value)
            if value == ZERO
                && z != ZERO
                && order.re.abs() * (z.norm() / 2.0).ln() - libm::lgamma(order.re.abs() + 1.0) > LEAST_LOGARITHM =>
        {
            None
        }
        Ok(value) => Some(if is_real { real(value.re) } else { value }),
        Err(Error::InvalidInput) => Some(UNDEFINED),
        Err(_) => None,
    }
}

/// J + iY far out, by DLMF 10.17.5.
fn hankel(order: f64, x: f64) -> Complex64 {
    let ratio = |k: f64| I * (4.0 * order * order - (2.0 * k - 1.0).powi(2)) / (8.0 * k * x);
    let series = (1..=6).rev().fold(ONE, |sum, k| 1.0 + sum * ratio(f64::from(k)));
    (FRAC_2_PI / x).sqrt() * Complex64::cis(x) * cis_pi(-order / 2.0 - 0.25) * series
}

pub(crate) fn airy(function: Function, z: Complex64) -> Option<Complex64> {
    if z.im == 0.0 && 2.0 / 3.0 * z.re * z.re.sqrt() > BEYOND_DOUBLES {
        return Some(real(if matches!(function, AiryAi | AiryAiPrime) { 0.0 } else { f64::INFINITY }));
    }
    charge(10);
    let evaluate = match function {
        AiryAi => amos::airy,
        AiryBi => amos::biry,
        AiryAiPrime => amos::airyprime,
        _ => amos::biryprime,
    };
    let value = (z.im == 0.0 || z.norm() <= MAX_AIRY_ARGUMENT).then(|| evaluate(above_the_cut(z)))?.ok()?;
    (value != ZERO).then(|| if z.im == 0.0 { real(value.re) } else { value })
}

/// (v, s) with the value v·e^(sz), or v·e^(sζ) with ζ = 2z^(3/2)/3 for an Airy function. z is the last argument.
pub(crate) fn without_exponential(function: Function, arguments: &[Complex64]) -> Option<(Complex64, i64)> {
    let &z = arguments.last().filter(|z| z.re > 1.0 && arguments.iter().all(|z| z.im == 0.0))?;
    let order = arguments[0].re;
    let (value, growth) = match function {
        BesselI if order.abs() <= MAX_ORDER => (amos::besseli_scaled(order, z), 1),
        BesselK if order.abs() <= MAX_ORDER => (amos::besselk_scaled(order, z), -1),
        AiryAi => (amos::airy_scaled(z), -1),
        AiryAiPrime => (amos::airyprime_scaled(z), -1),
        AiryBi => (amos::biry_scaled(z), 1),
        AiryBiPrime => (amos::biryprime_scaled(z), 1),
        _ => return None,
    };
    Some((real(value.ok()?.re), growth))
}

/// Without the sign of a zero.
fn above_the_cut(z: Complex64) -> Complex64 {
    Complex64::new(z.re + 0.0, z.im + 0.0)
}
