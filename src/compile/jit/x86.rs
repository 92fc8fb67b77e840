//! x86-64 code for long tapes, written in one pass: SSE2, which every such processor has, in the calling
//! convention of System V or of Windows.
//!
//! Cranelift takes a hundred times as long for an instruction, and cannot be interrupted. Here each result stays in a
//! register until that is taken in turn. One that is read later than that, or beyond a call of a function, also goes to
//! its slot in a frame, so a call has nothing to save.

use super::super::graph::Value;
use super::super::interpret::{atan2, hypot};
use super::super::operation::{MAX_OPERANDS, Operation, Unary};
use super::super::tape::{Instruction, MAX_REGISTERS, Tape};
use super::{declared, power, repair, sine_and_cosine, special};
use crate::budget::charge;
use crate::expr::WordMap;

/// The general registers that hold the arguments of a call, and those that hold addresses throughout.
const RAX: u8 = 0;
const RCX: u8 = 1;
const RDX: u8 = 2;
const RSP: u8 = 4;
const RSI: u8 = 6;
const RDI: u8 = 7;
const R8: u8 = 8;
const R9: u8 = 9;
const FRAME: u8 = 3;
const INPUTS: u8 = 5;
const COMPILED: u8 = 13;
const CONSTANTS: u8 = 14;
const OUTPUTS: u8 = 15;
const SAVED: [u8; 5] = [FRAME, INPUTS, COMPILED, CONSTANTS, OUTPUTS];

const ARGUMENTS: [u8; 4] = if cfg!(windows) { [RCX, RDX, R8, R9] } else { [RDI, RSI, RDX, RCX] };
/// For an address that follows a double. Windows counts the two kinds of argument together.
const AFTER_DOUBLE: u8 = ARGUMENTS[cfg!(windows) as usize];
/// The xmm registers from this one on must be given back as they were.
const FIRST_SAVED_XMM: u8 = if cfg!(windows) { 6 } else { 16 };
/// The bytes at the top of the stack that a called function may overwrite.
const SHADOW: usize = if cfg!(windows) { 32 } else { 0 };
/// The bytes between the stack pointer and the frame: those, and the saved xmm registers.
const BELOW_FRAME: usize = SHADOW + 16 * (16 - FIRST_SAVED_XMM as usize);

/// The prefix, and the opcode after 0F.
type Opcode = [u8; 2];
const LOAD: Opcode = [0xf2, 0x10];
const STORE: Opcode = [0xf2, 0x11];
const LOAD_WHOLE: Opcode = [0x66, 0x10];
const STORE_WHOLE: Opcode = [0x66, 0x11];
const COPY: Opcode = [0x66, 0x28];
const SQRT: Opcode = [0xf2, 0x51];
const ADD: Opcode = [0xf2, 0x58];
const MULTIPLY: Opcode = [0xf2, 0x59];
const SUBTRACT: Opcode = [0xf2, 0x5c];
const DIVIDE: Opcode = [0xf2, 0x5e];
const COMPARE: Opcode = [0x66, 0x2e];
const AND: Opcode = [0x66, 0x54];
const XOR: Opcode = [0x66, 0x57];
const IF_ABOVE: u8 = 0x77;
const IF_NAN: u8 = 0x7a;
const UNLESS_NAN: u8 = 0x7b;
/// `pcmpeqd xmm1, xmm1`, then `psllq xmm1, 63` or `psrlq xmm1, 1`.
const SIGN_BIT_TO_XMM1: [u8; 9] = [0x66, 0x0f, 0x76, 0xc9, 0x66, 0x0f, 0x73, 0xf1, 63];
const OTHER_BITS_TO_XMM1: [u8; 9] = [0x66, 0x0f, 0x76, 0xc9, 0x66, 0x0f, 0x73, 0xd1, 1];
const PAGE: usize = 4096;
/// The xmm registers that take results in turn.
const TURNS: u8 = 14;

/// The slots of the frame that follow the tape's registers: the sum of the outputs, the first output, the operands of a
/// special function, and the sines and cosines that came with their partners.
const TOTAL: usize = 0;
const FIRST: usize = 1;
const OPERANDS: usize = 2;
const PARTNERS: usize = OPERANDS + MAX_OPERANDS;

#[derive(Clone, Copy)]
enum Place {
    Xmm(u8),
    /// The double of this index, from the address in a general register.
    Memory(u8, usize),
}
use Place::{Memory, Xmm};

/// The doubles of the frame. For a tape of more than [`MAX_REGISTERS`] the caller passes it, as a fourth argument.
pub(super) fn frame_length(tape: &Tape) -> usize {
    (2 * tape.registers + PARTNERS).next_multiple_of(2)
}

pub(super) fn assemble(tape: &Tape) -> Vec<u8> {
    let code = Vec::with_capacity(24 * tape.instructions.len());
    let mut assembler = Assembler { tape, code, held: [None; 16], holders: vec![0; tape.registers], turn: 0 };
    let own_frame = if tape.registers > MAX_REGISTERS { 0 } else { 8 * frame_length(tape) };
    assembler.enter(own_frame);
    assembler.body();
    assembler.leave(own_frame);
    assembler.code
}

/// For each instruction, whether its result is read after its xmm register may have been taken or a function called.
fn outlasts_its_register(tape: &Tape) -> Vec<bool> {
    use Operation::{Add, Divide, Multiply, MultiplyAdd, Negate, Select, Subtract};
    let (mut outlasts, mut last_reads) = (vec![false; tape.instructions.len()], vec![0; tape.registers]);
    let mut next_call = usize::MAX;
    for (k, instruction) in tape.instructions.iter().enumerate().rev() {
        if let Instruction::Compute { register, operation } = instruction {
            outlasts[k] = std::mem::take(&mut last_reads[*register as usize]) >= next_call.min(k + usize::from(TURNS));
            match operation {
                Add(_) | Subtract(_) | Multiply(_) | Divide(_) | MultiplyAdd(_) | Negate(_) | Select(_) => {}
                Operation::Unary(Unary::Sqrt | Unary::Abs, _) => {}
                _ => next_call = k,
            }
        }
        for register in instruction.operands().iter().filter_map(Value::node) {
            last_reads[register] = last_reads[register].max(k);
        }
    }
    outlasts
}

struct Assembler<'a> {
    tape: &'a Tape,
    code: Vec<u8>,
    /// The register of the tape that each xmm register has a copy of. The first two are for passing values.
    held: [Option<u32>; 16],
    /// The xmm register that each of the tape was last computed in.
    holders: Vec<u8>,
    turn: u8,
}

impl Assembler<'_> {
    fn enter(&mut self, frame: usize) {
        SAVED.iter().for_each(|&saved| self.code.extend([0x40 | saved >> 3, 0x50 | saved & 7]));
        // Each page is touched in turn, by `push rax`, so the frame cannot step over a guard page.
        let depth = frame + BELOW_FRAME;
        for _ in 0..depth / PAGE {
            self.advance(RSP, 8 - PAGE as i32);
            self.code.push(0x50);
        }
        self.advance(RSP, -((depth % PAGE) as i32));
        self.move_saved_xmm(STORE_WHOLE);
        for (to, from) in [COMPILED, INPUTS, OUTPUTS, FRAME].into_iter().zip(ARGUMENTS) {
            self.copy_address(to, from);
        }
        if frame > 0 {
            self.copy_address(FRAME, RSP);
            self.advance(FRAME, BELOW_FRAME as i32);
        }
        self.set(CONSTANTS, self.tape.real_constants.as_ptr() as u64);
        self.emit(XOR, 0, Xmm(0));
        self.emit(STORE, 0, self.spare(TOTAL));
    }

    fn body(&mut self) {
        let (partners, mut waiting) = (self.tape.sine_cosine_pairs(), WordMap::default());
        let mut vacant: Vec<usize> = (PARTNERS..PARTNERS + self.tape.registers).rev().collect();
        let needs_slot = outlasts_its_register(self.tape);
        for (k, instruction) in self.tape.instructions.iter().enumerate() {
            charge(1);
            let (register, operation) = match instruction {
                Instruction::Compute { register, operation } => (*register, operation),
                Instruction::Store { output, value } => {
                    self.store(*output as usize, *value);
                    continue;
                }
            };
            self.turn = (self.turn + 1) % TURNS;
            let result = 2 + self.turn;
            self.held[usize::from(result)] = None;
            match *operation {
                Operation::Unary(..) if let Some(slot) = waiting.remove(&k) => {
                    self.load(result, self.spare(slot));
                    vacant.push(slot);
                }
                Operation::Unary(function, [x])
                    if let Some(&partner) = partners.get(&k)
                        && let Some(slot) = vacant.pop() =>
                {
                    self.sine_or_cosine(function, x, result, slot);
                    waiting.insert(partner, slot);
                }
                _ => self.compute(operation, result),
            }
            if needs_slot[k] {
                self.emit(STORE, result, Memory(FRAME, register as usize));
            }
            self.holders[register as usize] = result;
            self.held[usize::from(result)] = Some(register);
        }
    }

    fn leave(&mut self, frame: usize) {
        self.load(1, self.spare(TOTAL));
        if self.tape.rescue.is_some() {
            self.emit(SUBTRACT, 1, Xmm(1));
        }
        self.load(0, self.spare(FIRST));
        self.emit(COMPARE, 1, Xmm(1));
        self.skip(UNLESS_NAN, |own| {
            own.copy_address(ARGUMENTS[0], COMPILED);
            own.copy_address(ARGUMENTS[1], INPUTS);
            if own.tape.outputs == 1 {
                own.set(ARGUMENTS[2], 0)
            } else {
                own.copy_address(ARGUMENTS[2], OUTPUTS)
            }
            own.call(repair as *const (), &[], 0);
        });
        self.move_saved_xmm(LOAD_WHOLE);
        self.advance(RSP, (frame + BELOW_FRAME) as i32);
        SAVED.iter().rev().for_each(|&saved| self.code.extend([0x40 | saved >> 3, 0x58 | saved & 7]));
        self.code.push(0xc3);
    }

    fn move_saved_xmm(&mut self, opcode: Opcode) {
        self.copy_address(RAX, RSP);
        for (k, xmm) in (0..16).skip(FIRST_SAVED_XMM.into()).enumerate() {
            self.emit(opcode, xmm, Memory(RAX, SHADOW / 8 + 2 * k));
        }
    }

    fn store(&mut self, output: usize, value: Value) {
        self.load(0, self.place(value));
        if self.tape.outputs > 1 {
            self.emit(STORE, 0, Memory(OUTPUTS, output));
        }
        if output == 0 {
            self.emit(STORE, 0, self.spare(FIRST));
        }
        self.emit(ADD, 0, self.spare(TOTAL));
        self.emit(STORE, 0, self.spare(TOTAL));
    }

    fn compute(&mut self, operation: &Operation<Value>, result: u8) {
        let mut chain = |first: Value, steps: &[(Opcode, Value)]| {
            self.load(result, self.place(first));
            steps.iter().for_each(|&(opcode, operand)| self.emit(opcode, result, self.place(operand)));
        };
        match *operation {
            Operation::Add([a, b]) => chain(a, &[(ADD, b)]),
            Operation::Subtract([a, b]) => chain(a, &[(SUBTRACT, b)]),
            Operation::Multiply([a, b]) => chain(a, &[(MULTIPLY, b)]),
            Operation::Divide([a, b]) => chain(a, &[(DIVIDE, b)]),
            Operation::MultiplyAdd([a, b, c]) => chain(a, &[(MULTIPLY, b), (ADD, c)]),
            Operation::Unary(Unary::Sqrt, [a]) => chain(a, &[(SQRT, a)]),
            Operation::Negate([a]) => self.masked(XOR, SIGN_BIT_TO_XMM1, a, result),
            Operation::Unary(Unary::Abs, [a]) => self.masked(AND, OTHER_BITS_TO_XMM1, a, result),
            Operation::Unary(function, ref a) => self.call(function.real() as *const (), a, result),
            Operation::Power(ref operands) => self.call(power as *const (), operands, result),
            Operation::Atan2(ref operands) => self.call(atan2 as *const (), operands, result),
            Operation::Hypot(ref operands) => self.call(hypot as *const (), operands, result),
            // A NaN in the test goes on, so that the call is repeated in complex arithmetic.
            Operation::Select([test, positive, otherwise]) => {
                chain(test, &[]);
                self.emit(XOR, 0, Xmm(0));
                self.emit(COMPARE, result, Xmm(0));
                self.skip(IF_NAN, |own| {
                    own.load(result, own.place(positive));
                    own.skip(IF_ABOVE, |own| own.load(result, own.place(otherwise)));
                });
            }
            Operation::Special(function, ref operands) => {
                for (k, &operand) in operands.iter().enumerate() {
                    self.load(0, self.place(operand));
                    self.emit(STORE, 0, self.spare(OPERANDS + k));
                }
                self.set(ARGUMENTS[0], function as u64);
                self.point_to(ARGUMENTS[1], OPERANDS);
                self.set(ARGUMENTS[2], operands.len() as u64);
                self.call(special as *const (), &[], result);
            }
            Operation::Declared(ref function, ref a) => {
                self.set(AFTER_DOUBLE, std::sync::Arc::as_ptr(&function.0) as u64);
                self.call(declared as *const (), a, result);
            }
            Operation::Root(..) => unreachable!("only complex arithmetic has it"),
        }
    }

    fn masked(&mut self, opcode: Opcode, mask: [u8; 9], operand: Value, result: u8) {
        self.load(result, self.place(operand));
        self.code.extend(mask);
        self.emit(opcode, result, Xmm(1));
    }

    /// Leaves the other of the two in a spare slot.
    fn sine_or_cosine(&mut self, function: Unary, x: Value, result: u8, slot: usize) {
        self.point_to(AFTER_DOUBLE, slot);
        self.call(sine_and_cosine as *const (), &[x], result);
        if function == Unary::Cos {
            self.load(result, self.spare(slot));
            self.emit(STORE, 0, self.spare(slot));
        }
    }

    fn call(&mut self, function: *const (), arguments: &[Value], result: u8) {
        (0..).zip(arguments).for_each(|(xmm, &argument)| self.load(xmm, self.place(argument)));
        self.set(RAX, function as u64);
        self.code.extend([0xff, 0xd0]);
        self.held = [None; 16];
        self.load(result, Xmm(0));
    }

    fn place(&self, value: Value) -> Place {
        match value {
            Value::Input(k) => Memory(INPUTS, k as usize),
            Value::Constant(k) => Memory(CONSTANTS, k as usize),
            Value::Result(k) => match self.holders[k as usize] {
                xmm if self.held[usize::from(xmm)] == Some(k) => Xmm(xmm),
                _ => Memory(FRAME, k as usize),
            },
        }
    }

    fn spare(&self, slot: usize) -> Place {
        Memory(FRAME, self.tape.registers + slot)
    }

    fn load(&mut self, xmm: u8, from: Place) {
        self.emit(if let Xmm(_) = from { COPY } else { LOAD }, xmm, from);
    }

    fn emit(&mut self, [prefix, opcode]: Opcode, xmm: u8, other: Place) {
        let (Xmm(second) | Memory(second, _)) = other;
        self.code.push(prefix);
        if (xmm | second) >= 8 {
            self.code.push(0x40 | xmm >> 3 << 2 | second >> 3);
        }
        self.code.extend([0x0f, opcode]);
        self.operands(xmm, other);
    }

    /// The ModR/M byte and the displacement. No base register here needs an index byte.
    fn operands(&mut self, register: u8, other: Place) {
        let byte = |mode: u8, second: u8| mode << 6 | (register & 7) << 3 | second & 7;
        match other {
            Xmm(second) => self.code.push(byte(3, second)),
            Memory(base, index @ ..16) => self.code.extend([byte(1, base), 8 * index as u8]),
            Memory(base, index) => {
                self.code.push(byte(2, base));
                self.code.extend((8 * index as u32).to_le_bytes());
            }
        }
    }

    /// Jumps over a few instructions on a condition.
    fn skip(&mut self, condition: u8, body: impl FnOnce(&mut Self)) {
        self.code.extend([condition, 0]);
        let start = self.code.len();
        body(self);
        self.code[start - 1] = (self.code.len() - start) as u8;
    }

    fn set(&mut self, register: u8, value: u64) {
        self.code.extend([0x48 | register >> 3, 0xb8 | register & 7]);
        self.code.extend(value.to_le_bytes());
    }

    fn copy_address(&mut self, to: u8, from: u8) {
        self.code.extend([0x48 | to >> 3 << 2 | from >> 3, 0x8b, 0xc0 | (to & 7) << 3 | from & 7]);
    }

    /// `lea` of a spare slot, into one of the first eight registers.
    fn point_to(&mut self, register: u8, slot: usize) {
        self.code.extend([0x48, 0x8d]);
        self.operands(register, self.spare(slot));
    }

    /// Adds to one of the first eight registers.
    fn advance(&mut self, register: u8, bytes: i32) {
        self.code.extend([0x48, 0x81, 0xc0 | register]);
        self.code.extend(bytes.to_le_bytes());
    }
}
