//! The work budget, deadline and cancel flag that every long loop charges.
//!
//! A public call opens a scope with [`Budget::run`]. Inside it, [`charge`] counts work on a thread-local meter and,
//! when a limit is reached, leaves the scope by unwinding, without the panic hook. Arithmetic therefore keeps plain
//! operators and is still interruptible. All engine data is immutable or local, so nothing is left half changed.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// Work between two looks at the clock and the cancel flag.
const POLL_INTERVAL: u64 = 20_000;
/// Stack that one public call may use, so that it fits a thread of 512 KiB.
const STACK_ALLOWANCE: usize = 384 << 10;

/// A flag that any thread may raise to stop the calls that watch it.
#[derive(Clone, Debug, Default)]
pub struct CancelFlag(Arc<AtomicBool>);

impl CancelFlag {
    /// Makes the watching calls fail with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag for further calls.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The limits of one call. The default counts work only, so its results are the same on every machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// Units of work; one is about a multiplication of two terms, some 20 ns.
    pub work: u64,
    /// Time from the start of the call.
    pub time: Option<Duration>,
    /// A flag that stops the call.
    pub cancel: Option<CancelFlag>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { work: 60_000_000, time: None, cancel: None }
    }
}

#[derive(Clone, Default)]
struct Watch {
    deadline: Option<Instant>,
    cancel: Option<CancelFlag>,
}

struct Meter {
    used: Cell<u64>,
    limit: Cell<u64>,
    next_poll: Cell<u64>,
    /// The address where the outermost scope began; 0 outside any scope.
    stack_base: Cell<usize>,
    /// Empty outside any scope. Without a destructor the library can be unloaded while threads live on.
    watch: ManuallyDrop<RefCell<Watch>>,
}

thread_local! {
    static METER: Meter = const { Meter {
        used: Cell::new(0),
        limit: Cell::new(u64::MAX),
        next_poll: Cell::new(u64::MAX),
        stack_base: Cell::new(0),
        watch: ManuallyDrop::new(RefCell::new(Watch { deadline: None, cancel: None })),
    } };
}

impl Budget {
    /// Runs `call` under these limits. Library calls made inside it share them in place of the default.
    pub fn run<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        erased(call, |call| self.watching(call))?
    }

    #[inline(never)]
    fn watching(&self, call: &mut dyn FnMut()) -> Result<()> {
        let outer = METER.with(|meter| {
            let outer = meter.watch.borrow().clone();
            let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
            meter.watch.replace(Watch {
                deadline: deadline.into_iter().chain(outer.deadline).min(),
                cancel: self.cancel.clone().or_else(|| outer.cancel.clone()),
            })
        });
        let outcome = scope(self.work, &mut || {
            poll();
            call();
        });
        METER.with(|meter| meter.watch.replace(outer));
        outcome.map_err(reason)
    }

    /// What the innermost scope has left, for work on another thread.
    pub(crate) fn inherited() -> Budget {
        let Watch { deadline, cancel } = METER.with(|meter| meter.watch.borrow().clone());
        let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        Budget { work: remaining(), time, cancel }
    }

    /// As [`Budget::run`], but the work neither counts for an enclosing scope nor is limited by it.
    pub(crate) fn apart<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        let (used, limit) = METER.with(|meter| (meter.used.replace(0), meter.limit.replace(u64::MAX)));
        let outcome = catch_unwind(AssertUnwindSafe(|| self.run(call)));
        METER.with(|meter| {
            meter.used.set(used);
            meter.limit.set(limit);
            meter.schedule_poll();
        });
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}

/// Runs the body of a public function: under the caller's budget if there is one, otherwise under the default.
pub(crate) fn guarded<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    erased(call, inside_a_scope)?
}

#[inline(never)]
fn inside_a_scope(call: &mut dyn FnMut()) -> Result<()> {
    if METER.with(|meter| meter.stack_base.get() != 0) {
        catch_unwind(AssertUnwindSafe(call)).map_err(reason)
    } else {
        Budget::default().watching(call)
    }
}

/// Hands `call` to `runner` without its type, so that all callers share the code of a scope.
fn erased<T>(call: impl FnOnce() -> T, runner: impl FnOnce(&mut dyn FnMut()) -> Result<()>) -> Result<T> {
    let (mut call, mut value) = (Some(call), None);
    runner(&mut || value = call.take().map(|call| call()))?;
    Ok(value.expect("a runner that succeeds has made the call"))
}

/// Why a scope was left. A real panic goes on.
#[cold]
fn reason(payload: Box<dyn std::any::Any + Send>) -> Error {
    *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic))
}

/// Runs `call` on at most `work` units. Its own failure comes back; an outer limit keeps unwinding.
pub(crate) fn attempt<T>(work: u64, call: impl FnOnce() -> T) -> Result<T> {
    erased(call, |call| scope(work, call).map_err(reason).inspect_err(|_| poll()))
}

/// The work that the innermost scope has left.
pub(crate) fn remaining() -> u64 {
    METER.with(|meter| meter.limit.get().saturating_sub(meter.used.get()))
}

#[inline(never)]
fn scope(work: u64, call: &mut dyn FnMut()) -> std::thread::Result<()> {
    let (limit, stack_base) = METER.with(|meter| {
        let outer = (meter.limit.get(), meter.stack_base.get());
        if outer.1 == 0 {
            meter.used.set(0);
            meter.stack_base.set(stack_address());
        }
        meter.limit.set(outer.0.min(meter.used.get().saturating_add(work)));
        meter.schedule_poll();
        outer
    });
    let outcome = catch_unwind(AssertUnwindSafe(call));
    METER.with(|meter| {
        meter.limit.set(limit);
        meter.stack_base.set(stack_base);
        meter.schedule_poll();
    });
    outcome
}

impl Meter {
    fn schedule_poll(&self) {
        self.next_poll.set(self.limit.get().min(self.used.get().saturating_add(POLL_INTERVAL)));
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

/// Counts `work` units, and leaves the scope if a limit is reached or the stack is nearly used. Free outside a scope.
#[inline(never)]
pub(crate) fn charge(work: u64) {
    METER.with(|meter| {
        let base = meter.stack_base.get();
        if base == 0 {
            return;
        }
        let used = meter.used.get().saturating_add(work);
        meter.used.set(used);
        if used > meter.next_poll.get() {
            poll();
        }
        if base.abs_diff(stack_address()) > STACK_ALLOWANCE {
            abandon(Error::TooDeep);
        }
    });
}

#[cold]
fn poll() {
    let reason = METER.with(|meter| {
        meter.schedule_poll();
        let watch = meter.watch.borrow();
        if watch.cancel.as_ref().is_some_and(CancelFlag::is_cancelled) {
            Some(Error::Cancelled)
        } else if watch.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Error::DeadlinePassed)
        } else {
            (meter.used.get() > meter.limit.get()).then_some(Error::OutOfBudget)
        }
    });
    if let Some(reason) = reason {
        abandon(reason);
    }
}

/// Leaves the innermost scope with `reason`. Only for code that runs inside one.
#[cold]
pub(crate) fn abandon(reason: Error) -> ! {
    resume_unwind(Box::new(reason))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin() -> Result<()> {
        loop {
            charge(10);
        }
    }

    #[test]
    fn each_limit_has_its_own_error() {
        assert_eq!(Budget { work: 100, ..Budget::default() }.run(spin), Err(Error::OutOfBudget));
        assert_eq!(Budget { time: Some(Duration::ZERO), ..Budget::default() }.run(spin), Err(Error::DeadlinePassed));
        let flag = CancelFlag::default();
        flag.cancel();
        assert_eq!(Budget { cancel: Some(flag), ..Budget::default() }.run(spin), Err(Error::Cancelled));
    }

    #[test]
    fn an_attempt_fails_alone_until_the_outer_budget_ends() {
        let budget = Budget { work: 1000, ..Budget::default() };
        assert_eq!(budget.run(|| Ok(attempt(100, spin).is_err())), Ok(true));
        assert_eq!(budget.run(|| Ok(attempt(5000, spin).is_err())), Err(Error::OutOfBudget));
    }
}
