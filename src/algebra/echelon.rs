//! Linear elimination without fractions, row by row (Bareiss, 1968).
//!
//! After k steps every entry is a minor of order k + 1, so each division is exact. A step with nothing to remove only
//! scales the row, which is put off. Over a field each pivot is made 1, and the same steps are Gauss's.

use std::collections::BTreeMap;
use std::ops::{Mul, Sub};

use crate::budget::charge;
use crate::poly::{Fraction, Poly};

/// The entries that are not zero, by their column.
pub(crate) type Row<T> = BTreeMap<usize, T>;

pub(crate) trait Entry: Clone + PartialEq + From<i64> + Mul<Output = Self> + Sub<Output = Self> {
    const IS_FIELD: bool;
    /// The quotient, which is exact.
    fn over(self, divisor: &Self) -> Self;
}

impl Entry for Poly {
    const IS_FIELD: bool = false;
    fn over(self, divisor: &Poly) -> Poly {
        self.quotient(divisor)
    }
}

impl Entry for Fraction {
    const IS_FIELD: bool = true;
    fn over(self, divisor: &Fraction) -> Fraction {
        self / divisor
    }
}

/// Independent rows, each with its pivot column, in which all later rows are zero.
pub(crate) struct Echelon<T>(pub Vec<(usize, Row<T>)>);

impl<T: Entry> Echelon<T> {
    /// The minor of the pivot columns, in their order; over a field, 1.
    pub(crate) fn minor(&self) -> T {
        self.0.last().map_or_else(|| 1.into(), |(column, row)| row[column].clone())
    }

    /// The minor times `row`, less the combination of the rows that clears their pivot columns.
    pub(crate) fn reduce(&self, mut row: Row<T>) -> Row<T> {
        let (zero, mut last) = (T::from(0), &T::from(1));
        for (column, pivot) in &self.0 {
            let Some(entry) = row.get(column) else { continue };
            charge((row.len() + pivot.len()) as u64);
            let weight = &pivot[column];
            let term = |factor: &T, row: &Row<T>, j| row.get(j).map_or(zero.clone(), |c| factor.clone() * c.clone());
            let columns = row.keys().chain(pivot.keys().filter(|j| !row.contains_key(j)));
            let entries = columns.map(|j| (*j, term(weight, &row, j) - term(entry, pivot, j)));
            (row, last) = (entries.filter(|(_, c)| *c != zero).map(|(j, c)| (j, c.over(last))).collect(), weight);
        }
        if *last == self.minor() { row } else { scaled(&row, &self.minor(), last) }
    }

    /// Takes in a reduced row, whose entry in `column` is not zero.
    pub(crate) fn push(&mut self, column: usize, row: Row<T>) {
        self.0.push((column, if T::IS_FIELD { scaled(&row, &1.into(), &row[&column]) } else { row }));
    }
}

fn scaled<T: Entry>(row: &Row<T>, above: &T, below: &T) -> Row<T> {
    row.iter().map(|(&j, entry)| (j, (above.clone() * entry.clone()).over(below))).collect()
}
