//! Small blocks that a call frees, kept for that same call to use again.
//!
//! Counting memory costs a look at the thread's meter for each block, up to a tenth of an integration. Serving the
//! block from there saves more than that. All blocks go back to the system when the outermost scope ends.
#![expect(unsafe_code, reason = "links free blocks through their first word")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// The sizes are 8, 24, .. 248 bytes: those of the GNU C library, so rounding up to them wastes nothing there.
const CLASSES: usize = 16;
const STEP: usize = 16;
const WORD: usize = 8;
/// Longer lists gain nothing.
const MOST_KEPT: usize = 64;

/// Blocks of one size, from the system's allocator.
#[derive(Clone, Copy)]
pub(super) struct Class(usize);

impl Class {
    #[inline(always)]
    pub(super) fn of(size: usize, align: usize) -> Option<Class> {
        let index = (size + STEP - WORD - 1) / STEP;
        (index < CLASSES && align == WORD).then_some(Class(index))
    }

    #[inline(always)]
    pub(super) fn layout(self) -> Layout {
        // SAFETY: a small size, and a power of two.
        unsafe { Layout::from_size_align_unchecked(self.0 * STEP + WORD, WORD) }
    }
}

struct FreeList {
    first: Cell<*mut u8>,
    length: Cell<usize>,
}

pub(super) struct Recycled([FreeList; CLASSES]);

impl Recycled {
    pub(super) const fn new() -> Recycled {
        Recycled([const { FreeList { first: Cell::new(null_mut()), length: Cell::new(0) } }; CLASSES])
    }

    #[inline(always)]
    pub(super) fn take(&self, class: Class) -> Option<*mut u8> {
        let list = &self.0[class.0];
        let block = Some(list.first.get()).filter(|block| !block.is_null())?;
        // SAFETY: `keep` has written the link.
        list.first.set(unsafe { block.cast::<*mut u8>().read() });
        list.length.set(list.length.get() - 1);
        Some(block)
    }

    /// False if there is no room for it.
    ///
    /// # Safety
    /// The block is of this class, and nothing else refers to it.
    #[inline(always)]
    pub(super) unsafe fn keep(&self, class: Class, block: *mut u8) -> bool {
        let list = &self.0[class.0];
        let has_room = list.length.get() < MOST_KEPT;
        if has_room {
            // SAFETY: every class has room and alignment for a pointer.
            unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
            list.length.set(list.length.get() + 1);
        }
        has_room
    }

    pub(super) fn free_all(&self) {
        for class in (0..CLASSES).map(Class) {
            while let Some(block) = self.take(class) {
                // SAFETY: the promise made to `keep`.
                unsafe { System.dealloc(block, class.layout()) };
            }
        }
    }
}
