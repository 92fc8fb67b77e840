//! Eigenvalues of a regular Sturm-Liouville problem with separated conditions, by Prüfer's angle.
//!
//! With tan θ = S·y/(p·y'), the angle obeys θ' = (S/p)·cos²θ + ((q + λw)/S)·sin²θ and grows with λ. The eigenvalue of
//! index k is the one at which it arrives at the right end after k half-turns, so none is missed.

use std::f64::consts::PI;

use crate::budget::charge;

/// The numbers of Runge-Kutta steps that are tried.
pub(super) const STEPS: [usize; 2] = [2048, 32768];
/// The relative change of an eigenvalue that half as many steps may make. Its own error is a fifteenth of that.
const MAX_DRIFT: f64 = 1e-8;

pub(super) struct Shooting {
    /// p, q and w at the ends and midpoints of the steps. p is positive, and so is w between the ends.
    pub nodes: Vec<[f64; 3]>,
    pub length: f64,
    /// For each end, (α, β) with α·y + β·y' = 0.
    pub ends: [(f64, f64); 2],
}

impl Shooting {
    fn steps(&self) -> usize {
        self.nodes.len() / 2
    }

    /// The angle at the right end, less the one that the condition there asks for.
    fn excess(&self, lambda: f64) -> f64 {
        charge(8 * self.steps() as u64);
        let [p, q, w] = self.nodes[self.steps()];
        let scale = (p * ((q + lambda * w).abs() + p / self.length.powi(2))).sqrt();
        let angle = |(alpha, beta): (f64, f64), [p, ..]: [f64; 3]| (-scale * beta).atan2(p * alpha).rem_euclid(PI);
        let rate = |[p, q, w]: [f64; 3], theta: f64| {
            let (sin, cos) = theta.sin_cos();
            scale / p * cos * cos + (q + lambda * w) / scale * sin * sin
        };
        let h = self.length / self.steps() as f64;
        let end = self.nodes.array_windows().step_by(2).fold(
            angle(self.ends[0], self.nodes[0]),
            |theta, &[left, middle, right]| {
                let k1 = rate(left, theta);
                let k2 = rate(middle, theta + h / 2.0 * k1);
                let k3 = rate(middle, theta + h / 2.0 * k2);
                theta + h / 6.0 * (k1 + 2.0 * k2 + 2.0 * k3 + rate(right, theta + h * k3))
            },
        );
        let wanted = angle(self.ends[1], self.nodes[2 * self.steps()]);
        end - if wanted == 0.0 { PI } else { wanted }
    }

    /// The eigenvalue with `index` zeros inside the interval, if half as many steps confirm it.
    pub fn eigenvalue(&self, index: usize) -> Option<f64> {
        let miss = |lambda: f64| self.excess(lambda) - PI * index as f64;
        let [p, q, w] = self.nodes[self.steps()];
        let unit = p / w * (PI / self.length).powi(2);
        let guess = unit * (index as f64 + 0.5).powi(2) - q / w;
        let bracket = |side: f64| {
            let trials = (0..40).map(|k| guess + side * unit * (index + 1) as f64 * 2f64.powi(k));
            trials.map(|lambda| (lambda, miss(lambda))).find(|(_, miss)| miss * side > 0.0)
        };
        // The Illinois variant of false position.
        let (mut old, mut new) = (bracket(-1.0)?, bracket(1.0)?);
        for _ in 0..100 {
            let lambda = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
            let next = (lambda, miss(lambda));
            if (lambda - new.0).abs() <= 1e-14 * (lambda.abs() + unit) || next.1 == 0.0 {
                let coarse = Shooting { nodes: self.nodes.iter().step_by(2).copied().collect(), ..*self };
                let drift = MAX_DRIFT * (lambda.abs() + unit);
                let is_confirmed =
                    (coarse.excess(lambda - drift)..coarse.excess(lambda + drift)).contains(&(PI * index as f64));
                return is_confirmed.then_some(if lambda.abs() < 1e-10 * unit { 0.0 } else { lambda });
            }
            old = if next.1 * new.1 < 0.0 { new } else { (old.0, old.1 / 2.0) };
            new = next;
        }
        None
    }
}
