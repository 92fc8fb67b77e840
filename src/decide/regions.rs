//! A point in each of the regions into which the kinks, jumps and cuts of an expression part the real line.

use std::cmp::Ordering;

use super::Facts;
use crate::algebra::{Ring, with_sines_and_cosines};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::number::Rational;
use crate::numeric::{Bounds, Enclosure, landmarks};
use crate::poly::RealRoot;

/// How many borders of one function are located on each side of 0. More are taken for a pattern that repeats.
const MAX_BORDERS: usize = 6;
/// How many intervals are looked at on each side of 0.
const MAX_CELLS: usize = 4000;
/// Where intervals of this relative width are too wide to be cleared, the terms cancel or the pattern is too fine.
const PROBE: f64 = 3e-3;
/// The relative width at which a border counts as located.
const RESOLUTION: f64 = 1e-13;
/// A region narrower than doubles resolve needs constants of more bits than this in the function that makes it.
const PLAIN_BITS: f64 = 40.0;

/// Expressions whose real zeros, and whose own borders, are the borders that the outermost operation of `f` adds.
pub(super) fn switches(f: &Expr) -> Vec<Expr> {
    let at_both_ones = |function: Function| function.is_inverse() && !matches!(function, Atan | Acot | Asinh | Acsch);
    match f.kind() {
        Kind::Power(base, exponent) if !exponent.is_integer() && !base.is_positive() => vec![base.clone()],
        Kind::Call(Floor, [u]) => vec![(Expr::PI * u).sin(), u.clone()],
        Kind::Call(Atan2 | Log, args) => args.to_vec(),
        Kind::Call(test, [u]) if test.is_condition() => vec![u.clone()],
        _ if let Some(form) = f.definition() => form.gather(switches),
        Kind::Call(function, [u]) if at_both_ones(function) => vec![u - 1, u + 1],
        Kind::Call(Atan | Asinh, [u]) if u.is_real() => vec![u.recip()],
        Kind::Call(PolyLog | Hyp2F1 | EllipticK | CompleteEllipticE | Li, [.., u]) => vec![u - 1],
        Kind::Call(Abs | Sign | Ln | Acot | Acsch | Ei | Ci | Chi | UpperGamma | ExpInt | LogGamma, [.., u])
            if !u.is_positive() =>
        {
            vec![u.clone()]
        }
        _ => Vec::new(),
    }
}

/// Points on both sides of, and between, the zeros and poles of all `switches`, which hold no symbol but `x`.
/// `None` if a region may be missing.
pub(super) fn region_points(switches: &[Expr], x: &Expr) -> Option<Vec<Rational>> {
    let mut borders = Vec::new();
    let mut parts: Vec<Expr> = Vec::new();
    // A complex value meets a cut where one of its parts vanishes.
    let crossings =
        switches.iter().filter(|u| u.has_imaginary_unit()).filter_map(|u| Facts::default().rectangular(u).ok());
    let crossings: Vec<Expr> = crossings.flat_map(<[Expr; 2]>::from).collect();
    for switch in switches.iter().chain(&crossings).filter(|switch| switch.has(x) && !switch.is_undefined()) {
        parts.extend(factors(switch, x).into_iter().filter(|part| part.has(x) && !part.is_positive()));
    }
    parts.sort();
    parts.dedup();
    let is_rational = |part: &Expr| {
        let mut ring = Ring::new(x);
        ring.polynomial(part).is_some() && ring.len() == 1
    };
    let (polynomials, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_rational);
    borders.extend(rational_borders(&Expr::product(polynomials), x));
    for part in &others {
        borders.extend(enclosed_borders(part, x)?);
    }
    borders.sort();
    let (mut points, mut reached) = (Vec::new(), None::<Rational>);
    let room = |edge: &Rational| (edge.abs() + 1) * Rational::new(37, 101);
    for (low, high) in borders {
        match &reached {
            None => points.push(&low - room(&low)),
            Some(last) if *last < low => {
                points.push(last + ((&low - last) * Rational::new(43, 97)).min(room(last).max(room(&low).min(-last))))
            }
            _ => {}
        }
        reached = reached.max(Some(high));
    }
    points.extend(reached.map(|last| room(&last) + last));
    Some(points)
}

/// The factors above and below the line, which cancel less than a sum of fractions. Exponentials stay whole.
fn factors(switch: &Expr, x: &Expr) -> Vec<Expr> {
    if switch.any(&mut |part| part.as_power().1.has(x)) {
        return switch.factors().to_vec();
    }
    let mut ring = Ring::new(x).without_relations();
    let fraction = ring.fraction(&with_sines_and_cosines(switch));
    fraction.powers().iter().map(|(base, _)| ring.poly_expr(&base.poly())).collect()
}

/// Disjoint intervals round the zeros of a polynomial with rational coefficients.
fn rational_borders(polynomial: &Expr, x: &Expr) -> Vec<(Rational, Rational)> {
    let mut roots = Ring::new(x).fraction(polynomial).expanded().0.real_roots();
    for k in 0..roots.len() {
        let is_coarse = |root: &RealRoot| (&root.high - &root.low) * (1i64 << 44) > root.low.abs();
        while is_coarse(&roots[k]) {
            roots[k].refine();
        }
        while k > 0 && roots[k - 1].high >= roots[k].low {
            roots[k - 1..=k].iter_mut().for_each(RealRoot::refine);
        }
    }
    roots.into_iter().map(|root| (root.low, root.high)).collect()
}

/// The intervals on which the switch is not shown to be smooth and different from zero.
fn enclosed_borders(switch: &Expr, x: &Expr) -> Option<Vec<(Rational, Rational)>> {
    let mut enclosure = Enclosure::new(switch, x).ok()?;
    let marks = landmarks(switch, x).into_iter().filter_map(|mark| mark.approximate());
    let (furthest, mut borders) = (marks.map(f64::abs).fold(1.0, f64::max), Vec::new());
    for side in [1.0, -1.0].map(Bounds::point) {
        let found = unclear_cells(&mut |cell| {
            let range = enclosure.over(cell * side);
            range.is_smooth && range.excludes_zero()
        });
        // Beyond the range of doubles nothing is known, and no point is taken. That has to be beyond all landmarks.
        let mut found = found?;
        if found.pop_if(|cell| cell.high == f64::MAX).is_some_and(|cell| cell.low <= furthest) {
            return None;
        }
        borders.extend(found.into_iter().map(|cell| cell * side));
    }
    // Without a change of sign across it, a border may be a whole region.
    let mut sign = |x: f64| enclosure.over(Bounds::point(x)).re.sign();
    let is_simple = |cell: &Bounds| {
        cell.width() <= 1e3 * RESOLUTION * cell.abs().high && sign(cell.low).map(Ordering::reverse) == sign(cell.high)
    };
    if fineness(switch, x) > PLAIN_BITS && !borders.iter().all(is_simple) {
        return None;
    }
    borders.into_iter().map(|cell| Rational::from_decimal(cell.low).zip(Rational::from_decimal(cell.high))).collect()
}

/// The first stretches of the positive axis that bisection does not clear.
fn unclear_cells(is_clear: &mut dyn FnMut(Bounds) -> bool) -> Option<Vec<Bounds>> {
    let (mut pending, mut found) = (vec![Bounds::new(0.0, f64::MAX)], Vec::<Bounds>::new());

    for _ in 0..MAX_CELLS {
        let Some(cell) = pending.pop().filter(|_| found.len() <= MAX_BORDERS) else { return Some(found) };
        if is_clear(cell) {
            continue;
        }
        // Where doubles overflow, underflow or cancel, no small interval is clear either.
        let middle = cell.middle();
        let is_local = cell.high < 16.0 * cell.low || cell.high < 1e-6 || cell.low > 1e6;
        let probe = |x: f64| {
            Bounds::around(
                x,
                x * if cell.width() > 30.0 * PROBE * cell.low && cell.high < 2.0 * cell.low { PROBE } else { 0.0 },
            )
        };
        let is_murky = is_local && ![cell.low, middle, cell.high].into_iter().any(|x| is_clear(probe(x)));
        match found.last_mut() {
            _ if !is_murky && cell.width() > RESOLUTION * cell.high && middle > cell.low => {
                pending.extend([Bounds { low: middle, ..cell }, Bounds { high: middle, ..cell }]);
            }
            Some(last) if last.high == cell.low => last.high = cell.high,
            _ => found.push(cell),
        }
    }
    None
}

/// The bits of the constants in `f`: of the rational ones, and of the distance of others from a whole number. A constant
/// counts in each distinct part that takes it, since it may both shift and scale.
fn fineness(f: &Expr, x: &Expr) -> f64 {
    let mut parts = f.gather(|part| Some(part.clone()));
    parts.sort();
    parts.dedup();
    let constants = parts.iter().flat_map(Expr::args).filter(|arg| !arg.has(x) && **arg != Expr::I);
    let bits = |constant: &Expr| match (constant.as_rational(), Enclosure::new(constant, x)) {
        (Some(number), _) => number.bits() as f64,
        (_, Ok(mut enclosure)) => {
            let size = enclosure.over(Bounds::ZERO).modulus().low;
            -(size - size.round()).abs().max(0.0).log2()
        }
        _ => 0.0,
    };
    constants.map(bits).sum()
}
