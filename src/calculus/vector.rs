//! Vector calculus in Cartesian coordinates, and conversion between coordinate systems. Vectors are columns.

use super::differentiate;
use crate::algebra::matrix;
use crate::budget::guarded;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};

/// The matrix of the first derivatives, with a row for each function and a column for each variable.
pub fn jacobian(functions: &[Expr], variables: &[Expr]) -> Result<Expr> {
    guarded(|| {
        let entries = functions.iter().flat_map(|f| variables.iter().map(|x| differentiate(f, x, 1)));
        Expr::matrix(variables.len(), entries.collect::<Result<Vec<_>>>()?).checked()
    })
}

/// The column of the first derivatives.
pub fn gradient(f: &Expr, variables: &[Expr]) -> Result<Expr> {
    guarded(|| Expr::matrix(1, jacobian(std::slice::from_ref(f), variables)?.args().iter().cloned()).checked())
}

/// The matrix of the second derivatives.
pub fn hessian(f: &Expr, variables: &[Expr]) -> Result<Expr> {
    guarded(|| jacobian(gradient(f, variables)?.args(), variables))
}

/// The sum of the second derivatives by each variable.
pub fn laplacian(f: &Expr, variables: &[Expr]) -> Result<Expr> {
    guarded(|| variables.iter().try_fold(Expr::ZERO, |sum, x| matrix::add(&sum, &differentiate(f, x, 2)?)))
}

/// The divergence of a field with one component for each variable.
pub fn divergence(field: &[Expr], variables: &[Expr]) -> Result<Expr> {
    if field.len() != variables.len() {
        return Err(Error::ShapeMismatch("a field needs one component for each variable".into()));
    }
    guarded(|| {
        field.iter().zip(variables).try_fold(Expr::ZERO, |sum, (f, x)| (sum + differentiate(f, x, 1)?).checked())
    })
}

/// The curl of a field in three dimensions.
pub fn curl(field: &[Expr], variables: &[Expr]) -> Result<Expr> {
    if field.len() != 3 || variables.len() != 3 {
        return Err(Error::ShapeMismatch("the curl needs three components and three variables".into()));
    }
    let slope = |i: usize, j: usize| differentiate(&field[i % 3], &variables[j % 3], 1);
    let component = |k: usize| (slope(k + 2, k + 1)? - slope(k + 1, k + 2)?).checked();
    guarded(|| Expr::matrix(1, [component(0)?, component(1)?, component(2)?]).checked())
}

/// A system of coordinates in space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// x, y, z.
    Cartesian,
    /// Radius, azimuth, z.
    Cylindrical,
    /// Radius, azimuth, polar angle.
    Spherical,
}

/// The same point in another system.
pub fn convert_coordinates(point: &[Expr], from: Coordinates, to: Coordinates) -> Result<Expr> {
    let [a, b, c] = point else { return Err(Error::ShapeMismatch("a point needs three coordinates".into())) };
    guarded(|| {
        let [x, y, z] = match from {
            Coordinates::Cartesian => [a.clone(), b.clone(), c.clone()],
            Coordinates::Cylindrical => [a * b.cos(), a * b.sin(), c.clone()],
            Coordinates::Spherical => [a * c.sin() * b.cos(), a * c.sin() * b.sin(), a * c.cos()],
        };
        let (axial, azimuth) = (x.pow(2) + y.pow(2), Expr::call(Function::Atan2, [y.clone(), x.clone()]));
        let radius = (&axial + z.pow(2)).sqrt();
        let converted = match to {
            Coordinates::Cartesian => [x, y, z],
            Coordinates::Cylindrical => [axial.sqrt(), azimuth, z],
            Coordinates::Spherical if radius.is_zero() => [radius, azimuth, Expr::ZERO],
            Coordinates::Spherical => [radius.clone(), azimuth, (z / radius).acos()],
        };
        Expr::matrix(1, converted).checked()
    })
}
