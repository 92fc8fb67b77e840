//! Linear equations with constant coefficients: P(D) y = g.

use super::axis::Axis;
use crate::algebra::{Ring, distribute, product_to_sum, tidy, with_hyperbolic_exponentials};
use crate::decide::Facts;
use crate::expr::Function::{Cos, RootSum, Sin};
use crate::expr::{Domain, Expr};
use crate::number::Number;
use crate::poly::{Dense, Fraction};
use crate::solve::conjugate_roots;

/// A real basis of the solutions of Σ coefficients[k]·y^(k) = 0, by descending rate of growth.
pub(super) fn basis(coefficients: &[Expr], axis: &Axis) -> Option<Vec<Expr>> {
    let (x, r) = (&axis.x, axis.clone().fresh(Domain::Complex));
    let mut ring = Ring::new(&r);
    let characteristic =
        ring.fraction(&Expr::sum((0..).zip(coefficients).map(|(k, c): (i64, _)| c * r.pow(k)))).factored();
    let mut groups = Vec::new();
    for (base, count) in characteristic.powers().iter().filter(|(base, _)| base.has(0)) {
        let factor = Dense::from_fraction(&characteristic.base(base), 0)?;
        // A double root in disguise would give the same function twice.
        if factor.degree() == 2 && !Facts::default().vanishes(&ring.expr(&factor.discriminant())).is_no() {
            return None;
        }
        let simple: Vec<(Expr, Vec<Expr>)> = match conjugate_roots(&ring, &factor) {
            Some(roots) => (roots.into_iter())
                .map(|(rate, frequency)| {
                    let (growth, angle) = ((&rate * x).exp(), &frequency * x);
                    (
                        rate,
                        if frequency.is_zero() {
                            vec![growth]
                        } else {
                            vec![&growth * angle.cos(), growth * angle.sin()]
                        },
                    )
                })
                .collect(),
            None => {
                let sum = |k: usize| {
                    Expr::call(RootSum, [ring.poly_expr(&base.poly()), r.clone(), r.pow(k as i64) * (&r * x).exp()])
                };
                vec![(Expr::ZERO, (0..factor.degree()).map(sum).collect())]
            }
        };
        for (rate, functions) in simple {
            let repeated = (0..*count).flat_map(|k| functions.iter().map(move |function| x.pow(k) * function));
            groups.push((rate.approximate().map(|rate| Number::Float(-rate)), repeated.collect::<Vec<_>>()));
        }
    }
    groups.sort_by(|a, b| a.0.cmp(&b.0));
    Some(groups.into_iter().flat_map(|(_, functions)| functions).collect())
}

/// Splits `g` into a solution for its terms of the form polynomial × exponential × sine or cosine, and the other terms.
pub(super) fn undetermined_coefficients(coefficients: &[Expr], g: &Expr, axis: &Axis) -> (Expr, Expr) {
    let x = &axis.x;
    let waves = product_to_sum(&distribute(&with_hyperbolic_exponentials(g), x), &|angle| angle.has(x));
    let responses: Vec<_> = waves.terms().iter().map(|term| response(coefficients, term, x)).collect();
    if responses.iter().all(Option::is_none) {
        return (Expr::ZERO, g.clone());
    }
    let rest =
        waves.terms().iter().zip(&responses).filter(|(_, response)| response.is_none()).map(|(term, _)| term.clone());
    (Expr::sum(responses.iter().flatten().cloned()), Expr::sum(rest))
}

/// P(D)(e^(λx)·u) = e^(λx)·P(D + λ)u, and P(D + λ) = D^m·Q(D) with Q invertible on polynomials. m counts resonance.
fn response(coefficients: &[Expr], term: &Expr, x: &Expr) -> Option<Expr> {
    let (scale, varying) = term.split_constant_factor(x);
    let (mut n, mut rate, mut growth, mut wave) = (0, Expr::ZERO, Expr::ONE, None);
    for factor in varying.factors().iter().filter(|factor| factor.has(x)) {
        match (factor.as_power(), factor.as_unary()) {
            ((base, u), _) if !base.has(x) => (rate, growth) = (rate + u.as_linear(x)?.0 * base.ln(), growth * factor),
            ((base, power), _) if base == x => n = usize::try_from(power.as_i64()?).ok().filter(|n| *n <= 200)?,
            (_, Some((function @ (Sin | Cos), angle))) => wave = Some((function, angle, angle.as_linear(x)?.0)),
            _ => return None,
        }
    }
    // The real form of a wave's response comes from conjugation.
    if wave
        .as_ref()
        .is_some_and(|(.., frequency)| coefficients.iter().chain([&rate, frequency]).any(Expr::has_imaginary_unit))
    {
        return None;
    }
    let mut ring = Ring::new(x);
    let lambda = ring.fraction(&(rate + wave.as_ref().map_or(Expr::ZERO, |(_, _, frequency)| Expr::I * frequency)));
    let operator = Dense::new(coefficients.iter().map(|c| ring.fraction(c)).collect());
    let shifted = operator.compose(&Dense::new(vec![lambda, Fraction::one()]));
    let m = shifted.terms().next()?.0;
    let inverse = Dense::new((m..=shifted.degree()).map(|k| shifted.coefficient(k)).collect()).series_power(-1, n + 1);
    let mut terms = Vec::new();
    for (k, c) in inverse.terms() {
        let degree = (n + m - k) as i64;
        let (power, c) = (Expr::factorial(n as i64) / Expr::factorial(degree) * x.pow(degree), ring.expr(c));
        let Some((function, angle, _)) = &wave else {
            terms.push(tidy(&c) * power);
            continue;
        };
        // The conjugate exponent gives the other half of the wave.
        let conjugate = c.replace(&Expr::I, &-Expr::I);
        let (re, im) = (tidy(&((&c + &conjugate) / 2)), tidy(&(Expr::I * (conjugate - c) / 2)));
        let (along, across) = if *function == Cos { (angle.cos(), -angle.sin()) } else { (angle.sin(), angle.cos()) };
        terms.extend([re * along * &power, im * across * power]);
    }
    Some(Expr::sum(terms).map_terms(|term| term * &scale * &growth))
}
