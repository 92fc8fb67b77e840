//! Pseudo-elliptic integrals: logarithms that remove poles on y² = Q(x) of degree three or more.
//!
//! At the roots of p let y ≡ ±l·√κ. If a multiple of these points, less their conjugates, is the divisor of a
//! function, that function is (A·√κ + B·y)/(A·√κ - B·y) with A/B a Padé approximant of y/√κ modulo a power of p
//! (Abel, Chebyshev; Trager's algorithm bounds the power).

use super::Writer;
use super::curve::Curve;
use crate::algebra::{Ring, shortest};
use crate::budget::attempt;
use crate::expr::Expr;
use crate::integrate::algorithms::{Reducer, arc_of, linear_coordinates, square_members};
use crate::number::{Rational, scramble};
use crate::poly::{Dense, Fraction, Poly};

/// The highest degree of the modulus. A point of order n needs n or 2n, and Mazur's bound on n over Q is 12.
const MAX_DEGREE_AT_POLE: usize = 12;
const MAX_DEGREE_AT_INFINITY: usize = 24;
const MAX_POWER_WITH_PARAMETERS: usize = 4;
const WORK_PER_POLE: u64 = 60_000;

/// atanh(√κ·z/y)/√κ, whose derivative is image/y.
struct Logarithm {
    kappa: Fraction,
    z: Fraction,
    image: Fraction,
}

impl Logarithm {
    fn new(q: &Dense, kappa: &Fraction, z: Fraction) -> Logarithm {
        let q = q.at(&Fraction::variable(0));
        let image = (z.derivative(0) * &q - &z * q.derivative(0) / 2) / (q - kappa * &z * &z);
        Logarithm { kappa: kappa.clone(), z, image }
    }
}

/// The logarithms in ∫f dx/y and what is left of f, if they remove every pole.
pub(super) fn remove_poles(
    ring: &mut Ring,
    writer: &Writer,
    curve: &Curve,
    reducer: &Reducer,
) -> Option<(Expr, Fraction)> {
    let (parts, q) = (reducer.partial_fractions(), &curve.q);
    let mut found: Vec<(Fraction, Logarithm)> = Vec::new();
    let pole_by_pole = parts.poles.iter().try_for_each(|(numerator, pole)| {
        found.extend(attempt(WORK_PER_POLE, || at_pole(ring, q, numerator, &pole.poly)).ok()??);
        Some(())
    });
    if pole_by_pole.is_none() {
        let p = parts.poles.iter().fold(Dense::one(), |product, (_, pole)| product * &pole.poly);
        let numerator = Dense::from_fraction(&(reducer.remainder() * p.at(&Fraction::variable(0))), 0)? % &p;
        found = attempt(WORK_PER_POLE, || with_equal_residues(q, &numerator, &p)).ok()?.map(|only| vec![only])?;
    }
    let mut rest =
        reducer.remainder() - Fraction::sum(found.iter().map(|(weight, logarithm)| weight * &logarithm.image));
    let polynomial = Dense::from_fraction(&rest, 0)?;
    if q.degree() == 4
        && polynomial.degree() == 1
        && let Ok(Some(logarithm)) = attempt(4 * WORK_PER_POLE, || at_infinity(q))
    {
        let weight = polynomial.leading() / Dense::from_fraction(&logarithm.image, 0)?.leading();
        rest -= &weight * &logarithm.image;
        found.push((weight, logarithm));
    }
    let written = found.iter().map(|(weight, Logarithm { kappa, z, .. })| {
        let [direct, inverted] =
            [(weight.clone(), kappa.clone(), z / &curve.y), (weight / kappa, kappa.recip(), &curve.y / z)].map(
                |(weight, square, z)| arc_of(ring, &(weight * &curve.scale), &square, &z, |z| writer.write(ring, z)),
            );
        shortest(direct, inverted)
    });
    (!found.is_empty()).then(|| (Expr::sum(written), rest))
}

/// The logarithms for numerator/(p·y).
fn at_pole(ring: &mut Ring, q: &Dense, numerator: &Dense, p: &Dense) -> Option<Vec<(Fraction, Logarithm)>> {
    if let Some(only) = with_equal_residues(q, numerator, p) {
        return Some(vec![only]);
    }
    if p.degree() != 2 {
        return None;
    }
    let basis = square_members(ring, &(q % p), p).map(|(_, l)| l * p.derivative() % p);
    let weights = linear_coordinates(numerator, basis.each_ref());
    basis.iter().zip(&weights).map(|(part, weight)| with_equal_residues(q, &part.scaled(weight), p)).collect()
}

/// The logarithm for numerator/(p·y), if the residues at all roots of p agree up to sign.
fn with_equal_residues(q: &Dense, numerator: &Dense, p: &Dense) -> Option<(Fraction, Logarithm)> {
    let l = Some(numerator * p.derivative().inverse_modulo(p)? % p).filter(|l| !l.is_zero())?.monic();
    let inverse = l.inverse_modulo(p)?;
    let kappa = Some(q * &inverse % p * &inverse % p).filter(|kappa| kappa.degree() == 0)?.leading();
    let x = Fraction::variable(0);
    let logarithm = Logarithm::new(
        q,
        &kappa,
        approximant(&q.scaled(&kappa.recip()), l, p, MAX_DEGREE_AT_POLE)?
            .map(|part| part.at(&x))
            .into_iter()
            .reduce(|a, b| a / b)?,
    );
    let own = Dense::from_fraction(&(&logarithm.image * p.at(&x)), 0)? % p;
    (!own.is_zero()).then(|| (numerator.leading() / own.leading(), logarithm))
}

/// The logarithm for the two points at infinity of a quartic, which are at 0 on the reversed curve.
fn at_infinity(q: &Dense) -> Option<Logarithm> {
    let (x, kappa) = (Fraction::variable(0), q.leading());
    let [a, b] = approximant(
        &q.monic().reversed(4),
        Dense::one(),
        &Dense::monomial(Fraction::one(), 1),
        MAX_DEGREE_AT_INFINITY,
    )?;
    Some(Logarithm::new(q, &kappa, x.pow(2) * a.at(&x.recip()) / b.at(&x.recip())))
}

/// [A, B] with A ≡ B·sqrt(q) modulo a power of p, such that A² - B²·q has no other zeros but branch points.
fn approximant(q: &Dense, root: Dense, p: &Dense, max_degree: usize) -> Option<[Dense; 2]> {
    if [q, p].iter().all(|poly| poly.monic().terms().all(|(_, c)| c.as_rational().is_some())) {
        return search(q, root, p, max_degree / p.degree());
    }
    // A solution for all values of the parameters is one for some, where the search is far quicker.
    if let [Some(q), Some(root), Some(p)] = [q, &root, p].map(at_some_parameters)
        && root.gcd(&p).degree() == 0
    {
        search(&q, root, &p, MAX_POWER_WITH_PARAMETERS)?;
    }
    search(q, root, p, MAX_POWER_WITH_PARAMETERS)
}

/// `poly` with a seeded number for each parameter, unless one is algebraic or a coefficient vanishes or has no value.
fn at_some_parameters(poly: &Dense) -> Option<Dense> {
    let value = |side: Poly| {
        let at_sample = |side: Poly, v: usize| side.evaluate(v, &(11 + (scramble(v as u64) % 200) as i64).into());
        side.variables().into_iter().fold(side, at_sample).as_constant().filter(|number| !number.is_zero())
    };
    let coefficient = |k: usize| match poly.coefficient(k) {
        c if c.is_zero() => Some(c),
        c if c.has_algebraic() => None,
        c => {
            let (above, below) = c.expanded();
            Some(Rational::new(value(above)?, value(below)?).into())
        }
    };
    (0..=poly.degree()).map(coefficient).collect::<Option<_>>().map(Dense::new)
}

/// The [`approximant`] modulo one of the first `powers` of p.
fn search(q: &Dense, mut root: Dense, p: &Dense, powers: usize) -> Option<[Dense; 2]> {
    let (step, mut modulus) = (root.inverse_modulo(p)?.scaled(&Rational::HALF.into()), p.clone());
    for _ in 0..powers {
        let (mut previous, mut current) = ([modulus.clone(), Dense::default()], [root.clone(), Dense::one()]);
        while !current[0].is_zero() {
            let [a, b] = &current;
            let norm_degree = (2 * a.degree()).max(2 * b.degree() + q.degree());
            if norm_degree <= modulus.degree() + q.degree() / 2 {
                let rest = (a * a - b * b * q) / &modulus;
                if (q % &rest).is_zero() {
                    return Some(current);
                }
            }
            let (quotient, remainder) = previous[0].div_rem(a);
            (previous, current) = (current.clone(), [remainder, &previous[1] - quotient * b]);
        }
        // Hensel's step gives the root modulo the next power.
        root += (q - &root * &root) / &modulus % p * &step % p * &modulus;
        modulus *= p;
    }
    None
}
