//! Logarithms from residues, by the algorithm of Lazard, Rioboo and Trager, with Rioboo's continuous arctangents.

use super::arc;
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::poly::{Dense, Fraction, Poly};

/// The residues at the roots of p, as the roots z of `minimal`, and the factor of p on which the residue is z.
pub(super) struct Residues {
    pub z: usize,
    pub minimal: Dense,
    pub factor: Dense,
}

impl Residues {
    /// For a residue given as a polynomial in `t` modulo the irreducible `p`.
    pub fn new(ring: &mut Ring, residue: &Fraction, p: &Fraction, t: usize) -> Option<Residues> {
        let (z, symbol) = (ring.len(), ring.fresh_symbol());
        let (p, graph) = (p.expanded().0, (residue - ring.unknown(&symbol)).expanded().0);
        let (resultant, sequence) = p.subresultants(&graph, t);
        let norm = Dense::from_fraction(&ring.element(&resultant), z)?;
        let minimal = (&norm / norm.gcd(&norm.derivative())).monic();
        let degree = Some(norm.degree()).filter(|degree| degree % minimal.degree() == 0)? / minimal.degree();
        let factor: &Poly = sequence.iter().find(|member| member.degree(t) as usize == degree)?;
        let coefficients = factor.coefficients(t).into_iter().map(|c| Dense::from_fraction(&ring.element(&c), z));
        let coefficients: Vec<Dense> = coefficients.collect::<Option<_>>()?;
        let inverse = coefficients[degree].inverse_modulo(&minimal)?;
        let factor = coefficients.iter().map(|c| (c * &inverse % &minimal).at(&Fraction::variable(z)));
        Some(Residues { z, factor: Dense::new(factor.collect()), minimal })
    }

    /// The sum of the residues at all roots of p.
    pub fn trace(&self) -> Fraction {
        -self.minimal.coefficient(self.minimal.degree() - 1) * self.factor.degree() as i64
    }

    /// Σ z·ln(factor) in real form for two residues m ± √Δ, without the part m·ln p.
    pub fn conjugates(&self, ring: &Ring, t: usize) -> Option<Expr> {
        let (mean, square) = (-self.minimal.coefficient(1) / 2, self.minimal.discriminant() / 4);
        let (factor, at) = (self.factor.at(&Fraction::variable(t)), |f: &Dense| f.at(&Fraction::variable(t)));
        let mut a = Dense::from_fraction(&factor.substitute(self.z, &mean), t)?;
        let mut b = Dense::from_fraction(&factor.derivative(self.z), t)?;
        let mut terms = Vec::new();
        // atanh(k·b/a) with polynomial arguments only: (a + kb)·(d + kc) = 1·(a·d + Δ·b·c) + k·(a·c + b·d).
        while ring.looks_negative(&square) && b.degree() > 0 {
            let d = b.inverse_modulo(&a)?;
            let c = (Dense::one() - &b * &d) / &a;
            terms.push(arc(ring, &square, &square, &(at(&(&a * &d)) / &square + at(&(&b * &c)))));
            (a, b) = (d, -c);
        }
        let last = if b.degree() == 0 { at(&a) / (at(&b) * &square) } else { at(&b) / at(&a) };
        Some(Expr::sum(terms) + arc(ring, &square, &square, &last)).map(|sum| 2 * sum)
    }

    pub fn root_sum(&self, ring: &Ring, t: usize) -> Expr {
        let (z, minimal) = (ring.generator(self.z), self.minimal.at(&Fraction::variable(self.z)).split(self.z).1);
        let logarithm = ring.compact(&self.factor.at(&Fraction::variable(t))).ln();
        Expr::call(Function::RootSum, [ring.poly_expr(&minimal.expanded().0), z.clone(), z * logarithm])
    }
}

/// ∫A/p for a polynomial p in variable 0 with fewer distinct residues than roots, which shortens the answer.
pub(super) fn logarithmic_part(ring: &mut Ring, numerator: &Dense, p: &Dense) -> Option<Expr> {
    let x = Fraction::variable(0);
    let residue = (numerator * p.derivative().inverse_modulo(p)? % p).at(&x);
    let residues = Residues::new(ring, &residue, &p.at(&x), 0).filter(|found| found.factor.degree() > 1)?;
    if residues.minimal.degree() > 2 {
        return Some(residues.root_sum(ring, 0));
    }
    let mean = ring.compact(&(residues.trace() / p.degree() as i64));
    Some(mean * ring.compact(&p.at(&x).split(0).1).ln() + residues.conjugates(ring, 0)?)
}
