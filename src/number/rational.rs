//! Rationals of any size.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dashu_int::{IBig, Sign};
use num_rational::Ratio;

use super::Integer;
use super::integer::word_gcd;
use crate::budget::{abandon, charge_scan};
use crate::error::Error;

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, PartialEq, Eq)]
#[doc(hidden)]
pub struct Rational(Repr);

/// `Large` holds only what `Word` cannot. The short denominator keeps an expression at 16 bytes.
#[derive(Clone)]
enum Repr {
    Word(u32, i64),
    Large(Arc<Ratio<IBig>>),
}
use Repr::{Large, Word};

impl PartialEq for Repr {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Word(q, p), Word(s, r)) => p == r && q == s,
            (Large(a), Large(b)) => are_equal(a, b),
            _ => false,
        }
    }
}
impl Eq for Repr {}

#[cold]
fn are_equal(a: &Ratio<IBig>, b: &Ratio<IBig>) -> bool {
    a.numer() == b.numer() && a.denom() == b.denom()
}

impl Rational {
    pub const ZERO: Rational = Rational::whole(0);
    pub const ONE: Rational = Rational::whole(1);
    pub const HALF: Rational = Rational(Word(2, 1));

    pub(crate) const fn whole(n: i64) -> Rational {
        Rational(Word(1, n))
    }

    /// The reduced fraction; the denominator must not be zero.
    pub(crate) fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        Rational::quotient(numerator.into(), denominator.into())
    }

    #[inline(never)]
    fn quotient(p: Integer, q: Integer) -> Rational {
        if q.is_zero() {
            abandon(Error::DivisionByZero);
        }
        if let (Some(p), Some(q @ 1..)) = (p.to_i64(), q.to_i64())
            && let Some(small) = Rational::from_words(p, q.unsigned_abs())
        {
            return small;
        }
        let common = if q.is_negative() { -p.gcd(&q) } else { p.gcd(&q) };
        if common.is_one() { Rational::reduced(p, q) } else { Rational::reduced(p / &common, q / &common) }
    }

    #[inline(never)]
    fn reduced(p: Integer, q: Integer) -> Rational {
        match (p.to_i64(), q.to_i64().and_then(|q| u32::try_from(q).ok())) {
            (Some(p), Some(q)) => Rational(Word(q, p)),
            _ => Rational(Large(Arc::new(Ratio::new_raw(p.big().into_owned(), q.big().into_owned())))),
        }
    }

    #[inline(never)]
    fn from_words(p: i64, q: u64) -> Option<Rational> {
        let common = word_gcd(p.unsigned_abs(), q);
        let (p, q) = if common == 1 { (p, q) } else { (p / i64::try_from(common).ok()?, q / common) };
        Some(Rational(Word(u32::try_from(q).ok()?, p)))
    }

    /// The exact decimal that the shortest spelling of a finite double denotes: 0.1 gives 1/10.
    pub(crate) fn from_decimal(value: f64) -> Option<Rational> {
        let text = format!("{value:e}");
        let (mantissa, exponent) = text.split_once('e')?;
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: Integer = format!("{whole}{decimals}").parse().ok()?;
        Some(Rational::from(digits) * Rational::whole(10).pow(exponent.parse::<i64>().ok()? - decimals.len() as i64))
    }

    #[inline]
    pub fn numerator(&self) -> Integer {
        match &self.0 {
            Word(_, p) => (*p).into(),
            Large(r) => copied(r.numer()),
        }
    }

    #[inline]
    pub fn denominator(&self) -> Integer {
        match &self.0 {
            Word(q, _) => i64::from(*q).into(),
            Large(r) => copied(r.denom()),
        }
    }

    /// Numerator and denominator, if both are small.
    #[inline]
    pub(crate) fn words(&self) -> Option<(i64, i64)> {
        match self.0 {
            Word(q, p) => Some((p, q.into())),
            Large(_) => None,
        }
    }

    /// The value, if it is an integer that fits a machine word.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Word(1, n) => Some(n),
            _ => None,
        }
    }

    /// The value as a double, within two units in the last place.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Word(q, p) => *p as f64 / f64::from(*q),
            Large(r) => self.large_to_f64(r),
        }
    }

    #[cold]
    fn large_to_f64(&self, r: &Ratio<IBig>) -> f64 {
        // In words of 64 bits, so that the work is the same on every processor.
        let words = |n: &IBig| size_of_val(n.as_sign_words().1).div_ceil(8);
        charge_scan(words(r.numer()).max(words(r.denom())));
        let shift = 80 + self.denominator().bits() as i64 - self.numerator().bits() as i64;
        let scaled = (r.numer() << shift.max(0) as usize) / (r.denom() << (-shift).max(0) as usize);
        libm::scalbn(scaled.to_f64().value(), (-shift).clamp(-5000, 5000) as i32)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Word(_, 0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Word(1, 1))
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Word(q, _) => *q == 1,
            Large(r) => r.denom().is_one(),
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Word(_, p) => *p < 0,
            Large(r) => r.numer().sign() == Sign::Negative,
        }
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub fn abs(&self) -> Rational {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Integer {
        match self.0 {
            Word(q, p) => p.div_euclid(q.into()).into(),
            Large(_) => self.numerator().div_rem_euclid(&self.denominator()).0,
        }
    }

    /// The longer of numerator and denominator, in bits.
    pub(crate) fn bits(&self) -> u64 {
        self.numerator().bits().max(self.denominator().bits())
    }

    /// The largest positive rational of which both are whole multiples.
    pub(crate) fn gcd(&self, other: &Rational) -> Rational {
        if let (&Word(q, p), &Word(s, r)) = (&self.0, &other.0)
            && let Ok(above) = i64::try_from(word_gcd(p.unsigned_abs(), r.unsigned_abs()))
            && let Some(below) = q.checked_mul(s / word_gcd(q.into(), s.into()) as u32)
        {
            return Rational(Word(below, above));
        }
        Rational::reduced(self.numerator().gcd(&other.numerator()), self.denominator().lcm(&other.denominator()))
    }

    pub(crate) fn recip(&self) -> Rational {
        if let Word(q, p) = self.0
            && let Ok(magnitude @ 1..) = u32::try_from(p.unsigned_abs())
        {
            return Rational(Word(magnitude, i64::from(q) * p.signum()));
        }
        self.large_recip()
    }

    #[cold]
    fn large_recip(&self) -> Rational {
        match self.numerator() {
            p if p.is_zero() => abandon(Error::DivisionByZero),
            p if p.is_negative() => Rational::reduced(-self.denominator(), -p),
            p => Rational::reduced(self.denominator(), p),
        }
    }

    /// The power, or `None` if it would be past the size limit.
    pub(crate) fn checked_pow(&self, exponent: i64) -> Option<Rational> {
        let base = if exponent < 0 { self.recip() } else { self.clone() };
        let in_words = || {
            let (Word(q, p), Ok(count)) = (&base.0, u32::try_from(exponent.unsigned_abs())) else { return None };
            Some(Rational(Word(q.checked_pow(count)?, p.checked_pow(count)?)))
        };
        in_words().or_else(|| Rational::large_power(&base, exponent))
    }

    /// base^|exponent|.
    #[cold]
    fn large_power(base: &Rational, exponent: i64) -> Option<Rational> {
        let count = match (base.bits(), exponent.unsigned_abs()) {
            (_, 0) => 0,
            (1, count) => 2 - count % 2,
            (bits, count) => Some(count).filter(|count| count.saturating_mul(bits - 1) <= super::MAX_BITS)?,
        } as u32;
        Some(Rational::reduced(base.numerator().pow(count), base.denominator().pow(count)))
    }

    pub(crate) fn pow(&self, exponent: i64) -> Rational {
        self.checked_pow(exponent).unwrap_or_else(|| abandon(Error::TooLarge("a power has too many digits")))
    }

    /// The n-th root of the absolute value, if it is rational.
    pub(crate) fn exact_root(&self, n: u32) -> Option<Rational> {
        let root = |value: Integer| Some(value.root(n)).filter(|root| root.pow(n) == value.abs());
        Some(Rational::reduced(root(self.numerator())?, root(self.denominator())?))
    }

    #[inline]
    fn plus(&self, other: &Rational) -> Rational {
        let words = || match (&self.0, &other.0) {
            (Word(1, p), Word(1, r)) => p.checked_add(*r).map(Rational::whole),
            (&Word(q, p), &Word(s, r)) => {
                let sum = p.checked_mul(s.into())?.checked_add(r.checked_mul(q.into())?)?;
                Rational::from_words(sum, u64::from(q) * u64::from(s))
            }
            _ => None,
        };
        words().unwrap_or_else(|| self.large_sum(other))
    }

    #[inline]
    fn times(&self, other: &Rational) -> Rational {
        let words = || match (&self.0, &other.0) {
            (Word(1, p), Word(1, r)) => p.checked_mul(*r).map(Rational::whole),
            (&Word(q, p), &Word(s, r)) => Rational::from_words(p.checked_mul(r)?, u64::from(q) * u64::from(s)),
            _ => None,
        };
        words().unwrap_or_else(|| self.large_product(other))
    }

    #[cold]
    fn large_sum(&self, other: &Rational) -> Rational {
        let (q, s) = (self.denominator(), other.denominator());
        let common = q.gcd(&s);
        let sum = self.numerator() * (&s / &common) + other.numerator() * (&q / &common);
        let cancelled = sum.gcd(&common);
        if sum.is_zero() { Rational::ZERO } else { Rational::reduced(sum / &cancelled, q / common * (s / cancelled)) }
    }

    #[cold]
    fn large_product(&self, other: &Rational) -> Rational {
        let (p, q, r, s) = (self.numerator(), self.denominator(), other.numerator(), other.denominator());
        let (first, second) = (p.gcd(&s), r.gcd(&q));
        Rational::reduced((p / &first) * (r / &second), (q / second) * (s / first))
    }
}

#[cold]
fn copied(part: &IBig) -> Integer {
    part.clone().into()
}

binary_operator!(Rational, Add add, AddAssign add_assign, |a, b| a.plus(b));
binary_operator!(Rational, Sub sub, SubAssign sub_assign, |a, b| a.plus(&-b));
binary_operator!(Rational, Mul mul, MulAssign mul_assign, |a, b| a.times(b));
binary_operator!(Rational, Div div, DivAssign div_assign, |a, b| a.times(&b.recip()));
negation_operator!(Rational, |a| match a.0 {
    Word(q, p) if p != i64::MIN => Rational(Word(q, -p)),
    _ => Rational::reduced(-a.numerator(), a.denominator()),
});
integer_operands!(Rational: Add add, Sub sub, Mul mul, Div div);

impl From<i64> for Rational {
    #[inline]
    fn from(n: i64) -> Self {
        Rational::whole(n)
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(n: Integer) -> Self {
        n.to_i64().map_or_else(|| Rational::reduced(n, Integer::ONE), Rational::whole)
    }
}

impl Ord for Rational {
    #[inline(never)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Word(q, p), Word(s, r)) if q == s => p.cmp(r),
            (&Word(q, p), &Word(s, r)) => (i128::from(p) * i128::from(s)).cmp(&(i128::from(r) * i128::from(q))),
            _ => (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator())),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.numerator())?;
        if self.is_integer() { Ok(()) } else { write!(out, "/{}", self.denominator()) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn doubles_become_the_decimals_they_spell() {
        assert_eq!(Rational::from_decimal(0.34), Some(Rational::new(17, 50)));
        assert_eq!(Rational::from_decimal(-2e3), Some(Rational::whole(-2000)));
        assert_eq!(Rational::from_decimal(f64::INFINITY), None);
    }

    proptest! {
        #[test]
        fn field_laws_hold_across_the_word_boundary(p: i64, q in 1..i64::MAX, r: i64, s in 1..1000i64) {
            let (a, b) = (Rational::new(p, q), Rational::new(r, s));
            prop_assert_eq!(&a + &b - &b, a.clone());
            prop_assert_eq!((&a + &b) * &b, &a * &b + &b * &b);
            prop_assert!((a.to_f64() - p as f64 / q as f64).abs() <= 1e-15 * a.to_f64().abs());
        }
    }
}
