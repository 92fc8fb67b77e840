//! Definite integrals by the fundamental theorem, piece by piece, with limits where they are improper.

use std::cmp::Ordering::Greater;

use crate::budget::{attempt, remaining};
use crate::calculus::limit::limit_given;
use crate::calculus::{Operation, Side, Step, equivalent};
use crate::decide::{Facts, tidy_value};
use crate::definite::integrate_definite;
use crate::error::Result;
use crate::expr::{Expr, Function, Symbol, on_trees};
use crate::integrate::{Context, Options};
use crate::solve::{Interval, Piece, criticals};

/// More pieces than this are not worked one by one.
const MAX_PIECES: usize = 12;

/// The steps to the value that [`integrate_definite`] gives, whose errors it shares: the pieces of the interval, an
/// antiderivative on each, and its values or limits at the ends. A value that is found otherwise is one step.
pub fn explain_definite(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Step> {
    let value = integrate_definite(f, x, lower, upper)?;
    on_trees([], || {
        // Of a value with cases, the first is explained.
        let (general, facts) = match value.as_call(Function::Cases) {
            Some([first, condition, ..]) => (first, Facts::default().given(condition.conditions())),
            _ => (&value, Facts::default()),
        };
        let interval = Interval { x, lower, upper, facts: &facts };
        let worked = || {
            let agrees =
                |step: &Step| step.result == *general || equivalent(&step.result, general).is_ok_and(|a| a.holds());
            over(&interval, f).filter(agrees).map(|step| step.ending_in(&value))
        };
        let worked = (!general.has_pending() && f.commutes()).then(|| attempt(remaining() / 2, worked).ok()?).flatten();
        let method = if general.has_pending() { "not found" } else { "a method for definite integrals" };
        Ok(worked.unwrap_or_else(|| new_step(&interval, method, f, &value)))
    })
}

fn new_step(interval: &Interval, method: &'static str, f: &Expr, value: &Expr) -> Step {
    let bounds = Some((interval.lower.clone(), interval.upper.clone()));
    Step { bounds, ..Step::new(Operation::Integral, method, f, interval.x, value) }
}

fn over(interval: &Interval, f: &Expr) -> Option<Step> {
    let Interval { x, lower, upper, facts } = *interval;
    let (method, sign, steps) = match facts.compare(lower, upper) {
        Ok(Greater) => {
            ("reverse the bounds", -1, vec![over(&Interval { lower: upper, upper: lower, ..*interval }, f)?])
        }
        Ok(_) if let Some(pieces @ [_, _, ..]) = pieces(interval, f).as_deref() => {
            let worked = |piece: &Piece| {
                fundamental(&Interval { lower: &piece.lower, upper: &piece.upper, ..*interval }, &piece.f)
            };
            ("split the interval", 1, pieces.iter().map(worked).collect::<Option<_>>()?)
        }
        _ => return fundamental(interval, f),
    };
    let problem = |step: &Step| step.bounds.as_ref().map(|(a, b)| step.operand.integral_between(x, a, b));
    let after = sign * Expr::sum(steps.iter().filter_map(problem));
    let value = (sign * Expr::sum(steps.iter().map(|step| step.result.clone()))).checked().ok()?;
    Some(Step { after, steps, ..new_step(interval, method, f, &value) })
}

/// The pieces between the points where `f` changes its formula or has no value.
fn pieces(interval: &Interval, f: &Expr) -> Option<Vec<Piece>> {
    let (x, mut found) = (interval.x, Vec::new());
    for Piece { mut lower, upper, f } in interval.pieces(&f.unfolded(&|part| part.has(x)), &|_| true).ok()? {
        let part = Interval { lower: &lower, upper: &upper, ..*interval };
        let points = part.interior_points(&criticals(&f, x, interval.facts)).unwrap_or_default();
        for end in points.into_iter().filter(|point| is_singular(&f, interval, point)).chain([upper]) {
            found.push(Piece { lower: std::mem::replace(&mut lower, end.clone()), upper: end, f: f.clone() });
        }
    }
    (found.len() <= MAX_PIECES).then_some(found)
}

fn is_singular(f: &Expr, interval: &Interval, point: &Expr) -> bool {
    interval.facts.is_defined_at(f, &[(interval.x.clone(), point.clone())]).is_no()
}

/// F(upper) - F(lower), with ln|u| in F if ln u is not real at an end.
fn fundamental(interval: &Interval, f: &Expr) -> Option<Step> {
    let is_real = |step: &Step| {
        !step.working.iter().any(|(_, value)| value.has_imaginary_unit() || has_negative_logarithm(value))
    };
    let plain = by_antiderivative(interval, f, false);
    if plain.as_ref().is_some_and(is_real) { plain } else { by_antiderivative(interval, f, true).or(plain) }
}

fn has_negative_logarithm(value: &Expr) -> bool {
    value.any(&mut |part| matches!(part.as_call(Function::Ln), Some([u]) if u.approximate().is_some_and(|u| u < 0.0)))
}

fn by_antiderivative(interval: &Interval, f: &Expr, real: bool) -> Option<Step> {
    let Interval { x, lower, upper, facts } = *interval;
    let options = Options { real, ..Options::default() };
    let antiderivative =
        Context::default().explain_with(f, x, &options).ok().filter(|step| !step.result.has_pending())?;
    let primitive = &antiderivative.result;
    let named = |point: &Expr| Symbol::new("F").of([point.clone()]);
    // The symbol for the value at an end, and that value.
    let end = |point: &Expr, side: Side| {
        let is_proper = point.infinite_sign() == 0 && [f, primitive].iter().all(|g| !is_singular(g, interval, point));
        if is_proper {
            return Some((named(point), tidy_value(&primitive.replace(x, point), facts)));
        }
        let side = if point.infinite_sign() == 0 { side } else { Side::Both };
        let limit = Expr::call(Function::Limit, [named(x), x.clone(), point.clone(), (side as i64).into()]);
        Some((limit, limit_given(primitive, x, point, side, facts).ok()?))
    };
    let (top, bottom) = (end(upper, Side::Below)?, end(lower, Side::Above)?);
    let (after, value) = (&top.0 - &bottom.0, (&top.1 - &bottom.1).checked().ok()?);
    let method = if after.has_pending() { "improper integral" } else { "fundamental theorem" };
    let step = new_step(interval, method, f, &tidy_value(&value, facts));
    let choices = vec![(named(x), primitive.clone())];
    Some(Step { choices, working: vec![top, bottom], after, steps: vec![antiderivative], ..step })
}
