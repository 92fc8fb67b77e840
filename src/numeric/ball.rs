//! Values with a running bound on their error, to first order: the common interface, and the kind held in doubles.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::complex::{self, UNDEFINED, ZERO, real, settle, size};
use super::functions::unary_value;
use crate::expr::Function::{self, *};
use crate::number::Rational;

/// A complex centre and a radius. A ball without a value has a radius that is infinite or NaN.
///
/// Before a function with a cut, a part of the centre that is smaller than the radius is dropped as rounding noise.
/// That guesses a side of the cut. Whoever needs certainty asks `LongBall::doubts` or `axis::trusted_axis`.
pub(super) trait Ball: Clone {
    fn from_double(ball: DoubleBall, bits: usize) -> Self;
    fn to_double(&self) -> DoubleBall;
    fn rational(value: &Rational, bits: usize) -> Self;
    fn pi(bits: usize) -> Self;
    /// The binary logarithms of the modulus and of the radius.
    fn log2(&self) -> (f64, f64);
    /// The same centre with the radius 2^`log2`.
    fn with_radius(&self, log2: f64) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn recip(&self) -> Self;
    fn sqrt(&self) -> Self;
    fn exp(&self) -> Self;
    fn pow(&self, exponent: &Self) -> Self;
    fn real_part(&self) -> Self;
    fn elementary(&self, function: Function) -> Self;

    /// A special function at the precision of this kind of ball, if that is more than that of doubles.
    fn special(_function: Function, _arguments: &[&Self], _bits: usize) -> Option<Self> {
        None
    }

    /// The decimal that a double spells.
    fn decimal(value: f64, bits: usize) -> Self {
        let radius = if is_its_decimal(value) { 0.0 } else { 0.5 * ROUNDING * value.abs() + f64::MIN_POSITIVE };
        Self::from_double(DoubleBall { centre: real(value), radius }, bits)
    }

    /// Whether the real part is above zero throughout the ball.
    fn is_right_of_zero(&self) -> bool {
        let ball = self.to_double();
        ball.centre.re > ball.radius
    }

    /// Whether the value is real and above zero, if the ball tells. An imaginary part within the radius is noise.
    fn is_positive(&self) -> Option<bool> {
        let (imaginary, noise) = self.minus(&self.real_part()).log2();
        let is_zero = self.log2() == (f64::NEG_INFINITY, f64::NEG_INFINITY);
        if is_zero || imaginary > noise + 2.0 || self.negated().is_right_of_zero() {
            return Some(false);
        }
        self.is_right_of_zero().then_some(true)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }
}

/// Whether the double is plainly equal to its shortest decimal, by having at most 15 digits.
pub(super) fn is_its_decimal(value: f64) -> bool {
    value.abs() < 1e15 && value.fract() == 0.0 || value.abs() < 1e5 && (1024.0 * value).fract() == 0.0
}

/// The function g with f(z) = g(1/z).
pub(super) fn of_reciprocal(f: Function) -> Option<Function> {
    Some(match f {
        Acot => Atan,
        Asec => Acos,
        Acsc => Asin,
        Acoth => Atanh,
        Asech => Acosh,
        Acsch => Asinh,
        _ => return None,
    })
}

/// The relative error of one rounded operation, and of one call of an elementary function.
const ROUNDING: f64 = f64::EPSILON;
const CALL_ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Covers underflow.
const TINY: f64 = 1e-300;

#[derive(Clone, Copy, Debug)]
pub(super) struct DoubleBall {
    pub centre: Complex64,
    pub radius: f64,
}

impl DoubleBall {
    pub const UNDEFINED: DoubleBall = DoubleBall { centre: UNDEFINED, radius: f64::INFINITY };

    pub fn exact(centre: Complex64) -> DoubleBall {
        DoubleBall { centre, radius: 0.0 }
    }

    /// Whether the centre is finite, and has at most this relative error.
    pub fn is_within(&self, tolerance: f64) -> bool {
        self.centre.is_finite() && self.radius <= tolerance * size(self.centre)
    }

    /// Without the noise of a value that is real or imaginary. A wide ball cannot tell its side of a cut.
    #[inline]
    pub fn settled(&self) -> DoubleBall {
        if self.centre.im == 0.0 {
            return *self;
        }
        let centre = settle(self.centre, self.radius);
        DoubleBall {
            centre,
            radius: if centre == self.centre || self.is_within(1e-7) { self.radius } else { f64::INFINITY },
        }
    }

    /// The ball round `centre`, the value of a function with this `slope` in a disc of radius `reach` round `self`.
    #[inline]
    fn image(&self, centre: Complex64, slope: f64, reach: f64) -> DoubleBall {
        let spread = if self.radius == 0.0 {
            0.0
        } else if self.radius < 0.25 * reach {
            slope * self.radius * (1.0 + 4.0 * self.radius / reach)
        } else {
            f64::INFINITY
        };
        DoubleBall { centre, radius: spread + CALL_ROUNDING * size(centre) }
    }
}

impl Ball for DoubleBall {
    fn from_double(ball: DoubleBall, _: usize) -> Self {
        ball
    }

    fn to_double(&self) -> DoubleBall {
        *self
    }

    fn rational(value: &Rational, _: usize) -> Self {
        let x = value.to_f64();
        let is_exact = value.words().is_some_and(|(p, q)| p.unsigned_abs() < 1 << 53 && q.count_ones() == 1);
        DoubleBall { centre: real(x), radius: if is_exact { 0.0 } else { ROUNDING * x.abs() + TINY } }
    }

    fn pi(_: usize) -> Self {
        DoubleBall { centre: real(PI), radius: ROUNDING }
    }

    fn log2(&self) -> (f64, f64) {
        (size(self.centre).log2(), self.radius.log2())
    }

    fn with_radius(&self, log2: f64) -> Self {
        DoubleBall { centre: self.centre, radius: log2.exp2() }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let centre = self.centre + other.centre;
        DoubleBall { centre, radius: self.radius + other.radius + 0.5 * ROUNDING * size(centre) }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let (a, b) = (size(self.centre), size(other.centre));
        let radius = a * other.radius + (b + other.radius) * self.radius + ROUNDING * a * b + TINY;
        DoubleBall { centre: self.centre * other.centre, radius }
    }

    fn negated(&self) -> Self {
        DoubleBall { centre: -self.centre, radius: self.radius }
    }

    #[inline]
    fn recip(&self) -> Self {
        let centre = complex::recip(self.centre);
        let relative = self.radius * size(centre);
        DoubleBall {
            centre,
            radius: if relative < 0.25 {
                (relative * (1.0 + 2.0 * relative) + ROUNDING) * size(centre) + f64::MIN_POSITIVE
            } else {
                f64::INFINITY
            },
        }
    }

    #[inline]
    fn sqrt(&self) -> Self {
        let z = self.settled();
        let centre = complex::sqrt(z.centre);
        let spread = if z.radius < 0.25 * size(z.centre) { z.radius / size(centre) } else { 4.0 * z.radius.sqrt() };
        DoubleBall { centre, radius: spread + ROUNDING * size(centre) }
    }

    fn exp(&self) -> Self {
        let centre = complex::exp(self.centre);
        if self.centre.re + self.radius < -700.0 {
            return DoubleBall { centre, radius: TINY };
        }
        self.image(centre, size(centre), 1.0)
    }

    fn pow(&self, exponent: &Self) -> Self {
        let (z, w) = (self.settled(), exponent);
        let centre = complex::pow(z.centre, w.centre);
        if z.centre == ZERO && w.centre.re > w.radius {
            return DoubleBall { centre, radius: z.radius.powf(w.centre.re - w.radius) };
        }
        let log_bound = f64::from(libm::ilogb(size(z.centre)).saturating_abs()) + 4.0;
        let through_exponent = (w.radius + ROUNDING * size(w.centre)) * log_bound;
        let relative = size(w.centre) * z.radius / size(z.centre) + through_exponent + CALL_ROUNDING;
        let is_narrow = relative < 0.25 && z.is_within(0.25);
        DoubleBall { centre, radius: if is_narrow { relative * size(centre) + TINY } else { f64::INFINITY } }
    }

    fn real_part(&self) -> Self {
        DoubleBall { centre: real(self.centre.re), radius: self.radius }
    }

    fn elementary(&self, function: Function) -> Self {
        if let Some(direct) = of_reciprocal(function) {
            let is_zero = self.centre == ZERO && self.radius <= TINY;
            return if is_zero {
                // A ball round zero has values on both sides of the jump.
                let centre = unary_value(function, ZERO);
                DoubleBall { centre, radius: if self.radius == 0.0 { ROUNDING * size(centre) } else { f64::INFINITY } }
            } else {
                self.recip().elementary(direct)
            };
        }
        let ball = self.settled();
        let (z, centre) = (ball.centre, unary_value(function, ball.centre));
        let (slope, reach) = match function {
            Abs => (1.0, f64::INFINITY),
            Sign if z.im == 0.0 => (0.0, size(z)),
            Sign | Ln => (1.0 / size(z), size(z)),
            Floor => (0.0, (z.re - z.re.round()).abs()),
            Sin | Cos | Sinh | Cosh => (1.0 + size(centre), 1.0),
            Tan | Tanh => (1.0 + centre.norm_sqr(), 1.0 / (1.0 + size(centre))),
            _ => {
                let gap = size(if matches!(function, Atan | Asinh) { 1.0 + z * z } else { (1.0 - z) * (1.0 + z) });
                (if matches!(function, Atan | Atanh) { 1.0 / gap } else { 1.0 / gap.sqrt() }, gap / (1.0 + size(z)))
            }
        };
        ball.image(centre, slope, reach)
    }
}
