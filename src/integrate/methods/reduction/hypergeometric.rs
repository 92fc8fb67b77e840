//! The basis integrals with three or four singular points, as 2F1 and Appell's F1.
//!
//! With linear fractions z_j that vanish together, and a form C·z^a·∏(1 - z_j)^b_j·dz, Euler's integral gives
//! ∫ = (the form)/dz·z/(a + 1)·∏(1 - z_j)^(-b_j)·F(a + 1; -b_j; a + 2; z_j). This holds on the cuts too.

use super::Writer;
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::{Reducer, sum_over_roots};
use crate::poly::{Dense, Fraction};
use crate::solve::quadratic_roots;

/// A finite singular point whose exponent is order + twist.
#[derive(Clone)]
struct Singularity {
    root: Fraction,
    order: i64,
    twist: Fraction,
}

/// Whether the term is a single function as it stands, so that reducing it would only make it longer.
pub(super) fn is_one_function(reducer: &Reducer) -> bool {
    let count: usize = reducer.points.iter().map(|point| point.place.poly.degree()).sum();
    let is_regular_at_infinity = reducer.total_exponent(0).as_i64() == Some(-2);
    reducer.numerator_degree() == 0
        && !reducer.is_degenerate()
        && (count == 2
            || count == 3
                && (is_regular_at_infinity || reducer.is_branched_at_infinity() && reducer.branch_degree() > 1))
}

/// Whether the term is a single 2F1 as it stands, without a symmetry that would make its argument simpler.
pub(super) fn is_gauss_function(reducer: &Reducer) -> bool {
    matches!(&reducer.points[..], [a, b] if is_one_function(reducer) && a.place.poly.degree() + b.place.poly.degree() == 2 && a.exponent() != b.exponent())
        && reducer.root_degree().is_none_or(|n| ![4, 6].contains(&n))
}

pub(super) fn integrate(ring: &mut Ring, writer: &Writer, carrier: &Fraction, reducer: &Reducer) -> Option<Expr> {
    let x = Fraction::variable(0);
    let mut roots = |poly: &Dense| match poly.degree() {
        1 => Some(vec![poly.root()]),
        2 => Some(quadratic_roots(ring, poly).to_vec()),
        _ => None,
    };
    let (mut singularities, mut form) = (Vec::new(), carrier.clone());
    let is_single = is_one_function(reducer);
    let mut points: Vec<_> = reducer.points.iter().filter(|point| is_single || !point.twist.is_zero()).collect();
    points.sort_by_key(|point| {
        (point.twist.is_zero(), point.place.poly.terms().count(), point.twist.as_rational().is_some())
    });
    for point in points {
        let singularity = |root| Singularity { root, order: point.order, twist: point.twist.clone() };
        singularities.extend(roots(&point.place.poly)?.into_iter().map(singularity));
        form *= point.place.value.pow(point.order);
    }
    if is_single {
        return euler_integral(ring, writer, form * reducer.numerator().leading(), &singularities);
    }
    let parts = reducer.partial_fractions();
    let mut terms = Vec::new();
    for (numerator, pole) in &parts.poles {
        terms.push(sum_over_roots(ring, &pole.poly, |ring, root| {
            let residue = numerator.at(root) / pole.poly.derivative().at(root);
            let pole = Singularity { root: root.clone(), order: -1, twist: Fraction::zero() };
            euler_integral(ring, writer, &form * residue / (&x - root), &[&singularities[..], &[pole]].concat())
        })?);
    }
    let origin = singularities[0].root.clone();
    for (k, weight) in parts.polynomial.compose(&Dense::new(vec![origin.clone(), Fraction::one()])).terms() {
        let mut raised = singularities.clone();
        raised[0].order += k as i64;
        terms.push(euler_integral(ring, writer, &form * weight * (&x - &origin).pow(k as i64), &raised)?);
    }
    Some(Expr::sum(terms))
}

/// ∫form dx, from the first singularity.
fn euler_integral(ring: &Ring, writer: &Writer, mut form: Fraction, singularities: &[Singularity]) -> Option<Expr> {
    let exponent = |point: &Singularity| &point.twist + point.order;
    let (origin, mut others) = singularities.split_first()?;
    let mut z = Fraction::variable(0) - &origin.root;
    if Fraction::sum(singularities.iter().map(exponent)).as_i64() == Some(-2) {
        // Infinity is an ordinary point, so a singularity can go there.
        let (infinity, rest) = others.split_first()?;
        (z, others) = (z / (Fraction::variable(0) - &infinity.root), rest);
    }
    let a = exponent(origin) + 1;
    form *= &z / (z.derivative(0) * &a);
    let (mut powers, mut parameters, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    for point in others {
        let z = &z / z.substitute(0, &point.root);
        form *= (1 - &z).pow(-point.order);
        powers.push(writer.power(ring, &(1 - &z), &-ring.compact_sum(&point.twist)));
        parameters.push(ring.compact_sum(&-exponent(point)));
        arguments.push(ring.compact_sum(&z));
    }
    let args =
        [ring.compact_sum(&a)].into_iter().chain(parameters).chain([ring.compact_sum(&(a + 1))]).chain(arguments);
    let function = match others.len() {
        0 => Expr::ONE,
        1 => Expr::call(Function::Hyp2F1, args),
        2 => Expr::call(Function::AppellF1, args),
        _ => return None,
    };
    Some(writer.write(ring, &form) * Expr::product(powers) * function)
}
