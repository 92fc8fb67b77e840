//! An answer is tidied, made continuous and checked, in that order, so that what is checked is what is returned.

mod collect;
mod cuts;
mod false_poles;
mod jumps;
mod kinks;
mod leading;
mod tidy;
mod winding;

use crate::algebra::shortest;
use crate::budget::attempt;
use crate::calculus::impulses::without_impulses;
use crate::decide::{divisors, is_provably_zero, vanishes, vanishing_factors};
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::{is_in_tower, is_transcendental};
use crate::numeric::Verdict;
use crate::numeric::check_antiderivative;
pub(crate) use cuts::real_at;
pub(super) use jumps::{has_jump, may_jump};
pub(super) use kinks::is_joined_at_kinks;
pub(crate) use tidy::prepare;
pub(super) use tidy::tidy;
pub(crate) use winding::unwound_part;

/// The work for finding and removing the jumps of one answer.
const JUMP_WORK: u64 = 1_500_000;
/// That for a proof, where numbers cannot check an answer.
const PROOF_WORK: u64 = 500_000;

/// `answer` in its final form, if that passes the check.
pub(super) fn finished(f: &Expr, answer: Expr, x: &Expr, real: bool, seeks_continuity: bool) -> Option<Expr> {
    let answer = tidy(&kinks::without_jumps(f, answer, x), x, real);
    let shorter = collect::collected(f, &answer, x).map(|other| tidy(&other, x, real));
    let answer = shorter.into_iter().fold(answer, shortest);
    let joined = seeks_continuity.then(|| continuous(f, &answer, x, real)).filter(|joined| !joined.is_same(&answer));
    joined.into_iter().chain([answer]).find(|answer| passes_check(f, answer, x))
}

/// A tidied answer without the jumps that are found where `f` is bounded: by a better form if there is one, and
/// otherwise by steps that cancel them.
pub(super) fn continuous(f: &Expr, answer: &Expr, x: &Expr, real: bool) -> Expr {
    if !may_jump(answer, x) {
        return false_poles::without_false_poles(f, answer, x).unwrap_or_else(|| answer.clone());
    }
    let (unwound, rest) = unwound_part(answer, x);
    let other = Some(unwound + cuts::without_crossings(f, &rest, x)).filter(|other| other != answer);
    let better = other.map_or_else(|| answer.clone(), |other| tidy(&other, x, real));
    let may_still_jump = better.is_same(answer) || may_jump(&better, x);
    let steps = may_still_jump.then(|| attempt(JUMP_WORK, || jumps::removed(f, &better, x)).ok()?).flatten();
    steps.or_else(|| false_poles::without_false_poles(f, &better, x)).unwrap_or(better)
}

/// Impulses and their steps are right by construction; the check looks between them.
pub(crate) fn passes_check(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    !answer.is_undefined()
        && !answer.has_branch()
        && match check_antiderivative(&without_impulses(f), &without_impulses(answer), x) {
            Verdict::Agrees => true,
            Verdict::Differs => false,
            Verdict::Undecided => attempt(PROOF_WORK, || is_proved(f, answer, x)) == Ok(true),
        }
}

/// Whether algebra shows F' = f in a tower whose values are beyond all numbers, as those of exp(exp(x + 1000)) are.
/// Algebra does not see that ln(x²) - 2·ln x vanishes, so F may be singular only by the factors that f is.
fn is_proved(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    if !is_in_tower(f, x) || !is_in_tower(answer, x) || f.has_float() {
        return false;
    }
    let singular = |g: &Expr| {
        let logarithms = g.gather(|part| part.as_call(Function::Ln).map(|args| args[0].clone()));
        [divisors(g), logarithms].concat()
    };
    let (known, own) = (vanishing_factors(&singular(f)), singular(answer));
    let is_safe = |factor: &Expr| known.contains(factor) || !factor.has_call() && !is_transcendental(factor, x);
    own.iter().all(|divisor| divisor.has(x) || vanishes(divisor).is_no())
        && vanishing_factors(&own).iter().all(is_safe)
        && is_provably_zero(&(answer.diff(x) - f))
}
