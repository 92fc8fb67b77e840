//! Many points at once. Each instruction runs over a block of points in a loop that the compiler vectorises; the whole
//! interpreter is compiled once for each instruction set, and the processor's best is chosen at run time.

mod kernels;

use super::graph::Value;
use super::interpret::{apply, repair};
use super::operation::{Operation, Unary};
use super::tape::{FEW_REGISTERS, Instruction, MAX_REGISTERS, Tape};
use crate::budget::with_stack;
use crate::error::{Error, Result};
use crate::host::with_default_floats;
use kernels::Kernels;

/// The doubles in all registers together: half of a common first-level cache.
const SMALL_SCRATCH: usize = 2048;
const LARGE_SCRATCH: usize = 4 * MAX_REGISTERS;
const MAX_BLOCK: usize = 512;

type Columns<'a, 'b> = &'a dyn Fn(usize) -> &'b [f64];

#[repr(align(64))]
struct Scratch<const N: usize>([f64; N]);

/// What the interpreter is compiled for.
#[derive(Clone, Copy, Debug)]
pub(super) enum InstructionSet {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Baseline,
}

impl InstructionSet {
    /// Those that the processor has, the best first.
    pub(super) fn supported() -> impl Iterator<Item = InstructionSet> {
        let all = [
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2,
            InstructionSet::Baseline,
        ];
        all.into_iter().filter(|set| set.is_supported())
    }

    fn is_supported(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl")
            }
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            InstructionSet::Baseline => true,
        }
    }
}

pub(super) fn run(tape: &Tape, columns: Columns, outputs: &mut [f64]) -> Result<()> {
    let set = InstructionSet::supported().next().unwrap_or(InstructionSet::Baseline);
    let mut run = || with_default_floats(|| run_on(set, tape, columns, outputs));
    if !fits_small_scratch(tape) || tape.inputs > FEW_REGISTERS {
        return with_stack(None, run);
    }
    run();
    Ok(())
}

/// The same on floats, which are widened a block at a time.
pub(super) fn run_floats<'a>(tape: &Tape, columns: &dyn Fn(usize) -> &'a [f32], outputs: &mut [f32]) -> Result<()> {
    #[inline(never)]
    fn by_blocks<'a, const N: usize>(
        tape: &Tape,
        columns: &dyn Fn(usize) -> &'a [f32],
        outputs: &mut [f32],
    ) -> Result<()> {
        let (total, block) = (outputs.len() / tape.outputs, N / (tape.inputs + tape.outputs));
        let mut room = [0.0; N];
        for start in (0..total).step_by(block) {
            let count = block.min(total - start);
            let (wide, results) = room[..count * (tape.inputs + tape.outputs)].split_at_mut(count * tape.inputs);
            for (k, column) in wide.chunks_mut(count).enumerate() {
                column.iter_mut().zip(&columns(k)[start..]).for_each(|(wide, &x)| *wide = x.into());
            }
            run(tape, &|k| &wide[k * count..][..count], results)?;
            for (column, results) in outputs.chunks_mut(total).zip(results.chunks(count)) {
                column[start..].iter_mut().zip(results).for_each(|(slot, &value)| *slot = value as f32);
            }
        }
        Ok(())
    }
    match tape.inputs + tape.outputs {
        0..=64 => with_default_floats(|| by_blocks::<{ SMALL_SCRATCH / 2 }>(tape, columns, outputs)),
        65..=LARGE_SCRATCH => {
            with_stack(None, || with_default_floats(|| by_blocks::<LARGE_SCRATCH>(tape, columns, outputs)))?
        }
        _ => Err(Error::TooLarge("a batch of floats has over 16,384 inputs and outputs")),
    }
}

fn fits_small_scratch(tape: &Tape) -> bool {
    tape.registers * 32 <= SMALL_SCRATCH
}

pub(super) fn run_on(set: InstructionSet, tape: &Tape, columns: Columns, outputs: &mut [f64]) {
    let has_gap = if fits_small_scratch(tape) {
        with_scratch::<SMALL_SCRATCH>(set, tape, columns, outputs)
    } else {
        with_scratch::<LARGE_SCRATCH>(set, tape, columns, outputs)
    };
    if has_gap {
        let repair =
            if tape.inputs <= FEW_REGISTERS { repair_all::<FEW_REGISTERS> } else { repair_all::<MAX_REGISTERS> };
        repair(tape, columns, outputs);
    }
}

#[cold]
#[inline(never)]
fn repair_all<const N: usize>(tape: &Tape, columns: Columns, outputs: &mut [f64]) {
    let count = outputs.len() / tape.outputs;
    let inputs = &mut [0.0; N][..tape.inputs];
    for point in 0..count {
        if outputs[point..].iter().step_by(count).any(|value| !value.is_finite()) {
            inputs.iter_mut().enumerate().for_each(|(k, input)| *input = columns(k)[point]);
            repair(tape, inputs, &mut outputs[point..], count);
        }
    }
}

#[inline(never)]
#[cfg_attr(
    target_arch = "x86_64",
    expect(unsafe_code, reason = "calls code for the instruction set that was detected")
)]
fn with_scratch<const N: usize>(set: InstructionSet, tape: &Tape, columns: Columns, outputs: &mut [f64]) -> bool {
    let scratch = &mut Scratch([0.0; N]).0;
    match set {
        // SAFETY: the processor has the features.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 if set.is_supported() => unsafe { with_avx512(tape, columns, outputs, scratch) },
        // SAFETY: the processor has the features.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 if set.is_supported() => unsafe { with_avx2(tape, columns, outputs, scratch) },
        _ => with_baseline(tape, columns, outputs, scratch),
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq,avx512vl")]
fn with_avx512(tape: &Tape, columns: Columns, outputs: &mut [f64], scratch: &mut [f64]) -> bool {
    blocks::<true>(tape, columns, outputs, scratch)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn with_avx2(tape: &Tape, columns: Columns, outputs: &mut [f64], scratch: &mut [f64]) -> bool {
    blocks::<true>(tape, columns, outputs, scratch)
}

/// SSE2 on x86-64, and NEON with its fused multiply-add on ARM.
#[inline(never)]
fn with_baseline(tape: &Tape, columns: Columns, outputs: &mut [f64], scratch: &mut [f64]) -> bool {
    blocks::<{ cfg!(any(target_arch = "aarch64", target_feature = "fma")) }>(tape, columns, outputs, scratch)
}

/// An operand over one block.
#[derive(Clone, Copy)]
enum Source<'a> {
    Column(&'a [f64]),
    Constant(f64),
}

impl Source<'_> {
    #[inline(always)]
    fn at(self, point: usize) -> f64 {
        match self {
            Source::Column(column) => column[point],
            Source::Constant(value) => value,
        }
    }
}

/// Runs `$body` with `$name` as a function of the point, compiled once for a column and once for a constant.
macro_rules! with_sources {
    ($count:ident; ; $body:expr) => { $body };
    ($count:ident; $name:ident $($rest:ident)*; $body:expr) => {
        match $name {
            Source::Column(column) => {
                let column = &column[..$count];
                let $name = |point: usize| column[point];
                with_sources!($count; $($rest)*; $body)
            }
            Source::Constant(value) => {
                let $name = |_: usize| value;
                with_sources!($count; $($rest)*; $body)
            }
        }
    };
}

enum Action<'a> {
    Compute(&'a Operation<Value>),
    Copy(Value),
}

/// Returns whether any output is not finite.
#[inline(always)]
fn blocks<const FUSED: bool>(tape: &Tape, columns: Columns, outputs: &mut [f64], scratch: &mut [f64]) -> bool {
    let total = outputs.len() / tape.outputs;
    let block = 1 << (scratch.len() / tape.registers.max(1)).min(MAX_BLOCK).ilog2();
    // The last operation writes straight to its output.
    let (body, last) = match &tape.instructions[..] {
        [body @ .., Instruction::Compute { operation, .. }, Instruction::Store { output, .. }] => {
            (body, Some((operation, *output)))
        }
        all => (all, None),
    };
    let mut has_gap = false;
    for start in (0..total).step_by(block) {
        let points = start..total.min(start + block);
        let column = |output: u32| output as usize * total + points.start..output as usize * total + points.end;
        for step in 0..body.len() + usize::from(last.is_some()) {
            let (register, action, output) = match (body.get(step), last) {
                (Some(Instruction::Compute { register, operation }), _) => {
                    (*register as usize, Action::Compute(operation), None)
                }
                (Some(Instruction::Store { output, value }), _) => {
                    (tape.registers, Action::Copy(*value), Some(*output))
                }
                (None, Some((operation, output))) => (tape.registers, Action::Compute(operation), Some(output)),
                (None, None) => break,
            };
            let (below, rest) = scratch.split_at_mut(register * block);
            let (own, above) = rest.split_at_mut(block.min(rest.len()));
            let operands = Operands { tape, columns, points: points.clone(), block, register, below, above };
            let out = match output {
                Some(output) => &mut outputs[column(output)],
                None => &mut own[..points.len()],
            };
            match action {
                Action::Compute(operation) => compute::<FUSED>(operation, &operands, out),
                Action::Copy(value) => match operands.get(value) {
                    Source::Column(values) => out.copy_from_slice(values),
                    Source::Constant(value) => out.fill(value),
                },
            }
            has_gap |= output.is_some() && out.iter().fold(false, |found, value| found | !value.is_finite());
        }
    }
    has_gap
}

/// What an instruction can read over one block: all but the register that it writes.
struct Operands<'a, 'b> {
    tape: &'a Tape,
    columns: Columns<'a, 'b>,
    points: std::ops::Range<usize>,
    block: usize,
    register: usize,
    below: &'a [f64],
    above: &'a [f64],
}

impl Operands<'_, '_> {
    #[inline(always)]
    fn get(&self, value: Value) -> Source<'_> {
        let values = match value {
            Value::Constant(k) => return Source::Constant(self.tape.real_constants[k as usize]),
            Value::Input(k) => &(self.columns)(k as usize)[self.points.start..],
            Value::Result(k) if (k as usize) < self.register => &self.below[k as usize * self.block..],
            Value::Result(k) => &self.above[(k as usize - self.register - 1) * self.block..],
        };
        Source::Column(&values[..self.points.len()])
    }
}

#[inline(always)]
fn fill(out: &mut [f64], value: impl Fn(usize) -> f64) {
    fill_and_test(out, |point| (value(point), false));
}

/// Returns whether any point was flagged.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "one index lets the compiler drop the bounds checks of all columns")]
fn fill_and_test(out: &mut [f64], value: impl Fn(usize) -> (f64, bool)) -> bool {
    let mut flagged = false;
    for point in 0..out.len() {
        let (value, flag) = value(point);
        out[point] = value;
        flagged |= flag;
    }
    flagged
}

#[inline(always)]
fn compute<const FUSED: bool>(operation: &Operation<Value>, operands: &Operands, out: &mut [f64]) {
    let count = out.len();
    macro_rules! pointwise {
        ($($name:ident)*; $value:expr) => {{
            $(let $name = operands.get($name);)*
            with_sources!(count; $($name)*; fill(out, |point| {
                $(let $name = $name(point);)*
                $value
            }))
        }};
    }
    // A kernel gives NaN outside its range; those points then go through the scalar function.
    macro_rules! kernel {
        ($($name:ident)*; $kernel:ident) => {{
            $(let $name = operands.get($name);)*
            let has_gaps = with_sources!(count; $($name)*; fill_and_test(out, #[inline(always)] |point| {
                let value = Kernels::<FUSED>::$kernel($($name(point)),*);
                (value, value.is_nan())
            }));
            if has_gaps {
                one_by_one(operation, operands, out, true);
            }
        }};
    }
    match *operation {
        Operation::Add([a, b]) => pointwise!(a b; a + b),
        Operation::Subtract([a, b]) => pointwise!(a b; a - b),
        Operation::Multiply([a, b]) => pointwise!(a b; a * b),
        Operation::Divide([a, b]) => pointwise!(a b; a / b),
        Operation::MultiplyAdd([a, b, c]) => pointwise!(a b c; a * b + c),
        Operation::Negate([a]) => pointwise!(a; -a),
        Operation::Select([test, a, b]) => {
            pointwise!(test a b; if test > 0.0 { a } else if test <= 0.0 { b } else { test })
        }
        Operation::Hypot([a, b]) => kernel!(a b; hypot),
        Operation::Unary(Unary::Expm1, [a]) => kernel!(a; exp_minus_one),
        Operation::Unary(Unary::Exprel, [a]) => kernel!(a; exprel),
        Operation::Unary(Unary::Log1p, [a]) => kernel!(a; ln_one_plus),
        Operation::Unary(Unary::Sinc, [a]) => kernel!(a; sinc),
        Operation::Unary(Unary::Sqrt, [a]) => pointwise!(a; a.sqrt()),
        Operation::Unary(Unary::Abs, [a]) => pointwise!(a; a.abs()),
        Operation::Unary(Unary::Floor, [a]) => pointwise!(a; a.floor()),
        Operation::Unary(Unary::Exp, [a]) => kernel!(a; exp),
        Operation::Unary(Unary::Ln, [a]) => kernel!(a; ln),
        Operation::Unary(Unary::Sin, [a]) => kernel!(a; sin),
        Operation::Unary(Unary::Cos, [a]) => kernel!(a; cos),
        Operation::Unary(Unary::Tan, [a]) => kernel!(a; tan),
        Operation::Unary(Unary::Sinh, [a]) => kernel!(a; sinh),
        Operation::Unary(Unary::Cosh, [a]) => kernel!(a; cosh),
        Operation::Unary(Unary::Tanh, [a]) => kernel!(a; tanh),
        Operation::Unary(Unary::Asin, [a]) => kernel!(a; asin),
        Operation::Unary(Unary::Acos, [a]) => kernel!(a; acos),
        Operation::Unary(Unary::Atan, [a]) => kernel!(a; atan),
        Operation::Atan2([y, x]) => kernel!(y x; atan2),
        Operation::Power([a, b]) if FUSED => kernel!(a b; power),
        _ => one_by_one(operation, operands, out, false),
    }
}

#[inline(never)]
fn one_by_one(operation: &Operation<Value>, operands: &Operands, out: &mut [f64], only_gaps: bool) {
    for (point, slot) in out.iter_mut().enumerate().filter(|(_, slot)| !only_gaps || slot.is_nan()) {
        *slot = apply(operation, |operand| operands.get(operand).at(point));
    }
}
