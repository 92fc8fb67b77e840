//! What all fuzz targets assert.

use symintegration::{Budget, Error, Expr, MeteredAllocator, parse, to_classic, to_latex};

#[global_allocator]
static ALLOCATOR: MeteredAllocator = MeteredAllocator(std::alloc::System);

/// Runs `call` on a small budget, so that slow inputs end quickly. Its errors are fine; panics are not.
pub fn briefly(work: u64, call: impl FnOnce() -> symintegration::Result<()>) {
    let mut budget = Budget::default();
    budget.work = work;
    // Well below libFuzzer's limit, which thus finds a call that escapes this one.
    budget.memory = 256 << 20;
    let _ = budget.run(call);
}

/// Prints `f` in every form, and reads the plain one back.
pub fn assert_prints(f: &Expr) {
    let _ = (to_latex(f), to_classic(f));
    let text = f.to_string();
    match parse(&text) {
        Ok(again) => assert!(again == *f, "{text} reads back as {again}"),
        Err(Error::OutOfBudget | Error::TooDeep | Error::TooLarge(_)) => {}
        Err(error) => panic!("{text} does not read back: {error}"),
    }
}
