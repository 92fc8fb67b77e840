//! Helper code for the functions that a language lacks, or that it has without the digits or the domain that we need.

use std::f64::consts::{FRAC_2_SQRT_PI, PI, TAU};

use super::{Language, transformed};
use crate::compile::graph::{Graph, Value, Wire};
use crate::compile::guard::Width;
use crate::compile::operation::Operation::{self, *};
use crate::compile::operation::Unary::*;
use crate::error::Result;
use crate::expr::Function;
use crate::numeric::function_value;

pub(super) fn in_language(graph: &mut Graph, outputs: &[Value], language: Language) -> Result<Vec<Value>> {
    let order = graph.needed_by(outputs);
    graph.wired(|any| {
        let helpers = Helpers { width: language.width() };
        let node = |_, operation: Operation<_>| {
            Ok(helpers.replacement(&operation).unwrap_or_else(|| any.node(operation.map(|wire: &Wire| wire.value))))
        };
        Ok(transformed(any, &order, outputs, |wire| wire, node)?.iter().map(|wire| wire.value).collect())
    })
}

/// Doubles mean C, and floats a shader.
#[derive(Clone, Copy)]
struct Helpers {
    width: Width,
}

/// 1/k! for k from `first`, in steps.
fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [f64; N] {
    std::array::from_fn(|k| libm::tgamma((first + step * k + 1) as f64).recip())
}

/// n modulo 2.
fn parity(n: Wire) -> Wire {
    n - (n * 0.5).of(Floor) * 2.0
}

impl Helpers {
    fn replacement<'a>(self, operation: &Operation<Wire<'a>>) -> Option<Wire<'a>> {
        Some(match *operation {
            Select([test, a, b]) => test.as_constant().map(|test| if test.re > 0.0 { a } else { b })?,
            Unary(Exprel, [x]) => x.abs().select(self.expm1(x) / x, x.number(1.0)),
            Unary(Sinc, [x]) => self.sinc(x),
            Special(Function::Erfi, ref arguments) => self.erfi(arguments[0]),
            _ if self.width == Width::Double => return None,
            Unary(Expm1, [x]) => self.expm1(x),
            Unary(Log1p, [x]) => self.log1p(x),
            // A shader's hyperbolic functions are made of exponentials.
            Unary(Sinh, [x]) => {
                (x.abs() - 1.0).select(x.of(Sinh), x * (x * x).polynomial(&inverse_factorials::<6>(1, 2)))
            }
            Unary(Tanh, [x]) => {
                let fading = self.expm1(x.abs() * -2.0);
                -(x.of(Sign) * fading / (fading + 2.0))
            }
            Unary(Asinh, [x]) => x.of(Sign) * self.log1p(x.abs() + x * (x / (self.hypot(x, x.number(1.0)) + 1.0))),
            Unary(Acosh, [x]) => self.log1p(x - 1.0 + (x - 1.0).of(Sqrt) * (x + 1.0).of(Sqrt)),
            Unary(Atanh, [x]) => x.of(Sign) * self.log1p(x.abs() * 2.0 / (1.0 - x.abs())) * 0.5,
            Unary(Erf, [x]) => {
                let series: [f64; 6] =
                    std::array::from_fn(|k| FRAC_2_SQRT_PI / (libm::tgamma(k as f64 + 1.0) * (2 * k + 1) as f64));
                (x.abs() - 0.5).select(x.of(Sign) * (1.0 - self.erfc_of_modulus(x)), x * (-(x * x)).polynomial(&series))
            }
            Unary(Erfc, [x]) => (-x).select(2.0 - self.erfc_of_modulus(x), self.erfc_of_modulus(x)),
            Unary(Gamma, [x]) => self.gamma(x),
            Hypot([a, b]) => self.hypot(a, b),
            Power([base, exponent]) => self.power(base, exponent),
            _ => return None,
        })
    }

    /// A shader's sine has an absolute error.
    fn sinc(self, x: Wire) -> Wire {
        if self.width == Width::Double {
            return x.abs().select(x.of(Sin) / x, x.number(1.0));
        }
        (x.abs() - 1.0).select(x.of(Sin) / x, (-(x * x)).polynomial(&inverse_factorials::<6>(1, 2)))
    }

    fn expm1(self, x: Wire) -> Wire {
        if self.width == Width::Double {
            return x.of(Expm1);
        }
        (x.abs() - 0.5).select(x.of(Exp) - 1.0, x * x.polynomial(&inverse_factorials::<8>(1, 1)))
    }

    /// Near 0 it is 2·atanh(s), with s = x/(2 + x).
    fn log1p(self, x: Wire) -> Wire {
        let (s, series): (_, [f64; 7]) = (x / (x + 2.0), std::array::from_fn(|k| 2.0 / (2 * k + 1) as f64));
        (x.abs() - 0.5).select((x + 1.0).of(Ln), s * (s * s).polynomial(&series))
    }

    fn hypot<'a>(self, a: Wire<'a>, b: Wire<'a>) -> Wire<'a> {
        let size = a.abs() + b.abs();
        let (a, b) = (a / size, b / size);
        size.select(size * (a * a + b * b).of(Sqrt), size)
    }

    /// A shader's `pow` gets only a positive base. A negative one has a real power where the exponent is whole.
    fn power<'a>(self, base: Wire<'a>, exponent: Wire<'a>) -> Wire<'a> {
        let number = |x: f64| base.number(x);
        let pow = |base: Wire<'a>| base.node(Power([base.value, exponent.value]));
        if base.as_constant().is_some_and(|base| base.re > 0.0) {
            return pow(base);
        }
        let size = pow(base.abs().select(base.abs(), number(1.0)));
        let (negative, at_zero) = match exponent.as_constant().map(|n| n.re) {
            Some(n) => (size * (-1f64).powf(n), number(0f64.powf(n))),
            None => {
                let parity = parity(exponent);
                let sign = (parity - parity.of(Floor)).select(number(f64::NAN), 1.0 - parity * 2.0);
                (size * sign, exponent.select(number(0.0), (-exponent).select(number(f64::INFINITY), number(1.0))))
            }
        };
        // A base that is NaN stays so.
        base.select(size, (-base).select(negative, at_zero + base))
    }

    /// The Chebyshev interpolant of `g` on [0, 1] at `t`, by Clenshaw's recurrence.
    fn interpolant(self, g: impl Fn(f64) -> f64, t: Wire) -> Wire {
        const NODES: usize = 64;
        let angles = (0..NODES).map(|j| PI * (j as f64 + 0.5) / NODES as f64);
        let samples: Vec<(f64, f64)> = angles.map(|angle| (angle, g(0.5 + 0.5 * angle.cos()))).collect();
        let coefficient = |k: usize| {
            samples.iter().map(|(angle, value)| value * (k as f64 * angle).cos()).sum::<f64>() * 2.0 / NODES as f64
        };
        let matters = |&k: &usize| coefficient(k).abs() > (0.25 * self.width.epsilon()).max(4e-15);
        let (twice, zero) = (t * 4.0 - 2.0, t.number(0.0));
        let last = (0..NODES).rfind(matters).unwrap_or(0);
        let (first, second) = (1..=last).rev().fold((zero, zero), |(b1, b2), k| (b1 * twice - b2 + coefficient(k), b1));
        first * twice * 0.5 - second + 0.5 * coefficient(0)
    }

    /// erfc|x| = t·e^(-x²)·g(t), with t = 2/(2 + |x|) and a smooth g.
    fn erfc_of_modulus(self, x: Wire) -> Wire {
        let t = 2.0 / (x.abs() + 2.0);
        let g = |t: f64| errorfunctions::RealErrorFunctions::erfcx(2.0 / t - 2.0) / t;
        t * (-(x * x)).of(Exp) * self.interpolant(g, t)
    }

    /// erfi x = x·e^(x²)·t·g(t), with t = 9/(9 + x²) and a smooth g.
    fn erfi(self, x: Wire) -> Wire {
        let t = 9.0 / (x * x + 9.0);
        let g = |t: f64| {
            let x = 3.0 * (t.recip() - 1.0).sqrt();
            FRAC_2_SQRT_PI * errorfunctions::RealErrorFunctions::dawson(x) / (x * t)
        };
        x * t * self.interpolant(g, t) * (x * x).of(Exp)
    }

    /// Stirling's formula times a smooth function of 1/z, for z = |x| + 1; then the recurrence or the reflection.
    fn gamma(self, x: Wire) -> Wire {
        let z = x.abs() + 1.0;
        let g = |t: f64| {
            let z = t.recip();
            (function_value(Function::LogGamma, &[z.into()]).re - (z - 0.5) * z.ln() + z).exp() / TAU.sqrt()
        };
        let stirling = ((z - 0.5) * z.of(Ln) - z).of(Exp) * TAU.sqrt() * self.interpolant(g, 1.0 / z);
        // sin(πx)/π from the distance to the nearest pole, which is exact.
        let pole = (x + 0.5).of(Floor);
        let sine = (x - pole) * self.sinc((x - pole) * PI) * (1.0 - parity(pole) * 2.0);
        x.select(stirling / x, 1.0 / (sine * stirling))
    }
}
