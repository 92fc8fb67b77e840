//! Direction fields of first-order equations.

use std::ops::RangeInclusive;

use super::conditions::Conditions;
use super::equation::Ode;
use crate::error::{Error, Result};
use crate::expr::{Expr, on_trees};
use crate::numeric::with_real_function;

/// Evenly spaced points that include the edges of a rectangle. A single column or row lies in the middle.
#[derive(Clone, Debug)]
pub struct Grid {
    /// The left and right edges.
    pub x: RangeInclusive<f64>,
    /// The lower and upper edges.
    pub y: RangeInclusive<f64>,
    /// The number of points along x.
    pub columns: usize,
    /// The number of points along y.
    pub rows: usize,
}

fn node(range: &RangeInclusive<f64>, k: usize, count: usize) -> f64 {
    let share = if count == 1 { 0.5 } else { k as f64 / (count - 1) as f64 };
    (1.0 - share) * range.start() + share * range.end()
}

/// Writes x, y, dx, dy for each point of the grid, row by row from the start of the range of y.
///
/// (dx, dy) is the unit tangent with dx ≥ 0, or two NaNs where there is none. `out` holds 4 doubles for each point.
pub fn direction_field(ode: &Expr, y: &Expr, x: &Expr, grid: &Grid, out: &mut [f64]) -> Result<()> {
    if grid.columns.checked_mul(grid.rows).and_then(|points| points.checked_mul(4)) != Some(out.len()) {
        return Err(Error::InvalidArgument("the buffer has to hold 4 doubles for each point of the grid".into()));
    }
    if ![&grid.x, &grid.y].iter().all(|range| range.start().is_finite() && range.end().is_finite()) {
        return Err(Error::InvalidArgument("the edges of the grid have to be finite".into()));
    }
    on_trees([ode, y, x], || {
        let ode = Ode::new(ode, y, x, &Conditions::default())?;
        let fields = if ode.order() == 1 { ode.fields() } else { Vec::new() };
        let [field] = &fields[..] else {
            return Err(Error::InvalidArgument("a direction field needs a first-order equation with one slope".into()));
        };
        // Rise and run are evaluated apart, so that a vertical tangent is no division by zero.
        let (slope, inputs) = (field.slope(), [x.clone(), ode.jets[0].clone()]);
        let run =
            Expr::product(slope.factors().iter().filter(|factor| factor.as_power().1.is_negative()).map(Expr::recip));
        with_real_function(&(slope * &run), &inputs, |rise| {
            with_real_function(&run, &inputs, |run| {
                for (k, arrow) in out.as_chunks_mut().0.iter_mut().enumerate() {
                    let point =
                        [node(&grid.x, k % grid.columns, grid.columns), node(&grid.y, k / grid.columns, grid.rows)];
                    let (dy, dx) = (rise(&point) / run(&point)).atan().sin_cos();
                    *arrow = [point[0], point[1], dx, dy];
                }
            })
        })?
    })
}
