//! Whether an integral converges at a point, judged from the integrand alone.
//!
//! With r the distance from the point, or |x| at infinity, f is compared with 1/(r·ln r) and 1/(r·ln² r). An
//! oscillating integrand is taken apart into waves, each of which falls under Dirichlet's test.

use std::cmp::Ordering::Equal;

use super::Integral;
use crate::algebra::{product_to_sum, with_sines_and_cosines};
use crate::calculus::Side;
use crate::calculus::asymptotic::in_waves;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Decided, Stuck};
use crate::expr::Function::{self, Abs, BesselJ, BesselY, Cos, Ln, Sin};
use crate::expr::{Expr, Kind};
use crate::number::Rational;
use crate::numeric::{Bounds, Enclosure};
use crate::solve::ZERO_RESOLUTION;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Behaviour {
    Converges,
    /// To the infinity of this sign, or without one if it is 0.
    Diverges(i64),
    Unknown,
}
use Behaviour::*;

impl Integral<'_> {
    /// The behaviour next to `point`, on the given side of it.
    pub(super) fn behaviour(&self, point: &Expr, side: Side) -> Decided<Behaviour> {
        if point.has_float() {
            return Ok(self.by_orders(&self.f, point, side).unwrap_or(Unknown));
        }
        match self.by_comparison(&self.f, point, side)? {
            Unknown => self.by_waves(point, side),
            known => Ok(known),
        }
    }

    /// `None` if there is no limit, or it is not found.
    fn limit(&self, f: &Expr, point: &Expr, side: Side) -> Decided<Option<Expr>> {
        match one_sided_limit(f, &self.x, point, side, self.facts) {
            Err(stuck @ Stuck::Sign(_)) => Err(stuck),
            outcome => Ok(outcome.ok()),
        }
    }

    /// Whether a constant is zero or cannot be told from it. The error asks for the sign of a parameter.
    fn may_be_zero(&self, value: &Expr) -> Decided<bool> {
        match self.facts.is_zero(value) {
            Err(Stuck::Failed(_)) => Ok(true),
            outcome => outcome,
        }
    }

    fn by_comparison(&self, f: &Expr, point: &Expr, side: Side) -> Decided<Behaviour> {
        let (r, log_sign) = match point.infinite_sign() {
            0 => (side as i64 * (&self.x - point), -1),
            sign => (sign * &self.x, 1),
        };
        let weighted = |power: Expr| self.limit(&(f * &r * (log_sign * r.ln()).pow(power)), point, side);
        if weighted(Expr::ratio(17, 16))?.is_some_and(|limit| !limit.has_infinity()) {
            return Ok(Converges);
        }
        Ok(match weighted(Expr::ONE)? {
            Some(limit) if limit.has_infinity() => Diverges(limit.infinite_sign()),
            Some(limit) if self.may_be_zero(&limit)? => Unknown,
            Some(limit) if self.facts.is_real(&limit) => Diverges(self.facts.sign(&limit)? as i64),
            Some(_) => Diverges(0),
            None => Unknown,
        })
    }

    fn by_waves(&self, point: &Expr, side: Side) -> Decided<Behaviour> {
        let is_fast = |angle: &Expr| {
            angle.has(&self.x)
                && matches!(self.limit(angle, point, side), Ok(Some(limit)) if limit.infinite_sign() != 0)
        };
        let oscillates =
            |f: &Expr| f.any(&mut |part| part.as_unary().is_some_and(|(g, u)| g.is_trigonometric() && is_fast(u)));
        let grows = |z: &Expr| {
            z.has(&self.x) && matches!(self.limit(z, point, side), Ok(Some(limit)) if limit == Expr::INFINITY)
        };
        let f = self.f.rewrite(&mut |part| {
            part.as_unary().filter(|(g, z)| g.is_airy() && grows(&-*z)).and_then(|_| part.airy_in_bessel_functions(-1))
        });
        let f = match f.has_imaginary_unit().then(|| self.inside().rectangular(&f)) {
            Some(Ok((re, im))) => re + Expr::I * im,
            _ => f,
        };
        let f = f.rewrite(&mut |part| match part.kind() {
            Kind::Call(function @ (BesselJ | BesselY), [order, z]) if !order.has(&self.x) && grows(z) => {
                Some(in_waves(function, order, z))
            }
            Kind::Call(BesselJ, [order, z]) if order.is_integer() && grows(&-z) => {
                Some(Expr::integer(-1).pow(order) * in_waves(BesselJ, order, &-z))
            }
            _ => None,
        });
        let (mut steady, mut waves) = (Vec::new(), Vec::<(Expr, Expr)>::new());
        for term in product_to_sum(&f.expanded(), &is_fast).terms() {
            let wave = term
                .factors()
                .iter()
                .find(|factor| matches!(factor.as_unary(), Some((Sin | Cos, angle)) if is_fast(angle)));
            let amplitude = wave.map_or_else(|| term.clone(), |wave| term / wave);
            match (wave, waves.iter_mut().find(|known| Some(&known.0) == wave)) {
                _ if oscillates(&amplitude) => return Ok(Unknown),
                (None, _) => steady.push(amplitude),
                (_, Some(known)) => known.1 += amplitude,
                (Some(wave), None) => waves.push((wave.clone(), amplitude)),
            }
        }
        if waves.is_empty() {
            return Ok(Unknown);
        }
        let steady = self.by_comparison(&Expr::sum(steady), point, side)?;
        let mut swings = Vec::new();
        for (wave, amplitude) in &waves {
            let Some(swing) = self.limit(&(amplitude / wave.args()[0].diff(&self.x)), point, side)? else {
                return Ok(Unknown);
            };
            match if swing.has_infinity() { Ok(false) } else { self.facts.is_zero(&swing) } {
                Ok(true) => {}
                Ok(false) => swings.push((&wave.args()[0], swing)),
                Err(stuck @ Stuck::Sign(_)) => return Err(stuck),
                Err(_) => return Ok(Unknown),
            }
        }
        // Waves may cancel unless their angles run apart.
        let has_terms = |f: &Expr| {
            f.factors().iter().any(|factor| {
                factor.as_power().0.is_sum()
                    && factor.has(&self.x)
                    && (oscillates(factor) || factor.calls(Function::is_special))
            })
        };
        let keep_pace = |a: &Expr, b: &Expr| match (a - b).expanded() {
            shift if !shift.has(&self.x) => !shift.is_zero() && has_terms(&self.f),
            _ => !is_fast(&(a - b)) || !is_fast(&(a + b)),
        };
        let may_cancel = swings.iter().enumerate().any(|(k, a)| swings[..k].iter().any(|b| keep_pace(a.0, b.0)));
        Ok(match steady {
            _ if swings.is_empty() => steady,
            Diverges(_) if swings.iter().all(|(_, swing)| !swing.has_infinity()) => steady,
            Diverges(sign)
                if self.inside().refine(&(sign * &self.f).abs()) == sign * &self.f
                    || (sign * &self.f).is_nonnegative() =>
            {
                steady
            }
            Diverges(_) => Diverges(0),
            Converges if !may_cancel => Diverges(0),
            _ => Unknown,
        })
    }

    /// At a point that is known only as a double, the factors that have a simple zero next to it give the order of growth.
    fn by_orders(&self, f: &Expr, point: &Expr, side: Side) -> Option<Behaviour> {
        let centre = point.approximate()?;
        let near = Bounds::around(centre, 4.0 * ZERO_RESOLUTION * centre.abs());
        let range = |g: &Expr, x: Bounds| Enclosure::new(g, &self.x).ok().map(|mut enclosure| enclosure.over(x));
        let sign = |g: &Expr, x: Bounds| range(g, x).filter(|range| range.is_real() && range.is_smooth)?.re.sign();
        let has_simple_zero = |g: &Expr| {
            let ends = [near.low, near.high].map(|x| sign(g, Bounds::point(x)));
            sign(&g.diff(&self.x), near)
                .is_some_and(|slope| ends == [Some(slope.reverse()), Some(slope)] && slope.is_ne())
        };
        if f.is_sum() {
            let mut singular =
                f.terms().iter().map(|term| self.by_orders(term, point, side)).filter(|own| *own != Some(Converges));
            return singular.next().map_or(Some(Converges), |first| first.filter(|_| singular.next().is_none()));
        }
        // Each factor that vanishes or has a pole may do so at a point of its own.
        let (mut poles, mut may_vanish) = (Vec::new(), false);
        for (base, exponent) in with_sines_and_cosines(f).factors().iter().map(Expr::as_power) {
            let (whole, inner) = (range(&base.pow(exponent), near)?, base.as_call(Abs).map_or(base, |u| &u[0]));
            let logarithm = base.as_call(Ln).map(|u| u[0].as_call(Abs).map_or(&u[0], |u| &u[0]));
            match exponent.as_rational() {
                _ if whole.modulus().high.is_finite() => may_vanish |= !whole.excludes_zero(),
                Some(n) if n.is_positive() && logarithm.is_some_and(has_simple_zero) => {}
                Some(n) if has_simple_zero(inner) => poles.push(-n),
                _ => return None,
            }
        }
        let edge = Bounds::point(if side == Side::Below { near.low } else { near.high });
        match poles.iter().fold(Rational::ZERO, |sum, order| sum + order) {
            total if total < Rational::ONE => Some(Converges),
            _ if !may_vanish && poles.iter().any(|order| *order >= Rational::ONE) => {
                Some(Diverges(sign(f, edge).unwrap_or(Equal) as i64))
            }
            _ => None,
        }
    }
}
