//! What the tests of the public interface share.
#![allow(dead_code, reason = "each test crate uses a part of this module")]

use proptest::test_runner::{Config, RngSeed};
use symintegration::{Expr, evaluate, parse};

pub fn read(text: &str) -> Expr {
    parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The number in an environment variable, such as `PROPTEST_CASES` or `PROPTEST_RNG_SEED`.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(default)
}

/// A short run of a property test, the same each time unless the environment asks for another.
pub fn seeded() -> Config {
    let (cases, rng_seed) = (setting("PROPTEST_CASES", 60) as u32, RngSeed::Fixed(setting("PROPTEST_RNG_SEED", 1)));
    Config { cases, rng_seed, max_shrink_iters: 0, failure_persistence: None, ..Config::default() }
}

/// Compares `slope` with central differences of `primitive` where it is real, for parameters of either sign.
/// Returns the number of points compared. It shares nothing with the integrator's own check but the values.
pub fn compare_slope(primitive: &Expr, slope: &Expr, x: &Expr) -> Result<usize, String> {
    let parameters: Vec<_> =
        (primitive + Expr::PI * slope).symbols().into_iter().filter(|symbol| symbol != x).collect();
    let mut compared = 0;
    for (round, point) in [0.23, -0.57, 0.61, 1.37, -1.9, 3.1, -1.45, 13.1].into_iter().enumerate() {
        let at = |f: &Expr, point: f64| {
            let sign =
                |k: usize| if round % 2 == 1 && (round / 2 + k).is_multiple_of(2) && round < 7 { -1.0 } else { 1.0 };
            let values = parameters
                .iter()
                .enumerate()
                .map(|(k, name)| (name.clone(), (sign(k) * (0.7 + 0.37 * k as f64)).into()));
            evaluate(f, &values.chain([(x.clone(), point.into())]).collect::<Vec<_>>()).ok()
        };
        let (step, is_distant) = (1e-6, point > 10.0 && compared > 0);
        let Some(wanted) = at(slope, point).filter(|value| value.im == 0.0 && !is_distant) else { continue };
        let (Some(ahead), Some(behind)) = (at(primitive, point + step), at(primitive, point - step)) else { continue };
        if ((ahead - behind) / (2.0 * step) - wanted).norm() > 1e-6 * (wanted.norm() + ahead.norm()) {
            return Err(format!("the slope of {primitive} is not {slope} at {point}"));
        }
        compared += 1;
    }
    Ok(compared)
}
