//! Integration on several threads, with the results of one. Threads start only here, and end before the call returns.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use super::Integrator;
use crate::budget::{Budget, charge, remaining};
use crate::error::Result;
use crate::expr::Expr;
use crate::host::{Instant, on_threads};
use crate::integrate::methods::Run;
use crate::integrate::{Antiderivative, Options, integrate_with};

/// Starting a thread takes about as long as integrating a few terms.
const FEWEST_SHARED: usize = 8;
/// The largest integrand that a thread copies for itself.
const MAX_COPIED: u32 = 2000;

/// Integrates each integrand, on up to `options.threads` threads.
///
/// Each gets the whole work and memory of `budget`, so its result is that of [`integrate_with`] under it. The time and the cancel
/// flag hold for the batch as a whole.
pub fn integrate_batch(
    integrands: &[Expr],
    x: &Expr,
    options: &Options,
    budget: &Budget,
) -> Vec<Result<Antiderivative>> {
    let (start, serial) = (Instant::now(), Options { threads: 0, ..*options });
    // The message spells out `x`, which may be long.
    if !x.is_symbol()
        && let Err(error) = budget.apart(|| integrate_with(&Expr::ZERO, x, &serial))
    {
        return integrands.iter().map(|_| Err(error.clone())).collect();
    }
    share_out(integrands, options.threads, |f| {
        since(start, budget).apart(|| {
            let (f, x) = unshared(f.shallow()?, x.shallow()?);
            integrate_with(&f, &x, &serial)
        })
    })
}

/// What a helper found for one term, and the work that it took.
struct Ahead {
    helper: Integrator,
    answer: Option<Expr>,
    work: u64,
}

impl Integrator {
    /// `method` of each term in turn.
    ///
    /// Helpers work ahead, each from the state at the start. A helper's answer is taken only where it must be what
    /// this thread would find: it was far from any limit of work, and met nothing that an earlier term has failed on.
    pub(crate) fn each(&mut self, method: Run, terms: &[Expr], x: &Expr) -> Vec<Option<Expr>> {
        if self.options.threads < 2 || terms.len() < FEWEST_SHARED {
            return terms.iter().map(|term| method(self, term, x)).collect();
        }
        let (start, budget, total) = (Instant::now(), Budget::inherited(), AtomicU64::new(0));
        let ahead = share_out(terms, self.options.threads, |term| {
            let mut helper = self.helper().filter(|_| total.load(Ordering::Relaxed) < budget.work)?;
            let outcome = since(start, &budget).apart(|| {
                let before = remaining();
                let (term, x) = unshared(term, x);
                Ok((method(&mut helper, &term, &x), before - remaining()))
            });
            total.fetch_add(outcome.as_ref().map_or(budget.work, |(_, work)| *work).min(1 << 48), Ordering::Relaxed);
            outcome.ok().map(|(answer, work)| Ahead { helper, answer, work })
        });
        let known = self.failed.len();
        let settle = |(term, ahead): (&Expr, Option<Ahead>)| match ahead {
            Some(Ahead { helper, answer, work })
                if !helper.starved
                    && work < remaining() / 64
                    && helper.asked.iter().flatten().all(|problem| !self.failed[known..].contains(problem)) =>
            {
                charge(work);
                self.failed.extend_from_slice(&helper.failed[known..]);
                answer
            }
            _ => method(self, term, x),
        };
        terms.iter().zip(ahead).map(settle).collect()
    }
}

/// Copies in new nodes. Threads that worked on the originals would contend for the reference counts of their symbols.
fn unshared(f: &Expr, x: &Expr) -> (Expr, Expr) {
    fn copy(f: &Expr, symbols: &mut Vec<(Expr, Expr)>) -> Expr {
        if let Some((_, known)) = symbols.iter().find(|(original, _)| original.is_same(f)) {
            return known.clone();
        }
        let copied = f.held(f.args().iter().map(|arg| copy(arg, symbols)).collect());
        symbols.extend(f.is_symbol().then(|| (f.clone(), copied.clone())));
        copied
    }
    let mut symbols = Vec::new();
    if f.size().max(x.size()) > MAX_COPIED {
        (f.clone(), x.clone())
    } else {
        (copy(f, &mut symbols), copy(x, &mut symbols))
    }
}

/// What is left of the time of a budget that began at `start`.
fn since(start: Instant, budget: &Budget) -> Budget {
    Budget { time: budget.time.map(|time| time.saturating_sub(start.elapsed())), ..budget.clone() }
}

/// `job` of each item, in order. The calling thread works too, and alone if the system grants no other.
fn share_out<T: Sync, R: Send>(items: &[T], threads: usize, job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, R)> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|k| Some((k, job(items.get(k)?)))).collect()
    };
    let helpers = threads.min(items.len()).saturating_sub(1);
    let mut done: Vec<_> = on_threads(helpers, work).into_iter().flatten().collect();
    done.sort_unstable_by_key(|(k, _)| *k);
    done.into_iter().map(|(_, result)| result).collect()
}
