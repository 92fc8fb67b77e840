//! The logarithmic part: ∫A/p for a square-free p and A of lower degree.

use super::{quartic, sparse_denominator};
use crate::algebra::Ring;
use crate::expr::Expr;
use crate::integrate::algorithms::residues::logarithmic_part;
use crate::integrate::algorithms::{arc, sum_over_roots};
use crate::poly::{Dense, Fraction, Place};

pub(super) fn integrate_simple(ring: &mut Ring, numerator: &Dense, place: &Place) -> Expr {
    if numerator.is_zero() {
        return Expr::ZERO;
    }
    let (p, x) = (&place.poly, Fraction::variable(0));
    let slope = p.derivative();
    let weight = numerator.coefficient(slope.degree()) / slope.leading();
    let rest = numerator - slope.scaled(&weight);
    let logarithm = ring.compact(&weight) * logarithm_of(ring, place);
    if rest.is_zero() {
        return logarithm;
    }
    if p.degree() == 2 {
        let inverse = p.discriminant().recip();
        return logarithm + arc(ring, &(-2 * rest.leading() * &inverse), &inverse, &slope.at(&x));
    }
    if let Some(real_form) = sparse_denominator::integrate(ring, &rest, p) {
        return logarithm + real_form;
    }
    if let Some(shorter) = logarithmic_part(ring, &rest, p) {
        return logarithm + shorter;
    }
    if p.degree() == 4
        && let Some(real_form) = quartic::integrate(ring, numerator, p)
    {
        return real_form;
    }
    let residue = numerator.at(&x) / slope.at(&x);
    let term = |ring: &mut Ring, root: &Fraction| {
        Some(ring.compact(&residue.substitute(0, root)) * ring.expr(&(&x - root)).ln())
    };
    sum_over_roots(ring, p, term).unwrap_or_default()
}

/// ln of the polynomial, up to a constant. A factor of 1 - x² is 1 - x, which is positive where that is.
fn logarithm_of(ring: &Ring, place: &Place) -> Expr {
    let argument = ring.compact(&place.value).split_constant_factor(ring.generator(0)).1;
    let is_falling = place.poly.degree() == 1
        && argument.is_sum()
        && !ring.looks_negative(&place.poly.root())
        && ring.was_written_falling(&place.poly.root());
    if is_falling && !argument.split_constant_term(ring.generator(0)).1.looks_negative() {
        (-argument).ln()
    } else {
        argument.ln()
    }
}
