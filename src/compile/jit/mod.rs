//! Machine code for single calls, by Cranelift, or for a long tape by `x86`.
//!
//! The code is `fn(compiled, inputs, outputs) -> first output`; with one output it never touches `outputs`. It reaches
//! functions and constants by absolute address, so it needs no relocation. If an output is not finite it calls [`repair`].
#![expect(unsafe_code, reason = "runs generated code")]

mod x86;

use std::collections::HashMap;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, AbiParam, InstBuilder, MemFlagsData, Signature, StackSlotData, StackSlotKind};
use cranelift_codegen::isa::CallConv;
use cranelift_codegen::settings::{self, Configurable};
use memmap2::{Mmap, MmapMut};

use super::graph::Value;
use super::interpret::{self, Scalar, or_nan};
use super::operation::{MAX_OPERANDS, Operation, Unary};
use super::tape::{Instruction, MAX_REGISTERS, Tape};
use super::{Compiled, Entry};
use crate::budget::{Budget, charge};
use crate::expr::{Callback, Function};
use crate::numeric::Complex64;

const HAS_X86: bool = cfg!(all(target_arch = "x86_64", target_pointer_width = "64", any(unix, windows)));
/// Up to this length Cranelift's better code is worth its time.
const SHORT_TAPE: usize = 100;
/// The offsets of `x86` have 31 bits.
const MAX_X86_INSTRUCTIONS: usize = 1 << 26;
/// On other processors, longer tapes stay with the interpreter.
const MAX_INSTRUCTIONS: usize = 20_000;
/// The same under a deadline or a cancel flag, since Cranelift cannot be interrupted.
const MAX_WATCHED_INSTRUCTIONS: usize = 1500;

type Signed = unsafe extern "C" fn(*const Compiled, *const f64, *mut f64, *mut f64) -> f64;

pub(super) struct Code {
    memory: Mmap,
    outputs: usize,
    /// The doubles that a call has to provide, where the frame is too large for the stack.
    frame: usize,
}

impl Code {
    /// `None` if the processor is not supported or the system refuses executable memory.
    pub(super) fn new(tape: &Tape) -> Option<Code> {
        let is_complex = |instruction: &Instruction| {
            matches!(instruction, Instruction::Compute { operation: Operation::Root(..), .. })
        };
        if tape.instructions.iter().any(is_complex) {
            return None;
        }
        let is_long = HAS_X86 && (SHORT_TAPE..MAX_X86_INSTRUCTIONS).contains(&tape.instructions.len());
        let frame = if is_long && tape.registers > MAX_REGISTERS { x86::frame_length(tape) } else { 0 };
        let code = if is_long { x86::assemble(tape) } else { by_cranelift(tape)? };
        let mut memory = MmapMut::map_anon(code.len()).ok()?;
        memory.copy_from_slice(&code);
        #[cfg(not(target_arch = "x86_64"))]
        {
            unsafe extern "C" {
                fn __clear_cache(start: *const u8, end: *const u8);
            }
            // SAFETY: the range is the mapping just written, which nothing runs yet.
            unsafe { __clear_cache(memory.as_ptr_range().start, memory.as_ptr_range().end) };
        }
        Some(Code { memory: memory.make_exec().ok()?, outputs: tape.outputs, frame })
    }

    /// `compiled` owns this code. Returns the first output; the others are written.
    #[inline]
    pub(super) fn call(&self, compiled: &Compiled, inputs: &[f64], outputs: &mut [f64]) -> f64 {
        self.call_in(&mut [], compiled, inputs, outputs)
    }

    /// The same for a tape of any width.
    pub(super) fn call_wide(&self, compiled: &Compiled, inputs: &[f64], outputs: &mut [f64]) -> f64 {
        self.call_in(&mut vec![0.0; self.frame], compiled, inputs, outputs)
    }

    #[inline]
    fn call_in(&self, frame: &mut [f64], compiled: &Compiled, inputs: &[f64], outputs: &mut [f64]) -> f64 {
        assert!(inputs.len() == compiled.tape.inputs && outputs.len() == self.outputs && frame.len() == self.frame);
        // SAFETY: the code has this signature, and stays within the lengths just checked.
        unsafe {
            std::mem::transmute::<*const u8, Signed>(self.memory.as_ptr())(
                compiled,
                inputs.as_ptr(),
                outputs.as_mut_ptr(),
                frame.as_mut_ptr(),
            )
        }
    }

    pub(super) fn entry(&self) -> Option<Entry> {
        // SAFETY: with one output the third argument is never read, and every supported ABI passes it in a register.
        (self.outputs == 1 && self.frame == 0)
            .then(|| unsafe { std::mem::transmute::<*const u8, Entry>(self.memory.as_ptr()) })
    }
}

fn by_cranelift(tape: &Tape) -> Option<Vec<u8>> {
    let Budget { time, cancel, .. } = Budget::inherited();
    let limit = if time.is_some() || cancel.is_some() { MAX_WATCHED_INSTRUCTIONS } else { MAX_INSTRUCTIONS };
    if tape.instructions.len() > limit {
        return None;
    }
    charge(100 * tape.instructions.len() as u64);
    let mut flags = settings::builder();
    flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
    // A frame larger than a page touches each page in turn, and so cannot step over a guard page.
    flags.set("enable_probestack", "true").ok()?;
    flags.set("probestack_strategy", "inline").ok()?;
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    if isa.pointer_type() != I64 {
        return None;
    }
    let mut context = Context::new();
    context.func.signature = signature(isa.default_call_conv(), &[I64; 3]);
    Emitter::emit(tape, &mut context.func);
    let code =
        context.compile(&*isa, &mut ControlPlane::default()).ok().filter(|code| code.buffer.relocs().is_empty())?;
    Some(code.code_buffer().to_vec())
}

fn signature(convention: CallConv, parameters: &[ir::Type]) -> Signature {
    let params = parameters.iter().copied().map(AbiParam::new).collect();
    Signature { params, returns: vec![AbiParam::new(F64)], call_conv: convention }
}

struct Emitter<'a> {
    tape: &'a Tape,
    at: FuncCursor<'a>,
    inputs: ir::Value,
    constants: ir::Value,
    /// Room for the operands of a special function, and for the cosine that comes with a sine.
    scratch: ir::StackSlot,
}

impl<'a> Emitter<'a> {
    fn emit(tape: &'a Tape, function: &'a mut ir::Function) {
        let scratch =
            function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, scratch_size(tape), 3));
        let [start, done, failed] = [(); 3].map(|()| function.dfg.make_block());
        let [compiled, inputs, outputs] = [(); 3].map(|()| function.dfg.append_block_param(start, I64));
        let mut at = FuncCursor::new(function);
        at.insert_block(start);
        let constants = at.ins().iconst(I64, tape.real_constants.as_ptr() as i64);
        let mut emitter = Emitter { tape, at, inputs, constants, scratch };
        let (first, total) = emitter.body(outputs);
        let total = if tape.rescue.is_some() { emitter.at.ins().fsub(total, total) } else { total };
        let is_nan = emitter.at.ins().fcmp(FloatCC::Unordered, total, total);
        emitter.at.ins().brif(is_nan, failed, &[], done, &[]);
        emitter.at.insert_block(done);
        emitter.at.ins().return_(&[first]);
        emitter.at.insert_block(failed);
        emitter.at.func.layout.set_cold(failed);
        let outputs = if tape.outputs == 1 { emitter.at.ins().iconst(I64, 0) } else { outputs };
        let repaired = emitter.call(repair as *const (), &[compiled, inputs, outputs]);
        emitter.at.ins().return_(&[repaired]);
    }

    /// The first output, and a value that is not finite if any output is not.
    fn body(&mut self, outputs: ir::Value) -> (ir::Value, ir::Value) {
        let (mut registers, mut waiting) = (vec![self.inputs; self.tape.registers], HashMap::new());
        let (mut first, mut total) = (self.inputs, None);
        let partners = self.tape.sine_cosine_pairs();
        for (k, instruction) in self.tape.instructions.iter().enumerate() {
            match instruction {
                Instruction::Compute { register, operation } => {
                    registers[*register as usize] = waiting.remove(&k).unwrap_or_else(|| {
                        match (operation.map(|value| self.read(*value, &registers)), partners.get(&k)) {
                            (Operation::Unary(function, [x]), Some(&partner)) => {
                                let [sin, cos] = self.sine_and_cosine(x);
                                waiting.insert(partner, if function == Unary::Sin { cos } else { sin });
                                if function == Unary::Sin { sin } else { cos }
                            }
                            (operation, _) => self.compute(operation),
                        }
                    });
                }
                Instruction::Store { output, value } => {
                    let value = self.read(*value, &registers);
                    if self.tape.outputs > 1 {
                        self.at.ins().store(MemFlagsData::trusted(), value, outputs, 8 * *output as i32);
                    }
                    first = if *output == 0 { value } else { first };
                    total = Some(total.map_or(value, |total| self.at.ins().fadd(total, value)));
                }
            }
        }
        (first, total.unwrap_or(first))
    }

    /// Inputs and constants are loaded at each use, which keeps them out of registers that calls would spill.
    fn read(&mut self, value: Value, registers: &[ir::Value]) -> ir::Value {
        let flags = MemFlagsData::trusted().with_readonly().with_can_move();
        match value {
            Value::Result(k) => registers[k as usize],
            Value::Input(k) => self.at.ins().load(F64, flags, self.inputs, 8 * k as i32),
            Value::Constant(k) => self.at.ins().load(F64, flags, self.constants, 8 * k as i32),
        }
    }

    fn call(&mut self, function: *const (), arguments: &[ir::Value]) -> ir::Value {
        let types: Vec<ir::Type> = arguments.iter().map(|&argument| self.at.func.dfg.value_type(argument)).collect();
        let signature = signature(self.at.func.signature.call_conv, &types);
        let signature = self.at.func.import_signature(signature);
        let address = self.at.ins().iconst(I64, function as i64);
        let call = self.at.ins().call_indirect(signature, address, arguments);
        self.at.func.dfg.first_result(call)
    }

    fn sine_and_cosine(&mut self, x: ir::Value) -> [ir::Value; 2] {
        let room = self.at.ins().stack_addr(I64, self.scratch, 0);
        let sin = self.call(sine_and_cosine as *const (), &[x, room]);
        let room = self.at.ins().stack_addr(I64, self.scratch, 0);
        [sin, self.at.ins().load(F64, MemFlagsData::trusted(), room, 0)]
    }

    fn compute(&mut self, operation: Operation<ir::Value>) -> ir::Value {
        match operation {
            Operation::Add([a, b]) => self.at.ins().fadd(a, b),
            Operation::Subtract([a, b]) => self.at.ins().fsub(a, b),
            Operation::Multiply([a, b]) => self.at.ins().fmul(a, b),
            Operation::Divide([a, b]) => self.at.ins().fdiv(a, b),
            Operation::MultiplyAdd([a, b, c]) => {
                let product = self.at.ins().fmul(a, b);
                self.at.ins().fadd(product, c)
            }
            Operation::Negate([a]) => self.at.ins().fneg(a),
            Operation::Unary(Unary::Sqrt, [a]) => self.at.ins().sqrt(a),
            Operation::Unary(Unary::Abs, [a]) => self.at.ins().fabs(a),
            Operation::Unary(function, arguments) => self.call(function.real() as *const (), &arguments),
            Operation::Power(arguments) => self.call(power as *const (), &arguments),
            Operation::Atan2(arguments) => self.call(interpret::atan2 as *const (), &arguments),
            Operation::Hypot(arguments) => self.call(interpret::hypot as *const (), &arguments),
            // A NaN in the test goes on, so that the call is repeated in complex arithmetic.
            Operation::Select([test, positive, otherwise]) => {
                let zero = self.at.ins().f64const(0.0);
                let holds = self.at.ins().fcmp(FloatCC::GreaterThan, test, zero);
                let fails = self.at.ins().fcmp(FloatCC::LessThanOrEqual, test, zero);
                let otherwise = self.at.ins().select(fails, otherwise, test);
                self.at.ins().select(holds, positive, otherwise)
            }
            Operation::Special(function, arguments) => {
                let room = self.at.ins().stack_addr(I64, self.scratch, 0);
                for (k, &argument) in (0..).zip(&arguments) {
                    self.at.ins().store(MemFlagsData::trusted(), argument, room, 8 * k);
                }
                let [row, count] = [function as i64, arguments.len() as i64].map(|n| self.at.ins().iconst(I64, n));
                self.call(special as *const (), &[row, room, count])
            }
            Operation::Declared(function, [a]) => {
                let function = self.at.ins().iconst(I64, std::sync::Arc::as_ptr(&function.0) as i64);
                self.call(declared as *const (), &[a, function])
            }
            Operation::Root(..) => self.at.ins().f64const(f64::NAN),
        }
    }
}

fn scratch_size(tape: &Tape) -> u32 {
    let needs = |instruction: &Instruction| match instruction {
        Instruction::Compute { operation: Operation::Special(..), .. } => MAX_OPERANDS,
        Instruction::Compute { operation: Operation::Unary(Unary::Sin, _), .. } => 1,
        _ => 0,
    };
    8 * tape.instructions.iter().map(needs).max().unwrap_or(0) as u32
}

extern "C" fn sine_and_cosine(x: f64, cosine: &mut std::mem::MaybeUninit<f64>) -> f64 {
    let (sin, cos) = x.sin_cos();
    cosine.write(cos);
    sin
}

extern "C" fn declared(x: f64, function: &Callback) -> f64 {
    or_nan(|| function(x))
}

extern "C" fn power(base: f64, exponent: f64) -> f64 {
    base.power(exponent)
}

/// # Safety
/// `arguments` has `count` doubles.
unsafe extern "C" fn special(row: usize, arguments: *const f64, count: usize) -> f64 {
    // SAFETY: the caller's promise.
    let arguments = unsafe { std::slice::from_raw_parts(arguments, count) };
    or_nan(|| f64::narrow(interpret::special(Function::ALL[row], arguments.iter().map(Complex64::from))))
}

/// # Safety
/// The arguments are those of the generated code, but `outputs` is NULL if there is only one.
unsafe extern "C" fn repair(compiled: *const Compiled, inputs: *const f64, outputs: *mut f64) -> f64 {
    // SAFETY: the caller's promise.
    let Some((compiled, inputs)) = (unsafe { interpret::borrow(compiled, inputs) }) else { return f64::NAN };
    let mut only = [f64::NAN];
    // SAFETY: the caller's promise; the generated code has written all outputs.
    let outputs = if outputs.is_null() {
        &mut only[..]
    } else {
        unsafe { std::slice::from_raw_parts_mut(outputs, compiled.tape.outputs) }
    };
    or_nan(|| {
        interpret::repair(&compiled.tape, inputs, outputs, 1);
        outputs[0]
    })
}
