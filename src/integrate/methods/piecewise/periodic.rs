//! Breaks that repeat. With t = s + k·T the integrand is done once, for s in one period and an integer k, and the areas
//! of the periods are summed. In the answer k is one `floor`, so rounding cannot part two jumps that have to cancel.

use super::{Joined, end_value, joined, not_found};
use crate::algebra::{common_measure, shortest, tidy};
use crate::calculus::Side;
use crate::calculus::sums::antidifference;
use crate::decide::{Decided, Facts};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::integrate::Integrator;
use crate::solve::Interval;

/// The periods that are tried, in halves of the one that the breaks suggest.
const HALVES: [i64; 6] = [1, 2, 4, 6, 8, 12];

pub(super) fn antiderivative(it: &mut Integrator, f: &Expr, x: &Expr, facts: &Facts) -> Decided<Expr> {
    let (phase, unit) = phase_and_period(f, x).ok_or_else(not_found)?;
    let (slope, offset) = phase.as_linear(x).ok_or_else(not_found)?;
    let taken: Vec<&Expr> = facts.positive().iter().chain([f, x]).collect();
    let s = Expr::fresh_symbol(&taken, Domain::Real);
    let k = Expr::fresh_symbol(&[&taken[..], &[&s]].concat(), Domain::Integer);
    let mut outcome = Err(not_found());
    for period in HALVES.map(|halves| &unit * Expr::ratio(halves, 2)) {
        let Some(g) = without_turns(&f.replace(x, &((&s + &k * &period - &offset) / &slope)), &s, &k) else { continue };
        let is_last = !g.any(&mut |part| (-part.as_power().0).is_one() && part.has(&k));
        outcome = Periods { phase: &phase, period, s: &s, k: &k, facts }.sum(it, &(g / &slope), x);
        // A sign that alternates may be gone in the next period.
        if outcome.is_ok() || is_last {
            break;
        }
    }
    outcome
}

/// The phase is s + k·period.
struct Periods<'a> {
    phase: &'a Expr,
    period: Expr,
    s: &'a Expr,
    k: &'a Expr,
    facts: &'a Facts,
}

impl Periods<'_> {
    /// The antiderivative of `g` by the phase, in terms of `x`.
    fn sum(&self, it: &mut Integrator, g: &Expr, x: &Expr) -> Decided<Expr> {
        let Periods { phase, ref period, s, k, facts } = *self;
        let pieces_from =
            |start: &Expr| Interval { x: s, lower: start, upper: &(start + period), facts }.pieces(g, &|_| true);
        let mut pieces = pieces_from(&Expr::ZERO)?;
        // A period that begins at a break may have one piece less.
        if let [_, .., last] = &pieces[..]
            && let Ok(fewer) = pieces_from(&(&last.lower - period))
            && fewer.len() < pieces.len()
        {
            pieces = fewer;
        }
        let (start, end) = (pieces[0].lower.clone(), &pieces[0].lower + period);
        let one = Interval { x: s, lower: &start, upper: &end, facts };
        if pieces.iter().any(|piece| piece.f.breaks_along(s)) {
            return Err(not_found());
        }
        let Joined { whole, first, last } = joined(it, &pieces, &one)?;
        let earlier =
            match end_value(it, &first, &start, Side::Above, &one)?.zip(end_value(it, &last, &end, Side::Below, &one)?)
            {
                Some((from, to)) => antidifference(&tidy(&(to - &from)), k).ok_or_else(not_found)? - from,
                None => Expr::ZERO,
            };
        let turns = Floor.of(&((phase - &start) / period).distributed());
        let value =
            (whole + shortest(earlier.clone(), earlier.expanded())).replace(s, &(phase - k * period).distributed());
        let flat = value.rewrite(&mut |part| part.as_linear(x).map(|_| shortest(part.clone(), part.expanded())));
        Ok(shortest(flat.clone(), flat.expanded()).replace(k, &turns))
    }
}

/// The first angle or argument of `floor` in a switch, and the period of all of them in its unit.
fn phase_and_period(f: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let switches = f.gather(|part| part.as_unary().filter(|(g, u)| g.has_breaks() && u.has(x)).map(|_| part.clone()));
    let phases = Expr::list(switches).gather(|part| {
        let (function, u) = part.as_unary().filter(|(g, u)| (*g == Floor || g.is_trigonometric()) && u.has(x))?;
        let turn = if function == Floor { Expr::ONE } else { 2 * Expr::PI };
        Some((u.clone(), u.as_linear(x)?.0 / turn))
    });
    let (phase, _) = phases.first()?.clone();
    let frequency = common_measure(phases.into_iter().map(|(_, frequency)| frequency))?;
    Some((phase.clone(), tidy(&(phase.as_linear(x)?.0 / frequency))))
}

/// `g` with the integer `k` taken out of all its switches, if that can be done.
fn without_turns(g: &Expr, s: &Expr, k: &Expr) -> Option<Expr> {
    let plain = g.rewrite(&mut |part| {
        let Kind::Call(function, [u]) = part.kind() else { return None };
        let u = Some(u).filter(|u| u.has(k) && u.has(s))?.expanded();
        let (sign, rest) = u.split_constant_factor(s);
        let (size, turn) = sign.split_constant_factor(k);
        let is_sign = (-turn.as_power().0).is_one() && turn.is_real();
        Some(match function {
            Floor => {
                let (turns, rest): (Vec<_>, Vec<_>) = u.terms().iter().cloned().partition(Expr::is_integer);
                Expr::sum(turns) + Floor.of(&Expr::sum(rest))
            }
            Abs if is_sign => (size * rest).abs(),
            Sign if is_sign => turn * (size * rest).sign(),
            _ => function.of(&u),
        })
    });
    let turns =
        |part: &Expr| part.as_unary().is_some_and(|(function, u)| function.has_breaks() && u.has(s) && u.has(k));
    (!plain.any(&mut { turns })).then_some(plain)
}
