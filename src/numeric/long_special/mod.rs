//! The special functions over balls of any precision, on the branches of `special`.
//!
//! Every truncated series adds a bound on its tail to the radius. Cancellation is not guarded against: it widens the
//! ball, and the caller raises the precision.

mod bernoulli;
mod bessel;
mod confluent;
mod continuation;
mod elliptic;
mod exponential_integral;
mod gamma;
mod hypergeometric;
mod lambert;
mod polylog;
mod zeta;

use num_complex::Complex64;

use super::axis::Axis;
use super::ball::{Ball, DoubleBall};
use super::complex::UNDEFINED;
use super::long_ball::LongBall;
use crate::budget::attempt;
use crate::expr::Function::{self, *};

/// The work that one value may take: so much for each bit of precision, up to a third of the default budget.
const WORK_PER_BIT: u64 = 25_000;
const MAX_WORK: u64 = 20_000_000;
/// The length at which a series or a recurrence is given up.
const MAX_TERMS: i64 = 50_000;
/// The precisions that are tried for a value in doubles.
const ROUNDED_BITS: [usize; 5] = [128, 256, 640, 1600, 3200];

/// `None` for Appell's function, and where no algorithm here ends within its work.
pub(super) fn long_special(function: Function, arguments: &[&LongBall], bits: usize) -> Option<LongBall> {
    if let Some(undefined) = arguments.iter().find(|z| !z.is_finite()) {
        return Some(undefined.undefined());
    }
    attempt(MAX_WORK.min(WORK_PER_BIT * bits as u64), || value(function, arguments)).ok()?
}

/// The value at doubles, for the arguments that no algorithm in doubles takes. It is NaN if no precision gives it.
#[cold]
#[inline(never)]
pub(super) fn rounded_value(function: Function, arguments: &[Complex64]) -> Complex64 {
    let at = |bits: usize| {
        let balls: Vec<_> = arguments.iter().map(|&z| LongBall::from_double(DoubleBall::exact(z), bits)).collect();
        let balls: Vec<_> = balls.iter().collect();
        let common = balls.iter().fold(Axis::ORIGIN, |axis, z| axis.plus(z.axis()));
        Some(long_special(function, &balls, bits)?.on_axis(common.of_call(function, &balls, bits)))
    };
    let has_series = !matches!(function, Beta | Binomial);
    let is_hopeless = |parameter: &Complex64| has_series && parameter.norm() > MAX_TERMS as f64;
    if !arguments.iter().all(|z| z.is_finite()) || arguments.iter().rev().skip(1).any(is_hopeless) {
        return UNDEFINED;
    }
    let mut values = ROUNDED_BITS.into_iter().map_while(|bits| at(bits).filter(LongBall::is_finite));
    values.find(|value| value.accuracy() > 55.0).map_or(UNDEFINED, |value| value.to_double().centre)
}

fn value(function: Function, arguments: &[&LongBall]) -> Option<LongBall> {
    use exponential_integral::*;
    let owned = |list: &[&LongBall]| list.iter().map(|&z| z.clone()).collect::<Vec<_>>();
    match (function, arguments) {
        (Erf, [z]) => erf(z),
        (Erfc, [z]) => erfc(z),
        (Erfi, [z]) => Some(erf(&z.times_i())?.over_i()),
        (FresnelS | FresnelC, [z]) => fresnel(function, z),
        (Ei, [z]) => ei(z),
        (Li, [z]) if z.is_zero() => Some(z.whole(0)),
        (Li, [z]) => ei(&z.ln()),
        (Si, [z]) => Some(shi(&z.times_i())?.over_i()),
        (Shi, [z]) => shi(z),
        (Ci, [z]) => Some(chi_without_logarithm(&z.times_i())? + z.ln()),
        (Chi, [z]) => Some(chi_without_logarithm(z)? + z.ln()),
        (ExpInt, [n, z]) => expint(n, z),
        (UpperGamma, [a, z]) => upper_gamma(a, z),
        (Gamma, [z]) => gamma::gamma(z),
        (LogGamma, [z]) => gamma::log_gamma(z),
        (PolyGamma, [n, z]) => gamma::polygamma(n.as_whole()?, z),
        (Zeta, [s]) => zeta::zeta(s),
        (PolyLog, [s, z]) => polylog::polylog(s, z),
        (LambertW, [z]) => lambert::lambert_w(z, 0),
        (LambertBranch, [z, k]) => lambert::lambert_w(z, k.as_whole()?),
        (ErfInv, [z]) => inverse_erf(z),
        (Beta, [a, b]) => gamma::beta(a, b),
        (Binomial, [n, k]) => gamma::binomial(n, k),
        (BesselJ | BesselY | BesselI | BesselK, [order, z]) => bessel::bessel(function, order, z),
        (AiryAi | AiryBi | AiryAiPrime | AiryBiPrime, [z]) => bessel::airy(function, z),
        (HyperU, [a, b, z]) => confluent::tricomi(a, b, z),
        (EllipticF | EllipticE, [phi, m]) => elliptic::incomplete(function, m, phi, m),
        (EllipticPi, [n, phi, m]) => elliptic::incomplete(function, n, phi, m),
        (EllipticK, [m]) => elliptic::complete(EllipticF, m, m),
        (CompleteEllipticE, [m]) => elliptic::complete(EllipticE, m, m),
        (Hyp1F1 | Hyp2F1, [upper @ .., lower, z]) => hypergeometric::hypergeometric(&owned(upper), &owned(&[lower]), z),
        (HypPFQ, [count, parameters @ .., z]) => {
            let (upper, lower) = parameters.split_at_checked(count.as_whole()? as usize)?;
            hypergeometric::hypergeometric(&owned(upper), &owned(lower), z)
        }
        _ => None,
    }
}

/// The largest modulus in the ball.
fn reach(z: &LongBall) -> f64 {
    z.bound().exp2()
}

/// The least real part in the ball.
fn least_real_part(z: &LongBall) -> f64 {
    let ball = z.real_part().to_double();
    ball.centre.re - ball.radius
}

/// Whether an error of 2^`error` is within the radius of `sum`.
fn is_negligible(error: f64, sum: &LongBall) -> bool {
    let (modulus, radius) = sum.log2();
    error <= radius.max(modulus - sum.bits() as f64)
}

/// n, if the ball is exactly the whole number -n ≤ 0.
fn pole_index(z: &LongBall) -> Option<i64> {
    z.as_whole().filter(|n| *n <= 0).map(|n| -n)
}
