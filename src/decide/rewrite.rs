//! The rewritings that hold only where a sign is known.

use super::Facts;
use crate::algebra::{
    entrywise, join_logarithms, product_to_sum, shortest, split_logarithms, with_exponentials, with_simple_angles,
    with_sines_and_cosines,
};
use crate::error::Result;
use crate::expr::Expr;

/// A short form with the same value for all real values of the symbols. It is never longer than `f`.
pub fn simplify(f: &Expr) -> Result<Expr> {
    entrywise(f, &|f| Ok(shortest(f.clone(), Facts::default().refine(f)).simplified()))
}

/// A way to rewrite an expression. Circular and hyperbolic functions are treated alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// ln(a·b^n) becomes ln a + n·ln b, for the factors that are known to be positive.
    ExpandLogarithms,
    /// The reverse, for positive arguments and rational n.
    CombineLogarithms,
    /// Sums and multiples up to 12 in the angles of sines and cosines are split.
    ExpandTrigonometric,
    /// Products and powers of sines and cosines become sums.
    CombineTrigonometric,
    /// tan, cot, sec and csc become quotients of sines and cosines.
    ToSinesAndCosines,
    /// Circular and hyperbolic functions become exponentials.
    ToExponentials,
}

/// Rewrites `f` without changing its value under the symbols' assumptions. With `force`, every argument of a
/// logarithm is taken to be positive.
pub fn rewrite(f: &Expr, how: Rewrite, force: bool) -> Result<Expr> {
    let is_positive =
        |u: &Expr| if u.as_number().is_some() { u.is_positive() } else { force || Facts::default().shows_positive(u) };
    entrywise(f, &|f| {
        Ok(match how {
            Rewrite::ExpandLogarithms => split_logarithms(f, &is_positive),
            Rewrite::CombineLogarithms => f.rewrite(&mut |part| join_logarithms(part, &is_positive)),
            Rewrite::ExpandTrigonometric => {
                let is_compound = |u: &Expr| with_simple_angles(&u.sin()) != u.sin();
                let quotients = f.rewrite(&mut |part| {
                    part.as_unary().filter(|(_, u)| is_compound(u)).map(|_| with_sines_and_cosines(part))
                });
                with_simple_angles(&quotients)
            }
            Rewrite::CombineTrigonometric => {
                f.rewrite(&mut |part| Some(product_to_sum(&part.distributed(), &|_| true)))
            }
            Rewrite::ToSinesAndCosines => with_sines_and_cosines(f),
            Rewrite::ToExponentials => with_exponentials(f),
        })
    })
}
