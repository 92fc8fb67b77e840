//! Special functions of complex doubles on mpmath's principal branches, to about 13 digits. A pole gives NaN or an
//! infinity.

mod bessel;
mod carlson;
mod elliptic;
mod error_function;
mod exponential_integral;
mod gamma;
mod hypergeometric;
mod lambert;
mod lauricella;
mod zeta;

use num_complex::Complex64;

use super::complex::size;
pub(super) use bessel::{airy, bessel, without_exponential};
pub(super) use elliptic::{
    complete_elliptic_e, complete_elliptic_k, elliptic_e, elliptic_f, elliptic_pi, third_kind_in_strip,
};
pub(super) use error_function::{erf, erfc, erfi, fresnel_c, fresnel_s, inverse_erf, inverse_erfc};
pub(super) use exponential_integral::{chi, ci, ei, expint, li, shi, si, upper_gamma};
pub(super) use gamma::{beta, binomial, gamma, log_gamma, polygamma};
pub(super) use hypergeometric::{hypergeometric, tricomi};
pub(super) use lambert::{lambert_branch, lambert_w};
pub(super) use lauricella::appell_f1;
pub(super) use zeta::{polylog, zeta};

/// The length at which a series is given up.
const MAX_TERMS: u32 = 20_000;

/// Whether a series may stop at `term`: it no longer changes `sum`, or the sum is lost.
fn is_negligible(term: Complex64, sum: Complex64) -> bool {
    size(term) <= 1e-17 * size(sum) || !sum.is_finite()
}
