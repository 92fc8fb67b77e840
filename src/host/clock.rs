//! The clock of deadlines. Bare WebAssembly has none, so there the host supplies one.
#![cfg_attr(all(target_family = "wasm", target_os = "unknown"), expect(unsafe_code, reason = "imports the clock"))]

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub(crate) use std::time::Instant;

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(crate) use imported::Instant;

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod imported {
    use std::time::Duration;

    #[link(wasm_import_module = "symintegration")]
    unsafe extern "C" {
        /// Milliseconds since any fixed moment, as `performance.now` gives them.
        safe fn now() -> f64;
    }

    /// What the engine uses of `std::time::Instant`.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub(crate) struct Instant(Duration);

    impl Instant {
        pub(crate) fn now() -> Instant {
            Instant(Duration::try_from_secs_f64(now() / 1e3).unwrap_or_default())
        }

        pub(crate) fn checked_add(self, time: Duration) -> Option<Instant> {
            self.0.checked_add(time).map(Instant)
        }

        pub(crate) fn saturating_duration_since(self, earlier: Instant) -> Duration {
            self.0.saturating_sub(earlier.0)
        }

        pub(crate) fn elapsed(self) -> Duration {
            Instant::now().saturating_duration_since(self)
        }
    }
}
