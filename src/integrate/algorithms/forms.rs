//! Closed forms that several methods end in.

use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::poly::{Dense, Fraction};
use crate::solve::quadratic_roots;

/// weight·atanh(k·z)/k for k² = `square`, as an arctangent if that looks real. Its derivative is
/// weight·z'/(1 - k²z²) for either root k and every sign of the parameters.
pub(crate) fn arc(ring: &Ring, weight: &Fraction, square: &Fraction, z: &Fraction) -> Expr {
    arc_of(ring, weight, square, z, |z| ring.compact(z))
}

/// [`arc`] with a given way to write the argument.
pub(crate) fn arc_of(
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

/// The sum of `term` over the roots of a square-free polynomial: written out up to degree two, else as `rootsum`.
pub(crate) fn sum_over_roots(
    ring: &mut Ring,
    poly: &Dense,
    mut term: impl FnMut(&mut Ring, &Fraction) -> Option<Expr>,
) -> Option<Expr> {
    match poly.degree() {
        1 => term(ring, &poly.root()),
        2 => quadratic_roots(ring, poly).iter().try_fold(Expr::ZERO, |sum, root| Some(sum + term(ring, root)?)),
        _ => {
            let symbol = ring.fresh_symbol();
            let root = ring.fraction(&symbol);
            let written = ring
                .poly_expr(&poly.at(&Fraction::variable(0)).split(0).1.expanded().0)
                .replace(ring.generator(0), &symbol);
            Some(Expr::call(Function::RootSum, [written, symbol, term(ring, &root)?]))
        }
    }
}

/// The two members q - λ·p of a pencil of quadratics that are squares κ·l², as (κ, l).
pub(crate) fn square_members(ring: &mut Ring, q: &Dense, p: &Dense) -> [(Fraction, Dense); 2] {
    let ([q0, q1, q2], [p0, p1, p2]) = (q.lowest(), p.lowest());
    if q1.is_zero() && p1.is_zero() {
        let x = Dense::monomial(Fraction::one(), 1);
        return [(&q0 - &q2 * &p0 / &p2, Dense::one()), (q2 - q0 * p2 / p0, x)];
    }
    let mixed = 4 * (q0 * p2 + q2 * p0) - 2 * q1 * p1;
    quadratic_roots(ring, &Dense::new(vec![q.discriminant(), mixed, p.discriminant()])).map(|lambda| {
        let square = q - p.scaled(&lambda);
        (square.leading(), if square.degree() == 0 { Dense::one() } else { square.derivative().monic() })
    })
}

/// [α, β] with `linear` = α·first + β·second, by Cramer's rule. All have degree one at most.
pub(crate) fn linear_coordinates(linear: &Dense, [first, second]: [&Dense; 2]) -> [Fraction; 2] {
    let cross = |a: &Dense, b: &Dense| a.coefficient(0) * b.coefficient(1) - a.coefficient(1) * b.coefficient(0);
    [(first, second), (second, first)].map(|(own, other)| cross(linear, other) / cross(own, other))
}
