//! The allocator that counts what a call holds.
#![expect(unsafe_code, reason = "an allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::any::TypeId;

use super::meter::Meter;
use super::recycling::Class;

/// About what an allocator adds to each block.
const OVERHEAD: i64 = 16;

/// An allocator that lets [`Budget::memory`](crate::Budget::memory) take effect. The C library has it; a Rust program
/// installs it around the allocator of its choice.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: symintegration::MeteredAllocator = symintegration::MeteredAllocator(std::alloc::System);
/// ```
///
/// It never refuses a request, which would abort. The call fails at its next step.
#[derive(Debug, Default)]
pub struct MeteredAllocator<A = System>(pub A);

impl Meter {
    #[inline(always)]
    fn take_memory(&self, bytes: i64) {
        self.headroom.set(self.headroom.get().wrapping_sub(bytes));
        if self.headroom.get() < 0 {
            self.run_out_of_memory();
        }
    }

    #[cold]
    fn run_out_of_memory(&self) {
        self.is_out_of_memory.set(self.is_in_scope());
        self.schedule_poll();
    }
}

#[inline(always)]
fn footprint(layout: Layout) -> i64 {
    (layout.size() as i64).wrapping_add(OVERHEAD)
}

impl<A: 'static> MeteredAllocator<A> {
    /// Only the system's blocks are recycled. An allocator of the host's choice sees every request as it is.
    #[inline(always)]
    fn class(size: usize, align: usize) -> Option<Class> {
        Class::of(size, align).filter(|_| TypeId::of::<A>() == TypeId::of::<System>())
    }

    /// The layout in which `A` knows the block.
    #[inline(always)]
    fn rounded(layout: Layout) -> Layout {
        Self::class(layout.size(), layout.align()).map_or(layout, Class::layout)
    }
}

// SAFETY: `A` always sees a block in its rounded layout, which is no smaller and has the same alignment. A recycled
// block has one owner at a time, and counting does not unwind.
unsafe impl<A: GlobalAlloc + 'static> GlobalAlloc for MeteredAllocator<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let recycled = Meter::with(|meter| {
            meter.take_memory(footprint(layout));
            meter.recycled.take(Self::class(layout.size(), layout.align())?)
        });
        // SAFETY: the caller's promise.
        recycled.unwrap_or_else(|| unsafe { self.0.alloc(Self::rounded(layout)) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        Meter::with(|meter| meter.take_memory(footprint(layout)));
        // SAFETY: the caller's promise.
        unsafe { self.0.alloc_zeroed(Self::rounded(layout)) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        Meter::with(|meter| meter.take_memory(size as i64 - layout.size() as i64));
        let size = Self::class(size, layout.align()).map_or(size, |class| class.layout().size());
        // SAFETY: the caller's promise.
        unsafe { self.0.realloc(block, Self::rounded(layout), size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let is_kept = Meter::with(|meter| {
            meter.headroom.set(meter.headroom.get().wrapping_add(footprint(layout)));
            let class = Self::class(layout.size(), layout.align()).filter(|_| meter.is_in_scope());
            // SAFETY: the caller gives the block up.
            class.is_some_and(|class| unsafe { meter.recycled.keep(class, block) })
        });
        if !is_kept {
            // SAFETY: the caller's promise.
            unsafe { self.0.dealloc(block, Self::rounded(layout)) }
        }
    }
}
