//! Many points at once. The stages of a plan run over one block of points after another. The whole interpreter is
//! compiled once for each instruction set, and the processor's best is chosen at run time.
#![expect(unsafe_code, reason = "calls code for the instruction set that was detected")]

mod calls;
mod chain;
mod kernels;
mod plan;
mod vector;

use super::Compiled;
use super::interpret::repair;
use super::tape::{FEW_REGISTERS, MAX_REGISTERS, Tape};
use crate::budget::with_stack;
use crate::error::{Error, Result};
use crate::host::with_default_floats;
pub(super) use plan::Plan;
use plan::Stage;
use vector::{Baseline, Vector};

/// The doubles in all registers together: half of a common first-level cache.
const SMALL_SCRATCH: usize = 2048;
const LARGE_SCRATCH: usize = 4 * MAX_REGISTERS;
const MAX_BLOCK: usize = 512;
/// The most inputs and registers of the small scratch.
const FEW_COLUMNS: usize = 64;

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

pub(super) fn run(compiled: &Compiled, columns: Columns, outputs: &mut [f64]) -> Result<()> {
    if compiled.tape.registers > MAX_REGISTERS {
        return with_default_floats(|| point_by_point(compiled, columns, outputs));
    }
    let set = InstructionSet::supported().next().unwrap_or(InstructionSet::Baseline);
    let mut run = || with_default_floats(|| run_on(set, compiled, columns, outputs));
    if !fits_small_scratch(compiled) {
        return with_stack(None, run);
    }
    run();
    Ok(())
}

/// For a tape whose registers no scratch holds.
#[cold]
fn point_by_point(compiled: &Compiled, columns: Columns, outputs: &mut [f64]) -> Result<()> {
    let (count, mut values) = (outputs.len() / compiled.tape.outputs, vec![0.0; compiled.tape.outputs]);
    for point in 0..count {
        let inputs: Vec<f64> = (0..compiled.tape.inputs).map(|k| columns(k)[point]).collect();
        compiled.evaluate(&inputs, &mut values)?;
        outputs[point..].iter_mut().step_by(count).zip(&values).for_each(|(slot, value)| *slot = *value);
    }
    Ok(())
}

/// [`run`] on floats, which are widened a block at a time.
pub(super) fn run_floats<'a>(
    compiled: &Compiled,
    columns: &dyn Fn(usize) -> &'a [f32],
    outputs: &mut [f32],
) -> Result<()> {
    #[inline(never)]
    fn by_blocks<'a, const N: usize>(
        compiled: &Compiled,
        columns: &dyn Fn(usize) -> &'a [f32],
        outputs: &mut [f32],
    ) -> Result<()> {
        let tape = &compiled.tape;
        let (total, block) = (outputs.len() / tape.outputs, N / (tape.inputs + tape.outputs));
        let mut room = [0.0; N];
        for start in (0..total).step_by(block) {
            let count = block.min(total - start);
            let (wide, results) = room[..count * (tape.inputs + tape.outputs)].split_at_mut(count * tape.inputs);
            for (k, column) in wide.chunks_mut(count).enumerate() {
                column.iter_mut().zip(&columns(k)[start..]).for_each(|(wide, &x)| *wide = x.into());
            }
            run(compiled, &|k| &wide[k * count..][..count], results)?;
            for (column, results) in outputs.chunks_mut(total).zip(results.chunks(count)) {
                column[start..].iter_mut().zip(results).for_each(|(slot, &value)| *slot = value as f32);
            }
        }
        Ok(())
    }
    match compiled.tape.inputs + compiled.tape.outputs {
        0..=64 => with_default_floats(|| by_blocks::<{ SMALL_SCRATCH / 2 }>(compiled, columns, outputs)),
        65..=LARGE_SCRATCH => {
            with_stack(None, || with_default_floats(|| by_blocks::<LARGE_SCRATCH>(compiled, columns, outputs)))?
        }
        _ => Err(Error::TooLarge("a batch of floats has over 16,384 inputs and outputs")),
    }
}

fn fits_small_scratch(compiled: &Compiled) -> bool {
    compiled.plan.registers.max(compiled.tape.inputs) <= FEW_COLUMNS
}

pub(super) fn run_on(set: InstructionSet, compiled: &Compiled, columns: Columns, outputs: &mut [f64]) {
    let has_gap = if fits_small_scratch(compiled) {
        with_scratch::<SMALL_SCRATCH, FEW_COLUMNS>(set, compiled, columns, outputs)
    } else {
        with_scratch::<LARGE_SCRATCH, MAX_REGISTERS>(set, compiled, columns, outputs)
    };
    if has_gap {
        let tape = &compiled.tape;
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

/// With room for `N` doubles in registers, and for `INPUTS` columns.
#[inline(never)]
fn with_scratch<const N: usize, const INPUTS: usize>(
    set: InstructionSet,
    compiled: &Compiled,
    columns: Columns,
    outputs: &mut [f64],
) -> bool {
    let (tape, plan, total) = (&compiled.tape, &compiled.plan, outputs.len() / compiled.tape.outputs);
    let (scratch, inputs) = (&mut Scratch([0.0; N]).0, &mut [&[][..]; INPUTS][..tape.inputs]);
    inputs.iter_mut().enumerate().for_each(|(k, input)| *input = &columns(k)[..total]);
    let size = 1 << (N / plan.registers.max(1)).min(MAX_BLOCK).ilog2();
    let registers = &mut scratch[..size * plan.registers];
    let block = &mut Block { inputs, constants: &tape.real_constants, registers, size, outputs, total, points: 0..0 };
    // SAFETY: the processor has the features, and the block has the plan's columns.
    unsafe {
        match set {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 if set.is_supported() => with_avx512(plan, block),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 if set.is_supported() => with_avx2(plan, block),
            _ => with_baseline(plan, block),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq,avx512vl")]
unsafe fn with_avx512(plan: &Plan, block: &mut Block) -> bool {
    // SAFETY: the caller's promise.
    unsafe { blocks::<std::arch::x86_64::__m512d, 16, true>(plan, block) }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
unsafe fn with_avx2(plan: &Plan, block: &mut Block) -> bool {
    // SAFETY: the caller's promise.
    unsafe { blocks::<std::arch::x86_64::__m256d, 8, true>(plan, block) }
}

/// SSE2 on x86-64, and NEON with its fused multiply-add on ARM.
#[inline(never)]
unsafe fn with_baseline(plan: &Plan, block: &mut Block) -> bool {
    // SAFETY: the caller's promise.
    unsafe { blocks::<Baseline, 8, { cfg!(any(target_arch = "aarch64", target_feature = "fma")) }>(plan, block) }
}

/// Some points of a batch, and where their values are.
struct Block<'a> {
    /// Each has all points of the batch.
    inputs: &'a [&'a [f64]],
    constants: &'a [f64],
    /// Columns of `size` doubles.
    registers: &'a mut [f64],
    size: usize,
    /// Columns of `total` doubles.
    outputs: &'a mut [f64],
    total: usize,
    points: std::ops::Range<usize>,
}

/// Returns false only if all outputs are finite.
///
/// # Safety
/// The processor has the instruction set of `V`, and the block is made for the plan.
#[inline(always)]
unsafe fn blocks<V: Vector, const TILE: usize, const FUSED: bool>(plan: &Plan, block: &mut Block) -> bool {
    let mut has_gap = false;
    for start in (0..block.total).step_by(block.size) {
        block.points = start..block.total.min(start + block.size);
        for stage in &plan.stages {
            match *stage {
                // SAFETY: the caller's promise.
                Stage::Chain(ref steps) => has_gap |= unsafe { chain::run::<V, TILE>(steps, block) },
                Stage::Call { register, ref operation } => calls::compute::<FUSED>(operation, register, block),
                Stage::SineAndCosine { angle, registers } => calls::sine_and_cosine::<FUSED>(angle, registers, block),
            }
        }
    }
    has_gap
}
