//! Threads that leave nothing behind.
//!
//! `std::thread` takes a thread-local key for good and hangs a destructor on the calling thread, which crashes when
//! that thread ends after the library is unloaded. Plain POSIX threads do neither.
#![allow(unsafe_code, reason = "calls the thread functions of the system, where it has any")]

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, PoisonError};

/// Twice what a call needs, since the host's thread-local variables are taken out of it.
const WORKER_STACK: usize = 1 << 20;

/// The results of `work` on this thread and on up to `helpers` more, as many as the system grants.
pub(crate) fn on_threads<R: Send>(helpers: usize, work: impl Fn() -> R + Sync) -> Vec<R> {
    let outcomes = Mutex::new(Vec::new());
    run_on_all(helpers, &|| {
        let outcome = catch_unwind(AssertUnwindSafe(&work));
        outcomes.lock().unwrap_or_else(PoisonError::into_inner).push(outcome);
    });
    let outcomes = outcomes.into_inner().unwrap_or_else(PoisonError::into_inner);
    outcomes.into_iter().map(|outcome| outcome.unwrap_or_else(|panic| resume_unwind(panic))).collect()
}

/// Must not unwind.
type Job<'a> = &'a (dyn Fn() + Sync);

#[cfg(unix)]
fn run_on_all(helpers: usize, job: Job) {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;

    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: the argument points to `job`, which lives until this thread is joined.
        unsafe { (*job.cast::<Job>())() };
        std::ptr::null_mut()
    }
    // SAFETY: the attributes are initialised before use, and the thread is only read once it has been created.
    let spawn = |_| unsafe {
        let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let (attributes, argument) = (attributes.as_mut_ptr(), (&raw const job).cast_mut().cast());
        if libc::pthread_attr_init(attributes) != 0 {
            return None;
        }
        libc::pthread_attr_setstacksize(attributes, WORKER_STACK);
        let status = libc::pthread_create(thread.as_mut_ptr(), attributes, start, argument);
        libc::pthread_attr_destroy(attributes);
        (status == 0).then(|| thread.assume_init())
    };
    let threads: Vec<libc::pthread_t> = (0..helpers).map_while(spawn).collect();
    job();
    for thread in threads {
        // SAFETY: each thread is joined once.
        unsafe { libc::pthread_join(thread, std::ptr::null_mut()) };
    }
}

#[cfg(not(unix))]
fn run_on_all(helpers: usize, job: Job) {
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, job).ok();
        (0..helpers).map_while(spawn).for_each(drop);
        job();
    });
}

/// The addresses of this thread's stack, if the system tells them. Slow.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub(crate) fn thread_stack() -> Option<Range<usize>> {
    let (mut attributes, mut low, mut size) = (std::mem::MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are only used once the first call has initialised them.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut low, &mut size);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        (status == 0).then(|| low.addr()..low.addr() + size)
    }
}

#[cfg(target_vendor = "apple")]
pub(crate) fn thread_stack() -> Option<Range<usize>> {
    // SAFETY: the calls only read of the running thread.
    unsafe {
        let high = libc::pthread_get_stackaddr_np(libc::pthread_self()).addr();
        Some(high - libc::pthread_get_stacksize_np(libc::pthread_self())..high)
    }
}

#[cfg(windows)]
pub(crate) fn thread_stack() -> Option<Range<usize>> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentThreadStackLimits(low: &mut usize, high: &mut usize);
        safe fn IsThreadAFiber() -> i32;
    }
    let (mut low, mut high) = (0, 0);
    GetCurrentThreadStackLimits(&mut low, &mut high);
    // On a fiber these are the fiber's limits, which a smaller one may take over once it is deleted.
    (IsThreadAFiber() == 0).then_some(low..high)
}

#[cfg(target_family = "wasm")]
pub(crate) fn thread_stack() -> Option<Range<usize>> {
    unsafe extern "C" {
        /// The linker places these two.
        static __stack_low: u8;
        static __stack_high: u8;
    }
    Some((&raw const __stack_low).addr()..(&raw const __stack_high).addr())
}

#[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple", windows, target_family = "wasm")))]
pub(crate) fn thread_stack() -> Option<Range<usize>> {
    None
}
