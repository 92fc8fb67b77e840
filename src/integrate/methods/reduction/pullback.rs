//! Pseudo-elliptic integrals R(x)·H that are rational in t = s(x)·H^j, for a rational s (after Blake, "A simple method
//! for computing some pseudo-elliptic integrals", 2020).
//!
//! With w = tⁿ the integrand is t^p·h(w)·t'. Instead of solving for undetermined coefficients, t is read off the
//! integrand: the zeros, poles and critical points of w are among its factors, or else t' is a known multiple of it.

use super::{Term, Writer};
use crate::algebra::Ring;
use crate::budget::{attempt, charge};
use crate::expr::Expr;
use crate::integrate::Integrator;
use crate::integrate::algorithms::Reducer;
use crate::integrate::methods::substitution::Change;
use crate::number::Rational;
use crate::poly::{Dense, Factorization, Fraction, Place};

const MAX_ROOT_DEGREE: i64 = 12;
/// The most factors beside the branch points whose roles are tried, and the highest order of a critical point.
const MAX_FACTORS: usize = 6;
const MAX_CRITICAL_ORDER: usize = 3;
const SEARCH_WORK: u64 = 200_000;

/// The elementary integral of `term`, if such a substitution is found.
pub(super) fn integrate(it: &mut Integrator, ring: &Ring, writer: &Writer, term: &Term) -> Option<Expr> {
    let (x, n) = (ring.generator(0), term.reducer.root_degree().filter(|n| (2..=MAX_ROOT_DEGREE).contains(n))?);
    // A logarithm needs a pole, if only at infinity.
    if !term.reducer.growth.is_zero() || term.reducer.poles().next().is_none() && term.reducer.is_branched_at_infinity()
    {
        return None;
    }
    let search = Search { ring, term, n };
    let found = || search.by_roles().or_else(|| search.by_exact_slope());
    let Rationalised { t, power, above, below } = attempt(SEARCH_WORK, found).ok()??;
    let meaning = writer.write(ring, &t);
    let generators: Vec<Expr> = (0..ring.len()).map(|v| ring.generator(v).clone()).collect();
    let change = Change::to(&meaning, &Expr::list(generators), x);
    let u = &change.variable;
    let [above, below] =
        [above, below].map(|side| Expr::sum(side.terms().map(|(k, c)| ring.expr(c) * u.pow(n * k as i64))));
    Some(writer.write(ring, &term.constant) * change.integrate(it, &(u.pow(power) * above / below))?)
}

/// The integrand as t^power·above(tⁿ)/below(tⁿ)·t'.
struct Rationalised {
    t: Fraction,
    power: i64,
    above: Dense,
    below: Dense,
}

/// What a factor of the integrand is to w.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    ZeroOrPole,
    /// A zero of w' of this order, which may be 0.
    Critical(usize),
}

struct Search<'a> {
    ring: &'a Ring,
    term: &'a Term,
    n: i64,
}

impl Search<'_> {
    /// w = ∏ p^e over the branch points and some other factors, where the rest makes up the numerator of w'/w.
    fn by_roles(&self) -> Option<Rationalised> {
        let branches: Vec<&Place> = self.term.reducer.branch_points().map(|point| &point.place).collect();
        let mut others: Vec<(Place, i64)> = Factorization::new(&self.term.rational).places;
        others.extend(
            others.iter().all(|(place, _)| place.value != Fraction::variable(0)).then(|| (Place::variable(), 0)),
        );
        others.retain(|(place, _)| branches.iter().all(|branch| branch.value.powers() != place.value.powers()));
        if others.len() > MAX_FACTORS {
            return None;
        }
        // A zero of w' is one of the integrand, unless h has a pole there.
        let roles_of = |order: i64| {
            let most = if order < 0 { MAX_CRITICAL_ORDER } else { MAX_CRITICAL_ORDER.min(order as usize) };
            (0..=most).rev().map(Role::Critical).chain([Role::ZeroOrPole])
        };
        let choices = others.iter().fold(vec![Vec::new()], |choices: Vec<Vec<Role>>, (_, order)| {
            charge(choices.len() as u64);
            choices.iter().flat_map(|known| roles_of(*order).map(|role| [&known[..], &[role]].concat())).collect()
        });
        let is_branched_at_infinity = self.term.reducer.is_branched_at_infinity();
        choices.iter().find_map(|roles| {
            let (mut support, mut critical) = (branches.clone(), Vec::new());
            for ((place, _), role) in others.iter().zip(roles) {
                match *role {
                    Role::ZeroOrPole => support.push(place),
                    Role::Critical(order) => critical.extend(std::iter::repeat_n(place, order)),
                }
            }
            let degree = |places: &[&Place]| places.iter().map(|place| place.poly.degree()).sum::<usize>();
            // w'/w vanishes at infinity to first order if w has a zero or pole there, and otherwise faster.
            let order_at_infinity = degree(&support).checked_sub(degree(&critical))?;
            if order_at_infinity == 0 || is_branched_at_infinity && order_at_infinity > 1 {
                return None;
            }
            let exponents =
                exponents(&support, &critical.iter().fold(Dense::one(), |product, place| product * &place.poly))?;
            self.rationalised(self.root_of(&support, &exponents)?)
        })
    }

    /// A product of powers of the carrier and the places that is an n-th root of c·∏ place^exponent. Beside the branch
    /// points it has zeros rather than poles, at which its arctangents would jump.
    fn root_of(&self, places: &[&Place], exponents: &[i64]) -> Option<Fraction> {
        let twists: Vec<&Fraction> = self.term.reducer.branch_points().map(|point| &point.twist).collect();
        let sign = exponents.get(twists.len()).map_or(1, |exponent| exponent.signum());
        (1..self.n).find_map(|j| {
            let whole = |k: usize| {
                let own = twists.get(k).map_or(Fraction::zero(), |twist| *twist * j);
                (Fraction::from(Rational::new(sign * exponents[k], self.n)) - own).as_i64()
            };
            let wholes: Vec<i64> = (0..places.len()).map(whole).collect::<Option<_>>()?;
            Some(places.iter().zip(wholes).fold(self.term.carrier.pow(j), |t, (place, k)| t * place.value.pow(k)))
        })
    }

    /// For the integrand c·t'/(1 - tⁿ), where 1 - tⁿ is a power of its poles over the poles of tⁿ. Those are taken at
    /// the branch points that allow one; the zeros of t, which the integrand does not show, come from integrating t'.
    fn by_exact_slope(&self) -> Option<Rationalised> {
        let (reducer, n) = (&self.term.reducer, self.n);
        if reducer.poles().any(|pole| pole.order < -1) {
            return None;
        }
        let pole_order = |exponent: Fraction| ((exponent + 1) * n / (n - 1)).as_i64().filter(|order| *order > 0);
        let orders =
            reducer.branch_points().filter_map(|point| Some(point.place.value.pow(-pole_order(point.exponent())?)));
        let base = orders.reduce(|a, b| a * b)? * &self.term.rational;
        let poles = reducer.poles().fold(Fraction::one(), |product, pole| product * &pole.place.value);
        (1..=if poles.is_one() { 1 } else { n.min(4) }).find_map(|m| {
            let values = reducer.branch_points().map(|point| point.place.value.clone());
            let all: Vec<Fraction> = std::iter::once(&base * poles.pow(m)).chain(values).collect();
            let mut factored = Factorization::on_common_places(&all);
            let slope = factored.remove(0);
            let twist = |k: usize| {
                Fraction::sum(reducer.branch_points().zip(&factored).map(|(point, own)| &point.twist * own.places[k].1))
            };
            let twists = (0..slope.places.len()).map(twist).collect();
            let mut exact = Reducer::new(slope, twists, Dense::default());
            exact.reduce();
            let s = exact.is_done().then(|| Fraction::sum(exact.closed))?;
            self.rationalised(s.split(0).1 * &self.term.carrier)
        })
    }

    fn rationalised(&self, t: Fraction) -> Option<Rationalised> {
        let is_rational = |value: &Fraction| self.ring.kernels(value).is_empty();
        let t = self.ring.split_constant(&t).1;
        let w = Some(t.pow(self.n)).filter(|w| is_rational(w) && w.has(0))?;
        // t' = t·w'/(n·w).
        let cofactor = &self.term.rational * &self.term.carrier * &w * self.n / w.derivative(0);
        let (power, h) =
            (0..self.n).map(|power| (power, &cofactor / t.pow(power + 1))).find(|(_, h)| is_rational(h))?;
        let [above, below] = decomposed(&h, &w)?;
        Some(Rationalised { t, power, above, below })
    }
}

/// Coprime whole numbers e for which Σ e·p'/p is a multiple of numerator/∏ p.
fn exponents(places: &[&Place], numerator: &Dense) -> Option<Vec<i64>> {
    let residue = |k: usize| {
        let p = &places[k].poly;
        let others = places[..k].iter().chain(&places[k + 1..]);
        let (above, below) = (numerator % p, others.fold(p.derivative(), |product, other| product * &other.poly % p));
        let ratio = (!below.is_zero()).then(|| above.leading() / below.leading())?;
        (!ratio.is_zero() && below.scaled(&ratio) == above).then_some(ratio)
    };
    let first = residue(0)?;
    let rest = (1..places.len()).map(|k| (residue(k)? / &first).as_rational().cloned());
    let ratios: Vec<Rational> = std::iter::once(Some(Rational::ONE)).chain(rest).collect::<Option<_>>()?;
    let unit = ratios.iter().fold(Rational::ZERO, |unit, ratio| unit.gcd(ratio));
    ratios.iter().map(|ratio| (ratio / &unit).to_i64().filter(|e| e.abs() <= 2 * MAX_ROOT_DEGREE)).collect()
}

/// [A, B] with g = A(w)/B(w). For w = a/b, both sides of g are then forms in a and b of one degree.
fn decomposed(g: &Fraction, w: &Fraction) -> Option<[Dense; 2]> {
    let sides = |value: &Fraction| {
        let below = value.select(|base, exponent| exponent < 0 && base.has(0)).recip();
        Some([Dense::from_fraction(&(value * &below), 0)?, Dense::from_fraction(&below, 0)?])
    };
    let ([above, below], [a, b]) = (sides(g)?, sides(w)?);
    let (outer, inner) = (above.degree().max(below.degree()), a.degree().max(b.degree()));
    let degree = (outer % inner == 0).then_some(outer / inner)?;
    // The digits are read modulo the side that is not constant.
    let (is_reversed, (a, b)) = if a.degree() == 0 { (true, (&b, &a)) } else { (false, (&a, &b)) };
    let form = |mut rest: Dense| {
        let mut digits = Vec::new();
        for k in (0..=degree).rev() {
            let power = b.pow(k);
            let digit = (&rest % a).leading() / Some((&power % a).leading()).filter(|leading| !leading.is_zero())?;
            let (quotient, remainder) = (rest - power.scaled(&digit)).div_rem(a);
            rest = remainder.is_zero().then_some(quotient)?;
            digits.push(digit);
        }
        let digits = rest.is_zero().then(|| Dense::new(digits))?;
        Some(if is_reversed { digits.reversed(degree) } else { digits })
    };
    Some([form(above)?, form(below)?])
}
