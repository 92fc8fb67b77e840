//! Sturm-Liouville problems: (p·y')' + (q + λw)·y = 0 with two homogeneous boundary conditions.

mod bessel;
mod general;
mod jacobi;
mod shooting;
mod singular;
mod waves;

use super::conditions::{Conditions, collected};
use super::equation::{Ode, as_derivative, free_of};
use super::linear::Linear;
use crate::algebra::tidy;
use crate::calculus::Side;
use crate::calculus::limit::{limit_given, require_symbol};
use crate::decide::{Facts, vanishes};
use crate::definite::definite;
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind, on_trees};
use crate::number::Number;
use crate::numeric::{evaluate_real, with_real_function};
use shooting::{STEPS, Shooting};

/// The coefficients of (p·y')' + (q + λ·weight)·y.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SelfAdjoint {
    /// The factor of y' under the derivative.
    pub p: Expr,
    /// The factor of y without λ.
    pub q: Expr,
    /// The factor of λ·y, under which the eigenfunctions are orthogonal.
    pub weight: Expr,
}

/// An eigenvalue, and an eigenfunction whose square has the weighted integral 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mode {
    /// The value of λ.
    pub eigenvalue: Expr,
    /// The solution for that value.
    pub eigenfunction: Expr,
}

/// All modes of a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spectrum {
    /// Single modes, such as the constant one, then the modes that stand for each n = 1, 2, 3, ... Without a closed
    /// form there is one mode, in terms of λ, which stands for each root of the characteristic equation.
    pub modes: Vec<Mode>,
    /// The function of λ whose zeros are the eigenvalues.
    pub characteristic: Expr,
}

/// The condition that `value`, such as `y[0]`, is finite at a singular end of the interval. It is `value == value`.
pub fn bounded(value: &Expr) -> Expr {
    Expr::equation(value, value)
}

/// A linear second-order equation with a parameter λ in the coefficient of y, and two boundary conditions.
#[derive(Clone)]
pub struct EigenProblem {
    ode: Ode,
    /// The monic equation, with λ.
    linear: Linear,
    lambda: Expr,
    /// All but those of [`bounded`].
    conditions: Conditions,
    interval: (Expr, Expr),
    form: SelfAdjoint,
}

fn facts_of((a, b): &(Expr, Expr)) -> Facts {
    let length = Facts::default().with(&(b - a));
    if a.is_positive() { length.with(b) } else { length }
}

/// A constant multiple of `product` whose bases are not negative at `point`.
fn positive_at(product: &Expr, x: &Expr, point: &Expr, facts: &Facts) -> Expr {
    Expr::product(product.factors().iter().map(|factor| match factor.as_power() {
        (base, exponent) if !exponent.has(x) && facts.shows_positive(&-base.replace(x, point)) => {
            base.map_terms(|term| -term).pow(exponent)
        }
        _ => factor.clone(),
    }))
}

impl EigenProblem {
    /// A right side of `ode` is used by [`EigenProblem::response`] only.
    pub fn new(ode: &Expr, y: &Expr, x: &Expr, lambda: &Expr, conditions: &[Expr]) -> Result<EigenProblem> {
        require_symbol(lambda)?;
        on_trees([ode, y, x, lambda].into_iter().chain(conditions), || {
            let finite = |condition: &'_ Expr| match condition.as_call(Function::Equation) {
                Some([value, same, ..]) if value == same && as_derivative(value, y).is_some_and(|(_, k)| k == 0) => {
                    Some(value.clone())
                }
                _ => None,
            };
            let all: Vec<_> = conditions.iter().map(|c| finite(c).unwrap_or_else(|| c.clone())).collect();
            let proper: Vec<_> = conditions.iter().filter(|c| finite(c).is_none()).cloned().collect();
            let conditions = Conditions::new(&all, std::slice::from_ref(y))?;
            let (ode, interval) = (Ode::new(ode, y, x, &conditions)?, conditions.interval()?);
            let invalid = |what: &str| Error::InvalidArgument(format!("a Sturm-Liouville problem needs {what}"));
            let parts = conditions.linear_parts()?;
            if parts.len() != 2
                || parts.iter().any(|(_, side)| !side.is_zero())
                || conditions.samples.iter().any(|sample| sample.order > 1)
                || conditions.residuals.iter().any(|c| c.has(lambda))
            {
                return Err(invalid("two homogeneous conditions on y and y' that are free of the eigenvalue"));
            }
            let linear = ode
                .linear()
                .filter(|_| ode.order() == 2)
                .ok_or_else(|| invalid("a linear equation of second order"))?
                .monic();
            let [potential, damping, _] = [0, 1, 2].map(|k| &linear.coefficients[k]);
            let density =
                free_of(&potential.diff(lambda), lambda).filter(|density| !density.is_zero() && !damping.has(lambda));
            let density = density.ok_or_else(|| invalid("the eigenvalue as a factor of y"))?;
            let middle = (&interval.0 + &interval.1) / 2;
            let p = positive_at(&ode.axis.integrating_factor(damping), x, &middle, &facts_of(&interval));
            let form = SelfAdjoint {
                q: tidy(&(&p * potential.replace(lambda, &Expr::ZERO))),
                weight: tidy(&(&p * density)),
                p,
            };
            let conditions = Conditions::new(&proper, std::slice::from_ref(y))?;
            let problem = EigenProblem { ode, linear, lambda: lambda.clone(), conditions, interval, form };
            if proper.len() + problem.singular_ends().len() < 2 {
                return Err(invalid("a condition other than boundedness at an end where the equation is regular"));
            }
            Ok(problem)
        })
    }

    /// The equation in self-adjoint form.
    pub fn self_adjoint(&self) -> &SelfAdjoint {
        &self.form
    }

    fn x(&self) -> &Expr {
        &self.ode.axis.x
    }

    fn facts(&self) -> Facts {
        facts_of(&self.interval)
    }

    /// The sign of the weight, which is left out of inner products.
    fn orientation(&self) -> i64 {
        let middle = self.form.weight.replace(self.x(), &((&self.interval.0 + &self.interval.1) / 2));
        self.facts().sign(&middle).map_or_else(|_| 1 - 2 * i64::from(middle.looks_negative()), |sign| sign as i64)
    }

    /// ∫|weight|·f over the interval.
    fn weighted(&self, f: &Expr, facts: &Facts) -> Result<Expr> {
        let (a, b) = self.interval.clone();
        definite(&(self.orientation() * &self.form.weight * f).integral_between(self.x(), &a, &b), facts).checked()
    }

    /// The eigenvalues and eigenfunctions, in terms of `n`, a symbol that is taken to be a positive integer.
    pub fn spectrum(&self, n: &Expr) -> Result<Spectrum> {
        let n = &self.index(n)?;
        let problem = EigenProblem { ode: self.ode.clone().beside(n), ..self.clone() };
        on_trees([n], || match &problem.singular_ends()[..] {
            [] => problem.waves().map_or_else(|| problem.by_general_solution(), |waves| problem.wave_modes(waves, n)),
            [end] => problem.bessel_modes(end)?.spectrum(),
            _ => problem.jacobi_modes(n),
        })
    }

    fn index(&self, n: &Expr) -> Result<Expr> {
        match n.kind() {
            Kind::Symbol(symbol, [])
                if !self.ode.y.has(n)
                    && [&self.interval.0, &self.interval.1]
                        .into_iter()
                        .chain(&self.conditions.residuals)
                        .chain(&self.linear.coefficients)
                        .all(|part| !part.has(n)) =>
            {
                Ok(symbol.clone().with_domain(Domain::Integer).into())
            }
            _ => {
                Err(Error::InvalidArgument(format!("the index {n} has to be a symbol that the problem does not hold")))
            }
        }
    }

    /// The facts, and that the integer `n` is at least 1.
    fn counting(&self, n: &Expr) -> Facts {
        self.facts().with(&(n - Expr::ratio(3, 4)))
    }

    /// The conditions that are about one end alone.
    fn conditions_at(&self, end: &Expr) -> Conditions {
        let (samples, others): (Vec<_>, Vec<_>) =
            self.conditions.samples.iter().cloned().partition(|sample| sample.point == *end);
        let is_own = |residual: &&Expr| others.iter().all(|other| !residual.has(&other.written));
        Conditions { residuals: self.conditions.residuals.iter().filter(is_own).cloned().collect(), samples }
    }

    /// [α, β] of the one condition α·y + β·y' = 0 at an end.
    fn weights_at(&self, end: &Expr) -> Result<[Expr; 2]> {
        let own = self.conditions_at(end);
        if own.residuals.len() != 1 {
            return Err(Error::Unsolved("without a closed form, each condition has to be at one end".into()));
        }
        Ok([0, 1].map(|order| own.at(|sample| i64::from(sample.order == order).into()).swap_remove(0)))
    }

    /// The first `count` eigenvalues, to about ten digits. The problem holds no parameter.
    pub fn eigenvalues(&self, count: usize) -> Result<Vec<f64>> {
        on_trees([], || match self.closed_modes(count) {
            Ok(Some(modes)) => modes.iter().map(|mode| evaluate_real(&mode.eigenvalue)).collect(),
            Err(error) if !self.singular_ends().is_empty() => Err(error),
            _ => self.by_shooting(count),
        })
    }

    fn by_shooting(&self, count: usize) -> Result<Vec<f64>> {
        self.shoot(count, STEPS[0]).or_else(|_| self.shoot(count, STEPS[1]))
    }

    fn shoot(&self, count: usize, steps: usize) -> Result<Vec<f64>> {
        let (a, b, sign) =
            (evaluate_real(&self.interval.0)?, evaluate_real(&self.interval.1)?, self.orientation() as f64);
        let mut nodes = vec![[0.0; 3]; 2 * steps + 1];
        for (k, f) in [&self.form.p, &self.form.q, &self.form.weight].into_iter().enumerate() {
            with_real_function(f, std::slice::from_ref(self.x()), |f| {
                let place = |j: usize| a + (b - a) * j as f64 / (2 * steps) as f64;
                nodes
                    .iter_mut()
                    .enumerate()
                    .for_each(|(j, node)| node[k] = f(&[place(j)]) * if k == 2 { sign } else { 1.0 });
            })?;
        }
        let has_weight = |j: usize, w: f64| w > 0.0 || w == 0.0 && j.is_multiple_of(2 * steps);
        if !nodes.iter().enumerate().all(|(j, &[p, q, w])| p > 0.0 && has_weight(j, w) && (p + q + w).is_finite()) {
            return Err(Error::Unsolved("the problem is singular: p or the weight vanishes or has a pole".into()));
        }
        let end = |end: &Expr| {
            let [alpha, beta] = self.weights_at(end)?;
            Ok::<_, Error>((evaluate_real(&alpha)?, evaluate_real(&beta)?))
        };
        let shooting = Shooting { nodes, length: b - a, ends: [end(&self.interval.0)?, end(&self.interval.1)?] };
        let eigenvalue = |index| shooting.eigenvalue(index).map(|lambda| sign * lambda);
        (0..count)
            .map(|index| eigenvalue(index).ok_or_else(|| Error::Unsolved("an eigenvalue is not found".into())))
            .collect()
    }

    /// The first `count` modes, if they have a closed form or follow from the zeros of Bessel functions.
    fn closed_modes(&self, count: usize) -> Result<Option<Vec<Mode>>> {
        if let [end] = &self.singular_ends()[..] {
            return self.bessel_modes(end)?.first(count).map(Some);
        }
        if self.singular_ends().is_empty() && self.waves().is_none() {
            return Ok(None);
        }
        let n = &self.ode.axis.clone().fresh(Domain::Integer);
        let (indexed, mut modes): (Vec<_>, Vec<_>) =
            self.spectrum(n)?.modes.into_iter().partition(|mode| mode.eigenvalue.has(n));
        if indexed.is_empty() {
            return Ok(None);
        }
        for (k, mode) in (1..=count as i64).flat_map(|k| indexed.iter().map(move |mode| (k, mode))) {
            let at = |f: &Expr| tidy(&jacobi::with_polynomials(&f.replace(n, &k.into())));
            modes.push(Mode { eigenvalue: at(&mode.eigenvalue), eigenfunction: at(&mode.eigenfunction) });
        }
        if modes.iter().all(|mode| mode.eigenvalue.is_constant()) {
            modes.sort_by_cached_key(|mode| {
                evaluate_real(&(self.orientation() * &mode.eigenvalue)).ok().map(Number::Float)
            });
        }
        modes.truncate(count);
        Ok(Some(modes))
    }

    /// The first `count` modes: exact if they have a closed form, otherwise with doubles.
    pub fn first_modes(&self, count: usize) -> Result<Vec<Mode>> {
        on_trees([], || {
            if let Some(modes) = self.closed_modes(count)? {
                return Ok(modes);
            }
            let shape = self
                .spectrum(&self.ode.axis.clone().fresh(Domain::Integer))?
                .modes
                .pop()
                .ok_or_else(|| self.ode.unsolved())?
                .eigenfunction;
            let mode = |lambda: f64| {
                let eigenvalue = Expr::from(lambda);
                let exact = eigenvalue.with_exact_numbers();
                let function = shape
                    .replace(&self.lambda, &exact)
                    .checked()
                    .or_else(|_| limit_given(&shape, &self.lambda, &exact, Side::Above, &Facts::default()))?;
                // Below the first wave number the eigenfunction is hyperbolic, and real up to a constant factor.
                let real = Facts::default().rectangular(&function).map_or(function, |(re, im)| re + im);
                Ok(Mode { eigenvalue, eigenfunction: real.in_doubles() })
            };
            self.by_shooting(count)?.into_iter().map(mode).collect()
        })
    }

    /// The coefficient of `f` for each of the modes of [`EigenProblem::spectrum`].
    pub fn coefficients(&self, f: &Expr, n: &Expr) -> Result<Vec<Expr>> {
        let facts = self.counting(&self.index(n)?);
        on_trees([f, n], || {
            self.spectrum(n)?.modes.iter().map(|mode| self.weighted(&(f * &mode.eigenfunction), &facts)).collect()
        })
    }

    /// A multiple of an eigenfunction. One that holds doubles gets them in its coefficient too.
    fn term(&self, coefficient: &Expr, eigenfunction: &Expr) -> Expr {
        if !eigenfunction.has_float() {
            return collected(&(coefficient * eigenfunction), self.x());
        }
        let (scale, shape) = eigenfunction.split_constant_factor(self.x());
        (coefficient * scale).expanded().in_doubles() * shape
    }

    /// The sum of the first `count` terms of the eigenfunction expansion of `f`.
    pub fn expansion(&self, f: &Expr, count: usize) -> Result<Expr> {
        let term = |mode: &Mode| {
            Ok(self.term(&self.weighted(&(f * &mode.eigenfunction), &self.facts())?, &mode.eigenfunction))
        };
        on_trees([f], || Expr::sum(self.first_modes(count)?.iter().map(term).collect::<Result<Vec<_>>>()?).checked())
    }

    /// The first `count` terms of the solution of the equation with its right side, where λ has the given `value`.
    ///
    /// At an eigenvalue there is a free constant, or no solution, which is [`Error::Undefined`].
    pub fn response(&self, value: &Expr, count: usize) -> Result<Expr> {
        on_trees([value], || {
            let source = &self.form.p * self.linear.forcing.replace(&self.lambda, value) / &self.form.weight;
            let (mut constants, mut terms) = (self.ode.constants(2).into_iter(), Vec::new());
            for Mode { eigenvalue, eigenfunction } in self.first_modes(count)? {
                let (drive, gap) = (self.weighted(&(&source * &eigenfunction), &self.facts())?, value - &eigenvalue);
                let coefficient = if !vanishes(&gap).known()? {
                    drive / gap
                } else if vanishes(&drive).is_yes() {
                    constants.next().unwrap_or_default()
                } else if self.facts().is_never_zero(&drive) {
                    return Err(Error::Undefined(format!("there is no solution at the eigenvalue {eigenvalue}")));
                } else {
                    return Err(Error::Unsolved(format!("there is a solution only if {drive} is zero")));
                };
                terms.push(self.term(&coefficient, &eigenfunction));
            }
            Expr::sum(terms).checked()
        })
    }
}
