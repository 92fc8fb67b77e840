//! Arithmetic modulo a prime below 2^31, on numbers and on dense univariate polynomials.

use super::{Monomial, Poly};
use crate::budget::charge;
use crate::number::{Integer, Random};

/// Coefficients by ascending power, without leading zeros.
pub(super) type Residues = Vec<u64>;

/// The largest prime that a [`Field`] takes.
pub(super) const LARGEST_PRIME: u64 = (1 << 31) - 1;

pub(super) fn trimmed(mut f: Residues) -> Residues {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    f
}

/// The integers modulo an odd prime.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) prime: u64,
    /// ⌊2^64 / prime⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Field {
    pub(super) const LARGEST: Field = Field::new(LARGEST_PRIME);

    const fn new(prime: u64) -> Field {
        Field { prime, reciprocal: u64::MAX / prime }
    }

    /// The fields of the primes among odd candidates.
    pub(super) fn among(candidates: impl Iterator<Item = u64>) -> impl Iterator<Item = Field> {
        candidates.map(Field::new).filter(|field| field.prime == LARGEST_PRIME || field.is_prime())
    }

    /// The Miller-Rabin test, with bases that decide it below 2^32.
    fn is_prime(self) -> bool {
        let order = self.prime - 1;
        let twos = order.trailing_zeros();
        [2, 7, 61].into_iter().filter(|&base| base < self.prime).all(|base| {
            let start = self.pow(base, order >> twos);
            let mut squares = std::iter::successors(Some(start), |&a| Some(self.mul(a, a))).take(twos as usize);
            start == 1 || squares.any(|a| a == order)
        })
    }

    #[inline]
    pub(super) fn reduce(self, a: u64) -> u64 {
        let rest = a - ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64 * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(a * b)
    }

    #[inline]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.prime - b }
    }

    #[inline]
    pub(super) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = if exponent & 1 == 1 { base } else { 1 };
        while exponent > 1 {
            (base, exponent) = (self.mul(base, base), exponent >> 1);
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    pub(super) fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.prime - 2)
    }

    pub(super) fn residue(self, n: &Integer) -> u64 {
        let prime = self.prime as i64;
        n.to_i64().or_else(|| (n % prime).to_i64()).unwrap_or(0).rem_euclid(prime) as u64
    }

    /// The integer of least absolute value with this residue.
    pub(super) fn symmetric(self, a: u64) -> Integer {
        (a as i64 - if 2 * a > self.prime { self.prime as i64 } else { 0 }).into()
    }

    /// The value of the monomial without `v` at a point.
    pub(super) fn monomial_value(self, m: &Monomial, v: usize, point: &[u64]) -> u64 {
        m.powers().filter(|&(w, _)| w != v).fold(1, |all, (w, e)| self.mul(all, self.pow(point[w], e.into())))
    }

    /// The polynomial in `v` that is left when the other variables take their values at a point.
    pub(super) fn image(self, p: &Poly, v: usize, point: &[u64]) -> Residues {
        let mut f = vec![0; p.degree(v) as usize + 1];
        charge((p.len() + f.len() / 8) as u64);
        for (m, c) in p.terms() {
            let sum = &mut f[m.exponent(v) as usize];
            *sum = self.reduce(*sum + self.residue(c) * self.monomial_value(m, v, point));
        }
        trimmed(f)
    }

    /// The polynomial in `v` with the least integer coefficients that has the image `f`.
    pub(super) fn lift(self, f: &[u64], v: usize) -> Poly {
        let terms = f.iter().enumerate().rev().filter(|(_, c)| **c != 0);
        Poly { terms: terms.map(|(k, &c)| (Monomial::power(v, k as u32), self.symmetric(c))).collect() }
    }

    pub(super) fn value(self, f: &[u64], at: u64) -> u64 {
        f.iter().rev().fold(0, |sum, &c| self.reduce(sum * at + c))
    }

    pub(super) fn scaled(self, mut f: Residues, factor: u64) -> Residues {
        f.iter_mut().for_each(|c| *c = self.mul(*c, factor));
        f
    }

    pub(super) fn monic(self, f: Residues) -> Residues {
        match f[..] {
            [] | [.., 1] => f,
            [_] => vec![1],
            [.., lead] => self.scaled(f, self.inverse(lead)),
        }
    }

    pub(super) fn difference(self, mut f: Residues, g: &[u64]) -> Residues {
        f.resize(f.len().max(g.len()), 0);
        f.iter_mut().zip(g).for_each(|(a, &b)| *a = self.sub(*a, b));
        trimmed(f)
    }

    pub(super) fn product(self, f: &[u64], g: &[u64]) -> Residues {
        charge(2 + (f.len() * g.len()) as u64 / 8);
        let mut product = vec![0; f.len() + g.len()];
        for (i, &a) in f.iter().enumerate() {
            product[i..].iter_mut().zip(g).for_each(|(sum, &b)| *sum = self.reduce(*sum + a * b));
        }
        trimmed(product)
    }

    /// Quotient and remainder.
    pub(super) fn divide(self, mut f: Residues, g: &[u64]) -> (Residues, Residues) {
        let degree = g.len() - 1;
        let inverse = if g[degree] == 1 { 1 } else { self.inverse(g[degree]) };
        for top in (degree..f.len()).rev() {
            let c = self.mul(f[top], inverse);
            f[top] = c;
            if c != 0 {
                charge(1 + degree as u64 / 8);
                f[top - degree..top].iter_mut().zip(g).for_each(|(a, &b)| *a = self.reduce(*a + (self.prime - c) * b));
            }
        }
        let quotient = f.split_off(degree.min(f.len()));
        (quotient, trimmed(f))
    }

    /// The monic gcd.
    pub(super) fn gcd(self, mut f: Residues, mut g: Residues) -> Residues {
        // Short steps scale f instead of inverting the leading coefficient of g.
        while let Some((&lead, lower)) = g.split_last() {
            if lower.is_empty() {
                return vec![1];
            }
            if f.len() > g.len() + 3 || g.len() > 24 {
                f = self.divide(f, &g).1;
            }
            while f.len() >= g.len() {
                charge(1 + f.len() as u64 / 4);
                let top = self.prime - f.pop().unwrap_or(0);
                let shifted = lower.iter().rev().chain(std::iter::repeat(&0));
                f.iter_mut().rev().zip(shifted).for_each(|(a, &b)| *a = self.reduce(*a * lead + top * b));
                f = trimmed(f);
            }
            (f, g) = (g, f);
        }
        self.monic(f)
    }

    /// The inverse of f modulo a polynomial coprime to it.
    pub(super) fn inverse_modulo(self, f: Residues, modulus: &[u64]) -> Residues {
        let (mut previous, mut current) = ((modulus.to_vec(), Vec::new()), (self.divide(f, modulus).1, vec![1]));
        while current.0.len() > 1 {
            let (quotient, remainder) = self.divide(previous.0, &current.0);
            let next = (remainder, self.difference(previous.1, &self.product(&quotient, &current.1)));
            (previous, current) = (current, next);
        }
        self.scaled(current.1, self.inverse(current.0[0]))
    }

    pub(super) fn product_modulo(self, f: &[u64], g: &[u64], modulus: &[u64]) -> Residues {
        self.divide(self.product(f, g), modulus).1
    }

    fn power_modulo(self, f: &[u64], exponent: u64, modulus: &[u64]) -> Residues {
        (0..exponent.ilog2()).rev().fold(f.to_vec(), |power, bit| {
            let square = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.product_modulo(&square, f, modulus) } else { square }
        })
    }

    pub(super) fn is_square_free(self, f: &[u64]) -> bool {
        let derivative = f.iter().zip(0..).skip(1).map(|(&c, k)| self.mul(c, k)).collect();
        self.gcd(f.to_vec(), trimmed(derivative)).len() == 1
    }

    /// Pairs (d, the product of the irreducible factors of degree d) of a monic square-free polynomial.
    pub(super) fn distinct_degree_factors(self, mut f: Residues) -> Vec<(usize, Residues)> {
        let (mut products, mut frobenius, mut degree) = (Vec::new(), vec![0, 1], 1);
        while 2 * degree < f.len() {
            frobenius = self.power_modulo(&frobenius, self.prime, &f);
            let product = self.gcd(f.clone(), self.difference(frobenius.clone(), &[0, 1]));
            if product.len() > 1 {
                f = self.divide(f, &product).0;
                products.push((degree, product));
            }
            degree += 1;
        }
        products.extend((f.len() > 1).then(|| (f.len() - 1, f)));
        products
    }

    /// The factors of a monic product of distinct irreducibles of one degree (Cantor and Zassenhaus).
    pub(super) fn equal_degree_factors(self, f: Residues, degree: usize) -> Vec<Residues> {
        let (mut pending, mut factors, mut random) = (vec![f], Vec::new(), Random::default());
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
                continue;
            }
            let mut conjugate = trimmed((1..f.len()).map(|_| random.below(self.prime)).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.power_modulo(&conjugate, self.prime, &f);
                norm = self.product_modulo(&norm, &conjugate, &f);
            }
            let part = self.gcd(f.clone(), self.difference(self.power_modulo(&norm, self.prime / 2, &f), &[1]));
            let cofactor = self.divide(f, &part).0;
            pending.extend([part, cofactor].into_iter().filter(|f| f.len() > 1));
        }
        factors
    }
}

/// The remainder of least absolute value.
pub(super) fn symmetric_remainder(n: &Integer, modulus: &Integer) -> Integer {
    let rest = n.div_rem_euclid(modulus).1;
    if &rest * 2 > *modulus { rest - modulus } else { rest }
}

impl Poly {
    /// The polynomial with each coefficient replaced by its remainder of least absolute value.
    pub(super) fn reduced(&self, modulus: &Integer) -> Poly {
        Poly::from_terms(self.terms.iter().map(|(m, c)| (m.clone(), symmetric_remainder(c, modulus))).collect())
    }
}
