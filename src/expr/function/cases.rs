//! Conditional expressions, which shed a case as soon as its condition is decided.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Function::{Cases, IsNonnegative, IsNonzero, IsPositive, List};
use crate::error::{Error, Result};
use crate::expr::node::Head;
use crate::expr::{Args, Expr};

/// The canonical form of `cases(value, condition, .., otherwise)`. A value may be undefined where it does not apply.
pub(super) fn cases(args: Args) -> Expr {
    let (pairs, [otherwise]) = args.as_chunks::<2>() else {
        return Expr::undefined(Error::InvalidArgument(
            "cases takes values with conditions, then one more value".into(),
        ));
    };
    let (mut kept, mut last) = (Args::new(), otherwise);
    for [value, condition] in pairs {
        // A list may hold a chain of comparisons, which is a list too.
        let parts = condition.conditions().iter().flat_map(Expr::conditions);
        if condition.is_undefined() || parts.clone().any(|part| truth(part) == Some(false)) {
            continue;
        }
        let open: Args = parts.filter(|part| truth(part).is_none()).cloned().collect();
        if open.is_empty() {
            last = value;
            break;
        }
        let condition = if let [only] = &open[..] { only.clone() } else { Expr::call(List, open) };
        // No node holds an undefined value. A division by zero that waits for the condition stands for it.
        let pending_pole = || Expr::call(Cases, [Expr::ZERO, condition.clone(), Expr::ONE]).recip();
        kept.extend([if value.is_undefined() { pending_pole() } else { value.clone() }, condition.clone()]);
    }
    if kept.iter().step_by(2).all(|value| value == last) {
        return last.clone();
    }
    kept.push(last.clone());
    Expr::node(Head::Call(Cases), kept)
}

fn truth(condition: &Expr) -> Option<bool> {
    let (test, u) = condition.as_unary().filter(|(test, _)| test.is_condition())?;
    let negated = -u;
    let sign = match () {
        () if u.is_positive() => Greater,
        () if u.is_zero() => Equal,
        () if negated.is_positive() => Less,
        () if test == IsPositive && negated.is_nonnegative() => Less,
        () if test == IsNonnegative && u.is_nonnegative() => Greater,
        () => u.approximate()?.partial_cmp(&0.0)?,
    };
    Some(test.holds_for(sign))
}

impl Expr {
    /// A value that is positive exactly where this condition holds.
    pub(crate) fn positive_if_true(&self) -> Result<Expr> {
        match self.as_unary() {
            Some((IsPositive, u)) => Ok(u.clone()),
            Some((IsNonzero, u)) => Ok(u.abs()),
            Some((IsNonnegative, u)) => Ok(2 * u.sign() + 1),
            _ => Err(Error::NotNumeric("a condition is positive(u), nonzero(u) or a comparison".into())),
        }
    }

    /// The parts of a condition, all of which have to hold.
    pub(crate) fn conditions(&self) -> &[Expr] {
        self.as_call(List).unwrap_or(std::slice::from_ref(self))
    }
}
