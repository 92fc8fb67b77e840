//! Sums: term by term, regrouped, or multiplied out.

use super::features::*;
use super::{Form, Method, method};
use crate::algebra::{Ring, distribute};
use crate::expr::{Args, Expr, Function};
use crate::integrate::Integrator;

pub(crate) const REGROUPED: Method =
    method("rewriting", PERIODIC.or(KERNEL), ANY, regrouped).without_algebra().only_on(Form::Sum);
pub(crate) const TERMWISE: Method = method("sum", ANY, ANY, termwise).without_algebra().with_cases().only_on(Form::Sum);
pub(crate) const EXPANSION: Method = method("expansion", ANY.without(BARE), ANY, expanded);

/// Integrates each term. Those that fail alone are tried together, with their common factors recovered.
pub(super) fn termwise(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if !f.is_sum() {
        return None;
    }
    let (apart, record) = it.aside(|it| {
        let (mut done, mut left) = (Vec::new(), Args::new());
        for (term, answer) in f.terms().iter().zip(it.each(Integrator::integrate, f.terms(), x)) {
            match answer {
                Some(answer) => done.push(answer),
                None => left.push(term.clone()),
            }
        }
        let rest = Expr::ordered_sum(left.clone());
        it.reduces_to(|| {
            f.map_terms(|term| if left.contains(term) { Expr::ZERO } else { term.integral(x) })
                + if left.is_empty() { Expr::ZERO } else { rest.integral(x) }
        });
        match left.len() {
            0 => {}
            1 => return None,
            _ => done.push(it.integrate(&factored(&rest, x), x)?),
        }
        Some(done)
    });
    let Some(done) = apart else { return it.integrate(&factored(f, x), x) };
    // Hypergeometric series of exponentials do not cancel by themselves when their sum is elementary.
    let is_series = |answer: &&Expr| answer.calls(|function| function == Function::Hyp2F1);
    let is_suspect = done.iter().filter(is_series).count() > 1 && !Features::of(f, x).within(ALGEBRAIC);
    is_suspect.then(|| super::risch::ansatz(it, f, x)).flatten().or_else(|| {
        it.adopt(record);
        Some(Expr::sum(done))
    })
}

/// Factors an integrand that came multiplied out, if that makes it much shorter. Its answer is then shorter too.
pub(super) fn regrouped(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if it.depth() > 1 || f.terms().len() < 3 || has_many_kernels(f) {
        return None;
    }
    let product = Some(factored(f, x)).filter(|product| 3 * product.size() < 2 * f.size())?;
    if product.split_constant_factor(x).1.is_sum() { None } else { it.integrate(&product, x) }
}

/// Whether the terms have more distinct factors than one product leaves. Factoring such a sum takes quadratic time.
fn has_many_kernels(sum: &Expr) -> bool {
    const MAX_KERNELS: usize = 48;
    let mut seen = Vec::new();
    sum.terms().iter().flat_map(|term| term.split_coefficient().1).any(|factor| {
        let kernel = if factor.as_power().1.as_number().is_some() { factor.as_power().0 } else { factor };
        seen.extend((!seen.contains(&kernel)).then_some(kernel));
        seen.len() > MAX_KERNELS
    })
}

fn factored(sum: &Expr, x: &Expr) -> Expr {
    let mut ring = Ring::new(x).without_relations();
    let value = ring.fraction(sum).factored();
    ring.expr(&value)
}

/// Multiplies out the sums that hold `x`.
pub(super) fn expanded(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let sum = distribute(f, x);
    if sum.is_sum() && !f.is_sum() { it.integrate(&sum, x) } else { None }
}

/// Integrates a term with non-commuting factors. Constant ones at either end stay in their place, and what is
/// between them is integrated if it commutes or has one non-commuting factor.
pub(crate) fn non_commuting(term: &Expr, x: &Expr, integrate: &mut impl FnMut(&Expr, &Expr) -> Expr) -> Expr {
    let (scalars, ordered) = Args::partition(term.factors(), &Expr::commutes);
    let start = ordered.iter().position(|factor| factor.has(x)).unwrap_or(ordered.len());
    let end = ordered.iter().rposition(|factor| factor.has(x)).map_or(start, |k| k + 1);
    let (constant, varying) = Expr::ordered_product(scalars).split_constant_factor(x);
    let varying = varying * Expr::ordered_product(ordered[start..end].into());
    let middle = &constant * &varying;
    let inner = match super::table::argument(&varying, x) {
        _ if middle.commutes() => Some(integrate(&middle, x)),
        _ if varying == *x => Some(&middle * x / 2),
        Some(u) if u == x => super::table::by_argument(&varying, x).map(|answer| &constant * answer),
        _ => None,
    };
    let inner = inner.unwrap_or_else(|| constant * varying.integral(x));
    Expr::product(ordered[..start].iter().cloned().chain([inner]).chain(ordered[end..].iter().cloned()))
}
