//! Products of sparse polynomials: by sorting when small, in a hash table of word-sized monomials when large.

use super::{Monomial, Poly};
use crate::budget::{charge, discard};
use crate::number::{GOLDEN, Integer};

/// The most products of terms for which sorting them is the fastest way.
const SORTING_LIMIT: usize = 48;

pub(super) fn product(a: &Poly, b: &Poly) -> Poly {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match short.terms() {
        [] => Poly::zero(),
        [(monomial, coefficient)] => long.map_terms(|m, c| (m.mul(monomial), c * coefficient)),
        _ if short.len() == 2 || short.len() * long.len() <= SORTING_LIMIT => by_sorting(short, long),
        _ => by_hashing(short, long).unwrap_or_else(|| by_halving(short, long)),
    }
}

fn by_sorting(short: &Poly, long: &Poly) -> Poly {
    let mut terms = Vec::with_capacity(short.len() * long.len());
    for (monomial, coefficient) in short.terms() {
        terms.extend(long.terms().iter().map(|(m, c)| (m.mul(monomial), c * coefficient)));
    }
    Poly::from_terms(terms)
}

fn by_halving(short: &Poly, long: &Poly) -> Poly {
    let (high, low) = short.terms().split_at(short.len() / 2);
    product(&Poly { terms: high.to_vec() }, long) + product(&Poly { terms: low.to_vec() }, long)
}

/// The product, if its monomials fit one word each.
fn by_hashing(a: &Poly, b: &Poly) -> Option<Poly> {
    let packing = Packing::new(&a.degrees().mul(&b.degrees()))?;
    let words =
        |p: &Poly| -> Option<Vec<_>> { p.terms().iter().map(|(m, c)| Some((packing.pack(m), c.to_i64()?))).collect() };
    let sums_fit = a.bits() + b.bits() + u64::from(a.len().ilog2()) < 126;
    let terms = if sums_fit && let (Some(a), Some(b)) = (words(a), words(b)) {
        let sums = convolve(&a, &b, 0i128, |sum, &c, &d| *sum += i128::from(c) * i128::from(d));
        sums.into_iter().map(|(key, sum)| (packing.unpack(key), sum.into())).collect()
    } else {
        let packed = |p: &Poly| -> Vec<_> { p.terms().iter().map(|(m, c)| (packing.pack(m), c.clone())).collect() };
        let sums = convolve(&packed(a), &packed(b), Integer::ZERO, |sum, c, d| *sum += c * d);
        sums.into_iter().map(|(key, sum)| (packing.unpack(key), sum)).collect()
    };
    Some(Poly { terms })
}

/// Bit fields (variable, shift, mask) that hold the divisors of one monomial in 63 bits and keep their order.
struct Packing(Vec<(usize, u32, u64)>);

impl Packing {
    fn new(bound: &Monomial) -> Option<Packing> {
        let mut shift = 63u32;
        let field = |(v, degree): (usize, u32)| {
            let width = degree.ilog2() + 1;
            shift = shift.checked_sub(width)?;
            Some((v, shift, (1 << width) - 1))
        };
        bound.powers().map(field).collect::<Option<_>>().map(Packing)
    }

    fn pack(&self, monomial: &Monomial) -> u64 {
        self.0.iter().map(|&(v, shift, _)| u64::from(monomial.exponent(v)) << shift).sum()
    }

    fn unpack(&self, key: u64) -> Monomial {
        self.0.iter().map(|&(v, shift, mask)| (v, (key >> shift & mask) as u32)).collect()
    }
}

const VACANT: u64 = u64::MAX;

/// The slot of `key` in an open-addressed table whose length is a power of two, or the vacant one that it would take.
#[inline]
fn slot<S>(table: &[(u64, S)], key: u64) -> usize {
    let mixed = (key ^ key >> 32).wrapping_mul(GOLDEN);
    let mut index = (mixed >> (64 - table.len().trailing_zeros())) as usize;
    while table[index].0 != key && table[index].0 != VACANT {
        index = (index + 1) & (table.len() - 1);
    }
    index
}

/// Sums by their keys. There may be millions of large numbers, which a stopped call must not wait to free.
struct Table<S: Send + 'static>(Vec<(u64, S)>);

impl<S: Send> Drop for Table<S> {
    fn drop(&mut self) {
        discard(&mut self.0);
    }
}

/// The nonzero sums of products by descending key.
fn convolve<C, S: Clone + PartialEq + Send + 'static>(
    a: &[(u64, C)],
    b: &[(u64, C)],
    zero: S,
    add_product: impl Fn(&mut S, &C, &C),
) -> Vec<(u64, S)> {
    let Table(table) = &mut Table(Vec::new());
    let mut filled = 0;
    for (left, c) in a {
        charge(1 + b.len() as u64 / 4);
        if 2 * (filled + b.len()) > table.len() {
            let length = (3 * (filled + b.len())).next_power_of_two();
            charge(length as u64);
            for entry in std::mem::replace(table, vec![(VACANT, zero.clone()); length]) {
                if entry.0 != VACANT {
                    let index = slot(table, entry.0);
                    table[index] = entry;
                }
            }
        }
        for (right, d) in b {
            let index = slot(table, left + right);
            let entry = &mut table[index];
            filled += usize::from(entry.0 == VACANT);
            entry.0 = left + right;
            add_product(&mut entry.1, c, d);
        }
    }
    table.retain(|entry| entry.1 != zero);
    table.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
    std::mem::take(table)
}
