//! Products of powers, R(x)·∏ p_j(x)^a_j·e^q(x), with rational or symbolic a_j.
//!
//! The radicals and exponentials are carried as one opaque factor H of which only H'/H is used, so every result
//! holds on whatever branch the integrand takes. Reduction leaves a closed part and a few basis integrals; the
//! number and order of the branch points decide in which functions those are written.

mod conic;
mod curve;
mod elliptic;
mod exponential;
mod hypergeometric;
mod pullback;
mod symmetry;
mod torsion;
mod two_branch_points;

use super::features::{ALGEBRAIC, ANY, EXPONENTIAL};
use super::{Method, method};
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::Integrator;
use crate::integrate::algorithms::{Shape, Term, Writer, integrate_fraction, present_sum, shape};
use curve::Curve;
use symmetry::Symmetry;

pub(crate) const PRODUCT_OF_POWERS: Method = method("reduction", ANY, ALGEBRAIC.or(EXPONENTIAL), integrate);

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
        let (shape, finite) = (shape(&term.reducer), term.reducer.branch_degree());
        let poles: usize = term.reducer.poles().map(|pole| pole.place.poly.degree()).sum();
        match shape {
            Shape::Rational | Shape::SquareRoot(1 | 2) | Shape::TwoBranchPoints(_) => finite + poles,
            Shape::SquareRoot(3 | 4) => 100 + finite,
            _ => {
                200 + (finite + poles).div_ceil(Symmetry::of(&term.reducer, shape).map_or(1, |symmetry| symmetry.order))
            }
        }
    };
    Term::split(&mut Ring::new(x), f)?.iter().map(rank).max()
}

/// An elementary answer wins over one in special functions.
fn integrate_term(it: &mut Integrator, ring: &mut Ring, writer: &Writer, term: Term) -> Option<Expr> {
    if !matches!(shape(&term.reducer), Shape::SquareRoot(3..) | Shape::General) {
        return by_shape(it, ring, writer, term);
    }
    let (answer, record) = it.aside(|it| by_shape(it, ring, writer, term.clone()));
    let is_elementary = answer.as_ref().is_some_and(|answer| !answer.calls(Function::is_special));
    (!is_elementary).then(|| pullback::integrate(it, ring, writer, &term)).flatten().or_else(|| {
        it.adopt(record);
        answer
    })
}

fn by_shape(it: &mut Integrator, ring: &mut Ring, writer: &Writer, term: Term) -> Option<Expr> {
    let (shape, reducer) = (shape(&term.reducer), &term.reducer);
    let is_direct = match shape {
        Shape::Rational => return Some(writer.write(ring, &term.constant) * integrate_fraction(ring, &term.rational)),
        Shape::SquareRoot(1 | 2) | Shape::TwoBranchPoints(_) => true,
        Shape::SquareRoot(3 | 4) => false,
        Shape::Exponential => reducer.growth.degree() < 2 && reducer.branch_degree() == 0,
        _ => hypergeometric::is_gauss_function(reducer),
    };
    if matches!(shape, Shape::SquareRoot(3..))
        && reducer.poles().any(|pole| pole.place.poly.terms().count() > 1)
        && let Some(answer) = reduce(it, ring, writer, term.clone(), shape, true)
    {
        return Some(answer);
    }
    let is_cubic = shape == Shape::SquareRoot(3) && reducer.poles().all(|pole| pole.place.poly.degree() < 3);
    let symmetry = if is_direct || is_cubic { None } else { Symmetry::of(reducer, shape) };
    if let Some(answer) = symmetry.and_then(|symmetry| symmetry.integrate(it, ring, writer, &term)) {
        return Some(answer);
    }
    if shape == Shape::General
        && !reducer.is_degenerate()
        && let Some(answer) = symmetry::to_square_root(it, ring, writer, &term)
    {
        return Some(answer);
    }
    reduce(it, ring, writer, term, shape, it.options.elementary)
}

/// The closed part and the basis integrals.
fn reduce(
    it: &mut Integrator,
    ring: &mut Ring,
    writer: &Writer,
    term: Term,
    shape: Shape,
    elementary: bool,
) -> Option<Expr> {
    let Term { constant, carrier, mut reducer, .. } = term;
    match shape {
        Shape::Exponential if !elementary && exponential::is_one_function(&reducer) => {}
        Shape::General if hypergeometric::is_one_function(&reducer) => {}
        Shape::General if reducer.is_branched_at_infinity() => reducer.reduce(),
        _ => reducer.reduce_fully(),
    }
    let basis = match shape {
        _ if reducer.is_done() => Expr::ZERO,
        Shape::SquareRoot(1 | 2) => conic::integrate(ring, writer, &carrier, &reducer)?,
        Shape::TwoBranchPoints(n) => two_branch_points::integrate(ring, writer, &carrier, &reducer, n)?,
        Shape::SquareRoot(_) => {
            let curve = Curve::new(ring, writer, &carrier, &reducer)?;
            let (logarithms, rest) = torsion::remove_poles(ring, writer, &curve, &reducer)
                .unwrap_or_else(|| (Expr::ZERO, reducer.remainder()));
            let rest = match () {
                () if rest.is_zero() => Expr::ZERO,
                () if elementary && (logarithms.is_zero() || it.options.elementary) => return None,
                () => elliptic::integrate(ring, writer, &curve, &reducer, &rest)?,
            };
            writer.write(ring, &curve.piecewise) * (logarithms + rest)
        }
        _ if elementary => return None,
        Shape::Exponential => exponential::integrate(ring, writer, &carrier, &reducer)?,
        _ => hypergeometric::integrate(ring, writer, &carrier, &reducer)?,
    };
    let closed = present_sum(ring, reducer.closed, |ring, term| writer.write(ring, &(term * &carrier)));
    Some(writer.write(ring, &constant) * (closed + basis))
}
