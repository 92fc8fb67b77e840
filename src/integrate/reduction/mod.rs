//! Products of powers, R(x)·∏ p_j(x)^a_j·e^q(x), with rational or symbolic a_j.
//!
//! The radicals and exponentials are carried as one opaque factor H of which only H'/H is used, so every result
//! holds on whatever branch the integrand takes. Reduction leaves a closed part and a few basis integrals; the
//! number and order of the branch points decide in which functions those are written.

mod carrier;
mod conic;
mod curve;
mod elliptic;
mod exponential;
mod hypergeometric;
mod reducer;
mod two_branch_points;

use super::rational::{integrate_fraction, present_sum};
use super::{Integrator, substitution};
use crate::algebra::Ring;
use crate::expr::Expr;
use carrier::{Term, Writer};
pub(super) use reducer::Reducer;

/// Roots of a higher degree are treated like symbolic powers.
const MAX_ROOT_DEGREE: i64 = 24;

/// The Riemann surface of H.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Rational,
    /// The square root of a polynomial of this degree.
    SquareRoot(usize),
    /// An n-th root of a linear fraction.
    TwoBranchPoints(i64),
    Exponential,
    General,
}

pub(super) fn integrate(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let terms = Term::split(&mut ring, f)?;
    let writer = Writer::new(&mut ring);
    let answers = terms.into_iter().map(|term| integrate_term(it, &mut ring, &writer, term));
    answers.collect::<Option<Vec<_>>>().map(Expr::sum)
}

/// A rank of how involved the answer will be, if the method applies: lower is simpler.
pub(super) fn difficulty(f: &Expr, x: &Expr) -> Option<usize> {
    let rank = |term: &Term| {
        let finite = term.reducer.branch_degree();
        let class = match shape(&term.reducer) {
            Shape::Rational => 0,
            Shape::SquareRoot(1 | 2) | Shape::TwoBranchPoints(_) => 1,
            Shape::SquareRoot(3 | 4) => 2,
            _ => 1 + (finite + 1) / term.reducer.stride().max(1),
        };
        100 * class + 4 * finite + term.reducer.poles().map(|pole| pole.place.poly.degree()).sum::<usize>()
    };
    Term::split(&mut Ring::new(x), f)?.iter().map(rank).max()
}

fn shape(reducer: &Reducer) -> Shape {
    let (degree, at_infinity) = (reducer.branch_degree(), reducer.is_branched_at_infinity());
    match reducer.root_degree().filter(|n| *n <= MAX_ROOT_DEGREE) {
        _ if !reducer.growth.is_zero() => Shape::Exponential,
        Some(1) => Shape::Rational,
        Some(2) => Shape::SquareRoot(degree),
        Some(n)
            if degree + usize::from(at_infinity) == 2
                && reducer.branch_points().all(|p| p.place.poly.degree() == 1) =>
        {
            Shape::TwoBranchPoints(n)
        }
        _ => Shape::General,
    }
}

fn integrate_term(it: &mut Integrator, ring: &mut Ring, writer: &Writer, term: Term) -> Option<Expr> {
    let Term { constant, carrier, mut reducer, rational } = term;
    let shape = shape(&reducer);
    if shape == Shape::Rational {
        return Some(writer.write(ring, &constant) * integrate_fraction(ring, &rational));
    }
    let is_direct = match shape {
        Shape::SquareRoot(1 | 2) | Shape::TwoBranchPoints(_) => true,
        Shape::SquareRoot(3) => reducer.poles().all(|pole| pole.place.poly.degree() < 3),
        Shape::Exponential => reducer.growth.degree() < 2 && reducer.branch_degree() == 0,
        _ => false,
    };
    if !is_direct && let Some((k, centre)) = reducer.symmetry() {
        let (f, x) = (writer.write(ring, &(&constant * &carrier * &rational)), ring.generator(0));
        if let Some(answer) = substitution::by_power(it, &f, x, &Expr::integer(k as i64), &ring.compact(&centre)) {
            return Some(answer);
        }
    }
    match shape {
        Shape::General if hypergeometric::is_one_function(&reducer) => {}
        Shape::General => reducer.reduce(),
        _ => reducer.reduce_fully(),
    }
    let closed =
        present_sum(ring, std::mem::take(&mut reducer.closed), |ring, term| writer.write(ring, &(term * &carrier)));
    let basis = match shape {
        _ if reducer.is_done() => Expr::ZERO,
        Shape::SquareRoot(1 | 2) => conic::integrate(ring, writer, &carrier, &reducer)?,
        Shape::TwoBranchPoints(n) => two_branch_points::integrate(ring, writer, &carrier, &reducer, n)?,
        _ if it.options.elementary => return None,
        Shape::Exponential => exponential::integrate(ring, writer, &carrier, &reducer)?,
        Shape::SquareRoot(3 | 4) => elliptic::integrate(ring, writer, &carrier, &reducer)?,
        _ => hypergeometric::integrate(ring, writer, &carrier, &reducer)?,
    };
    Some(writer.write(ring, &constant) * (closed + basis))
}
