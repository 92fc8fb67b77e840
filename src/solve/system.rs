//! Systems of equations, by eliminating one unknown after another.
//!
//! An unknown that occurs linearly, or alone in an equation, is substituted for. Otherwise the equations are split
//! by their factors and reduced by one another, with a branch for each leading coefficient that may vanish (Wu's
//! method). For a linear system this is Gaussian elimination.

use std::cell::RefCell;

use super::check::{satisfies, without_hidden_zeros};
use super::{Problem, Reach, Search, Solutions, may_hide_real_roots};
use crate::algebra::{Ring, shortest};
use crate::budget::{attempt, charge};
use crate::decide::{Facts, Truth, divisors, vanishing_factors};
use crate::error::Result;
use crate::expr::{Expr, on_trees};

/// Values for some unknowns, in terms of the others.
type Assignment = Vec<(Expr, Expr)>;

/// The common solutions of equations, or zeros of expressions, for generic values of the parameters.
///
/// Each solution lists the values in the order of `unknowns`. One that is not determined has itself for a value.
pub fn solve_system(equations: &[Expr], unknowns: &[Expr]) -> Result<Solutions<Vec<Expr>>> {
    on_trees(equations.iter().chain(unknowns), || {
        let problem = Problem::new(equations, unknowns)?;
        let mut solver = Solver::new(&problem.symbols);
        let mut found = Vec::new();
        for assignment in solver.solve(&problem.residuals) {
            let holds = |f: &Expr| match solver.needs_check {
                _ if assignment.iter().any(|(_, value)| value.is_undefined()) => Truth::No,
                true => satisfies(f, &assignment),
                false if divisors(f).iter().any(|u| solver.involves_unknown(u)) => {
                    Facts::default().is_defined_at(f, &assignment)
                }
                false => Truth::Yes,
            };
            let holds = Truth::all(problem.residuals.iter().map(holds));
            solver.complete &= holds != Truth::Unknown;
            if holds.is_yes() {
                let values = problem.symbols.iter().map(|symbol| problem.restore(&symbol.replace_all(&assignment)));
                let values: Vec<Expr> = values.collect::<Result<_>>()?;
                if !found.contains(&values) {
                    found.push(values);
                }
            }
        }
        Ok(Solutions { found, complete: solver.complete })
    })
}

/// Whether linear equations are shown to have no solution for any values of their parameters.
pub(crate) fn is_contradictory(equations: &[Expr], unknowns: &[Expr]) -> bool {
    let Ok(problem) = Problem::new(equations, unknowns) else { return false };
    let mut solver = Solver::new(&problem.symbols);
    solver.solve(&problem.residuals).is_empty()
        && solver.complete
        && solver.provisos.iter().all(|value| Facts::default().is_never_zero(value))
}

struct Solver<'a> {
    unknowns: &'a [Expr],
    complete: bool,
    /// Whether a step was taken that can add false solutions.
    needs_check: bool,
    /// The factors without unknowns, and the constant pivots, that were taken not to vanish.
    provisos: Vec<Expr>,
}

/// One equation as a polynomial in one unknown.
struct Pivot {
    equation: usize,
    unknown: Expr,
    degree: usize,
    leading: Expr,
}

impl<'a> Solver<'a> {
    fn new(unknowns: &'a [Expr]) -> Self {
        Solver { unknowns, complete: true, needs_check: false, provisos: Vec::new() }
    }

    fn unknowns_in<'f>(&'f self, f: &'f Expr) -> impl Iterator<Item = &'f Expr> {
        self.unknowns.iter().filter(|unknown| f.has(unknown))
    }

    fn involves_unknown(&self, f: &Expr) -> bool {
        self.unknowns_in(f).next().is_some()
    }

    /// The distinct factors of the numerator that hold unknowns, or `None` if `f` is zero.
    fn factors(&mut self, f: &Expr) -> Option<Vec<Expr>> {
        let (f, is_certain) = without_hidden_zeros(f, self.unknowns);
        let mut ring = Ring::default();
        let value = ring.fraction(&f);
        let vanishes = match value.is_zero() {
            false if f.has_call() || self.needs_check => Facts::default().vanishes(&ring.expr(&value)),
            is_zero => is_zero.into(),
        };
        if vanishes.is_yes() {
            return None;
        }
        let (factors, others): (Vec<_>, _) =
            ring.numerator_factors(&value).into_iter().partition(|u| self.involves_unknown(u));
        self.complete &= is_certain && (vanishes.is_no() || !factors.is_empty());
        self.provisos.extend(others);
        Some(factors)
    }

    fn solve(&mut self, residuals: &[Expr]) -> Vec<Assignment> {
        charge(10);
        if residuals.iter().any(Expr::is_undefined) {
            return Vec::new();
        }
        let factored: Vec<Vec<Expr>> = residuals.iter().filter_map(|f| self.factors(f)).collect();
        let equations: Vec<Expr> = factored.iter().map(|factors| Expr::product(factors.iter().cloned())).collect();
        let with = |k: usize, replacements: &[Expr]| [&equations[..k], replacements, &equations[k + 1..]].concat();
        if let Some(k) = (0..factored.len()).filter(|&k| factored[k].len() != 1).min_by_key(|&k| factored[k].len()) {
            return factored[k].chunks(1).flat_map(|factor| self.solve(&with(k, factor))).collect();
        }
        if equations.is_empty() {
            return vec![Assignment::new()];
        }
        let alone = |k: usize| Some((k, self.unknowns_in(&equations[k]).next()?.clone()));
        let alone = (0..equations.len()).filter(|&k| self.unknowns_in(&equations[k]).count() == 1).find_map(alone);
        let pivot = self.pivot(&equations);
        let linear = pivot.as_ref().filter(|pivot| pivot.degree == 1 && !self.involves_unknown(&pivot.leading));
        if let Some((k, unknown)) = linear.map(|pivot| (pivot.equation, pivot.unknown.clone())).or(alone) {
            self.needs_check |= linear.is_none();
            self.provisos.extend(linear.map(|pivot| pivot.leading.clone()));
            return self.substitute(&equations[k], &unknown, &with(k, &[]));
        }
        self.needs_check = true;
        let Some(Pivot { equation: k, unknown, degree, leading }) = pivot else {
            return self.by_inversion(&equations);
        };
        let mut found = match degree {
            1 => self.substitute(&equations[k], &unknown, &with(k, &[])),
            _ => self.reduce(&equations[k], &unknown, with(k, &[])),
        };
        if self.involves_unknown(&leading) {
            let reductum = &equations[k] - &leading * unknown.pow(degree as i64);
            found.extend(self.solve(&with(k, &[leading, reductum])));
        }
        found
    }

    /// The best unknown to eliminate: the first that occurs, from the equation of least degree in it; but a linear
    /// occurrence with a constant coefficient goes before all.
    fn pivot(&self, equations: &[Expr]) -> Option<Pivot> {
        let mut best: Option<Pivot> = None;
        for unknown in self.unknowns {
            for (equation, f) in equations.iter().enumerate().filter(|(_, f)| f.has(unknown)) {
                let mut ring = Ring::new(unknown);
                let Some(p) = ring.polynomial(f).filter(|p| p.degree() > 0) else { continue };
                let pivot =
                    Pivot { equation, unknown: unknown.clone(), degree: p.degree(), leading: ring.expr(&p.leading()) };
                if pivot.degree == 1 && !self.involves_unknown(&pivot.leading) {
                    return Some(pivot);
                }
                if best.as_ref().is_none_or(|best| best.unknown == *unknown && pivot.degree < best.degree) {
                    best = Some(pivot);
                }
            }
        }
        best
    }

    /// Solves the first equation, which is a polynomial in no unknown. Its roots hold for general values of the other
    /// unknowns, so each exception is a branch of its own.
    fn by_inversion(&mut self, equations: &[Expr]) -> Vec<Assignment> {
        let (f, provisos) = (&equations[0], RefCell::default());
        let unknown = self.unknowns_in(f).next().cloned().unwrap_or_default();
        let roots = self.roots_by(Search::new(&unknown, Reach::Full, f).noting(&provisos), f);
        let mut exceptions = provisos.take();
        exceptions.extend(roots.iter().flat_map(divisors));
        exceptions.retain(|u| !u.is_undefined());
        // A negative base has roots of its own at each whole exponent.
        self.complete &= !f.any(&mut |part| {
            let (base, exponent) = part.as_power();
            self.involves_unknown(exponent) && !base.is_positive()
        });
        let mut found = self.with_each_root(&unknown, roots, &equations[1..]);
        for exception in vanishing_factors(&exceptions) {
            // One that holds the index of a family is infinitely many.
            if !exception.symbols().iter().all(|symbol| f.has(symbol)) {
                self.complete = false;
            } else if self.involves_unknown(&exception) && !Facts::default().is_never_zero(&exception) {
                found.extend(self.solve(&[&[exception], equations].concat()));
            }
        }
        found
    }

    fn distinct_roots(&mut self, f: &Expr, unknown: &Expr) -> Vec<Expr> {
        if f.is_undefined() { Vec::new() } else { self.roots_by(Search::new(unknown, Reach::Full, f), f) }
    }

    fn roots_by(&mut self, search: Search, f: &Expr) -> Vec<Expr> {
        let Solutions { mut found, complete } = search.in_one_period(search.roots(f));
        self.complete &= complete && !may_hide_real_roots(f, search.x);
        found.dedup();
        found
    }

    /// Solves `f` for the unknown, then the others with each root in its place.
    fn substitute(&mut self, f: &Expr, unknown: &Expr, others: &[Expr]) -> Vec<Assignment> {
        let roots = self.distinct_roots(f, unknown);
        self.with_each_root(unknown, roots, others)
    }

    fn with_each_root(&mut self, unknown: &Expr, roots: Vec<Expr>, others: &[Expr]) -> Vec<Assignment> {
        let mut found = Vec::new();
        for root in roots {
            let others: Vec<Expr> = others.iter().map(|other| other.replace(unknown, &root)).collect();
            for mut assignment in self.solve(&others) {
                assignment.push((unknown.clone(), normalized(root.replace_all(&assignment))));
                found.push(assignment);
            }
        }
        found
    }

    /// Lowers the degree of another equation by `f`. If none holds the unknown, solves them first and then `f`.
    fn reduce(&mut self, f: &Expr, unknown: &Expr, mut others: Vec<Expr>) -> Vec<Assignment> {
        let mut ring = Ring::new(unknown);
        if let Some(k) = others.iter().position(|other| other.has(unknown)) {
            let (Some(p), Some(q)) = (ring.polynomial(f), ring.polynomial(&others[k]).filter(|q| q.degree() > 0))
            else {
                return self.substitute(f, unknown, &others);
            };
            others[k] = ring.expr(&q.div_rem(&p).1.at(ring.variable(0)));
            others.push(f.clone());
            return self.solve(&others);
        }
        let mut found = Vec::new();
        for assignment in self.solve(&others) {
            for root in self.distinct_roots(&f.replace_all(&assignment), unknown) {
                found.push([&assignment[..], &[(unknown.clone(), root)]].concat());
            }
        }
        found
    }
}

/// The value over one denominator, where that is no longer.
fn normalized(value: Expr) -> Expr {
    if value.is_undefined() || value.args().is_empty() {
        return value;
    }
    let mut ring = Ring::default();
    let fraction = attempt(u64::MAX, || ring.fraction(&value));
    fraction.map_or_else(Expr::undefined, |fraction| shortest(ring.compact(&fraction), value))
}
