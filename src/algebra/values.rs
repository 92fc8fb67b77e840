//! What numeric evaluation tells the algebra.

use crate::expr::{Expr, Function, Kind};
use crate::numeric::{Region, Verdict, compare, evaluate_complex};

impl Expr {
    /// Whether the value is zero for all real values of the symbols, as far as sampling can tell.
    pub(crate) fn vanishes(&self) -> bool {
        self.is_zero()
            || (self.as_number().is_none() && compare(self, &Expr::ZERO, Region::Everywhere).verdict == Verdict::Agrees)
    }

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
        Kind::Constant(_) | Kind::Call(Function::Limit, _) => Some(part.clone()),
        _ if part.is_constant() => rounded(part),
        Kind::Power(base, exponent) if exponent.as_rational().and_then(|r| r.words()).is_some_and(|(_, q)| q <= 2) => {
            Some(with_rounded_parts(base).pow(exponent))
        }
        Kind::Call(Function::RootSum, _) => Some(part.clone()),
        _ => None,
    })
}
