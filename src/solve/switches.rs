//! Equations with kinks and jumps, solved on each side of each of them.

use std::cell::RefCell;
use std::cmp::Ordering::{Greater, Less};

use super::families::turning_range;
use super::{Search, Solutions};
use crate::algebra::tidy;
use crate::budget::charge;
use crate::decide::{Facts, Truth, constant_sign, divisors, vanishes, vanishing_factors};
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};
use crate::numeric::evaluate_complex;

impl Search<'_> {
    pub(super) fn by_switches(&self, f: &Expr) -> Solutions<Expr> {
        // Unlike a `cases`, `abs` shows that there is no jump, so its turning points need not be found.
        let extreme = |side: i64, a: Expr, b: &Expr| ((&a + b + side * (a - b).abs()) / 2).distributed();
        let plain = f.rewrite(&mut |part| match part.kind() {
            _ if !part.has(self.x) => None,
            Kind::Call(function @ (Min | Max), [first, others @ ..]) => {
                Some(others.iter().fold(first.clone(), |a, b| extreme(if function == Max { 1 } else { -1 }, a, b)))
            }
            Kind::Call(Clamp, [u, low, high]) => Some(extreme(-1, extreme(1, u.clone(), low), high)),
            _ => part.definition(),
        });
        self.where_positive(&plain, &Facts::default())
    }

    /// The candidates of `f` that `facts` do not rule out.
    fn where_positive(&self, f: &Expr, facts: &Facts) -> Solutions<Expr> {
        charge(50);
        let is_switch =
            |part: &Expr| part.as_unary().is_some_and(|(g, _)| g <= Floor || g.is_condition()) && part.has(self.x);
        let switches = f.gather(|part| (is_switch(part) && !part.args()[0].breaks_along(self.x)).then(|| part.clone()));
        let mut all = match switches.first().and_then(|switch| Some((switch, switch.as_unary()?))) {
            _ if f.is_undefined() => Solutions::of(Vec::new()),
            None if !f.breaks_along(self.x) => self.reduced_to([f.clone()]),
            Some((switch, (Floor, u))) => self.on_steps(f, switch, u),
            Some((switch, (function, u))) if !u.has_imaginary_unit() => {
                let mut all = if function == Abs { Solutions::of(Vec::new()) } else { self.on_border(f, u) };
                for side in facts.sign(u).map_or(vec![Greater, Less], |side| vec![side]) {
                    let side = side as i64;
                    let value = if function == Abs { side * u } else { function.of(&side.into()) };
                    all.add(self.where_positive(&f.replace(switch, &value), &facts.with(&(side * u))));
                }
                all
            }
            _ => Solutions::unknown(),
        };
        let is_outside = |root: &Expr| {
            let (plain, mut values) = (Facts::default(), facts.positive().iter().map(|u| self.at(u, root)));
            values.any(|u| {
                plain.shows_positive(&-&u) || plain.rectangular(&u).is_ok_and(|(_, im)| plain.shows_nonzero(&im))
            })
        };
        all.found.retain(|root| !is_outside(root));
        all
    }

    /// The candidates at which `u` vanishes.
    fn on_border(&self, f: &Expr, u: &Expr) -> Solutions<Expr> {
        let mut all = self.reduced_to([u.clone()]);
        all.found.iter().for_each(|root| self.assume_nonzero(|| self.at(f, root)));
        all.found.retain(|root| !self.indices(root).is_empty() || !vanishes(&self.at(f, root)).is_no());
        all
    }

    /// Solves with an integer n for the floor of `u`, and keeps the n for which u - n is in [0, 1).
    fn on_steps(&self, f: &Expr, floor: &Expr, u: &Expr) -> Solutions<Expr> {
        let n = self.new_index(&[f]);
        let stepwise = f.replace(floor, &n);
        if !stepwise.has(self.x) {
            // Each whole root is a whole step of solutions.
            return Solutions { found: Vec::new(), complete: has_no_whole_root(&stepwise, &n) };
        }
        let provisos = RefCell::default();
        let Solutions { found, complete } = self.noting(&provisos).reduced_to([stepwise.clone()]);
        let mut provisos = provisos.take();
        provisos.iter().for_each(|proviso| self.assume_nonzero(|| proviso.clone()));
        provisos.extend(found.iter().flat_map(divisors));
        provisos.retain(|proviso| proviso.has(&n) && !proviso.is_undefined());
        let mut all = Solutions { found: Vec::new(), complete };
        for root in found {
            all.add(
                on_own_steps(&root, &tidy(&(u.replace(self.x, &root) - &n)), &n)
                    .map_or_else(Solutions::unknown, Solutions::of),
            );
        }
        // A step on which a coefficient vanishes has roots of its own, or is solved throughout.
        for exception in vanishing_factors(&provisos) {
            let levels = super::roots(&exception, &n);
            all.complete &= levels.complete;
            for level in levels.found.iter().filter(|level| !is_fraction(level)) {
                let on_step = stepwise.replace(&n, level);
                match level.is_constant() {
                    _ if on_step.is_undefined() => {}
                    true => all.add(self.reduced_to([on_step])),
                    false => all.complete &= vanishes(&on_step).is_no(),
                }
            }
        }
        all
    }
}

fn is_fraction(level: &Expr) -> bool {
    level.is_constant() && vanishes(&(Expr::PI * level).sin()).is_no()
}

/// Whether no integer `n` makes `f` vanish.
pub(super) fn has_no_whole_root(f: &Expr, n: &Expr) -> bool {
    super::roots(f, n).all().is_some_and(|levels| levels.iter().all(is_fraction))
}

/// The members of the family `root` for which `excess`, a function of `n`, is in [0, 1).
fn on_own_steps(root: &Expr, excess: &Expr, n: &Expr) -> Option<Vec<Expr>> {
    if !excess.has(n) {
        let facts = Facts::default();
        let misses = facts.shows_positive(&-excess) || facts.sign(&(excess - 1)).is_ok_and(|sign| sign.is_ge());
        return Some(if misses { Vec::new() } else { vec![root.clone()] });
    }
    let fits = |k: i64| {
        let value = excess.replace(n, &k.into());
        match constant_sign(&value).zip(constant_sign(&(&value - 1))) {
            Some((low, high)) => (low.is_ge() && high.is_lt()).into(),
            None if value.is_undefined() || evaluate_complex(&value).is_ok_and(|z| z.im != 0.0) => Truth::No,
            None => Truth::Unknown,
        }
    };
    let borders = super::criticals(excess, n, &Facts::default()).into_iter().map(|critical| critical.vanishing);
    let (low, high) = turning_range(borders.chain([excess.clone(), excess - 1]), n)?;
    let members = (low..=high).filter(|&k| !fits(k).is_no()).map(|k| root.replace(n, &k.into()));
    (fits(low - 1).is_no() && fits(high + 1).is_no()).then(|| members.collect())
}
