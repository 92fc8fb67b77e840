//! Interval arithmetic on expressions: bounds that hold for all values that the symbols may take.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::Facts;
use crate::budget::charge;
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::{Complex64, function_value};

/// A closed interval, whose ends are right up to rounding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: f64,
    pub high: f64,
}

impl Bounds {
    const LINE: Bounds = Bounds { low: f64::NEG_INFINITY, high: f64::INFINITY };

    fn spanning(values: &[f64]) -> Bounds {
        let (low, high) = values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(l, h), &v| (l.min(v), h.max(v)));
        if values.iter().any(|value| value.is_nan()) { Bounds::LINE } else { Bounds { low, high } }
    }

    fn map(self, monotone: impl Fn(f64) -> f64) -> Bounds {
        Bounds::spanning(&[monotone(self.low), monotone(self.high)])
    }

    fn times(self, other: Bounds) -> Bounds {
        let product = |a: f64, b: f64| if a == 0.0 || b == 0.0 { 0.0 } else { a * b };
        let ends = [self.low, self.high].map(|a| [other.low, other.high].map(|b| product(a, b)));
        Bounds::spanning(ends.as_flattened())
    }

    fn abs(self) -> Bounds {
        Bounds { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) }
    }

    fn cos(self) -> Bounds {
        let reaches = |angle: f64| angle + TAU * ((self.low - angle) / TAU - 1e-9).ceil() <= self.high + 1e-9;
        let ends = self.map(f64::cos);
        Bounds { low: if reaches(PI) { -1.0 } else { ends.low }, high: if reaches(0.0) { 1.0 } else { ends.high } }
    }
}

impl Facts {
    /// Bounds on a real expression. `None` if it may not be real.
    pub(crate) fn bounds(&self, value: &Expr) -> Option<Bounds> {
        charge(2);
        if let Some(number) = value.approximate() {
            return Some(Bounds::spanning(&[number]));
        }
        Some(match value.kind() {
            Kind::Symbol(symbol, _) if symbol.domain() != Domain::Complex => self.symbol_bounds(value, symbol.domain()),
            Kind::Sum(terms) => terms.iter().try_fold(Bounds::spanning(&[0.0]), |sum, term| {
                self.bounds(term).map(|term| Bounds::spanning(&[sum.low + term.low, sum.high + term.high]))
            })?,
            Kind::Product(factors) => {
                factors.iter().try_fold(Bounds::spanning(&[1.0]), |product, f| Some(product.times(self.bounds(f)?)))?
            }
            Kind::Power(base, exponent) => match (self.bounds(base)?, exponent.as_i64()) {
                (base, Some(n)) if n % 2 == 0 || base.low >= 0.0 => base.abs().map(|u| u.powf(n as f64)),
                (base, Some(n)) if n > 0 || base.high < 0.0 => base.map(|u| u.powf(n as f64)),
                (_, Some(_)) => Bounds::LINE,
                (base, None) if base.low >= 0.0 => base.map(f64::ln).times(self.bounds(exponent)?).map(f64::exp),
                _ => return None,
            },
            Kind::Call(function, [u]) => {
                let u = self.bounds(u)?;
                match function {
                    Abs => u.abs(),
                    Cos => u.cos(),
                    Sin => u.map(|u| u - FRAC_PI_2).cos(),
                    Cosh => u.abs().map(f64::cosh),
                    Sign => u.map(|u| if u == 0.0 { 0.0 } else { u.signum() }),
                    Ln if u.low >= 0.0 => u.map(f64::ln),
                    Asin | Acos if u.abs().high > 1.0 => return None,
                    Floor | Sinh | Tanh | Asin | Acos | Atan | Asinh | Erf | Erfc => {
                        u.map(|u| function_value(function, &[Complex64::from(u)]).re)
                    }
                    _ => value.is_real().then_some(Bounds::LINE)?,
                }
            }
            _ => value.is_real().then_some(Bounds::LINE)?,
        })
    }

    fn symbol_bounds(&self, symbol: &Expr, domain: Domain) -> Bounds {
        let mut bounds =
            Bounds { low: if domain == Domain::Positive { 0.0 } else { f64::NEG_INFINITY }, ..Bounds::LINE };
        for (slope, offset) in self.positive().iter().filter_map(|fact| fact.as_linear(symbol)) {
            match (slope.approximate(), offset.approximate()) {
                (Some(slope), Some(offset)) if slope > 0.0 => bounds.low = bounds.low.max(0.0 - offset / slope),
                (Some(slope), Some(offset)) if slope < 0.0 => bounds.high = bounds.high.min(-offset / slope),
                _ => {}
            }
        }
        bounds
    }
}
