//! Trial runs of a graph, which find out whether it can lose digits, and which of its parts can be complex.
//!
//! At a point, a reverse sweep gives the effect of each rounding on the outputs, and that of the inputs' own. Digits
//! are lost needlessly where the first is far larger. The points are seeded, on all scales, and also lie next to the
//! zeros of the sums and next to the jumps, which the secant method finds.

use super::graph::{Graph, Value};
use super::interpret::apply;
use super::operation::Operation::*;
use super::operation::Unary::*;
use super::slope::partial;
use crate::budget::charge;
use crate::expr::Function;
use crate::numeric::{Complex64, draw};

/// The ratio of the two effects that counts as a loss.
const LOSS: f64 = 3e4;
/// How near to a zero, a jump or 0 a point lies.
const NEAR: f64 = 1e-7;
/// The sizes of inputs. Where nearly all digits cancel the result is often not finite and tells nothing, so there are
/// sizes in between.
const SCALES: [f64; 9] = [1.0, 1.0, 1.0, NEAR, 1e-4, 1e-2, 20.0, 500.0, 1.0 / NEAR];
/// The growth of rounding errors, beside the value, that justifies an alarm of the guard.
const JUSTIFIED_ALARM: f64 = 1e3;
const SEEDED_POINTS: usize = 128;
/// The first of them have inputs of ordinary size.
const ORDINARY_POINTS: usize = 8;
/// The operations that all runs together may take, unless the ordinary points need more.
const MAX_OPERATIONS: usize = 200_000;
const SECANT_STEPS: usize = 30;

pub(super) struct Probe<'a> {
    graph: &'a Graph,
    outputs: &'a [Value],
    order: Vec<usize>,
    values: Vec<Complex64>,
    operations_left: usize,
}

/// What the runs have shown.
pub(super) struct Findings {
    pub may_lose_digits: bool,
    /// For each node, whether it was complex where an output was real.
    pub is_complex: Vec<bool>,
}

/// The size of a result, and how far it moves if all inputs, or all operations, have a relative error of 1.
struct Effects {
    size: f64,
    of_inputs: f64,
    of_roundings: f64,
}

/// The inputs at the seeded point of this index.
pub(super) fn point(index: usize, count: usize) -> Vec<f64> {
    let mut point: Vec<f64> = Vec::with_capacity(count);
    for k in 0..count {
        let random = |turn: usize| draw(index as u64, 3 * k + turn);
        let ordinary = 0.3 + 2.0 * random(0);
        // At every third point all inputs are of one kind.
        let kind = if index.is_multiple_of(3) { index / 3 } else { (random(1) * 1e3) as usize } % (SCALES.len() + 2);
        let size = match SCALES.get(kind) {
            _ if index < ORDINARY_POINTS => ordinary,
            Some(scale) => ordinary * scale,
            None if kind == SCALES.len() => 1.0 + (ordinary - 1.3) * NEAR,
            None => point.last().map_or(ordinary, |last| last.abs() * (1.0 + ordinary * NEAR)),
        };
        point.push(if index % 2 == 1 && random(2) < 0.6 { -size } else { size });
    }
    point
}

impl<'a> Probe<'a> {
    pub(super) fn new(graph: &'a Graph, outputs: &'a [Value]) -> Probe<'a> {
        let values = vec![Complex64::ZERO; graph.nodes.len()];
        Probe { graph, outputs, order: graph.needed_by(outputs), values, operations_left: MAX_OPERATIONS }
    }

    pub(super) fn findings(mut self) -> Findings {
        let mut found = Findings { may_lose_digits: false, is_complex: vec![false; self.values.len()] };
        // Beside such a call a guard costs nothing, and a trial run much.
        let is_slow = |&k: &usize| matches!(self.graph.nodes[k], Special(function, _) if function != Function::Erfi);
        if self.order.iter().any(is_slow) {
            return Findings { may_lose_digits: true, ..found };
        }
        // The host's functions are called only when it asks.
        if self.order.iter().any(|&k| matches!(self.graph.nodes[k], Declared(..) | Root(..))) {
            return found;
        }
        for index in 0..SEEDED_POINTS {
            if index < ORDINARY_POINTS || self.operations_left > MAX_OPERATIONS / 2 {
                self.look_at(&point(index, self.graph.inputs), &mut found);
            }
        }
        let order = self.order.clone();
        for (start, &k) in [0, 1].into_iter().flat_map(|start| order.iter().map(move |k| (start, k))) {
            if self.operations_left == 0 {
                break;
            }
            self.look_beside(k, point(start, self.graph.inputs), &mut found);
        }
        found
    }

    /// Whether at most ordinary points the outputs, which are `plain` with a guard, have values or a reason to lack them.
    pub(super) fn is_mostly_finite(&mut self, plain: &[Value]) -> bool {
        let mut balance = 0;
        for index in 0..ORDINARY_POINTS {
            let inputs = point(index, self.graph.inputs);
            self.run(&inputs, usize::MAX, None);
            let is_finite = |value: Value| self.read(value, &inputs).is_finite();
            if plain.iter().all(|&value| is_finite(value)) {
                let alarms = plain.iter().zip(self.outputs).filter(|(_, guarded)| !is_finite(**guarded));
                let weights = self.weights(&alarms.map(|(plain, _)| *plain).collect::<Vec<_>>(), &inputs);
                let is_false = !weights.is_empty() && {
                    let effects = self.effects(&weights, &inputs, &mut |_| {});
                    effects.of_roundings < JUSTIFIED_ALARM * effects.size
                };
                balance += if is_false { -1 } else { 1 };
            }
        }
        balance >= 0
    }

    /// The first output at a point.
    pub(super) fn value_at(&mut self, inputs: &[f64]) -> Complex64 {
        self.run(inputs, usize::MAX, None);
        self.read(self.outputs[0], inputs)
    }

    fn read(&self, value: Value, inputs: &[f64]) -> Complex64 {
        match value {
            Value::Input(k) => inputs[k as usize].into(),
            Value::Constant(k) => self.graph.constants[k as usize],
            Value::Result(k) => self.values[k as usize],
        }
    }

    /// Computes the nodes up to `last`. One of them may be forced to a value.
    fn run(&mut self, inputs: &[f64], last: usize, forced: Option<(usize, Complex64)>) {
        let count = self.order.partition_point(|&k| k <= last);
        charge(1 + count as u64 / 4);
        self.operations_left = self.operations_left.saturating_sub(count + inputs.len());
        for &k in &self.order[..count] {
            let computed = || apply(&self.graph.nodes[k], |operand| self.read(operand, inputs));
            self.values[k] = forced.filter(|(own, _)| *own == k).map_or_else(computed, |(_, value)| value);
        }
    }

    /// A weighted sum of the outputs, in which each counts alike.
    fn weights(&self, outputs: &[Value], inputs: &[f64]) -> Vec<(Value, Complex64)> {
        let weight = |(k, &output): (usize, &Value)| {
            let size = self.read(output, inputs).norm();
            let scale = if outputs.len() == 1 { 1.0 } else { size.max(1e-30).recip() };
            size.is_finite().then(|| (output, Complex64::from(scale * (1.0 + draw(0, k)))))
        };
        outputs.iter().enumerate().filter_map(weight).collect()
    }

    fn look_at(&mut self, inputs: &[f64], found: &mut Findings) {
        self.run(inputs, usize::MAX, None);
        let is_real = |z: Complex64| z.im == 0.0 || z.im.abs() <= 1e-9 * z.re.abs();
        let (real, complex): (Vec<_>, Vec<_>) =
            self.weights(self.outputs, inputs).into_iter().partition(|(output, _)| is_real(self.read(*output, inputs)));
        // The range in which a formula is real may be too narrow to be met, but it cancels alike outside.
        let effects = if real.is_empty() {
            self.effects(&complex, inputs, &mut |_| {})
        } else {
            self.effects(&real, inputs, &mut |k| found.is_complex[k] = true)
        };
        self.operations_left = self.operations_left.saturating_sub(3 * self.order.len());
        let Effects { size, of_inputs, of_roundings } = effects;
        found.may_lose_digits |= of_roundings.is_finite() && of_roundings > (LOSS * (size + of_inputs)).max(1e-200);
    }

    /// Sweeps back from a weighted sum of the last run's values. `on_complex` gets each complex node that counts.
    fn effects(&self, weights: &[(Value, Complex64)], inputs: &[f64], on_complex: &mut dyn FnMut(usize)) -> Effects {
        let (mut slopes, mut by_inputs) =
            (vec![Complex64::ZERO; self.values.len()], vec![Complex64::ZERO; inputs.len()]);
        let (mut of_roundings, mut size) = (0.0, 0.0);
        let mut add = |slopes: &mut [Complex64], value: Value, slope: Complex64| match value {
            Value::Input(k) => by_inputs[k as usize] += slope,
            Value::Result(k) => slopes[k as usize] += slope,
            Value::Constant(_) => {}
        };
        for &(output, weight) in weights {
            size += (weight * self.read(output, inputs)).l1_norm();
            add(&mut slopes, output, weight);
        }
        for &k in self.order.iter().rev() {
            charge(1);
            let (operation, slope, value) = (&self.graph.nodes[k], slopes[k], self.values[k]);
            if slope == Complex64::ZERO || !slope.is_finite() {
                continue;
            }
            if value.im != 0.0 && value.is_finite() {
                on_complex(k);
            }
            // Whole numbers are not rounded.
            let is_whole = value.re.fract() == 0.0 && matches!(operation, Unary(Floor | Sign, _));
            of_roundings += if is_whole { 0.0 } else { (slope * value).l1_norm() };
            for (position, &operand) in operation.operands().iter().enumerate() {
                if !matches!(operand, Value::Constant(_)) {
                    let partial = partial(operation, position, value, |value| self.read(value, inputs));
                    add(&mut slopes, operand, slope * partial);
                }
            }
        }
        let of_inputs = by_inputs.iter().zip(inputs).map(|(slope, x)| (slope * x).l1_norm()).sum();
        Effects { size, of_inputs, of_roundings }
    }

    /// Looks next to a zero of the node `k`, or next to its jump.
    fn look_beside(&mut self, k: usize, mut inputs: Vec<f64>, found: &mut Findings) {
        let (target, is_jump) = match self.graph.nodes[k] {
            Add(_) | Subtract(_) | Unary(Sin | Cos | Ln, _) => (k, false),
            Unary(Floor | Sign, [Value::Result(argument)]) => (argument as usize, true),
            _ => return,
        };
        self.run(&inputs, target, None);
        let level =
            if matches!(self.graph.nodes[k], Unary(Floor, _)) { self.values[target].re.round() + 1.0 } else { 0.0 };
        let Some(moved) = (0..inputs.len().min(4)).find(|&moved| self.seek(target, level, &mut inputs, moved)) else {
            return;
        };
        let (root, step) = (inputs[moved], NEAR * inputs[moved].abs().max(NEAR));
        let mut sides = [(Complex64::ZERO, Complex64::ZERO); 2];
        for (side, offset) in sides.iter_mut().zip([-step, step]) {
            inputs[moved] = root + offset;
            self.look_at(&inputs, found);
            *side = (self.values[k], self.outputs.iter().map(|&output| self.read(output, &inputs)).sum());
        }
        // If the outputs are continuous only because another part jumps too, rounding may part the two jumps.
        if is_jump {
            self.run(&inputs, usize::MAX, Some((k, sides[0].0)));
            let mixed: Complex64 = self.outputs.iter().map(|&output| self.read(output, &inputs)).sum();
            let gap = |z: Complex64| (z - sides[1].1).norm();
            found.may_lose_digits |= gap(mixed) > 1e3 * gap(sides[0].1) + 1e-12 * mixed.norm();
        }
        // A difference F(b) - F(a) cancels most where both ends lie next to a zero of the slope.
        if inputs.len() > 1 {
            let together: Vec<f64> = (1..=inputs.len()).map(|n| root + step * n as f64).collect();
            self.look_at(&together, found);
        }
    }

    /// Moves one input until the node `target` is at `level`. On failure the input is as it was.
    fn seek(&mut self, target: usize, level: f64, inputs: &mut [f64], moved: usize) -> bool {
        let start = inputs[moved];
        let mut miss = |x: f64| {
            inputs[moved] = x;
            self.run(inputs, target, None);
            (x, self.values[target].re - level)
        };
        let (mut last, mut next) = (miss(start), miss(1.1 * start));
        let first = last.1.abs();
        for _ in 0..SECANT_STEPS {
            let x = next.0 - next.1 * (next.0 - last.0) / (next.1 - last.1);
            if !x.is_finite() || x == next.0 || next.1.abs() <= f64::EPSILON * first {
                break;
            }
            (last, next) = (next, miss(x));
        }
        let is_found = next.1.abs() <= 1e-6 * first;
        inputs[moved] = if is_found { next.0 } else { start };
        is_found
    }
}
