//! Definite and improper integrals.
//!
//! The interval is split at the critical points of the integrand, whose [`convergence`] is tested at each. A piece
//! is done by the [`fundamental`] theorem or as a [`classic`] integral, and its value is refused if a [`check`] against
//! quadrature refutes it. Whatever depends on the sign of a parameter is solved case by case.

mod check;
mod classic;
mod convergence;
mod convolution;
mod exceptions;
mod frame;
mod fundamental;
mod glasser;
mod numeric;
mod periodic;
mod pieces;
mod piecewise;
mod staircase;

use std::cell::RefCell;
use std::cmp::Ordering::Less;

use crate::budget::{attempt, remaining};
use crate::calculus::Side;
use crate::calculus::cases::by_cases;
use crate::calculus::limit::{one_sided_limit, require_symbol};
use crate::decide::{Decided, Facts, Stuck};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind, on_trees};
use crate::numeric::Verdict;
use crate::solve::Interval;

pub(crate) use classic::residues::poles;
pub(crate) use convolution::{hypergeometric, power};
use exceptions::{assemble, real_divisors};
pub use numeric::{Quadrature, nintegrate};

/// How many signs may be settled by a parameter being large.
const MAX_EVENTUAL_SIGNS: usize = 12;

/// The integral of `f` by the symbol `x` from `lower` to `upper`, which may be reversed, infinite or symbolic.
///
/// A divergent integral is `Inf` or `-Inf` if it has a sign, and otherwise [`Error::Divergent`]. A value that holds
/// only for some values of the parameters is `cases(value,condition,..,otherwise)`. What is not found comes back as
/// `int(f,x,lower,upper)`, which is tried again after each substitution, and evaluated by quadrature.
pub fn integrate_definite(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Expr> {
    let problem = unevaluated(f, x, lower, upper)?;
    on_trees([f, x, lower, upper], || definite(&problem, &Facts::default()).checked())
}

/// Cauchy's principal value: each pole inside the interval, and a pair of infinite ends, is approached symmetrically.
pub fn principal_value(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Expr> {
    let problem = unevaluated(f, x, lower, upper)?;
    on_trees([f, x, lower, upper], || {
        let (facts, notes) = (Facts::default(), Notes::default());
        let integral = Integral::from_problem(&problem, &facts, &notes)?;
        Ok(finished(&problem, &integral.tidied(&integral.principal_value()?)))
    })
}

fn unevaluated(f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Expr> {
    require_symbol(x)?;
    if let Some(bound) = [lower, upper]
        .into_iter()
        .find(|b| !b.commutes() || b.has_infinity() && b.infinite_sign() == 0 && !b.has_call())
    {
        return Err(Error::InvalidArgument(format!("{bound} is not a bound of an integral")));
    }
    f.integral_between(x, lower, upper).checked()
}

/// The value of `problem`, an unevaluated definite integral, inside a budget. It is undefined if the integral diverges.
pub(crate) fn definite(problem: &Expr, facts: &Facts) -> Expr {
    let Some([f, rest @ ..]) = problem.as_call(Function::DefiniteIntegral) else { return problem.clone() };
    let of = |f: &Expr| definite(&Expr::call(Function::DefiniteIntegral, [f].into_iter().chain(rest).cloned()), facts);
    if matches!(f.kind(), Kind::Matrix { .. } | Kind::Call(Function::List | Function::Equation, _)) {
        return f.map(of);
    }
    if !f.commutes() {
        return f.map_terms(|term| match term.factors().iter().partition::<Vec<_>, _>(|factor| factor.commutes()) {
            (scalars, others) if others.iter().all(|other| !other.has(&rest[0])) => {
                of(&Expr::product(scalars.into_iter().cloned())) * Expr::product(others.into_iter().cloned())
            }
            _ => problem.with_args([term].into_iter().chain(rest).cloned().collect()),
        });
    }
    in_all_cases(problem, facts, &solve)
}

/// [`definite`] for a scalar integrand, where `large` is a positive symbol that is as large as need be.
pub(crate) fn definite_for_large(problem: &Expr, large: &Expr) -> Expr {
    let eventually = |u: &Expr, facts: &Facts| one_sided_limit(&u.sign(), large, &Expr::INFINITY, Side::Both, facts);
    let value = in_all_cases(problem, &Facts::default(), &|problem, given, notes| {
        let mut facts = given.clone();
        for _ in 0..MAX_EVENTUAL_SIGNS {
            match solve(problem, &facts, notes) {
                Err(Stuck::Sign(u)) if u.has(large) => {
                    facts = facts.with(&(given.sign(&eventually(&u, given)?)? as i64 * u))
                }
                outcome => {
                    notes.borrow_mut().retain(|divisor| !divisor.has(large));
                    return outcome;
                }
            }
        }
        Err(Stuck::unsolved("too many signs depend on the variable of the transform"))
    });
    let holds_far_out = |u: &Expr| u.has(large) && eventually(u, &Facts::default()).is_ok_and(|sign| !sign.is_zero());
    value.rewrite(&mut |part| {
        part.as_call(Function::IsNonzero).filter(|u| holds_far_out(&u[0])).map(|_| Function::IsNonzero.of(&Expr::ONE))
    })
}

fn in_all_cases(problem: &Expr, facts: &Facts, solve: &dyn Fn(&Expr, &Facts, &Notes) -> Decided<Expr>) -> Expr {
    let notes = Notes::default();
    let cases = || by_cases(problem, facts, &|problem, facts| solve(problem, facts, &notes));
    let found = attempt(remaining() - remaining() / 16, || assemble(problem, facts, cases(), &notes.take()));
    found.unwrap_or_else(|_| problem.clone())
}

/// What quadrature says of `value` for the integral `problem`, at seeded values of the parameters.
pub(crate) fn verdict_on(problem: &Expr, value: &Expr, facts: &Facts) -> Verdict {
    Integral::from_problem(problem, facts, &Notes::default())
        .map_or(Verdict::Undecided, |integral| integral.check(value))
}

fn solve(problem: &Expr, facts: &Facts, notes: &Notes) -> Decided<Expr> {
    let integral = Integral::from_problem(problem, facts, notes)?;
    match integral.value() {
        Ok(value) => Ok(finished(problem, &integral.tidied(&value))),
        Err(Stuck::Failed(Error::Unsolved(_))) if problem.has_float() && problem.is_constant() => {
            // Doubles ask for a double, which quadrature gives as well as a closed form would.
            let [f, x, lower, upper] = [0, 1, 2, 3].map(|k| &problem.args()[k]);
            let Quadrature { value, error, .. } = nintegrate(f, x, lower, upper)?;
            Ok(if error <= 1e-11 * value.norm() {
                Expr::from(value.re) + Expr::from(value.im) * Expr::I
            } else {
                problem.clone()
            })
        }
        Err(stuck) => Err(stuck),
    }
}

fn finished(problem: &Expr, value: &Expr) -> Expr {
    if problem.has_float() && !value.has_infinity() { value.in_doubles() } else { value.clone() }
}

/// The divisors that a value rests on. They may have cancelled from the value itself.
type Notes = RefCell<Vec<Expr>>;

/// ∫f dx from `lower` to `upper`, with exact numbers, under facts about the parameters.
#[derive(Clone)]
struct Integral<'a> {
    f: Expr,
    x: Expr,
    lower: Expr,
    upper: Expr,
    facts: &'a Facts,
    /// The variable of the problem as it was given, in terms of `x`.
    given: Expr,
    notes: &'a Notes,
}

impl<'a> Integral<'a> {
    fn from_problem(problem: &Expr, facts: &'a Facts, notes: &'a Notes) -> Decided<Integral<'a>> {
        let problem = problem.clone().checked()?;
        let [f, given, lower, upper] = [0, 1, 2, 3].map(|k| problem.args()[k].with_exact_numbers());
        if let Some(bound) = [&lower, &upper].into_iter().find(|bound| bound.is_constant() && !facts.is_real(bound)) {
            return Err(Error::InvalidArgument(format!("the bound {bound} is not real")).into());
        }
        // The variable runs over the interval, whatever is assumed of its symbol elsewhere.
        let x = match given.kind() {
            Kind::Symbol(symbol, _)
                if !lower.has(&given)
                    && !upper.has(&given)
                    && facts.positive().iter().all(|fact| !fact.has(&given)) =>
            {
                symbol.clone().with_domain(Domain::Plain).into()
            }
            _ => Expr::fresh_symbol(&facts.positive().iter().chain([&problem]).collect::<Vec<_>>(), Domain::Plain),
        };
        let [f, lower, upper] = [f.replace(&given, &x), lower, upper].map(|part| facts.refine(&part));
        let f = f.unfolded(&|part| part.has(&x));
        Ok(Integral { f, given: x.clone(), x, lower, upper, facts, notes }.in_natural_frame())
    }

    fn of(&self, f: Expr) -> Integral<'a> {
        Integral { f, ..self.clone() }
    }

    fn over(&self, lower: &Expr, upper: &Expr) -> Integral<'a> {
        Integral { lower: lower.clone(), upper: upper.clone(), ..self.clone() }
    }

    /// (s, I) with self = s·I and the bounds of I in ascending order.
    fn oriented(&self) -> Decided<(i64, Integral<'a>)> {
        let is_reversed = self.facts.compare(&self.upper, &self.lower)? == Less;
        Ok(if is_reversed { (-1, self.over(&self.upper, &self.lower)) } else { (1, self.clone()) })
    }

    fn interval(&self) -> Interval<'_> {
        Interval { x: &self.x, lower: &self.lower, upper: &self.upper, facts: self.facts }
    }

    /// The facts, and that the variable lies inside the interval.
    fn inside(&self) -> Facts {
        self.facts.between(&self.lower, &self.x, &self.upper)
    }

    fn parameters(&self) -> Vec<Expr> {
        let mut symbols = Expr::list([&self.f, &self.lower, &self.upper].map(Expr::clone)).symbols();
        symbols.retain(|symbol| *symbol != self.x);
        symbols
    }

    fn fresh_symbol(&self, domain: Domain, others: &[&Expr]) -> Expr {
        let own = [&self.f, &self.x, &self.lower, &self.upper];
        Expr::fresh_symbol(
            &own.into_iter().chain(others.iter().copied()).chain(self.facts.positive()).collect::<Vec<_>>(),
            domain,
        )
    }

    fn note_divisors(&self, value: &Expr) {
        self.notes.borrow_mut().extend(
            real_divisors(value, self.facts)
                .into_iter()
                .filter(|divisor| !divisor.has(&self.x) && !divisor.is_constant()),
        );
    }

    fn diverges_at(&self, point: &Expr) -> Error {
        let place = if point.has_infinity() { point.clone() } else { self.given.replace(&self.x, point).expanded() };
        Error::Divergent(format!("{} = {place}", self.x))
    }

    fn unsolved(&self) -> Stuck {
        Stuck::unsolved(format_args!("no closed form is found for the integral of {}", self.f))
    }
}
