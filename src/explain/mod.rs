//! Integrals worked as a first-year textbook works them.
//!
//! The integrator's algorithms reach an answer by steps that teach nothing, so a [`teacher`] searches again with a
//! student's rules. Where those do not suffice, the integrator's own record is shown.

mod definite;
mod parts;
mod radicals;
mod rational;
mod substitution;
mod table;
mod teacher;
mod trigonometric;

use crate::calculus::Step;
use crate::error::Result;
use crate::expr::{Expr, on_trees};
use crate::integrate::{Context, DECLARED_RULE_LABEL, Options};
pub use definite::explain_definite;

/// The steps to the antiderivative that [`integrate`](crate::integrate) gives: those of a textbook where its rules
/// suffice, and otherwise the integrator's own.
pub fn explain(f: &Expr, x: &Expr) -> Result<Step> {
    Context::default().explain(f, x)
}

impl Context {
    /// [`explain`] that tries the declared rules first.
    pub fn explain(&self, f: &Expr, x: &Expr) -> Result<Step> {
        self.explain_with(f, x, &Options::default())
    }

    /// [`Context::explain`] with options.
    pub fn explain_with(&self, f: &Expr, x: &Expr, options: &Options) -> Result<Step> {
        let recorded = self.recorded_steps(f, x, options)?;
        on_trees([], || {
            let Step { operand, result, .. } = &recorded;
            let is_elementary = !result.has_pending() && !result.calls(|function| function.is_special());
            let taught =
                (is_elementary && !uses_declared_rule(&recorded)).then(|| teacher::teach(operand, x, options.real));
            Ok(match taught.flatten() {
                Some(taught) => Step { operand: operand.clone(), ..taught.ending_in(result) },
                None => recorded,
            })
        })
    }
}

fn uses_declared_rule(step: &Step) -> bool {
    step.method == DECLARED_RULE_LABEL || step.steps.iter().any(uses_declared_rule)
}
