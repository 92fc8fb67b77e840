//! Antiderivatives that stay continuous where the integrand has a kink or a step.

use crate::algebra::Ring;
use crate::budget::attempt;
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::Facts;
use crate::expr::{Expr, Function, Kind};
use crate::poly::Factorization;

const WORK_PER_KINK: u64 = 200_000;

/// Removes the finite jumps of `answer` at the rational zeros of the u in abs(u), sign(u) and, for an integrand
/// without parameters, sqrt(u²).
pub(super) fn without_jumps(f: &Expr, answer: Expr, x: &Expr) -> Expr {
    let is_root = |u: &Expr| (answer.has(&u.sqrt().recip()) || answer.has(&u.sqrt())) && f.symbols() == [x.clone()];
    let has_square = |base: &Expr| base.any(&mut |part| part.as_power().1.as_i64().is_some_and(|n| n > 1));
    let mut kinks = f.gather(|part| match part.kind() {
        Kind::Call(Function::Abs | Function::Sign, [u]) => zeros(u, x, 1),
        Kind::Power(base, exponent) if exponent.as_i64().is_none() && has_square(base) && is_root(base) => {
            zeros(base, x, 2)
        }
        _ => Vec::new(),
    });
    kinks.sort();
    kinks.dedup();
    let correction = |point: &Expr| {
        let limit = |side| {
            one_sided_limit(&answer, x, point, side, &Facts::default()).ok().filter(|value| !value.has_infinity())
        };
        let jump = (limit(Side::Above)? - limit(Side::Below)?).simplified();
        Some(jump * (x - point).sign() / -2).filter(|term| !term.has_imaginary_unit() && !term.is_undefined())
    };
    let corrections: Vec<Expr> =
        kinks.iter().filter_map(|point| attempt(WORK_PER_KINK, || correction(point)).ok()?).collect();
    if corrections.is_empty() { answer } else { answer + Expr::sum(corrections) }
}

/// The zeros of a rational function that lie in its field and have at least this multiplicity.
fn zeros(u: &Expr, x: &Expr, multiplicity: i64) -> Vec<Expr> {
    let mut ring = Ring::new(x);
    let value = ring.fraction(u);
    if !value.has(0) || !ring.kernels(&value).is_empty() {
        return Vec::new();
    }
    let places = Factorization::new(&value).places;
    let linear = places.iter().filter(|(place, order)| place.poly.degree() == 1 && *order >= multiplicity);
    linear.map(|(place, _)| ring.compact(&place.poly.root())).collect()
}
