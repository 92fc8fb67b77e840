//! Matrices of expressions, whose entries may be matrices or may not commute.
//!
//! The operators of [`Expr`] treat a matrix as one more non-commuting symbol. The functions here carry the operations
//! out, and also take scalars. Where an operand is no matrix, `det`, `tr`, `kron`, `dsum` and `hadamard` stay
//! unevaluated until a substitution makes it one.

mod elimination;
mod packing;

use std::ops::Index;

use crate::budget::{abandon, charge, guarded};
use crate::error::{Error, Result};
use crate::expr::{Args, Expr, Function, Kind};

/// The most entries that one operation may produce.
const MAX_ENTRIES: usize = 4_000_000;

/// A view of a matrix.
#[derive(Clone, Copy)]
struct Matrix<'a> {
    rows: usize,
    columns: usize,
    entries: &'a [Expr],
}

impl<'a> Matrix<'a> {
    fn of(value: &'a Expr) -> Option<Matrix<'a>> {
        let Kind::Matrix { columns, entries } = value.kind() else { return None };
        Some(Matrix { rows: entries.len() / columns, columns, entries })
    }

    /// A scalar counts as a matrix of one entry.
    fn any(value: &'a Expr) -> Matrix<'a> {
        Matrix::of(value).unwrap_or(Matrix { rows: 1, columns: 1, entries: std::slice::from_ref(value) })
    }

    fn is_vector(self) -> bool {
        self.rows == 1 || self.columns == 1
    }

    fn require(self, fits: bool, operation: &str, other: Matrix) {
        if !fits {
            let shapes = format!("{}x{} and {}x{}", self.rows, self.columns, other.rows, other.columns);
            abandon(Error::ShapeMismatch(format!("{operation} of matrices of the shapes {shapes}")));
        }
    }

    fn square(self, operation: &str) -> Self {
        if self.rows != self.columns {
            abandon(Error::ShapeMismatch(format!("{operation} of a {}x{} matrix", self.rows, self.columns)));
        }
        self
    }

    fn zip(self, other: Matrix, operation: &str, entry: fn(&Expr, &Expr) -> Expr) -> Expr {
        self.require((self.rows, self.columns) == (other.rows, other.columns), operation, other);
        tabulate(self.rows, self.columns, |i, j| entry(&self[(i, j)], &other[(i, j)]))
    }
}

impl Index<(usize, usize)> for Matrix<'_> {
    type Output = Expr;

    fn index(&self, (row, column): (usize, usize)) -> &Expr {
        &self.entries[row * self.columns + column]
    }
}

pub(crate) fn tabulate(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Expr) -> Expr {
    let count = rows.saturating_mul(columns);
    if count > MAX_ENTRIES {
        abandon(Error::TooLarge("the matrix has too many entries"));
    }
    Expr::matrix(columns, (0..count).inspect(|_| charge(1)).map(|k| entry(k / columns, k % columns)))
}

/// Whether the value is a matrix, or an unevaluated expression in one such as m + 1.
fn holds_matrix(value: &Expr) -> bool {
    !value.commutes() && value.any(&mut |part| Matrix::of(part).is_some())
}

fn plus(a: &Expr, b: &Expr) -> Expr {
    match (Matrix::of(a), Matrix::of(b)) {
        (Some(a), Some(b)) => a.zip(b, "a sum", plus),
        _ => a + b,
    }
}

fn sum(terms: impl Iterator<Item = Expr>) -> Expr {
    let (matrices, others): (Args, Args) = terms.partition(|term| Matrix::of(term).is_some());
    Expr::sum(others.into_iter().chain(matrices.into_iter().reduce(|a, b| plus(&a, &b))))
}

fn times(a: &Expr, b: &Expr) -> Expr {
    match (Matrix::of(a), Matrix::of(b)) {
        (Some(a), Some(b)) => {
            a.require(a.columns == b.rows, "a product", b);
            charge(1);
            let entry = |i, j| sum((0..a.columns).map(|k| times(&a[(i, k)], &b[(k, j)])));
            if (a.rows, b.columns) == (1, 1) { entry(0, 0) } else { tabulate(a.rows, b.columns, entry) }
        }
        (Some(_), None) if !holds_matrix(b) => a.map(|entry| times(entry, b)),
        (None, Some(_)) if !holds_matrix(a) => b.map(|entry| times(a, entry)),
        _ => a * b,
    }
}

fn minus(a: &Expr, b: &Expr) -> Expr {
    plus(a, &if Matrix::of(b).is_some() { times(&Expr::integer(-1), b) } else { -b })
}

fn power(base: &Expr, n: i64) -> Expr {
    let size = Matrix::any(base).square("a power").rows;
    match n {
        0 => tabulate(size, size, |i, j| i64::from(i == j).into()),
        1 => base.clone(),
        -1 => base.shallow().map_or_else(Expr::undefined, |base| elimination::inverse(Matrix::any(base))),
        _ => {
            let half = power(base, n / 2);
            let square = times(&half, &half).expanded();
            if n % 2 == 0 { square } else { times(&square, &power(base, n % 2)).expanded() }
        }
    }
}

fn call(function: Function, args: &[Expr]) -> Option<Expr> {
    let a = Matrix::of(args.first()?)?;
    let b = || Matrix::of(args.get(1)?);
    Some(match function {
        Function::Determinant if let Err(too_deep) = args[0].shallow() => Expr::undefined(too_deep),
        Function::Determinant => elimination::determinant(a.square("the determinant")),
        Function::Trace => sum((0..a.square("the trace").rows).map(|k| a[(k, k)].clone())),
        Function::Hadamard => a.zip(b()?, "an entrywise product", times),
        Function::Kronecker => {
            let b = b()?;
            let entry = |i, j| times(&a[(i / b.rows, j / b.columns)], &b[(i % b.rows, j % b.columns)]);
            tabulate(a.rows * b.rows, a.columns * b.columns, entry)
        }
        Function::DirectSum => {
            let b = b()?;
            tabulate(a.rows + b.rows, a.columns + b.columns, |i, j| match (i < a.rows, j < a.columns) {
                (true, true) => a[(i, j)].clone(),
                (false, false) => b[(i - a.rows, j - a.columns)].clone(),
                _ => Expr::ZERO,
            })
        }
        _ => return None,
    })
}

impl Expr {
    /// Like `with_args`, but carries out what can be done with the matrices among the arguments.
    pub(crate) fn with_matrix_args(&self, args: Args) -> Expr {
        if args.iter().all(|arg| Matrix::of(arg).is_none()) {
            return self.with_args(args);
        }
        let evaluated = match self.kind() {
            Kind::Sum(_) => Some(sum(args.iter().cloned())),
            Kind::Product(_) => Some(matrix_product(args.iter().cloned())),
            Kind::Power(..) => args[1].as_i64().map(|n| power(&args[0], n)),
            Kind::Call(function, _) => call(function, &args),
            _ => None,
        };
        evaluated.unwrap_or_else(|| self.with_args(args))
    }

    /// Carries out the operations on matrices, everywhere.
    pub(crate) fn with_matrices_evaluated(&self) -> Expr {
        if !holds_matrix(self) {
            return self.clone();
        }
        self.with_matrix_args(self.args().iter().map(Expr::with_matrices_evaluated).collect())
    }
}

/// The product of scalars and matrices, in order. A non-commuting symbol stays outside: it may yet become a matrix.
pub(crate) fn matrix_product(factors: impl Iterator<Item = Expr>) -> Expr {
    let is_settled = |f: &Expr| f.commutes() || Matrix::of(f).is_some();
    factors.fold(Expr::ONE, |a, b| if is_settled(&a) && is_settled(&b) { times(&a, &b) } else { a * b })
}

fn checked(value: impl FnOnce() -> Expr) -> Result<Expr> {
    guarded(|| value().checked())
}

fn called(function: Function, operands: &[&Expr]) -> Result<Expr> {
    let args: Args = operands.iter().map(|&operand| operand.clone()).collect();
    checked(|| call(function, &args).unwrap_or_else(|| Expr::call(function, args.clone())))
}

/// a + b. A matrix plus a scalar other than 0 stays unevaluated.
pub fn add(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| plus(a, b))
}

/// a - b.
pub fn subtract(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| minus(a, b))
}

/// a·b. A row times a column is a scalar.
pub fn multiply(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| times(a, b))
}

/// a times the inverse of b.
pub fn divide(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| match (Matrix::of(a), Matrix::of(b)) {
        (_, Some(_)) => times(a, &power(b, -1)),
        (Some(_), None) => times(a, &b.recip()),
        (None, None) => a / b,
    })
}

/// The inverse, each entry in lowest terms. A singular matrix gives [`Error::DivisionByZero`].
pub fn inverse(m: &Expr) -> Result<Expr> {
    divide(&Expr::ONE, m)
}

/// Rows for columns. A scalar is its own transpose.
pub fn transpose(m: &Expr) -> Result<Expr> {
    checked(|| Matrix::of(m).map_or(m.clone(), |m| tabulate(m.columns, m.rows, |i, j| m[(j, i)].clone())))
}

/// The determinant, found without fractions. Entries that do not commute are multiplied in the order of their rows.
pub fn determinant(m: &Expr) -> Result<Expr> {
    called(Function::Determinant, &[m])
}

/// The sum of the diagonal.
pub fn trace(m: &Expr) -> Result<Expr> {
    called(Function::Trace, &[m])
}

/// The Kronecker product.
pub fn kronecker(a: &Expr, b: &Expr) -> Result<Expr> {
    called(Function::Kronecker, &[a, b])
}

/// The block-diagonal matrix of a and b.
pub fn direct_sum(a: &Expr, b: &Expr) -> Result<Expr> {
    called(Function::DirectSum, &[a, b])
}

/// The entrywise product.
pub fn hadamard(a: &Expr, b: &Expr) -> Result<Expr> {
    called(Function::Hadamard, &[a, b])
}

/// The dot product of rows or columns of one length, without conjugation.
pub fn dot(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| {
        let (a, b) = (Matrix::any(a), Matrix::any(b));
        a.require(a.is_vector() && b.is_vector() && a.entries.len() == b.entries.len(), "a dot product", b);
        sum(a.entries.iter().zip(b.entries).map(|(a, b)| times(a, b)))
    })
}

/// The cross product of rows or columns of length 3, as a column.
pub fn cross(a: &Expr, b: &Expr) -> Result<Expr> {
    checked(|| {
        let (a, b) = (Matrix::any(a), Matrix::any(b));
        a.require(a.entries.len() == 3 && b.entries.len() == 3, "a cross product", b);
        let product = |i: usize, j: usize| times(&a.entries[i % 3], &b.entries[j % 3]);
        tabulate(3, 1, |k, _| minus(&product(k + 1, k + 2), &product(k + 2, k + 1)))
    })
}
