//! The elementary functions of a complex number through its exponential, logarithm and root, on their principal branches.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::expr::Function::{self, *};

/// Complex arithmetic.
pub(crate) trait Analytic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    /// A number of the same kind.
    fn whole(self, n: i64) -> Self;
    fn times_i(self) -> Self;
    fn sqrt(self) -> Self;
    fn exp(self) -> Self;
    /// e^z - 1.
    fn expm1(self) -> Self;
    fn ln(self) -> Self;
    /// ln(1 + z).
    fn ln1p(self) -> Self;
    /// Whether the real part is negative, if that can be looked at. It chooses the form that cancels less.
    fn is_left(self) -> Option<bool>;

    /// A circular or hyperbolic sine, cosine or tangent, or the inverse of one.
    fn elementary(self, function: Function) -> Option<Self> {
        let of_turned = match function {
            Sinh | Cosh | Tanh | Asinh | Acosh | Atanh => return Some(hyperbolic(function, self)),
            Cos => return Some(hyperbolic(Cosh, self.times_i())),
            Acos => return Some(acos(self)),
            Sin => Sinh,
            Tan => Tanh,
            Asin => Asinh,
            Atan => Atanh,
            _ => return None,
        };
        Some(-hyperbolic(of_turned, self.times_i()).times_i())
    }
}

/// A number may be large, so each function has a frame of its own.
#[inline(never)]
fn hyperbolic<T: Analytic>(function: Function, z: T) -> T {
    let is_reflected = matches!(function, Sinh | Tanh | Asinh) && z.is_left() == Some(true);
    let formula: fn(T) -> T = match function {
        Sinh => |z| (z.expm1() - (-z).expm1()) / z.whole(2),
        Cosh => |z| (z.exp() + (-z).exp()) / z.whole(2),
        Tanh => |z| -(z.whole(-2) * z).expm1() / ((z.whole(-2) * z).exp() + z.whole(1)),
        Asinh => |z| (z + z * z / ((z * z + z.whole(1)).sqrt() + z.whole(1))).ln1p(),
        Acosh => |z| (z + (z + z.whole(1)).sqrt() * (z - z.whole(1)).sqrt()).ln(),
        _ => |z| (z.ln1p() - (-z).ln1p()) / z.whole(2),
    };
    if is_reflected { -formula(-z) } else { formula(z) }
}

#[inline(never)]
fn acos<T: Analytic>(z: T) -> T {
    -(z + (z.whole(1) - z * z).sqrt().times_i()).ln().times_i()
}
