//! Polynomials in one variable over the field of [`Fraction`]s.

use smallvec::SmallVec;

use super::{Base, Fraction, Monomial, Poly};
use crate::budget::{charge, charge_scan};
use crate::number::Rational;

/// Coefficients by ascending power, the last one not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Dense(Vec<Fraction>);

impl Dense {
    pub(crate) fn new(mut coefficients: Vec<Fraction>) -> Dense {
        while coefficients.last().is_some_and(Fraction::is_zero) {
            coefficients.pop();
        }
        Dense(coefficients)
    }

    pub(crate) fn one() -> Dense {
        Fraction::one().into()
    }

    /// coefficient·x^degree.
    pub(crate) fn monomial(coefficient: Fraction, degree: usize) -> Dense {
        Dense::from(coefficient).shifted(degree)
    }

    /// The falling factorial x(x - 1)..(x - k + 1).
    pub(crate) fn falling(k: usize) -> Dense {
        (0..k as i64).fold(Dense::one(), |product, j| product * Dense::new(vec![(-j).into(), Fraction::one()]))
    }

    /// `value` as a polynomial in the variable `v`, unless that is in its denominator.
    pub(crate) fn from_fraction(value: &Fraction, v: usize) -> Option<Dense> {
        let (constant, varying) = value.split(v);
        varying.powers().iter().try_fold(Dense::from(constant), |product, (base, exponent)| {
            let exponent = usize::try_from(*exponent).ok()?;
            let Base::Sum { poly, .. } = base else { return Some(product.shifted(exponent)) };
            let factor = Dense::of_poly(poly, v, value);
            let power = if exponent == 1 { factor } else { factor.pow(exponent) };
            Some(if product.is_one() { power } else { product * power })
        })
    }

    /// `poly` in the variable `v`, under the relations of `owner`.
    fn of_poly(poly: &Poly, v: usize, owner: &Fraction) -> Dense {
        let (degrees, degree) = (poly.degrees(), poly.degree(v));
        if degrees != Monomial::power(v, degree) {
            return Dense::new(poly.coefficients(v).iter().map(|c| owner.sibling(c)).collect());
        }
        charge(u64::from(degree) / 4 + poly.len() as u64);
        let mut coefficients: Vec<_> = (0..=degree).map(|_| Fraction::zero()).collect();
        for (monomial, number) in poly.terms() {
            coefficients[monomial.exponent(v) as usize] = Rational::from(number.clone()).into();
        }
        Dense(coefficients)
    }

    fn is_one(&self) -> bool {
        matches!(&self.0[..], [only] if only.is_one())
    }

    /// The value at `point`, which may be a variable.
    pub(crate) fn at(&self, point: &Fraction) -> Fraction {
        Fraction::sum(self.terms().map(|(k, coefficient)| coefficient * point.pow(k as i64)))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn coefficient(&self, k: usize) -> Fraction {
        self.0.get(k).cloned().unwrap_or_else(Fraction::zero)
    }

    /// The first N coefficients, for patterns such as `let [c, b, a] = q.lowest()`.
    pub(crate) fn lowest<const N: usize>(&self) -> [Fraction; N] {
        std::array::from_fn(|k| self.coefficient(k))
    }

    pub(crate) fn leading(&self) -> Fraction {
        self.coefficient(self.degree())
    }

    /// The powers and coefficients that are not zero, ascending.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Fraction)> {
        charge_scan(self.0.len());
        self.0.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// The largest k for which this is a polynomial in x^k; 0 for a constant.
    pub(crate) fn stride(&self) -> usize {
        self.terms().fold(0, |stride, (k, _)| num_integer::gcd(stride, k))
    }

    /// `operation` on the coefficients of each power.
    fn combined(&self, other: &Dense, operation: fn(&Fraction, &Fraction) -> Fraction) -> Dense {
        let zero = Fraction::zero();
        let entry = |k: usize| operation(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        Dense::new((0..self.0.len().max(other.0.len())).map(entry).collect())
    }

    pub(crate) fn scaled(&self, factor: &Fraction) -> Dense {
        Dense::new(self.0.iter().map(|coefficient| coefficient * factor).collect())
    }

    /// The product with x^k.
    pub(crate) fn shifted(mut self, k: usize) -> Dense {
        charge(k as u64);
        if !self.is_zero() {
            self.0.splice(..0, std::iter::repeat_n(Fraction::zero(), k));
        }
        self
    }

    /// x^degree·self(1/x).
    pub(crate) fn reversed(&self, degree: usize) -> Dense {
        Dense::new((0..=degree).rev().map(|k| self.coefficient(k)).collect())
    }

    pub(crate) fn derivative(&self) -> Dense {
        Dense::new((1..).zip(self.0.iter().skip(1)).map(|(k, coefficient): (i64, _)| coefficient * k).collect())
    }

    /// self(inner).
    pub(crate) fn compose(&self, inner: &Dense) -> Dense {
        let mut power = Dense::one();
        let mut columns: Vec<Vec<Fraction>> = vec![Vec::new(); self.degree() * inner.degree() + 1];
        for (k, coefficient) in self.0.iter().enumerate() {
            if k > 0 {
                power *= inner;
            }
            power.terms().for_each(|(j, entry)| columns[j].push(entry * coefficient));
        }
        Dense::new(columns.into_iter().map(Fraction::sum).collect())
    }

    /// The product modulo x^length.
    pub(crate) fn truncated_product(&self, other: &Dense, length: usize) -> Dense {
        let length = length.min((self.0.len() + other.0.len()).saturating_sub(1));
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        charge((length * (8 + short.0.len())) as u64 / 8);
        if let [factor] = &short.0[..] {
            return Dense::new(long.0[..length].iter().map(|coefficient| factor * coefficient).collect());
        }
        let entry = |k: usize| {
            Fraction::sum(
                short.terms().filter_map(|(j, coefficient)| Some(coefficient * long.0.get(k.checked_sub(j)?)?)),
            )
        };
        Dense::new((0..length).map(entry).collect())
    }

    /// self^exponent modulo x^length, for a constant term that is not zero (J. C. P. Miller's recurrence).
    pub(crate) fn series_power(&self, exponent: i64, length: usize) -> Dense {
        if exponent == 1 {
            return Dense::new(self.0.iter().take(length).cloned().collect());
        }
        let length = if exponent < 0 { length } else { length.min(self.degree() * exponent as usize + 1) };
        let (inverse, mut power) = (self.0[0].recip(), Vec::with_capacity(length));
        power.push(self.0[0].pow(exponent));
        for k in 1..length {
            let terms = self.terms().skip(1).take_while(|(j, _)| *j <= k);
            let sum = Fraction::sum(terms.map(|(j, c)| c * &power[k - j] * ((exponent + 1) * j as i64 - k as i64)));
            power.push(sum * &inverse / k as i64);
        }
        Dense::new(power)
    }

    pub(crate) fn pow(&self, exponent: usize) -> Dense {
        match self.terms().next() {
            _ if exponent == 0 => Dense::one(),
            Some((low, _)) if exponent > 2 => {
                Dense(self.0[low..].to_vec()).series_power(exponent as i64, usize::MAX).shifted(low * exponent)
            }
            _ if exponent == 2 => self * self,
            _ => self.clone(),
        }
    }

    /// (q, r) with self = q·divisor + r and r of lower degree than the divisor.
    pub(crate) fn div_rem(&self, divisor: &Dense) -> (Dense, Dense) {
        let n = divisor.degree();
        if self.0.len() <= n {
            return (Dense::default(), self.clone());
        }
        let inverse = divisor.leading().recip();
        if self.0.iter().chain(&divisor.0).all(|coefficient| coefficient.as_rational().is_some()) {
            return self.div_rem_numbers(divisor, inverse.scale());
        }
        let mut quotient = vec![Fraction::zero(); self.0.len() - n];
        let rest = |k: usize, quotient: &[Fraction]| {
            let taken = divisor.terms().filter_map(|(j, c)| Some(-c * quotient.get(k.checked_sub(j)?)?));
            Fraction::sum(taken.chain([self.coefficient(k)]))
        };
        for k in (0..quotient.len()).rev() {
            quotient[k] = rest(k + n, &quotient) * &inverse;
        }
        let remainder = Dense::new((0..n).map(|k| rest(k, &quotient)).collect());
        (Dense::new(quotient), remainder)
    }

    /// The same where all coefficients are numbers. `inverse` is that of the divisor's leading one.
    fn div_rem_numbers(&self, divisor: &Dense, inverse: &Rational) -> (Dense, Dense) {
        let (n, mut all) = (divisor.degree(), self.0.clone());
        let lower: SmallVec<[_; 4]> = divisor.terms().filter(|(j, _)| *j < n).collect();
        for k in (0..all.len() - n).rev() {
            charge(1 + lower.len() as u64 / 2);
            let digit = all[k + n].scale() * inverse;
            for &(j, c) in lower.iter().filter(|_| !digit.is_zero()) {
                all[k + j] = (all[k + j].scale() - c.scale() * &digit).into();
            }
            all[k + n] = digit.into();
        }
        (Dense(all.split_off(n)), Dense::new(all))
    }

    pub(crate) fn monic(&self) -> Dense {
        self.scaled(&self.leading().recip())
    }

    /// The monic greatest common divisor of two polynomials, not both zero.
    pub(crate) fn gcd(&self, other: &Dense) -> Dense {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree() > 0 {
            (a, b) = (b.clone(), a % b);
        }
        if b.is_zero() { a.monic() } else { Dense::one() }
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub(crate) fn inverse_modulo(&self, modulus: &Dense) -> Option<Dense> {
        let (mut a, mut b) = ((modulus.clone(), Dense::default()), (self % modulus, Dense::one()));
        while b.0.degree() > 0 {
            let (quotient, remainder) = a.0.div_rem(&b.0);
            let cofactor = &a.1 - quotient * &b.1;
            (a, b) = (b, (remainder, cofactor));
        }
        (!b.0.is_zero()).then(|| b.1.scaled(&b.0.leading().recip()))
    }

    /// b² - 4ac of a polynomial of degree two or less.
    pub(crate) fn discriminant(&self) -> Fraction {
        let [c, b, a] = self.lowest();
        &b * &b - 4 * a * c
    }

    /// The root of a linear polynomial.
    pub(crate) fn root(&self) -> Fraction {
        -self.coefficient(0) / self.coefficient(1)
    }
}

impl Fraction {
    /// [a, b, c, d] for (ax + b)/(cx + d) in variable 0.
    pub(crate) fn as_linear_fraction(&self) -> Option<[Fraction; 4]> {
        let below = self.select(|base, exponent| exponent < 0 && base.has(0)).recip();
        let (above, below) = (Dense::from_fraction(&(self * &below), 0)?, Dense::from_fraction(&below, 0)?);
        let ([b, a], [d, c]) = (above.lowest(), below.lowest());
        (above.degree().max(below.degree()) == 1).then_some([a, b, c, d])
    }

    /// The inverse function of (ax + b)/(cx + d) in variable 0.
    pub(crate) fn inverse_linear_fraction(&self) -> Option<Fraction> {
        let (u, [a, b, c, d]) = (Fraction::variable(0), self.as_linear_fraction()?);
        Some((d * &u - b) / (a - c * u))
    }
}

impl From<Fraction> for Dense {
    fn from(constant: Fraction) -> Dense {
        Dense::new(vec![constant])
    }
}

binary_operator!(Dense, Add add, AddAssign add_assign, |a, b| a.combined(b, |p, q| p + q));
binary_operator!(Dense, Sub sub, SubAssign sub_assign, |a, b| a.combined(b, |p, q| p - q));
binary_operator!(Dense, Mul mul, MulAssign mul_assign, |a, b| a.truncated_product(b, usize::MAX));
binary_operator!(Dense, Div div, DivAssign div_assign, |a, b| a.div_rem(b).0);
binary_operator!(Dense, Rem rem, RemAssign rem_assign, |a, b| a.div_rem(b).1);
negation_operator!(Dense, |a| Dense(a.0.iter().map(|coefficient| -coefficient).collect()));
