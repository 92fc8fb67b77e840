//! Limits.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::asymptotic::{Asymptotics, Tendency};
use super::cases::{Case, by_cases};
use crate::budget::{attempt, guarded, remaining};
use crate::decide::{Decided, Facts, Stuck, tidy_value};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind};
use crate::numeric::{Region, Verdict, compare};

/// From where a point is approached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// From smaller values.
    Below = -1,
    /// From either side; the two limits have to agree.
    #[default]
    Both = 0,
    /// From larger values.
    Above = 1,
}

/// The limit of `f` as the symbol `x` tends to `point`, which may be `Inf` or `-Inf`.
///
/// A limit that does not exist is [`Error::Undefined`]. One that depends on the sign of a parameter, or that is not
/// found, comes back as `limit(f,x,point,side)` and is taken again after each substitution.
pub fn limit(f: &Expr, x: &Expr, point: &Expr, side: Side) -> Result<Expr> {
    require_point(x, point)?;
    guarded(|| limit_or_pending(f, x, point, side).checked())
}

/// Fails unless `x` is a symbol that can tend to `point`.
pub(super) fn require_point(x: &Expr, point: &Expr) -> Result<()> {
    require_symbol(x)?;
    if point.clone().checked()?.has(x) {
        return Err(Error::InvalidArgument(format!("the point {point} depends on {x}")));
    }
    Ok(())
}

pub(crate) fn require_symbol(x: &Expr) -> Result<()> {
    if x.is_symbol() { Ok(()) } else { Err(Error::InvalidArgument(format!("{x} is not a symbol"))) }
}

/// [`limit`] inside a budget. The result is undefined if there is no limit.
pub(crate) fn limit_or_pending(f: &Expr, x: &Expr, point: &Expr, side: Side) -> Expr {
    if !f.has(x) {
        return f.clone();
    }
    if matches!(f.kind(), Kind::Matrix { .. } | Kind::Call(Function::List | Function::Equation, _)) {
        return f.map(|entry| limit_or_pending(entry, x, point, side));
    }
    let side = if point.infinite_sign() == 0 { side } else { Side::Both };
    let pending = Expr::call(Function::Limit, [f.clone(), x.clone(), point.clone(), (side as i64).into()]);
    let solve = |problem: &Expr, facts: &Facts| {
        let [f, x, point, _] = problem.args() else { return Ok(problem.clone().checked()?) };
        limit_given(&f.with_exact_numbers(), x, &point.with_exact_numbers(), side, facts)
    };
    match attempt(remaining() / 4, || by_cases(&pending, &Facts::default(), &solve)).as_deref() {
        Ok([Case { conditions, outcome }]) if conditions.is_empty() && f.commutes() => match outcome {
            Ok(value) if pending.has_float() => value.in_doubles(),
            Ok(value) => value.clone(),
            Err(Error::Unsolved(_)) => pending,
            Err(error) => Expr::undefined(error.clone()),
        },
        _ => pending,
    }
}

/// The limit under `facts`.
pub(crate) fn limit_given(f: &Expr, x: &Expr, point: &Expr, side: Side, facts: &Facts) -> Decided<Expr> {
    let from = |side| one_sided_limit(f, x, point, side, facts).map(|value| tidy_value(&value, facts));
    if side != Side::Both || point.infinite_sign() != 0 {
        return from(side);
    }
    let (above, below) = (from(Side::Above)?, from(Side::Below)?);
    if above == below || !above.has_infinity() && !below.has_infinity() && facts.vanishes(&(&above - &below)).is_yes() {
        return Ok(above);
    }
    Err(Error::Undefined(format!("the limit at {x} = {point} is {below} from below and {above} from above")).into())
}

/// The value of `x` that tends to `point` from `side` as `large` grows.
pub(crate) fn approach(point: &Expr, side: Side, large: &Expr) -> Expr {
    match point.infinite_sign() {
        0 => point + if side == Side::Below { -1 } else { 1 } / large,
        sign => sign * large,
    }
}

/// The limit, not tidied. `Both` means from above.
pub(crate) fn one_sided_limit(f: &Expr, x: &Expr, point: &Expr, side: Side, facts: &Facts) -> Decided<Expr> {
    let mut engine = Asymptotics::new(facts, &[f, x, point]);
    let moved = f.replace(x, &approach(point, side, &engine.x));
    let tendency = engine.prepare(&moved).and_then(|prepared| engine.tendency(&prepared));
    let oscillates = || Stuck::Oscillates(format!("{f} oscillates as {x} tends to {point}"));
    let not_found = || Stuck::unsolved(format_args!("the limit of {f} at {x} = {point} is not found"));
    let samples = |value: &Expr| -> Vec<Expr> {
        (1..12).map(|k| value.replace(&engine.frozen, &Expr::ratio(97 * k * k + 300, 71))).collect()
    };
    match tendency {
        Err(Stuck::Sign(question)) if engine.wavers(&question) || question.has(&engine.x) => Err(not_found()),
        Ok(Tendency::Finite(value) | Tendency::Infinite(value)) if value.has(&engine.unknown) => Err(not_found()),
        Ok(Tendency::Finite(value)) if value.has(&engine.frozen) => {
            let fixed = value.replace(&engine.frozen, &Expr::ONE);
            match compare(&value, &fixed, Region::Everywhere).verdict {
                // Sampling can miss the few phases at which a kink makes a difference.
                Verdict::Agrees if value.calls(|function| matches!(function, Function::Abs | Function::Sign)) => {
                    Err(not_found())
                }
                Verdict::Agrees => Ok(value.replace(&engine.frozen, &Expr::ZERO).checked().unwrap_or(fixed)),
                Verdict::Differs if value.symbols().len() == 1 => Err(oscillates()),
                _ => Err(not_found()),
            }
        }
        Ok(Tendency::Finite(value)) => Ok(value),
        Ok(Tendency::Infinite(direction)) => match facts.sign(&direction) {
            Ok(sign @ (Less | Greater)) => Ok(sign as i64 * Expr::INFINITY),
            _ if direction.has(&engine.frozen) => {
                let signs: Vec<_> = samples(&direction).iter().map(|value| facts.sign(value).ok()).collect();
                Err(if signs.contains(&Some(Less)) && signs.contains(&Some(Greater)) {
                    oscillates()
                } else {
                    not_found()
                })
            }
            Err(stuck @ Stuck::Sign(_)) if !direction.has_imaginary_unit() => Err(stuck),
            Ok(Equal) => Err(not_found()),
            Err(_) => {
                let (re, im) = facts.rectangular(&direction)?;
                Ok(if facts.vanishes(&re).is_yes() { facts.sign(&im)? as i64 * Expr::I } else { direction }
                    * Expr::INFINITY)
            }
        },
        Err(stuck) => Err(stuck),
    }
}
