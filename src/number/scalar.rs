//! The numbers that expressions hold: exact, or a double.

use std::cmp::Ordering;
use std::fmt;

use super::Rational;

/// An exact rational or a double. Arithmetic with a double gives a double. Numbers compare by value: 2 equals 2.0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Number {
    #[doc(hidden)]
    Exact(Rational),
    #[doc(hidden)]
    Float(f64),
}
use Number::{Exact, Float};

impl Number {
    pub(crate) const ZERO: Number = Exact(Rational::ZERO);
    pub(crate) const ONE: Number = Exact(Rational::ONE);

    /// The value as a double.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self {
            Exact(r) => r.to_f64(),
            Float(value) => *value,
        }
    }

    /// The value, if it is an exact integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        if let Exact(r) = self { r.to_i64() } else { None }
    }

    /// The numerator and the positive denominator in lowest terms. A double has none.
    pub fn fraction(&self) -> Option<(Number, Number)> {
        let Exact(r) = self else { return None };
        Some((Exact(r.numerator().into()), Exact(r.denominator().into())))
    }

    /// Whether this is 0 or 0.0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Exact(r) => r.is_zero(),
            Float(value) => *value == 0.0,
        }
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        match self {
            Exact(r) => r.is_one(),
            Float(value) => *value == 1.0,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Exact(r) => r.is_negative(),
            Float(value) => *value < 0.0,
        }
    }
}

binary_operator!(Number, Add add, AddAssign add_assign, |a, b| match (a, b) {
    (Exact(a), Exact(b)) => Exact(a + b),
    _ => Float(a.to_f64() + b.to_f64()),
});
binary_operator!(Number, Mul mul, MulAssign mul_assign, |a, b| match (a, b) {
    (Exact(a), Exact(b)) => Exact(a * b),
    _ => Float(a.to_f64() * b.to_f64()),
});
negation_operator!(Number, |a| match a {
    Exact(r) => Exact(-r),
    Float(value) => Float(-value),
});

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Exact(r) => write!(out, "{r}"),
            Float(value) => write!(out, "{value:?}"),
        }
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Exact(a), Exact(b)) => a.cmp(b),
            // Adding zero turns -0.0 into 0.0.
            _ => (self.to_f64() + 0.0).total_cmp(&(other.to_f64() + 0.0)),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Exact(a), Exact(b)) => a == b,
            _ => self.cmp(other).is_eq(),
        }
    }
}
impl Eq for Number {}
