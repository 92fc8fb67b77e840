//! Where a formula may break although the function that it stands for does not.

use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Facts, Stuck, Truth, divisors};
use crate::expr::{Expr, Function};
use crate::solve::{candidates, inverse_wave};

/// The real zeros of the divisors of `f` that have a closed form; of a periodic divisor, one.
pub(super) fn singular_points(f: &Expr, x: &Expr) -> Vec<Expr> {
    let zeros = |u: &Expr| inverse_wave(u, &Expr::ZERO, x).map_or_else(|| candidates(u, x).found, |zero| vec![zero]);
    let mut points: Vec<_> = divisors(f).iter().chain(&steps(f, x)).filter(|u| u.has(x)).flat_map(zeros).collect();
    points.sort();
    points.dedup();
    points.retain(|point| point.symbols().iter().all(|s| s != x && f.has(s)) && Facts::default().is_real(point));
    points
}

/// Whether `antiderivative` may jump at points that have no closed form: at zeros of a divisor that `f` lacks, under a
/// root or in a bounded function. Other divisors make it infinite, and with it `f`.
pub(super) fn may_hide_jumps(antiderivative: &Expr, f: &Expr, x: &Expr) -> bool {
    let is_bounded = |part: &Expr| match part.as_unary() {
        Some((function, _)) => function.is_inverse(),
        None => !part.as_power().1.is_integer() && !part.as_power().0.is_positive(),
    };
    let is_elusive = |u: &Expr| {
        u.has(x)
            && !divisors(f).contains(u)
            && !Facts::default().is_never_zero(u)
            && inverse_wave(u, &Expr::ZERO, x).is_none()
            && !candidates(u, x).complete
    };
    let inner = |part: &Expr| match part.as_unary() {
        Some((_, u)) => divisors(u),
        None => divisors(part),
    };
    antiderivative.any(&mut |part| is_bounded(part) && inner(part).iter().any(is_elusive))
}

/// The arguments of the step functions in `f`, outside of its integrals.
fn steps(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    f.rewrite_outermost(&mut |part| {
        if let Some((
            Function::Sign | Function::Floor | Function::IsPositive | Function::IsNonnegative | Function::Heaviside,
            u,
        )) = part.as_unary()
        {
            found.extend(u.has(x).then(|| u.clone()));
        }
        part.as_call(Function::DefiniteIntegral).map(|_| part.clone())
    });
    found
}

/// Whether `f` has the same finite limit from both sides of `point`.
pub(super) fn is_continuous_at(f: &Expr, x: &Expr, point: &Expr) -> Truth {
    let facts = Facts::default();
    let is_elsewhere =
        |u: &Expr| !f.calls(|function| function == Function::Floor) && facts.vanishes(&u.replace(x, point)).is_no();
    if steps(f, x).iter().all(is_elsewhere) && facts.is_defined_at(f, &[(x.clone(), point.clone())]).is_yes() {
        return Truth::Yes;
    }
    match [Side::Below, Side::Above].map(|side| one_sided_limit(f, x, point, side, &facts)) {
        [Ok(below), Ok(above)] if below.has_infinity() || above.has_infinity() => Truth::No,
        [Ok(below), Ok(above)] => facts.vanishes(&(above - below)),
        [Err(Stuck::Oscillates(_)), _] | [_, Err(Stuck::Oscillates(_))] => Truth::No,
        _ => Truth::Unknown,
    }
}
