//! What a call does where doubles gave no value, or the guard found that digits were lost. In turn it tries a series,
//! complex doubles, and wide arithmetic; on a singular point, the limit from two sides. Nothing here allocates.

use super::graph::{Graph, Value};
use super::interpret::{in_complex_doubles, in_real_doubles};
use super::operation::{MAX_OPERANDS, Operation, Unary};
use super::tape::{FEW_REGISTERS, Instruction, Tape};
use crate::budget::with_stack;
use crate::expr::Function;
use crate::numeric::{Analytic, Complex64, Precision, WideBall, WideConstants, draw};

/// The most registers that wide arithmetic keeps on the caller's stack.
const SMALL_FRAME: usize = 32;
/// The bits that a result needs; and that it needs of its own or of its change, if a special function allows no more.
const ENOUGH_BITS: f64 = 42.0;
const ROUGH_BITS: f64 = 24.0;
/// The binary logarithm of a radius within which a value that the highest precision cannot tell from zero is zero.
const ZERO_RADIUS: f64 = -700.0;
/// The relative steps, as binary logarithms, off a singular point, and that which measures a function's change.
const NUDGES: [(Precision, i64); 2] = [(Precision::Low, -60), (Precision::High, -120)];
const SHIFT: i64 = -8;
/// Marks an output whose value is known not to be real.
const NOT_REAL: u64 = f64::NAN.to_bits() | 1;

pub(super) struct Rescue {
    /// The outputs where a series has them, and elsewhere NaN.
    near: Option<Tape>,
    /// The outputs without their guard.
    plain: Tape,
    constants: Vec<WideBall>,
    special: Option<WideConstants>,
    /// Whether each input may be moved off a singular point. None may if a case has no value, or it would get one.
    may_move: Vec<bool>,
}

/// By how much the inputs are moved: the binary logarithm, and a seed for the direction.
type Nudge = Option<(i64, u64)>;

fn is_open(output: f64) -> bool {
    !output.is_finite() && output.to_bits() != NOT_REAL
}

impl Rescue {
    pub(super) fn new(graph: &Graph, plain: Tape, near: Option<Tape>, is_whole: &[bool]) -> Rescue {
        let mut constants = vec![WideBall::undefined(Precision::High); plain.constants.len()];
        let (mut is_used, mut has_gap) = (vec![false; constants.len()], false);
        for value in plain.instructions.iter().flat_map(Instruction::operands) {
            if let Value::Constant(k) = *value
                && !std::mem::replace(&mut is_used[k as usize], true)
            {
                let rounded = plain.constants[k as usize];
                has_gap |= rounded.is_nan();
                constants[k as usize] = match &graph.exact[k as usize] {
                    Some(exact) if rounded.is_finite() => WideBall::of_constant(exact),
                    _ => WideBall::around(rounded, 4.0 * f64::EPSILON * rounded.norm(), Precision::High),
                };
            }
        }
        let is_special = |operation: &Operation<Value>| match operation {
            Operation::Unary(function, _) => function.function().is_some_and(Function::is_special),
            _ => matches!(operation, Operation::Special(..)),
        };
        let special = plain.operations().any(is_special).then(WideConstants::new);
        Rescue { near, plain, constants, special, may_move: is_whole.iter().map(|whole| !whole && !has_gap).collect() }
    }

    /// Whether wide arithmetic can run the tape.
    pub(super) fn can_widen(plain: &Tape) -> bool {
        plain.registers <= FEW_REGISTERS
            && !plain.operations().any(|operation| matches!(operation, Operation::Root(..)))
    }

    /// Mends the outputs of `guarded` that are not finite. They lie `stride` apart.
    pub(super) fn mend(&self, guarded: &Tape, inputs: &[f64], outputs: &mut [f64], stride: usize) {
        let mut settle = |output: usize, value: f64| {
            if let Some(slot) = outputs.get_mut(output * stride).filter(|slot| is_open(**slot) && !is_open(value)) {
                *slot = value;
            }
        };
        if let Some(near) = &self.near {
            in_real_doubles(near, inputs, &mut settle);
        }
        if outputs.iter().step_by(stride).any(|output| is_open(*output)) {
            in_complex_doubles(guarded, inputs, &mut |output, value, is_real| {
                let is_complex = value.is_finite() && value.im.abs() > 1e-8 * value.re.abs() && !is_real;
                if let Some(slot) = outputs.get_mut(output * stride).filter(|slot| is_open(**slot)) {
                    *slot = match () {
                        () if is_real && value.re.is_finite() => value.re,
                        () if is_complex => f64::from_bits(NOT_REAL),
                        () => *slot,
                    };
                }
            });
        }
        if outputs.iter().step_by(stride).any(|output| is_open(*output)) {
            self.mend_widely(inputs, outputs, stride);
        }
    }

    #[inline(never)]
    fn mend_widely(&self, inputs: &[f64], outputs: &mut [f64], stride: usize) {
        let is_possible = inputs.iter().all(|x| x.is_finite()) && Rescue::can_widen(&self.plain);
        let mut each = || {
            for (output, slot) in outputs.iter_mut().step_by(stride).enumerate().filter(|(_, slot)| is_open(**slot)) {
                *slot = self.value(inputs, output).unwrap_or(f64::NAN);
            }
        };
        match self.plain.registers {
            _ if !is_possible => {}
            0..=SMALL_FRAME => each(),
            _ => _ = with_stack(None, each),
        }
        // A pole stays infinite, and an infinite input has no better value.
        in_real_doubles(&self.plain, inputs, &mut |output, value| {
            if let Some(slot) = outputs.get_mut(output * stride).filter(|slot| is_open(**slot) && !slot.is_infinite()) {
                *slot = if value.is_infinite() || !is_possible { value } else { *slot };
            }
        });
    }

    fn value(&self, inputs: &[f64], output: usize) -> Option<f64> {
        let real = |z: WideBall| {
            let value = z.to_complex();
            if z.is_real() || value.im.abs() <= 1e-13 * value.re.abs() { value.re } else { f64::from_bits(NOT_REAL) }
        };
        let low = self.run(inputs, output, Precision::Low, None);
        if is_sharp(&low) && !low.has_guessed {
            return Some(real(low));
        }
        let high = self.run(inputs, output, Precision::High, None);
        let (size, radius) = high.log2();
        match () {
            () if is_sharp(&high) || radius < size - ROUGH_BITS => Some(real(high)),
            () if radius < ZERO_RADIUS => Some(0.0),
            // Next to a zero of the function, the error need only be small beside its change.
            () if high.is_finite() && radius > low.log2().1 - 1.0 => {
                let change = self.run(inputs, output, Precision::Low, Some((SHIFT, 0))) - low;
                (change.excludes_zero() && radius < change.log2().0 - ROUGH_BITS).then(|| real(high))
            }
            () => self.limit(inputs, output).map(real),
        }
    }

    /// The value to which the output tends from two directions.
    fn limit(&self, inputs: &[f64], output: usize) -> Option<WideBall> {
        let mut sizes = [[0.0; 2]; 2];
        for ((precision, step), sizes) in NUDGES.into_iter().zip(&mut sizes) {
            let [above, below] = [0, 1].map(|side| self.run(inputs, output, precision, Some((step, side))));
            let (gap, noise) = (above - below).log2();
            if is_sharp(&above) && gap.max(noise) <= above.log2().0 - ENOUGH_BITS {
                return Some(above);
            }
            *sizes = [above, below].map(|side| side.log2().0.max(side.log2().1));
        }
        // Falling on both sides like a power, it tends to zero.
        let falls = |side: usize| sizes[0][side].is_finite() && sizes[1][side] < sizes[0][side].min(0.0) - 10.0;
        (falls(0) && falls(1)).then(|| WideBall::decimal(0.0, Precision::Low))
    }

    fn run(&self, inputs: &[f64], output: usize, precision: Precision, nudge: Nudge) -> WideBall {
        let input = |k: usize| {
            let x = WideBall::decimal(inputs[k], precision);
            let Some((step, side)) = nudge.filter(|_| self.may_move[k]) else { return x };
            let direction = (0.5 + draw(side, k)) * if side == 0 { 1.0 } else { -1.0 };
            // An input too small for any precision to resolve counts as 0.
            let unit = if step != SHIFT && inputs[k].abs() < 1e-60 { x.whole(1) } else { x };
            x + (unit * WideBall::around(direction.into(), 0.0, precision)).scaled(step)
        };
        match self.plain.registers {
            0..=8 => self.walk::<8>(output, precision, &input),
            9..=SMALL_FRAME => self.walk::<SMALL_FRAME>(output, precision, &input),
            _ => self.walk::<FEW_REGISTERS>(output, precision, &input),
        }
    }

    #[inline(never)]
    fn walk<const N: usize>(&self, wanted: usize, precision: Precision, input: &dyn Fn(usize) -> WideBall) -> WideBall {
        let mut registers = [WideBall::undefined(precision); N];
        for instruction in &self.plain.instructions {
            let read = |value: Value| match value {
                Value::Result(k) => registers[k as usize],
                Value::Constant(k) => self.constants[k as usize].with_precision(precision),
                Value::Input(k) => input(k as usize),
            };
            match instruction {
                Instruction::Compute { register, operation } => {
                    registers[*register as usize] =
                        self.apply(operation, &read).unwrap_or(WideBall::undefined(precision));
                }
                Instruction::Store { output, value } if *output as usize == wanted => return read(*value),
                Instruction::Store { .. } => {}
            }
        }
        WideBall::undefined(precision)
    }

    #[inline(never)]
    fn apply(&self, operation: &Operation<Value>, read: &dyn Fn(Value) -> WideBall) -> Option<WideBall> {
        Some(match *operation {
            Operation::Add([a, b]) => read(a) + read(b),
            Operation::Subtract([a, b]) => read(a) - read(b),
            Operation::Multiply([a, b]) => read(a) * read(b),
            Operation::Divide([a, b]) => read(a) / read(b),
            Operation::MultiplyAdd([a, b, c]) => read(a) * read(b) + read(c),
            Operation::Negate([a]) => -read(a),
            Operation::Unary(function, [a]) => self.unary(function, read(a))?,
            _ => return self.call(operation, read),
        })
    }

    #[inline(never)]
    fn call(&self, operation: &Operation<Value>, read: &dyn Fn(Value) -> WideBall) -> Option<WideBall> {
        Some(match *operation {
            Operation::Power([a, b]) => read(a).pow(read(b)),
            Operation::Hypot([a, b]) => (read(a).whole_power(2) + read(b).whole_power(2)).sqrt(),
            Operation::Atan2([y, x]) => (-(read(x) + read(y).times_i()).ln().times_i()).real_part(),
            Operation::Select([test, a, b]) => {
                let sign = Some(read(test).sign()).filter(WideBall::is_finite)?;
                read(if sign.to_complex() == Complex64::ONE && sign.is_real() { a } else { b }).doubting(&sign)
            }
            Operation::Special(function, ref operands) if operands.len() <= 6 => {
                self.special::<6>(function, operands, read)?
            }
            Operation::Special(function, ref operands) => self.special::<MAX_OPERANDS>(function, operands, read)?,
            Operation::Declared(ref function, [a]) => {
                let x = Some(read(a)).filter(|x| x.is_real() && is_sharp(x))?;
                let value = function.0(x.to_complex().re);
                WideBall::around(value.into(), f64::EPSILON * value.abs(), x.precision())
            }
            _ => return None,
        })
    }

    #[inline(never)]
    fn special<const N: usize>(
        &self,
        function: Function,
        operands: &[Value],
        read: &dyn Fn(Value) -> WideBall,
    ) -> Option<WideBall> {
        let mut arguments = [WideBall::undefined(Precision::Low); N];
        arguments.iter_mut().zip(operands).for_each(|(argument, &operand)| *argument = read(operand));
        Some(self.special.as_ref()?.special::<N>(function, &arguments[..operands.len()]))
    }

    #[inline(never)]
    fn unary(&self, function: Unary, z: WideBall) -> Option<WideBall> {
        Some(match function {
            Unary::Sqrt => z.sqrt(),
            Unary::Exp => z.exp(),
            Unary::Expm1 => z.expm1(),
            Unary::Ln => z.ln(),
            Unary::Log1p => z.ln1p(),
            Unary::Abs => z.abs(),
            Unary::Sign => z.sign(),
            Unary::Floor => z.floor(),
            Unary::Re => z.real_part(),
            Unary::Im => (-z.times_i()).real_part(),
            Unary::Exprel | Unary::Sinc if !z.excludes_zero() => z.whole(1).widened(z.log2().1 + 3.0),
            Unary::Exprel => z.expm1() / z,
            Unary::Sinc => z.elementary(Function::Sin)? / z,
            Unary::Erf | Unary::Erfc | Unary::Gamma => self.special.as_ref()?.special::<1>(function.function()?, &[z]),
            _ => z.elementary(function.function()?)?.settled(),
        })
    }
}

/// Whether a double could hold no more of the value.
fn is_sharp(z: &WideBall) -> bool {
    let (size, radius) = z.log2();
    radius < size - ENOUGH_BITS || radius < -1080.0
}
