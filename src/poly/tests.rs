//! Random properties of the polynomial algorithms.

use proptest::prelude::*;

use super::{Monomial, Poly};
use crate::number::Integer;

/// Up to `terms` terms in `count` variables that lie `stride` apart, with coefficients below `size`.
fn polys(count: usize, stride: usize, degree: u32, terms: usize, size: i64) -> impl Strategy<Value = Poly> {
    let monomial = prop::collection::vec(0..=degree, count)
        .prop_map(move |exponents| exponents.into_iter().enumerate().map(|(v, e)| (v * stride, e)).collect());
    prop::collection::vec((monomial, (-size..size).prop_map(Integer::from)), 0..=terms).prop_map(Poly::from_terms)
}

fn any_poly() -> impl Strategy<Value = Poly> {
    prop_oneof![polys(3, 1, 4, 12, 9), polys(4, 9, 3, 10, i64::MAX), polys(40, 1, 3, 9, 9), polys(1, 1, 20, 20, 99)]
}

fn value(p: &Poly) -> Integer {
    let at = |m: &Monomial| m.powers().fold(Integer::ONE, |all, (v, e)| all * Integer::from(v as i64 + 11).pow(e));
    p.terms().iter().fold(Integer::ZERO, |sum, (m, c)| sum + at(m) * c)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(96))]

    #[test]
    fn arithmetic_agrees_with_values(a in any_poly(), b in any_poly()) {
        let product = &a * &b;
        prop_assert_eq!(&Poly::from_terms(product.terms().to_vec()), &product);
        prop_assert_eq!(value(&product), value(&a) * value(&b));
        prop_assert_eq!(value(&(&a - &b)), value(&a) - value(&b));
        prop_assert_eq!(a.pow(3), &a * &a * &a);
        prop_assert_eq!(product.derivative(0), a.derivative(0) * &b + &a * b.derivative(0));
        prop_assert_eq!(&Poly::from_coefficients(1, &a.coefficients(1)), &a);
        let x = Poly::variable(0);
        prop_assert_eq!(a.substitute(0, &(&x + 2)).substitute(0, &(x - 2)), a);
    }

    #[test]
    fn division_undoes_multiplication(a in any_poly(), b in any_poly()) {
        prop_assume!(!b.is_constant());
        prop_assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
        prop_assert_eq!((&a * &b + 1).div_exact(&b), None);
        prop_assert!((&b * &b).sqrt().is_some_and(|root| root == b || root == -&b));
        prop_assert_eq!((&b * &b + 1).sqrt(), None);
    }
}

#[test]
fn a_degree_past_the_limit_is_an_error() {
    let power = Poly::variable(20).pow(30_000);
    assert!(matches!(crate::budget::guarded(|| Ok(&power * &power)), Err(crate::Error::TooLarge(_))));
}
