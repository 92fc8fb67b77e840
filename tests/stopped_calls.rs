//! Memory as a host sees it: the budget bounds it, and what a stopped call leaves is freed by later calls.
//! One test, since the allocator and the leftovers belong to the process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use symintegration::internal::PromptRelease;
use symintegration::{Budget, CancelFlag, Error, Expr, MeteredAllocator, expand, parse, release_memory};

static BLOCKS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BLOCKS.fetch_add(1, Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        BLOCKS.fetch_sub(1, Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: MeteredAllocator<Counting> = MeteredAllocator(Counting);

const TERMS: usize = 50_000;
/// What the test harness may allocate meanwhile.
const NOISE: usize = 100;

/// A call that is cancelled when it has built a long sum of new nodes.
fn stop_a_call() {
    let (mut budget, flag, x) = (Budget::default(), CancelFlag::default(), Expr::symbol("x"));
    budget.cancel = Some(flag.clone());
    let term = |k: i64| {
        if k > TERMS as i64 {
            flag.cancel();
        }
        x.pow(k)
    };
    assert_eq!(budget.run(|| Ok(Expr::sum((2..).map(term)))), Err(Error::Cancelled));
}

#[test]
fn memory_is_bounded_and_comes_back() {
    let (power, small) = (parse("(x+y+z+1)^30").unwrap(), parse("(x+1)^2").unwrap());
    let before = BLOCKS.load(Relaxed);
    let held = || BLOCKS.load(Relaxed).saturating_sub(before);

    let mut tight = Budget::default();
    tight.memory = 100_000;
    assert_eq!(tight.run(|| expand(&power)), Err(Error::OutOfMemory));
    assert!(Budget::default().run(|| tight.run(|| expand(&power)).or_else(|_| expand(&power))).is_ok());
    assert!(held() < NOISE);

    stop_a_call();
    assert!(held() > TERMS * 3 / 4, "the call returns before it frees");
    expand(&small).unwrap();
    assert!(held() > TERMS / 2, "the next call frees only a slice");
    (0..1000).for_each(|_| drop(expand(&small)));
    assert!(held() < NOISE);

    (0..20).for_each(|_| stop_a_call());
    assert!(held() < 4 * TERMS, "leftovers do not pile up");
    release_memory();
    assert!(held() < NOISE);

    let _host_code = PromptRelease::default();
    stop_a_call();
    assert!(held() < NOISE);
}
