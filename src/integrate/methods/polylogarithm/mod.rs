//! Integrals that end in polylogarithms.
//!
//! A rational differential with simple poles is c·dw/w + Σ c_j·d ln(1 - W_j), where the W_j are monomials in a
//! coordinate w. With D = w·d/dw and a polynomial P in ln w, ∫P·d ln(1 - k·w^n) = -Σ (-D/n)^j P·Li_(j+1)(k·w^n).

mod logarithmic;
mod periodic;

use super::features::*;
use super::{Method, method};
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::Reducer;
use crate::poly::{Dense, Factorization, Fraction, Place};
use crate::solve::adjoined_roots;
use logarithmic::rational_times_logarithm;
use periodic::{exponential_times_periodic, incommensurate_power, polynomial_times_periodic, with_laurent_polynomial};

pub(crate) const RATIONAL_TIMES_LOGARITHM: Method =
    method("polylogarithms", LOGARITHM.or(INVERSE), ANY, rational_times_logarithm);
pub(crate) const LAURENT_POLYNOMIAL: Method =
    method("rewriting", CIRCULAR, ALGEBRAIC.or(PERIODIC), with_laurent_polynomial);
pub(crate) const POLYNOMIAL_TIMES_PERIODIC: Method =
    method("polylogarithms", PERIODIC, ALGEBRAIC.or(PERIODIC), polynomial_times_periodic);
pub(crate) const INCOMMENSURATE_POWER: Method = method("series", PERIODIC, PERIODIC.or(RADICAL), incommensurate_power);
pub(crate) const EXPONENTIAL_TIMES_PERIODIC: Method =
    method("series", PERIODIC, PERIODIC.or(RADICAL), exponential_times_periodic);

/// Whether f·dx has no multiple pole, at infinity either.
fn has_simple_poles_only(f: &Factorization) -> bool {
    f.degree() < 0 && f.places.iter().all(|(_, order)| *order >= -1)
}

/// The numerators over the simple poles that Hermite's reduction leaves.
fn simple_parts(f: &Factorization) -> Vec<(Dense, Place)> {
    let poles = f.places.iter().enumerate().filter(|(_, (_, order))| *order < 0);
    let parts = poles.map(|(k, (place, order))| match place.poly.degree() {
        1 => (f.laurent_series(k, -order as usize).coefficient(-order as usize - 1).into(), place.clone()),
        _ => (Reducer::hermite(f.principal_part(k), place, *order).1, place.clone()),
    });
    parts.filter(|(numerator, _)| !numerator.is_zero()).collect()
}

/// Pairs (root, residue) of numerator/p.
fn residues(ring: &mut Ring, numerator: &Dense, p: &Dense) -> Option<Vec<(Fraction, Fraction)>> {
    let residue = numerator * p.derivative().inverse_modulo(p)? % p;
    Some(
        adjoined_roots(ring, p)?
            .into_iter()
            .map(|root| (root.clone(), residue.at(&root)))
            .filter(|(_, c)| !c.is_zero())
            .collect(),
    )
}

/// weight·d ln(1 - argument), where the argument is a multiple of w^order.
struct Source {
    weight: Fraction,
    argument: Fraction,
    order: i64,
}

/// A differential as central·dw/w + Σ sources.
struct Sources {
    central: Fraction,
    others: Vec<Source>,
}

impl Sources {
    /// For the coordinate w = (x - zero)/(x - pole), or x - zero if there is no pole.
    fn new(ring: &mut Ring, parts: &[(Dense, Place)], zero: &Fraction, pole: Option<&Fraction>) -> Option<Sources> {
        let x = Fraction::variable(0);
        let w = |at: &Fraction| pole.map_or(at - zero, |pole| (at - zero) / (at - pole));
        let mut sources = Sources { central: Fraction::zero(), others: Vec::new() };
        let mut total = Fraction::zero();
        for (numerator, Place { poly: p, .. }) in parts {
            let (slope, order) = (p.derivative(), p.degree());
            let weight = numerator.coefficient(order - 1) / slope.leading();
            total += &weight * order as i64;
            if pole.is_none() && order > 1 && *numerator == slope.scaled(&weight) {
                let local = p.compose(&Dense::new(vec![zero.clone(), Fraction::one()]));
                if local.stride() == order {
                    let argument = -local.leading() / local.coefficient(0) * w(&x).pow(order as i64);
                    sources.others.push(Source { weight, argument, order: order as i64 });
                    continue;
                }
            }
            for (root, weight) in residues(ring, numerator, p)? {
                if root == *zero {
                    sources.central += weight;
                } else if pole != Some(&root) {
                    sources.others.push(Source { weight, argument: w(&x) / w(&root), order: 1 });
                }
            }
        }
        if pole.is_some() && !total.is_zero() {
            sources.others.push(Source { weight: -total, argument: w(&x), order: 1 });
        }
        Some(sources)
    }

    /// ∫P·Σ sources, given P, D P, D² P and so on. `write` spells an argument.
    fn integrate(&self, ring: &Ring, derivatives: &[Fraction], write: impl Fn(&Fraction) -> Expr) -> Expr {
        Expr::sum(self.others.iter().flat_map(|Source { weight, argument, order }| {
            let (z, logarithm) = (write(argument), write(&(1 - argument)).ln());
            (0..).zip(derivatives).map(move |(j, p): (i64, _)| {
                let function = if j == 0 {
                    logarithm.clone()
                } else {
                    -Expr::call(Function::PolyLog, [(j + 1).into(), z.clone()])
                };
                ring.compact(&(p * weight / Fraction::from(-order).pow(j))) * function
            })
        }))
    }
}
