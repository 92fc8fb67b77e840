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
        let (z, one, two) = (self, self.whole(1), self.whole(2));
        let turned = |function: Function| Some(-z.times_i().elementary(function)?.times_i());
        Some(match function {
            Sinh | Tanh | Asinh if z.is_left() == Some(true) => -(-z).elementary(function)?,
            Sinh => (z.expm1() - (-z).expm1()) / two,
            Cosh => (z.exp() + (-z).exp()) / two,
            Tanh => -(-two * z).expm1() / ((-two * z).exp() + one),
            Asinh => (z + z * z / ((z * z + one).sqrt() + one)).ln1p(),
            Acosh => (z + (z + one).sqrt() * (z - one).sqrt()).ln(),
            Atanh => (z.ln1p() - (-z).ln1p()) / two,
            Sin => turned(Sinh)?,
            Cos => z.times_i().elementary(Cosh)?,
            Tan => turned(Tanh)?,
            Asin => turned(Asinh)?,
            Acos => -(z + (one - z * z).sqrt().times_i()).ln().times_i(),
            Atan => turned(Atanh)?,
            _ => return None,
        })
    }
}
