//! Adaptive quadrature with an error estimate.
//!
//! The panel with the largest error is halved until the total is small (Piessens et al., QUADPACK). Panels use the
//! 15-point Gauss-Kronrod rule; one at an end that resists halving uses the tanh-sinh rule (Takahasi and Mori, 1974).
//! An oscillating tail is cut off by a smooth window at growing distances, and the results are extrapolated.

use std::collections::BinaryHeap;
use std::f64::consts::PI;
use std::ops::{Add, Mul, Neg};

use num_complex::Complex64;

use super::complex::{UNDEFINED, ZERO, recip, size};
use crate::budget::charge;

const TOLERANCE: f64 = 1e-12;
const MAX_PANELS: usize = 2000;
/// Where a layer at an end is looked for, as shares of the distance to the first node.
const LAYER_PROBES: [f64; 4] = [1e-3, 1e-6, 1e-9, 1e-12];

/// A value and an estimate of its absolute error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: Complex64,
    pub error: f64,
}

impl Estimate {
    pub const ZERO: Estimate = Estimate { value: ZERO, error: 0.0 };
    const UNKNOWN: Estimate = Estimate { value: UNDEFINED, error: f64::INFINITY };

    fn is_finite(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }
}

impl Add for Estimate {
    type Output = Estimate;
    fn add(self, other: Estimate) -> Estimate {
        Estimate { value: self.value + other.value, error: self.error + other.error }
    }
}

impl Mul<f64> for Estimate {
    type Output = Estimate;
    fn mul(self, factor: f64) -> Estimate {
        Estimate { value: self.value * factor, error: self.error * factor.abs() }
    }
}

impl Neg for Estimate {
    type Output = Estimate;
    fn neg(self) -> Estimate {
        self * -1.0
    }
}

/// Abscissa, Kronrod weight and Gauss weight. The centre is visited twice, and so has half its weights.
const GAUSS_KRONROD: [(f64, f64, f64); 8] = [
    (0.0, 0.209_482_141_084_727_83 / 2.0, 0.417_959_183_673_469_4 / 2.0),
    (0.207_784_955_007_898_47, 0.204_432_940_075_298_89, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_4, 0.381_830_050_505_118_9),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.741_531_185_599_394_4, 0.140_653_259_715_525_92, 0.279_705_391_489_276_67),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_18, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_55, 0.129_484_966_168_869_7),
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_225, 0.0),
];

/// A stretch of one of two coordinates. A coordinate may be singular at 0.
struct Panel {
    second: bool,
    from: f64,
    to: f64,
    sum: Estimate,
    /// The part of the error that halving can remove.
    truncation: f64,
    /// The integral of the modulus.
    mass: f64,
}

impl Panel {
    fn new(f: &mut dyn FnMut(bool, f64) -> Estimate, second: bool, from: f64, to: f64) -> Panel {
        let mut panel = Panel { second, from, to, sum: Estimate::ZERO, truncation: 0.0, mass: 0.0 };
        let mut f = |t| f(second, t);
        if from == 0.0 && to < 0.1 {
            panel.tanh_sinh(&mut f)
        } else {
            panel.gauss_kronrod(&mut f)
        }
        if !panel.sum.is_finite() || panel.truncation.is_nan() {
            (panel.sum, panel.truncation, panel.mass) = (Estimate::ZERO, f64::INFINITY, 0.0);
        }
        panel
    }

    fn gauss_kronrod(&mut self, f: &mut dyn FnMut(f64) -> Estimate) {
        let (middle, half) = ((self.from + self.to) / 2.0, (self.to - self.from) / 2.0);
        let (mut gauss, mut lowest) = (ZERO, [ZERO; 2]);
        for (node, kronrod_weight, gauss_weight) in GAUSS_KRONROD {
            let values = [f(middle - half * node), f(middle + half * node)];
            lowest = [values[0].value, lowest[0]];
            for value in values {
                self.sum = self.sum + value * (half * kronrod_weight);
                self.mass += size(value.value) * half * kronrod_weight;
                gauss += value.value * half * gauss_weight;
            }
        }
        self.truncation = size(self.sum.value - gauss);
        if self.from == 0.0 && self.truncation.is_finite() {
            // A layer at the end, as of e^(-x) on [0, 10^6], can lie wholly before the first node.
            let gap = half * (1.0 - GAUSS_KRONROD[7].0);
            for probe in LAYER_PROBES.map(|share| f(share * gap)).into_iter().filter(|probe| probe.is_finite()) {
                let surprise = size(probe.value - lowest[0]) - size(lowest[1] - lowest[0]) - probe.error;
                self.truncation = self.truncation.max(surprise * gap);
            }
        }
    }

    fn tanh_sinh(&mut self, f: &mut dyn FnMut(f64) -> Estimate) {
        let length = self.to;
        let mut term = |s: f64| {
            let growth = (PI * s.sinh()).exp();
            f(length / (1.0 + growth)) * (length * PI * s.cosh() / (2.0 + growth + 1.0 / growth))
        };
        // The coarsest sum finds how far towards 0 the terms matter. The last one stands for what is left out.
        let (mut reach, mut last) = (0, f64::INFINITY);
        for k in -7..=12 {
            let next = term(0.5 * f64::from(k));
            if !next.is_finite() {
                break;
            }
            (reach, last) = (k, size(next.value));
            (self.sum, self.mass) = (self.sum + next * 0.5, self.mass + 0.5 * last);
            if k >= 4 && last < 1e-17 * self.mass {
                break;
            }
        }
        for level in 1..5 {
            let (step, previous) = (0.5f64.powi(level + 1), self.sum.value);
            self.sum = self.sum * 0.5;
            for k in (1 - (7 << level)..reach << level).step_by(2) {
                self.sum = self.sum + term(step * f64::from(k)) * step;
            }
            self.truncation = size(self.sum.value - previous);
            if level > 1 && self.truncation <= 0.1 * TOLERANCE * self.mass {
                break;
            }
        }
        self.sum.error += last;
    }

    /// The order in which panels are halved. Floats that are not negative compare as their bits.
    fn urgency(&self) -> u64 {
        let is_divisible = self.to - self.from > 1e-14 * self.to && self.to > 1e-30;
        if is_divisible && self.truncation > self.sum.error { self.truncation.to_bits() } else { 0 }
    }
}

/// Integrates over `stretches`, each (coordinate, from, to), with at most `limit` panels. Also returns the mass.
fn adapt(f: &mut dyn FnMut(bool, f64) -> Estimate, stretches: &[(bool, f64, f64)], limit: usize) -> (Estimate, f64) {
    let mut panels: Vec<_> = stretches.iter().map(|&(second, from, to)| Panel::new(f, second, from, to)).collect();
    let mut queue: BinaryHeap<_> = panels.iter().map(Panel::urgency).zip(0..).collect();
    let mut mass: f64 = panels.iter().map(|panel| panel.mass).sum();
    let mut failures = 0;
    while let Some((urgency, k)) = queue.pop().filter(|_| panels.len() < limit && failures < 40) {
        charge(20);
        if f64::from_bits(urgency) <= TOLERANCE * mass / (panels.len() as f64).sqrt() {
            break;
        }
        let Panel { second, from, to, truncation, .. } = panels[k];
        failures += usize::from(truncation.is_infinite());
        mass -= panels[k].mass;
        panels[k] = Panel::new(f, second, from, (from + to) / 2.0);
        panels.push(Panel::new(f, second, (from + to) / 2.0, to));
        for k in [k, panels.len() - 1] {
            mass += panels[k].mass;
            queue.push((panels[k].urgency(), k));
        }
    }
    let sum = |total: Estimate, panel: &Panel| total + panel.sum + Estimate { value: ZERO, error: panel.truncation };
    (panels.iter().fold(Estimate::ZERO, sum), mass)
}

/// The integral over [0, 1] of a function given by the distance from an end: from 1 if its first argument is true.
pub(super) fn interval(f: &mut dyn FnMut(bool, f64) -> Estimate, may_oscillate: bool) -> Estimate {
    let quarters = [(false, 0.0, 0.25), (false, 0.25, 0.5), (true, 0.25, 0.5), (true, 0.0, 0.25)];
    let (mut best, mass) = adapt(f, &quarters, MAX_PANELS);
    // An end may oscillate without bound, as sin(1/x) does; 1/t turns it into a tail.
    if may_oscillate && best.error > 1e-9 * mass {
        let mut half = |second: bool| {
            let (plain, mass) = adapt(f, &[(second, 0.0, 0.5)], MAX_PANELS / 10);
            let mut inverted = |u: f64| f(second, 1.0 / u) * u.powi(-2);
            if plain.error > 1e-9 * mass { better(plain, oscillating_tail(&mut inverted, 2.0)) } else { plain }
        };
        best = better(best, half(false) + half(true));
    }
    best
}

fn better(a: Estimate, b: Estimate) -> Estimate {
    if b.error < a.error || !a.is_finite() { b } else { a }
}

/// The integral over [0, ∞).
pub(super) fn half_line(f: &mut dyn FnMut(f64) -> Estimate, may_oscillate: bool) -> Estimate {
    if !may_oscillate {
        return mapped_half_line(f);
    }
    let windowed = interval(&mut |from_one, t| f(if from_one { 1.0 - t } else { t }), true) + oscillating_tail(f, 1.0);
    if windowed.error <= 1e-9 * size(windowed.value).max(1e-2) {
        windowed
    } else {
        better(windowed, mapped_half_line(f))
    }
}

fn mapped_half_line(f: &mut dyn FnMut(f64) -> Estimate) -> Estimate {
    // The second coordinate is 1/x. A panel for each octave finds peaks that lie far out.
    let octaves = (0..12).map(|k| (true, 0.5f64.powi(k + 1), 0.5f64.powi(k)));
    let near = [(false, 0.25, 1.0), (false, 0.0, 0.25)];
    let stretches: Vec<_> = near.into_iter().chain(octaves).chain([(true, 0.0, 0.5f64.powi(12))]).collect();
    adapt(&mut |is_far, t| if is_far { f(1.0 / t) * (1.0 / t) * (1.0 / t) } else { f(t) }, &stretches, 200).0
}

/// The integral from `start` to infinity.
///
/// With a smooth cut-off between R and 2R the oscillating part converges faster than any power of R, and the rest
/// leaves powers of R, which extrapolation removes. The cut-off would also sum sin x, so the swing has to shrink.
fn oscillating_tail(f: &mut dyn FnMut(f64) -> Estimate, start: f64) -> Estimate {
    const PARTS: u32 = 12;
    let (mut total, mut best) = (Estimate::ZERO, Estimate::UNKNOWN);
    let (mut windowed, mut limits, mut swings) = (Vec::new(), Vec::new(), Vec::new());
    for radius in (0..14).map(|k| start * 2f64.powi(k)) {
        let window = |x: f64| 0.5 * libm::erfc(11.0 * (x / radius - 1.5));
        let (faded, mass) = adapt(&mut |_, x| f(x) * window(x), &[(false, radius, 2.0 * radius)], MAX_PANELS);
        if !faded.is_finite() || faded.error > 1e-7 * mass {
            break;
        }
        let noise = total.error + faded.error;
        windowed.push(total.value + faded.value);
        let (before, mut swing) = (total.value, 0f64);
        for part in 0..PARTS {
            let edge = |k: u32| radius * 2f64.powf(f64::from(k) / f64::from(PARTS));
            total = total + adapt(&mut |_, x| f(x), &[(false, edge(part), edge(part + 1))], MAX_PANELS / 4).0;
            swing = swing.max(size(total.value - before - faded.value));
        }
        swings.push(swing);
        limits.push([1, 3, 5, 7].map(|count| shanks(&windowed[windowed.len().saturating_sub(count)..])));
        if let ([.., older, old, new], [.., earlier, _, _, now]) = (&limits[..], &swings[..])
            && *now <= 0.8 * earlier
        {
            for order in 0..new.len() {
                // On a logarithmic tail each order settles on a false limit of its own.
                let neighbour = new[if order == 0 { 1 } else { order - 1 }];
                let dissent = if neighbour.is_finite() { 3.0 * size(new[order] - neighbour) } else { 0.0 };
                let error = size(new[order] - old[order]) + 0.01 * size(old[order] - older[order]) + dissent + noise;
                best = better(best, Estimate { value: new[order], error });
            }
        }
        // A tail that has not yet begun, as before a distant peak, looks like one that has ended.
        if best.error < 1e-11 * size(best.value) + 3.0 * noise && (mass > 1e-250 || total.value != ZERO) {
            break;
        }
    }
    best
}

/// The limit of a sequence that is a sum of geometric ones, by Wynn's epsilon algorithm.
fn shanks(sequence: &[Complex64]) -> Complex64 {
    let (mut previous, mut column) = (vec![ZERO; sequence.len()], sequence[1 - sequence.len() % 2..].to_vec());
    while column.len() > 1 {
        let next = column.windows(2).zip(&previous[1..]).map(|(pair, left)| left + recip(pair[1] - pair[0])).collect();
        previous = std::mem::replace(&mut column, next);
    }
    column[0]
}
