//! Rewrites an expression, for all large x, so that each function has a series where its argument tends.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Asymptotics, Tendency};
use crate::algebra::in_simpler_functions;
use crate::budget::charge;
use crate::decide::{Decided, Stuck, exact_floor};
use crate::expr::Function::{self, *};
use crate::expr::{Args, Expr, Kind};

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
            _ if let Some(form) = f.definition() => return self.prepare(&form),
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
                if !test.holds_for(sign) {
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
            Kind::Power(base, exponent) if !base.has(&self.x) && self.is_zero(base)? => {
                let (re, _) = self.eventual_parts(exponent)?;
                Some(if self.eventual_sign(&re)? == Greater {
                    Expr::ZERO
                } else {
                    Err(Stuck::unsolved("0 has no such power"))?
                })
            }
            Kind::Power(base, exponent) if exponent.has(&self.x) || exponent.has_imaginary_unit() => {
                Some((exponent * base.ln()).exp())
            }
            Kind::Power(base, exponent) if !exponent.is_integer() => self.beside_cut(base)?.map(|u| u.pow(exponent)),
            Kind::Call(Ln, [u]) => self.require_steady(u).and_then(|()| self.beside_cut(u))?.map(|u| u.ln()),
            Kind::Call(Log, [base, u]) => Some(u.ln() / base.ln()),
            Kind::Call(function @ (Sinh | Cosh), [u]) => in_exponentials((function, u)),
            Kind::Call(function @ (Sin | Cos), [u]) => match self.tendency(u)? {
                Tendency::Finite(_) => None,
                Tendency::Infinite(_) if u.has_imaginary_unit() || !self.growth_parts(u)?.1.is_zero() => {
                    let twin =
                        in_exponentials((if function == Sin { Sinh } else { Cosh }, &Expr::I.times_distributed(u)));
                    twin.map(|twin| if function == Sin { -Expr::I * twin } else { twin })
                }
                Tendency::Infinite(_) => Some(function.of(&self.frozen(u)?)),
            },
            Kind::Call(function @ (Abs | Sign), [u]) => Some(match self.eventual_parts(u)? {
                (re, im) if u.has_imaginary_unit() || !im.is_zero() => {
                    let modulus = (re.pow(2) + im.pow(2)).sqrt();
                    if function == Abs { modulus } else { u / modulus }
                }
                _ => self.modulus(function, u)?,
            }),
            Kind::Call(Floor, [u]) => {
                let (re, im) = self.eventual_parts(u)?;
                Some(if im.is_zero() { self.floor(u)? } else { Floor.of(&re) + Expr::I * Floor.of(&im) })
            }
            Kind::Call(Re, [u]) => Some(self.eventual_parts(u)?.0),
            Kind::Call(Im, [u]) => Some(self.eventual_parts(u)?.1),
            Kind::Call(Dirac, [u, ..]) if self.eventual_sign(u)? != Equal => Some(Expr::ZERO),
            Kind::Call(Atan2, [y, x])
                if self.wavers(x)
                    && let Ok(sign @ (Less | Greater)) = self.eventual_sign(y) =>
            {
                Some(sign as i64 * Expr::PI / 2 - (x / y).atan())
            }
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

    /// Whether a constant is zero. If it is so for some parameters only, that is noted.
    fn is_zero(&mut self, constant: &Expr) -> Decided<bool> {
        self.provisos.extend((!constant.is_constant()).then(|| constant.clone()));
        self.facts.vanishes(constant).known()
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

    /// e^u with all that grows in `u` real, so that the scale of an expansion is positive and the phase is kept.
    fn exponential(&mut self, u: &Expr) -> Decided<Option<Expr>> {
        if matches!(self.tendency(u)?, Tendency::Finite(_)) || u.is_real() {
            return Ok(None);
        }
        let (re, im) = self.growth_parts(u)?;
        if self.facts.vanishes(&im).is_yes() {
            return Ok(None);
        }
        let turn = match self.tendency(&im)? {
            Tendency::Finite(_) => Expr::I * im,
            Tendency::Infinite(_) => Expr::I.times_distributed(&self.frozen(&im)?),
        };
        let bounded = u - self.growth(u);
        Ok(Some((re + turn + bounded).exp()))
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
            Err(_) => {
                self.provisos.push(direction.clone());
                direction.sign()
            }
        };
        Ok(if function == Abs { u / sign } else { sign })
    }

    fn floor(&mut self, u: &Expr) -> Decided<Expr> {
        let value = match self.tendency(u)? {
            Tendency::Finite(value) => value,
            Tendency::Infinite(direction) => return Ok(u - self.fractional_part(u, &direction)?),
        };
        let nearest = exact_floor(&(&value + Expr::HALF));
        let nearest = nearest.ok_or_else(|| Stuck::unsolved(format_args!("the floor of {value} is not known")))?;
        Ok(if self.eventual_sign(&(u - &nearest))? == Less { nearest - 1 } else { nearest })
    }

    /// Whether the constant `c` lies on a cut of an inverse function, or may do so as it is not real.
    fn is_on_cut(&self, function: Function, c: &Expr) -> bool {
        let depth = if function == Acosh { 1 - c } else { c.pow(2) - 1 };
        c.is_constant() && !self.facts.is_real(c) || self.facts.shows_positive(&depth)
    }

    /// Whether `u` is shown to keep to lines through 0, so that it crosses no cut that lies on one.
    pub(super) fn moves_radially(&mut self, u: &Expr) -> bool {
        let (moving, _) = Args::partition(u.factors(), &|factor| factor.has(&self.x));
        self.stays_real(&Expr::product(moving).pow(2))
    }

    /// Whether the constant `w` is neither negative nor zero. If it is so for some parameters only, that is noted.
    pub(super) fn is_off_cut(&mut self, w: &Expr) -> Decided<bool> {
        Ok(!self.is_zero(&(w + w.abs()))?)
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
                _ if self.is_on_cut(function, &c) && !self.stays_real(u) => false,
                Atan | Asinh if !self.moves_radially(u) => self.is_off_cut(&(c.pow(2) + 1))?,
                Acosh if !self.moves_radially(u) => self.is_off_cut(&(c - 1))?,
                Asin | Acos | Atanh if !self.moves_radially(u) => self.is_off_cut(&(1 - c.pow(2)))?,
                Atan | Asinh => self.facts.vanishes(&(c.pow(2) + 1)).is_no(),
                Atanh => self.facts.vanishes(&(c.pow(2) - 1)).is_no(),
                Acosh => self.facts.vanishes(&(c + 1)).is_no(),
                _ => true,
            },
        };
        Ok(if is_regular { None } else { in_simpler_functions(function, u) })
    }
}
