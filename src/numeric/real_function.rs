//! An expression as a function of real doubles.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::complex::real;
use super::machine::Machine;
use super::tape::Tape;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// Calls `body` with `f` as a function of `inputs`. Its value is NaN where it is not real.
pub(crate) fn with_real_function<T>(
    f: &Expr,
    inputs: &[Expr],
    body: impl FnOnce(&mut dyn FnMut(&[f64]) -> f64) -> T,
) -> Result<T> {
    let mut tape = Tape::new(inputs);
    let slot = tape.value(f)?;
    if let Some(symbol) = tape.inputs.get(inputs.len()) {
        return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
    }
    let mut machine = Machine::in_doubles(&tape);
    Ok(body(&mut |point| {
        machine.run_at(&point.iter().map(|&x| real(x)).collect::<SmallVec<[Complex64; 4]>>());
        let value = machine.values[slot].settled().centre;
        if value.im == 0.0 { value.re } else { f64::NAN }
    }))
}
