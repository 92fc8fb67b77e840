//! Changes of variable without regard to branches. What comes of them has to be checked.

use crate::algebra::{Ring, common_measure, composed, exponential_with_powers, tidy};
use crate::expr::{Expr, Function, Kind};
use crate::poly::Monomial;

/// base^exponent, with the factors that are powers or give whole powers taken out. Those that hold `apart` are kept
/// from the others.
pub(super) fn formal_power(base: &Expr, exponent: &Expr, apart: &Expr) -> Expr {
    let mut ring = Ring::default().without_relations();
    let fraction = ring.fraction(base).factored();
    let (mut outside, mut inside) = (Expr::ONE, [Expr::from(fraction.scale()), Expr::ONE]);
    for (factor, count) in fraction.powers() {
        let factor = ring.expr(&fraction.base(factor));
        let is_varying = factor.has(apart);
        let (root, power) = factor.as_power();
        let whole = exponent.as_rational().and_then(|r| r.words()).map_or(0, |(_, q)| i64::from(*count) / q * q);
        if !factor.is_sum() && (is_varying || !power.is_one()) {
            outside *= root.pow(tidy(&(power * i64::from(*count) * exponent)));
        } else {
            outside *= factor.pow(whole * exponent);
            inside[usize::from(is_varying)] *= factor.pow(i64::from(*count) - whole);
        }
    }
    let [rest, varying] = inside;
    let (scale, rest) = rest.split_coefficient();
    let (scale, rest) = (Expr::from(scale.clone()), Expr::product(rest.iter().cloned()));
    let sign = if scale.looks_negative() { -1 } else { 1 };
    let signed = |f: &Expr| if f.is_sum() { f.map_terms(|term| sign * term) } else { sign * f };
    let (rest, varying) = if varying.is_one() { (signed(&rest), varying) } else { (rest, signed(&varying)) };
    outside * (sign * scale).pow(exponent) * rest.pow(exponent) * varying.pow(exponent)
}

fn formal_logarithm(u: &Expr) -> Expr {
    Expr::sum(u.factors().iter().map(|factor| match factor.kind() {
        Kind::Power(base, exponent) => exponent * base.ln(),
        _ => factor.ln(),
    }))
}

/// `f` with powers and logarithms split wherever they hold `t`, as if every factor were positive.
pub(super) fn formally(f: &Expr, t: &Expr) -> Expr {
    f.rewrite(&mut |part| match part.kind() {
        _ if !part.has(t) => None,
        Kind::Power(base, exponent) if *base == Expr::E => {
            Some(exponential_with_powers(&tidy(exponent).distributed(), |weight, _| !weight.has(t)))
        }
        Kind::Power(base, exponent) if exponent.as_i64().is_none() && !exponent.has(t) && base != t => {
            Some(formal_power(base, exponent, t))
        }
        Kind::Call(Function::Ln, [u]) => Some(formal_logarithm(&tidy(u))),
        Kind::Call(function, [u]) => Some(function.of(&tidy(u))).map(|call| composed(&call).unwrap_or(call)),
        _ => None,
    })
}

/// `f` at t = `value`, where a power of t is that power of each factor of the value.
pub(super) fn formally_at(f: &Expr, t: &Expr, value: &Expr) -> Expr {
    let power = |exponent: &Expr| {
        Expr::product(value.factors().iter().map(|factor| match factor.as_power() {
            _ if exponent.as_i64().is_some() => factor.pow(exponent),
            (base, own) => base.pow(tidy(&(own * exponent))),
        }))
    };
    f.rewrite_outermost(&mut |part| match part.as_power() {
        (base, exponent) if base == t && !exponent.has(t) => Some(power(exponent)),
        _ => part.bound_variable().map(|_| part.replace(t, value)),
    })
}

/// The greatest k for which `f`, apart from its calls and roots of sums, is a rational function of x^k.
pub(super) fn exponent_unit(f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x).without_relations();
    let (above, below) = ring.fraction(f).expanded();
    let exponent = |monomial: &Monomial| {
        let powers = monomial.powers().map(|(v, count)| (ring.generator(v).as_power(), i64::from(count)));
        Expr::sum(powers.filter(|((base, _), _)| *base == x).map(|((_, exponent), count)| exponent * count))
    };
    let all: Vec<_> = below.terms().iter().chain(above.terms()).map(|(monomial, _)| exponent(monomial)).collect();
    let unit = common_measure(all.iter().map(|own| (own - &all[0]).expanded()).filter(|gap| !gap.is_zero()))?;
    Some(if unit.looks_negative() { (-unit).expanded() } else { unit }).filter(|unit| !unit.has(x))
}
