//! Integrands with `floor` over very many steps, or infinitely many, as sums in closed form.
//!
//! With u = g(x) for the monotone argument g of the steps, the integral over u from k to k + 1 is found once, for a
//! symbol k, and then summed. What is left at the ends has few steps.

use super::{Integral, Notes};
use crate::algebra::tidy;
use crate::budget::{attempt, remaining};
use crate::calculus::Side;
use crate::calculus::limit::one_sided_limit;
use crate::calculus::sums::special_antidifference;
use crate::decide::{exact_floor, tidy_value};
use crate::expr::Function::Floor;
use crate::expr::{Domain, Expr};
use crate::solve::{candidates, criticals};

/// Up to so many steps are left to be done one by one.
const FEW_STEPS: i64 = 64;
/// The numbers of steps after which inner steps and signs may repeat.
const CYCLES: [i64; 7] = [1, 2, 3, 4, 5, 6, 12];

/// u = `g`(x) rises from `low` to `high`, and x = `inverse`(u).
struct Stairs {
    g: Expr,
    u: Expr,
    inverse: Expr,
    /// 1 if x rises with u, otherwise -1.
    direction: i64,
    low: Expr,
    high: Expr,
}

impl Integral<'_> {
    pub(super) fn by_steps(&self) -> Option<Expr> {
        if !self.f.has_break() || !self.lower.is_constant() || !self.upper.is_constant() {
            return None;
        }
        attempt(remaining() / 3, || self.summed(&self.stairs()?)).ok()?
    }

    fn stairs(&self) -> Option<Stairs> {
        let x = &self.x;
        let arguments =
            self.f.gather(|part| part.as_call(Floor).map(|u| u[0].clone()).filter(|u| u.has(x) && !u.has_break()));
        let g = arguments.into_iter().min_by_key(Expr::size).filter(|g| g.symbols().len() == 1)?;
        let ends = [(&self.lower, Side::Above), (&self.upper, Side::Below)];
        let [first, last] = ends.map(|(end, side)| one_sided_limit(&g, x, end, side, self.facts).ok());
        let (first, last) = (first?, last?);
        let sign = if first.infinite_sign() < 0 || last.infinite_sign() < 0 { -1 } else { 1 };
        let (g, first, last) = (sign * g, sign * first, sign * last);
        let direction = self.facts.compare(&last, &first).ok()? as i64;
        let (low, high) = if direction > 0 { (first, last) } else { (last, first) };
        let is_long = !low.has_infinity() && self.facts.compare(&high, &(&low + FEW_STEPS)).ok()?.is_gt();
        let is_smooth =
            || self.interval().interior_points(&criticals(&g, x, &self.inside())).is_ok_and(|points| points.is_empty());
        if !is_long || !is_smooth() {
            return None;
        }
        // A smooth function with an inverse is monotone.
        let u = self.fresh_symbol(Domain::Plain, &[]);
        let inverts = |inverse: &Expr| self.vanishes_inside(&(inverse.replace(&u, &g) - x));
        let inverse = candidates(&(&g - &u), x).found.into_iter().find(inverts)?;
        Some(Stairs { g, u, inverse, direction, low, high })
    }

    fn summed(&self, stairs: &Stairs) -> Option<Expr> {
        let Stairs { u, inverse, direction, low, high, .. } = stairs;
        let s = self.fresh_symbol(Domain::Positive, &[u]);
        let (whole, j) = (self.fresh_symbol(Domain::Integer, &[u, &s]), self.fresh_symbol(Domain::Positive, &[u, &s]));
        // The cycle j, from 1 on, begins at u = origin + cycle·j.
        let origin = exact_floor(low)? + 1;
        let (cycle, steps) = CYCLES.into_iter().find_map(|cycle| {
            let step = |r: i64| self.on_step(stairs, &(&origin + cycle * &whole + r), &s, &whole);
            Some((cycle, (0..cycle).map(step).collect::<Option<Vec<_>>>()?))
        })?;
        let steps: Vec<_> = steps.iter().map(|step| step.replace(&whole, &j)).collect();

        let notes = Notes::default();
        let area = |f: &Expr| {
            let (f, x, lower, upper) = (f.clone(), s.clone(), Expr::ZERO, Expr::ONE);
            Integral { f, given: x.clone(), x, lower, upper, facts: self.facts, notes: &notes }.value().ok()
        };
        let term = Expr::sum(steps.iter().map(area).collect::<Option<Vec<_>>>()?);
        if term.has_infinity() || !notes.borrow().iter().all(|divisor| self.facts.is_never_zero(divisor)) {
            return None;
        }
        let sum = special_antidifference(&tidy_value(&term, self.facts), &j, self.facts)?;

        let border = |cycles: &Expr| inverse.replace(u, &(&origin + cycle * cycles));
        let (near, far) = if *direction > 0 { (&self.lower, &self.upper) } else { (&self.upper, &self.lower) };
        let part = |from: &Expr, to: &Expr| {
            Some(*direction * self.over(from, to).value().ok()?).filter(|value| !value.has_infinity())
        };
        let head = part(near, &border(&Expr::ONE))? - sum.replace(&j, &Expr::ONE);
        if !high.has_infinity() {
            let last = exact_floor(&((high - &origin) / cycle))?;
            return (head + sum.replace(&j, &last) + part(&border(&last), far)?).checked().ok();
        }
        // The sums tell the integral only if a part of a cycle adds nothing in the end, or adds with one sign.
        let limit = |f: &Expr| {
            one_sided_limit(f, &j, &Expr::INFINITY, Side::Both, &self.facts.between(&Expr::ZERO, &s, &Expr::ONE)).ok()
        };
        let fades = |step: &Expr| {
            [&s, &Expr::ZERO, &Expr::ONE].iter().all(|at| limit(&step.replace(&s, at)).is_some_and(|end| end.is_zero()))
        };
        let is_settled = steps.iter().all(|step| step.is_nonnegative()) || steps.iter().all(fades);
        let total = limit(&sum).filter(|_| is_settled)?;
        (if total.has_infinity() { total } else { head + total }).checked().ok()
    }

    /// f·|dx/du| at u = `k` + `s`, if no step or sign is left in it that depends on the integer `whole`.
    fn on_step(
        &self,
        Stairs { g, u, inverse, direction, .. }: &Stairs,
        k: &Expr,
        s: &Expr,
        whole: &Expr,
    ) -> Option<Expr> {
        let level = k + s;
        let f = self.f.rewrite(&mut |part| {
            let argument = &part.as_call(Floor)?[0];
            let known = [(1, k.clone()), (-1, -k - 1)].into_iter().find_map(|(sign, floor)| {
                Some(floor + Some((argument - sign * g).expanded()).filter(|shift| shift.as_i64().is_some())?)
            });
            let (turns, rest): (Vec<_>, Vec<_>) =
                argument.expanded().terms().iter().cloned().partition(Expr::is_integer);
            known.or_else(|| Some(Expr::sum(turns) + Floor.of(&Expr::sum(rest))))
        });
        let f = f.replace(g, &level).replace(&self.x, &inverse.replace(u, &level));
        let f = f.rewrite(&mut |part| match part.as_power() {
            (base, exponent) if base.is_negative() && exponent.has(whole) => {
                let (offset, turns) = exponent.expanded().split_constant_term(whole);
                Some(base.pow(offset) * base.pow(2).pow(Some((turns / 2).expanded()).filter(Expr::is_integer)?))
            }
            _ => None,
        });
        let alternates = |part: &Expr| part.as_power().0.is_negative() && part.as_power().1.has(whole);
        let is_plain = !f.breaks_along(whole) && !f.any(&mut { alternates });
        is_plain.then(|| *direction * f * tidy(&inverse.diff(u)).replace(u, &level))?.checked().ok()
    }
}
