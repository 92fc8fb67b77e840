//! Bessel and Airy functions, through the confluent hypergeometric functions (DLMF 9.4, 9.6, 10.27 and 10.39).

use super::confluent::{is_far, scaled_tricomi, tricomi};
use super::gamma::reciprocal_gamma;
use super::hypergeometric::series;
use super::pole_index;
use crate::expr::Function::{self, *};
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

pub(super) fn bessel(function: Function, order: &LongBall, z: &LongBall) -> Option<LongBall> {
    let pi = || LongBall::pi(z.bits());
    match function {
        BesselJ | BesselI if let Some(n @ 1..) = pole_index(order) => {
            Some(bessel(function, &-order, z)? * if function == BesselJ { 1 - 2 * (n % 2) } else { 1 })
        }
        BesselJ | BesselI => {
            let quarter_square = z * z / if function == BesselJ { -4 } else { 4 };
            Some((z / 2).pow(order) * entire_part(&(order + 1), &quarter_square)?)
        }
        _ if z.is_zero() => None,
        BesselK if order.negated().is_right_of_zero() => bessel(function, &-order, z),
        BesselK => {
            let twice = 2 * z;
            Some(
                pi().sqrt()
                    * twice.pow(order)
                    * (-z).exp()
                    * tricomi(&((2 * order + 1) / 2), &(2 * order + 1), &twice)?,
            )
        }
        _ => {
            // By the Hankel function that is a principal value of K in this half-plane.
            let z = &z.settled_on_the_left();
            let side = if (-z.imaginary_part()).is_right_of_zero() { -1 } else { 1 };
            let hankel = (side * pi() * order / 2).over_i().exp() * bessel(BesselK, order, &(side * z).over_i())?;
            Some((side * bessel(BesselJ, order, z)?).times_i() - 2 * hankel / pi())
        }
    }
}

/// 0F1(; b; w)/Γ(b).
fn entire_part(b: &LongBall, w: &LongBall) -> Option<LongBall> {
    let far_out = || {
        let (z, a) =
            (2 * if w.negated().is_right_of_zero() { (-w).sqrt().times_i() } else { w.sqrt() }, (2 * b - 1) / 2);
        let wave = |z: &LongBall| Some(scaled_tricomi(&a, &(2 * &a), &(-2 * z))? * z.exp() * z.pow(&-&a));
        Some((wave(&z)? + wave(&-&z)?) * w.whole(2).pow(&(&a - 1)) / LongBall::pi(w.bits()).sqrt())
    };
    let is_large = w.excludes_zero() && is_far(&(4 * w.elementary(Abs).sqrt()));
    is_large.then(far_out).flatten().or_else(|| Some(series(&[], std::slice::from_ref(b), w)? * reciprocal_gamma(b)?))
}

pub(super) fn airy(function: Function, z: &LongBall) -> Option<LongBall> {
    let (three, is_derivative) = (z.whole(3), function >= AiryAiPrime);
    let (thirds, is_fading) = (|n: i64| z.whole(n) / 3, matches!(function, AiryAi | AiryAiPrime));
    if is_fading && z.is_right_of_zero() && z.bound() > 1.0 {
        let (scale, order) = if is_derivative { (-z, thirds(2)) } else { (z.sqrt(), thirds(1)) };
        return Some(
            scale * bessel(BesselK, &order, &(2 * z * z.sqrt() / 3))? / (three.sqrt() * LongBall::pi(z.bits())),
        );
    }
    let part = |n: i64| Some(three.pow(&thirds(-n)) * entire_part(&thirds(n), &(z * z * z / 9))?);
    let (even, odd) = if is_derivative { (z * z * part(5)?, part(1)?) } else { (part(2)?, z * part(4)?) };
    Some(if is_fading { even - odd } else { three.sqrt() * (even + odd) })
}
