//! Truncated series Σ c·ω^e in a small positive ω, with real exponents that may be symbolic.

use std::cell::RefCell;
use std::cmp::Ordering::{Equal, Greater, Less};

use super::vanishes;
use crate::budget::charge;
use crate::decide::{Decided, Facts, Stuck, Truth};
use crate::error::Error;
use crate::expr::Expr;

#[derive(Clone, Debug)]
pub(crate) struct Series {
    /// Exponents, ascending, with their coefficients. A coefficient may hold ln ω, and may be zero without looking so.
    pub terms: Vec<(Expr, Expr)>,
    /// What is left out is O(ω^order), up to logarithms. `Inf` if nothing is.
    pub order: Expr,
}

impl Series {
    pub fn monomial(exponent: Expr, coefficient: Expr) -> Series {
        Series {
            terms: if coefficient.is_zero() { Vec::new() } else { vec![(exponent, coefficient)] },
            order: Expr::INFINITY,
        }
    }

    pub fn constant(value: Expr) -> Series {
        Series::monomial(Expr::ZERO, value)
    }

    /// A lower bound on the exponents.
    pub fn valuation(&self) -> &Expr {
        self.terms.first().map_or(&self.order, |(exponent, _)| exponent)
    }

    /// The product with coefficient·ω^exponent.
    pub fn scaled(&self, exponent: &Expr, coefficient: &Expr) -> Series {
        let terms = self.terms.iter().map(|(e, c)| (e + exponent, c.times_distributed(coefficient)));
        Series { terms: terms.filter(|(_, c)| !c.is_zero()).collect(), order: shifted(&self.order, exponent) }
    }
}

fn shifted(order: &Expr, exponent: &Expr) -> Expr {
    if order.has_infinity() || exponent.has_infinity() { Expr::INFINITY } else { order + exponent }
}

/// Arithmetic on series that keeps at most `length` terms.
#[derive(Clone, Copy)]
pub(super) struct Truncation<'a> {
    pub facts: &'a Facts,
    pub length: usize,
    /// The coefficients that were taken not to be zero, with what is known of their vanishing.
    pub nonzero: &'a RefCell<Vec<(Expr, Truth)>>,
}

impl Truncation<'_> {
    fn least(&self, a: Expr, b: Expr) -> Decided<Expr> {
        Ok(if self.facts.compare(&a, &b)? == Greater { b } else { a })
    }

    /// The series of terms in any order.
    pub fn collect(&self, terms: impl IntoIterator<Item = (Expr, Expr)>, mut order: Expr) -> Decided<Series> {
        let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
        for (exponent, coefficient) in terms {
            charge(2);
            if self.facts.compare(&exponent, &order)? != Less {
                continue;
            }
            let mut stuck = None;
            let place = groups.binary_search_by(|(known, _)| {
                self.facts.compare(known, &exponent).map_err(|why| stuck = Some(why)).unwrap_or(Equal)
            });
            match (place, stuck) {
                (_, Some(stuck)) => return Err(stuck),
                (Ok(k), _) => groups[k].1.push(coefficient),
                (Err(k), _) => groups.insert(k, (exponent, vec![coefficient])),
            }
        }
        let sums = groups.into_iter().map(|(exponent, parts)| (exponent, Expr::sum(parts)));
        let mut terms: Vec<_> = sums.filter(|(_, coefficient)| !coefficient.is_zero()).take(self.length + 1).collect();
        if terms.len() > self.length {
            order = terms.remove(self.length).0;
        }
        match terms.iter().find(|(_, coefficient)| coefficient.is_undefined()) {
            Some((_, undefined)) => Err(undefined.clone().checked().err().map_or(Stuck::Imprecise, Stuck::Failed)),
            None => Ok(Series { terms, order }),
        }
    }

    pub fn sum(&self, summands: Vec<Series>) -> Decided<Series> {
        let order =
            summands.iter().try_fold(Expr::INFINITY, |order, series| self.least(order, series.order.clone()))?;
        self.collect(summands.into_iter().flat_map(|series| series.terms), order)
    }

    pub fn product(&self, a: &Series, b: &Series) -> Decided<Series> {
        let order = self.least(shifted(&a.order, b.valuation()), shifted(&b.order, a.valuation()))?;
        let mut terms = Vec::new();
        for (e, c) in &a.terms {
            for (f, d) in &b.terms {
                let exponent = e + f;
                if self.facts.compare(&exponent, &order)? != Less {
                    break;
                }
                terms.push((exponent, c.times_distributed(d)));
            }
        }
        self.collect(terms, order)
    }

    /// Whether a coefficient is known to vanish. If not, the caller may rely on the opposite, which is verified later.
    pub fn is_zero(&self, coefficient: &Expr) -> bool {
        if coefficient.as_number().is_some() || coefficient.is_positive() {
            return coefficient.is_zero();
        }
        let vanishes = vanishes(coefficient, self.facts);
        if !vanishes.is_yes() {
            self.nonzero.borrow_mut().push((coefficient.clone(), vanishes));
        }
        vanishes.is_yes()
    }

    /// Without the first terms whose coefficients vanish.
    pub fn stripped(&self, mut series: Series) -> Series {
        let hidden =
            series.terms.iter().take_while(|(_, coefficient)| vanishes(coefficient, self.facts).is_yes()).count();
        series.terms.drain(..hidden);
        series
    }

    /// (e, c, s) with series = c·ω^e·(1 + s) and s small.
    pub fn factor(&self, series: &Series) -> Decided<(Expr, Expr, Series)> {
        let terms = series.terms.iter().skip_while(|(_, coefficient)| self.is_zero(coefficient));
        let mut rest = Series { terms: terms.cloned().collect(), order: series.order.clone() };
        if rest.terms.is_empty() {
            return Err(if rest.order.has_infinity() { Error::DivisionByZero.into() } else { Stuck::Imprecise });
        }
        let (exponent, coefficient) = rest.terms.remove(0);
        let small = rest.scaled(&-&exponent, &coefficient.recip());
        Ok((exponent, coefficient, small))
    }

    /// (c, s) with series = c + s and s small.
    pub fn split_constant(&self, series: &Series) -> Decided<(Expr, Series)> {
        let (mut constant, mut small) = (Expr::ZERO, Series { terms: Vec::new(), order: series.order.clone() });
        for (exponent, coefficient) in &series.terms {
            match if small.terms.is_empty() { self.facts.sign(exponent)? } else { Greater } {
                Greater => small.terms.push((exponent.clone(), coefficient.clone())),
                _ if vanishes(coefficient, self.facts).is_yes() => {}
                Equal => constant = coefficient.clone(),
                Less => return Err(Stuck::unsolved("there is no series at an essential singularity")),
            }
        }
        if self.facts.compare(&small.order, &Expr::ZERO)? == Greater {
            Ok((constant, small))
        } else {
            Err(Stuck::Imprecise)
        }
    }

    /// Σ coefficient(k)·small^k. The coefficients are asked for in order.
    pub fn compose(&self, small: &Series, mut coefficient: impl FnMut(i64) -> Decided<Expr>) -> Decided<Series> {
        let mut sum = Series::constant(coefficient(0)?);
        let mut power = small.clone();
        for k in 1..self.length as i64 {
            if self.facts.compare(power.valuation(), &sum.order)? != Less {
                break;
            }
            let term = power.scaled(&Expr::ZERO, &coefficient(k)?);
            sum = self.sum(vec![sum, term])?;
            // Terms that the sum would drop are not computed.
            power.order = self.least(power.order, shifted(&sum.order, &-small.valuation()))?;
            power = self.product(&power, small)?;
        }
        self.sum(vec![sum, Series { terms: Vec::new(), order: power.valuation().clone() }])
    }

    /// (1 + small)^p.
    pub fn binomial(&self, small: &Series, p: &Expr) -> Decided<Series> {
        let mut coefficient = Expr::ONE;
        self.compose(small, |k| {
            if k > 0 {
                coefficient = coefficient.times_distributed(&((p - (k - 1)).times_distributed(&Expr::ratio(1, k))));
            }
            Ok(coefficient.clone())
        })
    }

    pub fn whole_power(&self, base: &Series, n: u64) -> Decided<Series> {
        (0..n.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.product(&power, &power)?;
            if n >> bit & 1 == 1 { self.product(&square, base) } else { Ok(square) }
        })
    }
}
