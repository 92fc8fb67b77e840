//! Ordinary differential equations.
//!
//! An unknown is a dependent symbol `y[x]`. An equation is `lhs == rhs`, or an expression that equals zero. A condition
//! is an equation in values such as `y[0]` and derivatives at a point. Arbitrary constants are `C1`, `C2`, ...
//! Parameters are in general position, and a solution holds where it is smooth. Each is checked by substitution.

mod ansatz;
mod axis;
mod check;
mod conditions;
mod constant;
mod contiguous;
mod continuity;
mod equation;
mod explicit;
mod field;
mod first_order;
mod formal;
mod frobenius;
mod green;
mod higher_degree;
mod linear;
mod nonlinear;
mod power_series;
mod reduction;
mod sturm_liouville;
mod system;

use crate::algebra::matrix::{determinant, tabulate};
use crate::calculus::limit::require_symbol;
use crate::error::{Error, Result};
use crate::expr::{Expr, on_trees};
pub use crate::numeric::Verdict;
use conditions::Conditions;
use equation::{Ode, Relation};
pub use field::{Grid, direction_field};
pub use green::greens_function;
pub use power_series::series_solution;
pub use sturm_liouville::{EigenProblem, Mode, SelfAdjoint, Spectrum, bounded};
pub use system::solve_ode_system;

/// How many solutions a problem has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Multiplicity {
    /// The conditions cannot be met.
    None,
    /// No constant is left.
    Determined,
    /// Constants are left.
    Family,
}

/// The solutions of an equation or a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// For one equation, the alternatives: each is `y[x] == value`, or an implicit equation in `y[x]`. For a system,
    /// one equation for each unknown. Empty if there is no solution.
    pub equations: Vec<Expr>,
    /// The arbitrary constants in them.
    pub constants: Vec<Expr>,
    /// Constant solutions and envelopes of a first-order equation that no value of the constant gives.
    pub singular: Vec<Expr>,
}

impl Solution {
    /// Whether there are no solutions, determined ones or a family.
    pub fn multiplicity(&self) -> Multiplicity {
        match (self.equations.is_empty(), self.constants.is_empty()) {
            (true, _) => Multiplicity::None,
            (_, true) => Multiplicity::Determined,
            _ => Multiplicity::Family,
        }
    }

    /// Numbers the constants that are left from the first, and gives doubles for doubles.
    fn new(equations: Vec<Expr>, constants: &[Expr], has_doubles: bool) -> Solution {
        let left = constants.iter().filter(|constant| equations.iter().any(|equation| equation.has(constant)));
        let renamed: Vec<_> = left.cloned().zip(constants.iter().cloned()).collect();
        let finish = |equation: &Expr| {
            let equation = equation.replace_all(&renamed);
            if has_doubles { equation.map(Expr::in_doubles) } else { equation }
        };
        let constants = constants[..renamed.len()].to_vec();
        Solution { equations: equations.iter().map(finish).collect(), constants, singular: Vec::new() }
    }
}

/// Solves `ode` for `y`, a dependent symbol `y[x]`, under initial or boundary conditions.
///
/// An equation that no method solves is [`Error::Unsolved`]. An integral that is not found stays in the solution.
pub fn solve_ode(ode: &Expr, y: &Expr, x: &Expr, conditions: &[Expr]) -> Result<Solution> {
    solve_with(ode, y, x, conditions, None)
}

/// [`solve_ode`] for a linear equation by reduction of order, from a `known` solution of its homogeneous part.
pub fn reduce_order(ode: &Expr, y: &Expr, x: &Expr, known: &Expr, conditions: &[Expr]) -> Result<Solution> {
    solve_with(ode, y, x, conditions, Some(known))
}

fn solve_with(given: &Expr, y: &Expr, x: &Expr, conditions: &[Expr], known: Option<&Expr>) -> Result<Solution> {
    on_trees([given, y, x].into_iter().chain(conditions).chain(known), || {
        let has_doubles = given.has_float() || conditions.iter().any(Expr::has_float);
        let conditions = Conditions::new(conditions, std::slice::from_ref(y))?;
        let ode = Ode::new(given, y, x, &conditions)?;
        let constants = ode.constants(ode.order());
        let relations = match (ode.linear(), known) {
            (Some(linear), _) => {
                let general = linear.general_solution(known).ok_or_else(|| linear.failure(&ode, known))?;
                let value = conditions.impose(&[general], &constants, x)?;
                let relations: Vec<_> = value.into_iter().flatten().map(Relation::Explicit).collect();
                if relations.iter().any(|relation| ode.check(relation, &conditions) != Verdict::Agrees) {
                    return Err(Error::Unsolved("a solution was found but could not be confirmed".into()));
                }
                relations
            }
            (None, None) => ode.solve_nonlinear(&conditions, &constants)?,
            (None, Some(_)) => return Err(Error::InvalidArgument("reduction of order needs a linear equation".into())),
        };
        let mut solution =
            Solution::new(relations.iter().map(|relation| ode.written(relation)).collect(), &constants, has_doubles);
        if conditions.is_empty() && ode.order() == 1 {
            let lost = ode.singular_solutions(&relations, &constants[0]);
            solution.singular = lost.into_iter().map(|value| ode.written(&Relation::Explicit(value))).collect();
        }
        Ok(solution)
    })
}

/// Whether `solution`, which is `y[x] == value` or for first order an implicit equation, satisfies the equation and
/// the conditions. It is substituted, and the two sides are compared numerically.
pub fn check_ode(ode: &Expr, y: &Expr, x: &Expr, solution: &Expr, conditions: &[Expr]) -> Result<Verdict> {
    on_trees([ode, y, x, solution].into_iter().chain(conditions), || {
        let conditions = Conditions::new(conditions, std::slice::from_ref(y))?;
        let ode = Ode::new(ode, y, x, &conditions)?.beside(solution);
        Ok(ode.check(&ode.relation(solution)?, &conditions))
    })
}

/// A function of x and `y[x]` that is constant along each solution of a first-order equation.
pub fn first_integral(ode: &Expr, y: &Expr, x: &Expr) -> Result<Expr> {
    on_trees([ode, y, x], || {
        let ode = Ode::new(ode, y, x, &Conditions::default())?;
        let integral = ode.slope_field().and_then(|field| field.first_integral()).ok_or_else(|| ode.unsolved())?;
        Ok(integral.replace(&ode.jets[0], y))
    })
}

/// The determinant of the functions and their derivatives.
pub fn wronskian(functions: &[Expr], x: &Expr) -> Result<Expr> {
    require_symbol(x)?;
    on_trees([x].into_iter().chain(functions), || {
        let n = functions.len();
        let rows: Vec<_> = functions.iter().map(|f| derivatives(f, x, n)).collect();
        Ok(determinant(&tabulate(n, n, |i, j| rows[j][i].clone()).checked()?)?.simplified())
    })
}

/// f, f', ... up to `count` of them.
fn derivatives(f: &Expr, x: &Expr, count: usize) -> Vec<Expr> {
    let mut all = vec![f.clone()];
    (1..count).for_each(|k| all.push(all[k - 1].diff(x)));
    all
}
