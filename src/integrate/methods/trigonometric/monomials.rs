//! Sums of S^m·C^n with integer exponents, by the classical reduction formulas.

use std::collections::BTreeMap;

use super::angle::{Angle, Ratio};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::expr::{Domain, Expr, Function};
use crate::integrate::algorithms::monomial;
use crate::number::Rational;
use crate::poly::{Base, Fraction};

/// Coefficients by (|m| + |n|, m, n), so that the last entry is the next to reduce.
#[derive(Default)]
struct Monomials(BTreeMap<(i64, i64, i64), Vec<Fraction>>);

impl Monomials {
    fn add(&mut self, m: i64, n: i64, coefficient: Fraction) {
        charge(4);
        self.0.entry((m.abs() + n.abs(), m, n)).or_default().push(coefficient);
    }

    /// Adds weight·(a + b·z)^power for signs a and b, where z^k stands for the monomial `place(k)`.
    fn add_binomial(&mut self, weight: &Fraction, power: i64, (a, b): (i64, i64), place: impl Fn(i64) -> (i64, i64)) {
        let mut binomial = Rational::whole(a).pow(power);
        for k in 0..=power {
            self.add(place(k).0, place(k).1, weight * Fraction::from(binomial.clone()));
            binomial = binomial * (a * b * (power - k)) / (k + 1);
        }
    }

    fn pop(&mut self) -> Option<(i64, i64, Fraction)> {
        self.0.pop_last().map(|((_, m, n), terms)| (m, n, Fraction::sum(terms)))
    }
}

/// A Laurent polynomial in S and C, times a constant.
pub(super) struct Polynomial {
    ring: Ring,
    constant: Fraction,
    terms: Monomials,
}

impl Polynomial {
    pub(super) fn new(f: &Expr, angle: &Angle) -> Option<Polynomial> {
        let s = Expr::fresh_symbol(&[f], Domain::Plain);
        let c = Expr::fresh_symbol(&[f, &s], Domain::Plain);
        let mut ring = Ring::new(&s);
        ring.fraction(&c);
        let value = ring.fraction(&f.rewrite_outermost(&mut |part| angle.in_terms_of(part, &s, &c)));
        let is_varying = |base: &Base| base.has(0) || base.has(1);
        let (sum, below) = value.select(|base, _| is_varying(base) && matches!(base, Base::Sum { .. })).expanded();
        if !below.is_one() || (2..ring.len()).any(|v| ring.generator(v).has(&s) || ring.generator(v).has(&c)) {
            return None;
        }
        let [m, n] = [0, 1].map(|v| i64::from(value.exponent_of(&Base::Variable(v))));
        let mut terms = Monomials::default();
        for (j, row) in (0..).zip(sum.coefficients(0)) {
            let entries = (0..).zip(row.coefficients(1)).filter(|(_, entry)| !entry.is_zero());
            entries.for_each(|(k, entry)| terms.add(m + j, n + k, value.sibling(&entry)));
        }
        Some(Polynomial { ring, constant: value.without(is_varying), terms })
    }

    /// Whether the substitution of `ratio` leaves at most simple poles apart from zero and infinity.
    pub(super) fn is_plain_in(&self, ratio: Ratio) -> bool {
        self.terms.0.keys().all(|&(_, m, n)| match ratio {
            Ratio::Sin | Ratio::Csc => n >= -1,
            Ratio::Cos | Ratio::Sec => m >= -1,
            Ratio::Tan | Ratio::Cot => m + n <= 0,
        })
    }

    pub(super) fn integrate(mut self, angle: &Angle) -> Expr {
        let epsilon = angle.sign();
        let (mut closed, mut others) = (Monomials::default(), Vec::new());
        let is_odd = |k: i64| k > 1 && k % 2 == 1;
        while let Some((m, n, weight)) = self.terms.pop() {
            let part = |p: i64, q: i64| &weight * Fraction::from(Rational::new(p, q));
            let mut step = |closed_term: (i64, i64, i64), rest: (i64, i64, i64), divisor: i64| {
                closed.add(m + closed_term.0, n + closed_term.1, part(closed_term.2, divisor));
                self.terms.add(m + rest.0, n + rest.1, part(rest.2, divisor));
            };
            match (m, n) {
                _ if weight.is_zero() => {}
                (0, 0) | (-1, -1..=1) | (0 | 1, -1) => others.push((weight, base_case(m, n, angle))),
                (_, 1) => closed.add(m + 1, 0, part(1, m + 1)),
                (1, _) => closed.add(0, n + 1, part(-epsilon, n + 1)),
                _ if m + n == -2 && m != -1 => closed.add(m + 1, n + 1, part(1, m + 1)),
                // An odd power is a polynomial in the other function times its derivative.
                _ if is_odd(m) && !(is_odd(n) && n < m) && m + n != 0 => {
                    self.terms.add_binomial(&weight, m / 2, (epsilon, -epsilon), |k| (1, n + 2 * k));
                }
                _ if is_odd(n) && m + n != 0 => {
                    self.terms.add_binomial(&weight, n / 2, (1, -epsilon), |k| (m + 2 * k, 1))
                }
                // With m + n even and negative, 1 = C² + ε·S² leads to powers of the tangent.
                _ if m + n < -2 && (m + n) % 2 == 0 => {
                    self.terms.add_binomial(&weight, (-2 - m - n) / 2, (1, epsilon), |k| (m + 2 * k, -2 - m - 2 * k));
                }
                (..=-2, 2..) => step((1, -1, 1), (2, -2, epsilon * (n - 1)), m + 1),
                (2.., ..=-2) => step((-1, 1, -epsilon), (-2, 2, epsilon * (m - 1)), n + 1),
                (..=-2, _) => step((1, 1, 1), (2, 0, epsilon * (m + n + 2)), m + 1),
                (_, ..=-2) => step((1, 1, -1), (0, 2, m + n + 2), n + 1),
                (2.., _) => step((-1, 1, -epsilon), (-2, 0, epsilon * (m - 1)), m + n),
                _ => step((1, -1, 1), (0, -2, n - 1), m + n),
            }
        }
        others.extend(
            std::iter::from_fn(|| closed.pop())
                .map(|(m, n, weight)| (weight, monomial(m, n, &angle.theta, angle.hyperbolic))),
        );
        let terms = others.iter().map(|(weight, term)| self.ring.compact(weight) * term);
        self.ring.compact(&self.constant) * Expr::sum(terms) / &angle.slope
    }
}

/// ∫S^m·C^n dθ where it is no monomial.
fn base_case(m: i64, n: i64, angle: &Angle) -> Expr {
    let (s, c, epsilon) = (angle.value(Ratio::Sin), angle.value(Ratio::Cos), angle.sign());
    match (m, n) {
        (0, 0) => &angle.slope * &angle.x,
        (1, -1) => -epsilon * c.ln(),
        (-1, 1) => s.ln(),
        (0, -1) if angle.hyperbolic => s.atan(),
        (0, -1) => s.atanh(),
        (-1, 0) if angle.hyperbolic => -Function::Acoth.of(&c),
        (-1, 0) => -c.atanh(),
        _ => angle.value(Ratio::Tan).ln(),
    }
}
