//! Polynomials in logarithms, inverse functions and special functions, by parts from the highest monomial down.
//!
//! The coefficient A of a monomial M is reduced to S' + rest. Then ∫A·M = S·M - ∫S·M' + ∫rest·M, and S·M' joins the
//! coefficients of lower monomials before they are reduced, so whatever cancels does so before it is integrated.

use super::primitives::primitives;
use super::{is_kernel, kernel_call, kernel_slope, split_antiderivative};
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::Integrator;
use crate::integrate::algorithms::{Writer, locally_rational};
use crate::integrate::methods::features::{BARE, Features};
use crate::integrate::methods::groups::Groups;
use crate::integrate::methods::{oscillatory, table};

/// Exchanges of one monomial for another of the same weight may go in circles.
const MAX_EXCHANGES: usize = 24;

struct Work<'a> {
    x: &'a Expr,
    /// The kernels a + b·L that are kept whole.
    sums: Vec<Expr>,
    pending: Groups,
    answer: Groups,
    exchanges: usize,
}

pub(crate) fn polynomial_in_kernels(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let sums = f.factors().iter().map(|factor| factor.as_power().0).filter(|base| base.is_sum() && is_kernel(base, x));
    let (pending, answer) = Default::default();
    let mut work = Work { x, sums: sums.cloned().collect(), pending, answer, exchanges: 0 };
    work.postpone(f);
    let is_polynomial = |(monomial, coefficients): &(Expr, Vec<Expr>)| {
        let calls = || monomial.factors().iter().filter_map(|power| kernel_call(power.as_power().0, x));
        !coefficients
            .iter()
            .any(|c| c.any(&mut |part| calls().any(|(function, args)| part.as_call(function) == Some(args))))
    };
    if work.pending.0.iter().all(|(monomial, _)| monomial.is_one()) || !work.pending.0.iter().all(is_polynomial) {
        return None;
    }
    let mut is_first = work.pending.0.len() == 1;
    while let Some(k) = (0..work.pending.0.len()).max_by_key(|&k| weight(&work.pending.0[k].0, x)) {
        let (monomial, coefficients) = work.pending.0.remove(k);
        work.step(it, &monomial, &Expr::sum(coefficients), is_first)?;
        is_first = false;
    }
    Some(work.answer.written(x))
}

/// A rank that every derivative lowers.
fn weight(monomial: &Expr, x: &Expr) -> i64 {
    let own = |power: &Expr| {
        let (function, args) = kernel_call(power.as_power().0, x)?;
        let order = if matches!(function, Function::PolyLog | Function::ExpInt) { args[0].as_i64()? } else { 1 };
        let nested = args.iter().any(|arg| arg.any(&mut |part| is_kernel(part, x)));
        Some(power.as_power().1.as_i64()? * if nested { 8 * i64::from(power.depth()) } else { order.max(1) })
    };
    monomial.factors().iter().filter(|power| power.has(x)).map(|power| own(power).unwrap_or(1)).sum()
}

impl Work<'_> {
    fn file(x: &Expr, sums: &[Expr], groups: &mut Groups, f: &Expr) {
        groups.include(f, &|part| if part.is_sum() { sums.contains(part) } else { is_kernel(part, x) });
    }

    fn postpone(&mut self, integrand: &Expr) {
        Work::file(self.x, &self.sums, &mut self.pending, integrand);
    }

    fn record(&mut self, integral: &Expr) {
        Work::file(self.x, &self.sums, &mut self.answer, integral);
    }

    /// Uses ∫v'·u = v·u - ∫v·u'.
    fn by_parts(&mut self, v: &Expr, u: &Expr) {
        self.record(&(v * u));
        for power in u.factors().iter().filter(|power| power.has(self.x)) {
            let (kernel, n) = power.as_power();
            self.postpone(&(-v * n * (u / kernel) * kernel_slope(kernel, self.x)));
        }
    }

    fn step(&mut self, it: &mut Integrator, monomial: &Expr, coefficient: &Expr, is_first: bool) -> Option<()> {
        let x = self.x;
        if monomial.is_one() {
            self.record(&it.integrate(coefficient, x)?);
            return Some(());
        }
        let (closed, rests) = match by_power_rule(coefficient, x).or_else(|| oscillatory::reduce(coefficient, x)) {
            Some(reduced) => reduced,
            None if self.absorb(monomial, coefficient) => return Some(()),
            None => {
                let (closed, others) = split_antiderivative(it, coefficient, x)?;
                (closed, others.iter().map(|term| term.diff(x)).collect())
            }
        };
        if !closed.is_zero() {
            if is_first && rests.is_empty() {
                it.choose_parts(monomial, coefficient, &closed, x);
            } else {
                it.choose(|| (Expr::symbol("u"), monomial.clone()));
            }
            self.by_parts(&closed, monomial);
        }
        let whole = Expr::sum(rests.iter().cloned());
        if whole.is_zero() || self.absorb(monomial, &whole) {
            return Some(());
        }
        // The poles of a single logarithm stay together, so that those at its own singularities can cancel.
        let is_apart = rests.len() > 1
            && (monomial.factors().len() > 1
                || Features::of(&whole, x) != BARE
                || monomial.calls(Function::is_special));
        let left: Vec<Expr> = rests.iter().filter(|rest| !(is_apart && self.absorb(monomial, rest))).cloned().collect();
        if is_first && closed.is_zero() && left.len() == rests.len() {
            return None;
        }
        if !left.is_empty() {
            self.record(&it.integrate(&(together(&Expr::sum(left), x) * monomial), x)?);
        }
        Some(())
    }

    /// Integrates rest·monomial by parts if rest·kernel^n is a known derivative.
    fn absorb(&mut self, monomial: &Expr, rest: &Expr) -> bool {
        let x = self.x;
        let mut candidates = Vec::new();
        for power in monomial.factors() {
            let own = primitives(power.as_power().0, power.as_power().1.as_i64().unwrap_or(1), x);
            candidates
                .extend(own.into_iter().rev().enumerate().map(|(rank, pair)| (rank == 0, pair, monomial / power)));
        }
        // With L·K' pending, the derivative of L·K leaves one monomial where there were two.
        for (kernel, _) in self.pending.0.iter().filter(|(kernel, _)| is_kernel(kernel, x) && is_kernel(monomial, x)) {
            candidates.push((true, (kernel_slope(kernel, x), kernel.clone()), monomial.clone()));
        }
        // A dilogarithm over a pole leaves a product of two logarithms.
        if monomial.as_call(Function::PolyLog).is_some_and(|args| args[0].as_i64() == Some(2)) {
            let poles = rest.factors().iter().map(Expr::as_power).filter(|(base, n)| base.has(x) && n.looks_negative());
            candidates.extend(poles.map(|(pole, _)| (true, (pole.diff(x) / pole, pole.ln()), monomial.clone())));
        }
        candidates.sort_by_key(|(is_late, ..)| *is_late);
        for (is_late, (weight, primitive), others) in candidates {
            let Some(constant) = constant_ratio(rest, &weight, x) else { continue };
            // A higher function in place of a kernel helps only if the other kernels then follow it.
            let follows = |power: &Expr| constant_ratio(&kernel_slope(power.as_power().0, x), &weight, x).is_some();
            if !is_late && !others.is_one() && !others.factors().iter().all(follows) {
                continue;
            }
            self.exchanges += usize::from(!others.is_one());
            if self.exchanges > MAX_EXCHANGES {
                return false;
            }
            self.by_parts(&(constant * primitive), &others);
            return true;
        }
        false
    }
}

/// The reduction of c·x^n for a number c and a whole n other than -1, which leaves no rest and needs no algebra.
fn by_power_rule(f: &Expr, x: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let (constant, varying) = f.split_constant_factor(x);
    let n = if varying.is_one() { 0 } else { varying.as_power().1.as_i64().filter(|_| varying.as_power().0 == x)? };
    (n != -1 && constant.as_number().is_some()).then(|| (constant * table::power_rule(x, &n.into()), Vec::new()))
}

fn together(f: &Expr, x: &Expr) -> Expr {
    let mut ring = Ring::new(x);
    let value = ring.fraction(f);
    Writer::new(&mut ring).write(&ring, &value)
}

/// a/b, if that is constant between its jumps.
fn constant_ratio(a: &Expr, b: &Expr, x: &Expr) -> Option<Expr> {
    let (ratio, mut ring) = ((a / b).checked().ok()?, Ring::new(x));
    if !ratio.has(x) {
        return Some(ratio);
    }
    let (constant, rational) = locally_rational(&mut ring, &ratio)?;
    (!rational.has(0)).then(|| constant * ring.compact(&rational))
}
