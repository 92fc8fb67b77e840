//! Real and imaginary parts of prepared expressions for all large x, however large that has to be.

use std::cmp::Ordering::{Greater, Less};

use super::expansion::is_complex;
use super::{Asymptotics, Tendency};
use crate::decide::{Decided, Stuck};
use crate::expr::Function::{HypPFQ, List, Ln};
use crate::expr::{Expr, Kind};

/// How many signs may be looked up to split one expression into its real and imaginary parts.
const MAX_EVENTUAL_SIGNS: usize = 16;

impl Asymptotics<'_> {
    pub(super) fn eventual_parts(&mut self, u: &Expr) -> Decided<(Expr, Expr)> {
        if self.is_built_real(u) {
            return Ok((u.clone(), Expr::ZERO));
        }
        let mut far = self.facts.clone();
        for _ in 0..MAX_EVENTUAL_SIGNS {
            match far.rectangular(u) {
                Err(Stuck::Sign(question)) if question.has(&self.x) => {
                    let sign = self.prepare(&question).and_then(|question| self.eventual_sign(&question))?;
                    far = far.with(&(sign as i64 * question));
                }
                outcome => return outcome,
            }
        }
        Err(Stuck::unsolved("cannot tell whether a function stays real"))
    }

    /// Whether each operation in `u` is shown to stay real.
    fn is_built_real(&mut self, u: &Expr) -> bool {
        if u.is_real() {
            return true;
        }
        if let Some(known) = self.reality.get(u) {
            return *known;
        }
        let has_real_arguments = |engine: &mut Self| u.args().iter().all(|arg| engine.is_built_real(arg));
        let is_real = match u.kind() {
            Kind::Call(List, _) => has_real_arguments(self),
            _ if !u.has(&self.x) => self.facts.is_real(u),
            _ if u.has_imaginary_unit() || !has_real_arguments(self) => false,
            Kind::Power(base, exponent) => exponent.is_integer() || matches!(self.eventual_sign(base), Ok(Greater)),
            Kind::Call(Ln, [v]) => matches!(self.eventual_sign(v), Ok(Greater)),
            // That also holds for a series which is only asymptotic.
            Kind::Call(HypPFQ, [.., z]) => matches!(self.tendency(z), Ok(Tendency::Finite(c)) if c.is_zero()),
            // A function that is real for all real arguments.
            Kind::Call(function, [_]) => function.of(&self.unknown).is_real(),
            kind => matches!(kind, Kind::Sum(_) | Kind::Product(_)),
        };
        self.reality.insert(u.clone(), is_real);
        is_real
    }

    /// Whether `u` is shown to be real.
    pub(super) fn stays_real(&mut self, u: &Expr) -> bool {
        self.eventual_parts(u).is_ok_and(|(_, im)| im.is_zero())
    }

    /// `u` as re + i·im, if it is found to hide an imaginary part in a root or logarithm.
    pub(super) fn with_parts_written(&mut self, u: &Expr) -> Option<Expr> {
        let (re, im) = (!u.is_real() && !is_complex(u)).then(|| self.eventual_parts(u).ok())??;
        (!im.is_zero()).then(|| re + Expr::I * im)
    }

    /// The exponent or angle `u` without the bounded terms that may not be real. Once prepared, it is real.
    pub(super) fn growth(&mut self, u: &Expr) -> Expr {
        if u.is_real() {
            return u.clone();
        }
        let mut stays = |term: &Expr| term.is_real() || !matches!(self.tendency(term), Ok(Tendency::Finite(_)));
        u.map_terms(|term| if stays(term) { term.clone() } else { Expr::ZERO })
    }

    pub(super) fn growth_parts(&mut self, u: &Expr) -> Decided<(Expr, Expr)> {
        let growth = self.growth(u);
        self.eventual_parts(&growth)
    }

    /// `u` with its imaginary part written out, if it hides one in a root or logarithm and may near the negative axis.
    pub(super) fn beside_cut(&mut self, u: &Expr) -> Decided<Option<Expr>> {
        let is_plain = u.is_real() || u.is_written_complex();
        let direction = (!is_plain).then(|| self.direction(u).ok()).flatten();
        let Some(direction) = direction else { return Ok(None) };
        let sign = self.facts.sign(&direction).ok();
        if !sign.map_or_else(|| direction.is_real(), |sign| sign == Less) {
            // A direction that is complex in general may be negative for some parameters.
            let may_cross =
                !direction.is_constant() && !direction.has(&self.x) && sign.is_none() && !self.moves_radially(u);
            if !may_cross || self.is_off_cut(&direction)? {
                return Ok(None);
            }
        }
        let (re, im) = self.eventual_parts(u)?;
        Ok((!im.is_zero()).then(|| re + Expr::I * im))
    }
}
