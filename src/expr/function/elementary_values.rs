//! Exact values of the elementary functions.

use super::Function::{self, *};
use crate::error::Error;
use crate::expr::{Expr, Kind};
use crate::number::{Number, Rational};

pub(super) fn pole(function: Function) -> Option<Expr> {
    Some(Expr::undefined(Error::Undefined(format!("{} has a pole there", function.name()))))
}

/// sin(kπ/12) for the k in 0..=6 where it is a simple surd.
fn sine_of_twelfths(k: i64) -> Option<Expr> {
    match k {
        0 => Some(Expr::ZERO),
        2..=4 => Some(Expr::integer(k - 1).sqrt() / 2),
        6 => Some(Expr::ONE),
        _ => None,
    }
}

/// f(kπ/12) in the first quadrant; undefined at a pole.
fn first_quadrant(function: Function, k: i64) -> Option<Expr> {
    let (sin, cos) = (sine_of_twelfths(k)?, sine_of_twelfths(6 - k)?);
    Some(match function {
        Sin => sin,
        Cos => cos,
        Tan => sin / cos,
        Cot => cos / sin,
        Sec => cos.recip(),
        _ => sin.recip(),
    })
}

/// (s, g) with f(u + π/2) = s·g(u).
fn quarter_turn(function: Function) -> (i64, Function) {
    match function {
        Sin => (1, Cos),
        Cos => (-1, Sin),
        Tan => (-1, Cot),
        Cot => (-1, Tan),
        Sec => (-1, Csc),
        _ => (1, Sec),
    }
}

pub(super) fn trigonometric(function: Function, args: &[Expr]) -> Option<Expr> {
    let u = &args[0];
    if u.split_coefficient().1 == [Expr::INFINITY] {
        return Some(Expr::undefined(Error::Undefined(format!("{} of Inf", function.name()))));
    }
    if u.is_zero() {
        return first_quadrant(function, 0)?.checked().ok().or_else(|| pole(function));
    }
    if !u.has(&Expr::PI) {
        return None;
    }
    let (term, turns) = u.terms().iter().map(|term| (term, term / Expr::PI)).find(|(_, turns)| {
        turns.is_integer() || turns.as_rational().is_some_and(|r| (r * 2).is_integer() || !u.is_sum())
    })?;
    let Some(turns) = turns.as_rational() else {
        let even = matches!(function, Tan | Cot) || (&turns / 2).is_integer();
        return Some(Expr::call(function, [u - term]) * if even { Expr::ONE } else { Expr::integer(-1).pow(turns) });
    };
    let quarters = (turns * 2).floor();
    if quarters.is_zero() {
        return first_quadrant(function, (turns * 12).to_i64()?);
    }
    let (mut sign, mut turned) = (1, function);
    for _ in 0..quarters.div_rem_euclid(&4.into()).1.to_i64()? {
        (sign, turned) = (sign * quarter_turn(turned).0, quarter_turn(turned).1);
    }
    Some(sign * Expr::call(turned, [u - Expr::from(quarters) * Expr::PI / 2]))
}

pub(super) fn hyperbolic(function: Function, args: &[Expr]) -> Option<Expr> {
    match (function, args[0].is_zero()) {
        (Sinh | Tanh, true) => Some(Expr::ZERO),
        (Cosh | Sech, true) => Some(Expr::ONE),
        (_, true) => pole(function),
        _ if args[0] != Expr::INFINITY => None,
        (Sinh | Cosh, _) => Some(Expr::INFINITY),
        (Tanh | Coth, _) => Some(Expr::ONE),
        _ => Some(Expr::ZERO),
    }
}

pub(super) fn inverse(function: Function, args: &[Expr]) -> Option<Expr> {
    let u = &args[0];
    if matches!(function, Acos | Asec) && !u.is_sum() && u.looks_negative() {
        let bare_minus = (-u.split_coefficient().0).is_one();
        return (bare_minus || u.is_constant()).then(|| Expr::PI - Expr::call(function, [-u]));
    }
    if !u.is_constant() || u.is_sum() || u.has_call() {
        return None;
    }
    let half_pi = || Expr::PI / 2;
    let direct = match function {
        Atan | Asec if *u == Expr::INFINITY => return Some(half_pi()),
        Acot | Acsc | Acoth | Acsch if *u == Expr::INFINITY => return Some(Expr::ZERO),
        Asinh | Acosh if *u == Expr::INFINITY => return Some(Expr::INFINITY),
        Asinh | Atanh if u.is_zero() => return Some(Expr::ZERO),
        Acosh | Acoth if u.is_zero() => return Some(Expr::I * half_pi()),
        Acosh | Asech if u.is_one() => return Some(Expr::ZERO),
        Acosh | Asech if (-u).is_one() => return Some(Expr::I * Expr::PI),
        Atanh | Acoth if u.is_one() => return pole(function),
        Asec | Acsc | Asech | Acsch if u.is_zero() => return pole(function),
        Asin => Sin,
        Acos => Cos,
        Atan => Tan,
        Acot => Cot,
        Asec => Sec,
        Acsc => Csc,
        _ => return None,
    };
    (0..=6).find(|&k| first_quadrant(direct, k).as_ref() == Some(u)).map(|k| Expr::ratio(k, 12) * Expr::PI)
}

pub(super) fn logarithm(_: Function, args: &[Expr]) -> Option<Expr> {
    let (base, u) = if let [base, u] = args { (base, u) } else { (&Expr::E, &args[0]) };
    let (root, exponent) = u.as_power();
    match (base.as_number(), u.as_number()) {
        _ if args.len() == 2 && *base == Expr::E => Some(u.ln()),
        _ if base.is_one() => Some(Expr::undefined(Error::DivisionByZero)),
        _ if u.is_one() => Some(Expr::ZERO),
        _ if root == base && (exponent.is_one() || base.is_positive() && exponent.is_real()) => Some(exponent.clone()),
        _ if *u == Expr::INFINITY && args.len() == 1 => Some(Expr::INFINITY),
        (Some(b), Some(z)) if (base.has_float() || u.has_float()) && base.is_positive() && u.is_positive() => {
            Some((z.to_f64().ln() / b.to_f64().ln()).into())
        }
        _ => None,
    }
}

pub(super) fn piecewise(function: Function, args: &[Expr]) -> Option<Expr> {
    let u = &args[0];
    match function {
        Abs if u.is_nonnegative() => Some(u.clone()),
        Abs if u.is_negative() => Some(-u),
        Abs if *u == Expr::I => Some(Expr::ONE),
        Sign if u.is_zero() => Some(Expr::ZERO),
        Sign if u.is_positive() => Some(Expr::ONE),
        Sign if u.is_negative() => Some(Expr::integer(-1)),
        Abs | Sign if matches!(u.kind(), Kind::Product(_)) && u.factors().iter().any(Expr::is_positive) => {
            let rest = Expr::product(u.factors().iter().filter(|factor| !factor.is_positive()).cloned());
            Some(function.of(&rest) * if function == Abs { u / rest } else { Expr::ONE })
        }
        Floor if u.is_integer() => Some(u.clone()),
        Floor => u.as_rational().map(|r| Rational::floor(r).into()),
        Atan2 => match (u.as_number(), args[1].as_number()) {
            (Some(y @ Number::Float(_)), Some(x)) | (Some(y), Some(x @ Number::Float(_))) => {
                Some(y.to_f64().atan2(x.to_f64()).into())
            }
            _ if args[1].is_positive() && u.is_real() => Some((u / &args[1]).atan()),
            _ if args[1].is_negative() && u.is_nonnegative() => Some((u / &args[1]).atan() + Expr::PI),
            _ if args[1].is_negative() && u.is_negative() => Some((u / &args[1]).atan() - Expr::PI),
            (Some(_), Some(_)) => Some(u.sign() * Expr::PI / 2),
            _ => None,
        },
        _ => None,
    }
}
