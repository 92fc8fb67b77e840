//! One walk over an integrand that tells which methods can apply.

use crate::budget::charge;
use crate::expr::{Expr, Function, Kind};

/// The kinds of subexpression that hold the variable, as a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Features(u16);

/// A power with a constant exponent that is not an integer, or an unspecified branch of one.
pub(crate) const RADICAL: Features = Features(1);
/// A power with the variable in its exponent.
pub(crate) const EXPONENTIAL: Features = Features(1 << 1);
pub(crate) const LOGARITHM: Features = Features(1 << 2);
pub(crate) const TRIGONOMETRIC: Features = Features(1 << 3);
pub(crate) const HYPERBOLIC: Features = Features(1 << 4);
/// An inverse trigonometric or inverse hyperbolic function.
pub(crate) const INVERSE: Features = Features(1 << 5);
pub(crate) const SPECIAL: Features = Features(1 << 6);
/// `abs` or `sign`.
pub(crate) const PIECEWISE: Features = Features(1 << 7);
/// A dependent symbol or an unevaluated operation.
pub(crate) const UNKNOWN: Features = Features(1 << 8);
/// The variable itself, outside any function and exponent.
pub(crate) const BARE: Features = Features(1 << 9);

/// `cases`, `floor` or `dirac`, which only a few methods may see.
pub(crate) const CASES: Features = Features(1 << 10);

pub(crate) const NONE: Features = Features(0);
pub(crate) const ANY: Features = Features(u16::MAX);
pub(crate) const ALGEBRAIC: Features = BARE.or(RADICAL).or(PIECEWISE);
pub(crate) const CIRCULAR: Features = TRIGONOMETRIC.or(HYPERBOLIC);
pub(crate) const PERIODIC: Features = CIRCULAR.or(EXPONENTIAL);
/// A function that becomes simpler when it is differentiated.
pub(crate) const KERNEL: Features = LOGARITHM.or(INVERSE).or(SPECIAL);

impl Features {
    pub(crate) fn of(f: &Expr, x: &Expr) -> Features {
        charge(1);
        if !f.has(x) {
            return NONE;
        }
        let inside = |args: &[Expr]| args.iter().fold(NONE, |found, arg| found.or(Features::of(arg, x)));
        match f.kind() {
            _ if f == x => BARE,
            Kind::Sum(args) | Kind::Product(args) => inside(args),
            Kind::Power(base, exponent) if exponent.has(x) => {
                let variable_base = if base.has(x) { LOGARITHM } else { NONE };
                inside(f.args()).without(BARE).or(EXPONENTIAL).or(variable_base)
            }
            Kind::Power(base, exponent) if exponent.as_i64().is_some() => Features::of(base, x),
            Kind::Power(..) | Kind::Call(Function::Branch, _) => inside(f.args()).or(RADICAL),
            Kind::Call(Function::Abs | Function::Sign, args) => inside(args).or(PIECEWISE),
            Kind::Call(Function::Cases | Function::Floor | Function::Dirac, _) => CASES.or(UNKNOWN),
            Kind::Call(function, args) => inside(args).without(BARE).or(match function {
                Function::Ln | Function::Log => LOGARITHM,
                Function::Atan2 => INVERSE,
                _ if function.is_trigonometric() => TRIGONOMETRIC,
                _ if function.is_hyperbolic() => HYPERBOLIC,
                _ if function.is_inverse() => INVERSE,
                _ if function.is_special() => SPECIAL,
                _ => UNKNOWN,
            }),
            _ => UNKNOWN,
        }
    }

    pub(crate) const fn or(self, other: Features) -> Features {
        Features(self.0 | other.0)
    }

    pub(crate) const fn without(self, other: Features) -> Features {
        Features(self.0 & !other.0)
    }

    pub(crate) fn any_of(self, wanted: Features) -> bool {
        self.0 & wanted.0 != 0
    }

    pub(crate) fn within(self, allowed: Features) -> bool {
        self.without(allowed) == NONE
    }
}
