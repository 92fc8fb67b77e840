//! Real floating-point numbers with a fixed number of limbs. The exponent counts whole limbs, so nothing is shifted
//! by bits, and the highest limb may hold a single one.

use std::ops::{Add, Mul, Neg, Sub};

pub(super) const MAX_LIMBS: usize = 17;
const LIMB: f64 = 18_446_744_073_709_551_616.0;

/// The number of limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Low = 5,
    High = MAX_LIMBS as isize,
}

impl Precision {
    /// Each operation is right to these.
    pub(crate) fn bits(self) -> f64 {
        64.0 * (self as usize - 1) as f64
    }

    /// The steps of an iteration that doubles the right bits of a double.
    fn newton_steps(self) -> u32 {
        if self == Precision::Low { 3 } else { 5 }
    }
}

/// ±Σ limbs[k]·2^(64·(exponent - k)). The first limb is 0 only in zero.
#[derive(Clone, Copy)]
pub(super) struct WideFloat {
    limbs: [u64; MAX_LIMBS],
    exponent: i64,
    is_negative: bool,
    pub precision: Precision,
}

impl WideFloat {
    pub fn zero(precision: Precision) -> WideFloat {
        WideFloat { limbs: [0; MAX_LIMBS], exponent: 0, is_negative: false, precision }
    }

    /// The number with these limbs, cut to the precision.
    pub fn new(limbs: &[u64], exponent: i64, is_negative: bool, precision: Precision) -> WideFloat {
        let mut number = WideFloat::zero(precision);
        if let Some(first) = limbs.iter().position(|&limb| limb != 0) {
            let count = (limbs.len() - first).min(precision as usize);
            number.limbs[..count].copy_from_slice(&limbs[first..][..count]);
            (number.exponent, number.is_negative) = (exponent - first as i64, is_negative);
        }
        number
    }

    /// n·2^places.
    pub fn dyadic(n: i64, places: i64, precision: Precision) -> WideFloat {
        let shifted = u128::from(n.unsigned_abs()) << places.rem_euclid(64);
        WideFloat::new(&[(shifted >> 64) as u64, shifted as u64], places.div_euclid(64) + 1, n < 0, precision)
    }

    /// x·2^places, for a finite x.
    pub fn from_double(x: f64, places: i64, precision: Precision) -> WideFloat {
        let (fraction, exponent) = libm::frexp(x);
        WideFloat::dyadic(libm::ldexp(fraction, 53) as i64, i64::from(exponent) - 53 + places, precision)
    }

    pub fn with_precision(self, precision: Precision) -> WideFloat {
        WideFloat::new(&self.limbs, self.exponent, self.is_negative, precision)
    }

    pub fn is_zero(&self) -> bool {
        self.limbs[0] == 0
    }

    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// The limbs up to the last that is not 0.
    fn digits(&self) -> &[u64] {
        &self.limbs[..self.limbs[..self.precision as usize].iter().rposition(|&limb| limb != 0).map_or(0, |k| k + 1)]
    }

    /// Whether sums and products of such numbers need no rounding.
    pub fn is_short(&self) -> bool {
        self.digits().len() <= 2 && self.exponent.abs() <= 1
    }

    /// (m, k) with self = m·2^k, where k is even.
    pub fn split(&self) -> (f64, i64) {
        let size = self.limbs[0] as f64 + self.limbs[1] as f64 / LIMB;
        (if self.is_negative { -size } else { size }, 64 * self.exponent)
    }

    /// self·2^places as a double.
    pub fn to_double(self, places: i64) -> f64 {
        let (size, own) = self.split();
        libm::ldexp(size, (own + places).clamp(-10_000, 10_000) as i32)
    }

    pub fn log2(&self) -> f64 {
        let (size, places) = self.split();
        size.abs().log2() + places as f64
    }

    /// self·2^places.
    pub fn scaled(self, places: i64) -> WideFloat {
        self * WideFloat::dyadic(1, places, self.precision)
    }

    pub fn over(self, divisor: u64) -> WideFloat {
        let (mut quotient, mut rest) = ([0; MAX_LIMBS + 1], 0u128);
        for (k, limb) in quotient[..=self.precision as usize].iter_mut().enumerate() {
            let part = rest << 64 | u128::from(self.limbs.get(k).copied().unwrap_or(0));
            *limb = (part / u128::from(divisor)) as u64;
            rest = part - u128::from(*limb) * u128::from(divisor);
        }
        WideFloat::new(&quotient, self.exponent, self.is_negative, self.precision)
    }

    fn one(&self) -> WideFloat {
        WideFloat::dyadic(1, 0, self.precision)
    }

    /// By Newton's iteration, for a number other than zero.
    pub fn recip(self) -> WideFloat {
        let (size, places) = self.split();
        let start = WideFloat::from_double(size.recip(), -places, self.precision);
        (0..self.precision.newton_steps()).fold(start, |r, _| r + r * (self.one() - self * r))
    }

    /// The root of the modulus, by Newton's iteration for its reciprocal.
    pub fn sqrt(self) -> WideFloat {
        if self.is_zero() {
            return self;
        }
        let square = WideFloat { is_negative: false, ..self };
        let (size, places) = square.split();
        let start = WideFloat::from_double(size.sqrt().recip(), -places / 2, self.precision);
        let step = |r: WideFloat, _| r + (r * (self.one() - square * r * r)).scaled(-1);
        square * (0..self.precision.newton_steps()).fold(start, step)
    }

    pub fn floor(self) -> WideFloat {
        let whole = (self.exponent + 1).clamp(0, MAX_LIMBS as i64) as usize;
        let cut = WideFloat::new(&self.limbs[..whole], self.exponent, self.is_negative, self.precision);
        if self.is_negative && self.digits().len() > whole { cut - self.one() } else { cut }
    }
}

impl Neg for WideFloat {
    type Output = WideFloat;

    fn neg(self) -> WideFloat {
        WideFloat { is_negative: !self.is_negative && !self.is_zero(), ..self }
    }
}

/// The error is relative to the larger operand.
impl Add for WideFloat {
    type Output = WideFloat;

    #[inline(never)]
    fn add(self, other: WideFloat) -> WideFloat {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let is_larger = (self.exponent, &self.limbs) >= (other.exponent, &other.limbs);
        let (large, small) = if is_larger { (&self, &other) } else { (&other, &self) };
        let (count, gap) = (self.precision as usize, (large.exponent - small.exponent).min(99) as usize);
        let (mut sum, mut carry) = ([0; MAX_LIMBS + 1], 0i128);
        for k in (0..count).rev() {
            let term = i128::from(k.checked_sub(gap).map_or(0, |k| small.limbs[k]));
            carry += i128::from(large.limbs[k]) + if large.is_negative == small.is_negative { term } else { -term };
            (sum[k + 1], carry) = (carry as u64, carry >> 64);
        }
        sum[0] = carry as u64;
        WideFloat::new(&sum[..=count], large.exponent + 1, large.is_negative, self.precision)
    }
}

impl Sub for WideFloat {
    type Output = WideFloat;

    fn sub(self, other: WideFloat) -> WideFloat {
        self + -other
    }
}

impl Mul for WideFloat {
    type Output = WideFloat;

    /// Products of limbs that lie two places below the last are left out.
    #[inline(never)]
    fn mul(self, other: WideFloat) -> WideFloat {
        let (a, b, count) = (self.digits(), other.digits(), self.precision as usize + 2);
        let mut product = [0; MAX_LIMBS + 3];
        // Plain loops stay quick in a build with little optimisation.
        let mut j = a.len();
        while j > 0 {
            j -= 1;
            let (mut k, mut carry) = (b.len().min(count - j), 0u128);
            while k > 0 {
                k -= 1;
                carry += u128::from(a[j]) * u128::from(b[k]) + u128::from(product[j + k + 1]);
                (product[j + k + 1], carry) = (carry as u64, carry >> 64);
            }
            product[j] = carry as u64;
        }
        let exponent = self.exponent + other.exponent + 1;
        WideFloat::new(&product[..=count], exponent, self.is_negative != other.is_negative, self.precision)
    }
}
