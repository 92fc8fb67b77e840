//! An integrand as an element of a tower of exponentials and primitives, each checked to be transcendental.
//!
//! Trigonometric functions become complex exponentials. Logarithms, arctangents and integrals such as erf are
//! primitives: their derivatives lie in the field below.

use super::field::{Field, Generator, normal};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::expr::Function::*;
use crate::expr::{Constant, Expr, Kind};
use crate::number::Rational;
use crate::poly::Fraction;

/// How often the tower may be built again on a root of one of its exponentials.
const MAX_REFINEMENTS: usize = 4;

pub(super) struct Tower {
    pub field: Field,
    /// False once a step was taken that may lose solutions, so that a failure proves nothing.
    pub exact: bool,
    converted: Vec<(Expr, Fraction)>,
    /// The exponent of a root of a generator that the integrand turned out to need.
    wanted: Option<Expr>,
}

impl Tower {
    pub(super) fn build(f: &Expr, x: &Expr) -> Option<(Tower, Fraction)> {
        let mut seeds: Vec<Expr> = Vec::new();
        while seeds.len() <= MAX_REFINEMENTS {
            let mut tower = Tower { field: Field::new(Ring::new(x)), exact: true, converted: Vec::new(), wanted: None };
            let seeded = seeds.iter().rev().try_for_each(|exponent| tower.exponential(exponent).map(drop));
            if let Some(value) = seeded.and_then(|()| tower.convert(f)) {
                tower.exact &= tower.constants_are_independent();
                return Some((tower, value));
            }
            seeds.push(tower.wanted?);
        }
        None
    }

    fn convert(&mut self, f: &Expr) -> Option<Fraction> {
        charge(1);
        if !f.has(self.field.x()) || f == self.field.x() {
            return Some(self.field.ring.fraction(f));
        }
        if let Some((_, known)) = self.converted.iter().find(|(known, _)| known == f) {
            return Some(known.clone());
        }
        let value = match f.kind() {
            Kind::Sum(terms) => Fraction::sum(terms.iter().map(|term| self.convert(term)).collect::<Option<Vec<_>>>()?),
            Kind::Product(factors) => {
                factors.iter().try_fold(Fraction::one(), |all, f| Some(all * self.convert(f)?))?
            }
            Kind::Power(base, exponent) => match exponent.as_i64() {
                Some(n) => self.convert(base)?.pow(n),
                None if exponent.as_number().is_some() => return None,
                None => self.exponential(&(exponent * base.ln()))?,
            },
            Kind::Call(Log, [base, u]) => self.convert(&(u.ln() / base.ln()))?,
            Kind::Call(function, [u]) if let Some((m, n)) = function.sine_cosine_exponents() => {
                let unit = if function.is_hyperbolic() { Expr::ONE } else { Expr::I };
                let (t, unit) = (self.exponential(&(&unit * u))?, self.field.ring.fraction(&unit));
                let (sine, cosine) = ((&t - t.recip()) / (2 * unit), (&t + t.recip()) / 2);
                sine.pow(m) * cosine.pow(n)
            }
            Kind::Call(Ln | Atan | Acot | Atanh | Acoth | Erf | Erfc | Erfi | Ei | Li | Si | Ci | Shi | Chi, _) => {
                self.primitive(f)?
            }
            _ => return None,
        };
        let value = normal(&value);
        self.converted.push((f.clone(), value.clone()));
        Some(value)
    }

    fn adjoin(&mut self, meaning: &Expr, derivative: Fraction, is_exponential: bool) -> Fraction {
        let (variable, t) = (self.field.ring.len(), self.field.ring.unknown(meaning));
        let rate = is_exponential.then(|| derivative.clone());
        let derivative = if is_exponential { derivative * &t } else { derivative };
        self.field.generators.push(Generator { variable, derivative, rate });
        t
    }

    /// A function that is constant between its jumps. It may vanish or equal another constant, unseen.
    fn local_constant(&mut self, meaning: &Expr) -> Fraction {
        if !meaning.has(self.field.x()) {
            return self.field.ring.fraction(meaning);
        }
        self.exact = false;
        self.field.ring.unknown(meaning)
    }

    fn primitive(&mut self, f: &Expr) -> Option<Fraction> {
        let derivative = self.convert(&f.diff(self.field.x()))?;
        let solutions =
            self.solve(self.field.generators.len(), &Fraction::zero(), std::slice::from_ref(&derivative))?;
        let Some(known) = solutions.iter().find(|solution| !solution.weights[0].is_zero()) else {
            return Some(self.adjoin(f, derivative, false));
        };
        let known = &known.y / &known.weights[0];
        Some(self.local_constant(&(f - self.field.ring.expr(&known))) + known)
    }

    /// e^u: a new generator, unless a power of it is a constant multiple of an element of the field.
    fn exponential(&mut self, u: &Expr) -> Option<Fraction> {
        let (constant, varying) = u.map_terms(Expr::distributed).split_constant_term(self.field.x());
        if !constant.is_zero() && !constant.has_imaginary_unit() {
            return Some(self.field.ring.fraction(&constant.exp()) * self.exponential(&varying)?);
        }
        let exponent = self.convert(u)?;
        let rate = normal(&self.field.derive(&exponent));
        let powers = self.logarithmic_derivative(self.field.generators.len(), &rate).and_then(|powers| {
            powers.into_iter().map(|(base, n)| Some((base, n.as_rational()?.clone()))).collect::<Option<Vec<_>>>()
        });
        let Some(powers) = powers else { return Some(self.adjoin(&u.exp(), rate, true)) };
        let mut product = Fraction::one();
        for (base, n) in powers {
            let Some(n) = n.to_i64() else {
                let generator = self.field.ring.expr(&base);
                let root = Expr::from(Rational::new(1, n.denominator())) * generator.as_power().1;
                self.wanted = (*generator.as_power().0 == Expr::E).then_some(root);
                return None;
            };
            product *= base.pow(n);
        }
        let quotient = u.exp() / self.field.ring.expr(&product);
        let quotient =
            if *quotient.as_power().0 == Expr::E { quotient.as_power().1.expanded().exp() } else { quotient };
        Some(self.local_constant(&quotient) * product)
    }

    /// Whether the constants satisfy no relation that the ring misses, for generic values of the parameters. An integer
    /// has no generic value: x^n·e^x is elementary for half of them.
    fn constants_are_independent(&self) -> bool {
        let ring = &self.field.ring;
        let (mut numbers, mut surds, mut exponents) = (0, 0, Vec::new());
        let is_parameter = |u: &Expr| matches!(u.kind(), Kind::Symbol(_, [])) && !u.is_integer();
        let is_power = |factor: &Expr| is_parameter(factor.as_power().0) && factor.as_power().1.as_i64().is_some();
        for constant in (1..ring.len()).filter(|&v| !self.field.varies(v)).map(|v| ring.generator(v)) {
            match constant.kind() {
                _ if is_parameter(constant) || *constant == Expr::I => {}
                Kind::Call(Ln, [u]) if is_parameter(u) => {}
                // Exponentials of monomials are independent unless one is a power of another.
                Kind::Power(base, u) if *base == Expr::E && !u.is_constant() => {
                    let monomial = u.split_coefficient().1;
                    if !monomial.iter().all(is_power) || exponents.contains(&monomial) {
                        return false;
                    }
                    exponents.push(monomial);
                }
                Kind::Power(base, u) if base.as_rational().is_some() && *u == Expr::HALF => surds += 1,
                Kind::Power(base, u) if *base == Expr::E && u.as_rational().is_some() => numbers += 1,
                Kind::Call(Ln, [u]) if u.as_rational().is_some() => numbers += 1,
                Kind::Constant(Constant::Pi | Constant::E) => numbers += 1,
                _ => return false,
            }
        }
        numbers <= 1 && surds <= 1
    }

    /// Pairs (z, n) with n rational and f = Σ n·z'/z, where the z are exponentials or irreducible polynomials in the
    /// first `level` generators.
    fn logarithmic_derivative(&mut self, level: usize, f: &Fraction) -> Option<Vec<(Fraction, Fraction)>> {
        let (bases, relations) = self.logarithmic_relations(level, std::slice::from_ref(f));
        let relation = relations.into_iter().find(|relation| !relation[bases.len()].is_zero())?;
        Some(bases.into_iter().zip(relation).map(|(base, n)| (base, -n)).filter(|(_, n)| !n.is_zero()).collect())
    }

    /// Candidates z, and the rational relations among the z'/z followed by `others`.
    pub(super) fn logarithmic_relations(
        &mut self,
        level: usize,
        others: &[Fraction],
    ) -> (Vec<Fraction>, Vec<Vec<Fraction>>) {
        let (field, below) = (&self.field, &self.field.generators[..level]);
        let mut bases = field.poles(others.iter().chain(below.iter().map(|t| &t.derivative)));
        // Over the algebraic constants a candidate may split into factors with different exponents.
        let is_linear = |p: &Fraction| below.iter().any(|t| p.powers()[0].0.degree(t.variable) == 1);
        let is_algebraic = others.iter().chain(below.iter().map(|t| &t.derivative)).any(Fraction::has_algebraic);
        self.exact &= !is_algebraic || bases.iter().all(is_linear);
        for t in below.iter().filter(|t| t.rate.is_some()).map(|t| Fraction::variable(t.variable)) {
            bases.extend((!bases.contains(&t)).then_some(t));
        }
        let columns: Vec<Fraction> = bases.iter().map(|z| field.derive(z) / z).chain(others.iter().cloned()).collect();
        (bases, field.rational_relations(&columns))
    }
}
