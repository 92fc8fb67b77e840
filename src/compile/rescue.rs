//! What a call does where doubles gave no value, or the guard found that digits were lost. In turn it tries a series,
//! complex doubles, and wide arithmetic. Only a very wide tape allocates.

use super::graph::{Graph, Value};
use super::interpret::{in_complex_doubles, in_real_doubles};
use super::operation::{Operation, Unary};
use super::point::{Outcome, Point};
use super::tape::{Instruction, Tape};
use super::widened::Widened;
use crate::budget::with_stack;

/// An imaginary part of this size beside the real one is more than complex doubles can have lost.
const CLEARLY_COMPLEX: f64 = 1e-8;
/// Marks an output that is known to have no real value.
const NO_VALUE: u64 = f64::NAN.to_bits() | 1;

pub(super) struct Rescue {
    /// The outputs where a series has them, and elsewhere NaN.
    near: Option<Tape>,
    /// The outputs without their guard.
    plain: Widened,
    can_widen: bool,
    is_small: bool,
    /// Whether a logarithm may bring an exponential that overflowed back into range.
    may_undo_overflow: bool,
    /// Whether each input may be moved off a singular point. None may if a case has no value, or it would get one.
    may_move: Vec<bool>,
}

fn is_open(output: f64) -> bool {
    !output.is_finite() && output.to_bits() != NO_VALUE
}

fn calls(tape: &Tape, functions: &[Unary]) -> bool {
    tape.operations().any(|operation| matches!(operation, Operation::Unary(own, _) if functions.contains(own)))
}

impl Rescue {
    pub(super) fn new(graph: &Graph, plain: Tape, near: Option<Tape>, is_whole: &[bool]) -> Rescue {
        use Unary::*;
        let is_gap = |value: &Value| matches!(*value, Value::Constant(k) if plain.constants[k as usize].is_nan());
        let has_gap = plain.instructions.iter().flat_map(Instruction::operands).any(is_gap);
        let may_undo_overflow =
            calls(&plain, &[Exp, Expm1, Sinh, Cosh, Gamma]) && calls(&plain, &[Ln, Log1p, Asinh, Acosh]);
        let may_move = is_whole.iter().map(|whole| !whole && !has_gap).collect();
        let (can_widen, plain) = (Widened::can_run(&plain), Widened::new(graph, plain));
        Rescue { near, is_small: plain.is_small(), plain, can_widen, may_undo_overflow, may_move }
    }

    /// Mends the outputs of `guarded` that are not finite. They lie `stride` apart.
    pub(super) fn mend(&self, guarded: &Tape, inputs: &[f64], outputs: &mut [f64], stride: usize) {
        let outputs = &mut Outputs { slots: outputs, stride };
        if let Some(near) = &self.near {
            in_real_doubles(near, inputs, &mut |output, value| outputs.offer(output, value));
        }
        if outputs.any_is_open() {
            in_complex_doubles(guarded, inputs, &mut |output, value, is_real| {
                if is_real {
                    outputs.offer(output, value.re);
                } else if value.is_finite() && value.im.abs() > CLEARLY_COMPLEX * value.re.abs() {
                    outputs.offer(output, f64::from_bits(NO_VALUE));
                }
            });
        }
        if !outputs.any_is_open() {
            return;
        }
        // Doubles alone tell the sign of a pole, and the value at an infinite input.
        let can_widen = self.can_widen && inputs.iter().all(|x| x.is_finite());
        in_real_doubles(&self.plain.tape, inputs, &mut |output, value| {
            if let Some(slot) = outputs.open(output).filter(|_| value.is_infinite() || !can_widen) {
                *slot = value;
            }
        });
        match (can_widen, self.is_small) {
            (false, _) => {}
            (true, true) => self.mend_widely(inputs, outputs),
            (true, false) => _ = with_stack(None, || self.mend_widely(inputs, outputs)),
        }
    }

    #[inline(never)]
    fn mend_widely(&self, inputs: &[f64], outputs: &mut Outputs) {
        for output in 0..self.plain.tape.outputs {
            let Some(slot) = outputs.open(output) else { continue };
            match (Point { formula: &self.plain, output, inputs, may_move: &self.may_move }).value() {
                Outcome::Real(value) => *slot = value,
                Outcome::Pole => {}
                Outcome::Unknown if !self.may_undo_overflow => {}
                Outcome::NotReal | Outcome::Unsettled | Outcome::Unknown => *slot = f64::NAN,
            }
        }
    }
}

/// As many outputs as the caller has room for.
struct Outputs<'a> {
    slots: &'a mut [f64],
    stride: usize,
}

impl Outputs<'_> {
    fn any_is_open(&self) -> bool {
        self.slots.iter().step_by(self.stride).any(|slot| is_open(*slot))
    }

    fn open(&mut self, output: usize) -> Option<&mut f64> {
        self.slots.get_mut(output * self.stride).filter(|slot| is_open(**slot))
    }

    /// Takes a value that settles an output which is still open.
    fn offer(&mut self, output: usize, value: f64) {
        if let Some(slot) = self.open(output).filter(|_| !is_open(value)) {
            *slot = value;
        }
    }
}
