//! Integrals over the whole line: Gaussians, and rational functions times the real part of an analytic one.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Integral;
use super::residues::poles;
use crate::algebra::{Ring, distribute, product_to_sum, tidy, with_hyperbolic_exponentials};
use crate::decide::Decided;
use crate::expr::Function::{Atan, Cos, Ln, Sin};
use crate::expr::{Domain, Expr};

impl Integral<'_> {
    /// Adds up `value` of the terms, each of which has at most one sine or cosine.
    fn over_waves(&self, value: impl Fn(&Expr) -> Decided<Expr>) -> Decided<Expr> {
        let f = if self.f.has_imaginary_unit() {
            self.facts.rectangular(&self.f).map(|(re, im)| re + Expr::I * im)?
        } else {
            self.f.clone()
        };
        let terms =
            product_to_sum(&distribute(&with_hyperbolic_exponentials(&f), &self.x), &|angle| angle.has(&self.x));
        let scaled = |term: &Expr| {
            let (constant, varying) = term.split_constant_factor(&self.x);
            Ok(constant * value(&varying)?)
        };
        Ok(Expr::sum(terms.terms().iter().map(scaled).collect::<Decided<Vec<_>>>()?))
    }

    /// The coefficients of 1, x and x² in `u`.
    fn quadratic(&self, u: &Expr) -> Decided<[Expr; 3]> {
        let mut ring = Ring::new(&self.x);
        let dense = ring.polynomial(u).filter(|dense| dense.degree() <= 2).ok_or_else(|| self.unsolved())?;
        Ok(dense.lowest().map(|coefficient| ring.compact(&coefficient)))
    }

    /// ∫xⁿ·e^(-ax²+bx+c) dx is the nth derivative by b of √(π/a)·e^(b²/4a+c). A wave makes the exponent complex.
    pub(super) fn gaussian(&self) -> Decided<Expr> {
        self.over_waves(|term| {
            let (mut n, mut exponent, mut wave) = (0, Expr::ZERO, None);
            for factor in term.factors() {
                match (factor.as_power(), factor.as_unary()) {
                    ((base, u), _) if !base.has(&self.x) => exponent += u * base.ln(),
                    ((base, power), _) if *base == self.x => {
                        n = power.as_i64().filter(|n| (0..100).contains(n)).ok_or_else(|| self.unsolved())?
                    }
                    (_, Some((function @ (Sin | Cos), angle))) => {
                        (exponent, wave) = (exponent + Expr::I * angle, Some(function));
                    }
                    _ => return Err(self.unsolved()),
                }
            }
            let ([c, b, a], s) = (self.quadratic(&exponent)?, self.fresh_symbol(Domain::Plain, &[]));
            let moment = (0..n).fold(Expr::ONE, |moment, _| (moment.diff(&s) - moment * &s / (2 * &a)).distributed());
            let value = Expr::PI.sqrt()
                * self.facts.refine(&(-&a).pow(Expr::ratio(-1, 2)))
                * moment.replace(&s, &b)
                * tidy(&(c - b.pow(2) / (4 * a))).exp();
            match wave.filter(|_| !value.is_undefined()) {
                Some(function) => self.facts.rectangular(&value).map(|(re, im)| if function == Sin { im } else { re }),
                None => Ok(value),
            }
        })
    }

    /// ∫R·Re h dx = Re(2πi·Σ Res R·h) over the upper half-plane, where h is analytic; real poles count half.
    pub(super) fn by_residues(&self) -> Decided<Expr> {
        self.over_waves(|term| {
            let call = term.factors().iter().find(|factor| factor.as_unary().is_some());
            let (rational, weight) = match call {
                Some(call) => (term / call, self.analytic_above(call)?),
                None => (term.clone(), Expr::ONE),
            };
            let (t, mut sum) = (self.fresh_symbol(Domain::Complex, &[]), Expr::ZERO);
            for pole in poles(&rational, &self.x, &t, self.facts).ok_or_else(|| self.unsolved())? {
                for root in pole.roots.as_ref().ok_or_else(|| self.unsolved())? {
                    let (re, im) = self.facts.rectangular(root)?;
                    let side = self.facts.sign(&im)?;
                    if matches!(side, Greater | Equal) {
                        sum += (side as i64 + 1) * pole.residue(&weight, &(re + Expr::I * im));
                    }
                }
            }
            Ok(-Expr::PI * self.facts.rectangular(&sum.checked()?)?.1)
        })
    }

    /// A function with the real part `call` on the line, analytic and of slow growth above it.
    fn analytic_above(&self, call: &Expr) -> Decided<Expr> {
        let (function, u) = call.as_unary().ok_or_else(|| self.unsolved())?;
        let ([c, b, a], i) = (self.quadratic(u)?, Expr::I);
        match function {
            Sin | Cos | Atan if a.is_zero() => {
                let sign = self.facts.sign(&b)? as i64;
                let turn = sign * &i * u;
                Ok(match function {
                    Cos => turn.exp(),
                    Sin => -sign * i * turn.exp(),
                    _ => sign * i * (1 - turn).ln(),
                })
            }
            Ln if !a.is_zero() => {
                let (centre, square) = (-&b / (2 * &a), tidy(&(&c / &a - (&b / (2 * &a)).pow(2))));
                // Where the argument is negative, the logarithm is more than that real part.
                for part in [&a, &square].into_iter().filter(|part| !part.is_nonnegative()) {
                    if self.facts.sign(part)? == Less {
                        return Err(self.unsolved());
                    }
                }
                let height = self.facts.refine(&square.sqrt());
                Ok(a.ln() + 2 * (height - i * (&self.x - centre)).ln())
            }
            _ => Err(self.unsolved()),
        }
    }
}
