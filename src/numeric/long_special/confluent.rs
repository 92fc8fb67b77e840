//! Tricomi's function, and the confluent hypergeometric functions at large arguments (DLMF 13.2 and 13.7).

use std::slice::from_ref;

use super::gamma::{gamma, polygamma, reciprocal_gamma};
use super::hypergeometric::{hypergeometric, series};
use super::{MAX_TERMS, is_negligible, pole_index, reach};
use crate::numeric::axis::Axis;
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

/// Whether an asymptotic series in z can give half the bits. Below that, a convergent one loses no more.
pub(super) fn is_far(z: &LongBall) -> bool {
    z.excludes_zero() && z.log2().0.exp2() > 0.4 * z.bits() as f64
}

/// z^a U(a, b, z), if z is large enough. The ball holds the values on both sides of the cut.
///
/// For σ = |b - 2a|/|z| ≤ 1/8 and |a² - ab + b/2| ≤ |z|/4, Olver's bound on the remainder after n terms (DLMF 13.7.5)
/// is below 8(n + 2)·2^(n/64) times the next term.
pub(super) fn scaled_tricomi(a: &LongBall, b: &LongBall, z: &LongBall) -> Option<LongBall> {
    let least = (z.log2().0 - 0.5).exp2();
    if !is_far(z) || 8.0 * reach(&(b - 2 * a)) > least || 4.0 * reach(&(a * (a - b) + b / 2)) > least {
        return None;
    }
    let axis = Axis::real_if(a.axis().plus(b.axis()).plus(z.axis()).is_real && z.is_right_of_zero());
    let (mut sum, mut term, c, step) = (z.whole(0), z.whole(1), a - b + 1, -z.recip());
    for n in 0.. {
        let error = term.bound() + (8.0 * (n + 2) as f64).log2() + n as f64 / 64.0;
        let next = &term * (a + n) * (&c + n) * &step / (n + 1);
        if term.is_zero() {
            return Some(sum);
        }
        if is_negligible(error, &sum) || n > 0 && next.bound() > term.bound() - 0.05 && n as f64 > reach(a) {
            return Some(sum.widened(error, axis));
        }
        sum += term;
        term = next;
    }
    None
}

/// 1F1(a; b; z) by DLMF 13.2.41, if z is large enough.
pub(super) fn kummer_far_out(a: &LongBall, b: &LongBall, z: &LongBall) -> Option<LongBall> {
    let (fading, growing) = (scaled_tricomi(a, b, z)?, scaled_tricomi(&(b - a), b, &-z)?);
    let fading = fading * (-z).pow(&-a) * reciprocal_gamma(&(b - a))?;
    Some(gamma(b)? * (fading + growing * z.pow(&(a - b)) * z.exp() * reciprocal_gamma(a)?))
}

/// U(a, b, z). `None` also for a b that cannot be told from a whole number.
pub(super) fn tricomi(a: &LongBall, b: &LongBall, z: &LongBall) -> Option<LongBall> {
    let c = a - b + 1;
    if z.is_zero() {
        return match pole_index(a) {
            Some(n) => (n < MAX_TERMS).then(|| (0..n).fold(z.whole(1), |product, k| -product * (b + k))),
            None if (1 - b).is_right_of_zero() => Some(gamma(&(1 - b))? * reciprocal_gamma(&c)?),
            None => Some(z.undefined()),
        };
    }
    if pole_index(a).is_some() || pole_index(&c).is_some() {
        return Some(z.pow(&-a) * series(&[a.clone(), c], &[], &-z.recip())?);
    }
    if let Some(scaled) = scaled_tricomi(a, b, z) {
        return Some(z.pow(&-a) * scaled);
    }
    let part = |a: &LongBall, b: &LongBall| {
        Some(gamma(&(1 - b))? * reciprocal_gamma(&(a - b + 1))? * hypergeometric(from_ref(a), from_ref(b), z)?)
    };
    let value = match b.as_whole() {
        Some(n @ 1..) => logarithmic_tricomi(a, n - 1, z)?,
        Some(n) => z.pow(&(1 - b)) * logarithmic_tricomi(&c, 1 - n, z)?,
        None => part(a, b)? + z.pow(&(1 - b)) * part(&c, &(2 - b))?,
    };
    Some(value).filter(LongBall::is_finite)
}

/// U(a, n + 1, z), by DLMF 13.2.9.
fn logarithmic_tricomi(a: &LongBall, n: i64, z: &LongBall) -> Option<LongBall> {
    let (digamma, lowest) = (|z: &LongBall| polygamma(0, z), a - Some(n).filter(|n| *n < MAX_TERMS)?);
    let (mut pole, mut poles) = (z.pow(&z.whole(-n)) * gamma(&z.whole(n.max(1)))?, z.whole(0));
    for k in 0..n {
        poles += &pole;
        pole = pole * z * (&lowest + k) / ((k + 1) * (k + 1 - n).min(-1));
    }
    let mut weight = z.ln() + digamma(a)? - digamma(&z.whole(1))? - digamma(&z.whole(n + 1))?;
    let (mut term, mut sum) = (z.whole(1), z.whole(0));
    for k in 0..MAX_TERMS {
        // From here on each term is at most half the last, and each step changes the weight by at most 3.
        let ratio = reach(z) * (1.0 + reach(&(&lowest - 1)) / (n + 1 + k) as f64) / (k + 1) as f64;
        let error = term.bound() + (2.0 * reach(&weight) + 6.0).log2();
        if ratio <= 0.5 && k as f64 > reach(a) + 1.0 && is_negligible(error, &sum) || !sum.is_finite() {
            let scale = (2 * (n % 2) - 1) * reciprocal_gamma(&lowest)? * reciprocal_gamma(&z.whole(n + 1))?;
            return Some(scale * sum.widened(error, Axis::UNKNOWN) + poles * reciprocal_gamma(a)?);
        }
        sum += &term * &weight;
        weight += (a + k).recip() - z.whole(k + 1).recip() - z.whole(n + k + 1).recip();
        term = term * (a + k) * z / ((n + 1 + k) * (k + 1));
    }
    None
}
