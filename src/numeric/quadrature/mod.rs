//! The numeric value of a definite integral.
//!
//! The interval is cut at the landmarks of the integrand. Each half of a piece becomes a function of the distance t
//! from its end, by exact substitution, so that (1 - x)^(-9/10) is as easy as x^(-9/10), and a peak at 10^6 as one at 0.

mod chart;
mod estimate;
mod panels;
mod tail;

use num_complex::Complex64;

use super::ball::DoubleBall;
use super::frame::{distinct, landmarks, natural_unit, recentred};
use super::tape::Tape;
use super::{Bounds, Enclosure};
use crate::error::{Error, Result};
use crate::expr::Function::{self, BesselJ, BesselY, Ci, FresnelC, FresnelS, Si};
use crate::expr::{Domain, Expr, Kind};
use crate::number::{Number, Rational};

use chart::with_chart;
pub(crate) use estimate::{Area, Estimate};
pub(crate) use panels::UNDERFLOW;
use panels::{Curve, MAX_PANELS, adapt};
use tail::oscillating_tail;

/// The relative error above which another way is tried on an integrand that oscillates.
const OSCILLATING_TOLERANCE: f64 = 1e-9;
/// The highest multiple of a frequency that is taken to beat against another.
const MAX_HARMONIC: i64 = 3;
/// Far out on a ray, in the reciprocal of its unit: what has faded there needs no care for its oscillation.
const FAR_OCTAVE: Bounds = Bounds { low: 1.0 / 512.0, high: 1.0 / 256.0 };
/// More octaves with peaks than this are a pattern that repeats, which a tail may hold.
const MAX_SINGLE_PEAKS: usize = 4;

/// An integral that is an operation of a tape.
pub(super) struct Integrand {
    parts: [Expr; 4],
    parameters: Vec<Expr>,
}

impl Integrand {
    pub fn new(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Integrand> {
        let t = Expr::fresh_symbol(&[f, x, lower, upper], Domain::Real);
        let (f, mut tape) = (f.replace(x, &t), Tape::new([&t]));
        for part in [&f, lower, upper].into_iter().filter(|part| part.infinite_sign() == 0) {
            tape.value(part)?;
        }
        Ok(Integrand { parameters: tape.inputs.split_off(1), parts: [f, t, lower.clone(), upper.clone()] })
    }

    pub fn parameters(&self) -> &[Expr] {
        &self.parameters
    }

    pub fn integrate(&self, values: &[Complex64]) -> DoubleBall {
        let exact = |part: f64| Rational::from_decimal(part).map(Expr::from);
        let rule = |(symbol, z): (&Expr, &Complex64)| Some((symbol.clone(), exact(z.re)? + exact(z.im)? * Expr::I));
        let area = self.parameters.iter().zip(values).map(rule).collect::<Option<Vec<_>>>().and_then(|rules| {
            let [f, x, lower, upper] = self.parts.each_ref().map(|part| part.replace_all(&rules));
            quadrature(&f, &x, &lower, &upper).ok()
        });
        area.map_or(DoubleBall::UNDEFINED, |Area { sum, .. }| DoubleBall { centre: sum.value, radius: sum.error })
    }
}

/// The integral of `f`, which holds no symbol but `x`, between constants or infinities. The error may be infinite.
pub(crate) fn quadrature(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Area> {
    let [f, lower, upper] = [f, lower, upper].map(Expr::with_exact_numbers);
    if let Some(symbol) = [&lower, &upper].iter().flat_map(|end| end.symbols()).next() {
        return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
    }
    let t = Expr::fresh_symbol(&[&f, x], Domain::Positive);
    let is_wave = |function: Function| {
        function.is_trigonometric()
            || function.is_airy()
            || matches!(function, Si | Ci | FresnelS | FresnelC | BesselJ | BesselY)
    };
    let may_oscillate = f.has_imaginary_unit() || f.calls(is_wave);
    let mut sum = Sum { f: &f, x, t, may_oscillate, total: Area::ZERO };
    let mut reaches = Vec::new();
    for [a, b] in cuts(&f, x, &lower, &upper).array_windows().filter(|[a, b]| a != b) {
        let ends = [(a, b, 1), (b, a, -1)].into_iter().filter(|(start, ..)| start.infinite_sign() == 0);
        reaches.extend(ends.map(|(start, towards, sign)| (start.clone(), towards.clone(), sign)));
    }
    // What is large goes first, so that the rest is computed only as far as it matters.
    let mut enclosure = Enclosure::new(&f, x)?;
    reaches.sort_by_cached_key(|(start, ..)| {
        let mut height = |offset: f64| {
            start.approximate().map_or(0.0, |start| enclosure.over(Bounds::point(start + offset)).modulus().low)
        };
        Number::Float(-height(-0.3).max(height(0.3)))
    });
    for (start, towards, sign) in &reaches {
        match towards.infinite_sign() {
            0 => sum.add_segment(start, &(towards - start).map_terms(|term| term / 2), *sign)?,
            direction => sum.add_ray(start, direction, *sign)?,
        }
    }
    let Area { sum, mass, is_bound } = sum.total;
    Ok(if sum.is_finite() {
        Area { sum, mass, is_bound }
    } else {
        Area { sum: Estimate::UNKNOWN, mass, is_bound: false }
    })
}

/// The ends, and between them in order the origin and the landmarks.
fn cuts(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Vec<Expr> {
    let gap = |from: &Expr, to: &Expr| match to.infinite_sign() - from.infinite_sign() {
        0 if to.has_infinity() => None,
        0 => super::estimate(&(to - from))
            .filter(|gap| gap.value.im == 0.0 && gap.value.re.abs() > gap.error)
            .map(|gap| gap.value.re),
        sign => Some(sign as f64),
    };
    let mut all = vec![lower.clone(), upper.clone()];
    let Some(direction) = gap(lower, upper).map(f64::signum) else { return all };
    for mark in
        landmarks(f, x).into_iter().chain([Expr::ZERO]).filter(|mark| mark.is_constant() && !mark.has_imaginary_unit())
    {
        let is_before = |a: &Expr, b: &Expr| gap(a, b).is_some_and(|gap| gap.signum() == direction);
        if let Some(k) = all.array_windows().position(|[a, b]| is_before(a, &mark) && is_before(&mark, b)) {
            all.insert(k + 1, mark);
        }
    }
    all
}

struct Sum<'a> {
    f: &'a Expr,
    x: &'a Expr,
    t: Expr,
    may_oscillate: bool,
    total: Area,
}

impl Sum<'_> {
    /// sign·f·dx/dt at x = `start` + `step`·t.
    fn along(&self, start: &Expr, step: &Expr, sign: i64) -> Expr {
        sign * step * recentred(self.f, self.x, start, step, &self.t)
    }

    /// Adds `sign` times the integral from `start` to `start` + `step`.
    fn add_segment(&mut self, start: &Expr, step: &Expr, sign: i64) -> Result<()> {
        let (g, mass) = (self.along(start, step, sign), self.total.mass);
        let area = with_chart(&g, &self.t, mass, |chart| {
            let plain = adapt(chart, &[0.0, 1.0], MAX_PANELS / 2, mass);
            if !self.may_oscillate || plain.sum.error <= OSCILLATING_TOLERANCE * (plain.mass + mass) {
                return plain;
            }
            // The end may oscillate without bound, as sin(1/x) does; 1/t turns it into a tail.
            plain.or_better(oscillating_tail(&mut |u| chart.at(1.0 / u) * u.powi(-2), 1.0))
        })?;
        self.total = self.total + area;
        Ok(())
    }

    /// Adds `sign` times the integral from `start` to the infinity in `direction`.
    fn add_ray(&mut self, start: &Expr, direction: i64, sign: i64) -> Result<()> {
        let (t, centred) = (&self.t.clone(), self.along(start, &direction.into(), sign));
        let step = direction * slowest_wave(&centred, t).unwrap_or_else(|| natural_unit(&centred, t));
        self.add_segment(start, &step, sign)?;
        let (g, mass) = (self.along(start, &step, sign), self.total.mass);
        let inverted = g.replace(t, &t.recip()) / t.pow(2);
        let area = with_chart(&inverted, t, mass, |far| {
            let has_faded =
                far.enclosure().is_some_and(|far| far.over(FAR_OCTAVE).modulus().high < f64::EPSILON * mass);
            if !self.may_oscillate || has_faded {
                return Ok(adapt(far, &[0.0, 0.25, 1.0], MAX_PANELS / 4, mass));
            }
            // The tail begins beyond any peak that stands alone.
            let peaks = Some(far.peaks()).filter(|peaks| peaks.len() <= MAX_SINGLE_PEAKS).unwrap_or_default();
            let edge = peaks
                .iter()
                .rfind(|(_, peak)| *peak > f64::EPSILON * mass)
                .map_or(1.0, |(octave, _)| octave.low.recip());
            let windowed = with_chart(&g, t, mass, |chart| {
                chart.far_noise = 1e-8;
                let before = if edge > 1.0 { adapt(chart, &[1.0, edge], MAX_PANELS, mass) } else { Area::ZERO };
                before + oscillating_tail(&mut |u| chart.at(u), edge)
            })?;
            let is_good =
                windowed.sum.error <= OSCILLATING_TOLERANCE * (windowed.mass + mass) && windowed.sum.is_finite();
            Ok::<_, Error>(if is_good {
                windowed
            } else {
                windowed.or_better(adapt(far, &[0.0, 0.25, 1.0], MAX_PANELS / 10, mass))
            })
        })??;
        self.total = self.total + area;
        Ok(())
    }
}

/// A power of two near the length over which the slowest wave in `f` turns by one radian. Beats count as waves.
fn slowest_wave(f: &Expr, t: &Expr) -> Option<Expr> {
    let rates = distinct(f.gather(|part| match part.kind() {
        Kind::Call(function, [angle]) if function.is_trigonometric() && angle.has(t) => Some(angle.as_linear(t)?.0),
        Kind::Call(BesselJ | BesselY, [_, angle]) if angle.has(t) => Some(angle.as_linear(t)?.0),
        Kind::Power(base, u) if *base == Expr::E && u.has_imaginary_unit() && u.has(t) => {
            Some(u.as_linear(t)?.0 / Expr::I)
        }
        _ => None,
    }));
    let harmonics = |rate: &Expr| (-MAX_HARMONIC..=MAX_HARMONIC).map(|k| k * rate).collect::<Vec<_>>();
    let beats = rates.iter().enumerate().flat_map(|(k, a)| rates[..k].iter().map(move |b| (a, b)));
    let beats = beats
        .flat_map(|(a, b)| harmonics(a).into_iter().flat_map(move |own| (1..=MAX_HARMONIC).map(move |k| &own + k * b)));
    let speeds = rates
        .iter()
        .cloned()
        .chain(beats)
        .filter_map(|rate| super::estimate(&rate))
        .filter(|rate| rate.value.norm() > rate.error);
    let slowest = speeds.map(|rate| rate.value.norm()).min_by(f64::total_cmp)?;
    Some(Expr::integer(2).pow(-i64::from(libm::ilogb(slowest).clamp(-1000, 1000))))
}
