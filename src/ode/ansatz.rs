//! Undetermined coefficients: functions as fractions that can be differentiated, and the linear relations among them.

use std::collections::BTreeMap;

use crate::algebra::{Echelon, Ring, Row, with_simple_angles, with_sines_and_cosines};
use crate::expr::{Expr, Function};
use crate::poly::{Fraction, Monomial, Poly, dependent_subsets};

/// The most generators of a field. Some functions, such as Bessel's, have a new one in each derivative.
const MAX_GENERATORS: usize = 40;

/// A basis of the vectors that all `rows` annihilate. Each ends as early as it can.
pub(super) fn null_space(rows: impl IntoIterator<Item = Row<Fraction>>, columns: usize) -> Vec<Vec<Fraction>> {
    let mut echelon = Echelon(Vec::new());
    for row in rows {
        let row = echelon.reduce(row);
        if let Some(&column) = row.keys().next() {
            echelon.push(column, row);
        }
        if echelon.0.len() == columns {
            break;
        }
    }
    let vector = |free: usize| {
        let mut vector = vec![Fraction::zero(); columns];
        vector[free] = Fraction::one();
        for (pivot, row) in echelon.0.iter().rev() {
            vector[*pivot] = -Fraction::sum(row.iter().map(|(&j, entry)| entry * &vector[j]));
        }
        vector
    };
    (0..columns).filter(|column| echelon.0.iter().all(|(pivot, _)| pivot != column)).map(vector).collect()
}

/// A ring that is closed under the derivatives by its first generators, the variables.
pub(super) struct Functions {
    pub ring: Ring,
    variables: Vec<Expr>,
    /// For each generator, its derivative by each variable.
    slopes: Vec<Vec<Fraction>>,
}

impl Functions {
    /// The least field that holds `values`, and their fractions in it.
    pub fn new(variables: &[&Expr], values: &[Expr]) -> Option<(Functions, Vec<Fraction>)> {
        let in_waves = |f: &Expr| if f.has_call() { with_simple_angles(&with_sines_and_cosines(f)) } else { f.clone() };
        let mut ring = Ring::default();
        variables.iter().for_each(|variable| drop(ring.fraction(variable)));
        let fractions = values.iter().map(|value| ring.fraction(&in_waves(value))).collect();
        let mut slopes = Vec::new();
        while slopes.len() < ring.len() {
            let generator = ring.generator(slopes.len()).clone();
            let slope = |variable: &&Expr| Some(ring.fraction(&in_waves(&generator.diff(variable).checked().ok()?)));
            slopes.push(variables.iter().map(slope).collect::<Option<_>>()?);
            if ring.len() > MAX_GENERATORS {
                return None;
            }
        }
        Some((Functions { ring, variables: variables.iter().copied().cloned().collect(), slopes }, fractions))
    }

    /// The derivative by the variable `k`.
    pub fn derivative(&self, f: &Fraction, k: usize) -> Fraction {
        let moving = self.slopes.iter().enumerate().filter(|(v, slopes)| !slopes[k].is_zero() && f.has(*v));
        Fraction::sum(moving.map(|(v, slopes)| f.derivative(v) * &slopes[k]))
    }

    /// The generators that hold one of the variables `among`.
    pub fn depending_on(&self, among: &[usize]) -> Vec<usize> {
        let depends = |v: &usize| among.iter().any(|&k| self.ring.generator(*v).has(&self.variables[k]));
        (0..self.ring.len()).filter(depends).collect()
    }

    /// The numerators over a common denominator, without the square of any cosine.
    fn numerators(&self, values: &[Fraction]) -> Vec<Poly> {
        let common = values.iter().filter(|value| !value.is_zero()).fold(Fraction::one(), |a, b| a.common_factor(b));
        let whole = |value: &Fraction| self.ring.element(&value.numerator_over(&common)).expanded();
        let mut parts: Vec<_> = values.iter().map(whole).collect();
        // The relation of a radical may have brought a denominator back.
        if parts.iter().any(|(_, below)| !below.is_one()) {
            return self.numerators(
                &parts.into_iter().map(|(a, b)| Fraction::from(a) / Fraction::from(b)).collect::<Vec<_>>(),
            );
        }
        for v in 0..self.ring.len() {
            let Some((function @ (Function::Cos | Function::Cosh), u)) = self.ring.generator(v).as_unary() else {
                continue;
            };
            let sine = Function::ratios(function.is_hyperbolic())[0].of(u);
            let Some(sine) = self.ring.existing(&sine).map(|sine| sine.expanded().0.pow(2)) else { continue };
            let square = if function == Function::Cos { Poly::one() - sine } else { Poly::one() + sine };
            for (poly, _) in parts.iter_mut().filter(|(poly, _)| poly.degree(v) > 1) {
                let terms = (0..).zip(poly.coefficients(v));
                *poly = terms.fold(Poly::zero(), |sum, (k, c): (u32, _)| {
                    sum + (c * square.pow(k / 2)).mul_monomial(&Monomial::power(v, k % 2))
                });
            }
        }
        parts.into_iter().map(|(above, _)| above).collect()
    }

    fn solved(&self, polys: &[&Poly], varying: &[usize]) -> Vec<Vec<Fraction>> {
        let mut rows: BTreeMap<Monomial, BTreeMap<usize, Vec<_>>> = BTreeMap::new();
        for (column, poly) in polys.iter().enumerate() {
            for (monomial, c) in poly.terms() {
                let part = |inside: bool| monomial.map(|v, e| if varying.contains(&v) == inside { e } else { 0 });
                rows.entry(part(true)).or_default().entry(column).or_default().push((part(false), c.clone()));
            }
        }
        let mut rows: Vec<_> = rows.into_values().collect();
        rows.sort_by_key(|row| row.values().map(Vec::len).sum::<usize>());
        let entry = |(column, terms)| (column, self.ring.element(&Poly::from_terms(terms)));
        null_space(rows.into_iter().map(|row| row.into_iter().map(entry).collect()), polys.len())
    }

    /// A basis of the weights, free of the variables `among`, with which a few `values` add up to zero.
    pub fn relations(&self, values: &[Fraction], among: &[usize]) -> Vec<Vec<Fraction>> {
        self.solved(&self.numerators(values).iter().collect::<Vec<_>>(), &self.depending_on(among))
    }

    /// Likewise with constant weights, for many values. Weights that need a radical are missed.
    pub fn constant_relations(&self, values: &[Fraction]) -> Vec<Vec<Fraction>> {
        let (polys, varying) = (self.numerators(values), self.depending_on(&Vec::from_iter(0..self.variables.len())));
        let exactly = |subset: Vec<usize>| {
            let weights = self.solved(&subset.iter().map(|&k| &polys[k]).collect::<Vec<_>>(), &varying).pop()?;
            let mut all = vec![Fraction::zero(); values.len()];
            subset.into_iter().zip(weights).for_each(|(k, weight)| all[k] = weight);
            Some(all)
        };
        dependent_subsets(&polys.iter().collect::<Vec<_>>(), &|v| varying.contains(&v))
            .into_iter()
            .filter_map(exactly)
            .collect()
    }
}

/// Σ weights[k]·values[k].
pub(super) fn combination(weights: &[Fraction], values: &[Fraction]) -> Fraction {
    Fraction::sum(weights.iter().zip(values).map(|(weight, value)| weight * value))
}
