//! Rectangles of the complex plane, and their images under the elementary functions.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use super::Bounds;
use crate::numeric::ball::DoubleBall;

/// Holds all values that an expression takes on a set of inputs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub re: Bounds,
    pub im: Bounds,
    /// Whether the expression is shown to be analytic there: it meets no pole, crosses no cut, and has no kink.
    pub is_smooth: bool,
}

impl Patch {
    pub const UNKNOWN: Patch = Patch { re: Bounds::LINE, im: Bounds::LINE, is_smooth: false };
    pub const ONE: Patch = Patch::real(Bounds::ONE);

    pub const fn real(re: Bounds) -> Patch {
        Patch { re, im: Bounds::ZERO, is_smooth: true }
    }

    pub(in crate::numeric) fn from_ball(DoubleBall { centre, radius }: DoubleBall) -> Patch {
        let im = if centre.im == 0.0 { Bounds::ZERO } else { Bounds::around(centre.im, radius) };
        let is_finite = centre.is_finite() && radius.is_finite();
        if is_finite { Patch { re: Bounds::around(centre.re, radius), im, is_smooth: true } } else { Patch::UNKNOWN }
    }

    pub fn is_real(&self) -> bool {
        self.im == Bounds::ZERO
    }

    pub fn excludes_zero(&self) -> bool {
        self.re.excludes_zero() || self.im.excludes_zero()
    }

    pub fn modulus(&self) -> Bounds {
        let (re, im) = (self.re.abs(), self.im.abs());
        if self.is_real() { re } else { Bounds::new(re.low.hypot(im.low), re.high.hypot(im.high)).map(|r| r) }
    }

    /// At least the distance between any two members.
    pub fn diameter(&self) -> f64 {
        self.re.width() + self.im.width()
    }

    pub(super) fn centre(&self) -> Complex64 {
        Complex64::new(self.re.low.midpoint(self.re.high), self.im.low.midpoint(self.im.high))
    }

    /// The image under a function that is analytic where `is_smooth` holds.
    pub(super) fn mapped(&self, re: Bounds, im: Bounds, is_smooth: bool) -> Patch {
        Patch { re, im, is_smooth: self.is_smooth && is_smooth }
    }

    /// Without the corners that are further than `radius` from both axes.
    fn capped(self, radius: f64) -> Patch {
        let range = Bounds::new(-radius, radius);
        self.mapped(self.re.within(range), self.im.within(range), true)
    }

    pub(super) fn times_i(self) -> Patch {
        self.mapped(-self.im, self.re, true)
    }

    pub(super) fn recip(self) -> Patch {
        if self.is_real() {
            return self.mapped(self.re.recip(), Bounds::ZERO, self.excludes_zero());
        }
        let inverse = self.modulus().recip();
        let scaled = |part: Bounds| part * inverse * inverse;
        self.mapped(scaled(self.re), -scaled(self.im), self.excludes_zero()).capped(inverse.high)
    }

    pub(super) fn whole_power(self, n: u64) -> Patch {
        if self.is_real() || n == 0 {
            return self.mapped(self.re.pow(n), Bounds::ZERO, true);
        }
        let square = |z: Patch| z.mapped(z.re.pow(2) - z.im.pow(2), Bounds::point(2.0) * z.re * z.im, true);
        let step = |power: Patch, bit: u32| if n >> bit & 1 == 1 { square(power) * self } else { square(power) };
        (0..n.ilog2()).rev().fold(self, step).capped(self.modulus().pow(n).high)
    }

    pub(super) fn exp(self) -> Patch {
        let modulus = self.re.exp();
        if self.is_real() {
            return self.mapped(modulus, Bounds::ZERO, true);
        }
        self.mapped(modulus * self.im.cos(), modulus * self.im.sin(), true)
    }

    /// The principal logarithm; with `from_above`, its continuation from the negative axis.
    pub(super) fn ln(self, from_above: bool) -> Patch {
        let modulus = self.modulus().ln();
        let angle = match self {
            _ if self.is_real() && self.re.low >= 0.0 => return self.mapped(modulus, self.im, self.excludes_zero()),
            _ if from_above && self.re.high < 0.0 => (-self).ln(false).im + Bounds::PI,
            _ if self.re.low > 0.0 || self.im.excludes_zero() => {
                let edge = |re: f64| self.im.map(|im| im.atan2(re));
                edge(self.re.low).hull(edge(self.re.high))
            }
            _ => return self.mapped(modulus, Bounds::PI.hull(-Bounds::PI), false),
        };
        self.mapped(modulus, angle, !from_above || self.re.high < 0.0)
    }

    pub(super) fn sqrt(self, from_above: bool) -> Patch {
        if self.is_real() {
            return self.mapped(self.re.sqrt(), (-self.re).sqrt(), self.excludes_zero());
        }
        (self.ln(from_above) * Patch::real(Bounds::point(0.5))).exp()
    }

    pub(super) fn sin(self) -> Patch {
        self.mapped(self.re.sin() * self.im.cosh(), self.re.cos() * self.im.map(f64::sinh), true)
    }

    pub(super) fn cos(self) -> Patch {
        self.mapped(self.re.cos() * self.im.cosh(), -self.re.sin() * self.im.map(f64::sinh), true)
    }
}

impl Add for Patch {
    type Output = Patch;
    fn add(self, other: Patch) -> Patch {
        self.mapped(self.re + other.re, self.im + other.im, other.is_smooth)
    }
}

impl Neg for Patch {
    type Output = Patch;
    fn neg(self) -> Patch {
        self.mapped(-self.re, -self.im, true)
    }
}

impl Sub for Patch {
    type Output = Patch;
    fn sub(self, other: Patch) -> Patch {
        self + -other
    }
}

impl Mul for Patch {
    type Output = Patch;
    fn mul(self, other: Patch) -> Patch {
        if self.is_real() && other.is_real() {
            return self.mapped(self.re * other.re, Bounds::ZERO, other.is_smooth);
        }
        self.mapped(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re, other.is_smooth)
    }
}
