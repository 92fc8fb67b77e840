//! A function over a block of points, in a loop that the compiler vectorises.

use super::Block;
use super::kernels::Kernels;
use crate::compile::graph::Value;
use crate::compile::interpret::apply;
use crate::compile::operation::{Operation, Unary};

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

/// What a call can read: all but the registers that it writes.
struct Operands<'a> {
    inputs: &'a [&'a [f64]],
    constants: &'a [f64],
    points: std::ops::Range<usize>,
    size: usize,
    register: usize,
    below: &'a [f64],
    above: &'a [f64],
}

impl<'a> Operands<'a> {
    /// Also the column of `register`, and the registers from `end` on.
    #[inline(always)]
    fn around(block: &'a mut Block, register: u32, end: usize) -> (Operands<'a>, &'a mut [f64], &'a mut [f64]) {
        let Block { inputs, constants, size, .. } = *block;
        let (register, points) = (register as usize, block.points.clone());
        let (readable, beyond) = block.registers.split_at_mut(end * size);
        let (below, rest) = readable.split_at_mut(register * size);
        let (own, above) = rest.split_at_mut(size);
        let own = &mut own[..points.len()];
        (Operands { inputs, constants, points, size, register, below, above }, own, beyond)
    }

    #[inline(always)]
    fn get(&self, value: Value) -> Source<'_> {
        let values = match value {
            Value::Constant(k) => return Source::Constant(self.constants[k as usize]),
            Value::Input(k) => &self.inputs[k as usize][self.points.start..],
            Value::Result(k) if (k as usize) < self.register => &self.below[k as usize * self.size..],
            Value::Result(k) => &self.above[(k as usize - self.register - 1) * self.size..],
        };
        Source::Column(&values[..self.points.len()])
    }
}

/// The later of the two registers lies above all that `angle` may be.
#[inline(always)]
pub(super) fn sine_and_cosine<const FUSED: bool>(angle: Value, [first, second]: [u32; 2], block: &mut Block) {
    let (operands, own, spare) = Operands::around(block, first.min(second), first.max(second) as usize);
    let (count, x) = (own.len(), operands.get(angle));
    let (sines, cosines) = if first < second { (own, &mut spare[..count]) } else { (&mut spare[..count], own) };
    let (sines, cosines, mut has_gaps) = (&mut sines[..count], &mut cosines[..count], false);
    with_sources!(count; x; for point in 0..count {
        (sines[point], cosines[point]) = Kernels::<FUSED>::sin_cos(x(point));
        has_gaps |= sines[point].is_nan();
    });
    if has_gaps {
        one_by_one(&Operation::Unary(Unary::Sin, [angle]), &operands, sines, true);
        one_by_one(&Operation::Unary(Unary::Cos, [angle]), &operands, cosines, true);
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
pub(super) fn compute<const FUSED: bool>(operation: &Operation<Value>, register: u32, block: &mut Block) {
    let end = block.registers.len() / block.size;
    let (operands, out, _) = Operands::around(block, register, end);
    let (operands, count) = (&operands, out.len());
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
        Operation::Select([test, a, b]) => {
            pointwise!(test a b; if test > 0.0 { a } else if test <= 0.0 { b } else { test })
        }
        Operation::Hypot([a, b]) => kernel!(a b; hypot),
        Operation::Unary(Unary::Expm1, [a]) => kernel!(a; exp_minus_one),
        Operation::Unary(Unary::Exprel, [a]) => kernel!(a; exprel),
        Operation::Unary(Unary::Log1p, [a]) => kernel!(a; ln_one_plus),
        Operation::Unary(Unary::Sinc, [a]) => kernel!(a; sinc),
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
