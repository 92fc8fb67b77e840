//! Kronecker's substitution: variables of a low degree share one exponent, each in bits of its own.
//!
//! A monomial in more than a dozen variables takes memory of its own, which is slow to fill and slow to free when a
//! deadline ends the call. Packed, the 169 variables of a 13×13 matrix of symbols take none.

use crate::budget::charge;
use crate::poly::{MAX_DEGREE, Monomial, Poly};

/// Where the exponent of one variable lies in that of a packed one.
struct Bits {
    packed: usize,
    shift: u32,
    width: u32,
}

/// It keeps the order of monomials, and their products within the bounds.
pub(super) struct Packing(Vec<Bits>);

impl Packing {
    /// For variables whose degrees never pass these bounds.
    pub(super) fn new(bounds: &[u32]) -> Packing {
        let room = MAX_DEGREE.count_ones();
        let (mut packed, mut shift) = (0, room);
        let place = |bound: &u32| {
            let width = (u32::BITS - bound.leading_zeros()).min(room);
            if width > shift {
                (packed, shift) = (packed + 1, room);
            }
            shift -= width;
            Bits { packed, shift, width }
        };
        Packing(bounds.iter().map(place).collect())
    }

    pub(super) fn pack(&self, poly: &Poly) -> Poly {
        let power = |(v, exponent): (usize, u32)| Monomial::power(self.0[v].packed, exponent << self.0[v].shift);
        self.map(poly, |monomial| monomial.powers().map(power).fold(Monomial::one(), |all, power| all.mul(&power)))
    }

    pub(super) fn unpack(&self, poly: &Poly) -> Poly {
        self.map(poly, |monomial| {
            let exponent = |bits: &Bits| monomial.exponent(bits.packed) >> bits.shift & ((1 << bits.width) - 1);
            self.0.iter().map(exponent).enumerate().filter(|&(_, exponent)| exponent > 0).collect()
        })
    }

    fn map(&self, poly: &Poly, image: impl Fn(&Monomial) -> Monomial) -> Poly {
        let terms = poly.terms().iter().inspect(|_| charge(1 + self.0.len() as u64 / 4));
        Poly::from_terms(terms.map(|(monomial, c)| (image(monomial), c.clone())).collect())
    }
}
