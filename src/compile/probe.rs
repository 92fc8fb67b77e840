//! Trial runs of a graph, which find out whether it can lose digits, and which of its parts can be complex.
//!
//! At a point, a reverse sweep gives the effect of each rounding on the outputs, and that of the inputs' own. Digits
//! are lost needlessly where the first is far larger. The points are seeded, on all scales, and also lie next to the
//! zeros of the sums and next to the jumps, which the secant method finds.

use super::graph::{Graph, Value};
use super::interpret::apply;
use super::operation::Operation::{self, *};
use super::operation::Unary::*;
use crate::budget::charge;
use crate::expr::Function;
use crate::numeric::{Complex64, draw};

/// The ratio of the two effects that counts as a loss.
const LOSS: f64 = 3e4;
/// How near to a zero, a jump or 0 a point lies.
const NEAR: f64 = 1e-7;
const SEEDED_POINTS: usize = 96;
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

/// The inputs at the seeded point of this index.
pub(super) fn point(index: usize, count: usize) -> Vec<f64> {
    let mut point: Vec<f64> = Vec::with_capacity(count);
    for k in 0..count {
        let random = |turn: usize| draw(index as u64, 3 * k + turn);
        let ordinary = 0.3 + 2.0 * random(0);
        let size = match if index < ORDINARY_POINTS { 0 } else { (random(1) * 10.0) as u32 } {
            3 | 4 => ordinary * NEAR,
            5 => ordinary / NEAR,
            6 => ordinary * 20.0,
            7 => ordinary * 500.0,
            8 => 1.0 + (ordinary - 1.3) * NEAR,
            9 if k > 0 => point[k - 1].abs() * (1.0 + ordinary * NEAR),
            _ => ordinary,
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

    /// Whether the outputs have values at most of the ordinary points at which those of `plain` have.
    pub(super) fn is_mostly_finite(&mut self, plain: &[Value]) -> bool {
        let mut balance = 0;
        for index in 0..ORDINARY_POINTS {
            let inputs = point(index, self.graph.inputs);
            self.run(&inputs, usize::MAX, None);
            let all_finite = |values: &[Value]| values.iter().all(|&value| self.read(value, &inputs).is_finite());
            balance += i32::from(all_finite(plain)) * if all_finite(self.outputs) { 1 } else { -1 };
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
    fn weights(&self, inputs: &[f64]) -> Vec<(Value, Complex64)> {
        let weight = |(k, &output): (usize, &Value)| {
            let size = self.read(output, inputs).norm();
            let scale = if self.outputs.len() == 1 { 1.0 } else { size.max(1e-30).recip() };
            size.is_finite().then(|| (output, Complex64::from(scale * (1.0 + draw(0, k)))))
        };
        self.outputs.iter().enumerate().filter_map(weight).collect()
    }

    fn look_at(&mut self, inputs: &[f64], found: &mut Findings) {
        self.run(inputs, usize::MAX, None);
        let is_real = |z: Complex64| z.im.abs() <= 1e-9 * z.re.abs() && z.re != 0.0;
        let mut weights = self.weights(inputs);
        weights.retain(|(output, _)| self.read(*output, inputs).im == 0.0 || is_real(self.read(*output, inputs)));
        let (mut slopes, mut of_inputs) =
            (vec![Complex64::ZERO; self.values.len()], vec![Complex64::ZERO; inputs.len()]);
        let (mut roundings, mut inherent) = (0.0, 0.0);
        let mut add = |slopes: &mut [Complex64], value: Value, slope: Complex64| match value {
            Value::Input(k) => of_inputs[k as usize] += slope,
            Value::Result(k) => slopes[k as usize] += slope,
            Value::Constant(_) => {}
        };
        for (output, weight) in weights {
            inherent += (weight * self.read(output, inputs)).norm();
            add(&mut slopes, output, weight);
        }
        for &k in self.order.iter().rev() {
            let (operation, slope) = (&self.graph.nodes[k], slopes[k]);
            if slope == Complex64::ZERO || !slope.is_finite() {
                continue;
            }
            found.is_complex[k] |= self.values[k].im != 0.0 && self.values[k].is_finite();
            // Whole numbers are not rounded.
            let is_whole = self.values[k].re.fract() == 0.0 && matches!(operation, Unary(Floor | Sign, _));
            roundings += if is_whole { 0.0 } else { (slope * self.values[k]).norm() };
            for (position, &operand) in operation.operands().iter().enumerate() {
                add(&mut slopes, operand, slope * partial(operation, position, |value| self.read(value, inputs)));
            }
        }
        inherent += of_inputs.iter().zip(inputs).map(|(slope, x)| (slope * x).norm()).sum::<f64>();
        self.operations_left = self.operations_left.saturating_sub(3 * self.order.len());
        found.may_lose_digits |= roundings.is_finite() && roundings > LOSS * inherent && roundings > 1e-200;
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

/// The derivative of an operation by its operand at `position`.
fn partial(operation: &Operation<Value>, position: usize, read: impl Fn(Value) -> Complex64) -> Complex64 {
    let mut index = 0..;
    let own = operation.map(|_| Value::Input(index.next().unwrap_or(0)));
    let at = |factor: f64| {
        apply(&own, |value| match value {
            Value::Input(k) if k as usize == position => read(operation.operands()[position]) * factor,
            Value::Input(k) => read(operation.operands()[k as usize]),
            _ => Complex64::ZERO,
        })
    };
    match (operation, position) {
        (Add(_), _) | (Subtract(_), 0) => Complex64::ONE,
        (Subtract(_) | Negate(_), _) => -Complex64::ONE,
        (Multiply(operands), _) => read(operands[1 - position]),
        (Unary(Floor | Sign, _), _) | (Select(_), 0) => Complex64::ZERO,
        (Select([test, ..]), _) => f64::from((read(*test).re > 0.0) == (position == 1)).into(),
        _ => {
            const STEP: f64 = 1e-9;
            let slope = (at(1.0 + STEP) - at(1.0)).fdiv(read(operation.operands()[position]) * STEP);
            if slope.is_finite() { slope } else { Complex64::ZERO }
        }
    }
}
