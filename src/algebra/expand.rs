//! Multiplying out.

use crate::budget::{abandon, charge, guarded};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Kind, Memo, Walk};

/// The most terms that one expansion may produce.
const MAX_TERMS: usize = 2_000_000;
/// The most factors in all those terms, which bounds their memory.
const MAX_FACTORS: usize = 12_000_000;
/// From this length on, two sums are multiplied as polynomials.
const LONG_SUM: usize = 6;

/// Distributes products and positive integer powers over sums, also inside the arguments of functions, and
/// carries out the operations on matrices.
pub fn expand(f: &Expr) -> Result<Expr> {
    guarded(|| f.expanded().with_matrices_evaluated().expanded().checked())
}

impl Expr {
    /// Distributes products and positive integer powers over sums, everywhere.
    pub(crate) fn expanded(&self) -> Expr {
        Expansion(Memo::default()).visit(self)
    }

    /// Distributes at the top level only; the arguments are taken as they are.
    pub(crate) fn distributed(&self) -> Expr {
        if !self.factors().iter().any(is_power_of_sum) {
            return self.clone();
        }
        self.factors().iter().fold(Expr::ONE, |product, factor| match factor.kind() {
            Kind::Power(base, exponent) if is_power_of_sum(factor) => {
                product.times_distributed(&sum_power(base, exponent.as_i64().unwrap_or(1)))
            }
            _ => product.times_distributed(factor),
        })
    }

    /// The product, term by term.
    pub(crate) fn times_distributed(&self, other: &Expr) -> Expr {
        let count = self.terms().len() * other.terms().len();
        if self.terms().len().min(other.terms().len()) >= LONG_SUM
            && count <= 64 * MAX_TERMS
            && let Some(product) = super::dense_product::product(self, other)
        {
            return product;
        }
        let factors = |sum: &Expr| sum.terms().iter().map(|term| term.factors().len()).sum::<usize>();
        if count > MAX_TERMS || factors(self) * other.terms().len() + factors(other) * self.terms().len() > MAX_FACTORS
        {
            abandon(Error::TooLarge("the expansion has too many terms"));
        }
        charge(count as u64);
        // Merged powers can expose a new sum, as in sqrt(x+1)·x·sqrt(x+1).
        Expr::sum(self.terms().iter().flat_map(|a| other.terms().iter().map(move |b| (a * b).distributed())))
    }
}

struct Expansion(Memo<Expr>);

impl Walk for Expansion {
    type Value = Expr;

    fn memo(&mut self) -> &mut Memo<Expr> {
        &mut self.0
    }

    fn enters(&self, f: &Expr) -> bool {
        !f.is_expanded()
    }

    fn step(&mut self, f: &Expr) -> Expr {
        if f.is_expanded() { f.clone() } else { f.map(|arg| self.visit(arg)).distributed() }
    }
}

fn is_power_of_sum(factor: &Expr) -> bool {
    let (base, exponent) = factor.as_power();
    base.is_sum() && exponent.as_i64().is_some_and(|n| n > 0)
}

/// (a + rest)^n by the binomial theorem, where the terms commute.
fn sum_power(sum: &Expr, n: i64) -> Expr {
    let terms = sum.terms();
    let count = (1..terms.len()).fold(1.0, |count, k| count * (n as f64 + k as f64) / k as f64);
    if count > MAX_TERMS as f64 {
        abandon(Error::TooLarge("the expansion has too many terms"));
    }
    if !sum.commutes() {
        return (1..n).fold(sum.clone(), |power, _| power.times_distributed(sum));
    }
    let rest = Expr::ordered_sum(terms[1..].iter().cloned().collect());
    let (mut binomial, mut rest_power) = (Expr::ONE, Expr::ONE);
    Expr::sum((0..=n).map(|k| {
        if k > 0 {
            binomial = &binomial * (n - k + 1) / k;
            rest_power = rest_power.times_distributed(&rest);
        }
        (&binomial * terms[0].pow(n - k)).distributed().times_distributed(&rest_power)
    }))
}

/// Distributes over the outer sums that hold `x`, keeping constants, functions and radicals as they are.
pub(crate) fn distribute(f: &Expr, x: &Expr) -> Expr {
    let mut hidden: Vec<(Expr, Expr)> = Vec::new();
    let masked = mask_constant_sums(f, x, f, &mut hidden);
    if hidden.is_empty() { masked } else { masked.replace_all(&hidden) }
}

fn mask_constant_sums(f: &Expr, x: &Expr, whole: &Expr, hidden: &mut Vec<(Expr, Expr)>) -> Expr {
    if f.has(x) {
        let is_outer = f.is_sum() || f.factors().len() > 1 || f.as_power().1.as_i64().is_some_and(|n| n > 1);
        return if is_outer { f.map(|arg| mask_constant_sums(arg, x, whole, hidden)).distributed() } else { f.clone() };
    }
    if !f.factors().iter().any(|factor| factor.as_power().0.is_sum()) {
        return f.clone();
    }
    let taken: Vec<&Expr> = hidden.iter().map(|(symbol, _)| symbol).chain([whole]).collect();
    let symbol = Expr::fresh_symbol(&taken, Domain::Plain);
    hidden.push((symbol.clone(), f.clone()));
    symbol
}
