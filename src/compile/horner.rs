//! Sums, products and powers in few operations.

use smallvec::{SmallVec, smallvec};

use super::graph::Value;
use super::guard::Width;
use super::lower::{Lowering, is_folded};
use super::operation::Operation::*;
use super::operation::Unary;
use super::stable::stable_form;
use crate::budget::charge;
use crate::error::Result;
use crate::expr::{Expr, WordMap};
use crate::number::{Number, Rational};
use crate::numeric::{Complex64, evaluate_complex};

/// The range in which a float keeps all its digits.
const FLOAT_RANGE: std::ops::Range<f64> = 1e-37..1e38;

/// So few terms are compared pair by pair, to see that they share nothing.
const FEW_TERMS: usize = 8;

/// A constant times integer powers of values.
#[derive(Clone)]
struct Term {
    coefficient: Expr,
    powers: SmallVec<[(Value, i64); 2]>,
}

/// A value whose sign is still to be applied, which a sum does for free.
#[derive(Clone, Copy)]
struct Signed {
    value: Value,
    negated: bool,
}

impl Lowering {
    pub(super) fn sum(&mut self, f: &Expr) -> Result<Value> {
        let (mut terms, mut constant) = (Vec::with_capacity(f.terms().len()), Expr::ZERO);
        for term in f.terms() {
            match self.term(term)? {
                term if term.powers.is_empty() => constant += term.coefficient,
                term => terms.push(term),
            }
        }
        if !constant.is_zero() || terms.is_empty() {
            terms.push(Term { coefficient: constant, powers: SmallVec::new() });
        }
        let Signed { value, negated } = self.horner(terms)?;
        Ok(if negated { self.node(Negate([value])) } else { value })
    }

    fn term(&mut self, f: &Expr) -> Result<Term> {
        if let Some(stable) =
            (self.is_careful() && !f.is_constant() && f.factors().len() > 1).then(|| stable_form(f)).flatten()
        {
            return self.term(&stable);
        }
        let (number, factors) = f.split_coefficient();
        let mut term = Term { coefficient: number.clone().into(), powers: SmallVec::new() };
        for factor in factors {
            let (base, exponent) = factor.as_power();
            match (!exponent.is_one() && *base != Expr::E).then(|| halves(exponent)).flatten() {
                _ if is_folded(factor) => term.coefficient *= factor,
                _ if !number.is_one()
                    && let Some((content, primitive)) = without_content(factor) =>
                {
                    term.coefficient *= content;
                    term.powers.push((self.value(&primitive)?, 1));
                }
                Some(halves) => {
                    let value = self.value(base)?;
                    term.powers.extend((halves / 2 != 0).then_some((value, halves / 2)));
                    if halves % 2 != 0 {
                        term.powers.push((self.root(base, value)?, halves % 2));
                    }
                }
                _ => term.powers.push((self.value(factor)?, 1)),
            }
        }
        if self.width == Width::Float { self.within_float_range(term) } else { Ok(term) }
    }

    /// The square root of `radicand`, whose value is `square`.
    fn root(&mut self, radicand: &Expr, square: Value) -> Result<Value> {
        let leg = |term: &Expr| match term.as_power() {
            (base, n) if n.as_i64() == Some(2) => Some(base.clone()),
            _ => term.is_one().then_some(Expr::ONE),
        };
        match radicand.terms() {
            [a, b]
                if self.is_careful()
                    && let Some((a, b)) = leg(a).zip(leg(b)) =>
            {
                let legs = [self.value(&a)?, self.value(&b)?];
                Ok(self.node(Hypot(legs)))
            }
            _ => Ok(self.unary(Unary::Sqrt, square)),
        }
    }

    /// A coefficient beyond the range of floats is shared out among the factors, or applied in two steps.
    fn within_float_range(&mut self, mut term: Term) -> Result<Term> {
        let size = evaluate_complex(&term.coefficient).map_or(1.0, |z| z.norm());
        if FLOAT_RANGE.contains(&size) || size == 0.0 || term.powers.is_empty() {
            return Ok(term);
        }
        let degree: i64 = term.powers.iter().map(|(_, n)| n).sum();
        let places = libm::ilogb(size) as i64;
        if degree.abs() > 1 {
            let share = self.constant(&Expr::integer(2).pow(places / degree))?;
            term.powers.iter_mut().for_each(|(base, _)| *base = self.graph.node(Multiply([*base, share])));
            return Ok(Term {
                coefficient: term.coefficient.with_exact_numbers() / Expr::integer(2).pow(places / degree * degree),
                ..term
            });
        }
        let half = Expr::integer(2).pow(places / 2);
        let (first, rest) = (self.constant(&half)?, self.product(None, &term.powers));
        Ok(Term {
            coefficient: term.coefficient.with_exact_numbers() / half,
            powers: smallvec![(self.node(Multiply([rest, first])), 1)],
        })
    }

    /// Takes out the factor or divisor that most terms share, again and again (Ceberio and Kreinovich, 2004).
    fn horner(&mut self, mut terms: Vec<Term>) -> Result<Signed> {
        let mut parts = SmallVec::<[Signed; 8]>::new();
        while let Some((base, sign)) = commonest(&terms) {
            let position = |term: &Term| term.powers.iter().position(|&(own, n)| own == base && n.signum() == sign);
            let exponent = |term: &Term| position(term).map_or(0, |k| term.powers[k].1.abs());
            let mut sharing: Vec<Term> = terms.extract_if(.., |term| position(term).is_some()).collect();
            sharing.sort_by_key(|term| std::cmp::Reverse(exponent(term)));
            // From the highest power down: inner = inner·base^gap + the terms of the next power.
            let groups: Vec<&[Term]> = sharing.chunk_by(|a, b| exponent(a) == exponent(b)).collect();
            let mut inner = None;
            for (k, group) in groups.iter().enumerate() {
                let mut cofactors = group.to_vec();
                cofactors.iter_mut().for_each(|term| _ = position(term).map(|k| term.powers.remove(k)));
                let cofactor = self.horner(cofactors)?;
                let Signed { value, negated } = self.add(inner, cofactor);
                let gap = exponent(&group[0]) - groups.get(k + 1).map_or(0, |next| exponent(&next[0]));
                let value = self.product(Some(value).filter(|&value| !self.is_one(value)), &[(base, sign * gap)]);
                inner = Some(Signed { value, negated });
            }
            parts.extend(inner);
        }
        for Term { coefficient, powers } in terms {
            let negated = !coefficient.is_one() && (-&coefficient).is_one() && !powers.is_empty();
            let scale = match coefficient.as_number() {
                _ if negated || coefficient.is_one() => None,
                Some(_) => Some(self.value(&coefficient)?),
                None => Some(self.constant(&coefficient)?),
            };
            let value = self.product(scale, &powers);
            parts.push(Signed { value, negated });
        }
        // From the constant up, so that each product meets a sum that it can be fused with.
        let total = parts.into_iter().rev().fold(None, |total, part| Some(self.add(total, part)));
        Ok(total.unwrap_or_else(|| Signed { value: self.whole(0), negated: false }))
    }

    fn is_one(&self, value: Value) -> bool {
        matches!(value, Value::Constant(k) if self.graph.constants[k as usize] == Complex64::ONE)
    }

    fn add(&mut self, total: Option<Signed>, term: Signed) -> Signed {
        let Some(total) = total else { return term };
        let operation = match (total.negated, term.negated) {
            (false, true) => Subtract([total.value, term.value]),
            (true, false) => Subtract([term.value, total.value]),
            _ => Add([total.value, term.value]),
        };
        Signed { value: self.node(operation), negated: total.negated && term.negated }
    }

    /// scale·∏ base^n, with at most one division.
    fn product(&mut self, scale: Option<Value>, powers: &[(Value, i64)]) -> Value {
        if let (None, &[(base, 1)]) = (scale, powers) {
            return base;
        }
        let mut side = |sign: i64| {
            powers.iter().filter(|(_, n)| n.signum() == sign).fold(None, |product, &(base, n)| {
                let power = self.whole_power(base, n.unsigned_abs());
                Some(product.map_or(power, |product| self.node(Multiply([product, power]))))
            })
        };
        let (above, below) = (side(1), side(-1));
        let above = match (above, scale) {
            (Some(above), Some(scale)) => self.node(Multiply([above, scale])),
            _ => above.or(scale).unwrap_or_else(|| self.whole(1)),
        };
        below.map_or(above, |below| self.node(Divide([above, below])))
    }

    fn whole_power(&mut self, base: Value, n: u64) -> Value {
        (0..n.ilog2()).rev().fold(base, |power, bit| {
            let square = self.node(Multiply([power, power]));
            if n >> bit & 1 == 1 { self.node(Multiply([square, base])) } else { square }
        })
    }
}

/// (c, s) with `sum` = c·s, if all its terms have the one rational coefficient ±c. That saves a product for each.
fn without_content(sum: &Expr) -> Option<(Expr, Expr)> {
    let size = |term: &Expr| term.factors()[0].as_rational().map(Rational::abs);
    let content = size(&Some(sum).filter(|sum| sum.is_sum() && !sum.is_graph())?.terms()[0])?;
    let is_common = content != Rational::ONE && sum.terms().iter().all(|term| size(term).as_ref() == Some(&content));
    is_common.then(|| (content.clone().into(), sum.scaled(&Number::Exact(content.recip()))))
}

/// Twice the exponent, if that is a moderate whole number.
pub(super) fn halves(exponent: &Expr) -> Option<i64> {
    let twice = 2.0 * exponent.as_number()?.to_f64();
    let is_exact = exponent.as_rational().is_none_or(|r| Rational::is_integer(&(r * 2)));
    (is_exact && twice.fract() == 0.0 && twice.abs() <= 2048.0).then_some(twice as i64)
}

/// The base, with the sign of its exponent, that occurs in most terms and in at least two; the first of equals.
fn commonest(terms: &[Term]) -> Option<(Value, i64)> {
    if terms.len() < 2 {
        return None;
    }
    let units = || terms.iter().flat_map(|term| &term.powers).map(|&(base, n)| (base, n.signum()));
    charge(4 * terms.len() as u64);
    if terms.len() <= FEW_TERMS {
        let all: SmallVec<[_; 16]> = units().collect();
        if all.len() <= all.inline_size() && (1..all.len()).all(|k| !all[..k].contains(&all[k])) {
            return None;
        }
    }
    let mut counts: WordMap<(Value, i64), usize> = WordMap::default();
    units().for_each(|unit| *counts.entry(unit).or_default() += 1);
    let most = counts.values().copied().max().filter(|&most| most > 1)?;
    units().find(|unit| counts[unit] == most)
}
