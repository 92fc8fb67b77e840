//! Exact values of the special functions (NIST Digital Library of Mathematical Functions).

use super::Function::{self, *};
use super::elementary_values::pole;
use crate::error::Error;
use crate::expr::Expr;
use crate::number::{Integer, Rational};

/// The largest factorial that fits the limit on numbers.
const MAX_FACTORIAL: i64 = 70_000;
/// Past this order an exact value is longer than the call.
const MAX_ORDER: i64 = 100;
/// The most numbers that are multiplied one by one for an exact value.
const MAX_FACTORS: i64 = 5000;

pub(super) fn gamma(function: Function, args: &[Expr]) -> Option<Expr> {
    match (function, args) {
        (UpperGamma, [a, z]) if z.is_zero() && a.is_positive() => Some(Gamma.of(a)),
        (UpperGamma, [_, z]) if *z == Expr::INFINITY => Some(Expr::ZERO),
        (UpperGamma, [a, z]) if a.is_one() => Some((-z).exp()),
        (LogGamma, [z]) if matches!(z.as_i64(), Some(1 | 2)) => Some(Expr::ZERO),
        (Gamma | LogGamma, [z]) if *z == Expr::INFINITY => Some(Expr::INFINITY),
        (Gamma | LogGamma, [z])
            if z.as_number().is_some() && !z.is_positive() && z.with_exact_numbers().is_integer() =>
        {
            pole(function)
        }
        (Gamma, [z]) => exact_gamma(z.as_rational()?),
        _ => None,
    }
}

fn exact_gamma(z: &Rational) -> Option<Expr> {
    if z.is_integer() {
        return Some(match z.to_i64() {
            Some(n @ ..=MAX_FACTORIAL) => Integer::factorial(n as u32 - 1).into(),
            _ => Expr::undefined(Error::TooLarge("a factorial has too many digits")),
        });
    }
    let n = (z - Rational::HALF).to_i64().filter(|n| n.abs() <= MAX_ORDER)?;
    let steps = (n.min(0)..n.max(0)).fold(Rational::ONE, |product, k| product * (Rational::HALF + k));
    Some(Expr::from(steps.pow(n.signum())) * Expr::PI.sqrt())
}

/// At the poles of Γ, this and `binomial` have the limit along the second argument, or along both, as in mpmath.
pub(super) fn beta(function: Function, args: &[Expr]) -> Option<Expr> {
    let is_pole = |z: &Expr| z.as_i64().is_some_and(|n| n <= 0);
    let count = |z: &Expr, other: &Expr| {
        z.as_i64().filter(|n| (1..=if other.as_rational().is_some() { MAX_FACTORS } else { MAX_ORDER }).contains(n))
    };
    let (a, b) = (&args[0], &args[1]);
    let whole = [(a, b), (b, a)].into_iter().filter_map(|(z, other)| Some((count(z, other)?, other)));
    match whole.min_by_key(|(n, _)| *n) {
        Some((n, other)) => Some(Expr::factorial(n - 1) / other.rising(n)),
        None if !args.iter().all(|z| z.as_rational().is_some())
            || args.iter().any(|z| z.is_integer() && !is_pole(z)) =>
        {
            None
        }
        None if is_pole(a) || is_pole(b) => pole(function),
        None if is_pole(&(a + b)) => Some(Expr::ZERO),
        None => Some(Gamma.of(a) * Gamma.of(b) / Gamma.of(&(a + b)))
            .filter(|value| !value.has_call() && !value.is_undefined()),
    }
}

pub(super) fn binomial(function: Function, args: &[Expr]) -> Option<Expr> {
    if args.iter().any(Expr::has_float) {
        return None;
    }
    let (n, is_number) = (&args[0], args[0].as_rational().is_some());
    let lower = [args[1].clone(), n - &args[1]];
    let most = if is_number { MAX_FACTORS } else { MAX_ORDER };
    match lower.iter().filter_map(Expr::as_i64).filter(|k| (0..=most).contains(k)).min() {
        Some(k) => Some(Expr::product((0..k).map(|j| (n - j) / (j + 1)))),
        None if !is_number || args[1].as_rational().is_none() => None,
        None if lower.iter().any(|k| k.is_integer() && k.is_positive()) && n.is_negative() => None,
        None if lower.iter().any(|k| k.is_integer() && k.is_negative()) => Some(Expr::ZERO),
        None => (n.is_integer() && n.is_negative()).then(|| pole(function))?,
    }
}

/// ψ^(n) at whole numbers and halves, from its value at 1. Euler's constant is -polygamma(0,1).
pub(super) fn polygamma(function: Function, args: &[Expr]) -> Option<Expr> {
    let (n, twice) = (args[0].as_i64()?, (args[1].as_rational()? * 2).to_i64()?);
    if !(0..=MAX_ORDER).contains(&n) || twice.abs() > 2 * MAX_ORDER || (n, twice) == (0, 2) {
        return None;
    }
    let scale = Expr::integer(-1).pow(n) * Expr::from(Integer::factorial(n as u32));
    let at = |z: Expr| Expr::call(function, [n.into(), z]);
    Some(match twice {
        ..=0 if twice % 2 == 0 => pole(function)?,
        ..0 => at(&args[1] + 1) - scale * args[1].pow(-n - 1),
        1 if n == 0 => at(Expr::ONE) - 2 * Expr::integer(2).ln(),
        1 => (Expr::integer(2).pow(n + 1) - 1) * at(Expr::ONE),
        2 => -scale * Zeta.of(&(n + 1).into()),
        _ => at(&args[1] - 1) + scale * (&args[1] - 1).pow(-n - 1),
    })
}

/// B_n, from Σ_{k≤m} C(m+1,k)·B_k = 0.
fn bernoulli(n: i64) -> Rational {
    let mut numbers = vec![Rational::ONE];
    for m in 1..=n {
        let (mut sum, mut binomial) = (Rational::ZERO, Rational::ONE);
        for (k, number) in (0..).zip(&numbers) {
            sum += &binomial * number;
            binomial = binomial * (m + 1 - k) / (k + 1);
        }
        numbers.push(-sum / (m + 1));
    }
    numbers.pop().unwrap_or(Rational::ONE)
}

fn zeta(s: i64) -> Option<Expr> {
    match s {
        1 => pole(Zeta),
        0 => Some(Expr::ratio(-1, 2)),
        _ if s.unsigned_abs() > MAX_ORDER as u64 => None,
        ..0 => Some((bernoulli(1 - s) / (s - 1)).into()),
        _ if s % 2 == 0 => {
            let scale = bernoulli(s).abs() / Rational::from(Integer::factorial(s as u32)) / 2;
            Some(Expr::from(scale) * (2 * Expr::PI).pow(s))
        }
        _ => None,
    }
}

pub(super) fn root_of(_: Function, args: &[Expr]) -> Option<Expr> {
    let is_valid = args[1].is_symbol() && args[2].as_i64().is_some_and(|k| k >= 0);
    let misuse = || Error::InvalidArgument("rootof takes a polynomial, its symbol and an index 0, 1, 2, ..".into());
    (!is_valid).then(|| Expr::undefined(misuse()))
}

pub(super) fn special(function: Function, args: &[Expr]) -> Option<Expr> {
    let half_pi = || Expr::PI / 2;
    match (function, args) {
        (Erf | Erfi | FresnelS | FresnelC | Si | Shi | Li | LambertW | ErfInv, [z]) if z.is_zero() => Some(Expr::ZERO),
        (Erf, [z]) if let Some([u]) = z.as_call(ErfInv) => Some(u.clone()),
        (ErfInv, [z]) if let Some([u]) = z.as_call(Erf) => u.is_real().then(|| u.clone()),
        (ErfInv, [z]) if z.as_number().is_some() && (z.abs() - 1).is_nonnegative() => {
            Some(Expr::undefined(Error::Undefined("erfinv has values between -1 and 1 only".into())))
        }
        (LambertBranch, [z, k]) if k.is_zero() => Some(LambertW.of(z)),
        (LambertBranch, [_, k]) if k.as_number().is_some() && !k.with_exact_numbers().is_integer() => {
            Some(Expr::undefined(Error::InvalidArgument("a branch of lambertw is a whole number".into())))
        }
        (LambertBranch, [z, k]) if z.is_zero() && k.as_number().is_some() => pole(function),
        (LambertBranch, [z, k]) if k.as_i64() == Some(-1) && (z * Expr::E).as_i64() == Some(-1) => Some(k.clone()),
        (LambertW, [z]) if z.is_constant() && (z * Expr::E).as_i64() == Some(-1) => Some((-1).into()),
        (Erfc, [z]) if z.is_zero() => Some(Expr::ONE),
        (Ei | Ci | Chi, [z]) if z.is_zero() => pole(function),
        (Li | EllipticK, [z]) if z.is_one() => pole(function),
        (EllipticK | CompleteEllipticE, [m]) if m.is_zero() => Some(half_pi()),
        (CompleteEllipticE, [m]) if m.is_one() => Some(Expr::ONE),
        (LambertW, [z]) if *z == Expr::E => Some(Expr::ONE),
        (_, [z]) if *z == Expr::INFINITY => match function {
            Erf | Zeta => Some(Expr::ONE),
            Erfc | Ci => Some(Expr::ZERO),
            FresnelS | FresnelC => Some(Expr::HALF),
            Si => Some(half_pi()),
            Erfi | Ei | Li | Shi | Chi | LambertW => Some(Expr::INFINITY),
            _ => None,
        },
        (Erfc | Ei, [z]) if z.has_infinity() && -z == Expr::INFINITY => Some(if function == Ei { 0 } else { 2 }.into()),
        (Zeta, [s]) => zeta(s.as_i64()?),
        (ExpInt, [n, z]) if n.is_zero() => Some((-z).exp() / z),
        (ExpInt, [_, z]) if *z == Expr::INFINITY => Some(Expr::ZERO),
        (ExpInt, [n, z]) if z.is_zero() && (n - 1).is_positive() => Some((n - 1).recip()),
        (PolyLog, [_, z]) if z.is_zero() => Some(Expr::ZERO),
        (PolyLog, [n, z]) if n.is_one() => Some(-(1 - z).ln()),
        (PolyLog, [n, z]) if n.is_zero() => Some(z / (1 - z)),
        (PolyLog, [n, z]) if z.is_one() && (n - 1).is_positive() => Some(Zeta.of(n)),
        (PolyLog, [n, z]) if z.as_i64() == Some(-1) && n.as_rational().is_some() => {
            Some((Expr::integer(2).pow(1 - n) - 1) * Zeta.of(n))
        }
        (PolyLog, [n, z]) if n.as_i64() == Some(2) && *z == Expr::HALF => {
            Some(Expr::PI.pow(2) / 12 - Expr::integer(2).ln().pow(2) / 2)
        }
        (EllipticF | EllipticE, [phi, m]) if phi.is_zero() || m.is_zero() => Some(phi.clone()),
        (EllipticF | EllipticE, [phi, m]) if phi.has(&Expr::PI) && (phi / half_pi()).as_i64().is_some() => {
            Some(phi / half_pi() * if function == EllipticF { EllipticK } else { CompleteEllipticE }.of(m))
        }
        (EllipticPi, [n, phi, m]) if n.is_zero() || phi.is_zero() => {
            Some(Expr::call(EllipticF, [phi.clone(), m.clone()]))
        }
        _ => None,
    }
}

pub(super) fn hypergeometric(function: Function, args: &[Expr]) -> Option<Expr> {
    let gauss = |args: [&Expr; 4]| Some(Expr::call(Hyp2F1, args.map(Expr::clone)));
    match (function, args) {
        (HypPFQ, [upper, lower, _]) if upper.as_call(List).and(lower.as_call(List)).is_none() => {
            Some(Expr::undefined(Error::InvalidArgument("hyp_pfq takes two lists and a value".into())))
        }
        (Hyp1F1 | Hyp2F1 | HypPFQ, [.., z]) if z.is_zero() => Some(Expr::ONE),
        (Hyp1F1 | HyperU | Hyp2F1 | AppellF1, [a, ..]) if a.is_zero() => Some(Expr::ONE),
        (HyperU, _) if args.iter().any(Expr::has_float) => None,
        (HyperU, [a, b, z]) if (b - a).is_one() => Some(z.pow(-a)),
        (HyperU, [a, b, z]) if let Some(n) = (-a).as_i64().filter(|n| (1..=MAX_ORDER).contains(n)) => {
            let weight = |k: i64| Expr::call(Binomial, [n.into(), k.into()]) * Expr::integer(-1).pow(n - k);
            Some(Expr::sum((0..=n).map(|k| weight(k) * (b + k).rising(n - k) * z.pow(k))))
        }
        (HyperU, [a, b, z]) if z.is_zero() && (1 - b).is_positive() => {
            Some(Gamma.of(&(1 - b)) * (a - b + 1).reciprocal_gamma())
        }
        (HyperU, [a, b, z]) if z.is_zero() && a.is_positive() && (b - 1).is_nonnegative() => pole(function),
        (Hyp2F1, [_, b, ..]) if b.is_zero() => Some(Expr::ONE),
        (AppellF1, [a, b1, b2, c, x, y]) if b2.is_zero() || y.is_zero() => gauss([a, b1, c, x]),
        (AppellF1, [a, b1, b2, c, x, y]) if b1.is_zero() || x.is_zero() => gauss([a, b2, c, y]),
        _ => None,
    }
}
