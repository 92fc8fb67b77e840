//! Vector calculus.

use std::mem::MaybeUninit;

use symintegration::vector::{self, Coordinates};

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
