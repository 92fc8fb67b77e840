//! An expression as a polynomial in chosen subexpressions, with expressions for coefficients.

use crate::algebra::{Ring, shortest};
use crate::budget::{attempt, charge};
use crate::expr::{Expr, Kind};
use crate::integrate::algorithms::Writer;

/// Work allowed for bringing one coefficient over a common denominator.
const MERGING_WORK: u64 = 60_000;

/// Σ monomial·Σ coefficients, in the order in which the monomials were met.
#[derive(Default)]
pub(super) struct Groups(pub Vec<(Expr, Vec<Expr>)>);

impl Groups {
    /// Multiplies out the sums and positive powers that hold a unit, and nothing else.
    pub(super) fn of(f: &Expr, is_unit: &dyn Fn(&Expr) -> bool) -> Groups {
        let mut groups = Groups::default();
        groups.include(f, is_unit);
        groups
    }

    pub(super) fn include(&mut self, f: &Expr, is_unit: &dyn Fn(&Expr) -> bool) {
        let terms = terms(f, is_unit).unwrap_or_else(|| vec![(Expr::ONE, f.clone())]);
        terms.into_iter().for_each(|(monomial, coefficient)| self.add(monomial, coefficient));
    }

    pub(super) fn add(&mut self, monomial: Expr, coefficient: Expr) {
        charge(1 + self.0.len() as u64 / 8);
        match self.0.iter_mut().find(|(known, _)| *known == monomial) {
            _ if coefficient.is_zero() => {}
            Some((_, coefficients)) => coefficients.push(coefficient),
            None => self.0.push((monomial, vec![coefficient])),
        }
    }

    /// Pairs (monomial, coefficient).
    pub(super) fn summed(self) -> Vec<(Expr, Expr)> {
        self.0.into_iter().map(|(monomial, coefficients)| (monomial, Expr::sum(coefficients))).collect()
    }

    /// The whole expression, with each coefficient of several parts as one fraction if that is shorter.
    pub(super) fn written(self, x: &Expr) -> Expr {
        Expr::sum(self.0.into_iter().map(|(monomial, coefficients)| {
            let is_single = coefficients.len() == 1;
            let sum = Expr::sum(coefficients);
            if is_single || !sum.is_sum() {
                return monomial * sum;
            }
            let merged = attempt(MERGING_WORK, || {
                let mut ring = Ring::new(x);
                let value = ring.fraction(&sum);
                Writer::new(&mut ring).write(&ring, &value)
            });
            monomial * merged.into_iter().fold(sum, shortest)
        }))
    }
}

/// `None` if no unit occurs.
fn terms(f: &Expr, is_unit: &dyn Fn(&Expr) -> bool) -> Option<Vec<(Expr, Expr)>> {
    charge(1);
    let times = |a: Vec<(Expr, Expr)>, b: &[(Expr, Expr)]| {
        let mut product = Groups::default();
        a.iter().for_each(|(m, c)| b.iter().for_each(|(n, d)| product.add(m * n, c * d)));
        product.summed()
    };
    match f.kind() {
        _ if is_unit(f) => Some(vec![(f.clone(), Expr::ONE)]),
        Kind::Sum(args) | Kind::Product(args) => {
            let (mut plain, mut found) = (Vec::new(), Vec::new());
            args.iter()
                .for_each(|arg| terms(arg, is_unit).map_or_else(|| plain.push(arg.clone()), |own| found.push(own)));
            found.first()?;
            if f.is_sum() {
                return Some(found.into_iter().flatten().chain([(Expr::ONE, Expr::sum(plain))]).collect());
            }
            Some(found.iter().fold(vec![(Expr::ONE, Expr::product(plain))], |product, own| times(product, own)))
        }
        Kind::Power(base, exponent) => {
            let (n, own) = (exponent.as_i64().filter(|n| *n > 0)?, terms(base, is_unit)?);
            match &own[..] {
                [(monomial, coefficient)] => Some(vec![(monomial.pow(n), coefficient.pow(n))]),
                _ => Some((1..n).fold(own.clone(), |power, _| times(power, &own))),
            }
        }
        _ => None,
    }
}

/// f'/f, factor by factor.
pub(super) fn logarithmic_derivative(f: &Expr, x: &Expr) -> Expr {
    match f.kind() {
        _ if !f.has(x) => Expr::ZERO,
        Kind::Product(factors) => Expr::sum(factors.iter().map(|factor| logarithmic_derivative(factor, x))),
        Kind::Power(base, exponent) if exponent.has(x) => (exponent * base.ln()).diff(x),
        Kind::Power(base, exponent) | Kind::Call(crate::expr::Function::Branch, [base, exponent, _]) => {
            exponent * logarithmic_derivative(base, x)
        }
        Kind::Sum(_) => slope(f, x) / f,
        _ => f.diff(x) / f,
    }
}

/// f', in which a power of an exponential keeps its exponent.
pub(super) fn slope(f: &Expr, x: &Expr) -> Expr {
    let is_nested = |factor: &Expr| factor.as_power().0.as_power().1.has(x);
    f.map_terms(|term| {
        if term.factors().iter().any(is_nested) { term * logarithmic_derivative(term, x) } else { term.diff(x) }
    })
}
