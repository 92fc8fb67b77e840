//! The zeta functions, by the Euler-Maclaurin formula with the remainder bound of Johansson (2015).

use std::f64::consts::{LOG2_E, TAU};

use super::bernoulli::bernoulli_numbers;
use super::gamma::gamma;
use super::{MAX_TERMS, is_negligible, least_real_part, reach};
use crate::expr::Function::Sin;
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

/// The logarithm of a bound on ∫|(a + t)^(-s-k)| dt over t > 0. It is infinite unless Re a > 0 and Re s + k > 1.
fn tail_integral(s: &LongBall, k: i64, a: &LongBall) -> f64 {
    let decay = least_real_part(s) + k as f64 - 1.0;
    let start = a.real_part();
    if decay <= 0.0 || !start.excludes_zero() || !start.is_right_of_zero() {
        return f64::INFINITY;
    }
    let angle = (a.imaginary_part().bound() - start.log2().0 + 1.0).exp2().atan();
    let least = start.log2().0 + (1.0 - (-start.accuracy()).exp2()).log2();
    LOG2_E * reach(&s.imaginary_part()) * angle - decay * least - decay.log2()
}

/// 1, 2^(-s), 3^(-s), .., with one exponential for each prime.
pub(super) fn inverse_powers(s: &LongBall) -> impl Iterator<Item = LongBall> {
    let (mut powers, exponent) = (Vec::<LongBall>::new(), -s);
    (1usize..).map(move |k| {
        let power = match (2..=k.isqrt()).find(|p| k % p == 0) {
            Some(p) => &powers[p - 1] * &powers[k / p - 1],
            None => exponent.whole(k as i64).pow(&exponent),
        };
        powers.push(power.clone());
        power
    })
}

/// Σ (a + k)^(-s) over k ≥ 0, continued in s.
pub(super) fn hurwitz_zeta(s: &LongBall, a: &LongBall) -> Option<LongBall> {
    let far = s.bits() as f64 / 3.0 + reach(s);
    let (axis, exponent) = (s.axis().plus(a.axis()), -s);
    let (mut sum, mut a) = (s.whole(0), a.clone());
    if least_real_part(&a) < -MAX_TERMS as f64 {
        return None;
    }
    let mut sieve = (a.as_whole() == Some(1)).then(|| inverse_powers(s));
    while least_real_part(&a) < far {
        sum += sieve.as_mut().and_then(Iterator::next).unwrap_or_else(|| a.pow(&exponent));
        let tail = tail_integral(s, 0, &a);
        if is_negligible(tail, &sum) {
            return Some(sum.widened(tail, axis));
        }
        a += LongBall::from(1);
    }
    let power = a.pow(&exponent);
    sum += &power * (&a / (s - 1)) + &power / 2;
    // `rising` is the logarithm of a bound on (s)_k/(2π)^k.
    let (mut term, mut rising, step) = (power * s / (2 * &a), 0.0, (&a * &a).recip());
    for (k, bernoulli) in bernoulli_numbers(s.bits()).take(MAX_TERMS as usize) {
        sum += &term * bernoulli;
        rising += (s + (k - 2)).bound() + (s + (k - 1)).bound() - 2.0 * TAU.log2();
        let remainder = 2.0 + rising + tail_integral(s, k, &a);
        if is_negligible(remainder, &sum) {
            return Some(sum.widened(remainder, axis));
        }
        term = term * (s + (k - 1)) * (s + k) * &step / ((k + 1) * (k + 2));
    }
    None
}

pub(super) fn zeta(s: &LongBall) -> Option<LongBall> {
    if s.as_whole().is_some_and(|n| n < 0 && n % 2 == 0) {
        return Some(s.whole(0));
    }
    if least_real_part(s) > -1.0 {
        return hurwitz_zeta(s, &s.whole(1));
    }
    let (pi, mirrored) = (LongBall::pi(s.bits()), 1 - s);
    let value = gamma(&mirrored)? * hurwitz_zeta(&mirrored, &s.whole(1))?;
    Some((2 * &pi).pow(s) * (&pi * s / 2).elementary(Sin) * value / pi)
}
