//! The derivatives of single operations, in complex doubles.

use std::f64::consts::FRAC_2_SQRT_PI;

use super::graph::Value;
use super::interpret::{Scalar, apply};
use super::operation::Operation::{self, *};
use super::operation::Unary::{self, *};
use super::sensitive::Sensitive;
use crate::numeric::Complex64;

/// The relative step of a central difference, at which its two errors are alike.
const STEP: f64 = 1e-5;
/// The least, next to a singular point.
const MIN_STEP: f64 = 4.0 * f64::EPSILON;
/// Below this a quotient's own derivative cancels, and the first terms of its series do better.
const SMALL: f64 = 1e-4;

/// The derivative of an operation, whose result is `value`, by its operand at `position`; 0 where it has none.
///
/// Where a formula cancels, so do these slopes, which therefore have to be right to the last digits.
pub(super) fn partial(
    operation: &Operation<Value>,
    position: usize,
    value: Complex64,
    read: impl Fn(Value) -> Complex64,
) -> Complex64 {
    let slope = match (operation, position) {
        (Add(_), _) | (Subtract(_), 0) => Complex64::ONE,
        (Subtract(_) | Negate(_), _) => -Complex64::ONE,
        (Multiply(operands), _) => read(operands[1 - position]),
        (&Divide([_, b]), 0) => Complex64::ONE.over(read(b)),
        (&Divide([_, b]), _) => -value.over(read(b)),
        (&Power([a, b]), 0) => (value * read(b)).over(read(a)),
        (&Power([a, _]), _) => value * read(a).unary(Ln),
        (Hypot(legs), _) => read(legs[position]).over(value),
        (&Atan2([y, x]), _) => [read(x), -read(y)][position].over(read(x) * read(x) + read(y) * read(y)),
        (Select(_), 0) => Complex64::ZERO,
        (&Select([test, ..]), _) => f64::from((read(test).re > 0.0) == (position == 1)).into(),
        (&Unary(function, [a]), _) if let Some(slope) = of_function(function, read(a), value) => slope,
        _ => by_difference(operation, position, read),
    };
    if slope.is_finite() { slope } else { Complex64::ZERO }
}

fn of_function(function: Unary, z: Complex64, value: Complex64) -> Option<Complex64> {
    let (one, gaussian) = (Complex64::ONE, || FRAC_2_SQRT_PI * (-z * z).unary(Exp));
    Some(match function {
        Floor | Sign | Im => Complex64::ZERO,
        Re => one,
        Abs => value.over(z),
        Sqrt => one.over(2.0 * value),
        Exp => value,
        Expm1 => z.unary(Exp),
        Ln => one.over(z),
        Log1p => one.over(1.0 + z),
        Sin => z.unary(Cos),
        Cos => -z.unary(Sin),
        Tan => 1.0 + value * value,
        Sinh => z.unary(Cosh),
        Cosh => z.unary(Sinh),
        Tanh => one.over(z.unary(Cosh)).powu(2),
        Asin => one.over((1.0 - z).unary(Sqrt) * (1.0 + z).unary(Sqrt)),
        Acos => -of_function(Asin, z, value)?,
        Atan => one.over(1.0 + z * z),
        Asinh => one.over((1.0 + z * z).unary(Sqrt)),
        Acosh => one.over((z - 1.0).unary(Sqrt) * (z + 1.0).unary(Sqrt)),
        Atanh => one.over((1.0 - z) * (1.0 + z)),
        Erf => gaussian(),
        Erfc => -gaussian(),
        Exprel if z.l1_norm() < SMALL => 0.5 + z / 3.0 + z * z / 8.0,
        Exprel => (z.unary(Exp) - value).over(z),
        Sinc if z.l1_norm() < SMALL => -z / 3.0,
        Sinc => (z.unary(Cos) - value).over(z),
        Gamma => return None,
    })
}

fn by_difference(operation: &Operation<Value>, position: usize, read: impl Fn(Value) -> Complex64) -> Complex64 {
    let (operands, mut index) = (operation.operands(), 0..);
    let own = operation.map(|_| Value::Input(index.next().unwrap_or(0)));
    let at = |factor: f64| {
        apply(&own, |value| match value {
            Value::Input(k) => read(operands[k as usize]) * if k as usize == position { factor } else { 1.0 },
            _ => Complex64::ZERO,
        })
    };
    let z = read(operands[position]);
    let points = Sensitive::of(operation).filter(|_| position + 1 == operands.len());
    let step = points.map_or(STEP, |points| (STEP * (points.distance(z) / z.norm()).min(1.0)).max(MIN_STEP));
    (at(1.0 + step) - at(1.0 - step)).over(z * (2.0 * step))
}
