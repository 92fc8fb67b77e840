//! Integrals over special intervals that need no antiderivative.
//!
//! Substitutions bring the interval to (0, ∞), where the integral is a [`mellin`] transform, or to the whole line,
//! where it is a sum of [`residues`] or a Gaussian. Failing that, a [`symmetry`] or parts may leave an easier one.
//! Over whole periods it is a mean of [`harmonics`], and the last resort is a [`convolution`](super::convolution).
//! All of this is formal: convergence is established beforehand, and the value is checked afterwards.

mod harmonics;
mod line;
mod mellin;
pub(super) mod residues;
mod separate;
mod symmetry;

use std::cmp::Ordering::Greater;

use super::Integral;
use crate::algebra::{common_measure, tidy, with_hyperbolic_exponentials};
use crate::budget::charge;
use crate::decide::{Decided, Stuck};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::number::Rational;
use crate::solve::criticals;

use separate::{powers_of, separated};

/// The value of the first of `methods` that gives one; otherwise a sign that one of them needs.
fn first_of(integral: &Integral, methods: &[&dyn Fn() -> Decided<Expr>]) -> Decided<Expr> {
    let mut stuck = integral.unsolved();
    for method in methods {
        match method() {
            Ok(value) if !value.is_undefined() && !value.has_infinity() => return Ok(value),
            Err(question @ Stuck::Sign(_)) if !matches!(stuck, Stuck::Sign(_)) => stuck = question,
            _ => {}
        }
    }
    Err(stuck)
}

impl<'a> Integral<'a> {
    pub(super) fn classic(&self) -> Decided<Expr> {
        let methods: [&dyn Fn() -> Decided<Expr>; 6] = [
            &|| self.by_symmetry(),
            &|| self.by_transform(),
            &|| self.by_parts(),
            &|| self.by_harmonics(),
            &|| self.by_convolution(),
            &|| self.by_symmetry_of_half(),
        ];
        first_of(self, &methods)
    }

    /// On an interval that reaches to 0 or to ∞, after a shift or an exponential substitution if need be.
    fn by_convolution(&self) -> Decided<Expr> {
        let (x, lower, upper) = (&self.x, &self.lower, &self.upper);
        let u = &self.fresh_symbol(Domain::Positive, &[]);
        let with = |f: Expr, lower: &Expr, upper: &Expr| {
            Integral { x: u.clone(), ..self.of(f).over(lower, upper) }.convolved()
        };
        let from = |start: &Expr, direction: i64, length: &Expr| {
            with(self.f.replace(x, &(start + direction * u)), &Expr::ZERO, length)
        };
        let whole_line = || {
            self.exponential_rate().and_then(|rate| {
                self.of(with_hyperbolic_exponentials(&self.f))
                    .substituted(|u| u.ln() / &rate, &Expr::INFINITY, 1)
                    .convolved()
            })
        };
        let halves = || with(self.f.replace(x, u) + self.f.replace(x, &-u), &Expr::ZERO, upper);
        let unmoved = || self.positive(lower).and_then(|()| with(self.f.replace(x, u), lower, upper));
        let half_of_line =
            || if lower.is_zero() && self.is_even() { Ok(whole_line()? / 2) } else { Err(self.unsolved()) };
        match (lower.infinite_sign(), upper.infinite_sign()) {
            (-1, 1) => first_of(self, &[&halves, &whole_line]),
            (-1, _) => from(upper, -1, &Expr::INFINITY),
            (_, 1) => first_of(self, &[&|| from(lower, 1, upper), &unmoved, &half_of_line]),
            _ => {
                let length = tidy(&(upper - lower));
                let folded = || if (lower + upper).is_zero() { halves() } else { Err(self.unsolved()) };
                first_of(self, &[&folded, &|| from(lower, 1, &length), &|| from(upper, -1, &length)])
            }
        }
    }

    /// The integral after the substitution x = `map`(u), for u from 0 to `upper`. The map may be decreasing.
    fn substituted(&self, map: impl Fn(&Expr) -> Expr, upper: &Expr, direction: i64) -> Integral<'a> {
        let u = self.fresh_symbol(Domain::Positive, &[]);
        let (x, moved) = (map(&u), Integral { x: u.clone(), lower: Expr::ZERO, upper: upper.clone(), ..self.clone() });
        let f = direction * self.f.replace(&self.x, &x) * tidy(&x.diff(&u));
        moved.of(separated(&f, &u, &moved.inside()))
    }

    fn onto_half_line(&self, map: impl Fn(&Expr) -> Expr, direction: i64) -> Decided<Expr> {
        self.substituted(map, &Expr::INFINITY, direction).mellin()
    }

    fn by_transform(&self) -> Decided<Expr> {
        charge(100);
        let (lower, upper) = (&self.lower, &self.upper);
        let folded = || self.of(&self.f + self.f.replace(&self.x, &-&self.x)).over(&Expr::ZERO, upper).by_transform();
        match (lower.infinite_sign(), upper.infinite_sign()) {
            (-1, 1) => {
                first_of(self, &[&|| self.gaussian(), &|| self.by_residues(), &|| self.by_exponential(), &folded])
            }
            (-1, _) => self.substituted(|u| upper - u, &Expr::INFINITY, -1).by_transform(),
            (_, 1) if lower.is_zero() => self.on_half_line(),
            (_, 1) => first_of(
                self,
                &[
                    &|| self.substituted(|u| lower + u, upper, 1).by_transform(),
                    &|| {
                        self.positive(lower)
                            .and_then(|()| self.onto_half_line(|u| lower * (1 + u).pow(self.stride().recip()), 1))
                    },
                    &|| self.positive(lower).and_then(|()| self.onto_half_line(|u| lower * u.exp(), 1)),
                ],
            ),
            _ if lower.is_zero() => self.on_segment(),
            _ if (lower + upper).is_zero() => {
                first_of(self, &[&|| self.substituted(|u| lower + u, &(2 * upper), 1).by_transform(), &folded])
            }
            _ if upper.is_zero() => self.substituted(|u| -u, &-lower, -1).by_transform(),
            _ => self.substituted(|u| lower + u, &tidy(&(upper - lower)), 1).by_transform(),
        }
    }

    fn positive(&self, value: &Expr) -> Decided<()> {
        if self.facts.sign(value)? == Greater { Ok(()) } else { Err(self.unsolved()) }
    }

    /// The power of x of which the sums in the integrand are functions.
    fn stride(&self) -> Expr {
        let bases = self.f.factors().iter().map(|factor| factor.as_power().0);
        let sums = bases.map(|base| base.as_call(Function::Ln).map_or(base, |u| &u[0]));
        let sums = sums.filter(|sum| sum.is_sum() && !self.f.factors().contains(sum));
        let stride = common_measure(sums.flat_map(|sum| powers_of(sum, &self.x))).unwrap_or(Expr::ONE);
        if stride.looks_negative() { -stride } else { stride }
    }

    fn is_even(&self) -> bool {
        let x = self.fresh_symbol(Domain::Plain, &[]);
        self.facts.vanishes(&(self.f.replace(&self.x, &x) - self.f.replace(&self.x, &-x))).is_yes()
    }

    fn on_half_line(&self) -> Decided<Expr> {
        let half_of_line = || {
            let x = self.fresh_symbol(Domain::Plain, &[]);
            let line = Integral { f: self.f.replace(&self.x, &x), x, lower: -Expr::INFINITY, ..self.clone() };
            let whole = || first_of(self, &[&|| line.gaussian(), &|| line.by_residues(), &|| line.by_exponential()]);
            if self.is_even() { Ok(whole()? / 2) } else { Err(self.unsolved()) }
        };
        let by_decay = |hyperbolic: bool| {
            let rate = self.exponential_rate()?;
            self.onto_half_line(|u| if hyperbolic { u.asinh() } else { (1 + u).ln() } / &rate, 1)
        };
        first_of(
            self,
            &[&|| self.onto_half_line(Expr::clone, 1), &half_of_line, &|| by_decay(false), &|| by_decay(true)],
        )
    }

    /// The positive rate k such that the exponentials inside sums or exponents and the hyperbolic functions are functions of e^(kx).
    fn exponential_rate(&self) -> Decided<Expr> {
        let rates = self.f.factors().iter().flat_map(|factor| {
            let (base, exponent) = factor.as_power();
            (if base.has(&self.x) { base } else { exponent }).gather(|part| match part.kind() {
                Kind::Power(base, u) if *base == Expr::E => u.as_linear(&self.x),
                Kind::Call(function, [u]) if function.is_hyperbolic() => u.as_linear(&self.x),
                _ => None,
            })
        });
        let rates = rates.map(|(rate, _)| rate).filter(|rate| !rate.is_zero());
        let rate = common_measure(rates).ok_or_else(|| self.unsolved())?;
        Ok(self.facts.sign(&rate)? as i64 * rate)
    }

    /// From the whole line to the half-line by u = e^(kx).
    fn by_exponential(&self) -> Decided<Expr> {
        let rate = self.exponential_rate()?;
        self.of(with_hyperbolic_exponentials(&self.f)).onto_half_line(|u| u.ln() / &rate, 1)
    }

    /// The interval from 0 to a finite end.
    fn on_segment(&self) -> Decided<Expr> {
        let end = &self.upper;
        if let Some(frequencies) = self.frequencies().filter(|frequencies| !frequencies.is_empty()) {
            return self.over_angles(&frequencies);
        }
        let stride = self.stride();
        first_of(
            self,
            &[
                &|| {
                    self.positive(&stride).and_then(|()| {
                        self.onto_half_line(|u| end * u.pow(stride.recip()) * (1 + u).pow(-stride.recip()), 1)
                    })
                },
                &|| self.onto_half_line(|u| end * (-u).exp(), -1),
                &|| self.onto_half_line(|u| end - end * (-u).exp(), 1),
            ],
        )
    }

    /// By the tangent of the angle that reaches a right angle at the end, or half of one; or over half the interval.
    fn over_angles(&self, frequencies: &[Expr]) -> Decided<Expr> {
        let end = &self.upper;
        let quarters = common_measure(frequencies.iter().map(|rate| tidy(&(2 * rate * end / Expr::PI))));
        let quarters =
            quarters.and_then(|quarters| quarters.as_rational().map(Rational::abs)).ok_or_else(|| self.unsolved())?;
        let by_tangent = || self.substituted(|u| 2 * end * u.atan() / Expr::PI, &Expr::INFINITY, 1).on_half_line();
        let by_halves = || {
            let (mirrored, half) =
                (self.f.replace(&self.x, &(end - &self.x)).rewrite(&mut with_distributed_angle), end / 2);
            self.of((&self.f + mirrored).distributed()).over(&Expr::ZERO, &half).by_transform()
        };
        match quarters.to_i64() {
            Some(1) => by_tangent(),
            Some(2) => first_of(self, &[&by_halves, &by_tangent]),
            Some(n @ ..=16) if n % 2 == 0 => by_halves(),
            Some(n @ ..=16) => {
                let cut = end / n;
                Ok(self.over(&Expr::ZERO, &cut).by_transform()? + self.over(&cut, end).by_transform()?)
            }
            _ if (quarters * 2).is_one() => {
                self.substituted(|u| 4 * end * u.atan() / Expr::PI, &Expr::ONE, 1).by_transform()
            }
            _ => Err(self.unsolved()),
        }
    }

    /// ∫u·v' = [u·v] - ∫u'·v, where u is a power of x, a logarithm or an inverse function, and v is elementary.
    fn by_parts(&self) -> Decided<Expr> {
        let simplifies = |factor: &&Expr| {
            let (base, exponent) = factor.as_power();
            let is_transcendental =
                base.as_unary().is_some_and(|(function, _)| function.is_inverse() || function == Function::Ln);
            exponent.as_i64().is_some_and(|n| (1..=4).contains(&n)) && (*base == self.x || is_transcendental)
        };
        for u in self.f.factors().iter().filter(simplifies) {
            let Ok(v) = self.of(&self.f / u).antiderivative() else { continue };
            let is_continuous = self
                .interval()
                .interior_points(&criticals(&v, &self.x, &self.inside()))
                .is_ok_and(|points| points.is_empty());
            if !is_continuous || v.calls(Function::is_special) {
                continue;
            }
            let rest = self.of(u.diff(&self.x) * &v);
            let value =
                || Ok(self.increase(&(u * &v))? - first_of(self, &[&|| rest.by_symmetry(), &|| rest.by_transform()])?);
            if let Ok(value) = first_of(self, &[&value]) {
                return Ok(value);
            }
        }
        Err(self.unsolved())
    }
}

/// Multiplies out an angle, so that the constructors can take quarter turns out of it.
fn with_distributed_angle(call: &Expr) -> Option<Expr> {
    call.as_unary().map(|(function, u)| function.of(&u.expanded()))
}
