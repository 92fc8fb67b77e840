//! Changes of variable that leave fewer branch points, or branch points of a lower order.

use super::{Shape, Term, Writer};
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::Integrator;
use crate::integrate::algorithms::Reducer;
use crate::integrate::methods::substitution::{Change, by_power};
use crate::number::Rational;
use crate::poly::{Dense, Fraction};

/// H is a power of x - centre times a function of (x - centre)^order.
pub(super) struct Symmetry {
    pub order: usize,
    centre: Fraction,
}

/// The products of the branch points that share a twist.
fn radicands(reducer: &Reducer) -> Vec<(Dense, Fraction)> {
    let mut groups: Vec<(Dense, Fraction)> = Vec::new();
    for point in reducer.branch_points() {
        match groups.iter_mut().find(|(_, twist)| *twist == point.twist) {
            Some((product, _)) => *product *= &point.place.poly,
            None => groups.push((point.place.poly.clone(), point.twist.clone())),
        }
    }
    groups
}

/// The largest k for which p is a power of x - centre times a polynomial in (x - centre)^k; 0 if any k will do.
fn period(p: &Dense, centre: &Fraction) -> usize {
    let p = if centre.is_zero() { p.clone() } else { p.compose(&Dense::new(vec![centre.clone(), Fraction::one()])) };
    p.terms().fold(0, |k, (j, _)| num_integer::gcd(k, p.degree() - j))
}

impl Symmetry {
    pub(super) fn of(reducer: &Reducer, shape: Shape) -> Option<Symmetry> {
        let groups = radicands(reducer);
        let highest = groups
            .iter()
            .map(|(p, _)| p)
            .chain([&reducer.growth])
            .max_by_key(|p| p.degree())
            .filter(|p| p.degree() > 0)?;
        let centre = -highest.coefficient(highest.degree() - 1) / (highest.leading() * highest.degree() as i64);
        // q' is a polynomial in z^k times z^(k-1).
        let growth = if reducer.growth.is_zero() {
            0
        } else {
            num_integer::gcd(period(&reducer.growth, &centre), reducer.growth.degree() + 1)
        };
        let own = groups.iter().fold(growth, |k, (p, _)| num_integer::gcd(k, period(p, &centre)));
        let poles = period(&reducer.poles().fold(Dense::one(), |product, pole| product * &pole.place.poly), &centre);
        // A mirror image of each pole can be supplied, which pays unless the radicals are linear anyway.
        let is_split =
            reducer.branch_points().all(|point| point.place.poly.degree() == 1) && reducer.branch_degree() < 3;
        let order = match num_integer::gcd(own, poles) {
            1 if own % 2 == 0 && !is_split => 2,
            4 if shape == Shape::SquareRoot(4) && poles == 0 => 2,
            order => order,
        };
        (order > 1).then_some(Symmetry { order, centre })
    }

    /// Integrates the term by u = (x - centre)^order.
    pub(super) fn integrate(&self, it: &mut Integrator, ring: &mut Ring, writer: &Writer, term: &Term) -> Option<Expr> {
        let is_symmetric = |radicand: &Fraction| {
            let (above, below) = radicand.expanded();
            [above, below].iter().all(|part| {
                Dense::from_fraction(&radicand.sibling(part), 0)
                    .is_some_and(|p| period(&p, &self.centre).is_multiple_of(self.order))
            })
        };
        let mut carrier = term.carrier.clone();
        if !writer.radicands_in(&carrier).all(is_symmetric) && term.reducer.growth.is_zero() {
            // As sqrt(1 - x)·sqrt(1 + x): the radicals are a locally constant multiple of symmetric ones.
            let x = Fraction::variable(0);
            let powers = radicands(&term.reducer)
                .into_iter()
                .map(|(p, twist)| ring.compact_sum(&p.at(&x)).pow(ring.compact_sum(&twist)));
            let standard = Expr::product(powers);
            carrier = ring.fraction(&standard);
        }
        let (f, x) = (writer.write(ring, &(&carrier * &term.rational)), ring.generator(0));
        let answer = by_power(it, &f, x, &Expr::integer(self.order as i64), &ring.compact(&self.centre))?;
        Some(Writer::new(ring).write(ring, &(&term.constant * &term.carrier / carrier)) * answer)
    }
}

/// Three branch points of orders (2, 4, 4) or (2, 3, 6) make an elliptic curve. If u = v^d vanishes at a point of
/// order 4 or 3 and is infinite at the point of order 4 or 6, then H is the square root of a cubic in v.
pub(super) fn to_square_root(it: &mut Integrator, ring: &mut Ring, writer: &Writer, term: &Term) -> Option<Expr> {
    let reducer = &term.reducer;
    let order = |exponent: &Fraction| exponent.as_rational().and_then(Rational::words).map(|(_, q)| q);
    let finite = reducer.branch_points().map(|point| {
        Some((order(&point.twist).filter(|_| point.place.poly.degree() == 1)?, false, point.place.value.clone()))
    });
    let mut points: Vec<(i64, bool, Fraction)> = finite.collect::<Option<_>>()?;
    points.extend(order(&reducer.total_exponent(0)).filter(|q| *q > 1).map(|q| (q, true, Fraction::one())));
    points.sort_by_key(|(order, at_infinity, _)| (*order, *at_infinity));
    let (d, ratio) = match &points[..] {
        [(2, ..), (4, _, zero), (4, _, pole)] => (2, zero / pole),
        // For a power of a sine or cosine, 2F1 is far shorter.
        [(2, ..), (3, _, zero), (6, _, pole)]
            if !writer
                .square_roots(ring)
                .any(|(w, _)| w.as_call(Function::Branch).is_some_and(|args| args[0].is_sum())) =>
        {
            (3, zero / pole)
        }
        _ => return None,
    };
    if reducer.poles().next().is_some() {
        return None;
    }
    let (f, x) = (writer.write(ring, &(&term.constant * &term.carrier * &term.rational)), ring.generator(0));
    let mut change = Change::to(&ring.compact(&ratio).pow(Expr::ratio(1, d)), &f, x);
    let inverse = ratio.inverse_linear_fraction()?.substitute(0, &Fraction::variable(0).pow(d));
    let [value, slope] =
        [&inverse, &inverse.derivative(0)].map(|part| ring.compact_sum(part).replace(x, &change.variable));
    let g = change.forward(&f, x, &mut |part| (part == x).then(|| value.clone()));
    change.integrate(it, &(g * slope))
}
