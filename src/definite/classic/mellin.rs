//! Integrals over (0, ∞) as Mellin transforms.
//!
//! Each term is multiplied by x^ε and transformed by a table, whose entries are analytic in ε. Terms that diverge on
//! their own have poles that cancel as ε tends to 0, a pure power has the transform 0, and a factor ln x is a derivative
//! by ε. This gives the gamma and beta integrals, those of Dirichlet, Fresnel, Frullani, Bose and Fermi, and log-sines.

use std::cmp::Ordering::{Equal, Less};

use super::residues::poles;
use super::separate::{powers_of, separated};
use super::{Integral, first_of};
use crate::algebra::{Ring, common_measure, distribute, product_to_sum, tidy, with_hyperbolic_exponentials};
use crate::budget::charge;
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::Decided;
use crate::expr::Function::{self, *};
use crate::expr::{Domain, Expr, Kind};
use crate::poly::{Dense, Poly};

/// (1 + slope·y)^exponent.
struct Binomial {
    slope: Expr,
    exponent: Expr,
}

fn beta(a: &Expr, b: &Expr) -> Expr {
    Gamma.of(a) * Gamma.of(b) / Gamma.of(&(a + b))
}

impl Integral<'_> {
    /// The integral over (0, ∞). The variable is a positive symbol.
    pub(super) fn mellin(&self) -> Decided<Expr> {
        let epsilon = self.fresh_symbol(Domain::Real, &[]);
        let total = self.transform(&self.f, &epsilon, 2)?;
        let with_zetas = total.rewrite(&mut |part| match part.as_call(PolyLog)? {
            [s, z] if z.is_one() => Some(Zeta.of(s)),
            [s, z] if z.as_i64() == Some(-1) => Some((Expr::integer(2).pow(1 - s) - 1) * Zeta.of(s)),
            _ => None,
        });
        let direct = with_zetas.replace(&epsilon, &Expr::ZERO).checked();
        direct.or_else(|_| one_sided_limit(&with_zetas, &epsilon, &Expr::ZERO, Side::Above, self.facts))
    }

    /// ∫x^ε·f dx, with at most `parts` integrations by parts.
    fn transform(&self, f: &Expr, epsilon: &Expr, parts: u8) -> Decided<Expr> {
        let x = &self.x;
        let f = separated(&with_hyperbolic_exponentials(f), x, &self.inside()).rewrite(&mut |part| match part
            .as_unary()?
        {
            (function @ (Sin | Cos), u) => {
                let rate = u / x.ln();
                let [forward, backward] = [1, -1].map(|sign| x.pow(sign * Expr::I * &rate) / 2);
                (!rate.has(x))
                    .then(|| if function == Cos { forward + backward } else { Expr::I * (backward - forward) })
            }
            _ => None,
        });
        let terms = product_to_sum(&distribute(&f, x), &|angle| angle.has(x));
        if terms.terms().len() > 200 {
            return Err(self.unsolved());
        }
        Ok(Expr::sum(
            terms.terms().iter().map(|term| self.transform_term(term, epsilon, parts)).collect::<Decided<Vec<_>>>()?,
        ))
    }

    fn transform_term(&self, term: &Expr, epsilon: &Expr, parts: u8) -> Decided<Expr> {
        charge(100);
        let x = &self.x;
        let (constant, varying) = term.split_constant_factor(x);
        let (mut s, mut logs, mut kernel) = (epsilon + 1, 0, Expr::ONE);
        for factor in varying.factors() {
            match factor.as_power() {
                (base, exponent) if base == x && !exponent.has(x) => s += exponent,
                (base, exponent) if *base == x.ln() && exponent.as_i64().is_some_and(|n| n > 0) => {
                    logs = exponent.as_i64().unwrap_or(0)
                }
                _ => kernel *= factor,
            }
        }
        if kernel.is_one() {
            return Ok(Expr::ZERO);
        }
        // The kernel is a function of y = x^r.
        let r = common_measure(powers_of(&kernel, x)).ok_or_else(|| self.unsolved())?;
        let in_y = kernel
            .rewrite_outermost(&mut |part| (part.as_power().0 == x).then(|| x.pow(tidy(&(part.as_power().1 / &r)))));
        let (sigma, scale) = ((&s / &r).distributed(), self.facts.sign(&r)? as i64 * &r);
        let by_parts = || {
            let is_single =
                kernel.as_power().0.as_unary().is_some_and(|(function, _)| !function.is_trigonometric()) && parts > 0;
            let slope = is_single.then(|| x.pow(&s - epsilon) * kernel.diff(x)).ok_or_else(|| self.unsolved())?;
            Ok(-self.transform(&slope, epsilon, parts - 1)? / &s)
        };
        let value = first_of(self, &[&|| Ok(self.table(&in_y, &sigma, epsilon, logs > 0)? / &scale), &by_parts])?;
        Ok(constant * (0..logs).fold(value, |value, _| distribute(&value.diff(epsilon), epsilon)))
    }

    /// ∫y^(σ-1)·kernel dy. The variable stands for y.
    fn table(&self, kernel: &Expr, sigma: &Expr, epsilon: &Expr, needs_epsilon: bool) -> Decided<Expr> {
        let y = &self.x;
        let (mut scale, mut growth, mut wave) = (Expr::ONE, Expr::ZERO, None);
        let (mut binomials, mut log, mut is_tabled) = (Vec::new(), None, true);
        for factor in kernel.factors() {
            let (base, exponent) = factor.as_power();
            match (base.kind(), base.as_linear(y)) {
                _ if *base == Expr::E => growth += exponent,
                _ if exponent.has(y) => is_tabled = false,
                (_, Some((slope, offset))) => {
                    scale *= offset.pow(exponent);
                    binomials.push(Binomial { slope: slope / offset, exponent: exponent.clone() });
                }
                (Kind::Call(function @ (Sin | Cos), [angle]), _) if exponent.is_one() => wave = Some((function, angle)),
                (Kind::Call(Ln, [u]), _) if log.is_none() && exponent.as_i64().is_some_and(|n| n > 0) => {
                    log = Some((u, exponent))
                }
                _ => is_tabled = false,
            }
        }
        for binomial in &binomials {
            is_tabled = is_tabled && self.facts.sign(&binomial.slope)? != Less;
        }
        let closed = |value: Decided<Expr>| value.map(|value| &scale * value);
        match (&binomials[..], growth.as_linear(y), wave, log) {
            // Only constants decide whether the sum of the terms converges.
            _ if kernel.calls(Function::is_bessel) && sigma.replace(epsilon, &Expr::ZERO).is_constant() => {
                let has_constant_orders =
                    !kernel.any(&mut |part| matches!(part.kind(), Kind::Call(_, [order, _]) if !order.is_constant()));
                if has_constant_orders { self.continued_transform(kernel, sigma) } else { Err(self.unsolved()) }
            }
            _ if !is_tabled => first_of(self, &[&|| self.rational(kernel, sigma), &|| self.bose_fermi(kernel, sigma)]),
            ([], Some((rate, offset)), _, None) => Ok(offset.exp() * self.gamma_integral(sigma, &-rate, wave)?),
            ([Binomial { slope, exponent }], Some((rate, offset)), None, None)
                if !rate.is_zero() && exponent.as_i64() == Some(-1) =>
            {
                let z = -&rate / slope;
                closed(Ok((offset + &z).exp()
                    * slope.pow(-sigma)
                    * Gamma.of(sigma)
                    * Expr::call(UpperGamma, [1 - sigma, z])))
            }
            _ if !growth.is_zero() || wave.is_some() => Err(self.unsolved()),
            (_, _, _, Some((u, power))) => self.with_logarithm(&(kernel / u.ln().pow(power)), u, power, sigma, epsilon),
            ([Binomial { slope, exponent }], ..) => closed(Ok(slope.pow(-sigma) * beta(sigma, &(-exponent - sigma)))),
            _ if binomials.iter().all(|binomial| binomial.exponent.as_i64().is_some()) => self.rational(kernel, sigma),
            ([first, second], ..) if !needs_epsilon => {
                let (first, second) = if self.facts.compare(&first.slope, &second.slope).ok() == Some(Less) {
                    (second, first)
                } else {
                    (first, second)
                };
                let (total, z) = (-&first.exponent - &second.exponent, tidy(&(1 - &second.slope / &first.slope)));
                let gauss = Expr::call(Hyp2F1, [-&second.exponent, sigma.clone(), total.clone(), z]);
                closed(Ok(first.slope.pow(-sigma) * beta(sigma, &(total - sigma)) * gauss))
            }
            _ => Err(self.unsolved()),
        }
    }

    /// ∫y^(σ-1)·e^(-py)·wave dy = Γ(σ)(p - iq)^(-σ), in real form.
    fn gamma_integral(&self, sigma: &Expr, p: &Expr, wave: Option<(Function, &Expr)>) -> Decided<Expr> {
        let Some((function, angle)) = wave else { return Ok(Gamma.of(sigma) * p.pow(-sigma)) };
        let (q, phase) = angle.as_linear(&self.x).ok_or_else(|| self.unsolved())?;
        let (modulus, turn) = match self.facts.sign(p)? {
            Equal => self.facts.sign(&q).map(|sign| ((sign as i64 * &q).pow(-sigma), sign as i64 * Expr::PI / 2))?,
            _ => ((p.pow(2) + q.pow(2)).pow(-sigma / 2), (q / p).atan()),
        };
        Ok(Gamma.of(sigma) * modulus * function.of(&(sigma.times_distributed(&turn) + phase)))
    }

    /// A power of ln u is a derivative of u^δ.
    fn with_logarithm(&self, rest: &Expr, u: &Expr, power: &Expr, sigma: &Expr, epsilon: &Expr) -> Decided<Expr> {
        let delta = self.fresh_symbol(Domain::Real, &[sigma, epsilon]);
        let kernel = rest * u.pow(&delta);
        if u.as_linear(&self.x).is_none() || kernel.factors().len() > 1 {
            return Err(self.unsolved());
        }
        let value = (0..power.as_i64().unwrap_or(0))
            .fold(self.table(&kernel, sigma, epsilon, true)?, |value, _| value.diff(&delta));
        value
            .replace(&delta, &Expr::ZERO)
            .checked()
            .or_else(|_| one_sided_limit(&value, &delta, &Expr::ZERO, Side::Above, self.facts))
    }

    /// π/sin(πσ)·Σ Res (-z)^(σ-1)·R(z). A pole on the path counts with the mean of its two sides.
    fn rational(&self, kernel: &Expr, sigma: &Expr) -> Decided<Expr> {
        let (y, turn) = (&self.x, (Expr::PI * sigma).distributed());
        let z = self.fresh_symbol(Domain::Complex, &[sigma]);
        let (kernel, mut sum) = (kernel.replace(y, &z), Expr::ZERO);
        let t = self.fresh_symbol(Domain::Complex, &[sigma, &z]);
        for pole in poles(&kernel, &z, &t, self.facts).ok_or_else(|| self.unsolved())? {
            let off_path = (-&z).pow(sigma - 1);
            sum += pole.sum(&off_path, |root| {
                if self.facts.shows_positive(root) { -z.pow(sigma - 1) * turn.cos() } else { off_path.clone() }
            });
        }
        Ok(Expr::PI / turn.sin() * sum)
    }

    /// A rational function R of w = e^(-ky), summed term by term: -Γ(σ)k^(-σ)·Σ Res R(w)·Li_σ(1/w)/w.
    fn bose_fermi(&self, kernel: &Expr, sigma: &Expr) -> Decided<Expr> {
        let rate = |part: &Expr| {
            (*part.as_power().0 == Expr::E && part.has(&self.x)).then(|| part.as_power().1.as_linear(&self.x)).flatten()
        };
        let k =
            common_measure(kernel.gather(|part| rate(part).map(|(rate, _)| rate))).ok_or_else(|| self.unsolved())?;
        let (k, w) = (self.facts.sign(&k)? as i64 * k, self.fresh_symbol(Domain::Complex, &[sigma]));
        let in_w = kernel
            .rewrite_outermost(&mut |part| rate(part).map(|(rate, offset)| offset.exp() * w.pow(tidy(&(-rate / &k)))));
        let mut ring = Ring::new(&w);
        let fraction = ring.fraction(&in_w);
        let dense = |poly: Poly| Dense::from_fraction(&poly.into(), 0);
        let (above, below) = fraction.expanded();
        let (Some(above), Some(below), false) = (dense(above), dense(below), in_w.has(&self.x)) else {
            return Err(self.unsolved());
        };
        if below.coefficient(0).is_zero() {
            return Err(self.unsolved());
        }
        let quotient = above.div_rem(&below).0;
        let mut sum = Expr::sum(
            quotient.terms().filter(|(n, _)| *n > 0).map(|(n, c)| ring.expr(c) * Expr::integer(n as i64).pow(-sigma)),
        );
        let weight = -Expr::call(PolyLog, [sigma.clone(), w.recip()]) / &w;
        let t = self.fresh_symbol(Domain::Complex, &[sigma, &w]);
        for pole in poles(&in_w, &w, &t, self.facts).ok_or_else(|| self.unsolved())? {
            sum += pole.sum(&weight, |_| weight.clone());
        }
        Ok(Gamma.of(sigma) * k.pow(-sigma) * sum)
    }
}
