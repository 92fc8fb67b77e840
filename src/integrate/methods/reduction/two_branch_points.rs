//! The basis integrals of an n-th root of a linear fraction, which is rational in a parameter t.

use super::Writer;
use super::curve::root_of_rational;
use crate::algebra::Ring;
use crate::expr::Expr;
use crate::integrate::algorithms::{Reducer, integrate_fraction};
use crate::poly::Fraction;

pub(super) fn integrate(
    ring: &mut Ring,
    writer: &Writer,
    carrier: &Fraction,
    reducer: &Reducer,
    n: i64,
) -> Option<Expr> {
    // H is a multiple of t^j/second, where t^n is a multiple of first/second.
    let mut points = reducer.branch_points();
    let (first, second) = (points.next()?, points.next().map_or(Fraction::one(), |point| point.place.value.clone()));
    let (j, ratio) = ((&first.twist * n).as_i64()?, &first.place.value / &second);
    let inverse = (1..n).find(|i| (i * j - 1) % n == 0)?;
    let candidate = (carrier * &second).pow(inverse) * ratio.pow((1 - inverse * j) / n);
    let t = root_of_rational(ring, writer, &candidate, n).unwrap_or_else(|| {
        let root = ring.compact(&ratio).pow(Expr::ratio(1, n));
        ring.fraction(&root)
    });
    let (scale, piecewise) = ring.split_constant(&(carrier * &second / t.pow(j)).cancelled());
    let u = Fraction::variable(0);
    let x = t.pow(n).cancelled().inverse_linear_fraction()?.substitute(0, &u.pow(n));
    let g = (reducer.remainder() * scale / second).substitute(0, &x) * x.derivative(0) * u.pow(j);
    let answer = integrate_fraction(ring, &g).replace(ring.generator(0), &writer.write(ring, &t));
    Some(writer.write(ring, &piecewise) * answer)
}
