//! The basis integrals with an exponential: Ei at a pole, erf for a Gaussian, the incomplete gamma function at a
//! branch point.

use super::Writer;
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::{Point, Reducer, sum_over_roots};
use crate::integrate::methods::features::{EXPONENTIAL, Features};
use crate::poly::{Base, Fraction};

/// Past this order, the terms of the reduction are much longer than one incomplete gamma function.
const HIGHEST_REDUCED_ORDER: i64 = 4;

/// Whether the term is a high power of a linear function times an exponential with a symbolic rate.
pub(super) fn is_one_function(reducer: &Reducer) -> bool {
    let is_plain = reducer.growth.degree() == 0 && reducer.numerator_degree() == 0;
    let is_high = |point: &Point| point.place.poly.degree() == 1 && point.order.abs() > HIGHEST_REDUCED_ORDER;
    is_plain
        && reducer.growth.leading().as_rational().is_none()
        && matches!(&reducer.points[..], [point] if is_high(point))
}

pub(super) fn integrate(ring: &mut Ring, writer: &Writer, carrier: &Fraction, reducer: &Reducer) -> Option<Expr> {
    let (x, variable) = (Fraction::variable(0), ring.generator(0).clone());
    let is_exponential = |base: &Base| match base {
        Base::Variable(v) => Features::of(ring.generator(*v), &variable).any_of(EXPONENTIAL),
        Base::Sum { .. } => false,
    };
    let (exponential, algebraic) =
        (ring.expr(&carrier.select(|base, _| is_exponential(base))), carrier.without(is_exponential));
    let rate = reducer.growth.leading();
    let incomplete_gamma = |ring: &mut Ring, point: &Point| {
        let (root, a) = (point.place.poly.root(), point.exponent());
        let weight = reducer.numerator().leading() * &algebraic * point.place.value.pow(point.order) / &rate;
        let z = ring.compact_sum(&(&rate * (&root - &x)));
        let gamma = Expr::call(Function::UpperGamma, [ring.compact_sum(&(&a + 1)), z.clone()]);
        let power = match a.as_i64() {
            Some(n) => writer.write(ring, &(weight * (&rate * (&root - &x)).pow(-n))),
            None => writer.write(ring, &weight) * z.pow(-ring.compact_sum(&a)),
        };
        value_at(ring, &exponential, &root) * power * gamma
    };
    if is_one_function(reducer) {
        return Some(incomplete_gamma(ring, &reducer.points[0]));
    }
    let parts = reducer.partial_fractions();
    let branch_points: Vec<_> = reducer.branch_points().collect();
    match (reducer.growth.degree(), &branch_points[..]) {
        (0, []) => {
            let mut terms = Vec::new();
            for (numerator, pole) in &parts.poles {
                let residue = numerator.at(&x) / pole.poly.derivative().at(&x);
                terms.push(sum_over_roots(ring, &pole.poly, |ring, r| {
                    let weight = ring.compact(&residue.substitute(0, r)) * value_at(ring, &exponential, r);
                    Some(weight * Function::Ei.of(&ring.compact_sum(&(&rate * (&x - r)))))
                })?);
            }
            Some(writer.write(ring, &algebraic) * Expr::sum(terms))
        }
        (1, []) if parts.poles.is_empty() => {
            let centre = reducer.growth.root();
            let weight = parts.polynomial.leading() * &algebraic;
            Some(value_at(ring, &exponential, &centre) * gaussian(ring, writer, &weight, &(rate / 2), &(x - centre)))
        }
        (0, [point]) if parts.poles.is_empty() && point.place.poly.degree() == 1 => {
            let (r, weight) = (point.place.poly.root(), parts.polynomial.leading() * &algebraic);
            let at_root = value_at(ring, &exponential, &r);
            if point.twist.as_rational().is_some_and(|twist| (twist * 2).is_integer()) {
                let curve = super::curve::Curve::new(ring, writer, &weight, reducer)?;
                let (slope, weight) = (curve.q.leading(), curve.scale * curve.piecewise);
                return Some(at_root * gaussian(ring, writer, &(2 * weight / &slope), &(rate / slope), &curve.y));
            }
            Some(incomplete_gamma(ring, point))
        }
        _ => None,
    }
}

/// weight·∫e^(k·z²) dz.
fn gaussian(ring: &Ring, writer: &Writer, weight: &Fraction, k: &Fraction, z: &Fraction) -> Expr {
    let (function, square) = if ring.looks_negative(k) { (Function::Erf, -k) } else { (Function::Erfi, k.clone()) };
    let (outside, radical) = ring.split_square_root(&square);
    let argument = writer.write(ring, &(&outside * z)) * &radical;
    writer.write(ring, &(weight / (2 * outside))) * Expr::PI.sqrt() / radical * function.of(&argument)
}

/// The product of exponentials at a point, with its exponents simplified.
fn value_at(ring: &mut Ring, exponential: &Expr, point: &Fraction) -> Expr {
    let x = ring.generator(0).clone();
    exponential.rewrite_outermost(&mut |part| {
        let (base, exponent) = Some(part.as_power()).filter(|(_, exponent)| exponent.has(&x))?;
        let value = ring.fraction(exponent).substitute(0, point);
        Some(base.pow(ring.compact_sum(&value)))
    })
}
