//! Macros that spread an operator defined on references over owned operands, so formulas need no `&` or `clone`.
//!
//! Operators are calls unless a type asks for `#[inline]`. An integration runs most of its code once, so it is bound by
//! fetching that code, and a formula whose operators and destructors are inlined is several times as long.

/// Implements `$Trait` for every mix of `$T` and `&$T`, and its assigning form, from one body on references.
macro_rules! binary_operator {
    (#[$inlining:meta] $T:ty, $Trait:ident $method:ident, $Assign:ident $assign:ident, |$a:ident, $b:ident| $body:expr) => {
        impl std::ops::$Trait<&$T> for &$T {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: &$T) -> $T {
                let ($a, $b) = (self, other);
                $body
            }
        }
        impl std::ops::$Trait<$T> for &$T {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: $T) -> $T {
                std::ops::$Trait::$method(self, &other)
            }
        }
        impl std::ops::$Trait<&$T> for $T {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: &$T) -> $T {
                std::ops::$Trait::$method(&self, other)
            }
        }
        impl std::ops::$Trait<$T> for $T {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: $T) -> $T {
                std::ops::$Trait::$method(&self, &other)
            }
        }
        impl std::ops::$Assign<&$T> for $T {
            #[$inlining]
            fn $assign(&mut self, other: &$T) {
                *self = std::ops::$Trait::$method(&*self, other);
            }
        }
        impl std::ops::$Assign<$T> for $T {
            #[$inlining]
            fn $assign(&mut self, other: $T) {
                *self = std::ops::$Trait::$method(&*self, &other);
            }
        }
    };
    ($($definition:tt)*) => { binary_operator!(#[inline(never)] $($definition)*); };
}

/// Implements unary minus for `$T` and `&$T`.
macro_rules! negation_operator {
    ($T:ty, |$a:ident| $body:expr) => {
        impl std::ops::Neg for &$T {
            type Output = $T;
            #[inline(never)]
            fn neg(self) -> $T {
                let $a = self;
                $body
            }
        }
        impl std::ops::Neg for $T {
            type Output = $T;
            #[inline(never)]
            fn neg(self) -> $T {
                -&self
            }
        }
    };
}

/// Lets an `i64` stand on either side of the listed operators of a type that is `From<i64>`.
macro_rules! integer_operands {
    (#[$inlining:meta] $T:ty: $($Trait:ident $method:ident),*) => {$(
        integer_operands!(@one #[$inlining] $T, $T, $Trait $method);
        integer_operands!(@one #[$inlining] $T, &$T, $Trait $method);
    )*};
    (@one #[$inlining:meta] $T:ty, $Operand:ty, $Trait:ident $method:ident) => {
        impl std::ops::$Trait<i64> for $Operand {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: i64) -> $T {
                std::ops::$Trait::$method(self, <$T>::from(other))
            }
        }
        impl std::ops::$Trait<$Operand> for i64 {
            type Output = $T;
            #[$inlining]
            fn $method(self, other: $Operand) -> $T {
                std::ops::$Trait::$method(<$T>::from(self), other)
            }
        }
    };
    ($($definition:tt)*) => { integer_operands!(#[inline(never)] $($definition)*); };
}
