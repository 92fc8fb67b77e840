//! What numeric evaluation tells the algebra.

use crate::expr::{Expr, Kind};
use crate::numeric::{Region, Verdict, compare, evaluate_complex};

impl Expr {
    /// Whether the value is zero for all real values of the symbols, as far as sampling can tell.
    pub(crate) fn vanishes(&self) -> bool {
        self.is_zero()
            || (self.as_number().is_none() && compare(self, &Expr::ZERO, Region::Everywhere).verdict == Verdict::Agrees)
    }

    /// Turns constant terms and factors into doubles: the way out for a result that came from doubles.
    pub(crate) fn with_constants_evaluated(&self) -> Expr {
        match self.kind() {
            _ if self.is_zero() => Expr::ZERO,
            Kind::Number(number) => number.to_f64().into(),
            _ if self.is_constant() => {
                evaluate_complex(self).map_or(self.clone(), |z| Expr::from(z.re) + Expr::from(z.im) * Expr::I)
            }
            Kind::Power(base, exponent) if exponent.as_number().is_some() => {
                base.with_constants_evaluated().pow(exponent)
            }
            Kind::Power(base, exponent) => base.pow(exponent.with_constants_evaluated()),
            Kind::Sum(_) | Kind::Product(_) => self.map(Expr::with_constants_evaluated),
            Kind::Call(_, [_]) => self.map(Expr::with_constants_evaluated),
            _ => self.clone(),
        }
    }
}
