//! A differential equation with a plain symbol for the unknown and for each of its derivatives.

use super::conditions::Conditions;
use super::equation;
use crate::algebra::{Facts, in_simpler_functions, tidy, tidy_value};
use crate::budget::{attempt, remaining};
use crate::calculus::limit::require_symbol;
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::integrate::{Options, antiderivative};

/// The highest order of an equation.
const MAX_ORDER: usize = 40;

/// The independent variable, and what is needed to integrate by it.
#[derive(Clone)]
pub(super) struct Axis {
    pub x: Expr,
    /// Where integrals that are not found start. Without it they are indefinite.
    pub start: Option<Expr>,
    /// Holds every symbol that is in use.
    pub taken: Expr,
}

impl Axis {
    pub fn fresh(&mut self, domain: Domain) -> Expr {
        let symbol = Expr::fresh_symbol(&[&self.taken], domain);
        self.reserve(&symbol);
        symbol
    }

    pub fn reserve(&mut self, value: &Expr) {
        self.taken = Expr::call(Function::List, self.taken.args().iter().chain([value]).cloned());
    }

    /// The same for another variable.
    pub fn along(&self, x: &Expr, start: Option<Expr>) -> Axis {
        Axis { x: x.clone(), start, taken: self.taken.clone() }
    }

    /// `count` constants C1, C2, ... that are not in use.
    pub fn constants(&self, count: usize) -> Vec<Expr> {
        (1..).map(|k| Expr::symbol(&format!("C{k}"))).filter(|constant| !self.taken.has(constant)).take(count).collect()
    }

    /// An antiderivative. One that may jump where `f` has a break is left to the definite integral.
    pub fn integral(&self, f: &Expr) -> Expr {
        let x = &self.x;
        let has_break = f.any(&mut |part| {
            part.has(x)
                && matches!(
                    part.kind(),
                    Kind::Call(Function::Abs | Function::Sign | Function::Floor | Function::Cases, _)
                )
        });
        let found = (!has_break)
            .then(|| attempt(remaining() / 4, || antiderivative(f, x, &Options::default()).value).ok())
            .flatten();
        let value = found.unwrap_or_else(|| Expr::call(Function::Integral, [f.clone(), x.clone()]));
        let value = value.map_terms(|term| self.real_near_start(term).unwrap_or_else(|| term.clone()));
        let Some(start) = &self.start else { return value };
        let t = Expr::fresh_symbol(&[&self.taken, &value], Domain::Plain);
        value.rewrite_outermost(&mut |part| {
            let g = &part.as_call(Function::Integral).filter(|args| args[1] == *x)?[0];
            Some(Expr::call(Function::DefiniteIntegral, [g.replace(x, &t), t.clone(), start.clone(), x.clone()]))
        })
    }

    /// A multiple of a logarithm or an inverse hyperbolic tangent, plus the constant that makes it real at the start.
    fn real_near_start(&self, term: &Expr) -> Option<Expr> {
        let (constant, varying) = term.split_constant_factor(&self.x);
        let (function, u) = varying.as_unary()?;
        let is_negative = |u: &Expr| {
            Facts::default().shows_positive(&-u.replace(&self.x, self.start.as_ref().unwrap_or(&Expr::default())))
        };
        let real = match function {
            Function::Ln if is_negative(u) => (-u).ln(),
            Function::Atanh if is_negative(&(1 - u.pow(2))) => Function::Acoth.of(u),
            Function::Acoth if is_negative(&(u.pow(2) - 1)) => u.atanh(),
            _ => return None,
        };
        Some(constant * real)
    }

    /// e^∫f, up to a constant factor.
    pub fn integrating_factor(&self, f: &Expr) -> Expr {
        exponential(&self.integral(f))
    }
}

/// e^u with the logarithms in u as powers.
pub(super) fn exponential(u: &Expr) -> Expr {
    with_logarithms(u).terms().iter().fold(Expr::ONE, |product, term| {
        let logarithm = term.factors().iter().find_map(|factor| Some((factor, factor.as_call(Function::Ln)?)));
        product
            * match logarithm
                .filter(|(log, v)| v[0].symbols().iter().all(|s| !(term / *log).has(s)) || (term / *log).is_constant())
            {
                Some((log, v)) => v[0].pow(term / log),
                None => term.exp(),
            }
    })
}

/// A sum in which the inverse hyperbolic tangents are logarithms.
pub(super) fn with_logarithms(u: &Expr) -> Expr {
    u.distributed().map_terms(|term| {
        let expand = |factor: &Expr| match factor.as_unary() {
            Some((Function::Atanh, v)) => in_simpler_functions(Function::Atanh, v),
            Some((Function::Acoth, v)) => Some(((v + 1).ln() - (v - 1).ln()) / 2),
            _ => None,
        };
        Expr::product(term.factors().iter().map(|factor| expand(factor).unwrap_or_else(|| factor.clone())))
            .distributed()
    })
}

/// `value` without `symbol`, if it does not depend on it.
pub(super) fn free_of(value: &Expr, symbol: &Expr) -> Option<Expr> {
    let value = if value.has(symbol) { tidy(value) } else { value.clone() };
    if !value.has(symbol) {
        return value.checked().ok();
    }
    let at = |point: Expr| value.replace(symbol, &point).checked().ok();
    let fixed = [0, 1, 2].into_iter().find_map(|point| at(point.into()))?;
    (&value - &fixed).vanishes().then(|| tidy_value(&fixed, &Facts::default()).simplified())
}

/// lhs - rhs with exact numbers.
pub(super) fn residual(equation: &Expr) -> Result<Expr> {
    let residual = match equation.as_call(Function::Equation) {
        Some([lhs, rhs, ..]) => lhs - rhs,
        _ => equation.clone(),
    };
    if !residual.commutes() || residual.calls(|function| matches!(function, Function::List | Function::Equation)) {
        return Err(Error::InvalidArgument(format!("{equation} is not a scalar equation")));
    }
    residual.with_exact_numbers().checked()
}

/// If `part` is the unknown `y` or a derivative of it, the point at which it is taken and the order.
pub(super) fn as_derivative<'a>(part: &'a Expr, y: &Expr) -> Option<(&'a Expr, usize)> {
    let (call, order) = part.as_call(Function::Derivative).map_or((part, 0), |args| (&args[0], args.len() - 1));
    match (call.kind(), y.kind()) {
        (Kind::Symbol(own, [point]), Kind::Symbol(wanted, _)) if own == wanted => Some((point, order)),
        _ => None,
    }
}

/// Puts new symbols for `y` and its derivatives in `residuals`, and returns them by order.
pub(super) fn abbreviate(residuals: &mut [Expr], y: &Expr, axis: &mut Axis) -> Result<Vec<Expr>> {
    let x = axis.x.clone();
    require_symbol(&x)?;
    if !matches!(y.kind(), Kind::Symbol(_, [argument]) if *argument == x) {
        return Err(Error::InvalidArgument(format!(
            "the unknown has to be a dependent symbol such as y[{x}], not {y}"
        )));
    }
    let (mut jets, mut fault) = (vec![axis.fresh(Domain::Plain)], None);
    for residual in residuals {
        *residual = residual.rewrite_outermost(&mut |part| match as_derivative(part, y) {
            Some((point, order)) if *point == x && order <= MAX_ORDER => {
                (jets.len()..=order).for_each(|_| jets.push(axis.fresh(Domain::Plain)));
                Some(jets[order].clone())
            }
            Some(_) => Some(fault.insert(part.clone()).clone()),
            None if part.bound_variable().is_some() || part.as_call(Function::Integral).is_some() => {
                part.any(&mut |inner| as_derivative(inner, y).is_some()).then(|| fault.insert(part.clone()).clone())
            }
            None => None,
        });
    }
    fault.map_or(Ok(jets), |part| Err(Error::Unsolved(format!("an equation with {part} is beyond the solver"))))
}

/// A solution in the symbol of the unknown.
#[derive(Clone, PartialEq)]
pub(super) enum Relation {
    Explicit(Expr),
    /// A function of x and y, and its constant value.
    Implicit(Expr, Expr),
}

#[derive(Clone)]
pub(super) struct Ode {
    /// What vanishes.
    pub residual: Expr,
    /// The symbols for y, y', ...
    pub jets: Vec<Expr>,
    pub y: Expr,
    pub axis: Axis,
}

impl Ode {
    pub fn new(ode: &Expr, y: &Expr, x: &Expr, conditions: &Conditions) -> Result<Ode> {
        let mut residuals = [residual(ode)?];
        let taken =
            Expr::call(Function::List, [ode, y, x].into_iter().chain(&conditions.residuals).cloned()).checked()?;
        let mut axis = Axis { x: x.clone(), start: conditions.start(), taken };
        let jets = abbreviate(&mut residuals, y, &mut axis)?;
        if jets.len() < 2 {
            return Err(Error::InvalidArgument(format!("{ode} holds no derivative of {y}")));
        }
        let [residual] = residuals;
        Ok(Ode { residual, jets, y: y.clone(), axis })
    }

    /// The same equation in symbols that `other` does not hold.
    pub fn beside(mut self, other: &Expr) -> Ode {
        self.axis.reserve(other);
        let renamed: Vec<_> = self.jets.iter().map(|jet| (jet.clone(), self.axis.fresh(Domain::Plain))).collect();
        Ode {
            residual: self.residual.replace_all(&renamed),
            jets: renamed.into_iter().map(|(_, jet)| jet).collect(),
            ..self
        }
    }

    pub fn order(&self) -> usize {
        self.jets.len() - 1
    }

    pub fn constants(&self, count: usize) -> Vec<Expr> {
        self.axis.constants(count)
    }

    pub fn unsolved(&self) -> Error {
        let named = self.jets.iter().cloned().zip(super::derivatives(&self.y, &self.axis.x, self.jets.len()));
        Error::Unsolved(format!(
            "no method solves the differential equation {} = 0",
            self.residual.replace_all(&named.collect::<Vec<_>>())
        ))
    }

    pub fn written(&self, relation: &Relation) -> Expr {
        match relation {
            Relation::Explicit(value) => equation(&self.y, value),
            Relation::Implicit(function, level) => equation(&function.replace(&self.jets[0], &self.y), level),
        }
    }

    pub fn relation(&self, written: &Expr) -> Result<Relation> {
        match written.clone().checked()?.as_call(Function::Equation) {
            Some([lhs, rhs, ..]) if *lhs == self.y && !rhs.has(&self.y) => Ok(Relation::Explicit(rhs.clone())),
            Some([lhs, rhs, ..]) if written.has(&self.y) => {
                Ok(Relation::Implicit((lhs - rhs).replace(&self.y, &self.jets[0]), Expr::ZERO))
            }
            None if !written.has(&self.y) => Ok(Relation::Explicit(written.clone())),
            _ => Err(Error::InvalidArgument(format!("{written} is not an equation for {}", self.y))),
        }
    }
}
