//! A graph as a list of instructions on few registers.

use super::graph::{Graph, Value};
use super::operation::{Operation, Unary};
use super::rescue::Rescue;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::WordMap;
use crate::numeric::Complex64;

/// The most inputs, and the most live values that a call keeps on the stack.
pub(super) const MAX_REGISTERS: usize = 4096;

/// With no more live values than this, a single call takes a few KiB of stack in every back end.
pub(super) const FEW_REGISTERS: usize = 256;

#[derive(Clone)]
pub(super) enum Instruction {
    /// The register is none of the operands.
    Compute {
        register: u32,
        operation: Operation<Value>,
    },
    Store {
        output: u32,
        value: Value,
    },
}

impl Instruction {
    pub(super) fn operands(&self) -> &[Value] {
        match self {
            Instruction::Compute { operation, .. } => operation.operands(),
            Instruction::Store { value, .. } => std::slice::from_ref(value),
        }
    }
}

pub(super) struct Tape {
    pub inputs: usize,
    pub outputs: usize,
    pub registers: usize,
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Complex64>,
    /// The same, with NaN for those that are not real.
    pub real_constants: Vec<f64>,
    /// What mends the outputs that are not finite, unless care is off.
    pub rescue: Option<Box<Rescue>>,
}

impl Tape {
    pub(super) fn new(graph: &Graph, outputs: &[Value]) -> Result<Tape> {
        let (nodes, mut uses) = fused(graph, outputs);
        let order = schedule(&nodes, outputs);
        let (mut instructions, mut free, mut registers) =
            (Vec::with_capacity(order.len() + outputs.len()), Vec::new(), 0);
        let (mut stores, mut is_stored) = (WordMap::<usize, Vec<u32>>::default(), vec![false; nodes.len()]);
        for (output, &value) in (0..).zip(outputs) {
            match value.node() {
                Some(k) => {
                    is_stored[k] = true;
                    stores.entry(k).or_default().push(output);
                }
                None => instructions.push(Instruction::Store { output, value }),
            }
        }
        let mut assigned = vec![0; nodes.len()];
        for k in order {
            let register = free.pop().unwrap_or(registers);
            (assigned[k], registers) = (register, registers.max(register + 1));
            let operation = nodes[k].map(|value| value.node().map_or(*value, |k| Value::Result(assigned[k])));
            instructions.push(Instruction::Compute { register, operation });
            let mut release = |used: usize| {
                uses[used] -= 1;
                if uses[used] == 0 {
                    free.push(assigned[used]);
                }
            };
            nodes[k].operands().iter().filter_map(Value::node).for_each(&mut release);
            for &output in if is_stored[k] { &stores[&k][..] } else { &[] } {
                instructions.push(Instruction::Store { output, value: Value::Result(register) });
                release(k);
            }
        }
        if graph.inputs > MAX_REGISTERS {
            return Err(Error::TooLarge("a compiled formula has over 4096 inputs: compile it in parts"));
        }
        Ok(Tape {
            inputs: graph.inputs,
            outputs: outputs.len(),
            registers: registers as usize,
            instructions,
            constants: graph.constants.clone(),
            real_constants: graph.constants.iter().map(|c| if c.im == 0.0 { c.re } else { f64::NAN }).collect(),
            rescue: None,
        })
    }

    /// A copy.
    pub(super) fn without_rescue(&self) -> Tape {
        let (instructions, constants) = (self.instructions.clone(), self.constants.clone());
        Tape { instructions, constants, real_constants: self.real_constants.clone(), rescue: None, ..*self }
    }

    /// For a sine or cosine, the later instruction that takes the other of the same value. One call gives both.
    pub(super) fn sine_cosine_pairs(&self) -> WordMap<usize, usize> {
        let (mut first, mut pairs) = (WordMap::default(), WordMap::default());
        let mut is_angle = vec![false; self.registers];
        for (k, instruction) in self.instructions.iter().enumerate() {
            let Instruction::Compute { register, operation } = instruction else { continue };
            if let Operation::Unary(Unary::Sin | Unary::Cos, [argument]) = operation {
                argument.node().into_iter().for_each(|register| is_angle[register] = true);
                pairs.extend(first.insert(*argument, k).map(|earlier| (earlier, k)));
            }
            if std::mem::take(&mut is_angle[*register as usize]) {
                first.remove(&Value::Result(*register));
            }
        }
        pairs
    }

    pub(super) fn operations(&self) -> impl Iterator<Item = &Operation<Value>> {
        self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::Compute { operation, .. } => Some(operation),
            Instruction::Store { .. } => None,
        })
    }
}

/// The nodes that the outputs need, each after its operands. Taking the deepest operand first keeps few values alive.
fn schedule(nodes: &[Operation<Value>], outputs: &[Value]) -> Vec<usize> {
    let mut depths: Vec<u32> = Vec::with_capacity(nodes.len());
    for operation in nodes {
        depths.push(operation.operands().iter().filter_map(Value::node).fold(0, |most, k| depths[k].max(most)) + 1);
    }
    // Only a node that is done has the depth 0.
    let mut order = Vec::with_capacity(nodes.len());
    let mut waiting: Vec<usize> = outputs.iter().rev().filter_map(Value::node).collect();
    while let Some(&k) = waiting.last() {
        let (mut deepest, mut depth) = (k, 0);
        for operand in nodes[k].operands().iter().filter_map(Value::node) {
            if depths[operand] > depth {
                (deepest, depth) = (operand, depths[operand]);
            }
        }
        if depth > 0 {
            waiting.push(deepest);
            continue;
        }
        waiting.pop();
        if std::mem::take(&mut depths[k]) > 0 {
            charge(4);
            order.push(k);
        }
    }
    order
}

/// The nodes with each product that only a sum uses moved into it, and how often each node is then used.
fn fused(graph: &Graph, outputs: &[Value]) -> (Vec<Operation<Value>>, Vec<u32>) {
    let mut nodes = graph.nodes.clone();
    let mut uses = vec![0; nodes.len()];
    outputs.iter().filter_map(Value::node).for_each(|k| uses[k] += 1);
    for k in (0..nodes.len()).rev() {
        if uses[k] > 0 {
            nodes[k].operands().iter().filter_map(Value::node).for_each(|operand| uses[operand] += 1);
        }
    }
    for k in 0..nodes.len() {
        let (Operation::Add([a, b]), true) = (&nodes[k], uses[k] > 0) else { continue };
        let fusion = [(a, b), (b, a)].into_iter().find_map(|(product, &other)| {
            let product = product.node().filter(|&product| uses[product] == 1)?;
            let Operation::Multiply([left, right]) = nodes[product] else { return None };
            Some((product, Operation::MultiplyAdd([left, right, other])))
        });
        if let Some((product, operation)) = fusion {
            (uses[product], nodes[k]) = (0, operation);
        }
    }
    (nodes, uses)
}
