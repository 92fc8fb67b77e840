//! Vector calculus in Cartesian coordinates, and conversion between coordinate systems. Vectors are columns.

use super::derivative::require_variable;
use super::differentiate;
use super::linearization::sparse_rows;
use crate::algebra::matrix;
use crate::budget::{charge, guarded};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};

/// The entries of a matrix that are not 0 by their form, row by row and from left to right.
///
/// [`compile`](crate::compile) of `entries` gives their values in the same order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SparseEntries {
    /// The row of each entry.
    pub rows: Vec<usize>,
    /// The column of each entry.
    pub columns: Vec<usize>,
    /// The entries.
    pub entries: Vec<Expr>,
}

impl SparseEntries {
    /// The entries of the Jacobian whose row and column pass `is_kept`.
    fn of_slopes(functions: &[Expr], variables: &[Expr], is_kept: fn(usize, usize) -> bool) -> Result<SparseEntries> {
        variables.iter().try_for_each(require_variable)?;
        if !functions.iter().all(is_scalar) {
            return Err(Error::InvalidArgument("a sparse derivative needs scalar functions that commute".into()));
        }
        let mut sparse = SparseEntries::default();
        functions.iter().try_for_each(|f| f.clone().checked().map(drop))?;
        for (row, entries) in sparse_rows(functions, variables).into_iter().enumerate() {
            for (column, entry) in entries.into_iter().filter(|(column, _)| is_kept(row, *column)) {
                sparse.rows.push(row);
                sparse.columns.push(column);
                sparse.entries.push(entry.checked()?);
            }
        }
        Ok(sparse)
    }

    fn dense(self, height: usize, width: usize) -> Vec<Expr> {
        charge(height as u64 * width as u64);
        let mut dense = vec![Expr::ZERO; height * width];
        (self.rows.iter().zip(self.columns).zip(self.entries)).for_each(|((i, j), entry)| dense[i * width + j] = entry);
        dense
    }
}

fn is_scalar(f: &Expr) -> bool {
    f.commutes() && f.as_call(Function::List).or(f.as_call(Function::Equation)).is_none()
}

/// Small functions are differentiated entry by entry, which gives the forms that `differentiate` does.
fn should_share_work(functions: &[Expr]) -> bool {
    functions.iter().any(Expr::is_large) && functions.iter().all(is_scalar)
}

/// The matrix of the first derivatives, with a row for each function and a column for each variable.
pub fn jacobian(functions: &[Expr], variables: &[Expr]) -> Result<Expr> {
    guarded(|| {
        let entries = if should_share_work(functions) {
            sparse_jacobian(functions, variables)?.dense(functions.len(), variables.len())
        } else {
            functions.iter().flat_map(|f| variables.iter().map(|x| differentiate(f, x, 1))).collect::<Result<_>>()?
        };
        Expr::matrix(variables.len(), entries).checked()
    })
}

/// [`jacobian`] without its zeros, which cost no time.
pub fn sparse_jacobian(functions: &[Expr], variables: &[Expr]) -> Result<SparseEntries> {
    guarded(|| SparseEntries::of_slopes(functions, variables, |_, _| true))
}

/// The column of the first derivatives.
pub fn gradient(f: &Expr, variables: &[Expr]) -> Result<Expr> {
    guarded(|| Expr::matrix(1, jacobian(std::slice::from_ref(f), variables)?.args().iter().cloned()).checked())
}

/// The matrix of the second derivatives.
pub fn hessian(f: &Expr, variables: &[Expr]) -> Result<Expr> {
    guarded(|| {
        if !is_scalar(f) {
            return jacobian(gradient(f, variables)?.args(), variables);
        }
        let n = variables.len();
        let upper = if should_share_work(std::slice::from_ref(f)) {
            sparse_hessian(f, variables)?.dense(n, n)
        } else {
            let slopes = gradient(f, variables)?;
            let entry = |k: usize| {
                if k / n > k % n { Ok(Expr::ZERO) } else { differentiate(&slopes.args()[k / n], &variables[k % n], 1) }
            };
            (0..n * n).map(entry).collect::<Result<_>>()?
        };
        Expr::matrix(n, (0..n).flat_map(|i| (0..n).map(move |j| i.min(j) * n + i.max(j))).map(|k| upper[k].clone()))
            .checked()
    })
}

/// The upper triangle of [`hessian`], with the diagonal and without the zeros.
pub fn sparse_hessian(f: &Expr, variables: &[Expr]) -> Result<SparseEntries> {
    guarded(|| {
        let gradient = sparse_jacobian(std::slice::from_ref(f), variables)?.dense(1, variables.len());
        SparseEntries::of_slopes(&gradient, variables, |row, column| row <= column)
    })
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
