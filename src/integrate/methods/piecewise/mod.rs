//! Integrands with breaks: an antiderivative on each piece, and constants that join them (after Jeffrey, Labahn, von
//! Mohrenschildt and Rich, "Integration of the signum, piecewise and related functions", 1997).

mod periodic;

use std::cell::RefCell;

use super::features::{ANY, CASES, Features, PIECEWISE};
use super::substitution::{Change, half_angle_square};
use super::{Method, method};
use crate::algebra::{Ring, shortest, tidy};
use crate::calculus::Side;
use crate::calculus::cases::{by_cases, conditional, is_complete};
use crate::calculus::impulses::{Impulse, has_impulse, sifted};
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Decided, Facts, Stuck, divisors, tidy_value};
use crate::expr::{Expr, Function};
use crate::integrate::Integrator;
use crate::solve::{Interval, Piece, is_endless};

pub(crate) const IMPULSES: Method = method("sifting", CASES, ANY, impulses).with_cases();
pub(crate) const BY_PIECES: Method = method("piece by piece", CASES.or(PIECEWISE), ANY, |it, f, x| {
    let applies = it.splits_kinks || Features::of(f, x).any_of(CASES);
    applies.then(|| by_pieces(it, f, x, &Facts::default()).or_else(|| through_inner_function(it, f, x)))?
})
.with_cases();

fn not_found() -> Stuck {
    Stuck::unsolved("a piece has no antiderivative that is found")
}

fn impulses(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (steps, regular) = has_impulse(f, x).then(|| integrated_impulses(f, x))??;
    Some(steps + it.integrate(&regular, x)?)
}

/// The antiderivative of the impulses in `f`, and the rest of `f`.
pub(crate) fn integrated_impulses(f: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let line = Interval { x, lower: &-Expr::INFINITY, upper: &Expr::INFINITY, facts: &Facts::default() };
    let (regular, impulses) = sifted(f, &line).ok()?;
    let step = |Impulse { weight, point, order }: &Impulse| weight * (x - point).impulse(order - 1);
    Some((Expr::sum(impulses.iter().map(step)), regular))
}

/// A continuous antiderivative, with a case for each order of the breaks that the parameters allow.
pub(crate) fn by_pieces(it: &mut Integrator, f: &Expr, x: &Expr, facts: &Facts) -> Option<Expr> {
    if has_impulse(f, x) {
        return None;
    }
    let lower = if x.is_positive() { Expr::ZERO } else { -Expr::INFINITY };
    let (cases, _) = it.aside(|it| {
        let it = RefCell::new(it);
        by_cases(f, facts, &|f, facts| {
            let line = Interval { x, lower: &lower, upper: &Expr::INFINITY, facts };
            let f = if facts.positive().is_empty() { f.clone() } else { facts.refine(f) };
            let pieces = line.pieces(&f, &|switch| !is_endless(switch, x))?;
            Ok(joined(&mut it.borrow_mut(), &pieces, &line)?.whole)
        })
    });
    let mut pairs: Vec<_> = is_complete(&cases)
        .then(|| cases.into_iter().filter_map(|case| Some((case.outcome.ok()?, case.conditions))))?
        .collect();
    let last = pairs.pop()?.0;
    Some(conditional(pairs, &last))
}

/// g(u)·u' for a real u without poles inside a break, whose steps may be plain along u, as those of x·floor(x²) are.
fn through_inner_function(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let arguments =
        f.gather(|part| part.as_unary().filter(|(function, _)| function.has_breaks()).map(|(_, u)| u.clone()));
    let is_inner = |u: &Expr| {
        !u.is_sum()
            && u.as_linear(x).is_none()
            && u.is_real()
            && !u.breaks_along(x)
            && !divisors(u).iter().any(|divisor| divisor.has(x))
    };
    Expr::list(arguments).gather(|u| is_inner(u).then(|| u.clone())).iter().find_map(|u| {
        let change = Change::to(u, f, x);
        let g = tidy(&(f.replace(u, &change.variable) / u.diff(x)).replace(u, &change.variable));
        (!g.has(x)).then(|| change.integrate(it, &g))?
    })
}

/// An antiderivative over several pieces, and its formulas on the first and on the last.
struct Joined {
    whole: Expr,
    first: Expr,
    last: Expr,
}

fn joined(it: &mut Integrator, pieces: &[Piece], whole: &Interval) -> Decided<Joined> {
    let Interval { x, facts, .. } = *whole;
    let (mut so_far, mut later) = (None, Vec::new());
    for Piece { lower, upper, f } in pieces {
        let interval = Interval { lower, upper, ..*whole };
        let primitive = match () {
            () if lower.has_float() => return Err(not_found()),
            () if f.any(&mut |part| interval.is_switch(part)) => periodic::antiderivative(it, f, x, facts)?,
            () if f.breaks_along(x) => return Err(not_found()),
            () => it.on_piece(f, &interval).ok_or_else(not_found)?,
        };
        let Some(Joined { whole: earlier, last, .. }) = &mut so_far else {
            so_far = Some(Joined { whole: primitive.clone(), first: primitive.clone(), last: primitive });
            continue;
        };
        let gap =
            end_value(it, last, lower, Side::Below, whole)?.zip(end_value(it, &primitive, lower, Side::Above, whole)?);
        let is_left_open = facts.is_defined_at(last, &[(x.clone(), lower.clone())]).is_no();
        *last = primitive + gap.map_or(Expr::ZERO, |(below, above)| tidy_value(&(below - above), facts));
        let positive = |u: Expr| vec![Function::IsPositive.of(&u.distributed())];
        if is_left_open {
            *earlier = conditional([(conditional(later.drain(..), earlier), positive(lower - x))], last);
        } else {
            later.insert(0, (last.clone(), positive(x - lower)));
        }
    }
    let joined = so_far.ok_or_else(not_found)?;
    Ok(Joined { whole: conditional(later, &joined.whole), ..joined })
}

/// The value of a primitive at an end of its piece, or `None` if it is infinite. The integrand is then unbounded.
fn end_value(it: &Integrator, primitive: &Expr, end: &Expr, side: Side, on: &Interval) -> Decided<Option<Expr>> {
    let value = match on.facts.is_defined_at(primitive, &[(on.x.clone(), end.clone())]).is_yes() {
        true => primitive.replace(on.x, end),
        false => one_sided_limit(primitive, on.x, end, side, on.facts)?,
    };
    match value.has_infinity() {
        true if it.needs_proof() => Err(not_found()),
        is_infinite => Ok((!is_infinite).then(|| shortest(value.clone(), value.expanded()))),
    }
}

/// `f` with each square root of a real square as a modulus, if it has no other: sqrt(1 + cos x) is sqrt(2)·|cos(x/2)|.
pub(crate) fn with_moduli(f: &Expr, x: &Expr) -> Option<Expr> {
    let modulus = |power: &Expr| {
        let (base, n) = Some(power.as_power())
            .filter(|(base, n)| base.has(x) && n.as_i64().is_none() && (2 * *n).as_i64().is_some())?;
        let (outside, varying) = base.split_constant_factor(x);
        let (constant, square) = match half_angle_square(&varying, x) {
            Some(square) => (2 * varying.split_constant_term(x).0, square),
            None => {
                let mut ring = Ring::new(x).without_relations();
                let factored = ring.fraction(&varying).factored();
                ring.expr(&factored).split_constant_factor(x)
            }
        };
        let half =
            |factor: &Expr| factor.as_power().1.as_i64().filter(|k| k % 2 == 0).map(|k| factor.as_power().0.pow(k / 2));
        let root = Expr::product(square.factors().iter().map(half).collect::<Option<Vec<_>>>()?);
        let is_square = root.is_real() && Facts::default().vanishes(&(&constant * root.pow(2) - &varying)).is_yes();
        is_square.then(|| (outside * constant).pow(n) * root.abs().pow(2 * n))
    };
    let mut is_root = |part: &Expr| part.as_power().0.has(x) && part.as_power().1.as_i64().is_none();
    Some(f.rewrite(&mut { modulus })).filter(|g| g != f && !g.any(&mut is_root))
}
