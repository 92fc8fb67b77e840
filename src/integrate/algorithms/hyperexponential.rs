//! The reduction alone, for methods that integrate by parts: f = closed' + Σ rests, with minimal rests.

use super::{Reducer, Term, Writer, present_sum, reduce_fraction};
use crate::algebra::Ring;
use crate::expr::{Domain, Expr, Function};
use crate::poly::{Dense, Fraction, Place};

/// Roots of a higher degree are treated like symbolic powers.
const MAX_ROOT_DEGREE: i64 = 24;

/// The Riemann surface of H.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Rational,
    /// The square root of a polynomial of this degree.
    SquareRoot(usize),
    /// An n-th root of a linear fraction.
    TwoBranchPoints(i64),
    Exponential,
    General,
}

pub(crate) fn shape(reducer: &Reducer) -> Shape {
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

/// constant·(closed' + Σ rests), where the constant may jump.
pub(crate) struct Reduced {
    pub constant: Expr,
    pub closed: Expr,
    pub rests: Vec<Expr>,
}

/// (K, R) with f = K·R, where R is rational and K is constant between its jumps.
pub(crate) fn locally_rational(ring: &mut Ring, f: &Expr) -> Option<(Expr, Fraction)> {
    let [term] = <[Term; 1]>::try_from(Term::split(ring, f)?).ok()?;
    (shape(&term.reducer) == Shape::Rational).then(|| (Writer::new(ring).write(ring, &term.constant), term.rational))
}

impl Reduced {
    /// The parts of a sum of products of powers and exponentials.
    pub(crate) fn of(f: &Expr, x: &Expr) -> Option<Vec<Reduced>> {
        let mut ring = Ring::new(x);
        let (terms, writer) = (Term::split(&mut ring, f)?, Writer::new(&mut ring));
        let quotient = |(numerator, place): &(Dense, Place)| numerator.at(&Fraction::variable(0)) / &place.value;
        let reduce = |Term { constant, rational, carrier, mut reducer }| {
            let mut constant = writer.write(&ring, &constant);
            let write = |ring: &Ring, term: &Fraction| writer.write(ring, &(term * &carrier));
            let (closed, rests): (Expr, Vec<Fraction>) = if shape(&reducer) == Shape::Rational {
                let (scale, closed, poles) = reduce_fraction(&ring, &rational);
                constant *= scale;
                (closed, poles.iter().map(quotient).collect())
            } else {
                reducer.reduce_fully();
                let parts = reducer.partial_fractions();
                let rests = parts.poles.iter().map(quotient).chain([parts.polynomial.at(&Fraction::variable(0))]);
                (present_sum(&ring, reducer.closed, write), rests.collect())
            };
            let rests = rests.iter().filter(|rest| !rest.is_zero()).map(|rest| write(&ring, rest)).collect();
            Reduced { constant, closed, rests }
        };
        Some(terms.into_iter().map(reduce).collect())
    }

    /// The parts of amplitude·wave(θ) for a sine or cosine, circular or hyperbolic, of a polynomial θ.
    ///
    /// The reduction runs on amplitude·e^(jθ) with an unknown j. Its parts even and odd in j, at j = i or j = 1,
    /// are the cofactors of the two waves.
    pub(crate) fn with_wave(amplitude: &Expr, wave: Function, theta: &Expr, x: &Expr) -> Option<Vec<Reduced>> {
        let mut ring = Ring::new(x);
        let (terms, writer) = (Term::split(&mut ring, amplitude)?, Writer::new(&mut ring));
        let slope = Some(ring.fraction(&theta.diff(x))).filter(|slope| ring.kernels(slope).is_empty())?;
        let (j, unknown) = (ring.len(), ring.unknown(&Expr::fresh_symbol(&[amplitude, theta], Domain::Complex)));
        let growth = Dense::from_fraction(&(slope * unknown), 0)?;
        let (square, [cosine, sine]) =
            if wave.is_hyperbolic() { (1, [theta.cosh(), theta.sinh()]) } else { (-1, [theta.cos(), theta.sin()]) };
        let is_sine = matches!(wave, Function::Sin | Function::Sinh);
        let cofactors = |value: &Fraction| {
            let [even, odd] = even_and_odd(value, j, square);
            if is_sine { [odd, even] } else { [even, odd * square] }
        };
        let reduce = |Term { constant, carrier, mut reducer, .. }| {
            let write = |ring: &Ring, term: &Fraction| writer.write(ring, &(term * &carrier));
            reducer.grow(&growth);
            reducer.reduce_fully();
            let (pairs, rest): (Vec<_>, _) =
                (reducer.closed.iter().map(cofactors).collect(), cofactors(&reducer.remainder()));
            let mut reduced =
                Reduced { constant: writer.write(&ring, &constant), closed: Expr::ZERO, rests: Vec::new() };
            for (k, wave) in [&cosine, &sine].into_iter().enumerate() {
                let terms = pairs.iter().map(|pair| pair[k].clone()).filter(|term| !term.is_zero()).collect();
                reduced.closed += present_sum(&ring, terms, write) * wave;
                reduced.rests.extend((!rest[k].is_zero()).then(|| write(&ring, &rest[k]) * wave));
            }
            reduced
        };
        Some(terms.into_iter().map(reduce).collect())
    }
}

/// (p, q) with value = p + j·q, where the variable j has the given square.
fn even_and_odd(value: &Fraction, j: usize, square: i64) -> [Fraction; 2] {
    let (constant, varying) = value.split(j);
    let parts = |poly: &crate::poly::Poly| {
        let coefficients = poly.coefficients(j);
        [0, 1].map(|parity| {
            let terms = (0..).zip(coefficients.iter().skip(parity).step_by(2));
            Fraction::sum(terms.map(|(k, c)| value.sibling(c) * square.pow(k)))
        })
    };
    let (above, below) = varying.expanded();
    let ([a, b], [c, d]) = (parts(&above), parts(&below));
    let scale = constant / (&c * &c - &d * &d * square);
    [(&a * &c - &b * &d * square) * &scale, (b * c - a * d) * scale]
}
