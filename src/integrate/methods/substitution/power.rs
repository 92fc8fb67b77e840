//! The substitution u = x^n.

use super::Change;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::Integrator;
use crate::integrate::methods::features::{ALGEBRAIC, CIRCULAR, EXPONENTIAL, Features, LOGARITHM};
use crate::number::Rational;

/// x^m·g(x^n), where that is simpler in a power of x.
pub(crate) fn power_of_variable(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let f = &if f.factors().len() > 1 {
        f.map(|factor| with_lowest_power_outside(factor, x))
    } else {
        with_lowest_power_outside(f, x)
    };
    let (mut raised, mut inner, mut is_scaled) = (Expr::ONE, Vec::new(), false);
    for factor in f.factors() {
        match factor.as_power() {
            (_, exponent) if exponent.has(x) => collect_exponents(factor, x, &mut inner)?,
            (base, exponent) if base == x => raised += exponent,
            (base, _) => {
                for part in base.factors() {
                    if part.as_power().0 == x && !part.as_power().1.has(x) {
                        is_scaled = true
                    } else {
                        collect_exponents(part, x, &mut inner)?
                    }
                }
            }
        }
    }
    let first = inner.first().filter(|_| !(inner.iter().any(Expr::is_one) && inner.iter().all(Expr::is_integer)))?;
    let ratio = |exponent: &Expr| Some(exponent / first).and_then(|ratio| ratio.as_rational().cloned());
    let multiples: Vec<Rational> = inner.iter().map(ratio).collect::<Option<_>>()?;
    let mut unit = multiples.iter().fold(Rational::ZERO, |unit, multiple| unit.gcd(multiple));
    let (features, all_negative) = (Features::of(f, x), inner.iter().all(Expr::looks_negative));
    let inverts = all_negative && (!features.within(ALGEBRAIC) || first.as_number().is_none());
    let takes_branch = match first.as_rational() {
        None => features.within(ALGEBRAIC.or(EXPONENTIAL).or(CIRCULAR)),
        Some(_) => inverts && features.within(ALGEBRAIC.or(EXPONENTIAL)),
    };
    let outer = ratio(&raised).filter(|_| !is_scaled);
    match (&outer, first.as_rational()) {
        _ if takes_branch => {}
        (Some(outer), _) if raised.as_i64().is_some() || !features.within(ALGEBRAIC) => unit = unit.gcd(outer),
        (_, Some(_)) if is_scaled && features.within(ALGEBRAIC) && inner.iter().all(Expr::is_integer) => return None,
        (_, Some(first)) => unit = unit.gcd(&first.recip()),
        _ => return None,
    }
    let n = Expr::from(unit) * if first.looks_negative() == inverts { first.clone() } else { -first };
    if n.is_one() { None } else { by_power(it, f, x, &n, &Expr::ZERO) }
}

/// (a·x^j + b·x^n)^p with a symbolic exponent and no constant term, as (x^j·(a + b·x^(n-j)))^p.
fn with_lowest_power_outside(factor: &Expr, x: &Expr) -> Expr {
    let (base, exponent) = factor.as_power();
    if !base.is_sum() || !base.terms().iter().all(|term| term.has(x)) {
        return factor.clone();
    }
    let own = |term: &Expr| Some(term.split_constant_factor(x).1).filter(|power| power.as_power().0 == x);
    let powers = base
        .terms()
        .iter()
        .map(own)
        .collect::<Option<Vec<_>>>()
        .filter(|powers| powers.iter().any(|power| power.as_power().1.as_number().is_none()));
    match powers.and_then(|powers| powers.into_iter().min_by_key(Expr::size)) {
        Some(lowest) => (base.map_terms(|term| term / &lowest) * lowest).pow(exponent),
        None => factor.clone(),
    }
}

/// The exponents with which `x` occurs.
fn collect_exponents(f: &Expr, x: &Expr, found: &mut Vec<Expr>) -> Option<()> {
    match f.kind() {
        _ if !f.has(x) => {}
        _ if f == x => found.push(Expr::ONE),
        Kind::Power(base, exponent) if base == x && !exponent.has(x) => found.push(exponent.clone()),
        // The logarithm of a power of x is a multiple of the logarithm of any other, up to a constant.
        Kind::Call(Function::Ln, [z]) if z.split_constant_factor(x).1.as_power().0 == x && !z.is_sum() => {}
        Kind::Symbol(..) | Kind::Call(Function::Branch, _) => return None,
        _ => f.args().iter().try_for_each(|arg| collect_exponents(arg, x, found))?,
    }
    Some(())
}

/// Substitutes u = (x - centre)^n. Other powers of x - centre become a branch of a power of u.
pub(crate) fn by_power(it: &mut Integrator, f: &Expr, x: &Expr, n: &Expr, centre: &Expr) -> Option<Expr> {
    let offset = x - centre;
    let mut change = Change::to(&offset.pow(n), f, x);
    let u = change.variable.clone();
    let root = change.branch(it, &u, n.recip(), &offset, false);
    // x^e = u^k·x^(e - k·n), with the whole multiples of n taken from the terms of e.
    let power = |exponent: &Expr| {
        let multiple = |term: &Expr| (term / n).as_i64();
        let k = multiple(exponent).or_else(|| exponent.terms().iter().find_map(multiple)).unwrap_or(0);
        let rest = if multiple(exponent).is_some() { Expr::ZERO } else { exponent - k * n };
        u.pow(k) * root.pow(rest)
    };
    let g = change.forward(&(f * offset.clone()), x, &mut |part| match part.as_power() {
        (base, exponent) if base == x && centre.is_zero() && !exponent.has(x) => Some(power(exponent)),
        _ if *part == offset => Some(root.clone()),
        _ => (part == x).then(|| &root + centre),
    });
    let has_logarithm = Features::of(f, x).any_of(LOGARITHM);
    let logarithm = u.ln();
    change.integrate_with(it, &(g / (n * &u)), &mut |part| {
        (*part == logarithm && !has_logarithm).then(|| n * offset.ln())
    })
}
