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

fn three_polys() -> impl Strategy<Value = [Poly; 3]> {
    let three = |count, stride, degree, terms, size| [(); 3].map(|()| polys(count, stride, degree, terms, size));
    prop_oneof![three(1, 1, 7, 5, 9), three(2, 1, 4, 4, 1 << 40), three(3, 7, 3, 4, 5), three(7, 1, 1, 4, 5)]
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

    #[test]
    fn the_gcd_is_the_greatest_divisor([a, b, c] in three_polys()) {
        prop_assume!(!a.is_zero() && !c.is_zero());
        let gcd = (&a * &c).gcd(&((&a * &b + 1) * &c));
        prop_assert!(gcd == c || gcd == -&c);
        prop_assert_eq!((&a * &c).gcd(&(&b * &c)), a.gcd(&b) * gcd);
    }

    #[test]
    fn a_product_has_the_factors_of_its_parts([a, b, c] in three_polys()) {
        let product = &a * &b * &c * &c;
        prop_assume!(!product.is_zero());
        let mut expected = std::collections::BTreeMap::new();
        for (p, k) in [&a, &b, &c, &c].into_iter().flat_map(|p| p.factor().1) {
            *expected.entry(p).or_insert(0) += k;
        }
        let (factored, square_free) = (product.factor(), product.square_free());
        prop_assert_eq!(&factored.1, &Vec::from_iter(expected));
        prop_assert!(square_free.1.iter().all(|(p, _)| p.factor().1.iter().all(|(_, k)| *k == 1)));
        for (content, powers) in [factored, square_free] {
            prop_assert_eq!(&powers.iter().fold(Poly::constant(content), |all, (p, k)| all * p.pow(*k)), &product);
        }
    }

    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots(
        roots in prop::collection::vec(polys(3, 1, 1, 3, 5), 1..4),
        b in polys(3, 1, 4, 5, 9),
    ) {
        let roots: Vec<Poly> = roots.iter().map(|root| root.coefficient(1, 0)).collect();
        let a = roots.iter().fold(Poly::one(), |all, root| all * (Poly::variable(1) - root));
        prop_assert_eq!(a.resultant(&b, 1), roots.iter().fold(Poly::one(), |all, root| all * b.substitute(1, root)));
    }

    #[test]
    fn real_roots_are_found_in_order(sixths in prop::collection::btree_set(-40..40i64, 0..7)) {
        let x = Poly::variable(2);
        let p = sixths.iter().fold((&x * &x - 2).pow(2) * (&x * &x + 1), |all, n| all * (6 * &x - *n));
        let mut expected: Vec<f64> = sixths.iter().map(|&n| n as f64 / 6.0).chain([2f64.sqrt(), -2f64.sqrt()]).collect();
        expected.sort_by(f64::total_cmp);
        let roots = p.real_roots();
        prop_assert_eq!(roots.len(), expected.len());
        prop_assert!(roots.iter().zip(expected).all(|(root, value)| (root.to_f64() - value).abs() < 1e-14));
    }
}

#[test]
fn a_degree_past_the_limit_is_an_error() {
    let power = Poly::variable(20).pow(30_000);
    assert!(matches!(crate::budget::guarded(|| Ok(&power * &power)), Err(crate::Error::TooLarge(_))));
}

#[test]
fn known_factorisations() {
    let (x, y) = (Poly::variable(0), Poly::variable(1));
    let degrees = |p: Poly| {
        let mut degrees: Vec<u32> = p.factor().1.iter().map(|(p, _)| p.degree(0)).collect();
        degrees.sort();
        degrees
    };
    assert_eq!(degrees(x.pow(105) - 1), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees(x.pow(4) + 4 * y.pow(8)), [2, 2]);
    assert_eq!(degrees(x.pow(6) + 27), [2, 2, 2]);
    assert_eq!(degrees(x.pow(12) + y.pow(6)), [4, 8]);
    assert_eq!(degrees(x.pow(8) - 40 * x.pow(6) + 352 * x.pow(4) - 960 * x.pow(2) + 576), [8]);
}
