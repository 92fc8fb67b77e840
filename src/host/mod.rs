//! What the library borrows from the process that it runs in, and gives back as it found it.

mod clock;
mod floats;
mod threads;

pub(crate) use clock::Instant;
pub use floats::with_default_floats;
pub(crate) use threads::{on_threads, thread_stack};
