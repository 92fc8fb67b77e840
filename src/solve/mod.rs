//! Equations in one unknown, and systems of them.
//!
//! `search` reduces an equation to simpler ones until it has candidates. Those steps add false roots, so `check` puts
//! each back in, and `families` does so for those that hold an integer.

mod check;
mod circular;
mod complex_zeros;
mod critical;
mod exponential;
mod families;
mod inverse;
mod isolation;
mod pieces;
mod radicals;
mod real_roots;
mod ring_roots;
mod search;
mod switches;
mod system;
mod zeros;

use crate::algebra::{matrix, tidy};
use crate::budget::attempt;
use crate::decide::Facts;
use crate::error::{Error, Result};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind, on_trees};
pub(crate) use check::confirmed;
pub(crate) use critical::{Critical, Defect, criticals};
pub(crate) use isolation::ZERO_RESOLUTION;
pub(crate) use pieces::{Piece, is_endless};
pub(crate) use radicals::{conjugate_roots, polynomial_roots};
pub use real_roots::real_roots;
pub(crate) use ring_roots::{adjoined_roots, quadratic_roots};
use search::{Reach, Search, sort_distinct};
pub(crate) use system::is_contradictory;
pub use system::solve_system;
pub(crate) use zeros::Interval;

/// The work for a search of the whole real line, where closed forms have failed.
const LINE_WORK: u64 = 5_000_000;

/// What was found of the solutions of an equation or a system.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solutions<T> {
    /// The solutions.
    pub found: Vec<T>,
    /// False if there may be more real ones: a factor was not solved, a root not confirmed, or a periodic function
    /// has further periods.
    pub complete: bool,
}

/// The roots of an equation, or of `f` = 0, for generic values of the parameters.
///
/// Each root makes the equation defined and true; one with parameters, at least for a range of their values.
/// Roots of polynomials come as often as they count, of a quadratic the one with +√ first. Of an exponential only the
/// principal logarithm is given, and of a periodic function the roots of one period. A real root without a closed form
/// is a double. An identity gives the unknown itself. The unknown may be compound, such as `x*y`.
pub fn solve(f: &Expr, unknown: &Expr) -> Result<Solutions<Expr>> {
    solve_as(f, unknown, |search, all| search.in_one_period(all))
}

/// All real roots, and the others that [`solve`] gives, or else [`Error::Unsolved`].
///
/// Those of a periodic function come as families in a new integer symbol: `n`, or `n1`, `n2`, ... if that is taken.
/// Each integer gives a root.
pub fn solve_completely(f: &Expr, unknown: &Expr) -> Result<Vec<Expr>> {
    let solutions = solve_as(f, unknown, |search, all| Solutions { found: search.merged(all.found), ..all })?;
    solutions.all().ok_or_else(|| Error::Unsolved("the solutions cannot all be found, or cannot be listed".into()))
}

fn solve_as(
    f: &Expr,
    unknown: &Expr,
    present: impl Fn(&Search, Solutions<Expr>) -> Solutions<Expr>,
) -> Result<Solutions<Expr>> {
    on_trees([f, unknown], || {
        let problem = Problem::new(std::slice::from_ref(f), std::slice::from_ref(unknown))?;
        let (residual, x) = (&problem.residuals[0], &problem.symbols[0]);
        let taken = Expr::list([f, unknown, x].map(Expr::clone));
        let search = Search::new(x, Reach::Full, &taken);
        let mut all = search.roots(residual);
        all.complete &= !may_hide_real_roots(residual, x);
        if !all.complete
            && residual.symbols() == [x.clone()]
            && let Ok(Ok(real)) = attempt(LINE_WORK, || real_roots::on_the_line(residual, x))
        {
            all.found.retain(Expr::is_constant);
            all = Solutions::of(sort_distinct([all.found, real].concat()));
        }
        let Solutions { found, complete } = present(&search, all);
        Ok(Solutions { found: found.iter().map(|root| problem.restore(root)).collect::<Result<_>>()?, complete })
    })
}

/// Whether `f` may have real roots at which an argument is complex and not the principal one, as e^√x + 1 and
/// |√x| - 1 have. The families of a circular function hold those too.
fn may_hide_real_roots(f: &Expr, x: &Expr) -> bool {
    if check::is_rational(f, x) {
        return false;
    }
    let real = Expr::fresh_symbol(&[f, x], if x.is_positive() { Domain::Positive } else { Domain::Real });
    let (facts, has_parameters) = (Facts::default(), f.symbols().len() > 1);
    let is_real = |u: &Expr| facts.is_real(&u.replace(x, &real));
    let has_complex_constant = f.any(&mut |part| part.is_constant() && !facts.is_real(part));
    f.any(&mut |part| match (part.kind(), inverse::many_to_one_argument(part).filter(|u| u.has(x))) {
        // Lambert's W is taken on its real branches only.
        (Kind::Call(Ln | Log, _), _) => part.has(x) && has_complex_constant,
        (Kind::Call(function, _), Some(u)) => !function.is_trigonometric() && !is_real(u),
        // A complex power is real at single points only, which parameters in general position miss.
        (_, Some(u)) if has_parameters => u.has_imaginary_unit(),
        (_, Some(u)) if has_complex_constant || !is_real(u) => true,
        // The real values that a power takes at a negative base are sought.
        (Kind::Power(base, _), Some(_)) => !(facts.shows_positive(base) || base.has(x) && is_real(base)),
        _ => false,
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

/// The roots of an exact expression in the symbol `x` that [`Reach::Elementary`] finds.
pub(crate) fn roots(f: &Expr, x: &Expr) -> Solutions<Expr> {
    confirmed(f, x, candidates(f, x))
}

/// The same roots, and perhaps values at which `f` is undefined or not zero.
pub(crate) fn candidates(f: &Expr, x: &Expr) -> Solutions<Expr> {
    Search::new(x, Reach::Elementary, f).candidates(f)
}

impl Solutions<Expr> {
    fn of(found: Vec<Expr>) -> Self {
        Solutions { found, complete: true }
    }

    fn unknown() -> Self {
        Solutions { found: Vec::new(), complete: false }
    }

    fn add(&mut self, more: Solutions<Expr>) {
        self.complete &= more.complete;
        self.found.extend(more.found);
    }

    /// The solutions, if none can be missing.
    pub(crate) fn all(self) -> Option<Vec<Expr>> {
        self.complete.then_some(self.found)
    }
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
