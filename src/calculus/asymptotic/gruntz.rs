//! Gruntz's algorithm ("On computing limits in a symbolic manipulation system", 1996) on prepared expressions.
//!
//! The subexpressions that vary most rapidly are rewritten as powers of one small exponential ω. The first term of the
//! series in ω decides the limit, or hands it to its coefficient, which varies more slowly.

use std::cell::RefCell;
use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::expansion::Expansion;
use super::truncated::Truncation;
use super::{Asymptotics, Series, Tendency, vanishes};
use crate::algebra::tidy;
use crate::budget::charge;
use crate::decide::{Decided, Stuck, Truth};
use crate::expr::{Domain, Expr, Kind};

/// The numbers of terms with which a leading term is sought.
const LENGTHS: [usize; 6] = [1, 2, 4, 8, 16, 40];

impl Asymptotics<'_> {
    pub fn tendency(&mut self, f: &Expr) -> Decided<Tendency> {
        if !f.has(&self.x) {
            return Ok(Tendency::Finite(f.clone().checked()?));
        }
        if *f == self.x {
            return Ok(Tendency::Infinite(Expr::ONE));
        }
        if let Some(known) = self.tendencies.get(f) {
            return known.clone();
        }
        let tendency = self.termwise(f).map_or_else(|| self.by_leading_term(f), Ok);
        self.tendencies.insert(f.clone(), tendency.clone());
        tendency
    }

    /// The tendency of a sum in which nothing can cancel. It spares comparing the rates of the terms.
    fn termwise(&mut self, f: &Expr) -> Option<Tendency> {
        let (mut finite, mut infinite) = (Vec::new(), None);
        for term in f.is_sum().then(|| f.terms())? {
            match self.tendency(term).ok()? {
                Tendency::Finite(value) => finite.push(value),
                Tendency::Infinite(direction) if infinite.is_none() => infinite = Some(direction),
                Tendency::Infinite(_) => return None,
            }
        }
        Some(infinite.map_or_else(|| Tendency::Finite(Expr::sum(finite)), Tendency::Infinite))
    }

    fn by_leading_term(&mut self, f: &Expr) -> Decided<Tendency> {
        let (exponent, coefficient) = self.leading_term(f, true)?;
        match self.facts.compare(&exponent, &Expr::ZERO)? {
            Greater => Ok(Tendency::Finite(Expr::ZERO)),
            Equal => self.tendency(&coefficient),
            Less => self.nonzero_direction(&coefficient).map(Tendency::Infinite),
        }
    }

    /// A constant c such that f/c is eventually close to the positive axis.
    pub fn direction(&mut self, f: &Expr) -> Decided<Expr> {
        charge(10);
        if f.is_positive() {
            return Ok(Expr::ONE);
        }
        if !f.has(&self.x) {
            return Ok(f.clone());
        }
        let coefficient = self.leading_term(f, false)?.1;
        self.direction(&coefficient)
    }

    /// The direction of a coefficient, which may be zero for large x without being so for all.
    fn nonzero_direction(&mut self, coefficient: &Expr) -> Decided<Expr> {
        let direction = self.direction(coefficient)?;
        if direction.is_zero() { Err(Stuck::unsolved("a leading coefficient vanishes")) } else { Ok(direction) }
    }

    /// The series of `f` in ω, without first terms that vanish. What it divides by is shown or noted not to be zero.
    fn expand(&mut self, f: &Expr, log: &Expr, length: usize) -> Decided<Series> {
        let nonzero = RefCell::default();
        let series = Expansion::new(Truncation { facts: self.facts, length, nonzero: &nonzero }, &self.omega, log)
            .stripped(f)?;
        for (value, vanishes) in nonzero.into_inner() {
            let direction = self.nonzero_direction(&value)?;
            let vanishes = if direction == value { vanishes } else { self.facts.vanishes(&direction) };
            if vanishes != Truth::No {
                return Err(Stuck::unsolved(format_args!("cannot tell whether {direction} is zero")));
            }
            self.provisos.extend(direction.factors().iter().filter(|factor| !factor.is_constant()).cloned());
        }
        Ok(series)
    }

    /// The sign of a real expression for all large x.
    pub fn eventual_sign(&mut self, f: &Expr) -> Decided<Ordering> {
        self.direction(f).and_then(|direction| self.facts.sign(&direction))
    }

    /// The exponent and the coefficient of the first term. If `is_lazy`, any positive exponent may be given for another.
    fn leading_term(&mut self, f: &Expr, is_lazy: bool) -> Decided<(Expr, Expr)> {
        let (rewritten, log) = self.in_omega(f)?;
        for length in LENGTHS {
            match self.expand(&rewritten, &log, length) {
                Ok(Series { mut terms, .. }) if !terms.is_empty() => return Ok(terms.swap_remove(0)),
                Ok(Series { order, .. }) if order.has_infinity() || is_lazy && self.facts.shows_positive(&order) => {
                    return Ok((order, Expr::ZERO));
                }
                Ok(_) if length == 4 && vanishes(f, self.facts).is_yes() => return Ok((Expr::INFINITY, Expr::ZERO)),
                Ok(_) | Err(Stuck::Imprecise) => {}
                Err(stuck) => return Err(stuck),
            }
        }
        Err(Stuck::Imprecise)
    }

    /// `f` in terms of ω, and ln ω. The variable may have been replaced by its exponential, which keeps the limit.
    fn in_omega(&mut self, f: &Expr) -> Decided<(Expr, Expr)> {
        let x = self.x.clone();
        let mut fastest = self.most_rapid(f)?;
        if fastest.iter().all(|part| *part == x) && !self.has_exponential(f) {
            return Ok((f.replace(&x, &self.omega.recip()), -x));
        }
        if fastest.contains(&x) {
            let raised = f.replace(&x, &x.exp());
            fastest = fastest.iter().map(|part| part.replace(&x, &x.exp())).collect();
            let found = self.most_rapid(&raised)?;
            return self.rewritten(&raised, if found.contains(&x) { &fastest } else { &found });
        }
        self.rewritten(f, &fastest)
    }

    fn has_exponential(&mut self, f: &Expr) -> bool {
        f.any(&mut |part| self.exponent_of(part).is_some_and(|u| !matches!(self.tendency(u), Ok(Tendency::Finite(_)))))
    }

    fn exponent_of<'e>(&self, f: &'e Expr) -> Option<&'e Expr> {
        matches!(f.kind(), Kind::Power(base, u) if *base == Expr::E && u.has(&self.x)).then(|| &f.args()[1])
    }

    fn rewritten(&mut self, f: &Expr, fastest: &[Expr]) -> Decided<(Expr, Expr)> {
        let Some(simplest) = fastest.iter().min_by_key(|part| part.size()) else { return Ok((f.clone(), -&self.x)) };
        let g = &self.growth(simplest.as_power().1);
        let log = if self.eventual_sign(g)? == Greater { -g } else { g.clone() };
        let mut rules = Vec::new();
        let mut by_size = fastest.to_vec();
        by_size.sort_by_key(Expr::size);
        for part in by_size {
            let u = part.as_power().1;
            let Tendency::Finite(ratio) = self.tendency(&(u / &log))? else {
                return Err(Stuck::unsolved("rates cannot be compared"));
            };
            let ratio = tidy(&ratio);
            let slower = u.replace_all(&rules).distributed() - ratio.times_distributed(&log);
            let slower =
                if slower.has(&self.omega) || !vanishes(&slower, self.facts).is_yes() { slower } else { Expr::ZERO };
            rules.push((part.clone(), slower.exp() * self.omega.pow(ratio)));
        }
        Ok((f.replace_all(&rules), log))
    }

    /// The subexpressions of the highest class of growth: x, or exponentials.
    fn most_rapid(&mut self, f: &Expr) -> Decided<Vec<Expr>> {
        charge(3);
        if *f == self.x {
            return Ok(vec![f.clone()]);
        }
        let mut fastest = Vec::new();
        if let Some(u) = self.exponent_of(f)
            && matches!(self.tendency(u)?, Tendency::Infinite(_))
        {
            fastest.push(f.clone());
        }
        let x = self.x.clone();
        for arg in f.args().iter().filter(|arg| arg.has(&x)) {
            let mut others = self.most_rapid(arg)?;
            match fastest.first().zip(others.first()).map(|(a, b)| self.compare_growth(a, b)).transpose()? {
                Some(Greater) => {}
                Some(Less) => fastest = others,
                _ => {
                    others.retain(|other| !fastest.contains(other));
                    fastest.extend(others);
                }
            }
        }
        Ok(fastest)
    }

    fn compare_growth(&mut self, a: &Expr, b: &Expr) -> Decided<Ordering> {
        Ok(match self.tendency(&(logarithm(a) / logarithm(b)))? {
            Tendency::Infinite(_) => Greater,
            Tendency::Finite(ratio) if self.facts.vanishes(&ratio).known()? => Less,
            Tendency::Finite(_) => Equal,
        })
    }

    /// The series of `f` in 1/x with all terms below `order`, and the symbol that stands for ln(1/x) in it.
    pub fn series(&mut self, f: &Expr, order: &Expr) -> Decided<(Series, Expr)> {
        let log = self.fresh(Domain::Real);
        let f = f.replace(&self.x, &self.omega.recip());
        let mut length = order.as_i64().unwrap_or(0).clamp(0, 100_000) as usize + 1;
        for _ in 0..6 {
            match self.expand(&f, &log, length) {
                Ok(series) if self.facts.compare(&series.order, order)? != Less => return Ok((series, log)),
                Ok(_) | Err(Stuck::Imprecise) => length += length / 2 + 3,
                Err(stuck) => return Err(stuck),
            }
        }
        Err(Stuck::Imprecise)
    }
}

fn logarithm(growing: &Expr) -> Expr {
    if growing.is_symbol() { growing.ln() } else { growing.as_power().1.clone() }
}
