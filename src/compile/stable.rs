//! Forms of an expression that keep their digits, in functions that only compiled code has.

use super::operation::Unary;
use crate::algebra::tidy;
use crate::expr::Function::*;
use crate::expr::{Expr, Kind, Symbol};

/// The most terms of a sum that are searched for pairs, and the largest argument that is searched for a factor.
const MAX_TERMS: usize = 12;
const MAX_ARGUMENT_SIZE: u32 = 60;

/// The names under which the functions stand in an expression, as dependent symbols.
const HELPERS: [(&str, Unary); 4] =
    [("#expm1", Unary::Expm1), ("#log1p", Unary::Log1p), ("#exprel", Unary::Exprel), ("#sinc", Unary::Sinc)];

fn helper(function: Unary, u: &Expr) -> Expr {
    let name = HELPERS.iter().find(|(_, own)| *own == function).map_or("", |(name, _)| name);
    Symbol::new(name).of([u.clone()])
}

pub(super) fn as_helper(f: &Expr) -> Option<(Unary, &Expr)> {
    let Kind::Symbol(symbol, [u]) = f.kind() else { return None };
    HELPERS.iter().find(|(name, _)| *name == symbol.name()).map(|(_, function)| (*function, u))
}

/// An equal expression in which the outermost operation cancels less, if there is one.
pub(super) fn stable_form(f: &Expr) -> Option<Expr> {
    match f.kind() {
        Kind::Sum(terms) if terms.len() <= MAX_TERMS => joined_pair(terms),
        Kind::Product(_) => gated(f).or_else(|| without_divisor(f)),
        Kind::Call(Ln, [u]) if u.terms().iter().any(Expr::is_one) => Some(helper(Unary::Log1p, &(u - 1))),
        _ => None,
    }
}

/// c·g(u) - c as one term, where g tends to 1; and the difference of two roots whose squares differ by a constant.
fn joined_pair(terms: &[Expr]) -> Option<Expr> {
    let minus_one = |g: &Expr| match g.kind() {
        Kind::Power(base, u) if *base == Expr::E => Some(helper(Unary::Expm1, u)),
        Kind::Power(base, u) if !u.is_constant() && base.is_positive() => Some(helper(Unary::Expm1, &(u * base.ln()))),
        Kind::Call(Cos, [u]) => Some(-2 * (u / 2).sin().pow(2)),
        Kind::Call(Cosh, [u]) => Some(2 * (u / 2).sinh().pow(2)),
        Kind::Call(Erf, [u]) => Some(-Erfc.of(u)),
        _ => None,
    };
    let joined = |term: &Expr, g: &Expr| {
        let can_join = matches!(g.kind(), Kind::Power(..) | Kind::Call(Cos | Cosh | Erf, _));
        let is_cofactor = |other: &Expr| {
            let own = term.split_coefficient().1.iter().filter(|factor| *factor != g);
            own.eq(other.split_coefficient().1) || *g.as_power().1 == Expr::HALF
        };
        if !can_join || !terms.iter().any(is_cofactor) {
            return None;
        }
        let scale = term / g;
        if terms.contains(&-&scale) {
            return Some((-&scale, &scale * minus_one(g)?));
        }
        let square = Some(g.as_power()).filter(|(_, n)| **n == Expr::HALF)?.0;
        terms.iter().find_map(|other| {
            let partner = Some(-other / &scale).filter(|h| *h.as_power().1 == Expr::HALF)?;
            let gap = Some(square - partner.as_power().0).filter(|gap| gap.is_constant() && !gap.is_zero())?;
            Some((other.clone(), &scale * gap / (g + partner)))
        })
    };
    terms.iter().find_map(|term| {
        let mut calls =
            term.factors().iter().filter(|g| !g.is_constant() && g.as_power().1.as_i64().is_none_or(|n| n == 1));
        let (other, both) = calls.find_map(|g| (!g.args().is_empty()).then(|| joined(term, g))?)?;
        Some(Expr::sum(terms.iter().filter(|own| *own != term && **own != other).cloned().chain([both])))
    })
}

/// A product with a step, as a `cases`: where the step is 0, the rest may overflow or not be real.
fn gated(product: &Expr) -> Option<Expr> {
    let step = product.factors().iter().find(|factor| matches!(factor.kind(), Kind::Call(Heaviside | Step, _)))?;
    let (rest, form) = (product / step, step.definition()?);
    let args = form.as_call(Cases)?.iter().zip([true, false].into_iter().cycle());
    Some(Expr::call(Cases, args.map(|(arg, is_value)| if is_value { arg * &rest } else { arg.clone() })))
}

/// sin(u)/d and (e^u - 1)/d without the division, where d divides u.
fn without_divisor(product: &Expr) -> Option<Expr> {
    let is_divisor = |factor: &&Expr| factor.as_power().1.as_i64().is_some_and(|n| n < 0) && !factor.is_constant();
    let divisors = product.factors().iter().filter(is_divisor).map(|factor| factor.as_power().0);
    let mut is_varying_call = |part: &Expr| matches!(part.kind(), Kind::Call(..)) && !part.is_constant();
    let inner =
        |factor: &Expr| factor.is_sum().then(|| joined_pair(Some(factor.args()).filter(|terms| terms.len() == 2)?))?;
    for divisor in divisors {
        for factor in product.factors() {
            if let Some(joined) = inner(factor).filter(|joined| !joined.is_sum()) {
                return Some(product / factor * joined);
            }
            let (call, power) = factor.as_power();
            let (function, u) = match (call.as_unary(), as_helper(call)) {
                (Some((Sin, u)), _) => (Unary::Sinc, u),
                (_, Some((Unary::Expm1, u))) => (Unary::Exprel, u),
                _ => continue,
            };
            if power.as_i64().is_some_and(|n| n > 0) && u.size() <= MAX_ARGUMENT_SIZE && u.has_symbols_of(divisor) {
                let quotient = if u.is_sum() { tidy(&(u / divisor)) } else { u / divisor };
                if !quotient.any(&mut |part| is_divisor(&part)) && !quotient.any(&mut is_varying_call) {
                    let u = quotient * divisor;
                    return Some(product / factor * (helper(function, &u) * u).pow(power));
                }
            }
        }
    }
    None
}
