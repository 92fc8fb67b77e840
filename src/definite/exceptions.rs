//! The conditions on the parameters under which a value holds.

use super::definite;
use crate::algebra::{Ring, common_measure};
use crate::budget::attempt;
use crate::calculus::cases::{Case, conditional, is_complete};
use crate::decide::{Facts, divisors, vanishing_factors};
use crate::error::Error;
use crate::expr::{Expr, Function, Kind};
use crate::solve::{isolate, roots};

/// The most exceptions that get a value of their own: of integers, and of other parameters, where they are rarely met.
const MAX_INTEGER_EXCEPTIONS: usize = 8;
const MAX_EXCEPTIONS: usize = 1;
/// The most cancelled divisors at which the integral is done again, to see whether they need a condition.
const MAX_HIDDEN: usize = 3;
/// How many gaps between the poles of Γ are tried as the range of its argument.
const GAPS: i64 = 3;
const ROOT_WORK: u64 = 100_000;

/// One expression for all cases. If some are finite, the others are left to the unevaluated integral.
pub(super) fn assemble(problem: &Expr, facts: &Facts, cases: Vec<Case>, notes: &[Expr]) -> Expr {
    if let [Case { conditions, outcome }] = &cases[..]
        && conditions.is_empty()
    {
        return match outcome {
            Ok(value) => with_exceptions(problem, facts, value, notes),
            // For some values of the parameters it may converge after all.
            Err(Error::Divergent(_)) if !exceptions(problem, facts, &Expr::INFINITY, notes).is_empty() => {
                problem.clone()
            }
            Err(error @ (Error::Divergent(_) | Error::InvalidArgument(_))) => Expr::undefined(error.clone()),
            Err(_) => problem.clone(),
        };
    }
    if is_complete(&cases) {
        let mut pairs: Vec<(Expr, Vec<Expr>)> = (cases.into_iter())
            .filter_map(|Case { conditions, outcome }| {
                Some((with_exceptions(problem, &facts.given(&conditions), &outcome.ok()?, notes), conditions))
            })
            .collect();
        let last = pairs.pop().unwrap_or_default().0;
        return conditional(pairs, &last);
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
        for exception in [exceptions(problem, &facts, &value, notes), rows_of_poles(problem, &facts, &value)].concat() {
            conditions.extend(Some(Function::IsNonzero.of(&exception)).filter(|new| !conditions.contains(new)));
        }
        Some((value, conditions))
    });
    conditional(listed, problem)
}

/// `value` where no exception vanishes. Where one does, the integral is done again.
fn with_exceptions(problem: &Expr, facts: &Facts, value: &Expr, notes: &[Expr]) -> Expr {
    let factors = exceptions(problem, facts, value, notes);
    let most = if factors.iter().all(Expr::is_integer) { MAX_INTEGER_EXCEPTIONS } else { MAX_EXCEPTIONS };
    let special = |exception: &Expr| {
        let is_done_again = factors.len() <= most && factors.contains(exception);
        is_done_again.then(|| where_zero(problem, facts, exception)?.0.checked().ok())?
    };
    let exceptions = [factors.clone(), rows_of_poles(problem, facts, value)].concat();
    // Each case asks that the later exceptions do not vanish, and is reached only if its own does.
    let mut values =
        [value.clone()].into_iter().chain(exceptions.iter().map(|u| special(u).unwrap_or_else(|| problem.clone())));
    let conditions = (0..exceptions.len()).map(|k| exceptions[k..].iter().map(|u| Function::IsNonzero.of(u)).collect());
    let mut pairs: Vec<_> = conditions.zip(&mut values).map(|(conditions, value)| (value, conditions)).collect();
    let last = values.next().unwrap_or_default();
    while pairs.pop_if(|(value, _)| *value == last).is_some() {}
    conditional(pairs, &last)
}

/// The integral where `exception` vanishes, and the substitution that makes it so.
fn where_zero(problem: &Expr, facts: &Facts, exception: &Expr) -> Option<(Expr, (Expr, Expr))> {
    let (symbol, root) = root_of(exception, facts)?;
    let facts = facts.positive().iter().fold(Facts::default(), |known, fact| known.with(&fact.replace(&symbol, &root)));
    Some((definite(&problem.replace(&symbol, &root), &facts), (symbol, root)))
}

/// A symbol and the value of it that makes `exception` vanish; a whole one for an integer, if there is a choice.
fn root_of(exception: &Expr, facts: &Facts) -> Option<(Expr, Expr)> {
    let whole = exception.symbols().into_iter().rev().filter(Expr::is_integer).find_map(|symbol| {
        let (slope, offset) = exception.as_linear(&symbol).filter(|(slope, _)| slope.is_constant())?;
        Some((symbol, (-offset / slope).expanded())).filter(|(_, root)| root.is_integer())
    });
    let only_root = |symbol: Expr| {
        let mut all = attempt(ROOT_WORK, || roots(exception, &symbol).all()).ok()??;
        all.dedup();
        // With a factor that may vanish, the symbol could be anything.
        let is_determined = exception.symbols().len() == 1
            || exception.as_linear(&symbol).is_some_and(|(slope, _)| facts.is_never_zero(&slope));
        let [root] = <[Expr; 1]>::try_from(all).ok()?;
        (is_determined && facts.is_real(&root)).then_some((symbol, root))
    };
    whole.or_else(|| isolate(exception)).or_else(|| exception.symbols().into_iter().find_map(only_root))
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

/// The divisors of `value`, less those of arctangents of real values, which have no poles.
pub(super) fn real_divisors(value: &Expr, facts: &Facts) -> Vec<Expr> {
    divisors(&value.rewrite(&mut |part| Some(part.as_call(Function::Atan)?[0].clone()).filter(|u| facts.is_real(u))))
}

/// 1/Γ(u) for each u of `value` that may be 0, -1, -2, ... and then makes a pole which `problem` does not have.
fn rows_of_poles(problem: &Expr, facts: &Facts, value: &Expr) -> Vec<Expr> {
    let given = arguments_with_poles(problem);
    let is_between = |u: &Expr, k: i64| facts.shows_positive(&(u + k + 1)) && facts.shows_positive(&(-u - k));
    let may_be_pole = |u: &Expr| {
        !u.is_constant()
            && !given.contains(u)
            && u.symbols().iter().all(|symbol| problem.has(symbol))
            && !facts.shows_positive(u)
            && !(u - Expr::HALF).is_integer()
            && !(0..GAPS).any(|k| is_between(u, k))
    };
    let all = if value.calls(Function::is_pending) { Vec::new() } else { arguments_with_poles(value) };
    all.into_iter().filter(may_be_pole).map(|u| u.reciprocal_gamma()).collect()
}

/// The arguments at whose values 0, -1, -2, ... a function in `f` has poles, outside of its `cases`.
fn arguments_with_poles(f: &Expr) -> Vec<Expr> {
    use Function::{AppellF1, Beta, Cases, Gamma, Hyp1F1, Hyp2F1, HypPFQ, LogGamma, PolyGamma};
    let mut found = Vec::new();
    f.rewrite_outermost(&mut |part| {
        match part.kind() {
            Kind::Call(Cases, _) => return Some(part.clone()),
            Kind::Power(base, n) if n.is_negative() && base.as_call(Gamma).is_some() => return Some(part.clone()),
            Kind::Call(Gamma | LogGamma | PolyGamma, [.., u])
            | Kind::Call(Hyp1F1 | Hyp2F1, [.., u, _])
            | Kind::Call(AppellF1, [.., u, _, _]) => found.push(u.clone()),
            Kind::Call(Beta, both) => found.extend_from_slice(both),
            Kind::Call(HypPFQ, [_, lower, _]) => found.extend_from_slice(lower.args()),
            _ => {}
        }
        None
    });
    found.sort();
    found.dedup();
    found
}

/// Whether a + b·cos θ or a + b·sin θ has no zero, as |a| > |b|.
fn misses_real_angles(divisor: &Expr, facts: &Facts) -> bool {
    let is_wave =
        |part: &Expr| matches!(part.as_unary(), Some((Function::Sin | Function::Cos, angle)) if angle.is_real());
    let extremes = |wave: &Expr| {
        [1, -1].map(|end| facts.sign(&divisor.replace(wave, &end.into())).ok().filter(|sign| sign.is_ne()))
    };
    let misses =
        |wave: &Expr| divisor.as_linear(wave).is_some() && matches!(extremes(wave), [Some(a), Some(b)] if a == b);
    divisor.any(&mut |part| is_wave(part) && !part.is_constant() && misses(part))
}

/// The factors that may vanish while the integral still has a meaning: those of the divisors of `value`, and those of
/// `notes` at which it is not continuous. That can happen to an integer, as in sin(nπ)/n, and to an improper integral.
fn exceptions(problem: &Expr, facts: &Facts, value: &Expr, notes: &[Expr]) -> Vec<Expr> {
    if value.calls(Function::is_pending) {
        return Vec::new();
    }
    let given = vanishing_factors(&divisors(problem));
    let may_vanish = |factor: &Expr| {
        // The variable of a sum over roots means nothing outside it.
        factor.symbols().iter().all(|symbol| problem.has(symbol))
            && !given.contains(factor)
            && !misses_integers(factor)
            && !facts.is_never_zero(factor)
            && !misses_real_angles(factor, facts)
    };
    let [mut all, mut hidden] = [&real_divisors(value, facts), notes].map(vanishing_factors);
    all.retain(may_vanish);
    let is_improper =
        problem.has_infinity() || divisors(&problem.args()[0]).iter().any(|divisor| divisor.has(&problem.args()[1]));
    let has_integer = |factor: &Expr| factor.symbols().iter().any(Expr::is_integer);
    hidden.retain(|factor| (is_improper || has_integer(factor)) && !all.contains(factor) && may_vanish(factor));
    let is_continuous = |factor: &Expr| {
        where_zero(problem, facts, factor).is_some_and(|(special, (symbol, root))| {
            let general = value.replace(&symbol, &root);
            general == special
                || !special.is_undefined()
                    && !general.is_undefined()
                    && !special.calls(|function| function >= Function::Derivative)
                    && facts.vanishes(&(general - special)).is_yes()
        })
    };
    let is_worth_trying = hidden.len() <= MAX_HIDDEN;
    all.extend(hidden.into_iter().filter(|factor| has_integer(factor) || !is_worth_trying || !is_continuous(factor)));
    all.sort();
    all
}
