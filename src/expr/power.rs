//! Canonical powers: u^v = e^(v·ln u) with the principal logarithm.

use super::node::Head;
use super::{Args, Constant, Expr, Function, Kind, surd};
use crate::error::Error;
use crate::number::{Number, Rational};

impl Expr {
    /// The principal power.
    pub fn pow(&self, exponent: impl Into<Expr>) -> Expr {
        power(self, exponent.into())
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Expr {
        power(self, Expr::HALF)
    }

    /// e to this power.
    pub fn exp(&self) -> Expr {
        power(&Expr::E, self.clone())
    }
}

#[inline(never)]
fn power(base: &Expr, exponent: Expr) -> Expr {
    if let (Some(n), Some(Head::Symbol(_) | Head::Sum)) = (exponent.as_rational(), base.head())
        && !n.is_zero()
        && !n.is_one()
    {
        return Expr::plain_power(base.clone(), exponent);
    }
    match exponent.kind() {
        Kind::Undefined(_) => return exponent,
        _ if base.is_undefined() => return base.clone(),
        Kind::Number(n) if n.is_one() && base.as_number().is_none() => return base.clone(),
        Kind::Number(n) if n.is_zero() => return Expr::ONE,
        _ => {}
    }
    let simpler = match base.kind() {
        _ if exponent.has_infinity() && exponent.split_coefficient().1 == [Expr::INFINITY] => {
            infinite_power(base, exponent.looks_negative())
        }
        Kind::Number(number) => number_power(number, &exponent),
        Kind::Constant(Constant::I) => exponent.as_rational().map(|r| power_of_minus_one(&(r / 2))),
        Kind::Constant(Constant::E) => exponential(&exponent),
        Kind::Constant(Constant::Infinity) if exponent.is_positive() => Some(Expr::INFINITY),
        Kind::Constant(Constant::Infinity) if exponent.is_negative() => Some(Expr::ZERO),
        Kind::Power(inner, first) if exponents_multiply(inner, first, &exponent) => {
            Some(power(inner, multiply_exponents(first, &exponent)))
        }
        Kind::Product(factors) if base.commutes() && !base.stays_nested() => product_power(factors, &exponent),
        Kind::Call(Function::Abs, [u]) if exponent.as_i64().is_some_and(|n| n % 2 == 0) && u.is_real() => {
            Some(u.pow(&exponent))
        }
        Kind::Call(Function::Branch, [u, r, _]) if exponent.as_i64().is_some() => {
            Some(r * &exponent).filter(|total| total.as_i64().is_some()).map(|total| u.pow(total))
        }
        _ => None,
    };
    simpler.unwrap_or_else(|| Expr::plain_power(base.clone(), exponent))
}

fn is_whole_number(exponent: &Expr) -> bool {
    match exponent.as_number() {
        Some(Number::Float(value)) => value.fract() == 0.0,
        _ => exponent.as_rational().is_some_and(Rational::is_integer),
    }
}

/// (u^a)^b = u^(ab) when b is an integer or a·ln u stays in the principal strip.
fn exponents_multiply(u: &Expr, a: &Expr, b: &Expr) -> bool {
    b.is_integer()
        || is_whole_number(b)
        || a.as_number().is_some_and(|a| *a < Number::ONE && -a < Number::ONE)
        || (u.is_nonnegative() && a.is_real() && a.commutes())
}

fn multiply_exponents(a: &Expr, b: &Expr) -> Expr {
    match (a.as_number(), b.as_number()) {
        (_, Some(b)) => a.scaled(b),
        (Some(a), _) => b.scaled(a),
        _ => a * b,
    }
}

/// Integer powers go to every factor; a root is taken only of the positive factors that it simplifies.
#[inline(never)]
fn product_power(factors: &[Expr], exponent: &Expr) -> Option<Expr> {
    if is_whole_number(exponent) {
        return Some(Expr::product(factors.iter().map(|factor| factor.pow(exponent))));
    }
    let degree = u32::try_from(exponent.as_rational()?.words()?.1).ok()?;
    let all_constant = factors.iter().all(|factor| factor.as_number().is_some() || surd::parts(factor).is_some());
    let (mut outside, mut inside) = (Args::new(), Args::new());
    for factor in factors {
        let is_perfect = |r: &Rational| !r.abs().is_one() && (all_constant || r.exact_root(degree).is_some());
        let (base, power) = factor.as_power();
        if let Some(r) = factor.as_rational().filter(|r| is_perfect(r)) {
            outside.push(Expr::from(r.abs()).pow(exponent));
            inside.extend(r.is_negative().then_some(Expr::integer(-1)));
        } else if surd::parts(factor).is_some() && all_constant
            || power.as_i64().is_some_and(|n| n % i64::from(degree) == 0) && base.is_positive()
        {
            outside.push(factor.pow(exponent));
        } else {
            inside.push(factor.clone());
        }
    }
    (!outside.is_empty()).then(|| Expr::product(outside) * Expr::product(inside).pow(exponent))
}

fn number_power(base: &Number, exponent: &Expr) -> Option<Expr> {
    if base.is_zero() {
        let pole = || exponent.is_negative().then(|| Expr::undefined(Error::DivisionByZero));
        return if exponent.is_positive() { Some(base.clone().into()) } else { pole() };
    }
    match (base, exponent.as_number()) {
        (Number::Exact(base), Some(Number::Exact(exponent))) => Some(rational_power(base, exponent)),
        (_, Some(exponent)) => Some(float_power(base.to_f64(), exponent.to_f64())),
        _ if (-base).is_one() && exponent.is_integer() => power_by_parity(exponent),
        _ => base.is_one().then_some(Expr::ONE),
    }
}

/// (-1)^(c·n) for a whole number c other than 1, and an integer n.
fn power_by_parity(exponent: &Expr) -> Option<Expr> {
    let (Number::Exact(c), rest @ [_, ..]) = exponent.split_coefficient() else { return None };
    let odd = || Expr::integer(-1).pow(Expr::product(rest.iter().cloned()));
    (!c.is_one()).then(|| if (c / 2).is_integer() { Expr::ONE } else { odd() })
}

#[cold]
fn float_power(base: f64, exponent: f64) -> Expr {
    /// Above this exponent, the gap between a base and its decimal would show in the thirteenth digit.
    const LARGE_EXPONENT: f64 = 1e3;
    if exponent.abs() > LARGE_EXPONENT
        && (base - 1.0).abs() < 0.5
        && let Some(decimal) = Rational::from_decimal(base)
    {
        return (exponent * (decimal - 1).to_f64().ln_1p()).exp().into();
    }
    if base > 0.0 || exponent.fract() == 0.0 {
        return base.powf(exponent).into();
    }
    let (modulus, half_turns) = ((-base).powf(exponent), exponent.rem_euclid(2.0));
    let (sin, cos) = (half_turns * std::f64::consts::PI).sin_cos();
    let real = if half_turns.fract() == 0.5 { 0.0 } else { modulus * cos };
    Expr::from(real) + Expr::from(modulus * sin) * Expr::I
}

fn rational_power(base: &Rational, exponent: &Rational) -> Expr {
    match exponent.to_i64() {
        Some(n) => base.checked_pow(n).map_or_else(too_many_digits, Expr::from),
        None => rational_root(base, exponent),
    }
}

#[cold]
fn too_many_digits() -> Expr {
    Expr::undefined(Error::TooLarge("a power has too many digits"))
}

/// A power whose exponent is not a small integer.
#[inline(never)]
fn rational_root(base: &Rational, exponent: &Rational) -> Expr {
    if base.is_negative() {
        return power_of_minus_one(exponent) * rational_power(&-base, exponent);
    }
    if base.is_one() {
        return Expr::ONE;
    }
    if let (Some(_), Some((p, 2))) = (base.words(), exponent.words())
        && let Some(root) = base.exact_root(2)
    {
        return rational_power(&root, &p.into());
    }
    let whole = exponent.floor();
    let Some(whole_power) = whole.to_i64().and_then(|n| base.checked_pow(n)) else {
        return too_many_digits();
    };
    if exponent.is_integer() {
        return whole_power.into();
    }
    let (coefficient, surds) = surd::normal_form([(base, &(exponent - Rational::from(whole)))]);
    Expr::with_coefficient(Number::Exact(whole_power * coefficient), &surds)
}

/// (-1)^r as ±1, ±i or ±(-1)^s with 0 < s < 1.
#[inline(never)]
fn power_of_minus_one(exponent: &Rational) -> Expr {
    let whole = exponent.floor();
    let sign = if (&whole % 2).is_zero() { 1 } else { -1 };
    sign * match exponent - Rational::from(whole) {
        fraction if fraction.is_zero() => Expr::ONE,
        fraction if fraction == Rational::HALF => Expr::I,
        fraction => Expr::plain_power(Expr::integer(-1), fraction.into()),
    }
}

fn exponential(exponent: &Expr) -> Option<Expr> {
    match (exponent.kind(), exponent.split_coefficient()) {
        (Kind::Call(Function::Ln, [u]), _) => Some(u.clone()),
        (_, (Number::Exact(r), rest)) if rest == [Expr::I, Expr::PI] && (r * 2).is_integer() => {
            Some(power_of_minus_one(r))
        }
        _ => None,
    }
}

#[cold]
fn infinite_power(base: &Expr, negative: bool) -> Option<Expr> {
    let e = Number::Float(std::f64::consts::E);
    let base = if *base == Expr::E { &e } else { base.as_number()? };
    let size = if base.is_negative() { -base } else { base.clone() };
    match (size > Number::ONE) != negative {
        _ if size.is_one() => Some(Expr::undefined(Error::Undefined("1^Inf".into()))),
        true => (!base.is_negative() && !base.is_zero()).then_some(Expr::INFINITY),
        false => Some(Expr::ZERO),
    }
}
