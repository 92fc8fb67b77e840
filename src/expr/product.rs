//! Canonical products.

use std::mem::{replace, take};

use super::node::{Head, flag};
use super::{Args, Expr, Kind, nesting, surd};
use crate::budget::charge;
use crate::error::Error;
use crate::number::Number;

/// The charge for the node covers sorting so few factors.
const SHORT_PRODUCT: usize = 4;

impl Expr {
    /// The product, flattened, with the powers of one base merged. Sums are not multiplied out.
    pub fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
        let mut product = Factors::new(Number::ONE);
        for factor in factors {
            product.push(factor);
        }
        product.total()
    }

    /// [`Expr::product`] of factors that stay where they are.
    #[inline(never)]
    pub(super) fn product_of(factors: &[Expr]) -> Expr {
        let mut product = Factors::new(Number::ONE);
        factors.iter().for_each(|factor| product.push_copy(factor));
        product.total()
    }

    /// The product of factors taken, in order, from one canonical product.
    #[inline(never)]
    pub(crate) fn ordered_product(mut factors: Args) -> Expr {
        if factors.len() < 2 { factors.pop().unwrap_or(Expr::ONE) } else { Expr::node(Head::Product, factors) }
    }

    /// `coefficient` times the non-numeric factors of a canonical product.
    #[inline(never)]
    pub(crate) fn with_coefficient(coefficient: Number, factors: &[Expr]) -> Expr {
        match leading_factor(coefficient, factors) {
            Err(whole) => whole,
            Ok(None) if factors.len() == 1 => factors[0].clone(),
            Ok(first) => Expr::node_copying(Head::Product, first, factors),
        }
    }

    #[inline(never)]
    pub(super) fn times_number(&self, number: &Number) -> Expr {
        if self.is_undefined() || matches!(number, Number::Exact(one) if one.is_one()) {
            return self.clone();
        }
        let (coefficient, factors) = self.split_coefficient();
        Expr::with_coefficient(coefficient * number, factors)
    }

    /// 1 over the expression.
    pub fn recip(&self) -> Expr {
        self.pow(-1)
    }
}

/// What goes before the non-numeric factors of a product with this coefficient. The error is the whole product, where
/// that does not have these factors.
#[inline]
fn leading_factor(mut coefficient: Number, factors: &[Expr]) -> Result<Option<Expr>, Expr> {
    if factors.iter().any(Expr::has_infinity) && factors.contains(&Expr::INFINITY) {
        if coefficient.is_zero() {
            return Err(Expr::undefined(Error::Undefined("0*Inf".into())));
        }
        coefficient = if coefficient.is_negative() { -Number::ONE } else { Number::ONE };
    }
    match coefficient {
        _ if factors.is_empty() => Err(if coefficient.is_one() { Expr::ONE } else { coefficient.into() }),
        _ if coefficient.is_zero() => Err(Expr::ZERO),
        Number::Float(value) if !value.is_finite() => Err(Expr::from(value) * Expr::ordered_product(factors.into())),
        _ if coefficient.is_one() => Ok(None),
        _ => Ok(Some(coefficient.into())),
    }
}

/// A product under construction.
struct Factors {
    coefficient: Number,
    flat: Args,
    surds: usize,
    /// Whether a factor is undefined, infinite, a graph, or does not commute.
    is_unusual: bool,
}

impl Factors {
    fn new(coefficient: Number) -> Factors {
        Factors { coefficient, flat: Args::new(), surds: 0, is_unusual: false }
    }

    #[inline(never)]
    fn push(&mut self, factor: Expr) {
        if matches!(factor.head(), None | Some(Head::Product)) { self.push_copy(&factor) } else { self.add(factor) }
    }

    #[inline(never)]
    fn push_copy(&mut self, factor: &Expr) {
        match factor.as_number() {
            Some(number) if matches!(&self.coefficient, Number::Exact(one) if one.is_one()) => {
                self.coefficient = number.clone()
            }
            Some(number) => self.coefficient *= number,
            None if matches!(factor.head(), Some(Head::Product)) && !factor.stays_nested() => {
                factor.args().iter().for_each(|inner| self.push_copy(inner))
            }
            None => self.add(factor.clone()),
        }
    }

    #[inline(always)]
    fn add(&mut self, factor: Expr) {
        self.surds += usize::from(surd::parts(&factor).is_some());
        self.is_unusual |= factor.has_flag(flag::UNDEFINED | flag::NON_COMMUTING | flag::INFINITY | flag::GRAPH);
        self.flat.push(factor);
    }

    #[inline(never)]
    fn total(&mut self) -> Expr {
        if self.is_unusual && nesting::opens_products(&self.flat) {
            self.surds = 0;
            take(&mut self.flat).iter().flat_map(Expr::factors).for_each(|factor| self.push_copy(factor));
        }
        self.finish()
    }

    #[inline(never)]
    fn finish(&mut self) -> Expr {
        let (mut coefficient, flat) = (replace(&mut self.coefficient, Number::ONE), &mut self.flat);
        if flat.len() > SHORT_PRODUCT {
            charge(flat.len() as u64);
        }
        if self.surds > 1 {
            coefficient *= Number::Exact(surd::combine(flat));
        }
        let mut may_merge = self.is_unusual;
        if !self.is_unusual {
            // A sort compares every two factors that end up as neighbours.
            flat.sort_by(|a, b| {
                let order = compare_bases(a, b);
                may_merge |= order.is_eq();
                order
            });
        } else if let Some(undefined) = flat.iter().find(|factor| factor.is_undefined()) {
            return undefined.clone();
        } else {
            *flat = in_order(flat);
        }
        if may_merge && flat.windows(2).any(|pair| can_merge(&pair[0], &pair[1])) {
            charge(flat.len() as u64);
            let mut merged = Factors::new(coefficient);
            flat.chunk_by(can_merge).for_each(|powers| merged.push(merge_powers(powers)));
            return merged.finish();
        }
        match (leading_factor(coefficient, flat), &mut flat[..]) {
            (Err(whole), _) => whole,
            (Ok(None), [only]) => take(only),
            (Ok(first), rest) => Expr::node_taking(Head::Product, first, rest),
        }
    }
}

/// The commuting factors, sorted and without those that Inf absorbs; then the others.
#[cold]
fn in_order(factors: &[Expr]) -> Args {
    let (mut sorted, mut ordered) = Args::partition(factors, &Expr::commutes);
    if sorted.contains(&Expr::INFINITY) {
        sorted.retain(|factor| *factor == Expr::INFINITY || !factor.is_positive());
    }
    sorted.sort_by(compare_bases);
    ordered.chunk_by_mut(commute).for_each(|run| run.sort_by(compare_bases));
    sorted.extend(ordered);
    sorted
}

/// Surds come before other powers of the same number, and do not merge with them.
#[inline(never)]
fn compare_bases(a: &Expr, b: &Expr) -> std::cmp::Ordering {
    a.as_power().0.cmp(b.as_power().0).then_with(|| surd::parts(b).is_some().cmp(&surd::parts(a).is_some()))
}

#[inline(never)]
fn can_merge(a: &Expr, b: &Expr) -> bool {
    let ((base, a_exponent), (b_base, b_exponent)) = (a.as_power(), b.as_power());
    // Only factors that are sorted together merge, or the form would depend on their neighbours.
    base == b_base
        && a.commutes() == b.commutes()
        && surd::parts(a).is_none()
        && surd::parts(b).is_none()
        && (a_exponent.commutes() || b_exponent.commutes() || commute(a, b))
}

fn merge_powers(powers: &[Expr]) -> Expr {
    match powers {
        [power] => power.clone(),
        [a, b] => a.as_power().0.pow(a.as_power().1 + b.as_power().1),
        _ => powers[0].as_power().0.pow(Expr::sum(powers.iter().map(|power| power.as_power().1.clone()))),
    }
}

/// Functions of one and the same non-commuting symbol commute with each other.
#[cold]
fn commute(a: &Expr, b: &Expr) -> bool {
    if a.is_graph() || b.is_graph() {
        return false;
    }
    let mut only: Option<Expr> = None;
    let mut is_second = |part: &Expr| match part.kind() {
        Kind::Symbol(symbol, _) if !symbol.commutes() => only.get_or_insert_with(|| part.clone()) != part,
        Kind::Matrix { .. } | Kind::Call(super::Function::Derivative | super::Function::Integral, _) => true,
        _ => false,
    };
    !a.any(&mut is_second) && !b.any(&mut is_second)
}

binary_operator!(Expr, Mul mul, MulAssign mul_assign, |a, b| match (a.as_number(), b.as_number()) {
    (Some(number), _) => b.times_number(number),
    (_, Some(number)) => a.times_number(number),
    _ => {
        let mut product = Factors::new(Number::ONE);
        product.push_copy(a);
        product.push_copy(b);
        product.total()
    }
});
binary_operator!(Expr, Div div, DivAssign div_assign, |a, b| match (a.as_number(), b.as_number()) {
    (Some(p), Some(q)) if (a.has_float() || b.has_float()) && !q.is_zero() => (p.to_f64() / q.to_f64()).into(),
    (_, None) if b.factors().len() > 1 && !b.has_flag(flag::NON_COMMUTING | flag::INFINITY | flag::FLOAT | flag::GRAPH) => {
        let mut quotient = Factors::new(Number::ONE);
        quotient.push_copy(a);
        b.factors().iter().for_each(|factor| quotient.push(factor.recip()));
        quotient.total()
    }
    _ => a * b.recip(),
});
