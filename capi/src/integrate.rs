//! Integrals.

use std::mem::MaybeUninit;

use symintegration::{Antiderivative, Expr, Options, Outcome, integrate, integrate_batch, integrate_with};

use crate::arguments::{array_mut, expr, items, options, required};
use crate::boundary::{Fallible, deliver, shielded, si_result, unbudgeted};
use crate::budget::thread_budget;
use crate::handle::{produce, si_expr};

/// What to ask of an antiderivative: an options struct.
#[repr(C)]
#[derive(Default)]
pub struct si_integrate_options {
    pub size: u32,
    /// Not 0: write `ln(abs(u))` for `ln(u)`, so that a real integrand has a real antiderivative.
    pub real: u32,
    /// Not 0: accept no special function that the integrand does not hold.
    pub elementary: u32,
    /// How many threads may share a long sum or a batch. The results are the same. Below 2, none is started.
    pub threads: u32,
}

impl From<si_integrate_options> for Options {
    fn from(given: si_integrate_options) -> Options {
        let mut options = Options::default();
        (options.real, options.elementary) = (given.real != 0, given.elementary != 0);
        options.threads = given.threads as usize;
        options
    }
}

/// How an integration ended.
#[repr(i32)]
pub enum si_outcome_t {
    SI_OUTCOME_SOLVED = 0,
    /// No answer was found, and it is proved that no elementary one exists.
    SI_OUTCOME_NON_ELEMENTARY = 1,
    SI_OUTCOME_NOT_FOUND = 2,
    SI_OUTCOME_OUT_OF_BUDGET = 3,
}

impl From<Outcome> for si_outcome_t {
    fn from(outcome: Outcome) -> si_outcome_t {
        match outcome {
            Outcome::Solved => si_outcome_t::SI_OUTCOME_SOLVED,
            Outcome::NonElementary => si_outcome_t::SI_OUTCOME_NON_ELEMENTARY,
            Outcome::OutOfBudget => si_outcome_t::SI_OUTCOME_OUT_OF_BUDGET,
            _ => si_outcome_t::SI_OUTCOME_NOT_FOUND,
        }
    }
}

/// The handle of the value. The outcome is written once nothing can fail.
pub(crate) fn report(found: Antiderivative, outcome: Option<&mut MaybeUninit<si_outcome_t>>) -> Fallible<Box<si_expr>> {
    let value = si_expr::new(found.value)?;
    outcome.map(|outcome| outcome.write(found.outcome.into()));
    Ok(value)
}

/// An antiderivative, checked by differentiation. What cannot be integrated comes back as `int(f,x)`.
#[unsafe(no_mangle)]
pub extern "C" fn si_integrate(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(integrate(expr(f)?, expr(x)?)?))
}

/// si_integrate with options, and with the reason when there is no answer. `outcome` is optional.
///
/// # Safety
/// `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_integrate_with(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    how: *const si_integrate_options,
    outcome: Option<&mut MaybeUninit<si_outcome_t>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    // SAFETY: the caller's promise.
    deliver(out, || report(integrate_with(expr(f)?, expr(x)?, &unsafe { options(how)? }.into())?, outcome))
}

/// The list of the antiderivatives of a list of integrands. Each gets the thread's whole work and memory; its deadline and
/// cancel flag hold for the batch, which fails if any integrand does. `outcomes` is optional.
///
/// # Safety
/// `how` has as many bytes as its `size` says, and `outcomes` has room for one for each integrand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_integrate_batch(
    integrands: Option<&si_expr>,
    x: Option<&si_expr>,
    how: *const si_integrate_options,
    outcomes: *mut MaybeUninit<si_outcome_t>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    let body = || {
        // SAFETY: the caller's promise.
        let (how, out) = (unsafe { options(how)? }, required(out)?);
        let results = integrate_batch(items(integrands)?, expr(x)?, &how.into(), &thread_budget());
        let results: Vec<_> = results.into_iter().collect::<Result<_, _>>()?;
        out.write(si_expr::new(Expr::list(results.iter().map(|result| result.value.clone())))?);
        // SAFETY: the caller's promise.
        let outcomes = unsafe { array_mut(outcomes, results.len() as u64) }.unwrap_or_default();
        outcomes.iter_mut().zip(results).for_each(|(slot, result)| _ = slot.write(result.outcome.into()));
        Ok(())
    };
    shielded(|| unbudgeted(body))
}
