//! Work budgets, deadlines and cancel flags.

use std::alloc::System;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::time::Duration;

use symintegration::{Budget, CancelFlag, MeteredAllocator, release_memory};

use crate::arguments::{options, required};
use crate::boundary::{Failure, shielded, si_result};

/// A flag that stops the calls that watch it. Any thread may use it at any time. Free it with si_cancel_flag_free.
pub struct si_cancel_flag(CancelFlag);

/// The limits of a call: an options struct.
#[repr(C)]
#[derive(Default)]
pub struct si_budget {
    pub size: u32,
    /// Must be 0.
    pub reserved: u32,
    /// Units of work, some 20 ns each. The default is a second or two's worth; UINT64_MAX is no limit.
    pub work: u64,
    /// Time from the start of the call. The default is no deadline.
    pub microseconds: u64,
    /// Bytes that a call may hold at once, beyond its operands. The default is 1 GiB; UINT64_MAX is no limit.
    pub memory: u64,
    /// Bytes of the caller's stack that a call may use. The default is what the system says is left. With less than
    /// 496 KiB, or on a stack that the system does not know, the call runs on a stack of the library's own.
    pub stack: u64,
}

/// The limits that a thread has stated, `None` for each that it has not.
struct Limits {
    work: Option<u64>,
    microseconds: Option<u64>,
    memory: Option<u64>,
    stack: Option<u64>,
    cancel: Option<CancelFlag>,
}

impl Limits {
    const NONE: Limits = Limits { work: None, microseconds: None, memory: None, stack: None, cancel: None };

    /// The stricter of each given limit and this one.
    fn narrowed(&self, given: &si_budget, cancel: Option<&si_cancel_flag>) -> Limits {
        let stricter = |outer: Option<u64>, inner: u64| outer.into_iter().chain((inner != 0).then_some(inner)).min();
        // Programs written against the first release rely on this one exception.
        let is_timed_instead = given.work == u64::MAX && given.microseconds != 0;
        Limits {
            work: stricter(self.work.filter(|_| !is_timed_instead), given.work),
            microseconds: stricter(self.microseconds, given.microseconds),
            memory: stricter(self.memory, given.memory),
            stack: stricter(self.stack, given.stack),
            cancel: CancelFlag::either(cancel.map(|flag| &flag.0), self.cancel.as_ref()),
        }
    }

    fn stack(&self) -> Option<usize> {
        self.stack.map(|bytes| bytes.try_into().unwrap_or(usize::MAX))
    }
}

struct Nest {
    current: Limits,
    /// What each si_pop_budget goes back to.
    outer: Vec<Limits>,
}

thread_local! {
    /// Without a destructor the library can be unloaded while threads live on.
    static NEST: ManuallyDrop<RefCell<Nest>> =
        const { ManuallyDrop::new(RefCell::new(Nest { current: Limits::NONE, outer: Vec::new() })) };
}

#[global_allocator]
static ALLOCATOR: MeteredAllocator = MeteredAllocator(System);

pub(crate) fn thread_budget() -> Budget {
    NEST.with(|nest| {
        let (limits, mut budget) = (&nest.borrow().current, Budget::default());
        budget.work = limits.work.unwrap_or(budget.work);
        budget.memory = limits.memory.unwrap_or(budget.memory);
        budget.time = limits.microseconds.map(Duration::from_micros);
        (budget.stack, budget.cancel) = (limits.stack(), limits.cancel.clone());
        budget
    })
}

pub(crate) fn stated_stack() -> Option<usize> {
    NEST.with(|nest| nest.borrow().current.stack())
}

/// Sets the budget of each later call on this thread. Every call gets the whole work, time and memory anew.
/// Both arguments are optional; `si_set_budget(NULL, NULL)` restores the defaults, and lets go of the flag.
/// After si_push_budget it replaces only what that call has set.
///
/// # Safety
/// `budget` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_set_budget(budget: *const si_budget, cancel: Option<&si_cancel_flag>) -> si_result {
    shielded(|| {
        // SAFETY: the caller's promise.
        let given = unsafe { options(budget)? };
        NEST.with(|nest| {
            let Nest { current, outer } = &mut *nest.borrow_mut();
            *current = outer.last().unwrap_or(&Limits::NONE).narrowed(&given, cancel);
        });
        Ok(())
    })
}

/// Narrows the budget of this thread until si_pop_budget. Where a limit is set both here and before, the stricter
/// holds, and each cancel flag stays watched. Only UINT64_MAX work together with a deadline lifts a limit: the clock
/// then takes the place of counting. Both arguments are optional.
///
/// # Safety
/// `budget` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_push_budget(budget: *const si_budget, cancel: Option<&si_cancel_flag>) -> si_result {
    shielded(|| {
        // SAFETY: the caller's promise.
        let given = unsafe { options(budget)? };
        NEST.with(|nest| {
            let Nest { current, outer } = &mut *nest.borrow_mut();
            outer.push(std::mem::replace(current, current.narrowed(&given, cancel)));
        });
        Ok(())
    })
}

/// Undoes the last si_push_budget of this thread. SI_INVALID_ARGUMENT if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn si_pop_budget() -> si_result {
    shielded(|| {
        NEST.with(|nest| {
            let Nest { current, outer } = &mut *nest.borrow_mut();
            *current = outer.pop().ok_or_else(|| Failure::invalid("no budget has been pushed"))?;
            if outer.is_empty() {
                // Nothing would free it when the thread ends.
                outer.shrink_to_fit();
            }
            Ok(())
        })
    })
}

/// Frees what the library keeps between calls: what stopped calls had built, and spare stacks. Later calls clear up
/// bit by bit and unloading does the rest, except on Windows. So this is for a host that wants the memory back now.
#[unsafe(no_mangle)]
pub extern "C" fn si_release_memory() {
    release_memory();
}

/// A new flag, lowered.
#[unsafe(no_mangle)]
pub extern "C" fn si_cancel_flag_new() -> Box<si_cancel_flag> {
    Box::new(si_cancel_flag(CancelFlag::default()))
}

/// Raises or lowers the flag. While it is raised, the calls that watch it fail with SI_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn si_cancel_flag_set(flag: Option<&si_cancel_flag>, raised: bool) -> si_result {
    shielded(|| required(flag).map(|flag| if raised { flag.0.cancel() } else { flag.0.reset() }))
}

/// Whether the flag is raised. False for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_cancel_flag_is_raised(flag: Option<&si_cancel_flag>) -> bool {
    flag.is_some_and(|flag| flag.0.is_cancelled())
}

/// Frees a flag. Threads that still watch it see its last state.
#[unsafe(no_mangle)]
pub extern "C" fn si_cancel_flag_free(flag: Option<Box<si_cancel_flag>>) {
    drop(flag);
}
