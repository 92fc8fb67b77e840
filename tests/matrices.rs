//! Determinants and inverses in many variables.

mod common;

use common::read;
use symintegration::{Expr, ZeroTest, expand, matrix, zero_test};

fn tabulate(n: usize, entry: impl Fn(usize, usize) -> String) -> Expr {
    Expr::matrix(n, (0..n * n).map(|k| read(&entry(k / n, k % n))))
}

#[test]
fn a_vandermonde_determinant_is_the_product_of_differences() {
    let m = tabulate(5, |i, j| format!("(a{i}^300*b{i})^{j}"));
    let differences = (0..5).flat_map(|i| (0..i).map(move |j| read(&format!("a{i}^300*b{i}-a{j}^300*b{j}"))));
    assert_eq!(matrix::determinant(&m), expand(&Expr::product(differences)));
}

#[test]
fn a_matrix_of_symbols_has_every_permutation_and_an_inverse() {
    assert_eq!(matrix::determinant(&tabulate(6, |i, j| format!("m{i}{j}"))).unwrap().args().len(), 720);
    let m = tabulate(4, |i, j| format!("m{i}{j}+x"));
    let product = matrix::multiply(&m, &matrix::inverse(&m).unwrap()).unwrap();
    for (k, entry) in product.args().iter().enumerate() {
        assert_eq!(zero_test(&(entry - i64::from(k % 5 == 0))), Ok(ZeroTest::Zero));
    }
}
