//! Angles that grow without bound, as combinations of symbols that count as constants.

use super::{Asymptotics, Tendency};
use crate::decide::Decided;
use crate::expr::{Args, Domain, Expr};

/// A growing angle, and the symbol that stands for it in bounded functions.
#[derive(Clone)]
pub(crate) struct Phase {
    pub angle: Expr,
    pub symbol: Expr,
}

impl Asymptotics<'_> {
    /// The angle `u` as a combination of phases, plus a part that has a limit. No two phases grow alike.
    pub(super) fn frozen(&mut self, u: &Expr) -> Decided<Expr> {
        let (mut frozen, mut rest, mut unused) = (Expr::ZERO, u.distributed(), self.phases.clone());
        while let Tendency::Infinite(direction) = self.tendency(&rest)? {
            let alike = (0..unused.len()).find_map(|k| Some((k, self.ratio_of_growth(&rest, &unused[k].angle)?)));
            let Some((k, ratio)) = alike else {
                let grows = |term: &&Expr| !matches!(self.tendency(term), Ok(Tendency::Finite(_)));
                let angle = Expr::sum(rest.terms().iter().filter(grows).cloned().collect::<Args>());
                self.has_free_phases &= !self.wavers(&angle) && self.facts.shows_nonzero(&direction);
                return Ok(frozen + (rest - &angle) + self.new_phase(angle));
            };
            let Phase { angle, symbol } = unused.remove(k);
            if !ratio.is_constant() {
                let direction = self.direction(&angle)?;
                self.provisos.push(direction);
            }
            frozen += &ratio * symbol;
            rest -= ratio.times_distributed(&angle);
        }
        Ok(frozen + rest)
    }

    /// The limit of `u`/`angle`, if it is finite and not zero.
    fn ratio_of_growth(&mut self, u: &Expr, angle: &Expr) -> Option<Expr> {
        match self.tendency(&(u / angle)) {
            Ok(Tendency::Finite(ratio)) if !self.wavers(&ratio) => Some(ratio).filter(|ratio| !ratio.is_zero()),
            Ok(Tendency::Infinite(_)) => None,
            _ => {
                self.has_free_phases = false;
                None
            }
        }
    }

    fn new_phase(&mut self, angle: Expr) -> Expr {
        let symbol = self.fresh(Domain::Real);
        self.phases.push(Phase { angle, symbol: symbol.clone() });
        symbol
    }

    /// u - floor(u) for a `u` that grows in the given direction, as a bounded function of phases.
    ///
    /// The formula has no value at the integers. Steps that are all continuous from one side need none there, so only
    /// these share their phases.
    pub(super) fn fractional_part(&mut self, u: &Expr, direction: &Expr) -> Decided<Expr> {
        let first = self.direction_of_steps.get_or_insert_with(|| direction.clone()).clone();
        let shared = self.facts.shows_positive(&(direction / first)).then(|| self.frozen(u)).transpose()?;
        let angle = shared.filter(|angle| !angle.has(&self.x)).unwrap_or_else(|| {
            self.has_free_phases = false;
            self.new_phase(u.clone())
        });
        Ok(Expr::HALF - Expr::PI.times_distributed(&angle).cot().atan() / Expr::PI)
    }

    /// `value` with the angles in place of their symbols.
    pub fn thawed(&self, value: &Expr) -> Expr {
        self.phases.iter().rev().fold(value.clone(), |value, phase| value.replace(&phase.symbol, &phase.angle))
    }
}
