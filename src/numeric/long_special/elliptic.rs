//! Legendre's elliptic integrals by Carlson's duplication (DLMF 19.25, 19.36), with the conventions of `special`.
//!
//! `kind` is the incomplete function. The characteristic `n` is read by the third kind only.

use crate::expr::Function::{self, Atan, Cos, Cosh, EllipticE, EllipticF, EllipticPi, Floor, Sin, Sinh};
use crate::numeric::axis::Axis;
use crate::numeric::ball::{Ball, DoubleBall};
use crate::numeric::long_ball::{EXACT, LongBall};
use crate::numeric::special::third_kind_in_strip;

use super::hypergeometric::series;
use super::is_negligible;

pub(super) fn complete(kind: Function, n: &LongBall, m: &LongBall) -> Option<LongBall> {
    in_strip(kind, n, &m.whole(1), &m.whole(0), m)
}

pub(super) fn incomplete(kind: Function, n: &LongBall, phi: &LongBall, m: &LongBall) -> Option<LongBall> {
    let pi = LongBall::pi(phi.bits());
    let turns = phi.real_part() / &pi;
    // An edge between two strips belongs to the inner one.
    let slack = turns.whole(1).scaled(turns.log2().1.max(-1e9) as i64 + 2);
    let inward = if turns.is_right_of_zero() { &turns - slack } else { &turns + slack };
    let periods = ((2 * inward + 1) / 2).centre_at(phi.bits()).elementary(Floor);
    let phi = if periods.is_zero() { phi.clone() } else { phi - &periods * &pi };
    let side = if phi.is_right_of_zero() { 1 } else { -1 };
    // The distance from the edge is imaginary if φ is on it. A real φ needs no care: the integral is smooth there.
    let offset = (side * &phi - pi / 2).over_i();
    let offset = if phi.axis().is_real || !offset.excludes_zero() { None } else { Some(offset.settled()) };
    let rest = match offset.filter(|offset| offset.axis().is_real) {
        None => in_strip(kind, n, &phi.elementary(Sin), &phi.elementary(Cos), m)?,
        Some(height) => {
            // Principal roots are the limits from inside on the half-edges that asin reaches; the others mirror them.
            let (sin, cos) = (side * height.elementary(Cosh), height.elementary(Sinh).times_i());
            match height.is_right_of_zero() {
                true => in_strip(kind, &n.conjugate(), &sin, &cos, &m.conjugate())?.conjugate(),
                false => in_strip(kind, n, &sin, &-cos, m)?,
            }
        }
    };
    Some(if periods.is_zero() { rest } else { rest + 2 * periods * complete(kind, n, m)? })
}

/// The integral up to the amplitude with this sine and cosine.
fn in_strip(kind: Function, n: &LongBall, sin: &LongBall, cos: &LongBall, m: &LongBall) -> Option<LongBall> {
    if kind == EllipticE && m.as_whole() == Some(1) {
        return Some(sin.clone());
    }
    let square = sin * sin;
    let root = (1 - m * &square).sqrt();
    let p = match kind {
        EllipticF => None,
        EllipticE => Some(m.whole(1)),
        _ => Some((1 - n * &square).settled_on_the_left()),
    };
    let (first, third) = carlson([cos.clone(), root.clone(), m.whole(1)], p.clone())?;
    let weight = sin * square * if kind == EllipticE { -m } else { n.clone() } / 3;
    let value = sin * first + &weight * third;
    let (x, y, Some(p)) = (cos * cos, &root * &root, p.filter(|_| kind == EllipticPi)) else { return Some(value) };
    if p.is_right_of_zero() && [&x, &y].iter().all(|z| z.is_right_of_zero() || cos.axis().plus(root.axis()).is_real) {
        return Some(value);
    }
    // Elsewhere duplication is right up to a multiple of a residue, which the value in doubles tells.
    let residue = 3 * LongBall::pi(m.bits()) * weight / ((&p - &x) * (&p - &y) * (&p - 1)).sqrt();
    let [sin, x, y, p] = [sin, &x, &y, &p].map(|z| z.to_double().centre);
    let rough = third_kind_in_strip(sin, [x, y, p]);
    let miss = LongBall::from_double(DoubleBall::exact(rough), m.bits()) - &value;
    let value =
        match miss.bound() < value.bound() - 30.0 && (!residue.is_finite() || miss.bound() < residue.log2().0 - 10.0) {
            true => value,
            false => value + (&miss / &residue).to_double().centre.re.round() as i64 * residue,
        };
    Some(value).filter(|value| (value.to_double().centre - rough).norm() <= 1e-8 * rough.norm())
}

/// R_F(x, y, z) and, if there is a p, R_J(x, y, z, p), from the roots of x, y and z.
fn carlson(mut roots: [LongBall; 3], mut p: Option<LongBall>) -> Option<(LongBall, LongBall)> {
    let one = roots[2].whole(1);
    let gaps = p.as_ref().map(|p| roots.iter().fold(one.clone(), |product, root| product * (p - root * root)));
    let mut sum = one.whole(0);
    for step in 0..one.bits() as i64 {
        let [a, b, c] = &roots;
        let (ab, bc, ca) = (a + b, b + c, c + a);
        if let (Some(p), Some(gaps)) = (&mut p, &gaps) {
            let root = p.sqrt();
            let d = (&root + a) * (&root + b) * (&root + c);
            sum += (arctangent_ratio(&(gaps / (&d * &d)).scaled(-6 * step))? / d).scaled(-2 * step);
            *p = (&*p + a * b + b * c + c * a) / 4;
        }
        let [x, y, z] = [&ab * &ca / 4, ab * &bc / 4, bc * ca / 4];
        // The series about the mean stop before the sixth power of the relative spread.
        let spread = [&x, &y].into_iter().chain(&p).map(|w| (w - &z).bound()).fold(EXACT, f64::max) - z.log2().0 + 1.0;
        if spread.is_nan() || spread == f64::INFINITY {
            return Some((one.undefined(), one.undefined()));
        }
        if spread < -4.0 && is_negligible(6.0 * spread + z.log2().0, &z) {
            let third =
                p.map_or(one.whole(0), |p| 6 * sum + third_near_mean([&x, &y, &z], &p, spread).scaled(-2 * step - 2));
            return Some((first_near_mean([&x, &y, &z], spread), third));
        }
        roots = [x.sqrt(), y.sqrt(), z.sqrt()];
    }
    None
}

/// R_C(1, 1 + e) = atan(√e)/√e.
fn arctangent_ratio(e: &LongBall) -> Option<LongBall> {
    if e.bound() < -4.0 {
        return series(&[e.whole(1) / 2, e.whole(1)], &[e.whole(3) / 2], &-e);
    }
    // The function is even in the root, so this one has no cut where e is negative.
    let root = if e.negated().is_right_of_zero() { (-e).sqrt().times_i() } else { e.sqrt() };
    Some(root.elementary(Atan) / root)
}

/// DLMF 19.36.1, with the error bound of Carlson (1995) for a relative spread of 2^`spread`.
fn first_near_mean([x, y, z]: [&LongBall; 3], spread: f64) -> LongBall {
    let mean = (x + y + z) / 3;
    let [dx, dy, dz] = [x, y, z].map(|w| 1 - w / &mean);
    let (e2, e3) = (&dx * &dy - &dz * &dz, dx * dy * dz);
    let sum = 1 - &e2 / 10 + &e3 / 14 + &e2 * &e2 / 24 - 3 * e2 * e3 / 44;
    sum.widened(6.0 * spread, Axis::real_if(sum.axis().is_real)) / mean.sqrt()
}

/// DLMF 19.36.2, likewise.
fn third_near_mean([x, y, z]: [&LongBall; 3], p: &LongBall, spread: f64) -> LongBall {
    let mean = (x + y + z + 2 * p) / 5;
    let [dx, dy, dz, dp] = [x, y, z, p].map(|w| 1 - w / &mean);
    let (product, square) = (&dx * &dy * &dz, &dp * &dp);
    let e2 = &dx * &dy + (dx + dy) * dz - 3 * &square;
    let e3 = &product + 2 * &e2 * &dp + 4 * &square * &dp;
    let (e4, e5) = ((2 * &product + &e2 * &dp + 3 * &square * &dp) * dp, product * square);
    let sum = 1 - 3 * &e2 / 14 + &e3 / 6 + 9 * &e2 * &e2 / 88 - 3 * e4 / 22 - 9 * e2 * e3 / 52 + 3 * e5 / 26;
    sum.widened(6.0 * spread + 2.0, Axis::real_if(sum.axis().is_real)) / (mean.sqrt() * mean)
}
