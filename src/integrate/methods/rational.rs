//! Rational functions, by partial fractions.

use super::features::BARE;
use super::{Method, method};
use crate::algebra::Ring;
use crate::expr::Expr;
use crate::integrate::Integrator;
use crate::integrate::algorithms::integrate_fraction;

pub(crate) const PARTIAL_FRACTIONS: Method = method("partial fractions", BARE, BARE, integrate);

fn integrate(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let value = ring.fraction(f);
    Some(integrate_fraction(&mut ring, &value))
}
