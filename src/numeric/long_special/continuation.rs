//! pFq with p = q + 1 outside its disc, by Taylor steps along its differential equation. No parameters are degenerate.
//!
//! With θ = z d/dz, the function y solves L(θ) y = z R(θ) y, where L = θ∏(θ + b - 1) and R = ∏(θ + a). The vector
//! Y = (y, θy, ..) therefore solves Y' = A Y/z + B Y/(1 - z), with A the companion matrix of L and R - L as the last
//! row of B.

use num_complex::Complex64;

use super::hypergeometric::series;
use super::{MAX_TERMS, is_negligible, reach};
use crate::expr::Function::Abs;
use crate::numeric::axis::Axis;
use crate::numeric::ball::{Ball, DoubleBall};
use crate::numeric::long_ball::{EXACT, LongBall};

/// The fraction of the distance to the nearest singular point that one step covers.
const STRIDE: f64 = 0.4;

/// The coefficients of ∏(θ + root), lowest first and without the leading 1.
fn operator(roots: impl Iterator<Item = LongBall>) -> Vec<LongBall> {
    roots.fold(Vec::new(), |product: Vec<LongBall>, root| {
        let times_root = product.iter().map(|c| c * &root).chain([root.clone()]);
        times_root.enumerate().map(|(j, c)| if j == 0 { c } else { c + &product[j - 1] }).collect()
    })
}

fn dot(row: &[LongBall], vector: &[LongBall]) -> LongBall {
    row.iter().zip(vector).fold(0.into(), |sum, (a, b)| sum + a * b)
}

pub(super) fn continued(upper: &[LongBall], lower: &[LongBall], z: &LongBall) -> Option<LongBall> {
    let gap = Some((1 - z).settled_on_the_left()).filter(LongBall::excludes_zero)?;
    let z = 1 - gap;
    let left = operator(lower.iter().map(|b| b - 1).chain([z.whole(0)]));
    let excess: Vec<_> = operator(upper.iter().cloned()).iter().zip(&left).map(|(r, l)| r - l).collect();
    // A path to the right of 1 passes it on the side of z, and below it for a real z.
    let side = if z.imaginary_part().is_right_of_zero() { 0.75 } else { -0.75 };
    let point = |z: Complex64| LongBall::from_double(DoubleBall::exact(z), left[0].bits());
    let detour = (z.to_double().centre.re > 0.99 && !(z.axis().is_real && (1 - &z).is_right_of_zero()))
        .then(|| point(Complex64::new(1.0, side)));
    let first = detour.as_ref().unwrap_or(&z);
    let mut place = (first / first.elementary(Abs) / 2).centre_at(16).centre_at(z.bits());
    let mut state = initial_state(upper, lower, &place)?;
    for goal in detour.iter().chain([&z]) {
        loop {
            let (way, clearance) = (goal - &place, place.log2().0.min((1 - &place).log2().0) + STRIDE.log2());
            let is_last = way.bound() <= clearance;
            // A step with few digits keeps the places exact.
            let fraction = (clearance - way.bound()).min(0.0);
            let part = LongBall::from_double(DoubleBall::exact((fraction - fraction.floor()).exp2().into()), 64);
            let short = (&way * part).scaled(fraction.floor() as i64).centre_at(12).centre_at(z.bits());
            let step = if is_last { way } else { short };
            state = taylor_step(&left, &excess, state, &place, &step)?;
            place += step;
            if is_last {
                break;
            }
        }
    }
    Some(state.swap_remove(0).doubting(&z))
}

/// y, θy, θ²y, .. at a point of the disc, by θ F(a; b; z) = z ∏a/∏b F(a + 1; b + 1; z).
fn initial_state(upper: &[LongBall], lower: &[LongBall], z: &LongBall) -> Option<Vec<LongBall>> {
    let (mut state, mut scale) = (Vec::new(), z.whole(1));
    for order in 0..upper.len() as i64 {
        let [upper, lower] = [upper, lower].map(|list| list.iter().map(|p| p + order).collect::<Vec<_>>());
        // z^n (d/dz)^n is θ(θ - 1)..(θ - n + 1).
        let known = dot(&operator((0..order).map(|k| z.whole(-k))), &state);
        state.push(&scale * series(&upper, &lower, z)? - known);
        scale = lower.iter().fold(upper.iter().fold(scale * z, |scale, a| scale * a), |scale, b| scale / b);
    }
    Some(state)
}

/// Y at z + h, from Y at z.
///
/// The terms Y_k of its series, and those of U = hY/z and V = hY/(1 - z), follow U_k = p(Y_k - U_(k-1)),
/// V_k = q(Y_k + V_(k-1)) and (k + 1) Y_(k+1) = A U_k + B V_k, with p = h/z and q = h/(1 - z). So with N = |A| + |B| the
/// larger of |U_k| and |V_k| falls by max(|p|, |q|)(1 + N/(k + 1)) at least, which bounds the tail.
fn taylor_step(
    left: &[LongBall],
    excess: &[LongBall],
    mut sum: Vec<LongBall>,
    z: &LongBall,
    h: &LongBall,
) -> Option<Vec<LongBall>> {
    let (p, q) = (h / z, h / (1 - z));
    let norm = 1.0 + left.iter().chain(excess).map(reach).sum::<f64>();
    let axis = left
        .iter()
        .chain(excess)
        .chain(&sum)
        .fold(Axis::real_if(p.axis().plus(q.axis()).is_real), |axis, c| axis.plus(c.axis()));
    let (mut term, mut u, mut v) = (sum.clone(), vec![z.whole(0); sum.len()], vec![z.whole(0); sum.len()]);
    for k in 1..MAX_TERMS {
        u = term.iter().zip(u).map(|(y, u)| (y - u) * &p).collect();
        v = term.iter().zip(v).map(|(y, v)| (y + v) * &q).collect();
        let ratio = reach(&p).max(reach(&q)) * (1.0 + norm / k as f64);
        let largest = u.iter().chain(&v).map(LongBall::bound).fold(EXACT, f64::max);
        let tail = largest + (norm / k as f64 / (1.0 - ratio).max(0.0)).log2();
        if sum.iter().any(|y| is_negligible(tail, y)) {
            return sum.iter().map(|y| Some(y.widened(tail, axis)).filter(LongBall::is_finite)).collect();
        }
        term = u[1..].iter().cloned().chain([dot(excess, &v) - dot(left, &u)]).map(|y| y / k).collect();
        sum.iter_mut().zip(&term).for_each(|(sum, term)| *sum += term);
    }
    None
}
