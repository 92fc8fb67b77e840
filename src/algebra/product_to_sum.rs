//! Products and powers of sines and cosines as sums of single ones.

use crate::expr::Function::{Cos, Cosh, Sin, Sinh};
use crate::expr::{Expr, Function};

/// Rewrites each term of `f` so that it has at most one circular and one hyperbolic factor among the sines and
/// cosines whose angle passes `wanted`.
pub(crate) fn product_to_sum(f: &Expr, wanted: &dyn Fn(&Expr) -> bool) -> Expr {
    f.map_terms(|term| {
        let mut rest = Vec::new();
        let mut sums = [Expr::ONE, Expr::ONE];
        for factor in term.factors() {
            let (base, exponent) = factor.as_power();
            match (base.as_unary(), exponent.as_i64()) {
                (Some((g @ (Sin | Cos | Sinh | Cosh), angle)), Some(n @ 1..)) if wanted(angle) => {
                    let sum = &mut sums[usize::from(g.is_hyperbolic())];
                    (0..n).for_each(|_| *sum = sum.map_terms(|wave| times_wave(wave, g, angle, wanted)));
                }
                _ => rest.push(factor.clone()),
            }
        }
        let rest = Expr::product(rest);
        sums[0].map_terms(|circular| sums[1].map_terms(|hyperbolic| circular * hyperbolic * &rest))
    })
}

/// term·g(v), where the term has at most one wanted factor f(u).
fn times_wave(term: &Expr, g: Function, v: &Expr, wanted: &dyn Fn(&Expr) -> bool) -> Expr {
    let [sine, cosine, ..] = Function::ratios(g.is_hyperbolic());
    let is_wave = |(f, u): &(Function, &Expr)| [sine, cosine].contains(f) && wanted(u);
    let wave = term.factors().iter().find_map(|wave| Some((wave, wave.as_unary().filter(is_wave)?)));
    let Some((wave, (f, u))) = wave else { return term * g.of(v) };
    let (function, signs) = match (f, g) {
        (Sin, Sin) => (cosine, [-1, 1]),
        (Sinh, Sinh) => (cosine, [1, -1]),
        _ if f == g => (cosine, [1, 1]),
        _ if f == sine => (sine, [1, 1]),
        _ => (sine, [1, -1]),
    };
    let (half, u, v) = (term / wave / 2, u.expanded(), v.expanded());
    signs[0] * &half * function.of(&(&u + &v)) + signs[1] * half * function.of(&(u - v))
}
