//! A tape as stages over a block of points: chains of arithmetic through an accumulator, and calls of functions.

use crate::budget::charge;
use crate::compile::graph::Value;
use crate::compile::operation::{Operation, Unary};
use crate::compile::tape::{Instruction, Tape};

/// One step of a chain. All but `Keep` and `Output` set the accumulator.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Load(Value),
    Add(Value),
    Subtract(Value),
    SubtractFrom(Value),
    Multiply(Value),
    Divide(Value),
    DivideInto(Value),
    /// Adds a product, of which only the second factor may be a constant.
    AddProduct(Value, Value),
    Square,
    Negate,
    Sqrt,
    /// Copies the accumulator to a register.
    Keep(u32),
    Output(u32),
}

pub(super) enum Stage {
    Chain(Vec<Step>),
    /// The register is none of the operands.
    Call {
        register: u32,
        operation: Operation<Value>,
    },
    /// One of them goes to the spare register, until its own instruction takes it from there.
    SineAndCosine {
        angle: Value,
        registers: [u32; 2],
    },
}

pub(in crate::compile) struct Plan {
    pub(super) stages: Vec<Stage>,
    /// Those of the tape, and the spare one if it is used.
    pub(super) registers: usize,
}

impl Plan {
    pub(in crate::compile) fn new(tape: &Tape) -> Plan {
        charge(tape.instructions.len() as u64);
        let (partners, spare) = (tape.sine_cosine_pairs(), tape.registers as u32);
        let (mut writer, mut awaited, mut registers) = (Writer::default(), None, tape.registers);
        for (k, instruction) in tape.instructions.iter().enumerate() {
            match *instruction {
                Instruction::Store { output, value } => {
                    writer.load(value);
                    writer.steps.push(Step::Output(output));
                }
                Instruction::Compute { register, .. } if awaited == Some(k) => {
                    writer.load(Value::Result(spare));
                    writer.keep(register);
                    awaited = None;
                }
                Instruction::Compute {
                    register,
                    operation: Operation::Unary(function @ (Unary::Sin | Unary::Cos), [angle]),
                } if awaited.is_none() && partners.contains_key(&k) => {
                    let pair = if function == Unary::Sin { [register, spare] } else { [spare, register] };
                    writer.call(Stage::SineAndCosine { angle, registers: pair });
                    (awaited, registers) = (Some(partners[&k]), tape.registers + 1);
                }
                Instruction::Compute { register, ref operation } if writer.compute(operation) => writer.keep(register),
                Instruction::Compute { register, ref operation } => {
                    writer.call(Stage::Call { register, operation: operation.clone() })
                }
            }
        }
        writer.end_chain();
        drop_unread_copies(&mut writer.stages, registers);
        Plan { stages: writer.stages, registers }
    }
}

#[derive(Default)]
struct Writer {
    stages: Vec<Stage>,
    steps: Vec<Step>,
    /// What the accumulator holds.
    held: Option<Value>,
}

impl Writer {
    fn end_chain(&mut self) {
        if !self.steps.is_empty() {
            self.stages.push(Stage::Chain(std::mem::take(&mut self.steps)));
        }
        self.held = None;
    }

    fn call(&mut self, stage: Stage) {
        self.end_chain();
        self.stages.push(stage);
    }

    fn load(&mut self, value: Value) {
        if self.held.replace(value) != Some(value) {
            self.steps.push(Step::Load(value));
        }
    }

    fn keep(&mut self, register: u32) {
        self.steps.push(Step::Keep(register));
        self.held = Some(Value::Result(register));
    }

    fn unary(&mut self, a: Value, step: Step) {
        self.load(a);
        self.steps.push(step);
    }

    /// `reversed` serves if the accumulator holds the second operand.
    fn binary(&mut self, [a, b]: [Value; 2], direct: fn(Value) -> Step, reversed: fn(Value) -> Step) {
        if self.held == Some(b) { self.steps.push(reversed(a)) } else { self.unary(a, direct(b)) }
    }

    fn multiply(&mut self, [a, b]: [Value; 2]) {
        if a == b { self.unary(a, Step::Square) } else { self.binary([a, b], Step::Multiply, Step::Multiply) }
    }

    /// Leaves the result in the accumulator. False if the operation is not arithmetic.
    fn compute(&mut self, operation: &Operation<Value>) -> bool {
        let is_constant = |value: Value| matches!(value, Value::Constant(_));
        match *operation {
            Operation::Add(operands) => self.binary(operands, Step::Add, Step::Add),
            Operation::Subtract(operands) => self.binary(operands, Step::Subtract, Step::SubtractFrom),
            Operation::Multiply(operands) => self.multiply(operands),
            Operation::Divide(operands) => self.binary(operands, Step::Divide, Step::DivideInto),
            Operation::MultiplyAdd([a, b, c]) if self.held == Some(c) && !(is_constant(a) && is_constant(b)) => {
                self.steps.push(if is_constant(a) { Step::AddProduct(b, a) } else { Step::AddProduct(a, b) })
            }
            Operation::MultiplyAdd([a, b, c]) => {
                self.multiply([a, b]);
                self.steps.push(Step::Add(c));
            }
            Operation::Negate([a]) => self.unary(a, Step::Negate),
            Operation::Unary(Unary::Sqrt, [a]) => self.unary(a, Step::Sqrt),
            _ => return false,
        }
        true
    }
}

/// Most results are only used from the accumulator, and need not go to memory.
fn drop_unread_copies(stages: &mut [Stage], registers: usize) {
    let mut is_read = vec![false; registers];
    let mark =
        |is_read: &mut [bool], values: &[Value]| values.iter().filter_map(Value::node).for_each(|k| is_read[k] = true);
    for stage in stages.iter_mut().rev() {
        match stage {
            Stage::Call { register, operation } => {
                is_read[*register as usize] = false;
                mark(&mut is_read, operation.operands());
            }
            Stage::SineAndCosine { angle, registers } => {
                registers.iter().for_each(|&register| is_read[register as usize] = false);
                mark(&mut is_read, &[*angle]);
            }
            Stage::Chain(steps) => {
                steps.reverse();
                steps.retain(|step| {
                    use Step::*;
                    match *step {
                        Keep(register) => return std::mem::take(&mut is_read[register as usize]),
                        Load(a) | Add(a) | Subtract(a) | SubtractFrom(a) | Multiply(a) | Divide(a) | DivideInto(a) => {
                            mark(&mut is_read, &[a])
                        }
                        AddProduct(a, b) => mark(&mut is_read, &[a, b]),
                        Square | Negate | Sqrt | Output(_) => {}
                    }
                    true
                });
                steps.reverse();
            }
        }
    }
}
