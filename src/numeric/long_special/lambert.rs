//! Lambert's W, by Newton's iteration and an error bound from the last residual.

use super::reach;
use crate::numeric::axis::Axis;
use crate::numeric::ball::{Ball, DoubleBall};
use crate::numeric::long_ball::LongBall;
use crate::numeric::special;

pub(super) fn lambert_w(z: &LongBall, branch: i64) -> Option<LongBall> {
    if branch != 0 {
        return other_branch(&z.settled_on_the_left(), branch);
    }
    if z.bound() < -(z.bits() as f64) {
        return Some(z.widened(2.0 * z.bound() + 1.0, Axis::real_if(z.axis().is_real)));
    }
    // The cut begins at -1/e, where W = -1 + p - p²/3 + .. with p² = 2(ez + 1).
    let square = (2 * (z * z.whole(1).exp() + 1)).settled_on_the_left();
    let z = &if square.axis().is_real { z.real_part() } else { z.clone() }.doubting(&square);
    if (-z.imaginary_part()).is_right_of_zero() {
        return Some(lambert_w(&z.conjugate(), 0)?.conjugate());
    }
    let p = square.sqrt();
    if p.bound() < -(z.bits() as f64) / 4.0 {
        return Some((&p - 1).widened(square.bound(), Axis::real_if(p.axis().is_real)));
    }
    let start = match z.bound() {
        _ if p.bound() < -8.0 => &p - 1 - square / 3,
        ..-30.0 => z.clone(),
        500.0.. => z.ln() - z.ln().ln(),
        _ => {
            let centre = z.to_double().centre;
            let above = num_complex::Complex64::new(centre.re, centre.im.abs());
            LongBall::from_double(DoubleBall::exact(special::lambert_w(above)), z.bits())
        }
    };
    refined(&start, z, p.axis().is_real)
}

fn other_branch(z: &LongBall, k: i64) -> Option<LongBall> {
    if !z.excludes_zero() {
        return Some(z.undefined());
    }
    if (-z.imaginary_part()).is_right_of_zero() {
        return Some(other_branch(&z.conjugate(), -k)?.conjugate());
    }
    let square = 2 * (z * z.whole(1).exp() + 1);
    let is_real = k == -1 && z.axis().is_real && (-z).is_right_of_zero() && square.is_right_of_zero();
    if k == -1 && square.bound() < -(z.bits() as f64) / 2.0 {
        return Some((-square.sqrt() - 1).widened(square.bound(), Axis::real_if(is_real)));
    }
    let start = if k == -1 && square.bound() < -16.0 {
        -square.sqrt() - 1 - &square / 3
    } else if z.bound().abs() > 500.0 {
        let target = z.ln() + (LongBall::pi(z.bits()) * (2 * k - k.signum())).times_i();
        let target = if is_real { target.real_part() } else { target };
        &target - (-&target).ln()
    } else {
        let centre = z.to_double().centre;
        let above = num_complex::Complex64::new(centre.re, centre.im.abs());
        LongBall::from_double(DoubleBall::exact(special::lambert_branch(above, i32::try_from(k).ok()?)), z.bits())
    };
    refined(&start, z, is_real)
}

/// The solution of w·e^w = z near `start`.
fn refined(start: &LongBall, z: &LongBall, is_real: bool) -> Option<LongBall> {
    let mut w = start.centre_at(z.bits());
    for _ in 0..z.bits().ilog2() + 4 {
        let step = (&w - z * (-&w).exp()) / (&w + 1);
        if !step.excludes_zero() || step.bound() < w.bound() + 4.0 - z.bits() as f64 {
            // The slope of w e^w changes by less than half within twice the step, so that disc holds a root.
            let curvature = 1.0 + reach(&((&w + 2) / (&w + 1)));
            let is_narrow = reach(&step) * curvature < 0.05;
            return is_narrow.then(|| w.widened(step.bound() + 1.0, Axis::real_if(is_real)).doubting(z));
        }
        w = (w - step).centre_at(z.bits());
    }
    None
}
