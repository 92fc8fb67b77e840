//! Rewrites an expression, for all large x, so that each function has a series where its argument tends.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Asymptotics, Tendency};
use crate::algebra::in_simpler_functions;
use crate::budget::charge;
use crate::decide::{Decided, Stuck, exact_floor};
use crate::expr::Function::{self, *};
use crate::expr::{Args, Expr, Kind};

/// How many signs may be looked up to split one expression into its real and imaginary parts.
const MAX_EVENTUAL_SIGNS: usize = 6;

pub(super) fn in_exponentials((function, u): (Function, &Expr)) -> Option<Expr> {
    match function {
        Sinh => Some(u.exp() / 2 - (-u).exp() / 2),
        Cosh => Some(u.exp() / 2 + (-u).exp() / 2),
        _ => None,
    }
}

impl Asymptotics<'_> {
    pub fn prepare(&mut self, f: &Expr) -> Decided<Expr> {
        charge(3);
        if !f.has(&self.x) || *f == self.x {
            return Ok(f.clone().checked()?);
        }
        if let Some(known) = self.prepared.get(f) {
            return Ok(known.clone());
        }
        let inner = match f.kind() {
            Kind::Call(Cases, args) => return self.eventual_case(args).and_then(|value| self.prepare(value)),
            Kind::Call(Derivative | Integral | Limit, _) => f.clone(),
            Kind::Power(base, exponent) if exponent.as_i64().is_none_or(|n| n < 0) => {
                let base = self.prepare(base)?;
                self.require_steady(&base)?;
                base.pow(self.prepare(exponent)?).checked()?
            }
            _ => f.with_args(f.args().iter().map(|arg| self.prepare(arg)).collect::<Decided<Args>>()?).checked()?,
        };
        // A changed argument may have changed the operation too.
        let is_same_operation = matches!((f.kind(), inner.kind()), (Kind::Call(a, _), Kind::Call(b, _)) if a == b);
        let prepared = if inner != *f && !is_same_operation {
            self.prepare(&inner)?
        } else {
            self.rewrite(&inner)?.map_or(Ok(inner), |rewritten| self.prepare(&rewritten))?
        };
        self.prepared.insert(f.clone(), prepared.clone());
        Ok(prepared)
    }

    fn eventual_case<'e>(&mut self, args: &'e [Expr]) -> Decided<&'e Expr> {
        'cases: for [value, condition] in args.as_chunks().0 {
            for (test, u) in condition.conditions().iter().filter_map(Expr::as_unary) {
                let sign = self.prepare(u).and_then(|u| self.eventual_sign(&u))?;
                if sign == Equal || sign == Less && test == IsPositive {
                    continue 'cases;
                }
            }
            return Ok(value);
        }
        Ok(&args[args.len() - 1])
    }

    /// An equal expression that is nearer to the prepared form, for an operation whose arguments are prepared.
    fn rewrite(&mut self, f: &Expr) -> Decided<Option<Expr>> {
        Ok(match f.kind() {
            Kind::Power(base, exponent) if *base == Expr::E => self.exponential(exponent)?,
            Kind::Power(base, exponent) if exponent.has(&self.x) || exponent.has_imaginary_unit() => {
                Some((exponent * base.ln()).exp())
            }
            Kind::Call(Ln, [u]) => self.require_steady(u).map(|()| None)?,
            Kind::Call(Log, [base, u]) => Some(u.ln() / base.ln()),
            Kind::Call(function @ (Sinh | Cosh), [u]) => in_exponentials((function, u)),
            Kind::Call(function @ (Sin | Cos), [u]) => match self.tendency(u)? {
                Tendency::Finite(_) => None,
                Tendency::Infinite(direction) if !self.facts.is_real(&direction) || u.has_imaginary_unit() => {
                    let twin =
                        in_exponentials((if function == Sin { Sinh } else { Cosh }, &Expr::I.times_distributed(u)));
                    twin.map(|twin| if function == Sin { -Expr::I * twin } else { twin })
                }
                Tendency::Infinite(_) => Some(function.of(&self.frozen_phase(u)?)),
            },
            Kind::Call(function @ (Abs | Sign), [u]) => Some(match self.eventual_parts(u) {
                Ok((re, im)) if u.has_imaginary_unit() || !im.is_zero() => {
                    let modulus = (re.pow(2) + im.pow(2)).sqrt();
                    if function == Abs { modulus } else { u / modulus }
                }
                Err(stuck) if u.has_imaginary_unit() || matches!(stuck, Stuck::Sign(_)) => return Err(stuck),
                _ => self.modulus(function, u)?,
            }),
            Kind::Call(Floor, [u]) => Some(self.floor(u)?),
            Kind::Call(Atan2, [y, x]) => Some(match self.eventual_sign(x)? {
                Greater => (y / x).atan(),
                Less => (y / x).atan() + if self.eventual_sign(y)? == Less { -Expr::PI } else { Expr::PI },
                Equal => self.eventual_sign(y)? as i64 * Expr::PI / 2,
            }),
            Kind::Call(function @ (Asin | Acos | Atan | Asinh | Acosh | Atanh), [u]) => self.inverse(function, u)?,
            Kind::Call(function, args) if function.is_special() => self.special(function, args)?,
            Kind::Call(function, [u]) => in_simpler_functions(function, u),
            _ => None,
        })
    }

    /// The real and imaginary parts for all large x.
    fn eventual_parts(&mut self, u: &Expr) -> Decided<(Expr, Expr)> {
        let mut far = self.facts.with(&(&self.x - 1000));
        for _ in 0..MAX_EVENTUAL_SIGNS {
            match far.rectangular(u) {
                Err(Stuck::Sign(question)) if question.has(&self.x) => {
                    let sign = self.prepare(&question).and_then(|question| self.eventual_sign(&question))?;
                    far = far.with(&(sign as i64 * question));
                }
                outcome => return outcome,
            }
        }
        far.rectangular(u)
    }

    /// A new bounded quantity of which nothing else is known.
    pub(super) fn remainder(&mut self) -> Expr {
        self.remainders += 1;
        (&self.unknown * self.remainders).sin()
    }

    /// Fails if `u` may come back to zero again and again.
    fn require_steady(&mut self, u: &Expr) -> Decided<()> {
        if !self.wavers(u) {
            return Ok(());
        }
        let direction = self.direction(u)?;
        let is_steady =
            |factor: &Expr| !self.wavers(factor) || *factor.as_power().0 == Expr::E || self.facts.shows_nonzero(factor);
        if direction.factors().iter().all(is_steady) { Ok(()) } else { Err(Stuck::unsolved("a divisor oscillates")) }
    }

    /// The angle `u` as a frozen phase, shared with earlier angles where possible, plus a part that has a limit.
    fn frozen_phase(&mut self, u: &Expr) -> Decided<Expr> {
        let mut phase = None;
        for known in self.phases.clone() {
            if let Ok(Tendency::Finite(ratio)) = self.tendency(&(u / &known))
                && !ratio.is_zero()
                && matches!(self.tendency(&(u - &ratio * &known)), Ok(Tendency::Finite(_)))
            {
                phase = Some(ratio.times_distributed(&known));
            }
        }
        let phase = phase.unwrap_or_else(|| {
            let u = u.distributed();
            let grows = |term: &&Expr| !matches!(self.tendency(term), Ok(Tendency::Finite(_)));
            let phase = Expr::sum(u.terms().iter().filter(grows).cloned().collect::<Args>());
            self.phases.push(phase.clone());
            phase
        });
        Ok(phase.replace(&self.x, &self.frozen) + (u.distributed() - phase))
    }

    fn exponential(&mut self, u: &Expr) -> Decided<Option<Expr>> {
        let Tendency::Infinite(direction) = self.tendency(u)? else { return Ok(None) };
        if !u.has_imaginary_unit() && !direction.has_imaginary_unit() {
            return Ok(None);
        }
        let (re, im) = self.eventual_parts(u)?;
        if matches!(self.tendency(&im)?, Tendency::Finite(_)) {
            return Ok(None);
        }
        let angle = self.frozen_phase(&im)?;
        Ok(Some((re + Expr::I.times_distributed(&angle)).exp()))
    }

    fn modulus(&mut self, function: Function, u: &Expr) -> Decided<Expr> {
        let direction = self.direction(u)?;
        let sign = match self.facts.sign(&direction) {
            Ok(sign) => Expr::integer(sign as i64),
            Err(_) if self.wavers(&direction) => {
                let (steady, wavering) = Args::partition(u.factors(), &|factor| !self.wavers(factor));
                let wavering = Expr::product(wavering);
                if wavering.has(&self.x) {
                    return Ok(self.remainder() * if function == Abs { u.clone() } else { Expr::ONE });
                }
                return Ok(function.of(&wavering) * function.of(&Expr::product(steady)));
            }
            Err(_) => direction.sign(),
        };
        Ok(if function == Abs { u / sign } else { sign })
    }

    fn floor(&mut self, u: &Expr) -> Decided<Expr> {
        let Tendency::Finite(value) = self.tendency(u)? else {
            // The fractional part, as a function of a frozen angle.
            return Ok(u - Expr::HALF + (Expr::PI * u.replace(&self.x, &self.frozen)).cot().atan() / Expr::PI);
        };
        let nearest = exact_floor(&(&value + Expr::HALF));
        let nearest = nearest.ok_or_else(|| Stuck::unsolved(format_args!("the floor of {value} is not known")))?;
        Ok(if self.eventual_sign(&(u - &nearest))? == Less { nearest - 1 } else { nearest })
    }

    fn inverse(&mut self, function: Function, u: &Expr) -> Decided<Option<Expr>> {
        let is_regular = match self.tendency(u)? {
            Tendency::Infinite(direction) if matches!(function, Atan | Asinh) && self.facts.is_real(&direction) => {
                let sign = self.facts.sign(&direction)? as i64;
                let reflected = || sign * (sign * u + (u.pow(2) + 1).sqrt()).ln();
                return Ok(Some(if function == Atan { sign * Expr::PI / 2 - u.recip().atan() } else { reflected() }));
            }
            Tendency::Infinite(_) => false,
            Tendency::Finite(c) if self.wavers(&c) && !matches!(function, Atan | Asinh) => {
                self.facts.shows_positive(&(1 - c.pow(2)))
            }
            Tendency::Finite(c) => match function {
                _ if c.is_zero() && function != Acosh => true,
                Atan | Asinh if self.facts.is_real(&c) => true,
                _ if u.has_imaginary_unit() => false,
                Atan | Asinh => !self.facts.vanishes(&(c.pow(2) + 1)).is_yes(),
                Atanh => !self.facts.vanishes(&(c.pow(2) - 1)).is_yes(),
                Acosh => !self.facts.vanishes(&(c + 1)).is_yes(),
                _ => true,
            },
        };
        Ok(if is_regular { None } else { in_simpler_functions(function, u) })
    }
}
