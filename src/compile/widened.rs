//! A tape run in wide arithmetic.

use super::graph::{Graph, Value};
use super::operation::{MAX_OPERANDS, Operation, Unary};
use super::tape::{FEW_REGISTERS, Instruction, Tape};
use crate::budget::attempt;
use crate::expr::Function;
use crate::numeric::{Analytic, Complex64, Precision, WideBall};

/// The most registers that wide arithmetic keeps on the caller's stack, and the most operands of a special function.
const SMALL_FRAME: usize = 32;
const FEW_OPERANDS: usize = 6;
/// The bits that a result needs, which are some 12 digits.
pub(super) const ENOUGH_BITS: f64 = 42.0;
/// The binary logarithm of a size that rounds to the double 0.
pub(super) const UNDERFLOW: f64 = -1080.0;
/// How many constants other than small fractions are computed in full, and the work for each. It keeps compiling quick.
const MAX_LONG_CONSTANTS: usize = 128;
const CONSTANT_WORK: u64 = 100_000;
/// The relative error of a constant that is known only as a double.
const ROUNDED_ERROR: f64 = 4.0 * f64::EPSILON;

pub(super) struct Widened {
    pub tape: Tape,
    constants: Vec<WideBall>,
}

/// Whether a double could hold little more of the value.
pub(super) fn is_sharp(z: &WideBall) -> bool {
    let (size, radius) = z.log2();
    radius < size - ENOUGH_BITS || radius < UNDERFLOW
}

impl Widened {
    /// Whether wide arithmetic can run the tape.
    pub(super) fn can_run(tape: &Tape) -> bool {
        !tape.operations().any(|operation| matches!(operation, Operation::Root(..)))
    }

    pub(super) fn new(graph: &Graph, tape: Tape) -> Widened {
        let mut is_used = vec![false; if Widened::can_run(&tape) { tape.constants.len() } else { 0 }];
        for value in tape.instructions.iter().flat_map(Instruction::operands) {
            if let Value::Constant(k) = *value
                && let Some(is_used) = is_used.get_mut(k as usize)
            {
                *is_used = true;
            }
        }
        let mut long_constants = 0..MAX_LONG_CONSTANTS;
        let widen = |(k, is_used): (usize, bool)| {
            let rounded = tape.constants[k];
            let exact = graph.exact[k].as_ref().filter(|_| is_used && rounded.is_finite());
            let wide = exact.and_then(|exact| {
                WideBall::of_fraction(exact).or_else(|| {
                    long_constants.next().and_then(|_| attempt(CONSTANT_WORK, || WideBall::of_constant(exact)).ok())
                })
            });
            let error = ROUNDED_ERROR * rounded.norm() + f64::from_bits(1);
            wide.filter(is_sharp).unwrap_or_else(|| WideBall::around(rounded, error, Precision::High))
        };
        let constants = is_used.into_iter().enumerate().map(widen).collect();
        Widened { tape, constants }
    }

    /// Whether a run fits on the stack of a fiber.
    pub(super) fn is_small(&self) -> bool {
        self.tape.registers <= SMALL_FRAME
            && self.tape.operations().all(|operation| operation.operands().len() <= FEW_OPERANDS)
    }

    /// One output, from the input of each index.
    pub(super) fn run(&self, output: usize, precision: Precision, input: &dyn Fn(usize) -> WideBall) -> WideBall {
        match self.tape.registers {
            0..=8 => self.walk::<8>(output, precision, input),
            9..=SMALL_FRAME => self.walk::<SMALL_FRAME>(output, precision, input),
            count if count <= FEW_REGISTERS => self.walk::<FEW_REGISTERS>(output, precision, input),
            count => self.walk_in(&mut vec![WideBall::undefined(precision); count], output, precision, input),
        }
    }

    #[inline(never)]
    fn walk<const N: usize>(&self, wanted: usize, precision: Precision, input: &dyn Fn(usize) -> WideBall) -> WideBall {
        self.walk_in(&mut [WideBall::undefined(precision); N], wanted, precision, input)
    }

    #[inline(always)]
    fn walk_in(
        &self,
        registers: &mut [WideBall],
        wanted: usize,
        precision: Precision,
        input: &dyn Fn(usize) -> WideBall,
    ) -> WideBall {
        let undefined = WideBall::undefined(precision);
        for instruction in &self.tape.instructions {
            let read = |value: Value| match value {
                Value::Result(k) => registers[k as usize],
                Value::Constant(k) => self.constants[k as usize].with_precision(precision),
                Value::Input(k) => input(k as usize),
            };
            match instruction {
                Instruction::Compute { register, operation } => {
                    registers[*register as usize] = apply(operation, &read).unwrap_or(undefined);
                }
                Instruction::Store { output, value } if *output as usize == wanted => return read(*value),
                Instruction::Store { .. } => {}
            }
        }
        undefined
    }
}

type Read<'a> = &'a dyn Fn(Value) -> WideBall;

/// A ball is large, so each kind of operation has a frame of its own.
fn apply(operation: &Operation<Value>, read: Read) -> Option<WideBall> {
    match *operation {
        Operation::Unary(function, [a]) => unary(function, read(a)),
        Operation::Special(function, ref operands) if operands.len() <= FEW_OPERANDS => {
            Some(special::<FEW_OPERANDS>(function, operands, read))
        }
        Operation::Special(function, ref operands) => Some(special::<MAX_OPERANDS>(function, operands, read)),
        _ => other(operation, read),
    }
}

#[inline(never)]
fn other(operation: &Operation<Value>, read: Read) -> Option<WideBall> {
    Some(match *operation {
        Operation::Add([a, b]) => read(a) + read(b),
        Operation::Subtract([a, b]) => read(a) - read(b),
        Operation::Multiply([a, b]) => read(a) * read(b),
        Operation::Divide([a, b]) => read(a) / read(b),
        Operation::MultiplyAdd([a, b, c]) => read(a) * read(b) + read(c),
        Operation::Negate([a]) => -read(a),
        Operation::Power([a, b]) => read(a).pow(read(b)),
        Operation::Hypot([a, b]) => (read(a).whole_power(2) + read(b).whole_power(2)).sqrt(),
        Operation::Atan2([y, x]) => {
            let [y, x] = [y, x].map(|part| Some(read(part)).filter(WideBall::is_real));
            (-(x? + y?.times_i()).ln().times_i()).real_part()
        }
        Operation::Select([test, a, b]) => {
            let sign = Some(read(test).sign()).filter(WideBall::is_finite)?;
            read(if sign.to_complex() == Complex64::ONE && sign.is_real() { a } else { b }).doubting(&sign)
        }
        Operation::Declared(ref function, [a]) => {
            let x = Some(read(a)).filter(|x| x.is_real() && is_sharp(x))?;
            let value = function.0(x.to_complex().re);
            WideBall::around(value.into(), ROUNDED_ERROR * value.abs(), x.precision())
        }
        _ => return None,
    })
}

#[inline(never)]
fn special<const N: usize>(function: Function, operands: &[Value], read: Read) -> WideBall {
    let mut arguments = [WideBall::undefined(Precision::Low); N];
    arguments.iter_mut().zip(operands).for_each(|(argument, &operand)| *argument = read(operand));
    WideBall::special::<N>(function, &arguments[..operands.len()])
}

#[inline(never)]
fn unary(function: Unary, z: WideBall) -> Option<WideBall> {
    Some(match function {
        _ if !z.is_finite() => z,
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
        Unary::Exprel | Unary::Sinc if !z.excludes_zero() => {
            Some(z.log2().1 + 3.0).filter(|&error| error < 0.0).map(|error| z.whole(1).widened(error))?.doubting(&z)
        }
        Unary::Exprel => z.expm1() / z,
        Unary::Sinc => z.elementary(Function::Sin)?.settled() / z,
        Unary::Erf | Unary::Erfc | Unary::Gamma => WideBall::special::<1>(function.function()?, &[z]),
        _ => z.elementary(function.function()?)?.settled(),
    })
}
