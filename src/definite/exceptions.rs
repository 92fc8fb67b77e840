//! The conditions on the parameters under which a value holds.

use super::definite;
use crate::algebra::{Ring, common_measure};
use crate::calculus::cases::{Case, conditional};
use crate::decide::{Facts, divisors};
use crate::error::Error;
use crate::expr::{Expr, Function};
use crate::solve::isolate;

/// The most exceptions that get a value of their own: of integers, and of other parameters, where they are rarely met.
const MAX_INTEGER_EXCEPTIONS: usize = 8;
const MAX_EXCEPTIONS: usize = 1;

/// One expression for all cases. If some are finite, the others are left to the unevaluated integral.
pub(super) fn assemble(problem: &Expr, facts: &Facts, cases: Vec<Case>, notes: &[Expr]) -> Expr {
    if let [Case { conditions, outcome }] = &cases[..]
        && conditions.is_empty()
    {
        return match outcome {
            Ok(value) => with_exceptions(problem, facts, value, notes),
            Err(error @ (Error::Divergent(_) | Error::InvalidArgument(_))) => Expr::undefined(error.clone()),
            Err(_) => problem.clone(),
        };
    }
    let has_finite = cases.iter().any(|case| case.outcome.as_ref().is_ok_and(|value| !value.has_infinity()));
    let listed = cases.into_iter().filter_map(|Case { mut conditions, outcome }| {
        let value = outcome.ok().filter(|value| value.has_infinity() != has_finite)?;
        for k in (0..conditions.len()).rev() {
            let condition = conditions.remove(k);
            if facts.given(&conditions).refine(&condition) != Function::IsPositive.of(&Expr::ONE) {
                conditions.insert(k, condition);
            }
        }
        let facts = facts.given(&conditions);
        for exception in exceptions(problem, &facts, &value, notes) {
            conditions.extend(Some(Function::IsNonzero.of(&exception)).filter(|new| !conditions.contains(new)));
        }
        Some((value, conditions))
    });
    conditional(listed, problem)
}

/// `value` where no exception vanishes. Where one does, the integral is done again.
fn with_exceptions(problem: &Expr, facts: &Facts, value: &Expr, notes: &[Expr]) -> Expr {
    let exceptions = exceptions(problem, facts, value, notes);
    let most = if exceptions.iter().all(Expr::is_integer) { MAX_INTEGER_EXCEPTIONS } else { MAX_EXCEPTIONS };
    let special = |exception: &Expr| {
        let (symbol, root) = root_of(exception).filter(|_| exceptions.len() <= most)?;
        let facts =
            facts.positive().iter().fold(Facts::default(), |known, fact| known.with(&fact.replace(&symbol, &root)));
        definite(&problem.replace(&symbol, &root), &facts).checked().ok()
    };
    // Each case asks that the later exceptions do not vanish, and is reached only if its own does.
    let mut values =
        [value.clone()].into_iter().chain(exceptions.iter().map(|u| special(u).unwrap_or_else(|| problem.clone())));
    let conditions = (0..exceptions.len()).map(|k| exceptions[k..].iter().map(|u| Function::IsNonzero.of(u)).collect());
    let mut pairs: Vec<_> = conditions.zip(&mut values).map(|(conditions, value)| (value, conditions)).collect();
    let last = values.next().unwrap_or_default();
    while pairs.pop_if(|(value, _)| *value == last).is_some() {}
    conditional(pairs, &last)
}

/// A symbol and the value of it that makes `exception` vanish; a whole one for an integer, if there is a choice.
fn root_of(exception: &Expr) -> Option<(Expr, Expr)> {
    let whole = exception.symbols().into_iter().rev().filter(Expr::is_integer).find_map(|symbol| {
        let (slope, offset) = exception.as_linear(&symbol).filter(|(slope, _)| slope.is_constant())?;
        Some((symbol, (-offset / slope).expanded())).filter(|(_, root)| root.is_integer())
    });
    whole.or_else(|| isolate(exception))
}

/// Whether an irreducible polynomial in integers has no zero, by its remainders or for want of a rational root.
fn misses_integers(divisor: &Expr) -> bool {
    let weights = divisor
        .terms()
        .iter()
        .filter(|term| !term.is_constant())
        .map(|term| Expr::from(term.split_coefficient().0.clone()));
    let is_curved = matches!(&divisor.symbols()[..], [only] if divisor.as_linear(only).is_none() && Ring::new(only).polynomial(divisor).is_some());
    divisor.is_integer()
        && divisor.is_sum()
        && (is_curved || common_measure(weights).is_some_and(|step| !step.abs().is_one()))
}

/// The factors that may vanish while the integral still has a meaning: those of the divisors of
/// `value`, and those of `notes` that hold an integer, as sin(nπ)/n has become 0.
fn exceptions(problem: &Expr, facts: &Facts, value: &Expr, notes: &[Expr]) -> Vec<Expr> {
    if value.calls(|function| function >= Function::Derivative) {
        return Vec::new();
    }
    let (given, mut own) = (singular_factors(problem), singular_factors(value));
    // The variable of a sum over roots means nothing outside it.
    own.retain(|divisor| divisor.symbols().iter().all(|symbol| value.has(symbol)));
    let is_hidden = |divisor: &Expr| {
        divisor.symbols().iter().any(Expr::is_integer) && divisor.symbols().iter().all(|symbol| problem.has(symbol))
    };
    own.extend(notes.iter().flat_map(singular_factors).filter(is_hidden));
    own.sort();
    own.dedup();
    own.retain(|divisor| {
        !given.contains(divisor)
            && divisor.as_call(Function::Gamma).is_none()
            && !misses_integers(divisor)
            && !facts.is_never_zero(divisor)
    });
    own
}

/// The irreducible factors of the divisors of `f` that are not constant.
fn singular_factors(f: &Expr) -> Vec<Expr> {
    let factors = |divisor: Expr| {
        let mut ring = Ring::default().without_relations();
        let fraction = ring.fraction(&divisor.with_exact_numbers());
        ring.numerator_factors(&fraction)
    };
    let all = divisors(f).into_iter().filter(|divisor| !divisor.is_constant()).flat_map(factors);
    all.filter(|u| !u.is_constant()).map(|u| if u.looks_negative() { -u } else { u }).collect()
}
