//! The Laplace pairs that are not rational, as two families (Abramowitz and Stegun, 29.3), each also with s + a for s.
//!
//! A power of s times a hypergeometric series in 1/s or 1/s² is inverted term by term, which gives the Bessel functions.
//! A rational function of √s times e^(-k√s) is a sum of residues of one formula in erfc.

use std::cmp::Ordering::Less;

use super::inverse::Inversion;
use crate::algebra::{Ring, tidy};
use crate::definite::{hypergeometric, power};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::poly::Dense;

pub(super) struct Pairs<'a>(pub Inversion<'a>);

/// pFq(upper; lower; weight/s^stride).
struct Series {
    upper: Vec<Expr>,
    lower: Vec<Expr>,
    weight: Expr,
    stride: i64,
}

impl Pairs<'_> {
    pub(super) fn of(&self, f: &Expr) -> Option<Expr> {
        let Inversion { s, t, .. } = self.0;
        let (constant, varying) = f.split_constant_factor(s);
        if let Some([g, u, lower, upper]) = varying.as_call(DefiniteIntegral) {
            let original = tidy(&(g * (s * u).exp()));
            let is_transform = lower.is_zero() && *upper == Expr::INFINITY && !original.has(s);
            return is_transform.then(|| constant * original.replace(u, t));
        }
        let mut centres = vec![Expr::ZERO];
        centres.extend(
            varying.gather(|part| self.centre(Some(part).filter(|part| !part.as_power().1.is_one())?.as_power().0)),
        );
        centres.dedup();
        centres.into_iter().find_map(|centre| {
            let moved = varying
                .replace(s, &(s + &centre))
                .rewrite(&mut |part| self.polynomial(part).map(|_| part.expanded()).filter(|_| part.is_sum()));
            let value = self.by_series(&moved).or_else(|| self.by_square_root(&moved))?;
            (&constant * (centre * t).exp() * value).checked().ok()
        })
    }

    /// The coefficients of a polynomial in s of degree 1 or 2, from the lowest.
    fn polynomial(&self, f: &Expr) -> Option<Vec<Expr>> {
        let mut ring = Ring::new(self.0.s);
        let dense = ring.polynomial(f).filter(|dense| (1..=2).contains(&dense.degree()))?;
        Some((0..=dense.degree()).map(|k| ring.compact(&dense.coefficient(k))).collect())
    }

    /// The mean of its roots.
    fn centre(&self, f: &Expr) -> Option<Expr> {
        let coefficients = self.polynomial(f)?;
        let [.., next, leading] = &coefficients[..] else { return None };
        Some(tidy(&(-next / (leading * (coefficients.len() as i64 - 1)))))
    }

    /// (c, q, m) with `f` = c·s^q·(1 + m/s^q).
    fn binomial(&self, f: &Expr) -> Option<(Expr, i64, Expr)> {
        let coefficients = self.polynomial(f)?;
        let [constant, middle @ .., leading] = &coefficients[..] else { return None };
        middle
            .iter()
            .all(Expr::is_zero)
            .then(|| (leading.clone(), middle.len() as i64 + 1, tidy(&(constant / leading))))
    }

    /// (m, ±1, c) with `f` = c·(√(s² + m) ± s).
    fn conjugate(&self, f: &Expr) -> Option<(Expr, i64, Expr)> {
        let [a, b] = f.terms() else { return None };
        [(a, b), (b, a)].into_iter().find_map(|(root, linear)| {
            let (scale, root) = root.split_constant_factor(self.0.s);
            let (leading, stride, m) = self.binomial(Some(root.as_power()).filter(|(_, p)| **p == Expr::HALF)?.0)?;
            let side = (linear / (&scale * self.0.s)).as_i64().filter(|side| side.abs() == 1)?;
            (leading.is_one() && stride == 2).then_some((m, side, scale))
        })
    }

    fn by_series(&self, f: &Expr) -> Option<Expr> {
        let Inversion { s, t, facts } = self.0;
        // f is scale·s^(-ν)·lnⁿ s·e^(pole/s)·(1 + m/s^q)^p·(2/(1 + √(1 + m/s²)))^μ.
        let (mut scale, mut nu, mut pole, mut p, mut mu, mut logs) =
            (Expr::ONE, Expr::ZERO, Expr::ZERO, Expr::ZERO, Expr::ZERO, 0);
        let mut shapes = Vec::new();
        let mut open: Vec<(Expr, Expr)> = vec![(f.clone(), Expr::ONE)];
        while let Some((base, exponent)) = open.pop() {
            // Only a positive factor may leave a root.
            let mut take_out = |factor: &Expr| {
                (exponent.is_integer() || facts.shows_positive(factor)).then(|| scale *= factor.pow(&exponent))
            };
            match base.kind() {
                _ if !base.has(s) => take_out(&base)?,
                _ if base == *s => nu -= exponent,
                _ if base == s.ln() => logs += exponent.as_i64().filter(|n| (1..=4).contains(n))?,
                Kind::Product(factors) => open.extend(factors.iter().map(|factor| (factor.clone(), exponent.clone()))),
                Kind::Power(inner, own) if *inner == Expr::E => {
                    pole += Some((own * s * exponent).expanded()).filter(|k| !k.has(s))?
                }
                Kind::Power(inner, own) if !own.has(s) => open.push((inner.clone(), own * exponent)),
                _ if let Some((leading, stride, m)) = self.binomial(&base) => {
                    take_out(&leading)?;
                    shapes.push((stride, m));
                    (nu, p) = (nu - stride * &exponent, p + exponent);
                }
                _ => {
                    // The product of √(s² + m) + s and √(s² + m) - s is m.
                    let (m, side, factor) = self.conjugate(&base)?;
                    let outside = if side > 0 { 2 * factor } else { factor * &m / 2 };
                    if side > 0 {
                        take_out(&outside)?
                    } else {
                        scale *= power(&outside, &exponent, facts)
                    }
                    shapes.push((2, m));
                    (nu, mu) = (nu - side * &exponent, mu - side * exponent);
                }
            }
        }
        shapes.dedup();
        let [nu, p, mu] = [nu, p, mu].map(|exponent| exponent.expanded());
        let (stride, weight) = match &shapes[..] {
            [] => (1, pole),
            [(stride, m)] if pole.is_zero() => (*stride, -m),
            _ => return None,
        };
        // DLMF 15.4.17 and 15.4.18.
        let (upper, lower) = match (2 * &p).as_i64() {
            _ if shapes.is_empty() => (vec![], vec![]),
            _ if mu.is_zero() => (vec![-p], vec![]),
            Some(k @ (0 | -1)) => (vec![(&mu - k) / 2, (&mu - k + 1) / 2], vec![mu + 1]),
            _ => return None,
        };
        if logs > 0 {
            let order = Expr::fresh_symbol(&[f, t], Domain::Plain);
            let value = (0..logs).fold(t.pow(&order - 1) / Gamma.of(&order), |value, _| -value.diff(&order));
            return weight.is_zero().then(|| scale * value.replace(&order, &nu));
        }
        Some(scale * self.termwise(&nu, Series { upper, lower, weight, stride })?)
    }

    /// s^(-ν-qk) is the transform of t^(ν+qk-1)/Γ(ν + qk).
    fn termwise(&self, nu: &Expr, Series { upper, lower, weight, stride }: Series) -> Option<Expr> {
        let Inversion { t, facts, .. } = self.0;
        let mut upper: Vec<Expr> = upper.iter().map(Expr::expanded).collect();
        let mut lower: Vec<Expr> =
            lower.into_iter().chain((0..stride).map(|j| (nu + j) / stride)).map(|b| b.expanded()).collect();
        upper.retain(|a| lower.iter().position(|b| a == b).map(|k| lower.remove(k)).is_none());
        // The closed forms are analytic in the weight, so the sign that it seems to have only picks the plainer one.
        let sign = if weight.looks_negative() { -1 } else { 1 };
        let size = if weight.is_constant() && weight.is_real() {
            sign * &weight
        } else {
            Expr::fresh_symbol(&[&weight, nu, t, &Expr::list([&upper[..], &lower].concat())], Domain::Positive)
        };
        let series = hypergeometric(&upper, &lower, &(sign * &size * (t / stride).pow(stride)), facts).ok()?;
        let value = (t.pow(nu - 1) / Gamma.of(nu) * series).rewrite(&mut |part| self.split_root(part));
        (if !size.is_constant() { value.replace(&size, &(sign * weight)) } else { value }).checked().ok()
    }

    fn by_square_root(&self, f: &Expr) -> Option<Expr> {
        let Inversion { s, t, facts } = self.0;
        let r = Expr::fresh_symbol(&[f, t], Domain::Positive);
        let in_root = f.replace(s, &r.pow(2));
        let fading = Expr::product(in_root.factors().iter().filter(|factor| *factor.as_power().0 == Expr::E).cloned());
        let exponent =
            if fading.is_one() { Expr::ZERO } else { fading.as_power().1.rewrite(&mut |part| self.split_root(part)) };
        let (rate, offset) = exponent.as_linear(&r)?;
        let (k, rational, mut ring) = (-rate, in_root / fading, Ring::new(&r));
        let fraction = Some(ring.fraction(&rational)).filter(|fraction| ring.kernels(fraction).is_empty())?;
        let (above, below) = fraction.expanded();
        let polynomial = Dense::from_fraction(&above.into(), 0)?.div_rem(&Dense::from_fraction(&below.into(), 0)?).0;
        if !facts.is_real(&k) || matches!(facts.sign(&k), Ok(Less)) || k.is_zero() && !polynomial.is_zero() {
            return None;
        }
        // The inverses of e^(-kr)/r, of e^(-kr)/(r - z), and of rⁿ·e^(-kr) as derivatives by k.
        let heat = |k: &Expr| (-k.pow(2) / (4 * t)).exp() / (Expr::PI.sqrt() * t.sqrt());
        let over_linear =
            |z: &Expr| heat(&k) + z * (z.pow(2) * t - z * &k).exp() * Erfc.of(&(&k / (2 * t.sqrt()) - z * t.sqrt()));
        let of_power = |n: usize| (0..=n).fold(heat(&r), |value, _| -value.diff(&r)).replace(&r, &k);
        let powers = polynomial.terms().map(|(n, weight)| ring.compact(weight) * of_power(n));
        Some(offset.exp() * (self.0.residues(&rational, &r, over_linear)? + Expr::sum(powers)))
    }

    fn split_root(&self, f: &Expr) -> Option<Expr> {
        matches!(f.kind(), Kind::Power(base, _) if *base != Expr::E)
            .then(|| power(f.as_power().0, f.as_power().1, self.0.facts))
    }
}
