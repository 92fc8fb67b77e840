//! A differential equation with a plain symbol for the unknown and for each of its derivatives.

use super::axis::Axis;
use super::conditions::Conditions;
use crate::algebra::tidy;
use crate::calculus::limit::require_symbol;
use crate::decide::{Facts, tidy_value};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind};

/// The highest order of an equation.
const MAX_ORDER: usize = 40;

/// `value` without `symbol`, if it does not depend on it.
pub(super) fn free_of(value: &Expr, symbol: &Expr) -> Option<Expr> {
    let value = if value.has(symbol) { tidy(value) } else { value.clone() };
    if !value.has(symbol) {
        return value.checked().ok();
    }
    let at = |point: Expr| value.replace(symbol, &point).checked().ok();
    let fixed = [0, 1, 2].into_iter().find_map(|point| at(point.into()))?;
    // A narrow bump is next to nothing at every sample, but its slope is a product that shows it.
    let facts = Facts::default();
    let is_free = facts.vanishes(&(&value - &fixed)).is_yes() && !facts.vanishes(&value.diff(symbol)).is_no();
    is_free.then(|| tidy_value(&fixed, &facts).simplified())
}

/// lhs - rhs with exact numbers.
pub(super) fn residual(equation: &Expr) -> Result<Expr> {
    let residual = match equation.as_call(Function::Equation) {
        Some([lhs, rhs, ..]) => lhs - rhs,
        _ => equation.clone(),
    };
    let is_condition = |item: &Expr| item.as_unary().is_some_and(|(function, _)| function.is_condition());
    let mut is_compound = |part: &Expr| {
        part.as_call(Function::Equation).is_some()
            || part.as_call(Function::List).is_some_and(|items| !items.first().is_some_and(is_condition))
    };
    if !residual.commutes() || residual.any(&mut is_compound) {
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

/// A point, and the values of y, y', ... there.
pub(super) type Initial<'a> = Option<(&'a Expr, &'a [Expr])>;

/// The value of `f` at a point, where an integral from the point to itself is zero.
pub(super) fn value_at<const N: usize>(f: &Expr, point: [(&Expr, &Expr); N]) -> Expr {
    let value = f.replace_all(&point.map(|(symbol, value)| (symbol.clone(), value.clone())));
    value.rewrite(&mut |part| {
        part.as_call(Function::DefiniteIntegral).filter(|args| args[2] == args[3]).map(|_| Expr::ZERO)
    })
}

/// A solution in the symbol of the unknown.
#[derive(Clone, PartialEq)]
pub(super) enum Relation {
    Explicit(Expr),
    /// A function of x and y, and its constant value.
    Implicit(Expr, Expr),
}

/// The solutions from the first of some lazy `ways` that has any.
pub(super) fn first_found(ways: impl IntoIterator<Item = Vec<Relation>>) -> Vec<Relation> {
    ways.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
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
        let taken = Expr::list([ode, y, x].into_iter().chain(&conditions.residuals).cloned()).checked()?;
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
            Relation::Explicit(value) => Expr::equation(&self.y, value),
            Relation::Implicit(function, level) => Expr::equation(function.replace(&self.jets[0], &self.y), level),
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
