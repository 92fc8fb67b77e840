//! The Laplace transform.

use super::{finite, known_and_unknown, undifferentiated, with_impulses_apart};
use crate::calculus::impulses::Impulse;
use crate::decide::Decided;
use crate::definite::definite_for_large;
use crate::expr::Expr;
use crate::expr::Function::Step;

pub(super) fn forward(f: &Expr, t: &Expr, s: &Expr) -> Decided<Expr> {
    let (regular, impulses) = with_impulses_apart(f, t)?;
    let (known, unknown) = known_and_unknown(&regular, t);
    let value = finite(definite_for_large(&pending(&known, t, s), s), &known)?;
    // s - a reads better than a - s.
    let value = value.rewrite(&mut |part| {
        let (base, n) = Some(part.as_power()).filter(|(base, n)| base.is_sum() && n.is_integer() && !n.is_one())?;
        base.as_linear(s).filter(|(slope, _)| slope.is_negative()).map(|_| Expr::integer(-1).pow(n) * (-base).pow(n))
    });
    Ok(value + of_impulses(&impulses, s) + Expr::sum(unknown.iter().map(|term| of_unknown(term, t, s))))
}

pub(super) fn pending(f: &Expr, t: &Expr, s: &Expr) -> Expr {
    (f * (-s * t).exp()).integral_between(t, &Expr::ZERO, &Expr::INFINITY)
}

/// One at 0 counts in full.
pub(super) fn of_impulses(impulses: &[Impulse], s: &Expr) -> Expr {
    let of_one = |Impulse { weight, point, order }: &Impulse| {
        weight * s.pow(*order) * (-point * s).exp() * Expr::call(Step, [Expr::ZERO, point.clone()])
    };
    Expr::sum(impulses.iter().map(of_one))
}

/// That of g' is s times that of g, less g(0).
fn of_unknown(term: &Expr, t: &Expr, s: &Expr) -> Expr {
    let (constant, f) = term.split_constant_factor(t);
    let value = match undifferentiated(&f, t) {
        Some(g) => of_unknown(&g, t, s).times_distributed(s) - g.replace(t, &Expr::ZERO),
        None => pending(&f, t, s),
    };
    value.times_distributed(&constant)
}
