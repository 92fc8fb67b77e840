//! The generalised hypergeometric function pFq: its series, and the choice of a method beyond it.

use super::confluent::kummer_far_out;
use super::continuation::continued;
use super::gamma::{gamma, reciprocal_gamma};
use super::{MAX_TERMS, is_negligible, least_real_part, pole_index, reach};
use crate::numeric::axis::Axis;
use crate::numeric::ball::Ball;
use crate::numeric::long_ball::LongBall;

/// The modulus up to which a series with radius of convergence 1 is summed.
const DISC: f64 = 0.9;

/// pFq(upper; lower; z), continuous from below on the cut z > 1.
pub(super) fn hypergeometric(upper: &[LongBall], lower: &[LongBall], z: &LongBall) -> Option<LongBall> {
    if upper.iter().any(|a| pole_index(a).is_some()) || z.is_zero() {
        return series(upper, lower, z);
    }
    match (upper, lower) {
        _ if upper.len() > lower.len() + 1 => None,
        ([a], []) => Some((1 - z).pow(&-a)),
        ([a], [b]) if let Some(value) = kummer_far_out(a, b, z) => Some(value),
        ([a], [b]) if z.negated().is_right_of_zero() => Some(z.exp() * series(&[b - a], lower, &-z)?),
        _ if upper.len() <= lower.len() || reach(z) <= DISC => series(upper, lower, z),
        ([a, b], [c]) => gauss(a, b, c, z).or_else(|| continued(upper, lower, z)),
        _ => continued(upper, lower, z),
    }
}

/// 2F1 outside the disc, where Gauss's sum or a transformation applies (DLMF 15.4.20, 15.8.1, 15.8.2, 15.8.4).
fn gauss(a: &LongBall, b: &LongBall, c: &LongBall, z: &LongBall) -> Option<LongBall> {
    let (excess, rest) = (c - a - b, 1 - z);
    let gamma_of_c = std::cell::LazyCell::new(|| gamma(c));
    let weight = |pole: &LongBall, p: &LongBall, q: &LongBall| {
        Some(gamma_of_c.as_ref()? * gamma(pole)? * reciprocal_gamma(p)? * reciprocal_gamma(q)?)
    };
    let gauss_series = |a: &LongBall, b: &LongBall, c: LongBall, w: &LongBall| series(&[a.clone(), b.clone()], &[c], w);
    let pfaff = -z / &rest;
    let value = if rest.is_zero() {
        return if excess.is_right_of_zero() { weight(&excess, &(c - a), &(c - b)) } else { Some(z.undefined()) };
    } else if reach(&pfaff) <= DISC {
        rest.pow(&-a) * gauss_series(a, &(c - b), c.clone(), &pfaff)?
    } else if reach(&z.recip()) <= DISC && is_fractional(&(b - a)) {
        let half = |a: &LongBall, b: &LongBall| {
            Some(weight(&(b - a), b, &(c - a))? * (-z).pow(&-a) * gauss_series(a, &(a - c + 1), a - b + 1, &z.recip())?)
        };
        half(a, b)? + half(b, a)?
    } else if reach(&rest) <= DISC && is_fractional(&excess) {
        weight(&excess, &(c - a), &(c - b))? * gauss_series(a, b, 1 - &excess, &rest)?
            + weight(&-&excess, a, b)? * rest.pow(&excess) * gauss_series(&(c - a), &(c - b), 1 + &excess, &rest)?
    } else {
        return None;
    };
    Some(value).filter(LongBall::is_finite)
}

/// Whether the ball is well away from every whole number.
fn is_fractional(z: &LongBall) -> bool {
    (z - z.to_double().centre.re.round() as i64).accuracy() > z.bits() as f64 / 2.0 && z.as_whole().is_none()
}

/// The defining series, which has to end or converge.
pub(super) fn series(upper: &[LongBall], lower: &[LongBall], z: &LongBall) -> Option<LongBall> {
    let axis = upper.iter().chain(lower).fold(z.axis(), |axis, p| axis.plus(p.axis()));
    let axis = Axis::real_if(axis.is_real);
    // Each factor (a + k)/(b + k) of the ratio of two terms is at most 1 + |a - b|/(Re b + k) from then on, and at
    // most the larger of 1 and (|a| + k)/(Re b + k).
    let one = z.whole(1);
    let factors: Vec<(f64, Option<f64>)> = (lower.iter().chain([&one]).enumerate())
        .map(|(j, b)| {
            (least_real_part(b), upper.get(j).map(|a| reach(&(a - b)).min((reach(a) - least_real_part(b)).max(0.0))))
        })
        .collect();
    let ratio_from = |k: f64| {
        let factor = |&(b, gap): &(f64, Option<f64>)| match (b + k, gap) {
            (..=0.0, _) => f64::INFINITY,
            (least, Some(gap)) => 1.0 + gap / least,
            (least, None) => 1.0 / least,
        };
        if upper.len() > factors.len() { f64::INFINITY } else { reach(z) * factors.iter().map(factor).product::<f64>() }
    };
    let (mut term, mut sum) = (one.clone(), one.clone());
    for k in 0..MAX_TERMS {
        let rising =
            |start: LongBall, parameters: &[LongBall]| parameters.iter().fold(start, |product, p| product * (p + k));
        let above = rising(one.clone(), upper) * z;
        if above.is_zero() || !sum.is_finite() {
            return Some(sum);
        }
        term = term * above / rising(z.whole(k + 1), lower);
        if is_negligible(term.bound(), &sum)
            && let ratio @ ..0.99 = ratio_from((k + 1) as f64)
        {
            return Some(sum.widened(term.bound() - (1.0 - ratio).log2(), axis));
        }
        sum += &term;
    }
    None
}
