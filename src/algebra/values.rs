//! Doubles for the answers to questions that held doubles.

use crate::expr::Function::{Limit, RootSum};
use crate::expr::{Expr, Kind};
use crate::numeric::evaluate_complex;

impl Expr {
    /// The way out for an exact answer to a question that held doubles: its largest constant parts become doubles.
    /// Within a formula, integers, named constants and the exponents of square roots stay exact.
    pub(crate) fn in_doubles(&self) -> Expr {
        rounded(self).unwrap_or_else(|| with_rounded_parts(self))
    }
}

/// The value of a constant other than zero, if doubles can hold it.
fn rounded(value: &Expr) -> Option<Expr> {
    if let Some(number) = value.as_number() {
        return Some(number.to_f64()).filter(|double| double.is_normal()).map(Expr::from);
    }
    let z = evaluate_complex(Some(value).filter(|value| value.is_constant())?).ok()?;
    Some(Expr::from(z.re) + Expr::from(z.im) * Expr::I)
}

fn with_rounded_parts(formula: &Expr) -> Expr {
    formula.rewrite_outermost(&mut |part| match part.kind() {
        Kind::Number(_) if part.as_i64().is_some_and(|n| n.unsigned_abs() < 1 << 53) => Some(part.clone()),
        Kind::Constant(_) | Kind::Call(Limit, _) => Some(part.clone()),
        _ if part.is_constant() => rounded(part),
        Kind::Power(base, exponent) if exponent.as_rational().and_then(|r| r.words()).is_some_and(|(_, q)| q <= 2) => {
            Some(with_rounded_parts(base).pow(exponent))
        }
        Kind::Call(RootSum, _) => Some(part.clone()),
        _ => None,
    })
}
