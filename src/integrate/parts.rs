//! Integration by parts: ∫u dv = u·v - ∫v du.

use super::features::{BARE, Features};
use super::{Integrator, tidy};
use crate::algebra::Ring;
use crate::expr::{Args, Expr, Function, Kind};

fn by_parts(it: &mut Integrator, u: &Expr, dv: &Expr, x: &Expr, accept: impl Fn(&Expr) -> bool) -> Option<Expr> {
    let v = tidy::tidy(&it.integrate(dv, x)?, x, false);
    if !accept(&v) {
        return None;
    }
    it.choose(|| (Expr::symbol("u"), u.clone()));
    it.choose(|| (Expr::symbol("dv"), dv.clone()));
    Some(u * &v - it.integrate(&(&v * u.diff(x)), x)?)
}

/// Differentiates a positive power of a logarithm, an inverse function or a special function.
pub(super) fn differentiate_function(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let simplifies = |factor: &&Expr| {
        let (base, exponent) = factor.as_power();
        let call = base.split_constant_term(x).1.split_constant_factor(x).1;
        exponent.as_i64().is_some_and(|n| n > 0)
            && matches!(call.kind(), Kind::Call(g, _) if g == Function::Ln || g.is_inverse() || g.is_special())
    };
    f.factors().iter().filter(simplifies).find_map(|u| {
        let dv = f / u;
        by_parts(it, u, &dv, x, |v| {
            Features::of(v, x).within(Features::of(&dv, x).or(super::features::ALGEBRAIC))
                || u.as_power().1.is_one() && !v.calls(Function::is_special)
        })
    })
}

/// Differentiates a polynomial factor.
pub(super) fn differentiate_polynomial(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_polynomial = |factor: &Expr| {
        Features::of(factor, x) == BARE && Ring::new(x).fraction(factor).select(|base, n| n < 0 && base.has(0)).is_one()
    };
    let (u, dv): (Args, Args) = f.factors().iter().cloned().partition(is_polynomial);
    let (u, dv) = (Expr::ordered_product(u), Expr::ordered_product(dv));
    if u.is_one() || Features::of(&dv, x).any_of(BARE) || !dv.has(x) {
        return None;
    }
    by_parts(it, &u, &dv, x, |_| true)
}
