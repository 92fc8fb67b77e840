//! The vector registers of each instruction set, with the arithmetic that rounds as scalar code does.
#![expect(unsafe_code, reason = "intrinsics")]

/// Some doubles in one register.
///
/// # Safety
/// Every function needs the instruction set of the type, and a pointer needs room for `LANES` doubles.
pub(super) trait Vector: Copy {
    const LANES: usize;
    unsafe fn splat(value: f64) -> Self;
    unsafe fn load(from: *const f64) -> Self;
    unsafe fn store(self, to: *mut f64);
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn subtract(self, other: Self) -> Self;
    unsafe fn multiply(self, other: Self) -> Self;
    unsafe fn divide(self, other: Self) -> Self;
    unsafe fn sqrt(self) -> Self;
}

macro_rules! vector {
    ($V:ty: $splat:expr, $add:expr, $subtract:expr, $multiply:expr, $divide:expr, $sqrt:expr) => {
        // SAFETY, of each block: the promise of the caller.
        #[allow(unused_unsafe, reason = "the scalar functions are safe")]
        impl Vector for $V {
            const LANES: usize = size_of::<$V>() / size_of::<f64>();

            #[inline(always)]
            unsafe fn splat(value: f64) -> Self {
                unsafe { $splat(value) }
            }

            #[inline(always)]
            unsafe fn load(from: *const f64) -> Self {
                unsafe { from.cast::<Self>().read_unaligned() }
            }

            #[inline(always)]
            unsafe fn store(self, to: *mut f64) {
                unsafe { to.cast::<Self>().write_unaligned(self) }
            }

            vector!(@binary add $add, subtract $subtract, multiply $multiply, divide $divide);

            #[inline(always)]
            unsafe fn sqrt(self) -> Self {
                unsafe { $sqrt(self) }
            }
        }
    };
    (@binary $($name:ident $function:expr),*) => {$(
        #[inline(always)]
        unsafe fn $name(self, other: Self) -> Self {
            unsafe { $function(self, other) }
        }
    )*};
}

vector!(f64: f64::from, std::ops::Add::add, std::ops::Sub::sub, std::ops::Mul::mul, std::ops::Div::div, f64::sqrt);

#[cfg(target_arch = "x86_64")]
mod native {
    use std::arch::x86_64::*;

    use super::Vector;

    pub type Baseline = __m128d;

    vector!(__m128d: _mm_set1_pd, _mm_add_pd, _mm_sub_pd, _mm_mul_pd, _mm_div_pd, _mm_sqrt_pd);
    vector!(__m256d: _mm256_set1_pd, _mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_div_pd, _mm256_sqrt_pd);
    vector!(__m512d: _mm512_set1_pd, _mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_div_pd, _mm512_sqrt_pd);
}

#[cfg(target_arch = "aarch64")]
mod native {
    use std::arch::aarch64::*;

    use super::Vector;

    pub type Baseline = float64x2_t;

    vector!(float64x2_t: vdupq_n_f64, vaddq_f64, vsubq_f64, vmulq_f64, vdivq_f64, vsqrtq_f64);
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod native {
    pub type Baseline = f64;
}

/// What every processor of the target has.
pub(super) use native::Baseline;
