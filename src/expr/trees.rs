//! The scope of an algorithm that recurses on the depth of its expressions.

use std::cell::Cell;

use super::Expr;
use crate::budget::guarded;
use crate::error::Result;

thread_local! {
    static IS_DEPTH_LIMITED: Cell<bool> = const { Cell::new(false) };
}

/// [`guarded`] for such an algorithm. It refuses operands that are too deep, and what would get so deep inside it
/// becomes undefined.
pub(crate) fn on_trees<'a, T>(
    operands: impl IntoIterator<Item = &'a Expr>,
    call: impl FnOnce() -> Result<T>,
) -> Result<T> {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_DEPTH_LIMITED.set(self.0);
        }
    }
    operands.into_iter().try_for_each(|operand| operand.shallow().map(drop))?;
    let _outer = Restore(IS_DEPTH_LIMITED.replace(true));
    guarded(call)
}

pub(super) fn is_depth_limited() -> bool {
    IS_DEPTH_LIMITED.get()
}
