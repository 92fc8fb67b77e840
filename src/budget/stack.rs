//! Every call gets the same room on the stack: the caller's where that is enough, and otherwise a borrowed one.
//!
//! So a fiber or a small thread neither overflows nor gets other results than a large thread.

use std::cell::Cell;

use super::borrowed::on_borrowed_stack;
use crate::error::Result;
use crate::host::thread_stack;

/// What the recursions that charge the budget may use.
const ALLOWANCE: usize = 384 << 10;
/// With room for what does not charge: destructors, other libraries, callbacks. A thread of 512 KiB has this much.
const NEEDED: usize = ALLOWANCE + (112 << 10);

thread_local! {
    /// The lowest and highest address of the stack that this thread has borrowed, or else of its own, once asked for.
    pub(super) static BOUNDS: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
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
