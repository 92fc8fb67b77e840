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
        let (mut instructions, mut free, mut registers) = (Vec::new(), Vec::new(), 0);
        let mut stores: Vec<Vec<u32>> = vec![Vec::new(); nodes.len()];
        for (output, &value) in (0..).zip(outputs) {
            match value.node() {
                Some(k) => stores[k].push(output),
                None => instructions.push(Instruction::Store { output, value }),
            }
        }
        let mut assigned = vec![0; nodes.len()];
        for k in schedule(&nodes, outputs) {
            let register = free.pop().unwrap_or(registers);
            (assigned[k], registers) = (register, registers.max(register + 1));
            let operation = nodes[k].map(|value| value.node().map_or(*value, |k| Value::Result(assigned[k])));
            instructions.push(Instruction::Compute { register, operation });
            let value = Value::Result(register);
            instructions.extend(stores[k].iter().map(|&output| Instruction::Store { output, value }));
            for used in nodes[k].operands().iter().filter_map(Value::node).chain(stores[k].iter().map(|_| k)) {
                uses[used] -= 1;
                free.extend((uses[used] == 0).then_some(assigned[used]));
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

    /// For a sine or cosine, the later instruction that takes the other of the same value. One call gives both.
    pub(super) fn sine_cosine_pairs(&self) -> WordMap<usize, usize> {
        let (mut first, mut pairs) = (WordMap::default(), WordMap::default());
        for (k, instruction) in self.instructions.iter().enumerate() {
            let Instruction::Compute { register, operation } = instruction else { continue };
            if let Operation::Unary(Unary::Sin | Unary::Cos, [argument]) = operation {
                pairs.extend(first.insert(*argument, k).map(|earlier| (earlier, k)));
            }
            first.remove(&Value::Result(*register));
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
        depths.push(operation.operands().iter().filter_map(Value::node).map(|k| depths[k] + 1).max().unwrap_or(0));
    }
    let (mut order, mut is_done) = (Vec::new(), vec![false; nodes.len()]);
    let mut waiting: Vec<usize> = outputs.iter().rev().filter_map(Value::node).collect();
    while let Some(&k) = waiting.last() {
        charge(2);
        let open = nodes[k].operands().iter().rev().filter_map(Value::node).filter(|&operand| !is_done[operand]);
        if let Some(deepest) = open.max_by_key(|&operand| depths[operand]) {
            waiting.push(deepest);
        } else {
            waiting.pop();
            order.extend((!std::mem::replace(&mut is_done[k], true)).then_some(k));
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
