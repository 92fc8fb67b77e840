//! The operations that all back ends share.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::expr::{Callback, Function};

/// The numeric value of a function that the user has declared. It is equal only to its own copies.
#[derive(Clone)]
pub(super) struct Declared(pub Arc<Callback>);

impl PartialEq for Declared {
    fn eq(&self, other: &Declared) -> bool {
        Arc::ptr_eq(&*self.0, &*other.0)
    }
}
impl Eq for Declared {}

impl Hash for Declared {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// One step on operands of the type `V`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Operation<V> {
    Add([V; 2]),
    Subtract([V; 2]),
    Multiply([V; 2]),
    Divide([V; 2]),
    /// a·b + c, rounded twice like the two steps that it saves.
    MultiplyAdd([V; 3]),
    Negate([V; 1]),
    Unary(Unary, [V; 1]),
    Power([V; 2]),
    /// Of y and x.
    Atan2([V; 2]),
    /// sqrt(a² + b²), without overflow.
    Hypot([V; 2]),
    /// The second operand if the first is positive, otherwise the third.
    Select([V; 3]),
    /// Any other function of the table, as `function_value` takes its arguments.
    Special(Function, Box<[V]>),
    Declared(Declared, [V; 1]),
    /// One of the roots of the polynomial with these coefficients, lowest first. Only complex arithmetic has it.
    Root(usize, Box<[V]>),
}

impl<V> Operation<V> {
    pub(super) fn operands(&self) -> &[V] {
        use Operation::*;
        match self {
            Negate(v) | Unary(_, v) | Declared(_, v) => v,
            Add(v) | Subtract(v) | Multiply(v) | Divide(v) | Power(v) | Atan2(v) | Hypot(v) => v,
            MultiplyAdd(v) | Select(v) => v,
            Special(_, v) | Root(_, v) => v,
        }
    }

    pub(super) fn map<W>(&self, image: impl FnMut(&V) -> W) -> Operation<W> {
        use Operation::*;
        match self {
            Add(v) => Add(v.each_ref().map(image)),
            Subtract(v) => Subtract(v.each_ref().map(image)),
            Multiply(v) => Multiply(v.each_ref().map(image)),
            Divide(v) => Divide(v.each_ref().map(image)),
            MultiplyAdd(v) => MultiplyAdd(v.each_ref().map(image)),
            Negate(v) => Negate(v.each_ref().map(image)),
            Unary(f, v) => Unary(*f, v.each_ref().map(image)),
            Declared(f, v) => Declared(f.clone(), v.each_ref().map(image)),
            Power(v) => Power(v.each_ref().map(image)),
            Atan2(v) => Atan2(v.each_ref().map(image)),
            Hypot(v) => Hypot(v.each_ref().map(image)),
            Select(v) => Select(v.each_ref().map(image)),
            Special(f, v) => Special(*f, v.iter().map(image).collect()),
            Root(k, v) => Root(*k, v.iter().map(image).collect()),
        }
    }
}

/// The most operands of a special function or a root, so that they fit on the stack.
pub(super) const MAX_OPERANDS: usize = 33;

macro_rules! unary_functions {
    ($($F:ident $function:expr, $real:expr, $c:expr, $shader:expr;)*) => {
        /// The functions of one argument that have a real implementation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Unary { $($F),* }

        impl Unary {
            pub(super) const ALL: &[Unary] = &[$(Unary::$F),*];

            pub(super) fn of(function: Function) -> Option<Unary> {
                Unary::ALL.iter().copied().find(|unary| unary.function() == Some(function))
            }

            /// The row of the table, where there is one.
            pub(super) fn function(self) -> Option<Function> {
                match self { $(Unary::$F => $function),* }
            }

            /// NaN where the value is not real.
            #[inline]
            pub(super) fn real(self) -> extern "C" fn(f64) -> f64 {
                match self {$(Unary::$F => {
                    extern "C" fn call(x: f64) -> f64 {
                        $real(x)
                    }
                    call
                })*}
            }

            /// The names in C and in the shading languages; empty where they have none.
            pub(super) fn names(self) -> [&'static str; 2] {
                match self { $(Unary::$F => [$c, $shader]),* }
            }
        }
    };
}

unary_functions! {
    Sqrt None, f64::sqrt, "sqrt", "sqrt";
    Exp None, f64::exp, "exp", "exp";
    Ln Some(Function::Ln), f64::ln, "log", "log";
    Abs Some(Function::Abs), f64::abs, "fabs", "abs";
    Sign Some(Function::Sign), sign, "", "sign";
    Floor Some(Function::Floor), f64::floor, "floor", "floor";
    Sin Some(Function::Sin), f64::sin, "sin", "sin";
    Cos Some(Function::Cos), f64::cos, "cos", "cos";
    Tan Some(Function::Tan), f64::tan, "tan", "tan";
    Sinh Some(Function::Sinh), f64::sinh, "sinh", "sinh";
    Cosh Some(Function::Cosh), f64::cosh, "cosh", "cosh";
    Tanh Some(Function::Tanh), f64::tanh, "tanh", "tanh";
    Asin Some(Function::Asin), f64::asin, "asin", "asin";
    Acos Some(Function::Acos), f64::acos, "acos", "acos";
    Atan Some(Function::Atan), f64::atan, "atan", "atan";
    Asinh Some(Function::Asinh), libm::asinh, "asinh", "asinh";
    Acosh Some(Function::Acosh), libm::acosh, "acosh", "acosh";
    Atanh Some(Function::Atanh), libm::atanh, "atanh", "atanh";
    Erf Some(Function::Erf), libm::erf, "erf", "";
    Erfc Some(Function::Erfc), libm::erfc, "erfc", "";
    Gamma Some(Function::Gamma), libm::tgamma, "tgamma", "";
    Re Some(Function::Re), |x: f64| x, "", "";
    Im Some(Function::Im), |x: f64| 0.0 * x, "", "";
    Expm1 None, f64::exp_m1, "expm1", "";
    Log1p None, f64::ln_1p, "log1p", "";
    Exprel None, |x: f64| if x == 0.0 { 1.0 } else { x.exp_m1() / x }, "", "";
    Sinc None, |x: f64| if x == 0.0 { 1.0 } else { x.sin() / x }, "", "";
}

fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.signum() }
}
