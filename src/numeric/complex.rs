//! Elementary functions of complex doubles on their principal branches.
//!
//! The sign of a zero never matters: a point on a cut takes the value that mpmath gives it, which is the one that
//! follows from ln(-1) = πi. The inverse functions follow Kahan, "Branch cuts for complex elementary functions" (1987).

use std::f64::consts::PI;

use num_complex::Complex64;

pub(super) const I: Complex64 = Complex64::I;
pub(super) const ONE: Complex64 = Complex64::ONE;
pub(super) const ZERO: Complex64 = Complex64::ZERO;
/// The value of a function at a pole, or where it has none.
pub(super) const UNDEFINED: Complex64 = real(f64::NAN);

pub(super) const fn real(x: f64) -> Complex64 {
    Complex64::new(x, 0.0)
}

/// |re| + |im|: a cheap bound on the modulus.
#[inline]
pub(super) fn size(z: Complex64) -> f64 {
    z.re.abs() + z.im.abs()
}

pub(super) fn times_i(z: Complex64) -> Complex64 {
    Complex64::new(-z.im, z.re)
}

pub(super) fn over_i(z: Complex64) -> Complex64 {
    Complex64::new(z.im, -z.re)
}

/// The value of `z` if it is a whole number of moderate size.
pub(super) fn whole(z: Complex64) -> Option<i32> {
    (z.im == 0.0 && f64::from(z.re as i32) == z.re && z.re.abs() < 1e9).then_some(z.re as i32)
}

/// Drops a real or imaginary part of at most `noise`, which would pick a side of a cut at random.
#[inline]
pub(crate) fn settle(z: Complex64, noise: f64) -> Complex64 {
    if z.im.abs() <= noise {
        real(z.re)
    } else if z.re.abs() <= noise {
        Complex64::new(0.0, z.im)
    } else {
        z
    }
}

/// 1/z, without overflow in the square of the modulus.
#[inline]
pub(crate) fn recip(z: Complex64) -> Complex64 {
    if z.im == 0.0 {
        return real(1.0 / z.re);
    }
    let scale = 1.0 / size(z);
    (z * scale).inv() * scale
}

pub(crate) fn sqrt(z: Complex64) -> Complex64 {
    if z.im == 0.0 {
        return if z.re < 0.0 { Complex64::new(0.0, (-z.re).sqrt()) } else { real(z.re.sqrt()) };
    }
    let large = (0.5 * (z.norm() + z.re.abs())).sqrt();
    let small = 0.5 * z.im.abs() / large;
    let (re, im) = if z.re >= 0.0 { (large, small) } else { (small, large) };
    Complex64::new(re, im.copysign(z.im))
}

pub(crate) fn exp(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.exp()) } else { z.exp() }
}

pub(super) fn ln(z: Complex64) -> Complex64 {
    if z.im == 0.0 {
        Complex64::new(z.re.abs().ln(), if z.re < 0.0 { PI } else { 0.0 })
    } else if size(z - 1.0) < 0.5 {
        ln_1p(z - 1.0)
    } else {
        z.ln()
    }
}

/// ln(1 + z), accurate for small z.
pub(crate) fn ln_1p(z: Complex64) -> Complex64 {
    if size(z) >= 0.5 {
        return if z.im == 0.0 { ln(z + 1.0) } else { (z + 1.0).ln() };
    }
    Complex64::new(0.5 * (2.0 * z.re + z.norm_sqr()).ln_1p(), z.im.atan2(1.0 + z.re))
}

/// e^z - 1, accurate for small z.
pub(crate) fn exp_m1(z: Complex64) -> Complex64 {
    let chord = 2.0 * (0.5 * z.im).sin().powi(2);
    if z.im == 0.0 {
        real(z.re.exp_m1())
    } else {
        Complex64::new(z.re.exp_m1() * z.im.cos() - chord, z.re.exp() * z.im.sin())
    }
}

/// e^(πix), exact where 2x is whole.
pub(super) fn cis_pi(x: f64) -> Complex64 {
    let quarters = (2.0 * x).round();
    let rest = Complex64::cis(PI * (x - 0.5 * quarters));
    [rest, times_i(rest), -rest, over_i(rest)][quarters.rem_euclid(4.0) as usize % 4]
}

/// sin(πz), accurate near its zeros.
pub(super) fn sin_pi(z: Complex64) -> Complex64 {
    let turn = cis_pi(z.re);
    Complex64::new(turn.im * (PI * z.im).cosh(), turn.re * (PI * z.im).sinh())
}

pub(crate) fn pow(z: Complex64, w: Complex64) -> Complex64 {
    if z.im == 0.0 && w.im == 0.0 {
        let modulus = z.re.abs().powf(w.re);
        if z.re < 0.0 { cis_pi(w.re) * modulus } else { real(modulus) }
    } else if z == ZERO {
        if w.re > 0.0 { ZERO } else { UNDEFINED }
    } else if w.im == 0.0 {
        cis_pi(z.arg() / PI * w.re) * z.norm().powf(w.re)
    } else {
        exp(w * ln(z))
    }
}

pub(super) fn sin(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.sin()) } else { z.sin() }
}

pub(super) fn cos(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.cos()) } else { z.cos() }
}

pub(super) fn sinh(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.sinh()) } else { z.sinh() }
}

pub(super) fn cosh(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.cosh()) } else { z.cosh() }
}

pub(super) fn tan(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.tan()) } else { over_i(tanh(times_i(z))) }
}

pub(super) fn tanh(z: Complex64) -> Complex64 {
    if z.im == 0.0 || z.re.abs() > 300.0 {
        return real(z.re.tanh());
    }
    let (slope, sinh) = (z.im.tan(), z.re.sinh());
    let secant_squared = 1.0 + slope * slope;
    Complex64::new(secant_squared * z.re.cosh() * sinh, slope) / (1.0 + secant_squared * sinh * sinh)
}

pub(super) fn asin(z: Complex64) -> Complex64 {
    if z.im == 0.0 && z.re.abs() <= 1.0 {
        return real(z.re.asin());
    }
    let (minus, plus) = (sqrt(1.0 - z), sqrt(1.0 + z));
    Complex64::new(z.re.atan2((minus * plus).re), libm::asinh((minus.conj() * plus).im))
}

pub(super) fn acos(z: Complex64) -> Complex64 {
    if z.im == 0.0 && z.re.abs() <= 1.0 {
        return real(z.re.acos());
    }
    let (minus, plus) = (sqrt(1.0 - z), sqrt(1.0 + z));
    Complex64::new(2.0 * minus.re.atan2(plus.re), libm::asinh((plus.conj() * minus).im))
}

pub(super) fn atan(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(z.re.atan()) } else { over_i(atanh(times_i(z))) }
}

pub(super) fn asinh(z: Complex64) -> Complex64 {
    if z.im == 0.0 { real(libm::asinh(z.re)) } else { over_i(asin(times_i(z))) }
}

pub(super) fn acosh(z: Complex64) -> Complex64 {
    let (minus, plus) = (sqrt(z - 1.0), sqrt(z + 1.0));
    Complex64::new(libm::asinh((minus.conj() * plus).re), 2.0 * minus.im.atan2(plus.re))
}

pub(super) fn atanh(z: Complex64) -> Complex64 {
    if z.im == 0.0 && z.re.abs() <= 1.0 { real(libm::atanh(z.re)) } else { 0.5 * (ln_1p(z) - ln_1p(-z)) }
}
