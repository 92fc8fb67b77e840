//! Expressions as fast numeric functions.
//!
//! `lower` and `horner` turn expressions into a graph of operations on doubles, and `tape` lays that out in registers.
//! The one tape feeds the interpreter, the vector code of `batch`, the JIT and the export as source text.
//!
//! Digits are kept in three steps. `stable` rewrites what it can. If `probe` still finds a loss, `guard` makes an output
//! NaN wherever it happens. An output that is not finite goes to `rescue`, which tries the series of `near`,
//! complex doubles, and at last `point`, which finds a value or a limit in the arithmetic of `widened`.

mod batch;
mod export;
mod graph;
mod guard;
mod horner;
mod interpret;
#[cfg(feature = "jit")]
mod jit;
mod lower;
mod near;
mod operation;
mod point;
mod probe;
mod rescue;
mod sensitive;
mod slope;
mod stable;
mod tape;
mod widened;

use crate::budget::{guarded, with_stack};
use crate::error::{Error, Result};
use crate::expr::Expr;
pub use export::{Language, export, export_with};
use graph::Value;
use guard::{Guard, Width};
use probe::Probe;
use rescue::Rescue;
use tape::{FEW_REGISTERS, Tape};
use widened::Widened;

/// How single calls of a [`Compiled`] run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Machine code, if the feature `jit` is on and the system grants executable memory; else the interpreter.
    #[default]
    Jit,
    /// Never asks for executable memory.
    Interpreter,
}

/// What is done for the accuracy of a compiled or exported formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Care {
    /// Digits that would cancel are kept, and a removable singularity has its limit.
    #[default]
    Full,
    /// The formula is computed as it is written, so its time hardly depends on the inputs.
    None,
}

/// One or more formulas as a function of doubles. Threads may share it; a call neither allocates nor locks.
///
/// A value that is not real comes out as NaN. A single call computes in the caller's floating-point state, and a
/// [`batch`](Compiled::batch) in the default. A formula with very many live values may borrow a stack, as other
/// calls of the library do, or allocate room for them.
pub struct Compiled {
    tape: Tape,
    plan: batch::Plan,
    #[cfg(feature = "jit")]
    code: Option<jit::Code>,
    /// In place of `code` where its frame may be too large for a fiber.
    #[cfg(feature = "jit")]
    wide_code: Option<jit::Code>,
}

/// The C function that gives the first output of a [`Compiled`], from its address and one double for each input.
#[doc(hidden)]
pub type Entry = unsafe extern "C" fn(compiled: *const Compiled, inputs: *const f64) -> f64;

/// Compiles the outputs together, so that they share their common parts. A matrix stands for its entries, row by row.
///
/// An input is a symbol, or any other subexpression such as `y[t]` or `df(y[t],t)`.
pub fn compile(outputs: &[Expr], inputs: &[Expr]) -> Result<Compiled> {
    compile_with(outputs, inputs, Backend::default())
}

/// [`compile`] for a chosen back end.
pub fn compile_with(outputs: &[Expr], inputs: &[Expr], backend: Backend) -> Result<Compiled> {
    compile_with_care(outputs, inputs, backend, Care::default())
}

/// [`compile_with`] for a chosen care.
pub fn compile_with_care(outputs: &[Expr], inputs: &[Expr], backend: Backend, care: Care) -> Result<Compiled> {
    guarded(|| {
        let (lowering, outputs) = lower::lower(outputs, inputs, Width::Double, care)?;
        let values: Vec<Value> = outputs.iter().map(|(_, value)| *value).collect();
        let plain = Tape::new(&lowering.graph, &values)?;
        let tape = if care == Care::Full { careful_tape(lowering, &outputs, plain)? } else { plain };
        Ok(Compiled::new(tape, backend))
    })
}

/// The tape with its rescue, and with a guard if it needs one and can be rescued.
fn careful_tape(mut lowering: lower::Lowering, outputs: &[(Expr, Value)], plain: Tape) -> Result<Tape> {
    let checked = |graph: &mut graph::Graph, values: &[Value]| -> Vec<Value> {
        graph.wired(|any| {
            let mut guard = Guard::new(any, Width::Double);
            values.iter().map(|&value| guard.checked(value, any.number(f64::NAN)).value).collect()
        })
    };
    let values: Vec<Value> = outputs.iter().map(|(_, value)| *value).collect();
    let (mut near, mut guarded_tape) = (None, None);
    if Widened::can_run(&plain) && Probe::new(&lowering.graph, &values).may_lose_digits() {
        let guarded = checked(&mut lowering.graph, &values);
        // Along a long chain the bound may grow far beyond the error, and then tells nothing.
        if Probe::new(&lowering.graph, &guarded).is_mostly_finite(&values) {
            guarded_tape = Some(Tape::new(&lowering.graph, &guarded)?);
        }
        let nan = lowering.graph.constant(f64::NAN.into(), None);
        let series = near::by_series(&mut lowering, outputs, &vec![nan; outputs.len()]);
        if series.iter().any(|&value| value != nan) {
            let series = checked(&mut lowering.graph, &series);
            near = Tape::new(&lowering.graph, &series).ok().filter(|tape| tape.registers <= FEW_REGISTERS);
        }
    }
    let is_whole: Vec<bool> = lowering.inputs.iter().map(Expr::is_integer).collect();
    let tape = guarded_tape.unwrap_or_else(|| plain.without_rescue());
    Ok(Tape { rescue: Some(Box::new(Rescue::new(&lowering.graph, plain, near, &is_whole))), ..tape })
}

impl Compiled {
    #[cfg(feature = "jit")]
    fn new(tape: Tape, backend: Backend) -> Compiled {
        let code = (backend == Backend::Jit).then(|| jit::Code::new(&tape)).flatten();
        let (code, wide_code) = if tape.registers <= FEW_REGISTERS { (code, None) } else { (None, code) };
        Compiled { plan: batch::Plan::new(&tape), tape, code, wide_code }
    }

    #[cfg(not(feature = "jit"))]
    fn new(tape: Tape, _: Backend) -> Compiled {
        Compiled { plan: batch::Plan::new(&tape), tape }
    }

    /// The number of inputs.
    pub fn input_count(&self) -> usize {
        self.tape.inputs
    }

    /// The number of outputs.
    pub fn output_count(&self) -> usize {
        self.tape.outputs
    }

    /// What single calls really run on.
    pub fn backend(&self) -> Backend {
        #[cfg(feature = "jit")]
        if self.code.is_some() || self.wide_code.is_some() {
            return Backend::Jit;
        }
        Backend::Interpreter
    }

    /// The first output. NaN unless there is one value for each input.
    #[inline]
    pub fn value(&self, inputs: &[f64]) -> f64 {
        if inputs.len() != self.tape.inputs {
            return f64::NAN;
        }
        #[cfg(feature = "jit")]
        if let Some(code) = self.code.as_ref().filter(|_| self.tape.outputs == 1) {
            return code.call(self, inputs, &mut [0.0]);
        }
        self.first_output(inputs)
    }

    /// [`value`](Compiled::value) where no machine code can be called directly.
    #[inline]
    fn first_output(&self, inputs: &[f64]) -> f64 {
        let mut first = [0.0];
        if self.tape.registers > FEW_REGISTERS {
            return self.evaluate_wide(inputs, &mut first).map_or(f64::NAN, |()| first[0]);
        }
        interpret::run(&self.tape, inputs, &mut first);
        first[0]
    }

    /// All outputs.
    #[inline]
    pub fn evaluate(&self, inputs: &[f64], outputs: &mut [f64]) -> Result<()> {
        if (inputs.len(), outputs.len()) != (self.tape.inputs, self.tape.outputs) {
            return Err(Error::ShapeMismatch("the counts of the inputs and outputs of a compiled formula".into()));
        }
        #[cfg(feature = "jit")]
        if let Some(code) = &self.code {
            outputs[0] = code.call(self, inputs, outputs);
            return Ok(());
        }
        if self.tape.registers > FEW_REGISTERS {
            return self.evaluate_wide(inputs, outputs);
        }
        interpret::run(&self.tape, inputs, outputs);
        Ok(())
    }

    /// As many outputs as there is room for, on a stack that has room for all registers.
    #[inline(never)]
    fn evaluate_wide(&self, inputs: &[f64], outputs: &mut [f64]) -> Result<()> {
        with_stack(None, || {
            #[cfg(feature = "jit")]
            if let Some(code) = self.wide_code.as_ref().filter(|_| outputs.len() == self.tape.outputs) {
                outputs[0] = code.call_wide(self, inputs, outputs);
                return;
            }
            interpret::run(&self.tape, inputs, outputs);
        })
    }

    /// Many points at once, in vector code. There is a column for each input; `outputs` takes a column for each
    /// output, one after another.
    pub fn batch(&self, columns: &[&[f64]], outputs: &mut [f64]) -> Result<()> {
        self.require_column_count(columns.len())?;
        self.batch_from(&|input| columns[input], outputs)
    }

    /// [`batch`](Compiled::batch) with the columns given by their index.
    #[doc(hidden)]
    pub fn batch_from<'a>(&self, column: &dyn Fn(usize) -> &'a [f64], outputs: &mut [f64]) -> Result<()> {
        self.require_columns(&|input| column(input).len(), outputs.len())?;
        batch::run(self, column, outputs)
    }

    /// [`batch`](Compiled::batch) on floats. It computes in doubles.
    pub fn batch_f32(&self, columns: &[&[f32]], outputs: &mut [f32]) -> Result<()> {
        self.require_column_count(columns.len())?;
        self.batch_f32_from(&|input| columns[input], outputs)
    }

    /// [`batch_f32`](Compiled::batch_f32) with the columns given by their index.
    #[doc(hidden)]
    pub fn batch_f32_from<'a>(&self, column: &dyn Fn(usize) -> &'a [f32], outputs: &mut [f32]) -> Result<()> {
        self.require_columns(&|input| column(input).len(), outputs.len())?;
        batch::run_floats(self, column, outputs)
    }

    fn require_column_count(&self, count: usize) -> Result<()> {
        if count != self.tape.inputs {
            return Err(Error::ShapeMismatch("a batch needs one column for each input".into()));
        }
        Ok(())
    }

    fn require_columns(&self, length: &dyn Fn(usize) -> usize, room: usize) -> Result<()> {
        let count = room / self.tape.outputs;
        if count * self.tape.outputs != room || (0..self.tape.inputs).any(|k| length(k) != count) {
            return Err(Error::ShapeMismatch("the columns of a batch differ in length".into()));
        }
        Ok(())
    }

    /// [`value`](Compiled::value) as a plain C function, valid while this object lives.
    #[doc(hidden)]
    pub fn entry(&self) -> Entry {
        #[cfg(feature = "jit")]
        if let Some(entry) = self.code.as_ref().and_then(jit::Code::entry) {
            return entry;
        }
        interpret::entry
    }
}

#[cfg(test)]
mod tests;
