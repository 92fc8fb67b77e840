//! Work budgets, deadlines and cancel flags.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::time::Duration;

use symintegration::{Budget, CancelFlag};

use crate::arguments::{options, required};
use crate::boundary::{shielded, si_result};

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
}

thread_local! {
    /// Without a destructor the library can be unloaded while threads live on.
    static BUDGET: ManuallyDrop<RefCell<Option<Budget>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

pub(crate) fn thread_budget() -> Budget {
    BUDGET.with(|budget| budget.borrow().clone()).unwrap_or_default()
}

/// Sets the budget of each later call on this thread. Every call gets the whole work and time anew.
/// Both arguments are optional; `si_set_budget(NULL, NULL)` restores the defaults, and lets go of the flag.
///
/// # Safety
/// `budget` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_set_budget(budget: *const si_budget, cancel: Option<&si_cancel_flag>) -> si_result {
    shielded(|| {
        // SAFETY: the caller's promise.
        let limits = unsafe { options(budget)? };
        let mut budget = Budget::default();
        if limits.work != 0 {
            budget.work = limits.work;
        }
        budget.time = (limits.microseconds != 0).then(|| Duration::from_micros(limits.microseconds));
        budget.cancel = cancel.map(|flag| flag.0.clone());
        BUDGET.with(|current| current.replace(Some(budget)));
        Ok(())
    })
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
