//! An expression with kinks and jumps, as smooth expressions on the pieces of an interval.
//!
//! A switch is a condition, or an `abs`, `sign` or `floor` of a real value. They are decided one at a time from the
//! inside, each on the pieces that those before it have left.

use std::cmp::Ordering::Equal;

use super::zeros::unsolved;
use super::{Interval, criticals};
use crate::budget::charge;
use crate::decide::{Decided, exact_floor};
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};
use crate::numeric::evaluate_complex;

pub(crate) struct Piece {
    pub lower: Expr,
    pub upper: Expr,
    pub f: Expr,
}

/// Whether a switch turns at regular steps without end: a `floor` of a linear value, or any of circular functions of one.
pub(crate) fn is_endless(switch: &Expr, x: &Expr) -> bool {
    let u = &switch.args()[0];
    let is_wave =
        |part: &Expr| part.as_unary().is_some_and(|(f, angle)| f.is_trigonometric() && angle.as_linear(x).is_some());
    switch.as_call(Floor).is_some() && u.as_linear(x).is_some()
        || !u.rewrite_outermost(&mut |part| (is_wave(part) && part.has(x)).then_some(Expr::PI)).has(x)
}

impl Interval<'_> {
    /// The point that `share`, between 0 and 1, marks in the interval.
    pub(crate) fn point_at(&self, share: &Expr) -> Expr {
        match (self.lower.infinite_sign(), self.upper.infinite_sign()) {
            (0, 0) => (1 - share) * self.lower + share * self.upper,
            (0, _) => self.lower + share / (1 - share),
            (_, 0) => self.upper - (1 - share) / share,
            _ => share / (1 - share) - (1 - share) / share,
        }
    }

    /// The sign of `u`, which does not change it inside the interval.
    pub(crate) fn constant_sign(&self, u: &Expr) -> Decided<i64> {
        if let Ok(sign) = self.inside().sign(u) {
            return Ok(sign as i64);
        }
        for share in [Expr::HALF, Expr::ratio(3, 7), Expr::ratio(8, 13)] {
            match self.facts.sign(&self.sample(u, &share).checked()?)? {
                Equal => {}
                sign => return Ok(sign as i64),
            }
        }
        if self.inside().vanishes(u).is_yes() { Ok(0) } else { Err(unsolved()) }
    }

    fn sample(&self, u: &Expr, share: &Expr) -> Expr {
        u.replace(self.x, &self.point_at(share).with_exact_numbers())
    }

    pub(crate) fn is_switch(&self, part: &Expr) -> bool {
        part.has(self.x)
            && part.as_unary().is_some_and(|(f, u)| f.is_condition() || f <= Floor && self.inside().is_real(u))
    }

    /// The value of a switch that does not turn inside the interval.
    pub(crate) fn decided(&self, switch: &Expr) -> Decided<Expr> {
        let Kind::Call(function, [u]) = switch.kind() else { return Err(unsolved()) };
        let is_complex = || evaluate_complex(&self.sample(u, &Expr::HALF)).is_ok_and(|z| z.im != 0.0);
        Ok(match function {
            Floor => exact_floor(&crate::algebra::tidy(&self.sample(u, &Expr::HALF))).ok_or_else(unsolved)?,
            Abs => self.constant_sign(u)? * u,
            Sign => self.constant_sign(u)?.into(),
            IsNonzero if self.inside().vanishes(u).is_no() => IsNonzero.of(&Expr::ONE),
            _ if !u.is_real() && is_complex() => function.of(&Expr::integer(-1)),
            _ => function.of(&self.constant_sign(u)?.into()),
        })
    }

    /// The pieces, ascending, on which `f` has no switch that is `wanted`, unless that holds one which is not.
    /// An end without a closed form is a double.
    pub(crate) fn pieces(&self, f: &Expr, wanted: &dyn Fn(&Expr) -> bool) -> Decided<Vec<Piece>> {
        charge(50);
        let mut switches = Vec::new();
        f.rewrite_outermost(&mut |part| {
            let is_innermost = || !part.args()[0].any(&mut |inner| self.is_switch(inner));
            switches.extend((self.is_switch(part) && is_innermost() && wanted(part)).then(|| part.clone()));
            (!part.has(self.x) || part.bound_variable().is_some()).then(|| part.clone())
        });
        // A plain switch may cut off the range where a harder one would have no end.
        let hardness =
            |switch: &Expr| (is_endless(switch, self.x), switch.args()[0].as_linear(self.x).is_none(), switch.size());
        let Some(switch) = switches.into_iter().min_by_key(hardness) else {
            return Ok(vec![Piece { lower: self.lower.clone(), upper: self.upper.clone(), f: f.clone() }]);
        };
        let points = self.interior_points(&criticals(&switch, self.x, &self.inside()))?;
        let mut pieces: Vec<Piece> = Vec::new();
        for [lower, upper] in [vec![self.lower.clone()], points, vec![self.upper.clone()]].concat().array_windows() {
            let part = Interval { lower, upper, ..*self };
            let g = f.replace(&switch, &part.decided(&switch)?).checked().map_err(|_| unsolved())?;
            for piece in part.pieces(&g, wanted)? {
                match pieces.last_mut() {
                    Some(last) if last.f == piece.f => last.upper = piece.upper,
                    _ => pieces.push(piece),
                }
            }
        }
        Ok(pieces)
    }
}
