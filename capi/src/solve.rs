//! Solving equations.

use std::mem::MaybeUninit;

use symintegration::{Error, Expr, Solutions, real_roots, solve, solve_completely, solve_system};

use crate::arguments::{expr, items, required};
use crate::boundary::{Fallible, boundary, si_result};
use crate::handle::{produce, si_expr};

fn report<T>(
    solutions: Solutions<T>,
    item: impl Fn(&T) -> Expr,
    complete: Option<&mut MaybeUninit<bool>>,
    out: &mut MaybeUninit<Box<si_expr>>,
) -> Fallible<()> {
    if complete.is_none() && !solutions.complete {
        return Err(Error::Unsolved("not all solutions could be found".into()).into());
    }
    out.write(si_expr::new(Expr::list(solutions.found.iter().map(item)))?);
    complete.map(|complete| complete.write(solutions.complete));
    Ok(())
}

/// Solves an equation, or f = 0, for an unknown that may be compound. Gives a list of equations `unknown == root`,
/// a multiple root as often as it counts. `complete` is optional and gets whether no real root is missing; of a
/// periodic function the roots of one period are given. Without it, those come as families in a new integer symbol, and
/// a root that may be missing gives SI_UNSOLVED.
#[unsafe(no_mangle)]
pub extern "C" fn si_solve(
    f: Option<&si_expr>,
    unknown: Option<&si_expr>,
    complete: Option<&mut MaybeUninit<bool>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    if complete.is_none() {
        return produce(out, || {
            let unknown = expr(unknown)?;
            Ok(Expr::list(solve_completely(expr(f)?, unknown)?.iter().map(|root| Expr::equation(unknown, root))))
        });
    }
    boundary(|| {
        let (unknown, out) = (expr(unknown)?, required(out)?);
        report(solve(expr(f)?, unknown)?, |root| Expr::equation(unknown, root), complete, out)
    })
}

/// The list of all real roots from `lower` to `upper`, which may be infinite, as ascending doubles. f holds no symbol
/// but x. Where a root can be neither shown nor excluded, the status is SI_UNSOLVED.
#[unsafe(no_mangle)]
pub extern "C" fn si_real_roots(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        Ok(Expr::list(real_roots(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?.into_iter().map(Expr::from)))
    })
}

/// Solves a list of equations. Gives, for each solution, a list of equations in the order of the unknowns; one that
/// is not determined equals itself. `complete` is optional and gets whether no real solution is missing; without it,
/// one that may be gives SI_UNSOLVED.
#[unsafe(no_mangle)]
pub extern "C" fn si_solve_system(
    equations: Option<&si_expr>,
    unknowns: Option<&si_expr>,
    complete: Option<&mut MaybeUninit<bool>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    boundary(|| {
        let (unknowns, out) = (items(unknowns)?, required(out)?);
        let item =
            |values: &Vec<Expr>| Expr::list(unknowns.iter().zip(values).map(|(x, value)| Expr::equation(x, value)));
        report(solve_system(items(equations)?, unknowns)?, item, complete, out)
    })
}
