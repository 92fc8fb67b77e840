//! An answer is tidied, made continuous and checked, in that order, so that what is checked is what is returned.

mod cuts;
mod false_poles;
mod jumps;
mod kinks;
mod leading;
mod tidy;
mod winding;

use crate::budget::attempt;
use crate::calculus::impulses::without_impulses;
use crate::expr::Expr;
use crate::numeric::Verdict;
use crate::numeric::check_antiderivative;
pub(crate) use cuts::real_at;
pub(super) use jumps::{has_jump, may_jump};
pub(super) use kinks::is_joined_at_kinks;
pub(super) use tidy::{prepare, tidy};
pub(crate) use winding::unwound_part;

/// The work for finding and removing the jumps of one answer.
const JUMP_WORK: u64 = 1_500_000;

/// `answer` in its final form, if that passes the check.
pub(super) fn finished(f: &Expr, answer: Expr, x: &Expr, real: bool, seeks_continuity: bool) -> Option<Expr> {
    let answer = tidy(&kinks::without_jumps(f, answer, x), x, real);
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
pub(super) fn passes_check(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    !answer.is_undefined()
        && !answer.has_branch()
        && check_antiderivative(&without_impulses(f), &without_impulses(answer), x) == Verdict::Agrees
}
