//! The incomplete gamma function and its cases: error functions, exponential and trigonometric integrals (DLMF 6-8).

use super::confluent::{is_far, scaled_tricomi};
use super::gamma::{euler_gamma, gamma};
use super::hypergeometric::{hypergeometric, series};
use super::{MAX_TERMS, pole_index, reach};
use crate::expr::Function::{self, Abs, FresnelC};
use crate::numeric::axis::Axis;
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;
use crate::numeric::special;

/// pFq for parameters that are these numbers of halves.
fn series_of_halves(upper: &[i64], lower: &[i64], z: &LongBall) -> Option<LongBall> {
    let [upper, lower] = [upper, lower].map(|list| list.iter().map(|&n| z.whole(n) / 2).collect::<Vec<_>>());
    series(&upper, &lower, z)
}

/// z^(1-a) Γ(a, z), if z is large enough.
fn asymptotic(a: &LongBall, z: &LongBall) -> Option<LongBall> {
    Some(scaled_tricomi(&(1 - a), &(1 - a), z)? * (-z).exp())
}

/// Γ(a, z).
pub(super) fn upper_gamma(a: &LongBall, z: &LongBall) -> Option<LongBall> {
    if let Some(scaled) = asymptotic(a, z) {
        return Some(scaled * z.pow(&(a - 1)));
    }
    let Some(n) = pole_index(a) else {
        return Some(gamma(a)? - z.pow(a) / a * (-z).exp() * series(&[a.whole(1)], &[a + 1], z)?);
    };
    let (mut value, mut weight) = (-euler_gamma(z)? - z.ln() - entire_part(&-z)?, (-z).exp());
    for k in 1..=Some(n).filter(|n| *n < MAX_TERMS)? {
        weight /= z;
        value = (&weight - value) / k;
    }
    Some(value)
}

/// E_n(z) = z^(n-1) Γ(1-n, z).
pub(super) fn expint(n: &LongBall, z: &LongBall) -> Option<LongBall> {
    if z.is_zero() {
        return Some(if (n - 1).is_right_of_zero() { (n - 1).recip() } else { z.undefined() });
    }
    Some(z.pow(&(n - 1)) * upper_gamma(&(1 - n), z)?)
}

/// Ei(z) - γ - ln z = Σ z^k/(k·k!).
fn entire_part(z: &LongBall) -> Option<LongBall> {
    Some(z * series_of_halves(&[2, 2], &[4, 4], z)?)
}

pub(super) fn ei(z: &LongBall) -> Option<LongBall> {
    let z = &z.settled_on_the_left();
    let Some(scaled) = asymptotic(&z.whole(0), &-z) else {
        let log = if z.axis().is_real { z.elementary(Abs).ln() } else { z.ln() };
        return Some(entire_part(z)? + euler_gamma(z)? + log);
    };
    // Near the positive axis, the jump by πi is within the error of the series.
    let (value, height) = (scaled / z, z.imaginary_part());
    let side = i64::from(height.is_right_of_zero()) - i64::from((-height).is_right_of_zero());
    Some(if z.axis().is_real { value.real_part() } else { value + side * LongBall::pi(z.bits()).times_i() })
}

/// (Ei(w), E₁(w), s) for w = s·z in the right half-plane, or on its edge.
fn far_pair(z: &LongBall) -> Option<(LongBall, LongBall, i64)> {
    let sign = if z.negated().is_right_of_zero() { -1 } else { 1 };
    Some((ei(&(sign * z))?, upper_gamma(&z.whole(0), &(sign * z))?, sign))
}

pub(super) fn shi(z: &LongBall) -> Option<LongBall> {
    if !is_far(z) {
        return Some(z * series_of_halves(&[1], &[3, 3], &(z * z / 4))?);
    }
    far_pair(z).map(|(ei, e1, sign)| sign * (ei + e1) / 2)
}

/// Chi(z) - ln z, which is even and entire.
pub(super) fn chi_without_logarithm(z: &LongBall) -> Option<LongBall> {
    if !is_far(z) {
        let square = z * z / 4;
        return Some(euler_gamma(z)? + series_of_halves(&[2, 2], &[4, 4, 3], &square)? * square);
    }
    far_pair(z).map(|(ei, e1, sign)| (ei - e1) / 2 - (sign * z).ln())
}

pub(super) fn erfc(z: &LongBall) -> Option<LongBall> {
    if z.negated().is_right_of_zero() {
        return Some(2 - erfc(&-z)?);
    }
    match asymptotic(&(z.whole(1) / 2), &(z * z)) {
        Some(scaled) => Some(scaled / (z * LongBall::pi(z.bits()).sqrt())),
        None => Some(1 - erf_by_series(z)?),
    }
}

pub(super) fn erf(z: &LongBall) -> Option<LongBall> {
    if is_far(&(z * z)) { Some(1 - erfc(z)?) } else { erf_by_series(z) }
}

/// By Newton's iteration on erf, or on erfc near 1.
pub(super) fn inverse_erf(z: &LongBall) -> Option<LongBall> {
    let z = &z.settled();
    if z.negated().is_right_of_zero() {
        return Some(-inverse_erf(&-z)?);
    }
    let (rest, half_root) = (1 - z, LongBall::pi(z.bits()).sqrt() / 2);
    if !z.axis().is_real || !rest.is_right_of_zero() {
        return Some(z.undefined());
    }
    if 2.0 * z.bound() < -(z.bits() as f64) {
        return Some((z * half_root).widened(3.0 * z.bound(), Axis::REAL));
    }
    let is_near_one = rest.bound() < -1.0;
    let start = match rest.bound() {
        ..-900.0 => (-rest.ln() - (LongBall::pi(z.bits()) * -rest.ln()).ln() / 2).sqrt(),
        _ if is_near_one => LongBall::decimal(special::inverse_erfc(rest.to_double().centre.re), z.bits()),
        _ if z.bound() < -30.0 => z * &half_root,
        _ => LongBall::decimal(special::inverse_erf(z.to_double().centre).re, z.bits()),
    };
    let mut w = start.centre_at(z.bits());
    for _ in 0..z.bits().ilog2() + 4 {
        let miss = if is_near_one { &rest - erfc(&w)? } else { erf(&w)? - z };
        let step = miss * &half_root * (&w * &w).exp();
        if !step.excludes_zero() || step.bound() < w.bound() + 4.0 - z.bits() as f64 {
            // The slope of erf changes by less than half within twice the step, so that interval holds the root.
            let is_narrow = reach(&step) * (1.0 + reach(&w)) < 0.05;
            return is_narrow.then(|| w.widened(step.bound() + 1.0, Axis::REAL).doubting(z));
        }
        w = (w - step).real_part().centre_at(z.bits());
    }
    None
}

fn erf_by_series(z: &LongBall) -> Option<LongBall> {
    let sum = hypergeometric(&[z.whole(1) / 2], &[z.whole(3) / 2], &-(z * z))?;
    Some(2 * z * sum / LongBall::pi(z.bits()).sqrt())
}

/// S(z) or C(z), from C ± iS = t·erf(√π t̄ z) with t = (1 ± i)/2.
pub(super) fn fresnel(function: Function, z: &LongBall) -> Option<LongBall> {
    let (turn, scaled) = ((1 + z.whole(1).times_i()) / 2, z * LongBall::pi(z.bits()).sqrt());
    let spiral = |turn: &LongBall| Some(turn * erf(&(turn.conjugate() * &scaled))?);
    let forward = spiral(&turn)?;
    let backward = if z.axis().is_real { forward.conjugate() } else { spiral(&turn.conjugate())? };
    Some(if function == FresnelC { forward + backward } else { (forward - backward).over_i() } / 2)
}
