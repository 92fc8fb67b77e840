//! Adaptive quadrature, with a proved bound on the error where the integrand is smooth.
//!
//! The panel with the largest error is halved until the total is small (Piessens et al., QUADPACK). Panels use the
//! 15-point Gauss-Kronrod rule, whose error is bounded by the size of the integrand on an ellipse round the panel
//! (Petras, "Self-validating integration and approximation of piecewise analytic functions", 2002), or else by its
//! range on the panel. So no peak is missed for lying between the nodes. A singular end gets the tanh-sinh rule
//! (Takahasi and Mori, 1974), whose error is an estimate.

use std::collections::{BTreeMap, BinaryHeap};
use std::f64::consts::PI;

use super::estimate::{Area, Estimate};
use crate::budget::charge;
use crate::numeric::complex::{ZERO, size};
use crate::numeric::enclosure::{Bounds, Enclosure, Patch};

const TOLERANCE: f64 = 1e-12;
pub(super) const MAX_PANELS: usize = 2000;
/// Below this, doubles lose their digits.
pub(crate) const UNDERFLOW: f64 = 1e-280;
/// How many panels of one size and octave are halved for the sake of a bound alone. A hidden peak needs a few of each
/// size; if more are left, the enclosures are too wide to be of use.
const MAX_FRONT: u32 = 12;
/// How many panels may have no finite value before the integral is given up.
const MAX_FAILURES: usize = 40;
/// The sums of the semi-axes of the ellipses that are tried, in half-widths of the panel.
const ELLIPSES: [f64; 2] = [5.0, 12.0];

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

/// A function of a positive variable, which may be singular at 0.
pub(super) trait Curve {
    fn at(&mut self, t: f64) -> Estimate;

    fn enclosure(&mut self) -> Option<&mut Enclosure> {
        None
    }

    /// Below this t the function has no scale of its own left.
    fn floor(&self) -> f64 {
        1.0
    }

    /// A bound on the mass of the peaks that may hide between 0 and `t`.
    fn hidden_below(&mut self, _t: f64) -> f64 {
        0.0
    }
}

/// A function that is known by its values alone.
pub(super) struct Unbounded<F>(pub F);

impl<F: FnMut(f64) -> Estimate> Curve for Unbounded<F> {
    fn at(&mut self, t: f64) -> Estimate {
        (self.0)(t)
    }
}

struct Panel {
    span: Bounds,
    /// Its error is that of the values alone.
    sum: Estimate,
    /// The integral of the modulus.
    mass: f64,
    /// The error of the rule as the values suggest it, and a bound on that.
    truncation: f64,
    bound: f64,
    /// The mass that the enclosures allow and the values do not show, if there is reason to believe in it.
    hidden: f64,
    /// Whether halving may still prove a bound.
    seeks_bound: bool,
    /// Whether it is a singular end that resists the tanh-sinh rule far below any scale of the function.
    is_hopeless: bool,
}

impl Panel {
    /// No value is computed if the whole panel is worth less than `negligible`.
    fn new(curve: &mut dyn Curve, span: Bounds, negligible: f64) -> Panel {
        let range = curve.enclosure().map(|enclosure| enclosure.over(span));
        let greatest = range.map_or(f64::INFINITY, |range| range.modulus().high * span.width());
        let (sum, seeks_bound) = (Estimate::ZERO, range.is_some());
        let mut panel = Panel {
            span,
            sum,
            mass: 0.0,
            truncation: 0.0,
            bound: greatest,
            hidden: 0.0,
            seeks_bound,
            is_hopeless: false,
        };
        match range {
            _ if greatest <= negligible => {}
            _ if span.low == 0.0 && !range.is_some_and(|range| range.is_smooth) => {
                panel.tanh_sinh(curve, negligible);
                (panel.hidden, panel.seeks_bound) = (curve.hidden_below(span.high), false);
                panel.is_hopeless = span.high < 1e-30 * curve.floor() && panel.hidden == 0.0;
                panel.bound = greatest + size(panel.sum.value);
            }
            _ => {
                let highest = panel.gauss_kronrod(curve);
                if let Some((range, enclosure)) = range.zip(curve.enclosure()) {
                    panel.bound_error(enclosure, range, highest, negligible);
                }
            }
        }
        if !panel.sum.is_finite() || panel.truncation.is_nan() {
            (panel.sum, panel.mass, panel.truncation, panel.bound) = (sum, 0.0, f64::INFINITY, f64::INFINITY);
        }
        panel
    }

    /// Returns the largest modulus at the nodes.
    fn gauss_kronrod(&mut self, curve: &mut dyn Curve) -> f64 {
        let (middle, half) = (self.span.low.midpoint(self.span.high), self.span.width() / 2.0);
        let (mut gauss, mut highest, mut variation, centre) = (ZERO, 0f64, 0f64, curve.at(middle));
        for (node, kronrod_weight, gauss_weight) in GAUSS_KRONROD {
            for side in [-half, half] {
                let value = if node == 0.0 { centre } else { curve.at(middle + side * node) };
                self.sum = self.sum + value * (half * kronrod_weight);
                self.mass += size(value.value) * half * kronrod_weight;
                gauss += value.value * half * gauss_weight;
                (highest, variation) =
                    (highest.max(size(value.value)), variation.max(size(value.value - centre.value)));
            }
        }
        // The nodes and the weights are rounded too.
        self.sum.error += f64::EPSILON * (2.0 * middle * variation + 4.0 * self.mass);
        self.truncation = size(self.sum.value - gauss);
        highest
    }

    /// The rule is exact to degree 23 and has positive weights. If |f| ≤ M on the ellipse of the size ρ, a polynomial
    /// of that degree comes within 2M/(ρ²³·(ρ - 1)) of f (Trefethen, *Approximation Theory*, theorem 8.2).
    fn bound_error(&mut self, enclosure: &mut Enclosure, range: Patch, highest: f64, negligible: f64) {
        let (middle, width) = (self.span.low.midpoint(self.span.high), self.span.width());
        let enough = negligible.max(self.sum.error);
        self.bound = width * range.diameter();
        for rho in ELLIPSES {
            if !range.is_smooth || self.bound <= enough {
                break;
            }
            let [re, im] = [(middle, rho.recip()), (0.0, -rho.recip())]
                .map(|(centre, excess)| Bounds::around(centre, width * (rho + excess) / 4.0));
            let patch = enclosure.round(Patch { re, im, is_smooth: true });
            if !patch.is_smooth {
                break;
            }
            self.bound = self.bound.min(4.0 * width * patch.modulus().high / (rho.powi(23) * (rho - 1.0)));
        }
        // What has no enclosure at a single point has none on any panel.
        self.seeks_bound = self.bound.is_finite() || enclosure.over(Bounds::point(middle)).diameter().is_finite();
        let greatest = range.modulus().high;
        let rises = greatest > 16.0 * highest && greatest.is_finite() && self.sum.error <= 1e-13 * self.mass;
        if self.bound > enough && (rises && self.mass < negligible || enclosure.may_peak(self.span)) {
            self.hidden = self.bound;
        }
    }

    fn tanh_sinh(&mut self, curve: &mut dyn Curve, negligible: f64) {
        let (length, floor) = (self.span.high, curve.floor());
        let mut term = |s: f64| {
            let growth = (PI * s.sinh()).exp();
            curve.at(length / (1.0 + growth)) * (length * PI * s.cosh() / (2.0 + growth + 1.0 / growth))
        };
        // The coarsest sum finds how far towards 0 the terms matter. The last two tell what is left out.
        let (mut reach, mut last, mut before) = (0, f64::INFINITY, 0.0);
        for k in -7..=12 {
            let next = term(0.5 * f64::from(k));
            if !next.is_finite() {
                // A step in the middle of the panel has no value either, and says nothing of what lies below it.
                if k <= 0 {
                    self.truncation = f64::NAN;
                    return;
                }
                break;
            }
            (reach, before, last) = (k, last, size(next.value));
            (self.sum, self.mass) = (self.sum + next * 0.5, self.mass + 0.5 * last);
            let is_deep = k >= 4 && length * (-PI * (0.5 * f64::from(k)).sinh()).exp() < floor;
            if is_deep && last < 1e-17 * self.mass + 1e-3 * negligible {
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
            if level > 1 && self.truncation <= 0.1 * TOLERANCE * self.mass + negligible {
                break;
            }
        }
        self.sum.error += if last <= 1e-17 * self.mass { last } else { last / (1.0 - last / before).max(1e-6) };
    }

    /// The error as far as it is known or suspected.
    fn doubt(&self) -> f64 {
        self.truncation.max(self.hidden).min(self.bound)
    }

    /// `None` if halving is of no use. Panels whose value is in doubt come before those that only lack a proof.
    fn urgency(&self, goal: f64) -> Option<(bool, u64)> {
        let is_divisible =
            self.span.width() > 1e-14 * self.span.high && self.span.high > UNDERFLOW && !self.is_hopeless;
        let enough = goal.max(self.sum.error);
        let is_in_doubt = self.doubt() > enough;
        // Doubles that are not negative are ordered as their bits.
        let error = if is_in_doubt { self.doubt() } else { self.bound }.to_bits();
        (is_divisible && (is_in_doubt || self.seeks_bound && self.bound > enough)).then_some((is_in_doubt, error))
    }

    fn area(&self, goal: f64) -> Area {
        let is_bound = self.bound <= goal.max(self.sum.error).max(self.truncation);
        let error = if is_bound { self.bound } else { self.doubt() };
        Area {
            sum: self.sum + Estimate { value: ZERO, error },
            mass: self.mass,
            is_bound: is_bound && error.is_finite(),
        }
    }
}

/// The integral between the first and the last of `edges`, with at most `limit` panels. Errors are weighed against its
/// mass and that of `others`.
pub(super) fn adapt(curve: &mut dyn Curve, edges: &[f64], limit: usize, others: f64) -> Area {
    let goal = |mass: f64, count: usize| (TOLERANCE * mass / (count as f64).sqrt()).max(UNDERFLOW);
    let (mut panels, mut mass) = (Vec::new(), others);
    for &[low, high] in edges.array_windows().rev() {
        panels.push(Panel::new(curve, Bounds { low, high }, 0.01 * goal(mass, edges.len())));
        mass += panels[panels.len() - 1].mass;
    }
    let first_goal = goal(mass, panels.len());
    let mut queue: BinaryHeap<_> =
        panels.iter().zip(0..).filter_map(|(panel, k)| Some((panel.urgency(first_goal)?, k))).collect();
    let (mut failures, mut fronts) = (0, BTreeMap::<_, u32>::new());
    while let Some((_, k)) = queue.pop().filter(|_| panels.len() < limit && failures < MAX_FAILURES) {
        charge(20);
        let (goal, span) = (goal(mass, panels.len()), panels[k].span);
        let Some((is_in_doubt, _)) = panels[k].urgency(goal) else { continue };
        if !is_in_doubt {
            let octave = libm::ilogb(span.high.next_down());
            if fronts.range((octave, i32::MIN)..=(octave, i32::MAX)).any(|(_, count)| *count > MAX_FRONT) {
                continue;
            }
            *fronts.entry((octave, libm::ilogb(span.width()))).or_default() += 1;
        }
        failures += usize::from(panels[k].truncation.is_infinite());
        mass -= panels[k].mass;
        let middle = span.low.midpoint(span.high);
        panels[k] = Panel::new(curve, Bounds { low: middle, ..span }, 0.01 * goal);
        panels.push(Panel::new(curve, Bounds { high: middle, ..span }, 0.01 * goal));
        for k in [k, panels.len() - 1] {
            mass = (mass + panels[k].mass).max(others);
            queue.extend(panels[k].urgency(goal).map(|urgency| (urgency, k)));
        }
    }
    // The goal has fallen since the first panels were accepted.
    let goal = goal(mass, 1);
    panels.iter().fold(Area::ZERO, |total, panel| total + panel.area(goal))
}
