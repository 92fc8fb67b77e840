//! Vector calculus.

use std::mem::MaybeUninit;

use symintegration::Expr;
use symintegration::vector::{self, Coordinates, SparseEntries};

use crate::arguments::{choice, components, expr};
use crate::boundary::si_result;
use crate::handle::{produce, si_expr};

/// Systems of coordinates in space.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_coordinates_t {
    /// x, y, z.
    SI_COORDINATES_CARTESIAN = 0,
    /// Radius, azimuth, z.
    SI_COORDINATES_CYLINDRICAL = 1,
    /// Radius, azimuth, polar angle.
    SI_COORDINATES_SPHERICAL = 2,
}

/// The matrix of first derivatives, a row for each function. Here and below, a vector is a list or a matrix.
#[unsafe(no_mangle)]
pub extern "C" fn si_jacobian(
    functions: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::jacobian(components(functions)?, components(variables)?)?))
}

/// The column of first derivatives.
#[unsafe(no_mangle)]
pub extern "C" fn si_gradient(
    f: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::gradient(expr(f)?, components(variables)?)?))
}

/// The matrix of second derivatives.
#[unsafe(no_mangle)]
pub extern "C" fn si_hessian(
    f: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::hessian(expr(f)?, components(variables)?)?))
}

/// The entries of si_jacobian that are not 0 by their form, row by row and from left to right. Writes a list of three
/// lists of equal length: the rows and the columns, counted from 0, and the entries. Compile the last to get their values.
#[unsafe(no_mangle)]
pub extern "C" fn si_sparse_jacobian(
    functions: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(as_lists(vector::sparse_jacobian(components(functions)?, components(variables)?)?)))
}

/// The upper triangle of si_hessian with its diagonal, in the form of si_sparse_jacobian.
#[unsafe(no_mangle)]
pub extern "C" fn si_sparse_hessian(
    f: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(as_lists(vector::sparse_hessian(expr(f)?, components(variables)?)?)))
}

fn as_lists(sparse: SparseEntries) -> Expr {
    let indices = |all: Vec<usize>| Expr::list(all.into_iter().map(|index| Expr::integer(index as i64)));
    Expr::list([indices(sparse.rows), indices(sparse.columns), Expr::list(sparse.entries)])
}

/// The sum of the second derivatives by each variable.
#[unsafe(no_mangle)]
pub extern "C" fn si_laplacian(
    f: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::laplacian(expr(f)?, components(variables)?)?))
}

/// The divergence of a field with one component for each variable.
#[unsafe(no_mangle)]
pub extern "C" fn si_divergence(
    field: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::divergence(components(field)?, components(variables)?)?))
}

/// The curl of a field in three dimensions, as a column.
#[unsafe(no_mangle)]
pub extern "C" fn si_curl(
    field: Option<&si_expr>,
    variables: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(vector::curl(components(field)?, components(variables)?)?))
}

/// A point, given in the si_coordinates_t `from`, as a column in `to`.
#[unsafe(no_mangle)]
pub extern "C" fn si_convert_coordinates(
    point: Option<&si_expr>,
    from: i32,
    to: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || {
        let system = |value| choice(value, [Coordinates::Cartesian, Coordinates::Cylindrical, Coordinates::Spherical]);
        Ok(vector::convert_coordinates(components(point)?, system(from)?, system(to)?)?)
    })
}
