//! Special functions in the integrand that are better written otherwise, and integrals of hypergeometric series.

use super::features::{ALGEBRAIC, ANY, SPECIAL};
use super::groups::logarithmic_derivative;
use super::{Method, method};
use crate::algebra::{Ring, shortest};
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;
use crate::poly::{Dense, Fraction};

pub(crate) const SIMPLER_SPECIAL_FUNCTION: Method = method("rewriting", SPECIAL, ANY, rewritten);
pub(crate) const POWER_TIMES_GAMMA: Method =
    method("special functions", SPECIAL, ALGEBRAIC.or(SPECIAL), power_times_gamma);
pub(crate) const POLYNOMIAL_TIMES_LADDER: Method = method("parts", SPECIAL, ANY, polynomial_times_ladder);
pub(crate) const HYPERGEOMETRIC_SERIES: Method = method("series", SPECIAL, ANY, hypergeometric_series);

/// The highest order that is written out in elementary terms.
const MAX_ORDER: i64 = 64;
/// The highest order of an upper incomplete gamma function in an answer.
const MAX_UPPER_ORDER: f64 = 30.0;

/// Γ(n, z) for a whole n ≥ 1 and Li_n for n < 0 are elementary; E_n of any other order than 1, 2, ... is
/// z^(n-1)·Γ(1-n, z).
pub(super) fn rewritten(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if !it.options.elementary
        && let Some(answer) = power_times_gamma(it, f, x).filter(|answer| answer.calls(|function| function == Hyp1F1))
    {
        return Some(answer);
    }
    let gamma = |a: Expr, z: &Expr| match a.as_i64() {
        Some(n @ 1..=MAX_ORDER) => {
            (1..n).fold(Expr::ONE, |sum, k| sum.map_terms(|term| term * k) + z.pow(k)) * (-z).exp()
        }
        _ => Expr::call(UpperGamma, [a, z.clone()]),
    };
    let is_direct = f.calls(|function| function == ExpInt)
        && !it.options.elementary
        && power_times_gamma(it, f, x).or_else(|| polynomial_times_ladder(it, f, x)).is_some();
    let g = f.rewrite(&mut |part| match part.kind() {
        Kind::Call(_, [n, _]) if n.has(x) || !part.has(x) => None,
        Kind::Call(UpperGamma, [a, z]) => Some(gamma(a.clone(), z)),
        Kind::Call(ExpInt, [n, z]) if n.as_i64().is_none_or(|n| n < 0) && !is_direct => {
            Some(z.pow(n - 1) * gamma(1 - n, z))
        }
        Kind::Call(PolyLog, [n, z]) => {
            let count = n.as_i64().filter(|n| (-MAX_ORDER..0).contains(n))?;
            Some((count..0).fold(x / (1 - x), |lower, _| x * lower.diff(x)).replace(x, z))
        }
        _ => None,
    });
    if g == *f { None } else { it.integrate(&g, x) }
}

/// E_n or Γ(a, z) times a power of z, in terms of the same function.
pub(super) fn power_times_gamma(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (call, function, n, z) = f.factors().iter().find_map(|factor| match factor.kind() {
        Kind::Call(function @ (ExpInt | UpperGamma), [n, z]) if !n.has(x) => Some((factor, function, n, z)),
        _ => None,
    })?;
    let (mut ring, of) = (Ring::new(x), |order: Expr| Expr::call(function, [order, z.clone()]));
    let (power, s) = as_power_of(&mut ring, &(f / call), z)?;
    let s = ring.compact_sum(&s);
    let (partner, divisor) =
        if function == ExpInt { (of(1 - &s), &s + n - 1) } else { (of(n + &s) / z.pow(&s), s.clone()) };
    // Γ(k, z) holds the constant Γ(k), in which a large k would drown every digit of the answer; -γ(k, z) does not.
    let k = if function == ExpInt { s.clone() } else { n + &s };
    let lower = || -z.pow(&k - &s) * Expr::call(Hyp1F1, [k.clone(), &k + 1, -z]) / &k;
    let partner = if k.as_number().is_some_and(|k| k.to_f64() > MAX_UPPER_ORDER) { lower() } else { partner };
    (!divisor.is_zero()).then(|| ring.compact(&power) * (call - partner) / divisor)
}

/// By parts, for a function that integrates to itself with another order: E_n and ψ_n of a linear argument, and Li_n
/// of an exponential. For Li_n of z, the polynomial may be one in ln z, times z'/z.
pub(super) fn polynomial_times_ladder(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (call, function, n, z) = f.factors().iter().find_map(|factor| match factor.kind() {
        Kind::Call(function @ (ExpInt | PolyGamma | PolyLog), [n, z]) if !n.has(x) => Some((factor, function, n, z)),
        _ => None,
    })?;
    let (step, slope) = match function {
        ExpInt => (1, -z.as_linear(x)?.0),
        PolyGamma => (-1, z.as_linear(x)?.0),
        _ => (1, logarithmic_derivative(z, x)),
    };
    let (mut cofactor, mut terms) = (f / call, Vec::new());
    for k in 1..=MAX_ORDER {
        let (mut ring, order) = (Ring::new(x), n + step * k);
        let polynomial = ring.fraction(&(cofactor / &slope));
        if polynomial.is_zero() {
            return Some(Expr::sum(terms));
        }
        let kernels = ring.kernels(&polynomial);
        let is_polynomial = |v: usize| Dense::from_fraction(&polynomial, v).is_some();
        let is_logarithm = |&v: &usize| slope.has(x) && ring.generator(v).as_call(Ln).is_some() && is_polynomial(v);
        if !kernels.iter().all(is_logarithm) || !is_polynomial(0) || slope.has(x) && polynomial.has(0) {
            return None;
        }
        let higher = match (function, order.as_i64()) {
            (PolyGamma, Some(-1)) => LogGamma.of(z),
            (PolyGamma, Some(..-1)) => return None,
            _ => Expr::call(function, [order, z.clone()]),
        };
        let polynomial = ring.compact(&polynomial);
        cofactor = -polynomial.diff(x);
        terms.push(polynomial * higher);
    }
    None
}

/// (B, s) with f·dx = B·dz/z, if B is a multiple of z^s that is constant between its jumps.
fn as_power_of(ring: &mut Ring, f: &Expr, z: &Expr) -> Option<(Fraction, Fraction)> {
    let x = ring.generator(0).clone();
    let rate = logarithmic_derivative(z, &x);
    let power = f / &rate;
    let s = Some(ring.fraction(&(logarithmic_derivative(&power, &x) / rate)))
        .filter(|s| !s.has(0) && ring.kernels(s).is_empty())?;
    Some((ring.fraction(&power), s))
}

/// ∫B·pFq(z)·dz/z for B a constant multiple of z^s, term by term. For 2F1, B may also hold the power of 1 - z that
/// Euler's transformation removes.
pub(super) fn hypergeometric_series(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let series = f.factors().iter().find(|factor| matches!(factor.kind(), Kind::Call(Hyp1F1 | Hyp2F1 | HypPFQ, _)))?;
    let (z, parameters) = series.args().split_last().filter(|(_, parameters)| !parameters.iter().any(|p| p.has(x)))?;
    let forms = match (series.as_call(HypPFQ), parameters) {
        (Some(_), [upper, lower]) => vec![(upper.args().to_vec(), lower.args().to_vec(), Expr::ONE)],
        (_, [a, b]) => vec![(vec![a.clone()], vec![b.clone()], Expr::ONE)],
        (_, [a, b, c]) => vec![
            (vec![a.clone(), b.clone()], vec![c.clone()], Expr::ONE),
            (vec![c - a, c - b], vec![c.clone()], (1 - z).pow((c - a - b).expanded())),
        ],
        _ => return None,
    };
    let mut ring = Ring::new(x);
    forms.into_iter().find_map(|(mut upper, mut lower, factor)| {
        let (power, s) = as_power_of(&mut ring, &(f / series * factor), z).filter(|(_, s)| !s.is_zero())?;
        upper.push(ring.compact_sum(&s));
        lower.push(ring.compact_sum(&(&s + 1)));
        let value = power / s;
        let lists = [upper, lower].map(|list| Expr::list(list.iter().map(|p| shortest(p.clone(), p.expanded()))));
        Some(ring.compact(&value) * Expr::call(HypPFQ, lists.into_iter().chain([z.clone()])))
    })
}
