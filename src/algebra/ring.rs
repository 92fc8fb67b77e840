//! Expressions as rational functions of generators, and back.
//!
//! Whatever is not a sum, a product or an integer power becomes a generator: a variable of [`Fraction`]. Powers of
//! one base share generators (e^(2x+1) is e·(e^x)²), and `i` and radicals carry their relations. Other dependencies,
//! such as sin² + cos² = 1, are not seen.

use std::rc::Rc;

use crate::budget::{abandon, charge};
use crate::expr::{Constant, Domain, Expr, Function, Kind, prime_powers};
use crate::number::{Number, Rational};
use crate::poly::{Base, Dense, Fraction, Poly, Relation};

/// base^(unit·symbolic), where `symbolic` is 1 for a radical.
#[derive(Clone)]
struct PowerGenerator {
    base: Expr,
    symbolic: Expr,
    unit: Rational,
    value: Fraction,
}

/// The generators met so far. Fractions of different rings must not be mixed.
#[derive(Clone, Default)]
pub(crate) struct Ring {
    generators: Vec<(Expr, Fraction)>,
    powers: Vec<PowerGenerator>,
    relations: Option<Rc<Relation>>,
    /// The sums converted so far, so that a factor goes back to the form in which it came.
    spellings: Vec<(Expr, Fraction)>,
    ignores_relations: bool,
}

const MAX_SPELLINGS: usize = 32;

impl Ring {
    /// A ring whose variable 0 is `x`.
    pub(crate) fn new(x: &Expr) -> Ring {
        Ring { generators: vec![(x.clone(), Fraction::variable(0))], ..Ring::default() }
    }

    /// The same ring, but radicals and `i` met from now on are independent variables: nothing is rationalised.
    pub(crate) fn without_relations(self) -> Ring {
        Ring { ignores_relations: true, ..self }
    }

    pub(crate) fn len(&self) -> usize {
        self.generators.len()
    }

    pub(crate) fn generator(&self, v: usize) -> &Expr {
        &self.generators[v].0
    }

    /// The generator `v` as a fraction, with its relation.
    pub(crate) fn variable(&self, v: usize) -> &Fraction {
        &self.generators[v].1
    }

    /// The generators other than variable 0 that hold it and occur in `value`.
    pub(crate) fn kernels(&self, value: &Fraction) -> Vec<usize> {
        (1..self.len()).filter(|&v| self.generator(v).has(self.generator(0)) && value.has(v)).collect()
    }

    /// (c, g) with value = c·g, where c is free of variable 0 and of the kernels.
    pub(crate) fn split_constant(&self, value: &Fraction) -> (Fraction, Fraction) {
        let kernels = self.kernels(value);
        let varies = |base: &Base| base.has(0) || kernels.iter().any(|&v| base.has(v));
        (value.without(varies), value.select(|base, _| varies(base)))
    }

    /// Whether a sum of the input that vanishes at `root` was written with a negative leading term, as 1 - x² is.
    pub(crate) fn was_written_falling(&self, root: &Fraction) -> bool {
        let is_polynomial = |sum: &Fraction| sum.has(0) && sum.powers().iter().all(|(_, exponent)| *exponent > 0);
        self.spellings
            .iter()
            .any(|(_, sum)| sum.scale().is_negative() && is_polynomial(sum) && sum.substitute(0, root).is_zero())
    }

    /// `value` as a polynomial in variable 0, if it is one.
    pub(crate) fn polynomial(&mut self, value: &Expr) -> Option<Dense> {
        let value = self.fraction(value);
        Dense::from_fraction(&value, 0).filter(|_| self.kernels(&value).is_empty())
    }

    /// The irreducible factors of the numerator, each once.
    pub(crate) fn numerator_factors(&self, value: &Fraction) -> Vec<Expr> {
        let numerator = value.select(|_, exponent| exponent > 0).factored();
        numerator.powers().iter().map(|(base, _)| self.poly_expr(&base.poly())).collect()
    }

    /// A complex symbol that occurs in no generator.
    pub(crate) fn fresh_symbol(&self) -> Expr {
        Expr::fresh_symbol(&self.generators.iter().map(|(generator, _)| generator).collect::<Vec<_>>(), Domain::Complex)
    }

    /// The variable of a generator that has been met.
    pub(crate) fn existing(&self, generator: &Expr) -> Option<&Fraction> {
        self.generators.iter().find(|(known, _)| known == generator).map(|(_, variable)| variable)
    }

    /// Converts an expression; doubles become the decimals that they spell.
    pub(crate) fn fraction(&mut self, value: &Expr) -> Fraction {
        let mut units = Vec::new();
        collect_units(value, &mut units);
        for (base, symbolic, unit) in units {
            self.power(&base, &symbolic, &unit);
        }
        self.convert(value)
    }

    fn convert(&mut self, value: &Expr) -> Fraction {
        charge(1);
        match value.kind() {
            Kind::Number(Number::Exact(r)) => r.clone().into(),
            Kind::Number(Number::Float(_)) => self.convert(&value.with_exact_numbers()),
            Kind::Undefined(error) => abandon(error.clone()),
            Kind::Constant(Constant::I) => self.atom(value, Some((2, &Expr::integer(-1)))),
            Kind::Constant(Constant::E) => self.power(value, &Expr::ONE, &Rational::ONE),
            Kind::Sum(terms) => {
                if let Some((_, known)) = self.spellings.iter().find(|(sum, _)| sum == value) {
                    return known.clone();
                }
                let sum = Fraction::sum(terms.iter().map(|term| self.convert(term)));
                if self.spellings.len() < MAX_SPELLINGS && !value.has_float() {
                    self.spellings.push((value.clone(), sum.clone()));
                }
                sum
            }
            Kind::Product(factors) => factors.iter().fold(Fraction::one(), |product, f| product * self.convert(f)),
            Kind::Power(_, exponent) if exponent.has_float() => self.convert(&value.with_exact_numbers()),
            Kind::Power(base, exponent) => match exponent.as_i64() {
                Some(n) => self.convert(base).pow(n),
                None => exponent_terms(exponent).iter().fold(Fraction::one(), |product, (symbolic, multiple)| {
                    product * self.power(base, symbolic, multiple)
                }),
            },
            Kind::Call(Function::Branch, [base, exponent, _]) => match exponent.as_rational().and_then(Rational::words)
            {
                Some((p, q)) => self.atom(value, Some((q as u32, &base.pow(p)))),
                None => self.atom(value, None),
            },
            _ => self.atom(value, None),
        }
    }

    /// A new transcendental generator that stands for `meaning`, whatever its form.
    pub(crate) fn unknown(&mut self, meaning: &Expr) -> Fraction {
        self.adjoin(meaning.clone(), None)
    }

    /// A polynomial in the generators, under all their relations.
    pub(crate) fn element(&self, poly: &Poly) -> Fraction {
        Fraction::from_poly(poly.clone(), self.relations.clone())
    }

    /// The generator for `value`, which may be a root: value^degree = radicand.
    fn atom(&mut self, value: &Expr, root_of: Option<(u32, &Expr)>) -> Fraction {
        crate::budget::charge_scan(self.generators.len());
        if let Some((_, known)) = self.generators.iter().find(|(generator, _)| generator == value) {
            return known.clone();
        }
        let relation =
            root_of.filter(|_| !self.ignores_relations).map(|(degree, radicand)| (degree, self.convert(radicand)));
        self.adjoin(value.clone(), relation)
    }

    fn adjoin(&mut self, generator: Expr, root_of: Option<(u32, Fraction)>) -> Fraction {
        let variable = self.len();
        let fraction = root_of.map_or(Fraction::variable(variable), |(degree, value)| {
            let relation =
                Rc::new(Relation { variable, degree, value: value.factored(), earlier: self.relations.take() });
            self.relations = Some(relation.clone());
            Fraction::algebraic(relation)
        });
        self.generators.push((generator, fraction.clone()));
        fraction
    }

    /// base^(multiple·symbolic).
    fn power(&mut self, base: &Expr, symbolic: &Expr, multiple: &Rational) -> Fraction {
        let relatives = || self.powers.iter().filter(|known| known.base == *base && known.symbolic == *symbolic);
        let is_whole = symbolic.is_one() && multiple.is_integer() && *base != Expr::E;
        let as_power_of = |known: &PowerGenerator| Some(known.value.pow((multiple / &known.unit).to_i64()?));
        if !is_whole && let Some(power) = relatives().find_map(as_power_of) {
            return power;
        }
        let Some((p, q)) = multiple.words() else { return self.atom(&base.pow(symbolic * Expr::from(multiple)), None) };
        if !symbolic.is_one() || *base == Expr::E {
            let value = self.adjoin(base.pow(symbolic * Expr::from(multiple.abs())), None);
            let unit = multiple.abs();
            self.powers.push(PowerGenerator {
                base: base.clone(),
                symbolic: symbolic.clone(),
                unit,
                value: value.clone(),
            });
            return value.pow(p.signum());
        }
        if q == 1 {
            return self.convert(base).pow(p);
        }
        if let Some(n) = base.as_rational().filter(|n| n.is_positive() && n.is_integer())
            && let primes = prime_powers(n.numerator())
            && primes.len() > 1
        {
            let roots =
                primes.into_iter().map(|(prime, count)| self.power(&prime.into(), symbolic, &(multiple * count)));
            return roots.fold(Fraction::one(), |product, root| product * root);
        }
        let unit = Rational::new(1, q);
        let coarser = relatives().filter_map(|known| Some(((&known.unit / &unit).to_i64()?, known.value.clone())));
        let (degree, radicand) = coarser.min_by_key(|(degree, _)| *degree).unwrap_or_else(|| (q, self.convert(base)));
        let value = self.adjoin(base.pow(&unit), (!self.ignores_relations).then_some((degree as u32, radicand)));
        self.powers.push(PowerGenerator { base: base.clone(), symbolic: Expr::ONE, unit, value: value.clone() });
        value.pow(p)
    }

    /// The expression of a fraction, factor by factor as it stands.
    pub(crate) fn expr(&self, value: &Fraction) -> Expr {
        self.spell(value, |poly| self.poly_expr(poly))
    }

    /// The product of the factors, each as it was first written or as `sum` writes it.
    pub(super) fn spell(&self, value: &Fraction, sum: impl Fn(&Poly) -> Expr) -> Expr {
        if let Some(number) = value.as_rational() {
            return number.into();
        }
        let mut scale = value.scale().clone();
        let factors: crate::expr::Args = (value.powers().iter())
            .map(|(base, exponent)| match base {
                Base::Variable(v) => self.generator(*v).pow(*exponent),
                Base::Sum { poly, .. } => {
                    // The spelling may be a fraction of the primitive sum, as x + 0.2 is of 5x + 1.
                    let is_base = |known: &Fraction| {
                        known.scale().numerator().abs().is_one() && known.powers() == [(base.clone(), 1)]
                    };
                    let Some((spelling, known)) = self.spellings.iter().find(|(_, known)| is_base(known)) else {
                        return sum(poly).pow(*exponent);
                    };
                    scale /= known.scale().pow((*exponent).into());
                    let shorter = (spelling.depth() > 3 || spelling.terms().len() > poly.len()).then(|| sum(poly));
                    let shorter = shorter.filter(|own| own.size() < spelling.size());
                    shorter
                        .map_or(spelling.clone(), |own| own.scaled(&Number::Exact(known.scale().clone())))
                        .pow(*exponent)
                }
            })
            .collect();
        Expr::product(factors.into_iter().chain([scale.into()]))
    }

    /// The expression of a polynomial, multiplied out.
    pub(crate) fn poly_expr(&self, poly: &Poly) -> Expr {
        Expr::sum(poly.terms().iter().map(|(monomial, coefficient)| {
            let powers = monomial.powers().map(|(v, exponent)| self.generator(v).pow(i64::from(exponent)));
            Expr::product(powers.chain([coefficient.clone().into()]))
        }))
    }
}

/// The exponent as Σ multiple·symbolic.
fn exponent_terms(exponent: &Expr) -> Vec<(Expr, Rational)> {
    let split = |term: &Expr| match term.split_coefficient() {
        (Number::Exact(multiple), rest) => (Expr::with_coefficient(Number::ONE, rest), multiple.clone()),
        _ => (term.clone(), Rational::ONE),
    };
    let exponent = if exponent.depth() > 1 { exponent.map_terms(Expr::distributed) } else { exponent.clone() };
    exponent.terms().iter().filter(|term| !term.is_zero()).map(split).collect()
}

/// For each transcendental power that occurs with several multiples of one exponent, their greatest common unit.
fn collect_units(value: &Expr, units: &mut Vec<(Expr, Expr, Rational)>) {
    charge(1);
    match value.kind() {
        Kind::Sum(args) | Kind::Product(args) => args.iter().for_each(|arg| collect_units(arg, units)),
        Kind::Power(base, exponent) => {
            collect_units(base, units);
            if (exponent.as_number().is_some() && *base != Expr::E) || exponent.has_float() {
                return;
            }
            for (symbolic, multiple) in
                exponent_terms(exponent).into_iter().filter(|t| !t.0.is_one() || *base == Expr::E)
            {
                match units.iter_mut().find(|known| known.0 == *base && known.1 == symbolic) {
                    Some((_, _, unit)) => *unit = unit.gcd(&multiple),
                    None => units.push((base.clone(), symbolic, multiple)),
                }
            }
        }
        _ => {}
    }
}
