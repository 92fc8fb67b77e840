//! The stacks that the library lends to callers whose own are short.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, MutexGuard, TryLockError};

use corosensei::stack::{DefaultStack, Stack};

use super::meter::Meter;
use super::stack::{BOUNDS, floor};
use crate::error::{Error, Result};

/// Enough that a call on it still has room when it asks again. Pages that it does not touch cost nothing.
const BORROWED_SIZE: usize = 1 << 20;
/// Mapping a stack takes longer than most calls, so some are kept: more than a job system has threads.
const SPARE_COUNT: usize = 64;

static SPARES: [Mutex<Option<DefaultStack>>; SPARE_COUNT] = [const { Mutex::new(None) }; SPARE_COUNT];

#[inline(never)]
pub(super) fn on_borrowed_stack(call: &mut dyn FnMut()) -> Result<()> {
    // Each thread starts at a spare of its own, which then stays in its cache.
    let first = BOUNDS.with(|bounds| bounds.as_ptr().addr()) % (SPARE_COUNT - 3);
    let (mut spare, mut temporary) = (SPARES[first..].iter().chain(&SPARES[..first]).find_map(if_unused), None);
    let stack = match spare.as_deref_mut().unwrap_or(&mut temporary) {
        Some(stack) => stack,
        vacant => vacant.insert(DefaultStack::new(BORROWED_SIZE).map_err(|_| Error::OutOfMemory)?),
    };
    let high = stack.base().get();
    let bounds = BOUNDS.replace(Some((high - BORROWED_SIZE, high)));
    let outer_floor = Meter::with(|meter| meter.stack_floor.get());
    let outcome = corosensei::on_stack(stack, || {
        if outer_floor != 0 {
            Meter::with(|meter| meter.stack_floor.set(floor()));
        }
        catch_unwind(AssertUnwindSafe(call))
    });
    Meter::with(|meter| meter.stack_floor.set(outer_floor));
    BOUNDS.set(bounds);
    outcome.map_err(|panic| resume_unwind(panic))
}

fn if_unused(spare: &Mutex<Option<DefaultStack>>) -> Option<MutexGuard<'_, Option<DefaultStack>>> {
    match spare.try_lock() {
        Ok(spare) => Some(spare),
        Err(TryLockError::Poisoned(spare)) => Some(spare.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

/// Unmaps the stacks that no call is using.
pub(super) fn free_spares() {
    SPARES.iter().filter_map(if_unused).for_each(|mut spare| *spare = None);
}
