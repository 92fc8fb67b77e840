//! The floating-point state. All arithmetic here assumes rounding to nearest, subnormal numbers and no traps.
//!
//! The registers are read directly, since `fegetenv` and `fesetenv` take as long as a small call of the library.
#![cfg_attr(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    expect(unsafe_code, reason = "Rust has no access to the control registers")
)]

/// Runs `call` in the default state, and then restores the caller's modes and exception flags.
#[doc(hidden)]
#[inline]
pub fn with_default_floats<T>(call: impl FnOnce() -> T) -> T {
    let _restored_on_drop = Saved::enter();
    // The compiler takes arithmetic to be independent of the state, and must not move any across its changes.
    std::hint::black_box(std::hint::black_box(call)())
}

#[cfg(target_arch = "x86_64")]
use x86_64::Saved;

#[cfg(target_arch = "x86_64")]
mod x86_64 {
    use std::arch::asm;

    const SSE_DEFAULT: u32 = 0x1f80;
    const X87_DEFAULT: u16 = 0x037f;
    /// The exception flags, in both units.
    const FLAGS: u16 = 0x3f;

    /// The C library still uses the x87 unit to raise exceptions and to read the rounding mode.
    pub(super) struct Saved {
        sse: u32,
        /// Only if it is not the default with no flag raised.
        x87: Option<[u32; 7]>,
    }

    fn sse() -> u32 {
        let mut state = 0;
        // SAFETY: writes four bytes to a local.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack, preserves_flags)) };
        state
    }

    fn set_sse(state: u32) {
        // SAFETY: the state is the default, or one that the register has held.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }

    fn is_x87_pristine() -> bool {
        let (mut control, status): (u16, u16);
        control = 0;
        // SAFETY: writes two bytes to a local.
        unsafe { asm!("fnstcw [{}]", "fnstsw ax", in(reg) &raw mut control, out("ax") status, options(nostack)) };
        control == X87_DEFAULT && status & FLAGS == 0
    }

    impl Saved {
        pub(super) fn enter() -> Saved {
            let sse = sse();
            if sse & !u32::from(FLAGS) != SSE_DEFAULT {
                set_sse(SSE_DEFAULT);
            }
            let x87 = (!is_x87_pristine()).then(|| {
                let mut environment = [0; 7];
                // SAFETY: the environment has 28 bytes, and no value is in the unit between calls.
                unsafe { asm!("fnstenv [{}]", "fninit", in(reg) &raw mut environment, options(nostack)) };
                environment
            });
            Saved { sse, x87 }
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            if sse() != self.sse {
                set_sse(self.sse);
            }
            match &self.x87 {
                // SAFETY: `enter` stored the environment.
                Some(environment) => unsafe { asm!("fldenv [{}]", in(reg) environment, options(nostack)) },
                // SAFETY: no value is in the unit between calls.
                None if !is_x87_pristine() => unsafe { asm!("fninit", options(nostack)) },
                None => {}
            }
        }
    }
}

#[cfg(target_arch = "aarch64")]
struct Saved {
    control: u64,
    status: u64,
}

#[cfg(target_arch = "aarch64")]
impl Saved {
    fn enter() -> Saved {
        let (control, status): (u64, u64);
        // SAFETY: reads the two registers, and sets the control register to its default of zero.
        unsafe {
            std::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack));
            if control != 0 {
                std::arch::asm!("msr fpcr, xzr", options(nostack));
            }
        }
        Saved { control, status }
    }
}

#[cfg(target_arch = "aarch64")]
impl Drop for Saved {
    fn drop(&mut self) {
        // SAFETY: the registers have held these values.
        unsafe {
            std::arch::asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.control, in(reg) self.status, options(nostack));
        }
    }
}

/// On other processors the host must call in the default state.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
struct Saved;

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Saved {
    fn enter() -> Saved {
        Saved
    }
}
