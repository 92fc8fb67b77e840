//! What an expansion says whose first term still depends on the phases of oscillating factors.
//!
//! The phases grow at different rates, so together they come close to any values modulo their periods, again and
//! again (Boshernitzan's theorem on uniform distribution in Hardy fields). Two values of the term thus prove that there
//! is no limit. On the integers that holds for phases that are linear in the variable, at the values that they take.

use crate::algebra::{common_measure, tidy};
use crate::calculus::asymptotic::Asymptotics;
use crate::decide::{Facts, is_provably_zero};
use crate::expr::{Domain, Expr, Function, Kind};

/// How many values of the phases are tried.
const SAMPLES: i64 = 12;

/// The value of `term`, if it is the same for all phases.
pub(super) fn steady_value(term: &Expr, engine: &Asymptotics, facts: &Facts) -> Option<Expr> {
    let at = |angle: Expr| {
        let rules: Vec<_> = engine.phases.iter().map(|phase| (phase.symbol.clone(), angle.clone())).collect();
        Some(term.replace_all(&rules)).filter(|value| facts.is_defined(value).is_yes())
    };
    let fixed = at(Expr::ZERO).or_else(|| at(Expr::ratio(3, 7)))?;
    // Samples can miss the few phases at which a kink or a step makes a difference.
    let has_break = term.any(&mut |part| match part.kind() {
        Kind::Call(function, _) => !matches!(function, Function::Sin | Function::Cos) && engine.wavers(part),
        Kind::Power(base, exponent) => !exponent.is_integer() && engine.wavers(base),
        _ => false,
    });
    let change = term - &fixed;
    (if has_break { is_provably_zero(&change) } else { facts.vanishes(&change).is_yes() }).then(|| fixed.simplified())
}

/// Whether `term` is shown to come back to two different values, for all values of the parameters.
pub(super) fn oscillates(term: &Expr, engine: &Asymptotics, facts: &Facts, on_integers: bool) -> bool {
    let is_linear = engine.phases.iter().all(|phase| phase.angle.as_linear(&engine.x).is_some());
    if !engine.has_free_phases || on_integers && !is_linear {
        return false;
    }
    let sample = |k: i64| {
        let angles = engine.phases.iter().zip(0..).map(|(phase, j): (_, i64)| match on_integers {
            true => (phase.symbol.clone(), phase.angle.replace(&engine.x, &(k * k / 3 + k).into())),
            false => (phase.symbol.clone(), Expr::ratio(97 * k * k + 131 * j * k + 300, 71)),
        });
        let angles: Vec<_> = angles.collect();
        facts.is_defined_at(term, &angles).is_yes().then(|| term.replace_all(&angles))
    };
    let mut values = (1..=SAMPLES).filter_map(sample);
    values.next().is_some_and(|first| values.any(|other| facts.is_never_zero(&(other - &first))))
}

/// Whether `f` is shown to be periodic in `t`, and to have two different values, for all values of the parameters.
pub(super) fn repeats_two_values(f: &Expr, t: &Expr, facts: &Facts) -> bool {
    let mut rates = Vec::new();
    let rest = f.rewrite_outermost(&mut |part| {
        let (_, u) = part.as_unary().filter(|(function, u)| function.is_trigonometric() && u.has(t))?;
        rates.push(tidy(u).as_linear(t)?.0);
        Some(Expr::fresh_symbol(&[f, t], Domain::Real) + rates.len() as i64)
    });
    let Some(rate) = common_measure(rates).filter(|rate| !rest.has(t) && facts.shows_nonzero(rate)) else {
        return false;
    };
    let sample = |k: i64| {
        let point = [(t.clone(), Expr::ratio(37 * k, 71) / &rate)];
        facts.is_defined_at(f, &point).is_yes().then(|| f.replace_all(&point))
    };
    let mut values = (1..=SAMPLES).filter_map(sample);
    values.next().is_some_and(|first| values.any(|other| facts.is_never_zero(&(other - &first))))
}
