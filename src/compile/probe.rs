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
/// The steps of a sweep between two looks at the budget.
const STRIDE: usize = 256;

pub(super) struct Probe<'a> {
    graph: &'a Graph,
    outputs: &'a [Value],
    steps: Vec<Step>,
    /// Of the nodes, then the inputs, then the constants.
    values: Vec<Complex64>,
    operations_left: usize,
}

/// A node that the outputs need. Most are plain arithmetic, and have the places of their operands at hand.
#[derive(Clone, Copy)]
struct Step {
    node: usize,
    kind: Arithmetic,
    operands: [u32; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Arithmetic {
    Sum,
    Difference,
    Product,
    Other,
}

/// The place of a value among those of a [`Probe`].
fn place(graph: &Graph, value: Value) -> usize {
    match value {
        Value::Result(k) => k as usize,
        Value::Input(k) => graph.nodes.len() + k as usize,
        Value::Constant(k) => graph.nodes.len() + graph.inputs + k as usize,
    }
}

/// What the runs have shown.
struct Findings {
    may_lose_digits: bool,
    is_complex: Vec<bool>,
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
        let step = |node: usize| {
            let (kind, operands) = match graph.nodes[node] {
                Add(operands) => (Arithmetic::Sum, operands),
                Subtract(operands) => (Arithmetic::Difference, operands),
                Multiply(operands) => (Arithmetic::Product, operands),
                _ => (Arithmetic::Other, [Value::Result(0); 2]),
            };
            Step { node, kind, operands: operands.map(|value| place(graph, value) as u32) }
        };
        let mut values = vec![Complex64::ZERO; graph.nodes.len() + graph.inputs];
        values.extend_from_slice(&graph.constants);
        let steps = graph.needed_by(outputs).into_iter().map(step).collect();
        Probe { graph, outputs, steps, values, operations_left: MAX_OPERATIONS }
    }

    pub(super) fn may_lose_digits(self) -> bool {
        self.findings(|found| found.may_lose_digits).may_lose_digits
    }

    /// For each node, whether it was complex where an output was real.
    pub(super) fn complex_nodes(self) -> Vec<bool> {
        self.findings(|_| false).is_complex
    }

    fn findings(mut self, is_enough: fn(&Findings) -> bool) -> Findings {
        let mut found = Findings { may_lose_digits: false, is_complex: vec![false; self.graph.nodes.len()] };
        let order: Vec<usize> = self.steps.iter().map(|step| step.node).collect();
        // Beside such a call a guard costs nothing, and a trial run much.
        let is_slow = |&k: &usize| matches!(self.graph.nodes[k], Special(function, _) if function != Function::Erfi);
        if order.iter().any(is_slow) {
            return Findings { may_lose_digits: true, ..found };
        }
        // The host's functions are called only when it asks.
        if order.iter().any(|&k| matches!(self.graph.nodes[k], Declared(..) | Root(..))) {
            return found;
        }
        for index in 0..SEEDED_POINTS {
            if !is_enough(&found) && (index < ORDINARY_POINTS || self.operations_left > MAX_OPERATIONS / 2) {
                self.look_at(&point(index, self.graph.inputs), &mut found);
            }
        }
        let starts = [0, 1].map(|start| point(start, self.graph.inputs));
        for (start, &k) in [0, 1].into_iter().flat_map(|start| order.iter().map(move |k| (start, k))) {
            if self.operations_left == 0 || is_enough(&found) {
                break;
            }
            self.look_beside(k, &starts[start], &mut found);
        }
        found
    }

    /// Whether at most ordinary points the outputs, which are `plain` with a guard, have values or a reason to lack them.
    pub(super) fn is_mostly_finite(&mut self, plain: &[Value]) -> bool {
        let mut balance = 0;
        for index in 0..ORDINARY_POINTS {
            let inputs = point(index, self.graph.inputs);
            self.run(&inputs, usize::MAX, None);
            let is_finite = |value: Value| self.read(value).is_finite();
            if plain.iter().all(|&value| is_finite(value)) {
                let alarms = plain.iter().zip(self.outputs).filter(|(_, guarded)| !is_finite(**guarded));
                let weights = self.weights(&alarms.map(|(plain, _)| *plain).collect::<Vec<_>>());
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
        self.read(self.outputs[0])
    }

    /// From the last run.
    fn read(&self, value: Value) -> Complex64 {
        self.values[place(self.graph, value)]
    }

    /// Computes the nodes up to `last`. One of them may be forced to a value.
    fn run(&mut self, inputs: &[f64], last: usize, forced: Option<(usize, Complex64)>) {
        let (graph, values) = (self.graph, &mut self.values[..]);
        let count = self.steps.partition_point(|step| step.node <= last);
        self.operations_left = self.operations_left.saturating_sub(count + inputs.len());
        values[graph.nodes.len()..].iter_mut().zip(inputs).for_each(|(slot, x)| *slot = x.into());
        let (forced, forced_value) = forced.unwrap_or((usize::MAX, Complex64::ZERO));
        for steps in self.steps[..count].chunks(STRIDE) {
            charge(1 + steps.len() as u64 / 4);
            for &Step { node, kind, operands: [a, b] } in steps {
                let (a, b) = (values[a as usize], values[b as usize]);
                values[node] = match kind {
                    _ if node == forced => forced_value,
                    Arithmetic::Sum => a + b,
                    Arithmetic::Difference => a - b,
                    Arithmetic::Product => a * b,
                    Arithmetic::Other => apply(&graph.nodes[node], |operand| values[place(graph, operand)]),
                };
            }
        }
    }

    /// A weighted sum of the outputs, in which each counts alike.
    fn weights(&self, outputs: &[Value]) -> Vec<(Value, Complex64)> {
        let weight = |(k, &output): (usize, &Value)| {
            let size = self.read(output).norm();
            let scale = if outputs.len() == 1 { 1.0 } else { size.max(1e-30).recip() };
            size.is_finite().then(|| (output, Complex64::from(scale * (1.0 + draw(0, k)))))
        };
        outputs.iter().enumerate().filter_map(weight).collect()
    }

    fn look_at(&mut self, inputs: &[f64], found: &mut Findings) {
        self.run(inputs, usize::MAX, None);
        let is_real = |z: Complex64| z.im == 0.0 || z.im.abs() <= 1e-9 * z.re.abs();
        let (real, complex): (Vec<_>, Vec<_>) =
            self.weights(self.outputs).into_iter().partition(|(output, _)| is_real(self.read(*output)));
        // The range in which a formula is real may be too narrow to be met, but it cancels alike outside.
        let effects = if real.is_empty() {
            self.effects(&complex, inputs, &mut |_| {})
        } else {
            self.effects(&real, inputs, &mut |k| found.is_complex[k] = true)
        };
        self.operations_left = self.operations_left.saturating_sub(3 * self.steps.len());
        let Effects { size, of_inputs, of_roundings } = effects;
        found.may_lose_digits |= of_roundings.is_finite() && of_roundings > (LOSS * (size + of_inputs)).max(1e-200);
    }

    /// Sweeps back from a weighted sum of the last run's values. `on_complex` gets each complex node that counts.
    fn effects(&self, weights: &[(Value, Complex64)], inputs: &[f64], on_complex: &mut dyn FnMut(usize)) -> Effects {
        let mut slopes = vec![Complex64::ZERO; self.values.len()];
        let (mut of_roundings, mut size) = (0.0, 0.0);
        for &(output, weight) in weights {
            size += (weight * self.read(output)).l1_norm();
            slopes[place(self.graph, output)] += weight;
        }
        for steps in self.steps.rchunks(STRIDE) {
            charge(steps.len() as u64);
            for &Step { node, kind, operands } in steps.iter().rev() {
                let (slope, value, [a, b]) = (slopes[node], self.values[node], operands.map(|k| k as usize));
                if slope == Complex64::ZERO || !slope.is_finite() {
                    continue;
                }
                if value.im != 0.0 && value.is_finite() {
                    on_complex(node);
                }
                let times = |factor: Complex64| if factor.is_finite() { slope * factor } else { Complex64::ZERO };
                let (to_first, to_second) = match kind {
                    Arithmetic::Sum => (slope, slope),
                    Arithmetic::Difference => (slope, -slope),
                    Arithmetic::Product => (times(self.values[b]), times(self.values[a])),
                    Arithmetic::Other => {
                        of_roundings += self.sweep_through(node, &mut slopes);
                        continue;
                    }
                };
                slopes[a] += to_first;
                slopes[b] += to_second;
                of_roundings += (slope * value).l1_norm();
            }
        }
        let by_inputs = slopes[self.graph.nodes.len()..].iter().zip(inputs);
        let of_inputs = by_inputs.map(|(slope, x)| (slope * x).l1_norm()).sum();
        Effects { size, of_inputs, of_roundings }
    }

    /// Hands the slope of any node on to its operands, and gives the effect of its own rounding.
    fn sweep_through(&self, node: usize, slopes: &mut [Complex64]) -> f64 {
        let (operation, slope, value) = (&self.graph.nodes[node], slopes[node], self.values[node]);
        for (position, &operand) in operation.operands().iter().enumerate() {
            if !matches!(operand, Value::Constant(_)) {
                slopes[place(self.graph, operand)] += slope * partial(operation, position, value, |v| self.read(v));
            }
        }
        // Whole numbers are not rounded.
        let is_whole = matches!(operation, Unary(Floor | Sign, _)) && value.re.fract() == 0.0;
        if is_whole { 0.0 } else { (slope * value).l1_norm() }
    }

    /// Looks next to a zero of the node `k`, or next to its jump.
    fn look_beside(&mut self, k: usize, start: &[f64], found: &mut Findings) {
        let (target, is_jump) = match self.graph.nodes[k] {
            Add(_) | Subtract(_) | Unary(Sin | Cos | Ln, _) => (k, false),
            Unary(Floor | Sign, [Value::Result(argument)]) => (argument as usize, true),
            _ => return,
        };
        let mut inputs = start.to_vec();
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
            *side = (self.values[k], self.outputs.iter().map(|&output| self.read(output)).sum());
        }
        // If the outputs are continuous only because another part jumps too, rounding may part the two jumps.
        if is_jump {
            self.run(&inputs, usize::MAX, Some((k, sides[0].0)));
            let mixed: Complex64 = self.outputs.iter().map(|&output| self.read(output)).sum();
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
