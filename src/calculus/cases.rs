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

/// Solves `problem`, an unevaluated operation, once for each sign of whatever `solve` asks about. A boundary
/// between cases is left out unless it and both its sides have finite answers. Then the list [`is_complete`].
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
    let is_whole = branches.len() == 2 && branches.iter().all(|(_, cases)| is_complete(cases));
    let is_even = matches!(&branches[..], [(_, above), (_, below)] if above == below);
    let boundary = (is_whole || is_even).then(|| Boundary::new(problem, facts, &question, solve, splits)).flatten();
    let continues = |cases: &[Case]| boundary.as_ref().is_some_and(|boundary| boundary.continues(cases));
    if is_even {
        if continues(&branches[0].1) {
            return branches.swap_remove(0).1;
        }
        branches.truncate(1);
        branches[0].0 = IsNonzero.of(&question);
    }
    let rest = match branches.iter().position(|(_, cases)| is_whole && continues(cases)) {
        Some(k) => branches.remove(k).1,
        None => boundary
            .and_then(|boundary| boundary.cases)
            .filter(|cases| is_whole && is_complete(cases))
            .unwrap_or_default(),
    };
    let label = |(condition, cases): (Expr, Vec<Case>)| {
        cases.into_iter().map(move |Case { conditions, outcome }| Case {
            conditions: [vec![condition.clone()], conditions].concat(),
            outcome,
        })
    };
    branches.into_iter().flat_map(label).chain(rest).collect()
}

/// Whether all answers are finite, and the last case takes whatever the others leave. The order then matters.
pub(crate) fn is_complete(cases: &[Case]) -> bool {
    cases.last().is_some_and(|last| last.conditions.is_empty())
        && cases.iter().all(|case| case.outcome.as_ref().is_ok_and(|value| !value.has_infinity()))
}

/// A problem where the value whose sign it asked about vanishes.
struct Boundary {
    symbol: Expr,
    root: Expr,
    facts: Facts,
    /// `None` if the problem has no meaning there.
    cases: Option<Vec<Case>>,
}

impl Boundary {
    fn new(problem: &Expr, facts: &Facts, question: &Expr, solve: Solver, splits: &mut u32) -> Option<Boundary> {
        let (symbol, root) = isolate(question)?;
        let facts =
            facts.positive().iter().fold(Facts::default(), |facts, fact| facts.with(&fact.replace(&symbol, &root)));
        let cases =
            problem.replace(&symbol, &root).checked().ok().map(|problem| split(&problem, &facts, solve, splits));
        Some(Boundary { symbol, root, facts, cases })
    }

    /// Whether the answers of a side hold here too. Where the side has none, it leaves this open too.
    fn continues(&self, side: &[Case]) -> bool {
        let mut values = side.iter().filter_map(|case| case.outcome.as_ref().ok()).peekable();
        let Some(cases) = &self.cases else { return values.peek().is_some() };
        let [Case { conditions, outcome: Ok(own) }] = &cases[..] else { return false };
        let agrees = |value: &Expr| {
            let value = value.replace(&self.symbol, &self.root);
            !value.is_undefined() && (*own == value || self.facts.vanishes(&(own - &value)).is_yes())
        };
        conditions.is_empty() && values.peek().is_some() && values.all(agrees)
    }
}

/// `value` where all `conditions` hold, for the first such pair; `otherwise` elsewhere.
pub(crate) fn conditional(pairs: impl IntoIterator<Item = (Expr, Vec<Expr>)>, otherwise: &Expr) -> Expr {
    let pairs = pairs.into_iter().flat_map(|(value, conditions)| [value, Expr::list(conditions)]);
    Expr::call(Cases, pairs.chain([otherwise.clone()]))
}
