//! Differential equations. The unknown y is a dependent symbol `y[x]`; conditions are equations in values such as `y[0]`.

use std::mem::MaybeUninit;

use symintegration::Expr;
use symintegration::ode::{self, Grid, Multiplicity, Solution, Verdict};

use crate::arguments::{components, copy_out, expr, items, length, optional_items, required};
use crate::boundary::{Failure, Fallible, boundary, deliver, si_result};
use crate::handle::{produce, si_expr};

/// How many solutions a problem has.
#[repr(i32)]
pub enum si_multiplicity_t {
    /// The conditions cannot be met.
    SI_MULTIPLICITY_NONE = 0,
    /// No constant is left.
    SI_MULTIPLICITY_DETERMINED = 1,
    /// Constants are left.
    SI_MULTIPLICITY_FAMILY = 2,
}

/// What substitution says of a solution.
#[repr(i32)]
pub enum si_verdict_t {
    /// Too few points could be evaluated.
    SI_VERDICT_UNDECIDED = 0,
    SI_VERDICT_AGREES = 1,
    SI_VERDICT_DIFFERS = 2,
}

/// The result of si_solve_ode_with. The caller frees the three lists.
#[repr(C)]
pub struct si_ode_solution {
    pub multiplicity: si_multiplicity_t,
    pub equations: Box<si_expr>,
    /// The arbitrary constants in the equations.
    pub constants: Box<si_expr>,
    /// Constant solutions and envelopes of a first-order equation that no value of the constant gives.
    pub singular: Box<si_expr>,
}

/// `columns` by `rows` evenly spaced points that include the edges of a rectangle.
#[repr(C)]
pub struct si_grid {
    pub x_min: f64,
    pub x_max: f64,
    pub y_min: f64,
    pub y_max: f64,
    pub columns: u32,
    pub rows: u32,
}

fn solve([odes, y, x, conditions, known]: [Option<&si_expr>; 5]) -> Fallible<Solution> {
    let (x, conditions) = (expr(x)?, optional_items(conditions));
    Ok(match (components(odes)?, components(y)?, known) {
        ([ode], [y], None) => ode::solve_ode(ode, y, x, conditions)?,
        ([ode], [y], Some(known)) => ode::reduce_order(ode, y, x, known.get(), conditions)?,
        (odes, unknowns, None) => ode::solve_ode_system(odes, unknowns, x, conditions)?,
        _ => return Err(Failure::invalid("reduction of order needs one equation")),
    })
}

/// Solves one equation, or a list of linear ones with constant coefficients for a list of unknowns. `conditions` is an
/// optional list. The result is a list of equations, checked by substitution: the alternatives for one unknown, or one
/// for each unknown of a system. It is empty if there is no solution; an equation that is not solved gives SI_UNSOLVED.
#[unsafe(no_mangle)]
pub extern "C" fn si_solve_ode(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    conditions: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(Expr::list(solve([ode, y, x, conditions, None])?.equations)))
}

/// si_solve_ode with all that is known of the solutions. `known` is optional: a solution of the homogeneous part of a
/// linear equation, by which its order is reduced.
#[unsafe(no_mangle)]
pub extern "C" fn si_solve_ode_with(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    conditions: Option<&si_expr>,
    known: Option<&si_expr>,
    out: Option<&mut MaybeUninit<si_ode_solution>>,
) -> si_result {
    deliver(out, || {
        let solution = solve([ode, y, x, conditions, known])?;
        Ok(si_ode_solution {
            multiplicity: match solution.multiplicity() {
                Multiplicity::None => si_multiplicity_t::SI_MULTIPLICITY_NONE,
                Multiplicity::Determined => si_multiplicity_t::SI_MULTIPLICITY_DETERMINED,
                _ => si_multiplicity_t::SI_MULTIPLICITY_FAMILY,
            },
            equations: si_expr::new(Expr::list(solution.equations))?,
            constants: si_expr::new(Expr::list(solution.constants))?,
            singular: si_expr::new(Expr::list(solution.singular))?,
        })
    })
}

/// Substitutes an explicit or implicit solution into the equation and into the optional list of conditions.
#[unsafe(no_mangle)]
pub extern "C" fn si_check_ode(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    solution: Option<&si_expr>,
    conditions: Option<&si_expr>,
    out: Option<&mut MaybeUninit<si_verdict_t>>,
) -> si_result {
    deliver(out, || {
        Ok(match ode::check_ode(expr(ode)?, expr(y)?, expr(x)?, expr(solution)?, optional_items(conditions))? {
            Verdict::Agrees => si_verdict_t::SI_VERDICT_AGREES,
            Verdict::Differs => si_verdict_t::SI_VERDICT_DIFFERS,
            _ => si_verdict_t::SI_VERDICT_UNDECIDED,
        })
    })
}

/// A function of x and y that is constant along each solution of a first-order equation.
#[unsafe(no_mangle)]
pub extern "C" fn si_first_integral(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(ode::first_integral(expr(ode)?, expr(y)?, expr(x)?)?))
}

/// The determinant of a list of functions and their derivatives.
#[unsafe(no_mangle)]
pub extern "C" fn si_wronskian(
    functions: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(ode::wronskian(components(functions)?, expr(x)?)?))
}

/// The terms below the power `order` of the solution at an ordinary point. `conditions` is an optional list of all the
/// initial values there; without it C1, C2, ... stand for them.
#[unsafe(no_mangle)]
pub extern "C" fn si_series_solution(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    point: Option<&si_expr>,
    order: u32,
    conditions: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        Ok(ode::series_solution(expr(ode)?, expr(y)?, expr(x)?, expr(point)?, order, optional_items(conditions))?)
    })
}

/// G(x,s), whose integral with f(s) solves L y = f under the conditions. L is the part of `ode` that holds y.
#[unsafe(no_mangle)]
pub extern "C" fn si_greens_function(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    conditions: Option<&si_expr>,
    s: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(ode::greens_function(expr(ode)?, expr(y)?, expr(x)?, items(conditions)?, expr(s)?)?))
}

/// Writes x, y, dx, dy for each point of the grid, row by row from `y_min`. (dx, dy) is the unit tangent of a
/// first-order equation, with dx >= 0, or two NaNs where there is none.
///
/// # Safety
/// `out` has room for `capacity` doubles. Four are needed for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_direction_field(
    ode: Option<&si_expr>,
    y: Option<&si_expr>,
    x: Option<&si_expr>,
    grid: Option<&si_grid>,
    capacity: u64,
    out: *mut f64,
) -> si_result {
    boundary(|| {
        let &si_grid { x_min, x_max, y_min, y_max, columns, rows } = required(grid)?;
        let needed = (u64::from(columns) * u64::from(rows)).checked_mul(4).filter(|needed| *needed <= capacity);
        let mut arrows =
            vec![0.0; length::<f64>(needed.ok_or_else(|| Failure::invalid("the buffer is too small for the grid"))?)?];
        let grid = Grid { x: x_min..=x_max, y: y_min..=y_max, columns: columns as usize, rows: rows as usize };
        ode::direction_field(expr(ode)?, expr(y)?, expr(x)?, &grid, &mut arrows)?;
        // SAFETY: the caller's promise.
        unsafe { copy_out(&arrows, out) }
    })
}
