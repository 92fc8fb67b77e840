//! Equations in one unknown, and systems of them.
//!
//! An equation is factored as a rational function of the unknown and its kernels. A factor in the unknown alone is
//! solved by radicals; one in a single kernel is solved for that, which is then inverted. Radicals are removed by
//! resultants and sums of logarithms by exponentiation. Those steps add false roots, so each root is put back in.

mod check;
mod critical;
mod isolation;
mod pieces;
mod radicals;
mod ring_roots;
mod system;
mod zeros;

use crate::algebra::{Ring, matrix, tidy};
use crate::budget::charge;
use crate::decide::{Facts, Truth, divisors};
use crate::error::{Error, Result};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind, on_trees};
use crate::number::Number;
use crate::numeric::evaluate_real;
use crate::poly::{Base, Dense, Fraction, Poly};
use check::{satisfies, without_hidden_zeros};
pub(crate) use critical::{Critical, Defect, criticals};
pub(crate) use isolation::ZERO_RESOLUTION;
pub(crate) use pieces::{Piece, is_endless};
use radicals::{Parameters, by_radicals};
pub(crate) use radicals::{conjugate_roots, polynomial_roots};
pub(crate) use ring_roots::{adjoined_roots, quadratic_roots};
pub(crate) use system::is_contradictory;
pub use system::solve_system;
pub(crate) use zeros::Interval;

/// What was found of the solutions of an equation or a system.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solutions<T> {
    /// The solutions.
    pub found: Vec<T>,
    /// False if some factor could not be solved or some root not confirmed, so that there may be more.
    pub complete: bool,
}

/// The roots of an equation, or of `f` = 0, for generic values of the parameters.
///
/// Each root makes the equation defined and true; one with parameters, at least for a range of their values.
/// Roots of polynomials come as often as they count, of a quadratic the one with +√ first. Of an exponential only the
/// principal logarithm is given. An identity gives the unknown itself. The unknown may be compound, such as `x*y`.
pub fn solve(f: &Expr, unknown: &Expr) -> Result<Solutions<Expr>> {
    on_trees([f, unknown], || {
        let problem = Problem::new(std::slice::from_ref(f), std::slice::from_ref(unknown))?;
        let Solutions { found, complete } = roots_for(&problem.residuals[0], &problem.symbols[0], Parameters::All);
        Ok(Solutions { found: found.iter().map(|root| problem.restore(root)).collect::<Result<_>>()?, complete })
    })
}

/// Equations as exact expressions that must vanish, with a plain symbol for each unknown.
struct Problem {
    residuals: Vec<Expr>,
    symbols: Vec<Expr>,
    /// Each stand-in and its unknown.
    stand_ins: Vec<(Expr, Expr)>,
    inexact: bool,
}

impl Problem {
    fn new(equations: &[Expr], unknowns: &[Expr]) -> Result<Problem> {
        let mut residuals = Vec::new();
        for equation in equations {
            let residual = match equation.kind() {
                Kind::Call(Equation, [lhs, rhs, ..]) => matrix::subtract(lhs, rhs)?,
                _ => equation.clone().checked()?,
            };
            match residual.kind() {
                Kind::Matrix { entries, .. } if unknowns.len() > 1 => residuals.extend_from_slice(entries),
                _ => residuals.push(residual),
            }
        }
        if !residuals.iter().all(Expr::commutes) {
            return Err(Error::Unsolved("cannot solve with matrices or symbols that do not commute".into()));
        }
        let inexact = residuals.iter().any(Expr::has_float);
        let mut problem = Problem { residuals, symbols: Vec::new(), stand_ins: Vec::new(), inexact };
        for (k, unknown) in unknowns.iter().enumerate() {
            crate::budget::charge_scan(k);
            if unknown.as_number().is_some() || unknowns[..k].contains(unknown) {
                return Err(Error::InvalidArgument(format!("cannot solve for {unknown}: a number, or listed twice")));
            }
            let mut symbol = unknown.clone();
            if !unknown.is_symbol() {
                let taken: Vec<&Expr> = problem.residuals.iter().chain(unknowns).chain(&problem.symbols).collect();
                symbol = Expr::fresh_symbol(&taken, Domain::Plain);
                let multiplies_out = matches!(unknown.kind(), Kind::Product(_));
                for residual in &mut problem.residuals {
                    *residual = abbreviate(
                        &if multiplies_out { residual.expanded() } else { residual.clone() },
                        unknown,
                        &symbol,
                    );
                }
                problem.stand_ins.push((symbol.clone(), unknown.clone()));
            }
            problem.symbols.push(symbol);
        }
        problem.residuals.iter_mut().for_each(|residual| *residual = residual.with_exact_numbers());
        Ok(problem)
    }

    fn restore(&self, value: &Expr) -> Result<Expr> {
        if self.inexact { value.in_doubles() } else { value.clone() }.replace_all(&self.stand_ins).checked()
    }
}

/// Puts a symbol for a compound unknown. The derivatives of y[x] stay as they are.
fn abbreviate(f: &Expr, unknown: &Expr, symbol: &Expr) -> Expr {
    let mut inside = |part: &Expr| abbreviate(part, unknown, symbol);
    match f.replace_operands(unknown, symbol, &mut inside) {
        Some((replaced, _)) => replaced,
        None if f.as_call(Derivative).is_some() => f.clone(),
        None => f.map(inside),
    }
}

/// The roots of an exact expression in the symbol `x`, for parameters in general position.
pub(crate) fn roots(f: &Expr, x: &Expr) -> Solutions<Expr> {
    roots_for(f, x, Parameters::General)
}

fn roots_for(f: &Expr, x: &Expr, parameters: Parameters) -> Solutions<Expr> {
    confirmed(f, x, candidates_for(f, x, parameters))
}

/// Those of the candidates that are shown to be roots.
pub(crate) fn confirmed(f: &Expr, x: &Expr, mut solutions: Solutions<Expr>) -> Solutions<Expr> {
    let is_rational = !f.any(&mut |part| {
        let is_kernel =
            matches!(part.kind(), Kind::Call(..) | Kind::Symbol(_, [_, ..])) || part.as_power().1.as_i64().is_none();
        is_kernel && part != x && part.has(x)
    });
    let has_pole = divisors(f).iter().any(|divisor| divisor.has(x));
    solutions.found.retain(|root| {
        let point = [(x.clone(), root.clone())];
        let holds = match is_rational {
            _ if root == x => Truth::Yes,
            true if has_pole => Facts::default().is_defined_at(f, &point),
            true => Truth::Yes,
            false => satisfies(f, &point),
        };
        solutions.complete &= holds != Truth::Unknown;
        holds.is_yes()
    });
    solutions
}

/// The roots, and perhaps values at which `f` is undefined or not zero.
pub(crate) fn candidates(f: &Expr, x: &Expr) -> Solutions<Expr> {
    candidates_for(f, x, Parameters::General)
}

fn candidates_for(f: &Expr, x: &Expr, parameters: Parameters) -> Solutions<Expr> {
    charge(10);
    let (f, complete) = without_hidden_zeros(f, std::slice::from_ref(x));
    let mut ring = Ring::new(x);
    let value = ring.fraction(&f);
    if value.is_zero() {
        return Solutions { found: vec![x.clone()], complete: true };
    }
    let is_rational = ring.kernels(&value).is_empty();
    let numerator = ring.split_constant(&value).1.select(|_, exponent| exponent > 0);
    let mut solutions = Solutions { found: Vec::new(), complete };
    match Dense::from_fraction(&numerator, 0).filter(|p| is_rational && p.degree() <= 2) {
        Some(p) => {
            let sign = if value.scale().is_negative() { -1 } else { 1 };
            solutions.add(by_radicals(&ring, &p.scaled(&sign.into()), parameters), 1);
        }
        None => {
            let mut factors = numerator.factored().powers().to_vec();
            factors.sort_by_key(|(base, _)| base.degree(0));
            for (base, count) in factors {
                solutions.add(
                    factor_roots(&ring, &numerator, &base, parameters),
                    if is_rational { count as usize } else { 1 },
                );
            }
            sort_real_roots(&mut solutions.found);
        }
    }
    if !is_rational {
        solutions.found.dedup();
    }
    solutions
}

impl Solutions<Expr> {
    fn add(&mut self, roots: Option<Vec<Expr>>, multiplicity: usize) {
        self.complete &= roots.is_some();
        self.found.extend(roots.into_iter().flatten().flat_map(|root| std::iter::repeat_n(root, multiplicity)));
    }

    /// The solutions, if none can be missing.
    pub(crate) fn all(self) -> Option<Vec<Expr>> {
        self.complete.then_some(self.found)
    }
}

/// Real numbers come first, in descending order.
fn sort_real_roots(roots: &mut [Expr]) {
    roots.sort_by_cached_key(|root| {
        let value = evaluate_real(root).ok();
        (value.is_none(), value.map(|value| Number::Float(-value)))
    });
}

/// The candidates for the roots of one irreducible factor of `numerator`.
fn factor_roots(ring: &Ring, numerator: &Fraction, base: &Base, parameters: Parameters) -> Option<Vec<Expr>> {
    let (x, poly) = (ring.generator(0), base.poly());
    let kernels: Vec<usize> = poly.variables().into_iter().filter(|&v| ring.generator(v).has(x)).collect();
    let roots_of_all = |equations: Vec<Expr>| -> Option<Vec<Expr>> {
        Some(equations.iter().map(|f| candidates_for(f, x, parameters).all()).collect::<Option<Vec<_>>>()?.concat())
    };
    match kernels[..] {
        [] => return Some(Vec::new()),
        [v] => {
            let values = by_radicals(ring, &Dense::from_fraction(&numerator.base(base), v)?, parameters)?;
            if v == 0 {
                return Some(values);
            }
            let inverted: Vec<_> = values.iter().map(|c| invert(ring.generator(v), c, x)).collect::<Option<_>>()?;
            return roots_of_all(inverted.iter().flat_map(|(u, all)| all.iter().map(move |c| *u - c)).collect());
        }
        _ => {}
    }
    let radical = |&v: &usize| Some((v, ring.generator(v).as_power().1.as_rational()?.words().filter(|r| r.1 > 1)?.1));
    if let Some((v, degree)) = kernels.iter().rev().find_map(radical) {
        let (above, below) = ring.variable(v).pow(degree).expanded();
        let norm = poly.resultant(&(Poly::variable(v).pow(degree as u32) * below - above), v);
        return roots_of_all(vec![Some(ring.poly_expr(&norm)).filter(|norm| !norm.is_zero())?]);
    }
    roots_of_all(vec![exponentiated(&ring.poly_expr(&poly), x)?])
}

/// (u, values) such that kernel = value only where u is one of the values. Periodic functions have too many to list.
fn invert<'a>(kernel: &'a Expr, value: &Expr, x: &Expr) -> Option<(&'a Expr, Vec<Expr>)> {
    let (inner, preimages) = match kernel.kind() {
        Kind::Power(base, exponent) if !base.has(x) && value.is_zero() => (exponent, Vec::new()),
        Kind::Power(base, exponent) if !exponent.has(x) && value.is_zero() => (base, vec![Expr::ZERO]),
        Kind::Power(base, exponent) if !base.has(x) => (exponent, vec![logarithm(base, value)]),
        Kind::Power(base, exponent) if !exponent.has(x) => (base, vec![value.pow(exponent.recip())]),
        Kind::Call(Log, [base, u]) if !base.has(x) => (u, vec![base.pow(value)]),
        Kind::Call(Ln, [u]) => (u, vec![value.exp()]),
        Kind::Call(Abs, [u]) => (u, vec![value.clone(), -value]),
        Kind::Call(Cosh, [u]) => (u, vec![value.acosh(), -value.acosh()]),
        Kind::Call(Sech, [u]) => (u, vec![value.recip().acosh(), -value.recip().acosh()]),
        Kind::Call(function @ (Coth | Csch), [u]) => {
            (u, vec![if function == Coth { Atanh } else { Asinh }.of(&value.recip())])
        }
        Kind::Call(function, [u]) if function.is_inverse() || matches!(function, Sinh | Tanh) => {
            (u, vec![function.inverse()?.of(value)])
        }
        _ => return None,
    };
    Some((inner, preimages.into_iter().filter(|preimage| !preimage.is_undefined()).collect()))
}

/// The logarithm to a base, as a plain number where it is a small integer.
fn logarithm(base: &Expr, value: &Expr) -> Expr {
    let quotient = value.ln() / base.ln();
    let guess = evaluate_real(&quotient).map(|n| Expr::integer(n.round() as i64));
    guess.ok().filter(|n| base.pow(n) == *value).unwrap_or(quotient)
}

/// From c + a·Σ r_k·ln u_k with rational r_k, the equation ∏ u_k^(r_k) = e^(-c/a).
fn exponentiated(f: &Expr, x: &Expr) -> Option<Expr> {
    let (constant, varying) = f.split_constant_term(x);
    let scale = varying.terms()[0].split_constant_factor(x).0;
    let power = |term: &Expr| {
        let (weight, logarithm) = term.split_constant_factor(x);
        Some(logarithm.as_call(Ln)?[0].pow((weight / &scale).as_rational()?))
    };
    let powers: Vec<Expr> = varying.terms().iter().map(power).collect::<Option<_>>()?;
    Some(Expr::product(powers) - (-constant / scale).exp())
}

/// A symbol and the value of it that makes `boundary` vanish.
pub(crate) fn isolate(boundary: &Expr) -> Option<(Expr, Expr)> {
    boundary.symbols().into_iter().rev().find_map(|symbol| {
        let (slope, offset) = boundary.as_linear(&symbol).filter(|(slope, _)| slope.is_constant())?;
        Some((symbol, tidy(&(-offset / slope))))
    })
}

/// The principal solution of `wave` = value, if that is a circular function of a linear angle.
pub(crate) fn inverse_wave(wave: &Expr, value: &Expr, y: &Expr) -> Option<Expr> {
    let (function, angle) = wave.as_unary().filter(|(function, _)| function.is_trigonometric())?;
    let (slope, offset) = angle.as_linear(y)?;
    Some((function.inverse()?.of(value) - offset) / slope)
}
