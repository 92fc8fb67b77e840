//! Rational functions in several variables, kept factored so that coefficients such as (b·c - a·d)^5 never swell.
//!
//! Denominators are split into irreducible factors when they arise. Lowest terms then need trial division only, and
//! no gcd. Variables may be algebraic, v^n = value; a sum is reduced by these relations, so zero is recognised.
//! Variable 0 is the main one: a denominator that holds it is not freed of constant radicals.

mod base;
mod powers;
mod sum;

use std::rc::Rc;

use super::{Monomial, Poly};
use crate::budget::charge;
use crate::number::{Integer, Rational};
pub(crate) use base::Base;
use powers::{Powers, checked_exponent};

/// variable^degree = value, with the relations of the variables before it.
#[derive(Debug)]
pub(crate) struct Relation {
    pub variable: usize,
    pub degree: u32,
    pub value: Fraction,
    pub earlier: Option<Rc<Relation>>,
}

/// scale·∏ base^exponent in lowest terms. `==` compares values.
#[derive(Debug)]
pub(crate) struct Fraction {
    scale: Rational,
    powers: Powers,
    pub(super) relations: Option<Rc<Relation>>,
}

/// The relations that cover both: one ring only ever extends its list.
fn later(a: &Option<Rc<Relation>>, b: &Option<Rc<Relation>>) -> Option<Rc<Relation>> {
    let newest = |relations: &Option<Rc<Relation>>| relations.as_ref().map(|relation| relation.variable);
    if newest(a) >= newest(b) { a.clone() } else { b.clone() }
}

impl Fraction {
    pub(crate) fn zero() -> Fraction {
        Rational::ZERO.into()
    }

    pub(crate) fn one() -> Fraction {
        Rational::ONE.into()
    }

    /// A transcendental variable.
    pub(crate) fn variable(v: usize) -> Fraction {
        Fraction { scale: Rational::ONE, powers: Powers::of(&Base::Variable(v)), relations: None }
    }

    /// The variable that `relation` defines.
    pub(crate) fn algebraic(relation: Rc<Relation>) -> Fraction {
        Fraction { relations: Some(relation.clone()), ..Fraction::variable(relation.variable) }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_one)
    }

    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        self.powers.is_empty().then_some(&self.scale)
    }

    pub(crate) fn as_i64(&self) -> Option<i64> {
        self.as_rational()?.to_i64()
    }

    pub(crate) fn scale(&self) -> &Rational {
        &self.scale
    }

    /// The factors; those with a negative exponent are irreducible.
    pub(crate) fn powers(&self) -> &[(Base, i32)] {
        &self.powers
    }

    pub(crate) fn has(&self, v: usize) -> bool {
        self.powers.iter().any(|(base, _)| base.has(v))
    }

    /// The exponent of `base` among the factors.
    pub(crate) fn exponent_of(&self, base: &Base) -> i32 {
        self.powers.iter().find(|(known, _)| known == base).map_or(0, |(_, exponent)| *exponent)
    }

    /// The product of the factors that pass `test`, without the scale.
    pub(crate) fn select(&self, test: impl Fn(&Base, i32) -> bool) -> Fraction {
        self.part(Rational::ONE, &test)
    }

    /// `scale` times the factors that pass `test`.
    #[inline(never)]
    fn part(&self, scale: Rational, test: &dyn Fn(&Base, i32) -> bool) -> Fraction {
        Fraction { scale, powers: self.powers.filtered(test), relations: self.relations.clone() }
    }

    /// The same factors with another scale.
    fn with_scale(&self, scale: Rational) -> Fraction {
        Fraction { scale, powers: self.powers.clone(), relations: self.relations.clone() }
    }

    /// The fraction without the factors that pass `test`.
    pub(crate) fn without(&self, test: impl Fn(&Base) -> bool) -> Fraction {
        self.part(self.scale.clone(), &|base, _| !test(base))
    }

    /// (c, g) with self = c·g, where g is the product of the factors that hold `v`.
    pub(crate) fn split(&self, v: usize) -> (Fraction, Fraction) {
        (self.without(|base| base.has(v)), self.select(|base, _| base.has(v)))
    }

    /// One of this fraction's bases, as a fraction.
    pub(crate) fn base(&self, base: &Base) -> Fraction {
        Fraction { scale: Rational::ONE, powers: Powers::of(base), relations: self.relations.clone() }
    }

    /// A polynomial in the variables of this fraction, under the same relations.
    pub(crate) fn sibling(&self, poly: &Poly) -> Fraction {
        Fraction::from_poly(poly.clone(), self.relations.clone())
    }

    /// Numerator and denominator, multiplied out.
    pub(crate) fn expanded(&self) -> (Poly, Poly) {
        let side = |sign: i32, scale: Integer| {
            expand(
                scale,
                self.powers.iter().map(|(base, exponent)| (base, exponent * sign)).filter(|power| power.1 > 0),
            )
        };
        (side(1, self.scale.numerator()), side(-1, self.scale.denominator()))
    }

    pub(crate) fn from_poly(poly: Poly, relations: Option<Rc<Relation>>) -> Fraction {
        if let Some(constant) = poly.as_constant() {
            return Rational::from(constant).into();
        }
        if let Some(reduced) = super::algebraic::reduce(&poly, &relations) {
            return reduced;
        }
        let mut result = Fraction { relations, ..Fraction::one() };
        result.include_poly(poly, 1);
        result
    }

    fn include_poly(&mut self, poly: Poly, exponent: i32) {
        if let Some(constant) = poly.as_constant() {
            self.scale *= Rational::from(constant).pow(exponent.into());
            return;
        }
        let common = poly.monomial_content();
        let mut poly = if common.is_one() { poly } else { poly.div_monomial(&common) };
        let content = poly.content();
        if !content.is_one() {
            poly = poly.unscale(&content);
            self.scale *= Rational::from(content).pow(exponent.into());
        }
        for (v, power) in common.powers() {
            self.powers.include(&Base::Variable(v), checked_exponent(i64::from(power) * i64::from(exponent)));
        }
        if !poly.is_one() {
            // Two coprime terms, one of them linear in some variable, cannot split.
            let irreducible = poly.len() == 2 && poly.degrees().powers().any(|(_, degree)| degree == 1);
            self.powers.include(&Base::Sum { poly: Rc::new(poly), irreducible }, exponent);
        }
    }

    /// The product with poly^exponent, kept as one factor whether or not it splits, and not cancelled.
    pub(crate) fn with_factor(mut self, poly: Poly, exponent: i32) -> Fraction {
        self.include_poly(poly, exponent);
        self
    }

    /// Whether every factor is known to be irreducible.
    pub(crate) fn is_factored(&self) -> bool {
        !self.powers.iter().any(|(base, _)| base.may_split())
    }

    /// The same value with every factor irreducible.
    pub(crate) fn factored(&self) -> Fraction {
        if self.is_factored() {
            return self.clone();
        }
        let mut result = self.without(Base::may_split);
        for (base, exponent) in self.powers.iter().filter(|(base, _)| base.may_split()) {
            let Base::Sum { poly, .. } = base else { continue };
            for (factor, count) in poly.factor().1 {
                let base = Base::Sum { poly: Rc::new(factor), irreducible: true };
                result.powers.include(&base, checked_exponent(i64::from(count) * i64::from(*exponent)));
            }
        }
        result
    }

    /// Divides the unfactored parts of the numerator by the factors of the denominator.
    fn cancel(&mut self, worth_trying: &dyn Fn(&Base) -> bool) {
        'search: loop {
            for (k, (above, count)) in self.powers.iter().enumerate() {
                let Base::Sum { poly: dividend, irreducible: false } = above else { continue };
                for (below, _) in self.powers.iter().filter(|(base, exponent)| *exponent < 0 && worth_trying(base)) {
                    let Base::Sum { poly: divisor, .. } = below else { continue };
                    if let Some(quotient) = dividend.div_exact(divisor) {
                        let (below, count) = (below.clone(), *count);
                        self.powers.remove(k);
                        self.powers.include(&below, count);
                        self.include_poly(quotient, count);
                        continue 'search;
                    }
                }
            }
            return;
        }
    }

    pub(crate) fn recip(&self) -> Fraction {
        self.pow(-1)
    }

    pub(crate) fn pow(&self, exponent: i64) -> Fraction {
        match exponent {
            0 => return Fraction::one(),
            1 => return self.clone(),
            _ if self.powers.is_empty() => {
                return if exponent == -1 { self.scale.recip() } else { self.scale.pow(exponent) }.into();
            }
            _ => {}
        }
        let mut result = if exponent < 0 { self.factored() } else { self.clone() };
        result.scale = result.scale.pow(exponent);
        result.powers.raise(exponent);
        if result.relations.is_some() { super::algebraic::normalize(result, exponent < 0) } else { result }
    }

    /// The product without regard to the relations.
    pub(super) fn times(&self, other: &Fraction) -> Fraction {
        if self.is_zero() || other.is_zero() {
            return Fraction::zero();
        }
        charge(1 + other.powers.len() as u64 + self.powers.len() as u64 / 8);
        let (scale, relations) = (&self.scale * &other.scale, later(&self.relations, &other.relations));
        if self.powers.is_empty() || other.powers.is_empty() {
            return Fraction {
                scale,
                powers: if self.powers.is_empty() { other } else { self }.powers.clone(),
                relations,
            };
        }
        let mut result = Fraction { scale, powers: self.powers.clone(), relations };
        other.powers.iter().for_each(|(base, exponent)| result.powers.include(base, *exponent));
        if !result.is_factored() {
            result.cancel(&|_| true);
        }
        result
    }

    /// The partial derivative, with every other variable held fixed.
    pub(crate) fn derivative(&self, v: usize) -> Fraction {
        Fraction::sum(self.powers.iter().filter(|(base, _)| base.has(v)).map(|(base, exponent)| {
            let mut rest = self.with_scale(&self.scale * i64::from(*exponent));
            rest.powers.include(base, -1);
            rest * self.sibling(&base.poly().derivative(v))
        }))
    }

    /// Puts `value` for the transcendental variable `v`, factor by factor.
    pub(crate) fn substitute(&self, v: usize, value: &Fraction) -> Fraction {
        let (constant, varying) = self.split(v);
        varying.powers.iter().fold(constant, |product, (base, exponent)| {
            let coefficients = base.poly().coefficients(v);
            let terms =
                (0..).zip(&coefficients).filter(|(_, c)| !c.is_zero()).map(|(k, c)| self.sibling(c) * value.pow(k));
            product * Fraction::sum(terms).pow((*exponent).into())
        })
    }
}

/// scale·∏ base^exponent for positive exponents.
fn expand<'a>(scale: Integer, powers: impl Iterator<Item = (&'a Base, i32)>) -> Poly {
    let mut monomial = Monomial::one();
    let mut product: Option<Poly> = None;
    let mut scale = Some(scale);
    for (base, exponent) in powers {
        match base {
            Base::Variable(v) => monomial = monomial.with_exponent(*v, exponent as u32),
            Base::Sum { poly, .. } => {
                // Variables sort first, so the monomial is complete.
                let so_far =
                    product.unwrap_or_else(|| Poly::term(monomial.clone(), scale.take().unwrap_or(Integer::ONE)));
                product = Some(if exponent == 1 { so_far * &**poly } else { so_far * poly.pow(exponent as u32) });
            }
        }
    }
    product.unwrap_or_else(|| Poly::term(monomial, scale.unwrap_or(Integer::ONE)))
}

binary_operator!(Fraction, Add add, AddAssign add_assign, |a, b| match (a.as_rational(), b.as_rational()) {
    (Some(a), Some(b)) => (a + b).into(),
    _ => Fraction::sum([a.clone(), b.clone()]),
});
binary_operator!(Fraction, Sub sub, SubAssign sub_assign, |a, b| match (a.as_rational(), b.as_rational()) {
    (Some(a), Some(b)) => (a - b).into(),
    _ => Fraction::sum([a.clone(), -b]),
});
binary_operator!(Fraction, Mul mul, MulAssign mul_assign, |a, b| match () {
    () if a.powers.is_empty() && b.powers.is_empty() => (&a.scale * &b.scale).into(),
    () if a.relations.is_some() && b.relations.is_some() => super::algebraic::normalize(a.times(b), false),
    () => a.times(b),
});
binary_operator!(Fraction, Div div, DivAssign div_assign, |a, b| std::ops::Mul::mul(a, b.recip()));
negation_operator!(Fraction, |a| a.with_scale(-&a.scale));
integer_operands!(Fraction: Add add, Sub sub, Mul mul, Div div);

impl Clone for Fraction {
    #[inline(never)]
    fn clone(&self) -> Fraction {
        self.with_scale(self.scale.clone())
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        if self.powers == other.powers { self.scale == other.scale } else { (self - other).is_zero() }
    }
}

impl From<Rational> for Fraction {
    #[inline]
    fn from(scale: Rational) -> Fraction {
        Fraction { scale, powers: Powers::NONE, relations: None }
    }
}

impl From<i64> for Fraction {
    #[inline]
    fn from(n: i64) -> Fraction {
        Rational::whole(n).into()
    }
}

impl From<Poly> for Fraction {
    /// A polynomial in transcendental variables; see [`Fraction::sibling`] otherwise.
    fn from(poly: Poly) -> Fraction {
        Fraction::from_poly(poly, None)
    }
}
