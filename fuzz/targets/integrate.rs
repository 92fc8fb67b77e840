//! Any formula is refused, or has an integral that prints and reads back.
#![no_main]

use symintegration::{Expr, integrate, parse};
use symintegration_fuzz::{assert_prints, briefly};

libfuzzer_sys::fuzz_target!(|text: &str| briefly(600_000, || {
    integrate(&parse(text)?, &Expr::symbol("x")).map(|answer| assert_prints(&answer))
}));
