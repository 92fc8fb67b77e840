//! The polylogarithm (DLMF 25.12).

use super::bernoulli::bernoulli_numbers;
use super::gamma::gamma;
use super::zeta::{hurwitz_zeta, inverse_powers, zeta};
use super::{MAX_TERMS, is_negligible, least_real_part, reach};
use crate::numeric::axis::Axis;
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

/// The modulus up to which the defining series is summed.
const DISC: f64 = 0.75;

/// Li_s(z), continuous from below on the cut z > 1.
pub(super) fn polylog(s: &LongBall, z: &LongBall) -> Option<LongBall> {
    let converges_at_once = reach(z) <= 1.0 && least_real_part(s) > s.bits() as f64 / 4.0;
    if reach(z) <= DISC || converges_at_once {
        return power_series(s, z);
    }
    let z = &if s.as_whole().is_some_and(|n| n <= 0) { z.clone() } else { 1 - (1 - z).settled_on_the_left() };
    match s.as_whole() {
        Some(0) => Some(z / (1 - z)),
        Some(1) => Some(-(1 - z).ln()),
        _ if z.as_whole() == Some(1) => zeta(s),
        Some(n @ 2..) if reach(&z.recip()) <= DISC => inverted(n, z),
        // Any logarithm will do on the left, and this one has no cut there.
        Some(n @ 2..) if least_real_part(z) < -0.7 => {
            logarithmic_series(n, &((-z).ln() + LongBall::pi(z.bits()).times_i()))
        }
        Some(n @ 2..) => logarithmic_series(n, &z.ln()),
        _ => by_hurwitz(s, z),
    }
}

fn power_series(s: &LongBall, z: &LongBall) -> Option<LongBall> {
    let (mut sum, mut power, order) = (z.clone(), z.clone(), least_real_part(s));
    for (k, weight) in (2..MAX_TERMS).zip(inverse_powers(s).skip(1)) {
        power *= z;
        let term = &power * weight;
        // The tail from this term on is below a geometric series, and for Re s > 2 below k + 1 times the term.
        let ratio = reach(z) * (1.0 + 1.0 / k as f64).powf(-order).max(1.0);
        let multiple = if order > 2.0 { k as f64 + 1.0 } else { 1.0 / (1.0 - ratio).max(0.0) };
        let tail = term.bound() + multiple.log2();
        if is_negligible(tail, &sum) {
            return Some(sum.widened(tail, s.axis().plus(z.axis())));
        }
        sum += term;
    }
    None
}

/// Li_n(z) = -(-1)^n Li_n(1/z) - Σ (2 - 2^k) B_k (πi)^k/k! · ln(-z)^(n-k)/(n-k)!, over even k.
fn inverted(n: i64, z: &LongBall) -> Option<LongBall> {
    let (log, pi) = ((-z).ln(), LongBall::pi(z.bits()));
    let mut powers = vec![z.whole(1)];
    for k in 1..=n.min(MAX_TERMS) {
        powers.push(powers.last()? * &log / k);
    }
    let (mut sum, mut weight) = (powers.get(n as usize)?.clone(), z.whole(1));
    for (k, bernoulli) in bernoulli_numbers(z.bits()).take(n as usize / 2) {
        weight = -weight * &pi * &pi / (k * (k - 1));
        sum += (2 - z.whole(1).scaled(k)) * bernoulli * &weight * &powers[(n - k) as usize];
    }
    Some((2 * (n % 2) - 1) * power_series(&z.whole(n), &z.recip())? - sum)
}

/// Li_n(e^μ) = Σ ζ(n-k) μ^k/k! for |μ| < 2π, with H_(n-1) - ln(-μ) in place of ζ(1).
fn logarithmic_series(n: i64, mu: &LongBall) -> Option<LongBall> {
    let (mut sum, mut power) = (mu.whole(0), mu.whole(1));
    for k in 0..n - 1 {
        sum += &power * zeta(&mu.whole(n - k))?;
        power = power * mu / (k + 1);
    }
    let harmonic = (1..n).fold(mu.whole(0), |sum, j| sum + mu.whole(j).recip());
    sum = match mu.excludes_zero() {
        true => sum + &power * (harmonic - (-mu).ln()),
        // |μ^(n-1) (H - ln(-μ))|/(n-1)! ≤ |μ|(5 - ln|μ|), which grows with |μ| < 1.
        false => sum.widened(mu.bound() + (5.0 + mu.bound().abs()).log2(), Axis::UNKNOWN),
    };
    power = power * mu / n;
    sum -= &power / 2;
    power = power * mu / (n + 1);
    // ζ(1-k) = -B_k/k, and the terms fall by |μ/2π|² < 1/2 or faster.
    let square = Some(mu * mu).filter(|square| reach(square) < 19.0)?;
    for (k, bernoulli) in bernoulli_numbers(mu.bits()).take(MAX_TERMS as usize) {
        let term = &power * bernoulli / k;
        if is_negligible(term.bound() + 1.0, &sum) {
            return Some(sum.widened(term.bound() + 1.0, mu.axis()));
        }
        sum -= term;
        power = power * &square / ((n + k) * (n + k + 1));
    }
    None
}

/// Li_s(z) = Γ(t)(2π)^(-t) (i^t ζ(t, 1/2 + w) + i^(-t) ζ(t, 1/2 - w)), with t = 1 - s and w = ln(-z)/2πi.
fn by_hurwitz(s: &LongBall, z: &LongBall) -> Option<LongBall> {
    let (t, pi) = (1 - s, LongBall::pi(s.bits()));
    // On the positive axis ln(-z) = ln z + πi exactly, which puts 1/2 - w on the imaginary axis.
    let is_above = z.imaginary_part().is_right_of_zero();
    let (plus, minus) = if z.is_right_of_zero() {
        let v = z.ln().over_i() / (2 * &pi);
        if is_above { (v.clone(), 1 - v) } else { (1 + &v, -v) }
    } else {
        let w = (-z).ln().over_i() / &pi;
        ((1 + &w) / 2, (1 - w) / 2)
    };
    let turn = (&pi * &t / 2).times_i().exp();
    let sides = hurwitz_zeta(&t, &plus)? * &turn + hurwitz_zeta(&t, &minus)? / turn;
    Some(gamma(&t)? * (2 * pi).pow(&-t) * sides)
}
