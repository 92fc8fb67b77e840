//! Arithmetic on integers so long that one call of the big-number library would outlast a deadline. Each operation
//! is cut into pieces of well under a millisecond, and the budget is charged between them.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use crate::budget::charge;

/// The length in bits of two numbers whose product, quotient or gcd is one piece.
const PIECE_BITS: u64 = 1 << 15;

/// Charges a product, quotient or gcd of numbers of these sizes.
pub(super) fn charge_product(bits: u64, other_bits: u64) {
    charge(2 + (bits / 64 + 1) * (other_bits / 64 + 1).min(256) / 16);
}

fn bits(n: &UBig) -> u64 {
    n.bit_len() as u64
}

/// Whether an operation on these sizes is one piece; if so, it is charged.
pub(super) fn take_piece(bits: u64, other_bits: u64) -> bool {
    let (long, short) = (bits.max(other_bits), bits.min(other_bits));
    let is_piece = short <= 128 || long.saturating_mul(short) <= PIECE_BITS * PIECE_BITS;
    charge_product(long, if is_piece { short } else { 0 });
    is_piece
}

/// Karatsuba's method.
pub(super) fn product(a: &UBig, b: &UBig) -> UBig {
    if take_piece(bits(a), bits(b)) {
        return a * b;
    }
    let (long, short) = if bits(a) >= bits(b) { (a, b) } else { (b, a) };
    let half = long.bit_len() / 2;
    let ((a0, a1), (b0, b1)) = (long.clone().split_bits(half), short.clone().split_bits(half));
    if b1.is_zero() {
        return (product(&a1, &b0) << half) + product(&a0, &b0);
    }
    let (low, high) = (product(&a0, &b0), product(&a1, &b1));
    let middle = product(&(a0 + a1), &(b0 + b1)) - &low - &high;
    (((high << half) + middle) << half) + low
}

/// Long division with half of the quotient for a digit.
pub(super) fn quotient_and_remainder(a: &UBig, b: &UBig) -> (UBig, UBig) {
    let length = bits(a).saturating_sub(bits(b));
    if take_piece(length, bits(b)) {
        return dashu_int::ops::DivRem::div_rem(a, b);
    }
    let half = length as usize / 2;
    let (low, high) = a.clone().split_bits(half);
    let (upper, rest) = quotient_and_remainder(&high, b);
    let (lower, rest) = quotient_and_remainder(&((rest << half) + low), b);
    ((upper << half) + lower, rest)
}

/// Lehmer's method: the first steps of Euclid's algorithm are found from the leading bits alone.
pub(super) fn gcd(mut a: UBig, mut b: UBig) -> UBig {
    loop {
        if a < b {
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_zero() || take_piece(bits(&a), bits(&b)) {
            return if b.is_zero() { a } else { a.gcd(b) };
        }
        let leading = |n: &UBig| i128::try_from(n >> a.bit_len().saturating_sub(126)).unwrap_or(0);
        let (mut above, mut below) = ([leading(&a), 1, 0], [leading(&b), 0, 1]);
        while below[0] >> 66 != 0 {
            let quotient = above[0] / below[0];
            (above, below) = (below, std::array::from_fn(|k| above[k] - quotient * below[k]));
        }
        // The steps form a unimodular matrix, so the gcd is kept even if the last of them is off.
        let combine = |[_, u, v]: [i128; 3]| (IBig::from(u) * &a + IBig::from(v) * &b).into_parts().1;
        charge_product(bits(&a), 128);
        let (next_a, next_b) = (combine(above), combine(below));
        (a, b) = if next_a.bit_len().max(next_b.bit_len()) < a.bit_len() {
            (next_a, next_b)
        } else {
            (quotient_and_remainder(&a, &b).1, b)
        };
    }
}

pub(super) fn power(base: &UBig, exponent: u32) -> UBig {
    let length = bits(base) * u64::from(exponent);
    if exponent < 2 || take_piece(length / 2, length / 2) {
        return base.pow(exponent as usize);
    }
    let half = power(base, exponent / 2);
    let square = product(&half, &half);
    if exponent % 2 == 1 { product(&square, base) } else { square }
}

/// The n-th root rounded down, by Newton's method from the root of the leading half.
pub(super) fn root(a: &UBig, n: u32) -> UBig {
    if take_piece(4 * bits(a), bits(a)) {
        return a.nth_root(n as usize);
    }
    let length = a.bit_len().div_ceil(n as usize);
    if length <= 32 {
        let fits = |candidate: &UBig| power(candidate, n) <= *a;
        return (0..length)
            .rev()
            .fold(UBig::ZERO, |root, bit| Some(&root | UBig::ONE << bit).filter(fits).unwrap_or(root));
    }
    let mut above = (root(&(a >> (length / 2 * n as usize)), n) + 1u8) << (length / 2);
    loop {
        let next = (quotient_and_remainder(a, &power(&above, n - 1)).0 + &above * (n - 1)) / n;
        if next >= above {
            return above;
        }
        above = next;
    }
}

/// The decimal digits, with zeros in front up to `width`.
pub(super) fn digits(n: &UBig, width: usize) -> String {
    if take_piece(bits(n), bits(n)) {
        let digits = n.to_string();
        return "0".repeat(width.saturating_sub(digits.len())) + &digits;
    }
    let half = n.bit_len() * 3 / 20;
    let (high, low) = quotient_and_remainder(n, &power(&10u8.into(), half as u32));
    digits(&high, width.saturating_sub(half)) + &digits(&low, half)
}

/// The value of ASCII digits.
pub(super) fn from_digits(digits: &str) -> UBig {
    let length = 4 * digits.len() as u64;
    if take_piece(length, length) {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    product(&from_digits(high), &power(&10u8.into(), low.len() as u32)) + from_digits(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_add_up_to_what_the_library_computes_at_once() {
        let (a, b) = (UBig::from(3u8).pow(70_001) + 12_345u32, UBig::from(7u8).pow(17_003) - 1u8);
        assert_eq!(power(&3u8.into(), 70_001) + 12_345u32, a);
        assert_eq!(product(&a, &b), &a * &b);
        assert_eq!(quotient_and_remainder(&a, &b), (&a / &b, &a % &b));
        assert_eq!(gcd(&a * &b, (&a + 1u8) * &b), b);
        assert_eq!(gcd(a.clone(), b.clone()), (&a).gcd(&b));
        for n in [2, 3, 5000] {
            let root = root(&a, n);
            assert!(root.pow(n as usize) <= a && (root + 1u8).pow(n as usize) > a, "{n}");
        }
        let padded = &a * UBig::from(10u8).pow(20_000);
        assert_eq!(digits(&padded, 0), padded.to_string());
        assert_eq!(from_digits(&padded.to_string()), padded);
    }
}
