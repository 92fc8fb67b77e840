//! The generalised hypergeometric function pFq.
//!
//! Its series is summed in doubles, and again at higher precision if it cancels. Outside the disc of convergence the
//! function is continued by Taylor steps along its differential equation, which has no degenerate parameters.

use std::f64::consts::TAU;

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use super::gamma::{gamma, is_pole, reciprocal_gamma};
use super::{MAX_TERMS, is_negligible};
use crate::budget::charge;
use crate::numeric::complex::*;
use crate::numeric::long_float::LongFloat;

/// pFq(upper; lower; z), continuous from below on the cut z > 1.
pub(crate) fn hypergeometric(upper: &[Complex64], lower: &[Complex64], z: Complex64) -> Complex64 {
    if upper.iter().copied().any(is_pole) || z == ZERO {
        return series(upper, lower, z);
    }
    match (upper, lower) {
        _ if upper.len() > lower.len() + 1 || lower.iter().copied().any(is_pole) => UNDEFINED,
        (&[a], []) => pow(1.0 - z, -a),
        (&[a], &[b]) if z.re < -700.0 => kummer_far_left(a, b, z),
        (&[a], &[b]) if z.re < 0.0 => exp(z) * series(&[b - a], lower, -z),
        _ if upper.len() <= lower.len() || z.norm() <= 0.8 && z.re >= 0.0 => series(upper, lower, z),
        (&[a, b], &[c]) => gauss(a, b, c, z),
        _ if z.norm() <= 0.8 => series(upper, lower, z),
        _ => continued(upper, lower, z),
    }
}

/// The asymptotic series of 1F1 where e^z underflows (DLMF 13.7.2).
fn kummer_far_left(a: Complex64, b: Complex64, z: Complex64) -> Complex64 {
    gamma(b) * reciprocal_gamma(b - a) * pow(-z, -a) * series(&[a, a - b + 1.0], &[], -recip(z))
}

/// U(a, b, z) from its asymptotic series, its integral or two Kummer functions (DLMF 13.7.3, 13.2.42), unless they lose
/// digits.
pub(crate) fn tricomi(a: Complex64, b: Complex64, z: Complex64) -> Option<Complex64> {
    const MAX_CANCELLATION: f64 = 20.0;
    let (mut term, mut sum, mut total) = (ONE, ONE, 1.0);
    for k in (0..60).map(f64::from) {
        term *= -(a + k) * (a - b + 1.0 + k) * recip((k + 1.0) * z);
        (sum, total) = (sum + term, total + size(term));
        let is_far = size(z) > 30.0 + size(b - 2.0 * a) || term == ZERO;
        if is_far && is_negligible(term, sum) && total < MAX_CANCELLATION * size(sum) {
            return Some(pow(z, -a) * sum).filter(|value| value.is_finite());
        }
    }
    if z.re > 1e-10 && [a, b, z].iter().all(|p| p.im == 0.0) && a.re.abs().max(b.re.abs()) <= 12.0 {
        match (a.re, a.re - b.re + 1.0) {
            (a @ 1e-3.., _) => return Some(real(laplace_integral(a, b.re, z.re))),
            (_, c @ 1e-3..) => return Some(pow(z, 1.0 - b) * laplace_integral(c, 2.0 - b.re, z.re)),
            _ => {}
        }
    }
    let part =
        |a: Complex64, b: Complex64| gamma(1.0 - b) * reciprocal_gamma(a - b + 1.0) * hypergeometric(&[a], &[b], z);
    let is_tame = [a, b, a - b].iter().all(|p| size(*p) < 20.0) && size(b - b.re.round()) > 0.01 && size(z) < 20.0;
    let (first, second) = is_tame.then(|| (part(a, b), pow(z, 1.0 - b) * part(a - b + 1.0, 2.0 - b)))?;
    (size(first) < MAX_CANCELLATION * size(first + second)).then_some(first + second)
}

/// U(a, b, x) = ∫e^(-xt)·t^(a-1)·(1 + t)^(b-a-1) dt/Γ(a), by the trapezoidal rule in u with t ∝ exp(u - e^(-u)).
fn laplace_integral(a: f64, b: f64, x: f64) -> f64 {
    const STEP: f64 = 0.125;
    let (origin, first, last) = (-2.0 - x.max(b.abs()).max(1.0).ln(), -(50.0 / a).ln(), (90.0 / x).ln());
    let term = |k: i32| {
        let u = STEP * f64::from(k);
        let log = origin + u - (-u).exp();
        (a * log - x * log.exp() + (b - a - 1.0) * log.exp().ln_1p()).exp() * (1.0 + (-u).exp())
    };
    charge(100);
    ((first / STEP) as i32..=((last - origin) / STEP) as i32).map(term).sum::<f64>() * STEP / libm::tgamma(a)
}

fn gauss(a: Complex64, b: Complex64, c: Complex64, z: Complex64) -> Complex64 {
    let (pfaff, excess) = (z * recip(z - 1.0), c - a - b);
    if z == ONE {
        let value = gamma(c) * gamma(excess) * reciprocal_gamma(c - a) * reciprocal_gamma(c - b);
        if excess.re > 0.0 { value } else { UNDEFINED }
    } else if is_pole(c - a) || is_pole(c - b) {
        pow(1.0 - z, excess) * series(&[c - a, c - b], &[c], z)
    } else if pfaff.norm() <= 0.85 {
        let (a, b) = if a.re <= b.re { (a, b) } else { (b, a) };
        pow(1.0 - z, -a) * series(&[a, c - b], &[c], pfaff)
    } else if z.norm() <= 0.9 {
        series(&[a, b], &[c], z)
    } else if let Some(value) = gauss_connected(a, b, c, z) {
        value
    } else {
        let value = continued(&[a, b], &[c], z);
        if value.is_nan() && z.norm() > 1.0 {
            sum_within(at_infinity(a, b, c, z), 1e3).unwrap_or(UNDEFINED)
        } else {
            value
        }
    }
}

/// 2F1 from its two solutions at 1 or at infinity, where that is as accurate as the far slower continuation: the
/// parameters are moderate, the exponents there do not differ by nearly a whole number, and the terms do not cancel.
fn gauss_connected(a: Complex64, b: Complex64, c: Complex64, z: Complex64) -> Option<Complex64> {
    let is_apart = |difference: Complex64| size(difference - difference.re.round()) > 0.05;
    let terms = match () {
        () if [a, b, c].iter().any(|p| size(*p) > 8.0) => return None,
        () if (1.0 - z).norm() <= 0.85 && is_apart(c - a - b) => at_one(a, b, c, z),
        () if z.norm() >= 1.2 && is_apart(b - a) => at_infinity(a, b, c, z),
        () => return None,
    };
    sum_within(terms, 8.0)
}

/// DLMF 15.8.4.
fn at_one(a: Complex64, b: Complex64, c: Complex64, z: Complex64) -> [Complex64; 2] {
    let term = |a: Complex64, b: Complex64, excess: Complex64| {
        let scale = gamma(c) * gamma(excess) * reciprocal_gamma(c - a) * reciprocal_gamma(c - b);
        scale * series(&[a, b], &[1.0 - excess], 1.0 - z)
    };
    [term(a, b, c - a - b), pow(1.0 - z, c - a - b) * term(c - a, c - b, a + b - c)]
}

/// DLMF 15.8.2.
fn at_infinity(a: Complex64, b: Complex64, c: Complex64, z: Complex64) -> [Complex64; 2] {
    [(a, b), (b, a)].map(|(a, b)| {
        let scale = gamma(c) * gamma(b - a) * reciprocal_gamma(b) * reciprocal_gamma(c - a);
        scale * pow(-z, -a) * series(&[a, a - c + 1.0], &[a - b + 1.0], recip(z))
    })
}

/// The sum, unless it is smaller than its terms by more than this factor.
fn sum_within([first, second]: [Complex64; 2], cancellation: f64) -> Option<Complex64> {
    Some(first + second).filter(|&sum| size(first) < cancellation * size(sum))
}

fn series(upper: &[Complex64], lower: &[Complex64], z: Complex64) -> Complex64 {
    // Terms may grow again until k has passed every negative parameter.
    let turning = upper.iter().chain(lower).map(|p| -p.re).fold(0.0, f64::max);
    let (mut term, mut sum, mut total) = (ONE, ONE, 1.0);
    for count in 0..MAX_TERMS {
        charge(1);
        let k = f64::from(count);
        let above: Complex64 = upper.iter().map(|a| a + k).product();
        if above == ZERO || k > turning && is_negligible(term, sum) {
            let cancels = total > 200.0 * size(sum) && total.is_finite();
            return if cancels { long_series(upper, lower, z, total, turning).unwrap_or(UNDEFINED) } else { sum };
        }
        term *= above * z * recip(lower.iter().map(|b| b + k).product::<Complex64>() * (k + 1.0));
        sum += term;
        total += size(term);
    }
    UNDEFINED
}

/// The series with enough bits for terms whose moduli add up to `total`, and a sum as small as 1/`total`.
fn long_series(upper: &[Complex64], lower: &[Complex64], z: Complex64, total: f64, turning: f64) -> Option<Complex64> {
    let bits = 128 + 2 * total.log2() as usize;
    let long = |value: Complex64| LongFloat::from_complex(value, bits);
    let (mut term, mut sum) = (long(ONE)?, long(ONE)?);
    for k in (0..MAX_TERMS).map(f64::from) {
        let shift = long(real(k))?;
        let rising = |start: Complex64, parameters: &[Complex64]| {
            parameters.iter().try_fold(long(start)?, |product, &p| Some(product.times(&long(p)?.plus(&shift))))
        };
        term = term.times(&rising(z, upper)?);
        if term.is_zero() || k > turning && term.log2() < sum.log2() - 90.0 {
            return Some(sum.to_complex());
        }
        term = term.times(&rising(real(k + 1.0), lower)?.recip()?);
        sum = sum.plus(&term);
    }
    None
}

/// On the stack, since a compiled call does not allocate.
type Few = SmallVec<[Complex64; 8]>;

/// The coefficients of ∏ (θ + root), lowest first.
fn operator(roots: impl Iterator<Item = Complex64>) -> Few {
    roots.fold(smallvec![ONE], |product, root| {
        let shifted = [ZERO].into_iter().chain(product.iter().copied());
        shifted.zip(product.iter().chain([&ZERO])).map(|(lower, same)| lower + same * root).collect()
    })
}

/// The value outside the disc. With large parameters another solution of the equation can outgrow this one and drown
/// it in rounding errors, so then two paths have to agree.
fn continued(upper: &[Complex64], lower: &[Complex64], z: Complex64) -> Complex64 {
    let value = along_path(upper, lower, z, -0.7);
    let is_tame = upper.iter().chain(lower).all(|p| p.norm() <= 5.0);
    if is_tame || size(value - along_path(upper, lower, z, -0.9)) <= 1e-10 * size(value) { value } else { UNDEFINED }
}

/// Solves θ∏(θ + b - 1) y = e^w ∏(θ + a) y, with θ = d/dw, from Re w = `start` < 0 to w = ln z.
fn along_path(upper: &[Complex64], lower: &[Complex64], z: Complex64, start: f64) -> Complex64 {
    let excess = (lower.iter().sum::<Complex64>() - upper.iter().sum::<Complex64>()).re;
    if z == ONE && excess < 0.5 {
        return UNDEFINED;
    }
    let target = if z == ONE { real(-(-40.0 / excess.min(1.0)).exp()) } else { ln(z) };
    let passes_one = target.re > 0.0 && target.im.abs() < 1.0;
    let height = if !passes_one {
        target.im
    } else if target.im > 0.0 {
        1.0
    } else {
        -1.0
    };
    let mut w = Complex64::new(start, height);
    let mut state = initial_state(upper, lower, exp(w));
    let left = operator(lower.iter().map(|b| b - 1.0).chain([ZERO]));
    let right = operator(upper.iter().copied());
    let rate = upper.iter().chain(lower).map(|p| p.norm()).fold(1.0, f64::max);
    let mut steps = 0..MAX_TERMS;
    for goal in passes_one.then_some(Complex64::new(target.re.min(1.0) / 2.0, height)).into_iter().chain([target]) {
        while w != goal {
            let clearance = w.norm().min((w - I * TAU.copysign(w.im)).norm());
            let reach = (0.4 * clearance).min(3.0 * clearance.min(1.0) / rate) / (goal - w).norm();
            let next = if reach < 1.0 { w + (goal - w) * reach } else { goal };
            state = taylor_step(&left, &right, &state, w, next - w);
            if next == w || !state[0].is_finite() || steps.next().is_none() {
                return UNDEFINED;
            }
            w = next;
        }
    }
    let is_real = z.im == 0.0 && z.re <= 1.0 && upper.iter().chain(lower).all(|p| p.im == 0.0);
    if is_real { real(state[0].re) } else { state[0] }
}

/// y, θy, θ²y, ... at a point of the disc, by θ F(a; b; z) = z ∏a/∏b F(a + 1; b + 1; z).
fn initial_state(upper: &[Complex64], lower: &[Complex64], z: Complex64) -> Few {
    let (mut upper, mut lower, mut scale) = (Few::from(upper), Few::from(lower), ONE);
    let mut state = Few::new();
    for order in 0..upper.len() {
        // z^n (d/dz)^n is θ(θ - 1)...(θ - n + 1).
        let falling = operator((0..order).map(|k| real(-(k as f64))));
        let known: Complex64 = falling.iter().zip(&state).map(|(c, y)| c * y).sum();
        state.push(scale * series(&upper, &lower, z) - known);
        scale *= z * upper.iter().product::<Complex64>() / lower.iter().product::<Complex64>();
        upper.iter_mut().chain(&mut lower).for_each(|p| *p += 1.0);
    }
    state
}

/// Moves the derivatives `state` of a solution of left(θ) y = e^w right(θ) y from w to w + h.
fn taylor_step(left: &[Complex64], right: &[Complex64], state: &[Complex64], w: Complex64, h: Complex64) -> Few {
    const TERMS: usize = 56;
    charge(200);
    let order = state.len();
    let (z, leading) = (exp(w), recip(-2.0 * exp(w / 2.0) * sinh(w / 2.0)));
    // series[j][k] is the coefficient of s^k in θ^j y at w + h s; forcing[k] that of right(θ) y.
    let mut series: SmallVec<[_; 6]> = smallvec![[ZERO; TERMS + 1]; order];
    let (mut forcing, mut growth) = ([ZERO; TERMS], [z; TERMS]);
    series.iter_mut().zip(state).for_each(|(row, &y)| row[0] = y);
    for k in 0..TERMS {
        let lower_terms = |operator: &[Complex64]| (0..order).map(|j| operator[j] * series[j][k]).sum::<Complex64>();
        let (on_left, on_right) = (lower_terms(left), lower_terms(right));
        if k > 0 {
            growth[k] = growth[k - 1] * h / k as f64;
        }
        let history: Complex64 = (1..=k.min(30)).map(|i| growth[i] * forcing[k - i]).sum();
        let highest = (history + z * on_right - on_left) * leading;
        forcing[k] = on_right + highest;
        for j in 0..order {
            series[j][k + 1] = series.get(j + 1).map_or(highest, |row| row[k]) * h / (k + 1) as f64;
        }
        let has_faded = |row: &[Complex64; TERMS + 1]| {
            size(row[k]) + size(row[k + 1]) + size(row[k - 1]) < f64::EPSILON / 16.0 * (size(row[0]) + size(row[1]))
        };
        if k > order + 4 && series.iter().all(has_faded) {
            break;
        }
    }
    series.iter().map(|row| row.iter().rev().sum()).collect()
}
