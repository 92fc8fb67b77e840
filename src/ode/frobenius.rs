//! Series at a regular singular point of a linear equation of any order, by the method of Frobenius.
//!
//! With t = x - point and θ = t·d/dt, the equation is Σ t^j·P_j(θ) y = g. On t^s·c(ln t), θ acts as s + D, with D the
//! derivative of the polynomial c. So y = t^s·Σ c_k(ln t)·t^k needs P_0(s + k + D) c_k = g_k - Σ P_j(s + k - j + D) c_(k-j).
//! Where s + k is an m-fold root of P_0, that takes m integrations, which bring the logarithms.

use super::axis::Axis;
use super::conditions::Conditions;
use super::linear::{General, Linear};
use crate::algebra::{Ring, distribute, tidy};
use crate::budget::charge;
use crate::calculus::LocalSeries;
use crate::decide::{Facts, Truth, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr};
use crate::poly::{Dense, Fraction};
use crate::solve::{conjugate_roots, polynomial_roots};

pub(super) struct Frobenius {
    /// The coefficients of t^k·y^(k), the last of them 1, and the right side.
    coefficients: Vec<Expr>,
    forcing: Expr,
    t: Expr,
    axis: Axis,
    point: Expr,
}

impl Frobenius {
    /// `None` if the point is an ordinary one for the terms below the power `order`.
    pub fn at_singular_point(linear: &Linear, point: &Expr, order: usize) -> Option<Frobenius> {
        let (monic, x, n) = (linear.monic(), &linear.axis.x, linear.order() as i64);
        let t = linear.axis.clone().fresh(Domain::Positive);
        let moved = |f: &Expr| f.replace(x, &(point + &t));
        let is_singular = |f: &Expr| {
            let f = moved(f);
            let is_plain = |(power, c): &(Expr, Expr)| {
                power.as_i64().is_some_and(|k| k >= 0) && c.symbols().iter().all(|s| f.has(s))
            };
            series(&f, &t, order.saturating_sub(n as usize).max(1))
                .is_ok_and(|series| !series.terms.iter().all(is_plain))
        };
        monic.coefficients.iter().chain([&monic.forcing]).any(is_singular).then(|| Frobenius {
            coefficients: (0..).zip(&monic.coefficients).map(|(k, c)| moved(c) * t.pow(n - k)).collect(),
            forcing: moved(&monic.forcing) * t.pow(n),
            t: t.clone(),
            axis: linear.axis.clone(),
            point: point.clone(),
        })
    }

    /// The solution with `length` terms in each series.
    pub fn solution(&self, length: usize, conditions: &Conditions, constants: &[Expr]) -> Result<Expr> {
        if conditions.points().iter().any(|point| *point != self.point) {
            return Err(Error::InvalidArgument(format!("the conditions have to be at {}", self.point)));
        }
        let family = self.family(|_| length)?;
        if conditions.is_empty() {
            return Ok(family.combination(constants));
        }
        // The conditions see every term whose derivatives do not vanish at the point.
        let seen = conditions.samples.iter().map(|sample| sample.order + 1).max().unwrap_or(0);
        let long = self.family(|lowest| length.max((seen as f64 - lowest).ceil() as usize))?;
        // Symbols in place of the series show the values of the constants, and keep the series from being rewritten.
        let mut axis = self.axis.clone();
        let marks =
            General { basis: constants.iter().map(|_| axis.fresh(Domain::Plain)).collect(), particular: Expr::ZERO };
        let member = conditions.impose(&[long, marks.clone()], constants, &axis.x)?.and_then(|mut all| all.pop());
        let member = member.ok_or_else(|| Error::Undefined("no solution meets the conditions".into()))?;
        Ok(family.combination(&marks.basis.iter().map(|mark| tidy(&member.diff(mark))).collect::<Vec<_>>()))
    }

    /// `length` gives the number of terms for the lowest of the exponents that are numbers.
    fn family(&self, length: impl Fn(f64) -> usize) -> Result<General> {
        let mut ring = Ring::new(&self.t);
        let indicial = self.operators(&mut ring, 1)?.swap_remove(0);
        let (exponents, lowest_forcing) = (self.exponents(&ring, &indicial)?, self.lowest_forcing()?);
        let rates = exponents.iter().map(|(rate, ..)| rate).chain(&lowest_forcing);
        let length = length(rates.filter_map(Expr::approximate).fold(0.0, f64::min));
        let operators = self.operators(&mut ring, length.max(1))?;
        let mut recurrence = Recurrence { ring, operators, length };
        let mut basis = Vec::new();
        for (rate, frequency, multiplicity) in exponents {
            let exponent = &rate + Expr::I * &frequency;
            for power in 0..multiplicity {
                let sum =
                    recurrence.sum(&exponent, Dense::monomial(Fraction::one(), power), &Dense::new(Vec::new()))?;
                self.check(&[(exponent.clone(), sum.clone())], &exponent, length, &Expr::ZERO)?;
                basis.extend(self.real_forms(&rate, &frequency, &sum));
            }
        }
        let particular = lowest_forcing.map_or(Ok(Expr::ZERO), |lowest| self.particular(&mut recurrence, &lowest))?;
        Ok(General { basis, particular })
    }

    /// P_0, P_1, .. as polynomials in variable 0.
    fn operators(&self, ring: &mut Ring, count: usize) -> Result<Vec<Dense>> {
        let mut operators = Vec::new();
        for (k, coefficient) in self.coefficients.iter().enumerate() {
            let (series, falling) = (series(coefficient, &self.t, count)?, Dense::falling(k));
            for (power, c) in &series.terms {
                charge(10);
                let j = power
                    .as_i64()
                    .and_then(|j| usize::try_from(j).ok())
                    .filter(|_| !c.has(&series.log) && !c.has(&self.t));
                let j = j.ok_or_else(|| {
                    Error::Unsolved(format!("{} is neither an ordinary nor a regular singular point", self.point))
                })?;
                operators.resize(operators.len().max(j + 1), Dense::new(Vec::new()));
                operators[j] = &operators[j] + &falling.scaled(&ring.fraction(c));
            }
        }
        Ok(operators)
    }

    /// The roots of P_0 as (real part, imaginary part, multiplicity), one of each conjugate pair and the largest first.
    fn exponents(&self, ring: &Ring, indicial: &Dense) -> Result<Vec<(Expr, Expr, usize)>> {
        let (factored, mut exponents) = (indicial.at(ring.variable(0)).factored(), Vec::new());
        for (base, count) in factored.powers().iter().filter(|(base, count)| *count > 0 && base.has(0)) {
            let roots = Dense::from_fraction(&factored.base(base), 0).and_then(|factor| match self.is_real() {
                true => conjugate_roots(ring, &factor),
                false => Some(polynomial_roots(ring, &factor)?.into_iter().map(|root| (root, Expr::ZERO)).collect()),
            });
            let roots = roots.ok_or_else(|| Error::Unsolved("the indicial equation is not solved".into()))?;
            exponents.extend(roots.into_iter().map(|(rate, frequency)| (rate, frequency, *count as usize)));
        }
        let height = |rate: &Expr| rate.approximate().unwrap_or(if rate.looks_negative() { -0.5 } else { 0.0 });
        exponents.sort_by(|a, b| height(&b.0).total_cmp(&height(&a.0)));
        Ok(exponents)
    }

    fn is_real(&self) -> bool {
        !self.coefficients.iter().any(Expr::has_imaginary_unit)
    }

    /// The first exponent of the right side, unless that is 0.
    fn lowest_forcing(&self) -> Result<Option<Expr>> {
        if vanishes(&self.forcing).is_yes() {
            return Ok(None);
        }
        let mut order = self.coefficients.len();
        loop {
            charge(order as u64 * 1000);
            if let Some((lowest, _)) = series(&self.forcing, &self.t, order)?.terms.into_iter().next() {
                return Ok(Some(lowest));
            }
            order *= 2;
        }
    }

    /// The sum of the responses to the terms of the right side.
    fn particular(&self, recurrence: &mut Recurrence, lowest: &Expr) -> Result<Expr> {
        let (length, mut parts) = (recurrence.length, Vec::new());
        let forcing = series(&(&self.forcing / self.t.pow(lowest)), &self.t, length)?;
        for (offset, c) in &forcing.terms {
            let polynomial = (!c.has(&self.t)).then(|| recurrence.ring.polynomial(&c.replace(&forcing.log, &self.t)));
            let (Some(Some(source)), Some(skipped)) =
                (polynomial, offset.as_rational().and_then(|r| r.floor().to_i64()))
            else {
                return Err(Error::Unsolved("the right side is no series of powers and logarithms".into()));
            };
            recurrence.length = length - skipped as usize;
            parts.push((lowest + offset, recurrence.sum(&(lowest + offset), Dense::new(Vec::new()), &source)?));
        }
        self.check(&parts, lowest, length, &self.forcing)?;
        Ok(self.in_x(&Expr::sum(parts.iter().map(|(exponent, sum)| self.t.pow(exponent).times_distributed(sum)))))
    }

    /// That Σ t^exponent·sum leaves no term below t^(lowest + length) in the equation with this right side.
    fn check(&self, parts: &[(Expr, Expr)], lowest: &Expr, length: usize, forcing: &Expr) -> Result<()> {
        let t = &self.t;
        let mut jet = Expr::sum(parts.iter().map(|(exponent, sum)| t.pow(exponent - lowest).times_distributed(sum)));
        let mut terms = vec![-forcing / t.pow(lowest)];
        for (k, coefficient) in (0..).zip(&self.coefficients) {
            terms.push(coefficient * &jet);
            jet = t.times_distributed(&jet.diff(t)) + (lowest - k).times_distributed(&jet);
        }
        let rest = series(&Expr::sum(terms), t, length)?.terms;
        let holds = Truth::all(rest.iter().map(|(_, c)| vanishes(c))).is_yes();
        holds.then_some(()).ok_or_else(|| Error::Unsolved("a series was found but could not be confirmed".into()))
    }

    /// t^(rate + i·frequency)·sum, or else its real and imaginary parts.
    fn real_forms(&self, rate: &Expr, frequency: &Expr, sum: &Expr) -> Vec<Expr> {
        let envelope = |factor: Expr| self.in_x(&(self.t.pow(rate) * factor));
        if frequency.is_zero() {
            return vec![envelope(sum.clone())];
        }
        let part = |sign: i64, unit: Expr| {
            distribute(sum, &self.t).map_terms(|term| {
                let (c, power) = term.split_constant_factor(&self.t);
                tidy(&((&c + sign * c.replace(&Expr::I, &-Expr::I)) / (2 * &unit))) * power
            })
        };
        let (re, im, angle) = (part(1, Expr::ONE), part(-1, Expr::I), frequency * self.t.ln());
        vec![envelope(&re * angle.cos() - &im * angle.sin()), envelope(re * angle.sin() + im * angle.cos())]
    }

    fn in_x(&self, f: &Expr) -> Expr {
        f.replace(&self.t, &(&self.axis.x - &self.point))
    }
}

fn series(f: &Expr, t: &Expr, order: usize) -> Result<LocalSeries> {
    Ok(LocalSeries::new(f, t, &Expr::ZERO, &(order as i64).into(), &Facts::default())?)
}

/// Its polynomials are in θ, or in ln t. The variable 0 of the ring is t.
struct Recurrence {
    ring: Ring,
    operators: Vec<Dense>,
    length: usize,
}

impl Recurrence {
    /// Σ c_k(ln t)·t^k for the right side t^exponent·source(ln t), where c_0 has `start` added.
    fn sum(&mut self, exponent: &Expr, start: Dense, source: &Dense) -> Result<Expr> {
        let s = self.ring.fraction(exponent);
        let shifted = |j: usize, k: usize| self.operators[j].compose(&Dense::new(vec![&s + k as i64, Fraction::one()]));
        let mut all = vec![&start + &self.inverse(&shifted(0, 0), source)?];
        for k in 1..self.length {
            charge(10 * self.operators.len() as u64);
            let earlier = (1..self.operators.len().min(k + 1)).filter(|&j| !all[k - j].is_zero());
            let right = earlier.fold(Dense::new(Vec::new()), |sum, j| &sum - &applied(&shifted(j, k - j), &all[k - j]));
            all.push(self.inverse(&shifted(0, k), &right)?);
        }
        let t = self.ring.generator(0);
        let with_logarithm = |m: usize| {
            let terms = (0i64..).zip(&all[..self.length]).map(|(k, c)| self.ring.compact(&c.coefficient(m)) * t.pow(k));
            t.ln().pow(m as i64) * Expr::sum(terms)
        };
        Ok(Expr::sum((0..=all.iter().map(Dense::degree).max().unwrap_or(0)).map(with_logarithm)))
    }

    /// The polynomial c with operator(D) c = `right` that has none of the powers which the operator takes to 0.
    fn inverse(&self, operator: &Dense, right: &Dense) -> Result<Dense> {
        if right.is_zero() {
            return Ok(right.clone());
        }
        let mut order = 0;
        while vanishes(&self.ring.expr(&operator.coefficient(order))).known()? {
            order += 1;
        }
        let unit = Dense::new((order..=operator.degree()).map(|k| operator.coefficient(k)).collect());
        let top = applied(&unit.series_power(-1, right.degree() + 1), right);
        let integral =
            |p: Dense, _| Dense::new((0..=p.degree()).map(|k| p.coefficient(k) / (k as i64 + 1)).collect()).shifted(1);
        Ok((0..order).fold(top, integral))
    }
}

/// operator(D) p.
fn applied(operator: &Dense, p: &Dense) -> Dense {
    let derivatives = std::iter::successors(Some(p.clone()), |p| (p.degree() > 0).then(|| p.derivative()));
    derivatives.enumerate().fold(Dense::new(Vec::new()), |sum, (k, p)| &sum + &p.scaled(&operator.coefficient(k)))
}
