//! Closed forms that several methods end in.

use crate::algebra::Ring;
use crate::expr::{Domain, Expr, Function};
use crate::poly::{Dense, Fraction};

/// weight·atanh(k·z)/k for k² = `square`, as an arctangent if that looks real. Its derivative is
/// weight·z'/(1 - k²z²) for either root k and every sign of the parameters.
pub(super) fn arc(ring: &Ring, weight: &Fraction, square: &Fraction, z: &Fraction) -> Expr {
    arc_of(ring, weight, square, z, |z| ring.compact(z))
}

/// [`arc`] with a given way to write the argument.
pub(super) fn arc_of(
    ring: &Ring,
    weight: &Fraction,
    square: &Fraction,
    z: &Fraction,
    write: impl Fn(&Fraction) -> Expr,
) -> Expr {
    if square.is_zero() || weight.is_zero() {
        return write(&(weight * z));
    }
    let circular = ring.looks_negative(square);
    let (outside, radical) = ring.split_square_root(&if circular { -square } else { square.clone() });
    let argument = write(&(&outside * z)) * &radical;
    ring.compact(&(weight / outside)) / radical * if circular { argument.atan() } else { argument.atanh() }
}

/// The sum of `term(root)` over the roots of an irreducible polynomial, whose variable is the ring's.
pub(super) fn sum_over_roots(ring: &Ring, poly: &Dense, others: &Expr, term: impl FnOnce(&Expr) -> Expr) -> Expr {
    let (x, value) = (ring.generator(0), poly.at(&Fraction::variable(0)).split(0).1);
    let written = ring.poly_expr(&value.expanded().0);
    let root = Expr::fresh_symbol(&[&written, others, x], Domain::Complex);
    Expr::call(Function::RootSum, [written.replace(x, &root), root.clone(), term(&root)])
}

/// The two roots of a quadratic, in the ring extended by the root of its discriminant.
pub(super) fn quadratic_roots(ring: &mut Ring, quadratic: &Dense) -> [Fraction; 2] {
    let root = ring.adjoin_root(&quadratic.discriminant(), 2);
    [1, -1].map(|sign| (sign * &root - quadratic.coefficient(1)) / (2 * quadratic.leading()))
}
