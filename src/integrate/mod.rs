//! Antiderivatives: the driver tries the methods, which rest on the algorithms, and finishes the answer.

mod algorithms;
mod driver;
mod finish;
mod methods;

use crate::budget::{attempt, remaining};
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Function, Kind, on_trees};
pub(crate) use driver::DECLARED_RULE_LABEL;
pub use driver::{Context, integrate_batch};
use driver::{Continuity, Integrator};
pub(crate) use finish::{passes_check, prepare, real_at, unwound_part};
pub(crate) use methods::derivative_divides::inner_parts;

/// What to ask of an antiderivative.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Write `ln(abs(u))` for `ln(u)`, so that a real integrand has a real antiderivative.
    pub real: bool,
    /// Accept no special function that the integrand does not hold.
    pub elementary: bool,
    /// How many threads may share the terms of a long sum. The result is the same. Below 2, none is started.
    pub threads: usize,
}

/// How an integration ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The answer is complete, and has passed the check.
    Solved,
    /// No answer was found, and it is proved that no elementary one exists.
    NonElementary,
    /// No method applies.
    NotFound,
    /// The work ran out before an answer was found.
    OutOfBudget,
}

/// The result of [`integrate_with`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Antiderivative {
    /// Unless the outcome is `Solved`, this holds `int(g,x)` for the terms g that are left.
    pub value: Expr,
    /// Why the search ended.
    pub outcome: Outcome,
}

/// An antiderivative of `f` by the symbol `x`, without a constant. What cannot be done comes back as `int(f,x)`.
pub fn integrate(f: &Expr, x: &Expr) -> Result<Expr> {
    integrate_with(f, x, &Options::default()).map(|result| result.value)
}

/// [`integrate`] with options, and with the reason when there is no answer.
pub fn integrate_with(f: &Expr, x: &Expr, options: &Options) -> Result<Antiderivative> {
    run(f, x, &mut Integrator::new(*options))
}

fn run(f: &Expr, x: &Expr, it: &mut Integrator) -> Result<Antiderivative> {
    if !matches!(x.kind(), Kind::Symbol(..) | Kind::Constant(Constant::E | Constant::Pi)) {
        return Err(Error::InvalidArgument(format!("cannot integrate by {x}, which is not a symbol")));
    }
    let f = f.clone().checked()?;
    on_trees([&f], || {
        // A search that fails spends its work on the costliest kinds of arithmetic, so it gets a third of the budget.
        // The rest lets a call that runs out of work still return its unevaluated integral.
        match attempt(remaining() / 3, || entrywise(&f, x, it)) {
            Err(Error::OutOfBudget) => Ok(Antiderivative { value: unevaluated(&f, x), outcome: Outcome::OutOfBudget }),
            result => result,
        }
    })
}

fn unevaluated(f: &Expr, x: &Expr) -> Expr {
    let (constant, varying) = if f.commutes() { f.split_constant_factor(x) } else { (Expr::ONE, f.clone()) };
    constant * varying.integral(x)
}

/// [`integrate_with`] inside a budget.
pub(crate) fn antiderivative(f: &Expr, x: &Expr, options: &Options) -> Antiderivative {
    entrywise(f, x, &mut Integrator::new(*options))
}

/// An antiderivative that keeps atan(k·tan u), whose values at the ends of an interval are simpler, with its jumps.
pub(crate) fn antiderivative_with_jumps(f: &Expr, x: &Expr) -> Antiderivative {
    let mut it = Integrator::new(Options::default());
    it.continuity = Continuity::Ignored;
    entrywise(f, x, &mut it)
}

/// An antiderivative of a piecewise `f` that is proved to be continuous on the whole line but at impulses. So `f` is
/// free of poles.
pub(crate) fn continuous_antiderivative(f: &Expr, x: &Expr, facts: &crate::decide::Facts) -> Option<Expr> {
    let mut it = Integrator::new(Options::default());
    it.continuity = Continuity::Proved;
    it.proved_continuous(f, x, facts)
}

/// Hands the scalar, commuting parts of `f` to the driver.
fn entrywise(f: &Expr, x: &Expr, it: &mut Integrator) -> Antiderivative {
    let mut outcome = Outcome::Solved;
    let mut part = |f: &Expr, x: &Expr| {
        let result = entrywise(f, x, it);
        if outcome == Outcome::Solved {
            outcome = result.outcome;
        }
        result.value
    };
    let value = match f.kind() {
        _ if !x.is_symbol() => {
            let u = Expr::fresh_symbol(&[f, x], crate::expr::Domain::Plain);
            part(&f.replace(x, &u), &u).replace(&u, x)
        }
        Kind::Matrix { .. } | Kind::Call(Function::List, _) => f.map(|entry| part(entry, x)),
        _ if !f.commutes() => {
            let value = f.map_terms(|term| methods::linearity::non_commuting(term, x, &mut part));
            // A proof for one part is none for the whole: its factors may multiply to zero, or cancel other terms.
            return Antiderivative {
                value,
                outcome: if outcome == Outcome::NonElementary { Outcome::NotFound } else { outcome },
            };
        }
        _ => return it.solve(f, x),
    };
    Antiderivative { value, outcome }
}
