//! The portable back end, in real arithmetic and then, if that gives NaN, in complex.

use std::ops::{Add, Mul, Neg, Sub};

use super::Compiled;
use super::graph::Value;
use super::operation::{MAX_OPERANDS, Operation, Unary};
use super::tape::{FEW_REGISTERS, Instruction, MAX_REGISTERS, Tape};
use crate::expr::Function;
use crate::host::with_default_floats;
use crate::numeric::{Complex64, approximate_roots, complex, function_value};

/// An imaginary part counts as rounding if it is this small beside the value or the imaginary parts that cancelled.
const IMAGINARY_NOISE: f64 = 1e-12;

/// Fills as many of the outputs as there is room for.
pub(super) fn run(tape: &Tape, inputs: &[f64], outputs: &mut [f64]) {
    in_registers(tape, &tape.real_constants, inputs, |output, value: f64, _| {
        if let Some(slot) = outputs.get_mut(output) {
            *slot = value;
        }
    });
    if outputs.iter().any(|value| !value.is_finite()) {
        repair(tape, inputs, outputs, 1);
    }
}

/// Computes again the outputs that are not finite. They lie `stride` apart.
#[cold]
pub(super) fn repair(tape: &Tape, inputs: &[f64], outputs: &mut [f64], stride: usize) {
    with_default_floats(|| match &tape.rescue {
        Some(rescue) => rescue.mend(tape, inputs, outputs, stride),
        None => in_complex_doubles(tape, inputs, &mut |output, value, is_real| {
            if let Some(slot) = outputs.get_mut(output * stride).filter(|slot| slot.is_nan() && is_real) {
                *slot = value.re;
            }
        }),
    });
}

/// `store` gets the index and the value of each output.
pub(super) fn in_real_doubles(tape: &Tape, inputs: &[f64], store: &mut dyn FnMut(usize, f64)) {
    in_registers(tape, &tape.real_constants, inputs, |output, value, _| store(output, value));
}

/// `store` is also told whether the imaginary part is only rounding.
pub(super) fn in_complex_doubles(tape: &Tape, inputs: &[f64], store: &mut dyn FnMut(usize, Complex64, bool)) {
    in_registers(tape, &tape.constants, inputs, |output, value: Complex64, imaginary| {
        store(output, value, value.im.abs() <= IMAGINARY_NOISE * value.re.abs().max(imaginary));
    });
}

/// Runs a body that C or machine code has called, which nothing may unwind into.
pub(super) fn or_nan(body: impl FnOnce() -> f64) -> f64 {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(body)).unwrap_or(f64::NAN)
}

/// # Safety
/// `compiled` is live, and `inputs` has a double for each of its inputs. NULL gives NaN.
#[expect(unsafe_code, reason = "C calls this with raw pointers")]
pub(super) unsafe extern "C" fn entry(compiled: *const Compiled, inputs: *const f64) -> f64 {
    // SAFETY: the caller's promise.
    let call = unsafe { borrow(compiled, inputs) };
    or_nan(|| call.map_or(f64::NAN, |(compiled, inputs)| compiled.first_output(inputs)))
}

/// # Safety
/// As for [`entry`].
#[expect(unsafe_code, reason = "C calls with raw pointers")]
pub(super) unsafe fn borrow<'a>(compiled: *const Compiled, inputs: *const f64) -> Option<(&'a Compiled, &'a [f64])> {
    // SAFETY: the caller's promise.
    unsafe {
        let compiled = compiled.as_ref()?;
        match compiled.tape.inputs {
            0 => Some((compiled, &[])),
            count => (!inputs.is_null()).then(|| (compiled, std::slice::from_raw_parts(inputs, count))),
        }
    }
}

/// Picks a size for the registers, so that a short tape does not pay for clearing many.
fn in_registers<T: Scalar>(tape: &Tape, constants: &[T], inputs: &[f64], store: impl FnMut(usize, T, f64)) {
    match tape.registers {
        0..=16 => walk::<T, 16>(tape, constants, inputs, store),
        17..=FEW_REGISTERS => walk::<T, FEW_REGISTERS>(tape, constants, inputs, store),
        count if count <= MAX_REGISTERS => walk::<T, MAX_REGISTERS>(tape, constants, inputs, store),
        count => {
            let (registers, cancelled) = (&mut vec![T::from(0.0); count], &mut vec![0.0; count]);
            walk_in(registers, T::NOISE.then_some(cancelled), |k| k as usize, tape, constants, inputs, store);
        }
    }
}

#[inline(never)]
fn walk<T: Scalar, const N: usize>(tape: &Tape, constants: &[T], inputs: &[f64], store: impl FnMut(usize, T, f64)) {
    let (mut registers, mut cancelled) = ([T::from(0.0); N], T::NOISE.then_some([0.0f32; N]));
    let cancelled = cancelled.as_mut().map(|all| &mut all[..]);
    walk_in(&mut registers, cancelled, |k| k as usize % N, tape, constants, inputs, store);
}

/// `store` gets the index of an output, its value, and the largest imaginary part among the terms of the last sums.
#[inline(always)]
fn walk_in<T: Scalar>(
    registers: &mut [T],
    mut cancelled: Option<&mut [f32]>,
    slot: impl Fn(u32) -> usize,
    tape: &Tape,
    constants: &[T],
    inputs: &[f64],
    mut store: impl FnMut(usize, T, f64),
) {
    for instruction in &tape.instructions {
        let read = |value: Value| match value {
            Value::Result(k) => registers[slot(k)],
            Value::Constant(k) => constants[k as usize],
            Value::Input(k) => inputs[k as usize].into(),
        };
        let noise = |value: Value| match (value, &cancelled) {
            (Value::Result(k), Some(cancelled)) => f64::from(cancelled[slot(k)]),
            _ => 0.0,
        };
        match instruction {
            Instruction::Compute { register, operation } => {
                let (value, noise) = (apply(operation, read), T::noise(operation, read, noise));
                registers[slot(*register)] = value;
                if let Some(cancelled) = &mut cancelled {
                    cancelled[slot(*register)] = noise as f32;
                }
            }
            Instruction::Store { output, value } => store(*output as usize, read(*value), noise(*value)),
        }
    }
}

#[inline(always)]
pub(super) fn apply<T: Scalar>(operation: &Operation<Value>, read: impl Fn(Value) -> T) -> T {
    match *operation {
        Operation::Add([a, b]) => read(a) + read(b),
        Operation::Subtract([a, b]) => read(a) - read(b),
        Operation::Multiply([a, b]) => read(a) * read(b),
        Operation::Divide([a, b]) => read(a).over(read(b)),
        Operation::MultiplyAdd([a, b, c]) => read(a) * read(b) + read(c),
        Operation::Negate([a]) => -read(a),
        Operation::Unary(function, [a]) => read(a).unary(function),
        Operation::Power([a, b]) => read(a).power(read(b)),
        Operation::Atan2([y, x]) => atan2(read(y).real(), read(x).real()).into(),
        Operation::Hypot([a, b]) => read(a).hypot(read(b)),
        Operation::Select([test, a, b]) => match read(test) {
            test if test.real() > 0.0 => read(a),
            test if Into::<Complex64>::into(test).is_nan() => test,
            _ => read(b),
        },
        Operation::Special(function, ref operands) => {
            T::narrow(special(function, operands.iter().map(|&operand| read(operand).into())))
        }
        Operation::Declared(ref function, [a]) => function.0(read(a).real()).into(),
        Operation::Root(k, ref operands) => T::root(k, operands.iter().map(|&operand| read(operand))),
    }
}

/// Adding zero drops the sign of -0, which has no meaning in a formula.
pub(super) extern "C" fn atan2(y: f64, x: f64) -> f64 {
    (y + 0.0).atan2(x + 0.0)
}

/// The library's function is slow, and needed only where the squares leave the range of doubles.
pub(super) extern "C" fn hypot(a: f64, b: f64) -> f64 {
    let square = a * a + b * b;
    if (1e-290..1e290).contains(&square) || square.is_nan() { square.sqrt() } else { a.hypot(b) }
}

fn on_stack<T>(values: impl Iterator<Item = Complex64>, body: impl FnOnce(&[Complex64]) -> T) -> T {
    let mut room = [Complex64::ZERO; MAX_OPERANDS];
    let count = room.iter_mut().zip(values).map(|(slot, value)| *slot = value).count();
    body(&room[..count])
}

#[inline(never)]
pub(super) fn special(function: Function, arguments: impl Iterator<Item = Complex64>) -> Complex64 {
    on_stack(arguments, |arguments| function_value(function, arguments))
}

/// Real or complex arithmetic.
pub(super) trait Scalar:
    Copy + From<f64> + Into<Complex64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// Whether values have imaginary parts that may cancel.
    const NOISE: bool;

    /// The size of the imaginary parts that went into the result of an operation, given those of its operands.
    fn noise(operation: &Operation<Value>, read: impl Fn(Value) -> Self, noise: impl Fn(Value) -> f64) -> f64;
    fn narrow(value: Complex64) -> Self;
    /// NaN if the value is not real.
    fn real(self) -> f64;
    fn over(self, divisor: Self) -> Self;
    fn power(self, exponent: Self) -> Self;
    fn hypot(self, other: Self) -> Self;
    fn unary(self, function: Unary) -> Self;
    fn root(index: usize, coefficients: impl Iterator<Item = Self>) -> Self;
}

impl Scalar for f64 {
    const NOISE: bool = false;

    fn noise(_: &Operation<Value>, _: impl Fn(Value) -> f64, _: impl Fn(Value) -> f64) -> f64 {
        0.0
    }

    fn narrow(value: Complex64) -> f64 {
        if value.im == 0.0 { value.re } else { f64::NAN }
    }

    fn real(self) -> f64 {
        self
    }

    fn over(self, divisor: f64) -> f64 {
        self / divisor
    }

    fn power(self, exponent: f64) -> f64 {
        self.powf(exponent)
    }

    fn hypot(self, other: f64) -> f64 {
        hypot(self, other)
    }

    fn unary(self, function: Unary) -> f64 {
        function.real()(self)
    }

    fn root(_: usize, _: impl Iterator<Item = f64>) -> f64 {
        f64::NAN
    }
}

impl Scalar for Complex64 {
    const NOISE: bool = true;

    fn noise(operation: &Operation<Value>, read: impl Fn(Value) -> Self, noise: impl Fn(Value) -> f64) -> f64 {
        let spread = |a: Value| noise(a) + read(a).im.abs();
        let product = |a: Value, b: Value| spread(a) * read(b).l1_norm() + spread(b) * read(a).l1_norm();
        match *operation {
            Operation::Add([a, b]) | Operation::Subtract([a, b]) => spread(a) + spread(b),
            Operation::Multiply([a, b]) => product(a, b),
            Operation::MultiplyAdd([a, b, c]) => product(a, b) + spread(c),
            Operation::Divide([a, b]) => product(a, b) / read(b).norm_sqr(),
            Operation::Negate([a]) => spread(a),
            Operation::Select([test, a, b]) => noise(if read(test).re > 0.0 { a } else { b }),
            _ => 0.0,
        }
    }

    fn narrow(value: Complex64) -> Complex64 {
        value
    }

    fn real(self) -> f64 {
        if self.im.abs() <= IMAGINARY_NOISE * self.re.abs() { self.re } else { f64::NAN }
    }

    fn over(self, divisor: Self) -> Self {
        self * complex::recip(divisor)
    }

    fn power(self, exponent: Self) -> Self {
        complex::pow(settled(self), exponent)
    }

    fn hypot(self, other: Self) -> Self {
        if self.im == 0.0 && other.im == 0.0 {
            hypot(self.re, other.re).into()
        } else {
            (self * self + other * other).unary(Unary::Sqrt)
        }
    }

    fn unary(self, function: Unary) -> Self {
        match function {
            Unary::Sqrt => complex::sqrt(settled(self)),
            Unary::Sin | Unary::Cos if self.im == 0.0 => self.re.unary(function).into(),
            Unary::Exp => complex::exp(self),
            Unary::Expm1 => complex::exp_m1(self),
            Unary::Log1p => complex::ln_1p(settled(self)),
            Unary::Re => self.re.into(),
            Unary::Im => self.im.into(),
            Unary::Exprel | Unary::Sinc if self == Complex64::ZERO => Complex64::ONE,
            Unary::Exprel => complex::exp_m1(self).over(self),
            Unary::Sinc => self.unary(Unary::Sin).over(self),
            _ => function.function().map_or(f64::NAN.into(), |function| function_value(function, &[settled(self)])),
        }
    }

    fn root(index: usize, coefficients: impl Iterator<Item = Self>) -> Self {
        on_stack(coefficients, |coefficients| {
            let mut roots = [Complex64::ZERO; MAX_OPERANDS];
            approximate_roots(coefficients, &mut roots[..coefficients.len() - 1]);
            roots[index]
        })
    }
}

/// Rounding must not pick the side of a branch cut.
fn settled(z: Complex64) -> Complex64 {
    complex::settle(z, 4.0 * f64::EPSILON * z.l1_norm().min(f64::MAX))
}
