//! Changes of variable (Moses' second stage). Each hands a simpler integral back to the driver.

mod exponential;
mod inner;
mod inverse;
mod logarithm;
mod piecewise_constant;
mod power;
mod roots;

use super::features::*;
use super::{Method, method};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::integrate::Integrator;
use exponential::exponential;
pub(super) use inner::half_angle_square;
use inner::{half_angle, logarithmic_argument, perfect_power, piecewise_linear, reciprocal, shift};
use inverse::{algebraic_form, inverse_function, matching_radical};
use logarithm::{exponential_of_logarithm, logarithm};
use piecewise_constant::piecewise_constant;
pub(super) use power::{by_power, power_of_variable};
pub(super) use roots::linear_root;
use roots::{nested_linear_root, power_in_nested_root, quadratic_root};

pub(crate) const SHORT_ALGEBRAIC_FORM: Method =
    method("rewriting", INVERSE, ANY, |it, f, x| algebraic_form(it, f, x, false));
pub(crate) const PIECEWISE_LINEAR: Method =
    method("piecewise constant factor", LOGARITHM.or(INVERSE), ANY, piecewise_linear);
pub(crate) const MATCHING_RADICAL: Method = method("piecewise constant factor", INVERSE, ANY, matching_radical);
pub(crate) const POWER_OF_VARIABLE: Method = method("substitution", BARE.or(PERIODIC), ANY, power_of_variable);
pub(crate) const NESTED_LINEAR_ROOT: Method = method("substitution", RADICAL, ALGEBRAIC, nested_linear_root);
pub(crate) const LOGARITHMIC_ARGUMENT: Method =
    method("substitution", RADICAL, ANY.without(UNKNOWN), logarithmic_argument);
pub(crate) const FUNCTION_OF_EXPONENTIAL: Method =
    method("substitution", EXPONENTIAL.or(HYPERBOLIC), ANY.without(BARE), exponential);
pub(crate) const LOGARITHM_AS_VARIABLE: Method = method("substitution", LOGARITHM.or(SPECIAL), ANY, logarithm);
pub(crate) const EXPONENTIAL_OF_LOGARITHM: Method = method("rewriting", LOGARITHM, ANY, exponential_of_logarithm);
pub(crate) const INVERSE_FUNCTION: Method = method("substitution", INVERSE, ANY, inverse_function);
pub(crate) const HALF_ANGLE: Method = method("substitution", INVERSE, ANY, half_angle);
pub(crate) const ANY_ALGEBRAIC_FORM: Method =
    method("rewriting", INVERSE, ANY, |it, f, x| algebraic_form(it, f, x, true));
pub(crate) const SHIFT: Method = method("substitution", PERIODIC.or(KERNEL), ANY, shift);
pub(crate) const RECIPROCAL: Method = method("substitution", PERIODIC, ANY, reciprocal);
pub(crate) const PERFECT_POWER: Method = method("piecewise constant factor", RADICAL, ANY, perfect_power);
pub(crate) const PIECEWISE_CONSTANT: Method =
    method("piecewise constant factor", RADICAL.or(PIECEWISE), ANY, piecewise_constant);
pub(crate) const LINEAR_ROOT: Method = method("substitution", RADICAL, ANY, linear_root);
pub(crate) const QUADRATIC_ROOT: Method = method("Euler's substitution", RADICAL, ANY, quadratic_root);
pub(crate) const POWER_IN_NESTED_ROOT: Method = method("substitution", RADICAL, ALGEBRAIC, power_in_nested_root);

/// A new variable, and the way back from it.
pub(crate) struct Change {
    pub variable: Expr,
    meaning: Expr,
    /// Subexpressions in the new variable, with their original forms.
    memory: Vec<(Expr, Expr)>,
}

impl Change {
    /// A change to u = `meaning`, which inherits what is known of its sign.
    pub(crate) fn to(meaning: &Expr, f: &Expr, x: &Expr) -> Change {
        let domain = match meaning {
            _ if meaning.is_positive() => Domain::Positive,
            _ if meaning.is_real() => Domain::Real,
            _ => Domain::Complex,
        };
        Change { variable: Expr::fresh_symbol(&[f, x], domain), meaning: meaning.clone(), memory: Vec::new() }
    }

    /// base^exponent on the branch that makes it equal to `value`. A side of an angle may stand for the angle.
    pub(crate) fn branch(&mut self, it: &Integrator, base: &Expr, exponent: Expr, value: &Expr, is_side: bool) -> Expr {
        if exponent.as_i64().is_some() {
            return base.pow(exponent);
        }
        let tag = it.depth() as i64 * if is_side { -1 } else { 1 };
        let branch = Expr::call(Function::Branch, [base.clone(), exponent, tag.into()]);
        self.remember(&branch, value);
        branch
    }

    /// Notes that `new`, in the new variable, is `old`.
    pub(crate) fn remember(&mut self, new: &Expr, old: &Expr) {
        self.memory.push((new.clone(), old.clone()));
    }

    /// Rewrites `f` by `rule`, outermost first, and remembers the radicands and the arguments of functions.
    pub(crate) fn forward(&mut self, f: &Expr, x: &Expr, rule: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        if !f.has(x) {
            return f.clone();
        }
        rule(f).unwrap_or_else(|| {
            let is_opaque =
                !matches!(f.kind(), Kind::Sum(_) | Kind::Product(_)) && f.as_power().1.as_i64().is_none_or(|n| n == 1);
            f.map(|old| {
                let new = self.forward(old, x, rule);
                if is_opaque && old.has(x) && new.size() > 1 && new.as_call(Function::Branch).is_none() {
                    self.remember(&new, old);
                }
                new
            })
        })
    }

    /// Integrates `g` by the new variable, and goes back.
    pub(crate) fn integrate(&self, it: &mut Integrator, g: &Expr) -> Option<Expr> {
        self.integrate_with(it, g, &mut |_| None)
    }

    /// Likewise; `shortcut` may give the original form of any part of the answer.
    pub(crate) fn integrate_with(
        &self,
        it: &mut Integrator,
        g: &Expr,
        shortcut: &mut dyn FnMut(&Expr) -> Option<Expr>,
    ) -> Option<Expr> {
        let answer = it.tentatively(|it| {
            it.choose(|| (self.variable.clone(), self.meaning.clone()));
            let is_used = |(new, _): &&(Expr, Expr)| new.as_call(Function::Branch).is_some() && g.has(new);
            self.memory.iter().filter(is_used).for_each(|branch| it.choose(|| branch.clone()));
            it.reduces_to(|| g.integral(&self.variable));
            it.integrate(g, &self.variable)
        })?;
        Some(self.back(&answer, shortcut))
    }

    pub(crate) fn back(&self, answer: &Expr, shortcut: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        answer.rewrite_outermost(&mut |part| match part {
            _ if !part.has(&self.variable) => Some(part.clone()),
            _ if *part == self.variable => Some(self.meaning.clone()),
            // The variable of a sum over roots must not capture a symbol that comes back.
            _ if part.bound_variable().is_some_and(|(root, _)| self.meaning.has(root)) => {
                Some(part.replace(&self.variable, &self.meaning))
            }
            _ => self.memory.iter().find(|(new, _)| new == part).map(|(_, old)| old.clone()).or_else(|| shortcut(part)),
        })
    }
}
