//! A stopped call returns first and is cleared up later.
//!
//! Freeing takes a tenth of the time of building, which a call past its deadline does not have. While it unwinds, the
//! destructors of nodes and long tables therefore put their work off. Later calls on any thread do it
//! in short slices, as the same destructors, which put off again whatever is past the slice.
//!
//! The destructors of a long chain of nodes put work off in the same way, for the outermost of them, to save the stack.
#![expect(unsafe_code, reason = "keeps values of any type in one list, without an allocation for each")]

use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::Deref;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Mutex, PoisonError};

use super::meter::Meter;

/// Drops that take some 30 µs: several times what the work between two polls commonly builds.
const SLICE: usize = 1024;
/// A table is freed in runs of this many entries.
const RUN: usize = 256;
/// The most destructors of deep values that run inside each other.
const MAX_NESTING: usize = 16;

/// The number of threads whose mode is not `Plain`. Nearly always 0, which is all that a destructor then reads.
static ALERT_THREADS: AtomicUsize = AtomicUsize::new(0);
/// What each stopped call has left, and how many of those there are.
static HEAPS: Mutex<Vec<Vec<Leftover>>> = Mutex::new(Vec::new());
static HEAP_COUNT: AtomicUsize = AtomicUsize::new(0);
static PROMPT_RELEASES: AtomicUsize = AtomicUsize::new(0);

/// How this thread frees.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Plain,
    /// A watched call unwinds. It looks at its watch whenever the quota is used.
    Unwinding,
    /// A slice, which ends with the quota.
    Slice,
    /// Everything is put off.
    Hurried,
}

struct State {
    mode: Cell<Mode>,
    quota: Cell<usize>,
    /// Empty in the mode `Plain`, so it needs no destructor.
    heap: ManuallyDrop<RefCell<Vec<Leftover>>>,
    /// How many destructors of deep values are running, and what waits for the outermost. Without one it is empty.
    nesting: Cell<usize>,
    waiting: ManuallyDrop<RefCell<Vec<Leftover>>>,
}

thread_local! {
    static STATE: State = const { State {
        mode: Cell::new(Mode::Plain),
        quota: Cell::new(0),
        heap: ManuallyDrop::new(RefCell::new(Vec::new())),
        nesting: Cell::new(0),
        waiting: ManuallyDrop::new(RefCell::new(Vec::new())),
    } };
}

/// A value of one word, and its destructor.
struct Leftover {
    word: MaybeUninit<*mut ()>,
    free: unsafe fn(*mut MaybeUninit<*mut ()>),
}

// SAFETY: `Leftover::new` takes only values that are `Send`.
unsafe impl Send for Leftover {}

impl Leftover {
    fn new<T: Send + 'static>(value: T) -> Leftover {
        const { assert!(size_of::<T>() == size_of::<*mut ()>() && align_of::<T>() <= align_of::<*mut ()>()) };
        let mut word = MaybeUninit::<*mut ()>::uninit();
        // SAFETY: the word has room for a `T`, and `free` is called once, on that word.
        unsafe {
            word.as_mut_ptr().cast::<T>().write(value);
            Leftover { word, free: |word| word.cast::<T>().drop_in_place() }
        }
    }
}

impl Drop for Leftover {
    fn drop(&mut self) {
        // SAFETY: see `new`.
        unsafe { (self.free)(&raw mut self.word) }
    }
}

impl State {
    fn enter(&self, mode: Mode, quota: usize) {
        ALERT_THREADS.fetch_add(1, Relaxed);
        self.mode.set(mode);
        self.quota.set(quota);
    }

    fn leave(&self) {
        ALERT_THREADS.fetch_sub(1, Relaxed);
        self.mode.set(Mode::Plain);
        let heap = self.heap.take();
        if !heap.is_empty() {
            let mut heaps = HEAPS.lock().unwrap_or_else(PoisonError::into_inner);
            heaps.push(heap);
            HEAP_COUNT.store(heaps.len(), Relaxed);
        }
    }

    /// Whether to put off so many drops. If not, they are counted as done.
    fn refuses(&self, drops: usize) -> bool {
        match self.mode.get() {
            Mode::Plain => return false,
            Mode::Hurried => return true,
            _ if self.quota.get() > drops => self.quota.set(self.quota.get() - drops),
            Mode::Unwinding if !is_overdue() => self.quota.set(SLICE),
            _ => self.mode.set(Mode::Hurried),
        }
        false
    }

    fn put_off<T: Send + 'static>(&self, value: T) {
        self.heap.borrow_mut().push(Leftover::new(value));
    }

    fn drop_flatly<T: Send + 'static>(&self, value: T) {
        let nesting = self.nesting.get();
        if nesting == MAX_NESTING {
            return self.waiting.borrow_mut().push(Leftover::new(value));
        }
        self.nesting.set(nesting + 1);
        drop(value);
        if nesting == 0 && self.waiting.borrow().capacity() > 0 {
            std::iter::from_fn(|| self.waiting.borrow_mut().pop()).for_each(drop);
            self.waiting.take();
        }
        self.nesting.set(nesting);
    }
}

fn is_overdue() -> bool {
    PROMPT_RELEASES.load(SeqCst) == 0 && Meter::with(|meter| meter.watch.borrow().alarm().is_some())
}

#[inline(always)]
fn is_any_thread_alert() -> bool {
    ALERT_THREADS.load(Relaxed) != 0
}

/// A call with a deadline or a cancel flag begins to unwind.
pub(super) fn begin_unwinding() {
    STATE.with(|state| {
        if state.mode.get() == Mode::Plain {
            state.enter(Mode::Unwinding, SLICE);
        }
    });
}

/// The unwinding is caught. A call that is overdue stays in a hurry, as it passes its error on.
pub(super) fn end_unwinding() {
    leave_if(|mode| mode == Mode::Unwinding);
}

/// The watched call has returned, or is not overdue after all.
#[inline]
pub(super) fn end_hurry() {
    leave_if(|mode| mode != Mode::Plain);
}

#[inline]
fn leave_if(test: fn(Mode) -> bool) {
    if is_any_thread_alert() {
        STATE.with(|state| {
            if test(state.mode.get()) {
                state.leave();
            }
        });
    }
}

/// Frees a slice for each stopped call that is not yet cleared up, so that they cannot pile up.
#[inline]
pub(super) fn free_some() {
    match HEAP_COUNT.load(Relaxed) {
        0 => {}
        count => _ = free(count * SLICE),
    }
}

/// Frees all that stopped calls have left.
pub(super) fn free_all() {
    while free(usize::MAX) {}
}

/// False if there was nothing to do.
#[cold]
fn free(quota: usize) -> bool {
    STATE.with(|state| {
        if state.mode.get() != Mode::Plain {
            return false;
        }
        let Some(heap) = take_heap() else { return false };
        state.heap.replace(heap);
        state.enter(Mode::Slice, quota);
        // The memory was another call's, so this one gains none.
        let headroom = Meter::with(|meter| meter.headroom.replace(super::meter::UNLIMITED_MEMORY));
        let next = || state.heap.borrow_mut().pop();
        while state.mode.get() == Mode::Slice
            && let Some(leftover) = next()
        {
            drop(leftover);
            state.refuses(1);
        }
        state.leave();
        Meter::with(|meter| meter.headroom.set(headroom));
        true
    })
}

fn take_heap() -> Option<Vec<Leftover>> {
    let mut heaps = HEAPS.lock().unwrap_or_else(PoisonError::into_inner);
    let heap = heaps.pop();
    HEAP_COUNT.store(heaps.len(), Relaxed);
    if heaps.is_empty() {
        heaps.shrink_to_fit();
    }
    heap
}

/// A pointer to a value that may own others of its kind.
pub(crate) trait Nested: Send + 'static {
    /// Whether they may be too many levels for a destructor that recurses.
    fn is_deep(&self) -> bool;
}

/// An owning pointer that a stopped call frees later, and whose destructor takes little stack at any depth.
#[derive(Clone)]
pub(crate) struct Deferred<T: Nested>(ManuallyDrop<T>);

impl<T: Nested> Deferred<T> {
    #[inline(always)]
    pub(crate) fn new(pointer: T) -> Self {
        Deferred(ManuallyDrop::new(pointer))
    }
}

impl<T: Nested> Deref for Deferred<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Nested> Drop for Deferred<T> {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn now_or_later<T: Send + 'static>(pointer: T) {
            STATE.with(|state| if state.refuses(1) { state.put_off(pointer) } else { state.drop_flatly(pointer) });
        }
        // SAFETY: the pointer is not used again.
        unsafe {
            if is_any_thread_alert() || self.0.is_deep() {
                now_or_later(ManuallyDrop::take(&mut self.0));
            } else {
                ManuallyDrop::drop(&mut self.0);
            }
        }
    }
}

/// For the destructor of a table that may grow long: a stopped call puts it off as a whole, in constant time.
#[inline]
pub(crate) fn discard<T>(table: &mut T)
where
    T: Default + IntoIterator<IntoIter: ExactSizeIterator + Send + 'static>,
{
    if is_any_thread_alert() {
        discard_in_runs(std::mem::take(table).into_iter());
    }
}

#[cold]
#[inline(never)]
fn discard_in_runs<I: ExactSizeIterator + Send + 'static>(mut entries: I) {
    struct Rest<I: ExactSizeIterator + Send + 'static>(Option<I>);
    impl<I: ExactSizeIterator + Send + 'static> Drop for Rest<I> {
        fn drop(&mut self) {
            self.0.take().into_iter().for_each(discard_in_runs);
        }
    }
    STATE.with(|state| {
        while entries.len() > RUN {
            if state.refuses(RUN) {
                return state.put_off(Box::new(Rest(Some(entries))));
            }
            entries.by_ref().take(RUN).for_each(drop);
        }
    });
}

/// While one lives, no call puts anything off. It goes with data whose destructor is code of the host, which may be
/// unloaded as soon as the host has freed its handles.
#[doc(hidden)]
pub struct PromptRelease(());

impl Default for PromptRelease {
    fn default() -> Self {
        PROMPT_RELEASES.fetch_add(1, SeqCst);
        PromptRelease(())
    }
}

impl Drop for PromptRelease {
    fn drop(&mut self) {
        PROMPT_RELEASES.fetch_sub(1, SeqCst);
    }
}
