//! Integers of any size.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use dashu_int::ops::{BitTest, DivRemEuclid, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::huge::{self, charge_product, take_piece};
use crate::error::Error;

/// An integer of any size. `/` and `%` truncate as in C, and panic on a zero divisor as Rust's integers do.
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Integer(Repr);

/// `Large` holds only what `Word` cannot.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Word(i64),
    Large(Arc<IBig>),
}
use Repr::{Large, Word};

type InPieces = fn(&Integer, &Integer) -> Integer;

fn huge_product(a: &Integer, b: &Integer) -> Integer {
    Integer::signed(a.is_negative() != b.is_negative(), huge::product(&a.magnitude(), &b.magnitude()))
}

fn huge_quotient(a: &Integer, b: &Integer) -> Integer {
    Integer::signed(a.is_negative() != b.is_negative(), huge::quotient_and_remainder(&a.magnitude(), &b.magnitude()).0)
}

fn huge_remainder(a: &Integer, b: &Integer) -> Integer {
    Integer::signed(a.is_negative(), huge::quotient_and_remainder(&a.magnitude(), &b.magnitude()).1)
}

impl Integer {
    pub const ZERO: Integer = Integer(Word(0));
    pub const ONE: Integer = Integer(Word(1));

    /// The value, if it fits a machine word.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Word(n) => Some(n),
            Large(_) => None,
        }
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Word(n) => *n as f64,
            Large(n) => n.to_f64().value(),
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Word(n) => Cow::Owned(IBig::from(*n)),
            Large(n) => Cow::Borrowed(n),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Word(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Word(1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Word(n) => *n < 0,
            Large(n) => n.sign() == Sign::Negative,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in bits.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Word(n) => u64::from(64 - i64::unsigned_abs(*n).leading_zeros()),
            Large(n) => n.bit_len() as u64,
        }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => i128::from(word_gcd(i64::unsigned_abs(*a), i64::unsigned_abs(*b))).into(),
            _ if take_piece(self.bits(), other.bits()) => IBig::from((&*self.big()).gcd(&*other.big())).into(),
            _ => Integer::signed(false, huge::gcd(self.magnitude(), other.magnitude())),
        }
    }

    pub(crate) fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() { Integer::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// (q, r) with self = q·divisor + r and 0 ≤ r < |divisor|.
    pub(crate) fn div_rem_euclid(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Word(a), Word(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div_euclid(*b)
        {
            return (quotient.into(), i64::rem_euclid(*a, *b).into());
        }
        if !take_piece(self.bits(), divisor.bits()) {
            let step = if divisor.is_negative() { -1 } else { 1 };
            let quotient = self / divisor;
            let rest = self - &quotient * divisor;
            return if rest.is_negative() { (quotient - step, rest + divisor.abs()) } else { (quotient, rest) };
        }
        let (quotient, remainder) = (&*self.big()).div_rem_euclid(&*divisor.big());
        (quotient.into(), IBig::from(remainder).into())
    }

    pub(crate) fn pow(&self, exponent: u32) -> Integer {
        if let Some(power) = self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            return power.into();
        }
        Integer::signed(self.is_negative() && exponent % 2 == 1, huge::power(&self.magnitude(), exponent))
    }

    /// The n-th root of the absolute value, rounded down.
    pub fn root(&self, n: u32) -> Integer {
        if u64::from(n) >= self.bits() {
            return i64::from(!self.is_zero()).into();
        }
        if let Some(small) = self.to_i64().and_then(i64::checked_abs) {
            return num_integer::Roots::nth_root(&small, n).into();
        }
        Integer::signed(false, huge::root(&self.magnitude(), n))
    }

    pub(crate) fn factorial(n: u32) -> Integer {
        fn product(from: i64, to: i64) -> Integer {
            let middle = (from + to) / 2;
            if from == to { from.into() } else { product(from, middle) * product(middle + 1, to) }
        }
        product(1, i64::from(n.max(1)))
    }

    fn magnitude(&self) -> UBig {
        (&*self.big()).unsigned_abs()
    }

    fn signed(negative: bool, magnitude: UBig) -> Integer {
        IBig::from_parts(if negative { Sign::Negative } else { Sign::Positive }, magnitude).into()
    }

    /// `at_once` of the two where that is quick, and otherwise `in_pieces`.
    #[cold]
    fn large_product(&self, other: &Integer, at_once: fn(&IBig, &IBig) -> IBig, in_pieces: InPieces) -> Integer {
        if take_piece(self.bits(), other.bits()) {
            at_once(&self.big(), &other.big()).into()
        } else {
            in_pieces(self, other)
        }
    }

    #[cold]
    fn large_order(&self, other: &Integer) -> Ordering {
        self.big().cmp(&other.big())
    }

    #[cold]
    fn large_sum(&self, other: &Integer, operation: fn(&IBig, &IBig) -> IBig) -> Integer {
        charge_product(self.bits().max(other.bits()), 0);
        operation(&self.big(), &other.big()).into()
    }
}

#[inline(never)]
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    match small {
        0 => large,
        1 => 1,
        _ => num_integer::gcd(small, large % small),
    }
}

macro_rules! integer_operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident, $checked:ident, $large:ident $(, $in_pieces:ident)?) => {
        binary_operator!(#[inline] Integer, $Trait $method, $Assign $assign, |a, b| {
            if let (Word(a), Word(b)) = (&a.0, &b.0)
                && let Some(result) = a.$checked(*b)
            {
                Integer(Word(result))
            } else {
                a.$large(b, |a, b| std::ops::$Trait::$method(a, b) $(, $in_pieces)?)
            }
        });
    };
}
integer_operator!(Add add, AddAssign add_assign, checked_add, large_sum);
integer_operator!(Sub sub, SubAssign sub_assign, checked_sub, large_sum);
integer_operator!(Mul mul, MulAssign mul_assign, checked_mul, large_product, huge_product);
integer_operator!(Div div, DivAssign div_assign, checked_div, large_product, huge_quotient);
integer_operator!(Rem rem, RemAssign rem_assign, checked_rem, large_product, huge_remainder);
negation_operator!(Integer, |a| Integer::ZERO - a);
integer_operands!(#[inline] Integer: Add add, Sub sub, Mul mul, Div div, Rem rem);

impl From<i64> for Integer {
    #[inline]
    fn from(n: i64) -> Self {
        Integer(Word(n))
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Integer(Large(Arc::new(n.into()))), Integer::from)
    }
}

impl From<i32> for Integer {
    #[inline]
    fn from(n: i32) -> Self {
        Integer(Word(n.into()))
    }
}

#[doc(hidden)]
impl From<IBig> for Integer {
    fn from(n: IBig) -> Self {
        i64::try_from(&n).map_or_else(|_| Integer(Large(Arc::new(n))), Integer::from)
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => a.cmp(b),
            _ => self.large_order(other),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.len() as u64 > super::MAX_BITS / 3 {
            return Err(Error::TooLarge("the integer has too many digits"));
        }
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::InvalidArgument(format!("\"{text}\" is not a decimal integer")));
        }
        let large = |_| Integer::signed(text.starts_with('-'), huge::from_digits(digits));
        Ok(text.parse::<i64>().map_or_else(large, Integer::from))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Word(n) => n.fmt(out),
            Large(_) => out.pad_integral(!self.is_negative(), "", &huge::digits(&self.magnitude(), 0)),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
