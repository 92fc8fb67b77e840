//! Problems whose answer depends on signs of parameters, solved case by case.

use crate::decide::{Decided, Facts, Stuck};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::expr::Function::{Cases, IsNonzero, IsPositive};
use crate::solve::isolate;

/// How many times one problem may be split in two.
const MAX_SPLITS: u32 = 24;

/// An answer, or the reason for none, where the conditions hold.
#[derive(Clone, PartialEq)]
pub(crate) struct Case {
    pub conditions: Vec<Expr>,
    pub outcome: Result<Expr>,
}

pub(crate) type Solver<'a> = &'a dyn Fn(&Expr, &Facts) -> Decided<Expr>;

/// Solves `problem`, an unevaluated operation, once for each sign of whatever `solve` asks about. The boundaries
/// between cases are left out, except where the answer is found to run across them unchanged.
pub(crate) fn by_cases(problem: &Expr, facts: &Facts, solve: Solver) -> Vec<Case> {
    split(problem, facts, solve, &mut { MAX_SPLITS })
}

fn split(problem: &Expr, facts: &Facts, solve: Solver, splits: &mut u32) -> Vec<Case> {
    let question = match solve(problem, facts) {
        Err(Stuck::Sign(question)) if *splits > 0 && question.symbols().iter().all(|s| problem.has(s)) => question,
        outcome => return vec![Case { conditions: Vec::new(), outcome: outcome.map_err(Error::from) }],
    };
    *splits -= 1;
    let sides = [question.clone(), -&question].map(|side| (facts.with(&side), side));
    let possible = sides.into_iter().filter(|(facts, _)| facts.witness(&[], |_| true).is_some());
    let mut branches: Vec<_> =
        possible.map(|(facts, side)| (IsPositive.of(&side), split(problem, &facts, solve, splits))).collect();
    if let [(_, above), (_, below)] = &branches[..]
        && above == below
    {
        if let [Case { outcome, .. }] = &above[..]
            && holds_on_boundary(problem, facts, solve, &question, outcome, splits)
        {
            return branches.swap_remove(0).1;
        }
        branches.truncate(1);
        branches[0].0 = IsNonzero.of(&question);
    }
    let label = |(condition, cases): (Expr, Vec<Case>)| {
        cases.into_iter().map(move |Case { conditions, outcome }| Case {
            conditions: [vec![condition.clone()], conditions].concat(),
            outcome,
        })
    };
    branches.into_iter().flat_map(label).collect()
}

fn holds_on_boundary(
    problem: &Expr,
    facts: &Facts,
    solve: Solver,
    boundary: &Expr,
    outcome: &Result<Expr>,
    splits: &mut u32,
) -> bool {
    let (Ok(value), Some((symbol, root))) = (outcome, isolate(boundary)) else { return false };
    let (problem, value) = (problem.replace(&symbol, &root), value.replace(&symbol, &root));
    if problem.is_undefined() {
        return true;
    }
    let facts = facts.positive().iter().fold(Facts::default(), |facts, fact| facts.with(&fact.replace(&symbol, &root)));
    let agrees =
        |case: &Case| case.outcome.as_ref().is_ok_and(|own| *own == value || facts.vanishes(&(own - &value)).is_yes());
    !value.is_undefined()
        && matches!(&split(&problem, &facts, solve, splits)[..], [case] if case.conditions.is_empty() && agrees(case))
}

/// `value` where all `conditions` hold, for the first such pair; `otherwise` elsewhere.
pub(crate) fn conditional(pairs: impl IntoIterator<Item = (Expr, Vec<Expr>)>, otherwise: &Expr) -> Expr {
    let pairs = pairs.into_iter().flat_map(|(value, conditions)| [value, Expr::list(conditions)]);
    Expr::call(Cases, pairs.chain([otherwise.clone()]))
}
