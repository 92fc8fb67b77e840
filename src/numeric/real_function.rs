//! An expression as a function of real doubles, and its zeros.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::ball::DoubleBall;
use super::complex::{real, size};
use super::machine::Machine;
use super::tape::Tape;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// How many stretches a search for zeros looks at.
const GRID: u32 = 4096;

fn closed(tape: &Tape, count: usize) -> Result<()> {
    tape.inputs.get(count).map_or(Ok(()), |symbol| Err(Error::NotNumeric(format!("{symbol} has no numeric value"))))
}

/// Calls `body` with `f` as a function of `inputs`. Its value is NaN where it is not real.
pub(crate) fn with_real_function<T>(
    f: &Expr,
    inputs: &[Expr],
    body: impl FnOnce(&mut dyn FnMut(&[f64]) -> f64) -> T,
) -> Result<T> {
    let mut tape = Tape::new(inputs);
    let slot = tape.value(f)?;
    closed(&tape, inputs.len())?;
    let mut machine = Machine::in_doubles(&tape);
    Ok(body(&mut |point| {
        machine.run_at(&point.iter().map(|&x| real(x)).collect::<SmallVec<[Complex64; 4]>>());
        let value = machine.values[slot].settled().centre;
        if value.im == 0.0 { value.re } else { f64::NAN }
    }))
}

/// The zeros of `f` between two doubles, either of which may be infinite, in ascending order.
///
/// They are the minima of |f| on a grid that reach zero within rounding, so zeros closer than the grid may be missed.
pub(crate) fn numeric_zeros(f: &Expr, x: &Expr, lower: f64, upper: f64) -> Result<Vec<f64>> {
    let mut tape = Tape::new([x]);
    let slots = [tape.value(f)?, tape.slope(f, x)?];
    closed(&tape, 1)?;
    let mut machine = Machine::in_doubles(&tape);
    let mut at = |x: f64| -> [DoubleBall; 2] {
        machine.run_at(&[real(x)]);
        slots.map(|slot| machine.values[slot])
    };
    // Half the derivative of |f|², which passes from negative to positive at a minimum.
    let descends = |[value, slope]: [DoubleBall; 2]| (value.centre.conj() * slope.centre).re < 0.0;
    let node = |k: u32| {
        let t = (f64::from(k) + 1e-7) / (f64::from(GRID) + 2e-7);
        let stretch = |t: f64| 4.0 * t / (1.0 - t);
        match (lower.is_finite(), upper.is_finite()) {
            (true, true) => lower + (upper - lower) * t,
            (true, false) => lower + stretch(t),
            (false, true) => upper - stretch(1.0 - t),
            (false, false) => stretch(t) - stretch(1.0 - t),
        }
    };
    let (mut zeros, mut was_descending) = (Vec::new(), descends(at(node(0))));
    for k in 1..=GRID {
        let (mut left, mut right) = (node(k - 1), node(k));
        let is_descending = descends(at(right));
        if std::mem::replace(&mut was_descending, is_descending) && !is_descending {
            let outer = size(at(left)[0].centre).max(size(at(right)[0].centre));
            for _ in 0..80 {
                let middle = left / 2.0 + right / 2.0;
                *if descends(at(middle)) { &mut left } else { &mut right } = middle;
            }
            let value = at(right)[0];
            if size(value.centre) <= 4.0 * value.radius + 1e-9 * outer && value.radius < 0.1 * outer {
                zeros.push(right);
            }
        }
    }
    Ok(zeros)
}
