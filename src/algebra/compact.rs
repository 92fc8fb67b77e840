//! Short expressions for fractions and for their roots.

use super::Ring;
use crate::budget::attempt;
use crate::expr::Expr;
use crate::number::Rational;
use crate::poly::{Base, Fraction, Poly};

/// Work allowed for factoring something only to print it shorter.
const FACTORING_WORK: u64 = 300_000;

/// The first of the shortest.
pub(crate) fn shortest(first: Expr, second: Expr) -> Expr {
    if second.size() < first.size() { second } else { first }
}

impl Ring {
    /// A short expression for the fraction: factored, with long sums collected.
    pub(crate) fn compact(&self, value: &Fraction) -> Expr {
        if value.powers().iter().all(|(base, _)| matches!(base, Base::Variable(_))) {
            return self.expr(value);
        }
        self.spell(&join_conjugates(Ring::factored_if_cheap(value)), |poly| self.collected(poly))
    }

    /// Likewise, but multiplied into its only sum if that is no longer: 1 - x/a for -(x - a)/a.
    pub(crate) fn compact_sum(&self, value: &Fraction) -> Expr {
        let product = self.compact(value);
        match product.factors().iter().filter(|factor| factor.is_sum()).collect::<Vec<_>>()[..] {
            [sum] if sum.terms().len() < 4 && !product.is_sum() => {
                let rest = &product / sum;
                shortest(sum.map_terms(|term| term * &rest), product.clone())
            }
            _ => product,
        }
    }

    /// The fraction, factored unless that takes long.
    pub(crate) fn factored_if_cheap(value: &Fraction) -> Fraction {
        if value.is_factored() {
            return value.clone();
        }
        attempt(FACTORING_WORK, || value.factored()).unwrap_or_else(|_| value.clone())
    }

    /// The polynomial by powers of the main variable, or else of the variable that leaves the fewest groups.
    fn collected(&self, poly: &Poly) -> Expr {
        let plain = self.poly_expr(poly);
        if poly.len() < 4 {
            return plain;
        }
        let groups = |v: usize| {
            let mut exponents: Vec<u32> = poly.terms().iter().map(|(monomial, _)| monomial.exponent(v)).collect();
            exponents.sort_unstable();
            exponents.dedup();
            exponents.len()
        };
        let best = if poly.has(0) { Some(0) } else { poly.variables().into_iter().min_by_key(|&v| groups(v)) };
        let Some(v) = best.filter(|&v| groups(v) < poly.len()) else { return plain };
        let terms =
            (0..).zip(poly.coefficients(v)).map(|(k, c): (i64, _)| self.compact(&c.into()) * self.generator(v).pow(k));
        shortest(plain, Expr::sum(terms))
    }

    /// (c, r) with c^n·r = value, where no factor of r is an n-th power.
    fn split_power(value: &Fraction, n: i64) -> (Fraction, Fraction) {
        let value = value.factored();
        let number = Expr::from(value.scale().abs()).pow(Expr::ratio(1, n));
        let whole = number.factors()[0].as_rational().cloned().unwrap_or(Rational::ONE);
        let (mut outside, mut inside) = (Fraction::from(whole.clone()), Fraction::from(value.scale() / whole.pow(n)));
        for (base, exponent) in value.powers() {
            let exponent = i64::from(*exponent);
            outside *= value.base(base).pow(exponent.div_euclid(n));
            inside *= value.base(base).pow(exponent.rem_euclid(n));
        }
        (outside, inside)
    }

    /// (c, r) with (c·r)² = value, where the radical r holds no square.
    pub(crate) fn split_square_root(&self, value: &Fraction) -> (Fraction, Expr) {
        let (outside, inside) = Ring::split_power(value, 2);
        let radicand = self.compact(&inside);
        match radicand.split_coefficient() {
            (scale, [sum]) if sum.is_sum() && scale.is_negative() => (outside, ((-sum) * Expr::from(-scale)).sqrt()),
            _ => (outside, radicand.sqrt()),
        }
    }

    /// Some n-th root of the fraction, with perfect powers taken out. It is positive for a positive number.
    pub(crate) fn any_root(&self, value: &Fraction, n: i64) -> Expr {
        if n == 2 {
            let (outside, radical) = self.split_square_root(value);
            return self.expr(&if self.is_negative(&outside) { -outside } else { outside }) * radical;
        }
        if n % 2 == 1 && self.looks_negative(value) {
            return -self.any_root(&-value, n);
        }
        let (outside, inside) = Ring::split_power(value, n);
        let (root, radicand) = (Expr::ratio(1, n), self.compact(&inside));
        if radicand.is_constant() || radicand.looks_negative() {
            return self.expr(&outside) * radicand.pow(root);
        }
        let roots = radicand.factors().iter().map(|factor| factor.as_power().0.pow(factor.as_power().1 * &root));
        self.expr(&outside) * Expr::product(roots)
    }

    /// [`Ring::any_root`] as a fraction of the ring, which grows by the radical.
    pub(crate) fn adjoin_root(&mut self, value: &Fraction, n: i64) -> Fraction {
        let root = self.any_root(value, n);
        self.fraction(&root)
    }

    /// The sign of the fraction where it is known, otherwise the sign that a reader would guess.
    pub(crate) fn looks_negative(&self, value: &Fraction) -> bool {
        let odd = value.powers().iter().filter(|(_, exponent)| exponent % 2 != 0);
        let negative_numbers =
            odd.filter(|(base, _)| self.poly_expr(&base.poly()).approximate().is_some_and(|v| v < 0.0));
        value.scale().is_negative() ^ (negative_numbers.count() % 2 == 1)
    }

    /// Whether the fraction is negative or zero for all real values of the symbols.
    pub(crate) fn is_negative(&self, value: &Fraction) -> bool {
        let value = value.factored();
        let has_one_sign = |(base, exponent): &(Base, i32)| {
            let factor = self.poly_expr(&base.poly());
            (exponent % 2 == 0 && factor.is_real()) || factor.is_nonnegative() || factor.approximate().is_some()
        };
        self.looks_negative(&value) && value.powers().iter().all(has_one_sign)
    }
}

/// (a - b)^k·(a + b)^k becomes (a² - b²)^k, and likewise for any pair whose product is no longer than either.
fn join_conjugates(value: Fraction) -> Fraction {
    let sums = || {
        value.powers().iter().filter_map(|(base, exponent)| match base {
            Base::Sum { poly, .. } if poly.len() <= 3 => Some((base, poly, *exponent)),
            _ => None,
        })
    };
    for (k, (a, a_poly, exponent)) in sums().enumerate() {
        for (b, b_poly, _) in sums().skip(k + 1).filter(|other| {
            other.2 == exponent && other.1.degrees().powers().count() == a_poly.degrees().powers().count()
        }) {
            let product = &**a_poly * &**b_poly;
            if product.len() == 2 {
                let rest =
                    value.select(|base, _| base != a && base != b) * Fraction::from(Rational::clone(value.scale()));
                return join_conjugates(rest).with_factor(product, exponent);
            }
        }
    }
    value
}
