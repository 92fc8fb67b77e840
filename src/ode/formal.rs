//! Changes of variable without regard to branches. What comes of them has to be checked.

use crate::algebra::{Ring, common_measure, composed, exponential_with_powers, shortest, tidy};
use crate::expr::{Expr, Function, Kind};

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

/// The numerator and the denominator of `f` as terms c·x^e, given as (c, e). The first of the denominator has e = 0.
fn in_powers(f: &Expr, x: &Expr) -> [Vec<(Expr, Expr)>; 2] {
    let mut ring = Ring::new(x).without_relations();
    let (above, below) = ring.fraction(f).expanded();
    let split = |term: &Expr| {
        let (powers, rest): (Vec<_>, Vec<_>) = term.factors().iter().partition(|factor| factor.as_power().0 == x);
        (Expr::product(rest.into_iter().cloned()), Expr::sum(powers.iter().map(|power| power.as_power().1.clone())))
    };
    let sides = [above, below].map(|side| ring.poly_expr(&side).terms().iter().map(split).collect::<Vec<_>>());
    let first = sides[1][0].1.clone();
    sides.map(|side| side.into_iter().map(|(c, exponent)| (c, (exponent - &first).expanded())).collect())
}

/// The greatest k for which `f`, apart from its calls and roots of sums, is a rational function of x^k.
pub(super) fn exponent_unit(f: &Expr, x: &Expr) -> Option<Expr> {
    let unit = common_measure(in_powers(f, x).concat().into_iter().map(|(_, e)| e).filter(|e| !e.is_zero()))?;
    Some(if unit.looks_negative() { (-unit).expanded() } else { unit }).filter(|unit| !unit.has(x))
}

/// `f` in t = x^unit.
pub(super) fn in_power(f: &Expr, x: &Expr, unit: &Expr, t: &Expr) -> Expr {
    let [above, below] = in_powers(f, x).map(|side| Expr::sum(side.iter().map(|(c, e)| c * t.pow(tidy(&(e / unit))))));
    above / below
}

/// `f` with the arguments of its functions and roots as single fractions, where that is shorter.
pub(super) fn polished(f: &Expr) -> Expr {
    let short = |u: &Expr| shortest(tidy(u), if u.is_sum() { u.map_terms(Expr::distributed) } else { u.distributed() });
    let inside = f.rewrite(&mut |part| match part.kind() {
        Kind::Call(function, [u]) => Some(shortest(part.clone(), function.of(&short(u)))),
        Kind::Power(base, exponent) if base.is_sum() => Some(shortest(part.clone(), short(base).pow(exponent))),
        _ => None,
    });
    shortest(f.clone(), tidy(&inside.map_terms(tidy)))
}
