//! Operators Σ a_k(x)·D^k with rational coefficients, and their solutions of the form polynomial × e^∫rate.
//!
//! The method is Beke's: at each singular point the Newton polygon gives the ways in which a solution can behave
//! there. Each choice of one for every point fixes the rate, and the one at infinity bounds the polynomial's degree.
//! See van der Put and Singer, *Galois Theory of Linear Differential Equations*, section 4.1.

use crate::algebra::{Ring, Row};
use crate::budget::charge;
use crate::ode::ansatz::null_space;
use crate::poly::{Dense, Factorization, Fraction};
use crate::solve::adjoined_roots;

/// The highest degree of a polynomial factor of a solution.
const MAX_DEGREE: i64 = 100;

/// Polynomial coefficients in variable 0, by ascending order.
#[derive(Clone)]
pub(super) struct Operator(pub Vec<Dense>);

/// How a solution may behave at a point: as e^∫rate, where the rate has the residue `exponent`.
#[derive(Clone)]
struct Behaviour {
    rate: Fraction,
    /// At a finite place, the sum over its roots. At infinity, the power of x, which is not part of the rate.
    exponent: Fraction,
}

/// polynomial·e^∫rate.
pub(super) struct Exponential {
    pub rate: Fraction,
    pub polynomial: Fraction,
}

fn x() -> Fraction {
    Fraction::variable(0)
}

/// The roots of the linear factors, and of those that `ring` can be extended by, each with its multiplicity.
pub(super) fn roots_in(mut ring: Option<&mut Ring>, p: &Dense) -> Vec<Fraction> {
    let mut all = Vec::new();
    for (place, count) in Factorization::new(&p.at(&x())).places {
        let roots = match &mut ring {
            _ if place.poly.degree() == 1 => vec![place.poly.root()],
            Some(ring) => adjoined_roots(ring, &place.poly).unwrap_or_default(),
            None => Vec::new(),
        };
        (0..count).for_each(|_| all.extend(roots.iter().cloned()));
    }
    all
}

impl Operator {
    /// The operator with these coefficients, less their common factor.
    pub fn new(coefficients: &[Fraction]) -> Option<Operator> {
        let common = coefficients.iter().filter(|c| !c.is_zero()).cloned().reduce(|a, b| a.common_factor(&b))?;
        coefficients.iter().map(|c| Dense::from_fraction(&(c / &common), 0)).collect::<Option<_>>().map(Operator)
    }

    /// The operator for u, where y = u·e^∫rate.
    fn twisted(&self, rate: &Fraction) -> Option<Operator> {
        let (mut power, mut sum) = (vec![Fraction::one()], vec![Fraction::zero(); self.0.len()]);
        for (k, a) in self.0.iter().enumerate() {
            if k > 0 {
                power.push(Fraction::zero());
                for j in (0..=k).rev() {
                    let below = if j > 0 { power[j - 1].clone() } else { Fraction::zero() };
                    power[j] = Fraction::sum([power[j].derivative(0), rate * &power[j], below]);
                }
            }
            let a = a.at(&x());
            sum.iter_mut().zip(&power).for_each(|(total, c)| *total += &a * c);
        }
        Operator::new(&sum)
    }

    /// For each coefficient that is not zero: its index, its order at the monic `place`, and its first coefficient in
    /// the distance from a root of that. At infinity the order is minus the degree.
    fn leading_terms(&self, place: Option<&Dense>) -> Vec<(usize, i64, Dense)> {
        let leading = |(k, a): (usize, &Dense)| {
            let Some(place) = place else { return (k, -(a.degree() as i64), a.leading().into()) };
            let (mut rest, mut order) = (a.clone(), 0);
            loop {
                let (quotient, remainder) = rest.div_rem(place);
                if !remainder.is_zero() {
                    return (k, order as i64, remainder * place.derivative().pow(order) % place);
                }
                (rest, order) = (quotient, order + 1);
            }
        };
        self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()).map(leading).collect()
    }

    /// The behaviours at `place` whose rates have a pole of an order below `bound`. With t the local parameter, the
    /// level s of a rate is that of c·t^(-s-1)·dt.
    fn behaviours(&self, ring: &mut Option<&mut Ring>, place: Option<&Dense>, bound: i64) -> Vec<Behaviour> {
        let terms = self.leading_terms(place);
        let edge = |level: i64| {
            let cost = if place.is_some() { level + 1 } else { level - 1 };
            let height = |(k, order, _): &(usize, i64, Dense)| order - cost * *k as i64;
            let least = terms.iter().map(height).min();
            terms.iter().filter(|term| Some(height(term)) == least).collect::<Vec<_>>()
        };
        let degree = place.map_or(1, Dense::degree);
        let coordinate = |j: usize| {
            edge(0)
                .iter()
                .fold(Dense::default(), |sum, (k, _, first)| sum + Dense::falling(*k).scaled(&first.coefficient(j)))
        };
        let indicial = (0..degree).map(coordinate).filter(|p| !p.is_zero()).reduce(|a, b| a.gcd(&b));
        let mut exponents: Vec<Fraction> = Vec::new();
        for root in roots_in(ring.as_deref_mut(), &indicial.unwrap_or_else(Dense::one)) {
            // Of exponents a whole number apart, the polynomial makes up for all but the outermost.
            match exponents.iter_mut().find_map(|known| Some(((&root - &*known).as_i64()?, known))) {
                Some((gap, known)) if (gap < 0) == place.is_some() => *known = root,
                Some(_) => {}
                None => exponents.push(root),
            }
        }
        let logarithmic = place.map_or(Fraction::zero(), |place| place.derivative().at(&x()) / place.at(&x()));
        let regular = |root: Fraction| Behaviour { rate: &root * &logarithmic, exponent: root * degree as i64 };
        let mut all: Vec<_> = exponents.into_iter().map(regular).collect();
        let steepest = terms.iter().map(|(_, order, _)| order.abs()).max().unwrap_or(0) + 1;
        for level in (1..bound.min(steepest + 1)).filter(|_| degree == 1) {
            let edge = edge(level);
            let monomial = |(k, _, first): &&(usize, i64, Dense)| first.clone().shifted(k - edge[0].0);
            let characteristic = edge.iter().map(monomial).fold(Dense::default(), |sum, term| sum + term);
            let mut roots = roots_in(ring.as_deref_mut(), &characteristic);
            roots.dedup();
            for root in roots {
                let rate = root * place.map_or(x().pow(level - 1), |place| place.at(&x()).pow(-level - 1));
                let further = self.twisted(&rate).map_or(Vec::new(), |rest| rest.behaviours(ring, place, level));
                all.extend(further.into_iter().map(|own| Behaviour { rate: own.rate + &rate, ..own }));
            }
        }
        all
    }

    /// A basis of the polynomial solutions up to `degree`.
    fn polynomial_solutions(&self, degree: usize) -> Vec<Fraction> {
        let mut rows: Vec<Row<Fraction>> = Vec::new();
        for j in 0..=degree {
            let term = |(k, a): (usize, &Dense)| a.scaled(&Dense::falling(k).at(&(j as i64).into())).shifted(j - k);
            let image = self.0.iter().enumerate().take(j + 1).map(term).fold(Dense::default(), |sum, term| sum + term);
            rows.resize(rows.len().max(image.degree() + 1), Row::new());
            image.terms().for_each(|(power, c)| drop(rows[power].insert(j, c.clone())));
        }
        let polynomial = |weights| Dense::new(weights).at(&x()).split(0).1;
        null_space(rows.into_iter().rev(), degree + 1).into_iter().map(polynomial).collect()
    }

    /// Independent solutions. Without `ring` they need no new constants. Missed are those that behave differently at
    /// the roots of one irreducible polynomial, or have an essential singularity there.
    pub fn exponential_solutions(&self, mut ring: Option<&mut Ring>) -> Vec<Exponential> {
        let at_infinity = self.behaviours(&mut ring, None, i64::MAX);
        let mut choices = at_infinity;
        let leading = self.0.last().map_or(Fraction::one(), |a| a.at(&x()));
        for (place, _) in Factorization::new(&leading).places {
            if choices.is_empty() {
                break;
            }
            let local = self.behaviours(&mut ring, Some(&place.poly.monic()), i64::MAX);
            charge(100 * (choices.len() * local.len()) as u64);
            let joined = |a: &Behaviour, b: &Behaviour| Behaviour {
                rate: &a.rate + &b.rate,
                exponent: &a.exponent - &b.exponent,
            };
            choices = choices.iter().flat_map(|a| local.iter().map(move |b| joined(a, b))).collect();
        }
        let mut found = Vec::new();
        for Behaviour { rate, exponent } in choices {
            let Some(degree) = exponent.as_i64().filter(|degree| (0..=MAX_DEGREE).contains(degree)) else { continue };
            let polynomials = self.twisted(&rate).map_or(Vec::new(), |rest| rest.polynomial_solutions(degree as usize));
            found.extend(polynomials.into_iter().map(|polynomial| Exponential { rate: rate.clone(), polynomial }));
        }
        found
    }
}
