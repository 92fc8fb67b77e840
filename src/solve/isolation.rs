//! All real zeros of an expression in one symbol on an interval, by bisection with enclosures.
//!
//! A cell has no zero if the enclosure excludes it. If some derivative keeps its sign there, the theorem of Budan and
//! Fourier bounds the number of zeros by the changes of sign among the lower derivatives at the two ends. That also
//! works next to a multiple zero at an end, and up to infinity.

use std::cmp::Ordering::{self, Equal};
use std::f64::consts::{E, PI};

use super::zeros::{too_many, unsolved};
use crate::algebra::Ring;
use crate::decide::{Decided, Facts, constant_sign};
use crate::expr::{Domain, Expr};
use crate::number::Rational;
use crate::numeric::{Bounds, Enclosure, UNDERFLOW, evaluate_real, natural_unit, recentred};

/// A double that stands for a zero is within this relative distance of it.
pub(crate) const ZERO_RESOLUTION: f64 = 1e-13;
const MAX_ORDER: usize = 6;
const MAX_CELLS: usize = 1500;
const MAX_ZEROS: usize = 100;
/// The size past which a derivative is of no use.
const MAX_DERIVATIVE_SIZE: u32 = 600;
/// The relative width from which a cell that resists is searched for a simple point.
const NARROW: f64 = 1e-6;

/// Points among which are all zeros of `g` strictly between two ascending constants or infinities. One without a
/// closed form is a double.
pub(super) fn isolated_zeros(g: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Decided<Vec<Expr>> {
    let ray = |start: &Expr, direction: i64| {
        let unit = natural_unit(&recentred(g, x, start, &Expr::ONE, x), x);
        Search::new(g, x, start, &(direction * unit))?.zeros(f64::INFINITY)
    };
    let split_at = |point: Expr| {
        let (below, above) = (isolated_zeros(g, x, lower, &point)?, isolated_zeros(g, x, &point, upper)?);
        Ok([below, vec![point], above].concat())
    };
    let found = match (lower.infinite_sign(), upper.infinite_sign()) {
        (0, 0) => {
            let half = (upper - lower).expanded().map_terms(|term| term / 2);
            [Search::new(g, x, lower, &half)?.zeros(1.0)?, Search::new(g, x, upper, &-half)?.zeros(1.0)?]
        }
        (0, _) => [ray(lower, 1)?, Ok(Vec::new())],
        (_, 0) => [ray(upper, -1)?, Ok(Vec::new())],
        _ => return split_at(Expr::ZERO),
    };
    match found {
        [Ok(first), Ok(second)] => Ok([first, second].concat()),
        [Err(point), _] | [_, Err(point)] => split_at(point),
    }
}

/// The search in t > 0, with x = `origin` + `step`·t.
struct Search<'a> {
    g: &'a Expr,
    x: &'a Expr,
    origin: f64,
    step: f64,
    t: Expr,
    /// The function of t and its derivatives, as far as they were needed.
    derivatives: Vec<(Expr, Enclosure)>,
}

impl<'a> Search<'a> {
    fn new(g: &'a Expr, x: &'a Expr, origin: &Expr, step: &Expr) -> Decided<Search<'a>> {
        let t = Expr::fresh_symbol(&[g, x], Domain::Positive);
        let local = recentred(g, x, origin, step, &t);
        let (enclosure, origin, step) = (Enclosure::new(&local, &t), evaluate_real(origin), evaluate_real(step));
        let (Ok(enclosure), Ok(origin), Ok(step)) = (enclosure, origin, step) else { return Err(unsolved()) };
        Ok(Search { g, x, origin, step, t, derivatives: vec![(local, enclosure)] })
    }

    /// The zeros up to t = `end`, or else an exact point at which the interval has to be split.
    fn zeros(mut self, end: f64) -> Decided<Result<Vec<Expr>, Expr>> {
        let (mut pending, mut found) = (vec![Bounds::new(0.0, end)], Vec::new());
        for _ in 0..MAX_CELLS {
            let Some(cell) = pending.pop() else { return Ok(Ok(found)) };
            if found.len() > MAX_ZEROS {
                return Err(too_many());
            }
            let is_smooth = self.is_smooth(cell);
            match self.count(cell, is_smooth) {
                Some(0) => {}
                Some(_) => {
                    let zero = self.narrowed(cell)?;
                    found.push(self.simple_point(zero, false).unwrap_or_else(|| self.place(zero.high).into()));
                }
                None if cell.width() < NARROW * cell.low
                    && let Some(point) = self.simple_point(cell, true) =>
                {
                    return Ok(Err(point));
                }
                None if cell.high < UNDERFLOW || cell.low > 1.0 / UNDERFLOW => return Err(unsolved()),
                // A singular point of g itself.
                None if cell.width() <= 4.0 * f64::EPSILON * cell.low && !is_smooth => {
                    found.push(self.place(cell.high).into())
                }
                None if cell.width() <= 4.0 * f64::EPSILON * cell.low => return Err(unsolved()),
                None => pending.extend([Bounds { low: cut(cell), ..cell }, Bounds { high: cut(cell), ..cell }]),
            }
        }
        Err(if found.len() > MAX_ZEROS / 10 { too_many() } else { unsolved() })
    }

    fn place(&self, t: f64) -> f64 {
        self.origin + self.step * t
    }

    /// Whether the function is real and analytic inside the cell. The end at 0 may be singular.
    fn is_smooth(&mut self, cell: Bounds) -> bool {
        let range = self.derivatives[0].1.over(Bounds { low: cell.low.max(1e-30 * cell.high.min(1.0)), ..cell });
        range.is_smooth && range.is_real()
    }

    /// The number of zeros in the cell without its lower end, if that is shown to be none or one.
    fn count(&mut self, cell: Bounds, is_smooth: bool) -> Option<usize> {
        if self.derivatives[0].1.over(cell).excludes_zero() {
            return Some(0);
        }
        for order in (1..=MAX_ORDER).take_while(|_| is_smooth) {
            let range = self.derivative(order)?.over(cell);
            if !range.is_real() || (range.re.low >= 0.0) == (range.re.high <= 0.0) {
                continue;
            }
            let top = if range.re.low >= 0.0 { Ordering::Greater } else { Ordering::Less };
            let [first, last] =
                [cell.low, cell.high].map(|t| (0..order).map(|k| self.sign_at(k, t)).collect::<Vec<_>>());
            return match changes(&first, top, true).saturating_sub(changes(&last, top, false)) {
                0 => Some(0),
                1 if first.iter().chain(&last).all(Option::is_some) => Some(1),
                _ => None,
            };
        }
        None
    }

    fn derivative(&mut self, order: usize) -> Option<&mut Enclosure> {
        if order == self.derivatives.len() {
            // With its common factors taken out, a derivative shows its sign more often.
            let mut ring = Ring::new(&self.t).without_relations();
            let slope = ring.fraction(&self.derivatives[order - 1].0.diff(&self.t).checked().ok()?);
            let slope = Some(ring.expr(&slope)).filter(|slope| slope.size() <= MAX_DERIVATIVE_SIZE)?;
            self.derivatives.push((slope.clone(), Enclosure::new(&slope, &self.t).ok()?));
        }
        Some(&mut self.derivatives[order].1)
    }

    fn sign_at(&mut self, order: usize, t: f64) -> Option<Ordering> {
        let (derivative, enclosure) = &mut self.derivatives[order];
        let exact = exact_value(t)?;
        let range = enclosure.over(Bounds::point(t));
        let sign = range.re.sign().filter(|_| range.is_real() && range.is_smooth);
        sign.or_else(|| constant_sign(&derivative.replace(&self.t, &exact.into()).checked().ok()?))
    }

    /// A cell with one zero, shrunk to the resolution.
    fn narrowed(&mut self, mut cell: Bounds) -> Decided<Bounds> {
        let beyond = self.sign_at(0, cell.high).ok_or_else(unsolved)?;
        while beyond != Equal && cell.width() > 4.0 * f64::EPSILON * cell.low && cell.high > UNDERFLOW {
            let middle = cut(cell);
            match self.sign_at(0, middle).ok_or_else(unsolved)? {
                Equal => return Ok(Bounds::point(middle)),
                sign if sign == beyond => cell.high = middle,
                _ => cell.low = middle,
            }
        }
        let is_resolved =
            f64::EPSILON * (self.step * cell.high).abs() < 0.1 * ZERO_RESOLUTION * self.place(cell.high).abs();
        let cell = if beyond == Equal { Bounds::point(cell.high) } else { cell };
        if is_resolved || self.simple_point(cell, false).is_some() { Ok(cell) } else { Err(unsolved()) }
    }

    /// A simple multiple of 1, π or e in the cell at which g vanishes or, if that is allowed, has no value.
    fn simple_point(&self, cell: Bounds, may_be_undefined: bool) -> Option<Expr> {
        let (low, high) = (self.place(cell.low), self.place(cell.high));
        let slack = (high - low).abs() + 8.0 * f64::EPSILON * (self.origin.abs() + high.abs());
        let units = [(Expr::ONE, 1.0), (Expr::PI, PI), (Expr::E, E)];
        let mut guesses =
            units.iter().flat_map(|unit| (1..=60).map(move |q| (unit, q))).filter_map(|((unit, size), q)| {
                let p = (high / size * q as f64).round();
                let guess = p * size / q as f64;
                let is_inside = (guess - high).abs() <= slack && p.abs() < 1e15 && (guess - self.origin).abs() > slack;
                is_inside.then(|| Expr::ratio(p as i64, q) * unit)
            });
        guesses.find(|guess| match self.g.replace(self.x, guess).checked() {
            Ok(value) => Facts::default().vanishes(&value).is_yes(),
            Err(_) => may_be_undefined,
        })
    }
}

/// The binary fraction that a finite double is.
fn exact_value(t: f64) -> Option<Rational> {
    let (fraction, exponent) = libm::frexp(Some(t).filter(|t| t.is_finite())?);
    Some(Rational::from(libm::ldexp(fraction, 53) as i64) * Rational::from(2).pow(i64::from(exponent) - 53))
}

/// Where a cell is parted: ever more boldly towards 0 and infinity.
fn cut(cell: Bounds) -> f64 {
    match cell {
        Bounds { low, high: f64::INFINITY } => (4.0 * low).max(1.0).max(1e-3 * low * low).min(f64::MAX),
        Bounds { low: 0.0, high } => (high / 4.0).min(1e3 * high * high).max(f64::MIN_POSITIVE),
        _ => cell.middle(),
    }
}

/// The changes of sign in `signs` followed by `top`, without zeros: the most that unknown ones allow, or the fewest.
fn changes(signs: &[Option<Ordering>], top: Ordering, wants_most: bool) -> usize {
    let step = |(count, last): (usize, Ordering), sign: &Option<Ordering>| match sign {
        Some(sign) if *sign == last.reverse() => (count + 1, *sign),
        None if wants_most => (count + 1, last.reverse()),
        _ => (count, last),
    };
    signs.iter().rev().fold((0, top), step).0
}
