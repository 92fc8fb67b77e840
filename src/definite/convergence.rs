//! Whether an integral converges at a point, judged from the integrand alone.
//!
//! With r the distance from the point, or |x| at infinity, f is compared with 1/(r·ln r) and 1/(r·ln² r). An
//! oscillating integrand is taken apart into waves, each of which falls under Dirichlet's test.

use std::cmp::Ordering::Equal;

use super::Integral;
use crate::algebra::product_to_sum;
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Decided, Stuck};
use crate::expr::Expr;
use crate::expr::Function::{Cos, Sin};
use crate::numeric::evaluate;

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
            return Ok(self.measured_behaviour(point, side).unwrap_or(Unknown));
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
            Some(limit) if self.facts.vanishes(&limit).is_yes() => Unknown,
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
        let f = match self.f.has_imaginary_unit().then(|| self.inside().rectangular(&self.f)) {
            Some(Ok((re, im))) => re + Expr::I * im,
            _ => self.f.clone(),
        };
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
            swings.extend(
                (swing.has_infinity() || !self.facts.vanishes(&swing).is_yes())
                    .then_some((wave.args()[0].split_constant_term(&self.x).1, swing)),
            );
        }
        // Waves may cancel unless their angles run apart.
        let keep_pace =
            |a: &Expr, b: &Expr| if a == b { self.f.is_sum() } else { !is_fast(&(a - b)) || !is_fast(&(a + b)) };
        let may_cancel = swings.iter().enumerate().any(|(k, a)| swings[..k].iter().any(|b| keep_pace(&a.0, &b.0)));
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

    /// At a point that is known only as a double, the order of growth is measured.
    fn measured_behaviour(&self, point: &Expr, side: Side) -> Option<Behaviour> {
        let centre = point.approximate()?;
        let at = |distance: f64| {
            evaluate(
                &self.f,
                &[(self.x.clone(), (centre + side as i64 as f64 * distance * centre.abs().max(0.01)).into())],
            )
            .ok()
        };
        let (far, near) = (at(1e-6)?, at(1e-9)?);
        let sign = near.re.partial_cmp(&0.0).filter(|_| near.im == 0.0).unwrap_or(Equal);
        Some(match (near.norm() / far.norm()).log10() / 3.0 {
            0.999.. => Diverges(sign as i64),
            ..0.9 => Converges,
            _ => Unknown,
        })
    }
}
