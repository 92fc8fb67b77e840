//! Solving equations.

use std::mem::MaybeUninit;

use symintegration::{Error, Expr, Solutions, solve, solve_system};

use crate::arguments::{expr, items, required};
use crate::boundary::{Fallible, boundary, si_result};
use crate::handle::si_expr;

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
/// a multiple root as often as it counts. `complete` is optional and gets whether every factor was solved; without
/// it, a factor that was not gives SI_UNSOLVED.
#[unsafe(no_mangle)]
pub extern "C" fn si_solve(
    f: Option<&si_expr>,
    unknown: Option<&si_expr>,
    complete: Option<&mut MaybeUninit<bool>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    boundary(|| {
        let (unknown, out) = (expr(unknown)?, required(out)?);
        report(solve(expr(f)?, unknown)?, |root| Expr::equation(unknown, root), complete, out)
    })
}

/// Solves a list of equations. Gives, for each solution, a list of equations in the order of the unknowns; one that
/// is not determined equals itself. `complete` is as for si_solve.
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
