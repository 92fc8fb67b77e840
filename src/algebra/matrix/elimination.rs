//! Determinants and inverses without fractions.
//!
//! Each row is cleared of its denominators, which leaves a matrix of polynomials. In many variables, expansion by
//! minors wins, as it never forms a term that later cancels in a division (Gentleman and Johnson, 1976). Otherwise
//! it goes to [`Echelon`].

use std::cell::Cell;
use std::collections::BTreeMap;

use super::packing::Packing;
use super::{Matrix, sum, tabulate, times};
use crate::algebra::{Echelon, Ring, Row};
use crate::budget::{abandon, charge};
use crate::error::Error;
use crate::expr::Expr;
use crate::numeric::Verdict;
use crate::numeric::{Region, compare};
use crate::poly::{Fraction, Monomial, Poly};

/// Expansion by minors visits up to 2^n sets of columns.
const MAX_MINOR_ORDER: usize = 16;
/// The most terms in all minors together, each counted once for every dozen variables, as its memory is unpacked.
const MAX_BLOCKS: usize = 8_000_000;

pub(super) fn determinant(m: Matrix) -> Expr {
    if !m.entries.iter().all(Expr::commutes) {
        if m.rows > MAX_MINOR_ORDER {
            abandon(Error::TooLarge("a determinant of entries that do not commute"));
        }
        let rows: Vec<&[Expr]> = m.entries.chunks(m.columns).collect();
        return by_minors(&rows, 0, Expr::ONE, Expr::is_zero, |terms| {
            sum(terms.iter().map(|&(sign, minor, entry)| times(&sign.into(), &times(minor, entry)))).expanded()
        })
        .unwrap_or_default();
    }
    let cleared = Cleared::new(m);
    let determinant = if cleared.suits_minors() { cleared.minor(m.rows, 0) } else { cleared.eliminate(false).0 };
    cleared.quotient(determinant, &cleared.multipliers.iter().fold(Poly::one(), |product, factor| product * factor))
}

pub(super) fn inverse(m: Matrix) -> Expr {
    let n = m.rows;
    if !m.entries.iter().all(Expr::commutes) {
        abandon(Error::InvalidArgument("cannot invert a matrix whose entries do not commute".into()));
    }
    let cleared = Cleared::new(m);
    let eliminated = (!cleared.suits_minors()).then(|| cleared.eliminate(true));
    let determinant = eliminated.as_ref().map_or_else(|| cleared.minor(n, 0), |found| found.0.clone());
    // The ring does not see an identity such as sin² + cos² = 1.
    let written = cleared.ring.poly_expr(&determinant);
    match compare(&written, &Expr::ZERO, Region::Everywhere).verdict {
        Verdict::Agrees => abandon(Error::DivisionByZero),
        Verdict::Undecided if written.is_constant() => {
            abandon(Error::Unsolved(format!("cannot tell whether the determinant {written} is zero")))
        }
        _ => {}
    }
    // Reducing a unit vector leaves a row of the adjugate.
    let adjugate: Option<Vec<_>> =
        eliminated.map(|(_, rows, sign)| (0..n).map(|i| rows.reduce(Row::from([(i, (-sign).into())]))).collect());
    tabulate(n, n, |i, j| {
        let cofactor = || cleared.minor(j, 1 << i).scale(&if (i + j) % 2 == 0 { 1 } else { -1 }.into());
        let adjugate =
            adjugate.as_ref().map_or_else(cofactor, |rows| rows[i].get(&(n + j)).cloned().unwrap_or_else(Poly::zero));
        cleared.quotient(adjugate * &cleared.multipliers[j], &determinant)
    })
}

/// A square matrix with each row multiplied by its common denominator.
struct Cleared {
    ring: Ring,
    rows: Vec<Vec<Poly>>,
    multipliers: Vec<Poly>,
    inexact: bool,
}

impl Cleared {
    fn new(m: Matrix) -> Cleared {
        let mut ring = Ring::default().without_relations();
        let clear = |row: &[Expr]| {
            let row: Vec<Fraction> = row.iter().map(|entry| ring.fraction(entry)).collect();
            let nonzero = row.iter().filter(|entry| !entry.is_zero());
            let multiplier = nonzero.fold(Fraction::one(), |common, entry| common.common_factor(entry)).recip();
            (row.iter().map(|entry| (entry * &multiplier).expanded().0).collect(), multiplier.expanded().0)
        };
        let (rows, multipliers) = m.entries.chunks(m.columns).map(clear).unzip();
        Cleared { ring, rows, multipliers, inexact: m.entries.iter().any(Expr::has_float) }
    }

    fn suits_minors(&self) -> bool {
        self.rows.len() <= MAX_MINOR_ORDER && 2 * self.ring.len() >= self.rows.len()
    }

    /// The determinant without the row `row`, if there is one, and without a set of columns.
    fn minor(&self, row: usize, columns: u32) -> Poly {
        let kept = || (0..self.rows.len()).filter(|&i| i != row).map(|i| &self.rows[i]);
        // Each term of a minor has one factor from each row.
        let mut bounds = vec![0; self.ring.len()];
        for entries in kept() {
            let degrees = entries.iter().fold(Monomial::one(), |all, entry| all.lcm(&entry.degrees()));
            degrees.powers().for_each(|(v, degree)| bounds[v] += degree);
        }
        let (packing, total) = (Packing::new(&bounds), Cell::new(0));
        let rows: Vec<Vec<Poly>> = kept().map(|entries| entries.iter().map(|p| packing.pack(p)).collect()).collect();
        let rows: Vec<&[Poly]> = rows.iter().map(Vec::as_slice).collect();
        let minor = by_minors(&rows, columns, Poly::one(), Poly::is_zero, |terms| {
            let count: usize = terms.iter().map(|(_, minor, _)| minor.len()).sum();
            charge(count as u64);
            total.set(total.get() + count * self.ring.len().div_ceil(12));
            if total.get() > MAX_BLOCKS {
                abandon(Error::TooLarge("the determinant has too many terms"));
            }
            terms.iter().fold(Poly::zero(), |sum, &(sign, minor, entry)| sum + minor * entry.scale(&sign.into()))
        });
        minor.map_or_else(Poly::zero, |minor| packing.unpack(&minor))
    }

    /// The determinant, and the rows in echelon form with the sign of their pivots' order. With `has_recipes`, the
    /// columns to the right of the matrix tell which combination each row is.
    fn eliminate(&self, has_recipes: bool) -> (Poly, Echelon<Poly>, i64) {
        let (n, mut echelon, mut sign) = (self.rows.len(), Echelon(Vec::new()), 1);
        for (i, entries) in self.rows.iter().enumerate() {
            let row = entries.iter().cloned().enumerate().filter(|(_, entry)| !entry.is_zero());
            let row = echelon.reduce(row.chain(has_recipes.then(|| (n + i, Poly::one()))).collect());
            let Some((&column, _)) = row.range(..n).min_by_key(|(_, entry)| entry.len()) else {
                return (Poly::zero(), echelon, 0);
            };
            sign *= echelon.0.iter().map(|(earlier, _)| if *earlier > column { -1 } else { 1 }).product::<i64>();
            echelon.push(column, row);
        }
        (echelon.minor() * sign, echelon, sign)
    }

    fn quotient(&self, numerator: Poly, denominator: &Poly) -> Expr {
        let value = if denominator.is_one() {
            self.ring.poly_expr(&numerator)
        } else {
            let common = numerator.gcd(denominator);
            self.ring.expr(&Fraction::from(numerator.quotient(&common)).with_factor(denominator.quotient(&common), -1))
        };
        if self.inexact { value.in_doubles() } else { value }
    }
}

/// Laplace's expansion with each minor of the first rows computed once, leaving out the columns in `excluded`.
/// `combine` adds up sign·minor·entry. `None` stands for zero.
fn by_minors<T>(
    rows: &[&[T]],
    excluded: u32,
    one: T,
    is_zero: fn(&T) -> bool,
    combine: impl Fn(&[(i64, &T, &T)]) -> T,
) -> Option<T> {
    let mut minors = BTreeMap::from([(0u32, one)]);
    for row in rows {
        let mut terms: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for (&columns, minor) in minors.iter().filter(|(_, minor)| !is_zero(minor)) {
            charge(row.len() as u64);
            let is_open = |&(j, entry): &(usize, &T)| (columns | excluded) >> j & 1 == 0 && !is_zero(entry);
            for (j, entry) in row.iter().enumerate().filter(is_open) {
                let sign = if (columns >> j).count_ones() % 2 == 0 { 1 } else { -1 };
                terms.entry(columns | 1 << j).or_default().push((sign, minor, entry));
            }
        }
        minors = terms.into_iter().map(|(columns, terms)| (columns, combine(&terms))).collect();
    }
    minors.into_values().next()
}
