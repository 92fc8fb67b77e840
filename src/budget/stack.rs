//! Every call gets the same room on the stack: the caller's where that is enough, and otherwise a borrowed one.
//!
//! So a fiber or a small thread neither overflows nor gets other results than a large thread.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, MutexGuard, TryLockError};

use corosensei::stack::{DefaultStack, Stack};

use super::meter::Meter;
use crate::error::{Error, Result};
use crate::host::thread_stack;

/// What the recursions that charge the budget may use.
const ALLOWANCE: usize = 384 << 10;
/// With room for what does not charge: destructors, other libraries, callbacks. A thread of 512 KiB has this much.
const NEEDED: usize = ALLOWANCE + (112 << 10);
/// Enough that a call on it has [`NEEDED`] left when it asks again. Pages that it does not touch cost nothing.
const BORROWED_SIZE: usize = 1 << 20;
/// Mapping a stack takes longer than most calls, so some are kept: more than a job system has threads.
const SPARE_COUNT: usize = 64;

static SPARES: [Mutex<Option<DefaultStack>>; SPARE_COUNT] = [const { Mutex::new(None) }; SPARE_COUNT];

thread_local! {
    /// The lowest and highest address of the stack that this thread has borrowed, or else of its own, once asked for.
    static BOUNDS: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

#[inline(always)]
pub(super) fn address() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// The floor for a scope that begins here.
#[inline(always)]
pub(super) fn floor() -> usize {
    address().saturating_sub(ALLOWANCE).max(1)
}

/// The bytes left, unless this runs on a stack that the system does not know, such as a fiber's.
fn room() -> Option<usize> {
    let (low, high) = BOUNDS.get().unwrap_or_else(ask_for_bounds);
    (low..high).contains(&address()).then(|| address() - low)
}

#[cold]
fn ask_for_bounds() -> (usize, usize) {
    let bounds = thread_stack().map_or((0, 0), |stack| (stack.start, stack.end));
    BOUNDS.set(Some(bounds));
    bounds
}

/// Runs `call` with room for any call of the library. `stated` is what the host says that it has left.
#[inline(never)]
pub(super) fn with_room(stated: Option<usize>, call: &mut dyn FnMut()) -> Result<()> {
    if room().into_iter().chain(stated).min().is_some_and(|room| room >= NEEDED) {
        call();
        return Ok(());
    }
    on_borrowed_stack(call)
}

#[inline(never)]
fn on_borrowed_stack(call: &mut dyn FnMut()) -> Result<()> {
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
