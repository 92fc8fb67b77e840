//! Any text is refused, or gives an expression that prints and reads back.
#![no_main]

use symintegration::parse;
use symintegration_fuzz::{assert_prints, briefly};

libfuzzer_sys::fuzz_target!(|text: &str| briefly(200_000, || parse(text).map(|f| assert_prints(&f))));
