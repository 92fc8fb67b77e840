//! Where one function of the unknown takes a given value.

use super::Search;
use crate::decide::{Facts, constant_sign, vanishes};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::numeric::{evaluate_complex, evaluate_real};

/// The largest denominator of a fraction that is recognised in a value.
const MAX_DENOMINATOR: i64 = 720;
/// The relative distance within which a fraction is worth an exact test.
const NEAR: f64 = 1e-12;

/// (u, values) such that kernel = value only where u is one of the values, if those are few and elementary.
pub(super) fn invert<'a>(kernel: &'a Expr, value: &Expr, x: &Expr) -> Option<(&'a Expr, Vec<Expr>)> {
    let (inner, preimages) = match kernel.kind() {
        Kind::Power(base, exponent) if !base.has(x) && value.is_zero() => (exponent, Vec::new()),
        Kind::Power(base, exponent) if !exponent.has(x) && value.is_zero() => (base, vec![Expr::ZERO]),
        Kind::Power(base, exponent) if !base.has(x) => (exponent, vec![logarithm(base, value)]),
        Kind::Power(base, exponent) if !exponent.has(x) => (base, vec![value.pow(exponent.recip())]),
        Kind::Call(Log, [base, u]) if !base.has(x) => (u, vec![base.pow(value)]),
        Kind::Call(Ln, [u]) => (u, vec![value.exp()]),
        Kind::Call(Abs, [u]) => (u, vec![value.clone(), -value]),
        Kind::Call(Cosh, [u]) => (u, vec![value.acosh(), -value.acosh()]),
        Kind::Call(Sech, [u]) => (u, vec![value.recip().acosh(), -value.recip().acosh()]),
        Kind::Call(function @ (Coth | Csch), [u]) => {
            (u, vec![if function == Coth { Atanh } else { Asinh }.of(&value.recip())])
        }
        Kind::Call(function, [u]) if function.is_inverse() || matches!(function, Sinh | Tanh) => {
            (u, vec![function.inverse()?.of(value)])
        }
        _ => return None,
    };
    Some((inner, preimages.into_iter().filter(|preimage| !preimage.is_undefined()).collect()))
}

/// The argument of a function that takes its real values at complex arguments too.
pub(super) fn many_to_one_argument(kernel: &Expr) -> Option<&Expr> {
    match kernel.kind() {
        Kind::Power(_, exponent) => Some(exponent),
        Kind::Call(Abs | Sign | Floor | Erf | Erfc, [u]) => Some(u),
        Kind::Call(function, [u]) if function.is_trigonometric() || function.is_hyperbolic() => Some(u),
        _ => None,
    }
}

/// The logarithm to a base, as a plain number where it is a small integer.
fn logarithm(base: &Expr, value: &Expr) -> Expr {
    let quotient = value.ln() / base.ln();
    let guess = evaluate_real(&quotient).map(|n| Expr::integer(n.round() as i64));
    guess.ok().filter(|n| base.pow(n) == *value).unwrap_or(quotient)
}

/// A constant as a simple fraction of `unit`, if it is one.
pub(super) fn recognised(value: &Expr, unit: &Expr) -> Expr {
    let guess = || {
        let ratio = value.has_call().then(|| evaluate_real(&(value / unit)).ok())??;
        let nearest = |q: i64| (ratio * q as f64).round();
        let q = (1..=MAX_DENOMINATOR).find(|&q| (nearest(q) / q as f64 - ratio).abs() <= NEAR * ratio.abs())?;
        Some(Expr::ratio(nearest(q) as i64, q) * unit).filter(|guess| vanishes(&(guess - value)).is_yes())
    };
    guess().unwrap_or_else(|| value.clone())
}

impl Search<'_> {
    /// Equations among whose roots are those of kernel = value, where [`invert`] has none.
    pub(super) fn higher_inverse(&self, kernel: &Expr, value: &Expr) -> Option<Vec<Expr>> {
        let angle = |inverse: Function, value: &Expr| match inverse.inverse().and_then(|direct| value.as_call(direct)) {
            Some([angle]) => angle.clone(),
            _ => recognised(&inverse.of(value), &Expr::PI),
        };
        let turns = |half_turns: i64| half_turns * Expr::PI * self.new_index(&[kernel, value]);
        let equations = match kernel.kind() {
            Kind::Call(Csc, [u]) => vec![u.sin() * value - 1],
            Kind::Call(Sec, [u]) => vec![u.cos() * value - 1],
            Kind::Call(Sin, [u]) => {
                let first = angle(Asin, value);
                vec![u - &first - turns(2), u - Expr::PI + first - turns(2)]
            }
            Kind::Call(Cos, [u]) => {
                let first = angle(Acos, value);
                vec![u - &first - turns(2), u + first - turns(2)]
            }
            Kind::Call(Tan | Cot, _) if vanishes(&(value.pow(2) + 1)).is_yes() => Vec::new(),
            Kind::Call(Tan, [u]) => vec![u - angle(Atan, value) - turns(1)],
            Kind::Call(Cot, [u]) => vec![u - angle(Acot, value) - turns(1)],
            Kind::Call(function @ (Erf | Erfc), [u]) => {
                let level = if function == Erf { value.clone() } else { 1 - value };
                let is_missed = Facts::default().sign(&(1 - level.pow(2))).is_ok_and(|sign| sign.is_le())
                    || evaluate_complex(&level).is_ok_and(|level| level.im != 0.0);
                if is_missed { Vec::new() } else { vec![u - ErfInv.of(&level)] }
            }
            Kind::Call(ErfInv, [u]) => vec![u - Erf.of(value)],
            Kind::Call(LambertW | LambertBranch, [u, branch @ ..]) if !branch.iter().any(|k| k.has(self.x)) => {
                vec![u - value * value.exp()]
            }
            Kind::Power(base, _) if value.is_zero() => vec![base.clone()],
            // A negative base gives a real power where the exponent is whole.
            Kind::Power(base, exponent) => match value.is_constant().then(|| constant_sign(value)).flatten() {
                Some(sign) => [base, &-base].map(|base| exponent * base.ln() - (sign as i64 * value).ln()).to_vec(),
                None => vec![exponent * base.ln() - value.ln()],
            },
            _ => return None,
        };
        Some(equations)
    }
}
