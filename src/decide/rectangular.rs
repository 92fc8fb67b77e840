//! Real and imaginary parts, for real values of the symbols.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Decided, Facts, Stuck};
use crate::algebra::{in_simpler_functions, tidy};
use crate::budget::charge;
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};
use crate::numeric::evaluate_real;

/// The real and the imaginary part.
pub(crate) type Parts = (Expr, Expr);

fn multiply((a, b): &Parts, (c, d): &Parts) -> Parts {
    (a.times_distributed(c) - b.times_distributed(d), a.times_distributed(d) + b.times_distributed(c))
}

fn polar(modulus: &Expr, angle: &Expr) -> Parts {
    (modulus * angle.cos(), modulus * angle.sin())
}

impl Facts {
    /// Whether the value is known to be real.
    pub(crate) fn is_real(&self, value: &Expr) -> bool {
        value.is_real() || !value.has_imaginary_unit() && self.rectangular(value).is_ok_and(|(_, im)| im.is_zero())
    }

    /// (p, q) with value = p + i·q. Both are real, and free of `i` unless a special function has a complex argument.
    pub(crate) fn rectangular(&self, value: &Expr) -> Decided<Parts> {
        charge(2);
        if value.is_real() || value.is_constant() && !value.has_imaginary_unit() && value.approximate().is_some() {
            return Ok((value.clone(), Expr::ZERO));
        }
        let parts = |args: &[Expr]| args.iter().map(|arg| self.rectangular(arg)).collect::<Decided<Vec<_>>>();
        Ok(match value.kind() {
            _ if *value == Expr::I => (Expr::ZERO, Expr::ONE),
            Kind::Sum(terms) => {
                let (re, im): (Vec<_>, Vec<_>) = parts(terms)?.into_iter().unzip();
                (Expr::sum(re), Expr::sum(im))
            }
            Kind::Product(factors) => {
                let (real, complex): (Vec<_>, Vec<_>) = parts(factors)?.into_iter().partition(|(_, im)| im.is_zero());
                let scale = Expr::product(real.into_iter().map(|(re, _)| re));
                let (re, im) =
                    complex.iter().fold((Expr::ONE, Expr::ZERO), |product, factor| multiply(&product, factor));
                (&scale * re, scale * im)
            }
            Kind::Power(base, exponent) => self.power_parts(&self.rectangular(base)?, &self.rectangular(exponent)?)?,
            Kind::Call(Ln, [u]) => self.logarithm_parts(&self.rectangular(u)?)?,
            Kind::Call(function @ (Sin | Cos | Sinh | Cosh), [u]) => match (function, self.rectangular(u)?) {
                (Sin, (a, b)) => (a.sin() * b.cosh(), a.cos() * b.sinh()),
                (Cos, (a, b)) => (a.cos() * b.cosh(), -a.sin() * b.sinh()),
                (Sinh, (a, b)) => (a.sinh() * b.cos(), a.cosh() * b.sin()),
                (_, (a, b)) => (a.cosh() * b.cos(), a.sinh() * b.sin()),
            },
            Kind::Call(function, [u])
                if function.is_trigonometric() || function.is_hyperbolic() || function.is_inverse() =>
            {
                let (a, b) = self.rectangular(u)?;
                let real_domain = match function {
                    Asin | Acos | Atanh => 1 - a.pow(2),
                    Asec | Acsc | Acoth => a.pow(2) - 1,
                    Acosh => &a - 1,
                    Asech => a.recip() - 1,
                    _ => Expr::ONE,
                };
                if b.is_zero() && self.sign(&real_domain)? != Less {
                    return Ok((function.of(&a), b));
                }
                self.rectangular(&in_simpler_functions(function, u).ok_or_else(|| no_parts(value))?)?
            }
            Kind::Call(function, args) if function.has_breaks() && args.iter().all(|arg| self.is_real(arg)) => {
                (value.clone(), Expr::ZERO)
            }
            Kind::Call(..) => self.special_parts(value)?,
            _ => return Err(no_parts(value)),
        })
    }

    fn logarithm_parts(&self, (a, b): &Parts) -> Decided<Parts> {
        if self.vanishes(b).is_yes() {
            return Ok(if self.sign(a)? == Less { ((-a).ln(), Expr::PI) } else { (a.ln(), Expr::ZERO) });
        }
        let (angle, half_turn) = (tidy(&(b / a)).atan(), || self.sign(b).map(|side| side as i64 * Expr::PI));
        Ok(match self.sign(a)? {
            Equal => ((self.sign(b)? as i64 * b).ln(), half_turn()? / 2),
            side => (tidy(&(a.pow(2) + b.pow(2))).ln() / 2, if side == Greater { angle } else { angle + half_turn()? }),
        })
    }

    fn power_parts(&self, base: &Parts, (p, q): &Parts) -> Decided<Parts> {
        let (a, b) = base;
        let norm = || tidy(&(a.pow(2) + b.pow(2)));
        if let Some(n) = p.as_i64().filter(|n| q.is_zero() && (b.is_zero() || n.unsigned_abs() <= 64)) {
            if b.is_zero() {
                return Ok((a.pow(n), Expr::ZERO));
            }
            let (re, im) = (0..n.abs()).fold((Expr::ONE, Expr::ZERO), |power, _| multiply(&power, base));
            return Ok(if n > 0 { (re, im) } else { (re * norm().pow(n), -im * norm().pow(n)) });
        }
        let is_real = self.vanishes(b).is_yes();
        let (log, angle) = self.logarithm_parts(base)?;
        if !is_real && q.is_zero() && angle.has_call() && (2 * p).is_integer() {
            let half = |sign: i64| tidy(&((norm().sqrt() + sign * a) / 2)).sqrt();
            return self.power_parts(&(half(1), self.sign(b)? as i64 * half(-1)), &(2 * p, Expr::ZERO));
        }
        let modulus = if is_real { (self.sign(a)? as i64 * a).pow(p) } else { self.refine(&norm().pow(p / 2)) };
        Ok(polar(&(modulus * (-q * &angle).exp()), &(p * angle + q * log).distributed()))
    }

    /// Off its cuts a function takes conjugate values at conjugate points. On them only the jump is not real.
    fn special_parts(&self, call: &Expr) -> Decided<Parts> {
        let Kind::Call(function, args) = call.kind() else { return Err(no_parts(call)) };
        if call.is_constant() && evaluate_real(call).is_ok() {
            return Ok((call.clone(), Expr::ZERO));
        }
        let parts = args.iter().map(|arg| self.rectangular(arg)).collect::<Decided<Vec<_>>>()?;
        let (z, height) = parts.last().ok_or_else(|| no_parts(call))?;
        if function.is_special() && !self.vanishes(height).known()? {
            let with = |unit: Expr| Expr::call(function, parts.iter().map(|(re, im)| re + &unit * im));
            let (own, mirrored) = (with(Expr::I), with(-Expr::I));
            return Ok((&own / 2 + &mirrored / 2, Expr::I * (mirrored - own) / 2));
        }
        let jump = match function {
            _ if parts.iter().any(|(_, im)| !self.vanishes(im).is_yes()) => return Err(no_parts(call)),
            Ci | Chi if self.sign(z)? == Less => return Ok((function.of(&-z), Expr::PI)),
            PolyLog if self.compare(z, &Expr::ONE)? == Greater => {
                -Expr::PI * z.ln().pow(&args[0] - 1) / Gamma.of(&args[0])
            }
            Ci | Chi | PolyLog | Hyp1F1 | Zeta | PolyGamma | Gamma | Erf | Erfc | Erfi | Si | Shi | Ei | FresnelS
            | FresnelC => Expr::ZERO,
            Beta | Binomial | ErfInv | AiryAi | AiryBi | AiryAiPrime | AiryBiPrime => Expr::ZERO,
            BesselJ | BesselI if args[0].is_integer() => Expr::ZERO,
            UpperGamma | ExpInt | LogGamma | Li | LambertW | BesselJ | BesselY | BesselI | BesselK | HyperU
                if self.sign(z)? == Greater =>
            {
                Expr::ZERO
            }
            Hyp2F1 | EllipticK | CompleteEllipticE if self.compare(z, &Expr::ONE)? != Greater => Expr::ZERO,
            _ => return Err(no_parts(call)),
        };
        Ok((call - Expr::I * &jump, jump))
    }
}

fn no_parts(value: &Expr) -> Stuck {
    Stuck::unsolved(format_args!("cannot split {value} into real and imaginary parts"))
}
