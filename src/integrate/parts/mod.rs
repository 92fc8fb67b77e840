//! Integration by parts: ∫u dv = u·v - ∫v du.

mod kernels;
mod primitives;

use super::features::{BARE, Features};
use super::{Integrator, tidy};
use crate::algebra::Ring;
use crate::expr::{Args, Expr, Function, Kind};
pub(super) use kernels::polynomial_in_kernels;

/// The function call in a + b·call, for a function that becomes simpler when it is differentiated.
fn kernel_call<'a>(f: &'a Expr, x: &Expr) -> Option<(Function, &'a [Expr])> {
    let only = |parts: &'a [Expr]| {
        let mut varying = parts.iter().filter(|part| part.has(x));
        varying.next().filter(|_| varying.next().is_none())
    };
    let call = if f.is_sum() { only(only(f.terms())?.factors())? } else { f };
    let Kind::Call(function, args @ [fixed @ .., last]) = call.kind() else { return None };
    let simplifies = function == Function::Ln || function.is_inverse() || function.is_special();
    (simplifies && function != Function::LambertW && last.has(x) && !fixed.iter().any(|arg| arg.has(x)))
        .then_some((function, args))
}

/// Whether `f` is a + b·L, where L is a logarithm, an inverse function or a special function.
pub(super) fn is_kernel(f: &Expr, x: &Expr) -> bool {
    f.has_call() && kernel_call(f, x).is_some()
}

/// An antiderivative of `f` as its terms without a new logarithm, inverse or special function, and the others.
pub(super) fn split_antiderivative(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let whole = tidy::tidy(&it.integrate(f, x)?, x, false);
    let is_new = |part: &Expr| {
        !part.is_sum() && (is_kernel(part, x) || part.as_call(Function::RootSum).is_some()) && !f.has(part)
    };
    let (constant, sum) = whole.split_constant_factor(x);
    let terms = sum.terms().iter().map(|term| term * &constant);
    let (new, old): (Vec<_>, Vec<_>) = terms.partition(|term| term.any(&mut |part| is_new(part)));
    Some((Expr::sum(old), new))
}

fn by_parts(it: &mut Integrator, u: &Expr, dv: &Expr, x: &Expr, accept: impl Fn(&Expr) -> bool) -> Option<Expr> {
    let v = Some(tidy::tidy(&it.integrate(dv, x)?, x, false)).filter(accept)?;
    it.choose(|| (Expr::symbol("u"), u.clone()));
    it.choose(|| (Expr::symbol("dv"), dv.clone()));
    Some(u * &v - it.integrate(&(&v * u.diff(x)), x)?)
}

/// Differentiates a kernel whose cofactor integrates to a hypergeometric function.
pub(super) fn differentiate_kernel(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let u =
        f.factors().iter().find(|factor| kernel_call(factor, x).is_some_and(|(function, _)| !function.is_special()))?;
    let dv = Some(f / u).filter(|dv| Features::of(dv, x).within(super::features::ALGEBRAIC))?;
    by_parts(it, u, &dv, x, |v| v.calls(|function| function == Function::Hyp2F1))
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
    by_parts(it, &u, &dv, x, |v| !v.any(&mut |part| is_kernel(part, x) && !dv.has(part)))
}
