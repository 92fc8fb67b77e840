//! A quick modular search for a linear dependency among polynomials.

use crate::number::Random;
use std::collections::BTreeMap;

use super::modular::Field;
use super::{Monomial, Poly};
use crate::budget::charge;

/// Some of `polys`, by index, of which `target` is probably a linear combination. See [`dependent_subsets`].
pub(crate) fn spanning_subset(polys: &[Poly], target: &Poly, varies: &dyn Fn(usize) -> bool) -> Option<Vec<usize>> {
    let mut subset = dependent_subsets(&polys.iter().chain([target]).collect::<Vec<_>>(), varies).pop()?;
    (subset.pop() == Some(polys.len())).then_some(subset)
}

/// For each of `polys` that is probably a linear combination of earlier ones, their indices and then its own. The
/// weights are free of the variables that pass `varies`. The other variables take random values modulo a prime, so
/// either answer may be wrong with a tiny probability. Earlier polynomials are preferred.
pub(crate) fn dependent_subsets(polys: &[&Poly], varies: &dyn Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let (field, mut random, mut subsets) = (Field::LARGEST, Random::default(), Vec::new());
    let all = || polys.iter().copied();
    let count = all().flat_map(|p| p.variables().pop()).max().map_or(0, |v| v + 1);
    let point: Vec<u64> = (0..count).map(|v| if varies(v) { 1 } else { random.below(field.prime) }).collect();
    let varying: Monomial = (0..count).filter(|&v| varies(v)).map(|v| (v, super::monomial::MAX_DEGREE)).collect();
    // A row has one place for each polynomial, which records its recipe, and then one for each monomial.
    let mut places: BTreeMap<Monomial, usize> =
        all().flat_map(Poly::terms).map(|(m, _)| (m.gcd(&varying), 0)).collect();
    places.values_mut().zip(polys.len()..).for_each(|(place, k)| *place = k);
    let mut pivots: Vec<Vec<(usize, u64)>> = vec![Vec::new(); polys.len() + places.len()];
    let mut row = vec![0; pivots.len()];
    for (index, p) in all().enumerate() {
        charge(4 * p.len() as u64 + row.len() as u64 / 16);
        row.fill(0);
        row[index] = 1;
        for (m, c) in p.terms() {
            let entry = &mut row[places[&m.gcd(&varying)]];
            *entry = field.reduce(*entry + field.residue(c) * field.monomial_value(m, count, &point));
        }
        let is_independent = (polys.len()..row.len()).rev().any(|top| {
            if row[top] != 0 && pivots[top].is_empty() {
                let inverse = field.inverse(row[top]);
                pivots[top] = (0..=top).filter(|&k| row[k] != 0).map(|k| (k, field.mul(row[k], inverse))).collect();
                return true;
            }
            if row[top] != 0 {
                let multiple = field.prime - row[top];
                charge(1 + pivots[top].len() as u64 / 8);
                pivots[top].iter().for_each(|&(k, entry)| row[k] = field.reduce(row[k] + multiple * entry));
            }
            false
        });
        if !is_independent {
            subsets.push((0..=index).filter(|&k| row[k] != 0).collect());
        }
    }
    subsets
}
