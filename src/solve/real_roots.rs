//! All real roots in an interval, each of them proved.
//!
//! [`Interval::zeros`] gives points among which they are. An exact one is put into the equation. A double stands for a
//! root if a continuous factor changes its sign right next to it, and for none if an enclosure excludes zero there.

use std::cmp::Ordering::{Equal, Greater};

use super::{Interval, Problem, ZERO_RESOLUTION};
use crate::algebra::{Ring, with_sines_and_cosines};
use crate::budget::charge;
use crate::decide::{Decided, Facts, Stuck, Truth, constant_sign};
use crate::error::{Error, Result};
use crate::expr::Function::*;
use crate::expr::{Expr, Kind, on_trees};
use crate::numeric::{Bounds, Enclosure, evaluate_real};

/// The relative distance from a double at which signs are taken.
const WINDOW: f64 = 4.0 * ZERO_RESOLUTION;
/// How often an interval with too many roots for one search is halved.
const MAX_HALVINGS: u8 = 12;

/// All real roots of an equation, or of `f` = 0, from `lower` to `upper`, which may be infinite.
///
/// They are ascending and right to 12 digits, and those that agree so far are given once. `f` holds no symbol but `x`.
/// Where a root can be neither shown nor excluded, or a whole interval solves the equation, the result is an error.
pub fn real_roots(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Vec<f64>> {
    on_trees([f, x, lower, upper], || {
        let problem = Problem::new(std::slice::from_ref(f), std::slice::from_ref(x))?;
        let (f, x, facts) = (&problem.residuals[0], &problem.symbols[0], &Facts::default());
        if let Some(other) = f.symbols().iter().find(|symbol| *symbol != x) {
            return Err(Error::NotNumeric(format!("{other} has no numeric value")));
        }
        let end = |end: &Expr| evaluate_real(end).map(|_| end.with_exact_numbers());
        let (lower, upper) = (&end(lower)?, &end(upper)?);
        if facts.compare(lower, upper)? == Greater {
            return Err(Error::InvalidArgument(format!("the lower end {lower} is above the upper end {upper}")));
        }
        let roots = Interval { x, lower, upper, facts }.proved_roots(f, MAX_HALVINGS)?;
        let mut roots = roots.iter().map(evaluate_real).collect::<Result<Vec<_>>>()?;
        roots.sort_by(f64::total_cmp);
        roots.dedup_by(|a, b| (*a - *b).abs() <= WINDOW * a.abs());
        Ok(roots)
    })
}

/// All real roots, in any order and perhaps twice. One without a closed form is a double.
pub(super) fn on_the_line(f: &Expr, x: &Expr) -> Decided<Vec<Expr>> {
    Interval { x, lower: &-Expr::INFINITY, upper: &Expr::INFINITY, facts: &Facts::default() }.proved_roots(f, 0)
}

fn undecided(point: &Expr) -> Stuck {
    Stuck::unsolved(format_args!("cannot tell whether there is a root at {point}"))
}

impl Interval<'_> {
    /// The roots in the closed interval.
    fn proved_roots(&self, f: &Expr, halvings: u8) -> Decided<Vec<Expr>> {
        charge(50);
        let in_halves = |middle: &Expr, halvings: u8| {
            let halves = [Interval { upper: middle, ..*self }, Interval { lower: middle, ..*self }];
            Ok([halves[0].proved_roots(f, halvings)?, halves[1].proved_roots(f, halvings)?].concat())
        };
        // A search resolves a root relative to its distance from an end.
        if self.contains(&Expr::ZERO)? {
            return in_halves(&Expr::ZERO, halvings);
        }
        let is_finite = !self.lower.has_infinity() && !self.upper.has_infinity();
        match self.roots_by_factors(f) {
            Err(Stuck::Failed(Error::TooLarge(_))) if halvings > 0 && is_finite => {
                in_halves(&((self.lower + self.upper) / 2).distributed(), halvings - 1)
            }
            Err(Stuck::Failed(Error::TooLarge(_))) => Err(Error::TooLarge("there are too many roots to list").into()),
            outcome => outcome,
        }
    }

    fn roots_by_factors(&self, f: &Expr) -> Decided<Vec<Expr>> {
        let is_root = |point: &Expr| {
            let is_defined = self.facts.is_defined_at(f, &[(self.x.clone(), point.clone())]);
            let is_zero = if is_defined.is_no() { Truth::No } else { self.facts.vanishes(&f.replace(self.x, point)) };
            Truth::all([is_defined, is_zero]).known().map_err(|_| undecided(point))
        };
        let mut roots = Vec::new();
        for end in [self.lower, self.upper].into_iter().filter(|end| !end.has_infinity()) {
            roots.extend(is_root(end)?.then(|| end.clone()));
        }
        if self.facts.compare(self.lower, self.upper)? == Equal {
            return Ok(roots);
        }
        let mut whole = Enclosure::new(f, self.x)?;
        for factor in factors(f, self.x) {
            let mut enclosure = Enclosure::new(&factor, self.x)?;
            for point in self.suspects(&factor)? {
                let value = evaluate_real(&point)?;
                let window = Bounds::around(value, WINDOW * value.abs());
                let is_finite = whole.over(window).modulus().high.is_finite();
                let crosses = is_finite && self.changes_sign(&factor, &mut enclosure, window);
                let holds = match point.has_float() {
                    _ if crosses => true,
                    false => self.contains(&point)? && is_root(&point)?,
                    true if self.has_no_root(&factor, &mut enclosure, window) => false,
                    true => return Err(undecided(&point)),
                };
                roots.extend(holds.then_some(point));
            }
        }
        Ok(roots)
    }

    /// Points among which are all zeros inside the interval.
    fn suspects(&self, f: &Expr) -> Decided<Vec<Expr>> {
        let mut points = Vec::new();
        for piece in self.pieces(&f.unfolded(&|_| true), &|_| true)? {
            if self.facts.vanishes(&piece.f).is_yes() {
                return Err(Stuck::unsolved(format_args!(
                    "every value from {} to {} is a root",
                    piece.lower, piece.upper
                )));
            }
            points.extend(Interval { lower: &piece.lower, upper: &piece.upper, ..*self }.zeros(&piece.f)?);
            points.extend(Some(piece.upper).filter(|end| end != self.upper));
        }
        // Pieces with one formula are joined, though the value where they meet may be another.
        if f.breaks_along(self.x) {
            let turns = super::criticals(f, self.x, self.facts);
            points.extend(self.interior_points(turns.iter().filter(|turn| turn.defect == super::Defect::Break))?);
        }
        let is_near = |point: &Expr| {
            let is_below = |a: &Expr, b: &Expr| matches!(self.order(a, b), Ok(std::cmp::Ordering::Less));
            !is_below(point, self.lower) && !is_below(self.upper, point)
        };
        points.retain(is_near);
        Ok(points)
    }

    /// The signs at the ends of the part of `window` that is in the interval.
    fn signs(&self, f: &Expr, window: Bounds) -> Option<[std::cmp::Ordering; 2]> {
        let sign = |edge: f64, end: &Expr| {
            let edge = Expr::from(edge).with_exact_numbers();
            let point = if self.contains(&edge).ok()? { &edge } else { end };
            constant_sign(&f.replace(self.x, point).checked().ok()?)
        };
        let is_beyond = |a: &Expr, b: &Expr| self.facts.compare(&a.with_exact_numbers(), &b.with_exact_numbers()).ok();
        if is_beyond(self.lower, &window.high.into())?.is_ge() || is_beyond(&window.low.into(), self.upper)?.is_ge() {
            return Some([Greater; 2]);
        }
        Some([sign(window.low, self.lower)?, sign(window.high, self.upper)?])
    }

    fn changes_sign(&self, f: &Expr, enclosure: &mut Enclosure, window: Bounds) -> bool {
        let range = enclosure.over(window);
        let has_jumps = f.calls(|g| g.has_breaks() && !matches!(g, Abs | Min | Max | Clamp | SmoothStep));
        let is_continuous = range.is_smooth || !has_jumps && f.has_break() && range.modulus().high.is_finite();
        range.is_real() && is_continuous && self.signs(f, window).is_some_and(|[a, b]| a.is_ne() && a == b.reverse())
    }

    /// Whether there is none in the window but at an end of the interval.
    fn has_no_root(&self, f: &Expr, enclosure: &mut Enclosure, window: Bounds) -> bool {
        let is_monotone =
            || Enclosure::new(&f.diff(self.x), self.x).is_ok_and(|mut slope| slope.over(window).excludes_zero());
        let range = enclosure.over(window);
        range.excludes_zero()
            || range.is_smooth && is_monotone() && self.signs(f, window).is_some_and(|[a, b]| a != b.reverse())
    }
}

/// Expressions, free of poles and of multiple zeros as far as their form shows, of which one vanishes at each root.
fn factors(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut ring = Ring::default().without_relations();
    let value = ring.fraction(&with_sines_and_cosines(f));
    if !f.has(x) || value.is_zero() {
        return vec![if value.is_zero() { Expr::ZERO } else { f.clone() }];
    }
    let inner = |factor: Expr| match factor.kind() {
        Kind::Power(base, _) if !base.has(x) => Vec::new(),
        Kind::Power(base, _) | Kind::Call(Abs | Sign, [base]) => factors(base, x),
        _ => vec![factor],
    };
    ring.numerator_factors(&value).into_iter().flat_map(inner).collect()
}
