//! The gamma function and its logarithmic derivatives, by recurrence and Stirling's series (DLMF 5.11).

use std::f64::consts::TAU;

use super::bernoulli::bernoulli_numbers;
use super::zeta::hurwitz_zeta;
use super::{is_negligible, least_real_part, pole_index};
use crate::expr::Function::{Floor, Sign, Sin, Tan};
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

/// How many steps take z, with Re z > -1, to where Stirling's series is short and the real part positive.
fn steps(z: &LongBall) -> i64 {
    let far = z.bits() as f64 / 2.0;
    if z.log2().0 > far.log2() { 2 } else { (far - least_real_part(z).max(-2.0)) as i64 + 1 }
}

/// Whether z has to be reflected to 1 - z. `None` for a ball too wide to tell.
fn is_left(z: &LongBall) -> Option<bool> {
    (z.log2().1 < -2.0 || z.is_right_of_zero()).then(|| z.negated().is_right_of_zero())
}

/// `sum` + Σ B_k·`power`·z^(2-k)/`divisor(k)` over even k. For Re z > 0 the remainder is at most the first neglected
/// term times sec(arg z/2)^(k+1) ≤ √2^(k+1).
fn stirling(mut sum: LongBall, mut power: LongBall, z: &LongBall, divisor: fn(i64) -> i64) -> Option<LongBall> {
    let step = (z * z).recip();
    for (k, bernoulli) in bernoulli_numbers(z.bits()).take(z.bits()) {
        let term = &power * bernoulli / divisor(k);
        let error = term.bound() + (k + 1) as f64 / 2.0;
        if is_negligible(error, &sum) {
            return Some(sum.widened(error, z.axis()));
        }
        sum += term;
        power *= &step;
    }
    None
}

/// (ln(Γ(z + n)/√(2π)), z(z + 1)..(z + n - 1)) with n = `steps(z)`.
fn shifted_log_gamma(z: &LongBall) -> Option<(LongBall, LongBall)> {
    let n = steps(z);
    let (rising, w) = ((1..n).fold(z.clone(), |product, k| product * (z + k)), z + n);
    let leading = (2 * &w - 1) * w.ln() / 2 - &w;
    Some((stirling(leading, w.recip(), &w, |k| k * (k - 1))?, rising))
}

/// √(2π), at the precision of `like`.
fn root_of_turn(like: &LongBall) -> LongBall {
    (2 * LongBall::pi(like.bits())).sqrt()
}

pub(super) fn gamma(z: &LongBall) -> Option<LongBall> {
    if let Some(n) = z.as_whole().filter(|n| (1..z.bits() as i64).contains(n)) {
        return Some((1..n).fold(z.whole(1), |product, k| product * k));
    }
    if pole_index(z).is_some() || is_left(z)? {
        return Some(reciprocal_gamma(z)?.recip());
    }
    let (log, rising) = shifted_log_gamma(z)?;
    Some(log.exp() * root_of_turn(z) / rising)
}

/// 1/Γ(z), which is entire.
pub(super) fn reciprocal_gamma(z: &LongBall) -> Option<LongBall> {
    if pole_index(z).is_some() {
        return Some(z.whole(0));
    }
    if is_left(z)? {
        let pi = LongBall::pi(z.bits());
        return Some((&pi * z).elementary(Sin) * gamma(&(1 - z))? / pi);
    }
    let (log, rising) = shifted_log_gamma(z)?;
    Some((-log).exp() * rising / root_of_turn(z))
}

pub(super) fn beta(a: &LongBall, b: &LongBall) -> Option<LongBall> {
    match (pole_index(a), pole_index(b), pole_index(&(a + b))) {
        // Two poles cancel, by the reflection formula.
        (Some(_), None, Some(_)) => Some((1 - 2 * (b.as_whole()? % 2)) * beta(b, &(1 - a - b))?),
        (None, Some(_), Some(_)) => beta(b, a),
        _ => Some(gamma(a)? * gamma(b)? * reciprocal_gamma(&(a + b))?),
    }
}

pub(super) fn binomial(n: &LongBall, k: &LongBall) -> Option<LongBall> {
    match (pole_index(&(n + 1)), k.as_whole(), (n - k).as_whole()) {
        (Some(_), Some(j @ 0..), _) | (Some(_), _, Some(j @ 0..)) => {
            Some((1 - 2 * (j % 2)) * binomial(&(j - n - 1), &n.whole(j))?)
        }
        (Some(_), Some(_), _) => Some(n.whole(0)),
        _ => Some(gamma(&(n + 1))? * reciprocal_gamma(&(k + 1))? * reciprocal_gamma(&(n - k + 1))?),
    }
}

/// The branch of ln Γ that is analytic off the negative axis.
pub(super) fn log_gamma(z: &LongBall) -> Option<LongBall> {
    let z = &z.settled_on_the_left();
    let pi = LongBall::pi(z.bits());
    if (-z.imaginary_part()).is_right_of_zero() {
        return Some(log_gamma(&z.conjugate())?.conjugate());
    }
    if is_left(z)? {
        let wave = (2 * &pi * z).times_i().exp();
        return Some((2 * &pi).ln() - log_gamma(&(1 - z))? - (1 - wave).ln() + (pi * (2 * z - 1) / 2).times_i());
    }
    // The logarithm of the product, on the sheet of the sum of the logarithms. Turning it first avoids the cut.
    let (log, rising) = shifted_log_gamma(z)?;
    let log = log + (2 * &pi).ln() / 2;
    if rising.axis().is_real && z.is_right_of_zero() {
        return Some(log - rising.ln());
    }
    let direction = z.elementary(Sign).to_double().centre;
    let start = z.to_double().centre;
    let angle = direction.arg() + (1..steps(z)).map(|k| (start + k as f64).arg()).sum::<f64>();
    let turn = LongBall::decimal((angle / TAU * 16.0).round() / 16.0, z.bits()) * (2 * pi).times_i();
    Some(log - (rising * (-&turn).exp()).ln() - turn)
}

fn digamma(z: &LongBall) -> Option<LongBall> {
    if is_left(z)? {
        let pi = LongBall::pi(z.bits());
        let shift = z.centre_at(z.bits()).real_part().elementary(Floor);
        // cot(πz) = -tan(π(z - n - 1/2)), which has no pole at the halves.
        return Some(digamma(&(1 - z))? + (&pi * (2 * (z - shift) - 1) / 2).elementary(Tan) * pi);
    }
    let (n, w) = (steps(z), z + steps(z));
    let leading = (0..n).fold(w.ln() - w.recip() / 2, |sum, k| sum - (z + k).recip());
    stirling(leading, -(&w * &w).recip(), &w, |k| k)
}

/// The derivative of order `n` of the digamma function.
pub(super) fn polygamma(n: i64, z: &LongBall) -> Option<LongBall> {
    match n {
        _ if pole_index(z).is_some() => Some(z.undefined()),
        0 => digamma(z),
        1.. => {
            let order = z.whole(n + 1);
            Some((2 * (n % 2) - 1) * gamma(&order)? * hurwitz_zeta(&order, z)?)
        }
        _ => None,
    }
}

/// Euler's constant, at the precision of `like`.
pub(super) fn euler_gamma(like: &LongBall) -> Option<LongBall> {
    Some(-digamma(&like.whole(1))?)
}
