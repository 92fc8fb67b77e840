//! Complex floating-point numbers of any precision and range.
//!
//! Both parts share one exponent, so each operation is accurate relative to the modulus, to a few units of the last
//! of `bits` places.

use std::f64::consts::{LN_2, PI};

use dashu_int::{IBig, Word};
use num_complex::Complex64;

use super::complex::{self, ONE, real};
use crate::budget::charge;
use crate::number::Rational;

/// (re + i·im)·2^exponent.
#[derive(Clone, Debug)]
pub(super) struct LongFloat {
    re: IBig,
    im: IBig,
    exponent: i64,
    bits: usize,
}

fn length(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

/// n·2^places, rounded to the nearest integer.
fn shifted(n: &IBig, places: i64) -> IBig {
    if places >= 0 { n << places as usize } else { ((n >> (-places - 1) as usize) + 1) >> 1usize }
}

impl LongFloat {
    fn new(re: IBig, im: IBig, exponent: i64, bits: usize) -> LongFloat {
        charge(6 + (bits / 64 + bits * bits / 40_000) as u64);
        match length(&re).max(length(&im)) {
            0 => LongFloat { re, im, exponent: 0, bits },
            length if length <= bits => LongFloat { re, im, exponent, bits },
            length => {
                let extra = (length - bits) as i64;
                LongFloat { re: shifted(&re, -extra), im: shifted(&im, -extra), exponent: exponent + extra, bits }
            }
        }
    }

    pub fn whole(n: i64, bits: usize) -> LongFloat {
        LongFloat::new(n.into(), IBig::ZERO, 0, bits)
    }

    /// `None` unless `z` is finite.
    pub fn from_complex(z: Complex64, bits: usize) -> Option<LongFloat> {
        let part = |x: f64| {
            let (fraction, exponent) = libm::frexp(x);
            LongFloat::whole(libm::ldexp(fraction, 53) as i64, bits).scaled(i64::from(exponent) - 53)
        };
        z.is_finite().then(|| part(z.re).plus(&part(z.im).times_i()))
    }

    pub fn from_rational(value: &Rational, bits: usize) -> LongFloat {
        let (p, q) = (value.numerator(), value.denominator());
        let places = if q.is_one() { 0 } else { bits + q.bits() as usize };
        LongFloat::new((&*p.big() << places) / &*q.big(), IBig::ZERO, -(places as i64), bits)
    }

    /// Returns (z, k) with self = z·2^k and z of modulus near 1, or zero.
    fn split(&self) -> (Complex64, i64) {
        let length = length(&self.re).max(length(&self.im)) as i64;
        let part = |n: &IBig| {
            let extra = (self::length(n) as i64 - 100).max(0);
            libm::ldexp(shifted(n, -extra).to_f64().value(), (extra - length) as i32)
        };
        (Complex64::new(part(&self.re), part(&self.im)), self.exponent + length)
    }

    pub fn to_complex(&self) -> Complex64 {
        let (z, k) = self.split();
        let k = k.clamp(-100_000, 100_000) as i32;
        Complex64::new(libm::ldexp(z.re, k), libm::ldexp(z.im, k))
    }

    pub fn bits(&self) -> usize {
        self.bits
    }

    /// The binary logarithm of the modulus.
    pub fn log2(&self) -> f64 {
        let (z, k) = self.split();
        0.5 * z.norm_sqr().log2() + k as f64
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    fn with_parts(&self, re: IBig, im: IBig) -> LongFloat {
        LongFloat::new(re, im, self.exponent, self.bits)
    }

    fn with_bits(&self, bits: usize) -> LongFloat {
        LongFloat::new(self.re.clone(), self.im.clone(), self.exponent, bits)
    }

    /// self·2^places.
    pub fn scaled(mut self, places: i64) -> LongFloat {
        self.exponent += places;
        self
    }

    pub fn real_part(&self) -> LongFloat {
        self.with_parts(self.re.clone(), IBig::ZERO)
    }

    pub fn imaginary_part(&self) -> LongFloat {
        self.with_parts(self.im.clone(), IBig::ZERO)
    }

    pub fn negated(&self) -> LongFloat {
        self.with_parts(-&self.re, -&self.im)
    }

    pub fn times_i(&self) -> LongFloat {
        self.with_parts(-&self.im, self.re.clone())
    }

    /// The greatest integer that is at most the real part.
    pub fn floor(&self) -> LongFloat {
        let places = (-self.exponent).max(0);
        LongFloat::new(&self.re >> places as usize, IBig::ZERO, self.exponent + places, self.bits)
    }

    pub fn plus(&self, other: &LongFloat) -> LongFloat {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let highest = self.exponent.max(other.exponent);
        let exponent = self.exponent.min(other.exponent).max(highest - self.bits as i64 - 2);
        let sum = |a: &IBig, b: &IBig| shifted(a, self.exponent - exponent) + shifted(b, other.exponent - exponent);
        LongFloat::new(sum(&self.re, &other.re), sum(&self.im, &other.im), exponent, self.bits)
    }

    pub fn times(&self, other: &LongFloat) -> LongFloat {
        let (re, im) = if self.is_real() && other.is_real() {
            (&self.re * &other.re, IBig::ZERO)
        } else {
            (&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re)
        };
        LongFloat::new(re, im, self.exponent + other.exponent, self.bits)
    }

    fn over(&self, divisor: &IBig) -> LongFloat {
        let places = (self.bits + length(divisor) + 2).saturating_sub(length(&self.re).max(length(&self.im)));
        let part = |n: &IBig| (n << places) / divisor;
        LongFloat::new(part(&self.re), part(&self.im), self.exponent - places as i64, self.bits)
    }

    pub fn recip(&self) -> Option<LongFloat> {
        let conjugate = LongFloat::new(self.re.clone(), -&self.im, -self.exponent, self.bits);
        (!self.is_zero()).then(|| conjugate.over(&(&self.re * &self.re + &self.im * &self.im)))
    }

    /// The principal root, by Newton's iteration from its value in doubles.
    pub fn sqrt(&self) -> Option<LongFloat> {
        if self.is_zero() {
            return Some(self.clone());
        }
        let (z, k) = self.split();
        let start = complex::sqrt(z * (1 + k.rem_euclid(2)) as f64);
        let root = LongFloat::from_complex(start, self.bits)?.scaled(k.div_euclid(2));
        self.newton_steps().try_fold(root, |root, _| Some(root.plus(&self.times(&root.recip()?)).scaled(-1)))
    }

    /// As many steps as double 48 correct bits up to the precision.
    pub fn newton_steps(&self) -> std::ops::RangeInclusive<u32> {
        0..=(self.bits / 48).max(1).ilog2()
    }

    /// The exponential of an argument that is halved until its series is short. `None` beyond e^(±2^40).
    pub fn exp(&self) -> Option<LongFloat> {
        let magnitude = self.log2();
        if magnitude > self.bits as f64 || self.real_part().log2() > 40.0 {
            return None;
        }
        let halvings = (magnitude + (self.bits as f64).sqrt()).max(0.0) as usize;
        let bits = self.bits + halvings + 8;
        let small = self.with_bits(bits).scaled(-(halvings as i64));
        let (mut term, mut sum) = (LongFloat::whole(1, bits), LongFloat::whole(1, bits));
        for k in 1..=(bits as f64 / -small.log2()).ceil() as i64 {
            term = term.times(&small).over(&k.into());
            sum = sum.plus(&term);
        }
        Some((0..halvings).fold(sum, |power, _| power.times(&power)).with_bits(self.bits))
    }

    /// The principal logarithm, by Newton's iteration, with an absolute error of a few units of 2^-bits.
    pub fn ln(&self) -> Option<LongFloat> {
        if self.is_real() && self.re < IBig::ZERO {
            return Some(self.negated().ln()?.plus(&LongFloat::pi(self.bits)?.times_i()));
        }
        let (z, k) = self.split();
        let start = LongFloat::from_complex(complex::ln(z) + k as f64 * LN_2, self.bits)?;
        let steps = 0..=self.newton_steps().end() + u32::from(k.abs() > 16);
        let minus_one = LongFloat::from_complex(-ONE, self.bits)?;
        steps.into_iter().try_fold(start, |log, _| Some(log.plus(&self.times(&log.negated().exp()?).plus(&minus_one))))
    }

    /// π, as the fixed point of x + sin x.
    pub fn pi(bits: usize) -> Option<LongFloat> {
        let start = LongFloat::from_complex(real(PI), bits)?;
        start.newton_steps().try_fold(start.clone(), |x, _| Some(x.plus(&x.times_i().exp()?.imaginary_part())))
    }
}
