//! Laplace and Fourier transforms.
//!
//! A transform is a definite integral, and is checked as one. This module adds what is none: impulses, derivatives of
//! unknown functions, and the inverse Laplace transform, which [`inverse`] finds and checks by transforming back.

mod fourier;
mod inverse;
mod laplace;
mod pairs;

use crate::algebra::entrywise;
use crate::calculus::impulses::{Impulse, has_impulse, sifted};
use crate::calculus::limit::require_symbol;
use crate::decide::{Decided, Facts, Stuck};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::solve::Interval;

/// ∫f·e^(-st) dt from just below 0 to ∞, for all large `s`.
///
/// The transform of an unknown function is its unevaluated integral, and those of its derivatives are written with that.
/// What is not found is [`Error::Unsolved`], and a function without a transform is [`Error::Divergent`].
pub fn laplace(f: &Expr, t: &Expr, s: &Expr) -> Result<Expr> {
    transformed(f, t, s, Domain::Positive, laplace::forward)
}

/// The function of `t` > 0, with any impulses at 0, whose Laplace transform is `f`. A delay gives a `heaviside`.
/// What is not found is [`Error::Unsolved`].
pub fn inverse_laplace(f: &Expr, s: &Expr, t: &Expr) -> Result<Expr> {
    transformed(f, s, t, Domain::Positive, inverse::inverse)
}

/// ∫f·e^(-ikx) dx over the whole line, for real `k`. Powers, waves and steps that do not fade give impulses, and a real
/// pole counts with its principal value. Any other integral that diverges is [`Error::Divergent`], and what is not found
/// is [`Error::Unsolved`].
pub fn fourier(f: &Expr, x: &Expr, k: &Expr) -> Result<Expr> {
    transformed(f, x, k, Domain::Plain, |f, x, k| fourier::forward(f, x, k, 1))
}

/// ∫f·e^(ikx) dk/2π, which undoes [`fourier`].
pub fn inverse_fourier(f: &Expr, k: &Expr, x: &Expr) -> Result<Expr> {
    transformed(f, k, x, Domain::Plain, |f, k, x| fourier::forward(&(f / (2 * Expr::PI)), k, x, -1))
}

/// `transform` gets exact numbers, a plain symbol for `from`, and one of the `domain` for `to`.
fn transformed(
    f: &Expr,
    from: &Expr,
    to: &Expr,
    domain: Domain,
    transform: fn(&Expr, &Expr, &Expr) -> Decided<Expr>,
) -> Result<Expr> {
    require_symbol(from)?;
    require_symbol(to)?;
    let (Kind::Symbol(old, _), true) = (from.kind(), from != to) else {
        return Err(Error::InvalidArgument(format!("a transform needs another variable than {from}")));
    };
    entrywise(f, &|f| {
        let (old, new) =
            (Expr::from(old.clone().with_domain(Domain::Plain)), Expr::fresh_symbol(&[f, from, to], domain));
        if f.symbols().contains(to) && !f.calls(Function::is_pending) {
            return Err(Error::InvalidArgument(format!("{f} holds {to}, the variable of its transform")));
        }
        let value = by_values(&f.with_exact_numbers().replace(from, &old), &old, &|f| transform(f, &old, &new));
        let value = match value.map_err(Error::from) {
            Err(Error::Unsolved(_)) => return Err(not_found(f).into()),
            outcome => outcome?.replace(&new, to),
        };
        Ok(if f.has_float() { value.in_doubles() } else { value })
    })
}

/// Applies `rewrite` to `f`, or to each of its values if it is a `cases` whose conditions are free of `x`.
fn by_values(f: &Expr, x: &Expr, rewrite: &dyn Fn(&Expr) -> Decided<Expr>) -> Decided<Expr> {
    match f.as_call(Function::Cases).filter(|args| !args.iter().skip(1).step_by(2).any(|condition| condition.has(x))) {
        Some(args) => {
            let of_arg =
                |(k, arg): (usize, &Expr)| if k % 2 == 0 { by_values(arg, x, rewrite) } else { Ok(arg.clone()) };
            Ok(f.with_args(args.iter().enumerate().map(of_arg).collect::<Decided<_>>()?))
        }
        None => rewrite(f),
    }
}

fn not_found(f: &Expr) -> Stuck {
    Stuck::unsolved(format_args!("no transform is found for {f}"))
}

/// (g, impulses) with f = g + Σ impulses.
fn with_impulses_apart(f: &Expr, x: &Expr) -> Decided<(Expr, Vec<Impulse>)> {
    let line = Interval { x, lower: &-Expr::INFINITY, upper: &Expr::INFINITY, facts: &Facts::default() };
    if has_impulse(f, x) { sifted(f, &line) } else { Ok((f.clone(), Vec::new())) }
}

/// The terms of `f` without and with an unknown function of `x`.
fn known_and_unknown(f: &Expr, x: &Expr) -> (Expr, Vec<Expr>) {
    let is_unknown = |f: &Expr| f.any(&mut |part| matches!(part.kind(), Kind::Symbol(_, [_, ..])) && part.has(x));
    if !is_unknown(f) {
        return (f.clone(), Vec::new());
    }
    let (unknown, known): (Vec<_>, Vec<_>) = f.expanded().terms().iter().cloned().partition(is_unknown);
    (Expr::sum(known), unknown)
}

/// g, if `f` is the derivative by `x` of an unknown function or derivative g.
fn undifferentiated(f: &Expr, x: &Expr) -> Option<Expr> {
    let (call, positions) = f.as_call(Function::Derivative)?.split_first()?;
    let argument = |position: &Expr| call.args().get(usize::try_from(position.as_i64()?).ok()?);
    let mut rest = f.args().to_vec();
    rest.remove(1 + positions.iter().position(|position| argument(position) == Some(x))?);
    Some(if rest.len() == 1 { call.clone() } else { Expr::call(Function::Derivative, rest) })
        .filter(|g| g.diff(x) == *f)
}

/// The value of an integral that was asked for, unless it is not found or not finite.
fn finite(value: Expr, f: &Expr) -> Decided<Expr> {
    let is_infinite = |value: &Expr| value.infinite_sign() != 0;
    match value.checked()? {
        value if is_infinite(&value) => Err(Error::Divergent(format!("an end or a pole of {f}")).into()),
        value if value.as_call(Function::DefiniteIntegral).is_some() => Err(not_found(f)),
        value if value.as_call(Function::Cases).is_some_and(|args| args.iter().any(is_infinite)) => Err(not_found(f)),
        value => Ok(value),
    }
}
