//! The record of how an answer was found. Every function here is free while nothing is recorded.

use super::Integrator;
use crate::calculus::{Operation, Step};
use crate::error::Result;
use crate::expr::{Expr, Function, on_trees};
use crate::integrate::finish::tidy;
use crate::integrate::{Outcome, run};

/// What the method now running has recorded so far.
#[derive(Default)]
pub(crate) struct Record {
    choices: Vec<(Expr, Expr)>,
    after: Option<Expr>,
    steps: Vec<Step>,
}

/// The steps by which the integrator finds its answer, without the attempts that it abandons.
pub(super) fn recorded(f: &Expr, x: &Expr, mut it: Integrator) -> Result<Step> {
    on_trees([f, x], || {
        it.record = Some(Record::default());
        let answer = run(f, x, &mut it)?;
        let mut steps = it.record.unwrap_or_default().steps;
        steps.iter_mut().for_each(present);
        let method = match answer.outcome {
            Outcome::Solved if f.has(x) => "part by part",
            Outcome::Solved => "constant",
            Outcome::NonElementary => "no elementary antiderivative exists",
            Outcome::NotFound => "not found",
            Outcome::OutOfBudget => "out of budget",
        };
        let whole = Step::new(Operation::Integral, method, f, x, &answer.value);
        Ok(match &steps[..] {
            [only] if answer.outcome == Outcome::Solved && only.operand.is_sum() == f.is_sum() && f.commutes() => {
                let after = if only.steps.is_empty() { &answer.value } else { &only.after };
                Step {
                    method: only.method,
                    choices: only.choices.clone(),
                    after: after.clone(),
                    steps: only.steps.clone(),
                    ..whole
                }
            }
            _ => Step { steps, ..whole },
        })
    })
}

/// Tidies the results, and shows an unspecified branch as the principal one: each equation holds for any branch.
fn present(step: &mut Step) {
    let principal =
        |value: &Expr| value.rewrite(&mut |part| part.as_call(Function::Branch).map(|args| args[0].pow(&args[1])));
    let is_final = step.after == step.result;
    (step.operand, step.result) = (principal(&step.operand), tidy(&principal(&step.result), &step.variable, false));
    step.after = if is_final { step.result.clone() } else { principal(&step.after) };
    step.choices.iter_mut().for_each(|(name, value)| (*name, *value) = (principal(name), principal(value)));
    step.steps.iter_mut().for_each(present);
}

impl Integrator {
    pub(crate) fn is_recording(&self) -> bool {
        self.record.is_some()
    }

    /// Records the choices of an integration by parts with ∫dv = v, and what it leads to.
    pub(crate) fn choose_parts(&mut self, u: &Expr, dv: &Expr, v: &Expr, x: &Expr) {
        self.choose(|| (Expr::symbol("u"), u.clone()));
        self.choose(|| (Expr::symbol("dv"), dv.clone()));
        self.reduces_to(|| u * v - (v * u.diff(x)).integral(x));
    }

    /// Records a choice, such as a substitution.
    pub(crate) fn choose(&mut self, equation: impl FnOnce() -> (Expr, Expr)) {
        if let Some(record) = &mut self.record {
            record.choices.push(equation());
        }
    }

    /// Records what the method turns the integral into.
    pub(crate) fn reduces_to(&mut self, after: impl FnOnce() -> Expr) {
        if let Some(record) = &mut self.record {
            record.after = Some(after());
        }
    }

    /// Records a step that the method took by itself, without handing an integral back.
    pub(crate) fn took(&mut self, step: impl FnOnce() -> Step) {
        if let Some(record) = &mut self.record {
            record.steps.push(step());
        }
    }

    /// Runs `attempt` with a record of its own, which counts only once it is [adopted](Integrator::adopt).
    pub(crate) fn aside<T>(&mut self, attempt: impl FnOnce(&mut Integrator) -> T) -> (T, Option<Record>) {
        let outer = self.record.as_mut().map(std::mem::take);
        let outcome = attempt(self);
        (outcome, std::mem::replace(&mut self.record, outer))
    }

    pub(crate) fn adopt(&mut self, own: Option<Record>) {
        if let (Some(record), Some(mut own)) = (&mut self.record, own) {
            record.choices.append(&mut own.choices);
            record.steps.append(&mut own.steps);
            record.after = own.after.or(record.after.take());
        }
    }

    /// Runs `attempt`, and forgets what it recorded if it fails.
    pub(crate) fn tentatively<T>(&mut self, attempt: impl FnOnce(&mut Integrator) -> Option<T>) -> Option<T> {
        let (outcome, own) = self.aside(attempt);
        self.adopt(own.filter(|_| outcome.is_some()));
        outcome
    }

    /// Runs a method, and records it as one step if it succeeds.
    pub(crate) fn step(
        &mut self,
        method: &'static str,
        f: &Expr,
        x: &Expr,
        run: impl FnOnce(&mut Integrator) -> Option<Expr>,
    ) -> Option<Expr> {
        if !self.is_recording() {
            return run(self);
        }
        let (result, own) = self.aside(run);
        if let (Some(result), Some(Record { choices, after, steps })) = (&result, own) {
            let step = Step::new(Operation::Integral, method, f, x, result);
            let only = steps.first().filter(|only| steps.len() == 1 && only.result == *result);
            let after = after.or_else(|| only.map(|only| only.operand.integral(&only.variable)));
            self.took(|| Step { choices, after: after.unwrap_or_else(|| result.clone()), steps, ..step });
        }
        result
    }
}
