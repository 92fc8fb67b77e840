//! Complex floating-point numbers of any precision and range.
//!
//! Both parts share one exponent, so each operation is accurate relative to the modulus, to a few units of the last
//! of `bits` places. A result has the precision of its more precise operand.

use std::f64::consts::LN_2;

use dashu_int::{IBig, Word};
use num_complex::Complex64;

use super::complex;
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

/// Charges for a product or quotient of integers of these lengths.
fn charge_product(a: usize, b: usize) {
    charge((a * b / 80_000) as u64);
}

/// The rising precisions of an iteration that doubles `known` right bits up to `bits`.
pub(super) fn newton_precisions(known: usize, bits: usize) -> impl Iterator<Item = usize> {
    let steps = bits.div_ceil(known).next_power_of_two().ilog2();
    (0..steps).rev().map(move |halvings| (bits >> halvings) + 64)
}

impl LongFloat {
    fn new(re: IBig, im: IBig, exponent: i64, bits: usize) -> LongFloat {
        let longest = length(&re).max(length(&im));
        charge(6 + longest as u64 / 256);
        match longest {
            0 => LongFloat { re, im, exponent: 0, bits },
            length if length <= bits => LongFloat { re, im, exponent, bits },
            length => {
                let extra = (length - bits) as i64;
                LongFloat { re: shifted(&re, -extra), im: shifted(&im, -extra), exponent: exponent + extra, bits }
            }
        }
    }

    pub fn whole(n: i64, bits: usize) -> LongFloat {
        let zeros = n.trailing_zeros() % 64;
        LongFloat::new((n >> zeros).into(), IBig::ZERO, zeros.into(), bits)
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
        let whole = LongFloat::from_integer(p.big().into_owned(), bits);
        match q.to_i64() {
            Some(q) if q.count_ones() == 1 => whole.scaled(-i64::from(q.ilog2())),
            _ => whole.divided(&LongFloat::from_integer(q.big().into_owned(), bits)).unwrap_or(whole),
        }
    }

    pub fn from_integer(n: IBig, bits: usize) -> LongFloat {
        LongFloat::new(n, IBig::ZERO, 0, bits)
    }

    fn length(&self) -> usize {
        length(&self.re).max(length(&self.im))
    }

    /// Whether sums and products of such numbers fit `bits` places without rounding.
    pub fn is_short(&self, bits: usize) -> bool {
        self.length() + self.exponent.unsigned_abs() as usize <= bits / 3
    }

    pub fn is_power_of_two(&self) -> bool {
        self.is_real() && self.re == IBig::ONE
    }

    /// Whether the real part is above zero.
    pub fn is_right(&self) -> bool {
        self.re > IBig::ZERO
    }

    pub fn conjugate(&self) -> LongFloat {
        self.with_parts(self.re.clone(), -&self.im)
    }

    /// Returns (z, k) with self = z·2^k and z of modulus near 1, or zero.
    fn split(&self) -> (Complex64, i64) {
        let length = self.length() as i64;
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

    pub fn with_bits(&self, bits: usize) -> LongFloat {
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
        let bits = self.bits.max(other.bits);
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.with_bits(bits);
        }
        let highest = self.exponent.max(other.exponent);
        let exponent = self.exponent.min(other.exponent).max(highest - bits as i64 - 2);
        let sum = |a: &IBig, b: &IBig| shifted(a, self.exponent - exponent) + shifted(b, other.exponent - exponent);
        let im = if self.is_real() && other.is_real() { IBig::ZERO } else { sum(&self.im, &other.im) };
        LongFloat::new(sum(&self.re, &other.re), im, exponent, bits)
    }

    pub fn times(&self, other: &LongFloat) -> LongFloat {
        charge_product(length(&self.re) + length(&self.im), length(&other.re) + length(&other.im));
        let (re, im) = if self.is_real() && other.is_real() {
            (&self.re * &other.re, IBig::ZERO)
        } else {
            (&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re)
        };
        LongFloat::new(re, im, self.exponent + other.exponent, self.bits.max(other.bits))
    }

    /// `None` for the divisor zero.
    pub fn divided(&self, divisor: &LongFloat) -> Option<LongFloat> {
        if !divisor.is_real() {
            let conjugate = divisor.conjugate().with_bits(self.bits.max(divisor.bits) + 4);
            let quotient = self.times(&conjugate).divided(&divisor.times(&conjugate))?;
            return Some(quotient.with_bits(conjugate.bits - 4));
        }
        let bits = self.bits.max(divisor.bits);
        let places = (bits + divisor.length() + 2).saturating_sub(self.length());
        charge_product(if self.is_real() { 2 * bits } else { 4 * bits }, divisor.length());
        let part = |n: &IBig| (n << places) / &divisor.re;
        let exponent = self.exponent - divisor.exponent - places as i64;
        (!divisor.is_zero()).then(|| LongFloat::new(part(&self.re), part(&self.im), exponent, bits))
    }

    pub fn recip(&self) -> Option<LongFloat> {
        LongFloat::whole(1, self.bits).divided(self)
    }

    /// The root of the modulus of the real part.
    fn real_root(&self) -> LongFloat {
        let places =
            2 * self.bits + 4 - length(&self.re) + (self.exponent + length(&self.re) as i64).rem_euclid(2) as usize;
        let size = if self.is_right() { self.re.clone() } else { -&self.re };
        charge_product(2 * self.bits, self.bits + 4000);
        LongFloat::new((size << places).nth_root(2), IBig::ZERO, (self.exponent - places as i64) / 2, self.bits)
    }

    pub fn abs(&self) -> LongFloat {
        match self.is_real() {
            true if self.is_right() => self.clone(),
            true => self.negated(),
            false => self.times(&self.conjugate()).real_root(),
        }
    }

    /// The principal root.
    pub fn sqrt(&self) -> Option<LongFloat> {
        if self.is_real() {
            return Some(if self.is_right() { self.real_root() } else { self.real_root().times_i() });
        }
        let z = self.with_bits(self.bits + 8);
        let large = z.abs().plus(&z.real_part().abs()).scaled(-1).real_root();
        let small = z.imaginary_part().abs().divided(&large)?.scaled(-1);
        let root = if self.is_right() { large.plus(&small.times_i()) } else { small.plus(&large.times_i()) };
        Some(if self.im > IBig::ZERO { root } else { root.conjugate() }.with_bits(self.bits))
    }

    /// The exponential of an argument that is halved until its series is short. `None` beyond e^(±2^40).
    pub fn exp(&self) -> Option<LongFloat> {
        let magnitude = self.log2();
        if magnitude > self.bits as f64 || self.real_part().log2() > 40.0 {
            return None;
        }
        let halvings = (magnitude + (self.bits as f64).sqrt()).max(0.0) as usize;
        let bits = self.bits + halvings + 16;
        let small = self.with_bits(bits).scaled(-(halvings as i64));
        let (mut term, mut sum) = (LongFloat::whole(1, bits), LongFloat::whole(1, bits));
        for k in 1..=(bits as f64 / -small.log2()).ceil() as i64 {
            term = term.times(&small).divided(&LongFloat::whole(k, bits))?;
            sum = sum.plus(&term);
        }
        Some((0..halvings).fold(sum, |power, _| power.times(&power)).with_bits(self.bits))
    }

    /// The principal logarithm, by Newton's iteration, with an absolute error of a few units of 2^-bits.
    pub fn ln(&self) -> Option<LongFloat> {
        if self.is_real() && self.re < IBig::ZERO {
            return Some(self.negated().ln()?.plus(&LongFloat::pi(self.bits)?.times_i()));
        }
        if self.im < IBig::ZERO {
            return Some(self.conjugate().ln()?.conjugate());
        }
        let (z, k) = self.split();
        let start = LongFloat::from_complex(complex::ln(z) + k as f64 * LN_2, 64)?;
        let known = 48usize.checked_sub((k.unsigned_abs() + 1).ilog2() as usize).filter(|known| *known >= 8)?;
        let step = |log: LongFloat, bits: usize| {
            let (log, z) = (log.with_bits(bits), self.with_bits(bits));
            Some(log.plus(&z.times(&log.negated().exp()?).plus(&LongFloat::whole(-1, bits))))
        };
        Some(newton_precisions(known, self.bits).try_fold(start, step)?.with_bits(self.bits))
    }

    /// π, by the series of the Chudnovskys, each term of which gives 47 bits.
    pub fn pi(bits: usize) -> Option<LongFloat> {
        let places = bits + 64;
        let (mut term, mut sum) = (IBig::ONE << places, IBig::ZERO);
        for k in 1..=places as i64 / 47 + 1 {
            charge(10 + bits as u64 / 64);
            sum += &term * (13_591_409 + 545_140_134 * (k - 1));
            let divisor = IBig::from(k).pow(3) * (640_320i64.pow(3) / 24);
            term = term * (IBig::from(5 - 6 * k) * ((2 * k - 1) * (6 * k - 1))) / divisor;
        }
        let scale = LongFloat::whole(426_880 * 426_880 * 10_005, places).real_root().scaled(places as i64);
        Some(scale.divided(&LongFloat::from_integer(sum, places))?.with_bits(bits))
    }
}
