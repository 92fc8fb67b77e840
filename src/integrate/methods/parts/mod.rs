//! Integration by parts: ∫u dv = u·v - ∫v du.

mod kernels;
mod primitives;

use super::features::*;
use super::groups::{logarithmic_derivative, slope};
use super::{Method, method};
use crate::algebra::Ring;
use crate::expr::{Args, Domain, Expr, Function, Kind};
use crate::integrate::Integrator;
use kernels::polynomial_in_kernels;

pub(crate) const POLYNOMIAL_IN_KERNELS: Method = method("parts", KERNEL, ANY, polynomial_in_kernels);
pub(crate) const DIFFERENTIATED_KERNEL: Method =
    method("parts", LOGARITHM.or(INVERSE), ALGEBRAIC.or(LOGARITHM).or(INVERSE), differentiate_kernel);
pub(crate) const DIFFERENTIATED_POLYNOMIAL: Method = method("parts", BARE, ANY, differentiate_polynomial);

/// The function call in a + b·call, for a function that becomes simpler when it is differentiated.
fn kernel_call<'a>(f: &'a Expr, x: &Expr) -> Option<(Function, &'a [Expr])> {
    let only = |parts: &'a [Expr]| {
        let mut varying = parts.iter().filter(|part| part.has(x));
        varying.next().filter(|_| varying.next().is_none())
    };
    let call = if f.is_sum() { only(only(f.terms())?.factors())? } else { f };
    let Kind::Call(function, args @ [fixed @ .., last]) = call.kind() else { return None };
    let simplifies = function == Function::Ln
        || function.is_inverse()
        || (Function::Erf..=Function::Chi).contains(&function)
        || match function {
            Function::ExpInt | Function::PolyLog => fixed[0].as_i64().is_some(),
            _ => function == Function::UpperGamma,
        };
    (simplifies && last.has(x) && !fixed.iter().any(|arg| arg.has(x))).then_some((function, args))
}

/// Whether `f` is a + b·L, where L is a logarithm, an inverse function or a special function.
pub(super) fn is_kernel(f: &Expr, x: &Expr) -> bool {
    f.has_call() && kernel_call(f, x).is_some()
}

/// The derivative of a kernel, in which the constant factors and exponents under a logarithm have cancelled.
pub(super) fn kernel_slope(kernel: &Expr, x: &Expr) -> Expr {
    let own = kernel_call(kernel, x).and_then(|(function, args)| match (function, args.last()?) {
        (Function::Ln, z) => Some(logarithmic_derivative(z, x)),
        (_, z) => Some(function.partial(args, args.len() - 1)? * slope(z, x)),
    });
    own.map_or_else(|| kernel.diff(x), |own| own * kernel.split_constant_term(x).1.split_constant_factor(x).0)
}

/// Whether an integral of `f` calls a logarithm, an inverse or a special function of `x` that `f` does not.
fn has_new_function(integral: &Expr, f: &Expr, x: &Expr) -> bool {
    let is_higher = |g: Function| matches!(g, Function::Ln | Function::RootSum) || g.is_inverse() || g.is_special();
    integral.any(&mut |part| matches!(part.kind(), Kind::Call(g, _) if is_higher(g)) && part.has(x) && !f.has(part))
}

/// An antiderivative of `f` as its terms without a new logarithm, inverse or special function, and the others.
pub(super) fn split_antiderivative(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let whole = it.tidied(f, x)?;
    let (constant, sum) = whole.split_constant_factor(x);
    let terms = sum.terms().iter().map(|term| term * &constant);
    let (new, old): (Vec<_>, Vec<_>) = terms.partition(|term| has_new_function(term, f, x));
    Some((Expr::sum(old), new))
}

fn by_parts(it: &mut Integrator, u: &Expr, dv: &Expr, x: &Expr, accept: impl Fn(&Expr) -> bool) -> Option<Expr> {
    it.tentatively(|it| {
        let v = it.tidied(dv, x).filter(accept)?;
        it.choose_parts(u, dv, &v, x);
        Some(u * &v - it.integrate(&(&v * kernel_slope(u, x)), x)?)
    })
}

/// Differentiates a kernel whose cofactor is algebraic, even if that integrates to a new function.
pub(super) fn differentiate_kernel(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let (u, function) = f.factors().iter().find_map(|factor| Some((factor, kernel_call(factor, x)?.0)))?;
    let dv = Some(f / u).filter(|dv| Features::of(dv, x).within(ALGEBRAIC) && Features::of(dv, x).any_of(RADICAL))?;
    let is_series = |v: &Expr| v.calls(|function| function == Function::Hyp2F1);
    if !matches!(function, Function::Asin | Function::Acos | Function::Asinh | Function::Acosh) {
        return by_parts(it, u, &dv, x, |v| is_series(v) || function == Function::Ln && !v.calls(Function::is_special));
    }
    // Gauss's function can be integrated again, and an elliptic integral cannot: a general exponent asks for the first.
    let is_power =
        |factor: &&Expr| factor.as_power().0.as_linear(x).is_some() && factor.as_power().1.as_i64().is_none();
    let (general, mut powers) = (Expr::fresh_symbol(&[f], Domain::Plain), dv.factors().iter().filter(is_power));
    let argument = kernel_call(u, x)?.1[0].clone();
    let power = powers.find(|power| !Ring::new(x).fraction(&(power.as_power().0 / &argument)).has(0))?;
    let (base, exponent) = power.as_power();
    let answer = by_parts(it, u, &(&dv / power * base.pow(&general)), x, is_series)?;
    Some(answer.replace(&general, exponent))
}

/// Differentiates a polynomial factor.
pub(super) fn differentiate_polynomial(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_polynomial = |factor: &Expr| {
        Features::of(factor, x) == BARE && Ring::new(x).fraction(factor).select(|base, n| n < 0 && base.has(0)).is_one()
    };
    let (u, dv) = Args::partition(f.factors(), &is_polynomial);
    let (u, dv) = (Expr::ordered_product(u), Expr::ordered_product(dv));
    if u.is_one() || Features::of(&dv, x).any_of(BARE) || !dv.has(x) {
        return None;
    }
    by_parts(it, &u, &dv, x, |v| !has_new_function(v, &dv, x) || !u.diff(x).has(x) && !v.calls(Function::is_special))
}
