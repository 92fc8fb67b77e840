//! The limits of a call: work, memory, stack, a deadline and a cancel flag.
//!
//! A public call opens a scope with [`Budget::run`]. Inside it, [`charge`] counts work on a thread-local meter and,
//! when a limit is reached, leaves the scope by unwinding, without the panic hook. Arithmetic therefore keeps plain
//! operators and is still interruptible. All engine data is immutable or local, so nothing is left half changed.
//! The outermost scope also provides the stack and the floating-point state that the engine relies on.

#[cfg_attr(target_family = "wasm", path = "borrowed_none.rs")]
mod borrowed;
mod leftovers;
mod memory;
mod meter;
mod recycling;
mod stack;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::error::{Error, Result};
use crate::host::{Instant, with_default_floats};
pub use leftovers::PromptRelease;
pub(crate) use leftovers::{Deferred, Nested, discard};
pub use memory::MeteredAllocator;
use meter::{Meter, UNLIMITED_MEMORY, Watch, poll};
pub(crate) use meter::{abandon, charge, charge_scan, remaining};

/// A flag that any thread may raise to stop the calls that watch it.
#[derive(Clone, Debug, Default)]
pub struct CancelFlag {
    raised: Arc<AtomicBool>,
    /// The flags of enclosing scopes.
    outer: Option<Arc<[CancelFlag]>>,
}

impl CancelFlag {
    /// Makes the watching calls fail with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.raised.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag for further calls.
    pub fn reset(&self) {
        self.raised.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        let is_raised = |flag: &CancelFlag| flag.raised.load(Ordering::Relaxed);
        is_raised(self) || self.outer.as_deref().is_some_and(|outer| outer.iter().any(is_raised))
    }

    /// A flag that counts as raised when either is.
    #[doc(hidden)]
    #[inline]
    pub fn either(inner: Option<&CancelFlag>, outer: Option<&CancelFlag>) -> Option<CancelFlag> {
        let (Some(inner), Some(outer)) = (inner, outer) else { return inner.or(outer).cloned() };
        let mut all = vec![CancelFlag { outer: None, ..outer.clone() }];
        all.extend([inner, outer].into_iter().flat_map(|flag| flag.outer.as_deref().unwrap_or_default()).cloned());
        Some(CancelFlag { raised: inner.raised.clone(), outer: Some(all.into()) })
    }
}

/// The limits of one call. The default only counts, so its results are the same on every machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// Units of work; one is about a multiplication of two terms, some 20 ns.
    pub work: u64,
    /// Time from the start of the call.
    pub time: Option<Duration>,
    /// A flag that stops the call.
    pub cancel: Option<CancelFlag>,
    /// Bytes that the call may hold at once, beyond its operands. Only a [`MeteredAllocator`] counts them.
    pub memory: u64,
    /// Bytes of the caller's stack that the call may use; by default what the system says is left. With less than
    /// 496 KiB, or on a stack that the system does not know, the call runs on a stack of the library's own.
    pub stack: Option<usize>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { work: 60_000_000, time: None, cancel: None, memory: 1 << 30, stack: None }
    }
}

impl Budget {
    /// Runs `call` under these limits. Library calls made inside it share them in place of the default. Inside another
    /// `run` the stricter of each limit holds, and both cancel flags.
    pub fn run<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        erased(call, |call| self.watching(call))?
    }

    #[inline(never)]
    fn watching(&self, call: &mut dyn FnMut()) -> Result<()> {
        let outer = Meter::with(|meter| {
            let outer = meter.watch.borrow().clone();
            let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
            let watch = Watch {
                deadline: deadline.into_iter().chain(outer.deadline).min(),
                cancel: CancelFlag::either(self.cancel.as_ref(), outer.cancel.as_ref()),
            };
            watch.alarm().map_or_else(|| Ok(meter.watch.replace(watch)), Err)
        })?;
        let (withheld, was_out_of_memory) = Meter::with(|meter| {
            let granted = meter.headroom.get().min(self.memory.min(UNLIMITED_MEMORY as u64) as i64);
            (meter.headroom.replace(granted) - granted, meter.is_out_of_memory.get())
        });
        let outcome = scope(self.work, self.stack, call);
        leftovers::end_hurry();
        Meter::with(|meter| {
            meter.watch.replace(outer);
            meter.headroom.set(if meter.is_in_scope() { meter.headroom.get() + withheld } else { UNLIMITED_MEMORY });
            meter.is_overdue.set(meter.is_overdue.get() && meter.is_in_scope());
            meter.is_out_of_memory.set(was_out_of_memory || meter.headroom.get() < 0);
            meter.schedule_poll();
        });
        outcome.map_err(reason)
    }

    /// What the innermost scope has left, for work on another thread.
    pub(crate) fn inherited() -> Budget {
        let (Watch { deadline, cancel }, headroom) =
            Meter::with(|meter| (meter.watch.borrow().clone(), meter.headroom.get()));
        let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        Budget { work: remaining(), time, cancel, memory: headroom.max(0) as u64, stack: None }
    }

    /// As [`Budget::run`], but the work neither counts for an enclosing scope nor is limited by it.
    pub(crate) fn apart<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        let (used, limit) = Meter::with(|meter| (meter.used.replace(0), meter.limit.replace(u64::MAX)));
        let outcome = catch_unwind(AssertUnwindSafe(|| self.run(call)));
        Meter::with(|meter| {
            meter.used.set(used);
            meter.limit.set(limit);
            meter.schedule_poll();
        });
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}

/// Frees what the library keeps between calls: what stopped calls had built, and spare stacks.
///
/// Later calls clear up after a stopped one bit by bit, and unloading the library does the rest. This is for a host
/// that wants the memory back at a moment of its own choice.
pub fn release_memory() {
    // Without a stack to free them on, the leftovers wait.
    let _ = with_stack(None, leftovers::free_all);
    borrowed::free_spares();
}

/// Runs `call`, which has no budget, with the room on the stack that any call of the library has. It fails only if
/// it needs to borrow a stack and the system has no memory for one.
#[doc(hidden)]
pub fn with_stack<T>(stated: Option<usize>, call: impl FnOnce() -> T) -> Result<T> {
    erased(call, |call| stack::with_room(stated, call))
}

/// Runs the body of a public function: under the caller's budget if there is one, otherwise under the default.
pub(crate) fn guarded<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    erased(call, inside_a_scope)?
}

#[inline(never)]
fn inside_a_scope(call: &mut dyn FnMut()) -> Result<()> {
    if Meter::with(Meter::is_in_scope) {
        // A loop over public calls is thus charged even where each of them has nothing to do.
        let charged = || {
            charge(1);
            call();
        };
        catch_unwind(AssertUnwindSafe(charged)).map_err(reason)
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
    leftovers::end_unwinding();
    *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic))
}

/// Runs `call` on at most `work` units. Its own failure comes back; an outer limit keeps unwinding.
pub(crate) fn attempt<T>(work: u64, call: impl FnOnce() -> T) -> Result<T> {
    erased(call, |call| scope(work, None, call).map_err(reason).inspect_err(|_| poll()))
}

#[inline(never)]
fn scope(work: u64, stack: Option<usize>, call: &mut dyn FnMut()) -> std::thread::Result<()> {
    Meter::with(|meter| {
        if meter.is_in_scope() {
            return meter.limited(work, call);
        }
        let outermost = || {
            leftovers::free_some();
            meter.used.set(0);
            meter.stack_floor.set(stack::floor());
            let outcome = meter.limited(work, call);
            meter.stack_floor.set(0);
            meter.recycled.free_all();
            meter.schedule_poll();
            outcome
        };
        with_stack(stack, || with_default_floats(outermost)).unwrap_or_else(|error| Err(Box::new(error)))
    })
}

impl Meter {
    #[inline(never)]
    fn limited(&self, work: u64, call: &mut dyn FnMut()) -> std::thread::Result<()> {
        let outer = self.limit.get();
        self.limit.set(outer.min(self.used.get().saturating_add(work)));
        self.schedule_poll();
        let outcome = catch_unwind(AssertUnwindSafe(call));
        self.limit.set(outer);
        self.schedule_poll();
        outcome
    }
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

    #[test]
    fn many_short_attempts_do_not_hide_the_cancel_flag() {
        let flag = CancelFlag::default();
        let attempts = || {
            flag.cancel();
            (0..100_000).try_for_each(|_| attempt(100, || charge(1)))
        };
        assert_eq!(Budget { cancel: Some(flag.clone()), ..Budget::default() }.run(attempts), Err(Error::Cancelled));
    }

    #[test]
    fn a_cancelled_call_cannot_go_on_by_dropping_the_error() {
        let flag = CancelFlag::default();
        let careless = || {
            flag.cancel();
            let _ = attempt(u64::MAX, || guarded(spin));
            charge(1);
            Ok(())
        };
        assert_eq!(Budget { cancel: Some(flag.clone()), ..Budget::default() }.run(careless), Err(Error::Cancelled));
    }

    #[test]
    fn an_inner_run_keeps_the_outer_cancel_flags() {
        let flags = [(); 3].map(|()| CancelFlag::default());
        let [outer, middle, inner] = flags.clone().map(|flag| Budget { cancel: Some(flag), ..Budget::default() });
        for flag in flags {
            let raise = || {
                flag.cancel();
                spin()
            };
            assert_eq!(outer.run(|| middle.run(|| inner.run(raise))), Err(Error::Cancelled));
            flag.reset();
        }
    }
}
