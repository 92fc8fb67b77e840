//! The table of integrals, for a function of ax+b.

use super::features::ANY;
use super::{Form, Method, method};
use crate::expr::Function::{self, *};
use crate::expr::{Args, Expr, Kind};
use crate::integrate::Integrator;

pub(crate) const LINEAR_ARGUMENT: Method =
    method("table", ANY, ANY, linear_argument).without_algebra().with_cases().only_on(Form::Single);

pub(crate) fn linear_argument(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if f == x {
        return Some(x.pow(2) / 2);
    }
    let u = argument(f, x)?;
    let slope = u.as_linear(x).map(|(slope, _)| slope).filter(|slope| !slope.is_zero())?;
    Some(by_argument(f, u)? / slope)
}

/// The one argument of a power or a function that holds `x`.
pub(crate) fn argument<'a>(f: &'a Expr, x: &Expr) -> Option<&'a Expr> {
    let args = match f.kind() {
        Kind::Call(Derivative, [call, ..]) => call.args(),
        Kind::Power(..) | Kind::Call(..) | Kind::Symbol(..) => f.args(),
        _ => return None,
    };
    let mut varying = args.iter().filter(|arg| arg.has(x));
    varying.next().filter(|_| varying.next().is_none())
}

/// ∫ f du, where u is the [`argument`] of f.
pub(crate) fn by_argument(f: &Expr, u: &Expr) -> Option<Expr> {
    match f.kind() {
        Kind::Power(base, exponent) if base == u => Some(power_rule(u, exponent)),
        Kind::Power(base, _) => Some(f / base.ln()),
        Kind::Call(Derivative, [call, taken @ ..]) => {
            let k = taken.iter().position(|k| k.as_i64().and_then(|k| call.args().get(k as usize)) == Some(u))?;
            let mut rest: Args = f.args().iter().cloned().collect();
            rest.remove(k + 1);
            Some(if rest.len() == 1 { call.clone() } else { Expr::call(Derivative, rest) })
        }
        Kind::Call(function, [_]) => unary(function, f, u),
        _ => None,
    }
}

/// ∫ u^n du.
pub(crate) fn power_rule(u: &Expr, n: &Expr) -> Expr {
    let raised = n + 1;
    if raised.is_zero() { u.ln() } else { u.pow(&raised) / raised }
}

fn unary(function: Function, f: &Expr, u: &Expr) -> Option<Expr> {
    let root = |sign: i64, square: Expr| (1 + sign * square).sqrt();
    Some(match function {
        Sin => -u.cos(),
        Cos => u.sin(),
        Tan => -u.cos().ln(),
        Cot => u.sin().ln(),
        Sec => u.sin().atanh(),
        Csc => -u.cos().atanh(),
        Sinh => u.cosh(),
        Cosh => u.sinh(),
        Tanh => u.cosh().ln(),
        Coth => u.sinh().ln(),
        Sech => u.sinh().atan(),
        Csch => -Acoth.of(&u.cosh()),
        Ln => u * f - u,
        Abs if u.is_real() => u * f / 2,
        Sign if u.is_real() => u.abs(),
        Floor if u.is_real() => u * f - f * (f + 1) / 2,
        Asin => u * f + root(-1, u.pow(2)),
        Acos => u * f - root(-1, u.pow(2)),
        Atan => u * f - (1 + u.pow(2)).ln() / 2,
        Acot => u * f + (1 + u.pow(2)).ln() / 2,
        Asec => u * f - root(-1, u.pow(-2)).atanh(),
        Acsc => u * f + root(-1, u.pow(-2)).atanh(),
        Asinh => u * f - root(1, u.pow(2)),
        Acosh => u * f - (u - 1).sqrt() * (u + 1).sqrt(),
        Atanh => u * f + (1 - u.pow(2)).ln() / 2,
        Acoth => u * f + (u.pow(2) - 1).ln() / 2,
        Asech => u * f - ((u.recip() - 1).sqrt() * (u.recip() + 1).sqrt()).atan(),
        Acsch => u * f + Acoth.of(&root(1, u.pow(-2))),
        _ => return None,
    })
}
