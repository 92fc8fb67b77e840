//! Interval arithmetic on expressions: bounds that hold for all values that the symbols may take.

use super::Facts;
use crate::budget::charge;
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::{Bounds, estimate, monotone_image};

impl Facts {
    /// Bounds on a real expression. `None` if it may not be real.
    pub(crate) fn bounds(&self, value: &Expr) -> Option<Bounds> {
        charge(2);
        let otherwise = || match value.is_constant().then(|| estimate(value)).flatten() {
            Some(ball) => (ball.value.im == 0.0).then(|| Bounds::around(ball.value.re, ball.error + f64::MIN_POSITIVE)),
            None => value.is_real().then_some(Bounds::LINE),
        };
        Some(match value.kind() {
            _ if let Some(n) = value.as_i64().filter(|n| n.unsigned_abs() < 1 << 53) => Bounds::point(n as f64),
            Kind::Number(number) => {
                Bounds::around(number.to_f64(), f64::EPSILON * number.to_f64().abs() + f64::MIN_POSITIVE)
            }
            Kind::Symbol(symbol, _) if symbol.domain() != Domain::Complex => self.symbol_bounds(value, symbol.domain()),
            _ if value.is_constant() => otherwise()?,
            Kind::Sum(terms) => terms.iter().try_fold(Bounds::ZERO, |sum, term| Some(sum + self.bounds(term)?))?,
            Kind::Product(factors) => {
                factors.iter().try_fold(Bounds::ONE, |product, f| Some(product * self.bounds(f)?))?
            }
            Kind::Power(base, exponent) => match (self.bounds(base)?, exponent.as_i64()) {
                (base, Some(n @ 0..)) => base.pow(n.unsigned_abs()),
                (base, Some(n)) => base.pow(n.unsigned_abs()).recip(),
                (base, None) if base.low >= 0.0 => (base.ln() * self.bounds(exponent)?).exp(),
                _ => return None,
            },
            Kind::Call(Cases, args) => {
                let mut values = args.iter().step_by(2).map(|value| self.bounds(value));
                values.next()?.and_then(|first| values.try_fold(first, |hull, next| Some(hull.hull(next?))))?
            }
            Kind::Call(function @ (Min | Max), args) => {
                let (all, pick) =
                    (args.iter().map(|arg| self.bounds(arg)), if function == Min { f64::min } else { f64::max });
                all.reduce(|a, b| a.zip(b).map(|(a, b)| Bounds::new(pick(a.low, b.low), pick(a.high, b.high))))??
            }
            Kind::Call(Clamp, [u, low, high]) => {
                self.bounds(&Expr::call(Min, [Expr::call(Max, [u.clone(), low.clone()]), high.clone()]))?
            }
            Kind::Call(Frac | Heaviside | Step | SmoothStep, _) if value.is_real() => Bounds::new(0.0, 1.0),
            Kind::Call(Mod, [a, b]) if a.is_real() => self.bounds(b)?.hull(Bounds::ZERO),
            Kind::Call(Re | Im | Dirac | Ceil, _) => otherwise()?,
            Kind::Call(function, [u]) => {
                let u = self.bounds(u)?;
                match function {
                    Abs => u.abs(),
                    Cos => u.cos(),
                    Sin => u.sin(),
                    Cosh => u.cosh(),
                    Sign => Bounds::new(u.low.signum(), if u.high < 0.0 { -1.0 } else { 1.0 })
                        .hull(if u.excludes_zero() { Bounds::point(u.low.signum()) } else { Bounds::ZERO }),
                    Floor => Bounds::new(u.low.floor(), u.high.floor()),
                    Ln if u.low >= 0.0 => u.ln(),
                    _ => monotone_image(function, &[], u).map(|image| image.re).or_else(otherwise)?,
                }
            }
            _ => otherwise()?,
        })
    }

    fn symbol_bounds(&self, symbol: &Expr, domain: Domain) -> Bounds {
        let mut bounds = if domain == Domain::Positive { Bounds::POSITIVE } else { Bounds::LINE };
        let lines = self.positive().iter().filter_map(|fact| fact.as_linear(symbol));
        for (slope, offset) in
            lines.filter(|(slope, offset)| slope.is_constant() && offset.is_constant() && !slope.is_zero())
        {
            match self.bounds(&slope).zip(self.bounds(&(-offset / &slope))) {
                Some((slope, root)) if slope.low > 0.0 => bounds.low = bounds.low.max(root.low),
                Some((slope, root)) if slope.high < 0.0 => bounds.high = bounds.high.min(root.high),
                _ => {}
            }
        }
        // Facts that contradict each other allow anything.
        Bounds::new(bounds.low, bounds.high)
    }
}
