//! The conditions on the parameters under which a value holds.

use super::definite;
use crate::algebra::Ring;
use crate::calculus::cases::{Case, conditional};
use crate::decide::Facts;
use crate::error::Error;
use crate::expr::{Expr, Function};
use crate::solve::isolate;

/// One expression for all cases. If some are finite, the others are left to the unevaluated integral.
pub(super) fn assemble(problem: &Expr, facts: &Facts, cases: Vec<Case>) -> Expr {
    if let [Case { conditions, outcome }] = &cases[..]
        && conditions.is_empty()
    {
        return match outcome {
            Ok(value) => with_exceptions(problem, facts, value),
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
        for exception in exceptions(problem, &facts, &value) {
            conditions.extend(Some(Function::IsNonzero.of(&exception)).filter(|new| !conditions.contains(new)));
        }
        Some((value, conditions))
    });
    conditional(listed, problem)
}

/// `value` where its denominators do not vanish. Where its only one does, the integral is done again.
fn with_exceptions(problem: &Expr, facts: &Facts, value: &Expr) -> Expr {
    let exceptions = exceptions(problem, facts, value);
    let special = match &exceptions[..] {
        [only] => isolate(only).map(|(symbol, root)| definite(&problem.replace(&symbol, &root), facts)),
        _ => None,
    };
    let conditions = exceptions.iter().map(|exception| Function::IsNonzero.of(exception)).collect();
    conditional(
        [(value.clone(), conditions)],
        special.as_ref().filter(|special| !special.is_undefined()).unwrap_or(problem),
    )
}

/// The factors of denominators of `value` that may vanish while the integral still has a meaning.
fn exceptions(problem: &Expr, facts: &Facts, value: &Expr) -> Vec<Expr> {
    if value.is_constant() || value.calls(|function| function >= Function::Derivative) {
        return Vec::new();
    }
    let divisors = |whole: &Expr| {
        let mut found = whole.gather(|part| match part.as_power() {
            (base, n) if n.is_negative() && !base.is_constant() && *base != Expr::E => {
                let mut ring = Ring::default().without_relations();
                let fraction = ring.fraction(&base.with_exact_numbers());
                ring.numerator_factors(&fraction).into_iter().map(|u| if u.looks_negative() { -u } else { u }).collect()
            }
            _ => Vec::new(),
        });
        found.sort();
        found.dedup();
        found
    };
    let given = divisors(problem);
    let mut own = divisors(value);
    // The variable of a sum over roots means nothing outside it.
    own.retain(|divisor| divisor.symbols().iter().all(|symbol| value.has(symbol)));
    own.retain(|divisor| {
        !given.contains(divisor) && divisor.as_call(Function::Gamma).is_none() && !facts.shows_nonzero(divisor)
    });
    own
}
