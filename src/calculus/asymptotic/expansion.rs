//! The series of a prepared expression in ω.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::HashMap;

use super::prepare::in_exponentials;
use super::truncated::{Series, Truncation};
use crate::algebra::in_simpler_functions;
use crate::budget::charge;
use crate::decide::{Decided, Facts, Stuck};
use crate::expr::Function::{self, *};
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::decades;

pub(super) struct Expansion<'a> {
    arithmetic: Truncation<'a>,
    omega: Expr,
    /// ln ω, written without ω: a symbol in a series, and a negative function of x in a limit.
    log: Expr,
    known: HashMap<Expr, Series>,
}

impl<'a> Expansion<'a> {
    pub fn new(arithmetic: Truncation<'a>, omega: &Expr, log: &Expr) -> Self {
        Expansion { arithmetic, omega: omega.clone(), log: log.clone(), known: HashMap::new() }
    }

    /// The series, whose first coefficient does not vanish.
    pub fn stripped(&mut self, f: &Expr) -> Decided<Series> {
        self.of(f).map(|series| self.arithmetic.stripped(series))
    }

    fn of(&mut self, f: &Expr) -> Decided<Series> {
        charge(5);
        if !f.has(&self.omega) {
            return Ok(Series::constant(f.clone().checked()?));
        }
        if let Some(series) = self.known.get(f) {
            return Ok(series.clone());
        }
        let arithmetic = self.arithmetic;
        let series = match f.kind() {
            _ if *f == self.omega => Series::monomial(Expr::ONE, Expr::ONE),
            Kind::Sum(terms) => arithmetic.sum(terms.iter().map(|term| self.of(term)).collect::<Decided<_>>()?)?,
            Kind::Product(factors) => {
                let first = self.of(&factors[0])?;
                factors[1..]
                    .iter()
                    .try_fold(first, |product, factor| arithmetic.product(&product, &self.of(factor)?))?
            }
            Kind::Power(base, exponent) if *base == Expr::E => self.exponential(exponent)?,
            Kind::Power(base, exponent) if exponent.has(&self.omega) => self.exponential(&(exponent * base.ln()))?,
            Kind::Power(base, exponent) => self.power(base, exponent)?,
            Kind::Call(Ln, [u]) => {
                let (exponent, coefficient, small) = arithmetic.factor(&self.of(u)?)?;
                let turn = if is_complex(u) && self.crosses_negative_axis(u, &coefficient, &small)? {
                    -2 * Expr::PI * Expr::I
                } else {
                    Expr::ZERO
                };
                let leading = match small.terms.iter().find(|(_, c)| c.has_complex_symbol()) {
                    // The side depends on the root in a sum over roots: ln(-s) - ln(s) is -πi times the sign of Im s.
                    Some((_, s)) if coefficient.is_negative() => (-coefficient).ln() + (-s).ln() - s.ln(),
                    None if coefficient.is_negative() && u.has_complex_symbol() && arithmetic.length < 8 => {
                        return Err(Stuck::Imprecise);
                    }
                    _ => coefficient.ln(),
                };
                let constant = leading + exponent.times_distributed(&self.log) + turn;
                arithmetic
                    .compose(&small, |k| Ok(if k == 0 { constant.clone() } else { Expr::ratio(k % 2 * 2 - 1, k) }))?
            }
            Kind::Call(RootSum, [p, t, body]) if !p.has(&self.omega) => {
                let mut series = self.of(body)?;
                for (_, coefficient) in &mut series.terms {
                    let sum = |term: &Expr| {
                        let (outside, inside) = term.split_constant_factor(t);
                        outside * Expr::call(RootSum, [p.clone(), t.clone(), inside])
                    };
                    *coefficient = coefficient.map_terms(sum);
                }
                series
            }
            _ => self.call(f)?,
        };
        self.known.insert(f.clone(), series.clone());
        Ok(series)
    }

    fn constant_and_rest(&mut self, u: &Expr) -> Decided<(Expr, Series)> {
        self.of(u).and_then(|series| self.arithmetic.split_constant(&series))
    }

    fn exponential(&mut self, u: &Expr) -> Decided<Series> {
        let (constant, small) = self.constant_and_rest(u)?;
        // In a limit the constant is small beside ln ω as a whole, even if its terms are not.
        let power = if self.log.is_symbol() { self.multiple_of_log(&constant)? } else { Expr::ZERO };
        let (rest, mut coefficient) = (constant - power.times_distributed(&self.log), Expr::ONE);
        let series = self.arithmetic.compose(&small, |k| {
            coefficient /= Expr::integer(k.max(1));
            Ok(coefficient.clone())
        })?;
        Ok(series.scaled(&power, &rest.exp()))
    }

    /// The real c with exponent = c·ln ω + a rest whose exponential is no match for a power of ω.
    fn multiple_of_log(&self, exponent: &Expr) -> Decided<Expr> {
        let may_grow = |factor: &Expr| {
            let (base, power) = factor.as_power();
            factor.has(&self.log) && !power.is_negative() && base.as_call(Ln).is_none()
        };
        let multiple = |term: &Expr| Some(term / &self.log).filter(|c| !c.has(&self.log) && c.is_real());
        let multiples = exponent.terms().iter().filter(|term| term.factors().iter().any(may_grow)).map(multiple);
        let multiples = multiples.collect::<Option<Vec<_>>>();
        multiples.map(Expr::sum).ok_or_else(|| Stuck::unsolved("there is no series in powers and logarithms"))
    }

    fn power(&mut self, u: &Expr, p: &Expr) -> Decided<Series> {
        let (may_cross, base) = (!p.is_integer() && is_complex(u), self.of(u)?);
        if let Some(n @ 1..) = p.as_i64() {
            return self.arithmetic.whole_power(&base, n as u64);
        }
        let (exponent, coefficient, small) = self.arithmetic.factor(&base)?;
        let mut leading = self.arithmetic.facts.refine(&coefficient.pow(p)).distributed();
        if may_cross && self.crosses_negative_axis(u, &coefficient, &small)? {
            leading *= Expr::integer(-1).pow(-2 * p);
        }
        Ok(self.arithmetic.binomial(&small, p)?.scaled(&exponent.times_distributed(p), &leading))
    }

    /// Whether `u`, which is coefficient·(1 + small), tends to the negative axis from below, where principal values jump.
    fn crosses_negative_axis(&self, u: &Expr, coefficient: &Expr, small: &Series) -> Decided<bool> {
        let facts = self.arithmetic.facts;
        let (re, im) = facts.rectangular(coefficient)?;
        let is_negative = !facts.shows_positive(&re) && self.arithmetic.is_zero(&im) && facts.sign(&re)? == Less;
        Ok(is_negative && self.side(u, small)? == Greater)
    }

    /// The sign of the imaginary part of a small quantity, which is real if `u` is.
    fn side(&self, u: &Expr, small: &Series) -> Decided<Ordering> {
        let facts = self.arithmetic.facts;
        for (_, coefficient) in small.terms.iter().filter(|(_, coefficient)| is_complex(coefficient)) {
            let imaginary = facts.rectangular(coefficient)?.1;
            if !facts.vanishes(&imaginary).is_yes() {
                return facts.sign(&imaginary);
            }
        }
        let is_real = || {
            let near = facts.with(&(Expr::integer(10).pow(-decades(u) - 1) - &self.omega));
            near.rectangular(u).is_ok_and(|(_, im)| near.vanishes(&im).is_yes())
        };
        if small.order.has_infinity() || self.arithmetic.length > 1 && is_real() {
            Ok(Equal)
        } else {
            Err(Stuck::Imprecise)
        }
    }

    fn call(&mut self, f: &Expr) -> Decided<Series> {
        let args = f.args();
        let moving: Vec<_> = (0..args.len()).filter(|&k| args[k].has(&self.omega)).collect();
        let (Kind::Call(function, _), &[position]) = (f.kind(), &moving[..]) else { return self.by_derivatives(f) };
        if !(function.is_special()
            || function.is_inverse()
            || matches!(function, Sin | Cos | DefiniteIntegral) && position + 1 == args.len())
        {
            return self.by_derivatives(f);
        }
        let u = &args[position];
        let (centre, small) = self.constant_and_rest(u)?;
        let centre = [1, -1]
            .map(Expr::integer)
            .into_iter()
            .find(|one| self.arithmetic.facts.vanishes(&(&centre - one)).is_yes())
            .unwrap_or(centre);
        let t = Expr::fresh_symbol(&[f, &centre, &self.log], Domain::Positive);
        let at = |z: Expr| {
            f.with_args(
                args.iter().enumerate().map(|(k, arg)| if k == position { z.clone() } else { arg.clone() }).collect(),
            )
        };
        let series = match function {
            PolyLog if centre.is_zero() && position == 1 => self
                .arithmetic
                .compose(&small, |k| Ok(if k == 0 { Expr::ZERO } else { Expr::integer(k).pow(-&args[0]) }))?,
            LambertW if centre.is_zero() => {
                let coefficient =
                    |k: i64| if k == 0 { Expr::ZERO } else { Expr::integer(-k).pow(k - 1) / Expr::factorial(k) };
                self.arithmetic.compose(&small, |k| Ok(coefficient(k)))?
            }
            _ if has_simpler_derivative(function, args, position) => {
                // At a branch point the local variable is negative along the cut.
                let direction = if centre.is_one() && function != Acosh { -1 } else { 1 };
                let derivative = at(&centre + direction * &t).diff(&t);
                self.by_integration(&derivative, &t, &(direction * (u - &centre)), at(centre.clone()))?
            }
            _ => {
                let mut taylor = Taylor::new(at(&centre + &t), &t);
                self.arithmetic.compose(&small, |k| taylor.coefficient(k))?
            }
        };
        let jump = self.jump(function, args, &centre, &small)?;
        let jump = self.of(&jump)?;
        self.arithmetic.sum(vec![series, jump])
    }

    /// What is added to the continuation of the principal value at `centre` if the argument leaves a cut there.
    fn jump(&self, function: Function, args: &[Expr], centre: &Expr, small: &Series) -> Decided<Expr> {
        let (facts, pi_i) = (self.arithmetic.facts, Expr::PI * Expr::I);
        let beyond = match function {
            _ if !args.last().is_some_and(is_complex) || !facts.is_real(centre) => return Ok(Expr::ZERO),
            PolyLog | Hyp2F1 | HypPFQ | AppellF1 | EllipticK | CompleteEllipticE => centre - 1,
            BesselJ | BesselI if args[0].is_integer() => return Ok(Expr::ZERO),
            Ei | Ci | Chi | UpperGamma | ExpInt | LogGamma | LambertW | HyperU => -centre,
            BesselJ | BesselY | BesselI | BesselK => -centre,
            _ => return Ok(Expr::ZERO),
        };
        if facts.sign(&beyond)? != Greater {
            return Ok(Expr::ZERO);
        }
        Ok(match (function, self.side(&args[args.len() - 1], small)?) {
            (Ei, side) => side as i64 * pi_i,
            (PolyLog, Greater) => 2 * pi_i * args[1].ln().pow(&args[0] - 1) / Gamma.of(&args[0]),
            (Ci | Chi, Less) => -2 * pi_i,
            (_, Equal) | (PolyLog | Hyp2F1 | HypPFQ | AppellF1 | EllipticK | CompleteEllipticE, Less) => Expr::ZERO,
            (Ci | Chi | UpperGamma | ExpInt | LogGamma | LambertW | HyperU, Greater) => Expr::ZERO,
            (BesselJ | BesselY | BesselI | BesselK, Greater) => Expr::ZERO,
            _ => return Err(Stuck::unsolved(format_args!("{} is taken across its cut", function.name()))),
        })
    }

    /// constant + ∫derivative dt, from 0 to t = `offset`, which is small.
    fn by_integration(&mut self, derivative: &Expr, t: &Expr, offset: &Expr, constant: Expr) -> Decided<Series> {
        let log = Expr::fresh_symbol(&[derivative, t, offset, &self.log], Domain::Real);
        let derivative = derivative.rewrite(&mut |part| {
            in_simpler_functions(part.as_unary().filter(|(f, _)| !f.is_inverse())?.0, &part.args()[0])
        });
        let derivative = derivative.rewrite(&mut |part| in_exponentials(part.as_unary().filter(|_| part.has(t))?));
        let local = Expansion::new(self.arithmetic, t, &log).stripped(&derivative)?;
        if self.arithmetic.facts.compare(local.valuation(), &Expr::integer(-1))? != Greater {
            return Err(if local.terms.is_empty() {
                Stuck::Imprecise
            } else {
                Stuck::unsolved("a function has no series there")
            });
        }
        let small = self.constant_and_rest(offset)?.1;
        let mut summands = vec![Series::constant(constant.checked()?)];
        let (mut power, mut reached) = (Series::constant(Expr::ONE), 0);
        for (exponent, coefficient) in &local.terms {
            let weight = self.of(&integral_of_term(exponent, coefficient, &log)?.replace(&log, &offset.ln()))?;
            let Some(n) = exponent.as_i64() else {
                let root = self.of(&offset.pow(exponent + 1))?;
                summands.push(self.arithmetic.product(&weight, &root)?);
                continue;
            };
            power = (reached..=n).try_fold(power, |power, _| self.arithmetic.product(&power, &small))?;
            reached = n + 1;
            summands.push(self.arithmetic.product(&weight, &power)?);
        }
        if !local.order.has_infinity() && !small.valuation().has_infinity() {
            summands.push(Series { terms: Vec::new(), order: (&local.order + 1).times_distributed(small.valuation()) });
        }
        self.arithmetic.sum(summands)
    }

    /// Taylor's series in ω itself, for unknown functions and for several moving arguments.
    fn by_derivatives(&mut self, f: &Expr) -> Decided<Series> {
        let mut taylor = Taylor::new(f.clone(), &self.omega);
        self.arithmetic.compose(&Series::monomial(Expr::ONE, Expr::ONE), |k| taylor.coefficient(k))
    }
}

/// Whether the derivative is free of the function itself, so that its series can be integrated.
fn has_simpler_derivative(function: Function, args: &[Expr], position: usize) -> bool {
    match function {
        PolyLog => position == 1 && args[0].as_i64().is_some_and(|n| n > 0),
        UpperGamma | EllipticPi => position == 1,
        EllipticF | EllipticE => position == 0,
        _ => function.is_inverse() || (Erf..=Chi).contains(&function) || function == DefiniteIntegral,
    }
}

pub(super) fn is_complex(value: &Expr) -> bool {
    value.has_imaginary_unit()
        || !value.is_real()
            && value.any(&mut |part| part.is_constant() && !part.is_sum() && !Facts::default().is_real(part))
}

/// Q with ∫t^exponent·P(ln t) dt = t^(exponent+1)·Q(ln t), where P is `polynomial` in `log`.
pub(crate) fn integral_of_term(exponent: &Expr, polynomial: &Expr, log: &Expr) -> Decided<Expr> {
    let (raised, mut derivative, mut terms) = (exponent + 1, polynomial.clone(), Vec::new());
    for k in 1..=200 {
        let weight = if raised.is_zero() { log.pow(k) / Expr::factorial(k) } else { raised.pow(-k) };
        terms.push(derivative.times_distributed(&weight));
        derivative = -derivative.diff(log);
        if derivative.is_zero() {
            return Ok(Expr::sum(terms));
        }
        if derivative.size() > 20 * polynomial.size() + 100 {
            break;
        }
    }
    Err(Stuck::unsolved("a term of the series has no elementary integral"))
}

/// The coefficients of a function at t = 0, by repeated differentiation.
struct Taylor {
    /// The last derivative over its factorial.
    derivative: Expr,
    t: Expr,
}

impl Taylor {
    fn new(f: Expr, t: &Expr) -> Taylor {
        Taylor { derivative: f, t: t.clone() }
    }

    fn coefficient(&mut self, k: i64) -> Decided<Expr> {
        if k > 0 {
            self.derivative = (self.derivative.diff(&self.t) / k).expanded();
        }
        let value = self.derivative.replace(&self.t, &Expr::ZERO);
        if value.is_undefined() || value.has_infinity() && !self.derivative.has_infinity() {
            return Err(Stuck::unsolved("a function has no series there"));
        }
        Ok(value.distributed())
    }
}
