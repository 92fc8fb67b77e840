//! Risch's algorithm and the Risch-Norman ansatz as methods.

#[cfg(test)]
mod tests;

use super::features::*;
use super::{Method, method};
use crate::budget::attempt;
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::algorithms::is_transcendental;
use crate::integrate::algorithms::risch::{self, Failure};

/// Terms with hypergeometric integrals may have an elementary sum.
pub(crate) const EXPONENTIAL_ANSATZ: Method = method("the Risch-Norman ansatz", EXPONENTIAL, PERIODIC, ansatz);
/// Risch's algorithm goes through complex exponentials, so the ansatz has shorter answers with sines.
pub(crate) const TRIGONOMETRIC_ANSATZ: Method =
    method("the Risch-Norman ansatz", TRIGONOMETRIC, ANY.without(PIECEWISE), ansatz);
pub(crate) const DECISION_PROCEDURE: Method =
    method("Risch's algorithm", ANY.without(ALGEBRAIC), ANY.without(PIECEWISE.or(UNKNOWN)), integrate);
pub(crate) const GENERAL_ANSATZ: Method =
    method("the Risch-Norman ansatz", ANY.without(BARE), ANY.without(PIECEWISE.or(TRIGONOMETRIC)), ansatz);

/// The heuristics would take a large fraction in a tower apart, and fail slowly on each part.
pub(crate) const LARGE_TOWER: Method =
    method("Risch's algorithm", EXPONENTIAL.or(LOGARITHM), BARE.or(EXPONENTIAL).or(LOGARITHM), in_large_tower);

/// The size from which an integrand is large, and the work for it before the heuristics get their turn.
const LARGE: u32 = 40;
const FIRST_TRY_WORK: u64 = 1_000_000;
const MAX_ANSATZ_DEPTH: u64 = 3;
const ANSATZ_WORK: u64 = 1_500_000;

fn integrate(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let found = risch::integrate(f, x);
    it.proved_non_elementary |= found == Err(Failure::NonElementary) && it.depth() == 1;
    found.ok()
}

fn in_large_tower(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    // Polynomials in exponentials of linear functions, or in ln x, are quicker term by term.
    let is_hard = |part: &Expr| match part.kind() {
        Kind::Power(base, exponent) if exponent.is_negative() => is_transcendental(base, x) && *base != Expr::E,
        Kind::Power(_, exponent) => exponent.has(x) && exponent.as_linear(x).is_none(),
        Kind::Call(_, [u]) => is_transcendental(u, x),
        _ => false,
    };
    let is_large = it.depth() == 1 && f.size() >= LARGE && f.symbols().len() == 1 && f.any(&mut { is_hard });
    is_large.then(|| attempt(FIRST_TRY_WORK, || risch::integrate(f, x).ok()).ok()?)?
}

pub(super) fn ansatz(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    // Deep in a search the ansatz mostly fails again on what it was given higher up in another form.
    let depth = Some(it.depth().max(1) as u64).filter(|depth| *depth <= MAX_ANSATZ_DEPTH)?;
    attempt(ANSATZ_WORK / depth.pow(2), || risch::ansatz(f, x)).ok()?
}
