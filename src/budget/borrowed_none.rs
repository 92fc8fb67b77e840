//! Takes the place of `borrowed` in WebAssembly, which cannot switch stacks. The linker's default of 1 MiB is enough.

use crate::error::{Error, Result};

pub(super) fn on_borrowed_stack(_: &mut dyn FnMut()) -> Result<()> {
    Err(Error::TooDeep)
}

pub(super) fn free_spares() {}
