//! Power products of numbered variables, packed so that products and comparisons are a few word operations.

use std::fmt;

use crate::budget::{abandon, charge};
use crate::error::Error;

const FIELD_BITS: usize = 16;
const FIELDS: usize = 64 / FIELD_BITS;
const WORDS: usize = 3;
const INLINE_VARIABLES: usize = WORDS * FIELDS;
/// The top bit of each field stays clear, so that it shows a carry or a borrow.
const GUARDS: u64 = 0x8000_8000_8000_8000;
/// The largest exponent of a variable.
pub(crate) const MAX_DEGREE: u32 = 0x7fff;

/// A product of powers of variables, ordered lexicographically with variable 0 the most significant.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial {
    words: [u64; WORDS],
    /// The variables past the inline ones, renumbered from 0. Never the monomial 1.
    rest: Option<Box<Monomial>>,
}

static ONE: Monomial = Monomial::one();

#[cold]
pub(super) fn degree_too_large() -> ! {
    abandon(Error::TooLarge("the degree of a polynomial is above 32767"))
}

fn shift(v: usize) -> usize {
    (FIELDS - 1 - v % FIELDS) * FIELD_BITS
}

/// All ones in the fields where a ≥ b.
fn at_least(a: u64, b: u64) -> u64 {
    ((((a | GUARDS) - b) & GUARDS) >> (FIELD_BITS - 1)) * 0xffff
}

impl Monomial {
    pub(crate) const fn one() -> Monomial {
        Monomial { words: [0; WORDS], rest: None }
    }

    pub(crate) fn power(v: usize, exponent: u32) -> Monomial {
        Monomial::one().with_exponent(v, exponent)
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        self.words == [0; WORDS] && self.rest.is_none()
    }

    #[inline]
    pub(crate) fn exponent(&self, mut v: usize) -> u32 {
        let mut block = self;
        while v >= INLINE_VARIABLES {
            let Some(rest) = &block.rest else { return 0 };
            (block, v) = (rest, v - INLINE_VARIABLES);
        }
        (block.words[v / FIELDS] >> shift(v)) as u32 & MAX_DEGREE
    }

    /// The same monomial with another exponent of `v`.
    #[inline]
    pub(crate) fn with_exponent(mut self, v: usize, exponent: u32) -> Monomial {
        if exponent > MAX_DEGREE {
            degree_too_large();
        }
        if v < INLINE_VARIABLES {
            let word = &mut self.words[v / FIELDS];
            *word = *word & !(0xffff << shift(v)) | u64::from(exponent) << shift(v);
        } else {
            self.set_in_rest(v - INLINE_VARIABLES, exponent);
        }
        self
    }

    #[cold]
    fn set_in_rest(&mut self, v: usize, exponent: u32) {
        charge(1);
        self.rest = self.rest.take().map_or_else(Monomial::one, |rest| *rest).with_exponent(v, exponent).boxed();
    }

    fn boxed(self) -> Option<Box<Monomial>> {
        (!self.is_one()).then(|| Box::new(self))
    }

    /// The pairs (variable, exponent > 0), by ascending variable.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        let (mut block, mut index, mut word) = (self, 0, self.words[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                index += 1;
                if index % WORDS == 0 {
                    block = block.rest.as_deref()?;
                }
                word = block.words[index % WORDS];
            }
            let field = word.leading_zeros() as usize / FIELD_BITS;
            let exponent = (word >> shift(field)) as u32;
            word &= !(0xffff << shift(field));
            Some((index * FIELDS + field, exponent))
        })
    }

    pub(crate) fn total_degree(&self) -> u32 {
        self.powers().map(|(_, exponent)| exponent).sum()
    }

    #[inline]
    fn zip(&self, other: &Monomial, operation: impl Fn(u64, u64) -> u64 + Copy) -> Monomial {
        let words = std::array::from_fn(|i| operation(self.words[i], other.words[i]));
        let inline = self.rest.is_none() && other.rest.is_none();
        Monomial { words, rest: if inline { None } else { self.zip_rest(other, operation) } }
    }

    #[cold]
    fn zip_rest(&self, other: &Monomial, operation: impl Fn(u64, u64) -> u64 + Copy) -> Option<Box<Monomial>> {
        // For the test of the stack: the recursion is as deep as there are blocks.
        charge(0);
        self.rest.as_deref().unwrap_or(&ONE).zip(other.rest.as_deref().unwrap_or(&ONE), operation).boxed()
    }

    #[inline]
    pub(crate) fn mul(&self, other: &Monomial) -> Monomial {
        self.zip(other, |a, b| if (a + b) & GUARDS == 0 { a + b } else { degree_too_large() })
    }

    #[inline]
    pub(crate) fn divides(&self, other: &Monomial) -> bool {
        (0..WORDS).fold(GUARDS, |all, i| all & ((other.words[i] | GUARDS) - self.words[i])) == GUARDS
            && self.rest.as_ref().is_none_or(|rest| rest.divides(other.rest.as_deref().unwrap_or(&ONE)))
    }

    /// The quotient, if it is a monomial.
    #[inline]
    pub(crate) fn div(&self, divisor: &Monomial) -> Option<Monomial> {
        divisor.divides(self).then(|| self.zip(divisor, |a, b| a - b))
    }

    #[inline]
    pub(crate) fn gcd(&self, other: &Monomial) -> Monomial {
        self.zip(other, |a, b| a ^ ((a ^ b) & at_least(a, b)))
    }

    #[inline]
    pub(crate) fn lcm(&self, other: &Monomial) -> Monomial {
        self.zip(other, |a, b| b ^ ((a ^ b) & at_least(a, b)))
    }

    /// The monomial with each exponent e of a variable v replaced by `exponent(v, e)`.
    pub(crate) fn map(&self, exponent: impl Fn(usize, u32) -> u32) -> Monomial {
        self.powers().map(|(v, e)| (v, exponent(v, e))).collect()
    }
}

/// From pairs (variable, exponent) with distinct variables.
impl FromIterator<(usize, u32)> for Monomial {
    fn from_iter<I: IntoIterator<Item = (usize, u32)>>(powers: I) -> Monomial {
        powers.into_iter().fold(Monomial::one(), |product, (v, exponent)| product.with_exponent(v, exponent))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.powers().try_for_each(|(v, e)| if e == 1 { write!(out, "*v{v}") } else { write!(out, "*v{v}^{e}") })
    }
}
