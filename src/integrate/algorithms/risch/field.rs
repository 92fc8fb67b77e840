//! A differential field: fractions in x and in generators with known derivatives, over the field of all else.

use std::collections::BTreeMap;

use crate::algebra::{Echelon, Ring, Row};
use crate::budget::charge;
use crate::expr::Expr;
use crate::poly::{Dense, Fraction, Monomial, Poly};

/// A variable of the ring that depends on x.
#[derive(Clone)]
pub(super) struct Generator {
    pub variable: usize,
    pub derivative: Fraction,
    /// u', if the generator is e^u.
    pub rate: Option<Fraction>,
}

pub(super) struct Field {
    pub ring: Ring,
    /// x comes first.
    pub generators: Vec<Generator>,
}

impl Field {
    pub(super) fn new(ring: Ring) -> Field {
        Field { ring, generators: vec![Generator { variable: 0, derivative: Fraction::one(), rate: None }] }
    }

    pub(super) fn x(&self) -> &Expr {
        self.ring.generator(0)
    }

    pub(super) fn derive(&self, f: &Fraction) -> Fraction {
        let present = self.generators.iter().filter(|t| f.has(t.variable));
        Fraction::sum(present.map(|t| f.derivative(t.variable) * &t.derivative))
    }

    pub(super) fn varies(&self, v: usize) -> bool {
        self.generators.iter().any(|t| t.variable == v)
    }

    pub(super) fn is_constant(&self, f: &Fraction) -> bool {
        self.generators.iter().all(|t| !f.has(t.variable))
    }

    /// The irreducible factors of the denominators that are not constant, each once.
    pub(super) fn poles<'a>(&self, fractions: impl IntoIterator<Item = &'a Fraction>) -> Vec<Fraction> {
        let mut poles: Vec<Fraction> = Vec::new();
        for f in fractions {
            for (base, _) in f.powers().iter().filter(|(_, exponent)| *exponent < 0) {
                if !self.is_constant(&f.base(base)) && poles.iter().all(|pole| pole.exponent_of(base) == 0) {
                    poles.push(f.base(base));
                }
            }
        }
        poles
    }

    /// A basis of the constant vectors c with Σ c_j·f_j = 0. The last entry that is not zero is 1 in each, and no
    /// two have it in the same place.
    pub(super) fn relations(&self, fractions: &[Fraction]) -> Vec<Vec<Fraction>> {
        self.polynomial_relations(&numerators(fractions), &|v| self.varies(v))
    }

    /// Likewise for rational c_j. The two differ: 1 and i are dependent over the constants only.
    pub(super) fn rational_relations(&self, fractions: &[Fraction]) -> Vec<Vec<Fraction>> {
        self.polynomial_relations(&numerators(&fractions.iter().map(normal).collect::<Vec<_>>()), &|_| true)
    }

    /// Likewise for polynomials, with c_j that are free of the variables that pass `varies`.
    pub(super) fn polynomial_relations(&self, polys: &[Poly], varies: &dyn Fn(usize) -> bool) -> Vec<Vec<Fraction>> {
        // The first columns record the recipe of a row; then comes one for each monomial, ascending.
        let varying = |monomial: &Monomial| monomial.map(|v, e| if varies(v) { e } else { 0 });
        let mut columns: BTreeMap<_, _> = polys.iter().flat_map(Poly::terms).map(|(m, _)| (varying(m), 0)).collect();
        columns.values_mut().zip(polys.len()..).for_each(|(column, k)| *column = k);
        let (mut echelon, mut basis) = (Echelon(Vec::new()), Vec::new());
        for (index, poly) in polys.iter().enumerate() {
            charge(2 * poly.len() as u64);
            let mut groups: Row<Vec<_>> = Row::new();
            for (m, c) in poly.terms() {
                groups
                    .entry(columns[&varying(m)])
                    .or_default()
                    .push((m.div(&varying(m)).unwrap_or_default(), c.clone()));
            }
            let entries = groups.into_iter().map(|(j, terms)| (j, self.ring.element(&Poly::from_terms(terms))));
            let mut row =
                echelon.reduce(entries.filter(|(_, c)| !c.is_zero()).chain([(index, Fraction::one())]).collect());
            match row.range(polys.len()..).next_back() {
                Some((&column, _)) => echelon.push(column, row),
                None => basis.push((0..polys.len()).map(|j| row.remove(&j).unwrap_or_else(Fraction::zero)).collect()),
            }
        }
        basis
    }
}

/// The numerators over a common denominator, without their common factors.
pub(super) fn numerators(fractions: &[Fraction]) -> Vec<Poly> {
    let common = fractions.iter().filter(|f| !f.is_zero()).cloned().reduce(|common, f| common.common_factor(&f));
    let Some(common) = common else { return vec![Poly::zero(); fractions.len()] };
    fractions.iter().map(|f| f.numerator_over(&common)).collect()
}

/// Σ c_j·f_j.
pub(super) fn combine(weights: &[Fraction], fractions: &[Fraction]) -> Fraction {
    Fraction::sum(weights.iter().zip(fractions).map(|(weight, f)| weight * f))
}

/// The order of the pole of `f` at an irreducible polynomial; 0 where there is none.
pub(super) fn pole_order(f: &Fraction, place: &Fraction) -> i64 {
    (-f.exponent_of(&place.powers()[0].0)).max(0).into()
}

/// The value of `f` modulo a polynomial in `v` at which it has no pole.
pub(super) fn value_modulo(f: &Fraction, place: &Fraction, v: usize) -> Option<Dense> {
    let (modulus, denominator) = (Dense::from_fraction(place, v)?, f.select(|base, n| n < 0 && base.has(v)).recip());
    let inverse = Dense::from_fraction(&denominator, v)?.inverse_modulo(&modulus)?;
    Some(Dense::from_fraction(&(f * denominator), v)? % &modulus * inverse % modulus)
}

/// The same value with a denominator free of radicals and a numerator that shows every cancellation with it.
pub(super) fn normal(f: &Fraction) -> Fraction {
    if !f.has_algebraic() {
        return f.clone();
    }
    let f = f.rationalized();
    let denominator = f.select(|_, exponent| exponent < 0);
    f.sibling(&f.expanded().0) * denominator / Fraction::from(Poly::constant(f.scale().denominator()))
}
