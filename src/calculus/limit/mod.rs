//! Limits.

mod check;
mod exceptions;
mod oscillation;

use std::cell::RefCell;
use std::cmp::Ordering::{Equal, Greater, Less};

use super::asymptotic::{Asymptotics, Tendency};
use super::cases::{Case, by_cases};
use crate::budget::{attempt, remaining};
use crate::decide::{Decided, Facts, Stuck, divisors, tidy_value};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind, on_trees};
use exceptions::{open_factors, with_exceptions};
use oscillation::{oscillates, repeats_two_values, steady_value};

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
/// found, comes back as `limit(f,x,point,side)` and is taken again after each substitution. Values of the
/// parameters at which the limit is another get a `cases`.
pub fn limit(f: &Expr, x: &Expr, point: &Expr, side: Side) -> Result<Expr> {
    require_point(x, point)?;
    on_trees([f, x, point], || limit_or_pending(f, x, point, side).checked())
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
    let Some(exact) = f.exact_near(x, point).filter(Expr::commutes) else { return pending };
    let problem = Expr::call(Function::Limit, [exact, x.clone(), point.with_exact_numbers(), (side as i64).into()]);
    match attempt(remaining() / 4, || for_all_parameters(&problem, side)) {
        Ok(Ok(value)) if pending.has_float() => value.in_doubles(),
        Ok(Ok(value)) => value,
        Ok(Err(Error::Unsolved(_))) | Err(_) => pending,
        Ok(Err(error)) => Expr::undefined(error),
    }
}

/// The value of `problem`, an unevaluated limit, if one formula gives it for all but exceptional parameters.
fn for_all_parameters(problem: &Expr, side: Side) -> Result<Expr> {
    let provisos = RefCell::new(Vec::new());
    let solve = |problem: &Expr, facts: &Facts| match problem.as_call(Function::Limit) {
        Some([f, x, point, _]) => Approach { f, x, point, facts }.limit(side, &mut provisos.borrow_mut()),
        _ => Ok(problem.clone().checked()?),
    };
    let depends = || Error::Unsolved("the limit depends on the parameters".into());
    let outcome = match <[_; 1]>::try_from(by_cases(problem, &Facts::default(), &solve)) {
        Ok([Case { conditions, outcome }]) if conditions.is_empty() => outcome,
        _ => return Err(depends()),
    };
    let open = open_factors(problem, &provisos.into_inner());
    let again = |special: &Expr| match special.as_call(Function::Limit) {
        Some([f, x, point, _]) => limit_or_pending(f, x, point, side),
        _ => special.clone(),
    };
    match outcome {
        outcome if open.is_empty() => outcome,
        Ok(value) => Ok(with_exceptions(problem, &value, &open, &again)),
        Err(_) => Err(depends()),
    }
}

/// The limit under `facts`, tidied and checked, for parameters in general position.
pub(crate) fn limit_given(f: &Expr, x: &Expr, point: &Expr, side: Side, facts: &Facts) -> Decided<Expr> {
    Approach { f, x, point, facts }.limit(side, &mut Vec::new())
}

/// The value of `x` that tends to `point` from `side` as `large` grows.
pub(crate) fn approach(point: &Expr, side: Side, large: &Expr) -> Expr {
    match point.infinite_sign() {
        0 => point + if side == Side::Below { -1 } else { 1 } / large,
        sign => sign * large,
    }
}

/// The limit for parameters in general position, neither tidied nor checked. `Both` means from above.
pub(crate) fn one_sided_limit(f: &Expr, x: &Expr, point: &Expr, side: Side, facts: &Facts) -> Decided<Expr> {
    Approach { f, x, point, facts }.expanded_limit(side, &mut Vec::new())
}

/// `f` as `x` tends to `point`. Each method adds to `provisos` what it takes not to vanish.
struct Approach<'a> {
    f: &'a Expr,
    x: &'a Expr,
    point: &'a Expr,
    facts: &'a Facts,
}

impl Approach<'_> {
    fn not_found(&self) -> Stuck {
        Stuck::unsolved(format_args!("the limit of {} at {} = {} is not found", self.f, self.x, self.point))
    }

    fn limit(&self, side: Side, provisos: &mut Vec<Expr>) -> Decided<Expr> {
        let Approach { x, point, .. } = self;
        if side != Side::Both || point.infinite_sign() != 0 {
            return self.checked_limit(side, provisos);
        }
        let (above, below) = (self.checked_limit(Side::Above, provisos)?, self.checked_limit(Side::Below, provisos)?);
        let gap = match (above.has_infinity(), below.has_infinity()) {
            _ if above == below => return Ok(above),
            (false, false) => &above - &below,
            (true, true) => direction_of(&above) - direction_of(&below),
            _ => Expr::ONE,
        };
        if self.facts.vanishes(&gap).is_yes() {
            Ok(above)
        } else if self.facts.is_never_zero(&gap) {
            Err(Error::Undefined(format!("the limit at {x} = {point} is {below} from below and {above} from above"))
                .into())
        } else {
            Err(self.not_found())
        }
    }

    fn checked_limit(&self, side: Side, provisos: &mut Vec<Expr>) -> Decided<Expr> {
        let Approach { f, x, point, facts } = *self;
        if !f.has_infinity() && facts.is_defined(f).is_no() {
            return Err(Error::Undefined(format!("{f} has no value")).into());
        }
        let t = Expr::fresh_symbol(&[f, x, point], Domain::Positive);
        let moved = f.replace(x, &approach(point, side, &t));
        let value = match self.expanded_limit(side, provisos) {
            Err(Stuck::Failed(Error::Unsolved(_))) if !x.is_integer() && repeats_two_values(&moved, &t, facts) => {
                return Err(Stuck::Oscillates(format!("{f} oscillates as {x} tends to {point}")));
            }
            outcome => tidy_value(&outcome?, facts),
        };
        provisos.extend(divisors(&value));
        let parameters: Vec<_> = moved.symbols().into_iter().filter(|symbol| *symbol != t).collect();
        let is_general = |values: &[(Expr, Expr)]| provisos.iter().all(|u| !u.replace_all(values).is_zero());
        let is_refuted = |values: Vec<_>| check::refutes(&moved.replace_all(&values), &t, &value.replace_all(&values));
        if !value.has_infinity() && facts.is_defined(&value).is_no()
            || facts.witness(&parameters, is_general).is_some_and(is_refuted)
        {
            return Err(self.not_found());
        }
        Ok(value)
    }

    fn expanded_limit(&self, side: Side, provisos: &mut Vec<Expr>) -> Decided<Expr> {
        let is_gamma = |function| {
            (Function::Gamma..=Function::PolyGamma).contains(&function)
                || matches!(function, Function::Beta | Function::Binomial)
        };
        let has_gamma = || self.f.calls(is_gamma);
        match self.by_expansion(side, true, provisos) {
            Err(Stuck::Imprecise | Stuck::Failed(_)) if has_gamma() => self.by_expansion(side, false, provisos),
            outcome => outcome,
        }
    }

    fn by_expansion(&self, side: Side, is_brief: bool, provisos: &mut Vec<Expr>) -> Decided<Expr> {
        let Approach { f, x, point, facts } = *self;
        let mut engine = Asymptotics::new(facts, &[f, x, point]);
        engine.is_brief = is_brief;
        let moved = f.replace(x, &approach(point, side, &engine.x));
        let tendency = engine.prepare(&moved).and_then(|prepared| engine.tendency(&prepared));
        provisos.append(&mut engine.provisos);
        let without_limit = |term: &Expr| match oscillates(term, &engine, facts, x.is_integer() && point.has_infinity())
        {
            true => Stuck::Oscillates(format!("{f} oscillates as {x} tends to {point}")),
            false => self.not_found(),
        };
        match tendency {
            Err(Stuck::Sign(question)) if engine.wavers(&question) || question.has(&engine.x) => Err(self.not_found()),
            Err(stuck) => Err(stuck),
            Ok(Tendency::Finite(value) | Tendency::Infinite(value)) if value.has(&engine.unknown) => {
                Err(self.not_found())
            }
            Ok(Tendency::Finite(value)) if engine.wavers(&value) => {
                steady_value(&value, &engine, facts).ok_or_else(|| without_limit(&value))
            }
            Ok(Tendency::Finite(value)) => Ok(value),
            Ok(Tendency::Infinite(direction)) => match facts.sign(&direction) {
                Ok(sign @ (Less | Greater)) => Ok(sign as i64 * Expr::INFINITY),
                _ if engine.wavers(&direction) => Err(without_limit(&(&direction / direction.abs()))),
                Err(stuck @ Stuck::Sign(_)) if !direction.has_imaginary_unit() => Err(stuck),
                Ok(Equal) => Err(self.not_found()),
                Err(_) => self.complex_infinity(&direction),
            },
        }
    }

    fn complex_infinity(&self, direction: &Expr) -> Decided<Expr> {
        let (facts, (re, im)) = (self.facts, self.facts.rectangular(direction)?);
        let unit = match (facts.sign(&re), facts.sign(&im)) {
            (Ok(Equal), Ok(Equal)) => return Err(self.not_found()),
            (Ok(Equal), sign) => sign? as i64 * Expr::I,
            (sign, Ok(Equal)) => (sign? as i64).into(),
            (Err(stuck), Err(_)) if !facts.is_never_zero(direction) => return Err(stuck),
            _ => direction.clone(),
        };
        Ok(unit * Expr::INFINITY)
    }
}

/// The number of modulus 1 in whose direction an infinity lies.
fn direction_of(infinity: &Expr) -> Expr {
    infinity.replace(&Expr::INFINITY, &Expr::ONE).sign()
}
