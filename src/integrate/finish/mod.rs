//! An answer is tidied, made continuous and checked, in that order, so that what is checked is what is returned.

mod kinks;
mod tidy;
mod winding;

use crate::expr::{Expr, Function};
use crate::numeric::Verdict;
use crate::numeric::check_antiderivative;
pub(super) use tidy::{prepare, tidy};

/// `answer` in its final form, if that passes the check.
pub(super) fn finished(f: &Expr, answer: Expr, x: &Expr, real: bool, joins_arctangents: bool) -> Option<Expr> {
    let answer = tidy(&kinks::without_jumps(f, answer, x), x, real);
    let unwound = joins_arctangents.then(|| winding::unwound(&answer, x)).filter(|new| !new.is_same(&answer));
    Some(unwound.map_or(answer, |new| tidy(&new, x, real))).filter(|answer| passes_check(f, answer, x))
}

pub(super) fn passes_check(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    !answer.is_undefined()
        && !answer.calls(|function| function == Function::Branch)
        && check_antiderivative(f, answer, x) == Verdict::Agrees
}
