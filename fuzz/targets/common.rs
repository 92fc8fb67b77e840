//! What all fuzz targets assert.

use symintegration::{Budget, Error, Expr, parse, to_classic, to_latex};

/// Runs `call` on a small budget, so that slow inputs end quickly. Its errors are fine; panics are not.
pub fn briefly(work: u64, call: impl FnOnce() -> symintegration::Result<()>) {
    let mut budget = Budget::default();
    budget.work = work;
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
