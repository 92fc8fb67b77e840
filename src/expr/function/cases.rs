//! Conditional expressions, which shed a case as soon as its condition is decided.

use super::Function::{Cases, IsNonzero, IsPositive, List};
use crate::error::Error;
use crate::expr::node::Head;
use crate::expr::{Args, Expr, Kind};

/// The canonical form of `cases(value, condition, .., otherwise)`. A value may be undefined where it does not apply.
pub(super) fn cases(args: Args) -> Expr {
    let (pairs, [otherwise]) = args.as_chunks::<2>() else {
        return Expr::undefined(Error::InvalidArgument(
            "cases takes values with conditions, then one more value".into(),
        ));
    };
    let (mut kept, mut last) = (Args::new(), otherwise);
    for [value, condition] in pairs {
        if condition.is_undefined() || condition.conditions().iter().any(|part| truth(part) == Some(false)) {
            continue;
        }
        let open: Args = condition.conditions().iter().filter(|part| truth(part).is_none()).cloned().collect();
        if open.is_empty() {
            last = value;
            break;
        }
        if !value.is_undefined() {
            kept.extend([value.clone(), if let [only] = &open[..] { only.clone() } else { Expr::call(List, open) }]);
        }
    }
    if kept.iter().step_by(2).all(|value| value == last) {
        return last.clone();
    }
    kept.push(last.clone());
    Expr::node(Head::Call(Cases), kept)
}

fn truth(condition: &Expr) -> Option<bool> {
    let Kind::Call(test @ (IsPositive | IsNonzero), [u]) = condition.kind() else { return None };
    let negated = -u;
    let clear_value = || u.approximate().map(|value| value > 0.0);
    match test {
        _ if u.is_positive() => Some(true),
        _ if u.is_zero() => Some(false),
        IsPositive if negated.is_nonnegative() => Some(false),
        IsPositive => clear_value(),
        _ => (negated.is_positive() || clear_value().is_some()).then_some(true),
    }
}

impl Expr {
    /// The parts of a condition, all of which have to hold.
    pub(crate) fn conditions(&self) -> &[Expr] {
        self.as_call(List).unwrap_or(std::slice::from_ref(self))
    }
}
