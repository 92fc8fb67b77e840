//! The reduction alone, for methods that integrate by parts: f = closed' + Σ rests, with minimal rests.

use super::{Shape, Term, Writer, shape};
use crate::algebra::Ring;
use crate::expr::{Domain, Expr, Function};
use crate::integrate::rational::{present_sum, reduce_fraction};
use crate::poly::{Dense, Fraction};

/// An integrand as closed' + Σ rests.
#[derive(Default)]
pub(crate) struct Reduced {
    pub closed: Vec<Expr>,
    pub rests: Vec<Expr>,
}

/// (K, R) with f = K·R, where R is rational and K is constant between its jumps.
pub(crate) fn locally_rational(ring: &mut Ring, f: &Expr) -> Option<(Expr, Fraction)> {
    let [term] = <[Term; 1]>::try_from(Term::split(ring, f)?).ok()?;
    (shape(&term.reducer) == Shape::Rational).then(|| (Writer::new(ring).write(ring, &term.constant), term.rational))
}

impl Reduced {
    /// Adds a sum of products of powers and exponentials.
    pub(crate) fn include(&mut self, f: &Expr, x: &Expr) -> Option<()> {
        let mut ring = Ring::new(x);
        let (terms, writer) = (Term::split(&mut ring, f)?, Writer::new(&mut ring));
        for Term { constant, rational, carrier, mut reducer } in terms {
            let outside = writer.write(&ring, &constant);
            if shape(&reducer) == Shape::Rational {
                let (scale, closed, poles) = reduce_fraction(&ring, &rational);
                let simple = poles.iter().filter(|(numerator, _)| !numerator.is_zero());
                let rest =
                    simple.map(|(numerator, place)| ring.expr(&(numerator.at(&Fraction::variable(0)) / &place.value)));
                self.rests.extend(rest.map(|rest| rest * &scale * &outside));
                self.closed.push(closed * scale * outside);
                continue;
            }
            reducer.reduce_fully();
            if !reducer.is_done() {
                let parts = reducer.partial_fractions();
                let poles =
                    parts.poles.iter().map(|(numerator, place)| numerator.at(&Fraction::variable(0)) / &place.value);
                let rests = poles.chain([parts.polynomial.at(&Fraction::variable(0))]).filter(|rest| !rest.is_zero());
                self.rests.extend(rests.map(|rest| writer.write(&ring, &(rest * &carrier)) * &outside));
            }
            self.closed.push(
                present_sum(&ring, reducer.closed, |ring, term| writer.write(ring, &(term * &carrier))) * outside,
            );
        }
        Some(())
    }

    /// Adds amplitude·wave(θ) for a sine or cosine, circular or hyperbolic, of a polynomial θ.
    ///
    /// The reduction runs on amplitude·e^(jθ) with an unknown j. Its parts even and odd in j, at j = i or j = 1,
    /// are the cofactors of the two waves.
    pub(crate) fn include_wave(&mut self, amplitude: &Expr, wave: Function, theta: &Expr, x: &Expr) -> Option<()> {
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
        for Term { constant, carrier, mut reducer, .. } in terms {
            let outside = writer.write(&ring, &constant);
            let write = |ring: &Ring, term: &Fraction| writer.write(ring, &(term * &carrier));
            reducer.grow(&growth);
            reducer.reduce_fully();
            let (closed, rest): (Vec<_>, _) =
                (reducer.closed.iter().map(cofactors).collect(), cofactors(&reducer.remainder()));
            for (k, wave) in [&cosine, &sine].into_iter().enumerate() {
                let terms = closed.iter().map(|pair| pair[k].clone()).filter(|term| !term.is_zero()).collect();
                self.closed.push(present_sum(&ring, terms, write) * wave * &outside);
                self.rests.extend((!rest[k].is_zero()).then(|| write(&ring, &rest[k]) * wave * &outside));
            }
        }
        Some(())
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
