//! Rational functions of one exponential t = e^(κx), real or imaginary, times a polynomial or another exponential.

use super::{Sources, has_simple_poles_only, simple_parts};
use crate::algebra::{Ring, partial_fractions, with_sines_and_cosines};
use crate::expr::Function::*;
use crate::expr::{Args, Domain, Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::methods::features::{BARE, Features};
use crate::integrate::methods::groups::{Groups, logarithmic_derivative};
use crate::integrate::methods::parts::{is_kernel, split_antiderivative};
use crate::number::Rational;
use crate::poly::{Base, Factorization, Fraction, Poly};
use crate::solve::adjoined_roots;

/// A function of x as a fraction in t, which is variable 0 of the ring.
struct Periodic {
    ring: Ring,
    value: Fraction,
    /// t as a function of x.
    meaning: Expr,
    /// κ = t'/t.
    rate: Fraction,
}

/// The exponentials of which `f` is a rational function, as (part, base, exponent).
fn exponentials(f: &Expr, x: &Expr, found: &mut Vec<[Expr; 3]>) -> Option<()> {
    let (base, exponent) = match f.kind() {
        _ if !f.has(x) => return Some(()),
        Kind::Sum(args) | Kind::Product(args) => return args.iter().try_for_each(|arg| exponentials(arg, x, found)),
        Kind::Power(base, exponent) if exponent.as_i64().is_some() => return exponentials(base, x, found),
        Kind::Power(base, exponent) => (base.clone(), exponent.clone()),
        Kind::Call(Sinh | Cosh, [u]) => (Expr::E, u.clone()),
        Kind::Call(Sin | Cos, [u]) => (Expr::E, Expr::I * u),
        _ => return None,
    };
    found.push([f.clone(), base, exponent]);
    Some(())
}

impl Periodic {
    fn new(f: &Expr, x: &Expr) -> Option<Periodic> {
        let (f, mut found) = (with_sines_and_cosines(f), Vec::new());
        exponentials(&f, x, &mut found)?;
        let t = Expr::fresh_symbol(&[&f, x], Domain::Complex);
        let mut ring = Ring::new(&t);
        let rate = |[_, base, exponent]: &[Expr; 3]| {
            Some(logarithmic_derivative(&base.pow(exponent), x)).filter(|rate| !rate.has(x))
        };
        let rates: Vec<Fraction> = found.iter().map(|own| Some(ring.fraction(&rate(own)?))).collect::<Option<_>>()?;
        let is_outer = |k: &usize| f.factors().contains(&found[*k][0]);
        let first =
            (0..found.len()).min_by_key(|k| (is_outer(k), found[*k][2].looks_negative(), found[*k][2].size()))?;
        let ratios: Vec<Rational> =
            rates.iter().map(|own| (own / &rates[first]).as_rational().cloned()).collect::<Option<_>>()?;
        let (unit, [_, base, exponent]) = (ratios.iter().fold(Rational::ZERO, |unit, r| unit.gcd(r)), &found[first]);
        let mut rules = Vec::new();
        for ([part, own_base, own_exponent], ratio) in found.iter().zip(&ratios) {
            let offset = match own_base == base {
                true => base.pow((own_exponent - exponent * Expr::from(ratio)).expanded()),
                false => own_base.pow(own_exponent) / base.pow(exponent * Expr::from(ratio)),
            };
            let value = t.pow(ratio / &unit) * offset;
            rules.push((
                part.clone(),
                match part.as_unary() {
                    Some((Sin, _)) => (&value - value.recip()) / (2 * Expr::I),
                    Some((Sinh, _)) => (&value - value.recip()) / 2,
                    Some(_) => (&value + value.recip()) / 2,
                    None => value,
                },
            ));
        }
        let value = ring.fraction(&f.replace_all(&rules));
        let meaning = base.pow(exponent * Expr::from(&unit));
        let mut periodic = Periodic { ring, value, meaning, rate: &rates[first] * Fraction::from(unit) };
        periodic.deflate(false);
        Some(periodic)
    }

    /// Goes over to the highest power of t in which the value is rational. With `shift`, the power of t that is a
    /// factor of the value is taken out first, and returned.
    fn deflate(&mut self, shift: bool) -> Expr {
        let t = Fraction::variable(0);
        let order = if shift { self.value.exponent_of(&Base::Variable(0)) } else { 0 };
        let outside = self.meaning.pow(order);
        self.value /= t.pow(order.into());
        let (constant, varying) = self.value.split(0);
        let (above, below) = varying.expanded();
        let exponents = above.terms().iter().chain(below.terms()).map(|(monomial, _)| monomial.exponent(0));
        let stride = exponents.fold(0, num_integer::gcd);
        if stride > 1 {
            let deflated = |p: Poly| {
                let coefficients: Vec<Poly> = p.coefficients(0).into_iter().step_by(stride as usize).collect();
                self.ring.element(&Poly::from_coefficients(0, &coefficients))
            };
            self.value = constant * deflated(above) / deflated(below);
            (self.meaning, self.rate) = (self.meaning.pow(i64::from(stride)), &self.rate * i64::from(stride));
        }
        outside
    }

    fn write(&self, value: &Fraction) -> Expr {
        self.ring.compact_sum(value).replace(self.ring.generator(0), &self.meaning)
    }

    /// κ·value·dx as a multiple of dt.
    fn form(&self) -> Factorization {
        Factorization::new(&(&self.value / Fraction::variable(0)))
    }
}

/// The polynomial factor of `f`, and the rest if `x` is only inside its functions.
fn split_bare(f: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let is_bare = |factor: &Expr| Features::of(factor, x).any_of(BARE);
    let (bare, rest) = Args::partition(f.factors(), &is_bare);
    (!bare.is_empty() && !rest.is_empty()).then(|| (Expr::ordered_product(bare), Expr::ordered_product(rest)))
}

/// ∫P·R = P·S - ∫P'·S + ∫P·(R - S'), where R - S' has simple poles in t only.
pub(crate) fn polynomial_times_periodic(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (mut polynomial, mut r) = split_bare(f, x)?;
    let degree = Ring::new(x).polynomial(&polynomial)?.degree();
    let mut answer = Groups::default();
    let is_unit = |part: &Expr| part.has(x) && matches!(part.kind(), Kind::Call(Ln | PolyLog, _));
    for degree in (1..=degree).rev() {
        let Some(mut periodic) = Periodic::new(&r, x) else {
            return (polynomial.has(x) && !r.has(x))
                .then(|| Some(answer.written(x) + it.integrate(&(r * polynomial), x)?))?;
        };
        let form = periodic.form();
        let sources = Sources::new(&mut periodic.ring, &simple_parts(&form), &Fraction::zero(), None)?;
        if it.options.elementary && !sources.others.is_empty() {
            return None;
        }
        let mut derivatives = vec![periodic.ring.fraction(&polynomial) / &periodic.rate];
        let v = (0..periodic.ring.len()).find(|&v| periodic.ring.generator(v) == x)?;
        (0..degree).for_each(|j| derivatives.push(derivatives[j].derivative(v) / &periodic.rate));
        answer.include(&sources.integrate(&periodic.ring, &derivatives, |z| periodic.write(z)), &is_unit);
        if !sources.central.is_zero() {
            answer.add(it.integrate(&polynomial, x)?, periodic.write(&sources.central));
        }
        if has_simple_poles_only(&form) {
            return Some(answer.written(x));
        }
        let closed = split_antiderivative(it, &r, x)?.0;
        r = closed.map_terms(|term| if Features::of(term, x).any_of(BARE) { Expr::ZERO } else { term.clone() });
        answer.add(r.clone(), polynomial.clone());
        polynomial = -periodic.ring.compact(&(&derivatives[1] * periodic.rate.pow(2)));
    }
    answer.include(&(it.integrate(&r, x)? * polynomial), &|part| is_kernel(part, x) && !part.is_sum());
    Some(answer.written(x))
}

/// For a periodic factor that is a Laurent polynomial in disguise, as 1/(1 + tanh x) is.
pub(crate) fn with_laurent_polynomial(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (amplitude, r) = split_bare(f, x)?;
    let periodic = Periodic::new(&r, x)?;
    let value = Factorization::new(&periodic.value);
    if value
        .places
        .iter()
        .any(|(place, order)| *order < 0 && !(place.poly.degree() == 1 && place.poly.root().is_zero()))
    {
        return None;
    }
    let terms = partial_fractions(&periodic.value).into_iter().map(|term| {
        let term = periodic.write(&term);
        if f.has_imaginary_unit() || !term.has_imaginary_unit() { term } else { as_waves(&term) }
    });
    let sum = Expr::sum(terms).expanded();
    (sum != r).then(|| it.integrate(&sum.map_terms(|term| term * &amplitude), x))?
}

/// Each e^(iθ) as cos θ + i·sin θ.
fn as_waves(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let theta =
            Some(part.as_power()).filter(|(base, _)| **base == Expr::E)?.1.map_terms(|term| term / Expr::I).expanded();
        (!theta.has_imaginary_unit()).then(|| theta.cos() + Expr::I * theta.sin())
    })
}

/// An exponential times a power of a binomial in t, where the ratio of their rates rules out an elementary integral.
pub(crate) fn incommensurate_power(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_exponential = |factor: &Expr| !logarithmic_derivative(factor, x).has(x);
    // A root such as sqrt(-m²) can make a ratio rational unseen.
    let has_root = f.any(&mut |part| !part.has(x) && *part.as_power().1 == Expr::HALF);
    (f.factors().iter().any(is_exponential) && !has_root).then(|| gauss(f, x, |s| s.as_rational().is_none()))?
}

/// An exponential times a power of a binomial in t, or times a rational function of t, by Gauss's function.
pub(crate) fn exponential_times_periodic(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    gauss(f, x, |_| true).or_else(|| {
        let is_exponential = |factor: &Expr| !logarithmic_derivative(factor, x).has(x);
        let (growth, r) = Args::partition(f.factors(), &is_exponential);
        let (growth, mut periodic) = (Expr::ordered_product(growth), Periodic::new(&Expr::ordered_product(r), x)?);
        let growth = growth * periodic.deflate(true);
        let split = Factorization::new(&periodic.value);
        let mut value = periodic.value.clone();
        for (place, order) in split.places.iter().filter(|(place, order)| *order < 0 && place.poly.terms().count() > 2)
        {
            let linear =
                adjoined_roots(&mut periodic.ring, &place.poly)?.into_iter().map(|root| Fraction::variable(0) - root);
            value = value * place.value.pow(-order) * linear.fold(place.poly.leading(), |all, p| all * p).pow(*order);
        }
        let terms = partial_fractions(&value).into_iter().flat_map(|term| {
            let below = term.select(|base, exponent| exponent < 0 && base.has(0));
            partial_fractions(&(term / &below)).into_iter().map(move |above| above * &below)
        });
        terms
            .map(|term| gauss(&(periodic.write(&term) * &growth), x, |_| true))
            .collect::<Option<Vec<_>>>()
            .map(Expr::sum)
    })
}

/// ∫f for f = K·e^(μx)·(1 - W)^(-p) with W'/W = ν: f·(1 - W)^p·2F1(p, μ/ν; 1 + μ/ν; W)/μ. With two such binomials,
/// Appell's function takes the place of Gauss's.
fn gauss(f: &Expr, x: &Expr, accepts_ratio: fn(&Fraction) -> bool) -> Option<Expr> {
    let (steady, varying) = logarithmic_derivative(f, x).split_constant_term(x);
    if varying.is_zero() {
        return Some(f / steady);
    }
    let mut periodic = Periodic::new(&varying, x)?;
    let form = Some(periodic.form()).filter(has_simple_poles_only)?;
    let Sources { central, others } = Sources::new(&mut periodic.ring, &simple_parts(&form), &Fraction::zero(), None)?;
    let mu = Some(central + periodic.ring.fraction(&steady)).filter(|mu| !mu.is_zero())?;
    let s = Some(&mu / (&periodic.rate * others.first()?.order)).filter(accepts_ratio)?;
    let powers: Vec<Fraction> = others.iter().map(|source| -&source.weight / &periodic.rate).collect();
    let z = |k: usize| others[k].argument.clone();
    let (function, arguments) = match &powers[..] {
        [p] if p.as_i64().is_none_or(|p| p > 0) => (Hyp2F1, vec![p.clone(), s.clone(), s + 1, z(0)]),
        [p, q] if others[0].order == others[1].order && p.as_i64().and(q.as_i64()).is_none() => {
            (AppellF1, vec![s.clone(), p.clone(), q.clone(), s + 1, z(0), z(1)])
        }
        _ => return None,
    };
    let binomials = powers.iter().enumerate().map(|(k, p)| periodic.write(&(1 - z(k))).pow(periodic.write(p)));
    let series = Expr::call(function, arguments.iter().map(|argument| periodic.write(argument)));
    Some(f * Expr::product(binomials) * series / periodic.write(&mu))
}
