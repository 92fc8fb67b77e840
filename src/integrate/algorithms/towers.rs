//! Which expressions lie in a tower of exponentials and logarithms.

use crate::expr::{Expr, Function, Kind};

/// Whether `f` holds an exponential or a logarithm of `x`.
pub(crate) fn is_transcendental(f: &Expr, x: &Expr) -> bool {
    f.any(&mut |part| part.as_power().1.has(x) || part.as_call(Function::Ln).is_some() && part.has(x))
}

/// Whether `f` is built from `x` by arithmetic, exponentials and logarithms alone.
pub(crate) fn is_in_tower(f: &Expr, x: &Expr) -> bool {
    !f.has_wave()
        && !f.any(&mut |part| match part.kind() {
            Kind::Power(base, exponent) => exponent.as_i64().is_none() && base.has(x),
            Kind::Call(function, _) => function != Function::Ln && part.has(x),
            Kind::Symbol(_, args) => !args.is_empty() && part.has(x),
            _ => false,
        })
}
