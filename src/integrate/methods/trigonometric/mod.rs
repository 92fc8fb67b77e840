//! Functions of the sine and cosine of one angle θ, circular or hyperbolic.
//!
//! Both kinds share the code: with ε = 1 or -1, S' = C, C' = -ε·S and C² + ε·S² = 1.

mod angle;
mod chart;
mod monomials;

use super::features::{ALGEBRAIC, ANY, BARE, CIRCULAR, Features};
use super::{Method, method, reduction};
use crate::algebra::product_to_sum;
use crate::expr::Expr;
use crate::integrate::Integrator;
use angle::{Angle, Ratio, Symmetry};
use chart::Chart;

pub(crate) const FUNCTION_OF_ONE_ANGLE: Method = method("trigonometric", CIRCULAR, ANY.without(BARE), integrate);

pub(super) fn integrate(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (angle, features) = (Angle::common(f, x)?, Features::of(f, x));
    let is_rational = features.within(CIRCULAR);
    let dominant = angle.dominant_ratio(f);
    let mut ratios = vec![dominant.unwrap_or(Ratio::Sin), Ratio::Sin, Ratio::Cos, Ratio::Tan];
    ratios.dedup();
    let is_exact = |ratio: &&Ratio| {
        angle.parity(f, ratio.symmetry()) == Some(if ratio.symmetry() == Symmetry::HalfTurn { 1 } else { -1 })
    };
    let exact: Vec<Ratio> = ratios.iter().filter(is_exact).copied().collect();
    if is_rational && let Some(polynomial) = monomials::Polynomial::new(f, &angle) {
        return match exact.iter().find(|ratio| dominant.is_some() && polynomial.is_plain_in(**ratio)) {
            Some(ratio) => Chart::of_ratio(it, f, &angle, *ratio).integrate(it),
            None => Some(polynomial.integrate(&angle)),
        };
    }
    if !is_rational && let Some(answer) = by_double_angle(it, f, &angle) {
        return Some(answer);
    }
    if let Some(answer) = exact.first().and_then(|ratio| Chart::of_ratio(it, f, &angle, *ratio).integrate(it)) {
        return Some(answer);
    }
    if !features.within(CIRCULAR.or(ALGEBRAIC)) {
        return None;
    }
    if let Some(reciprocal) = dominant.and_then(Ratio::reciprocal) {
        ratios.insert(0, reciprocal);
    }
    if !is_rational && matches!(dominant, Some(Ratio::Tan | Ratio::Cot)) {
        ratios.rotate_left(1);
    }

    let fitting = ratios.iter().filter(|ratio| angle.keeps_denominators(f, ratio.symmetry()));
    let mut charts: Vec<Chart> =
        fitting.take(if is_rational { 1 } else { 5 }).map(|ratio| Chart::of_ratio(it, f, &angle, *ratio)).collect();
    if charts.is_empty() {
        let by_form = it.aside(|it| Chart::of_linear_form(it, f, &angle)?.integrate(it));
        let is_rival = is_rational || by_form.0.is_none();
        let by_half_angle = it.aside(|it| if is_rival { Chart::of_half_angle(f, &angle).integrate(it) } else { None });
        let (answer, record) =
            std::cmp::min_by_key(by_half_angle, by_form, |(answer, _)| answer.as_ref().map_or(u32::MAX, Expr::size));
        it.adopt(record);
        return answer
            .or_else(|| ratios.iter().take(3).find_map(|ratio| Chart::of_ratio(it, f, &angle, *ratio).integrate(it)));
    }
    if charts.len() > 1 {
        charts.sort_by_cached_key(|chart| {
            reduction::difficulty(&chart.integrand, chart.variable()).unwrap_or(usize::MAX)
        });
    }
    charts
        .iter()
        .take(2)
        .find_map(|chart| chart.integrate(it))
        .or_else(|| Chart::of_half_angle(f, &angle).integrate(it))
}

/// A radicand a + b·S·C is linear in the sine of the double angle.
fn by_double_angle(it: &mut Integrator, f: &Expr, angle: &Angle) -> Option<Expr> {
    let (radicand, product) = (angle.dominant_part(f)?, angle.value(Ratio::Sin) * angle.value(Ratio::Cos));
    let (constant, varying) = radicand.split_constant_term(&angle.x);
    let doubled = product_to_sum(&varying, &|u| *u == angle.theta) + &constant;
    let is_linear = !constant.is_zero() && !(varying / product).has(&angle.x);
    if is_linear { it.integrate(&f.replace(&radicand, &doubled), &angle.x) } else { None }
}
