//! The confluent hypergeometric functions at large arguments (DLMF 13.7).

use super::gamma::{gamma, reciprocal_gamma};
use super::{is_negligible, reach};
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
