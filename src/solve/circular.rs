//! Equations in several circular functions, reduced to equations in one.

use crate::algebra::{common_measure, tidy, with_simple_angles, with_sines_and_cosines};
use crate::decide::vanishes;
use crate::expr::Function::{Cos, Sin};
use crate::expr::{Domain, Expr};

/// Equations among whose roots are those of `f`, a polynomial in `kernels`, if these are circular functions.
pub(super) fn circular_equations(f: &Expr, kernels: &[&Expr], x: &Expr) -> Option<Vec<Expr>> {
    let calls = kernels.iter().map(|kernel| kernel.as_unary().filter(|(function, _)| function.is_trigonometric()));
    match calls.collect::<Option<Vec<_>>>()?[..] {
        [_] => None,
        [(Sin, u), (Cos, w)] | [(Cos, u), (Sin, w)] if u == w => Some(in_one_function(f, u)),
        ref calls => as_product(f, x).or_else(|| Some(vec![in_one_angle(f, x, calls.iter().map(|(_, u)| *u))?])),
    }
}

/// `g` through the sine and cosine of one angle, of which the varying parts of `angles` are whole multiples. `None` if
/// there is no such angle, or nothing changes.
pub(super) fn in_one_angle<'e>(g: &Expr, x: &Expr, angles: impl Iterator<Item = &'e Expr>) -> Option<Expr> {
    let split = |u: &Expr| u.distributed().split_constant_term(x);
    let unit = common_measure(angles.map(|u| split(u).1))?;
    let theta = Expr::fresh_symbol(&[g], Domain::Plain);
    let in_theta = with_sines_and_cosines(g).rewrite_outermost(&mut |part| {
        let (function, u) = part.as_unary().filter(|_| part.has(x))?;
        Some(function.of(&(split(u).0 + tidy(&(split(u).1 / &unit)) * &theta)))
    });
    Some(with_simple_angles(&in_theta).replace(&theta, &unit)).filter(|plain| plain != g)
}

/// The factors of the sum of two waves of one amplitude: cos a + cos b = 2·cos((a + b)/2)·cos((a - b)/2).
fn as_product(f: &Expr, x: &Expr) -> Option<Vec<Expr>> {
    let [first, second] = f.terms() else { return None };
    let [(p, first), (q, second)] = [first, second].map(|term| term.split_constant_factor(x));
    let phase = |wave: &Expr| match wave.as_unary()? {
        (Cos, u) => Some(u.clone()),
        (Sin, u) => Some(u - Expr::PI / 2),
        _ => None,
    };
    let shift = if p == q { Expr::ZERO } else { (p == -q).then_some(Expr::PI)? };
    let (a, b) = (phase(&first)?, phase(&second)? + shift);
    Some([&a + &b, a - b].map(|angle| (angle / 2).distributed().cos()).to_vec())
}

/// A polynomial in sin u and cos u in the function that its symmetry suggests, as in Bioche's rules, and else in the
/// tangent of u/2. A pole of the tangent that is a root gets an equation of its own.
fn in_one_function(f: &Expr, u: &Expr) -> Vec<Expr> {
    let (sin, cos) = (u.sin(), u.cos());
    let at = |s: Expr, c: Expr| f.replace_all(&[(sin.clone(), s), (cos.clone(), c)]);
    let other = |wave: &Expr| (1 - wave.pow(2)).sqrt();
    let with_pole = |general: Expr, value_at_pole: Expr, pole: Expr| {
        if vanishes(&value_at_pole).is_no() { vec![general] } else { vec![general, pole] }
    };
    let opposite = at(-&sin, -&cos);
    if opposite == *f || opposite == f.map_terms(|term| -term) {
        let (t, scale) = (u.tan(), Expr::fresh_symbol(&[f], Domain::Positive));
        let lowest = if opposite == *f { Expr::ONE } else { scale.clone() };
        let general = at(&t * &scale, scale.clone()).map_terms(|term| term / &lowest);
        with_pole(general.replace(&scale, &(1 + t.pow(2)).sqrt().recip()), at(Expr::ONE, Expr::ZERO), cos.clone())
    } else if at(-&sin, cos.clone()) == *f {
        vec![at(other(&cos), cos.clone())]
    } else if at(sin.clone(), -&cos) == *f {
        vec![at(sin.clone(), other(&sin))]
    } else {
        let half = (u / 2).distributed();
        let (t, norm) = (half.tan(), 1 + half.tan().pow(2));
        with_pole(at(2 * &t / &norm, (1 - t.pow(2)) / norm), at(Expr::ZERO, -Expr::ONE), half.cos())
    }
}
