//! Equal forms of powers and functions that hold on every branch.

use super::{Ring, in_sine_and_cosine, shortest, with_exponentials};
use crate::budget::attempt;
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::number::Rational;

/// The value as one cancelled fraction, if that is shorter.
pub(crate) fn tidy(value: &Expr) -> Expr {
    if value.depth() < 2 || value.is_undefined() || value.has_infinity() {
        return value.clone();
    }
    let mut ring = Ring::default();
    let cancelled = attempt(2_000_000, || {
        let fraction = ring.fraction(value);
        ring.compact(&fraction)
    });
    cancelled.map_or_else(|_| value.clone(), |cancelled| shortest(value.clone(), cancelled))
}

/// The largest expression of which all of `values` are whole multiples, with the sign of the first.
pub(crate) fn common_measure(values: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    let mut values = values.into_iter();
    let first = values.next()?;
    let divisor =
        values.try_fold(Rational::ONE, |divisor, value| Some(divisor.gcd(tidy(&(value / &first)).as_rational()?)))?;
    Some(first.times_distributed(&divisor.into()))
}

/// e^sum, with each term weight·ln u that `accepts` takes as the power u^weight.
pub(crate) fn exponential_with_powers(sum: &Expr, accepts: impl Fn(&Expr, &Expr) -> bool) -> Expr {
    Expr::product(sum.terms().iter().map(|term| {
        let mut logarithms = term.factors().iter().filter_map(|log| log.as_call(Ln).map(|u| (term / log, &u[0])));
        logarithms.find(|(weight, u)| accepts(weight, u)).map_or_else(|| term.exp(), |(weight, u)| u.pow(weight))
    }))
}

/// Li_n(z) through its value at `inverse`, which is 1/z, for z outside (0, 1).
pub(crate) fn inverted_polylog(n: i64, z: &Expr, inverse: &Expr) -> Expr {
    let eta = |k: i64| (1 - Expr::integer(2).pow(1 - k)) * Zeta.of(&k.into());
    let logs = (0..=n).step_by(2).map(|k| 2 * eta(k) * (-z).ln().pow(n - k) / Expr::factorial(n - k));
    -Expr::integer(-1).pow(n) * Expr::call(PolyLog, [n.into(), inverse.clone()]) - Expr::sum(logs)
}

/// A circular or hyperbolic function of an inverse one, or of a logarithm, in algebraic form.
pub(crate) fn composed(call: &Expr) -> Option<Expr> {
    let (function, u) =
        call.as_unary().filter(|(function, _)| function.is_trigonometric() || function.is_hyperbolic())?;
    let (inner, z) = u.as_unary()?;
    let (sin, cos) = match (inner, function.is_trigonometric()) {
        (Asin, true) => (z.clone(), (1 - z.pow(2)).sqrt()),
        (Acos, true) => ((1 - z.pow(2)).sqrt(), z.clone()),
        (Atan, true) => (z / (1 + z.pow(2)).sqrt(), (1 + z.pow(2)).sqrt().recip()),
        (Asinh, false) => (z.clone(), (1 + z.pow(2)).sqrt()),
        (Acosh, false) => ((z - 1).sqrt() * (z + 1).sqrt(), z.clone()),
        (Ln, false) => ((z - z.recip()) / 2, (z + z.recip()) / 2),
        _ => return None,
    };
    let (m, n) = function.sine_cosine_exponents()?;
    Some(sin.pow(m) * cos.pow(n))
}

/// A circular or hyperbolic function through sines and cosines, or an inverse one through logarithms, on every branch.
pub(crate) fn in_simpler_functions(function: Function, u: &Expr) -> Option<Expr> {
    let i = Expr::I;
    Some(match function {
        Tan | Cot | Sec | Csc | Tanh | Coth | Sech | Csch => in_sine_and_cosine(function, u)?,
        Acot => u.recip().atan(),
        Asec => u.recip().acos(),
        Acsc => u.recip().asin(),
        Acoth => u.recip().atanh(),
        Asech => u.recip().acosh(),
        Acsch => u.recip().asinh(),
        Asin => -&i * (&i * u + (1 - u.pow(2)).sqrt()).ln(),
        Acos => Expr::PI / 2 - u.asin(),
        Atan => &i * ((1 - &i * u).ln() - (1 + &i * u).ln()) / 2,
        Asinh => (u + (u.pow(2) + 1).sqrt()).ln(),
        Acosh => (u + (u + 1).sqrt() * (u - 1).sqrt()).ln(),
        Atanh => ((1 + u).ln() - (1 - u).ln()) / 2,
        _ => return None,
    })
}

/// Rewrites the hyperbolic functions, but not the circular ones, by exponentials.
pub(crate) fn with_hyperbolic_exponentials(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let (function, u) = part.as_unary().filter(|(function, _)| function.is_hyperbolic())?;
        let t = Expr::symbol("t");
        Some(with_exponentials(&function.of(&t)).replace(&t, u))
    })
}
