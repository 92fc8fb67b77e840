//! Expressions as fast numeric functions.
//!
//! `lower` turns expressions into a graph of operations on doubles, and `tape` lays that out in registers. The one
//! tape feeds the interpreter, the vector code of `batch`, the JIT and the export as source text. Where real arithmetic
//! gives NaN, the call is repeated in complex arithmetic, so that a real value is found even if its parts are not.

mod batch;
mod export;
mod interpret;
#[cfg(feature = "jit")]
mod jit;
mod lower;
mod operation;
mod tape;

use crate::budget::{guarded, with_stack};
use crate::error::{Error, Result};
use crate::expr::Expr;
pub use export::{Language, export};
use tape::{FEW_REGISTERS, Tape};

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

/// One or more formulas as a function of doubles. Threads may share it; a call neither allocates nor locks.
///
/// A value that is not real comes out as NaN. A single call computes in the caller's floating-point state, and a
/// [`batch`](Compiled::batch) in the default. A formula with very many live values may borrow a stack, as other
/// calls of the library do.
pub struct Compiled {
    tape: Tape,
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
    guarded(|| Ok(Compiled::new(Tape::new(&lower::lower(outputs, inputs)?)?, backend)))
}

impl Compiled {
    #[cfg(feature = "jit")]
    fn new(tape: Tape, backend: Backend) -> Compiled {
        let code = (backend == Backend::Jit).then(|| jit::Code::new(&tape)).flatten();
        let (code, wide_code) = if tape.registers <= FEW_REGISTERS { (code, None) } else { (None, code) };
        Compiled { tape, code, wide_code }
    }

    #[cfg(not(feature = "jit"))]
    fn new(tape: Tape, _: Backend) -> Compiled {
        Compiled { tape }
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
                outputs[0] = code.call(self, inputs, outputs);
                return;
            }
            interpret::run(&self.tape, inputs, outputs);
        })
    }

    /// Many points at once, in vector code. There is a column for each input; `outputs` takes a column for each
    /// output, one after another.
    pub fn batch(&self, columns: &[&[f64]], outputs: &mut [f64]) -> Result<()> {
        if columns.len() != self.tape.inputs {
            return Err(Error::ShapeMismatch("a batch needs one column for each input".into()));
        }
        self.batch_from(&|input| columns[input], outputs)
    }

    /// [`batch`](Compiled::batch) with the columns given by their index.
    #[doc(hidden)]
    pub fn batch_from<'a>(&self, column: &dyn Fn(usize) -> &'a [f64], outputs: &mut [f64]) -> Result<()> {
        let count = outputs.len() / self.tape.outputs;
        if count * self.tape.outputs != outputs.len() || (0..self.tape.inputs).any(|k| column(k).len() != count) {
            return Err(Error::ShapeMismatch("the columns of a batch differ in length".into()));
        }
        batch::run(&self.tape, column, outputs)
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
