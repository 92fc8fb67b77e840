//! The curve y² = Q(x) of a square-root carrier.

use super::Writer;
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::Reducer;
use crate::poly::{Dense, Fraction};

/// The carrier is scale·piecewise/y.
pub(super) struct Curve {
    /// Some root of Q, made of the integrand's own radicals where that is possible.
    pub y: Fraction,
    pub q: Dense,
    pub scale: Fraction,
    /// A locally constant factor.
    pub piecewise: Fraction,
}

impl Curve {
    pub(super) fn new(ring: &mut Ring, writer: &Writer, carrier: &Fraction, reducer: &Reducer) -> Option<Curve> {
        let radicand = reducer.branch_points().fold(Fraction::one(), |product, point| product * &point.place.value);
        let y = root_of_rational(ring, writer, &(carrier * &radicand), 2).unwrap_or_else(|| {
            let root = ring.compact(&radicand).sqrt();
            ring.fraction(&root)
        });
        let (scale, piecewise) = ring.split_constant(&(carrier * &y).cancelled());
        Some(Curve { q: Dense::from_fraction(&y.pow(2).cancelled(), 0)?, y, scale, piecewise })
    }
}

/// The constant multiple of `candidate` that is written shortest, if its n-th power is a rational function.
pub(super) fn root_of_rational(ring: &mut Ring, writer: &Writer, candidate: &Fraction, n: i64) -> Option<Fraction> {
    let written = writer.write(ring, candidate).split_constant_factor(ring.generator(0)).1;
    Some(ring.fraction(&written)).filter(|root| ring.kernels(&root.pow(n)).is_empty())
}

/// Whether `w` is the cosine or sine, circular or hyperbolic, of an angle that a substitution will restore.
pub(super) fn is_side_of_angle(w: &Expr) -> bool {
    w.as_call(Function::Branch).is_some_and(|args| args[2].looks_negative())
}
