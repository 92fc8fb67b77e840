//! The operations that a substitution lets go ahead.

use crate::calculus::Side;
use crate::calculus::limit::limit_or_pending;
use crate::decide::{Facts, decided_condition};
use crate::definite::definite;
use crate::expr::{Domain, Expr, Function, Kind};
use crate::integrate::{Options, antiderivative};

/// Carries out an integral, limit or condition whose arguments have changed.
pub(super) fn resume(f: Expr) -> Expr {
    match f.kind() {
        _ if f.is_graph() && (f.shallow().is_err() || !f.has_pending()) => f,
        Kind::Call(Function::Integral, [integrand, x]) => antiderivative(integrand, x, &Options::default()).value,
        Kind::Call(Function::DefiniteIntegral, _) => definite(&f, &Facts::default()),
        Kind::Call(Function::Limit, [g, x, point, side]) => {
            let side = [Side::Below, Side::Above].into_iter().find(|&own| side.as_i64() == Some(own as i64));
            limit_or_pending(g, x, point, side.unwrap_or_default())
        }
        _ => decided_condition(&f).unwrap_or(f),
    }
}

/// The value of `f` as `x` goes to an infinity.
pub(super) fn at_infinity(f: &Expr, x: &Expr, infinity: &Expr) -> Expr {
    f.shallow().map_or_else(Expr::undefined, |f| limit_or_pending(f, x, infinity, Side::Both))
}

/// int(f,x) at a point. Unless that only renames the variable, it becomes an integral from a fixed start, so that
/// differences of values are right.
pub(super) fn antiderivative_at(f: &Expr, x: &Expr, point: &Expr) -> Expr {
    if point.is_symbol() && !f.has(point) {
        return f.replace(x, point).integral(point);
    }
    let start = if f.replace(x, &Expr::ZERO).is_undefined() { Expr::ONE } else { Expr::ZERO };
    let t = if point.has(x) { Expr::fresh_symbol(&[f, point], Domain::Plain) } else { x.clone() };
    if start == *point { Expr::ZERO } else { f.replace(x, &t).integral_between(&t, &start, point) }
}

/// If `f` is a derivative of `from`, the same derivative of `to`.
pub(super) fn replace_in_derivative(f: &Expr, from: &Expr, to: &Expr) -> Option<Expr> {
    let (call, positions) = f.as_call(Function::Derivative)?.split_first()?;
    let mut remaining = positions.to_vec();
    match from.kind() {
        _ if from == call => {}
        Kind::Call(Function::Derivative, [inner, taken @ ..]) if inner == call => {
            for position in taken {
                remaining.remove(remaining.iter().position(|other| other == position)?);
            }
        }
        _ => return None,
    }
    remaining.iter().try_fold(to.clone(), |result, position| {
        let k = usize::try_from(position.as_i64()?).ok()?;
        let argument = call.args().get(k)?;
        if let Kind::Symbol(..) = argument.kind() {
            return Some(result.diff(argument));
        }
        // By the chain rule, through a symbol that moves this argument alone.
        let moves_it_alone = |s: &Expr| call.args().iter().filter(|other| other.has(s)).count() == 1;
        let s = argument.symbols().into_iter().find(moves_it_alone)?;
        Some(result.diff(&s) / argument.diff(&s))
    })
}
