//! Whether two expressions are the same function, or differ by a constant.

use num_complex::Complex64;

use super::limit::require_symbol;
use crate::decide::{Facts, is_provably_zero};
use crate::error::Result;
use crate::expr::{Expr, Function, Kind, on_trees};
use crate::numeric::{Comparison, Region, Verdict, compare_derivatives};

/// How two expressions compare for all real values of their symbols at which both are finite.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Agreement {
    /// Shown by exact algebra.
    Proved,
    /// They agree at every sample point, of every sign.
    Numerical,
    /// They differ at these values of the symbols.
    Differs(Vec<(Expr, Complex64)>),
    /// Too few points could be evaluated.
    Undecided,
}

impl Agreement {
    /// Whether they are proved equal or agree numerically.
    pub fn holds(&self) -> bool {
        matches!(self, Agreement::Proved | Agreement::Numerical)
    }

    fn rank(&self) -> u8 {
        match self {
            Agreement::Proved => 0,
            Agreement::Numerical => 1,
            Agreement::Undecided => 2,
            Agreement::Differs(_) => 3,
        }
    }
}

/// Whether `a` and `b` have the same value. Matrices and lists are compared entry by entry.
pub fn equivalent(a: &Expr, b: &Expr) -> Result<Agreement> {
    on_trees([a, b], || entrywise(a, b, &|a, b| conclude(Facts::default().compare_everywhere(a, b), || a - b)))
}

/// Whether `a` and `b` have the same derivative by `x`, as two antiderivatives do. The constant may change where
/// either has a singularity or a jump.
pub fn differ_by_constant(a: &Expr, b: &Expr, x: &Expr) -> Result<Agreement> {
    require_symbol(x)?;
    let slopes = |a: &Expr, b: &Expr| match compare_derivatives(a, b, x, Region::Everywhere) {
        // The rules of differentiation take the argument of `abs` to be real, which the samples do not.
        sampled if sampled.verdict == Verdict::Differs || has_complex_kink(a) || has_complex_kink(b) => sampled,
        _ => Facts::default().compare_everywhere(&a.diff(x), &b.diff(x)),
    };
    on_trees([a, b, x], || entrywise(a, b, &|a, b| conclude(slopes(a, b), || (a - b).diff(x))))
}

fn entrywise(a: &Expr, b: &Expr, scalars: &dyn Fn(&Expr, &Expr) -> Agreement) -> Result<Agreement> {
    let shape = |value: &Expr| match value.kind() {
        Kind::Matrix { columns, entries } => Some((columns, entries.len())),
        Kind::Call(Function::List, items) => Some((0, items.len())),
        _ => None,
    };
    match (shape(&a.clone().checked()?), shape(&b.clone().checked()?)) {
        _ if a == b => Ok(Agreement::Proved),
        (None, None) => Ok(scalars(a, b)),
        (first, second) if first != second => Ok(Agreement::Differs(Vec::new())),
        _ => a.args().iter().zip(b.args()).try_fold(Agreement::Proved, |worst, (a, b)| {
            Ok(std::cmp::max_by_key(entrywise(a, b, scalars)?, worst, Agreement::rank))
        }),
    }
}

fn conclude(comparison: Comparison, difference: impl FnOnce() -> Expr) -> Agreement {
    match comparison.verdict {
        Verdict::Differs => Agreement::Differs(comparison.witness),
        _ if is_provably_zero(&difference()) => Agreement::Proved,
        Verdict::Agrees => Agreement::Numerical,
        Verdict::Undecided => Agreement::Undecided,
    }
}

fn has_complex_kink(f: &Expr) -> bool {
    f.any(&mut |part| matches!(part.as_unary(), Some((Function::Abs | Function::Sign, u)) if !u.is_real()))
}
