//! The allocator that counts what a call holds.
#![expect(unsafe_code, reason = "an allocator")]

use std::alloc::{GlobalAlloc, Layout, System};

use super::meter::Meter;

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

#[inline(always)]
fn take(bytes: i64) {
    Meter::with(|meter| {
        meter.headroom.set(meter.headroom.get().wrapping_sub(bytes));
        if meter.headroom.get() < 0 {
            std::hint::cold_path();
            meter.is_out_of_memory.set(meter.is_in_scope());
            meter.schedule_poll();
        }
    });
}

#[inline(always)]
fn footprint(layout: Layout) -> i64 {
    (layout.size() as i64).wrapping_add(OVERHEAD)
}

// SAFETY: every request goes to `A` unchanged, and counting does not unwind.
unsafe impl<A: GlobalAlloc> GlobalAlloc for MeteredAllocator<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        take(footprint(layout));
        // SAFETY: the caller's promise.
        unsafe { self.0.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        take(footprint(layout));
        // SAFETY: the caller's promise.
        unsafe { self.0.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        take(size as i64 - layout.size() as i64);
        // SAFETY: the caller's promise.
        unsafe { self.0.realloc(block, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        Meter::with(|meter| meter.headroom.set(meter.headroom.get().wrapping_add(footprint(layout))));
        // SAFETY: the caller's promise.
        unsafe { self.0.dealloc(block, layout) }
    }
}
