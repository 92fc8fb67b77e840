//! Special functions of wide balls: by a hypergeometric or an asymptotic series where one serves, else in doubles.

use num_complex::Complex64;

use super::float::MAX_LIMBS;
use super::{Precision, WideBall};
use crate::expr::Function::{self, *};
use crate::numeric::analytic::Analytic;
use crate::numeric::special::without_exponential;
use crate::numeric::{complex, function_value};

const MAX_TERMS: i64 = 3000;
/// The largest argument of a series that converges only in the unit disc.
const MAX_RATIO: f64 = 0.7;
/// The usual relative error of a special function in doubles.
const DOUBLES_ERROR: f64 = 2e-15;
/// A change of so many times that is left out, as the error of its estimate would be no less.
const UNNOTICED: f64 = 16.0;
/// The bits that a series has to give, to be better than doubles.
const DOUBLES_BITS: f64 = 60.0;

pub(super) const PI: [u64; MAX_LIMBS] = [
    0x0000000000000003,
    0x243f6a8885a308d3,
    0x13198a2e03707344,
    0xa4093822299f31d0,
    0x082efa98ec4e6c89,
    0x452821e638d01377,
    0xbe5466cf34e90c6c,
    0xc0ac29b7c97c50dd,
    0x3f84d5b5b5470917,
    0x9216d5d98979fb1b,
    0xd1310ba698dfb5ac,
    0x2ffd72dbd01adfb7,
    0xb8e1afed6a267e96,
    0xba7c9045f12c7f99,
    0x24a19947b3916cf7,
    0x0801f2e2858efc16,
    0x636920d871574e69,
];
pub(super) const EULER_GAMMA: [u64; MAX_LIMBS] = [
    0x0000000000000000,
    0x93c467e37db0c7a4,
    0xd1be3f810152cb56,
    0xa1cecc3af65cc019,
    0x0c03df34709affbd,
    0x8e4b59fa03a9f0ee,
    0xd0649ccb621057d1,
    0x1056ae9132135a08,
    0xe43b4673d74bafea,
    0x58deb878cc86d733,
    0xdbe7bf38154b36cf,
    0x8a96d1567899aaae,
    0x0c09d4c8b6b7b86f,
    0xd2a1ea1de62ff864,
    0x3ec7c27182797722,
    0x5e6ac2f0bd61c746,
    0x961542a3ce3bea5d,
];

/// pFq(upper; lower; z).
#[inline(never)]
fn series(upper: &[WideBall], lower: &[WideBall], z: WideBall) -> Option<WideBall> {
    let (size, excess) = (z.to_complex().norm(), (lower.len() + 1).checked_sub(upper.len())?);
    let largest = upper.iter().chain(lower).map(|a| a.to_complex().norm()).fold(0.0, f64::max);
    // From this term on they fall.
    let crest = 4.0 * largest + if excess == 0 { 0.0 } else { 2.0 * size.powf(1.0 / excess as f64) };
    if excess == 0 && size > MAX_RATIO || crest > z.precision().bits() {
        return None;
    }
    let (mut term, mut sum) = (z.whole(1), z.whole(1));
    for k in 0..MAX_TERMS {
        let product = |all: &[WideBall], first: WideBall| all.iter().fold(first, |p, &a| p * (a + z.whole(k)));
        term = term * product(upper, z) / product(lower, z.whole(k + 1));
        sum = Some(sum + term).filter(WideBall::is_finite)?;
        let bound = term.log2().0.max(term.log2().1);
        if term.is_zero() || k as f64 > crest && bound < sum.log2().1 {
            return Some(sum.widened(bound + 4.0));
        }
    }
    None
}

/// Σ k!·u^k if `twice_offset` is 2, and Σ (1/2)_k·u^k if it is 1. Both diverge, so they end at their least term.
#[inline(never)]
fn asymptotic_series(twice_offset: i64, u: WideBall) -> WideBall {
    let (mut term, mut sum, ratio) = (u.whole(1), u.whole(1), u.scaled(-1));
    let count = (-u.log2().0).exp2().min(MAX_TERMS as f64) as i64;
    for k in 0..count {
        term = term * ratio * u.whole(2 * k + twice_offset);
        sum = sum + term;
        if term.log2().0 < sum.log2().1 {
            break;
        }
    }
    // The remainder of Ei is up to the root of the count times the last term.
    sum.widened(term.log2().0 + 7.0)
}

/// Whether an asymptotic series in 1/z gives more bits than the power series, which may lose as many as that has.
fn is_far(z: &WideBall) -> bool {
    z.is_real() && z.to_complex().re.abs() * std::f64::consts::LOG2_E > z.precision().bits() / 2.0
}

fn is_negative(z: &WideBall) -> bool {
    z.is_left() == Some(true)
}

fn pi(precision: Precision) -> WideBall {
    WideBall::of_limbs(&PI, precision)
}

impl WideBall {
    /// The arguments are as `function_value` takes them, and no more than `N`.
    pub(crate) fn special<const N: usize>(function: Function, arguments: &[WideBall]) -> WideBall {
        let is_better = |value: &WideBall| value.log2().1 < value.log2().0 - DOUBLES_BITS || value.is_zero();
        let value = by_series(function, arguments).filter(is_better).or_else(|| by_reflection(function, arguments));
        arguments.iter().fold(value.unwrap_or_else(|| in_doubles::<N>(function, arguments)), WideBall::doubting)
    }
}

/// Γ(z) = π/(sin πz·Γ(1 - z)), which takes the distance from a pole in full.
#[inline(never)]
fn by_reflection(function: Function, arguments: &[WideBall]) -> Option<WideBall> {
    let z = *arguments.first().filter(|z| function == Gamma && z.is_real() && z.to_complex().re < -0.5)?;
    let (pi, mirrored) = (pi(z.precision()), in_doubles::<1>(Gamma, &[z.whole(1) - z]));
    Some(pi / ((pi * z).elementary(Sin)?.settled() * mirrored)).filter(|_| mirrored.is_finite())
}

/// A ball is large, so each family has a frame of its own.
fn by_series(function: Function, arguments: &[WideBall]) -> Option<WideBall> {
    let (z, parameters) = arguments.split_last().filter(|_| arguments.iter().all(WideBall::is_finite))?;
    match (function, parameters) {
        (Erf | Erfc | Erfi, []) => error_function(function, *z),
        (Si | Ci, []) if is_far(z) => far_sine_integral(function, z.settled()),
        (Si | Shi | Ci | Chi, []) => sine_integral(function, *z),
        (Ei, []) => exponential_integral(*z),
        (Li, []) => exponential_integral(z.ln()),
        (FresnelC | FresnelS, []) => fresnel_integral(function, *z),
        _ => hypergeometric(function, parameters, *z),
    }
}

#[inline(never)]
fn error_function(function: Function, z: WideBall) -> Option<WideBall> {
    let (one, square, root_pi) = (z.whole(1), z * z, pi(z.precision()).sqrt());
    let (three_halves, scale) = (z.whole(3).scaled(-1), z.scaled(1) / root_pi);
    if function == Erfi {
        return Some(scale * series(&[one.scaled(-1)], &[three_halves], square)?);
    }
    if z.is_real() && is_far(&square) {
        let tail = (-square).exp() / (z * root_pi) * asymptotic_series(1, -one / square);
        let sign = if is_negative(&z) { -one } else { one };
        return Some(if function == Erf { sign - tail } else { one - sign + tail });
    }
    // Kummer's transformation leaves terms of one sign.
    let erf = scale * (-square).exp() * series(&[one], &[three_halves], square)?;
    Some(if function == Erf { erf } else { one - erf })
}

#[inline(never)]
fn sine_integral(function: Function, z: WideBall) -> Option<WideBall> {
    let (one, two, three_halves) = (z.whole(1), z.whole(2), z.whole(3).scaled(-1));
    let u = (if matches!(function, Si | Ci) { -z } else { z } * z).scaled(-2);
    if matches!(function, Si | Shi) {
        return Some(z * series(&[one.scaled(-1)], &[three_halves; 2], u)?);
    }
    let rest = u * series(&[one; 2], &[two, two, three_halves], u)?;
    Some(WideBall::of_limbs(&EULER_GAMMA, z.precision()) + z.ln() + rest)
}

/// From Ci(x) + i·(Si(x) - π/2) ~ e^(ix)/(ix)·Σ k!/(ix)^k.
#[inline(never)]
fn far_sine_integral(function: Function, z: WideBall) -> Option<WideBall> {
    let turned = z.abs().times_i();
    let both = turned.exp() / turned * asymptotic_series(2, z.whole(1) / turned);
    if function == Ci {
        return (!is_negative(&z)).then(|| both.real_part());
    }
    Some((pi(z.precision()).scaled(-1) - both.times_i().real_part()) * z.sign())
}

#[inline(never)]
fn exponential_integral(z: WideBall) -> Option<WideBall> {
    let (one, two) = (z.whole(1), z.whole(2));
    // On the left the power series loses twice as many bits.
    if is_far(&z) || is_negative(&z) && is_far(&(z + z.scaled(-1))) {
        return Some(z.exp() / z * asymptotic_series(2, one / z));
    }
    let rest = z * series(&[one; 2], &[two; 2], Some(z).filter(WideBall::is_real)?)?;
    Some(WideBall::of_limbs(&EULER_GAMMA, z.precision()) + z.abs().ln() + rest)
}

#[inline(never)]
fn fresnel_integral(function: Function, z: WideBall) -> Option<WideBall> {
    let (quarters, phase) = (|n: i64| z.whole(n).scaled(-2), (pi(z.precision()) * z * z).scaled(-1));
    let (shift, scale) = if function == FresnelC { (0, z) } else { (2, z * phase / z.whole(3)) };
    let lower = [quarters(2 + 2 * shift), quarters(5 + shift)];
    Some(scale * series(&[quarters(1 + shift)], &lower, -(phase * phase).scaled(-2))?)
}

#[inline(never)]
fn hypergeometric(function: Function, parameters: &[WideBall], z: WideBall) -> Option<WideBall> {
    let exactly_whole = |z: WideBall| complex::whole(z.to_complex()).filter(|&n| (z - z.whole(n.into())).is_zero());
    let one = z.whole(1);
    match (function, parameters) {
        (EllipticK | CompleteEllipticE, []) => {
            let half = one.scaled(-1);
            let upper = [if function == EllipticK { half } else { -half }, half];
            Some(pi(z.precision()) * half * series(&upper, &[one], z)?)
        }
        (PolyLog, [n]) => polylogarithm(exactly_whole(*n).filter(|&n| n >= 0)?, z),
        (Hyp1F1 | Hyp2F1, [upper @ .., c]) => series(upper, std::slice::from_ref(c), z),
        (HypPFQ, [count, rest @ ..]) => {
            let (upper, lower) = rest.split_at_checked(count.to_complex().re as usize)?;
            series(upper, lower, z)
        }
        (Gamma, []) => {
            let n = exactly_whole(z).filter(|&n| (1..MAX_TERMS).contains(&n.into()))?;
            Some((1..n).fold(one, |product, k| product * z.whole(k.into())))
        }
        _ => None,
    }
}

#[inline(never)]
fn polylogarithm(order: i32, z: WideBall) -> Option<WideBall> {
    let (mut power, mut sum) = (Some(z).filter(|z| z.to_complex().norm() <= MAX_RATIO)?, z);
    for k in 2..MAX_TERMS {
        power = power * z;
        sum = sum + power / z.whole(k).whole_power(order.into());
        let bound = power.log2().0.max(power.log2().1);
        if power.is_zero() || bound < sum.log2().1 {
            return Some(sum.widened(bound + 4.0));
        }
    }
    None
}

#[inline(never)]
fn in_doubles<const N: usize>(function: Function, arguments: &[WideBall]) -> WideBall {
    let precision = arguments.first().map_or(Precision::Low, WideBall::precision);
    if !arguments.iter().all(|z| z.is_zero() || z.log2().1 < z.log2().0.max(0.0) - 55.0) {
        return WideBall::undefined(precision);
    }
    let mut doubles = [Complex64::ZERO; N];
    doubles.iter_mut().zip(arguments).for_each(|(double, z)| *double = z.settled().to_complex());
    let doubles = &mut doubles[..arguments.len()];
    if let Some((value, sign)) = without_exponential(function, doubles) {
        let z = arguments[arguments.len() - 1];
        let growth = if function.is_airy() { z * z.sqrt() * z.whole(2 * sign) / z.whole(3) } else { z * z.whole(sign) };
        return WideBall::around(value, DOUBLES_ERROR * value.norm() + f64::MIN_POSITIVE, precision) * growth.exp();
    }
    let value = function_value(function, doubles);
    // An argument that has underflowed says nothing of the value, nor does a value that has.
    let has_underflowed =
        arguments.iter().zip(&*doubles).any(|(z, double)| z.excludes_zero() && !double.norm().is_normal());
    let error = if has_underflowed { f64::INFINITY } else { DOUBLES_ERROR * value.norm() + f64::MIN_POSITIVE };
    let rest = arguments.last().map(|&z| (z - WideBall::around(z.to_complex(), 0.0, precision)).to_complex());
    let (change, doubt) = change_by(function, doubles, value, rest.unwrap_or_default());
    WideBall::around(value + change, error + doubt, precision)
}

/// What a real last argument's `rest`, which its double does not hold, adds to `value`, and the error of that. Both come
/// from the values at the next doubles.
fn change_by(function: Function, doubles: &mut [Complex64], value: Complex64, rest: Complex64) -> (Complex64, f64) {
    let Some(&z) = doubles.last().filter(|z| z.im == 0.0 && z.re.is_normal() && rest.re != 0.0) else {
        return Default::default();
    };
    let step = z.re.abs().next_up() - z.re.abs();
    let [below, above] = [-step, step].map(|offset| {
        doubles[doubles.len() - 1] = z + offset;
        function_value(function, doubles)
    });
    if (above - below).norm() <= UNNOTICED * DOUBLES_ERROR * value.norm() {
        return Default::default();
    }
    let share = rest.re / step;
    ((above - below) * share / 2.0, (above + below - 2.0 * value).norm() * share.abs())
}
