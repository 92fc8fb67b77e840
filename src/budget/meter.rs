//! What the call that runs on this thread has used, and the one test of it that every long loop makes.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::resume_unwind;

use super::recycling::Recycled;
use super::{CancelFlag, leftovers, stack};
use crate::error::Error;
use crate::host::Instant;

/// Work between two looks at the clock and the cancel flag: some 40 µs, and still short where a unit is dear.
const POLL_INTERVAL: u64 = 1 << 11;
/// Looking at so many items of a list is a unit of work.
const SCANNED_PER_UNIT: usize = 8;
/// A shorter list is not worth a call.
const SHORT_SCAN: usize = 32;
/// Bytes that no process reaches, and far enough from overflow for any it frees.
pub(super) const UNLIMITED_MEMORY: i64 = i64::MAX / 2;

/// The limits that do not follow from counting.
#[derive(Clone, Default)]
pub(super) struct Watch {
    pub deadline: Option<Instant>,
    pub cancel: Option<CancelFlag>,
}

impl Watch {
    pub(super) fn is_set(&self) -> bool {
        self.deadline.is_some() || self.cancel.is_some()
    }

    /// Why the call must stop, if it must.
    pub(super) fn alarm(&self) -> Option<Error> {
        if self.cancel.as_ref().is_some_and(CancelFlag::is_cancelled) {
            return Some(Error::Cancelled);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Error::DeadlinePassed)
    }
}

pub(super) struct Meter {
    pub used: Cell<u64>,
    pub limit: Cell<u64>,
    pub next_poll: Cell<u64>,
    /// The lowest address that the stack may reach; 0 outside any scope.
    pub stack_floor: Cell<usize>,
    /// The bytes that may still be allocated.
    pub headroom: Cell<i64>,
    /// Whether the headroom has been negative. Freeing does not undo that, so the whole call fails and not one attempt.
    pub is_out_of_memory: Cell<bool>,
    /// Whether the last poll found the watch ringing. Code that drops that error is then stopped at its next step.
    pub is_overdue: Cell<bool>,
    /// Empty outside any scope.
    pub recycled: Recycled,
    /// Empty outside any scope. Without a destructor the library can be unloaded while threads live on.
    pub watch: ManuallyDrop<RefCell<Watch>>,
}

thread_local! {
    static METER: Meter = const { Meter {
        used: Cell::new(0),
        limit: Cell::new(u64::MAX),
        next_poll: Cell::new(u64::MAX),
        stack_floor: Cell::new(0),
        headroom: Cell::new(UNLIMITED_MEMORY),
        is_out_of_memory: Cell::new(false),
        is_overdue: Cell::new(false),
        recycled: Recycled::new(),
        watch: ManuallyDrop::new(RefCell::new(Watch { deadline: None, cancel: None })),
    } };
}

impl Meter {
    /// Calls `reader` with the meter of this thread.
    #[inline(always)]
    pub(super) fn with<T>(reader: impl FnOnce(&Meter) -> T) -> T {
        METER.with(reader)
    }

    pub(super) fn is_in_scope(&self) -> bool {
        self.stack_floor.get() != 0
    }

    pub(super) fn schedule_poll(&self) {
        self.next_poll.set(if !self.is_in_scope() {
            u64::MAX
        } else if self.is_out_of_memory.get() || self.is_overdue.get() {
            0
        } else {
            // At fixed multiples, so that a run of short scopes cannot put the poll off for ever.
            self.limit.get().min(self.used.get() | (POLL_INTERVAL - 1))
        });
    }
}

/// Counts `work` units, and leaves the scope if a limit is reached or the stack is nearly used. Free outside a scope.
#[inline(never)]
pub(crate) fn charge(work: u64) {
    Meter::with(|meter| {
        let used = meter.used.get().saturating_add(work);
        meter.used.set(used);
        if stack::address() < meter.stack_floor.get() {
            abandon(Error::TooDeep);
        }
        if used > meter.next_poll.get() {
            poll();
        }
    });
}

/// Charges a quick look at each of so many items, as in a linear search.
#[inline]
pub(crate) fn charge_scan(items: usize) {
    if items > SHORT_SCAN {
        charge((items / SCANNED_PER_UNIT) as u64);
    }
}

/// The work that the innermost scope has left.
pub(crate) fn remaining() -> u64 {
    Meter::with(|meter| meter.limit.get().saturating_sub(meter.used.get()))
}

#[cold]
#[inline(never)]
pub(super) fn poll() {
    let reason = Meter::with(|meter| {
        let alarm = meter.watch.borrow().alarm();
        meter.is_overdue.set(alarm.is_some());
        meter.schedule_poll();
        alarm
            .or_else(|| meter.is_out_of_memory.get().then_some(Error::OutOfMemory))
            .or_else(|| (meter.used.get() > meter.limit.get()).then_some(Error::OutOfBudget))
    });
    if let Some(reason) = reason {
        abandon(reason);
    }
    leftovers::end_hurry();
    leftovers::free_some();
}

/// Leaves the innermost scope with `reason`. Only for code that runs inside one.
#[cold]
#[inline(never)]
pub(crate) fn abandon(reason: Error) -> ! {
    if Meter::with(|meter| meter.watch.borrow().is_set()) {
        leftovers::begin_unwinding();
    }
    resume_unwind(Box::new(reason))
}
