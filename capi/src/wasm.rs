//! What only WebAssembly exports: its host has no other way to memory for the arguments of a call.

use std::alloc::{Layout, alloc_zeroed, dealloc};

fn layout(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes.max(1), align_of::<f64>()).ok()
}

/// Zeroed bytes, aligned for any argument. NULL if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn si_allocate(bytes: usize) -> *mut u8 {
    // SAFETY: the size is not zero.
    layout(bytes).map_or(std::ptr::null_mut(), |layout| unsafe { alloc_zeroed(layout) })
}

/// # Safety
/// `block` is NULL, or came from si_allocate with the same `bytes` and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_deallocate(block: *mut u8, bytes: usize) {
    if let Some(layout) = layout(bytes).filter(|_| !block.is_null()) {
        // SAFETY: the caller's promise.
        unsafe { dealloc(block, layout) };
    }
}
